// Bundles the page into ./page. The cargo build runs this on a copy of this folder.
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { build } from "esbuild";

const LOCALES = "src/locales";

function sentencesOf(locale) {
  const names = readdirSync(`${LOCALES}/${locale}`).filter((name) => name.endsWith(".ftl"));
  return names.map((name) => readFileSync(`${LOCALES}/${locale}/${name}`, "utf8")).join("\n");
}

/** The code of a function that fetches Blockly's own words, with the locale's corrections over them. */
function blocklyWordsOf(locale) {
  const candidates = [locale.toLowerCase(), locale.split("-")[0], "en"];
  const offered = candidates.find((name) => existsSync(`node_modules/blockly/msg/${name}.mjs`));
  const path = `${LOCALES}/${locale}/blockly.json`;
  const corrections = existsSync(path) ? readFileSync(path, "utf8") : "{}";
  return `async () => ({ ...(await import("blockly/msg/${offered}")), ...${corrections} })`;
}

/** Makes the module `catalogues`, so that a new folder of translations needs no line of code. */
const catalogues = {
  name: "catalogues",
  setup(bundler) {
    const folders = readdirSync(LOCALES, { withFileTypes: true }).filter((entry) => entry.isDirectory());
    let contents = "export const sentences = {}; export const blocklyWords = {};";
    for (const { name: locale } of folders) {
      contents += `sentences["${locale}"] = ${JSON.stringify(sentencesOf(locale))};`;
      contents += `blocklyWords["${locale}"] = ${blocklyWordsOf(locale)};`;
    }
    bundler.onResolve({ filter: /^catalogues$/ }, ({ path }) => ({ path, namespace: "made" }));
    bundler.onLoad({ filter: /^catalogues$/, namespace: "made" }, () => ({ contents, resolveDir: "." }));
  },
};

await build({
  entryPoints: ["src/main.ts", "src/style.css", "src/index.html"],
  outdir: "page",
  loader: { ".html": "copy", ".svg": "text" },
  plugins: [catalogues],
  bundle: true,
  minify: true,
  // Blockly is most of the page, and loads only for those who open the blocks.
  splitting: true,
  format: "esm",
  target: "es2022",
  logLevel: "warning",
});
// Blockly would otherwise fetch its icons from the internet.
cpSync("node_modules/blockly/media", "page/media", {
  recursive: true,
  filter: (path) => !path.endsWith(".mp3"),
});

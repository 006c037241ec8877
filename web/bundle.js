// Bundles the page into ./page. The cargo build runs this on a copy of this folder.
import { cpSync } from "node:fs";
import { build } from "esbuild";

await build({
  entryPoints: ["src/main.ts", "src/style.css", "src/index.html"],
  outdir: "page",
  loader: { ".html": "copy", ".svg": "text" },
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

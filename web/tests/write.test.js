import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import {
  choose,
  download,
  eventually,
  openTab,
  press,
  ROOT,
  runs,
  shows,
  upload,
  usePlayground,
  visible,
  write,
} from "./support.js";

const chispa = (name) => [name, readFileSync(`${ROOT}/examples/new-dialect/${name}`)];
const test = usePlayground(Object.fromEntries(["dialects.toml", "chispa.pest"].map(chispa)));

test("an example runs on what is in the input box", async (page) => {
  await choose(page, "Language", "Patito++");
  await choose(page, "Examples", "factorial recursive");
  await visible(page, "textarea").fill("6");
  await runs(page, "720\n");
});

test("every language is coloured, also one that is loaded at run time", async (page) => {
  const words = {
    Codecraft: "while",
    "A+": "end_if",
    "Patito++": "then",
    MAURCO: "func",
    Scirch: "declare",
    Chispa: "mientras",
  };
  for (const [language, keyword] of Object.entries(words)) {
    await choose(page, "Language", language);
    await write(page, `${keyword} other`);
    await shows(page, ".cm-content .keyword", keyword);
  }
  await upload(page, "Open", ...chispa("factorial.chispa"));
  await shows(page, ".notice", /as Chispa/);
  await visible(page, "textarea").fill("4");
  await runs(page, /24/);
});

test("an error is underlined while typing, until it is mended", async (page) => {
  await write(page, 'craft { var int total = 1  outputln("🐶", totl) }');
  await shows(page, ".cm-lintRange-error", "totl");
  await shows(page, ".problem", /`total`/);
  await page.locator(".problem .error").click();
  for (let letter = 0; letter < 3; letter++) await page.keyboard.press("ArrowRight");
  await page.keyboard.type("a");
  await shows(page, ".problem", "");
  await page.keyboard.press("Control+Enter");
  await shows(page, ".printed", "🐶1\n");
});

test("one click applies a fix, and Ctrl+Z takes it back", async (page) => {
  await write(page, 'craft { output("🐶 ")  outputln(Game over) }');
  await shows(page, ".problem .error", /need quotes/);
  await page.locator(".problem .fix").click();
  await shows(page, ".problem", "");
  await page.keyboard.press("Control+Enter");
  await shows(page, ".printed", "🐶 Game over\n");
  await page.keyboard.press("Control+z");
  await shows(page, ".problem .error", /need quotes/);
});

test("Stop ends an endless loop", async (page) => {
  await write(page, "craft { while (true) { } }");
  await Promise.all([page.waitForRequest("**/api/run"), press(page, "▶ Run")]);
  await press(page, "■ Stop");
  await shows(page, ".output .remark", "Stopped.");
  await write(page, "craft { output(1 + 1) }");
  await runs(page, "2");
});

test("a file is opened in its language, and saved under its name", async (page) => {
  const source = 'main:\n    print("olé");\n';
  await upload(page, "Open", "mine.ap", source);
  await shows(page, ".notice", /Opened mine.ap as A\+/);
  await runs(page, "olé\n");
  assert.deepEqual(await download(page, "Save"), ["mine.ap", source]);
});

test("work survives a reload, and an example can be undone", async (page) => {
  await write(page, "craft { output(42) }");
  await choose(page, "Examples", "sort");
  await press(page, "Undo");
  await shows(page, ".cm-line", "craft { output(42) }");
  for (const example of ["sort", "search"]) await choose(page, "Examples", example);
  for (let times = 0; times < 2; times++) await visible(page, ".cm-content").press("Control+z");
  await page.reload();
  await shows(page, ".cm-line", "craft { output(42) }");
});

test("a link carries a program, and leaves saved work alone", async (page) => {
  await write(page, 'craft { output("50% & #1+é") }');
  await press(page, "Share");
  const link = await page.getByLabel("Link", { exact: true }).inputValue();
  await write(page, "craft { output(42) }");
  await page.goto("about:blank");
  await page.goto(link);
  await runs(page, "50% & #1+é");
  await write(page, "craft { output(7) }");
  await press(page, "Back to my work");
  await page.reload();
  await shows(page, ".cm-line", "craft { output(42) }");
});

test("a pupil's text is never markup", async (page) => {
  const markup = "<img src=x><b id=pupil>bold</b>";
  await write(page, `craft { var string s = "${markup}"  output(s)  output(1 / 0) }`);
  await press(page, "▶ Run");
  await shows(page, ".printed", markup);
  await shows(page, ".message.error", /division-by-zero/);
  await openTab(page, "Step");
  await shows(page, ".status", /Step 1/);
  await page.getByLabel("Timeline").press("End");
  await shows(page, ".variable .value", /<img src=x>/);
  assert.equal(await page.locator("#pupil, img[src=x]").count(), 0);
});

test("the theme is remembered, and the page fits a small laptop", async (page) => {
  await press(page, "☾ Dark");
  await page.reload();
  await eventually(() => page.locator("html").getAttribute("data-theme"), "dark");
  await visible(page, ".cm-content").waitFor();
  const size = await page.locator("html").evaluate((root) => [root.scrollWidth, root.scrollHeight]);
  assert.deepEqual(size, [1366, 768]);
});

/** Work and links in the form that the first release made them. They must open for ever. */
import assert from "node:assert/strict";
import { download, openTab, press, runs, shows, usePlayground, visible } from "./support.js";

const test = usePlayground();

const WORLD = ["+---+---+", "|   |  B|", "+---+   +", "|     ^ |", "+---+---+", ""].join("\n");
const LINK =
  "#language=aplus&source=int+n%3B+main%3A+read%28n%29%3B+print%28n+%2B+1%29%3B&input=41&world=2-3-3-3400";
const STORED = {
  "polyc.1.theme": '"dark"',
  "polyc.1.view": '"Compare"',
  "polyc.1.language": '"aplus"',
  "polyc.1.work.aplus":
    '{"source":"int n; main: read(n); print(n * 2);","input":"4","world":{"columns":2,"cells":[3,4,0,0],"doggy":3,"facing":3}}',
  "polyc.1.compare":
    '{"columns":[{"language":"codecraft","source":"craft { outputln(7) }"},{"language":"aplus","source":"int n; main: read(n); print(n);"}],"input":"7"}',
};

async function savedWorld(page) {
  const [, text] = await download(page, "Save world");
  return text;
}

test("stored work opens whole", async (page) => {
  await page.evaluate((stored) => Object.assign(localStorage, stored), STORED);
  await page.reload();
  await press(page, "▶ Compare");
  await shows(page, ".printed", "7\n7");
  assert.equal(await page.locator("html").getAttribute("data-theme"), "dark");
  await openTab(page, "Write");
  await runs(page, "8\n");
  assert.equal(await savedWorld(page), WORLD);
});

test("a link opens whole, and is shared as the same link", async (page, server) => {
  await page.goto(server.address + LINK);
  await visible(page, ".banner").waitFor();
  await runs(page, "42\n");
  assert.equal(await savedWorld(page), WORLD);
  await press(page, "Share");
  assert.equal(await page.getByLabel("Link", { exact: true }).inputValue(), server.address + LINK);
});

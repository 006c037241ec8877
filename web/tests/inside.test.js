import assert from "node:assert/strict";
import { choose, openTab, press, shows, usePlayground, visible, write } from "./support.js";

const test = usePlayground();
const SUM = "craft {\nvar int a = 2 + 3\noutputln(a)\n}";

test("source and quadruples light each other under the mouse", async (page) => {
  await write(page, SUM);
  await visible(page, ".listing .line").filter({ hasText: "2, 3" }).hover();
  await shows(page, ".lit-line", "var int a = 2 + 3");
  await visible(page, ".cm-line").nth(2).hover();
  await shows(page, ".listing .lit", /^ +PRINTLN @a$/);
});

test("and under the keyboard's cursor", async (page) => {
  await write(page, SUM);
  await shows(page, ".listing", /ADD +2, 3/);
  await page.keyboard.press("ArrowUp");
  await shows(page, ".listing .lit", /^ +PRINTLN @a$/);
  await visible(page, ".listing").press("ArrowUp");
  await shows(page, ".lit-line", "var int a = 2 + 3");
});

test("the optimiser folds a sum", async (page) => {
  await write(page, SUM);
  await shows(page, ".listing", /ADD +2, 3/);
  await page.getByRole("switch", { name: "Optimiser" }).check();
  await shows(page, ".listing", /PRINTLN 5/);
});

test("stepping goes both ways, with arrays, matrices and calls in view", async (page) => {
  const lines = [
    "craft {",
    "var int v[2], m[2][2]",
    "function int twice(int n) {",
    "return n * 2",
    "}",
    "m[1][0] = 7",
    "v[1] = twice(4)",
    "output(v[1])",
    "}",
  ];
  await write(page, lines.join("\n"));
  await openTab(page, "Step");
  await shows(page, ".status", /Step 1 .* Line 6 is next/);
  await press(page, "Forward ▶");
  await shows(page, "table[aria-label=m] td", "?\n?\n7\n?");
  await press(page, "Forward ▶");
  await shows(page, ".lit-line", "return n * 2");
  await shows(page, ".frame", /twice, running line 4n4\nmain, waiting on line 7$/);
  await openTab(page, "Quadruples");
  await openTab(page, "Step");
  await shows(page, ".lit-line", "return n * 2");
  await choose(page, "Step size", "by quadruple");
  await press(page, "Forward ▶");
  await shows(page, ".listing .lit", /RETURN/);
  await press(page, "◀ Back");
  await shows(page, ".listing .lit", /MUL/);
  await page.getByLabel("Timeline").press("End");
  await shows(page, "table[aria-label=v] td", "?\n8");
  await shows(page, ".printed", "8");
  await page.getByLabel("Timeline").press("Home");
  await shows(page, "table[aria-label=m] td", "?\n?\n?\n?");
});

test("the recording of an endless loop is cut short", async (page) => {
  await write(page, "craft { while (true) { } }");
  await openTab(page, "Step");
  await shows(page, ".status", /Step 1 of 5000/);
  await page.getByLabel("Timeline").press("End");
  await shows(page, ".status", /The recording stops here/);
});

test("a circuit has a diagram, switches and a truth table", async (page) => {
  await choose(page, "Language", "Scirch");
  await write(page, "p = 0; q = 0; declare both; { both = p ^ q; }");
  await shows(page, ".truth tr", "pqboth\n000\n010\n100\n111");
  await page.getByAltText("Circuit diagram").evaluate((image) => image.decode());
  await page.getByRole("switch", { name: "p", exact: true }).click();
  await shows(page, ".truth .lit", "100");
  await shows(page, ".lamp", "both = 0");
  await page.getByRole("switch", { name: "q", exact: true }).press("Space");
  await shows(page, ".lamp.on", "both = 1");
});

test("the optimiser changes no panel but its own", async (page) => {
  const optimised = new Set();
  page.on("request", (request) => {
    if (request.postDataJSON()?.optimise) optimised.add(new URL(request.url()).pathname);
  });
  const diagram = () => page.getByAltText("Circuit diagram").getAttribute("src");
  await choose(page, "Language", "Scirch");
  await write(page, "p = 0; q = 0; declare both; { both = p ^ q; }");
  await shows(page, ".truth tr", "pqboth\n000\n010\n100\n111");
  const before = await diagram();
  await openTab(page, "Quadruples");
  await page.getByRole("switch", { name: "Optimiser" }).check();
  await openTab(page, "Circuit");
  await page.getByRole("switch", { name: "p", exact: true }).click();
  await shows(page, ".truth .lit", "100");
  await page.getByRole("switch", { name: "p", exact: true }).click();
  await shows(page, ".truth .lit", "000");
  await shows(page, ".lamp", "both = 0");
  assert.equal(await diagram(), before);
  await openTab(page, "Step");
  await shows(page, ".listing", /AND/);
  await press(page, "▶ Run");
  await shows(page, ".output .remark", /Finished/);
  assert.deepEqual([...optimised], ["/api/compile"]);
});

test("two to four languages are compared", async (page) => {
  await openTab(page, "Compare");
  await shows(page, ".printed", "120\n120\n120");
  await press(page, "+ Add a language");
  await shows(page, ".printed", "120\n120\n120\n120");
  await press(page, "Remove column 4");
  await press(page, "Remove column 3");
  await shows(page, ".verdict", "Same output\nSame quadruples");
  await write(page, "craft { var int a  input(a)  outputln(a + 2) }", 0);
  await write(page, "int b; main: read(b); print(b * 2);", 1);
  await press(page, "▶ Compare");
  await shows(page, ".verdict", "The outputs differ on line 1\nThe quadruples differ");
  await shows(page, ".line.differs", /^7\n +ADD .*\n10\n +MUL .*$/);
  await write(page, "craft { }", 0);
  await write(page, "main: move();", 1);
  await press(page, "▶ Compare");
  await shows(page, ".verdict", "Doggy's worlds differ at the end\nThe quadruples differ");
});

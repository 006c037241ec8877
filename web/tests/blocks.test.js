import assert from "node:assert/strict";
import { openTab, press, runs, shows, usePlayground, visible } from "./support.js";

const test = usePlayground();

const block = (type, fields = {}, sockets = {}) => ({
  type,
  fields: "NAME" in fields ? { ...fields, NAME: { id: fields.NAME } } : fields,
  inputs: Object.fromEntries(Object.entries(sockets).map(([name, inner]) => [name, { block: inner }])),
});
const stack = (...blocks) => blocks.reduceRight((next, first) => ({ ...first, next: { block: next } }));
const number = (NUMBER) => block("number", { NUMBER });
const get = (NAME) => block("get", { NAME });
const print = (VALUE) => block("output", {}, { VALUE });
const operation = (type, OPERATOR, LEFT, RIGHT) => block(type, { OPERATOR }, { LEFT, RIGHT });
const start = (...blocks) => block("start", {}, { BODY: stack(...blocks) });

/** Opens blocks as saved work. `names` gives the kind of each name. */
async function open(page, names, blocks, input = "") {
  const variables = Object.entries(names).map(([name, type]) => ({ name, type, id: name }));
  const work = JSON.stringify({ workspace: { variables, blocks: { blocks } }, input });
  await page.evaluate((work) => localStorage.setItem("polyc.1.blocks", work), work);
  await openTab(page, "Blocks");
  await shows(page, ".cm-line", /^craft/);
}

async function openCategory(page, hasText) {
  await page.locator(".blocklyToolboxCategory", { hasText }).click();
}

test("a block is dragged in and typed into, and the code follows", async (page) => {
  await openTab(page, "Blocks");
  await runs(page, "3\n2\n1\nLift-off!\n");
  const last = await page
    .locator(".blocklyBlockCanvas .blocklyText", { hasText: "print" })
    .last()
    .boundingBox();
  await openCategory(page, "Print and read");
  const offered = await page.locator(".blocklyFlyout .blocklyText", { hasText: "print" }).boundingBox();
  await page.mouse.move(offered.x + 5, offered.y + 5);
  await page.mouse.down();
  await page.mouse.move(last.x + 300, last.y, { steps: 5 });
  await page.mouse.move(last.x + 5, last.y + 50, { steps: 5 });
  await page.mouse.up();
  await shows(page, ".cm-line", /Lift-off!"\)\n +outputln\("Hello!"\)/);
  await visible(page, ".blocklySvg .blocklyText").filter({ hasText: "Hello!" }).click({ force: true });
  await page.locator(".blocklyHtmlInput").fill('a "b" \\ <i>');
  await page.keyboard.press("Enter");
  await shows(page, ".cm-line", /<i>/);
  await page.reload();
  await shows(page, ".cm-line", /<i>/);
  await runs(page, '3\n2\n1\nLift-off!\na "b" \\ <i>\n');
  await press(page, "Edit as text");
  await runs(page, /<i>\n$/);
});

test("a block is added by keyboard alone", async (page) => {
  await openTab(page, "Blocks");
  await shows(page, ".cm-line", /Lift-off/);
  await page.locator(".blocklySvg > .blocklyWorkspace").focus();
  for (const key of ["ArrowDown", "t", "ArrowRight", "Enter", "Enter"])
    await page.keyboard.press(key, { delay: 200 });
  await shows(page, ".cm-line", /outputln\("Hello!"\)/);
});

test("functions, arrays, loops and input work together", async (page) => {
  const square = block(
    "function",
    { NAME: "square", TYPE: "int" },
    {
      PARAMETERS: block("parameter", { NAME: "n", TYPE: "int" }),
      BODY: block("return", {}, { VALUE: operation("arithmetic", "*", get("n"), get("n")) }),
    },
  );
  const squared = block("result", { NAME: "square", COUNT: "1" }, { ARGUMENT0: get("i") });
  const isDone = operation(
    "logic",
    "or",
    block("truth", { TRUTH: "false" }),
    block("not", {}, { CONDITION: operation("compare", "<", get("i"), number(5)) }),
  );
  const choice = block(
    "if_else",
    {},
    {
      CONDITION: isDone,
      BODY: block("jump", { WORD: "break" }),
      OTHERWISE: block("set_item", { NAME: "v" }, { INDEX: get("i"), VALUE: squared }),
    },
  );
  const advance = block("set", { NAME: "i" }, { VALUE: operation("arithmetic", "+", get("i"), number(1)) });
  const item = (index) => block("item", { NAME: "v" }, { INDEX: number(index) });
  const main = start(
    block("declare", { NAME: "i", TYPE: "int" }),
    block("declare_list", { NAME: "v", SIZE: 5, TYPE: "int" }),
    block("input", { NAME: "i" }),
    block("while", {}, { CONDITION: block("truth"), BODY: stack(choice, advance) }),
    print(operation("arithmetic", "*", number(2), operation("arithmetic", "+", item(3), item(4)))),
  );
  await open(page, { i: "", n: "", v: "list", square: "function" }, [square, main], "3");
  await runs(page, `${2 * (9 + 16)}\n`);
});

test("any name is made into a name of its own", async (page) => {
  const names = [
    "while",
    "a b",
    "a_b",
    "a-b",
    "2nd",
    "é",
    "名前",
    "🐶",
    '"); #',
    "true",
    "int",
    "craft",
    "x²",
    "_",
    "e\u0301\u0301",
  ];
  const lines = names.map((NAME, index) =>
    block("declare", { NAME, TYPE: "int" }, { VALUE: number(-index) }),
  );
  const main = start(...lines, ...names.map((name) => print(get(name))));
  await open(page, Object.fromEntries(names.map((name) => [name, ""])), [main]);
  await runs(page, names.map((_, index) => `${-index}\n`).join(""));
});

test("every block follows the grammar with its sockets empty", async (page, server) => {
  const values = [
    "text",
    "join",
    "get",
    "item",
    "cell",
    "number",
    "decimal",
    "arithmetic",
    "compare",
    "logic",
    "not",
    "truth",
    "result",
  ];
  const statements = [
    "output",
    "input",
    "declare",
    "set",
    "declare_list",
    "set_item",
    "declare_table",
    "set_cell",
    "if",
    "if_else",
    "while",
    "jump",
    "return",
    "call",
  ];
  const body = [
    ...statements.flatMap((type) => [block("return"), block(type)]),
    ...values.map((type) => print(block(type))),
  ];
  const asked = page.waitForRequest(
    (request) => request.url().endsWith("/compile") && /function/.test(request.postData()),
  );
  await open(page, {}, [
    block("function"),
    block("function", {}, { PARAMETERS: block("parameter"), BODY: stack(...body) }),
    start(...body),
  ]);
  const answer = await page.request.post(`${server.address}api/compile`, {
    data: (await asked).postDataJSON(),
  });
  const codes = (await answer.json()).messages.map(({ code }) => code);
  assert.ok(codes.length > 0 && !codes.includes("syntax"), String(codes));
});

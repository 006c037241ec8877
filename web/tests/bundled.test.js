import assert from "node:assert/strict";
import { choose, openTab, press, runs, shows, usePlayground, visible, write } from "./support.js";

const test = usePlayground();

async function post(server, route, request) {
  const reply = await fetch(new URL(`api/${route}`, server.address), {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(request),
  });
  return reply.json();
}

test("Pascal is coloured in any letter case, and each comment ends at its own mark", async (page) => {
  await choose(page, "Language", "Pascal");
  await write(page, "VAR n: Integer; // }\n{ a { b } *)\nc } Begin (* } *) WriteLn(7) end.");
  await shows(page, ".cm-content .keyword", "VAR\nBegin\nend");
  await shows(page, ".cm-content .type", "Integer");
  await shows(page, ".cm-content .built-in", "WriteLn");
  await shows(page, ".cm-content .comment", "// }\n{ a { b } *)\nc }\n(* } *)");
  await runs(page, "7\n");
});

test("a language with no example runs, and its work is kept", async (page) => {
  await choose(page, "Language", "PSeInt (from 0)");
  await write(page, "proceso a\nescribir 6 * 7\nfinproceso\n");
  await shows(page, ".cm-content .keyword", "proceso\nescribir\nfinproceso");
  await page.reload();
  await runs(page, "42\n");
});

test("a link opens in a bundled language", async (page, server) => {
  await page.goto(`${server.address}#${new URLSearchParams({ language: "tiny", source: "write 5" })}`);
  await shows(page, ".cm-content .keyword", "write");
  await runs(page, "5\n");
});

test("the stepper shows the source's own indices, and references", async (page) => {
  const lines = [
    "var m: array[-1..0, 5..6] of integer;",
    "procedure twice(var n: integer);",
    "begin n := n * 2 end;",
    "begin m[0, 5] := 4;",
    "twice(m[0, 5])",
    "end.",
  ];
  await choose(page, "Language", "Pascal");
  await write(page, lines.join("\n"));
  await openTab(page, "Step");
  await shows(page, ".variable .name", "m[-1..0][5..6]");
  await shows(page, "table[aria-label=m] th", /5\n6\n-1\n0$/);
  while ((await visible(page, ".frame").count()) < 3) await press(page, "Forward ▶");
  await shows(page, ".frame", /n \(by reference\)4/);
  await page.getByLabel("Timeline").press("End");
  await shows(page, "table[aria-label=m] td", "0\n0\n8\n0");
});

test("the stepper shows an array before and after it gets its size", async (page) => {
  await choose(page, "Language", "PSeInt");
  await write(page, "Algoritmo a\nn <- 2\nDimension v[n]\nv[2] <- 7\nFinAlgoritmo\n");
  await openTab(page, "Step");
  await shows(page, ".array .name", "v[?]");
  await page.getByLabel("Timeline").press("End");
  await shows(page, ".array .name", "v[1..2]");
});

test("a bundled language can be a column of a comparison", async (page) => {
  await openTab(page, "Compare");
  await shows(page, ".printed", "120\n120\n120");
  await choose(page, "Language 2", "PL/0");
  await write(page, "! 120.", 1);
  await press(page, "▶ Compare");
  await shows(page, ".verdict", "Same output\nThe quadruples differ");
});

test("only Run gets new random numbers", async (_page, server) => {
  const program = { language: "pascal", source: "begin writeln(random(1000000000000)) end." };
  const output = async (route) => (await post(server, route, program)).output;
  assert.notEqual(await output("run"), await output("run"));
  assert.match(await output("step"), /^\d+\n$/);
  assert.equal(await output("step"), await output("step"));
  const comparison = await post(server, "compare", { programs: [program, program] });
  assert.equal(comparison.verdict, "agree");
});

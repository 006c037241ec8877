import assert from "node:assert/strict";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { get } from "node:http";
import { test } from "node:test";
import { useServer } from "./support.js";

const server = useServer({ "private.txt": "for the teacher" });
const ENDLESS = "craft { while (true) { } }";

const post = (route, body) =>
  fetch(`${server.address}api/${route}`, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(body),
  });
const run = async (source, id) => (await post("run", { language: "codecraft", source, id })).json();

async function status(path, headers) {
  const [response] = await once(get(server.address, { path, headers }), "response");
  return response.resume().statusCode;
}

test("it listens on loopback, and answers only its own page", async () => {
  assert.match(server.greeting, /http:\/\/127\.0\.0\.1:\d+\/\nOnly this computer/);
  assert.equal(await status("/", { Origin: server.address.slice(0, -1) }), 200);
  for (const headers of [{ Host: "other.example" }, { Origin: "http://other.example" }, { Origin: "null" }])
    assert.equal(await status("/", headers), 403);
});

test("no request reads or writes a file", async () => {
  for (const path of ["/private.txt", "/media/../private.txt"]) assert.equal(await status(path), 404);
  await run("craft { output(1) }", "new.txt");
  assert.deepEqual(readdirSync(server.folder), ["private.txt"]);
});

test("bad requests are refused", async () => {
  assert.equal((await post("run", { language: "codecraft", source: " ".repeat(1 << 20) })).status, 413);
  assert.equal((await post("run", { source: 1 })).status, 422);
  const world = { columns: 0, doggy: 9, facing: 9, cells: [0] };
  assert.equal((await post("run", { language: "aplus", source: "main:", world })).status, 422);
  assert.equal((await post("compare", { programs: [] })).status, 422);
});

test("a circuit keeps its gates when the optimiser is asked for", async () => {
  const source = "p = 0; q = 0; declare both; { both = p ^ q; }";
  const circuit = async (optimise) =>
    (await (await post("circuit", { language: "scirch", source, optimise })).json()).circuit;
  assert.deepEqual((await circuit(true)).outputs, ["both"]);
  assert.deepEqual(await circuit(true), await circuit(false));
});

test("each run is bounded", async () => {
  const endings = [
    [ENDLESS, /^(time|step)-limit$/],
    ['craft { while (true) { output("more") } }', /^output-limit$/],
    ['craft { var string s = "x"  while (true) { s = s + s } }', /^memory-limit$/],
    ["craft { function void f() { f() }  f() }", /^stack-overflow$/],
    [`craft { ${"output(1) ".repeat(20_000)} }`, /^too-large$/],
  ];
  for (const [source, code] of endings) assert.match((await run(source)).messages.at(-1).code, code);
});

test("with 30 clients, ten of them in endless loops, the others get answers first", async () => {
  const names = Array.from({ length: 10 }, (_, index) => `loop ${index}`);
  const ended = new Set();
  const loops = names.map((name) => run(ENDLESS, name).finally(() => ended.add(name)));
  const pupil = async (_, index) => {
    for (let round = 0; round < 5; round++)
      assert.equal((await run(`craft { output(${index} * ${round}) }`)).output, String(index * round));
  };
  await Promise.all(Array.from({ length: 20 }, pupil));
  assert.ok(ended.size < names.length);
  for (const id of names) await post("stop", { id });
  assert.ok((await Promise.all(loops)).some(({ stopped }) => stopped));
});

test("a fault in polyc costs only that program's result", async () => {
  const faulty = "craft { output(1) } # kaboom";
  const [message] = (await run(faulty)).messages;
  assert.equal(message.code, "internal-error");
  assert.match(message.rendered, /please report this/);
  const programs = [faulty, "craft { output(1) }"].map((source) => ({ language: "codecraft", source }));
  const compared = await (await post("compare", { programs })).json();
  assert.deepEqual(
    compared.programs.map(({ error, output }) => [error, output]),
    [
      ["internal-error", ""],
      [null, "1"],
    ],
  );
});

/** A server with few file descriptors, and more connections than it can hold. */
import assert from "node:assert/strict";
import { once } from "node:events";
import { Agent, request } from "node:http";
import { connect } from "node:net";
import { json } from "node:stream/consumers";
import { test } from "node:test";
import { eventually, useServer } from "./support.js";

const server = useServer({}, 256);

async function run(source, agent) {
  const headers = { "Content-Type": "application/json" };
  const asking = request(`${server.address}api/run`, { method: "POST", headers, agent });
  asking.end(JSON.stringify({ language: "codecraft", source }));
  const [response] = await once(asking, "response");
  return json(response);
}

/** Makes several requests at once, as a browser does, each on a connection that it keeps. */
async function pupil(_, index) {
  const agent = new Agent({ keepAlive: true, maxSockets: 6 });
  const factors = [1, 2, 3];
  const answers = await Promise.all(factors.map((n) => run(`craft { output(${index} * ${n}) }`, agent)));
  assert.deepEqual(
    answers.map(({ output }) => output),
    factors.map((n) => String(index * n)),
  );
}

test("600 silent connections keep no pupil out, and are closed", { timeout: 120_000 }, async () => {
  const { hostname, port } = new URL(server.address);
  const endless = run("craft { while (true) { } }");
  // The flood starts only when the server is answering, so the long run is under way by then.
  await run("craft { }");
  const silent = Array.from({ length: 600 }, () => connect(Number(port), hostname).resume());
  await Promise.all(silent.map((socket) => once(socket, "connect")));
  const stillOpen = () => silent.filter((socket) => !socket.closed).length;
  await Promise.all(Array.from({ length: 30 }, pupil));
  assert.ok(stillOpen() > 0, "the class had to wait until the silent connections expired");
  assert.match((await endless).messages.at(-1).code, /^(time|step)-limit$/);
  await eventually(stillOpen, 0);
});

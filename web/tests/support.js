/** Starts a real `polyc serve` and a headless Chromium for one file of tests. */
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { after, before, test } from "node:test";
import { chromium } from "playwright-core";

export const ROOT = resolve(import.meta.dirname, "../..");
const POLYC = process.env.POLYC ?? join(process.env.CARGO_TARGET_DIR ?? join(ROOT, "target"), "debug/polyc");
const PATIENCE_MILLISECONDS = 30_000;

/** The server runs in a folder of its own, which holds `files`. `descriptors` limits its open files. */
export function useServer(files = {}, descriptors = undefined) {
  const server = {};
  let child;
  before(async () => {
    server.folder = mkdtempSync(join(tmpdir(), "polyc-"));
    for (const [name, text] of Object.entries(files)) writeFileSync(join(server.folder, name), text);
    const limit = descriptors ? ["sh", "-c", `ulimit -n ${descriptors} && exec "$@"`, "sh"] : [];
    const [command, ...words] = [...limit, POLYC, "serve", "--port", "0"];
    child = spawn(command, words, {
      cwd: server.folder,
      // A debug build then fails on any program with this word in it.
      env: { ...process.env, POLYC_TEST_PANIC_ON: "kaboom", POLYC_LOCALE: "en", RUST_BACKTRACE: "0" },
      stdio: ["ignore", "pipe", "inherit"],
    });
    const exit = once(child, "exit").then(() => ["polyc serve did not start"]);
    server.greeting = String((await Promise.race([once(child.stdout, "data"), exit]))[0]);
    assert.match(server.greeting, /http:/);
    server.address = /http:\S+/.exec(server.greeting)[0];
  });
  after(() => {
    child.kill();
    rmSync(server.folder, { recursive: true });
  });
  return server;
}

/**
 * Gives a `test` whose body gets a fresh page. It fails on a script error or a request to elsewhere.
 * The browser is set to `locale`, and never to the machine's own.
 */
export function usePlayground(files) {
  const server = useServer(files);
  const executablePath = process.env.PATH.split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);
  let browser;
  before(async () => (browser = await chromium.launch({ executablePath })));
  after(() => browser.close());
  return (name, body, locale = "en-US") =>
    test(name, async () => {
      const context = await browser.newContext({ locale, viewport: { width: 1366, height: 768 } });
      const problems = [];
      context.setDefaultTimeout(PATIENCE_MILLISECONDS);
      context.on("weberror", (error) => problems.push(error.error().stack));
      await context.route(
        (url) => !url.href.startsWith(server.address),
        (route) => {
          problems.push(route.request().url());
          return route.abort();
        },
      );
      const page = await context.newPage();
      try {
        await page.goto(server.address);
        await page.getByRole("tab").first().waitFor();
        await body(page, server);
        assert.deepEqual(problems, []);
      } finally {
        await context.close();
      }
    });
}

/** Waits until `read` gives what is expected, or text that matches it. */
export async function eventually(read, expected) {
  const deadline = Date.now() + PATIENCE_MILLISECONDS;
  for (;;) {
    const actual = await read();
    try {
      return expected instanceof RegExp ? assert.match(actual, expected) : assert.deepEqual(actual, expected);
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await new Promise((done) => setTimeout(done, 50));
  }
}

export const visible = (page, selector) => page.locator(selector).filter({ visible: true });

/** Waits for the text of everything visible that `selector` finds, a line for each. */
export const shows = (page, selector, expected) =>
  eventually(async () => (await visible(page, selector).allTextContents()).join("\n"), expected);

export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
export const openTab = (page, name) => page.getByRole("tab", { name }).click();
export const choose = (page, name, label) =>
  page.getByRole("combobox", { name, exact: true }).selectOption({ label });

export async function write(page, source, editor = 0) {
  await visible(page, ".cm-content").nth(editor).click();
  await page.keyboard.press("Control+A");
  await page.keyboard.insertText(source);
}

export async function runs(page, expected) {
  await press(page, "▶ Run");
  await shows(page, ".output .remark", "Finished.");
  await shows(page, ".printed", expected);
}

export async function upload(page, button, name, text) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, button)]);
  await chooser.setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
}

export async function download(page, button) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, button)]);
  return [file.suggestedFilename(), readFileSync(await file.path(), "utf8")];
}

/** The page in Spanish: how it is chosen, and what it leaves as it is. */
import assert from "node:assert/strict";
import { choose, eventually, openTab, press, shows, usePlayground, visible, write } from "./support.js";

const test = usePlayground();
const TYPO = "craft { var int total = 1  outputln(totl) }";
const TABS = "header [role=tab]";
const IN_ENGLISH = "Write\nBlocks\nCompare";
const IN_SPANISH = "Escribir\nBloques\nComparar";

/** The switch loads the page again. */
const switchTo = (page, menu, name) => Promise.all([page.waitForEvent("load"), choose(page, menu, name)]);

test(
  "the page follows a Spanish browser, and so do the compiler's messages",
  async (page) => {
    await shows(page, TABS, IN_SPANISH);
    assert.equal(await page.locator("html").getAttribute("lang"), "es");
    await write(page, TYPO);
    await shows(page, ".problem", /^Línea 1: aquí no hay ninguna variable.*¿quisiste decir `total`\?/);
    await write(page, "craft { outputln(1 < 2)  outputln(2.5)  outputln(1 / 0) }");
    await press(page, "▶ Ejecutar");
    await shows(page, ".output .message", /no se puede dividir 1 entre cero/);
    await shows(page, ".printed", "True\n2.5\n");
  },
  "es-MX",
);

test(
  "a browser in a language that polyc lacks gets English",
  (page) => shows(page, TABS, IN_ENGLISH),
  "fr-FR",
);

test("the switch keeps the work and the view, and is remembered", async (page, server) => {
  await write(page, TYPO);
  await openTab(page, "Compare");
  await switchTo(page, "Language of the page", "Español");
  await shows(page, `${TABS}[aria-selected=true]`, "Comparar");
  await page.goto(server.address);
  await openTab(page, "Escribir");
  await shows(page, ".cm-content", TYPO);
  await switchTo(page, "Idioma de la página", "English");
  await shows(page, ".problem", /^Line 1: there is no variable/);
});

test("the switch works in a browser that keeps nothing, and asks first", async (page) => {
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new Error("full");
    };
  });
  await page.reload();
  await shows(page, TABS, IN_ENGLISH);
  page.once("dialog", (dialog) => dialog.accept());
  await switchTo(page, "Language of the page", "Español");
  assert.match(page.url(), /locale=es/);
  await shows(page, TABS, IN_SPANISH);
});

test(
  "the blocks and Blockly's own menus are Spanish, and write the same program",
  async (page) => {
    await openTab(page, "Bloques");
    await shows(page, ".cm-content", /while \(count > 0\)/);
    await visible(page, ".blocklyText")
      .filter({ hasText: /repetir\smientras/ })
      .click({ button: "right" });
    await shows(page, ".blocklyMenuItem", /Duplicar/);
    await page.keyboard.press("Escape");
    // A drawer builds its blocks when it opens, which fails if a translation has lost a socket.
    for (const drawer of await page.locator(".blocklyToolboxCategory").all()) {
      await drawer.click();
    }
    await eventually(() => visible(page, ".blocklyFlyoutButton").textContent(), /nombre\sde\sfunción/);
  },
  "es-419",
);

test("each request gets its own locale, and one that names none gets English", async (_page, server) => {
  async function firstMessage(headers) {
    const response = await fetch(`${server.address}api/run`, {
      method: "POST",
      headers: { "Content-Type": "application/json", ...headers },
      body: JSON.stringify({ language: "codecraft", source: TYPO }),
    });
    return (await response.json()).messages[0].help[0];
  }
  const cases = [
    [{ "Polyc-Locale": "es" }, "¿quisiste decir `total`?"],
    [{ "Accept-Language": "es" }, "did you mean `total`?"],
    [{ "Polyc-Locale": "xx" }, "did you mean `total`?"],
  ];
  const many = Array(10).fill(cases).flat();
  assert.deepEqual(
    await Promise.all(many.map(([headers]) => firstMessage(headers))),
    many.map(([, help]) => help),
  );
  const options = { method: "POST", headers: { "Polyc-Locale": "es" }, body: "no world" };
  assert.match(await (await fetch(`${server.address}api/world/read`, options)).text(), /un mundo empieza/);
});

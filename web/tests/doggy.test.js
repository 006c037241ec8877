import assert from "node:assert/strict";
import { choose, download, openTab, press, shows, upload, usePlayground, write } from "./support.js";

const test = usePlayground();
const drawing = (...rows) => ["+---+---+---+", ...rows, "+---+---+---+", ""].join("\n");
const FIELD = drawing("| >         |", "+   +   +   +", "|           |");
const saved = async (page) => (await download(page, "Save world"))[1];

async function openField(page) {
  await choose(page, "Language", "A+");
  await openTab(page, "Doggy");
  await upload(page, "Load world", "field.world", FIELD);
  await shows(page, ".notice", /Loaded/);
}

/** Clicks a point of the field, measured in cells. */
async function click(page, across, down) {
  const { x, y, width, height } = await page.locator(".board > rect").boundingBox();
  await page.mouse.click(x + (across * width) / 3, y + (down * height) / 2);
}

test("clicks build the world, which survives a reload and can be reset", async (page) => {
  await openField(page);
  for (const spot of [
    [0.95, 0.5],
    [1.5, 1.05],
    [2.05, 1.5],
    [1.95, 1.5],
  ])
    await click(page, ...spot);
  await press(page, "Bones");
  await click(page, 2.5, 0.5);
  await press(page, "Doggy");
  await click(page, 0.5, 1.5);
  await click(page, 0.5, 1.5);
  await page.reload();
  assert.equal(await saved(page), drawing("|   |      B|", "+   +---+   +", "| v         |"));
  await press(page, "Clear walls");
  assert.equal(await saved(page), drawing("|          B|", "+   +   +   +", "| v         |"));
  await press(page, "Reset world");
  const [border, gaps] = ["+---", "+   "].map((side) => `${side.repeat(12)}+\n`);
  const rows = Array(8).fill(`|${" ".repeat(47)}|\n`);
  rows[4] = `|${" ".repeat(3 * 4)} > ${" ".repeat(4 * 4 + 1)}  B${" ".repeat(3 * 4)}|\n`;
  assert.equal(await saved(page), border + rows.join(gaps) + border);
});

test("so do keys", async (page) => {
  await openField(page);
  for (const key of ["ArrowRight", "b", "Shift+ArrowDown"]) await page.locator(".board").press(key);
  assert.equal(await saved(page), drawing("| >    B    |", "+   +---+   +", "|           |"));
});

test("the walk is shown at the chosen speed, and leaves the world as it was", async (page) => {
  await openField(page);
  await press(page, "Bones");
  await click(page, 1.5, 0.5);
  await write(page, "main: move(); pickBeeper(); move(); move();");
  const durations = [];
  for (const key of ["Home", "End"]) {
    await page.getByLabel("Speed").press(key);
    await page.locator(".doggy").evaluate((doggy) => {
      const note = () =>
        (window.longest = Math.max(window.longest, parseFloat(doggy.style.transitionDuration)));
      window.longest = 0;
      new MutationObserver(note).observe(doggy, { attributes: true });
    });
    await press(page, "▶ Run");
    await shows(page, ".status", "Ouch, a wall! Doggy took 2 steps and collected 1 bone.");
    await shows(page, ".message", /hit-wall/);
    durations.push(await page.evaluate(() => window.longest));
    assert.equal(await page.locator(".board use[href='#bone']").count(), 0);
    await press(page, "↺ Back to start");
    assert.equal(await page.locator(".board use[href='#bone']").count(), 1);
  }
  assert.ok(durations[0] > 100 * durations[1] && durations[1] > 0, String(durations));
});

test("a broken world file is explained, and changes nothing", async (page) => {
  await openField(page);
  await upload(page, "Load world", "bad.world", FIELD.replace(">", " "));
  await shows(page, ".notice pre", /Doggy/);
  assert.equal(await saved(page), FIELD);
});

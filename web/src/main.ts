/** Puts the page together from its three views: Write, Blocks and Compare. */
import { CompareView } from "./compare/view";
import { askForLanguages } from "./server/api";
import { Catalogue } from "./server/catalogue";
import { themeButton } from "./theme";
import { box, html } from "./widgets/dom";
import { noticeArea, notifyOfUncaughtErrors } from "./widgets/notice";
import { type Tab, Tabs } from "./widgets/tabs";
import { load, save } from "./work/storage";
import { WriteView } from "./write/view";

// These come before the first request, so that the page can say if it fails.
document.body.append(noticeArea);
notifyOfUncaughtErrors();
const themeSwitch = themeButton();

const catalogue = new Catalogue(await askForLanguages());
const writeView = new WriteView(catalogue);
const compareView = new CompareView(catalogue);
const blocksPanel = box("view blocks");
let hasAskedForBlocks = false;

/** Blockly is most of the page's code, so it is fetched only when its view is first shown. */
async function loadBlocksOnce(): Promise<void> {
  if (hasAskedForBlocks) {
    return;
  }
  hasAskedForBlocks = true;
  const { BlocksView } = await import("./blocks/view");
  const codecraft = catalogue.named("codecraft") ?? catalogue.defaultLanguage;
  new BlocksView(blocksPanel, codecraft, (work) => {
    writeView.replaceWork(
      codecraft,
      work,
      "Your blocks are now text. The blocks themselves are still there.",
    );
    viewTabs.show("Write");
  });
}

const views: Tab[] = [
  { label: "Write", panel: writeView.element },
  { label: "Blocks", panel: blocksPanel, onShow: () => void loadBlocksOnce() },
  { label: "Compare", panel: compareView.element, onShow: () => compareView.start() },
];
const viewTabs = new Tabs("Views", views, (label) => save("view", label));

const title = html("h1", {}, "polyc ", html("span", {}, "playground"));
const panels = views.map((view) => view.panel);
document.body.prepend(html("header", {}, title, viewTabs.row, themeSwitch), html("main", {}, ...panels));

// A program that comes by link is shown at once, whichever view was last open.
writeView.start();
if (writeView.hasGuest) {
  viewTabs.show("Write");
} else {
  viewTabs.show(load("view") ?? "Write");
}
window.addEventListener("hashchange", () => {
  writeView.start();
  if (writeView.hasGuest) {
    viewTabs.show("Write");
  }
});

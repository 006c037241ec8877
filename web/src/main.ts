/** Puts the page together from its three views: Write, Blocks and Compare. */
import { CompareView } from "./compare/view";
import { locale } from "./locale/choice";
import { localeMenu } from "./locale/menu";
import { say } from "./locale/say";
import { askForLanguages } from "./server/api";
import { Catalogue } from "./server/catalogue";
import { themeButton } from "./theme";
import { box, html } from "./widgets/dom";
import { noticeArea, notify, notifyOfUncaughtErrors } from "./widgets/notice";
import { type Tab, Tabs } from "./widgets/tabs";
import { load, save, whenSavingFirstFails } from "./work/storage";
import { WriteView } from "./write/view";

// These come before the first request, so that the page can say if it fails.
document.documentElement.lang = locale;
document.title = say("page-title");
document.body.append(noticeArea);
notifyOfUncaughtErrors();
whenSavingFirstFails(() => notify(say("work-not-kept")));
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
    writeView.replaceWork(codecraft, work, say("blocks-are-text"));
    viewTabs.show("Write");
  });
}

const views: Tab[] = [
  { id: "Write", label: say("view-write"), panel: writeView.element },
  { id: "Blocks", label: say("view-blocks"), panel: blocksPanel, onShow: () => void loadBlocksOnce() },
  {
    id: "Compare",
    label: say("view-compare"),
    panel: compareView.element,
    onShow: () => compareView.start(),
  },
];
const viewTabs = new Tabs(say("views"), views, (id) => save("view", id));

const title = html("h1", {}, "polyc ", html("span", {}, say("page-name")));
const preferences = box("preferences", localeMenu(), themeSwitch);
const panels = views.map((view) => view.panel);
document.body.prepend(html("header", {}, title, viewTabs.row, preferences), html("main", {}, ...panels));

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

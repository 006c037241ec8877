/** Puts the page together. */
import { catalogue } from "./api";
import { CompareView } from "./compare";
import { box, button, html } from "./dom";
import { noticeArea } from "./notice";
import { load, save } from "./storage";
import { Tabs } from "./tabs";
import { WriteView } from "./write";

function themeButton(): HTMLElement {
  const root = document.documentElement;
  const show = (theme: "light" | "dark"): void => {
    root.dataset.theme = theme;
    element.textContent = theme === "dark" ? "☀ Light" : "☾ Dark";
  };
  const element = button("", () => {
    const theme = root.dataset.theme === "dark" ? "light" : "dark";
    save("theme", theme);
    show(theme);
  });
  show(load("theme") ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light"));
  return element;
}

document.body.append(noticeArea);
const theme = themeButton();
const known = await catalogue();
const [write, compare, blocks] = [new WriteView(known), new CompareView(known), box("view blocks")];

let blocksLoaded: Promise<void> | undefined;
async function loadBlocks(): Promise<void> {
  const { BlocksView } = await import("./blocks/view");
  const codecraft = known.languages.find(({ name }) => name === "codecraft") ?? known.languages[0];
  new BlocksView(blocks, codecraft, (work) => {
    write.load(codecraft, work, "Your blocks are now text. The blocks themselves are still there.");
    views.show("Write");
  });
}

const pages = [
  { label: "Write", panel: write.element },
  { label: "Blocks", panel: blocks, open: () => void (blocksLoaded ??= loadBlocks()) },
  { label: "Compare", panel: compare.element, open: () => compare.start() },
].map(({ label, panel, open }) => {
  const onShow = (): void => {
    save("view", label);
    open?.();
  };
  return { label, panel, onShow };
});
const views: Tabs = new Tabs("Views", pages);

document.body.prepend(
  html("header", {}, html("h1", {}, "polyc ", html("span", {}, "playground")), views.list, theme),
  html("main", {}, ...pages.map(({ panel }) => panel)),
);
views.show(write.start() ? "Write" : (load("view") ?? "Write"));
window.addEventListener("hashchange", () => {
  if (write.start()) views.show("Write");
});

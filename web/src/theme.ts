/** The button that switches between the light and the dark colours. */
import { say } from "./locale/say";
import { button } from "./widgets/dom";
import { load, save, type Theme } from "./work/storage";

function systemTheme(): Theme {
  return matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
}

/** Also gives the page the theme that was last chosen. */
export function themeButton(): HTMLElement {
  let theme = load("theme") ?? systemTheme();

  function applyTheme(): void {
    document.documentElement.dataset.theme = theme;
    element.textContent = theme === "dark" ? `☀ ${say("theme-light")}` : `☾ ${say("theme-dark")}`;
  }

  const element = button("", () => {
    theme = theme === "dark" ? "light" : "dark";
    save("theme", theme);
    applyTheme();
  });
  applyTheme();
  return element;
}

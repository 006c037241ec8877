/** The switch between the page's human languages. */
import { select, setOptions } from "../widgets/dom";
import { isAllKept } from "../work/storage";
import { locale, LOCALES, switchTo } from "./choice";
import { say, sayIn } from "./say";

export function localeMenu(): HTMLElement {
  const menu = select(say("locale-menu"), (wanted) => {
    if (isAllKept() || confirm(say("locale-loses-work"))) {
      switchTo(wanted);
    } else {
      menu.value = locale;
    }
  });
  // Each has its name in its own language, for somebody who cannot read the page as it is.
  const options = LOCALES.map((tag) => ({ value: tag, label: sayIn(tag, "locale-name") }));
  setOptions(menu, options, locale);
  return menu;
}

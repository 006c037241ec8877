/** A row of tabs, and the panels that they switch between. The arrow keys move along the row. */
import { button, html } from "./dom";

export interface Tab {
  /** What the code and the saved work call it, in every locale. */
  id: string;
  label: string;
  panel: HTMLElement;
  onShow?: () => void;
  onHide?: () => void;
}

interface TabWithButton extends Tab {
  button: HTMLButtonElement;
}

export class Tabs {
  /** The row of buttons. The caller puts this, and the panels, where it wants them. */
  readonly row: HTMLElement;
  private readonly tabs: TabWithButton[] = [];
  private shown: TabWithButton | undefined;

  constructor(
    label: string,
    tabs: Tab[],
    private readonly onSwitch?: (id: string) => void,
  ) {
    this.row = html("div", { class: "tabs", role: "tablist", "aria-label": label });
    for (const tab of tabs) {
      this.add(tab);
    }
    this.row.addEventListener("keydown", (event) => {
      if (event.key === "ArrowLeft") {
        this.moveBy(-1);
      } else if (event.key === "ArrowRight") {
        this.moveBy(1);
      }
    });
  }

  /** The id of the tab that is shown. */
  get current(): string | undefined {
    return this.shown?.id;
  }

  /** Shows the tab with this id, or the first if there is no such tab. */
  show(id: string): void {
    const wanted = this.withId(id) ?? this.tabs[0];
    if (!wanted || wanted === this.shown) {
      return;
    }
    const previous = this.shown;
    this.shown = wanted;
    previous?.onHide?.();
    for (const tab of this.tabs) {
      const isWanted = tab === wanted;
      tab.panel.hidden = !isWanted;
      tab.button.ariaSelected = String(isWanted);
      // The Tab key stops only once in the row.
      tab.button.tabIndex = isWanted ? 0 : -1;
    }
    this.onSwitch?.(wanted.id);
    wanted.onShow?.();
  }

  /** Puts a tab's button in the row, or takes it out. */
  setOffered(id: string, isOffered: boolean): void {
    const tab = this.withId(id);
    if (tab) {
      tab.button.hidden = !isOffered;
    }
  }

  private add(tab: Tab): void {
    const attributes = { role: "tab", "aria-selected": "false", tabindex: -1 };
    const tabButton = button(tab.label, () => this.show(tab.id), attributes);
    tab.panel.hidden = true;
    tab.panel.role = "tabpanel";
    tab.panel.ariaLabel = tab.label;
    this.row.append(tabButton);
    this.tabs.push({ ...tab, button: tabButton });
  }

  private withId(id: string): TabWithButton | undefined {
    return this.tabs.find((tab) => tab.id === id);
  }

  /** Moves along the row, and from either end round to the other. */
  private moveBy(distance: 1 | -1): void {
    const offered = this.tabs.filter((tab) => !tab.button.hidden);
    const position = offered.findIndex((tab) => tab === this.shown);
    const next = offered.at((position + distance) % offered.length);
    if (next) {
      this.show(next.id);
      next.button.focus();
    }
  }
}

/** A row of tabs, and the panels that they switch between. Arrow keys move along the row. */
import { button, html } from "./dom";

export interface Tab {
  label: string;
  panel: HTMLElement;
  onShow?: () => void;
  onHide?: () => void;
}

export class Tabs {
  readonly list: HTMLElement;
  private readonly buttons = new Map<Tab, HTMLButtonElement>();
  private shown: Tab | undefined;

  constructor(
    label: string,
    private readonly tabs: Tab[],
  ) {
    for (const tab of tabs) {
      this.buttons.set(
        tab,
        button(tab.label, () => this.show(tab.label), {
          role: "tab",
          "aria-selected": "false",
          tabindex: -1,
        }),
      );
      Object.assign(tab.panel, { hidden: true, role: "tabpanel", ariaLabel: tab.label });
    }
    this.list = html(
      "div",
      { class: "tabs", role: "tablist", "aria-label": label },
      ...this.buttons.values(),
    );
    this.list.addEventListener("keydown", (event) =>
      this.move({ ArrowLeft: -1, ArrowRight: 1 }[event.key] ?? 0),
    );
  }

  get current(): string | undefined {
    return this.shown?.label;
  }

  show(label: string): void {
    const wanted = this.tabs.find((tab) => tab.label === label) ?? this.tabs[0];
    if (wanted === this.shown) return;
    const previous = this.shown;
    this.shown = wanted;
    previous?.onHide?.();
    for (const [tab, element] of this.buttons) {
      tab.panel.hidden = tab !== wanted;
      Object.assign(element, { ariaSelected: String(tab === wanted), tabIndex: tab === wanted ? 0 : -1 });
    }
    wanted?.onShow?.();
  }

  offer(label: string, isOffered: boolean): void {
    for (const [tab, element] of this.buttons) if (tab.label === label) element.hidden = !isOffered;
  }

  private move(by: number): void {
    const offered = [...this.buttons].filter(([, element]) => !element.hidden);
    const next = offered.at((offered.findIndex(([tab]) => tab === this.shown) + by) % offered.length);
    if (by === 0 || !next) return;
    this.show(next[0].label);
    next[1].focus();
  }
}

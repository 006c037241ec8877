/** The panel that shows what the compiler makes of the program. */
import type { Compilation } from "./api";
import { box, html } from "./dom";
import type { Editor } from "./editor";
import { Listing } from "./listing";

export class QuadruplesPanel {
  readonly element: HTMLElement;
  readonly listing: Listing;
  private readonly optimiser = html("input", { type: "checkbox", role: "switch" });
  private readonly hint = html("span", { class: "hint grow" });

  constructor(editor: Editor, onSwitch: () => void) {
    this.listing = new Listing((quadruple) => editor.light(quadruple?.span));
    this.optimiser.addEventListener("change", onSwitch);
    this.element = box(
      "panel",
      box("bar", this.hint, html("label", {}, this.optimiser, "Optimiser")),
      this.listing.element,
    );
  }

  get isOptimised(): boolean {
    return this.optimiser.checked;
  }

  /** While the program has an error, the last quadruples stay, dimmed, so the panel does not flicker. */
  show(compilation: Compilation): void {
    this.listing.element.classList.toggle("stale", !compilation.compiles);
    this.hint.textContent = compilation.compiles
      ? "The small steps that your program becomes. Point at one to find it."
      : "Fix the error to see the new quadruples.";
    if (compilation.compiles) this.listing.show(compilation.quadruples);
  }
}

/** The panel that shows what the compiler makes of the program. */
import type { Editor } from "../editor/editor";
import { say } from "../locale/say";
import type { Reply } from "../server/api";
import { box, html } from "../widgets/dom";
import { Listing } from "../widgets/listing";

export class QuadruplesPanel {
  readonly element: HTMLElement;
  readonly listing: Listing;
  private readonly optimiserSwitch = html("input", { type: "checkbox", role: "switch" });
  private readonly hint = html("span", { class: "hint grow" });

  constructor(editor: Editor, onOptimiserSwitched: () => void) {
    this.listing = new Listing((quadruple) => editor.light(quadruple?.span));
    this.optimiserSwitch.addEventListener("change", onOptimiserSwitched);
    const toolbar = box("bar", this.hint, html("label", {}, this.optimiserSwitch, say("optimiser")));
    this.element = box("panel", toolbar, this.listing.element);
  }

  get isOptimised(): boolean {
    return this.optimiserSwitch.checked;
  }

  show(compilation: Reply<"compile">): void {
    if (compilation.compiles) {
      this.hint.textContent = say("quadruples-hint");
      this.listing.element.classList.remove("stale");
      this.listing.show(compilation.quadruples);
    } else {
      // The last quadruples stay, dimmed, so that the panel does not flicker while the user types.
      this.hint.textContent = say("quadruples-stale");
      this.listing.element.classList.add("stale");
    }
  }
}

/** A list of quadruples that can be pointed at with the mouse or the arrow keys. */
import { say } from "../locale/say";
import type { Quadruple } from "../server/types";
import { html, reveal, setChildren } from "./dom";

/** A quadruple is indented, and starts with its operator in capitals. Any other line is a heading. */
const QUADRUPLE = /^(?<indent> +)(?<operator>[A-Z]+)(?<operands>.*)$/s;

/** Draws one line of the text form, with its operator in bold. */
export function quadrupleLine(text: string, className = ""): HTMLElement {
  const parts = QUADRUPLE.exec(text)?.groups;
  if (!parts) {
    // The space gives an empty line its height.
    return html("div", { class: `line heading ${className}` }, text || " ");
  }
  const operator = html("b", {}, parts.operator);
  return html("div", { class: `line ${className}` }, parts.indent, operator, parts.operands);
}

export class Listing {
  readonly element = html("div", {
    class: "listing",
    tabindex: 0,
    role: "group",
    "aria-label": say("quadruples"),
  });
  private quadruples: Quadruple[] = [];
  private litIndices: number[] = [];

  /** `onPoint` hears which quadruple the user points at, if any. Without it, pointing does nothing. */
  constructor(private readonly onPoint?: (quadruple: Quadruple | undefined) => void) {
    if (onPoint) {
      this.element.addEventListener("mousemove", (event) => this.followMouse(event));
      this.element.addEventListener("keydown", (event) => this.followKey(event));
      this.element.addEventListener("mouseleave", () => this.pointAtNothing());
      this.element.addEventListener("blur", () => this.pointAtNothing());
    }
  }

  show(quadruples: Quadruple[]): void {
    this.quadruples = quadruples;
    this.litIndices = [];
    const lines = quadruples.map((quadruple) => quadrupleLine(quadruple.text));
    setChildren(this.element, lines);
  }

  /** Lights these quadruples and no others, and scrolls to the first. */
  light(indices: number[]): void {
    // Every move of the mouse comes here, and must not scroll the listing again.
    if (indices.join() === this.litIndices.join()) {
      return;
    }
    const lines = this.element.children;
    for (const index of this.litIndices) {
      lines[index]?.classList.remove("lit");
    }
    for (const index of indices) {
      lines[index]?.classList.add("lit");
    }
    this.litIndices = indices;
    const first = this.element.querySelector<HTMLElement>(".lit");
    if (first) {
      reveal(first, this.element);
    }
  }

  /** Lights the quadruples that a line of the source became. */
  lightSourceLine(line: number): void {
    const indices: number[] = [];
    for (const [index, quadruple] of this.quadruples.entries()) {
      if (quadruple.span?.line === line) {
        indices.push(index);
      }
    }
    this.light(indices);
  }

  /** Only a line that has a place in the source lights up. */
  private pointAt(index: number): void {
    const quadruple = this.quadruples[index];
    this.light(quadruple?.span ? [index] : []);
    this.onPoint?.(quadruple);
  }

  private pointAtNothing(): void {
    this.light([]);
    this.onPoint?.(undefined);
  }

  private followMouse(event: MouseEvent): void {
    const line = (event.target as Element).closest(".line");
    if (line) {
      this.pointAt([...this.element.children].indexOf(line));
    }
  }

  /** The arrow keys go to the nearest line above or below that has a place in the source. */
  private followKey(event: KeyboardEvent): void {
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") {
      return;
    }
    event.preventDefault();
    const direction = event.key === "ArrowDown" ? 1 : -1;
    // While nothing is lit, the search starts above the first line.
    const start = this.litIndices[0] ?? -1;
    for (let index = start + direction; index >= 0 && index < this.quadruples.length; index += direction) {
      if (this.quadruples[index]?.span) {
        this.pointAt(index);
        return;
      }
    }
  }
}

/** A list of quadruples that can be pointed at with the mouse or the arrow keys. */
import type { Quadruple } from "./api";
import { html, replace, reveal } from "./dom";

/** One line of the text form, with its operator picked out. */
export function quadrupleLine(text: string, className = ""): HTMLElement {
  const [, indent = "", operator, rest] = /^( +)([A-Z]+)(.*)$/s.exec(text) ?? [];
  const parts = operator ? [indent, html("b", {}, operator), rest] : [text || " "];
  return html("div", { class: `line ${operator ? "" : "heading"} ${className}` }, ...parts);
}

export class Listing {
  readonly element = html("div", {
    class: "listing",
    tabindex: 0,
    role: "group",
    "aria-label": "Quadruples",
  });
  private quadruples: Quadruple[] = [];
  private lit: number[] = [];

  constructor(private readonly onPoint?: (quadruple: Quadruple | undefined) => void) {
    if (!onPoint) return;
    this.element.addEventListener("mousemove", ({ target }) => {
      const line = (target as Element).closest(".line");
      if (line) this.point([...this.element.children].indexOf(line));
    });
    this.element.addEventListener("keydown", (event) => this.move(event));
    for (const name of ["mouseleave", "blur"]) this.element.addEventListener(name, () => this.point(-1));
  }

  show(quadruples: Quadruple[]): void {
    [this.quadruples, this.lit] = [quadruples, []];
    replace(
      this.element,
      quadruples.map(({ text }) => quadrupleLine(text)),
    );
  }

  light(indices: number[]): void {
    if (indices.join() === this.lit.join()) return;
    const lines = this.element.children;
    for (const index of this.lit) lines[index]?.classList.remove("lit");
    for (const index of indices) lines[index]?.classList.add("lit");
    this.lit = indices;
    const first = lines[indices[0] ?? -1];
    if (first instanceof HTMLElement) reveal(first, this.element);
  }

  lightLine(line: number): void {
    this.light(this.quadruples.flatMap(({ span }, index) => (span?.line === line ? [index] : [])));
  }

  private point(index: number): void {
    this.light(this.quadruples[index]?.span ? [index] : []);
    this.onPoint?.(this.quadruples[index]);
  }

  private move(event: KeyboardEvent): void {
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    const here = this.lit[0] ?? -1;
    const next = this.quadruples.findIndex(({ span }, index) => span && index > here);
    const previous = this.quadruples.findLastIndex(({ span }, index) => span && index < here);
    const wanted = event.key === "ArrowDown" ? next : previous;
    if (wanted >= 0) this.point(wanted);
  }
}

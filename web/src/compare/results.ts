/** Draws what a comparison found: the verdicts, and each program's output and quadruples. */
import { plural } from "../plural";
import type { ComparedProgram, Comparison } from "../server/types";
import { html, setChildren } from "../widgets/dom";
import { quadrupleLine } from "../widgets/listing";
import { messageBox } from "../widgets/messages";

function agreement(text: string): HTMLElement {
  return html("span", { class: "verdict agrees" }, text);
}

export function disagreement(text: string): HTMLElement {
  return html("span", { class: "verdict differs" }, text);
}

export function drawVerdicts(comparison: Comparison): HTMLElement[] {
  // The server puts programs with the same quadruples into one group.
  const isOneGroup = comparison.same_canonical_ir.length === 1;
  const quadruples = isOneGroup ? agreement("Same quadruples") : disagreement("The quadruples differ");
  switch (comparison.verdict) {
    case "unfinished":
      return [disagreement("Not every program finished")];
    case "outputs-differ":
      return [disagreement(`The outputs differ on line ${comparison.first_difference?.line}`), quadruples];
    case "worlds-differ":
      return [disagreement("Doggy's worlds differ at the end"), quadruples];
    case "agree-by-other-routes":
      return [agreement("Same output and final world, by different routes"), quadruples];
    case "agree":
      return [agreement("Same output"), quadruples];
  }
}

/** What the program printed, then Doggy's world at the end, then any messages. */
function drawOutput(program: ComparedProgram, differingLine: number | undefined): HTMLElement {
  const output = html("div", { class: "listing printed", tabindex: 0 });
  const printedLines = program.output.replace(/\n$/, "").split("\n");
  for (const [index, line] of printedLines.entries()) {
    const className = index + 1 === differingLine ? "line differs" : "line";
    // The space gives an empty line its height.
    output.append(html("div", { class: className }, line || " "));
  }
  if (program.doggy) {
    for (const line of program.doggy.world.trimEnd().split("\n")) {
      output.append(html("div", { class: "line" }, line));
    }
  }
  output.append(...program.messages.map(messageBox));
  return output;
}

function drawQuadruples(program: ComparedProgram): HTMLElement {
  const listing = html("div", { class: "listing", tabindex: 0 });
  const lines = program.listing.map((line) => quadrupleLine(line.text, line.differs ? "differs" : ""));
  setChildren(listing, lines);
  return listing;
}

function counts(program: ComparedProgram): string {
  const written = plural(program.quadruples, "quadruple");
  if (!program.counted_to_the_end) {
    return written;
  }
  return `${written}, ${program.executed.toLocaleString("en")} executed`;
}

export function drawResults(program: ComparedProgram, differingLine: number | undefined): HTMLElement[] {
  return [
    html("h2", {}, "Output"),
    drawOutput(program, differingLine),
    html("h2", {}, counts(program)),
    drawQuadruples(program),
  ];
}

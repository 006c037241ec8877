/** Draws what a comparison found: the verdicts, and each program's output and quadruples. */
import { say } from "../locale/say";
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
  const quadruples = isOneGroup
    ? agreement(say("verdict-same-quadruples"))
    : disagreement(say("verdict-other-quadruples"));
  switch (comparison.verdict) {
    case "unfinished":
      return [disagreement(say("verdict-unfinished"))];
    case "outputs-differ":
      return [
        disagreement(say("verdict-other-output", { line: String(comparison.first_difference?.line) })),
        quadruples,
      ];
    case "worlds-differ":
      return [disagreement(say("verdict-other-worlds")), quadruples];
    case "agree-by-other-routes":
      return [agreement(say("verdict-other-routes")), quadruples];
    case "agree":
      return [agreement(say("verdict-same-output")), quadruples];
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
  if (!program.counted_to_the_end) {
    return say("quadruples-written", { written: program.quadruples });
  }
  return say("quadruples-executed", { written: program.quadruples, executed: program.executed });
}

export function drawResults(program: ComparedProgram, differingLine: number | undefined): HTMLElement[] {
  return [
    html("h2", {}, say("output")),
    drawOutput(program, differingLine),
    html("h2", {}, counts(program)),
    drawQuadruples(program),
  ];
}

/** Draws a circuit's truth table. */
import { say } from "../locale/say";
import type { Circuit } from "../server/types";
import { html } from "../widgets/dom";

function cells(tag: "th" | "td", texts: string[], inputCount: number): HTMLElement[] {
  return texts.map((text, column) => html(tag, { class: column === inputCount && "first-output" }, text));
}

/** Lights the row in which just `inputsOn` are 1. A click on a row tells `onPick` which are 1 there. */
export function truthTable(
  circuit: Circuit,
  inputsOn: Set<string>,
  onPick: (inputsOn: Set<string>) => void,
): HTMLElement {
  const { inputs, outputs, rows } = circuit;
  if (!rows) {
    return html("p", { class: "hint" }, say("truth-table-too-long"));
  }
  const body = html("tbody");
  for (const values of rows) {
    const onInThisRow = new Set(inputs.filter((_name, column) => values[column] === "1"));
    const isCurrent = inputs.every((name) => inputsOn.has(name) === onInThisRow.has(name));
    const row = html("tr", { class: isCurrent && "lit" }, ...cells("td", values, inputs.length));
    row.addEventListener("click", () => onPick(onInThisRow));
    body.append(row);
  }
  const names = html("tr", {}, ...cells("th", [...inputs, ...outputs], inputs.length));
  const table = html("table", { "aria-label": say("truth-table") }, html("thead", {}, names), body);
  return html("div", { class: "truth", tabindex: 0 }, table);
}

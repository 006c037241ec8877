/** Draws the variables and the call stack at one step of a recording. */
import type { Recording, Step, Variable } from "./api";
import { box, html, plural } from "./dom";

function cell(tag: "td" | "span", value: string, before: string | undefined): HTMLElement {
  const className = value === "?" ? "unset" : before !== undefined && before !== value ? "changed" : "";
  return html(tag, { class: `value ${className}`, title: value === "?" && "No value yet" }, value);
}

/** The indices before the last, for one row of an array. */
function rowLabel(dimensions: number[], row: number): string {
  const sizes = dimensions.slice(0, -1);
  return sizes
    .map(
      (size, position) =>
        Math.floor(row / sizes.slice(position + 1).reduce((product, later) => product * later, 1)) % size,
    )
    .join(",");
}

function variable({ name, dimensions, rows, isCut }: Variable, before: Variable | undefined): HTMLElement {
  const earlier = before?.name === name ? before.rows : [];
  if (dimensions.length === 0)
    return box(
      "variable",
      html("span", { class: "name" }, name),
      cell("span", rows[0]?.[0] ?? "?", earlier[0]?.[0]),
    );
  const label = (text: string): HTMLElement | false => dimensions.length > 1 && html("th", {}, text);
  const table = html(
    "table",
    { "aria-label": name },
    html("tr", {}, label(""), ...(rows[0] ?? []).map((_, column) => html("th", {}, String(column)))),
    ...rows.map((values, row) =>
      html(
        "tr",
        {},
        label(rowLabel(dimensions, row)),
        ...values.map((value, column) => cell("td", value, earlier[row]?.[column])),
      ),
    ),
  );
  const title = `${name}${dimensions.map((size) => `[${size}]`).join("")}${isCut ? " (the first part)" : ""}`;
  return box("variable array", html("span", { class: "name" }, title), box("cells", table));
}

/** Values that differ from those at `before` are picked out. */
export function drawVariables(recording: Recording, step: Step, before: Step | undefined): HTMLElement[] {
  const group = (title: string, ids: number[], earlier: number[] = []): HTMLElement => {
    const drawn = ids.map((id, position) => {
      const now = recording.variables[id];
      return now && variable(now, recording.variables[earlier[position] ?? -1]);
    });
    return box("frame", html("h3", {}, title), ...drawn);
  };
  const calls = step.frames.map(([id, line, ids], level) => {
    const earlier = before?.frames[level + before.depth - step.depth];
    const name = recording.functions[id] ?? "";
    return group(
      `${name}, ${level === 0 ? "running" : "waiting on"} ${line > 0 ? `line ${line}` : "its start"}`,
      ids,
      earlier?.[2],
    );
  });
  const hidden = step.depth + 1 - step.frames.length;
  const globals =
    step.globals.length > 0
      ? [html("h2", {}, "Variables"), group("of the whole program", step.globals, before?.globals)]
      : [];
  const more = hidden > 0 ? [html("p", { class: "hint" }, `and ${plural(hidden, "more call")}`)] : [];
  return [...globals, html("h2", {}, "Call stack"), ...calls, ...more];
}

/** Draws the variables and the call stack at one step of a recording. */
import { say } from "../locale/say";
import type { Recording, Step, Variable } from "../server/types";
import { box, html } from "../widgets/dom";

/** How the server writes a variable that has no value yet. */
const UNSET = "?";

function drawValue(tag: "td" | "span", value: string, earlierValue: string | undefined): HTMLElement {
  if (value === UNSET) {
    return html(tag, { class: "value unset", title: say("variable-unset") }, value);
  }
  const hasChanged = earlierValue !== undefined && earlierValue !== value;
  return html(tag, { class: hasChanged ? "value changed" : "value" }, value);
}

/**
 * An array is drawn with its last index across the page, so a row is labelled with all the others.
 * They are the digits of the row's number in a mixed radix: row 5 of `a[2][3][4]` is `1,2`, as 5 is 1 × 3 + 2.
 * Each digit then counts from its dimension's lower bound.
 */
function rowLabel({ dimensions, lowerBounds }: Variable, row: number): string {
  const indices: number[] = [];
  let rest = row;
  for (const size of dimensions.slice(0, -1).reverse()) {
    indices.unshift(rest % size);
    rest = Math.floor(rest / size);
  }
  return indices.map((index, dimension) => index + (lowerBounds[dimension] ?? 0)).join(",");
}

function drawTable(variable: Variable, earlierRows: string[][]): HTMLElement {
  const { name, dimensions, lowerBounds, rows } = variable;
  const firstColumn = lowerBounds.at(-1) ?? 0;
  const hasRowLabels = dimensions.length > 1;
  const heading = html("tr", {}, hasRowLabels && html("th"));
  const columnCount = rows[0]?.length ?? 0;
  for (let column = 0; column < columnCount; column++) {
    heading.append(html("th", {}, String(firstColumn + column)));
  }
  const table = html("table", { "aria-label": name }, heading);
  for (const [row, values] of rows.entries()) {
    const label = hasRowLabels && html("th", {}, rowLabel(variable, row));
    const cells = values.map((value, column) => drawValue("td", value, earlierRows[row]?.[column]));
    table.append(html("tr", {}, label, ...cells));
  }
  return table;
}

/** `[3]` if the indices start at 0, `[1..3]` if they do not, and `[?]` while there is no size yet. */
function dimensionText(size: number, lowerBound: number): string {
  if (size === 0) {
    return "[?]";
  }
  return lowerBound === 0 ? `[${size}]` : `[${lowerBound}..${lowerBound + size - 1}]`;
}

function titleOf({ name, dimensions, lowerBounds, isReference, isCut }: Variable): string {
  let title = name;
  for (const [dimension, size] of dimensions.entries()) {
    title += dimensionText(size, lowerBounds[dimension] ?? 0);
  }
  if (isReference) {
    title = say("variable-by-reference", { name: title });
  }
  if (isCut) {
    title = say("variable-cut", { name: title });
  }
  return title;
}

function drawVariable(variable: Variable, earlier: Variable | undefined): HTMLElement {
  const { name, dimensions, rows } = variable;
  const title = html("span", { class: "name" }, titleOf(variable));
  // After a call or a return, another function's variable may have been in this place.
  const earlierRows = earlier?.name === name ? earlier.rows : [];
  if (dimensions.length === 0) {
    const value = drawValue("span", rows[0]?.[0] ?? UNSET, earlierRows[0]?.[0]);
    return box("variable", title, value);
  }
  const table = drawTable(variable, earlierRows);
  return box("variable array", title, box("cells", table));
}

/** Draws the variables with these ids. Each is compared with the one in its place in `earlierIds`. */
function drawGroup(
  recording: Recording,
  title: string,
  ids: number[],
  earlierIds: number[] = [],
): HTMLElement {
  const group = box("frame", html("h3", {}, title));
  for (const [place, id] of ids.entries()) {
    const variable = recording.variables[id];
    const earlierId = earlierIds[place];
    const earlier = earlierId === undefined ? undefined : recording.variables[earlierId];
    if (variable) {
      group.append(drawVariable(variable, earlier));
    }
  }
  return group;
}

/** The variables of the call at a depth, where the main block is at depth 0. */
function variablesAtDepth(step: Step | undefined, depth: number): number[] {
  // The frames are listed innermost first.
  const frame = step?.frames[step.depth - depth];
  if (!frame) {
    return [];
  }
  const [, , ids] = frame;
  return ids;
}

/** A call that has not reached a line of the source yet is on line 0. */
function callTitle(name: string, line: number, isRunning: boolean): string {
  if (line === 0) {
    return isRunning ? say("call-starting", { name }) : say("call-waiting-at-start", { name });
  }
  return isRunning
    ? say("call-running", { name, line: String(line) })
    : say("call-waiting", { name, line: String(line) });
}

function drawCallStack(recording: Recording, step: Step, earlierStep: Step | undefined): HTMLElement[] {
  const drawn: HTMLElement[] = [];
  for (const [level, [functionId, line, ids]] of step.frames.entries()) {
    const name = recording.functions[functionId] ?? "";
    const earlierIds = variablesAtDepth(earlierStep, step.depth - level);
    drawn.push(drawGroup(recording, callTitle(name, line, level === 0), ids, earlierIds));
  }
  const callsNotRecorded = step.depth + 1 - step.frames.length;
  if (callsNotRecorded > 0) {
    drawn.push(html("p", { class: "hint" }, say("calls-more", { count: callsNotRecorded })));
  }
  return drawn;
}

/** Values that differ from those at `earlierStep` are picked out. */
export function drawVariables(
  recording: Recording,
  step: Step,
  earlierStep: Step | undefined,
): HTMLElement[] {
  const drawn: HTMLElement[] = [];
  if (step.globals.length > 0) {
    drawn.push(html("h2", {}, say("variables")));
    drawn.push(drawGroup(recording, say("variables-global"), step.globals, earlierStep?.globals));
  }
  drawn.push(html("h2", {}, say("call-stack")));
  drawn.push(...drawCallStack(recording, step, earlierStep));
  return drawn;
}

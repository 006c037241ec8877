/** What blocks are made of: colours, sockets and fields, in the JSON form that Blockly reads. */
import { say } from "../locale/say";

/** Each family of blocks has a colour, which its drawer of the toolbox shares. */
export const COLOURS = {
  start: "#b8620a",
  talk: "#1f7a8c",
  variables: "#c2500f",
  arrays: "#b03a62",
  math: "#3d8b37",
  logic: "#3566c4",
  control: "#9a6b00",
  functions: "#7b46c2",
};

/** Blockly keeps the names of each `type` in a list of their own. Saved work holds the types. */
export const NAME_KINDS = {
  variable: { type: "", firstName: say("first-variable") },
  list: { type: "list", firstName: say("first-list") },
  table: { type: "table", firstName: say("first-table") },
  function: { type: "function", firstName: say("first-function") },
};
export type NameKind = keyof typeof NAME_KINDS;

/** A whole number up to this size is exact in JavaScript. */
const LARGEST_NUMBER = 1e15;
const LARGEST_ARRAY_SIZE = 1e6;

/** A socket or a field of a block. */
export type Part = Record<string, unknown>;

/** An entry of a menu: what the user reads, and what is saved and written into the program. */
export type Choice = [label: string, value: string];

/** A hole for one block that has a value. */
export function socket(name: string): Part {
  return { type: "input_value", name };
}

/** A mouth that holds a stack of blocks. */
export function stack(name: string, holds: "statement" | "parameter" = "statement"): Part {
  return { type: "input_statement", name, check: holds };
}

/** A plain string is both the label and the value of its entry. */
export function menu(name: string, choices: (string | Choice)[]): Part {
  const options = choices.map((choice) => (typeof choice === "string" ? [choice, choice] : choice));
  return { type: "field_dropdown", name, options };
}

export function textField(name: string, initial: string): Part {
  return { type: "field_input", name, text: initial };
}

export function numberField(name: string, initial: number): Part {
  return { type: "field_number", name, value: initial, min: -LARGEST_NUMBER, max: LARGEST_NUMBER };
}

/** A field for the size of an array. */
export function sizeField(name: string): Part {
  return { type: "field_number", name, value: 5, min: 1, max: LARGEST_ARRAY_SIZE, precision: 1 };
}

/** A menu of the user's names of one kind. */
export function nameField(kind: NameKind): Part {
  const { type, firstName } = NAME_KINDS[kind];
  return {
    type: "field_variable",
    name: "NAME",
    variable: firstName,
    variableTypes: [type],
    defaultType: type,
  };
}

/** The blocks. Saved work holds the names of their types, sockets and fields, so those must not change. */
import * as Blockly from "blockly/core";
import {
  type Choice,
  COLOURS,
  menu,
  nameField,
  numberField,
  type Part,
  sizeField,
  socket,
  stack,
  textField,
} from "./parts";

const MOST_ARGUMENTS = 6;

type Definition = Record<string, unknown>;

/** One row of a block: its words, and then the parts that stand for `%1`, `%2` and so on in them. */
type Row = [words: string, ...parts: Part[]];

// The shape of a block says what it can be joined to.
const STANDS_ALONE = {};
const STATEMENT = { previousStatement: "statement", nextStatement: "statement" };
const PARAMETER = { previousStatement: "parameter", nextStatement: "parameter" };
const VALUE = { output: null };

const TYPES: Choice[] = [
  ["whole number", "int"],
  ["decimal", "float"],
  ["true or false", "bool"],
  ["letter", "char"],
  ["text", "string"],
];
const TYPE_MENU = menu("TYPE", TYPES);
const RESULT_TYPE_MENU = menu("TYPE", [["nothing", "void"], ...TYPES]);
const LINE_END_MENU = menu("WORD", [
  ["and end the line", "outputln"],
  ["and stay on the line", "output"],
]);
const JUMP_MENU = menu("WORD", [
  ["break out of the loop", "break"],
  ["go to the next round", "continue"],
]);

function argumentCountMenu(): Part {
  const choices: Choice[] = [];
  for (let count = 0; count <= MOST_ARGUMENTS; count++) {
    choices.push([count === 1 ? "1 value" : `${count} values`, String(count)]);
  }
  return menu("COUNT", choices);
}

/** A block with an operator between two sockets. */
function operatorRow(operators: (string | Choice)[]): Row {
  return ["%1 %2 %3", socket("LEFT"), menu("OPERATOR", operators), socket("RIGHT")];
}

function define(type: string, colour: string, shape: Definition, ...rows: Row[]): Definition {
  const definition: Definition = { type, colour, inputsInline: true, ...shape };
  for (const [index, [words, ...parts]] of rows.entries()) {
    definition[`message${index}`] = words;
    definition[`args${index}`] = parts;
  }
  return definition;
}

function defineCall(type: string, shape: Definition, words: string): Definition {
  const row: Row = [words, nameField("function"), argumentCountMenu()];
  return { ...define(type, COLOURS.functions, shape, row), extensions: ["arguments"] };
}

// As a table, with a line or two for each block, this is easier to read than as Prettier would lay it out.
// prettier-ignore
const BLOCKS = [
  define("start", COLOURS.start, STANDS_ALONE, ["when I press Run"], ["%1", stack("BODY")]),

  define("output", COLOURS.talk, STATEMENT, ["print %1 %2", socket("VALUE"), LINE_END_MENU]),
  define("input", COLOURS.talk, STATEMENT, ["read into %1", nameField("variable")]),
  define("text", COLOURS.talk, VALUE, ["“%1”", textField("TEXT", "Hello!")]),
  define("join", COLOURS.talk, VALUE, ["join %1 %2", socket("LEFT"), socket("RIGHT")]),

  define("declare", COLOURS.variables, STATEMENT,
    ["make %1 %2 = %3", TYPE_MENU, nameField("variable"), socket("VALUE")]),
  define("set", COLOURS.variables, STATEMENT, ["set %1 to %2", nameField("variable"), socket("VALUE")]),
  define("get", COLOURS.variables, VALUE, ["%1", nameField("variable")]),

  define("declare_list", COLOURS.arrays, STATEMENT,
    ["make list %1 of %2 × %3", nameField("list"), sizeField("SIZE"), TYPE_MENU]),
  define("set_item", COLOURS.arrays, STATEMENT,
    ["set %1 item %2 to %3", nameField("list"), socket("INDEX"), socket("VALUE")]),
  define("item", COLOURS.arrays, VALUE, ["%1 item %2", nameField("list"), socket("INDEX")]),
  define("declare_table", COLOURS.arrays, STATEMENT,
    ["make table %1 of %2 by %3 × %4", nameField("table"), sizeField("SIZE"), sizeField("COLUMNS"), TYPE_MENU]),
  define("set_cell", COLOURS.arrays, STATEMENT,
    ["set %1 row %2 column %3 to %4", nameField("table"), socket("INDEX"), socket("COLUMN"), socket("VALUE")]),
  define("cell", COLOURS.arrays, VALUE,
    ["%1 row %2 column %3", nameField("table"), socket("INDEX"), socket("COLUMN")]),

  define("number", COLOURS.math, VALUE, ["%1", numberField("NUMBER", 0)]),
  define("decimal", COLOURS.math, VALUE, ["decimal %1", numberField("NUMBER", 2)]),
  define("arithmetic", COLOURS.math, VALUE,
    operatorRow(["+", ["−", "-"], ["×", "*"], ["÷", "/"], ["remainder", "%"]])),

  define("compare", COLOURS.logic, VALUE,
    operatorRow(["<", ">", ["=", "=="], ["≠", "!="], ["≤", "<="], ["≥", ">="]])),
  define("logic", COLOURS.logic, VALUE, operatorRow(["and", "or"])),
  define("not", COLOURS.logic, VALUE, ["not %1", socket("CONDITION")]),
  define("truth", COLOURS.logic, VALUE, ["%1", menu("TRUTH", ["true", "false"])]),

  define("if", COLOURS.control, STATEMENT, ["if %1", socket("CONDITION")], ["%1", stack("BODY")]),
  define("if_else", COLOURS.control, STATEMENT,
    ["if %1", socket("CONDITION")], ["%1", stack("BODY")], ["else"], ["%1", stack("OTHERWISE")]),
  define("while", COLOURS.control, STATEMENT,
    ["repeat while %1", socket("CONDITION")], ["%1", stack("BODY")]),
  define("jump", COLOURS.control, STATEMENT, ["%1", JUMP_MENU]),

  define("function", COLOURS.functions, STANDS_ALONE,
    ["function %1 gives %2", nameField("function"), RESULT_TYPE_MENU],
    ["needs %1", stack("PARAMETERS", "parameter")],
    ["does %1", stack("BODY")]),
  define("parameter", COLOURS.functions, PARAMETER, ["a %1 called %2", TYPE_MENU, nameField("variable")]),
  define("return", COLOURS.functions, STATEMENT, ["give back %1", socket("VALUE")]),
  defineCall("call", STATEMENT, "do %1 with %2"),
  defineCall("result", VALUE, "result of %1 with %2"),
];

function setArgumentCount(call: Blockly.Block, count: number): void {
  for (let index = 0; index < MOST_ARGUMENTS; index++) {
    const name = `ARGUMENT${index}`;
    const isWanted = index < count;
    const isThere = call.getInput(name) !== null;
    if (isWanted && !isThere) {
      call.appendValueInput(name);
    } else if (isThere && !isWanted) {
      call.removeInput(name);
    }
  }
}

/** Keeps a call's sockets in step with its menu. Blockly calls a validator whenever a field is set. */
function followArgumentCount(this: Blockly.Block): void {
  this.getField("COUNT")?.setValidator((count: string) => {
    setArgumentCount(this, Number(count));
    return count;
  });
}

export function defineBlocks(): void {
  Blockly.Extensions.register("arguments", followArgumentCount);
  // The keyboard plug-in brings in Blockly's standard blocks, and one of those has this name too.
  delete Blockly.Blocks.text;
  Blockly.defineBlocksWithJsonArray(BLOCKS);
}

/** The blocks. Saved work holds the names of their types, sockets and fields, so those must not change. */
import * as Blockly from "blockly/core";
import { say } from "../locale/say";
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
  [say("type-int"), "int"],
  [say("type-float"), "float"],
  [say("type-bool"), "bool"],
  [say("type-char"), "char"],
  [say("type-string"), "string"],
];
const TYPE_MENU = menu("TYPE", TYPES);
const RESULT_TYPE_MENU = menu("TYPE", [[say("type-void"), "void"], ...TYPES]);
const LINE_END_MENU = menu("WORD", [
  [say("choice-end-line"), "outputln"],
  [say("choice-stay"), "output"],
]);
const JUMP_MENU = menu("WORD", [
  [say("choice-break"), "break"],
  [say("choice-continue"), "continue"],
]);

function argumentCountMenu(): Part {
  const choices: Choice[] = [];
  for (let count = 0; count <= MOST_ARGUMENTS; count++) {
    choices.push([say("choice-values", { count }), String(count)]);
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
  define("start", COLOURS.start, STANDS_ALONE, [say("block-start")], ["%1", stack("BODY")]),

  define("output", COLOURS.talk, STATEMENT, [say("block-print"), socket("VALUE"), LINE_END_MENU]),
  define("input", COLOURS.talk, STATEMENT, [say("block-read"), nameField("variable")]),
  define("text", COLOURS.talk, VALUE, ["“%1”", textField("TEXT", say("first-text"))]),
  define("join", COLOURS.talk, VALUE, [say("block-join"), socket("LEFT"), socket("RIGHT")]),

  define("declare", COLOURS.variables, STATEMENT,
    [say("block-declare"), TYPE_MENU, nameField("variable"), socket("VALUE")]),
  define("set", COLOURS.variables, STATEMENT, [say("block-set"), nameField("variable"), socket("VALUE")]),
  define("get", COLOURS.variables, VALUE, ["%1", nameField("variable")]),

  define("declare_list", COLOURS.arrays, STATEMENT,
    [say("block-declare-list"), nameField("list"), sizeField("SIZE"), TYPE_MENU]),
  define("set_item", COLOURS.arrays, STATEMENT,
    [say("block-set-item"), nameField("list"), socket("INDEX"), socket("VALUE")]),
  define("item", COLOURS.arrays, VALUE, [say("block-item"), nameField("list"), socket("INDEX")]),
  define("declare_table", COLOURS.arrays, STATEMENT,
    [say("block-declare-table"), nameField("table"), sizeField("SIZE"), sizeField("COLUMNS"), TYPE_MENU]),
  define("set_cell", COLOURS.arrays, STATEMENT,
    [say("block-set-cell"), nameField("table"), socket("INDEX"), socket("COLUMN"), socket("VALUE")]),
  define("cell", COLOURS.arrays, VALUE,
    [say("block-cell"), nameField("table"), socket("INDEX"), socket("COLUMN")]),

  define("number", COLOURS.math, VALUE, ["%1", numberField("NUMBER", 0)]),
  define("decimal", COLOURS.math, VALUE, [say("block-decimal"), numberField("NUMBER", 2)]),
  define("arithmetic", COLOURS.math, VALUE,
    operatorRow(["+", ["−", "-"], ["×", "*"], ["÷", "/"], [say("choice-remainder"), "%"]])),

  define("compare", COLOURS.logic, VALUE,
    operatorRow(["<", ">", ["=", "=="], ["≠", "!="], ["≤", "<="], ["≥", ">="]])),
  define("logic", COLOURS.logic, VALUE, operatorRow([[say("choice-and"), "and"], [say("choice-or"), "or"]])),
  define("not", COLOURS.logic, VALUE, [say("block-not"), socket("CONDITION")]),
  define("truth", COLOURS.logic, VALUE, ["%1", menu("TRUTH", [[say("choice-true"), "true"], [say("choice-false"), "false"]])]),

  define("if", COLOURS.control, STATEMENT, [say("block-if"), socket("CONDITION")], ["%1", stack("BODY")]),
  define("if_else", COLOURS.control, STATEMENT,
    [say("block-if"), socket("CONDITION")], ["%1", stack("BODY")], [say("block-else")], ["%1", stack("OTHERWISE")]),
  define("while", COLOURS.control, STATEMENT,
    [say("block-while"), socket("CONDITION")], ["%1", stack("BODY")]),
  define("jump", COLOURS.control, STATEMENT, ["%1", JUMP_MENU]),

  define("function", COLOURS.functions, STANDS_ALONE,
    [say("block-function"), nameField("function"), RESULT_TYPE_MENU],
    [say("block-needs"), stack("PARAMETERS", "parameter")],
    [say("block-does"), stack("BODY")]),
  define("parameter", COLOURS.functions, PARAMETER, [say("block-parameter"), TYPE_MENU, nameField("variable")]),
  define("return", COLOURS.functions, STATEMENT, [say("block-return"), socket("VALUE")]),
  defineCall("call", STATEMENT, say("block-call")),
  defineCall("result", VALUE, say("block-result")),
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

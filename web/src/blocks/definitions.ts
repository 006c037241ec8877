/** The blocks, and the toolbox that offers them. Saved work holds these type and field names. */
import * as Blockly from "blockly/core";

export const MOST_ARGUMENTS = 6;
const COLOURS = {
  start: "#b8620a",
  talk: "#1f7a8c",
  variables: "#c2500f",
  arrays: "#b03a62",
  math: "#3d8b37",
  logic: "#3566c4",
  control: "#9a6b00",
  functions: "#7b46c2",
};

type Part = Record<string, unknown>;
const value = (name: string): Part => ({ type: "input_value", name });
const body = (name: string, check = "statement"): Part => ({ type: "input_statement", name, check });
const menu = (name: string, options: (string | [string, string])[]): Part => ({
  type: "field_dropdown",
  name,
  options: options.map((option) => (typeof option === "string" ? [option, option] : option)),
});
const number = (name: string, initial: number, limits: Part): Part => ({
  type: "field_number",
  name,
  value: initial,
  max: 1e15,
  ...limits,
});
const size = (name: string): Part => number(name, 5, { min: 1, max: 1e6, precision: 1 });

/** Blockly keeps each kind of name in a list of its own. */
export const KINDS = {
  variable: ["", "score"],
  list: ["list", "numbers"],
  table: ["table", "board"],
  function: ["function", "myFunction"],
} as const;
const named = (kind: keyof typeof KINDS): Part => ({
  type: "field_variable",
  name: "NAME",
  variable: KINDS[kind][1],
  variableTypes: [KINDS[kind][0]],
  defaultType: KINDS[kind][0],
});

const TYPES: [string, string][] = [
  ["whole number", "int"],
  ["decimal", "float"],
  ["true or false", "bool"],
  ["letter", "char"],
  ["text", "string"],
];
const type = menu("TYPE", TYPES);

function define(name: string, colour: string, shape: Part, ...rows: [string, ...Part[]][]): Part {
  const messages = rows.flatMap(([message, ...parts], row): [string, unknown][] => [
    [`message${row}`, message],
    [`args${row}`, parts],
  ]);
  return { type: name, colour, inputsInline: true, ...shape, ...Object.fromEntries(messages) };
}

const STATEMENT = { previousStatement: "statement", nextStatement: "statement" };
const VALUE = { output: null };

const BLOCKS = [
  define("start", COLOURS.start, {}, ["when I press Run"], ["%1", body("BODY")]),
  define("output", COLOURS.talk, STATEMENT, [
    "print %1 %2",
    value("VALUE"),
    menu("WORD", [
      ["and end the line", "outputln"],
      ["and stay on the line", "output"],
    ]),
  ]),
  define("input", COLOURS.talk, STATEMENT, ["read into %1", named("variable")]),
  define("text", COLOURS.talk, VALUE, ["“%1”", { type: "field_input", name: "TEXT", text: "Hello!" }]),
  define("join", COLOURS.talk, VALUE, ["join %1 %2", value("LEFT"), value("RIGHT")]),
  define("declare", COLOURS.variables, STATEMENT, [
    "make %1 %2 = %3",
    type,
    named("variable"),
    value("VALUE"),
  ]),
  define("set", COLOURS.variables, STATEMENT, ["set %1 to %2", named("variable"), value("VALUE")]),
  define("get", COLOURS.variables, VALUE, ["%1", named("variable")]),
  define("declare_list", COLOURS.arrays, STATEMENT, [
    "make list %1 of %2 × %3",
    named("list"),
    size("SIZE"),
    type,
  ]),
  define("set_item", COLOURS.arrays, STATEMENT, [
    "set %1 item %2 to %3",
    named("list"),
    value("INDEX"),
    value("VALUE"),
  ]),
  define("item", COLOURS.arrays, VALUE, ["%1 item %2", named("list"), value("INDEX")]),
  define("declare_table", COLOURS.arrays, STATEMENT, [
    "make table %1 of %2 by %3 × %4",
    named("table"),
    size("SIZE"),
    size("COLUMNS"),
    type,
  ]),
  define("set_cell", COLOURS.arrays, STATEMENT, [
    "set %1 row %2 column %3 to %4",
    named("table"),
    value("INDEX"),
    value("COLUMN"),
    value("VALUE"),
  ]),
  define("cell", COLOURS.arrays, VALUE, [
    "%1 row %2 column %3",
    named("table"),
    value("INDEX"),
    value("COLUMN"),
  ]),
  define("number", COLOURS.math, VALUE, ["%1", number("NUMBER", 0, { min: -1e15 })]),
  define("decimal", COLOURS.math, VALUE, ["decimal %1", number("NUMBER", 2, { min: -1e15 })]),
  define("arithmetic", COLOURS.math, VALUE, [
    "%1 %2 %3",
    value("LEFT"),
    menu("OPERATOR", ["+", ["−", "-"], ["×", "*"], ["÷", "/"], ["remainder", "%"]]),
    value("RIGHT"),
  ]),
  define("compare", COLOURS.logic, VALUE, [
    "%1 %2 %3",
    value("LEFT"),
    menu("OPERATOR", ["<", ">", ["=", "=="], ["≠", "!="], ["≤", "<="], ["≥", ">="]]),
    value("RIGHT"),
  ]),
  define("logic", COLOURS.logic, VALUE, [
    "%1 %2 %3",
    value("LEFT"),
    menu("OPERATOR", ["and", "or"]),
    value("RIGHT"),
  ]),
  define("not", COLOURS.logic, VALUE, ["not %1", value("CONDITION")]),
  define("truth", COLOURS.logic, VALUE, ["%1", menu("TRUTH", ["true", "false"])]),
  define("if", COLOURS.control, STATEMENT, ["if %1", value("CONDITION")], ["%1", body("BODY")]),
  define(
    "if_else",
    COLOURS.control,
    STATEMENT,
    ["if %1", value("CONDITION")],
    ["%1", body("BODY")],
    ["else"],
    ["%1", body("OTHERWISE")],
  ),
  define("while", COLOURS.control, STATEMENT, ["repeat while %1", value("CONDITION")], ["%1", body("BODY")]),
  define("jump", COLOURS.control, STATEMENT, [
    "%1",
    menu("WORD", [
      ["break out of the loop", "break"],
      ["go to the next round", "continue"],
    ]),
  ]),
  define(
    "function",
    COLOURS.functions,
    {},
    ["function %1 gives %2", named("function"), menu("TYPE", [["nothing", "void"], ...TYPES])],
    ["needs %1", body("PARAMETERS", "parameter")],
    ["does %1", body("BODY")],
  ),
  define("parameter", COLOURS.functions, { previousStatement: "parameter", nextStatement: "parameter" }, [
    "a %1 called %2",
    type,
    named("variable"),
  ]),
  define("return", COLOURS.functions, STATEMENT, ["give back %1", value("VALUE")]),
  ...[STATEMENT, VALUE].map((shape) => {
    const count = menu(
      "COUNT",
      Array.from({ length: MOST_ARGUMENTS + 1 }, (_, index): [string, string] => [
        index === 1 ? "1 value" : `${index} values`,
        String(index),
      ]),
    );
    return define(
      shape === VALUE ? "result" : "call",
      COLOURS.functions,
      { ...shape, extensions: ["arguments"] },
      [`${shape === VALUE ? "result of" : "do"} %1 with %2`, named("function"), count],
    );
  }),
];

/** Gives a call as many sockets as its menu says. */
function argumentSockets(this: Blockly.Block): void {
  this.getField("COUNT")?.setValidator((count: string) => {
    for (let index = 0; index < MOST_ARGUMENTS; index++) {
      const name = `ARGUMENT${index}`;
      if (index >= Number(count)) this.removeInput(name, true);
      else if (!this.getInput(name)) this.appendValueInput(name);
    }
    return count;
  });
}

export function defineBlocks(): void {
  Blockly.Extensions.register("arguments", argumentSockets);
  // The keyboard plug-in brings in Blockly's standard blocks, and one of those has this name too.
  delete Blockly.Blocks.text;
  Blockly.defineBlocksWithJsonArray(BLOCKS);
}

type Item = Blockly.utils.toolbox.FlyoutItemInfo;

/** A block with a ready-made value in each socket that is named. */
function offer(name: string, sockets: Record<string, number | string> = {}): Item {
  const filler = (content: number | string): Blockly.serialization.blocks.State =>
    typeof content === "number"
      ? { type: "number", fields: { NUMBER: content } }
      : { type: "text", fields: { TEXT: content } };
  return {
    kind: "block",
    type: name,
    inputs: Object.fromEntries(
      Object.entries(sockets).map(([socket, content]) => [socket, { shadow: filler(content) }]),
    ),
  };
}

const maker = (kind: keyof typeof KINDS): Item => ({
  kind: "button",
  text: `New ${kind} name…`,
  callbackkey: kind,
});

const CATEGORIES: [string, string, Item[]][] = [
  [
    "Print and read",
    COLOURS.talk,
    [
      offer("output", { VALUE: "Hello!" }),
      offer("input"),
      offer("text"),
      offer("join", { LEFT: "Score: ", RIGHT: 7 }),
    ],
  ],
  [
    "Variables",
    COLOURS.variables,
    [maker("variable"), offer("declare", { VALUE: 0 }), offer("set", { VALUE: 1 }), offer("get")],
  ],
  ["Math", COLOURS.math, [offer("number"), offer("decimal"), offer("arithmetic", { LEFT: 1, RIGHT: 1 })]],
  [
    "Logic",
    COLOURS.logic,
    [offer("compare", { LEFT: 1, RIGHT: 2 }), offer("logic"), offer("not"), offer("truth")],
  ],
  ["If and repeat", COLOURS.control, [offer("if"), offer("if_else"), offer("while"), offer("jump")]],
  [
    "Arrays",
    COLOURS.arrays,
    [
      ...[
        maker("list"),
        offer("declare_list"),
        offer("set_item", { INDEX: 0, VALUE: 1 }),
        offer("item", { INDEX: 0 }),
      ],
      ...[
        maker("table"),
        offer("declare_table"),
        offer("set_cell", { INDEX: 0, COLUMN: 0, VALUE: 1 }),
        offer("cell", { INDEX: 0, COLUMN: 0 }),
      ],
    ],
  ],
  [
    "Functions",
    COLOURS.functions,
    [
      maker("function"),
      offer("function"),
      offer("parameter"),
      offer("return"),
      offer("call"),
      offer("result"),
    ],
  ],
];

export const TOOLBOX = {
  kind: "categoryToolbox",
  contents: CATEGORIES.map(([name, colour, contents]) => ({ kind: "category", name, colour, contents })),
};

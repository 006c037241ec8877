/** The drawers from which blocks are taken. */
import type * as Blockly from "blockly/core";
import { say } from "../locale/say";
import { literal, type SavedSocket } from "./literal";
import { COLOURS, type NameKind } from "./parts";

type Item = Blockly.utils.toolbox.FlyoutItemInfo;

/** A block, with a ready-made value in each socket that is named. */
function block(type: string, values: Record<string, number | string> = {}): Item {
  const inputs: Record<string, SavedSocket> = {};
  for (const [socket, value] of Object.entries(values)) {
    inputs[socket] = literal(value);
  }
  return { kind: "block", type, inputs };
}

/** `workspace.ts` says what these buttons do. */
function newNameButton(kind: NameKind): Item {
  return { kind: "button", text: say("new-name", { kind }), callbackkey: kind };
}

function drawer(name: string, colour: string, contents: Item[]): Blockly.utils.toolbox.ToolboxItemInfo {
  return { kind: "category", name, colour, contents };
}

export const TOOLBOX = {
  kind: "categoryToolbox",
  contents: [
    drawer(say("drawer-talk"), COLOURS.talk, [
      block("output", { VALUE: say("first-text") }),
      block("input"),
      block("text"),
      block("join", { LEFT: `${say("first-label")} `, RIGHT: 7 }),
    ]),
    drawer(say("drawer-variables"), COLOURS.variables, [
      newNameButton("variable"),
      block("declare", { VALUE: 0 }),
      block("set", { VALUE: 1 }),
      block("get"),
    ]),
    drawer(say("drawer-math"), COLOURS.math, [
      block("number"),
      block("decimal"),
      block("arithmetic", { LEFT: 1, RIGHT: 1 }),
    ]),
    drawer(say("drawer-logic"), COLOURS.logic, [
      block("compare", { LEFT: 1, RIGHT: 2 }),
      block("logic"),
      block("not"),
      block("truth"),
    ]),
    drawer(say("drawer-control"), COLOURS.control, [
      block("if"),
      block("if_else"),
      block("while"),
      block("jump"),
    ]),
    drawer(say("drawer-arrays"), COLOURS.arrays, [
      newNameButton("list"),
      block("declare_list"),
      block("set_item", { INDEX: 0, VALUE: 1 }),
      block("item", { INDEX: 0 }),
      newNameButton("table"),
      block("declare_table"),
      block("set_cell", { INDEX: 0, COLUMN: 0, VALUE: 1 }),
      block("cell", { INDEX: 0, COLUMN: 0 }),
    ]),
    drawer(say("drawer-functions"), COLOURS.functions, [
      newNameButton("function"),
      block("function"),
      block("parameter"),
      block("return"),
      block("call"),
      block("result"),
    ]),
  ],
};

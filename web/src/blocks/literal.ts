/** The ready-made values that sit in a socket until another block is dropped on them. */
import type * as Blockly from "blockly/core";

/** A socket's contents, as Blockly saves them. */
export type SavedSocket = Blockly.serialization.blocks.ConnectionState;

/** A socket that holds a number or a text. Blockly calls such a block a shadow. */
export function literal(value: number | string): SavedSocket {
  if (typeof value === "number") {
    return { shadow: { type: "number", fields: { NUMBER: value } } };
  }
  return { shadow: { type: "text", fields: { TEXT: value } } };
}

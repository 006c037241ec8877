/**
 * The blocks that a newcomer finds, as Blockly would save them. They say:
 *
 *     var int count = 3
 *     while (count > 0) {
 *         outputln(count)
 *         count = count - 1
 *     }
 *     outputln("Lift-off!")
 *
 * Each statement holds the one after it, so they are built here from the last to the first.
 */
import { literal, type SavedSocket } from "./literal";

const NAMES_COUNT = { NAME: { id: "count" } };
const VALUE_OF_COUNT = { block: { type: "get", fields: NAMES_COUNT } };

/** `count`, an operator and a number. */
function operationOnCount(type: string, operator: string, right: number): SavedSocket {
  const inputs = { LEFT: VALUE_OF_COUNT, RIGHT: literal(right) };
  return { block: { type, fields: { OPERATOR: operator }, inputs } };
}

const printLiftOff = { type: "output", inputs: { VALUE: literal("Lift-off!") } };
const countDown = {
  type: "set",
  fields: NAMES_COUNT,
  inputs: { VALUE: operationOnCount("arithmetic", "-", 1) },
};
const printCount = { type: "output", inputs: { VALUE: VALUE_OF_COUNT }, next: { block: countDown } };
const loop = {
  type: "while",
  inputs: { CONDITION: operationOnCount("compare", ">", 0), BODY: { block: printCount } },
  next: { block: printLiftOff },
};
const declareCount = {
  type: "declare",
  fields: NAMES_COUNT,
  inputs: { VALUE: literal(3) },
  next: { block: loop },
};
const start = { type: "start", x: 30, y: 30, deletable: false, inputs: { BODY: { block: declareCount } } };

export const WELCOME = {
  variables: [{ name: "count", id: "count" }],
  blocks: { blocks: [start] },
};

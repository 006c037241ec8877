/** The blocks that a newcomer finds: a countdown. */

const count = { NAME: { id: "count" } };
const get = { block: { type: "get", fields: count } };
const number = (value: number): object => ({ shadow: { type: "number", fields: { NUMBER: value } } });
const text = (value: string): object => ({ shadow: { type: "text", fields: { TEXT: value } } });
const operation = (type: string, operator: string, right: number): object => ({
  block: { type, fields: { OPERATOR: operator }, inputs: { LEFT: get, RIGHT: number(right) } },
});

const countDown = { type: "set", fields: count, inputs: { VALUE: operation("arithmetic", "-", 1) } };
const loop = {
  type: "while",
  inputs: {
    CONDITION: operation("compare", ">", 0),
    BODY: { block: { type: "output", inputs: { VALUE: get }, next: { block: countDown } } },
  },
  next: { block: { type: "output", inputs: { VALUE: text("Lift-off!") } } },
};
const declaration = { type: "declare", fields: count, inputs: { VALUE: number(3) }, next: { block: loop } };

export const WELCOME = {
  variables: [{ name: "count", id: "count" }],
  blocks: {
    blocks: [{ type: "start", x: 30, y: 30, deletable: false, inputs: { BODY: { block: declaration } } }],
  },
};

/** Draws polyc's errors and warnings. */
import type { Message } from "../server/types";
import { html } from "./dom";

const INPUT_HINT = "Type what the program should read in the Input box, then run it again.";

export function isError(message: Message): boolean {
  return message.severity === "error";
}

export function messageBox(message: Message): HTMLElement {
  let text = message.rendered;
  if (message.code === "end-of-input") {
    text += `\n\n${INPUT_HINT}`;
  }
  return html("pre", { class: `message ${message.severity}` }, text);
}

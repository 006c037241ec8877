/** Draws polyc's errors and warnings. */
import { say } from "../locale/say";
import type { Message } from "../server/types";
import { html } from "./dom";

const INPUT_HINT = say("run-needs-input");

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

/** A program's input box and its output. */
import { say } from "../locale/say";
import type { Reply } from "../server/api";
import type { Message } from "../server/types";
import { box, card, html, setChildren } from "./dom";
import { isError, messageBox } from "./messages";

const PIXELS_ABOVE_AN_ERROR = 8;

export function inputBox(onChange: () => void): HTMLTextAreaElement {
  const input = html("textarea", {
    "aria-label": say("input-hint"),
    placeholder: say("input-hint"),
    spellcheck: "false",
  });
  input.addEventListener("input", onChange);
  return input;
}

/** An error says for itself how the run ended, so it needs no remark. */
function closingRemark(result: Reply<"run">): string {
  if (result.messages.some(isError)) {
    return "";
  }
  return result.stopped ? say("run-stopped") : say("run-finished");
}

export class Console {
  readonly element: HTMLElement;
  readonly input: HTMLTextAreaElement;
  private readonly output = html("div", {
    class: "output",
    role: "log",
    tabindex: 0,
    "aria-label": say("output-hint"),
  });

  constructor(onInput: () => void) {
    this.input = inputBox(onInput);
    this.element = box("console", card("", say("input"), this.input), card("", say("output"), this.output));
    this.clear();
  }

  clear(): void {
    this.show("", [], say("run-not-yet"));
  }

  showRunning(): void {
    this.show("", [], say("run-running"));
  }

  showResult(result: Reply<"run">): void {
    const printed = result.compiles ? result.output : "";
    this.show(printed, result.messages, closingRemark(result));
  }

  /** Shows things in the order in which they came about: warnings, output, errors and a remark. */
  show(printed: string, messages: Message[], remark = ""): void {
    const warnings = messages.filter((message) => !isError(message)).map(messageBox);
    const errors = messages.filter(isError).map(messageBox);
    setChildren(this.output, [
      ...warnings,
      html("pre", { class: "printed" }, printed),
      ...errors,
      remark !== "" && html("p", { class: "remark" }, remark),
    ]);
    const firstError = errors[0];
    if (firstError) {
      this.output.scrollTop = firstError.offsetTop - PIXELS_ABOVE_AN_ERROR;
    } else {
      this.output.scrollTop = this.output.scrollHeight;
    }
  }
}

/** A program's input box and its output. */
import type { Message, RunResult } from "./api";
import { box, card, html, replace } from "./dom";

export function messageBoxes(messages: Message[]): HTMLElement[] {
  return messages.map(({ severity, code, rendered }) => {
    const hint =
      code === "end-of-input"
        ? "\n\nType what the program should read in the Input box, then run it again."
        : "";
    return html("pre", { class: `message ${severity}` }, rendered + hint);
  });
}

export function inputBox(onChange: () => void): HTMLTextAreaElement {
  const input = html("textarea", {
    "aria-label": "What the program reads",
    placeholder: "What the program reads",
    spellcheck: "false",
  });
  input.addEventListener("input", onChange);
  return input;
}

export class Console {
  readonly element: HTMLElement;
  readonly input: HTMLTextAreaElement;
  private readonly output = html("div", {
    class: "output",
    role: "log",
    tabindex: 0,
    "aria-label": "What the program prints",
  });

  constructor(onInput: () => void) {
    this.input = inputBox(onInput);
    this.element = box("console", card("", "Input", this.input), card("", "Output", this.output));
    this.clear();
  }

  clear(): void {
    this.show("", [], "Press Run to see what the program prints.");
  }

  show(printed: string, messages: Message[], remark = ""): void {
    const [warnings, errors] = [
      messages.filter(({ severity }) => severity === "warning"),
      messages.filter(({ severity }) => severity === "error"),
    ];
    const [text, errorBoxes] = [html("pre", { class: "printed" }, printed), messageBoxes(errors)];
    replace(this.output, [
      ...messageBoxes(warnings),
      text,
      ...errorBoxes,
      remark && html("p", { class: "remark" }, remark),
    ]);
    this.output.scrollTop = errorBoxes[0] ? errorBoxes[0].offsetTop - 8 : this.output.scrollHeight;
  }

  showResult(result: RunResult): void {
    const hasFailed = result.messages.some(({ severity }) => severity === "error");
    this.show(
      result.compiles ? result.output : "",
      result.messages,
      hasFailed ? "" : result.stopped ? "Stopped." : "Finished.",
    );
  }
}

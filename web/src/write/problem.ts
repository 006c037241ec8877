/** The line under the editor that names the program's first problem. A click on it goes there. */
import type { Editor } from "../editor/editor";
import { say } from "../locale/say";
import type { Message } from "../server/types";
import { button, html, setChildren } from "../widgets/dom";
import { isError } from "../widgets/messages";

function summary(problem: Message): string {
  const place = problem.labels[0];
  const headline = place
    ? say("problem-on-line", { line: String(place.line), problem: problem.message })
    : problem.message;
  const advice = problem.help[0] ?? place?.message;
  return advice ? `${headline} — ${advice}` : headline;
}

export class ProblemLine {
  readonly element = html("div", { class: "problem", "aria-live": "polite" });

  constructor(private readonly editor: Editor) {}

  /** Shows the first error, or if there is none, the first warning. */
  show(messages: Message[]): void {
    const problem = messages.find(isError) ?? messages[0];
    if (!problem) {
      setChildren(this.element, []);
      return;
    }
    const link = button(summary(problem), () => this.goTo(problem), { class: problem.severity });
    setChildren(this.element, [link]);
  }

  private goTo(problem: Message): void {
    const place = problem.labels[0];
    if (place) {
      this.editor.goTo(place);
    }
  }
}

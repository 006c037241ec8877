/**
 * The line under the editor that names the program's first problem. A click on it goes there,
 * and a click on the button beside it applies its fix.
 */
import type { Editor } from "../editor/editor";
import { say } from "../locale/say";
import type { Edit, Message } from "../server/types";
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
    setChildren(this.element, problem.fix ? [link, this.fixButton(problem.fix)] : [link]);
  }

  private fixButton(fix: Edit[]): HTMLElement {
    // The edits count from the text as it is now, and would spoil one that has been typed in since.
    const checkedText = this.editor.text;
    const apply = (): void => {
      if (this.editor.text === checkedText) {
        this.editor.applyFix(fix);
      }
    };
    return button(say("problem-fix"), apply, { class: "fix" });
  }

  private goTo(problem: Message): void {
    const place = problem.labels[0];
    if (place) {
      this.editor.goTo(place);
    }
  }
}

/** The panel that steps through a recording of a run, forward and back. */
import { ask, latestOnly, type Message, type Program, type Recording } from "./api";
import type { Console } from "./console";
import { box, button, html, replace, select, setOptions } from "./dom";
import type { Editor } from "./editor";
import { Listing } from "./listing";
import { drawVariables } from "./variables";

export class Stepper {
  readonly element: HTMLElement;
  private readonly latest = latestOnly();
  private readonly listing = new Listing();
  private readonly variables = html("div", {
    class: "variables",
    tabindex: 0,
    role: "group",
    "aria-label": "Variables and calls",
  });
  private readonly timeline = html("input", {
    type: "range",
    class: "grow",
    min: 0,
    value: 0,
    "aria-label": "Timeline",
  });
  private readonly stride = select("Step size", () => undefined);
  private readonly status = html("p", { class: "status", "aria-live": "polite" });
  private recording: (Recording & { messages: Message[] }) | undefined;
  private recorded = "";
  private position = 0;

  constructor(
    private readonly editor: Editor,
    private readonly console: Console,
  ) {
    setOptions(
      this.stride,
      [
        ["line", "by line"],
        ["quadruple", "by quadruple"],
      ],
      "line",
    );
    this.timeline.addEventListener("input", () => this.goTo(this.timeline.valueAsNumber));
    const controls = [
      button("◀ Back", () => this.goTo(this.neighbour(-1))),
      button("Forward ▶", () => this.goTo(this.neighbour(1)), { class: "main" }),
    ];
    this.element = box(
      "panel",
      box("bar", ...controls, this.stride, this.timeline),
      this.status,
      box("stepping", this.listing.element, this.variables),
    );
  }

  /** Keeps its place for as long as the program, its input and its world stay the same. */
  async record(program: Program): Promise<void> {
    const question = JSON.stringify(program);
    if (this.recording && question === this.recorded) {
      // An answer for an edit that has since been undone may still be on its way.
      void this.latest(Promise.resolve());
      return this.goTo(this.position);
    }
    const answer = await this.latest(ask("step", program));
    if (!answer || this.element.hidden) return;
    this.recorded = question;
    this.recording = answer.compiles ? answer : undefined;
    this.listing.show(this.recording?.quadruples ?? []);
    this.timeline.max = String(Math.max(0, (this.recording?.steps.length ?? 0) - 1));
    replace(this.variables, []);
    this.status.textContent = "Fix the error, and then you can step through the program.";
    this.console.show("", answer.messages);
    this.position = 0;
    this.goTo(0);
  }

  /** The first step of the next or the previous line. A call starts a new line, even on the same one. */
  private neighbour(direction: 1 | -1): number {
    const steps = this.recording?.steps ?? [];
    const startsLine = (index: number): boolean =>
      steps[index]?.line !== steps[index - 1]?.line || steps[index]?.depth !== steps[index - 1]?.depth;
    let next = this.position + direction;
    while (this.stride.value === "line" && next > 0 && next < steps.length - 1 && !startsLine(next))
      next += direction;
    return Math.max(0, Math.min(next, steps.length - 1));
  }

  private goTo(position: number): void {
    const { recording } = this;
    const step = recording?.steps[position];
    if (!recording || !step) return;
    replace(this.variables, drawVariables(recording, step, recording.steps[this.position]));
    this.position = position;
    this.timeline.value = String(position);
    this.listing.light([step.quadruple]);
    // Lighting a line scrolls to it, which must not happen under somebody who is typing.
    if (!this.editor.element.contains(document.activeElement))
      this.editor.light(recording.quadruples[step.quadruple]?.span);
    const isLast = position === recording.steps.length - 1;
    const ending = recording.isCut
      ? "The recording stops here. Press Run to see the rest."
      : "This is the last step.";
    const next = step.line > 0 ? `Line ${step.line} is next.` : "";
    const operands = step.operands.length > 0 && html("code", {}, [...new Set(step.operands)].join(", "));
    replace(this.status, [
      html("b", {}, `Step ${position + 1} of ${recording.steps.length}. `),
      isLast ? ending : next,
      " ",
      operands,
    ]);
    const printed = new TextDecoder().decode(
      new TextEncoder().encode(recording.output).subarray(0, step.printed),
    );
    this.console.show(
      isLast ? recording.output : printed,
      isLast ? recording.messages : [],
      printed || isLast ? "" : "Nothing printed so far.",
    );
  }
}

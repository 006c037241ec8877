/** The panel that steps through a recording of a run, forward and back. */
import { clamp } from "../clamp";
import type { Editor } from "../editor/editor";
import { say } from "../locale/say";
import { ask } from "../server/api";
import { LatestOnly } from "../server/latest";
import type { Message, Recording, RunRequest, Step } from "../server/types";
import type { Console } from "../widgets/console";
import { box, button, html, select, setChildren, setOptions } from "../widgets/dom";
import { Listing } from "../widgets/listing";
import { drawVariables } from "./variables";

const STEP_SIZES = [
  { value: "line", label: say("step-by-line") },
  { value: "quadruple", label: say("step-by-quadruple") },
];

/** A call or a return starts a new line, even if the line's number stays the same. */
function startsLine(steps: Step[], position: number): boolean {
  const step = steps[position];
  const previous = steps[position - 1];
  return step?.line !== previous?.line || step?.depth !== previous?.depth;
}

/** The server counts what has been printed in bytes of UTF-8. */
function printedBefore(step: Step, wholeOutput: string): string {
  const bytes = new TextEncoder().encode(wholeOutput);
  return new TextDecoder().decode(bytes.subarray(0, step.printed));
}

function whatComesNext(recording: Recording, step: Step, isLast: boolean): string {
  if (isLast) {
    return recording.isCut ? say("step-cut") : say("step-last");
  }
  // A quadruple that has no place in the source is on line 0.
  return step.line > 0 ? say("step-next-line", { line: String(step.line) }) : "";
}

export class Stepper {
  readonly element: HTMLElement;
  private readonly latest = new LatestOnly();
  private readonly listing = new Listing();
  private readonly variables = html("div", {
    class: "variables",
    tabindex: 0,
    role: "group",
    "aria-label": say("step-variables-and-calls"),
  });
  private readonly timeline = html("input", {
    type: "range",
    class: "grow",
    min: 0,
    value: 0,
    "aria-label": say("step-timeline"),
  });
  private readonly stepSize = select(say("step-size"));
  private readonly status = html("p", { class: "status", "aria-live": "polite" });
  private recording: Recording | undefined;
  /** The warnings of the recorded run, and the error that ended it. */
  private messages: Message[] = [];
  /** The request that was recorded, as JSON, which is easy to compare with the next. */
  private recordedRequest = "";
  /** The index of the step that is shown. */
  private position = 0;

  constructor(
    private readonly editor: Editor,
    private readonly console: Console,
  ) {
    setOptions(this.stepSize, STEP_SIZES, "line");
    this.timeline.addEventListener("input", () => this.goTo(this.timeline.valueAsNumber));
    const back = button(`◀ ${say("step-back")}`, () => this.move(-1));
    const forward = button(`${say("step-forward")} ▶`, () => this.move(1), { class: "main" });
    this.element = box(
      "panel",
      box("bar", back, forward, this.stepSize, this.timeline),
      this.status,
      box("stepping", this.listing.element, this.variables),
    );
  }

  /** Records a run. The panel keeps its place if the program, its input and its world are as before. */
  async record(request: RunRequest): Promise<void> {
    const requestAsJson = JSON.stringify(request);
    if (this.recording && requestAsJson === this.recordedRequest) {
      // The reply for an edit that has since been undone may still be on its way.
      this.latest.dropPending();
      this.goTo(this.position);
      return;
    }
    const reply = await this.latest.wait(ask("step", request));
    if (!reply || this.element.hidden) {
      return;
    }
    this.recordedRequest = requestAsJson;
    this.messages = reply.messages;
    this.position = 0;
    if (reply.compiles) {
      this.showRecording(reply);
    } else {
      this.showErrors();
    }
  }

  private showRecording(recording: Recording): void {
    this.recording = recording;
    this.listing.show(recording.quadruples);
    this.timeline.max = String(Math.max(0, recording.steps.length - 1));
    if (recording.steps.length > 0) {
      this.goTo(0);
    } else {
      this.showNoStep();
    }
  }

  private showErrors(): void {
    this.recording = undefined;
    this.listing.show([]);
    this.timeline.max = "0";
    this.showNoStep();
  }

  /** The program does not compile, or failed before its first step. */
  private showNoStep(): void {
    setChildren(this.variables, []);
    this.status.textContent = say("step-fix-first");
    this.console.show("", this.messages);
  }

  /** Moves by one quadruple, or to the first step of the next or the previous line. */
  private move(direction: 1 | -1): void {
    const steps = this.recording?.steps ?? [];
    const last = steps.length - 1;
    let position = this.position + direction;
    if (this.stepSize.value === "line") {
      while (position > 0 && position < last && !startsLine(steps, position)) {
        position += direction;
      }
    }
    this.goTo(clamp(position, 0, last));
  }

  private goTo(position: number): void {
    const recording = this.recording;
    const step = recording?.steps[position];
    if (!recording || !step) {
      return;
    }
    const stepShownBefore = recording.steps[this.position];
    this.position = position;
    this.timeline.value = String(position);
    setChildren(this.variables, drawVariables(recording, step, stepShownBefore));
    this.listing.light([step.quadruple]);
    // Lighting a line scrolls to it, which must not happen under somebody who is typing.
    if (!this.editor.hasFocus) {
      this.editor.light(recording.quadruples[step.quadruple]?.span);
    }
    const isLast = position === recording.steps.length - 1;
    this.showStatus(recording, step, isLast);
    this.showOutput(recording, step, isLast);
  }

  private showStatus(recording: Recording, step: Step, isLast: boolean): void {
    // `x * x` reads one variable twice, which is worth saying only once.
    const operands = [...new Set(step.operands)];
    setChildren(this.status, [
      html(
        "b",
        {},
        say("step-position", { step: String(this.position + 1), steps: String(recording.steps.length) }),
        " ",
      ),
      whatComesNext(recording, step, isLast),
      " ",
      operands.length > 0 && html("code", {}, operands.join(", ")),
    ]);
  }

  private showOutput(recording: Recording, step: Step, isLast: boolean): void {
    if (isLast) {
      this.console.show(recording.output, this.messages);
      return;
    }
    const printed = printedBefore(step, recording.output);
    this.console.show(printed, [], printed === "" ? say("step-nothing-printed") : "");
  }
}

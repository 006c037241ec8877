/** A pair of buttons that start and stop a run on the server. */
import { say } from "../locale/say";
import { ask } from "../server/api";
import { sleep } from "../sleep";
import { button } from "./dom";

const RETRY_MILLISECONDS = 200;

/** `crypto.randomUUID` would do, but browsers withhold it on a classroom's plain HTTP. */
function newRunId(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

export class Runner {
  readonly runButton: HTMLButtonElement;
  readonly stopButton: HTMLButtonElement;
  /** The name by which the server knows the run in progress, if there is one. */
  private runId: string | undefined;

  /** `work` must pass the id on to the server, or the run cannot be stopped. */
  constructor(
    label: string,
    private readonly work: (id: string) => Promise<void>,
  ) {
    this.runButton = button(`▶ ${label}`, () => this.run(), { class: "go", title: "Ctrl+Enter" });
    this.stopButton = button(`■ ${say("stop")}`, () => this.stop(), {
      class: "stop",
      "aria-disabled": "true",
    });
  }

  async run(): Promise<void> {
    if (this.runId !== undefined) {
      return;
    }
    const id = newRunId();
    this.setRunId(id);
    try {
      await this.work(id);
    } finally {
      this.setRunId(undefined);
    }
  }

  /** The request to stop can overtake the request to run, so it is repeated until the run is found. */
  async stop(): Promise<void> {
    const id = this.runId;
    if (id === undefined) {
      return;
    }
    while (id === this.runId) {
      const { found } = await ask("stop", { id });
      if (found) {
        return;
      }
      await sleep(RETRY_MILLISECONDS);
    }
  }

  private setRunId(id: string | undefined): void {
    this.runId = id;
    const isRunning = id !== undefined;
    // The buttons only look disabled, because a truly disabled one would lose the keyboard's focus.
    this.runButton.ariaDisabled = String(isRunning);
    this.stopButton.ariaDisabled = String(!isRunning);
  }
}

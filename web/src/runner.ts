/** A pair of buttons that start and stop something on the server. */
import { ask } from "./api";
import { button } from "./dom";

const RETRY_MILLISECONDS = 200;

export class Runner {
  readonly buttons: [run: HTMLButtonElement, stop: HTMLButtonElement];
  private id: string | undefined;

  /** `work` must pass the id on to the server. */
  constructor(
    label: string,
    private readonly work: (id: string) => Promise<void>,
  ) {
    const run = button(`▶ ${label}`, () => this.run(), { class: "go", title: "Ctrl+Enter" });
    this.buttons = [run, button("■ Stop", () => this.stop(), { class: "stop", "aria-disabled": "true" })];
  }

  async run(): Promise<void> {
    if (this.id !== undefined) return;
    // `randomUUID` is missing on a classroom's plain HTTP.
    const id = crypto.getRandomValues(new Uint32Array(4)).join("-");
    this.setRunning(id);
    await this.work(id).finally(() => this.setRunning(undefined));
  }

  /** The request to stop can overtake the request to run, so it is repeated until that is found. */
  async stop(): Promise<void> {
    const id = this.id;
    while (id !== undefined && id === this.id && !(await ask("stop", { id })).found) {
      await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
    }
  }

  /** A truly disabled button would lose the keyboard's focus. */
  private setRunning(id: string | undefined): void {
    this.id = id;
    this.buttons[0].ariaDisabled = String(id !== undefined);
    this.buttons[1].ariaDisabled = String(id === undefined);
  }
}

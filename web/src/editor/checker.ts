/** Compiles a program soon after each change, and underlines what is wrong with it. */
import { ask, type Reply } from "../server/api";
import { LatestOnly } from "../server/latest";
import type { Program } from "../server/types";
import type { Editor } from "./editor";

const PAUSE_MILLISECONDS = 250;

export class Checker {
  private readonly latest = new LatestOnly();
  private timer: number | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly currentProgram: () => Program,
    private readonly onResult?: (compilation: Reply<"compile">) => void,
  ) {}

  /** Checks when there is a pause in the typing. */
  checkSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.checkNow(), PAUSE_MILLISECONDS);
  }

  checkNow(): void {
    clearTimeout(this.timer);
    void this.check();
  }

  private async check(): Promise<void> {
    const { language, source, optimise } = this.currentProgram();
    const compilation = await this.latest.wait(ask("compile", { language, source, optimise }));
    // If the text has changed meanwhile, the messages would point at the wrong places.
    if (!compilation || source !== this.currentProgram().source) {
      return;
    }
    this.editor.underline(compilation.messages);
    this.onResult?.(compilation);
  }
}

/** Compiles a program soon after each change, and underlines what is wrong with it. */
import { ask, type Compilation, latestOnly, type Program } from "./api";
import type { Editor } from "./editor";

const PAUSE_MILLISECONDS = 250;

export class Checker {
  private readonly latest = latestOnly();
  private timer: number | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly program: () => Program,
    private readonly onResult?: (compilation: Compilation) => void,
  ) {}

  /** Waits for a pause in the typing. */
  soon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.now(), PAUSE_MILLISECONDS);
  }

  now(): void {
    clearTimeout(this.timer);
    const { language, source, optimise } = this.program();
    void this.latest(ask("compile", { language, source, optimise })).then((compilation) => {
      if (!compilation || source !== this.program().source) return;
      this.editor.underline(compilation.messages);
      this.onResult?.(compilation);
    });
  }
}

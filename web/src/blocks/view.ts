/** The view in which Codecraft is built from blocks. */
import * as Blockly from "blockly/core";
import { Checker } from "../editor/checker";
import { Editor } from "../editor/editor";
import { say } from "../locale/say";
import { ask } from "../server/api";
import type { Language, Message, RunRequest } from "../server/types";
import { Console } from "../widgets/console";
import { box, button, card, html, spacer } from "../widgets/dom";
import { Runner } from "../widgets/runner";
import { load, save, type Work } from "../work/storage";
import { generate } from "./generator";
import { WELCOME } from "./welcome";
import { createWorkspace } from "./workspace";

export class BlocksView {
  private readonly editor = new Editor({
    label: say("blocks-editor-label"),
    isReadOnly: true,
    onRun: () => void this.runner.run(),
  });
  private readonly console = new Console(() => this.saveWork());
  private readonly checker = new Checker(
    this.editor,
    () => this.program(),
    (compilation) => this.showProblems(compilation.messages),
  );
  private readonly runner: Runner = new Runner(say("run"), (id) => this.run(id));
  private readonly workspace: Blockly.WorkspaceSvg;
  /** Whether the blocks have been run since they last changed. */
  private hasRun = false;

  /** Builds the view in `element`, which must be on the page already, for Blockly to measure it. */
  constructor(
    element: HTMLElement,
    private readonly codecraft: Language,
    onEditAsText: (work: Work) => void,
  ) {
    const canvas = box("card canvas");
    const editButton = button(say("blocks-edit-as-text"), () => onEditAsText(this.work()));
    const toolbar = box("bar", this.runner.runButton, this.runner.stopButton, spacer(), editButton);
    const code = card("source", say("blocks-code"), this.editor.element);
    // The keyboard plug-in lists its keys in the element with this id when / is pressed.
    const shortcuts = html("div", { id: "shortcuts" });
    element.append(canvas, box("column", toolbar, code, this.console.element), shortcuts);

    this.workspace = createWorkspace(canvas);
    const saved = load("blocks");
    Blockly.serialization.workspaces.load(saved?.workspace ?? WELCOME, this.workspace);
    this.console.input.value = saved?.input ?? "";
    this.workspace.addChangeListener((event) => {
      // A click or a scroll changes no block.
      if (!event.isUiEvent) {
        this.showCode();
        this.saveWork();
      }
    });
    this.showCode();
  }

  private work(): Work {
    return { source: this.editor.text, input: this.console.input.value };
  }

  private program(): RunRequest {
    return { language: this.codecraft.name, ...this.work() };
  }

  private saveWork(): void {
    const workspace = Blockly.serialization.workspaces.save(this.workspace);
    save("blocks", { workspace, input: this.console.input.value });
  }

  private showCode(): void {
    const source = generate(this.workspace, this.codecraft.keywords);
    if (source === this.editor.text) {
      return;
    }
    this.editor.open(source, this.codecraft);
    this.hasRun = false;
    this.console.clear();
    this.checker.checkNow();
  }

  private showProblems(messages: Message[]): void {
    // A late reply from the checker must not wipe the output of a run.
    if (messages.length > 0 && !this.hasRun) {
      this.console.show("", messages);
    }
  }

  private async run(id: string): Promise<void> {
    this.hasRun = true;
    this.console.showRunning();
    const result = await ask("run", { ...this.program(), id });
    this.console.showResult(result);
  }
}

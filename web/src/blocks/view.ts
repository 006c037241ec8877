/** The view in which Codecraft is built from blocks. */
import { KeyboardNavigation } from "@blockly/keyboard-navigation";
import * as Blockly from "blockly/core";
import * as English from "blockly/msg/en";
import { ask, type Language, type Program } from "../api";
import { Checker } from "../checker";
import { Console } from "../console";
import { box, button, card, html } from "../dom";
import { Editor } from "../editor";
import { Runner } from "../runner";
import { load, save, type Work } from "../storage";
import { defineBlocks, KINDS, TOOLBOX } from "./definitions";
import { generate } from "./generator";
import { WELCOME } from "./welcome";

/** Leaves the keys to the plug-in, whose own `registerNavigationDeferringToolbox` recurses without end. */
class QuietToolbox extends Blockly.Toolbox {
  protected override onKeyDown_(): void {}
}

function createWorkspace(canvas: HTMLElement): Blockly.WorkspaceSvg {
  Blockly.setLocale(English as unknown as Record<string, string>);
  defineBlocks();
  KeyboardNavigation.registerKeyboardNavigationStyles();
  KeyboardNavigation.registerFlyoutCursor();
  Blockly.registry.register(Blockly.registry.Type.TOOLBOX, Blockly.registry.DEFAULT, QuietToolbox, true);
  const zoom = { controls: true, startScale: 0.9 };
  const workspace = Blockly.inject(canvas, {
    toolbox: TOOLBOX,
    renderer: "zelos",
    media: "media/",
    sounds: false,
    zoom,
    move: { wheel: true, scrollbars: true },
  });
  new KeyboardNavigation(workspace);
  // Greys the blocks that are lying loose, and so are not part of the program.
  workspace.addChangeListener(Blockly.Events.disableOrphans);
  for (const [kind, [type]] of Object.entries(KINDS)) {
    workspace.registerButtonCallback(kind, () =>
      Blockly.Variables.createVariableButtonHandler(workspace, undefined, type),
    );
  }
  new ResizeObserver(() => canvas.offsetWidth > 0 && Blockly.svgResize(workspace)).observe(canvas);
  return workspace;
}

export class BlocksView {
  private readonly editor = new Editor({
    label: "The blocks as Codecraft",
    isReadOnly: true,
    onRun: () => void this.runner.run(),
  });
  private readonly console = new Console(() => this.store());
  private readonly checker = new Checker(
    this.editor,
    () => this.program(),
    ({ messages }) => {
      if (messages.length > 0 && !this.hasRun) this.console.show("", messages);
    },
  );
  private readonly runner: Runner = new Runner("Run", (id) => this.run(id));
  private readonly workspace: Blockly.WorkspaceSvg;
  /** Once these blocks have run, a late answer from the checker must not wipe their output. */
  private hasRun = false;

  constructor(
    element: HTMLElement,
    private readonly codecraft: Language,
    onEdit: (work: Work) => void,
  ) {
    const canvas = box("card canvas");
    const edit = button("Edit as text", () =>
      onEdit({ source: this.editor.text, input: this.console.input.value }),
    );
    const toolbar = box("bar", ...this.runner.buttons, html("span", { class: "grow" }), edit);
    // The keyboard plug-in lists its keys in the element with this id when / is pressed.
    element.append(
      canvas,
      box(
        "column",
        toolbar,
        card("source", "Your blocks in Codecraft", this.editor.element),
        this.console.element,
      ),
      html("div", { id: "shortcuts" }),
    );
    this.workspace = createWorkspace(canvas);
    const saved = load("blocks");
    Blockly.serialization.workspaces.load(saved?.workspace ?? WELCOME, this.workspace);
    this.console.input.value = saved?.input ?? "";
    this.workspace.addChangeListener((event) => {
      if (event.isUiEvent) return;
      this.showCode();
      this.store();
    });
    this.showCode();
  }

  private program(): Program {
    return { language: this.codecraft.name, source: this.editor.text, input: this.console.input.value };
  }

  private store(): void {
    save("blocks", {
      workspace: Blockly.serialization.workspaces.save(this.workspace),
      input: this.console.input.value,
    });
  }

  private showCode(): void {
    const source = generate(this.workspace, this.codecraft.keywords);
    if (source === this.editor.text) return;
    this.editor.open(source, this.codecraft);
    this.hasRun = false;
    this.console.clear();
    this.checker.now();
  }

  private async run(id: string): Promise<void> {
    this.hasRun = true;
    this.console.show("", [], "Running…");
    this.console.showResult(await ask("run", { ...this.program(), id }));
  }
}

/** Sets up Blockly's workspace: the canvas, its toolbox, and the keys that work on it. */
import { KeyboardNavigation } from "@blockly/keyboard-navigation";
import * as Blockly from "blockly/core";
import { blocklyWords } from "catalogues";
import { locale } from "../locale/choice";
import { defineBlocks } from "./definitions";
import { NAME_KINDS } from "./parts";
import { TOOLBOX } from "./toolbox";

/** The words of Blockly's own menus and questions. */
const BLOCKLY_WORDS = (await blocklyWords[locale]?.()) ?? {};

/**
 * A toolbox that leaves every key to the keyboard plug-in. The plug-in offers one like it, through
 * `registerNavigationDeferringToolbox`, but that function calls itself without end.
 */
class QuietToolbox extends Blockly.Toolbox {
  protected override onKeyDown_(): void {}
}

/** This must be done before there is a workspace. */
function prepareKeyboardPlugIn(): void {
  KeyboardNavigation.registerKeyboardNavigationStyles();
  KeyboardNavigation.registerFlyoutCursor();
  const mayReplace = true;
  Blockly.registry.register(
    Blockly.registry.Type.TOOLBOX,
    Blockly.registry.DEFAULT,
    QuietToolbox,
    mayReplace,
  );
}

function connectNewNameButtons(workspace: Blockly.WorkspaceSvg): void {
  for (const [kind, { type }] of Object.entries(NAME_KINDS)) {
    workspace.registerButtonCallback(kind, () => {
      Blockly.Variables.createVariableButtonHandler(workspace, undefined, type);
    });
  }
}

function followSizeOf(canvas: HTMLElement, workspace: Blockly.WorkspaceSvg): void {
  const observer = new ResizeObserver(() => {
    // While another view is shown, the canvas has no size at all.
    if (canvas.offsetWidth > 0) {
      Blockly.svgResize(workspace);
    }
  });
  observer.observe(canvas);
}

export function createWorkspace(canvas: HTMLElement): Blockly.WorkspaceSvg {
  Blockly.setLocale(BLOCKLY_WORDS);
  defineBlocks();
  prepareKeyboardPlugIn();
  const workspace = Blockly.inject(canvas, {
    toolbox: TOOLBOX,
    renderer: "zelos",
    media: "media/",
    sounds: false,
    zoom: { controls: true, startScale: 0.9 },
    move: { wheel: true, scrollbars: true },
  });
  // The plug-in attaches itself to the workspace.
  new KeyboardNavigation(workspace);
  // This greys the blocks that are lying loose, and so are not part of the program.
  workspace.addChangeListener(Blockly.Events.disableOrphans);
  connectNewNameButtons(workspace);
  followSizeOf(canvas, workspace);
  return workspace;
}

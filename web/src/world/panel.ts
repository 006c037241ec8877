/** The panel in which Doggy's world is built, and his walk is watched. */
import { clamp } from "../clamp";
import { say } from "../locale/say";
import { ask } from "../server/api";
import type { Grid, Walk } from "../server/types";
import { box, button, html } from "../widgets/dom";
import { chooseFile, download } from "../widgets/files";
import { notifyWithUndo } from "../widgets/notice";
import { Board } from "./board";
import {
  BONE,
  LARGEST_SIDE,
  neighbour,
  placeDoggy,
  resized,
  rowCount,
  type Side,
  SIDES,
  toggle,
  toggleWall,
  withoutWalls,
} from "./grid";
import { WalkPlayer } from "./walk";

const TOOLS = ["Walls", "Bones", "Doggy"] as const;
type Tool = (typeof TOOLS)[number];

const TOOL_LABELS: Record<Tool, string> = {
  Walls: say("world-walls"),
  Bones: say("world-bones"),
  Doggy: say("doggy"),
};
const TOOL_HINTS: Record<Tool, string> = {
  Walls: say("world-walls-hint"),
  Bones: say("world-bones-hint"),
  Doggy: say("world-doggy-hint"),
};
const KEYS_HINT = say("world-keys-hint");

const ARROW_KEYS: Record<string, Side> = {
  ArrowRight: "east",
  ArrowDown: "south",
  ArrowLeft: "west",
  ArrowUp: "north",
};

function sizeField(label: string): HTMLInputElement {
  return html("input", { type: "number", min: 1, max: LARGEST_SIDE, "aria-label": label });
}

/** The allowed size that is nearest to whatever has been typed. */
function sizeIn(field: HTMLInputElement): number {
  const typed = field.valueAsNumber;
  return Number.isNaN(typed) ? 1 : clamp(Math.round(typed), 1, LARGEST_SIDE);
}

export class WorldPanel {
  readonly element: HTMLElement;
  private readonly board: Board;
  private readonly player: WalkPlayer;
  private readonly status = html("p", { class: "status", "aria-live": "polite" });
  private readonly columnsField = sizeField(say("world-columns"));
  private readonly rowsField = sizeField(say("world-rows"));
  private readonly toolButtons = new Map<Tool, HTMLButtonElement>();
  private tool: Tool = "Walls";
  /** The world as it was built. A walk never changes it. */
  private grid: Grid;
  /** The cell that the keys work on. */
  private cursor = 0;

  constructor(
    defaultWorld: Grid,
    private readonly onChange: (grid: Grid) => void,
  ) {
    this.grid = defaultWorld;
    this.board = new Board(defaultWorld, `${say("world-label")} ${KEYS_HINT}`);
    this.player = new WalkPlayer(this.board);
    for (const tool of TOOLS) {
      const toolButton = button(TOOL_LABELS[tool], () => this.chooseTool(tool));
      this.toolButtons.set(tool, toolButton);
    }
    const topBar = box(
      "bar",
      box("segments", ...this.toolButtons.values()),
      box("size", this.columnsField, "×", this.rowsField),
      button(say("world-clear"), () => this.editWithUndo(withoutWalls(this.grid), say("world-cleared"))),
      button(say("world-reset"), () => this.editWithUndo(defaultWorld, say("world-is-reset"))),
    );
    const bottomBar = box(
      "bar",
      button(`↺ ${say("world-rewind")}`, () => this.show(this.grid)),
      html("label", { class: "grow" }, say("world-speed"), this.player.speedSlider),
      button(say("world-load"), () => this.loadFile()),
      button(say("world-save"), () => this.saveFile()),
    );
    this.element = box("panel", topBar, this.status, this.board.element, bottomBar);
    this.addListeners();
    this.chooseTool("Walls");
  }

  /** Shows a world as it is before any walk. */
  show(grid: Grid): void {
    this.stopWalk();
    this.grid = grid;
    this.cursor = Math.min(this.cursor, grid.cells.length - 1);
    this.board.draw(grid);
    this.columnsField.value = String(grid.columns);
    this.rowsField.value = String(rowCount(grid));
  }

  /** Says whether the walk was shown to its end, and not stopped. */
  async playWalk(walk: Walk, hitWall: boolean): Promise<boolean> {
    this.show(this.grid);
    this.status.textContent = say("world-walking");
    const hasArrived = await this.player.play(this.grid, walk);
    if (hasArrived) {
      const summary = say("world-summary", { steps: walk.moves, bones: walk.bones });
      this.status.textContent = hitWall ? `${say("world-hit-wall")} ${summary}` : summary;
    }
    return hasArrived;
  }

  stopWalk(): void {
    this.player.stop();
    this.status.textContent = TOOL_HINTS[this.tool];
  }

  private chooseTool(chosen: Tool): void {
    this.tool = chosen;
    for (const [tool, toolButton] of this.toolButtons) {
      toolButton.ariaPressed = String(tool === chosen);
    }
    this.status.textContent = TOOL_HINTS[chosen];
  }

  private edit(grid: Grid): void {
    this.show(grid);
    this.onChange(grid);
  }

  /** This is for an edit that could lose a lot of work. */
  private editWithUndo(grid: Grid, notice: string): void {
    const before = this.grid;
    this.edit(grid);
    notifyWithUndo(notice, () => this.edit(before));
  }

  private addListeners(): void {
    const picture = this.board.element;
    picture.addEventListener("click", (event) => this.onClick(event));
    picture.addEventListener("mousemove", (event) => this.onMouseMove(event));
    picture.addEventListener("mouseleave", () => this.board.hidePointer());
    picture.addEventListener("blur", () => this.board.hidePointer());
    picture.addEventListener("keydown", (event) => this.onKeyDown(event));
    // The Tab key that brings the focus here is released here, so this also greets a newcomer.
    picture.addEventListener("keyup", () => {
      this.board.showPointer(this.cursor, SIDES);
      this.status.textContent = KEYS_HINT;
    });
    this.columnsField.addEventListener("change", () => this.resize());
    this.rowsField.addEventListener("change", () => this.resize());
  }

  private onClick(event: MouseEvent): void {
    const spot = this.board.spotAt(event);
    if (!spot) {
      return;
    }
    this.cursor = spot.cell;
    switch (this.tool) {
      case "Walls":
        this.edit(toggleWall(this.grid, spot.cell, spot.side));
        break;
      case "Bones":
        this.edit(toggle(this.grid, spot.cell, BONE));
        break;
      case "Doggy":
        this.edit(placeDoggy(this.grid, spot.cell));
        break;
    }
  }

  private onMouseMove(event: MouseEvent): void {
    const spot = this.board.spotAt(event);
    if (spot) {
      this.board.showPointer(spot.cell, this.tool === "Walls" ? [spot.side] : SIDES);
    } else {
      this.board.hidePointer();
    }
  }

  private onKeyDown(event: KeyboardEvent): void {
    const side = ARROW_KEYS[event.key];
    // Ctrl+B and Ctrl+D belong to the browser.
    const letter = event.ctrlKey || event.metaKey ? undefined : event.key.toLowerCase();
    if (side && event.shiftKey) {
      this.edit(toggleWall(this.grid, this.cursor, side));
    } else if (side) {
      this.cursor = neighbour(this.grid, this.cursor, side) ?? this.cursor;
    } else if (letter === "b") {
      this.edit(toggle(this.grid, this.cursor, BONE));
    } else if (letter === "d") {
      this.edit(placeDoggy(this.grid, this.cursor));
    } else {
      return;
    }
    event.preventDefault();
  }

  private resize(): void {
    const columns = sizeIn(this.columnsField);
    const rows = sizeIn(this.rowsField);
    this.editWithUndo(resized(this.grid, columns, rows), say("world-resized", { columns, rows }));
  }

  private async loadFile(): Promise<void> {
    const file = await chooseFile(["world", "goal", "txt"]);
    const grid = await ask("world/read", file);
    this.editWithUndo(grid, say("world-loaded", { file: file.name }));
  }

  private async saveFile(): Promise<void> {
    const { text } = await ask("world/write", this.grid);
    download("maze.world", text);
  }
}

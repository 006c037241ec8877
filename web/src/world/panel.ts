/** The panel in which Doggy's world is built, and his walk is watched. */
import { ask, type Grid, type Walk } from "../api";
import { box, button, html, plural } from "../dom";
import { chooseFile, download } from "../files";
import { notify } from "../notice";
import { Board } from "./board";
import {
  BONE,
  LARGEST_SIDE,
  neighbour,
  placeDoggy,
  resized,
  rowsOf,
  type Side,
  SIDES,
  toggle,
  toggleWall,
  withoutWalls,
} from "./grid";

const TOOLS = {
  Walls: "Click between two cells to build a wall, or to take it away.",
  Bones: "Click a cell to put a bone there, or to take it away.",
  Doggy: "Click a cell to put Doggy there. Click him again to turn him.",
};
type Tool = keyof typeof TOOLS;

const KEYS = "Arrow keys move. Shift and an arrow builds a wall, B puts a bone, and D puts or turns Doggy.";
const ARROWS: Record<string, Side> = {
  ArrowRight: "east",
  ArrowDown: "south",
  ArrowLeft: "west",
  ArrowUp: "north",
};

export class WorldPanel {
  readonly element: HTMLElement;
  private readonly board: Board;
  private readonly status = html("p", { class: "status", "aria-live": "polite" });
  private readonly speed = html("input", { type: "range", min: 0, max: 7, value: 2, "aria-label": "Speed" });
  private readonly sizes = ["Columns", "Rows"].map((label) =>
    html("input", { type: "number", min: 1, max: LARGEST_SIDE, "aria-label": label }),
  );
  private readonly tools = (Object.keys(TOOLS) as Tool[]).map((tool) =>
    button(tool, () => this.choose(tool)),
  );
  private tool: Tool = "Walls";
  private grid: Grid;
  private cursor = 0;
  private playing: AbortController | undefined;

  constructor(
    fresh: Grid,
    private readonly onChange: (grid: Grid) => void,
  ) {
    this.grid = fresh;
    this.board = new Board(fresh, `Doggy's world. ${KEYS}`);
    const [columns, rows] = this.sizes;
    const wholeWorld = [
      button("Clear walls", () => this.replace(withoutWalls(this.grid), "The walls are gone.")),
      button("Reset world", () => this.replace(fresh, "The world is as new.")),
    ];
    const files = [button("Load world", () => this.load()), button("Save world", () => this.save())];
    this.element = box(
      "panel",
      box("bar", box("segments", ...this.tools), box("size", columns, "×", rows), ...wholeWorld),
      this.status,
      this.board.element,
      box(
        "bar",
        button("↺ Back to start", () => this.show(this.grid)),
        html("label", { class: "grow" }, "Speed", this.speed),
        ...files,
      ),
    );
    this.listen();
    this.choose("Walls");
  }

  /** Shows a world as it is before any walk. */
  show(grid: Grid): void {
    this.stop();
    [this.grid, this.cursor] = [grid, Math.min(this.cursor, grid.cells.length - 1)];
    this.board.draw(grid);
    this.sizes.forEach((input, index) => (input.value = String(index === 0 ? grid.columns : rowsOf(grid))));
  }

  stop(): void {
    this.playing?.abort();
    this.status.textContent = TOOLS[this.tool];
  }

  /** Says whether the walk was shown to its end. */
  async play(walk: Walk, hitWall: boolean): Promise<boolean> {
    this.show(this.grid);
    const { signal } = (this.playing = new AbortController());
    let [grid, trail] = [this.grid, [this.grid.doggy]];
    this.status.textContent = "Doggy is on his way…";
    for (const [doggy, facing, contents] of walk.moments) {
      const seconds = 0.8 / 2 ** this.speed.valueAsNumber;
      grid = {
        ...(grid.cells[doggy] === contents ? grid : toggle(grid, doggy, (grid.cells[doggy] ?? 0) ^ contents)),
        doggy,
        facing,
      };
      this.board.draw(grid, trail, seconds);
      trail = trail.at(-1) === doggy ? trail : [...trail, doggy];
      await new Promise((resolve) => setTimeout(resolve, seconds * 1000));
      if (signal.aborted) return false;
    }
    this.board.draw(walk.end, trail);
    this.status.textContent = `${hitWall ? "Ouch, a wall! " : ""}Doggy took ${plural(walk.moves, "step")} and collected ${plural(walk.bones, "bone")}.`;
    return true;
  }

  private choose(tool: Tool): void {
    this.tool = tool;
    for (const element of this.tools) element.ariaPressed = String(element.textContent === tool);
    this.status.textContent = TOOLS[tool];
  }

  private edit(grid: Grid): void {
    this.show(grid);
    this.onChange(grid);
  }

  /** An edit that could lose a lot of work. */
  private replace(grid: Grid, notice: string): void {
    const before = this.grid;
    this.edit(grid);
    notify(notice, ["Undo", () => this.edit(before)]);
  }

  private listen(): void {
    const { board } = this;
    board.element.addEventListener("click", (event) => {
      const spot = board.spotAt(event);
      if (spot) this.use(this.tool, spot.cell, spot.side);
    });
    board.element.addEventListener("mousemove", (event) => {
      const spot = board.spotAt(event);
      board.point(spot?.cell ?? 0, !spot ? [] : this.tool === "Walls" ? [spot.side] : SIDES);
    });
    for (const name of ["mouseleave", "blur"]) board.element.addEventListener(name, () => board.point(0, []));
    board.element.addEventListener("keydown", (event) => this.press(event));
    board.element.addEventListener("keyup", () => {
      board.point(this.cursor, SIDES);
      this.status.textContent = KEYS;
    });
    for (const input of this.sizes) input.addEventListener("change", () => this.resize());
  }

  private use(tool: Tool, cell: number, side: Side = "east"): void {
    const { grid } = this;
    this.cursor = cell;
    this.edit(
      tool === "Walls"
        ? toggleWall(grid, cell, side)
        : tool === "Bones"
          ? toggle(grid, cell, BONE)
          : placeDoggy(grid, cell),
    );
  }

  private press(event: KeyboardEvent): void {
    const side = ARROWS[event.key];
    const tool =
      event.ctrlKey || event.metaKey
        ? undefined
        : ({ b: "Bones", d: "Doggy" } as const)[event.key.toLowerCase()];
    if (side && event.shiftKey) this.use("Walls", this.cursor, side);
    else if (side) this.cursor = neighbour(this.grid, this.cursor, side) ?? this.cursor;
    else if (tool) this.use(tool, this.cursor);
    else return;
    event.preventDefault();
  }

  private resize(): void {
    const [columns = 1, rows = 1] = this.sizes.map((input) =>
      Math.min(LARGEST_SIDE, Math.max(1, Math.round(input.valueAsNumber) || 1)),
    );
    this.replace(resized(this.grid, columns, rows), `The world is now ${columns} by ${rows}.`);
  }

  private async load(): Promise<void> {
    const file = await chooseFile(["world", "goal", "txt"]);
    this.replace(await ask("world/read", file), `Loaded ${file.name}.`);
  }

  private async save(): Promise<void> {
    download("maze.world", (await ask("world/write", this.grid)).text);
  }
}

/**
 * The picture of Doggy's world, in SVG. In the text of a path, `M x y` moves the pen, `L x y` draws
 * a line to a point, `H` and `V` draw across and down to a place, and `h` and `v` by a distance.
 */
import type { Grid } from "../server/types";
import { setChildren, svg, SVG_NAMESPACE } from "../widgets/dom";
import artwork from "../doggy.svg";
import { BONE, cellAt, MARK, positionOf, rowCount, type Side, WALL_EAST, WALL_SOUTH } from "./grid";

/** Both are in the units of the picture. */
const CELL_SIZE = 48;
const MARGIN = 8;

/** A place on the board. */
export interface Spot {
  cell: number;
  /** The edge of the cell that is nearest. */
  side: Side;
}

/** The drawings of the grass, Doggy, a bone and a mark, which the board refers to by their ids. */
function spriteDefinitions(): Element {
  const text = `<defs xmlns="${SVG_NAMESPACE}">${artwork}</defs>`;
  return new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
}

/** The side that a point is nearest to, given how far it is to the right of and below the centre. */
function nearestSide(right: number, down: number): Side {
  if (Math.abs(right) > Math.abs(down)) {
    return right > 0 ? "east" : "west";
  }
  return down > 0 ? "south" : "north";
}

export class Board {
  readonly element: SVGSVGElement;
  private readonly grass = svg("rect", { fill: "url(#grass)" });
  private readonly trail = svg("path", { class: "trail" });
  private readonly things = svg("g");
  private readonly walls = svg("path", { class: "walls" });
  private readonly doggy = svg("use", { href: "#doggy", class: "doggy" });
  private readonly pointer = svg("path", { class: "pointer" });
  /**
   * How far Doggy's picture is turned clockwise. It counts on past a full turn, because going from 3
   * back to 0 would spin him the long way round.
   */
  private quarterTurns = 0;
  /** Most moments of a walk change no cell, so the cells are drawn only when they are new. */
  private drawnCells: number[] | undefined;

  constructor(
    private grid: Grid,
    label: string,
  ) {
    const attributes = { class: "board", tabindex: 0, role: "application", "aria-label": label };
    const layers = [this.grass, this.trail, this.things, this.walls, this.doggy, this.pointer];
    this.element = svg("svg", attributes, spriteDefinitions(), ...layers);
  }

  /** `trail` is the cells that Doggy has walked through, and `seconds` how long he takes to get here. */
  draw(grid: Grid, trail: number[] = [], seconds = 0): void {
    this.grid = grid;
    if (grid.cells !== this.drawnCells) {
      this.drawCells();
    }
    this.drawTrail(trail);
    this.drawDoggy(seconds);
  }

  /** Outlines some edges of a cell, to show what a click or a key would change. */
  showPointer(cell: number, sides: readonly Side[]): void {
    this.pointer.setAttribute("d", sides.map((side) => this.edgePath(cell, side)).join(""));
  }

  hidePointer(): void {
    this.pointer.setAttribute("d", "");
  }

  /** The place under the mouse, unless that is outside the world. */
  spotAt(event: MouseEvent): Spot | undefined {
    const screenToPicture = this.element.getScreenCTM()?.inverse();
    const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(screenToPicture);
    const x = point.x / CELL_SIZE;
    const y = point.y / CELL_SIZE;
    if (x < 0 || y < 0 || x >= this.grid.columns || y >= rowCount(this.grid)) {
      return undefined;
    }
    const column = Math.floor(x);
    const row = Math.floor(y);
    return { cell: cellAt(this.grid, column, row), side: nearestSide(x - column - 0.5, y - row - 0.5) };
  }

  private drawCells(): void {
    this.drawnCells = this.grid.cells;
    const width = this.grid.columns * CELL_SIZE;
    const height = rowCount(this.grid) * CELL_SIZE;
    this.element.setAttribute(
      "viewBox",
      `${-MARGIN} ${-MARGIN} ${width + 2 * MARGIN} ${height + 2 * MARGIN}`,
    );
    this.grass.setAttribute("width", String(width));
    this.grass.setAttribute("height", String(height));

    const border = `M0 0H${width}V${height}H0Z`;
    const eastWalls = this.cellsWith(WALL_EAST).map((cell) => this.edgePath(cell, "east"));
    const southWalls = this.cellsWith(WALL_SOUTH).map((cell) => this.edgePath(cell, "south"));
    this.walls.setAttribute("d", border + eastWalls.join("") + southWalls.join(""));

    const marks = this.cellsWith(MARK).map((cell) => this.sprite("#mark", cell));
    const bones = this.cellsWith(BONE).map((cell) => this.sprite("#bone", cell));
    setChildren(this.things, [...marks, ...bones]);
  }

  private drawTrail(trail: number[]): void {
    let path = "";
    for (const cell of trail) {
      const { x, y } = this.centreOf(cell);
      const command = path === "" ? "M" : "L";
      path += `${command}${x} ${y}`;
    }
    this.trail.setAttribute("d", path);
  }

  private drawDoggy(seconds: number): void {
    // JavaScript's remainder can be negative, so 4 is added to bring it into 0 to 3.
    const turnsToTheRight = (((this.grid.facing - this.quarterTurns) % 4) + 4) % 4;
    // Three turns to the right are one to the left.
    this.quarterTurns += turnsToTheRight === 3 ? -1 : turnsToTheRight;
    const { x, y } = this.centreOf(this.grid.doggy);
    this.doggy.style.transitionDuration = `${seconds}s`;
    this.doggy.style.transform = `translate(${x}px, ${y}px) rotate(${this.quarterTurns * 90}deg)`;
  }

  private cellsWith(bit: number): number[] {
    const found: number[] = [];
    for (const [cell, contents] of this.grid.cells.entries()) {
      if ((contents & bit) !== 0) {
        found.push(cell);
      }
    }
    return found;
  }

  private centreOf(cell: number): { x: number; y: number } {
    const { column, row } = positionOf(this.grid, cell);
    return { x: (column + 0.5) * CELL_SIZE, y: (row + 0.5) * CELL_SIZE };
  }

  private sprite(href: string, cell: number): SVGElement {
    const { x, y } = this.centreOf(cell);
    return svg("use", { href, transform: `translate(${x} ${y})` });
  }

  private edgePath(cell: number, side: Side): string {
    const { column, row } = positionOf(this.grid, cell);
    const left = column * CELL_SIZE;
    const top = row * CELL_SIZE;
    switch (side) {
      case "east":
        return `M${left + CELL_SIZE} ${top}v${CELL_SIZE}`;
      case "south":
        return `M${left} ${top + CELL_SIZE}h${CELL_SIZE}`;
      case "west":
        return `M${left} ${top}v${CELL_SIZE}`;
      case "north":
        return `M${left} ${top}h${CELL_SIZE}`;
    }
  }
}

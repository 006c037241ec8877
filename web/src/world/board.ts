/** The picture of Doggy's world. */
import type { Grid } from "../api";
import artwork from "../doggy.svg";
import { replace, svg } from "../dom";
import { BONE, MARK, positionOf, rowsOf, type Side, WALL_EAST, WALL_SOUTH } from "./grid";

const CELL = 48;
const MARGIN = 8;

export interface Spot {
  cell: number;
  /** The edge of the cell that is nearest. */
  side: Side;
}

function sprites(): SVGElement {
  const parsed = new DOMParser().parseFromString(
    `<defs xmlns="http://www.w3.org/2000/svg">${artwork}</defs>`,
    "image/svg+xml",
  );
  return parsed.documentElement as Element as SVGElement;
}

export class Board {
  readonly element: SVGSVGElement;
  private readonly grass = svg("rect", { fill: "url(#grass)" });
  private readonly trail = svg("path", { class: "trail" });
  private readonly things = svg("g");
  private readonly walls = svg("path", { class: "walls" });
  private readonly pointer = svg("path", { class: "pointer" });
  private readonly doggy = svg("use", { href: "#doggy", class: "doggy" });
  private quarters = 0;
  private drawnCells: number[] | undefined;

  constructor(
    private grid: Grid,
    label: string,
  ) {
    const layers = [sprites(), this.grass, this.trail, this.things, this.walls, this.doggy, this.pointer];
    this.element = svg(
      "svg",
      { class: "board", tabindex: 0, role: "application", "aria-label": label },
      ...layers,
    );
  }

  private centre(cell: number): [number, number] {
    const [column, row] = positionOf(this.grid, cell);
    return [(column + 0.5) * CELL, (row + 0.5) * CELL];
  }

  /** `trail` is the cells that Doggy has walked through, and `seconds` how long he takes to get here. */
  draw(grid: Grid, trail: number[] = [], seconds = 0): void {
    this.grid = grid;
    if (grid.cells !== this.drawnCells) this.drawCells();
    this.trail.setAttribute(
      "d",
      trail.map((cell, index) => `${index === 0 ? "M" : "L"}${this.centre(cell).join(" ")}`).join(""),
    );
    // The angle runs on past a full turn, so that he always turns the short way.
    this.quarters += ((((grid.facing - this.quarters + 1) % 4) + 4) % 4) - 1;
    const [x, y] = this.centre(grid.doggy);
    Object.assign(this.doggy.style, {
      transitionDuration: `${seconds}s`,
      transform: `translate(${x}px, ${y}px) rotate(${this.quarters * 90}deg)`,
    });
  }

  private drawCells(): void {
    const { cells, columns } = this.grid;
    const [width, height] = [columns * CELL, rowsOf(this.grid) * CELL];
    this.drawnCells = cells;
    this.element.setAttribute(
      "viewBox",
      `${-MARGIN} ${-MARGIN} ${width + 2 * MARGIN} ${height + 2 * MARGIN}`,
    );
    this.grass.setAttribute("width", String(width));
    this.grass.setAttribute("height", String(height));
    const having = (bit: number): number[] =>
      cells.flatMap((contents, cell) => (contents & bit ? [cell] : []));
    const inner = [
      ...having(WALL_EAST).map((cell) => this.edge(cell, "east")),
      ...having(WALL_SOUTH).map((cell) => this.edge(cell, "south")),
    ];
    this.walls.setAttribute("d", `M0 0H${width}V${height}H0Z${inner.join("")}`);
    const sprite = (href: string) => (cell: number) =>
      svg("use", { href, transform: `translate(${this.centre(cell).join(" ")})` });
    replace(this.things, [...having(MARK).map(sprite("#mark")), ...having(BONE).map(sprite("#bone"))]);
  }

  private edge(cell: number, side: Side): string {
    const [x, y] = this.centre(cell).map((middle) => middle - CELL / 2) as [number, number];
    return `M${x + (side === "east" ? CELL : 0)} ${y + (side === "south" ? CELL : 0)}${side === "east" || side === "west" ? "v" : "h"}${CELL}`;
  }

  /** Outlines some edges of a cell, to show what a click or a key would change. */
  point(cell: number, sides: readonly Side[]): void {
    this.pointer.setAttribute("d", sides.map((side) => this.edge(cell, side)).join(""));
  }

  spotAt(event: MouseEvent): Spot | undefined {
    const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(
      this.element.getScreenCTM()?.inverse(),
    );
    const [x, y] = [point.x / CELL, point.y / CELL];
    if (x < 0 || y < 0 || x >= this.grid.columns || y >= rowsOf(this.grid)) return undefined;
    const [across, down] = [(x % 1) - 0.5, (y % 1) - 0.5];
    const side =
      Math.abs(across) > Math.abs(down) ? (across > 0 ? "east" : "west") : down > 0 ? "south" : "north";
    return { cell: Math.floor(y) * this.grid.columns + Math.floor(x), side };
  }
}

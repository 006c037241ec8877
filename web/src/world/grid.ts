/**
 * Doggy's world, and the edits that can be made to it. An edit gives a new grid, and leaves the old.
 *
 * Cells are numbered row by row, from 0 in the top left corner. A cell's contents are a sum of the
 * bits below. A wall belongs to the cell on its west or its north, so that it is kept only once.
 */
import type { Grid } from "../server/types";

export const WALL_EAST = 1;
export const WALL_SOUTH = 2;
export const BONE = 4;
export const MARK = 8;
const ALL_BITS = WALL_EAST | WALL_SOUTH | BONE | MARK;

/** The most columns, and the most rows, that a world can have. */
export const LARGEST_SIDE = 200;

/** `Grid.facing` is an index into these. */
export const SIDES = ["east", "south", "west", "north"] as const;
export type Side = (typeof SIDES)[number];

export function rowCount(grid: Grid): number {
  return grid.cells.length / grid.columns;
}

export function positionOf(grid: Grid, cell: number): { column: number; row: number } {
  return { column: cell % grid.columns, row: Math.floor(cell / grid.columns) };
}

export function cellAt(grid: Grid, column: number, row: number): number {
  return row * grid.columns + column;
}

function isWholeNumberFrom(lowest: number, highest: number, value: number): boolean {
  return Number.isInteger(value) && value >= lowest && value <= highest;
}

export function isValidGrid(grid: Grid): boolean {
  return (
    isWholeNumberFrom(1, LARGEST_SIDE, grid.columns) &&
    isWholeNumberFrom(1, LARGEST_SIDE, rowCount(grid)) &&
    isWholeNumberFrom(0, grid.cells.length - 1, grid.doggy) &&
    isWholeNumberFrom(0, SIDES.length - 1, grid.facing) &&
    grid.cells.every((contents) => isWholeNumberFrom(0, ALL_BITS, contents))
  );
}

/** The cell on one side of another, or `undefined` if the border is there. */
export function neighbour(grid: Grid, cell: number, side: Side): number | undefined {
  const { column, row } = positionOf(grid, cell);
  switch (side) {
    case "east":
      return column + 1 < grid.columns ? cell + 1 : undefined;
    case "south":
      return row + 1 < rowCount(grid) ? cell + grid.columns : undefined;
    case "west":
      return column > 0 ? cell - 1 : undefined;
    case "north":
      return row > 0 ? cell - grid.columns : undefined;
  }
}

/** If the cell has these contents already, the same grid comes back, which spares redrawing it. */
export function withContents(grid: Grid, cell: number, contents: number): Grid {
  if (grid.cells[cell] === contents) {
    return grid;
  }
  const cells = [...grid.cells];
  cells[cell] = contents;
  return { ...grid, cells };
}

/** Puts a thing into a cell, or takes it away if it is there. */
export function toggle(grid: Grid, cell: number, bit: number): Grid {
  const contents = grid.cells[cell] ?? 0;
  return withContents(grid, cell, contents ^ bit);
}

export function toggleWall(grid: Grid, cell: number, side: Side): Grid {
  const other = neighbour(grid, cell, side);
  // The border is always a wall.
  if (other === undefined) {
    return grid;
  }
  switch (side) {
    case "east":
      return toggle(grid, cell, WALL_EAST);
    case "south":
      return toggle(grid, cell, WALL_SOUTH);
    case "west":
      return toggle(grid, other, WALL_EAST);
    case "north":
      return toggle(grid, other, WALL_SOUTH);
  }
}

/** Placing Doggy where he already is turns him to the right. */
export function placeDoggy(grid: Grid, cell: number): Grid {
  if (cell === grid.doggy) {
    return { ...grid, facing: (grid.facing + 1) % SIDES.length };
  }
  return { ...grid, doggy: cell };
}

export function withoutWalls(grid: Grid): Grid {
  return { ...grid, cells: grid.cells.map((contents) => contents & (BONE | MARK)) };
}

/** The top left corner stays as it is. If Doggy's cell is cut off, he moves to the nearest one. */
export function resized(grid: Grid, columns: number, rows: number): Grid {
  const cells: number[] = [];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const isNew = column >= grid.columns || row >= rowCount(grid);
      cells.push(isNew ? 0 : (grid.cells[cellAt(grid, column, row)] ?? 0));
    }
  }
  const position = positionOf(grid, grid.doggy);
  const doggyColumn = Math.min(position.column, columns - 1);
  const doggyRow = Math.min(position.row, rows - 1);
  return { columns, cells, doggy: doggyRow * columns + doggyColumn, facing: grid.facing };
}

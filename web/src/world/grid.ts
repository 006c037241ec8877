/** Edits of Doggy's world. Each gives a new grid. */
import type { Grid } from "../api";

export const WALL_EAST = 1;
export const WALL_SOUTH = 2;
export const BONE = 4;
export const MARK = 8;
export const LARGEST_SIDE = 200;

/** In the order of `Grid.facing`. */
export const SIDES = ["east", "south", "west", "north"] as const;
export type Side = (typeof SIDES)[number];

export function rowsOf(grid: Grid): number {
  return grid.cells.length / grid.columns;
}

export function positionOf(grid: Grid, cell: number): [column: number, row: number] {
  return [cell % grid.columns, Math.floor(cell / grid.columns)];
}

export function isGrid(grid: Grid): boolean {
  const within = (value: number, end: number): boolean =>
    Number.isInteger(value) && value >= 0 && value < end;
  const fits = [grid.columns, rowsOf(grid)].every((side) => within(side - 1, LARGEST_SIDE));
  return (
    fits &&
    within(grid.doggy, grid.cells.length) &&
    within(grid.facing, 4) &&
    grid.cells.every((cell) => within(cell, 16))
  );
}

/** The cell on one side of another, unless that is the border. */
export function neighbour(grid: Grid, cell: number, side: Side): number | undefined {
  const [column, row] = positionOf(grid, cell);
  const isInside = {
    east: column + 1 < grid.columns,
    south: row + 1 < rowsOf(grid),
    west: column > 0,
    north: row > 0,
  }[side];
  return isInside ? cell + { east: 1, south: grid.columns, west: -1, north: -grid.columns }[side] : undefined;
}

export function toggle(grid: Grid, cell: number, bit: number): Grid {
  return {
    ...grid,
    cells: grid.cells.map((contents, index) => (index === cell ? contents ^ bit : contents)),
  };
}

export function toggleWall(grid: Grid, cell: number, side: Side): Grid {
  const other = neighbour(grid, cell, side);
  return other === undefined
    ? grid
    : toggle(grid, Math.min(cell, other), side === "east" || side === "west" ? WALL_EAST : WALL_SOUTH);
}

/** Placing Doggy where he already is turns him. */
export function placeDoggy(grid: Grid, cell: number): Grid {
  return { ...grid, doggy: cell, facing: cell === grid.doggy ? (grid.facing + 1) % 4 : grid.facing };
}

export function withoutWalls(grid: Grid): Grid {
  return { ...grid, cells: grid.cells.map((contents) => contents & (BONE | MARK)) };
}

export function resized(grid: Grid, columns: number, rows: number): Grid {
  const cells = Array.from({ length: columns * rows }, (_, cell) => {
    const column = cell % columns;
    return column < grid.columns ? (grid.cells[Math.floor(cell / columns) * grid.columns + column] ?? 0) : 0;
  });
  const [column, row] = positionOf(grid, grid.doggy);
  return {
    ...grid,
    columns,
    cells,
    doggy: Math.min(row, rows - 1) * columns + Math.min(column, columns - 1),
  };
}

//! Doggy's world as the page edits it. Users' saved work holds this form, so it must not change.

use polyc::vm::{Cell, Direction, World};
use serde::{Deserialize, Serialize};

use crate::server::refusal::Refusal;

const WALL_EAST: u8 = 1;
const WALL_SOUTH: u8 = 2;
const BONE: u8 = 4;
const MARK: u8 = 8;

/// Doggy's world. Its cells are numbered row by row, from 0.
#[derive(Clone, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Grid {
    columns: usize,
    /// Each is a sum: 1 for a wall to the east, 2 for one to the south, 4 for a bone, 8 for a mark.
    cells: Vec<u8>,
    /// The number of his cell.
    doggy: usize,
    /// Quarter turns clockwise from east.
    facing: usize,
}

fn encode(cell: Cell) -> u8 {
    let bit_if = |is_set: bool, bit: u8| if is_set { bit } else { 0 };
    bit_if(cell.wall_east, WALL_EAST)
        | bit_if(cell.wall_south, WALL_SOUTH)
        | bit_if(cell.bone, BONE)
        | bit_if(cell.mark, MARK)
}

fn decode(bits: u8) -> Cell {
    let mut cell = Cell::default();
    cell.wall_east = bits & WALL_EAST != 0;
    cell.wall_south = bits & WALL_SOUTH != 0;
    cell.bone = bits & BONE != 0;
    cell.mark = bits & MARK != 0;
    cell
}

fn cell_number(world: &World, (column, row): (usize, usize)) -> usize {
    let (columns, _rows) = world.size();
    row * columns + column
}

impl Grid {
    pub(crate) fn of(world: &World) -> Self {
        let (columns, _rows) = world.size();
        Self {
            columns,
            cells: world.cells().map(|(_position, cell)| encode(cell)).collect(),
            doggy: cell_number(world, world.doggy()),
            facing: world.facing() as usize,
        }
    }

    pub(crate) fn to_world(&self) -> Result<World, Refusal> {
        if self.columns == 0 || self.facing >= Direction::CLOCKWISE.len() {
            return Err(Refusal::DamagedWorld);
        }
        let cells = self.cells.iter().copied().map(decode).collect();
        let doggy = (self.doggy % self.columns, self.doggy / self.columns);
        let facing = Direction::CLOCKWISE[self.facing];
        World::new(self.columns, cells, doggy, facing).ok_or(Refusal::DamagedWorld)
    }
}

/// What Doggy did in a run.
#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Walk {
    /// After each of his first actions: the number of his cell, his direction, and its contents.
    moments: Vec<(usize, usize, u8)>,
    moves: u64,
    bones: u64,
    end: Grid,
}

impl Walk {
    /// `world` is as the run has left it.
    pub(crate) fn through(world: &World) -> Self {
        let walk = world.walk();
        let mut moments = Vec::new();
        for moment in &walk.moments {
            let cell = cell_number(world, moment.position);
            moments.push((cell, moment.facing as usize, encode(moment.cell)));
        }
        Self { moments, moves: walk.moves, bones: walk.bones, end: Grid::of(world) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const DRAWING: &str = "+---+---+\n|   |  B|\n+---+   +\n|     ^ |\n+---+---+\n";

    fn sample() -> Grid {
        Grid { columns: 2, cells: vec![3, 4, 0, 0], doggy: 3, facing: 3 }
    }

    #[test]
    fn the_stored_form_keeps_its_meaning() {
        assert_eq!(sample().to_world().unwrap().to_string(), DRAWING);
        let grid = Grid::of(&DRAWING.parse().unwrap());
        assert_eq!((grid.columns, grid.doggy, grid.facing), (2, 3, 3));
        assert_eq!(grid.cells, [3, 4, 0, 0]);
    }

    #[test]
    fn a_grid_that_is_no_world_is_refused() {
        for damaged in [
            Grid { columns: 0, ..sample() },
            Grid { columns: 3, ..sample() },
            Grid { doggy: 4, ..sample() },
            Grid { facing: 4, ..sample() },
        ] {
            assert!(matches!(damaged.to_world(), Err(Refusal::DamagedWorld)));
        }
    }
}

//! Doggy's world: a grid of cells with walls between them.

mod draw;
mod goal;
mod read;

use polyc_ir::Operator;

pub use goal::Obstacle;
pub use read::WorldError;

/// A column and a row, from 0 at the top left.
pub type Position = (usize, usize);

/// A way that Doggy can face.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// To the right.
    East,
    /// Down.
    South,
    /// To the left.
    West,
    /// Up.
    North,
}

impl Direction {
    /// Every direction, clockwise from east.
    pub const CLOCKWISE: [Self; 4] = [Self::East, Self::South, Self::West, Self::North];

    /// The direction as a word.
    pub fn name(self) -> &'static str {
        ["east", "south", "west", "north"][self as usize]
    }

    /// How a drawing shows Doggy when he faces this way.
    fn arrow(self) -> char {
        ['>', 'v', '<', '^'][self as usize]
    }

    /// The direction after some quarter turns to the right.
    fn turned(self, quarters: usize) -> Self {
        Self::CLOCKWISE[(self as usize + quarters) % 4]
    }
}

/// One cell. It keeps two of its walls, and its neighbours keep the others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cell {
    /// There is a wall on its right. The border is one whatever this says.
    pub wall_east: bool,
    /// There is a wall below it.
    pub wall_south: bool,
    /// A bone lies here.
    pub bone: bool,
    /// Doggy has left a mark here.
    pub mark: bool,
    /// Doggy has walked into or out of it.
    pub visited: bool,
}

/// How things stand after one of Doggy's actions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Moment {
    /// Where he is.
    pub position: Position,
    /// Which way he faces.
    pub facing: Direction,
    /// The cell that he is in.
    pub cell: Cell,
}

/// What Doggy has done.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Walk {
    /// The first [`Walk::RECORDED`] actions.
    pub moments: Vec<Moment>,
    /// How many actions there were in all. Looking for a wall is none.
    pub actions: u64,
    /// How many of them were moves.
    pub moves: u64,
    /// How many bones he picked up.
    pub bones: u64,
}

impl Walk {
    /// Nobody watches more than this, and an endless walk must not fill the memory.
    pub const RECORDED: usize = 2_000;
}

/// The grid, and Doggy in it.
#[derive(Clone, Debug)]
pub struct World {
    columns: usize,
    cells: Vec<Cell>,
    doggy: Position,
    facing: Direction,
    walk: Walk,
}

impl Default for World {
    fn default() -> Self {
        let mut world = Self::empty(12, 8);
        world.doggy = (3, 4);
        world.cell_mut((8, 4)).bone = true;
        world
    }
}

impl World {
    /// The most columns, and the most rows, that a world may have.
    pub const MAX_SIDE: usize = 200;

    /// A world of these cells, row by row, if they fill a grid of an allowed size with Doggy in it.
    pub fn new(
        columns: usize,
        cells: Vec<Cell>,
        doggy: Position,
        facing: Direction,
    ) -> Option<Self> {
        if columns == 0 || !cells.len().is_multiple_of(columns) {
            return None;
        }
        let rows = cells.len() / columns;
        let fits = columns.max(rows) <= Self::MAX_SIDE && doggy.0 < columns && doggy.1 < rows;
        fits.then(|| Self { columns, cells, doggy, facing, walk: Walk::default() })
    }

    fn empty(columns: usize, rows: usize) -> Self {
        Self {
            columns,
            cells: vec![Cell::default(); columns * rows],
            doggy: (0, 0),
            facing: Direction::East,
            walk: Walk::default(),
        }
    }

    /// How many columns and rows there are.
    pub fn size(&self) -> (usize, usize) {
        (self.columns, self.cells.len() / self.columns)
    }

    /// Where Doggy stands.
    pub fn doggy(&self) -> Position {
        self.doggy
    }

    /// Which way Doggy faces.
    pub fn facing(&self) -> Direction {
        self.facing
    }

    /// What Doggy has done so far.
    pub fn walk(&self) -> &Walk {
        &self.walk
    }

    /// Every cell with its position, row by row.
    pub fn cells(&self) -> impl Iterator<Item = (Position, Cell)> {
        self.cells
            .iter()
            .enumerate()
            .map(|(index, &cell)| ((index % self.columns, index / self.columns), cell))
    }

    fn cell(&self, (column, row): Position) -> Cell {
        self.cells[row * self.columns + column]
    }

    fn cell_mut(&mut self, (column, row): Position) -> &mut Cell {
        &mut self.cells[row * self.columns + column]
    }

    /// The cell next to this one, unless a wall or the border is in between.
    fn neighbour(&self, (column, row): Position, side: Direction) -> Option<Position> {
        let (columns, rows) = self.size();
        let here = (column, row);
        let next = match side {
            Direction::East => (column + 1, row),
            Direction::South => (column, row + 1),
            Direction::West => (column.checked_sub(1)?, row),
            Direction::North => (column, row.checked_sub(1)?),
        };
        if next.0 == columns || next.1 == rows {
            return None;
        }
        // A wall is kept by the cell on its left, or above it.
        let has_wall = match side {
            Direction::East => self.cell(here).wall_east,
            Direction::South => self.cell(here).wall_south,
            Direction::West => self.cell(next).wall_east,
            Direction::North => self.cell(next).wall_south,
        };
        if has_wall { None } else { Some(next) }
    }

    pub(crate) fn is_wall_ahead(&self) -> bool {
        self.neighbour(self.doggy, self.facing).is_none()
    }

    pub(crate) fn act(&mut self, action: Operator) {
        let here = self.doggy;
        match action {
            Operator::Move => {
                self.doggy = self.neighbour(here, self.facing).unwrap_or(here);
                self.cell_mut(here).visited = true;
                self.cell_mut(self.doggy).visited = true;
                self.walk.moves += 1;
            }
            Operator::TurnLeft => self.facing = self.facing.turned(3),
            Operator::TurnRight => self.facing = self.facing.turned(1),
            Operator::PutMark => self.cell_mut(here).mark = true,
            Operator::PickUp if self.cell(here).bone => {
                self.cell_mut(here).bone = false;
                self.walk.bones += 1;
            }
            Operator::PickUp => self.cell_mut(here).mark = false,
            other => unreachable!("{other:?} is not something that Doggy does"),
        }
        self.walk.actions += 1;
        if self.walk.moments.len() < Walk::RECORDED {
            self.walk.moments.push(Moment {
                position: self.doggy,
                facing: self.facing,
                cell: self.cell(self.doggy),
            });
        }
    }
}

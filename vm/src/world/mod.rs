//! Doggy's world: a grid of cells with walls between them.

use polyc_ir::Operator;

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
    const CLOCKWISE: [Self; 4] = [Self::East, Self::South, Self::West, Self::North];

    /// The direction as a word.
    pub fn name(self) -> &'static str {
        ["east", "south", "west", "north"][self as usize]
    }

    fn turned(self, quarters: usize) -> Self {
        Self::CLOCKWISE[(self as usize + quarters) % 4]
    }
}

/// A cell keeps two of its walls, and its neighbours keep the others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Cell {
    wall_east: bool,
    wall_south: bool,
    bone: bool,
    mark: bool,
}

/// The grid, and Doggy in it. Positions are (column, row), from 0 at the top left.
#[derive(Clone, Debug)]
pub struct World {
    columns: usize,
    cells: Vec<Cell>,
    doggy: (usize, usize),
    facing: Direction,
}

impl Default for World {
    fn default() -> Self {
        let mut world = Self {
            columns: 12,
            cells: vec![Cell::default(); 12 * 8],
            doggy: (3, 4),
            facing: Direction::East,
        };
        world.cell_mut((8, 4)).bone = true;
        world
    }
}

impl World {
    /// How many columns and rows there are.
    pub fn size(&self) -> (usize, usize) {
        (self.columns, self.cells.len() / self.columns)
    }

    /// Where Doggy stands.
    pub fn doggy(&self) -> (usize, usize) {
        self.doggy
    }

    /// Which way Doggy faces.
    pub fn facing(&self) -> Direction {
        self.facing
    }

    fn cell(&self, (column, row): (usize, usize)) -> Cell {
        self.cells[row * self.columns + column]
    }

    fn cell_mut(&mut self, (column, row): (usize, usize)) -> &mut Cell {
        &mut self.cells[row * self.columns + column]
    }

    /// The cell next to this one, unless a wall or the border is in between.
    fn neighbour(&self, (column, row): (usize, usize), side: Direction) -> Option<(usize, usize)> {
        let (columns, rows) = self.size();
        match side {
            Direction::East => (column + 1 < columns && !self.cell((column, row)).wall_east)
                .then_some((column + 1, row)),
            Direction::South => (row + 1 < rows && !self.cell((column, row)).wall_south)
                .then_some((column, row + 1)),
            Direction::West => {
                Some((column.checked_sub(1)?, row)).filter(|&next| !self.cell(next).wall_east)
            }
            Direction::North => {
                Some((column, row.checked_sub(1)?)).filter(|&next| !self.cell(next).wall_south)
            }
        }
    }

    pub(crate) fn is_wall_ahead(&self) -> bool {
        self.neighbour(self.doggy, self.facing).is_none()
    }

    pub(crate) fn act(&mut self, action: Operator) {
        let here = self.doggy;
        match action {
            Operator::Move => self.doggy = self.neighbour(here, self.facing).unwrap_or(here),
            Operator::TurnLeft => self.facing = self.facing.turned(3),
            Operator::TurnRight => self.facing = self.facing.turned(1),
            Operator::PutMark => self.cell_mut(here).mark = true,
            _ if self.cell(here).bone => self.cell_mut(here).bone = false,
            _ => self.cell_mut(here).mark = false,
        }
    }
}

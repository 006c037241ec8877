//! Draws a world in the `.world` format:
//!
//! ```text
//! +---+---+
//! | >   B |      A cell is three characters wide: a mark, Doggy, and a bone.
//! +   +---+
//! |*      |
//! +---+---+
//! ```

use std::fmt;

use super::{Direction, World};

impl World {
    /// The drawing, with `trail` in the middle of each cell that Doggy has walked through.
    pub fn draw(&self, trail: char) -> String {
        let shown = |is_there: bool, symbol: char| if is_there { symbol } else { ' ' };
        let (columns, rows) = self.size();
        let mut text = "+---".repeat(columns) + "+\n";
        for row in 0..rows {
            let mut cells = String::from("|");
            let mut walls_below = String::from("+");
            for column in 0..columns {
                let position = (column, row);
                let cell = self.cell(position);
                let has_wall = |side| self.neighbour(position, side).is_none();
                let is_doggy = position == self.doggy;
                cells.push(shown(cell.mark, '*'));
                cells.push(if is_doggy { self.facing.arrow() } else { shown(cell.visited, trail) });
                cells.push(shown(cell.bone, 'B'));
                cells.push(shown(has_wall(Direction::East), '|'));
                walls_below += if has_wall(Direction::South) { "---+" } else { "   +" };
            }
            text += &format!("{cells}\n{walls_below}\n");
        }
        text
    }
}

/// Writes the drawing of a `.world` file.
impl fmt::Display for World {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.draw(' '))
    }
}

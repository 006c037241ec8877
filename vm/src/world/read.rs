//! Reads the drawing in a `.world` file.
//!
//! Rows of walls and rows of cells take turns. Along either, every fourth character is on the line
//! between two columns, and the three between those belong to one column.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use polyc_messages::{Argument, Message, message};

use super::{Direction, Position, World};

/// A cell and the line on its left.
const COLUMN_WIDTH: usize = 4;

/// Why a drawing is no world.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WorldError {
    /// What is wrong.
    pub message: String,
    /// The bytes at fault.
    pub range: Range<usize>,
    /// The first Doggy, if the fault is a second one.
    pub first_doggy: Option<Range<usize>>,
    wording: Box<Message>,
}

impl WorldError {
    fn new(range: Range<usize>, wording: Message) -> Self {
        Self { message: wording.to_string(), range, first_doggy: None, wording: Box::new(wording) }
    }

    /// What is wrong, as an identifier and arguments.
    pub fn wording(&self) -> &Message {
        &self.wording
    }
}

impl fmt::Display for WorldError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for WorldError {}

/// A line of the drawing, without the blanks around it.
#[derive(Clone, Copy)]
struct Line<'a> {
    text: &'a str,
    /// The offset of `text` in the file.
    start: usize,
    /// How many bytes of blanks come before it.
    indent: usize,
}

/// One character of the drawing.
struct Symbol {
    character: char,
    range: Range<usize>,
}

impl Symbol {
    fn fault(&self, wording: Message) -> Result<(), WorldError> {
        Err(WorldError::new(self.range.clone(), wording))
    }
}

impl Line<'_> {
    fn end(self) -> usize {
        self.start + self.text.len()
    }

    fn range(self) -> Range<usize> {
        self.start..self.end()
    }

    fn symbols(self) -> impl Iterator<Item = Symbol> {
        self.text.char_indices().map(move |(offset, character)| {
            let start = self.start + offset;
            let range = start..start + character.len_utf8();
            // A drawing that was copied from a web page has no-break spaces.
            let character = if character == '\u{a0}' { ' ' } else { character };
            Symbol { character, range }
        })
    }
}

/// The lines without the comments, and without the empty lines above and below the drawing.
fn drawn_lines(text: &str) -> Vec<Line<'_>> {
    let mut lines = Vec::new();
    let mut line_start = 0;
    for whole_line in text.split('\n') {
        let text = whole_line.trim();
        let indent = whole_line.len() - whole_line.trim_start().len();
        let is_above_the_drawing = text.is_empty() && lines.is_empty();
        if !text.starts_with('#') && !is_above_the_drawing {
            lines.push(Line { text, start: line_start + indent, indent });
        }
        line_start += whole_line.len() + 1;
    }
    while lines.last().is_some_and(|last| last.text.is_empty()) {
        lines.pop();
    }
    lines
}

/// Reads a drawing whose lines end in `\n`.
impl FromStr for World {
    type Err = WorldError;

    fn from_str(text: &str) -> Result<Self, WorldError> {
        let lines = drawn_lines(text);
        let top = match lines.first() {
            Some(&top) if top.text.starts_with('+') => top,
            Some(other) => return Err(WorldError::new(other.range(), message!("world-no-top"))),
            None => return Err(WorldError::new(0..0, message!("world-no-top"))),
        };
        let columns = (top.text.chars().count() - 1).div_ceil(COLUMN_WIDTH).max(1);
        let rows = lines.len() / 2;
        if columns > Self::MAX_SIDE || rows > Self::MAX_SIDE {
            let line = if columns > Self::MAX_SIDE { top } else { lines[2 * Self::MAX_SIDE + 1] };
            let wording = message!("world-too-large", most = Self::MAX_SIDE);
            return Err(WorldError::new(line.range(), wording));
        }
        let world = Self::empty(columns, rows);
        let mut reader = Reader { world, doggy: None, top_indent: top.indent };
        for (index, &line) in lines.iter().enumerate() {
            let symbols = reader.symbols_of(line)?;
            if index.is_multiple_of(2) {
                reader.row_of_walls(&symbols, index / 2)?;
            } else {
                reader.row_of_cells(&symbols, index / 2)?;
            }
        }
        if lines.len().is_multiple_of(2) || lines.len() == 1 {
            let end = lines[lines.len() - 1].end();
            return Err(WorldError::new(end..end, message!("world-no-bottom")));
        }
        if reader.doggy.is_none() {
            return Err(WorldError::new(top.range(), message!("world-no-doggy")));
        }
        Ok(reader.world)
    }
}

struct Reader {
    world: World,
    /// Where Doggy was drawn, once he has been found.
    doggy: Option<Range<usize>>,
    top_indent: usize,
}

impl Reader {
    /// The characters of a line, if it is as long as the top border and has only known ones.
    fn symbols_of(&self, line: Line<'_>) -> Result<Vec<Symbol>, WorldError> {
        let wanted = self.world.columns * COLUMN_WIDTH + 1;
        let length = line.text.chars().count();
        if length == 0 {
            return Err(WorldError::new(line.range(), message!("world-empty-line")));
        }
        if length < wanted && line.indent > self.top_indent {
            // If the blanks on the left make up for what is missing, they are the gap.
            let extra_indent = line.indent - self.top_indent;
            let is_the_gap = extra_indent == wanted - length;
            let range =
                if is_the_gap { line.start - extra_indent..line.start } else { line.range() };
            return Err(WorldError::new(range, message!("world-left-gap")));
        }
        let symbols: Vec<Symbol> = line.symbols().take(wanted + 1).collect();
        for symbol in &symbols {
            if symbol.character == '\t' {
                symbol.fault(message!("world-tab"))?;
            } else if !" +-|*B>v<^".contains(symbol.character) {
                let character = Argument::Code(symbol.character.into());
                symbol.fault(message!("world-odd-character", character = character))?;
            }
        }
        if length < wanted {
            let wording = message!("world-short-row", length = length, wanted = wanted);
            return Err(WorldError::new(line.end()..line.end(), wording));
        }
        if length > wanted {
            let wording = message!("world-long-row", length = length, wanted = wanted);
            return Err(WorldError::new(symbols[wanted].range.start..line.end(), wording));
        }
        Ok(symbols)
    }

    /// Reads the walls above a row of cells.
    fn row_of_walls(&mut self, symbols: &[Symbol], row: usize) -> Result<(), WorldError> {
        let (_, rows) = self.world.size();
        let is_border = row == 0 || row == rows;
        for (column, segment) in symbols.chunks(COLUMN_WIDTH).enumerate() {
            let corner = &segment[0];
            if corner.character != '+' {
                return corner.fault(message!("world-no-corner"));
            }
            let wall = &segment[1..];
            for symbol in wall {
                if is_border && symbol.character == ' ' {
                    return symbol.fault(message!("world-border-gap"));
                }
                if !matches!(symbol.character, ' ' | '-') || symbol.character != wall[0].character {
                    return symbol.fault(message!("world-half-wall"));
                }
            }
            if !is_border && wall.first().is_some_and(|first| first.character == '-') {
                self.world.cell_mut((column, row - 1)).wall_south = true;
            }
        }
        Ok(())
    }

    fn row_of_cells(&mut self, symbols: &[Symbol], row: usize) -> Result<(), WorldError> {
        for (column, segment) in symbols.chunks(COLUMN_WIDTH).enumerate() {
            let left_side = &segment[0];
            let is_border = column == 0 || column == self.world.columns;
            match (left_side.character, is_border) {
                ('|', true) | (' ', false) => {}
                ('|', false) => self.world.cell_mut((column - 1, row)).wall_east = true,
                (_, true) => return left_side.fault(message!("world-border-gap")),
                (_, false) => return left_side.fault(message!("world-between-cells")),
            }
            for symbol in &segment[1..] {
                self.inside_cell(symbol, (column, row))?;
            }
        }
        Ok(())
    }

    fn inside_cell(&mut self, symbol: &Symbol, position: Position) -> Result<(), WorldError> {
        let cell = self.world.cell_mut(position);
        let is_there = match symbol.character {
            ' ' => return Ok(()),
            '*' => &mut cell.mark,
            'B' => &mut cell.bone,
            _ => return self.place_doggy(symbol, position),
        };
        if *is_there {
            let character = Argument::Code(symbol.character.into());
            return symbol.fault(message!("world-twice-in-cell", character = character));
        }
        *is_there = true;
        Ok(())
    }

    fn place_doggy(&mut self, symbol: &Symbol, position: Position) -> Result<(), WorldError> {
        let mut directions = Direction::CLOCKWISE.into_iter();
        let Some(facing) = directions.find(|facing| facing.arrow() == symbol.character) else {
            return symbol.fault(message!("world-wall-in-cell"));
        };
        if let Some(first) = &self.doggy {
            let mut error = WorldError::new(symbol.range.clone(), message!("world-second-doggy"));
            error.first_doggy = Some(first.clone());
            return Err(error);
        }
        self.doggy = Some(symbol.range.clone());
        self.world.doggy = position;
        self.world.facing = facing;
        Ok(())
    }
}

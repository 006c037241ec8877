//! The `.world` format: a world drawn in text.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use super::{Direction, Position, World};

/// Doggy, in the order of `Direction::CLOCKWISE`.
const ARROWS: [char; 4] = ['>', 'v', '<', '^'];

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
}

impl fmt::Display for WorldError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for WorldError {}

fn fail<T>(range: Range<usize>, message: impl Into<String>) -> Result<T, WorldError> {
    Err(WorldError { message: message.into(), range, first_doggy: None })
}

/// A line of the drawing, without the blanks around it.
#[derive(Clone, Copy)]
struct Line<'a> {
    text: &'a str,
    start: usize,
    /// How many bytes of blanks come before it.
    indent: usize,
}

impl Line<'_> {
    fn range(self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    fn characters(self) -> impl Iterator<Item = (char, Range<usize>)> {
        let plain = |character| if character == '\u{a0}' { ' ' } else { character };
        self.text.char_indices().map(move |(at, character)| {
            (plain(character), self.start + at..self.start + at + character.len_utf8())
        })
    }
}

fn drawn_lines(text: &str) -> Vec<Line<'_>> {
    let mut next_start = 0;
    let lines = text.split('\n').map(|line| {
        let (indent, line_start) = (line.len() - line.trim_start().len(), next_start);
        next_start += line.len() + 1;
        Line { text: line.trim(), start: line_start + indent, indent }
    });
    let mut lines: Vec<Line<'_>> = lines
        .filter(|line| !line.text.starts_with('#'))
        .skip_while(|line| line.text.is_empty())
        .collect();
    while lines.pop_if(|last| last.text.is_empty()).is_some() {}
    lines
}

struct Reader {
    world: World,
    doggy: Option<Range<usize>>,
    top_indent: usize,
}

/// Reads a drawing whose lines end in `\n`.
impl FromStr for World {
    type Err = WorldError;

    fn from_str(text: &str) -> Result<Self, WorldError> {
        let lines = drawn_lines(text);
        let Some(&top) = lines.first().filter(|top| top.text.starts_with('+')) else {
            return fail(
                lines.first().map_or(0..0, |line| line.range()),
                "a world starts with its top border, such as `+---+---+`",
            );
        };
        let size = (top.text.chars().count().saturating_sub(1).div_ceil(4).max(1), lines.len() / 2);
        if size.0.max(size.1) > Self::MAX_SIDE {
            let line = if size.0 > Self::MAX_SIDE { top } else { lines[2 * Self::MAX_SIDE + 1] };
            return fail(
                line.range(),
                format!("a world has at most {0} columns and {0} rows", Self::MAX_SIDE),
            );
        }
        let mut reader = Reader { world: Self::empty(size), doggy: None, top_indent: top.indent };
        for (index, &line) in lines.iter().enumerate() {
            reader.line(line, index)?;
        }
        if lines.len().is_multiple_of(2) || lines.len() == 1 {
            let end = lines[lines.len() - 1].range().end;
            return fail(end..end, "the drawing stops here, without its bottom border");
        }
        match reader.doggy {
            Some(_) => Ok(reader.world),
            None => fail(
                top.range(),
                "this world has no Doggy; put one of `>`, `v`, `<` and `^` in a cell",
            ),
        }
    }
}

impl Reader {
    fn line(&mut self, line: Line<'_>, index: usize) -> Result<(), WorldError> {
        let (wanted, length) = (self.world.columns * 4 + 1, line.text.chars().count());
        if line.text.is_empty() {
            return fail(line.range(), "there is an empty line inside the drawing");
        } else if length < wanted && line.indent > self.top_indent {
            let gap = line.start - line.indent + self.top_indent;
            return fail(
                if line.indent == self.top_indent + wanted - length {
                    gap..line.start
                } else {
                    line.range()
                },
                "there is a gap in the left border",
            );
        }
        let characters: Vec<(char, Range<usize>)> = line.characters().take(wanted + 1).collect();
        if let Some((odd, range)) = characters
            .iter()
            .find(|(character, _)| !" +-|*B".contains(*character) && !ARROWS.contains(character))
        {
            let name = if *odd == '\t' { "a tab".to_owned() } else { format!("`{odd}`") };
            return fail(
                range.clone(),
                format!(
                    "{name} means nothing in a world, which has only spaces and `+ - | * B > v < ^`"
                ),
            );
        } else if length != wanted {
            let end = line.range().end;
            let (range, cause) = characters
                .get(wanted)
                .map_or((end..end, "is ragged, or has a gap in the right border"), |extra| {
                    (extra.1.start..end, "is ragged")
                });
            return fail(
                range,
                format!("this row {cause}: it has {length} characters, and needs {wanted}"),
            );
        }
        for (position, (character, range)) in characters.iter().cloned().enumerate() {
            if index % 2 == 1 {
                self.in_row_of_cells(character, range, position, index / 2)?;
            } else {
                self.in_row_of_walls(&characters[position - position % 4..], position, index / 2)?;
            }
        }
        Ok(())
    }

    /// `segment` starts at the corner before `position`. `row` is the row below.
    fn in_row_of_walls(
        &mut self,
        segment: &[(char, Range<usize>)],
        position: usize,
        row: usize,
    ) -> Result<(), WorldError> {
        let (character, range) = segment[position % 4].clone();
        let is_border = row == 0 || row == self.world.size().1;
        match (position % 4, character) {
            (0, '+') => {}
            (0, _) => return fail(range, "each corner of a cell is a `+`"),
            (_, ' ') if is_border => return fail(range, "there is a gap in the border"),
            (_, ' ' | '-') if character == segment[1].0 && !is_border => {
                self.world.cell_mut((position / 4, row - 1)).wall_south = character == '-'
            }
            (_, '-') if is_border => {}
            _ => {
                return fail(
                    range,
                    "between two corners there is `---` for a wall, or three spaces for none",
                );
            }
        }
        Ok(())
    }

    fn in_row_of_cells(
        &mut self,
        character: char,
        range: Range<usize>,
        position: usize,
        row: usize,
    ) -> Result<(), WorldError> {
        let (column, is_border) =
            (position / 4, position == 0 || position == self.world.columns * 4);
        match (position % 4, character) {
            (0, '|') if is_border => {}
            (0, _) if is_border => return fail(range, "there is a gap in the border"),
            (0, '|' | ' ') => self.world.cell_mut((column - 1, row)).wall_east = character == '|',
            (0, _) => {
                return fail(
                    range,
                    "this is between two cells, where only a `|` or a space can be",
                );
            }
            (_, ' ') => {}
            (_, '*' | 'B') => {
                let cell = self.world.cell_mut((column, row));
                if std::mem::replace(
                    if character == 'B' { &mut cell.bone } else { &mut cell.mark },
                    true,
                ) {
                    return fail(range, format!("a cell holds one `{character}` at most"));
                }
            }
            _ => return self.place_doggy(character, range, (column, row)),
        }
        Ok(())
    }

    fn place_doggy(
        &mut self,
        arrow: char,
        range: Range<usize>,
        position: Position,
    ) -> Result<(), WorldError> {
        let Some(direction) = ARROWS.iter().position(|&known| known == arrow) else {
            return fail(range, "a wall cannot be inside a cell, which is three characters wide");
        };
        (self.world.doggy, self.world.facing) = (position, Direction::CLOCKWISE[direction]);
        match self.doggy.replace(range.clone()) {
            None => Ok(()),
            first_doggy => Err(WorldError {
                message: "this is a second Doggy, and a world has exactly one".into(),
                range,
                first_doggy,
            }),
        }
    }
}

impl World {
    /// The drawing, with `trail` in the middle of each cell that Doggy has walked through.
    pub fn draw(&self, trail: char) -> String {
        let (columns, rows) = self.size();
        let mut text = "+---".repeat(columns) + "+\n";
        for row in 0..rows {
            let (mut cells, mut walls) = (String::from("|"), String::from("+"));
            for position in (0..columns).map(|column| (column, row)) {
                let (cell, shown) =
                    (self.cell(position), |is_there, symbol| if is_there { symbol } else { ' ' });
                let middle = if position == self.doggy {
                    ARROWS[self.facing as usize]
                } else {
                    shown(cell.visited, trail)
                };
                cells.extend([
                    shown(cell.mark, '*'),
                    middle,
                    shown(cell.bone, 'B'),
                    shown(self.neighbour(position, Direction::East).is_none(), '|'),
                ]);
                walls += if self.neighbour(position, Direction::South).is_none() {
                    "---+"
                } else {
                    "   +"
                };
            }
            text += &format!("{cells}\n{walls}\n");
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

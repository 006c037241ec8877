//! The ways to read a table, and the evidence for each.
//!
//! A reading says which columns are the inputs. Some tables are sound in several readings:
//!
//! ```text
//! x y z      `z` is `x` xor `y`, but `y` is also `x` xor `z`. The first reading is the likelier,
//! 0 0 0      because `x` and `y` are the leftmost columns, and because they count 0, 1, 2, 3.
//! 0 1 1
//! 1 0 1
//! 1 1 0
//! ```

use super::column::Column;
use super::groups::Groups;
use super::signals::{Signal, is_printed_value};
use crate::circuit::evaluate::has_digit;
use crate::circuit::names::folded;

/// Names that say "output", with or without a number after them.
const OUTPUT_NAMES: [&str; 5] = ["out", "output", "result", "salida", "resultado"];

/// A choice of inputs, with what the table itself says in its favour.
pub(super) struct Reading<'a> {
    /// They are in the order of the sheet.
    pub(super) inputs: Vec<Signal<'a>>,
    /// No input has a name such as `out`.
    has_likely_names: bool,
    is_leftmost: bool,
    is_rightmost: bool,
    counts_up: bool,
    /// Books on logic start with the row in which everything is true.
    counts_down: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    Up,
    Down,
}

impl<'a> Reading<'a> {
    pub(super) fn new(groups: &Groups<'a>, signals: &[Signal<'a>]) -> Self {
        let rows = groups.of_row.len();
        let mut inputs = groups.inputs.clone();
        inputs.sort_by_key(|input| input.index);
        let is_input = |signal| groups.has_input(signal);
        let counts = |direction| {
            let is_a_digit = |input: &Signal<'_>| is_digit(input.column, rows, direction);
            rows == groups.count() && inputs.iter().all(is_a_digit)
        };
        Self {
            has_likely_names: !inputs.iter().any(|input| is_output_name(&input.column.name)),
            is_leftmost: signals.iter().take(inputs.len()).all(is_input),
            is_rightmost: signals.iter().rev().take(inputs.len()).all(is_input),
            counts_up: counts(Direction::Up),
            counts_down: counts(Direction::Down),
            inputs,
        }
    }

    pub(super) fn has_input(&self, signal: &Signal<'_>) -> bool {
        self.inputs.iter().any(|input| input.index == signal.index)
    }

    pub(super) fn is_same_as(&self, other: &Self) -> bool {
        self.inputs.len() == other.inputs.len()
            && other.inputs.iter().all(|own| self.has_input(own))
    }

    pub(super) fn is_at_an_edge(&self) -> bool {
        self.is_leftmost || self.is_rightmost
    }

    pub(super) fn is_in_counting_order(&self) -> bool {
        self.counts_up || self.counts_down
    }

    /// Whether no other reading can be preferred to it.
    pub(super) fn is_conventional(&self) -> bool {
        self.is_leftmost && self.has_likely_names
    }

    /// Whether the table rules the other reading out. Names decide first. Otherwise this reading
    /// must have all the evidence that the other has, and more.
    pub(super) fn rules_out(&self, other: &Self) -> bool {
        if self.has_likely_names != other.has_likely_names {
            return self.has_likely_names;
        }
        let own = self.evidence();
        let others = other.evidence();
        own != others && own.iter().zip(others).all(|(&has, other_has)| has || !other_has)
    }

    fn evidence(&self) -> [bool; 3] {
        [self.is_leftmost, self.is_in_counting_order(), self.counts_up]
    }
}

fn is_output_name(name: &str) -> bool {
    let name = folded(name);
    is_printed_value(&name) || OUTPUT_NAMES.contains(&name.trim_end_matches(char::is_numeric))
}

/// Whether a column is one binary digit of a count through the rows, as 0 0 1 1 is of 0, 1, 2, 3.
pub(super) fn is_digit(column: &Column, rows: usize, direction: Direction) -> bool {
    let has_changed = |is_one: bool| is_one == (direction == Direction::Up);
    // Digit 0 first changes in row 1, digit 1 in row 2, digit 2 in row 4, and so on.
    let Some(first_change) = column.ones().position(has_changed) else { return false };
    if column.tally.bits < rows || !first_change.is_power_of_two() {
        return false;
    }
    let digit = first_change.ilog2() as usize;
    column.ones().enumerate().all(|(row, is_one)| has_changed(is_one) == has_digit(row, digit))
}

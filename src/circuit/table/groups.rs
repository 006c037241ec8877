//! Finds the inputs of a table by partition refinement.
//!
//! A truth table has every combination of its inputs. So each input splits every group of rows
//! that agree in the inputs before it, and an output cannot:
//!
//! ```text
//! x y carry      `x` splits the rows into two groups, and `y` splits both of those again, so both
//! 0 0 0          are inputs. `carry` cannot split groups of one row, so it is an output.
//! 0 1 0
//! 1 0 0
//! 1 1 1
//! ```

use super::column::Column;
use super::signals::Signal;
use crate::circuit::netlist::MAX_INPUTS;

/// The rows, in groups that have the same values in the inputs chosen so far.
pub(super) struct Groups<'a> {
    pub(super) inputs: Vec<Signal<'a>>,
    /// A row's group is its inputs, read as a binary number.
    pub(super) of_row: Vec<u32>,
}

impl<'a> Groups<'a> {
    /// With no inputs, all rows are in one group.
    pub(super) fn new(rows: usize) -> Self {
        Self { inputs: Vec::new(), of_row: vec![0; rows] }
    }

    /// Takes each signal that splits every group, and passes over the others.
    pub(super) fn from_any(signals: impl IntoIterator<Item = Signal<'a>>, rows: usize) -> Self {
        let mut groups = Self::new(rows);
        for signal in signals {
            if groups.are_all_split_by(signal.column) {
                groups.add(signal);
            }
        }
        groups
    }

    /// Takes signals up to the first that does not split every group.
    pub(super) fn from_first(signals: impl IntoIterator<Item = Signal<'a>>, rows: usize) -> Self {
        let mut groups = Self::new(rows);
        for signal in signals {
            if !groups.are_all_split_by(signal.column) {
                break;
            }
            groups.add(signal);
        }
        groups
    }

    /// How many groups there would be if every combination of the inputs had a row.
    pub(super) fn count(&self) -> usize {
        1 << self.inputs.len()
    }

    pub(super) fn has_input(&self, signal: &Signal<'_>) -> bool {
        self.inputs.iter().any(|input| input.index == signal.index)
    }

    pub(super) fn add(&mut self, input: Signal<'a>) {
        for group in &mut self.of_row {
            *group *= 2;
        }
        for (group, is_one) in self.of_row.iter_mut().zip(input.column.ones()) {
            *group += u32::from(is_one);
        }
        self.inputs.push(input);
    }

    /// How many groups have both a 0 and a 1 in this column, if it is one that could be an input.
    pub(super) fn split_by(&self, column: &Column) -> usize {
        if self.inputs.len() == MAX_INPUTS || column.tally.bits < self.of_row.len() {
            return 0;
        }
        let mut seen = vec![[false; 2]; self.count()];
        for (&group, is_one) in self.of_row.iter().zip(column.ones()) {
            seen[group as usize][usize::from(is_one)] = true;
        }
        seen.iter().filter(|&&bits| bits == [true, true]).count()
    }

    fn are_all_split_by(&self, column: &Column) -> bool {
        self.count() < self.of_row.len() && self.split_by(column) == self.count()
    }
}

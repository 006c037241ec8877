//! One column of a sheet. A table can have millions of rows, so a cell takes one byte.

use super::cell::{Cell, tidy};

/// Three are enough to tell a column of two words, such as yes and no, from one of many.
const MOST_WORDS_KEPT: usize = 3;

#[derive(Default)]
pub(in crate::circuit) struct Column {
    pub(in crate::circuit) name: String,
    /// Empty cells at the end are left out.
    cells: Vec<Stored>,
    /// The numbers other than 0 and 1, each after its row, in order.
    pub(super) other_numbers: Vec<(usize, i64)>,
    /// The first few different texts.
    pub(super) words: Vec<String>,
    pub(super) tally: Tally,
}

/// How many cells of each kind a column has.
#[derive(Default)]
pub(super) struct Tally {
    pub(super) bits: usize,
    pub(super) dont_cares: usize,
    pub(super) texts: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Stored {
    Zero,
    One,
    OtherNumber,
    DontCare,
    Text,
    Empty,
}

impl Column {
    pub(super) fn named(name: &str) -> Self {
        Self { name: name.to_owned(), ..Self::default() }
    }

    /// Adds the cell of a row that is below every earlier one.
    pub(super) fn push(&mut self, row: usize, text: &str) {
        // Nearly every cell of a large table is a bare bit, which needs no reading.
        if let [digit @ (b'0' | b'1')] = text.as_bytes() {
            self.push_bit(row, *digit == b'1');
            return;
        }
        match Cell::read(text) {
            Cell::Empty => {}
            Cell::Number(bit @ (0 | 1)) => self.push_bit(row, bit == 1),
            Cell::Number(value) => {
                self.other_numbers.push((row, value));
                self.store(row, Stored::OtherNumber);
            }
            Cell::DontCare => {
                self.tally.dont_cares += 1;
                self.store(row, Stored::DontCare);
            }
            Cell::Text => {
                self.tally.texts += 1;
                self.keep_word(tidy(text));
                self.store(row, Stored::Text);
            }
        }
    }

    fn push_bit(&mut self, row: usize, is_one: bool) {
        self.tally.bits += 1;
        self.store(row, if is_one { Stored::One } else { Stored::Zero });
    }

    fn store(&mut self, row: usize, cell: Stored) {
        while self.cells.len() < row {
            self.cells.push(Stored::Empty);
        }
        self.cells.push(cell);
    }

    fn keep_word(&mut self, word: &str) {
        let is_new = || !self.words.iter().any(|kept| kept.eq_ignore_ascii_case(word));
        if self.words.len() < MOST_WORDS_KEPT && is_new() {
            self.words.push(word.to_owned());
        }
    }

    pub(in crate::circuit) fn cell(&self, row: usize) -> Cell {
        match self.cells.get(row) {
            None | Some(Stored::Empty) => Cell::Empty,
            Some(Stored::Zero) => Cell::Number(0),
            Some(Stored::One) => Cell::Number(1),
            Some(Stored::OtherNumber) => {
                let index = self.other_numbers.partition_point(|&(own, _)| own < row);
                Cell::Number(self.other_numbers[index].1)
            }
            Some(Stored::DontCare) => Cell::DontCare,
            Some(Stored::Text) => Cell::Text,
        }
    }

    pub(in crate::circuit) fn is_one(&self, row: usize) -> bool {
        self.cells.get(row) == Some(&Stored::One)
    }

    /// Whether each cell is 1, from the first row to the last that is not empty.
    pub(super) fn ones(&self) -> impl Iterator<Item = bool> {
        self.cells.iter().map(|&cell| cell == Stored::One)
    }

    pub(super) fn has_a_number(&self) -> bool {
        self.tally.bits > 0 || !self.other_numbers.is_empty()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_cell_comes_back() {
        let texts = ["1", "", "7", "x", "no", "FALSE", "-1", "No", ""];
        let mut column = Column::named("out");
        for (row, text) in texts.iter().enumerate() {
            column.push(row, text);
        }
        for (row, text) in texts.iter().enumerate() {
            assert_eq!(column.cell(row), Cell::read(text), "{text}");
        }
        assert_eq!(column.words, ["no"]);
    }
}

//! Reads a table as a spreadsheet saves it, into named columns. What they mean is left to `roles`.

use std::collections::HashSet;

use csv::{ReaderBuilder, StringRecord};

use super::cell::{Cell, tidy};
use super::names::folded;

const DELIMITERS: [u8; 4] = *b",;\t|";
/// How far down the header may be, below a title and notes.
const HEADER_WITHIN: usize = 20;

/// A row is known by the byte of the text at which it starts.
pub(super) type RowStart = usize;

pub(super) struct Sheet {
    pub(super) header: RowStart,
    pub(super) rows: Vec<RowStart>,
    pub(super) columns: Vec<Column>,
    /// The first row that has more cells than the header.
    pub(super) overlong_row: Option<RowStart>,
}

#[derive(Default)]
pub(super) struct Column {
    pub(super) name: String,
    /// A table can have millions of rows, so a cell takes one byte. Empty cells at the end take none.
    cells: Vec<Stored>,
    /// The numbers other than 0 and 1, each after its row, in order.
    numbers: Vec<(usize, i64)>,
    /// The first cell that is a `Cell::Text`, for a message to quote.
    pub(super) first_text: Option<String>,
    pub(super) tally: Tally,
}

/// How many cells of each kind a column has.
#[derive(Default)]
pub(super) struct Tally {
    pub(super) bits: usize,
    /// A gate gives -1 for a faulty signal.
    pub(super) minus_ones: usize,
    pub(super) other_numbers: usize,
    pub(super) dont_cares: usize,
    pub(super) words: usize,
}

impl Tally {
    fn add(&mut self, cell: Cell) {
        match cell {
            Cell::Empty => {}
            Cell::Number(0 | 1) => self.bits += 1,
            Cell::Number(-1) => self.minus_ones += 1,
            Cell::Number(_) => self.other_numbers += 1,
            Cell::DontCare => self.dont_cares += 1,
            Cell::Text => self.words += 1,
        }
    }

    pub(super) fn numbers(&self) -> usize {
        self.bits + self.minus_ones + self.other_numbers
    }
}

#[derive(Clone, Copy)]
enum Stored {
    Empty,
    Bit(bool),
    OtherNumber,
    DontCare,
    Text,
}

impl Column {
    fn push(&mut self, row: usize, text: &str) {
        let cell = Cell::read(text);
        self.tally.add(cell);
        let stored = match cell {
            Cell::Empty => return,
            Cell::Number(bit @ (0 | 1)) => Stored::Bit(bit == 1),
            Cell::Number(value) => {
                self.numbers.push((row, value));
                Stored::OtherNumber
            }
            Cell::DontCare => Stored::DontCare,
            Cell::Text => {
                self.first_text.get_or_insert_with(|| text.to_owned());
                Stored::Text
            }
        };
        while self.cells.len() < row {
            self.cells.push(Stored::Empty);
        }
        self.cells.push(stored);
    }

    pub(super) fn cell(&self, row: usize) -> Cell {
        match self.cells.get(row) {
            None | Some(Stored::Empty) => Cell::Empty,
            Some(&Stored::Bit(bit)) => Cell::Number(bit.into()),
            Some(Stored::OtherNumber) => {
                let index = self.numbers.partition_point(|&(own, _)| own < row);
                Cell::Number(self.numbers[index].1)
            }
            Some(Stored::DontCare) => Cell::DontCare,
            Some(Stored::Text) => Cell::Text,
        }
    }

    pub(super) fn is_one(&self, row: usize) -> bool {
        matches!(self.cells.get(row), Some(Stored::Bit(true)))
    }
}

/// The rows of a text that have anything in them but blanks and ruled lines.
fn records(text: &str, delimiter: u8) -> impl Iterator<Item = StringRecord> {
    let mut builder = ReaderBuilder::new();
    builder.delimiter(delimiter).has_headers(false).flexible(true);
    // Text in memory cannot fail to be read.
    let records = builder.from_reader(text.as_bytes()).into_records().map_while(Result::ok);
    records.filter(|record| record.as_slice().contains(char::is_alphanumeric))
}

fn start(record: &StringRecord) -> RowStart {
    record.position().map_or(0, |position| position.byte() as usize)
}

fn has_a_number(record: &StringRecord) -> bool {
    record.iter().any(|cell| Cell::read(cell).number().is_some())
}

/// A formula that has failed starts with `#` too, as in `#N/A`, `#REF!` and `#NAME?`.
fn looks_like_a_comment(record: &StringRecord) -> bool {
    let first = tidy(&record[0]);
    let is_one_word = !first.contains(' ');
    let is_failed_formula =
        is_one_word && (first.starts_with("#N/") || first.ends_with(['!', '?']));
    first.starts_with('#') && !is_failed_formula
}

/// The names in a header. Some programs write the header as a comment: `# x,y,out`.
fn names(record: &StringRecord) -> Vec<&str> {
    let mut names: Vec<&str> = record.iter().map(tidy).collect();
    names[0] = tidy(names[0].trim_start_matches('#'));
    names
}

/// How much a row looks like the header. The fields are compared in this order.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Likeness {
    /// A row of values is no header, even if it has an `x` and the circuit has one too.
    has_no_bit: bool,
    /// A title may happen to be one of the circuit's names, but it is not as wide as the table.
    is_wide: bool,
    known_names: usize,
    is_above_values: bool,
    cells: usize,
}

/// The delimiter, and how many rows are above the header.
fn find_header(text: &str, known: &HashSet<String>) -> (u8, usize) {
    let mut best = (b',', 0);
    let mut best_likeness = Likeness::default();
    for delimiter in DELIMITERS {
        let rows: Vec<StringRecord> = records(text, delimiter).take(HEADER_WITHIN + 1).collect();
        for (index, row) in rows.iter().enumerate().take(HEADER_WITHIN) {
            let names: HashSet<String> = names(row).into_iter().map(folded).collect();
            let cells = row.iter().filter(|cell| !tidy(cell).is_empty()).count();
            let is_above_values = rows.get(index + 1).is_some_and(has_a_number);
            let likeness = Likeness {
                has_no_bit: !row.iter().any(|cell| Cell::read(cell).is_bit()),
                is_wide: cells > 1,
                known_names: names.intersection(known).count(),
                is_above_values,
                cells,
            };
            let is_candidate = is_above_values || likeness.known_names > 0;
            if is_candidate && likeness > best_likeness {
                best = (delimiter, index);
                best_likeness = likeness;
            }
            // What is below the first row of values is no header either.
            if !likeness.has_no_bit && best_likeness.known_names > 1 {
                break;
            }
        }
    }
    best
}

impl Sheet {
    /// `known` has the circuit's names, folded. They help to tell the header from a title.
    pub(super) fn read(text: &str, known: &HashSet<String>) -> Self {
        let mut sheet =
            Self { header: 0, rows: Vec::new(), columns: Vec::new(), overlong_row: None };
        let (delimiter, above) = find_header(text, known);
        let Some(header) = records(text, delimiter).nth(above) else { return sheet };
        sheet.header = start(&header);
        for name in names(&header) {
            sheet.columns.push(Column { name: name.to_owned(), ..Column::default() });
        }
        // A row with no number is a remark. If it was meant as more, the table will lack a row.
        let body = || records(text, delimiter).skip(above + 1).filter(has_a_number);
        // A `#` starts a comment, unless the rows are numbered `#1`, `#2` and so on.
        let has_comments = !body().all(|record| tidy(&record[0]).starts_with('#'));
        for record in body() {
            if !(has_comments && looks_like_a_comment(&record)) {
                sheet.push(&record);
            }
        }
        sheet
    }

    fn push(&mut self, record: &StringRecord) {
        for (column, text) in self.columns.iter_mut().zip(record) {
            column.push(self.rows.len(), text);
        }
        if record.iter().skip(self.columns.len()).any(|cell| !tidy(cell).is_empty()) {
            self.overlong_row.get_or_insert(start(record));
        }
        self.rows.push(start(record));
    }
}

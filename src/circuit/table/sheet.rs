//! Reads a table as a spreadsheet saves it, into named columns. What they mean is left to `roles`.

use std::borrow::Cow;
use std::collections::HashSet;

use csv::{Reader, ReaderBuilder, StringRecord};

use super::cell::{Cell, tidy};
use super::column::Column;
use crate::circuit::names::folded;

const DELIMITERS: [u8; 4] = *b",;\t|";
/// How far down the header may be, below a title and notes.
const HEADER_WITHIN: usize = 20;

/// A row is known by the byte of the text at which it starts.
pub(super) type RowStart = usize;

#[derive(Default)]
pub(in crate::circuit) struct Sheet {
    pub(super) header: RowStart,
    pub(super) rows: Vec<RowStart>,
    pub(super) columns: Vec<Column>,
    /// The first row that has more cells than the header.
    pub(super) overlong_row: Option<RowStart>,
}

impl Sheet {
    /// `known` has the circuit's names, folded. They help to tell the header from a title.
    pub(in crate::circuit) fn read(text: &str, known: &HashSet<String>) -> Self {
        let text = &*with_every_bar(text);
        let mut sheet = Self::default();
        let place = find_header(text, known);
        let mut records = Records::at_header(text, place);
        let Some(header) = records.advance() else { return sheet };
        sheet.header = start(header);
        sheet.columns = names(header).into_iter().map(Column::named).collect();
        let has_comments = !are_rows_numbered(text, place);
        while let Some(record) = records.advance() {
            // A row with no number is a remark. If it was meant as more, the table will lack a row.
            let is_comment = has_comments && looks_like_a_comment(record);
            if has_a_number(record) && !is_comment {
                sheet.push(record);
            }
        }
        sheet
    }

    pub(super) fn headings(&self) -> Vec<&str> {
        self.columns.iter().map(|column| column.name.as_str()).collect()
    }

    fn push(&mut self, record: &StringRecord) {
        let row = self.rows.len();
        let mut cells = record.iter();
        for (column, text) in self.columns.iter_mut().zip(&mut cells) {
            column.push(row, text);
        }
        let has_more = cells.any(|text| !tidy(text).is_empty());
        if has_more && self.overlong_row.is_none() {
            self.overlong_row = Some(start(record));
        }
        self.rows.push(start(record));
    }
}

/// `polyc truth` prints a row as `0 1 | 1`, with a bar only before the outputs. This puts one between
/// all the cells of such a table. A bar takes the place of a space, so that no row moves.
fn with_every_bar(text: &str) -> Cow<'_, str> {
    let is_as_printed =
        |row: &str| row.contains(" | ") && row.chars().all(|it| "-01 |".contains(it));
    if !text.lines().nth(1).is_some_and(is_as_printed) {
        return Cow::Borrowed(text);
    }
    let mut barred = String::with_capacity(text.len());
    for (offset, character) in text.char_indices() {
        let is_edge = |neighbour: Option<char>| neighbour.is_none_or(|it| " |\n".contains(it));
        let follows_cell = character == ' ' && !is_edge(text[..offset].chars().next_back());
        let divides =
            follows_cell && !is_edge(text[offset..].trim_start_matches(' ').chars().next());
        barred.push(if divides { '|' } else { character });
    }
    Cow::Owned(barred)
}

#[derive(Clone, Copy)]
struct HeaderPlace {
    delimiter: u8,
    rows_above: usize,
}

/// The rows of a text that have anything in them but blanks and ruled lines. It is no `Iterator`,
/// because every row is read into the same record, so as not to allocate one for each.
struct Records<'a> {
    reader: Reader<&'a [u8]>,
    record: StringRecord,
}

impl<'a> Records<'a> {
    fn new(text: &'a str, delimiter: u8) -> Self {
        let mut builder = ReaderBuilder::new();
        builder.delimiter(delimiter).has_headers(false).flexible(true);
        Self { reader: builder.from_reader(text.as_bytes()), record: StringRecord::new() }
    }

    /// The header is the first of these records.
    fn at_header(text: &'a str, place: HeaderPlace) -> Self {
        let mut records = Self::new(text, place.delimiter);
        for _ in 0..place.rows_above {
            records.advance();
        }
        records
    }

    fn advance(&mut self) -> Option<&StringRecord> {
        // Text in memory cannot fail to be read.
        while self.reader.read_record(&mut self.record).unwrap_or(false) {
            if self.record.as_slice().contains(char::is_alphanumeric) {
                return Some(&self.record);
            }
        }
        None
    }
}

/// Whether the rows are numbered `#1`, `#2` and so on. Otherwise, a `#` starts a comment.
fn are_rows_numbered(text: &str, place: HeaderPlace) -> bool {
    let mut records = Records::at_header(text, place);
    records.advance();
    while let Some(record) = records.advance() {
        if has_a_number(record) && !tidy(&record[0]).starts_with('#') {
            return false;
        }
    }
    true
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

impl Likeness {
    fn of(row: &StringRecord, below: Option<&StringRecord>, known: &HashSet<String>) -> Self {
        let names: HashSet<String> = names(row).into_iter().map(folded).collect();
        let cells = row.iter().filter(|cell| !tidy(cell).is_empty()).count();
        Self {
            has_no_bit: !row.iter().any(|cell| Cell::read(cell).is_bit()),
            is_wide: cells > 1,
            known_names: names.intersection(known).count(),
            is_above_values: below.is_some_and(has_a_number),
            cells,
        }
    }
}

/// Tries each delimiter on the first rows, and takes the row that looks most like a header.
fn find_header(text: &str, known: &HashSet<String>) -> HeaderPlace {
    let mut best = HeaderPlace { delimiter: b',', rows_above: 0 };
    let mut best_likeness = Likeness::default();
    for delimiter in DELIMITERS {
        let mut records = Records::new(text, delimiter);
        let mut below = records.advance().cloned();
        for rows_above in 0..HEADER_WITHIN {
            let Some(row) = below else { break };
            below = records.advance().cloned();
            let likeness = Likeness::of(&row, below.as_ref(), known);
            let is_candidate = likeness.is_above_values || likeness.known_names > 0;
            if is_candidate && likeness > best_likeness {
                best = HeaderPlace { delimiter, rows_above };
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_table_as_polyc_prints_it_has_a_column_for_each_name() {
        let sheet = Sheet::read("x carry | s out\n0     0 | 0   1\n", &HashSet::new());
        assert_eq!(sheet.headings(), ["x", "carry", "s", "out"]);
        assert_eq!(sheet.rows, [16]);
    }

    #[test]
    fn titles_comments_and_ruled_lines_are_not_rows() {
        let text = "Not, a gate\nx;out\n--;--\n0;1\n# was;0\n1;0\nThe end";
        let sheet = Sheet::read(text, &HashSet::new());
        assert_eq!(sheet.headings(), ["x", "out"]);
        assert_eq!(sheet.rows, [text.find("0;1").unwrap(), text.find("1;0").unwrap()]);
    }
}

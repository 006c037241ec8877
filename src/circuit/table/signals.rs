//! Tells the columns that are inputs or outputs from those that are notes.
//!
//! A column that is taken for notes is not checked, so a wrong circuit could pass. Therefore one
//! slip of the keys must not turn an output into notes. When in doubt, a column is a signal, and
//! its faulty cell is reported.

use std::collections::HashMap;

use super::column::Column;
use super::fault::TableFault;
use super::sheet::Sheet;
use crate::circuit::names::{folded, partners};
use crate::circuit::netlist::{Circuit, MAX_INPUTS};

/// Headings of columns that are notes even if they hold nothing but bits.
const NOTE_HEADINGS: [&[&str]; 2] = [
    &["note", "notes", "comment", "comments", "remark", "remarks", "points", "marks", "row"],
    &[
        "nota",
        "notas",
        "comentario",
        "comentarios",
        "observación",
        "observaciones",
        "puntos",
        "fila",
    ],
];

/// Words that people write for a bit, and that a table may not use.
const WORDS_FOR_BITS: [&[&str]; 2] = [
    &["yes", "no", "y", "n", "t", "f", "on", "off", "high", "low", "h", "l"],
    &["sí", "si", "s", "v", "alto", "bajo"],
];

/// A column that is an input or an output, and what the circuit does with its name.
#[derive(Clone, Copy)]
pub(super) struct Signal<'a> {
    /// Its place among the columns of the sheet.
    pub(super) index: usize,
    pub(super) column: &'a Column,
    pub(super) usage: Usage,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Usage {
    Read,
    Set,
    Unused,
}

/// Gives the signals, and the columns that were taken for notes because of what they hold.
pub(super) fn separate<'a>(
    sheet: &'a Sheet,
    circuit: &Circuit,
) -> Result<(Vec<Signal<'a>>, Vec<&'a Column>), TableFault> {
    let known = circuit.folded_names();
    let usages = usages(sheet, circuit);
    let mut signals = Vec::new();
    let mut notes = Vec::new();
    for (index, column) in sheet.columns.iter().enumerate() {
        let name = folded(&column.name);
        if !known.contains(&name) && !is_printed_value(&name) {
            let is_row_number = index == 0 && name.is_empty();
            if is_row_number || name.starts_with('#') || is_among(&name, NOTE_HEADINGS) {
                continue;
            }
            if !holds_signals(column, sheet) {
                if !name.is_empty() {
                    notes.push(column);
                }
                continue;
            }
            if name.is_empty() || !name.chars().all(char::is_alphanumeric) {
                return Err(TableFault::BadHeading { column: index });
            }
        }
        signals.push(Signal { index, column, usage: usages[index] });
    }
    Ok((signals, notes))
}

fn is_among(word: &str, lists: [&[&str]; 2]) -> bool {
    lists.iter().any(|list| list.contains(&word))
}

/// Whether a folded name is `print1`, `print2` or the like.
pub(super) fn is_printed_value(name: &str) -> bool {
    name.strip_prefix("print").is_some_and(|number| number.parse::<usize>().is_ok())
}

/// What the circuit does with the name of each column.
fn usages(sheet: &Sheet, circuit: &Circuit) -> Vec<Usage> {
    let headings = sheet.headings();
    let mut last_with_name = HashMap::new();
    for (index, name) in headings.iter().enumerate() {
        last_with_name.insert(folded(name), index);
    }
    let mut usages = vec![Usage::Unused; headings.len()];
    // The inputs come first, so a latch's name is its input the first time and its output the second.
    for (port, column) in partners(&circuit.port_names(), &headings).into_iter().enumerate() {
        let Some(index) = column else { continue };
        if port < circuit.inputs.len() {
            usages[index] = Usage::Read;
        } else if last_with_name[&folded(headings[index])] == index {
            // The first of two columns with one name may be a state that the circuit ignores.
            usages[index] = Usage::Set;
        }
    }
    usages
}

/// Whether what a column holds is more like a wire's values than like notes.
fn holds_signals(column: &Column, sheet: &Sheet) -> bool {
    // A gate gives -1 for a faulty signal.
    let minus_ones = column.other_numbers.iter().filter(|&&(_, value)| value == -1).count();
    let values = column.tally.bits + minus_ones;
    let stray_numbers = column.other_numbers.len() - minus_ones;
    let like_signals = values + column.tally.dont_cares;
    if stray_numbers > 0 {
        let is_mostly_bits = like_signals > stray_numbers + column.tally.texts;
        return values > 0 && is_mostly_bits && !is_a_total(column, sheet);
    }
    (values > 0 && like_signals >= column.tally.texts) || holds_bits_as_words(column, sheet)
}

/// Whether a column has a word in every row, and those words stand for 0 and 1.
fn holds_bits_as_words(column: &Column, sheet: &Sheet) -> bool {
    let words = &column.words;
    let filled = column.tally.texts + column.tally.bits + column.tally.dont_cares;
    if filled < sheet.rows.len() || !(1..=2).contains(&words.len()) {
        return false;
    }
    let are_usual = words.iter().all(|word| is_among(&word.to_lowercase(), WORDS_FOR_BITS));
    // Any two remarks in a table of two rows would be two-valued, so a word must come again.
    let is_two_valued = words.len() == 2 && column.tally.texts > 2;
    are_usual || (is_two_valued && !words.iter().any(|word| word.contains(' ')))
}

/// Whether a column only gives in decimal what some neighbouring columns spell in binary. A half
/// adder's total, 0 1 1 2, is mostly bits, but it says no more than `carry` and `sum` do.
fn is_a_total(column: &Column, sheet: &Sheet) -> bool {
    let rows = sheet.rows.len();
    // A wider sheet than this is searched only so far, because the search is quadratic.
    let all_bits = sheet.columns.iter().filter(|other| other.tally.bits == rows);
    let forwards: Vec<&Column> = all_bits.take(2 * MAX_INPUTS).collect();
    let backwards: Vec<&Column> = forwards.iter().copied().rev().collect();
    let is_spelt_by = |digits: &[&Column]| {
        (0..rows).all(|row| column.cell(row).number() == Some(binary_number(digits, row)))
    };
    for length in 2..=forwards.len() {
        if forwards.windows(length).chain(backwards.windows(length)).any(is_spelt_by) {
            return true;
        }
    }
    false
}

fn binary_number(digits: &[&Column], row: usize) -> i64 {
    let mut number = 0;
    for digit in digits {
        number = number * 2 + i64::from(digit.is_one(row));
    }
    number
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    fn is_signal([a, b, c, d]: [&str; 4]) -> bool {
        let text = format!("sum,carry,last\n0,0,{a}\n1,0,{b}\n1,0,{c}\n0,1,{d}");
        let sheet = Sheet::read(&text, &HashSet::new());
        holds_signals(&sheet.columns[2], &sheet)
    }

    #[test]
    fn a_slip_does_not_make_notes_of_a_signal() {
        assert!(is_signal(["0", "1", "11", "0"]));
        assert!(is_signal(["0", "1", "2", "0"]));
        assert!(is_signal(["O", "1", "1", "O"]));
        assert!(is_signal(["no", "no", "no", "No"]));
        assert!(is_signal(["non", "oui", "oui", "x"]));
    }

    #[test]
    fn totals_row_numbers_and_remarks_are_notes() {
        assert!(!is_signal(["0", "1", "1", "2"]));
        assert!(!is_signal(["1", "2", "3", "4"]));
        assert!(!is_signal(["none", "one", "one", "both"]));
        assert!(!is_signal(["", "odd", "odd", ""]));
        assert!(!is_signal(["ok", "ok", "ok", "ok"]));
    }
}

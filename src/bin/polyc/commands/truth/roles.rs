//! Works out which columns of a sheet are inputs, outputs and notes, and whether it is a sound table.
//!
//! The circuit's names are only a hint, because the circuit may be wrong: it may never read an
//! input, or never set an output. What decides is that a truth table has every combination of its
//! inputs, and that they determine its outputs. Take this table, and a circuit that reads only `x`:
//!
//! ```text
//! x y carry      `x` splits the rows into two groups, and `y` splits both of those again, so both
//! 0 0 0          are inputs. `carry` cannot split groups of one row, so it is an output.
//! 0 1 0
//! 1 0 0
//! 1 1 1
//! ```

use std::collections::{HashMap, HashSet};

use super::cell::Cell;
use super::circuit::{Circuit, MAX_INPUTS};
use super::names::{folded, partners};
use super::sheet::{Column, RowStart, Sheet};

/// Headings of columns that are notes even if they hold nothing but bits.
const NOTE_HEADINGS: [&str; 16] = [
    "note",
    "notes",
    "comment",
    "comments",
    "remark",
    "remarks",
    "points",
    "row",
    "nota",
    "notas",
    "comentario",
    "comentarios",
    "observación",
    "observaciones",
    "puntos",
    "fila",
];

/// A sound truth table. Each input is a bit in every row, and each output a number or `x`.
pub(super) struct Table<'a> {
    pub(super) rows: usize,
    pub(super) inputs: Vec<&'a Column>,
    pub(super) outputs: Vec<&'a Column>,
    /// The columns that were taken for notes because of what they hold.
    pub(super) notes: Vec<&'a Column>,
}

/// Why a sheet is no truth table.
#[derive(Debug, PartialEq)]
pub(super) enum TableFault {
    NoRows,
    /// No cell says what an output must be, so every circuit would pass.
    NoOutput,
    OverlongRow(RowStart),
    /// A column of bits has a heading that no circuit can have as a name.
    BadHeading {
        column: usize,
    },
    BadCell {
        row: RowStart,
        column: usize,
        found: Cell,
        is_input: bool,
    },
    /// Two rows have the same inputs, and different values for an output.
    Contradiction {
        rows: [RowStart; 2],
        output: String,
    },
    MissingRows {
        count: usize,
        first: Vec<(String, i64)>,
    },
}

/// A column that is an input or an output, and what the circuit does with its name.
#[derive(Clone, Copy)]
struct Signal<'a> {
    index: usize,
    column: &'a Column,
    is_read: bool,
    is_set: bool,
}

/// The rows, in groups that have the same values in the inputs chosen so far.
struct Groups<'a> {
    inputs: Vec<Signal<'a>>,
    /// A row's group is its inputs, read as a binary number.
    of_row: Vec<u32>,
}

impl<'a> Groups<'a> {
    fn new(rows: usize) -> Self {
        Self { inputs: Vec::new(), of_row: vec![0; rows] }
    }

    fn count(&self) -> usize {
        1 << self.inputs.len()
    }

    fn has(&self, signal: Signal<'_>) -> bool {
        self.inputs.iter().any(|input| input.index == signal.index)
    }

    /// How many groups have both a 0 and a 1 in this column, if it is one that could be an input.
    fn split_by(&self, column: &Column) -> usize {
        if self.inputs.len() == MAX_INPUTS || column.tally.bits < self.of_row.len() {
            return 0;
        }
        let mut seen = vec![[false; 2]; self.count()];
        for (row, &group) in self.of_row.iter().enumerate() {
            seen[group as usize][usize::from(column.is_one(row))] = true;
        }
        seen.iter().filter(|&&bits| bits == [true, true]).count()
    }

    fn add(&mut self, input: Signal<'a>) {
        for (row, group) in self.of_row.iter_mut().enumerate() {
            *group = *group * 2 + u32::from(input.column.is_one(row));
        }
        self.inputs.push(input);
    }

    /// Takes the column as an input if it splits every group, and says whether it did.
    fn try_add(&mut self, signal: Signal<'a>) -> bool {
        let splits_all =
            self.count() < self.of_row.len() && self.split_by(signal.column) == self.count();
        if splits_all {
            self.add(signal);
        }
        splits_all
    }
}

/// Whether what a column holds is more like a wire's values than like notes. One slip of the keys
/// must not turn an output into notes, so words only count if they are the majority.
fn holds_signals(column: &Column) -> bool {
    let tally = &column.tally;
    let values = tally.bits + tally.minus_ones;
    values > 0 && tally.other_numbers == 0 && values + tally.dont_cares >= tally.words
}

/// Separates the inputs and outputs from the notes.
fn signals<'a>(
    sheet: &'a Sheet,
    circuit: &Circuit,
) -> Result<(Vec<Signal<'a>>, Vec<&'a Column>), TableFault> {
    let headings: Vec<&str> = sheet.columns.iter().map(|column| column.name.as_str()).collect();
    // The inputs come first, so a latch's name is its input the first time and its output the second.
    let ports = [circuit.input_names(), circuit.output_names()].concat();
    let mut port_of_column = vec![None; headings.len()];
    for (port, column) in partners(&ports, &headings).into_iter().enumerate() {
        if let Some(column) = column {
            port_of_column[column] = Some(port);
        }
    }
    let known = circuit.folded_names();
    let last_with_name: HashMap<String, usize> =
        headings.iter().enumerate().map(|(index, name)| (folded(name), index)).collect();
    let mut signals = Vec::new();
    let mut notes = Vec::new();
    for (index, column) in sheet.columns.iter().enumerate() {
        let name = folded(&column.name);
        if !known.contains(&name) {
            let is_row_number = index == 0 && name.is_empty();
            if is_row_number || name.starts_with('#') || NOTE_HEADINGS.contains(&name.as_str()) {
                continue;
            }
            if !holds_signals(column) {
                if !name.is_empty() {
                    notes.push(column);
                }
                continue;
            }
            if name.is_empty() || !name.chars().all(char::is_alphanumeric) {
                return Err(TableFault::BadHeading { column: index });
            }
        }
        let is_read = port_of_column[index].is_some_and(|port| port < circuit.inputs.len());
        let is_set = port_of_column[index].is_some() && !is_read;
        // The first of two columns with one name may be a latch's state, which the circuit ignores.
        let is_set = is_set && last_with_name[&name] == index;
        signals.push(Signal { index, column, is_read, is_set });
    }
    Ok((signals, notes))
}

/// The inputs are the columns that the circuit reads, then any that it does not use, and last any
/// that it sets, since it may overwrite an input.
fn guided_by_circuit<'a>(signals: &[Signal<'a>], rows: usize) -> Groups<'a> {
    let mut groups = Groups::new(rows);
    let read = signals.iter().filter(|signal| signal.is_read);
    let unused = signals.iter().filter(|signal| !signal.is_read && !signal.is_set);
    let set = signals.iter().filter(|signal| signal.is_set);
    for &signal in read.chain(unused).chain(set) {
        groups.try_add(signal);
    }
    groups
}

/// The inputs stand together at one side, as in a textbook.
fn from_one_side<'a>(signals: impl Iterator<Item = Signal<'a>>, rows: usize) -> Groups<'a> {
    let mut groups = Groups::new(rows);
    for signal in signals {
        if !groups.try_add(signal) {
            break;
        }
    }
    groups
}

/// The likeliest inputs of a table that is not sound, by which to describe its fault.
fn best_guess<'a>(signals: &[Signal<'a>], rows: usize) -> Groups<'a> {
    let mut groups = Groups::new(rows);
    for &signal in signals.iter().filter(|signal| signal.is_read) {
        groups.add(signal);
    }
    for &signal in signals.iter().filter(|signal| !signal.is_read && !signal.is_set) {
        if groups.split_by(signal.column) > 0 {
            groups.add(signal);
        }
    }
    groups
}

/// Whether a choice of inputs may be believed where the circuit disagrees with it. A damaged table
/// can look like a smaller sound one, and then it is the circuit that is right.
fn is_plausible(groups: &Groups<'_>, signals: &[Signal<'_>], circuit: &Circuit) -> bool {
    // If the column of an input was lost or mistyped, an output may split the rows in its place.
    let read_inputs = groups.inputs.iter().filter(|input| input.is_read).count();
    if read_inputs < circuit.inputs.len() && groups.inputs.iter().any(|input| input.is_set) {
        return false;
    }
    // If half of the rows were lost, an input stays the same throughout, or follows another one.
    let set: HashSet<String> = circuit.output_names().into_iter().map(folded).collect();
    let outputs: Vec<&Signal<'_>> = signals.iter().filter(|&&own| !groups.has(own)).collect();
    let is_stuck_input = |output: &&Signal<'_>| {
        let rows = 0..groups.of_row.len();
        let is_constant = is_always_the_same(rows.clone().map(|row| output.column.is_one(row)));
        let follows = |input: &Signal<'_>| {
            let is_equal = |row| input.column.is_one(row) == output.column.is_one(row);
            is_always_the_same(rows.clone().map(is_equal))
        };
        output.is_read
            && !set.contains(&folded(&output.column.name))
            && (is_constant || groups.inputs.iter().any(follows))
    };
    outputs.len() == 1 || !outputs.iter().any(is_stuck_input)
}

fn is_always_the_same(mut bits: impl Iterator<Item = bool>) -> bool {
    let first = bits.next();
    bits.all(|bit| Some(bit) == first)
}

fn check_cells(
    sheet: &Sheet,
    signals: &[Signal<'_>],
    groups: &Groups<'_>,
) -> Result<(), TableFault> {
    // A bit is right in any column.
    for &signal in signals.iter().filter(|signal| signal.column.tally.bits < sheet.rows.len()) {
        let is_input = groups.has(signal);
        for (row, &start) in sheet.rows.iter().enumerate() {
            let found = signal.column.cell(row);
            let is_output_value = matches!(found, Cell::Number(_) | Cell::DontCare);
            if !(found.is_bit() || !is_input && is_output_value) {
                return Err(TableFault::BadCell {
                    row: start,
                    column: signal.index,
                    found,
                    is_input,
                });
            }
        }
    }
    Ok(())
}

/// A table that has lost rows would pass circuits that it should not.
fn check_complete(groups: &Groups<'_>) -> Result<(), TableFault> {
    let mut is_listed = vec![false; groups.count()];
    for &group in &groups.of_row {
        is_listed[group as usize] = true;
    }
    let Some(missing) = is_listed.iter().position(|&listed| !listed) else { return Ok(()) };
    let mut first = Vec::new();
    for (position, input) in groups.inputs.iter().enumerate() {
        let digit = groups.inputs.len() - 1 - position;
        first.push((input.column.name.clone(), (missing >> digit & 1) as i64));
    }
    let count = is_listed.iter().filter(|&&listed| !listed).count();
    Err(TableFault::MissingRows { count, first })
}

/// A table that asks for two values at once would fail every circuit.
fn check_consistent(sheet: &Sheet, groups: &Groups<'_>, output: &Column) -> Result<(), TableFault> {
    let mut first_of_group = vec![None; groups.count()];
    for (row, &group) in groups.of_row.iter().enumerate() {
        if output.cell(row) == Cell::DontCare {
            continue;
        }
        let first = *first_of_group[group as usize].get_or_insert(row);
        if output.cell(first) != output.cell(row) {
            let rows = [sheet.rows[first], sheet.rows[row]];
            return Err(TableFault::Contradiction { rows, output: output.name.clone() });
        }
    }
    Ok(())
}

/// The table that has these inputs, if it is sound.
fn table<'a>(
    sheet: &Sheet,
    signals: &[Signal<'a>],
    groups: &Groups<'_>,
) -> Result<Table<'a>, TableFault> {
    let mut table = Table {
        rows: sheet.rows.len(),
        inputs: Vec::new(),
        outputs: Vec::new(),
        notes: Vec::new(),
    };
    for &signal in signals {
        if groups.has(signal) {
            table.inputs.push(signal.column);
        } else {
            table.outputs.push(signal.column);
        }
    }
    check_cells(sheet, signals, groups)?;
    if table.outputs.iter().all(|output| output.tally.numbers() == 0) {
        return Err(TableFault::NoOutput);
    }
    check_complete(groups)?;
    // A complete table with no row to spare cannot repeat one.
    if table.rows > groups.count() {
        for output in &table.outputs {
            check_consistent(sheet, groups, output)?;
        }
    }
    Ok(table)
}

/// The circuit has at most `MAX_INPUTS` inputs.
pub(super) fn assign<'a>(sheet: &'a Sheet, circuit: &Circuit) -> Result<Table<'a>, TableFault> {
    let rows = sheet.rows.len();
    if rows == 0 {
        return Err(TableFault::NoRows);
    }
    if let Some(row) = sheet.overlong_row {
        return Err(TableFault::OverlongRow(row));
    }
    let (signals, notes) = signals(sheet, circuit)?;
    let if_sound = |groups: Groups<'a>| {
        let table = table(sheet, &signals, &groups).ok()?;
        is_plausible(&groups, &signals, circuit).then_some(table)
    };
    let from_the_right = signals.iter().copied().rev().take_while(|signal| !signal.is_set);
    let sound = if_sound(guided_by_circuit(&signals, rows))
        .or_else(|| if_sound(from_one_side(signals.iter().copied(), rows)))
        .or_else(|| if_sound(from_one_side(from_the_right, rows)));
    let table = match sound {
        Some(table) => table,
        None => table(sheet, &signals, &best_guess(&signals, rows))?,
    };
    Ok(Table { notes, ..table })
}

//! Decides which columns of a sheet are the inputs of its table, and which the outputs.
//!
//! The circuit may be wrong, so the table must mean the same whichever circuit is held to it. The
//! circuit has a say in only two things. It picks among readings that the table itself leaves
//! open, and the verdict then says so. And it can show that a table has lost rows or a column.

use std::collections::HashSet;

use super::column::Column;
use super::fault::TableFault;
use super::groups::Groups;
use super::reading::{Direction, Reading, is_digit};
use super::sheet::Sheet;
use super::signals::{self, Signal, Usage};
use super::soundness;
use crate::circuit::names::folded;
use crate::circuit::netlist::Circuit;

/// A sound truth table. Each input is a bit in every row, and each output a number or `x`.
pub(in crate::circuit) struct Table<'a> {
    pub(in crate::circuit) rows: usize,
    pub(in crate::circuit) inputs: Vec<&'a Column>,
    pub(in crate::circuit) outputs: Vec<&'a Column>,
    /// The columns that were taken for notes because of what they hold.
    pub(in crate::circuit) notes: Vec<&'a Column>,
    pub(in crate::circuit) certainty: Certainty,
}

/// How the inputs of a table were chosen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::circuit) enum Certainty {
    Plain,
    /// The table leaves it open, and the circuit fits a reading that is not the first choice.
    SettledByCircuit,
    /// The circuit fits another sound reading, which the table rules out.
    DespiteCircuit,
}

impl<'a> Table<'a> {
    /// The circuit has at most `MAX_INPUTS` inputs.
    pub(in crate::circuit) fn of(sheet: &'a Sheet, circuit: &Circuit) -> Result<Self, TableFault> {
        let rows = sheet.rows.len();
        if rows == 0 {
            return Err(TableFault::NoRows);
        }
        if let Some(row) = sheet.overlong_row {
            return Err(TableFault::OverlongRow(row));
        }
        let (signals, notes) = signals::separate(sheet, circuit)?;
        let (reading, certainty) = Chooser { signals: &signals, rows, circuit }.choose()?;
        let mut table = Self { rows, inputs: Vec::new(), outputs: Vec::new(), notes, certainty };
        for signal in &signals {
            if reading.has_input(signal) {
                table.inputs.push(signal.column);
            } else {
                table.outputs.push(signal.column);
            }
        }
        Ok(table)
    }
}

struct Chooser<'a, 'b> {
    signals: &'b [Signal<'a>],
    rows: usize,
    circuit: &'b Circuit,
}

impl<'a> Chooser<'a, '_> {
    fn choose(&self) -> Result<(Reading<'a>, Certainty), TableFault> {
        let mut readings = Vec::new();
        let leftmost = Groups::from_first(self.signals.iter().copied(), self.rows);
        if let Some(reading) = self.if_sound(&leftmost) {
            // This is the usual case, and a table of a million rows should not pay for the others.
            let fits = self.used_as(Usage::Read).all(|signal| reading.has_input(&signal));
            if fits && reading.is_conventional() {
                return Ok((reading, Certainty::Plain));
            }
            readings.push(reading);
        }
        readings.extend(self.other_readings());
        let circuits_own = self.if_sound(&self.guided_by_circuit());
        let is_open = |reading: &Reading<'a>| {
            !readings.iter().chain(&circuits_own).any(|other| other.rules_out(reading))
        };
        let first_choice = readings.iter().position(is_open);
        let is_circuits_open = circuits_own.as_ref().is_some_and(is_open);
        let first_choice = first_choice.map(|index| readings.swap_remove(index));
        match (first_choice, circuits_own) {
            (Some(first), Some(own)) if first.is_same_as(&own) => Ok((first, Certainty::Plain)),
            (Some(_), Some(own)) if is_circuits_open => Ok((own, Certainty::SettledByCircuit)),
            (Some(first), Some(_)) => Ok((first, Certainty::DespiteCircuit)),
            (Some(only), None) | (None, Some(only)) => Ok((only, Certainty::Plain)),
            (None, None) => {
                let groups = self.best_guess();
                soundness::check(self.signals, &groups)?;
                Ok((Reading::new(&groups, self.signals), Certainty::Plain))
            }
        }
    }

    /// The sound readings that the table suggests besides its leftmost columns, the likeliest first.
    fn other_readings(&self) -> Vec<Reading<'a>> {
        let signals = || self.signals.iter().copied();
        let mut readings = Vec::new();
        for direction in [Direction::Up, Direction::Down] {
            let digits = signals().filter(|signal| is_digit(signal.column, self.rows, direction));
            readings.extend(self.if_sound(&Groups::from_any(digits, self.rows)));
        }
        readings.extend(self.if_sound(&Groups::from_first(signals().rev(), self.rows)));
        // In a table that repeats no row, an input is 1 in exactly half of them.
        let is_balanced = |signal: &Signal<'_>| {
            2 * signal.column.ones().filter(|&is_one| is_one).count() == self.rows
        };
        readings.extend(self.if_sound(&Groups::from_any(signals().filter(is_balanced), self.rows)));
        readings
    }

    fn used_as(&self, usage: Usage) -> impl Iterator<Item = Signal<'a>> {
        self.signals.iter().copied().filter(move |signal| signal.usage == usage)
    }

    /// The inputs are the columns that the circuit reads, then any that it does not use, and last
    /// any that it sets, since it may overwrite an input.
    fn guided_by_circuit(&self) -> Groups<'a> {
        let usages = [Usage::Read, Usage::Unused, Usage::Set];
        Groups::from_any(usages.into_iter().flat_map(|usage| self.used_as(usage)), self.rows)
    }

    /// The likeliest inputs of a table that is not sound, by which to describe its fault.
    fn best_guess(&self) -> Groups<'a> {
        let mut groups = Groups::new(self.rows);
        for signal in self.used_as(Usage::Read) {
            groups.add(signal);
        }
        for signal in self.used_as(Usage::Unused) {
            if groups.split_by(signal.column) > 0 {
                groups.add(signal);
            }
        }
        groups
    }

    /// A damaged table can look like a smaller sound one, and that is no reading of it.
    fn if_sound(&self, groups: &Groups<'a>) -> Option<Reading<'a>> {
        soundness::check(self.signals, groups).ok()?;
        let reading = Reading::new(groups, self.signals);
        let is_damaged = self.has_lost_a_column(&reading) || self.has_lost_rows(&reading);
        if is_damaged { None } else { Some(reading) }
    }

    /// If the column of an input was lost or mistyped, an output may split the rows in its place.
    /// Such an accident seldom leaves the inputs in counting order, or side by side at one edge.
    fn has_lost_a_column(&self, reading: &Reading<'_>) -> bool {
        let has_an_output = reading.inputs.iter().any(|input| input.usage == Usage::Set);
        if !has_an_output || reading.is_in_counting_order() {
            return false;
        }
        let is_missing = self.used_as(Usage::Read).count() < self.circuit.inputs.len();
        let is_passed_over = self.used_as(Usage::Read).any(|signal| !reading.has_input(&signal));
        is_missing || (is_passed_over && !reading.is_at_an_edge())
    }

    /// If half of the rows were lost, an input stays the same throughout, or follows another one.
    /// It then looks like an output, but one that the circuit only reads.
    fn has_lost_rows(&self, reading: &Reading<'_>) -> bool {
        // A table's only output cannot be an input.
        if self.signals.len() == reading.inputs.len() + 1 {
            return false;
        }
        let set: HashSet<String> = self.circuit.output_names().into_iter().map(folded).collect();
        for signal in self.used_as(Usage::Read) {
            let column = signal.column;
            if reading.has_input(&signal) || set.contains(&folded(&column.name)) {
                continue;
            }
            let is_constant = self.is_same_in_every_row(|row| column.is_one(row));
            let follows = |input: &Signal<'_>| {
                self.is_same_in_every_row(|row| column.is_one(row) == input.column.is_one(row))
            };
            if is_constant || reading.inputs.iter().any(follows) {
                return true;
            }
        }
        false
    }

    fn is_same_in_every_row(&self, bit_in: impl Fn(usize) -> bool) -> bool {
        (1..self.rows).all(|row| bit_in(row) == bit_in(0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::circuit::scirch;

    /// The inputs of a table, for a circuit with this body. Spaces divide the rows.
    fn inputs(table: &str, body: &str) -> (String, Certainty) {
        let circuit = scirch(&format!("x = 0; y = 0; z = 0; out = 0; {{ {body} }}"));
        let sheet = Sheet::read(&table.replace(' ', "\n"), &circuit.folded_names());
        let table = Table::of(&sheet, &circuit).unwrap();
        let names: Vec<&str> = table.inputs.iter().map(|input| input.name.as_str()).collect();
        (names.join(" "), table.certainty)
    }

    #[test]
    fn a_conventional_table_means_the_same_to_every_circuit() {
        for xor in ["x,y,z 0,0,0 0,1,1 1,0,1 1,1,0", "x,y,z 1,1,0 1,0,1 0,1,1 0,0,0"] {
            assert_eq!(inputs(xor, "z = x o y;"), ("x y".into(), Certainty::Plain));
            assert_eq!(inputs(xor, "y = x o z;"), ("x y".into(), Certainty::DespiteCircuit));
            assert_eq!(inputs(xor, "x = y o z;"), ("x y".into(), Certainty::DespiteCircuit));
        }
    }

    #[test]
    fn the_circuit_settles_only_what_the_table_leaves_open() {
        let not = "x,z 1,0 0,1";
        assert_eq!(inputs(not, "z = -x;"), ("x".into(), Certainty::Plain));
        assert_eq!(inputs(not, "x = -z;"), ("z".into(), Certainty::SettledByCircuit));
        assert_eq!(inputs("x,out 1,0 0,1", "x = -out;"), ("x".into(), Certainty::DespiteCircuit));
    }

    #[test]
    fn rows_in_gray_code_and_outputs_on_the_left() {
        let gray = "x,y,z 0,0,0 0,1,1 1,1,0 1,0,1";
        assert_eq!(inputs(gray, "z = x o y;"), ("x y".into(), Certainty::Plain));
        for table in ["z,x,y 1,1,1 0,0,0 0,1,0 0,0,1", "out,x,y 0,1,1 0,0,0 1,1,0 1,0,1"] {
            assert_eq!(inputs(table, "z = x ^ y; out = z;").0, "x y");
        }
    }
}

//! What a truth table must be, once its inputs have been chosen.

use std::collections::HashMap;

use super::cell::Cell;
use super::fault::TableFault;
use super::groups::Groups;
use super::signals::Signal;
use crate::circuit::evaluate::has_digit;
use crate::circuit::verdict::Setting;

/// A sound table has every combination of its inputs, and they determine its outputs.
pub(super) fn check(signals: &[Signal<'_>], groups: &Groups<'_>) -> Result<(), TableFault> {
    let rows = groups.of_row.len();
    let mut outputs = Vec::new();
    for signal in signals {
        if groups.has_input(signal) {
            check_input_cells(signal, rows)?;
        } else {
            check_output_cells(signal, rows)?;
            outputs.push(signal);
        }
    }
    if !outputs.iter().any(|output| output.column.has_a_number()) {
        return Err(TableFault::NoOutput);
    }
    check_complete(groups)?;
    // A complete table with no row to spare cannot repeat one.
    if rows > groups.count() {
        for output in &outputs {
            check_consistent(output, groups)?;
        }
    }
    check_repeated_outputs(&outputs, rows)
}

fn check_input_cells(input: &Signal<'_>, rows: usize) -> Result<(), TableFault> {
    if input.column.tally.bits == rows {
        return Ok(());
    }
    match (0..rows).find(|&row| !input.column.cell(row).is_bit()) {
        Some(row) => Err(TableFault::BadInput { row, column: input.index }),
        None => Ok(()),
    }
}

fn check_output_cells(output: &Signal<'_>, rows: usize) -> Result<(), TableFault> {
    let column = output.column;
    if column.tally.bits == rows {
        return Ok(());
    }
    if let Some(row) = (0..rows).find(|&row| matches!(column.cell(row), Cell::Empty | Cell::Text)) {
        return Err(TableFault::BadOutput { row, column: output.index });
    }
    // A wire that is not a bit is stuck, so no circuit gives such a number in only some rows.
    if let Some(&(row, value)) = column.other_numbers.first() {
        let is_stuck = column.other_numbers.iter().all(|&(_, other)| other == value);
        if column.tally.bits > 0 || !is_stuck {
            return Err(TableFault::StrayNumber { row, column: output.index });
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
        first.push(Setting { name: input.column.name.clone(), is_on: has_digit(missing, digit) });
    }
    let count = is_listed.iter().filter(|&&listed| !listed).count();
    Err(TableFault::MissingRows { count, first })
}

/// A table that asks for two values at once would fail every circuit.
fn check_consistent(output: &Signal<'_>, groups: &Groups<'_>) -> Result<(), TableFault> {
    let column = output.column;
    let mut first_of_group = vec![None; groups.count()];
    for (row, &group) in groups.of_row.iter().enumerate() {
        if column.cell(row) == Cell::DontCare {
            continue;
        }
        let first = *first_of_group[group as usize].get_or_insert(row);
        if column.cell(first) != column.cell(row) {
            return Err(TableFault::Contradiction { rows: [first, row], column: output.index });
        }
    }
    Ok(())
}

/// So would a table that has two columns for one output, if they differ.
fn check_repeated_outputs(outputs: &[&Signal<'_>], rows: usize) -> Result<(), TableFault> {
    let mut last_with_name = HashMap::new();
    for output in outputs {
        let column = output.column;
        let Some(earlier) = last_with_name.insert(&column.name, column) else { continue };
        for row in 0..rows {
            if let Some(value) = column.cell(row).number()
                && let Some(earlier_value) = earlier.cell(row).number()
                && value != earlier_value
            {
                return Err(TableFault::TwoValues { row, column: output.index });
            }
        }
    }
    Ok(())
}

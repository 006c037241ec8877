//! Lines text up in columns.

use unicode_width::UnicodeWidthStr;

use super::paint::{STRONG, paint};

/// A cell this wide pushes the rest of its own row along, rather than widening every row.
const WIDEST_COLUMN: usize = 48;

/// The text with spaces after it, up to a width.
pub(crate) fn pad(text: &str, width: usize) -> String {
    format!("{text}{}", " ".repeat(width.saturating_sub(text.width())))
}

/// Lays out rows, of which the first is the heading.
pub(crate) fn table(rows: &[Vec<String>]) -> String {
    lay_out(rows, WIDEST_COLUMN)
}

/// Like `table`, but every cell stays under its heading, however wide that makes the rows.
pub(crate) fn strict_table(rows: &[Vec<String>]) -> String {
    lay_out(rows, usize::MAX)
}

fn lay_out(rows: &[Vec<String>], widest_column: usize) -> String {
    let width = |column: usize| {
        rows.iter()
            .filter_map(|row| row.get(column))
            .map(|cell| cell.width())
            .max()
            .unwrap_or(0)
            .min(widest_column)
    };
    let widths: Vec<usize> = (0..rows.iter().map(Vec::len).max().unwrap_or(0)).map(width).collect();
    let lines = rows.iter().enumerate().map(|(index, row)| {
        let line: String =
            row.iter().zip(&widths).map(|(cell, &width)| pad(cell, width) + "  ").collect();
        if index == 0 {
            paint(STRONG, line.trim_end()) + "\n"
        } else {
            format!("{}\n", line.trim_end())
        }
    });
    lines.collect()
}

/// Splits a row into several, so that no cell of more than one word is wider than `width`.
pub(crate) fn wrap(row: &[String], width: usize) -> Vec<Vec<String>> {
    let fill = |cell: &String| {
        cell.split(' ').fold(Vec::new(), |mut lines: Vec<String>, word| {
            match lines.last_mut().filter(|line| line.width() + 1 + word.width() <= width) {
                Some(line) => *line += &format!(" {word}"),
                None => lines.push(word.to_owned()),
            }
            lines
        })
    };
    let cells: Vec<Vec<String>> = row.iter().map(fill).collect();
    let line = |index: usize| {
        cells.iter().map(|lines| lines.get(index).cloned().unwrap_or_default()).collect()
    };
    (0..cells.iter().map(Vec::len).max().unwrap_or(0)).map(line).collect()
}

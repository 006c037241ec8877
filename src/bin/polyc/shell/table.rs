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
    let column_count = rows.iter().map(Vec::len).max().unwrap_or(0);
    let mut widths = vec![0; column_count];
    for row in rows {
        for (column, cell) in row.iter().enumerate() {
            widths[column] = widths[column].max(cell.width()).min(widest_column);
        }
    }

    let mut text = String::new();
    for (index, row) in rows.iter().enumerate() {
        let mut line = String::new();
        for (cell, &width) in row.iter().zip(&widths) {
            line += &pad(cell, width);
            line += "  ";
        }
        if index == 0 {
            text += &paint(STRONG, line.trim_end());
        } else {
            text += line.trim_end();
        }
        text += "\n";
    }
    text
}

/// Splits a row into several, so that no cell of more than one word is wider than `width`.
pub(crate) fn wrap(row: &[String], width: usize) -> Vec<Vec<String>> {
    let cells: Vec<Vec<String>> = row.iter().map(|cell| fill_lines(cell, width)).collect();
    let height = cells.iter().map(Vec::len).max().unwrap_or(0);
    let mut rows = vec![vec![String::new(); row.len()]; height];
    for (column, lines) in cells.into_iter().enumerate() {
        for (index, line) in lines.into_iter().enumerate() {
            rows[index][column] = line;
        }
    }
    rows
}

/// Greedy word wrap: a word goes on the last line if it fits there, and else starts a new one.
fn fill_lines(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        if let Some(line) = lines.last_mut()
            && line.width() + 1 + word.width() <= width
        {
            line.push(' ');
            line.push_str(word);
        } else {
            lines.push(word.to_owned());
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrapped_row_is_as_high_as_its_longest_cell() {
        let row = ["a b c".to_owned(), "unbreakable".to_owned()];
        assert_eq!(wrap(&row, 3), [["a b", "unbreakable"], ["c", ""]]);
    }
}

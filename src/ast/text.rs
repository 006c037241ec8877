//! The tree with one node a line, and the symbol table below it.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::captions::Captions;
use crate::Analysis;

/// Deeper nodes give their depth as a number. A chain of operators is as deep as it is long, so
/// indenting all the way would make the text quadratic in the size of the program.
const DEEPEST_DRAWN: usize = 40;

/// Writes the tree, with each node's line in the margin, and then the symbol table.
pub fn write_text(analysis: &Analysis, output: &mut dyn Write) -> io::Result<()> {
    let mut captions = Captions::new(analysis);
    write_tree(analysis, &mut captions, output)?;
    let symbols = captions.symbol_table();
    if !symbols.is_empty() {
        writeln!(output)?;
        write_table(&symbols, output)?;
    }
    Ok(())
}

fn write_tree(
    analysis: &Analysis,
    captions: &mut Captions<'_>,
    output: &mut dyn Write,
) -> io::Result<()> {
    let nodes = analysis.outline();
    let mut last_child = vec![0; nodes.len()];
    let mut last_line = 1;
    for (position, node) in nodes.iter().enumerate() {
        if let Some(parent) = node.parent {
            last_child[parent] = position;
        }
        last_line = last_line.max(captions.line_of(node.span));
    }
    let margin = last_line.to_string().len();

    let mut depths = vec![0; nodes.len()];
    // For each step from the root down to the current node, whether more siblings follow it.
    let mut more_follow = Vec::new();
    for (position, node) in nodes.iter().enumerate() {
        if let Some(parent) = node.parent {
            depths[position] = depths[parent] + 1;
            more_follow.truncate(depths[parent]);
            more_follow.push(position != last_child[parent]);
        }
        let line = captions.line_of(node.span);
        write!(output, "{line:>margin$}  {}{}", branches(&more_follow), captions.title(node))?;
        match captions.node_type(node) {
            Some(name) => writeln!(output, " : {name}")?,
            None => writeln!(output)?,
        }
    }
    Ok(())
}

/// The lines that lead to a node, such as `│  └─ `.
fn branches(more_follow: &[bool]) -> String {
    let Some((&has_later_sibling, ancestors)) = more_follow.split_last() else {
        return String::new();
    };
    let mut drawn = String::new();
    for &goes_on in ancestors.iter().take(DEEPEST_DRAWN) {
        drawn += if goes_on { "│  " } else { "   " };
    }
    if more_follow.len() > DEEPEST_DRAWN {
        drawn += &format!("[{}] ", more_follow.len());
    } else {
        drawn += if has_later_sibling { "├─ " } else { "└─ " };
    }
    drawn
}

fn write_table(rows: &[Vec<String>], output: &mut dyn Write) -> io::Result<()> {
    let mut widths = vec![0; rows[0].len()];
    for row in rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.width().max(*width);
        }
    }
    for row in rows {
        let mut line = String::new();
        for (cell, width) in row.iter().zip(&widths) {
            line += cell;
            line += &" ".repeat(width - cell.width() + 2);
        }
        writeln!(output, "{}", line.trim_end())?;
    }
    Ok(())
}

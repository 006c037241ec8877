//! The tree and the symbol table in Graphviz's language.

use std::io::{self, Write};

use super::captions::Captions;
use crate::Analysis;
use crate::user_text::escape;

/// Writes a graph with a box for each node, and the symbol table beside it.
pub fn write_dot(analysis: &Analysis, output: &mut dyn Write) -> io::Result<()> {
    let mut captions = Captions::new(analysis);
    writeln!(output, "digraph program {{")?;
    // Without `ordering`, Graphviz may swap the operands of a subtraction.
    writeln!(output, "  graph [ordering=out];")?;
    writeln!(output, "  node [shape=box, style=rounded, fontname=monospace];")?;
    writeln!(output, "  edge [arrowhead=none];")?;
    for (position, node) in analysis.outline().iter().enumerate() {
        let mut label = label_text(&captions.title(node));
        if let Some(name) = captions.node_type(node) {
            label += &format!("<br/><i>{}</i>", label_text(&name));
        }
        writeln!(output, "  n{position} [label=<{label}>];")?;
        if let Some(parent) = node.parent {
            writeln!(output, "  n{parent} -> n{position};")?;
        }
    }
    write_symbols(&captions.symbol_table(), output)?;
    writeln!(output, "}}")
}

fn write_symbols(rows: &[Vec<String>], output: &mut dyn Write) -> io::Result<()> {
    let Some((heading, symbols)) = rows.split_first() else { return Ok(()) };
    writeln!(output, "  symbols [shape=plain, style=solid, label=<")?;
    writeln!(output, r#"    <table border="0" cellborder="1" cellspacing="0">"#)?;
    write_row(heading, "lightgrey", output)?;
    for row in symbols {
        write_row(row, "white", output)?;
    }
    writeln!(output, "    </table>>];")
}

fn write_row(cells: &[String], colour: &str, output: &mut dyn Write) -> io::Result<()> {
    write!(output, "    <tr>")?;
    for cell in cells {
        write!(output, r#"<td align="left" bgcolor="{colour}">{}</td>"#, label_text(cell))?;
    }
    writeln!(output, "</tr>")
}

/// Text for an HTML-like label. Graphviz would replace escapes such as `\N` even there.
fn label_text(text: &str) -> String {
    escape(text).replace('\\', "\\\\")
}

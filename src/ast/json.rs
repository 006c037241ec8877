//! The analysis for scripts. `docs/analysis.md` describes the keys.
//!
//! The nodes are a list and name their children by position, because JSON readers refuse the depth
//! that a long chain of operators would give to nested objects.

use std::io::{self, Write};

use polyc_dialects::Positions;
use polyc_ir::Type;
use serde::Serialize;

use crate::analysis::{Node, Reference, Scope, Symbol, SymbolId};
use crate::{Analysis, ByteSpan};

/// A stretch of the source, counted as the labels of diagnostics are.
#[derive(Serialize)]
struct Position {
    line: u32,
    column: u32,
    length: u32,
}

#[derive(Serialize)]
struct NodeData<'a> {
    id: usize,
    kind: &'static str,
    text: Option<&'a str>,
    #[serde(rename = "type")]
    value_type: Option<String>,
    symbol: Option<usize>,
    #[serde(flatten)]
    position: Position,
    children: &'a [usize],
}

#[derive(Serialize)]
struct SymbolData<'a> {
    id: usize,
    name: &'a str,
    kind: &'static str,
    #[serde(rename = "type")]
    value_type: Option<String>,
    parameters: Vec<usize>,
    scope: &'static str,
    function: Option<usize>,
    declaration: Option<Position>,
}

#[derive(Serialize)]
struct ReferenceData {
    symbol: usize,
    access: &'static str,
    #[serde(flatten)]
    position: Position,
}

#[derive(Serialize)]
struct CommentData<'a> {
    text: &'a str,
    #[serde(flatten)]
    position: Position,
}

/// Writes one object, with the language and lists of nodes, symbols, references and comments.
pub fn write_json(analysis: &Analysis, output: &mut dyn Write) -> io::Result<()> {
    let data = Describer { analysis, positions: Positions::new(analysis.source()) };
    let nodes = analysis.outline();
    let mut children = vec![Vec::new(); nodes.len()];
    for (position, node) in nodes.iter().enumerate() {
        if let Some(parent) = node.parent {
            children[parent].push(position);
        }
    }
    write!(output, "{{\n  \"language\": {}", serde_json::to_string(analysis.language())?)?;
    write_list(
        "nodes",
        (0..nodes.len()).map(|id| data.node(id, &nodes[id], &children[id])),
        output,
    )?;
    write_list("symbols", analysis.symbols().iter().map(|symbol| data.symbol(symbol)), output)?;
    write_list(
        "references",
        analysis.references().iter().map(|used| data.reference(used)),
        output,
    )?;
    write_list("comments", analysis.comments().iter().map(|&span| data.comment(span)), output)?;
    writeln!(output, "\n}}")
}

/// Writes a further key of the object. Each item gets one line, which is easy to read and to search.
fn write_list(
    key: &str,
    items: impl Iterator<Item = impl Serialize>,
    output: &mut dyn Write,
) -> io::Result<()> {
    write!(output, ",\n  \"{key}\": [")?;
    let mut separator = "";
    for item in items {
        write!(output, "{separator}\n    {}", serde_json::to_string(&item)?)?;
        separator = ",";
    }
    write!(output, "\n  ]")
}

struct Describer<'a> {
    analysis: &'a Analysis,
    positions: Positions,
}

impl<'a> Describer<'a> {
    fn node(&self, id: usize, node: &Node, children: &'a [usize]) -> NodeData<'a> {
        NodeData {
            id,
            kind: node.kind.name(),
            text: node.word.map(|word| self.analysis.text(word)),
            value_type: self.type_name(node.value_type.as_ref()),
            symbol: node.symbol.map(SymbolId::index),
            position: self.position(node.span),
            children,
        }
    }

    fn symbol(&self, symbol: &'a Symbol) -> SymbolData<'a> {
        let function = if let Scope::Function(function) = symbol.scope {
            Some(function.index())
        } else {
            None
        };
        SymbolData {
            id: symbol.id.index(),
            name: &symbol.name,
            kind: symbol.kind.name(),
            value_type: self.type_name(symbol.value_type.as_ref()),
            parameters: symbol.parameters.iter().map(|parameter| parameter.index()).collect(),
            scope: symbol.scope.name(),
            function,
            declaration: symbol.declaration.map(|name| self.position(name)),
        }
    }

    fn reference(&self, reference: &Reference) -> ReferenceData {
        ReferenceData {
            symbol: reference.symbol.index(),
            access: reference.access.name(),
            position: self.position(reference.span),
        }
    }

    fn comment(&self, span: ByteSpan) -> CommentData<'a> {
        CommentData { text: self.analysis.text(span), position: self.position(span) }
    }

    fn type_name(&self, value_type: Option<&Type>) -> Option<String> {
        value_type.map(|found| self.analysis.type_name(found))
    }

    fn position(&self, bytes: ByteSpan) -> Position {
        let span = self.positions.span(bytes);
        Position { line: span.line, column: span.column, length: span.length }
    }
}

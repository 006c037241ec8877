//! What the views for people say about each node and each symbol.

use std::collections::HashMap;

use polyc_dialects::Positions;
use polyc_messages::message;

use crate::analysis::{Access, Node, NodeKind, Scope, Symbol, SymbolKind};
use crate::user_text::clipped;
use crate::{Analysis, ByteSpan};

/// How many characters of a name, a literal or a type are shown.
const LONGEST_WORD: usize = 40;
/// How many lines a cell of the symbol table lists.
const MOST_LINES: usize = 6;
/// The nodes whose own word is a keyword.
const KEYWORD_KINDS: [NodeKind; 9] = {
    use NodeKind::*;
    [If, While, For, Break, Continue, Return, Print, Read, Switch]
};

pub(super) struct Captions<'a> {
    analysis: &'a Analysis,
    positions: Positions,
    /// The words for each kind of node met so far. A large program has millions of nodes.
    kinds: HashMap<&'static str, String>,
}

impl<'a> Captions<'a> {
    pub(super) fn new(analysis: &'a Analysis) -> Self {
        Self { analysis, positions: Positions::new(analysis.source()), kinds: HashMap::new() }
    }

    pub(super) fn line_of(&self, span: ByteSpan) -> u32 {
        self.positions.span(span).line
    }

    /// A node's kind and its own word, as in `infix +`. A keyword that only repeats the kind is
    /// left out.
    pub(super) fn title(&mut self, node: &Node) -> String {
        let key = self.caption_key(node);
        let kind =
            self.kinds.entry(key).or_insert_with(|| message!("ast-node", kind = key).to_string());
        let Some(word) = node.word else { return kind.clone() };
        let word = self.analysis.text(word);
        if KEYWORD_KINDS.contains(&node.kind) && word == kind {
            return kind.clone();
        }
        format!("{kind} {}", clipped(word, LONGEST_WORD))
    }

    /// The tree has the same nodes for a constant as for a variable. Only its symbol tells them apart.
    fn caption_key(&self, node: &Node) -> &'static str {
        let symbol_kind = node.symbol.map(|id| self.analysis.symbol(id).kind);
        match (node.kind, symbol_kind) {
            (NodeKind::Declarator, Some(SymbolKind::Constant)) => "new-constant",
            (NodeKind::Variable, Some(SymbolKind::Constant)) => "constant",
            (kind, _) => kind.name(),
        }
    }

    /// A node's type, if it has one. A function's is its signature.
    pub(super) fn node_type(&self, node: &Node) -> Option<String> {
        if node.kind == NodeKind::Function {
            return Some(self.symbol_type(self.analysis.symbol(node.symbol?)));
        }
        Some(clipped(&self.analysis.type_name(node.value_type.as_ref()?), LONGEST_WORD))
    }

    /// `int[10]` for a variable, and `(int, float) → int` or `(int)` for what can be called.
    fn symbol_type(&self, symbol: &Symbol) -> String {
        let own_type = symbol.value_type.as_ref().map(|found| self.analysis.type_name(found));
        if !symbol.kind.is_callable() {
            return clipped(own_type.as_deref().unwrap_or("?"), LONGEST_WORD);
        }
        let mut parameters = Vec::new();
        for &parameter in &symbol.parameters {
            parameters.push(self.symbol_type(self.analysis.symbol(parameter)));
        }
        // A language's own function may take several lists of arguments, and its symbol has none.
        if symbol.kind == SymbolKind::Function && symbol.scope == Scope::BuiltIn {
            parameters.push("…".to_owned());
        }
        let parameters = clipped(&parameters.join(", "), LONGEST_WORD);
        match own_type {
            Some(result) => format!("({parameters}) → {}", clipped(&result, LONGEST_WORD)),
            None => format!("({parameters})"),
        }
    }

    /// The rows of the symbol table, of which the first is the heading. There are none if there is
    /// no symbol to show. What is built in is shown only if the program uses it.
    pub(super) fn symbol_table(&self) -> Vec<Vec<String>> {
        let mut rows = Vec::new();
        for symbol in self.analysis.symbols() {
            let is_used = self.analysis.references_to(symbol.id).next().is_some();
            if symbol.declaration.is_some() || is_used {
                rows.push(self.symbol_row(symbol));
            }
        }
        if !rows.is_empty() {
            let heading = [
                message!("ast-column-name"),
                message!("ast-column-kind"),
                message!("ast-column-type"),
                message!("ast-column-scope"),
                message!("ast-column-declared"),
                message!("ast-column-written"),
                message!("ast-column-used"),
            ];
            rows.insert(0, heading.iter().map(ToString::to_string).collect());
        }
        rows
    }

    fn symbol_row(&self, symbol: &Symbol) -> Vec<String> {
        let scope = match symbol.scope {
            Scope::Function(function) => {
                clipped(&self.analysis.symbol(function).name, LONGEST_WORD)
            }
            other => message!("ast-scope", scope = other.name()).to_string(),
        };
        let declared = symbol.declaration.map(|name| self.line_of(name).to_string());
        vec![
            clipped(&symbol.name, LONGEST_WORD),
            message!("ast-symbol", kind = symbol.kind.name()).to_string(),
            self.symbol_type(symbol),
            scope,
            declared.unwrap_or_default(),
            self.lines_of_uses(symbol, &[Access::Write]),
            self.lines_of_uses(symbol, &[Access::Read, Access::Call]),
        ]
    }

    /// The first few lines on which a symbol is used in one of these ways, as in `3, 4, 9`.
    fn lines_of_uses(&self, symbol: &Symbol, ways: &[Access]) -> String {
        let mut lines = Vec::new();
        for reference in self.analysis.references_to(symbol.id) {
            let line = self.line_of(reference.span).to_string();
            if !ways.contains(&reference.access) || lines.last() == Some(&line) {
                continue;
            }
            if lines.len() == MOST_LINES {
                lines.push("…".to_owned());
                break;
            }
            lines.push(line);
        }
        lines.join(", ")
    }
}

//! Builds a program and its functions from the nodes of a parse.

use polyc_messages::{Argument, message};

use super::builder::{Builder, Built};
use super::tree::{Function, Item, Program};
use crate::diagnostic::Diagnostics;
use crate::grammar::{Kind, Node, Nodes};
use crate::language::Language;
use crate::{ByteSpan, Code, Diagnostic};

pub(crate) fn build(
    nodes: &Nodes,
    source: &str,
    language: &Language,
    diagnostics: &mut Diagnostics,
) -> Built<Program> {
    let mut builder = Builder::new(source, &nodes.blanks, language, diagnostics);
    // A silent start rule makes no node, and then its parts are the roots.
    let mut parts = nodes.roots();
    if let Some(root) = parts.take(Kind::Program) {
        parts = root.children;
    }
    let mut name = None;
    let mut items = Vec::new();
    let mut first_main = None;
    while let Some(node) = parts.take_any() {
        match node.kind {
            Kind::Name if name.is_none() && items.is_empty() => name = Some(builder.token(node)),
            // A later name, as in `end hello`, means nothing.
            Kind::Name => {}
            Kind::Function => items.push(Item::Function(builder.function(node)?)),
            Kind::Main => {
                builder.check_only_main(node, &mut first_main);
                items.push(Item::Main(builder.block(node.children, node.span)?));
            }
            Kind::Block => items.push(Item::Main(builder.block(node.children, node.span)?)),
            _ => items.push(Item::Statement(builder.statement(node)?)),
        }
    }
    Ok(Program { name, items, span: builder.trim(ByteSpan::new(0, source.len())) })
}

impl Builder<'_> {
    /// Reports a main block unless it is the first, whose place is kept in `first_main`.
    fn check_only_main(&mut self, main: Node<'_>, first_main: &mut Option<ByteSpan>) {
        // A rule such as `main = { statement* }` also matches where nothing was written.
        if self.token(main).range().is_empty() {
            return;
        }
        let keyword = self.first_word(main.span);
        let Some(first) = *first_main else {
            *first_main = Some(keyword);
            return;
        };
        let error = Diagnostic::error(Code::Redefinition, message!("tree-two-mains"))
            .label(keyword, message!("tree-two-mains-second"))
            .label(first, message!("tree-two-mains-first"))
            .help(message!("tree-two-mains-help"));
        self.diagnostics.push(error);
    }

    fn function(&mut self, mut node: Node<'_>) -> Built<Function> {
        let (name, mut result) = self.typed_name(&mut node)?;
        let mut parameters = Vec::new();
        while let Some(parameter) = node.children.take(Kind::Parameter) {
            parameters.push(self.parameter(parameter)?);
        }
        if let Some(later) = self.optional_type(&mut node)? {
            if result.is_some_and(|earlier| earlier.scalar != later.scalar) {
                self.report_two_results(name, later.span);
            }
            result = Some(later);
        }
        let span = self.trim(node.span);
        let body_span = node.children.span().unwrap_or(ByteSpan::new(span.end(), span.end()));
        Ok(Function {
            name,
            result: result.map(|written| written.scalar),
            type_name: result.map(|written| written.span),
            parameters,
            body: self.block(node.children, body_span)?,
            span,
        })
    }

    fn report_two_results(&mut self, function: ByteSpan, second: ByteSpan) {
        let message = message!("tree-two-results", name = Argument::code(self.text_of(function)));
        let error = Diagnostic::error(Code::TypeMismatch, message)
            .label(second, message!("tree-two-results-second"))
            .help(message!("tree-two-results-help"));
        self.diagnostics.push(error);
    }
}

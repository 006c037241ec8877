//! Builds a program and its functions from the nodes of a parse.

use polyc_messages::{Argument, message};

use super::builder::{Builder, Built};
use super::tree::{Function, Item, Program};
use crate::diagnostic::Diagnostics;
use crate::grammar::{Children, Kind, Node, Nodes};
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
    builder.note_functions(parts);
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
    let span = builder.trim(ByteSpan::new(0, source.len()));
    Ok(Program { name, items, span, calls_main_function: builder.calls_main_function })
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

    /// Where `name(…)` can be an element too, it is a call only if there is such a function.
    fn note_functions(&mut self, mut items: Children<'_>) {
        if !self.language.rules.calls_can_index {
            return;
        }
        while let Some(mut item) = items.take_any() {
            if item.kind != Kind::Function {
                continue;
            }
            while item.children.take_if(|kind| kind != Kind::Name).is_some() {}
            if let Some(name) = item.children.take_any() {
                self.functions.insert(self.language.rules.key(self.text_of(self.token(name))));
            }
            self.note_functions_within(item);
        }
    }

    fn note_functions_within(&mut self, function: Node<'_>) {
        // A program that is nested too deeply gets its error when it is built.
        let _ = self.nested(function, |builder| {
            builder.note_functions(function.children);
            Ok(())
        });
    }

    pub(super) fn function(&mut self, mut node: Node<'_>) -> Built<Function> {
        let is_forward = node.children.marker(Kind::Forward).is_some();
        let closing_name = node.children.marker(Kind::ClosingName);
        let mut type_name = self.optional_type_name(&mut node)?;
        let mut result_variable = self.result_variable(&mut node)?;
        let name = self.name(&mut node)?;
        self.check_closing_name(closing_name, name);
        if type_name.is_none() {
            type_name = self.optional_type_name(&mut node)?;
        }
        let parameters = self.parameters(&mut node)?;
        if result_variable.is_none() {
            result_variable = self.result_variable(&mut node)?;
        }
        if let Some(later) = self.optional_type_name(&mut node)? {
            let meaning = |name| self.language.rules.type_named(self.text_of(name));
            if type_name.is_some_and(|earlier| meaning(earlier) != meaning(later)) {
                self.report_two_results(name, later);
            }
            type_name = Some(later);
        }
        let span = self.trim(node.span);
        let body_span = node.children.span().unwrap_or(ByteSpan::new(span.end(), span.end()));
        let body = self.block(node.children, body_span)?;
        let gives_int = false;
        Ok(Function {
            name,
            type_name,
            result_variable,
            parameters,
            body,
            is_forward,
            span,
            gives_int,
        })
    }

    fn result_variable(&self, function: &mut Node<'_>) -> Built<Option<ByteSpan>> {
        let Some(mut node) = function.children.take(Kind::ResultVariable) else { return Ok(None) };
        let name = self.name(&mut node)?;
        self.finish(node)?;
        Ok(Some(name))
    }

    /// `NEXT i` and `END Sort` must repeat the name with which their construct began.
    pub(super) fn check_closing_name(&mut self, closing: Option<ByteSpan>, opening: ByteSpan) {
        let Some(closing) = closing.map(|span| self.trim(span)) else { return };
        let found = self.text_of(closing);
        let wanted = self.text_of(opening);
        if found.is_empty() || self.language.rules.key(found) == self.language.rules.key(wanted) {
            return;
        }
        let message = message!(
            "tree-closing-name",
            found = Argument::code(found),
            wanted = Argument::code(wanted)
        );
        let error = Diagnostic::error(Code::Syntax, message)
            .at(closing)
            .label(opening, message!("tree-closing-name-label"));
        self.diagnostics.push(error);
    }

    fn report_two_results(&mut self, function: ByteSpan, second: ByteSpan) {
        let message = message!("tree-two-results", name = Argument::code(self.text_of(function)));
        let error = Diagnostic::error(Code::TypeMismatch, message)
            .label(second, message!("tree-two-results-second"))
            .help(message!("tree-two-results-help"));
        self.diagnostics.push(error);
    }
}

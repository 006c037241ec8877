//! Decides which variable each name means. A block has no branches, so reading it in order of
//! evaluation tells exactly which variables exist at each point.

use std::mem;

use polyc_ir::Scalar;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::diagnostic::Diagnostics;
use crate::syntax::*;
use crate::{ByteSpan, Code, Diagnostic, quote};

/// What a variable holds when it is declared and never assigned: a loose wire.
const LOOSE: i64 = -1;

pub(super) struct Wires<'a, 'b> {
    source: &'b str,
    diagnostics: &'b mut Diagnostics,
    globals: FxHashSet<&'a str>,
    of_main: FxHashSet<&'a str>,
    /// The variables that the current block has created so far.
    own: FxHashMap<&'a str, Word<'a>>,
    in_main: bool,
    /// The first read, in main, of each name that did not exist yet.
    early_reads: FxHashMap<&'a str, ByteSpan>,
    calls: Vec<Word<'a>>,
}

impl<'a, 'b> Wires<'a, 'b> {
    pub(super) fn new(
        globals: &[Declarator<'a>],
        source: &'b str,
        diagnostics: &'b mut Diagnostics,
    ) -> Self {
        Self {
            source,
            diagnostics,
            globals: globals.iter().map(|global| global.name.text).collect(),
            of_main: FxHashSet::default(),
            own: FxHashMap::default(),
            in_main: true,
            early_reads: FxHashMap::default(),
            calls: Vec::new(),
        }
    }

    /// Resolves the main block, and returns the variables that it creates.
    pub(super) fn resolve_main(&mut self, body: &mut [Statement<'a>]) -> Vec<Declarator<'a>> {
        self.block(body);
        self.in_main = false;
        self.of_main = self.own.keys().copied().collect();
        self.own.values().map(|&name| Declarator::new(name, Scalar::Int)).collect()
    }

    /// Resolves a function, makes it return its last value, and returns the calls in it.
    pub(super) fn resolve_function(&mut self, function: &mut Function<'a>) -> Vec<Word<'a>> {
        self.own = FxHashMap::default();
        self.calls.clear();
        self.block(&mut function.body);
        let (result, keyword) = match function.body.pop() {
            Some(Statement { kind: StatementKind::Evaluate(last), keyword }) => (last, keyword),
            _ => (number(0, function.name.span), function.name),
        };
        function.body.push(Statement { kind: StatementKind::Return(Some(result)), keyword });
        function.result = Some(Scalar::Int);
        mem::take(&mut self.calls)
    }

    fn block(&mut self, body: &mut [Statement<'a>]) {
        for statement in body {
            if let StatementKind::Evaluate(expression) = &mut statement.kind {
                self.expression(expression);
            }
        }
    }

    fn expression(&mut self, expression: &mut Expression<'a>) {
        let span = expression.span;
        match &mut expression.kind {
            ExpressionKind::Place(place) if !self.is_visible(place.name) => {
                self.early_reads.entry(place.name.text).or_insert(span);
            }
            ExpressionKind::Call { name, .. } => self.calls.push(*name),
            ExpressionKind::Group(inner) | ExpressionKind::Prefix { operand: inner, .. } => {
                self.expression(inner)
            }
            ExpressionKind::Infix { first, rest } => {
                self.expression(first);
                for (gate, operand) in rest {
                    self.check_spacing(*gate);
                    self.expression(operand);
                }
            }
            ExpressionKind::Print(inner)
                if matches!(inner.kind, ExpressionKind::Literal(Literal::Text(_))) =>
            {
                expression.kind = then_zero(take(expression).kind, span);
            }
            ExpressionKind::Print(inner) => self.expression(inner),
            ExpressionKind::Assign { place, value } => {
                self.expression(value);
                expression.kind = self.assign(place.name, take(value));
            }
            &mut ExpressionKind::Define { name, .. } if self.is_visible(name) => {
                *expression = number(0, span)
            }
            &mut ExpressionKind::Define { name, .. } => {
                expression.kind = then_zero(self.assign(name, number(LOOSE, span)), span);
            }
            _ => {}
        }
    }

    fn is_visible(&self, name: Word<'a>) -> bool {
        self.can_set(name) || self.of_main.contains(name.text)
    }

    fn can_set(&self, name: Word<'a>) -> bool {
        self.globals.contains(name.text) || self.own.contains_key(name.text)
    }

    fn assign(&mut self, name: Word<'a>, value: Expression<'a>) -> ExpressionKind<'a> {
        let value = Box::new(value);
        if !self.can_set(name) {
            self.own.insert(name.text, name);
            self.check_not_read_above(name);
        }
        if self.in_main || self.globals.contains(name.text) {
            ExpressionKind::Assign { place: Box::new(name.into()), value }
        } else {
            ExpressionKind::Define { name, value: Some(value) }
        }
    }

    /// The checker cannot see this fault, because to it the variables of main are globals.
    fn check_not_read_above(&mut self, name: Word<'a>) {
        if let Some(&read) = self.early_reads.get(name.text).filter(|_| self.in_main) {
            let message = format!("{} is used before it gets a value", quote(name.text));
            let error = Diagnostic::error(Code::UndefinedVariable, message)
                .label(read, "used here")
                .label(name.span, "it exists only from here on");
            self.diagnostics.push(error);
        }
    }

    /// `1o0` is a gate between two literals, but in `x o1` the `o1` is a name.
    fn check_spacing(&mut self, gate: Word<'a>) {
        let is_digit = |character: char| character.is_ascii_digit();
        let digit_before = self.source[..gate.span.start()].ends_with(is_digit);
        let digit_after = self.source[gate.span.end()..].starts_with(is_digit);
        if gate.text != "^" && digit_after && !digit_before {
            let error = Diagnostic::error(
                Code::Syntax,
                format!("the gate `{}` needs a space after it", gate.text),
            )
            .label(gate.span, "with a digit after it, this is the start of a name");
            self.diagnostics.push(error);
        }
    }
}

fn take<'a>(expression: &mut Expression<'a>) -> Expression<'a> {
    Expression {
        kind: mem::replace(&mut expression.kind, ExpressionKind::Invalid),
        span: expression.span,
    }
}

fn number<'a>(value: i64, span: ByteSpan) -> Expression<'a> {
    Expression { kind: ExpressionKind::Literal(Literal::Int(value)), span }
}

fn then_zero(kind: ExpressionKind<'_>, span: ByteSpan) -> ExpressionKind<'_> {
    ExpressionKind::Then(Box::new([Expression { kind, span }, number(0, span)]))
}

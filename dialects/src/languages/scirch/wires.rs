//! Rewrites each block of a circuit in the forms that the checker knows.
//!
//! What an assignment or a `declare` means depends on whether its name is already in view. A block
//! has no branches, so reading it in order of evaluation tells exactly which names are.
//!
//! | as written | becomes |
//! | --- | --- |
//! | `x = e` in a function, unless `x` is a global | an assignment that declares `x` in that function |
//! | `declare x`, where `x` is new | `(x = -1, 0)` |
//! | `declare x`, where `x` is in view | 0 |
//! | `print("text")` | `(print("text"), 0)` |
//! | a function's last statement `e` | `return e` |

use std::mem;

use polyc_messages::{Argument, message};
use rustc_hash::{FxHashMap, FxHashSet};

use super::order::Component;
use crate::diagnostic::Diagnostics;
use crate::syntax::{
    Block, Declarator, Expression, ExpressionId, ExpressionKind, Function, InfixOperation,
    Internal, Literal, Place, Statement, StatementKind,
};
use crate::{ByteSpan, Code, Diagnostic};

/// What a variable holds when it is declared and never assigned: a loose wire.
const LOOSE: i64 = -1;

/// Variables by name, each with the place where it is created.
type Created<'a> = FxHashMap<&'a str, ByteSpan>;

pub(super) struct Wires<'a> {
    source: &'a str,
    diagnostics: &'a mut Diagnostics,
    globals: FxHashSet<&'a str>,
    /// The variables of the main block, once all of it has been read.
    of_main: Created<'a>,
    /// The variables that the current block has created so far.
    own: Created<'a>,
    in_main: bool,
    /// The first read, in main, of each name that did not exist yet.
    early_reads: FxHashMap<&'a str, ByteSpan>,
    /// The name in each call of the current block.
    calls: Vec<ByteSpan>,
}

impl<'a> Wires<'a> {
    pub(super) fn new(
        globals: &[&Declarator],
        source: &'a str,
        diagnostics: &'a mut Diagnostics,
    ) -> Self {
        Self {
            source,
            diagnostics,
            globals: globals.iter().map(|global| &source[global.name.range()]).collect(),
            of_main: Created::default(),
            own: Created::default(),
            in_main: false,
            early_reads: FxHashMap::default(),
            calls: Vec::new(),
        }
    }

    /// A global has its value from the start, wherever it is written.
    pub(super) fn rewrite_global(&mut self, global: &Declarator) -> Declarator {
        let mut rewritten = Declarator::implicit(global.name);
        rewritten.is_static = true;
        if let Some(value) = &global.value {
            rewritten.value = Some(Box::new(self.expression(value)));
        }
        rewritten
    }

    /// This comes before the functions, which need to know the variables of main.
    pub(super) fn rewrite_main(&mut self, main: &Block) -> Block {
        self.in_main = true;
        let rewritten = self.block(main);
        self.in_main = false;
        self.of_main = mem::take(&mut self.own);
        rewritten
    }

    /// Where each variable of the main block is created, in no particular order.
    pub(super) fn variables_of_main(&self) -> impl Iterator<Item = ByteSpan> {
        self.of_main.values().copied()
    }

    /// A function returns the value of its last statement, or 0 if it has none.
    pub(super) fn rewrite_function(&mut self, written: &Function) -> Component {
        self.own = Created::default();
        self.calls.clear();
        let mut body = self.block(&written.body);
        let name = written.name;
        let last = match body.statements.pop() {
            Some(Statement { kind: StatementKind::Evaluate(result), keyword, span }) => {
                Statement { kind: StatementKind::Return(Some(result)), keyword, span }
            }
            _ => {
                let kind = StatementKind::Return(Some(number(0, name)));
                Statement { kind, keyword: name, span: name }
            }
        };
        body.statements.push(last);
        let function = Function {
            name,
            gives_int: true,
            type_name: None,
            result_variable: None,
            is_forward: false,
            parameters: Vec::new(),
            body,
            span: written.span,
        };
        Component { function, calls: mem::take(&mut self.calls) }
    }

    fn block(&mut self, block: &Block) -> Block {
        let mut statements = Vec::with_capacity(block.statements.len());
        for statement in &block.statements {
            // In Scirch's grammar, every statement of a block is an expression.
            if let StatementKind::Evaluate(expression) = &statement.kind {
                let kind = StatementKind::Evaluate(self.expression(expression));
                statements.push(Statement { kind, ..*statement });
            }
        }
        Block { statements, span: block.span }
    }

    fn expression(&mut self, written: &Expression) -> Expression {
        let kind = match &written.kind {
            ExpressionKind::Literal(literal) => ExpressionKind::Literal(literal.clone()),
            ExpressionKind::Place(place) => self.read(place),
            ExpressionKind::Call { name, .. } => {
                self.calls.push(*name);
                ExpressionKind::Call { name: *name, arguments: Vec::new() }
            }
            ExpressionKind::Group(inner) => ExpressionKind::Group(Box::new(self.expression(inner))),
            ExpressionKind::Prefix { operator, operand } => {
                let operand = Box::new(self.expression(operand));
                ExpressionKind::Prefix { operator: *operator, operand }
            }
            ExpressionKind::Infix { first, rest } => self.gates(first, rest),
            ExpressionKind::Print(inner) => self.print(inner, written.span),
            ExpressionKind::Assign { place, value } => {
                let value = self.expression(value);
                self.assign(Place::variable(place.name, place.id), value)
            }
            ExpressionKind::Declare(name) => self.declare(*name, written.span),
            ExpressionKind::Invalid => ExpressionKind::Invalid,
            // Scirch's grammar cannot write these.
            ExpressionKind::Postfix { .. }
            | ExpressionKind::Formatted(_)
            | ExpressionKind::Internal(_) => ExpressionKind::Invalid,
        };
        Expression { kind, ..*written }
    }

    fn read(&mut self, place: &Place) -> ExpressionKind {
        let name = self.text_of(place.name);
        if self.in_main && !self.can_read(name) {
            self.early_reads.entry(name).or_insert(place.span);
        }
        ExpressionKind::Place(Place::variable(place.name, place.id))
    }

    fn gates(&mut self, first: &Expression, written: &[InfixOperation]) -> ExpressionKind {
        let first = Box::new(self.expression(first));
        let mut rest = Vec::with_capacity(written.len());
        for gate in written {
            self.check_spacing(gate.operator);
            rest.push(InfixOperation { operand: self.expression(&gate.operand), ..*gate });
        }
        ExpressionKind::Infix { first, rest }
    }

    /// A text is no signal, so printing one yields 0.
    fn print(&mut self, inner: &Expression, span: ByteSpan) -> ExpressionKind {
        let is_text = matches!(inner.kind, ExpressionKind::Literal(Literal::Text(_)));
        let print = ExpressionKind::Print(Box::new(self.expression(inner)));
        if is_text { then_zero(print, span) } else { print }
    }

    fn declare(&mut self, name: ByteSpan, span: ByteSpan) -> ExpressionKind {
        if self.can_read(self.text_of(name)) {
            return ExpressionKind::Internal(Box::new(Internal::Mention(name)));
        }
        let place = Place::variable(name, ExpressionId::UNWRITTEN);
        then_zero(self.assign(place, number(LOOSE, span)), span)
    }

    fn assign(&mut self, place: Place, value: Expression) -> ExpressionKind {
        let name = self.text_of(place.name);
        if !self.can_set(name) {
            self.own.insert(name, place.name);
            self.check_not_read_above(place.name);
        }
        // The variables of main will be declared above it, along with the globals.
        if self.in_main || self.globals.contains(name) {
            ExpressionKind::Assign { place: Box::new(place), value: Box::new(value) }
        } else {
            ExpressionKind::Internal(Box::new(Internal::DeclareAndAssign(place, value)))
        }
    }

    fn can_read(&self, name: &str) -> bool {
        self.can_set(name) || self.of_main.contains_key(name)
    }

    fn can_set(&self, name: &str) -> bool {
        self.globals.contains(name) || self.own.contains_key(name)
    }

    /// The checker cannot see this fault, because to it the variables of main are globals.
    fn check_not_read_above(&mut self, created: ByteSpan) {
        let name = self.text_of(created);
        if self.in_main
            && let Some(&read) = self.early_reads.get(name)
        {
            let message = message!("scirch-read-early", name = Argument::code(name));
            let error = Diagnostic::error(Code::UndefinedVariable, message)
                .label(read, message!("scirch-read-early-use"))
                .label(created, message!("scirch-read-early-creation"));
            self.diagnostics.push(error);
        }
    }

    /// `1o0` is a gate between two literals, but in `x o1` the `o1` is a name.
    fn check_spacing(&mut self, gate: ByteSpan) {
        let spelling = self.text_of(gate);
        let is_digit = |character: char| character.is_ascii_digit();
        let is_letter = spelling.starts_with(char::is_alphabetic);
        let has_digit_before = self.source[..gate.start()].ends_with(is_digit);
        let has_digit_after = self.source[gate.end()..].starts_with(is_digit);
        if is_letter && has_digit_after && !has_digit_before {
            let message = message!("scirch-gate-spacing", gate = Argument::code(spelling));
            let error = Diagnostic::error(Code::Syntax, message)
                .label(gate, message!("scirch-gate-spacing-label"));
            self.diagnostics.push(error);
        }
    }

    fn text_of(&self, span: ByteSpan) -> &'a str {
        &self.source[span.range()]
    }
}

fn unwritten(kind: ExpressionKind, span: ByteSpan) -> Expression {
    Expression { kind, span, id: ExpressionId::UNWRITTEN }
}

fn number(value: i64, span: ByteSpan) -> Expression {
    unwritten(ExpressionKind::Literal(Literal::Int(value)), span)
}

/// `(effect, 0)`
fn then_zero(effect: ExpressionKind, span: ByteSpan) -> ExpressionKind {
    let sequence = Internal::Sequence(unwritten(effect, span), number(0, span));
    ExpressionKind::Internal(Box::new(sequence))
}

//! Checks statements.

use polyc_ir::{Constant, Slot};
use polyc_messages::message;

use super::Checker;
use super::typed::{Block, Loop, Statement, Value};
use crate::syntax::{self, Branch, Expression, ExpressionKind, Literal, StatementKind};
use crate::{ByteSpan, Code, Diagnostic};

/// A loop whose body is being checked, or a `switch` that a `break` can leave.
#[derive(Default)]
pub(super) struct OpenLoop {
    pub(super) keyword: ByteSpan,
    /// The counter, if the body may not change it.
    pub(super) counter: Option<Slot>,
    pub(super) is_switch: bool,
    pub(super) has_break: bool,
    has_continue: bool,
}

impl OpenLoop {
    pub(super) fn at(keyword: ByteSpan) -> Self {
        Self { keyword, ..Self::default() }
    }
}

impl<'a> Checker<'a> {
    /// Checks a block that belongs to a statement. In some languages it is a scope.
    pub(super) fn block(&mut self, block: &'a syntax::Block) -> Block {
        if !self.rules.block_scope {
            return self.statements(block);
        }
        self.names.enter_scope(self.current_id());
        let checked = self.statements(block);
        self.names.leave_scope();
        checked
    }

    /// Checks a block within the innermost scope.
    pub(super) fn statements(&mut self, block: &'a syntax::Block) -> Block {
        self.note_definitions(block.functions());
        let mut checked = Vec::with_capacity(block.statements.len());
        for statement in &block.statements {
            self.statement(statement, &mut checked);
        }
        Block::new(checked)
    }

    /// Appends what a statement becomes, which may be nothing, or several simpler statements.
    pub(super) fn statement(
        &mut self,
        statement: &'a syntax::Statement,
        output: &mut Vec<Statement>,
    ) {
        let keyword = statement.keyword;
        match &statement.kind {
            StatementKind::Declare(declarators) => {
                for declarator in declarators {
                    self.declaration(declarator, output);
                }
            }
            StatementKind::Constants(declarators) => {
                for declarator in declarators {
                    self.constant_declaration(declarator, output);
                }
            }
            StatementKind::Type(definition) => self.type_definition(definition),
            StatementKind::Function(definition) => self.function(definition),
            StatementKind::Block(block) => output.extend(self.block(block).statements),
            StatementKind::Evaluate(expression) => self.expression_statement(expression, output),
            StatementKind::If { branches, otherwise } => {
                output.push(self.if_statement(branches, otherwise.as_ref()));
            }
            StatementKind::While(branch) => output.push(self.while_loop(keyword, branch).into()),
            StatementKind::Break => output.extend(self.break_statement(keyword)),
            StatementKind::Continue => output.extend(self.continue_statement(keyword)),
            StatementKind::Return(value) => self.return_statement(keyword, value.as_ref(), output),
            StatementKind::Print { values, line_ends } => {
                self.print_statement(keyword, values, *line_ends, output);
            }
            StatementKind::Read(places) => {
                for place in places {
                    output.extend(self.read_into(place));
                }
            }

            StatementKind::For { counter, start, branch } => {
                self.for_statement(keyword, counter, start, branch, output);
            }
            StatementKind::Counted(counted) => self.counted_loop(keyword, counted, output),
            StatementKind::Times(branch) => self.times_loop(keyword, branch, output),
            StatementKind::General(general) => self.general_loop(keyword, general, output),
            StatementKind::PostTest { branch, is_until } => {
                output.push(self.post_test_loop(keyword, branch, *is_until).into());
            }
            StatementKind::Switch(switch) => self.switch(keyword, switch, output),
            StatementKind::Update(update) => output.extend(self.update(update)),
        }
    }

    /// Only here may a call have no result.
    fn expression_statement(&mut self, expression: &Expression, output: &mut Vec<Statement>) {
        match &expression.kind {
            ExpressionKind::Call { .. } => {
                self.call_statement(expression, output);
            }
            ExpressionKind::Assign { place, value } if self.rules.array_assignment => {
                output.extend(self.assignment_statement(place, value));
            }
            _ => output.extend(self.value(expression).map(Statement::Evaluate)),
        }
    }

    fn if_statement(
        &mut self,
        written: &'a [Branch],
        otherwise: Option<&'a syntax::Block>,
    ) -> Statement {
        let mut branches = Vec::with_capacity(written.len());
        for branch in written {
            branches
                .push((self.condition_or_stand_in(&branch.condition), self.block(&branch.body)));
        }
        Statement::If { branches, otherwise: self.optional_block(otherwise) }
    }

    pub(super) fn optional_block(&mut self, block: Option<&'a syntax::Block>) -> Block {
        match block {
            Some(block) => self.block(block),
            None => Block::new(Vec::new()),
        }
    }

    /// A faulty condition gets a stand-in, so that what the body says about control flow is kept.
    pub(super) fn condition_or_stand_in(&mut self, condition: &Expression) -> Value {
        match self.condition(condition) {
            Some(condition) => condition,
            None => Value::constant(Constant::Bool(true), condition.span),
        }
    }

    pub(super) fn while_loop(&mut self, keyword: ByteSpan, branch: &'a Branch) -> Loop {
        let condition = self.condition_or_stand_in(&branch.condition);
        let mut repeated = self.endless_loop(OpenLoop::at(keyword), &branch.body);
        repeated.condition = Some(condition);
        repeated.is_endless &= is_always_true(&branch.condition);
        repeated
    }

    /// A loop that has only its body so far.
    pub(super) fn endless_loop(&mut self, open: OpenLoop, body: &'a syntax::Block) -> Loop {
        self.loops.push(open);
        let body = self.block(body);
        let closed = self.loops.pop().unwrap_or_default();
        Loop {
            condition: None,
            body,
            post_test: None,
            advance: Vec::new(),
            has_jumps: closed.has_break || closed.has_continue,
            is_endless: !closed.has_break,
            keyword: closed.keyword,
        }
    }

    pub(super) fn break_statement(&mut self, keyword: ByteSpan) -> Option<Statement> {
        let Some(innermost) = self.loops.last_mut() else { return self.report_no_loop(keyword) };
        innermost.has_break = true;
        Some(Statement::Break(keyword))
    }

    pub(super) fn continue_statement(&mut self, keyword: ByteSpan) -> Option<Statement> {
        let Some(innermost) = self.loops.iter_mut().rfind(|open| !open.is_switch) else {
            return self.report_no_loop(keyword);
        };
        innermost.has_continue = true;
        Some(Statement::Continue(keyword))
    }

    fn report_no_loop(&mut self, keyword: ByteSpan) -> Option<Statement> {
        let message = message!("loop-missing", keyword = self.code(keyword));
        self.fail(
            Diagnostic::error(Code::MisplacedJump, message)
                .label(keyword, message!("loop-missing-label")),
        )
    }
}

pub(super) fn is_always_true(condition: &Expression) -> bool {
    matches!(condition.kind, ExpressionKind::Literal(Literal::Bool(true) | Literal::Int(1..)))
}

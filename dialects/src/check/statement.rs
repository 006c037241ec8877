//! Checks statements.

use polyc_ir::{Constant, Operator, Scalar};
use polyc_messages::message;

use super::Checker;
use super::typed::{Block, Loop, Place, Statement, Value};
use crate::analysis::{Access, SymbolKind};
use crate::syntax::{
    self, Branch, Declarator, Expression, ExpressionId, ExpressionKind, LineEnds, Literal,
    StatementKind,
};
use crate::{ByteSpan, Code, Diagnostic};

/// A loop whose body is being checked.
pub(super) struct OpenLoop {
    has_break: bool,
}

impl Checker<'_> {
    pub(super) fn block(&mut self, block: &syntax::Block) -> Block {
        let mut checked = Vec::with_capacity(block.statements.len());
        for statement in &block.statements {
            self.statement(statement, &mut checked);
        }
        Block::new(checked)
    }

    /// Appends what a statement becomes, which may be nothing, or several simpler statements.
    pub(super) fn statement(&mut self, statement: &syntax::Statement, output: &mut Vec<Statement>) {
        let keyword = statement.keyword;
        match &statement.kind {
            StatementKind::Declare(declarators) => {
                for declarator in declarators {
                    output.extend(self.declaration(declarator));
                }
            }
            StatementKind::Evaluate(expression) => {
                output.extend(self.expression_statement(expression));
            }
            StatementKind::If { branches, otherwise } => {
                output.push(self.if_statement(branches, otherwise.as_ref()));
            }
            StatementKind::While(branch) => output.push(self.loop_statement(keyword, branch, None)),
            StatementKind::For { counter, start, branch } => {
                self.for_statement(keyword, counter, start, branch, output);
            }
            StatementKind::Break => output.extend(self.break_statement(keyword)),
            StatementKind::Continue => {
                if self.innermost_loop(keyword).is_some() {
                    output.push(Statement::Continue(keyword));
                }
            }
            StatementKind::Return(value) => {
                // A faulty `return` still ends its block, or a false warning would follow.
                let checked = self.return_statement(keyword, value.as_ref());
                output.push(checked.unwrap_or(Statement::Return(None, keyword)));
            }
            StatementKind::Print { values, line_ends } => {
                self.print_statement(keyword, values, *line_ends, output);
            }
            StatementKind::Read(places) => {
                for place in places {
                    output.extend(self.single_target(place).map(Statement::Read));
                }
            }
        }
    }

    /// Declares a variable, and gives the assignment of its starting value if one has to run.
    fn declaration(&mut self, declarator: &Declarator) -> Option<Statement> {
        self.declare(declarator, SymbolKind::Variable);
        let value = declarator.value.as_ref()?;
        let variable = syntax::Place::variable(declarator.name, ExpressionId::UNWRITTEN);
        let assignment = self.assignment(&variable, value)?;
        if declarator.is_static { None } else { Some(Statement::Evaluate(assignment)) }
    }

    /// Only here may a call have no result.
    fn expression_statement(&mut self, expression: &Expression) -> Option<Statement> {
        if let ExpressionKind::Call { name, arguments } = &expression.kind {
            let call = self.call(*name, arguments, expression.span)?;
            if let Some(result) = call.result {
                self.record_type(expression.id, &result.into());
            }
            return self.call_statement(*name, call);
        }
        self.value(expression).map(Statement::Evaluate)
    }

    fn if_statement(&mut self, written: &[Branch], otherwise: Option<&syntax::Block>) -> Statement {
        let mut branches = Vec::with_capacity(written.len());
        for branch in written {
            branches.push(self.branch(branch));
        }
        let otherwise = match otherwise {
            Some(block) => self.block(block),
            None => Block::new(Vec::new()),
        };
        Statement::If { branches, otherwise }
    }

    /// A faulty condition gets a stand-in, so that what the body says about control flow is kept.
    fn branch(&mut self, branch: &Branch) -> (Value, Block) {
        let condition = match self.condition(&branch.condition) {
            Some(condition) => condition,
            None => Value::constant(Constant::Bool(true), branch.condition.span),
        };
        (condition, self.block(&branch.body))
    }

    fn loop_statement(
        &mut self,
        keyword: ByteSpan,
        branch: &Branch,
        advance: Option<Value>,
    ) -> Statement {
        self.loops.push(OpenLoop { has_break: false });
        let (condition, body) = self.branch(branch);
        let has_break = self.loops.pop().is_some_and(|closed| closed.has_break);
        let is_always_true = matches!(
            branch.condition.kind,
            ExpressionKind::Literal(Literal::Bool(true) | Literal::Int(1..))
        );
        let is_endless = is_always_true && !has_break;
        Statement::Loop(Box::new(Loop { condition, body, advance, is_endless, keyword }))
    }

    /// `for i = a to c { … }` becomes `i = a`, and a loop on `c` that advances by `i = i + 1`.
    fn for_statement(
        &mut self,
        keyword: ByteSpan,
        counter: &syntax::Place,
        start: &Expression,
        branch: &Branch,
        output: &mut Vec<Statement>,
    ) {
        let place = self.counter(counter);
        let first_value = self.value(start);
        let advance = place.as_ref().map(increment);
        if let (Some(place), Some(first_value)) = (place, first_value) {
            output.extend(self.assign(counter.name, place, first_value).map(Statement::Evaluate));
        }
        output.push(self.loop_statement(keyword, branch, advance));
    }

    fn counter(&mut self, counter: &syntax::Place) -> Option<Place> {
        let place = self.single_target(counter)?;
        if place.value_type.scalar == Scalar::Int {
            return Some(place);
        }
        let message = message!("loop-counter-type", wanted = self.scalar_phrase(Scalar::Int));
        self.fail(self.wrong_type(Code::TypeMismatch, message, &Value::read(place), Scalar::Int))
    }

    fn break_statement(&mut self, keyword: ByteSpan) -> Option<Statement> {
        self.innermost_loop(keyword)?.has_break = true;
        Some(Statement::Break(keyword))
    }

    /// The loop that a `break` or a `continue` belongs to.
    fn innermost_loop(&mut self, keyword: ByteSpan) -> Option<&mut OpenLoop> {
        if self.loops.is_empty() {
            let message = message!("loop-missing", keyword = self.code(keyword));
            let error = Diagnostic::error(Code::MisplacedJump, message)
                .label(keyword, message!("loop-missing-label"));
            return self.fail(error);
        }
        self.loops.last_mut()
    }

    /// Each value gets a print statement of its own.
    fn print_statement(
        &mut self,
        keyword: ByteSpan,
        values: &[Expression],
        line_ends: LineEnds,
        output: &mut Vec<Statement>,
    ) {
        if values.is_empty() && line_ends != LineEnds::Never {
            output.push(Statement::Print { value: None, ends_line: true, span: keyword });
        }
        for (index, expression) in values.iter().enumerate() {
            let ends_line = match line_ends {
                LineEnds::Never => false,
                LineEnds::AfterLast => index + 1 == values.len(),
                LineEnds::AfterEach => true,
            };
            if let Some(value) = self.printable(expression) {
                let span = expression.span;
                output.push(Statement::Print { value: Some(value), ends_line, span });
            }
        }
    }

    /// A place that is about to get one value.
    fn single_target(&mut self, place: &syntax::Place) -> Option<Place> {
        let place = self.place(place, Access::Write)?;
        self.require_single(&place.value_type, place.span)?;
        Some(place)
    }
}

/// `counter = counter + 1`
fn increment(counter: &Place) -> Value {
    let span = counter.span;
    let place =
        || Place { slot: counter.slot, indices: Vec::new(), value_type: Scalar::Int.into(), span };
    let one = Value::constant(Constant::Int(1), span);
    let next = Value::read(place()).binary(Operator::Add, one, Scalar::Int, span);
    Value::assign(place(), next)
}

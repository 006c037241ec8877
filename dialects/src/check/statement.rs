//! Checks statements.

use polyc_ir::{Constant, Operator, Scalar};

use super::Checker;
use super::typed::{Block, Loop, Statement, Value};
use crate::syntax::{
    self, Branch, Declarator, Expression, ExpressionKind, LineEnds, Literal, StatementKind, Word,
};
use crate::{Code, Diagnostic, quote};

impl<'a> Checker<'a> {
    pub(super) fn block(&mut self, statements: &[syntax::Statement<'a>]) -> Block {
        let mut checked = Vec::with_capacity(statements.len());
        for statement in statements {
            self.statement(statement, &mut checked);
        }
        Block::new(checked)
    }

    /// Appends what a statement becomes, which may be nothing, or several simpler statements.
    pub(super) fn statement(
        &mut self,
        statement: &syntax::Statement<'a>,
        output: &mut Vec<Statement>,
    ) {
        let keyword = statement.keyword;
        match &statement.kind {
            StatementKind::Declare(declarators) => {
                output.extend(declarators.iter().filter_map(|one| self.declaration(one)))
            }
            StatementKind::Evaluate(Expression {
                kind: ExpressionKind::Call { name, arguments },
                span,
            }) => {
                output.extend(self.call_statement(*name, arguments, *span));
            }
            StatementKind::Evaluate(expression) => {
                output.extend(self.value(expression).map(Statement::Evaluate))
            }
            StatementKind::If { branches, otherwise } => {
                let branches = branches.iter().map(|branch| self.branch(branch)).collect();
                output.push(Statement::If { branches, otherwise: self.block(otherwise) });
            }
            StatementKind::While(branch) => output.push(self.repeat(keyword, branch, None)),
            StatementKind::For { counter, start, branch } => {
                let advance = self.advance(*counter);
                let start = if advance.is_some() {
                    self.assignment(&(*counter).into(), start)
                } else {
                    None
                };
                output.extend(start.map(Statement::Evaluate));
                output.push(self.repeat(keyword, branch, advance));
            }
            StatementKind::Break => {
                output.extend(self.jump(keyword, true).map(|()| Statement::Break(keyword.span)))
            }
            StatementKind::Continue => {
                output.extend(self.jump(keyword, false).map(|()| Statement::Continue(keyword.span)))
            }
            StatementKind::Return(value) => {
                // A faulty `return` still ends its block, or a false warning would follow.
                let checked = self.return_statement(keyword, value.as_ref());
                output.push(checked.unwrap_or(Statement::Return(None, keyword.span)));
            }
            StatementKind::Print { values, line_ends } => {
                self.print(keyword, values, *line_ends, output)
            }
            StatementKind::Read(places) => {
                output.extend(places.iter().filter_map(|place| self.read(place)))
            }
        }
    }

    fn declaration(&mut self, declarator: &Declarator<'a>) -> Option<Statement> {
        self.declare(declarator);
        self.assignment(&declarator.name.into(), declarator.value.as_ref()?)
            .map(Statement::Evaluate)
    }

    fn branch(&mut self, branch: &Branch<'a>) -> (Value, Block) {
        let stand_in = Value::constant(Constant::Bool(true), branch.condition.span);
        (self.condition(&branch.condition).unwrap_or(stand_in), self.block(&branch.body))
    }

    fn repeat(
        &mut self,
        keyword: Word<'a>,
        branch: &Branch<'a>,
        advance: Option<Value>,
    ) -> Statement {
        self.loops.push(false);
        let (condition, body) = self.branch(branch);
        let has_break = self.loops.pop() == Some(true);
        let always = matches!(
            branch.condition.kind,
            ExpressionKind::Literal(Literal::Bool(true) | Literal::Int(1..))
        );
        Statement::Loop(Box::new(Loop {
            condition,
            body,
            advance,
            is_endless: always && !has_break,
            keyword: keyword.span,
        }))
    }

    /// `counter = counter + 1`
    fn advance(&mut self, counter: Word<'a>) -> Option<Value> {
        let current = Value::read(self.place(&counter.into())?);
        self.require_single(&current.value_type, counter.span)?;
        if current.scalar() != Scalar::Int {
            let message = format!("a loop counts with {}", self.a(Scalar::Int));
            return self.fail(self.wrong_type(Code::TypeMismatch, message, &current, Scalar::Int));
        }
        let next = current.binary(
            Operator::Add,
            Value::constant(Constant::Int(1), counter.span),
            Scalar::Int,
            counter.span,
        );
        Some(Value::assign(self.place(&counter.into())?, next))
    }

    fn jump(&mut self, keyword: Word<'a>, leaves_loop: bool) -> Option<()> {
        let Some(has_break) = self.loops.last_mut() else {
            let error = Diagnostic::error(
                Code::MisplacedJump,
                format!("{} only works inside a loop", quote(keyword.text)),
            );
            return self.fail(error.label(keyword.span, "there is no loop around this"));
        };
        *has_break |= leaves_loop;
        Some(())
    }

    fn print(
        &mut self,
        keyword: Word<'a>,
        values: &[Expression<'a>],
        line_ends: LineEnds,
        output: &mut Vec<Statement>,
    ) {
        if values.is_empty() && line_ends != LineEnds::Never {
            output.push(Statement::Print { value: None, ends_line: true, span: keyword.span });
        }
        for (index, expression) in values.iter().enumerate() {
            let ends_line = line_ends == LineEnds::AfterEach
                || line_ends == LineEnds::AfterLast && index + 1 == values.len();
            let value = self.printable(expression);
            output.extend(value.map(|value| Statement::Print {
                value: Some(value),
                ends_line,
                span: expression.span,
            }));
        }
    }

    fn read(&mut self, place: &syntax::Place<'a>) -> Option<Statement> {
        let place = self.place(place)?;
        self.require_single(&place.value_type, place.span).map(|()| Statement::Read(place))
    }
}

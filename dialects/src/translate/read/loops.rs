//! Reads loops.

use polyc_ir::Scalar;

use super::Reader;
use crate::rules::{DefaultStep, Meaning};
use crate::syntax::{self, CountedLoop, StatementKind};
use crate::translate::model::{Block, LoopKind, Statement, Value};
use crate::translate::remarks::Outcome;

impl<'a> Reader<'a> {
    pub(super) fn loop_statement(
        &mut self,
        statement: &'a syntax::Statement,
        output: &mut Block,
    ) -> Outcome<()> {
        let mut advance = Vec::new();
        let (kind, body) = match &statement.kind {
            StatementKind::While(branch) => {
                (LoopKind::While(self.condition(&branch.condition)?), &branch.body)
            }
            StatementKind::PostTest { branch, is_until } => {
                let condition = self.condition(&branch.condition)?;
                let ends = if *is_until { condition } else { condition.unary(Meaning::Not) };
                (LoopKind::Until(ends), &branch.body)
            }
            StatementKind::For { counter, start, branch } => {
                let counter = self.variable(counter.name)?;
                let start = self.value(start)?;
                let start = self.stored(start, counter);
                let condition = self.condition(&branch.condition)?;
                (LoopKind::CountedWhile { counter, start, condition }, &branch.body)
            }
            StatementKind::Counted(counted) => (self.counting(counted, output)?, &counted.body),
            StatementKind::Times(branch) => {
                let counter = self.program.add_variable("pass", Scalar::Int, self.current);
                let limit = self.value(&branch.condition)?.converted(Scalar::Int);
                (
                    LoopKind::Counted { counter, start: Value::int(1), limit, step: Value::int(1) },
                    &branch.body,
                )
            }
            StatementKind::General(general) => {
                if let Some(setup) = &general.setup {
                    output.extend(self.block(setup)?);
                }
                if let Some(block) = &general.advance {
                    advance = self.block(block)?;
                }
                let condition = match &general.condition {
                    Some(condition) => self.condition(condition)?,
                    None => Value::truth(true),
                };
                (LoopKind::While(condition), &general.body)
            }
            _ => return self.refuse_code(statement.keyword),
        };
        output.push(Statement::repeat(kind, self.block(body)?, advance));
        Ok(())
    }

    fn counting(&mut self, written: &'a CountedLoop, output: &mut Block) -> Outcome<LoopKind> {
        let counter = self.variable(written.counter.name)?;
        let scalar = self.program.variable(counter).scalar;
        if !scalar.is_number()
            || written.is_exclusive && (scalar != Scalar::Int || written.step.is_some())
        {
            return self.refuse_code(written.counter.span);
        }
        let start = self.value(&written.start)?;
        let mut start = self.stored(start, counter);
        let mut limit = self.value(&written.limit)?;
        let mut step = match &written.step {
            Some(step) => self.value(step)?,
            None => Value::int(1),
        };
        if step.scalar == Scalar::Float || limit.scalar == Scalar::Float {
            self.note_fraction(counter);
        }
        if written.is_downward {
            step = step.unary(Meaning::Negate);
        } else if written.step.is_none() && self.rules.default_step == DefaultStep::TowardLimit {
            if let (Some(first), Some(last)) = (start.as_int(), limit.as_int()) {
                step = Value::int(if first > last { -1 } else { 1 });
            } else {
                if start.has_effects() || limit.has_effects() {
                    start = self.kept("first", start, output);
                    limit = self.kept("last", limit, output);
                }
                step = self.kept("step", step, output);
                let turn = step.as_variable().map(|step| Statement::set(step, Value::int(-1)));
                let starts_above = start.clone().with(Meaning::Greater, limit.clone());
                output.push(Statement::only_if(starts_above, Vec::from_iter(turn)));
            }
        }
        if written.is_exclusive {
            limit = limit.plus(if written.is_downward { 1 } else { -1 });
        }
        Ok(LoopKind::Counted { counter, start, limit, step })
    }
}

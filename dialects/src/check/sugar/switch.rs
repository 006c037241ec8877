//! A `switch` is a chain of `if`s on a value that is computed once.
//!
//! ```text
//! case n of                     s = n
//!   1, 5..7: first;             if (s == 1 or (s >= 5 and s <= 7)) first
//!   2:       second;            else if (s == 2) second
//! else other end                else other
//! ```
//!
//! Where cases fall through, as in C, each is an `if` of its own within a block that `break` leaves:
//! `if (matched or s == 2) { matched = true; second }`.

use polyc_ir::{Constant, Scalar};
use polyc_messages::message;

use crate::check::Checker;
use crate::check::statement::OpenLoop;
use crate::check::typed::{Block, Statement, Step, Value};
use crate::rules::Meaning;
use crate::syntax::{Case, Expression, Switch};
use crate::{ByteSpan, Code};

impl<'a> Checker<'a> {
    pub(in crate::check) fn switch(
        &mut self,
        keyword: ByteSpan,
        written: &'a Switch,
        output: &mut Vec<Statement>,
    ) {
        let subject = self.single_value(&written.subject).map(|value| self.keep(value, output));
        let falls_through = self.rules.cases_fall_through;
        if falls_through {
            let mut open = OpenLoop::at(keyword);
            open.is_switch = true;
            self.loops.push(open);
        }
        let mut branches = Vec::with_capacity(written.cases.len());
        for case in &written.cases {
            let stand_in = Value::constant(Constant::Bool(true), case.span);
            let test = self.case_test(subject.as_ref(), case).unwrap_or(stand_in);
            branches.push((test, self.block(&case.body)));
        }
        let otherwise = self.optional_block(written.otherwise.as_ref());
        if falls_through {
            let has_break = self.loops.pop().is_some_and(|closed| closed.has_break);
            let body = self.falling_through(keyword, branches, otherwise);
            output.push(Statement::Breakable { body, has_break });
        } else {
            output.push(Statement::If { branches, otherwise });
        }
    }

    fn falling_through(
        &mut self,
        keyword: ByteSpan,
        branches: Vec<(Value, Block)>,
        otherwise: Block,
    ) -> Block {
        let matched = self.hidden_variable(Scalar::Bool, keyword);
        let set_to = |truth| {
            let value = Value::constant(Constant::Bool(truth), keyword);
            Statement::Evaluate(Value::assign(matched.clone(), value))
        };
        let mut statements = vec![set_to(false)];
        for (test, mut body) in branches {
            body.statements.insert(0, set_to(true));
            let condition = Value::read(matched.clone()).then(Step::OrElse(test));
            statements.push(Statement::only_if(condition, body.statements));
        }
        statements.extend(otherwise.statements);
        Block::new(statements)
    }

    fn case_test(&mut self, subject: Option<&Value>, case: &Case) -> Option<Value> {
        let mut tests = Vec::new();
        for (first, last) in &case.labels {
            tests.push(match last {
                None => self.compare_to_label(subject, Meaning::Equal, first),
                Some(last) => {
                    let above = self.compare_to_label(subject, Meaning::GreaterOrEqual, first);
                    let below = self.compare_to_label(subject, Meaning::LessOrEqual, last);
                    above.zip(below).map(|(above, below)| above.then(Step::AndThen(below)))
                }
            });
        }
        let mut tests = tests.into_iter();
        let mut any = tests.next()??;
        for test in tests {
            any = any.then(Step::OrElse(test?));
        }
        Some(any)
    }

    fn compare_to_label(
        &mut self,
        subject: Option<&Value>,
        meaning: Meaning,
        label: &Expression,
    ) -> Option<Value> {
        let label = self.single_value(label)?;
        let subject = subject?;
        let wanted = self.type_of(subject);
        if meaning.common_type(wanted, self.type_of(&label)).is_none() {
            let message = message!("switch-label-type", wanted = self.scalar_phrase(wanted));
            let error = self.wrong_type(Code::TypeMismatch, message, &label, wanted);
            return self.fail(error.label(subject.span, self.this_is(&subject.value_type)));
        }
        let span = label.span;
        self.combine(meaning, Value { span, ..subject.clone() }, label, span)
            .map(|test| Value { span, ..test })
    }
}

//! The loops that are a `while` with a little more.
//!
//! | as written | becomes |
//! | --- | --- |
//! | Patito++'s `for i = a to c` | `i = a`, and a loop on `c` that advances by `i = i + 1` |
//! | `for (a; c; b)` | `a`, and a loop on `c` that advances by `b` |
//! | `repeat n times` | `left = n`, and a loop on `left > 0` that advances by `left = left - 1` |
//! | `do … while c`, `repeat … until c` | a loop that tests after its body |

use polyc_ir::{Operator, Scalar};
use polyc_messages::message;

use crate::check::Checker;
use crate::check::place::Target;
use crate::check::statement::{OpenLoop, is_always_true};
use crate::check::typed::{Loop, Place, PostTest, Statement, Value};
use crate::syntax::{self, Branch, Expression, GeneralLoop};
use crate::{ByteSpan, Code};

impl<'a> Checker<'a> {
    pub(in crate::check) fn for_statement(
        &mut self,
        keyword: ByteSpan,
        counter: &syntax::Place,
        start: &Expression,
        branch: &'a Branch,
        output: &mut Vec<Statement>,
    ) {
        let counter = self.int_counter(counter);
        let first_value = self.value(start);
        let advance = counter.as_ref().map(|counter| advance_by_one(&counter.place, Operator::Add));
        if let (Some(counter), Some(first_value)) = (counter, first_value) {
            output.extend(self.assign(counter, first_value).map(Statement::Evaluate));
        }
        let mut repeated = self.while_loop(keyword, branch);
        repeated.advance.extend(advance);
        output.push(repeated.into());
    }

    fn int_counter(&mut self, written: &syntax::Place) -> Option<Target> {
        let counter = self.single_target(written)?;
        if counter.place.value_type.scalar == Scalar::Int {
            return Some(counter);
        }
        let message = message!("loop-counter-type", wanted = self.scalar_phrase(Scalar::Int));
        self.fail(self.wrong_type(
            Code::TypeMismatch,
            message,
            &Value::read(counter.place),
            Scalar::Int,
        ))
    }

    pub(in crate::check) fn general_loop(
        &mut self,
        keyword: ByteSpan,
        written: &'a GeneralLoop,
        output: &mut Vec<Statement>,
    ) {
        // What the first part declares belongs to this loop, in a language with block scope.
        if self.rules.block_scope {
            self.names.enter_scope(self.current_id());
        }
        if let Some(setup) = &written.setup {
            output.extend(self.statements(setup).statements);
        }
        let condition = written.condition.as_ref().map(|it| self.condition_or_stand_in(it));
        let mut repeated = self.endless_loop(OpenLoop::at(keyword), &written.body);
        repeated.condition = condition;
        repeated.is_endless &= written.condition.as_ref().is_none_or(is_always_true);
        // No jump can stand in the last part, since that is in neither this loop nor those around it.
        let outer_loops = std::mem::take(&mut self.loops);
        repeated.advance = self.optional_block(written.advance.as_ref()).statements;
        self.loops = outer_loops;
        output.push(repeated.into());
        if self.rules.block_scope {
            self.names.leave_scope();
        }
    }

    pub(in crate::check) fn times_loop(
        &mut self,
        keyword: ByteSpan,
        written: &'a Branch,
        output: &mut Vec<Statement>,
    ) {
        let span = written.condition.span;
        let left = self.hidden_variable(Scalar::Int, span);
        if let Some(count) = self.whole_number(&written.condition, Code::TypeMismatch) {
            output.push(Statement::Evaluate(Value::assign(left.clone(), count)));
        }
        let mut repeated = self.endless_loop(OpenLoop::at(keyword), &written.body);
        repeated.advance.push(advance_by_one(&left, Operator::Subtract));
        repeated.condition = Some(Value::read(left).binary(
            Operator::Greater,
            Value::int(0, span),
            Scalar::Bool,
            span,
        ));
        repeated.is_endless = false;
        output.push(repeated.into());
    }

    pub(in crate::check) fn post_test_loop(
        &mut self,
        keyword: ByteSpan,
        written: &'a Branch,
        is_until: bool,
    ) -> Loop {
        let mut repeated = self.endless_loop(OpenLoop::at(keyword), &written.body);
        let condition = self.condition_or_stand_in(&written.condition);
        repeated.post_test =
            Some(if is_until { PostTest::Until(condition) } else { PostTest::While(condition) });
        let never_tests = !repeated.body.completes && !repeated.has_jumps;
        repeated.is_endless &= never_tests || (!is_until && is_always_true(&written.condition));
        repeated
    }
}

/// `counter = counter + 1`, or the same with another operator.
fn advance_by_one(counter: &Place, operator: Operator) -> Statement {
    let span = counter.span;
    let next =
        Value::read(counter.clone()).binary(operator, Value::int(1, span), Scalar::Int, span);
    Statement::Evaluate(Value::assign(counter.clone(), next))
}

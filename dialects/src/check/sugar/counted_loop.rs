//! `for i := a to b`, with its relatives that count down, take a step, or stop short of the limit.
//!
//! The start, the limit and the step are computed once. What follows depends on the language's
//! `loop-counter`:
//!
//! ```text
//! "past-limit"                      "last-value"
//!
//! i = start                         if (start <= limit) {
//! while (i <= limit) {                  i = start
//!     body                              loop { body;  unless (i < limit) break;  i = i + 1 }
//!     i = i + step                  }
//! }
//! ```
//!
//! The second form never computes a value past the limit, so it can count up to the largest `int`.

use polyc_ir::{Constant, Operator, Scalar};
use polyc_messages::message;

use crate::analysis::SymbolKind;
use crate::check::Checker;
use crate::check::library::moved;
use crate::check::place::Target;
use crate::check::statement::OpenLoop;
use crate::check::typed::{Loop, PostTest, Statement, Value, ValueKind};
use crate::rules::{DefaultStep, LoopCounter, Meaning, TypeSet};
use crate::syntax::{CountedLoop, Expression};
use crate::{ByteSpan, Code};

/// A loop's heading. Its three values can be read again and again.
struct Counting {
    counter: Target,
    start: Value,
    limit: Value,
    step: Value,
    is_exclusive: bool,
}

impl Counting {
    /// The step as a number, if it is known before the program runs.
    fn known_step(&self) -> Option<f64> {
        match self.step.kind {
            ValueKind::Constant(Constant::Int(step)) => Some(step as f64),
            ValueKind::Constant(Constant::Float(step)) => Some(step.get()),
            _ => None,
        }
    }

    fn current(&self) -> Value {
        Value::read(self.counter.place.clone())
    }

    fn next(&self) -> Value {
        moved(self.current(), Operator::Add, self.step.clone(), self.counter.name)
    }
}

impl<'a> Checker<'a> {
    pub(in crate::check) fn counted_loop(
        &mut self,
        keyword: ByteSpan,
        written: &'a CountedLoop,
        output: &mut Vec<Statement>,
    ) {
        self.names.enter_scope(self.current_id());
        let counting = self.heading(written, output);
        // Without a counter of its own, the loop is a scope only if any block is.
        let has_scope = written.declarator.is_some();
        if !has_scope {
            self.names.leave_scope();
        }
        let mut open = OpenLoop::at(keyword);
        if self.rules.loop_counter == LoopCounter::LastValue {
            open.counter = counting.as_ref().map(|counting| counting.counter.place.slot);
        }
        let mut repeated = self.endless_loop(open, &written.body);
        repeated.is_endless = false;
        if has_scope {
            self.names.leave_scope();
        }
        if let Some(counting) = counting {
            self.write_out(counting, repeated, output);
        }
    }

    fn write_out(
        &mut self,
        counting: Counting,
        mut repeated: Loop,
        output: &mut Vec<Statement>,
    ) -> Option<()> {
        let begin =
            Statement::Evaluate(self.store(counting.counter.clone(), counting.start.clone()));
        let mut counter = counting.counter.clone();
        // A whole step keeps a whole counter whole, and then that needs no check.
        counter.is_whole &= counting.known_step().is_none_or(|step| step.fract() != 0.0);
        repeated.advance.push(Statement::Evaluate(self.store(counter, counting.next())));

        if self.rules.loop_counter == LoopCounter::PastLimit {
            repeated.condition =
                Some(self.is_within(&counting, counting.current(), counting.is_exclusive)?);
            output.extend([begin, repeated.into()]);
            return Some(());
        }
        let is_float = counting.step.scalar() == Scalar::Float;
        let meets_limit = !is_float
            && !counting.is_exclusive
            && counting.known_step().is_some_and(|step| step.abs() == 1.0);
        let has_next = if meets_limit {
            self.is_within(&counting, counting.current(), true)?
        } else {
            self.is_within(&counting, counting.next(), counting.is_exclusive)?
        };
        repeated.post_test = Some(PostTest::While(has_next));
        let has_first = self.is_within(&counting, counting.start.clone(), counting.is_exclusive)?;
        let whole_loop = vec![begin, repeated.into()];
        if self.constant_of(&has_first) == Some(Constant::Bool(true)) {
            output.extend(whole_loop);
        } else {
            output.push(Statement::only_if(has_first, whole_loop));
        }
        Some(())
    }

    /// Whether a value has not passed the limit, in the direction of the step.
    fn is_within(&mut self, counting: &Counting, value: Value, is_strict: bool) -> Option<Value> {
        let span = counting.limit.span;
        let (below, above) = if is_strict {
            (Meaning::Less, Meaning::Greater)
        } else {
            (Meaning::LessOrEqual, Meaning::GreaterOrEqual)
        };
        let going_up = self.combine(below, value.clone(), counting.limit.clone(), span)?;
        let going_down = self.combine(above, value, counting.limit.clone(), span)?;
        Some(match counting.known_step() {
            Some(step) if step < 0.0 => going_down,
            Some(_) => going_up,
            None => {
                let zero = self.convert(Value::int(0, span), counting.step.scalar());
                let is_up = counting.step.clone().binary(
                    Operator::GreaterOrEqual,
                    zero,
                    Scalar::Bool,
                    span,
                );
                Value::choose(is_up, going_up, going_down)
            }
        })
    }

    fn heading(&mut self, written: &CountedLoop, output: &mut Vec<Statement>) -> Option<Counting> {
        // These come first, so that a counter of the loop's own cannot hide a name in them.
        let start = self.single_value(&written.start);
        let limit = self.single_value(&written.limit);
        let step = written.step.as_ref().map(|step| (step, self.single_value(step)));
        if let Some(declarator) = &written.declarator {
            let declared = self.declared_type(declarator).map(|(declared, _)| declared);
            self.declare(declarator.name, declared, SymbolKind::Variable);
        }
        let counter = self.counter(written)?;
        let mut keep = |this: &mut Self, value: Option<Value>| {
            let value =
                this.stored_form(value?, &counter.place.value_type, counter.name, counter.name)?;
            Some(this.keep(value, output))
        };
        let start = keep(self, start);
        let limit = keep(self, limit)?;
        let start = start?;

        let step_type = if start.scalar() == Scalar::Float { Scalar::Float } else { Scalar::Int };
        let mut step = match step {
            Some((written, value)) => self.written_step(written, value?, step_type)?,
            None if written.is_downward => self.convert(Value::int(1, limit.span), step_type),
            None => self.default_step(&start, &limit, step_type)?,
        };
        if written.is_downward {
            step = step.unary(Operator::Negate, step_type, limit.span);
        }
        let step = self.keep(step, output);
        Some(Counting { counter, start, limit, step, is_exclusive: written.is_exclusive })
    }

    fn counter(&mut self, written: &CountedLoop) -> Option<Target> {
        let counter = self.single_target(&written.counter)?;
        let mut allowed = TypeSet::of(&[Scalar::Int, Scalar::Char]);
        if self.rules.loop_counter == LoopCounter::PastLimit || self.rules.all_numbers_float {
            allowed = allowed.union(TypeSet::NUMBER);
        }
        if allowed.contains(counter.place.value_type.scalar) {
            return Some(counter);
        }
        let wanted = if self.rules.all_numbers_float { Scalar::Float } else { Scalar::Int };
        let message = message!("loop-counter-type", wanted = self.scalar_phrase(wanted));
        self.fail(self.wrong_type(Code::TypeMismatch, message, &Value::read(counter.place), wanted))
    }

    fn written_step(&mut self, written: &Expression, step: Value, wanted: Scalar) -> Option<Value> {
        if self.type_of(&step) == Scalar::Int || step.scalar() == wanted {
            return Some(self.convert(step, wanted));
        }
        let message = message!(
            "loop-step-type",
            step = self.code(written.span),
            wanted = self.scalar_phrase(wanted)
        );
        self.fail(self.wrong_type(Code::TypeMismatch, message, &step, wanted))
    }

    fn default_step(&mut self, start: &Value, limit: &Value, step_type: Scalar) -> Option<Value> {
        let [up, down] = [1, -1].map(|step| self.convert(Value::int(step, limit.span), step_type));
        if self.rules.default_step == DefaultStep::One {
            return Some(up);
        }
        let starts_above =
            self.combine(Meaning::Greater, start.clone(), limit.clone(), limit.span)?;
        Some(Value::choose(starts_above, down, up))
    }
}

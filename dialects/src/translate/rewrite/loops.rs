//! Keeps a loop as the target's own where that behaves the same, and otherwise makes it a `while`.
//!
//! ```text
//! for i := 1 to n do body        i = 1;  while (i <= n) { body;  i = i + 1 }
//! repeat body until done         again = true;  while (again) { body;  again = not done }
//! ```

use polyc_ir::Scalar;

use super::Rewriter;
use super::jumps::Jumps;
use crate::rules::{DefaultStep, Form, LoopCounter, Meaning};
use crate::translate::model::{Block, Loop, LoopKind, Statement, Value, ValueKind, VariableId};

/// The heading of a counted loop.
struct Counting {
    counter: VariableId,
    start: Value,
    limit: Value,
    step: Value,
    /// What the counter holds afterwards.
    ending: LoopCounter,
}

impl Rewriter<'_> {
    pub(super) fn rewrite_loops(&mut self, block: &mut Block, keeps_returns: bool) {
        for mut statement in std::mem::take(block) {
            for inner in statement.blocks_mut() {
                self.rewrite_loops(inner, keeps_returns);
            }
            let Statement::Loop(repeated) = statement else {
                block.push(statement);
                continue;
            };
            // Only a `while` can have a flag in its condition, or statements before it.
            let jumps = Jumps::of(&repeated.body);
            let needs_flag =
                jumps.breaks && !self.target.has(Form::Break) || jumps.returns && !keeps_returns;
            self.rewrite_loop(*repeated, needs_flag, block);
        }
    }

    fn rewrite_loop(&mut self, repeated: Loop, needs_flag: bool, output: &mut Block) {
        let Loop { kind, body, mut advance } = repeated;
        match kind {
            LoopKind::Until(condition)
                if needs_flag
                    || !self.target.has(Form::Until)
                    || self.needs_statements(&condition) =>
            {
                let again = self.new_variable("again", Scalar::Bool);
                output.push(Statement::set(again, Value::truth(true)));
                advance.push(Statement::set(again, condition.unary(Meaning::Not)));
                output.push(Statement::repeat(
                    LoopKind::While(self.program.value_of(again)),
                    body,
                    advance,
                ));
            }
            LoopKind::While(_) | LoopKind::Until(_) => {
                output.push(Statement::repeat(kind, body, advance))
            }
            LoopKind::Counted { counter, start, limit, step } => {
                let counting =
                    Counting { counter, start, limit, step, ending: self.source.loop_counter };
                if !needs_flag && self.can_count(&counting, &body) {
                    output.push(counting.into_loop(body));
                } else {
                    self.count_with_while(counting, body, needs_flag, output);
                }
            }
            LoopKind::CountedWhile { counter, start, condition } => {
                match self.limit_in(&condition, counter, &body).map(|limit| Counting {
                    counter,
                    start: start.clone(),
                    limit,
                    step: Value::int(1),
                    ending: LoopCounter::PastLimit,
                }) {
                    Some(counting) if !needs_flag && self.can_count(&counting, &body) => {
                        output.push(counting.into_loop(body))
                    }
                    _ => self.count_while(counter, start, condition, body, needs_flag, output),
                }
            }
        }
    }

    /// The last value of the counter, if the condition is `counter < n` and `n` stays the same.
    fn limit_in(&self, condition: &Value, counter: VariableId, body: &Block) -> Option<Value> {
        let ValueKind::Binary(Meaning::Less, operands) = &condition.kind else { return None };
        let [left, bound] = &**operands;
        let is_fixed =
            self.usage.changes(self.program, body).leaves_alone(bound) && !bound.mentions(counter);
        (left.as_variable() == Some(counter) && bound.scalar == Scalar::Int && is_fixed)
            .then(|| bound.clone().plus(-1))
    }

    fn can_count(&self, counting: &Counting, body: &Block) -> bool {
        let rules = self.target.rules;
        let form = match counting.step.as_int() {
            Some(1) if rules.default_step == DefaultStep::One && self.target.has(Form::CountUp) => {
                Form::CountUp
            }
            Some(-1) if self.target.has(Form::CountDown) => Form::CountDown,
            _ => Form::CountBy,
        };
        let is_whole = [&counting.start, &counting.limit, &counting.step]
            .iter()
            .all(|it| it.scalar == Scalar::Int);
        let ends_alike = counting.ending == rules.loop_counter
            || !self.usage.matters_after_loop(self.program, counting.counter);
        let is_left_alone = !self.usage.changes(self.program, body).may_change(counting.counter);
        let allows_change = counting.ending == rules.loop_counter;
        self.target.has(form)
            && (is_whole || rules.all_numbers_float)
            && ends_alike
            && (is_left_alone || allows_change)
    }

    fn count_with_while(
        &mut self,
        counting: Counting,
        mut body: Block,
        needs_flag: bool,
        output: &mut Block,
    ) {
        let Counting { counter, start, limit, step, ending } = counting;
        let changes = self.usage.changes(self.program, &body);
        let stays = |value: &Value| changes.leaves_alone(value) && !value.mentions(counter);
        let mut must_keep = [false, !stays(&limit), !stays(&step)];
        let keeps_last = ending == LoopCounter::LastValue
            && self.usage.matters_after_loop(self.program, counter);
        // They are computed in this order, and all before the counter is set.
        must_keep[1] |= step.has_effects() && limit.as_int().is_none();
        must_keep[0] = start.as_int().is_none()
            && (start.has_effects() && (keeps_last || must_keep[1])
                || limit.has_effects()
                || step.has_effects());
        let mut values = [start, limit, step];
        for ((value, name), keep) in values.iter_mut().zip(["first", "last", "step"]).zip(must_keep)
        {
            if keep {
                let kept = self.new_variable(name, value.scalar);
                output.push(Statement::set(
                    kept,
                    std::mem::replace(value, self.program.value_of(kept)),
                ));
            }
        }
        let [start, limit, step] = values;

        let current = self.program.value_of(counter);
        let next = match step.as_int() {
            Some(step) => current.clone().plus(step),
            None => current.clone().with(Meaning::Add, step.clone()),
        };
        let advance = Statement::set(counter, next.clone().converted(current.scalar));
        if keeps_last {
            // The counter moves at the top of each pass, so it never goes past the limit.
            let has_first = self.is_within(start.clone(), &limit, &step);
            let before_start = start.with(Meaning::Subtract, step.clone());
            body.insert(0, advance);
            let whole_loop = Statement::repeat(
                LoopKind::While(self.is_within(next, &limit, &step)),
                body,
                Vec::new(),
            );
            output.push(Statement::only_if(
                has_first,
                vec![Statement::set(counter, before_start), whole_loop],
            ));
        } else if step.as_int() == Some(1) && current.scalar == Scalar::Int {
            let condition = self.is_within(current, &limit, &step);
            self.count_while(counter, start, condition, body, needs_flag, output);
        } else {
            output.push(Statement::set(counter, start));
            output.push(Statement::repeat(
                LoopKind::While(self.is_within(current, &limit, &step)),
                body,
                vec![advance],
            ));
        }
    }

    fn count_while(
        &mut self,
        counter: VariableId,
        start: Value,
        condition: Value,
        body: Block,
        needs_flag: bool,
        output: &mut Block,
    ) {
        if self.target.has(Form::CountWhile) && !needs_flag && !self.needs_statements(&condition) {
            output.push(Statement::repeat(
                LoopKind::CountedWhile { counter, start, condition },
                body,
                Vec::new(),
            ));
            return;
        }
        let advance = Statement::set(counter, self.program.value_of(counter).plus(1));
        output.push(Statement::set(counter, start));
        output.push(Statement::repeat(LoopKind::While(condition), body, vec![advance]));
    }

    /// Whether a value has not passed the limit, in the direction of the step.
    fn is_within(&self, value: Value, limit: &Value, step: &Value) -> Value {
        let is_strict = value.scalar == Scalar::Int
            && limit.scalar == Scalar::Int
            && self.target.operator(Meaning::LessOrEqual, &[Scalar::Int; 2]).is_none();
        let (up, down) = if is_strict {
            (
                value.clone().with(Meaning::Less, limit.clone().plus(1)),
                value.with(Meaning::Greater, limit.clone().plus(-1)),
            )
        } else {
            (
                value.clone().with(Meaning::LessOrEqual, limit.clone()),
                value.with(Meaning::GreaterOrEqual, limit.clone()),
            )
        };
        match step.as_int() {
            Some(..0) => down,
            Some(_) => up,
            None => {
                let goes_up = step
                    .clone()
                    .with(Meaning::GreaterOrEqual, Value::int(0))
                    .with(Meaning::And, up);
                goes_up.with(
                    Meaning::Or,
                    step.clone().with(Meaning::Less, Value::int(0)).with(Meaning::And, down),
                )
            }
        }
    }
}

impl Counting {
    fn into_loop(self, body: Block) -> Statement {
        let Self { counter, start, limit, step, .. } = self;
        Statement::repeat(LoopKind::Counted { counter, start, limit, step }, body, Vec::new())
    }
}

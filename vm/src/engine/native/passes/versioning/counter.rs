//! Finds a loop's counter and its limit, and from those the least and the greatest value of a form.
//!
//! In `while (i < n) { …; i = i + 1 }` the counter goes from `i` to `n - 1`. A linear form has its
//! extremes at the two ends, so `10 - 2 * i` lies between `12 - 2 * n` and `10 - 2 * i`. In these,
//! `i` is the counter's value when the loop starts.

use super::Study;
use super::flow::Flow;
use crate::bytecode::{Branch, Instruction, Register};
use crate::engine::native::plan::{Form, Inequality, Label, Planned, Side, Values};

pub(super) struct Counter {
    pub(super) register: Register,
    pub(super) step: Form,
    /// 1 if it counts up, and -1 if it counts down.
    pub(super) direction: i64,
    /// No pass gets through the test with the counter beyond this.
    pub(super) last: Form,
    /// How far it is from that.
    distance: Form,
    /// These must not be negative: it has not passed its limit, and it moves toward it.
    pub(super) assumptions: [Form; 2],
    /// The position of the test.
    pub(super) test: usize,
}

/// The values that a form takes at one position, over all passes.
pub(super) struct Extent {
    pub(super) least: Form,
    pub(super) most: Form,
    /// What each pass adds, if that is a known number.
    pub(super) stride: Option<i64>,
}

impl Counter {
    pub(super) fn of(code: &[Planned], values: &Values, flow: &Flow) -> Option<Self> {
        let mut tests = flow.exits.iter().filter(|&&position| flow.is_certain[position]);
        tests.find_map(|&position| Self::tested_by(code[position].instruction()?, position, values))
    }

    fn tested_by(exit: Instruction, test: usize, values: &Values) -> Option<Self> {
        let (stays, is_inequality) = match exit {
            Instruction::JumpIfEqual(it) => (less(it.left, Side::In(it.right)), false),
            Instruction::JumpIfEqualConstant(it) => (less(it.left, Side::Number(it.right)), false),
            _ => (Inequality::of_jump(exit)?.opposite(), true),
        };
        // The loop goes on while this is at least `stays.gap`.
        let mut room =
            values.side_before(test, stays.high)?.minus(&values.side_before(test, stays.low)?)?;
        let varying: Vec<Register> = room.registers().filter(|&it| values.varies(it)).collect();
        let [register] = varying[..] else { return None };
        let step = values.step_of(register)?;
        if !is_inequality {
            // A counter that moves by 1 cannot jump over its limit, so `!=` is as good as `<` or `>`.
            let step = step.as_number().filter(|step| step.abs() == 1)?;
            room = room.times(-step * room.factor_of(register).signum())?;
        }
        let direction = -room.factor_of(register);
        if direction.abs() != 1 || step.as_number().is_some_and(|step| step * direction <= 0) {
            return None;
        }
        let last = room.without(register).plus_number(-stays.gap)?.times(direction)?;
        let distance = last.minus(&Form::of_register(register))?.times(direction)?;
        let assumptions = [distance.clone(), step.times(direction)?.plus_number(-1)?];
        Some(Self { register, step, direction, last, distance, assumptions, test })
    }

    /// The jump that is taken once the counter has gone beyond a limit.
    pub(super) fn jump_if_beyond(&self, limit: Register, target: Label) -> Instruction {
        let (left, right) =
            if self.direction > 0 { (limit, self.register) } else { (self.register, limit) };
        Instruction::JumpIfLess(Branch { left, right, target })
    }
}

fn less(left: Register, high: Side) -> Inequality {
    Inequality { low: Side::In(left), gap: 1, high }
}

impl Study<'_> {
    pub(super) fn extent(&self, form: &Form, position: usize) -> Option<Extent> {
        if self.values.is_invariant(form) {
            return Some(Extent { least: form.clone(), most: form.clone(), stride: Some(0) });
        }
        let counter = self.counter.as_ref()?;
        let mut distance = counter.distance.clone();
        // What comes before the test runs once more, in the pass that the test ends.
        if position <= counter.test {
            distance = distance.plus_multiple(counter.direction, &counter.step)?;
        }
        let moves_by_one = counter.step.as_number() == Some(counter.direction);
        // How much the form grows while the counter moves by 1.
        let mut slope = 0_i64;
        for &(register, factor) in form.terms() {
            let own_slope = if register == counter.register {
                counter.direction
            } else if !self.values.varies(register) {
                0
            } else if moves_by_one {
                self.values.step_of(register)?.as_number()?
            } else {
                return None;
            };
            slope = slope.checked_add(factor.checked_mul(own_slope)?)?;
        }
        let at_end = form.plus_multiple(slope, &distance)?;
        let (least, most) =
            if slope >= 0 { (form.clone(), at_end) } else { (at_end, form.clone()) };
        Some(Extent { least, most, stride: moves_by_one.then_some(slope) })
    }

    /// The extent of a register's value before an operation.
    pub(super) fn extent_of(&self, register: Register, position: usize) -> Option<Extent> {
        self.extent(&self.values.before(position, register)?, position)
    }

    /// Whether nothing but its counter, or a failure, can end the loop.
    pub(super) fn runs_to_its_limit(&self) -> bool {
        self.counter.as_ref().is_some_and(|counter| self.flow.exits == [counter.test])
    }
}

//! Range analysis: the least and the greatest value that each `int` register can have at each
//! instruction. It is abstract interpretation with intervals, after Cousot and Cousot.
//!
//! The code is "run" on intervals instead of numbers. Where two ways meet, their intervals are
//! joined; where a loop comes round, they are widened; and this repeats until nothing changes:
//!
//! ```text
//!                     first pass    second pass
//! i = 0               i is 0        i is 0
//! while (i < 10) {    i is 0        i is 0 to 9
//!   v[i] = 1                        the index needs no check if v has 10 elements
//!   i = i + 1         i is 1        i is 1 to 10, so the sum cannot overflow
//! }
//! ```
//!
//! A test that cannot hold makes the code behind it unreachable, for the time being. A later pass
//! may reach it with wider intervals. Code that no pass reaches keeps all its checks.

mod interval;
#[cfg(test)]
mod soundness;
mod state;
#[cfg(test)]
mod tests;

use rustc_hash::FxHashMap;

use super::plan::Planned;
use crate::bytecode::{Address, Binary, Element, Instruction, Register, WithConstant};
use crate::load::Layout;
use interval::{Computed, Interval};
use state::{State, Unreachable};

/// How often an instruction may be visited, on average. This keeps the analysis linear: if the
/// ranges still change after that, nothing is claimed.
const MOST_VISITS: usize = 32;

/// What is proved about one instruction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Facts {
    /// It cannot overflow, divide by zero or index out of bounds.
    pub(super) is_safe: bool,
    /// Neither operand is negative.
    pub(super) is_unsigned: bool,
    /// The right operand is not negative.
    pub(super) is_right_unsigned: bool,
    /// It divides by a power of two.
    pub(super) is_power_of_two: bool,
}

/// The facts about each instruction of a plan. The first `globals` registers are global
/// variables, which any call may change.
pub(super) fn analyse(plan: &[Planned], layout: &Layout, globals: u32) -> Vec<Facts> {
    let mut facts = vec![Facts::default(); plan.len()];
    solve(plan, layout, globals, |index, state| {
        facts[index] = match state {
            Some(state) => facts_before(plan[index].instruction, state),
            None => Facts::default(),
        };
    });
    facts
}

/// Shows `visit` the state before each instruction, or `None` where it is unreachable. An
/// instruction in a loop is visited several times, and only the last visit counts.
fn solve<'a>(
    plan: &[Planned],
    layout: &'a Layout,
    globals: u32,
    mut visit: impl FnMut(usize, Option<&State<'a>>),
) {
    let targets = plan.iter().filter_map(|planned| planned.instruction.target());
    let at_targets = targets.map(|target| (target, None)).collect();
    let mut analysis = Analysis { globals, at_targets, changed_head: None };
    let mut state = Some(State::unknown(layout));
    let mut index = 0;
    for _ in 0..MOST_VISITS * plan.len() {
        let Some(planned) = plan.get(index) else { return };
        let address = Address(index as u32);
        state = analysis.arrive(address, state);
        visit(index, state.as_ref());
        if let Some(reached) = &mut state
            && analysis.step(reached, address, planned.instruction).is_err()
        {
            state = None;
        }
        index += 1;
        // Each loop is settled before the code after it is looked at.
        if let Some(head) = analysis.changed_head.take() {
            index = head.index();
            state = None;
        }
    }
    for index in 0..plan.len() {
        visit(index, Some(&State::unknown(layout)));
    }
}

fn facts_before(instruction: Instruction, state: &State<'_>) -> Facts {
    use Instruction::*;
    let constant = |value: i32| Interval::exactly(value.into());
    let arithmetic = |left: Register, operation: Operation, right: Interval| Facts {
        is_safe: !operation(state.get(left), right).may_overflow,
        is_right_unsigned: right.least() >= 0,
        ..Facts::default()
    };
    let indexing = |index: Register, size: u32| Facts {
        is_safe: state.get(index).least() >= 0 && state.get(index).most() < size.into(),
        ..Facts::default()
    };
    match instruction {
        AddInt(it) => arithmetic(it.left, Interval::add, state.get(it.right)),
        SubtractInt(it) => arithmetic(it.left, Interval::subtract, state.get(it.right)),
        MultiplyInt(it) => arithmetic(it.left, Interval::multiply, state.get(it.right)),
        AddIntConstant(it) => arithmetic(it.left, Interval::add, constant(it.right)),
        SubtractIntConstant(it) => arithmetic(it.left, Interval::subtract, constant(it.right)),
        Quotient(it) | RemainderInt(it) => {
            let divisor = state.get(it.right);
            let least = divisor.least();
            Facts {
                is_safe: least > 0,
                is_unsigned: least >= 0 && state.get(it.left).least() >= 0,
                is_right_unsigned: least >= 0,
                is_power_of_two: least > 0 && least == divisor.most() && least.count_ones() == 1,
            }
        }
        CheckIndex { index, size } | Row { index, size, .. } | Column { index, size, .. } => {
            indexing(index, size)
        }
        Load { element, .. }
        | LoadChecked { element, .. }
        | LoadBool { element, .. }
        | Store(element)
        | StoreMarked(element)
        | StoreBool(element) => indexing(element.offset, element.length),
        _ => Facts::default(),
    }
}

type Operation = fn(Interval, Interval) -> Computed;

/// One side of a comparison.
#[derive(Clone, Copy)]
enum Side {
    In(Register),
    Number(i32),
}

/// The claim that `low + gap <= high`. With a gap of 1, that is `low < high`.
#[derive(Clone, Copy)]
struct Inequality {
    low: Side,
    gap: i128,
    high: Side,
}

impl Inequality {
    /// The opposite of `a < b` is `b <= a`, and the other way round.
    fn opposite(self) -> Self {
        Self { low: self.high, gap: 1 - self.gap, high: self.low }
    }

    /// The inequality under which an instruction jumps, if it is such a jump.
    fn of_jump(instruction: Instruction) -> Option<Self> {
        use Side::{In, Number};
        let (low, gap, high) = match instruction {
            Instruction::JumpIfLess(it) => (In(it.left), 1, In(it.right)),
            Instruction::JumpIfLessOrEqual(it) => (In(it.left), 0, In(it.right)),
            Instruction::JumpIfLessConstant(it) => (In(it.left), 1, Number(it.right)),
            Instruction::JumpIfGreaterConstant(it) => (Number(it.right), 1, In(it.left)),
            _ => return None,
        };
        Some(Self { low, gap, high })
    }

    fn assume(self, state: &mut State<'_>) -> Result<(), Unreachable> {
        let range_of = |side| match side {
            Side::In(register) => state.get(register),
            Side::Number(value) => Interval::exactly(value.into()),
        };
        let low_range = range_of(self.low);
        let high_range = range_of(self.high);
        if let Side::In(low) = self.low {
            state.narrow(low, low_range.least(), high_range.most() - self.gap)?;
        }
        if let Side::In(high) = self.high {
            state.narrow(high, low_range.least() + self.gap, high_range.most())?;
        }
        Ok(())
    }
}

struct Analysis<'a> {
    globals: u32,
    /// What is known at each place that a jump leads to, once it is reached. It only ever grows.
    at_targets: FxHashMap<Address, Option<State<'a>>>,
    /// The head of a loop that must be gone through again, because a jump has changed its state.
    changed_head: Option<Address>,
}

impl<'a> Analysis<'a> {
    /// The state before an instruction, given the state that falls through to it.
    fn arrive(&mut self, address: Address, from_above: Option<State<'a>>) -> Option<State<'a>> {
        if !self.at_targets.contains_key(&address) {
            return from_above;
        }
        if let Some(from_above) = from_above {
            self.merge_into(address, &from_above, Interval::join);
        }
        self.at_targets[&address].clone()
    }

    fn jump(&mut self, state: &State<'a>, from: Address, target: Address) {
        if target > from {
            self.merge_into(target, state, Interval::join);
        } else if self.merge_into(target, state, Interval::widen) {
            self.changed_head = Some(target);
        }
    }

    /// Says whether what is known at the target has changed.
    fn merge_into(
        &mut self,
        target: Address,
        state: &State<'a>,
        combine: fn(Interval, Interval) -> Interval,
    ) -> bool {
        match self.at_targets.entry(target).or_default() {
            Some(known) => known.merge(state, combine),
            unreached => {
                *unreached = Some(state.lasting());
                true
            }
        }
    }

    /// Turns the state before an instruction into the state before the next one.
    fn step(
        &mut self,
        state: &mut State<'a>,
        address: Address,
        instruction: Instruction,
    ) -> Result<(), Unreachable> {
        match (instruction.target(), Inequality::of_jump(instruction)) {
            (Some(target), Some(inequality)) => {
                let mut taken = state.clone();
                if inequality.assume(&mut taken).is_ok() {
                    self.jump(&taken, address, target);
                }
                inequality.opposite().assume(state)?;
            }
            (Some(target), None) => self.jump(state, address, target),
            (None, _) => compute(state, instruction, self.globals)?,
        }
        if instruction.falls_through() { Ok(()) } else { Err(Unreachable) }
    }
}

/// The effect of an instruction that does not jump. A run that fails a check goes no further, so
/// each check narrows what it has checked.
fn compute(
    state: &mut State<'_>,
    instruction: Instruction,
    globals: u32,
) -> Result<(), Unreachable> {
    use Instruction::*;
    match instruction {
        Copy(it) => state.set(it.to, state.get(it.from)),
        Constant { to, bits } => state.set(to, Interval::exactly(bits as i64)),
        ClearRegisters { first, count } => {
            for register in first.0..first.0 + count {
                state.set(Register(register), Interval::exactly(0));
            }
        }
        AddInt(it) => binary(state, it, Interval::add)?,
        SubtractInt(it) => binary(state, it, Interval::subtract)?,
        MultiplyInt(it) => binary(state, it, Interval::multiply)?,
        AddIntConstant(it) => add_constant(state, it, it.right.into())?,
        SubtractIntConstant(it) => add_constant(state, it, -i64::from(it.right))?,
        Quotient(it) => state.set(it.to, state.get(it.left).quotient(state.get(it.right))),
        RemainderInt(it) => state.set(it.to, state.get(it.right).remainders()),
        LessInt(it) | LessOrEqualInt(it) | EqualInt(it) | NotEqualInt(it) | And(it) | Or(it) => {
            state.set(it.to, Interval::BOOL)
        }
        CheckIndex { index, size } => check_index(state, index, size)?,
        Row { to, index, size, stride } => {
            check_index(state, index, size)?;
            let start = state.get(index).multiply(Interval::exactly(stride.into()));
            state.set(to, start.values.ok_or(Unreachable)?);
        }
        Column { to, row, index, size } => {
            check_index(state, index, size)?;
            binary(state, Binary { to, left: row, right: index }, Interval::add)?;
        }
        Load { element, .. } | LoadChecked { element, .. } => load(state, element, Interval::ANY)?,
        LoadBool { element, .. } => load(state, element, Interval::BOOL)?,
        Store(element) | StoreMarked(element) | StoreBool(element) => {
            check_index(state, element.offset, element.length)?
        }
        Call(call) => {
            state.forget_first(globals);
            state.set(call.to, Interval::ANY);
        }
        other => {
            if let Some(register) = other.written() {
                state.set(register, Interval::ANY);
            }
        }
    }
    Ok(())
}

fn binary(
    state: &mut State<'_>,
    operands: Binary,
    operation: Operation,
) -> Result<(), Unreachable> {
    let result = operation(state.get(operands.left), state.get(operands.right));
    state.set(operands.to, result.values.ok_or(Unreachable)?);
    Ok(())
}

fn add_constant(
    state: &mut State<'_>,
    operands: WithConstant,
    offset: i64,
) -> Result<(), Unreachable> {
    let total =
        state.get(operands.left).add(Interval::exactly(offset)).values.ok_or(Unreachable)?;
    // The sum has not overflowed, which also says something about its operand.
    let offset = i128::from(offset);
    state.narrow(operands.left, total.least() - offset, total.most() - offset)?;
    state.set(operands.to, total);
    state.relate(operands.to, operands.left, offset);
    Ok(())
}

fn check_index(state: &mut State<'_>, index: Register, size: u32) -> Result<(), Unreachable> {
    state.narrow(index, 0, i128::from(size) - 1)
}

fn load(state: &mut State<'_>, element: Element, values: Interval) -> Result<(), Unreachable> {
    check_index(state, element.offset, element.length)?;
    state.set(element.value, values);
    Ok(())
}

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

use polyc_ir::Builtin;
use rustc_hash::FxHashMap;

use crate::bytecode::{Binary, Bytecode, Element, Instruction, Register, Service, WithConstant};
use crate::engine::native::plan::{Facts, Inequality, Label, Operation, Plan, Side};
use interval::{Computed, Interval};
use state::{State, Unreachable};

/// How often an instruction may be visited, on average. This keeps the analysis linear: if the
/// ranges still change after that, nothing is claimed.
const MOST_VISITS: usize = 32;

/// No string is longer than the highest memory limit.
const LONGEST_TEXT: i128 = 1 << 40;

pub(super) fn run(plan: &mut Plan, bytecode: &Bytecode) {
    let mut facts = vec![Facts::default(); plan.code.len()];
    solve(plan, bytecode, |index, state| {
        facts[index] = match (plan.code[index].instruction(), state) {
            (Some(instruction), Some(state)) => facts_before(instruction, state),
            _ => Facts::default(),
        };
    });
    for (planned, facts) in plan.code.iter_mut().zip(facts) {
        planned.facts = facts;
    }
}

/// Shows `visit` the state before each operation, or `None` where it is unreachable. An operation
/// in a loop is visited several times, and only the last visit counts.
fn solve<'a>(
    plan: &'a Plan,
    bytecode: &Bytecode,
    mut visit: impl FnMut(usize, Option<&State<'a>>),
) {
    let positions = plan.positions();
    let at_labels = FxHashMap::default();
    let mut analysis = Analysis { bytecode, positions, at_labels, changed_head: None };
    let mut state = Some(State::unknown(plan));
    let mut index = 0;
    for _ in 0..MOST_VISITS * plan.code.len() {
        let Some(planned) = plan.code.get(index) else { return };
        if let Operation::Label(label) = planned.operation {
            state = analysis.arrive(label, state);
        }
        visit(index, state.as_ref());
        if let Some(reached) = &mut state
            && analysis.step(reached, index, &planned.operation).is_err()
        {
            state = None;
        }
        index += 1;
        // Each loop is settled before the code after it is looked at.
        if let Some(head) = analysis.changed_head.take() {
            index = head;
            state = None;
        }
    }
    for index in 0..plan.code.len() {
        visit(index, Some(&State::unknown(plan)));
    }
}

fn facts_before(instruction: Instruction, state: &State<'_>) -> Facts {
    use Instruction::*;
    let constant = |value: i32| Interval::exactly(value.into());
    let arithmetic = |left: Register, operation: Arithmetic, right: Interval| Facts {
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
        Quotient(it) | RemainderInt(it) | Compute(Builtin::TruncatedRemainder, it) => {
            let divisor = state.get(it.right);
            let least = divisor.least();
            Facts {
                is_safe: least > 0,
                is_unsigned: least >= 0 && state.get(it.left).least() >= 0,
                is_right_unsigned: least >= 0,
                is_power_of_two: least > 0 && least == divisor.most() && least.count_ones() == 1,
                ..Facts::default()
            }
        }
        CheckBound { index, size } => Facts {
            is_safe: state.get(index).least() >= 0
                && state.get(index).most() < state.get(size).least(),
            ..Facts::default()
        },
        // The surrogates start there, and they are no characters.
        Compute(Builtin::Character, it) => indexing(it.left, 0xD800),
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

type Arithmetic = fn(Interval, Interval) -> Computed;

fn assume(inequality: Inequality, state: &mut State<'_>) -> Result<(), Unreachable> {
    let range_of = |side| match side {
        Side::In(register) => state.get(register),
        Side::Number(value) => Interval::exactly(value.into()),
    };
    let low_range = range_of(inequality.low);
    let high_range = range_of(inequality.high);
    let gap = i128::from(inequality.gap);
    if let Side::In(low) = inequality.low {
        state.narrow(low, low_range.least(), high_range.most() - gap)?;
    }
    if let Side::In(high) = inequality.high {
        state.narrow(high, low_range.least() + gap, high_range.most())?;
    }
    Ok(())
}

struct Analysis<'a, 'b> {
    bytecode: &'b Bytecode,
    positions: FxHashMap<Label, usize>,
    /// What is known at each label, once it is reached. It only ever grows.
    at_labels: FxHashMap<Label, State<'a>>,
    /// The head of a loop that must be gone through again, because a jump has changed its state.
    changed_head: Option<usize>,
}

impl<'a> Analysis<'a, '_> {
    /// The state at a label, given the state that falls through to it.
    fn arrive(&mut self, label: Label, from_above: Option<State<'a>>) -> Option<State<'a>> {
        if let Some(from_above) = from_above {
            self.merge_into(label, &from_above, Interval::join);
        }
        self.at_labels.get(&label).cloned()
    }

    fn jump(&mut self, state: &State<'a>, from: usize, target: Label) {
        let position = self.positions[&target];
        if position > from {
            self.merge_into(target, state, Interval::join);
        } else if self.merge_into(target, state, Interval::widen) {
            self.changed_head = Some(position);
        }
    }

    /// Says whether what is known at the label has changed.
    fn merge_into(
        &mut self,
        label: Label,
        state: &State<'a>,
        combine: fn(Interval, Interval) -> Interval,
    ) -> bool {
        match self.at_labels.get_mut(&label) {
            Some(known) => known.merge(state, combine),
            None => self.at_labels.insert(label, state.lasting()).is_none(),
        }
    }

    /// Turns the state before an operation into the state before the next one.
    fn step(
        &mut self,
        state: &mut State<'a>,
        position: usize,
        operation: &Operation,
    ) -> Result<(), Unreachable> {
        match (operation, operation.target()) {
            (&Operation::Do(jump), Some(target)) if let Some(test) = Inequality::of_jump(jump) => {
                let mut taken = state.clone();
                if assume(test, &mut taken).is_ok() {
                    self.jump(&taken, position, target);
                }
                assume(test.opposite(), state)?;
            }
            (_, Some(target)) => self.jump(state, position, target),
            (&Operation::Do(instruction), None) => compute(state, instruction, self.bytecode)?,
            (_, None) => {
                if let Some(register) = operation.written() {
                    state.set(register, Interval::ANY);
                }
            }
        }
        if operation.falls_through() { Ok(()) } else { Err(Unreachable) }
    }
}

/// The effect of an instruction that does not jump. A run that fails a check goes no further, so
/// each check narrows what it has checked.
fn compute(
    state: &mut State<'_>,
    instruction: Instruction,
    bytecode: &Bytecode,
) -> Result<(), Unreachable> {
    use Instruction::*;
    match instruction {
        Copy(it) => {
            state.set(it.to, state.get(it.from));
            state.relate(it.to, it.from, 0);
        }
        Constant { to, bits } => state.set(to, Interval::exactly(bits as i64)),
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
        LessFloat(it) | LessOrEqualFloat(it) | EqualFloat(it) | NotEqualFloat(it) => {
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
        Compute(Builtin::TruncatedRemainder, it) => {
            state.set(it.to, state.get(it.left).truncated_remainder(state.get(it.right)));
        }
        Compute(Builtin::Code | Builtin::Character, it) => {
            let code = state.get(it.left).within(0, u32::from(char::MAX).into());
            state.set(it.to, code.ok_or(Unreachable)?);
        }
        Service { id, to, .. } => state.set(to, results_of(&bytecode.services[id as usize])),
        other => {
            if let Some(register) = other.written() {
                state.set(register, Interval::ANY);
            }
        }
    }
    Ok(())
}

fn results_of(service: &Service) -> Interval {
    match service {
        Service::Builtin { builtin: Builtin::Length, .. } => {
            Interval::between(0, LONGEST_TEXT).unwrap_or(Interval::ANY)
        }
        _ => Interval::ANY,
    }
}

fn binary(
    state: &mut State<'_>,
    operands: Binary,
    operation: Arithmetic,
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

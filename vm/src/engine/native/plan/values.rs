//! Symbolic execution of one pass of a loop: each register's value as a linear form of the values
//! that the registers had at the loop's head.
//!
//! ```text
//! t1 = i - 1            i - 1
//! t2 = Row t1, 10       10 * i - 10
//! t3 = v[t2]            unknown
//! i = i + 2             i + 2
//! ```
//!
//! A register that the loop never writes is *invariant*. So is the product of two invariant forms,
//! which is not linear: it is *hoisted* out of the loop, into a new register.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Form, Label, Operation, Plan, Planned, Role, Side};
use crate::bytecode::{Binary, Instruction, Register};

/// The registers that this pass has written. `None` is a value that has no form.
type State = FxHashMap<Register, Option<Form>>;

#[derive(PartialEq)]
pub(crate) struct Hoisted {
    pub(crate) operands: [Form; 2],
    /// Otherwise it is a quotient, by a positive number.
    is_product: bool,
}

pub(crate) struct Values {
    written: FxHashSet<Register>,
    constants: FxHashMap<Register, i64>,
    /// The state before each operation.
    states: Vec<State>,
    /// The state on the way back to the head.
    at_end: State,
    pub(crate) hoisted: Vec<(Register, Hoisted)>,
}

/// What two ways agree on.
fn meet(mut one: State, other: &State) -> State {
    for (register, form) in &mut one {
        if other.get(register) != Some(form) {
            *form = None;
        }
    }
    for &register in other.keys() {
        one.entry(register).or_insert(None);
    }
    one
}

impl Values {
    pub(crate) fn of(code: &[Planned], plan: &mut Plan) -> Self {
        let mut values = Self {
            written: code.iter().filter_map(|planned| planned.operation.written()).collect(),
            constants: FxHashMap::default(),
            states: Vec::new(),
            at_end: State::default(),
            hoisted: Vec::new(),
        };
        for register in code.iter().filter_map(Planned::instruction).flat_map(Instruction::read) {
            values.constants.extend(plan.constant_in(register).map(|bits| (register, bits as i64)));
        }
        let mut at_labels: FxHashMap<Label, State> = FxHashMap::default();
        let mut from_above = Some(State::default());
        for (position, planned) in code.iter().enumerate() {
            let from_jumps = match planned.operation {
                Operation::Label(label) => at_labels.remove(&label),
                _ => None,
            };
            let ways = [from_above, from_jumps].into_iter().flatten();
            let mut state = ways.reduce(|one, other| meet(one, &other)).unwrap_or_default();
            values.states.push(state.clone());
            if let Some(written) = planned.operation.written() {
                let form = planned.instruction().and_then(|it| values.result(it, position, plan));
                state.insert(written, form);
            }
            if let Some(target) = planned.operation.target() {
                let earlier = at_labels.remove(&target).unwrap_or_else(|| state.clone());
                at_labels.insert(target, meet(earlier, &state));
            }
            from_above = planned.operation.falls_through().then_some(state);
        }
        values.at_end = at_labels.remove(&code[0].label()).unwrap_or_default();
        values
    }

    fn form_in(&self, state: &State, register: Register) -> Option<Form> {
        if let Some(&number) = self.constants.get(&register) {
            return Form::of_number(number);
        }
        state.get(&register).cloned().unwrap_or_else(|| Some(Form::of_register(register)))
    }

    pub(crate) fn before(&self, position: usize, register: Register) -> Option<Form> {
        self.form_in(&self.states[position], register)
    }

    pub(crate) fn side_before(&self, position: usize, side: Side) -> Option<Form> {
        match side {
            Side::In(register) => self.before(position, register),
            Side::Number(number) => Form::of_number(number.into()),
        }
    }

    /// What each pass adds to a register, if that is always the same. It is then an *induction variable*.
    pub(crate) fn step_of(&self, register: Register) -> Option<Form> {
        let step = self.form_in(&self.at_end, register)?.minus(&Form::of_register(register))?;
        self.is_invariant(&step).then_some(step)
    }

    pub(crate) fn varies(&self, register: Register) -> bool {
        self.written.contains(&register)
    }

    pub(crate) fn is_invariant(&self, form: &Form) -> bool {
        form.registers().all(|register| !self.varies(register))
    }

    fn result(
        &mut self,
        instruction: Instruction,
        position: usize,
        plan: &mut Plan,
    ) -> Option<Form> {
        use Instruction::*;
        let form = |register| self.before(position, register);
        match instruction {
            Copy(it) => form(it.from),
            Constant { bits, .. } => Form::of_number(bits as i64),
            AddInt(it) => form(it.left)?.plus(&form(it.right)?),
            SubtractInt(it) => form(it.left)?.minus(&form(it.right)?),
            AddIntConstant(it) => form(it.left)?.plus_number(it.right.into()),
            SubtractIntConstant(it) => form(it.left)?.plus_number(-i64::from(it.right)),
            Row { index, stride, .. } => form(index)?.times(stride.into()),
            Column { row, index, .. } => form(row)?.plus(&form(index)?),
            MultiplyInt(it) => {
                let operands = [form(it.left)?, form(it.right)?];
                match operands.each_ref().map(Form::as_number) {
                    [Some(factor), _] => operands[1].times(factor),
                    [_, Some(factor)] => operands[0].times(factor),
                    _ => self.hoist(Hoisted { operands, is_product: true }, plan),
                }
            }
            Quotient(it) if form(it.right)?.as_number()? > 0 => {
                let operands = [form(it.left)?, form(it.right)?];
                self.hoist(Hoisted { operands, is_product: false }, plan)
            }
            _ => None,
        }
    }

    fn hoist(&mut self, value: Hoisted, plan: &mut Plan) -> Option<Form> {
        if !value.operands.iter().all(|operand| self.is_invariant(operand)) {
            return None;
        }
        if let Some((known, _)) = self.hoisted.iter().find(|(_, other)| *other == value) {
            return Some(Form::of_register(*known));
        }
        let register = plan.new_register(Role::Transient);
        self.hoisted.push((register, value));
        Some(Form::of_register(register))
    }

    /// The code that computes the hoisted values. It must not fail, since the loop might never have
    /// come to them. If one overflows, so does its original in the loop, before anything uses it.
    pub(crate) fn hoisted_code(&self, head: &Planned, plan: &mut Plan) -> Vec<Planned> {
        let mut code = Vec::new();
        for (register, value) in &self.hoisted {
            let [left, right] = value.operands.clone().map(|form| {
                let to = plan.new_register(Role::Transient);
                code.push(head.sibling(Operation::Evaluate { to, form }));
                to
            });
            let compute =
                if value.is_product { Instruction::MultiplyInt } else { Instruction::Quotient };
            let mut planned = head.sibling(compute(Binary { to: *register, left, right }));
            planned.facts.is_safe = true;
            code.push(planned);
        }
        code
    }
}

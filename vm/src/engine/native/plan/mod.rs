//! A *plan* is the form in which a unit is optimised: one flat list of operations, with the small
//! functions that it calls written out in place.
//!
//! Most operations are instructions of the bytecode, but over the plan's own registers, and with
//! labels for their jumps. Each remembers the instruction that it stands for, so however the passes
//! move it, a failure is reported where the interpreter would report it.

mod comparison;
mod form;
mod inlining;
mod loops;
mod operation;
mod outline;
#[cfg(test)]
pub(crate) mod sample;
mod values;

use polyc_ir::Scalar;
use rustc_hash::FxHashMap;

pub(crate) use comparison::{Inequality, Side, negated};
pub(crate) use form::Form;
pub(crate) use inlining::DEEPEST_INLINED;
pub(crate) use loops::Loop;
pub(crate) use operation::{Base, Elements, Operation};
pub(crate) use outline::{Surroundings, outline};
pub(crate) use values::Values;

use crate::bytecode::{Address, Instruction, Register};

/// A jump has a place for an address, and in a plan it keeps the number of its label there.
pub(crate) type Label = Address;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    Variable(Scalar),
    Constant(u64),
    /// One operation writes it, which comes before all that read it, on every way to them.
    Transient,
}

/// What has been proved about one operation.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Facts {
    /// It cannot overflow, divide by zero or index out of bounds. A step needs no test.
    pub(crate) is_safe: bool,
    /// Neither operand is negative.
    pub(crate) is_unsigned: bool,
    /// The right operand is not negative.
    pub(crate) is_right_unsigned: bool,
    /// It divides by a power of two.
    pub(crate) is_power_of_two: bool,
    /// The element that it loads or stores is marked as set already.
    pub(crate) is_set: bool,
    /// A quicker way to that element than by its array and its offset.
    pub(crate) route: Option<Box<Route>>,
}

/// An element is `rest` elements beyond a [`Base`].
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Route {
    /// The registers with the bases for elements that are words, and for those that are bytes.
    pub(crate) words: Register,
    pub(crate) bytes: Register,
    pub(crate) rest: Form,
}

#[derive(Clone, Debug)]
pub(crate) struct Planned {
    pub(crate) operation: Operation,
    /// The instruction of the bytecode that it stands for.
    pub(crate) origin: Address,
    /// Its position in `Plan::contexts`.
    pub(crate) context: usize,
    pub(crate) facts: Facts,
}

impl Planned {
    /// Another operation for the same instruction of the bytecode.
    pub(crate) fn sibling(&self, operation: impl Into<Operation>) -> Self {
        Self { operation: operation.into(), facts: Facts::default(), ..*self }
    }

    /// For the first operation of a loop.
    pub(crate) fn label(&self) -> Label {
        let Operation::Label(label) = self.operation else {
            unreachable!("a loop starts with a label")
        };
        label
    }

    pub(crate) fn instruction(&self) -> Option<Instruction> {
        if let Operation::Do(instruction) = self.operation { Some(instruction) } else { None }
    }
}

/// The calls that were inlined to get to an operation.
#[derive(Clone, Debug, Default)]
pub(crate) struct Context {
    /// Innermost first.
    pub(crate) calls: Vec<Address>,
    /// What they add to the usage.
    pub(crate) usage: u64,
}

#[derive(Debug, Default)]
pub(crate) struct Plan {
    pub(crate) code: Vec<Planned>,
    roles: Vec<Role>,
    /// The one register for each constant.
    constants: FxHashMap<u64, Register>,
    label_count: u32,
    /// The first is that of the unit itself.
    pub(crate) contexts: Vec<Context>,
    /// Each variable of the unit's own frame, with the plan's register for it.
    pub(crate) frame: Vec<(Register, Register)>,
}

impl Plan {
    pub(crate) fn new_register(&mut self, role: Role) -> Register {
        self.roles.push(role);
        Register(self.roles.len() as u32 - 1)
    }

    pub(crate) fn constant(&mut self, bits: u64) -> Register {
        if let Some(&register) = self.constants.get(&bits) {
            return register;
        }
        let register = self.new_register(Role::Constant(bits));
        self.constants.insert(bits, register);
        register
    }

    pub(crate) fn new_label(&mut self) -> Label {
        self.label_count += 1;
        Address(self.label_count - 1)
    }

    pub(crate) fn role(&self, register: Register) -> Role {
        self.roles[register.0 as usize]
    }

    pub(crate) fn set_role(&mut self, register: Register, role: Role) {
        self.roles[register.0 as usize] = role;
    }

    pub(crate) fn constant_in(&self, register: Register) -> Option<u64> {
        if let Role::Constant(bits) = self.role(register) { Some(bits) } else { None }
    }

    /// Where each label stands.
    pub(crate) fn positions(&self) -> FxHashMap<Label, usize> {
        let mut positions = FxHashMap::default();
        for (position, planned) in self.code.iter().enumerate() {
            if let Operation::Label(label) = planned.operation {
                positions.insert(label, position);
            }
        }
        positions
    }

    /// How many jumps lead to each label.
    pub(crate) fn jump_counts(&self) -> FxHashMap<Label, usize> {
        let mut counts = FxHashMap::default();
        for target in self.code.iter().filter_map(|planned| planned.operation.target()) {
            *counts.entry(target).or_default() += 1;
        }
        counts
    }

    /// A copy of some code, with labels and transient registers of its own.
    pub(crate) fn duplicate(&mut self, code: &[Planned]) -> Vec<Planned> {
        let mut labels = FxHashMap::default();
        let mut registers = FxHashMap::default();
        for planned in code {
            if let Operation::Label(label) = planned.operation {
                labels.insert(label, self.new_label());
            } else if let Some(written) = planned.operation.written()
                && self.role(written) == Role::Transient
            {
                registers.insert(written, self.new_register(Role::Transient));
            }
        }
        let mut copy = code.to_vec();
        for planned in &mut copy {
            planned.operation.rename(&registers);
            if let Some(label) = planned.operation.label_mut() {
                *label = labels.get(label).copied().unwrap_or(*label);
            }
        }
        copy
    }
}

//! The operations of a plan.

use rustc_hash::FxHashMap;

use super::{Form, Label};
use crate::bytecode::{Call, Instruction, Register};

/// Some neighbouring elements of an array of words, at least one.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Elements {
    pub(crate) array: Register,
    /// That of the whole array, whose flags follow its words.
    pub(crate) length: u32,
    pub(crate) first: Form,
    pub(crate) last: Form,
}

/// The address that is `skipped` times `width` bytes into an array.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Base {
    /// Without one, it is the start of the arena. All global arrays count from there, so that they need
    /// only one machine register.
    pub(crate) array: Option<Register>,
    pub(crate) skipped: Form,
    pub(crate) width: i64,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Operation {
    Label(Label),
    /// Any instruction but those that are taken apart into the operations below. No jump is a step.
    Do(Instruction),
    /// The instruction for two neighbouring elements at once. An operand with one value serves both.
    Vector(Instruction),
    /// Counts one step against the limits.
    Step,
    /// Looks at the clock if the fuel has run out. It makes up for steps that have no test.
    Poll,
    /// Fails if the memory limit has no room for the callee's frame.
    CheckMemory(Call),
    /// A call that has not been inlined.
    CallOut {
        call: Call,
        arguments: Vec<Register>,
    },
    /// Fails because an inlined function has ended without the value that its caller needs.
    MissingValue,
    /// Lets the interpreter go on at the origin. First, each of these registers of its frame gets
    /// the value of the plan's register beside it.
    HandBack(Vec<(Register, Register)>),
    /// Gives `to` one of two values, by whether the jump `test` would be taken.
    Select {
        test: Instruction,
        to: Register,
        if_taken: Register,
        otherwise: Register,
    },

    /// Computes an address before the loop that uses it.
    Locate {
        to: Register,
        base: Base,
    },

    // The rest make up the guard before a loop.
    Evaluate {
        to: Register,
        form: Form,
    },
    /// Jumps unless all of `small` fit in 32 bits, and none of `not_negative` is negative.
    Require {
        small: Vec<Form>,
        not_negative: Vec<Form>,
        otherwise: Label,
    },
    /// Jumps unless all these elements are set.
    RequireSet {
        elements: Elements,
        otherwise: Label,
    },
    MarkSet(Elements),
}

impl From<Instruction> for Operation {
    fn from(instruction: Instruction) -> Self {
        Self::Do(instruction)
    }
}

impl Operation {
    pub(crate) fn falls_through(&self) -> bool {
        match self {
            Self::Do(instruction) => instruction.falls_through(),
            Self::MissingValue | Self::HandBack(_) => false,
            _ => true,
        }
    }

    /// Where it may jump.
    pub(crate) fn target(&self) -> Option<Label> {
        match self {
            Self::Do(instruction) => instruction.target(),
            Self::Require { otherwise, .. } | Self::RequireSet { otherwise, .. } => {
                Some(*otherwise)
            }
            _ => None,
        }
    }

    /// The label that it is, or that it may jump to.
    pub(crate) fn label_mut(&mut self) -> Option<&mut Label> {
        match self {
            Self::Label(label) => Some(label),
            Self::Do(instruction) => instruction.target_mut(),
            Self::Require { otherwise, .. } | Self::RequireSet { otherwise, .. } => Some(otherwise),
            _ => None,
        }
    }

    pub(crate) fn written(&self) -> Option<Register> {
        match self {
            Self::Do(instruction) | Self::Vector(instruction) => instruction.written(),
            Self::CallOut { call, .. } => Some(call.to),
            Self::Select { to, .. } | Self::Evaluate { to, .. } | Self::Locate { to, .. } => {
                Some(*to)
            }
            _ => None,
        }
    }

    /// Replaces registers wherever it reads or writes them. A guard is never copied, and so is left.
    pub(crate) fn rename(&mut self, new_names: &FxHashMap<Register, Register>) {
        let rename = |register: &mut Register| {
            *register = new_names.get(register).copied().unwrap_or(*register);
        };
        let rename_within = |instruction: &mut Instruction| {
            let operands = instruction.operands_mut();
            operands.read.into_iter().chain([operands.written]).flatten().for_each(rename);
        };
        match self {
            Self::Do(instruction) | Self::Vector(instruction) => rename_within(instruction),
            Self::CallOut { call, arguments } => {
                rename(&mut call.to);
                arguments.iter_mut().for_each(rename);
            }
            Self::HandBack(registers) => registers.iter_mut().for_each(|(_, own)| rename(own)),
            Self::Select { test, to, if_taken, otherwise } => {
                rename_within(test);
                [to, if_taken, otherwise].into_iter().for_each(rename);
            }
            _ => {}
        }
    }
}

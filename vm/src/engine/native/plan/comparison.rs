//! What a conditional jump says about two whole numbers.

use crate::bytecode::{Branch, Instruction, Register};

/// One side of a comparison.
#[derive(Clone, Copy)]
pub(crate) enum Side {
    In(Register),
    Number(i32),
}

/// The claim that `low + gap <= high`. With a gap of 1, that is `low < high`.
#[derive(Clone, Copy)]
pub(crate) struct Inequality {
    pub(crate) low: Side,
    pub(crate) gap: i64,
    pub(crate) high: Side,
}

impl Inequality {
    /// The opposite of `a < b` is `b <= a`, and the other way round.
    pub(crate) fn opposite(self) -> Self {
        Self { low: self.high, gap: 1 - self.gap, high: self.low }
    }

    /// The inequality under which an instruction jumps, if it is such a jump.
    pub(crate) fn of_jump(instruction: Instruction) -> Option<Self> {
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
}

/// The jump that is taken just when this one is not, if there is one.
pub(crate) fn negated(jump: Instruction) -> Option<Instruction> {
    use Instruction::*;
    let swapped = |it: Branch<Register>| Branch { left: it.right, right: it.left, ..it };
    Some(match jump {
        JumpIfLess(it) => JumpIfLessOrEqual(swapped(it)),
        JumpIfLessOrEqual(it) => JumpIfLess(swapped(it)),
        JumpIfEqual(it) => JumpIfNotEqual(it),
        JumpIfNotEqual(it) => JumpIfEqual(it),
        JumpIfLessConstant(it) => {
            JumpIfGreaterConstant(Branch { right: it.right.checked_sub(1)?, ..it })
        }
        JumpIfGreaterConstant(it) => {
            JumpIfLessConstant(Branch { right: it.right.checked_add(1)?, ..it })
        }
        JumpIfEqualConstant(it) => JumpIfNotEqualConstant(it),
        JumpIfNotEqualConstant(it) => JumpIfEqualConstant(it),
        _ => return None,
    })
}

//! What an instruction reads and writes, and where it may lead.

use super::{Address, Instruction, Register};

/// The registers of the frame that an instruction names. A call's arguments are in the callee's frame.
pub(crate) struct Operands<'a> {
    pub(crate) written: Option<&'a mut Register>,
    pub(crate) read: [Option<&'a mut Register>; 3],
}

impl<'a> Operands<'a> {
    fn reading<const N: usize>(registers: [&'a mut Register; N]) -> Self {
        let mut registers = registers.into_iter();
        Self { written: None, read: std::array::from_fn(|_| registers.next()) }
    }

    fn writing<const N: usize>(to: &'a mut Register, from: [&'a mut Register; N]) -> Self {
        Self { written: Some(to), ..Self::reading(from) }
    }
}

impl Instruction {
    pub(crate) fn falls_through(self) -> bool {
        use Instruction::*;
        !matches!(self, Jump(_) | Loop(_) | Return(_) | ReturnNothing | Halt)
    }

    pub(crate) fn written(mut self) -> Option<Register> {
        self.operands_mut().written.copied()
    }

    pub(crate) fn read(mut self) -> impl Iterator<Item = Register> {
        self.operands_mut().read.map(|register| register.copied()).into_iter().flatten()
    }

    pub(crate) fn operands_mut(&mut self) -> Operands<'_> {
        use Instruction::*;
        match self {
            Copy(it) | NegateInt(it) | NegateFloat(it) | IntToFloat(it) | FloatToInt(it) => {
                Operands::writing(&mut it.to, [&mut it.from])
            }
            GetGlobal(it) => Operands::writing(&mut it.to, []),
            SetGlobal(it) => Operands::reading([&mut it.from]),
            Constant { to, .. } | LocalArray { to, .. } => Operands::writing(to, []),
            AddIntConstant(it) | SubtractIntConstant(it) => {
                Operands::writing(&mut it.to, [&mut it.left])
            }
            AddInt(it)
            | SubtractInt(it)
            | MultiplyInt(it)
            | Quotient(it)
            | RemainderInt(it)
            | AddFloat(it)
            | SubtractFloat(it)
            | MultiplyFloat(it)
            | DivideFloat(it)
            | RemainderFloat(it)
            | LessInt(it)
            | LessOrEqualInt(it)
            | EqualInt(it)
            | NotEqualInt(it)
            | LessFloat(it)
            | LessOrEqualFloat(it)
            | EqualFloat(it)
            | NotEqualFloat(it)
            | And(it)
            | Or(it)
            | Pick { operands: it, .. }
            | Gate(_, it)
            | Compute(_, it) => Operands::writing(&mut it.to, [&mut it.left, &mut it.right]),

            JumpIfLess(it)
            | JumpIfLessOrEqual(it)
            | JumpIfEqual(it)
            | JumpIfNotEqual(it)
            | JumpUnlessLessFloat(it)
            | JumpUnlessLessOrEqualFloat(it) => Operands::reading([&mut it.left, &mut it.right]),
            JumpIfLessConstant(it)
            | JumpIfGreaterConstant(it)
            | JumpIfEqualConstant(it)
            | JumpIfNotEqualConstant(it) => Operands::reading([&mut it.left]),
            CheckSet(register)
            | Return(register)
            | LoopIfFalse { condition: register, .. }
            | CheckIndex { index: register, .. } => Operands::reading([register]),

            Row { to, index, .. } => Operands::writing(to, [index]),
            Column { to, row, index, .. } => Operands::writing(to, [row, index]),
            Load { element, .. } | LoadChecked { element, .. } | LoadBool { element, .. } => {
                Operands::writing(&mut element.value, [&mut element.array, &mut element.offset])
            }
            Store(element) | StoreMarked(element) | StoreBool(element) => {
                Operands::reading([&mut element.array, &mut element.offset, &mut element.value])
            }
            CheckBound { index, size } => Operands::reading([index, size]),
            LoadIndirect { to, place, .. } => {
                Operands::writing(to, [&mut place.base, &mut place.offset])
            }
            StoreIndirect { from, place, .. } => {
                Operands::reading([&mut place.base, &mut place.offset, from])
            }
            CheckFlag(place) | SetFlag(place) => {
                Operands::reading([&mut place.base, &mut place.offset])
            }

            Call(call) => Operands::writing(&mut call.to, []),
            Service { to, argument, .. } => Operands::writing(to, [argument]),
            ClearRegisters { .. } | Jump(_) | Loop(_) | ReturnNothing | Observe | Halt => {
                Operands::reading([])
            }
        }
    }

    pub(crate) fn target(mut self) -> Option<Address> {
        self.target_mut().copied()
    }

    /// Where it may jump.
    pub(crate) fn target_mut(&mut self) -> Option<&mut Address> {
        use Instruction::*;
        match self {
            Jump(target) | Loop(target) | LoopIfFalse { target, .. } => Some(target),
            JumpIfLess(branch)
            | JumpIfLessOrEqual(branch)
            | JumpIfEqual(branch)
            | JumpIfNotEqual(branch)
            | JumpUnlessLessFloat(branch)
            | JumpUnlessLessOrEqualFloat(branch) => Some(&mut branch.target),
            JumpIfLessConstant(branch)
            | JumpIfGreaterConstant(branch)
            | JumpIfEqualConstant(branch)
            | JumpIfNotEqualConstant(branch) => Some(&mut branch.target),
            _ => None,
        }
    }
}

//! The stretch of bytecode that is compiled as one unit.

use std::ops::Range;

use polyc_ir::FunctionId;

use crate::bytecode::{Address, Bytecode, Instruction};

/// Where a region starts. A function may start with a loop, so the address alone is not enough.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Start {
    Function(Address),
    Loop(Address),
}

#[derive(Clone)]
pub(crate) struct Region {
    pub(super) function: FunctionId,
    pub(super) range: Range<usize>,
    /// It is called, rather than entered on a frame of the interpreter.
    pub(super) is_function: bool,
}

impl Region {
    pub(super) fn starting_at(bytecode: &Bytecode, start: Start) -> Self {
        match start {
            Start::Function(entry) => Self::function(bytecode, entry),
            Start::Loop(head) => Self::of_loop(bytecode, head),
        }
    }

    pub(super) fn function(bytecode: &Bytecode, entry: Address) -> Self {
        let function = bytecode.origins[entry.index()].function;
        let end = bytecode
            .entries
            .get(function.index() + 1)
            .map_or(bytecode.instructions.len(), |next| next.index());
        Self { function, range: entry.index()..end, is_function: true }
    }

    pub(super) fn all_of_main(bytecode: &Bytecode) -> Self {
        Self {
            is_function: false,
            ..Self::function(bytecode, bytecode.entries[bytecode.entries.len() - 1])
        }
    }

    /// From a loop's head to the last jump back to it.
    pub(super) fn of_loop(bytecode: &Bytecode, head: Address) -> Self {
        Self {
            function: bytecode.origins[head.index()].function,
            range: head.index()..bytecode.loop_ends[&head].index() + 1,
            is_function: false,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.range.len()
    }

    pub(super) fn instructions<'a>(
        &self,
        bytecode: &'a Bytecode,
    ) -> impl Iterator<Item = (Address, Instruction)> + Clone + use<'a> {
        self.range.clone().map(move |index| (Address(index as u32), bytecode.instructions[index]))
    }
}

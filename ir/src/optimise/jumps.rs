//! Jump threading: a jump to a `GOTO` goes straight to where that leads. Only forward jumps are
//! threaded, because a backward one is a step.

use crate::{Operand, Operator, Program};

pub(super) fn thread(program: &mut Program) {
    for function in &mut program.functions {
        // From the end, so that whatever a jump lands on has been threaded already.
        for index in (0..function.code.len()).rev() {
            let Some(target) = function.code[index].target().filter(|&target| target > index)
            else {
                continue;
            };
            let landing = function.code[target];
            if landing.operator == Operator::Goto && landing.target() > Some(target) {
                function.code[index].result = landing.result;
            }
        }
    }
}

/// Removes the jumps that lead to the very next quadruple, as dead code leaves them.
pub(super) fn remove_empty(program: &mut Program) {
    for function in &mut program.functions {
        function
            .retain_code(|index, quadruple| quadruple.result != Operand::Target(index as u32 + 1));
    }
}

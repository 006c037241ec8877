//! Jump threading: a jump to a `GOTO` goes straight to where that leads.
//!
//! ```text
//!     GOTOF c -> L1             GOTOF c -> L2
//!     …                   =>    …
//! L1: GOTO -> L2            L1: GOTO -> L2
//! ```
//!
//! Only forward jumps are threaded. A backward jump counts as a step, so it must stay as it is.

use crate::{Function, Operator, Program};

pub(super) fn run(program: &mut Program) {
    for function in &mut program.functions {
        thread_jumps(function);
    }
}

fn thread_jumps(function: &mut Function) {
    // Going up means that whatever a forward jump lands on has been threaded already.
    for index in (0..function.code.len()).rev() {
        let Some(landing) = forward_target(function, index) else { continue };
        let lands_on_goto = function.code[landing].operator == Operator::Goto;
        if lands_on_goto && forward_target(function, landing).is_some() {
            function.code[index].result = function.code[landing].result;
        }
    }
}

/// Where the quadruple at `index` leads, if it is a forward jump.
fn forward_target(function: &Function, index: usize) -> Option<usize> {
    function.code[index].target().filter(|&target| target > index)
}

#[cfg(test)]
mod tests {
    use crate::Pass;
    use crate::testing::{assert_keeps, assert_rewrites};

    #[test]
    fn a_chain_of_jumps_is_followed_to_its_end() {
        assert_rewrites(
            Pass::Jumps,
            "main
                local c:bool
                GOTOF c -> first
                PRINT 1
            first:
                GOTO -> second
            second:
                GOTO -> end
            end:
                ENDFUNC",
            "main
                local c:bool
                GOTOF c -> end
                PRINT 1
                GOTO -> end
                GOTO -> end
            end:
                ENDFUNC",
        );
    }

    #[test]
    fn a_backward_jump_is_neither_skipped_nor_moved() {
        assert_keeps(
            Pass::Jumps,
            "main
                local c:bool
            top:
                GOTO -> test
            test:
                GOTOF c -> bottom
                PRINT 1
            bottom:
                GOTO -> top
                ENDFUNC",
        );
    }
}

//! Unreachable code elimination: removes the basic blocks that no path from the entry leads to.
//! That often leaves a jump to the very next quadruple, which is removed too.
//!
//! ```text
//!     GOTO -> L1
//!     PRINT 1       =>
//! L1: PRINT 2             PRINT 2
//! ```

use crate::flow::reachability::Reachability;
use crate::{ControlFlowGraph, Function, Program};

pub(super) fn run(program: &mut Program) {
    for function in &mut program.functions {
        remove_unreachable_blocks(function);
        function.retain_code(|index, quadruple| quadruple.target() != Some(index + 1));
    }
}

fn remove_unreachable_blocks(function: &mut Function) {
    let graph = ControlFlowGraph::new(function);
    let reachability = Reachability::new(&graph);
    let mut is_kept = vec![false; function.code.len()];
    for block in graph.block_ids() {
        if reachability.is_reachable(block) {
            is_kept[graph[block].quadruples.clone()].fill(true);
        }
    }
    // Every function must end with its ENDFUNC, even if it always returns earlier.
    is_kept[function.code.len() - 1] = true;
    function.retain_code(|index, _| is_kept[index]);
}

#[cfg(test)]
mod tests {
    use crate::Pass;
    use crate::testing::{assert_keeps, assert_rewrites};

    #[test]
    fn what_is_jumped_over_or_follows_a_return_goes() {
        assert_rewrites(
            Pass::Unreachable,
            "main
                GOTO -> on
                PRINT 1
            on:
                PRINT 2
                RETURN
            again:
                PRINT 3
                GOTO -> again
                ENDFUNC",
            "main
                PRINT 2
                RETURN
                ENDFUNC",
        );
    }

    #[test]
    fn an_empty_endless_loop_stays() {
        assert_keeps(Pass::Unreachable, "main\n top: GOTO -> top\n ENDFUNC");
    }
}

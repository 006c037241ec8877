//! Reachability, which is the simplest forward dataflow problem.
//!
//! The fact is one bit: whether some path leads here from the function's entry. A block passes the
//! bit on unchanged, and where paths meet, one that is reachable is enough.
//!
//! ```text
//! B0:  GOTO -> B2      reachable, as it is the entry
//! B1:  PRINT 1         not reachable, as no edge leads here
//! B2:  ENDFUNC         reachable from B0, whatever B1 says
//! ```

use super::dataflow::{Direction, Problem, Solution, solve};
use crate::{BlockId, ControlFlowGraph};

/// Which blocks of a function can run.
pub(crate) struct Reachability(Solution<bool>);

impl Reachability {
    pub(crate) fn new(graph: &ControlFlowGraph) -> Self {
        Self(solve(&IsReached, graph))
    }

    pub(crate) fn is_reachable(&self, block: BlockId) -> bool {
        *self.0.at_start(block)
    }
}

struct IsReached;

impl Problem for IsReached {
    type Fact = bool;

    const DIRECTION: Direction = Direction::Forward;

    fn boundary(&self) -> bool {
        true
    }

    fn initial(&self) -> bool {
        false
    }

    fn meet(&self, one: &bool, other: &bool) -> bool {
        *one || *other
    }

    fn transfer(&self, _: BlockId, input: &bool) -> bool {
        *input
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::program;

    fn reachable(text: &str) -> Vec<bool> {
        let graph = ControlFlowGraph::new(&program(text).functions[0]);
        let reachability = Reachability::new(&graph);
        graph.block_ids().map(|block| reachability.is_reachable(block)).collect()
    }

    #[test]
    fn a_block_may_be_reached_only_by_a_backward_jump() {
        let found = reachable("main\n GOTO -> down\n up: RETURN\n down: GOTO -> up\n ENDFUNC");
        assert_eq!(found, [true, true, true, false]);
    }

    #[test]
    fn a_loop_does_not_make_itself_reachable() {
        let found = reachable("main\n RETURN\n top: GOTOF true -> top\n ENDFUNC");
        assert_eq!(found, [true, false, false]);
    }
}

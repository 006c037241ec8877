//! Iterative dataflow analysis, by the worklist algorithm.
//!
//! A dataflow problem asks for a fact about the start and the end of each basic block. In a forward
//! problem, the facts obey two equations:
//!
//! ```text
//! start[B] = the meet of end[P], for each predecessor P of B
//! end[B]   = transfer(B, start[B])
//! ```
//!
//! A backward problem has the same equations, with start and end exchanged, and with successors in
//! place of predecessors. A loop makes the equations circular. So the solver starts each block from
//! a hopeful guess, and visits a block again whenever the fact that flows into it has changed.
//!
//! For example, take the forward problem "which variables may have been written?", whose meet is
//! the union of sets:
//!
//! ```text
//! B0:  COPY 0 -> a            visit   start    end      effect
//! B1:  GOTOF more -> B3       B0      {}       {a}
//! B2:  COPY 1 -> b            B1      {a}      {a}
//!      GOTO -> B1             B2      {a}      {a, b}   B1 goes back on the worklist
//! B3:  ENDFUNC                B3      {a}      {a}
//!                             B1      {a, b}   {a, b}   B2 and B3 go back on it
//!                             B2      {a, b}   {a, b}
//!                             B3      {a, b}   {a, b}   the worklist is empty
//! ```
//!
//! If a fact can change at most `h` times, each block is visited at most `h + 1` times. So a
//! problem stays linear in the size of the function as long as its facts have a fixed size.

use std::collections::VecDeque;

use crate::{BlockId, ControlFlowGraph};

/// The way in which facts flow.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    /// From the entry, along the edges. A fact tells what has happened so far.
    Forward,
    /// From the exits, against the edges. A fact tells what is still to happen.
    Backward,
}

/// A question to ask about every block of one function.
pub(crate) trait Problem {
    /// What is known at one point of the code.
    type Fact: Clone + PartialEq;

    const DIRECTION: Direction;

    /// The fact at the function's entry, or at each of its exits if the problem is backward.
    fn boundary(&self) -> Self::Fact;

    /// The first guess for every other point. Its meet with any fact must be that fact.
    fn initial(&self) -> Self::Fact;

    /// What is known where two paths come together.
    fn meet(&self, one: &Self::Fact, other: &Self::Fact) -> Self::Fact;

    /// The fact that flows out of a block, given the one that flows in. It must be monotone: a less
    /// hopeful input never gives a more hopeful output. Otherwise the solver may never stop.
    fn transfer(&self, block: BlockId, input: &Self::Fact) -> Self::Fact;
}

/// The facts that satisfy a problem's equations.
pub(crate) struct Solution<Fact> {
    starts: Vec<Fact>,
    ends: Vec<Fact>,
}

impl<Fact> Solution<Fact> {
    /// The fact just before the block's first quadruple.
    pub(crate) fn at_start(&self, block: BlockId) -> &Fact {
        &self.starts[block.index()]
    }

    /// The fact just after the block's last quadruple.
    pub(crate) fn at_end(&self, block: BlockId) -> &Fact {
        &self.ends[block.index()]
    }
}

pub(crate) fn solve<P: Problem>(problem: &P, graph: &ControlFlowGraph) -> Solution<P::Fact> {
    let mut inputs = Vec::new();
    for block in graph.block_ids() {
        let is_boundary = match P::DIRECTION {
            Direction::Forward => block == BlockId::ENTRY,
            Direction::Backward => graph[block].successors().next().is_none(),
        };
        inputs.push(if is_boundary { problem.boundary() } else { problem.initial() });
    }
    let mut outputs = vec![problem.initial(); inputs.len()];

    let mut worklist = Worklist::of_every_block(graph, P::DIRECTION);
    while let Some(block) = worklist.take() {
        let output = problem.transfer(block, &inputs[block.index()]);
        for next in blocks_downstream(graph, block, P::DIRECTION) {
            let merged = problem.meet(&inputs[next.index()], &output);
            if merged != inputs[next.index()] {
                inputs[next.index()] = merged;
                worklist.add(next);
            }
        }
        outputs[block.index()] = output;
    }

    match P::DIRECTION {
        Direction::Forward => Solution { starts: inputs, ends: outputs },
        Direction::Backward => Solution { starts: outputs, ends: inputs },
    }
}

/// The blocks that a block's output flows into.
fn blocks_downstream(
    graph: &ControlFlowGraph,
    block: BlockId,
    direction: Direction,
) -> Vec<BlockId> {
    match direction {
        Direction::Forward => graph[block].successors().collect(),
        Direction::Backward => graph[block].predecessors.clone(),
    }
}

/// The blocks that are waiting for a visit. No block waits twice.
struct Worklist {
    queue: VecDeque<BlockId>,
    is_waiting: Vec<bool>,
}

impl Worklist {
    /// Any order gives the same solution. In this one, code without loops takes one visit a block.
    fn of_every_block(graph: &ControlFlowGraph, direction: Direction) -> Self {
        let queue: VecDeque<BlockId> = match direction {
            Direction::Forward => graph.block_ids().collect(),
            Direction::Backward => graph.block_ids().rev().collect(),
        };
        Self { is_waiting: vec![true; queue.len()], queue }
    }

    fn take(&mut self) -> Option<BlockId> {
        let block = self.queue.pop_front()?;
        self.is_waiting[block.index()] = false;
        Some(block)
    }

    fn add(&mut self, block: BlockId) {
        if !self.is_waiting[block.index()] {
            self.is_waiting[block.index()] = true;
            self.queue.push_back(block);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;
    use std::collections::BTreeSet;

    use super::*;
    use crate::testing::program;

    type Blocks = BTreeSet<usize>;

    /// The loop of the module's example.
    const LOOP: &str = "main
        local a:int
        local b:int
        local more:bool
        COPY 0 -> a
    B1: GOTOF more -> B3
        COPY 1 -> b
        GOTO -> B1
    B3: ENDFUNC";

    fn graph_of(text: &str) -> ControlFlowGraph {
        ControlFlowGraph::new(&program(text).functions[0])
    }

    /// The blocks that lie on every path from the entry, or on every path to an exit. Going forward
    /// they are called dominators, and going backward post-dominators.
    struct Dominators<const IS_FORWARD: bool> {
        block_count: usize,
    }

    impl<const IS_FORWARD: bool> Problem for Dominators<IS_FORWARD> {
        type Fact = Blocks;
        const DIRECTION: Direction =
            if IS_FORWARD { Direction::Forward } else { Direction::Backward };

        fn boundary(&self) -> Blocks {
            Blocks::new()
        }

        fn initial(&self) -> Blocks {
            (0..self.block_count).collect()
        }

        fn meet(&self, one: &Blocks, other: &Blocks) -> Blocks {
            one & other
        }

        fn transfer(&self, block: BlockId, input: &Blocks) -> Blocks {
            input | &Blocks::from([block.index()])
        }
    }

    #[test]
    fn dominators_flow_forward() {
        let graph = graph_of(LOOP);
        let solution = solve(&Dominators::<true> { block_count: 4 }, &graph);
        let found: Vec<Blocks> = graph.block_ids().map(|id| solution.at_end(id).clone()).collect();
        assert_eq!(found, [[0].into(), [0, 1].into(), [0, 1, 2].into(), Blocks::from([0, 1, 3])]);
    }

    #[test]
    fn post_dominators_flow_backward() {
        let graph = graph_of(LOOP);
        let solution = solve(&Dominators::<false> { block_count: 4 }, &graph);
        let found: Vec<Blocks> =
            graph.block_ids().map(|id| solution.at_start(id).clone()).collect();
        assert_eq!(found, [[0, 1, 3].into(), [1, 3].into(), [1, 2, 3].into(), Blocks::from([3])]);
    }

    #[test]
    fn the_entry_keeps_its_boundary_when_a_loop_leads_back_to_it() {
        let graph = graph_of("main\n top: GOTOF true -> top\n ENDFUNC");
        let solution = solve(&Dominators::<true> { block_count: 2 }, &graph);
        assert!(solution.at_start(BlockId::ENTRY).is_empty());
    }

    /// The problem of the module's example, for `LOOP`. It notes each visit.
    #[derive(Default)]
    struct Written {
        visits: RefCell<Vec<usize>>,
    }

    impl Problem for Written {
        type Fact = BTreeSet<char>;
        const DIRECTION: Direction = Direction::Forward;

        fn boundary(&self) -> Self::Fact {
            BTreeSet::new()
        }

        fn initial(&self) -> Self::Fact {
            BTreeSet::new()
        }

        fn meet(&self, one: &Self::Fact, other: &Self::Fact) -> Self::Fact {
            one | other
        }

        fn transfer(&self, block: BlockId, input: &Self::Fact) -> Self::Fact {
            self.visits.borrow_mut().push(block.index());
            let written = ["a", "", "b", ""][block.index()];
            input | &written.chars().collect()
        }
    }

    #[test]
    fn a_block_is_visited_again_only_when_its_input_changes() {
        let graph = graph_of(LOOP);
        let problem = Written::default();
        let solution = solve(&problem, &graph);
        assert_eq!(*problem.visits.borrow(), [0, 1, 2, 3, 1, 2, 3]);
        let exit = graph.block_ids().next_back().unwrap();
        assert_eq!(*solution.at_start(exit), BTreeSet::from(['a', 'b']));
    }
}

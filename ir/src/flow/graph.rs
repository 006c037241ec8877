//! The control-flow graph of a function.

use std::ops::{Index, Range};

use crate::Function;

/// A basic block, by its position in its function. Blocks are numbered in the order of the code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct BlockId(usize);

impl BlockId {
    /// The block in which a function starts.
    pub const ENTRY: Self = Self(0);

    /// The position as an index.
    pub fn index(self) -> usize {
        self.0
    }
}

/// A run of quadruples that control enters only at the top and leaves only at the bottom.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BasicBlock {
    /// The positions of its quadruples in the function's code. It has at least one.
    pub quadruples: Range<usize>,
    /// The next block of the code, if control can run on into it.
    pub falls_to: Option<BlockId>,
    /// The block that its last quadruple may jump to.
    pub jumps_to: Option<BlockId>,
    /// The blocks that can run just before it.
    pub predecessors: Vec<BlockId>,
}

impl BasicBlock {
    /// The blocks that can run just after it. A block that leaves the function has none.
    pub fn successors(&self) -> impl Iterator<Item = BlockId> + use<> {
        self.falls_to.into_iter().chain(self.jumps_to)
    }
}

/// A function's basic blocks, with an edge wherever control can pass from one to another.
///
/// ```
/// use polyc_ir::{BlockId, ControlFlowGraph, text};
///
/// let source = "qir 1
///     main
///         READ -> %1:bool     ; block 0
///         GOTOF %1 -> end
///         PRINT 1             ; block 1
///     end:
///         ENDFUNC             ; block 2";
/// let program = text::parse(source)?.program;
/// let graph = ControlFlowGraph::new(&program.functions[0]);
///
/// let entry = &graph[BlockId::ENTRY];
/// assert_eq!(entry.quadruples, 0..2);
/// assert_eq!(entry.falls_to.map(BlockId::index), Some(1));
/// assert_eq!(entry.jumps_to.map(BlockId::index), Some(2));
/// # Ok::<(), text::ParseError>(())
/// ```
#[derive(Clone, Debug)]
pub struct ControlFlowGraph {
    blocks: Vec<BasicBlock>,
}

impl ControlFlowGraph {
    /// The graph of a function. A jump out of the function, which the verifier refuses, has no edge.
    pub fn new(function: &Function) -> Self {
        let ranges = function.blocks();
        let mut block_of_quadruple = Vec::with_capacity(function.code.len());
        for (index, range) in ranges.iter().enumerate() {
            block_of_quadruple.resize(range.end, BlockId(index));
        }
        let block_at = |position: usize| block_of_quadruple.get(position).copied();

        let mut blocks = Vec::with_capacity(ranges.len());
        for quadruples in ranges {
            let last = &function.code[quadruples.end - 1];
            let falls_to =
                if last.operator.falls_through() { block_at(quadruples.end) } else { None };
            let jumps_to = last.target().and_then(block_at);
            blocks.push(BasicBlock { quadruples, falls_to, jumps_to, predecessors: Vec::new() });
        }

        for index in 0..blocks.len() {
            for successor in blocks[index].successors() {
                blocks[successor.index()].predecessors.push(BlockId(index));
            }
        }
        Self { blocks }
    }

    /// Every block, in the order of the code.
    pub fn block_ids(
        &self,
    ) -> impl DoubleEndedIterator<Item = BlockId> + ExactSizeIterator + use<> {
        (0..self.blocks.len()).map(BlockId)
    }
}

impl Index<BlockId> for ControlFlowGraph {
    type Output = BasicBlock;

    fn index(&self, id: BlockId) -> &BasicBlock {
        &self.blocks[id.index()]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::program;

    /// Each block as `predecessors -> quadruples -> successors`.
    fn edges(text: &str) -> Vec<String> {
        let graph = ControlFlowGraph::new(&program(text).functions[0]);
        let mut lines = Vec::new();
        for id in graph.block_ids() {
            let block = &graph[id];
            let before: Vec<usize> = block.predecessors.iter().map(|id| id.index()).collect();
            let after: Vec<usize> = block.successors().map(BlockId::index).collect();
            lines.push(format!("{before:?} -> {:?} -> {after:?}", block.quadruples));
        }
        lines
    }

    #[test]
    fn a_loop_has_an_edge_back_to_its_test() {
        let found = edges(
            "main
                PRINT 0
            test:
                READ -> %1:bool
                GOTOF %1 -> end
                PRINT 1
                GOTO -> test
            end:
                ENDFUNC",
        );
        let wanted = [
            "[] -> 0..1 -> [1]",
            "[0, 2] -> 1..3 -> [2, 3]",
            "[1] -> 3..5 -> [1]",
            "[1] -> 5..6 -> []",
        ];
        assert_eq!(found, wanted);
    }

    #[test]
    fn a_return_ends_a_block_and_a_call_does_not() {
        let found = edges(
            "function f()
                ERA f
                GOSUB f
                RETURN
                ENDFUNC
            main
                ENDFUNC",
        );
        assert_eq!(found, ["[] -> 0..3 -> []", "[] -> 3..4 -> []"]);
    }

    #[test]
    fn a_function_without_code_has_no_blocks() {
        assert_eq!(ControlFlowGraph::new(&Function::default()).block_ids().len(), 0);
    }
}

//! Liveness analysis, which is the classic backward dataflow problem.
//!
//! A variable is live at a point if some path from there reads it before writing it. A block *uses*
//! the variables that it reads before it writes them, and *defines* those that it writes:
//!
//! ```text
//! start[B] = uses[B] ∪ (end[B] − definitions[B])
//! end[B]   = the union of start[S], for each successor S of B
//! ```
//!
//! ```text
//!                          uses   definitions   live at start   live at end
//! B0:  COPY 1 -> x         {c}    {x, y}        {c}             {y}
//!      COPY 2 -> y
//!      GOTOF c -> B2
//! B1:  COPY 3 -> x         {}     {x}           {y}             {y}
//! B2:  PRINT y             {y}    {}            {y}             {}
//! ```
//!
//! Nothing reads `x` after either of its writes, so both are dead.
//!
//! The analysis looks at one function at a time. So it assumes that a call reads every global, and
//! that every global is read after the function returns.

use rustc_hash::FxHashMap;

use super::dataflow::{Direction, Problem, Solution, solve};
use crate::{BlockId, ControlFlowGraph, Quadruple, Scope, Slot};

/// A set of variables, with one bit for each.
type Bits = u128;

/// How many variables of one function the analysis follows. With a bit for every variable, time and
/// memory would grow as blocks times variables. A variable that is not followed counts as live.
const MOST_FOLLOWED: usize = Bits::BITS as usize;

/// Which variables are live at the end of each block of a function.
pub(crate) struct Liveness {
    followed: Followed,
    solution: Solution<Bits>,
}

impl Liveness {
    pub(crate) fn new(scope: Scope<'_>, graph: &ControlFlowGraph) -> Self {
        let followed = Followed::choose(scope);
        let mut effects = Vec::new();
        for block in graph.block_ids() {
            let code = &scope.function.code[graph[block].quadruples.clone()];
            effects.push(followed.effect_of_block(code));
        }
        let problem = LiveVariables { effects, live_on_exit: followed.globals };
        Self { solution: solve(&problem, graph), followed }
    }

    /// The variables that are live just after the block's last quadruple.
    pub(crate) fn at_end(&self, block: BlockId) -> LiveSet<'_> {
        LiveSet { followed: &self.followed, bits: *self.solution.at_end(block) }
    }
}

/// The variables that are live at one point, which can move up through a block.
pub(crate) struct LiveSet<'a> {
    followed: &'a Followed,
    bits: Bits,
}

impl LiveSet<'_> {
    /// Whether the variable's present value may still be read.
    pub(crate) fn contains(&self, variable: Slot) -> bool {
        let bit = self.followed.bit(variable);
        let is_followed = bit != 0;
        !is_followed || self.bits & bit != 0
    }

    /// Moves the point from just after this quadruple to just before it.
    pub(crate) fn step_back(&mut self, quadruple: &Quadruple) {
        self.bits = self.followed.effect_of(quadruple).live_before(self.bits);
    }
}

/// What a quadruple or a block does to liveness.
#[derive(Clone, Copy, Default)]
struct Effect {
    uses: Bits,
    definitions: Bits,
}

impl Effect {
    fn live_before(self, live_after: Bits) -> Bits {
        self.uses | (live_after & !self.definitions)
    }
}

/// The variables that the analysis follows.
#[derive(Default)]
struct Followed {
    bits: FxHashMap<Slot, Bits>,
    /// Those of them that are globals.
    globals: Bits,
}

impl Followed {
    /// Picks the first named variables that the function writes. An array is left out, because
    /// writing one element does not end the life of the others, and so is an aliased variable,
    /// which can be read by another name. A temporary is left out, because lowering seldom writes
    /// one twice, and so counting its reads tells nearly as much.
    fn choose(scope: Scope<'_>) -> Self {
        let mut followed = Self::default();
        for quadruple in &scope.function.code {
            let Some(slot) = quadruple.result.slot() else { continue };
            let is_plain_variable =
                scope.variable(slot).is_some() && scope.scalar_of(slot.into()).is_some();
            if !is_plain_variable || followed.bits.contains_key(&slot) {
                continue;
            }
            let bit = 1 << followed.bits.len();
            followed.bits.insert(slot, bit);
            if matches!(slot, Slot::Global(_)) {
                followed.globals |= bit;
            }
            if followed.bits.len() == MOST_FOLLOWED {
                break;
            }
        }
        followed
    }

    /// The set of just this variable, or the empty set if it is not followed.
    fn bit(&self, variable: Slot) -> Bits {
        self.bits.get(&variable).copied().unwrap_or(0)
    }

    fn effect_of(&self, quadruple: &Quadruple) -> Effect {
        let mut effect = Effect::default();
        for read in quadruple.reads() {
            effect.uses |= self.bit(read);
        }
        if quadruple.callee().is_some() {
            effect.uses |= self.globals;
        }
        if let Some(written) = quadruple.result.slot() {
            effect.definitions = self.bit(written);
        }
        effect
    }

    fn effect_of_block(&self, code: &[Quadruple]) -> Effect {
        let mut block = Effect::default();
        for quadruple in code.iter().rev() {
            let effect = self.effect_of(quadruple);
            block.uses = effect.live_before(block.uses);
            block.definitions |= effect.definitions;
        }
        block
    }
}

struct LiveVariables {
    /// The effect of each block.
    effects: Vec<Effect>,
    live_on_exit: Bits,
}

impl Problem for LiveVariables {
    type Fact = Bits;

    const DIRECTION: Direction = Direction::Backward;

    fn boundary(&self) -> Bits {
        self.live_on_exit
    }

    fn initial(&self) -> Bits {
        0
    }

    fn meet(&self, one: &Bits, other: &Bits) -> Bits {
        one | other
    }

    fn transfer(&self, block: BlockId, live_at_end: &Bits) -> Bits {
        self.effects[block.index()].live_before(*live_at_end)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::program;

    /// For each quadruple of main that writes a named variable, whether that is then live.
    fn results_are_live(text: &str) -> Vec<bool> {
        let program = program(text);
        let scope = program.scope(program.main());
        let graph = ControlFlowGraph::new(scope.function);
        let liveness = Liveness::new(scope, &graph);
        let mut answers = Vec::new();
        for block in graph.block_ids().rev() {
            let mut live = liveness.at_end(block);
            for quadruple in scope.function.code[graph[block].quadruples.clone()].iter().rev() {
                if let Some(slot @ (Slot::Global(_) | Slot::Local(_))) = quadruple.result.slot() {
                    answers.push(live.contains(slot));
                }
                live.step_back(quadruple);
            }
        }
        answers.reverse();
        answers
    }

    #[test]
    fn the_example_of_this_module() {
        let found = results_are_live(
            "main
                local c:bool
                local x:int
                local y:int
                COPY 1 -> x
                COPY 2 -> y
                GOTOF c -> B2
                COPY 3 -> x
            B2: PRINT y
                ENDFUNC",
        );
        assert_eq!(found, [false, true, false]);
    }

    #[test]
    fn a_value_lives_round_a_loop_that_never_ends() {
        let found = results_are_live(
            "main
                local x:int
            top:
                PRINT x
                COPY 1 -> x
                ADD x, 1 -> x
                GOTO -> top
                ENDFUNC",
        );
        assert_eq!(found, [true, true]);
    }

    #[test]
    fn a_call_and_a_return_may_read_any_global() {
        let found = results_are_live(
            "global @g:int
            function f()
                ENDFUNC
            main
                local x:int
                COPY 1 -> @g
                COPY 2 -> @g
                COPY 3 -> x
                ERA f
                GOSUB f
                COPY 4 -> @g
                ENDFUNC",
        );
        assert_eq!(found, [false, true, false, true]);
    }

    #[test]
    fn writing_one_element_leaves_the_array_live() {
        let found =
            results_are_live("main\n local v:int[2]\n STORE 1, 0 -> v\n STORE 2, 1 -> v\n ENDFUNC");
        assert_eq!(found, [true, true]);
    }

    #[test]
    fn a_variable_past_the_bound_counts_as_live() {
        let mut text = String::from("main\n");
        for number in 0..=MOST_FOLLOWED {
            text += &format!("local v{number}:int\n COPY 0 -> v{number}\n");
        }
        let mut wanted = vec![false; MOST_FOLLOWED];
        wanted.push(true);
        assert_eq!(results_are_live(&(text + "ENDFUNC")), wanted);
    }
}

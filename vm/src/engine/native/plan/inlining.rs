//! Decides which calls are written out in place. Such a call still counts for every limit, and still
//! shows in the call stack of an error.

use crate::bytecode::{Address, Bytecode, Instruction};
use crate::engine::native::region::Region;

/// How many calls may be inlined within each other.
pub(crate) const DEEPEST_INLINED: usize = 5;

/// In instructions: how much one unit may grow, and the largest callee. Each further level of
/// inlining halves the latter.
const BUDGET: usize = 400;
const LARGEST_INLINED: usize = 120;
/// Inlining a function that calls itself saves only some of its calls.
const LARGEST_RECURSIVE: usize = 48;

pub(super) enum Decision {
    Call,
    Inline,
    /// Only these of the callee's instructions are inlined. Reaching any other makes the real call.
    InlinePartly(Vec<bool>),
}

pub(super) struct Inliner<'a> {
    bytecode: &'a Bytecode,
    budget: usize,
}

impl<'a> Inliner<'a> {
    pub(super) fn new(bytecode: &'a Bytecode) -> Self {
        Self { bytecode, budget: BUDGET }
    }

    /// `depth` counts the inlined calls around this one.
    pub(super) fn decide(&mut self, callee: &Region, depth: usize) -> Decision {
        let largest = if self.calls_itself(callee) { LARGEST_RECURSIVE } else { LARGEST_INLINED };
        let is_small = callee.len() <= (largest >> depth).min(self.budget);
        if is_small && depth + 1 < DEEPEST_INLINED && !self.has_several_loops(callee) {
            self.budget -= callee.len();
            return Decision::Inline;
        }
        match quick_exits(callee, self.bytecode) {
            Some(is_inlined) => Decision::InlinePartly(is_inlined),
            None => Decision::Call,
        }
    }

    /// Beside those, the call itself takes no time to speak of.
    fn has_several_loops(&self, function: &Region) -> bool {
        let heads = function
            .instructions(self.bytecode)
            .filter(|(address, _)| self.bytecode.loop_ends.contains_key(address));
        heads.count() > 1
    }

    fn calls_itself(&self, function: &Region) -> bool {
        let mut instructions = function.instructions(self.bytecode).take(LARGEST_INLINED);
        instructions.any(|(_, instruction)| {
            matches!(instruction, Instruction::Call(call) if call.entry.index() == function.range.start)
        })
    }
}

/// Partial inlining: the ways through a function that only compute and soon return, such as the
/// base case of a recursion, if it has any. They have no effect, so the real call can still be made.
fn quick_exits(function: &Region, bytecode: &Bytecode) -> Option<Vec<bool>> {
    const LARGEST_FUNCTION: usize = 200;
    const MOST_REACHED: usize = 16;
    if function.len() > LARGEST_FUNCTION {
        return None;
    }
    let mut is_reached = vec![false; function.len() + 1];
    is_reached[0] = true;
    let mut is_inlined = vec![false; function.len()];
    let mut returns = false;
    for (index, (address, instruction)) in function.instructions(bytecode).enumerate() {
        if !is_reached[index] || !has_no_effect(instruction, address) {
            continue;
        }
        is_inlined[index] = true;
        if let Some(target) = instruction.target() {
            is_reached[target.index() - function.range.start] = true;
        }
        if instruction.falls_through() {
            is_reached[index + 1] = true;
        }
        returns |= matches!(instruction, Instruction::Return(_) | Instruction::ReturnNothing);
    }
    let reached = is_reached.iter().filter(|&&is_reached| is_reached).count();
    if returns && reached <= MOST_REACHED { Some(is_inlined) } else { None }
}

/// Whether the instruction at `address` changes nothing outside its own frame, and takes no step.
fn has_no_effect(instruction: Instruction, address: Address) -> bool {
    use Instruction::*;
    match instruction {
        Call(_) | Service { .. } => false,
        Return(_) | ReturnNothing | ClearRegisters { .. } | CheckIndex { .. } | CheckSet(_) => true,
        _ if let Some(target) = instruction.target() => target > address,
        _ => instruction.written().is_some(),
    }
}

#[cfg(test)]
mod tests {
    use crate::engine::native::plan::Operation;
    use crate::engine::native::plan::sample::Sample;

    /// How many contexts and how many real calls the plan of a function has.
    fn contexts_and_calls(sample: &Sample) -> (usize, usize) {
        let plan = sample.plan();
        let calls = plan.code.iter().filter(|it| matches!(it.operation, Operation::CallOut { .. }));
        (plan.contexts.len(), calls.count())
    }

    #[test]
    fn a_small_function_is_inlined_and_a_large_one_is_called() {
        let call = "ERA g\nPARAM 1\nGOSUB g";
        assert_eq!(contexts_and_calls(&Sample::with_callee(call, "PRINT x")), (2, 0));
        let large = "PRINT x\n".repeat(150);
        assert_eq!(contexts_and_calls(&Sample::with_callee(call, &large)), (1, 1));
    }

    #[test]
    fn of_a_large_function_only_the_base_case_is_inlined() {
        let rest = "PRINT x\n".repeat(150);
        let callee = format!("LT x, 2 -> %1:bool\nGOTOF %1 -> more\nRETURN 1\nmore:\n{rest}");
        let sample = Sample::with_callee("ERA g\nPARAM n\nGOSUB g", &callee);
        assert_eq!(contexts_and_calls(&sample), (2, 1));
    }
}

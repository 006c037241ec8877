//! Lays a region's instructions out for compiling, with two changes to each small innermost loop.
//!
//! - **Loop peeling.** Its first pass is a copy of its own. What that pass has checked about values
//!   that the loop does not change, range analysis then knows for all the others.
//! - **Loop inversion.** Its test is repeated at its end, which saves a jump on each pass.
//!
//! ```text
//! head: if not test goto exit            if not test goto exit
//!       body                             body
//!       goto head               head:    if not test goto exit
//!                               again:   body
//!                                        if not test goto exit
//!                                        goto again
//! ```

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::region::Region;
use crate::bytecode::{Address, Bytecode, Instruction};

/// In instructions.
const LARGEST_PEELED: usize = 150;
const LONGEST_TEST: usize = 12;
/// Past this size, compile time matters more than a quicker loop.
const LARGEST_PLAN: usize = 2_000;

/// An instruction of a plan. A plan is a small program of its own, so its jumps hold addresses
/// within it. `Halt` hands back to the interpreter, at its origin. `Loop` is a step wherever it
/// leads, and `Jump` never is.
#[derive(Clone, Copy)]
pub(super) struct Planned {
    /// The instruction of the bytecode that it stands for.
    pub(super) origin: Address,
    pub(super) instruction: Instruction,
}

struct Planner<'a> {
    bytecode: &'a Bytecode,
    plan: Vec<Planned>,
    /// Each jump that is still to be backpatched, with its target in the bytecode.
    open_jumps: Vec<(usize, Address)>,
    /// Where in the plan a jump to each address of the bytecode lands.
    landings: FxHashMap<Address, usize>,
}

pub(super) fn plan(region: &Region, bytecode: &Bytecode) -> Vec<Planned> {
    let mut planner = Planner {
        bytecode,
        plan: Vec::new(),
        open_jumps: Vec::new(),
        landings: FxHashMap::default(),
    };
    let mut next = region.range.start;
    while next < region.range.end {
        if let Some(last) = bytecode.loop_ends.get(&Address(next as u32))
            && last.index() < region.range.end
            && region.len() + planner.plan.len() < LARGEST_PLAN
            && planner.is_small_innermost(next..last.index() + 1)
        {
            planner.peel(next..last.index() + 1);
            next = last.index() + 1;
        } else {
            planner.landings.insert(Address(next as u32), planner.plan.len());
            planner.copy(next, None);
            next += 1;
        }
    }
    // A function ends in a return, but a loop may fall through into the code after it.
    if !region.is_function {
        planner.landing(Address(next as u32));
    }
    for (jump, target) in std::mem::take(&mut planner.open_jumps) {
        let landing = planner.landing(target);
        retarget(&mut planner.plan[jump].instruction, landing);
    }
    planner.plan
}

fn retarget(instruction: &mut Instruction, index: usize) {
    if let Some(target) = instruction.target_mut() {
        *target = Address(index as u32);
    }
}

/// Partial inlining: the ways through a function that only compute and soon return, such as the
/// base case of a recursion, if it has any. Every other way ends in `Halt`, having had no effect,
/// so that the real call can then be made.
pub(super) fn quick_exits(function: &Region, bytecode: &Bytecode) -> Option<Vec<Planned>> {
    const LARGEST_FUNCTION: usize = 200;
    const MOST_REACHED: usize = 16;
    if function.len() > LARGEST_FUNCTION {
        return None;
    }
    let mut is_reached = vec![false; function.len() + 1];
    is_reached[0] = true;
    let mut plan = Vec::new();
    let mut returns = false;
    for (index, (origin, mut instruction)) in function.instructions(bytecode).enumerate() {
        if !is_reached[index] || !has_no_effect(instruction, origin) {
            instruction = Instruction::Halt;
        }
        if let Some(target) = instruction.target() {
            let landing = target.index() - function.range.start;
            retarget(&mut instruction, landing);
            is_reached[landing] = true;
        }
        if instruction.falls_through() {
            is_reached[index + 1] = true;
        }
        returns |= matches!(instruction, Instruction::Return(_) | Instruction::ReturnNothing);
        plan.push(Planned { origin, instruction });
    }
    let reached = is_reached.iter().filter(|&&is_reached| is_reached).count();
    if returns && reached <= MOST_REACHED { Some(plan) } else { None }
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

impl Planner<'_> {
    /// Whether every backward jump in it is a plain one to its head.
    fn is_small_innermost(&self, range: Range<usize>) -> bool {
        let is_fine = |index: usize| match self.bytecode.instructions[index] {
            Instruction::Loop(head) => head.index() == range.start,
            other => other.target().is_none_or(|target| target.index() > index),
        };
        range.len() <= LARGEST_PEELED && range.clone().all(is_fine)
    }

    /// Where a jump to an address lands. One outside the region gets a `Halt`.
    fn landing(&mut self, origin: Address) -> usize {
        if let Some(&index) = self.landings.get(&origin) {
            return index;
        }
        self.landings.insert(origin, self.plan.len());
        self.plan.push(Planned { origin, instruction: Instruction::Halt });
        self.plan.len() - 1
    }

    /// Appends an instruction. If it is a jump, it leads to `landing`, or else is left open.
    fn copy(&mut self, index: usize, landing: Option<usize>) {
        let mut instruction = self.bytecode.instructions[index];
        match (instruction.target(), landing) {
            (Some(_), Some(landing)) => retarget(&mut instruction, landing),
            (Some(target), None) => self.open_jumps.push((self.plan.len(), target)),
            (None, _) => {}
        }
        self.plan.push(Planned { origin: Address(index as u32), instruction });
    }

    fn peel(&mut self, range: Range<usize>) {
        let first_copy = self.plan.len();
        let second_copy = first_copy + range.len();
        let bytecode = self.bytecode;
        // A jump within the loop stays in its own copy, except that the head is the second's.
        let landing_of = |index: usize, copy: usize| {
            let target = bytecode.instructions[index].target()?.index();
            if target == range.start {
                Some(second_copy)
            } else if range.contains(&target) {
                Some(copy + target - range.start)
            } else {
                None
            }
        };
        for index in range.clone() {
            self.landings.insert(Address(index as u32), self.plan.len());
            self.copy(index, landing_of(index, first_copy));
        }
        let last = range.end - 1;
        for index in range.start..last {
            self.copy(index, landing_of(index, second_copy));
        }
        let Some(body) = self.end_of_test(range.clone()) else {
            self.copy(last, landing_of(last, second_copy));
            return;
        };
        // The jump back is still a step, but now it leads on to the repeated test.
        self.copy(last, Some(self.plan.len() + 1));
        for index in range.start..body {
            self.copy(index, None);
        }
        let again = Address((second_copy + body - range.start) as u32);
        self.plan
            .push(Planned { origin: Address(last as u32), instruction: Instruction::Jump(again) });
    }

    /// If the loop starts with a few computations and a jump out of it, the instruction after those.
    fn end_of_test(&self, range: Range<usize>) -> Option<usize> {
        for index in range.clone().take(LONGEST_TEST) {
            let instruction = self.bytecode.instructions[index];
            if instruction.written().is_some() && !matches!(instruction, Instruction::Call(_)) {
                continue;
            }
            let leaves_the_loop = instruction.target()?.index() >= range.end;
            return if leaves_the_loop && instruction.falls_through() {
                Some(index + 1)
            } else {
                None
            };
        }
        None
    }
}

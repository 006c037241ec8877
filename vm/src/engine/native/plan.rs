//! Lays a region's instructions out for compiling, with two changes to each small innermost loop.
//!
//! - Its first pass is peeled off. What that pass has checked about values that the loop does not
//!   change, the range analysis then knows for all the others.
//! - Its test is repeated at its end, which saves a jump on each pass.

use rustc_hash::FxHashMap;

use super::region::Region;
use crate::bytecode::{Address, Bytecode, Instruction};

/// In instructions.
const LARGEST_PEELED: usize = 150;
const LONGEST_TEST: usize = 12;
/// Past this size, compile time matters more than a quicker loop.
const LARGEST_PLAN: usize = 2_000;

/// An instruction whose target is an index into the plan. `Halt` hands back to the interpreter, at
/// its origin. `Loop` is a step wherever it leads, and `Jump` never is.
#[derive(Clone, Copy)]
pub(super) struct Planned {
    pub(super) origin: Address,
    pub(super) instruction: Instruction,
}

struct Planner<'a> {
    bytecode: &'a Bytecode,
    plan: Vec<Planned>,
    /// The jumps whose targets are still addresses in the bytecode.
    unresolved: Vec<usize>,
    /// Where such a jump should land.
    landings: FxHashMap<Address, usize>,
}

pub(super) fn plan(region: &Region, bytecode: &Bytecode) -> Vec<Planned> {
    let mut planner = Planner {
        bytecode,
        plan: Vec::new(),
        unresolved: Vec::new(),
        landings: FxHashMap::default(),
    };
    let mut next = region.range.start;
    while next < region.range.end {
        let head = Address(next as u32);
        let end = bytecode
            .loop_ends
            .get(&head)
            .map(|last| last.index() + 1)
            .filter(|&end| end <= region.range.end);
        match end.filter(|&end| {
            region.len() + planner.plan.len() < LARGEST_PLAN
                && planner.is_small_innermost(next..end)
        }) {
            Some(end) => {
                planner.peel(next..end);
                next = end;
            }
            None => {
                planner.landings.insert(head, planner.plan.len());
                planner.copy(next, |_| None);
                next += 1;
            }
        }
    }
    if !region.is_function {
        planner.landing(Address(next as u32));
    }
    for jump in std::mem::take(&mut planner.unresolved) {
        let landing =
            planner.plan[jump].instruction.target().map_or(0, |target| planner.landing(target));
        planner.plan[jump]
            .instruction
            .target_mut()
            .into_iter()
            .for_each(|target| *target = Address(landing as u32));
    }
    planner.plan
}

/// The ways through a function that only compute and soon return, such as the base case of a
/// recursion, if it has any. Every other way ends in `Halt`, having had no effect.
pub(super) fn quick_exits(function: &Region, bytecode: &Bytecode) -> Option<Vec<Planned>> {
    const LARGEST_FUNCTION: usize = 200;
    const MOST_REACHED: usize = 16;
    let mut is_reached =
        vec![false; Some(function.len()).filter(|&length| length <= LARGEST_FUNCTION)? + 1];
    is_reached[0] = true;
    let plan =
        function.instructions(bytecode).enumerate().map(|(index, (origin, mut instruction))| {
            use Instruction::*;
            let has_no_effect = match instruction {
                Call(_) | Service { .. } => false,
                Return(_)
                | ReturnNothing
                | ClearRegisters { .. }
                | CheckIndex { .. }
                | CheckSet(_) => true,
                _ => instruction.written().is_some() || instruction.target() > Some(origin),
            };
            if !has_no_effect || !is_reached[index] {
                instruction = Halt;
            }
            if let Some(target) = instruction.target_mut() {
                target.0 -= function.range.start as u32;
                is_reached[target.index()] = true;
            }
            is_reached[index + 1] |= instruction.falls_through();
            Planned { origin, instruction }
        });
    let plan: Vec<Planned> = plan.collect();
    let returns = plan.iter().any(|planned| {
        matches!(planned.instruction, Instruction::Return(_) | Instruction::ReturnNothing)
    });
    (returns && is_reached.iter().filter(|&&is_reached| is_reached).count() <= MOST_REACHED)
        .then_some(plan)
}

impl Planner<'_> {
    fn instruction(&self, index: usize) -> Instruction {
        self.bytecode.instructions[index]
    }

    /// Whether every backward jump in it is a plain one to its head.
    fn is_small_innermost(&self, range: std::ops::Range<usize>) -> bool {
        let is_fine = |index: usize| match self.instruction(index) {
            Instruction::Loop(head) => head.index() == range.start,
            other => other.target().is_none_or(|target| target.index() > index),
        };
        range.len() <= LARGEST_PEELED && range.clone().all(is_fine)
    }

    /// An address outside the region gets a `Halt`.
    fn landing(&mut self, origin: Address) -> usize {
        *self.landings.entry(origin).or_insert_with(|| {
            self.plan.push(Planned { origin, instruction: Instruction::Halt });
            self.plan.len() - 1
        })
    }

    /// Appends an instruction. `resolve` gives its target's index in the plan, if that is known.
    fn copy(&mut self, index: usize, resolve: impl Fn(usize) -> Option<usize>) {
        let mut instruction = self.instruction(index);
        if let Some(target) = instruction.target_mut() {
            match resolve(target.index()) {
                Some(resolved) => *target = Address(resolved as u32),
                None => self.unresolved.push(self.plan.len()),
            }
        }
        self.plan.push(Planned { origin: Address(index as u32), instruction });
    }

    fn peel(&mut self, range: std::ops::Range<usize>) {
        let (first, second) = (self.plan.len(), self.plan.len() + range.len());
        // Within either copy, a jump stays in that copy, except that the head is the second's.
        let within = |copy: usize| {
            let range = range.clone();
            move |target: usize| {
                range.contains(&target).then(|| {
                    if target == range.start { second } else { copy + target - range.start }
                })
            }
        };
        self.landings.extend(
            range.clone().map(|index| (Address(index as u32), first + index - range.start)),
        );
        range.clone().for_each(|index| self.copy(index, within(first)));
        let last = range.end - 1;
        (range.start..last).for_each(|index| self.copy(index, within(second)));
        let Some(body) = self.end_of_test(range.clone()) else {
            return self.copy(last, within(second));
        };
        let after_step = self.plan.len() + 1;
        self.copy(last, |_| Some(after_step));
        (range.start..body).for_each(|index| self.copy(index, |_| None));
        self.plan.push(Planned {
            origin: Address(last as u32),
            instruction: Instruction::Jump(Address((second + body - range.start) as u32)),
        });
    }

    /// If the loop starts with a few computations and a jump out of it, the instruction after those.
    fn end_of_test(&self, range: std::ops::Range<usize>) -> Option<usize> {
        let is_plain = |instruction: Instruction| {
            instruction.written().is_some() && !matches!(instruction, Instruction::Call(_))
        };
        let jump =
            range.clone().take(LONGEST_TEST).find(|&index| !is_plain(self.instruction(index)))?;
        let test = self.instruction(jump);
        (test.falls_through() && test.target()?.index() >= range.end).then_some(jump + 1)
    }
}

//! The property that makes range analysis safe to use: every value that a register takes in the
//! interpreter lies inside its computed range, and no run comes to code that is called unreachable.

use std::mem::discriminant;
use std::ops::ControlFlow;

use polyc_ir::Verified;

use super::*;
use crate::bytecode::Address;
use crate::engine::Machine;
use crate::engine::native::passes::{conditions, globals, tidy};
use crate::engine::native::plan::outline;
use crate::engine::native::plan::sample::Sample;
use crate::engine::native::region::Region;
use crate::engine::native::tests::{for_random_programs, jumps};
use crate::{Engine, Host, Limits, Observer, View};

const STEPS: u64 = 300;

/// The same bytecode with an `Observe` before each instruction, so that address `a` becomes `2a`.
/// The loader's own observed form will not do, because it fuses no test with its jump.
fn observed(bytecode: &Bytecode) -> Bytecode {
    let mut result = Bytecode { services: bytecode.services.clone(), ..Bytecode::default() };
    for (index, &original) in bytecode.instructions.iter().enumerate() {
        let mut instruction = original;
        if let Some(target) = instruction.target_mut() {
            target.0 *= 2;
        }
        if let Instruction::Call(call) = &mut instruction {
            call.entry.0 *= 2;
        }
        // The pretended outermost call and its `Halt` must stay at the very start.
        let pair = if index < 2 {
            [instruction, Instruction::Halt]
        } else {
            [Instruction::Observe, instruction]
        };
        result.instructions.extend(pair);
        result.origins.extend([bytecode.origins[index]; 2]);
    }
    result.entries = bytecode.entries.iter().map(|entry| Address(entry.0 * 2)).collect();
    result
}

/// Follows the interpreter through the plan of one region.
struct Follower<'a> {
    region: Region,
    plan: &'a Plan,
    /// For each instruction, the positions of its operations, with the state before each.
    states: FxHashMap<Address, Vec<(usize, Option<State<'a>>)>>,
    /// Whether the interpreter has come in at the region's start, and has not left since.
    is_within: bool,
}

/// The plan as range analysis gets it.
fn plan_of(region: &Region, sample: &Sample) -> Plan {
    let mut plan = outline(region, sample.surroundings());
    tidy::run(&mut plan);
    globals::run(&mut plan, sample.surroundings());
    conditions::run(&mut plan);
    plan
}

impl<'a> Follower<'a> {
    fn new(region: Region, plan: &'a Plan, bytecode: &Bytecode) -> Self {
        let mut in_order = vec![None; plan.code.len()];
        solve(plan, bytecode, |index, state| in_order[index] = state.cloned());
        let mut states: FxHashMap<Address, Vec<_>> = FxHashMap::default();
        for ((position, planned), state) in plan.code.iter().enumerate().zip(in_order) {
            if planned.context == 0 {
                let operations = states.entry(planned.origin).or_default();
                // What comes before a label is not on every way to its instruction.
                let is_own_label = matches!(planned.operation, Operation::Label(_))
                    && bytecode.instructions.iter().any(|it| it.target() == Some(planned.origin))
                    && operations.iter().all(|&(earlier, _): &(usize, _)| {
                        matches!(plan.code[earlier].instruction(), Some(Instruction::GetGlobal(_)))
                    });
                if is_own_label {
                    operations.clear();
                }
                operations.push((position, state));
            }
        }
        Self { region, plan, states, is_within: false }
    }

    /// Checks the registers before an instruction, and counts the ranges that said anything.
    fn check(&mut self, address: Address, original: Instruction, frame: &[u64]) -> usize {
        self.is_within |= address.index() == self.region.range.start;
        self.is_within &= self.region.range.contains(&address.index());
        let Some(operations) = self.states.get(&address).filter(|_| self.is_within) else {
            return 0;
        };
        let mut checked = 0;
        let mut check = |state: &Option<State<'_>>, (in_frame, own): (Register, Register)| {
            let range = state.as_ref().expect("this was called unreachable").get(own);
            let value = i128::from(frame[in_frame.0 as usize] as i64);
            let is_inside = range.within(value, value).is_some();
            assert!(is_inside, "{in_frame:?} is {value} at {address:?}, outside {range:?}");
            checked += usize::from(range != Interval::ANY);
        };
        for &variable in &self.plan.frame {
            check(&operations[0].1, variable);
        }
        // The operands cover the temporaries and the globals.
        for (position, state) in operations {
            if let Some(own) = self.plan.code[*position].instruction()
                && discriminant(&own) == discriminant(&original)
                && !matches!(own, Instruction::Copy(_) | Instruction::Service { .. })
                && own.target().is_none()
            {
                original.read().zip(own.read()).for_each(|operand| check(state, operand));
            }
        }
        checked
    }
}

struct Checker<'a> {
    bytecode: &'a Bytecode,
    followers: Vec<Follower<'a>>,
    checked: usize,
}

impl Observer for Checker<'_> {
    fn before(&mut self, view: &View<'_, '_>) -> ControlFlow<()> {
        let frame = &view.runtime.memory.registers[view.base..];
        for follower in &mut self.followers {
            if follower.region.function == view.location().function {
                let address = Address(view.at.0 / 2);
                self.checked +=
                    follower.check(address, self.bytecode.instructions[address.index()], frame);
            }
        }
        ControlFlow::Continue(())
    }
}

/// Runs a program against the ranges of each function and each loop. Counts the ranges checked.
fn check_ranges(program: &Verified) -> usize {
    let sample = Sample::new(program.clone());
    let Sample { layouts, bytecode, .. } = &sample;
    let mut regions = vec![sample.first_function(), Region::all_of_main(bytecode)];
    regions.extend(bytecode.loop_ends.keys().map(|&head| Region::of_loop(bytecode, head)));
    let plans: Vec<Plan> = regions.iter().map(|region| plan_of(region, &sample)).collect();
    let followers =
        regions.into_iter().zip(&plans).map(|(region, plan)| Follower::new(region, plan, bytecode));
    let mut checker = Checker { bytecode, followers: followers.collect(), checked: 0 };
    let limits = Limits { steps: Some(STEPS), ..Limits::default() };
    let mut input = std::io::empty();
    let mut output = std::io::sink();
    let (runtime, _) = Host::new(&mut input, &mut output).into_runtime(&limits);
    let observed = observed(bytecode);
    let mut machine = Machine::new(program, layouts, &observed, runtime, Some(&mut checker));
    // Many of the programs overflow or divide by zero, and the ranges must hold up to there.
    let _ = machine.run_main(Engine::Interpreter);
    drop(machine);
    checker.checked
}

#[test]
fn random_programs_stay_inside_their_ranges() {
    let mut checked = 0;
    for_random_programs(1_000, jumps::program, |program| checked += check_ranges(program));
    assert!(checked > 30_000, "only {checked} ranges said anything");
}

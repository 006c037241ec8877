//! Decides when a loop or a function has earned its machine code.
//!
//! This is the ski-rental problem: interpreting is renting, and compiling is buying. Nobody knows
//! how long a loop will go on, but whoever buys once the rent has come to the price never pays
//! more than twice what was needed. So each unit *saves up* the time that the interpreter spends
//! on it, and is compiled when that covers the estimated cost.
//!
//! A small advance, shared by all units, spares the usual small loop the wait. A unit that costs
//! more than it has saved takes the rest from the advance, even into debt, which the next units
//! must cover. So wrong estimates cannot add up.

use std::time::{Duration, Instant};

use rustc_hash::FxHashSet;

use super::region::Region;
use crate::bytecode::{Bytecode, Instruction, Service};
use crate::load::Layouts;

/// Times are in seconds, because a debt is negative.
const ADVANCE: f64 = 0.010;
/// How often a unit runs before it may be compiled at all, and how much more often for each of its
/// instructions. Most code runs only a few times, and must not use up the advance.
const FEWEST_RUNS: u64 = 2_000;
const FEWEST_RUNS_PER_INSTRUCTION: u64 = 10;
/// The loops within a unit get their own code first. All that its code then saves is the way into theirs.
const FURTHER_RUNS_AROUND_A_LOOP: u64 = 12_000;
/// Reading the clock takes as long as several steps. The number is a prime, so that the samples do
/// not keep time with a loop and always fall on the same unit.
const STEPS_BETWEEN_SAMPLES: u32 = 251;

/// What Cranelift takes, roughly, as measured on generated loops of each shape.
const COST_PER_UNIT: f64 = 200e-6;
const COST_PER_INSTRUCTION: f64 = 15e-6;
/// A call has several checks, and the start of its callee may be inlined.
const COST_PER_CALL: f64 = 150e-6;
/// The product of two small matrices is written out, with a check for each term.
const COST_PER_MATRIX_OPERATION: f64 = 1e-3;
const BLOCKS_PER_CALL: usize = 8;
/// Each variable may have to be followed through each basic block.
const COST_PER_BLOCK_AND_VARIABLE: f64 = 0.4e-6;
/// Cranelift's memory grows with its time, to about 100 MB at this cost. A costlier unit stays
/// interpreted, though the loops within it need not.
const HIGHEST_COST: f64 = 0.5;
/// In instructions. Beyond this, the time grows faster than the estimate does.
const LARGEST_REGION: usize = 8_000;

/// What a unit has towards its machine code.
#[derive(Clone, Copy)]
pub(super) struct Savings {
    estimated_cost: f64,
    saved: f64,
    runs_to_go: u64,
}

impl Savings {
    /// Opens an account for a unit, unless it is too costly ever to compile.
    pub(super) fn new(region: &Region, bytecode: &Bytecode, layouts: &Layouts) -> Option<Self> {
        if region.len() > LARGEST_REGION {
            return None;
        }
        let estimated_cost = estimate(region, bytecode, layouts);
        let mut runs_to_go = FEWEST_RUNS + FEWEST_RUNS_PER_INSTRUCTION * region.len() as u64;
        if region
            .instructions(bytecode)
            .skip(1)
            .any(|(address, _)| bytecode.loop_ends.contains_key(&address))
        {
            runs_to_go += FURTHER_RUNS_AROUND_A_LOOP;
        }
        (estimated_cost <= HIGHEST_COST).then_some(Self { estimated_cost, saved: 0.0, runs_to_go })
    }

    pub(super) fn note_run(&mut self, sample: Duration) {
        self.runs_to_go = self.runs_to_go.saturating_sub(1);
        if !sample.is_zero() {
            self.saved += sample.as_secs_f64();
        }
    }
}

fn estimate(region: &Region, bytecode: &Bytecode, layouts: &Layouts) -> f64 {
    let first_scratch = layouts.functions[region.function.index()].first_scratch;
    let mut variables = FxHashSet::default();
    let mut cost = COST_PER_UNIT;
    let mut blocks = 0;
    for (_, instruction) in region.instructions(bytecode) {
        // Nearly every instruction has a check, and so ends a block. A jump also starts one.
        if let Instruction::Call(_) = instruction {
            cost += COST_PER_CALL;
            blocks += BLOCKS_PER_CALL;
        } else {
            cost += COST_PER_INSTRUCTION;
            blocks += if instruction.target().is_some() { 2 } else { 1 };
        }
        if let Instruction::Service { id, .. } = instruction
            && let Service::Matrix { .. } = bytecode.services[id as usize]
        {
            cost += COST_PER_MATRIX_OPERATION;
        }
        for register in instruction.read().chain(instruction.written()) {
            if register.0 < first_scratch {
                variables.insert(register);
            }
        }
    }
    cost + (blocks * variables.len()) as f64 * COST_PER_BLOCK_AND_VARIABLE
}

pub(super) struct Budget {
    is_eager: bool,
    /// What is left of the advance.
    advance: f64,
    steps_to_sample: u32,
    last_sample: Instant,
}

impl Budget {
    /// An eager engine has been asked to compile whatever it costs. But a time limit asks for an
    /// answer in about that time, so then its advance is half of the limit.
    pub(super) fn new(is_eager: bool, time_limit: Option<Duration>) -> Self {
        let advance = match (is_eager, time_limit) {
            (false, _) => ADVANCE,
            (true, Some(limit)) => limit.as_secs_f64() / 2.0,
            (true, None) => f64::INFINITY,
        };
        Self { is_eager, advance, steps_to_sample: 1, last_sample: Instant::now() }
    }

    /// Counts a step. Now and then it gives all the time since it last did, as a sampling profiler
    /// would, and otherwise nothing.
    pub(super) fn sample(&mut self) -> Duration {
        self.steps_to_sample -= 1;
        if self.steps_to_sample > 0 {
            return Duration::ZERO;
        }
        self.steps_to_sample = STEPS_BETWEEN_SAMPLES;
        let now = Instant::now();
        now - std::mem::replace(&mut self.last_sample, now)
    }

    pub(super) fn can_afford(&self, savings: &Savings) -> bool {
        let is_hot = self.is_eager || savings.runs_to_go == 0;
        is_hot && savings.saved + self.advance >= savings.estimated_cost
    }

    pub(super) fn pay(&mut self, savings: Savings, cost: Duration) {
        let balance = self.advance + savings.saved - cost.as_secs_f64();
        // Savings pay off a debt, but do not pile up for a unit that has not earned them.
        self.advance = balance.min(self.advance.max(ADVANCE));
        // Generating code is not time that anything has saved.
        self.last_sample = Instant::now();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn hot(estimated_cost: f64, saved: f64) -> Savings {
        Savings { estimated_cost, saved, runs_to_go: 0 }
    }

    #[test]
    fn a_costly_unit_waits_until_it_has_saved_its_price() {
        let budget = Budget::new(false, None);
        assert!(budget.can_afford(&hot(0.001, 0.0)));
        assert!(!budget.can_afford(&hot(0.4, 0.08)));
        assert!(budget.can_afford(&hot(0.4, 0.4)));
        assert!(!budget.can_afford(&Savings { runs_to_go: 1, ..hot(0.001, 5.0) }));
    }

    #[test]
    fn the_next_unit_covers_what_an_estimate_missed() {
        let mut budget = Budget::new(false, None);
        budget.pay(hot(0.001, 0.0), Duration::from_millis(510));
        assert!(!budget.can_afford(&hot(0.001, 0.4)));
        assert!(budget.can_afford(&hot(0.001, 0.6)));
    }

    #[test]
    fn an_eager_engine_spends_half_of_a_time_limit_at_most() {
        assert!(Budget::new(true, None).can_afford(&hot(100.0, 0.0)));
        let limited = Budget::new(true, Some(Duration::from_millis(500)));
        assert!(limited.can_afford(&hot(0.2, 0.0)));
        assert!(!limited.can_afford(&hot(0.3, 0.0)));
    }
}

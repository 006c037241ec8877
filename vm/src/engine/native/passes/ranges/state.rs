//! What range analysis knows about the registers at one instruction.

use rustc_hash::FxHashMap;

use super::interval::Interval;
use crate::bytecode::Register;
use crate::engine::native::plan::{Plan, Role};

/// A state is copied at each branch, so this limit keeps the analysis linear. Past it, the
/// analysis only knows less.
const MOST_REGISTERS: usize = 96;
const MOST_SUMS: usize = 24;

/// What was assumed contradicts what is known, so no run gets any further this way.
pub(super) struct Unreachable;

/// `total` holds `base + offset`. So a test of `i + 1` also says something about `i`.
#[derive(Clone, Copy)]
struct Sum {
    total: Register,
    base: Register,
    offset: i128,
}

/// A register that is not listed may hold anything, so forgetting one is always safe.
#[derive(Clone)]
pub(super) struct State<'a> {
    plan: &'a Plan,
    ranges: FxHashMap<Register, Interval>,
    sums: Vec<Sum>,
}

impl<'a> State<'a> {
    /// The state that knows only the constants.
    pub(super) fn unknown(plan: &'a Plan) -> Self {
        Self { plan, ranges: FxHashMap::default(), sums: Vec::new() }
    }

    pub(super) fn get(&self, register: Register) -> Interval {
        match self.plan.constant_in(register) {
            Some(bits) => Interval::exactly(bits as i64),
            None => self.ranges.get(&register).copied().unwrap_or(Interval::ANY),
        }
    }

    /// Notes that a register has been written.
    pub(super) fn set(&mut self, register: Register, range: Interval) {
        self.sums.retain(|sum| sum.total != register && sum.base != register);
        self.record(register, range);
    }

    /// Notes that `total`, which has just been set, holds `base + offset`.
    pub(super) fn relate(&mut self, total: Register, base: Register, offset: i128) {
        if self.sums.len() == MOST_SUMS {
            self.sums.remove(0);
        }
        if total != base {
            self.sums.push(Sum { total, base, offset });
        }
    }

    /// Notes that a register lies between two bounds, as a test or a check has just shown.
    pub(super) fn narrow(
        &mut self,
        register: Register,
        least: i128,
        most: i128,
    ) -> Result<(), Unreachable> {
        self.narrow_alone(register, least, most)?;
        for index in 0..self.sums.len() {
            let Sum { total, base, offset } = self.sums[index];
            if total == register {
                self.narrow_alone(base, least - offset, most - offset)?;
            }
        }
        // Each total follows its base, which may have been narrowed just now.
        for index in 0..self.sums.len() {
            let Sum { total, base, offset } = self.sums[index];
            let base_range = self.get(base);
            self.narrow_alone(total, base_range.least() + offset, base_range.most() + offset)?;
        }
        Ok(())
    }

    fn narrow_alone(
        &mut self,
        register: Register,
        least: i128,
        most: i128,
    ) -> Result<(), Unreachable> {
        let known = self.get(register);
        let narrowed = known.within(least, most).ok_or(Unreachable)?;
        if narrowed != known {
            self.record(register, narrowed);
        }
        Ok(())
    }

    fn record(&mut self, register: Register, range: Interval) {
        // In a long basic block, the oldest transient register is the least likely to be read again.
        if self.ranges.len() == MOST_REGISTERS
            && let Some(oldest) = self.transients().min()
        {
            self.ranges.remove(&oldest);
        }
        let has_room = self.ranges.len() < MOST_REGISTERS || self.ranges.contains_key(&register);
        if range != Interval::ANY && has_room {
            self.ranges.insert(register, range);
        } else {
            self.ranges.remove(&register);
        }
    }

    fn transients(&self) -> impl Iterator<Item = Register> {
        self.ranges.keys().copied().filter(|&register| self.plan.role(register) == Role::Transient)
    }

    /// What is worth carrying into another basic block. No transient register is.
    pub(super) fn lasting(&self) -> Self {
        let mut ranges = self.ranges.clone();
        ranges.retain(|register, _| self.plan.role(*register) != Role::Transient);
        Self { plan: self.plan, ranges, sums: Vec::new() }
    }

    /// Makes this state allow all that `other` allows, and says whether that has changed it.
    pub(super) fn merge(
        &mut self,
        other: &Self,
        combine: fn(Interval, Interval) -> Interval,
    ) -> bool {
        let mut has_changed = false;
        for (&register, range) in &mut self.ranges {
            let merged = combine(*range, other.get(register));
            has_changed |= merged != *range;
            *range = merged;
        }
        self.ranges.retain(|_, range| *range != Interval::ANY);
        has_changed
    }
}

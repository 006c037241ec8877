//! Flow analysis: which variables surely have a value at the point being lowered.
//!
//! The textbook analysis keeps a set of variables for each basic block, which is quadratic. Source
//! programs are structured, so one set will do, with a trail for undoing what a branch has added.
//!
//! A function is lowered before its callers, so it cannot know which globals they will have set.
//! For that, main's lowering runs a clock: a global is set on entry to a function if it stays set
//! from the first to the last moment at which main can reach that function.

use std::ops::Range;

use polyc_ir::{FunctionId, Program, Slot};
use rustc_hash::{FxHashMap, FxHashSet};

/// Every call replays its callee's list of globals, so a bound on the list keeps calls cheap.
const MAX_SET_BY_CALL: usize = 32;

#[derive(Default)]
struct FunctionFacts {
    /// The globals that are set at every exit; `None` until an exit is seen.
    sets: Option<Vec<Slot>>,
    callees: Vec<FunctionId>,
    /// The first and the last moment at which main can reach it.
    reached: Option<(u32, u32)>,
}

impl FunctionFacts {
    fn reach(&mut self, (first, last): (u32, u32)) {
        self.reached =
            Some(self.reached.map_or((first, last), |old| (old.0.min(first), old.1.max(last))));
    }
}

pub(super) struct Assigned {
    set: FxHashSet<Slot>,
    /// What is in `set`, in order of arrival.
    trail: Vec<Slot>,
    /// Facts on the functions so far. The last is the one being lowered.
    functions: Vec<FunctionFacts>,
    function_count: usize,
    has_initial: Vec<bool>,
    clock: u32,
    /// For each global, the stretches of main's clock during which it is set.
    periods: Vec<Vec<Range<u32>>>,
}

/// How many of an `if`'s branches set each variable, among those that go on past it.
#[derive(Default)]
pub(super) struct Branches {
    count: usize,
    first: Vec<Slot>,
    times_set: FxHashMap<Slot, usize>,
}

impl Branches {
    pub(super) fn add(&mut self, gained: Vec<Slot>) {
        for &slot in &gained {
            *self.times_set.entry(slot).or_default() += 1;
        }
        self.count += 1;
        if self.count == 1 {
            self.first = gained;
        }
    }
}

impl Assigned {
    pub(super) fn new(program: &Program) -> Self {
        Self {
            set: FxHashSet::default(),
            trail: Vec::new(),
            functions: Vec::new(),
            function_count: program.functions.len(),
            has_initial: program.globals.iter().map(|global| global.initial.is_some()).collect(),
            clock: 0,
            periods: vec![Vec::new(); program.globals.len()],
        }
    }

    pub(super) fn begin_function(&mut self) {
        self.rewind(0);
        self.functions.push(FunctionFacts::default());
    }

    fn periods_of(&mut self, slot: Slot) -> Option<&mut Vec<Range<u32>>> {
        match slot {
            Slot::Global(index) if self.functions.len() == self.function_count => {
                Some(&mut self.periods[index as usize])
            }
            _ => None,
        }
    }

    pub(super) fn is_set(&self, slot: Slot) -> bool {
        self.set.contains(&slot)
            || matches!(slot, Slot::Global(index) if self.has_initial[index as usize])
    }

    pub(super) fn set(&mut self, slot: Slot) {
        if self.set.insert(slot) {
            self.trail.push(slot);
            let now = self.clock;
            match self.periods_of(slot) {
                Some(periods) if periods.last().is_some_and(|last| last.end == now) => {
                    periods.last_mut().into_iter().for_each(|last| last.end = u32::MAX);
                }
                Some(periods) => periods.push(now..u32::MAX),
                None => {}
            }
        }
    }

    pub(super) fn checkpoint(&self) -> usize {
        self.trail.len()
    }

    /// Forgets what was set since the checkpoint, and gives it.
    pub(super) fn rewind(&mut self, checkpoint: usize) -> Vec<Slot> {
        let (gained, now) = (self.trail.split_off(checkpoint), self.clock);
        for &slot in &gained {
            self.set.remove(&slot);
            if let Some(period) = self.periods_of(slot).and_then(|periods| periods.last_mut()) {
                period.end = now;
            }
        }
        gained
    }

    /// Goes on after an `if`, with what all its branches set.
    pub(super) fn join(&mut self, checkpoint: usize, branches: Branches) {
        self.rewind(checkpoint);
        for slot in branches.first.iter().filter(|slot| branches.times_set[slot] == branches.count)
        {
            self.set(*slot);
        }
    }

    /// Notes that the current function can end here.
    pub(super) fn exit(&mut self) {
        let Some(facts) = self.functions.last_mut() else { return };
        let globals = self.trail.iter().copied().filter(|slot| matches!(slot, Slot::Global(_)));
        facts
            .sets
            .get_or_insert_with(|| globals.take(MAX_SET_BY_CALL).collect())
            .retain(|slot| self.set.contains(slot));
    }

    pub(super) fn call(&mut self, callee: FunctionId) {
        let current = self.functions.len() - 1;
        if callee.index() == current {
            return;
        } else if current + 1 == self.function_count {
            self.functions[callee.index()].reach((self.clock, self.clock));
            self.clock += 1;
        } else {
            self.functions[current].callees.push(callee);
        }
        for slot in self.functions[callee.index()].sets.clone().unwrap_or_default() {
            self.set(slot);
        }
    }

    /// Once main is lowered: a test of whether a global is set whenever a function is entered.
    pub(super) fn set_on_entry(mut self) -> impl Fn(FunctionId, u32) -> bool {
        // Callers stand after their callees, so one pass from the end is enough.
        for caller in (0..self.functions.len()).rev() {
            if let Some(reached) = self.functions[caller].reached {
                for callee in std::mem::take(&mut self.functions[caller].callees) {
                    self.functions[callee.index()].reach(reached);
                }
            }
        }
        move |function, global| {
            let periods = &self.periods[global as usize];
            self.functions[function.index()].reached.is_none_or(|(first, last)| {
                let started = periods.partition_point(|period| period.start <= first);
                periods[..started].last().is_some_and(|period| last < period.end)
            })
        }
    }
}

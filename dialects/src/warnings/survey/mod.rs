//! One walk over the whole program, which notes how each variable is used, and what each function
//! and each loop can change. It pays no heed to conditions: whatever is written may happen.

mod effects;
mod walk;

use polyc_ir::FunctionId;
use rustc_hash::FxHashMap;

pub(super) use effects::{Effects, SHARED_BIT};
pub(super) use walk::survey;

use super::context::VariableId;
use crate::ByteSpan;
use crate::check::typed::{Call, Value};

/// A loop lists the variables and the callees of the loops within it too. With hundreds of loops
/// around a long body, those lists would fill the memory, so they have a budget.
const MOST_INHERITED: usize = 1 << 20;

#[derive(Default)]
pub(super) struct Survey<'a> {
    usages: Vec<Usage>,
    /// For each function, with those of all that it calls.
    pub(super) effects: Vec<Effects>,
    /// For each function, the others that call it.
    pub(super) callers: Vec<Vec<FunctionId>>,
    /// For each function, how many `return`s with a value it has.
    pub(super) result_counts: Vec<u32>,
    /// Each call of a function by itself, in order.
    pub(super) recursive_calls: Vec<(FunctionId, &'a Call)>,
    /// Each loop, by its keyword.
    loops: FxHashMap<ByteSpan, LoopSummary<'a>>,
    /// How many entries loops have taken over from those within them.
    inherited: usize,
    /// The global that each bit of `Effects::globals` stands for.
    pub(super) globals_by_bit: Vec<VariableId>,
    /// The size of a dimension of an array that gets it while the program runs. It is `None` unless
    /// that is always the same number.
    pub(super) sizes: FxHashMap<(VariableId, usize), Option<i64>>,
    /// Values that are replaced before anything reads them, each with the place that does so.
    pub(super) overwritten: Vec<(VariableId, Store, ByteSpan)>,
}

#[derive(Clone, Default)]
pub(super) struct Usage {
    /// The reads, except those that only go into its own next value, as in `n = n + 1`.
    pub(super) reads: u32,
    /// The writes that need its old value.
    pub(super) updates: u32,
    /// The other writes. Passing it by reference counts as one, and as a read.
    pub(super) sets: u32,
    pub(super) first_write: Option<ByteSpan>,
    /// The last store in the text, if no read follows it.
    pub(super) unread_store: Option<Store>,
    pub(super) is_read_by_function: bool,
    /// It takes a value that the program has to put somewhere, whether it wants it or not.
    pub(super) is_sink: bool,
    /// Its bit in `Effects::globals`, if it is a global that a function writes.
    pub(super) bit: Option<usize>,
}

impl Usage {
    pub(super) fn is_written(&self) -> bool {
        self.sets + self.updates > 0
    }
}

/// An assignment that is a statement, and does nothing but set a single variable.
#[derive(Clone, Copy)]
pub(super) struct Store {
    pub(super) span: ByteSpan,
    pub(super) function: FunctionId,
    /// The value comes from other variables. A constant is often only a precaution.
    pub(super) is_computed: bool,
    pub(super) is_in_loop: bool,
    /// The number of its basic block.
    block: u32,
}

#[derive(Default)]
pub(super) struct LoopSummary<'a> {
    /// One for each variable that the loop itself writes, in the order of their numbers.
    pub(super) writes: Vec<Write<'a>>,
    /// With those of all that it calls.
    pub(super) effects: Effects,
    callees: Vec<FunctionId>,
    /// It writes a variable that has a second name.
    writes_shared: bool,
    pub(super) breaks: u32,
    pub(super) returns: u32,
    pub(super) has_continue: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Write<'a> {
    pub(super) variable: VariableId,
    /// The assignment, if the loop has just one and changes the variable in no other way.
    pub(super) only: Option<&'a Value>,
    /// Every write needs the variable's old value.
    pub(super) only_updates: bool,
}

impl<'a> LoopSummary<'a> {
    pub(super) fn write_of(&self, variable: VariableId) -> Option<&Write<'a>> {
        let position = self.writes.binary_search_by_key(&variable, |write| write.variable).ok()?;
        Some(&self.writes[position])
    }

    pub(super) fn may_change_aliases(&self) -> bool {
        self.writes_shared || !self.callees.is_empty()
    }

    /// Whether anything but its test can end the loop.
    pub(super) fn has_exit(&self) -> bool {
        self.breaks + self.returns > 0 || self.effects.halts
    }

    /// Whether every pass runs to the end of the body.
    pub(super) fn has_whole_passes(&self) -> bool {
        !self.has_exit() && !self.has_continue
    }
}

impl<'a> Survey<'a> {
    pub(super) fn usage(&self, variable: VariableId) -> &Usage {
        &self.usages[variable.0]
    }

    /// Whether each loop lists all that it writes and calls.
    pub(super) fn has_complete_loops(&self) -> bool {
        self.inherited <= MOST_INHERITED
    }

    pub(super) fn of_loop(&self, keyword: ByteSpan) -> &LoopSummary<'a> {
        &self.loops[&keyword]
    }

    /// The globals that have a bit of their own among these effects.
    pub(super) fn globals_in(&self, effects: Effects) -> impl Iterator<Item = VariableId> {
        let count = (u64::BITS - effects.globals.leading_zeros()) as usize;
        let bits = (0..count.min(SHARED_BIT)).filter(move |bit| effects.globals & (1 << bit) != 0);
        bits.map(|bit| self.globals_by_bit[bit])
    }
}

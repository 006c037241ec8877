//! Tells a pass whether a variable still holds what it held earlier.
//!
//! Each write gives a variable a new version, much as in static single assignment form. A fact that
//! was noted for one version is simply not found for the next, so no pass ever has to search for
//! facts to forget.
//!
//! ```text
//! COPY 5 -> x     x becomes x₁, and the pass notes that x₁ is 5.
//! PRINT x         This reads x₁, which is known.
//! READ -> x       x becomes x₂.
//! PRINT x         This reads x₂, of which nothing is known.
//! ```
//!
//! A version is the time of the last event that may have changed the variable. That lets a call
//! give every global a new version in one step.

use rustc_hash::FxHashMap;

use super::operands::replace_reads;
use super::per_slot::PerSlot;
use crate::{Function, Operand, Operator, Program, Quadruple, Scope, Slot};

/// An operand as it is at one point of the code.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Version {
    pub(super) operand: Operand,
    /// When it last may have changed. This is 0 for a constant.
    since: u32,
}

/// The present version of every variable.
pub(super) struct Versions {
    /// How many events there have been.
    now: u32,
    last_write: PerSlot<u32>,
    last_call: u32,
    /// When control last may have arrived from elsewhere, where anything may have changed.
    last_arrival: u32,
}

impl Versions {
    pub(super) fn new(program: &Program) -> Self {
        Self { now: 0, last_write: PerSlot::new(program), last_call: 0, last_arrival: 0 }
    }

    pub(super) fn of(&self, operand: Operand) -> Version {
        let Some(slot) = operand.slot() else { return Version { operand, since: 0 } };
        let mut since = self.last_write[slot].max(self.last_arrival);
        if matches!(slot, Slot::Global(_)) {
            since = since.max(self.last_call);
        }
        Version { operand, since }
    }

    /// Whether the operand still has this version.
    pub(super) fn is_current(&self, version: Version) -> bool {
        self.of(version.operand) == version
    }

    pub(super) fn enter(&mut self, function: &Function) {
        self.last_write.enter(function);
    }

    /// Gives every variable a new version.
    pub(super) fn renew_all(&mut self) {
        self.last_arrival = self.tick();
    }

    /// Gives a new version to each variable that the quadruple may change.
    pub(super) fn renew_after(&mut self, quadruple: &Quadruple, scope: Scope<'_>) {
        if quadruple.operator == Operator::Gosub && scope.builtin_of(quadruple).is_none() {
            self.last_call = self.tick();
        }
        if let Some(slot) = quadruple.result.slot() {
            self.last_write[slot] = self.tick();
        }
    }

    fn tick(&mut self) -> u32 {
        self.now += 1;
        self.now
    }
}

/// The variables that are known to be copies, each with its original.
#[derive(Default)]
pub(super) struct KnownCopies {
    originals: FxHashMap<Version, Version>,
}

impl KnownCopies {
    /// Notes a `COPY` that has just taken effect.
    pub(super) fn note(&mut self, copy: &Quadruple, versions: &Versions) {
        self.originals.insert(versions.of(copy.result), versions.of(copy.left));
    }

    /// Makes a quadruple read originals in place of copies, where neither has changed since.
    pub(super) fn read_originals(&self, quadruple: &mut Quadruple, versions: &Versions) {
        if self.originals.is_empty() {
            return;
        }
        replace_reads(quadruple, |operand| {
            let original = *self.originals.get(&versions.of(operand))?;
            versions.is_current(original).then_some(original.operand)
        });
    }
}

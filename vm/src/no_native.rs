//! Stands in for the native engine in a build without it.

use crate::Engine;
use crate::bytecode::{Address, Call};
use crate::fault::Unwinding;
use crate::limits::Usage;
use crate::machine::Machine;

pub(crate) enum Native {}

impl Machine<'_, '_> {
    pub(crate) fn run_tiered(
        &mut self,
        entry: Address,
        usage: Usage,
        _: Engine,
    ) -> Result<(), Box<Unwinding>> {
        self.interpret(entry, 0, usage).map(drop)
    }

    pub(crate) fn is_tiering(&self) -> bool {
        self.native.is_some()
    }

    pub(crate) fn has_skipped_steps(&self) -> bool {
        false
    }

    pub(crate) fn on_loop(
        &mut self,
        head: Address,
        _: usize,
        _: Usage,
    ) -> Result<Address, Box<Unwinding>> {
        Ok(head)
    }

    pub(crate) fn on_call(
        &mut self,
        _: Address,
        _: &Call,
        _: usize,
        _: Usage,
    ) -> Result<bool, Box<Unwinding>> {
        Ok(false)
    }
}

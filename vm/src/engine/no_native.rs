//! Stands in for the native engine in a build without it.

use super::{Engine, Returned};
use crate::bytecode::{Address, Call};
use crate::engine::{Machine, Unwinding};
use crate::usage::Usage;

pub(crate) enum Native {}

impl Machine<'_, '_> {
    pub(crate) fn run_tiered(&mut self, entry: Address, usage: Usage, _: Engine) -> Returned {
        self.interpret(entry, 0, usage)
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

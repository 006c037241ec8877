//! What the interpreter does out of line. At a step for which it has no fuel in hand, it looks at
//! the limits and gives the native engine its chance.

use std::ops::ControlFlow;

use crate::bytecode::{Address, Call};
use crate::engine::{Machine, Unwinding};
use crate::observer::View;
use crate::usage::Usage;

impl Machine<'_, '_> {
    /// Shows the observer that the quadruple of the instruction at `at` is about to run.
    #[cold]
    pub(super) fn observe(&mut self, at: Address, base: usize, usage: Usage) -> ControlFlow<()> {
        let Some(observer) = &mut self.observer else { return ControlFlow::Continue(()) };
        observer.before(&View {
            program: self.program,
            layouts: self.layouts,
            bytecode: self.bytecode,
            runtime: &self.runtime,
            at,
            base,
            usage,
            strings_above: 0,
        })
    }

    /// The steps that the interpreter may take without coming here.
    pub(super) fn take_fuel(&mut self) -> u64 {
        if self.is_tiering() { 0 } else { std::mem::take(&mut self.runtime.meter.fuel) }
    }

    /// A jump from `at` back to `head`. Gives the instruction to go on with.
    #[cold]
    #[inline(never)]
    pub(super) fn loop_step(
        &mut self,
        at: Address,
        head: Address,
        base: usize,
        usage: Usage,
    ) -> Result<Address, Box<Unwinding>> {
        self.runtime.meter.step().map_err(|fault| Unwinding::new(fault, at))?;
        if self.is_tiering() { self.on_loop(head, base, usage) } else { Ok(head) }
    }

    /// A call that will bring the usage to `usage`. Says whether it has been made already.
    #[cold]
    #[inline(never)]
    pub(super) fn call_step(
        &mut self,
        at: Address,
        call: &Call,
        base: usize,
        usage: Usage,
    ) -> Result<bool, Box<Unwinding>> {
        self.runtime.meter.step().map_err(|fault| Unwinding::new(fault, at))?;
        let memory = &self.runtime.memory;
        let is_allowed = !usage.is_over(memory.allowance)
            && base + call.frame_size as usize <= memory.last_frame;
        if self.is_tiering() && is_allowed {
            self.on_call(at, call, base, usage)
        } else {
            Ok(false)
        }
    }
}

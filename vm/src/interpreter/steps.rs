//! What happens at a step when the interpreter has no fuel in hand: it looks at the limits, and
//! gives the native engine its chance.

use crate::bytecode::{Address, Call};
use crate::fault::Unwinding;
use crate::limits::Usage;
use crate::machine::Machine;

impl Machine<'_, '_> {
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

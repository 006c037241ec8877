//! The functions that machine code calls for whatever it cannot do itself.
//!
//! Those that are `unsafe` find their machine through a thread-local pointer, so only machine code
//! that is running inside `Machine::call_native` may call them.

use polyc_ir::{Builtin, FunctionId};

use super::bridge::{Check, FAILED, NO_VALUE, Shared, Site, guarded};
use crate::bytecode::Service;
use crate::engine::interpreter::{call_fault, int_fault};
use crate::engine::{Machine, Unwinding};
use crate::fault::Fault;
use crate::usage::Usage;

/// Machine code takes its steps so quickly that looking at the clock more often would slow it down.
const NATIVE_BATCH: u64 = 16_384;

/// Calls a function that has no machine code yet, or for which the machine's stack has no room.
pub(super) unsafe extern "C" fn call_slowly(
    usage: Usage,
    callee: u64,
    first: u64,
    second: u64,
    third: u64,
    fourth: u64,
) -> u64 {
    let work = |machine: &mut Machine<'_, '_>| {
        let callee = FunctionId(callee as u32);
        let returned = machine.call_from_native(callee, usage, [first, second, third, fourth]);
        let has_result = machine.program.functions[callee.index()].result.is_some();
        let shared = &mut machine.native().shared;
        match returned {
            Ok(Some(value)) => return value,
            Ok(None) => shared.status.set(if has_result { NO_VALUE } else { 0 }),
            Err(unwinding) => {
                shared.unwinding = Some(unwinding);
                shared.status.set(FAILED);
            }
        }
        0
    };
    // SAFETY: machine code has called this.
    unsafe { guarded(work) }
}

pub(super) unsafe extern "C" fn serve(service: &Service, argument: u64, usage: Usage) -> u64 {
    let work = |machine: &mut Machine<'_, '_>| match machine.runtime.serve(service, argument, usage)
    {
        Ok(value) => value,
        Err(fault) => machine.fail_natively(fault),
    };
    // SAFETY: machine code has called this.
    unsafe { guarded(work) }
}

pub(super) unsafe extern "C" fn refuel() -> u64 {
    let work = |machine: &mut Machine<'_, '_>| {
        machine.runtime.meter.settle();
        match machine.runtime.meter.refuel(NATIVE_BATCH) {
            Ok(()) => 0,
            Err(fault) => machine.fail_natively(fault),
        }
    };
    // SAFETY: machine code has called this.
    unsafe { guarded(work) }
}

/// Arithmetic on floats cannot panic, so this needs no guard.
pub(super) extern "C" fn float_remainder(left: u64, right: u64) -> u64 {
    polyc_ir::arithmetic::float_remainder(f64::from_bits(left), f64::from_bits(right)).to_bits()
}

pub(super) unsafe extern "C" fn compute(builtin: usize, first: u64, second: u64) -> u64 {
    let work = |machine: &mut Machine<'_, '_>| match Builtin::ALL[builtin].compute(first, second) {
        Some(result) => result,
        None => machine.fail_natively(Fault::BadArgument(first, second)),
    };
    // SAFETY: machine code has called this.
    unsafe { guarded(work) }
}

/// Starts a fault on its way out, or adds a call to one that is on its way.
pub(super) unsafe extern "C" fn raise(site: usize, first: u64, second: u64) -> u64 {
    let work = |machine: &mut Machine<'_, '_>| {
        record_fault(&mut machine.native().shared, site, first, second);
        0
    };
    // SAFETY: machine code has called this.
    unsafe { guarded(work) }
}

fn record_fault(shared: &mut Shared, site: usize, first: u64, second: u64) {
    let Site { check, at, ref inlined } = shared.sites[site];
    let mut unwinding = match shared.unwinding.take() {
        Some(mut from_a_callee) => {
            from_a_callee.calls.push(at);
            from_a_callee
        }
        None => {
            let fault = match check {
                Check::Int => int_fault(first as i64, second as i64),
                Check::FloatDivision => Fault::DivisionByZero(first),
                Check::FloatToInt => Fault::Overflow(first, 0),
                Check::Index => Fault::Index(first as i64),
                Check::Bound => Fault::Bound { index: first as i64, size: second },
                Check::Argument => Fault::BadArgument(first, second),
                Check::Unassigned => Fault::Unassigned(first),
                Check::CallLimit => call_fault(Usage(first)),
                // A callee that had failed would have started the unwinding itself.
                Check::NoValue | Check::Callee => Fault::NoReturnValue,
                // Only a helper that has panicked leaves no fault, and then none is looked at.
                Check::Pending => shared.pending.take().unwrap_or(Fault::Cancelled),
            };
            Unwinding::new(fault, at)
        }
    };
    unwinding.calls.extend(inlined);
    shared.unwinding = Some(unwinding);
    shared.status.set(FAILED);
}

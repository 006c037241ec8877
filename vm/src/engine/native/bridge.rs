//! Where Rust and machine code call each other.
//!
//! A panic cannot unwind through machine code. So each helper catches its own, the machine code
//! returns as it does for any failure, and `call_native` lets the panic go on from there.

use std::any::Any;
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

use polyc_ir::FunctionId;

use super::plan::DEEPEST_INLINED;
use super::region::Start;
use crate::bytecode::Address;
use crate::engine::{Machine, Returned, Unwinding};
use crate::fault::Fault;
use crate::limits::MAX_CALL_DEPTH;
use crate::load::Layouts;
use crate::usage::Usage;

/// How many arguments travel in machine registers.
pub(super) const REGISTER_ARGUMENTS: usize = 4;

/// From any deeper, a call in machine code could exceed the limit, with those that are inlined.
pub(super) const DEEPEST_NATIVE: u32 = MAX_CALL_DEPTH - DEEPEST_INLINED as u32;

/// Every unit has this signature: the usage, the callee, and the first arguments. A loop's one
/// argument is its frame, and its result is the instruction to resume at.
pub(super) type Entry = unsafe extern "C" fn(Usage, u64, u64, u64, u64, u64) -> u64;

#[derive(Clone, Copy)]
pub(super) struct Code {
    pub(super) entry: Entry,
}

impl Code {
    /// # Safety
    /// `address` is a finalised function with the signature of `Entry`, which outlives this.
    pub(super) unsafe fn new(address: *const u8) -> Self {
        // SAFETY: as the caller promises.
        Self { entry: unsafe { std::mem::transmute::<*const u8, Entry>(address) } }
    }
}

/// The values of `Shared::status` other than 0, which is success.
pub(super) const FAILED: u64 = 1;
pub(super) const NO_VALUE: u64 = 2;

/// The kind of a check in machine code. One that fails passes two words for the message, which each
/// kind reads in its own way.
#[derive(Clone, Copy)]
pub(super) enum Check {
    Int,
    FloatDivision,
    FloatToInt,
    Index,
    Bound,
    Argument,
    Unassigned,
    CallLimit,
    NoValue,
    /// A helper has left its fault in `Shared::pending`.
    Pending,
    /// A callee has failed, or has given no value.
    Callee,
}

/// A place in machine code where a check can fail.
pub(super) struct Site {
    pub(super) check: Check,
    pub(super) at: Address,
    /// The calls that were inlined to get here, innermost first.
    pub(super) inlined: Vec<Address>,
}

/// What machine code and Rust both use. Machine code holds the addresses of the cells.
pub(super) struct Shared {
    /// How the last call ended. Machine code looks at it after each call.
    pub(super) status: Cell<u64>,
    /// The address of the arena.
    pub(super) arena: Cell<usize>,
    /// The arguments past the first few, during a call.
    pub(super) arguments: Box<[Cell<u64>]>,
    /// What to call for each function: `call_slowly`, until there is something better.
    pub(super) entries: Box<[Cell<Entry>]>,
    pub(super) sites: Vec<Site>,
    /// The fault of a helper, until machine code says where it was called from.
    pub(super) pending: Option<Fault>,
    pub(super) unwinding: Option<Box<Unwinding>>,
    /// The panic of a helper, while the machine code above it returns.
    panic: Option<Box<dyn Any + Send>>,
}

impl Shared {
    pub(super) fn new(layouts: &Layouts, arena: usize, call_slowly: Entry) -> Box<Self> {
        let most_arguments =
            layouts.functions.iter().map(|layout| layout.argument_count).max().unwrap_or(0);
        let arguments = vec![Cell::new(0); most_arguments].into();
        let entries = vec![Cell::new(call_slowly); layouts.functions.len()].into();
        Box::new(Self {
            status: Cell::new(0),
            arena: Cell::new(arena),
            arguments,
            entries,
            sites: Vec::new(),
            pending: None,
            unwinding: None,
            panic: None,
        })
    }

    /// Sets arguments up for a call, and gives those that go in registers.
    pub(super) fn pass(&self, arguments: &[u64]) -> [u64; REGISTER_ARGUMENTS] {
        for (cell, &argument) in self.arguments.iter().zip(arguments).skip(REGISTER_ARGUMENTS) {
            cell.set(argument);
        }
        std::array::from_fn(|position| arguments.get(position).copied().unwrap_or_default())
    }
}

thread_local! {
    /// The machine whose native code is running on this thread.
    static RUNNING: Cell<*mut ()> = const { Cell::new(std::ptr::null_mut()) };
}

/// The machine whose native code has called the current helper.
///
/// # Safety
/// Machine code must be running on this thread, and must be waiting for the caller.
unsafe fn running<'a>() -> &'a mut Machine<'a, 'a> {
    // SAFETY: machine code runs only inside `call_native`. That has lent its machine out, and does
    // not touch it until the machine code returns.
    unsafe { &mut *RUNNING.get().cast() }
}

/// Does the work of a helper, and keeps any panic from reaching the machine code that called it.
///
/// # Safety
/// Only a helper that machine code has called may call this.
#[inline(always)]
pub(super) unsafe fn guarded(work: impl FnOnce(&mut Machine<'_, '_>) -> u64) -> u64 {
    // SAFETY: as the caller promises.
    let machine = unsafe { running() };
    match panic::catch_unwind(AssertUnwindSafe(|| work(machine))) {
        Ok(value) => value,
        Err(payload) => hold_panic(machine, payload),
    }
}

#[cold]
#[inline(never)]
fn hold_panic(machine: &mut Machine<'_, '_>, payload: Box<dyn Any + Send>) -> u64 {
    if let Some(native) = &mut machine.native {
        native.shared.panic = Some(payload);
        native.shared.status.set(FAILED);
    }
    0
}

impl Machine<'_, '_> {
    /// Runs machine code. Registers from `free_registers` on are free for interpreted callees.
    pub(super) fn call_native(
        &mut self,
        code: Code,
        usage: Usage,
        arguments: [u64; REGISTER_ARGUMENTS],
        free_registers: usize,
    ) -> Returned {
        let outer_registers = std::mem::replace(&mut self.native().free_registers, free_registers);
        let outer_machine = RUNNING.replace(std::ptr::from_mut(self).cast());
        let [first, second, third, fourth] = arguments;
        // SAFETY: the code was made for this machine, which has just been lent to its helpers.
        let value = unsafe { (code.entry)(usage, 0, first, second, third, fourth) };
        RUNNING.set(outer_machine);
        self.runtime.meter.settle();
        let native = self.native();
        native.free_registers = outer_registers;
        if let Some(payload) = native.shared.panic.take() {
            panic::resume_unwind(payload);
        }
        let status = native.shared.status.replace(0);
        match native.shared.unwinding.take() {
            Some(unwinding) => Err(unwinding),
            None if status == NO_VALUE => Ok(None),
            None => Ok(Some(value)),
        }
    }

    pub(super) fn call_from_native(
        &mut self,
        callee: FunctionId,
        usage: Usage,
        first: [u64; REGISTER_ARGUMENTS],
    ) -> Returned {
        self.runtime.meter.settle();
        let entry = self.bytecode.entries[callee.index()];
        let base = self.native().free_registers;
        if let Some(code) = self.heat(Start::Function(entry), usage) {
            return self.call_native(code, usage, first, base);
        }
        if base > self.runtime.memory.last_frame {
            return Err(Unwinding::new(Fault::MemoryLimit, entry));
        }
        for position in 0..self.argument_count(callee) {
            let argument = match first.get(position) {
                Some(&argument) => argument,
                None => self.native().shared.arguments[position].get(),
            };
            self.runtime.memory.registers[base + 1 + position] = argument;
        }
        self.interpret(entry, base, usage)
    }

    pub(super) fn fail_natively(&mut self, fault: Fault) -> u64 {
        let shared = &mut self.native().shared;
        shared.pending = Some(fault);
        shared.status.set(FAILED);
        0
    }
}

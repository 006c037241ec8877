//! Where Rust and machine code call each other.
//!
//! A panic cannot unwind through machine code. So each helper catches its own, the machine code
//! returns as it does for any failure, and `call_native` lets the panic go on from there.

use std::any::Any;
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

use polyc_ir::{FunctionId, Program};

use super::region::Start;
use crate::bytecode::{Address, Service, TextService};
use crate::engine::interpreter::{call_fault, int_fault};
use crate::engine::{Machine, Returned, Unwinding};
use crate::fault::Fault;
use crate::usage::Usage;

/// How many arguments travel in machine registers.
pub(super) const REGISTER_ARGUMENTS: usize = 4;

/// Every unit has this signature: the usage, the callee, and the first arguments. A loop's one
/// argument is its frame, and its result is the instruction to resume at.
pub(super) type Entry = extern "C" fn(Usage, u64, u64, u64, u64, u64) -> u64;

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

/// Why native code gives up at some place. It passes two words, which each kind reads in its own way.
#[derive(Clone, Copy)]
pub(super) enum Trap {
    Int,
    FloatDivision,
    FloatToInt,
    Index,
    Unassigned,
    CallLimit,
    NoValue,
    /// A helper has left its fault in `Shared::pending`.
    Pending,
    /// A callee has failed, or has given no value.
    Callee,
}

pub(super) struct Site {
    pub(super) trap: Trap,
    pub(super) at: Address,
    /// The calls that were inlined to get here, innermost first.
    pub(super) inlined: Vec<Address>,
}

/// What machine code and Rust both use. Machine code holds the addresses of the cells.
pub(super) struct Shared {
    pub(super) status: Cell<u64>,
    /// The address of the arena.
    pub(super) arena: Cell<usize>,
    /// The arguments past the first few, during a call.
    pub(super) arguments: Box<[Cell<u64>]>,
    /// What to call for each function: `call_slowly`, until there is something better.
    pub(super) entries: Box<[Cell<Entry>]>,
    pub(super) sites: Vec<Site>,
    pending: Option<Fault>,
    unwinding: Option<Box<Unwinding>>,
    /// The panic of a helper, while the machine code above it returns.
    panic: Option<Box<dyn Any + Send>>,
}

impl Shared {
    pub(super) fn new(program: &Program, arena: usize) -> Box<Self> {
        let most_arguments =
            program.functions.iter().map(|function| function.parameter_count).max().unwrap_or(0);
        let (arguments, entries) = (
            vec![Cell::new(0); most_arguments].into(),
            vec![Cell::new(call_slowly as Entry); program.functions.len()].into(),
        );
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
        self.arguments
            .iter()
            .zip(arguments)
            .skip(REGISTER_ARGUMENTS)
            .for_each(|(cell, &argument)| cell.set(argument));
        std::array::from_fn(|position| arguments.get(position).copied().unwrap_or_default())
    }
}

thread_local! {
    /// The machine whose native code is running on this thread.
    static RUNNING: Cell<*mut ()> = const { Cell::new(std::ptr::null_mut()) };
}

fn running<'a>() -> &'a mut Machine<'a, 'a> {
    // SAFETY: helpers are called only by machine code, which runs only inside `call_native`. That
    // has lent its machine out, and does not touch it until the machine code returns.
    unsafe { &mut *RUNNING.get().cast() }
}

/// Does the work of a helper, and keeps any panic from reaching the machine code that called it.
#[inline(always)]
fn guarded(work: impl FnOnce(&mut Machine<'_, '_>) -> u64) -> u64 {
    match panic::catch_unwind(AssertUnwindSafe(|| work(running()))) {
        Ok(value) => value,
        Err(payload) => hold_panic(payload),
    }
}

#[cold]
#[inline(never)]
fn hold_panic(payload: Box<dyn Any + Send>) -> u64 {
    if let Some(native) = &mut running().native {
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
        let value = (code.entry)(usage, 0, first, second, third, fourth);
        RUNNING.set(outer_machine);
        let native = self.native();
        native.free_registers = outer_registers;
        if let Some(payload) = native.shared.panic.take() {
            panic::resume_unwind(payload);
        }
        let status = native.shared.status.replace(0);
        native.shared.unwinding.take().map_or(Ok((status != NO_VALUE).then_some(value)), Err)
    }

    fn call_from_native(
        &mut self,
        callee: FunctionId,
        usage: Usage,
        first: [u64; REGISTER_ARGUMENTS],
    ) -> Returned {
        let (entry, base) = (self.bytecode.entries[callee.index()], self.native().free_registers);
        if let Some(code) = self.heat(Start::Function(entry)) {
            return self.call_native(code, usage, first, base);
        } else if base > self.runtime.memory.last_frame {
            return Err(Unwinding::new(Fault::MemoryLimit, entry));
        }
        for position in 0..self.argument_count(callee) {
            let argument = first
                .get(position)
                .copied()
                .unwrap_or_else(|| self.native().shared.arguments[position].get());
            self.runtime.memory.registers[base + 1 + position] = argument;
        }
        self.interpret(entry, base, usage)
    }

    fn fail_natively(&mut self, fault: Fault) -> u64 {
        let shared = &mut self.native().shared;
        shared.pending = Some(fault);
        shared.status.set(FAILED);
        0
    }
}

/// Calls a function that has no machine code yet, or for which the machine's stack has no room.
pub(super) extern "C" fn call_slowly(
    usage: Usage,
    callee: u64,
    first: u64,
    second: u64,
    third: u64,
    fourth: u64,
) -> u64 {
    guarded(|machine| {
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
    })
}

type Server = extern "C" fn(&Service, u64, Usage) -> u64;

/// The helper for a service. Each common one on strings has its own, which is small enough to need
/// no frame.
pub(super) fn server_for(service: &Service) -> Server {
    macro_rules! only {
        ($kind:pat) => {{
            extern "C" fn serve_short(service: &Service, argument: u64, usage: Usage) -> u64 {
                guarded(|machine| {
                    let is_done = matches!(service, Service::Text($kind))
                        && machine.runtime.texts.serve_short(service, argument).is_some();
                    if is_done { 0 } else { serve_slowly(service, argument, usage) }
                })
            }
            serve_short
        }};
    }
    match service {
        Service::Text(TextService::JoinCharacter { is_first: true, .. }) => {
            only!(TextService::JoinCharacter { is_first: true, .. })
        }
        Service::Text(TextService::JoinCharacter { .. }) => {
            only!(TextService::JoinCharacter { is_first: false, .. })
        }
        Service::Text(TextService::Join { .. }) => only!(TextService::Join { .. }),
        Service::Text(TextService::Copy { .. }) => only!(TextService::Copy { .. }),
        _ => serve_slowly,
    }
}

#[inline(never)]
extern "C" fn serve_slowly(service: &Service, argument: u64, usage: Usage) -> u64 {
    guarded(|machine| match machine.runtime.serve(service, argument, usage) {
        Ok(value) => value,
        Err(fault) => machine.fail_natively(fault),
    })
}

pub(super) extern "C" fn refuel() -> u64 {
    guarded(|machine| match machine.runtime.meter.refuel() {
        Ok(()) => 0,
        Err(fault) => machine.fail_natively(fault),
    })
}

/// Arithmetic on floats cannot panic, so this needs no guard.
pub(super) extern "C" fn float_remainder(left: u64, right: u64) -> u64 {
    polyc_ir::arithmetic::float_remainder(f64::from_bits(left), f64::from_bits(right)).to_bits()
}

/// Starts a fault on its way out, or adds a call to one that is on its way.
pub(super) extern "C" fn raise(site: usize, first: u64, second: u64) -> u64 {
    guarded(|machine| {
        record_fault(&mut machine.native().shared, site, first, second);
        0
    })
}

fn record_fault(shared: &mut Shared, site: usize, first: u64, second: u64) {
    let Site { trap, at, ref inlined } = shared.sites[site];
    let fault = match trap {
        Trap::Int => int_fault(first as i64, second as i64),
        Trap::FloatDivision => Fault::DivisionByZero(first),
        Trap::FloatToInt => Fault::Overflow(first, 0),
        Trap::Index => Fault::Index(first as i64),
        Trap::Unassigned => Fault::Unassigned(first),
        Trap::CallLimit => call_fault(Usage(first)),
        Trap::NoValue | Trap::Callee | Trap::Pending => {
            shared.pending.take().unwrap_or(Fault::NoReturnValue)
        }
    };
    let passing_through = shared.unwinding.is_some().then_some(at);
    let unwinding = shared.unwinding.get_or_insert_with(|| Unwinding::new(fault, at));
    unwinding.calls.extend(passing_through.iter().chain(inlined));
    shared.status.set(FAILED);
}

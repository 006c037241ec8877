//! The native engine: machine code for the loops and functions that have become hot.
//!
//! A program always starts in the interpreter. Each call and each backward jump there counts for its
//! target, and a target whose count passes a threshold is compiled. A loop runs natively on the
//! interpreter's own frame, and hands back when it is left; a function is called natively. Native
//! code that calls a cold function re-enters the interpreter. So nothing is ever run twice, and
//! nothing is compiled that has not already taken about as long as compiling it will.

mod bridge;
mod compiler;
mod plan;
mod ranges;
mod region;
mod translate;

use polyc_ir::FunctionId;
use rustc_hash::FxHashMap;

use crate::bytecode::{Address, Call};
use crate::fault::{Fault, Unwinding};
use crate::limits::Usage;
use crate::machine::Machine;
use crate::{Engine, MAX_CALL_DEPTH};
use bridge::{Code, Shared};
use compiler::Compiler;
use region::Region;

/// Until this many steps, the interpreter does not even count: a short program pays nothing.
const WARM_UP_STEPS: u64 = 20_000;
/// How often a target runs before it is compiled, and how much more often for each instruction.
const THRESHOLD: u32 = 2_000;
const THRESHOLD_PER_INSTRUCTION: u32 = 10;
/// Cranelift's time grows faster than the code. A larger region stays interpreted, though the
/// loops within it need not.
const LARGEST_REGION: usize = 8_000;

/// A native frame up to this size may be called directly, and so may nest to the full depth.
const SMALL_FRAME_BYTES: usize = 640;
/// For the runtime's own calls, Cranelift among them.
const SPARE_STACK_BYTES: usize = 4 << 20;

enum Unit {
    /// With how many more times it must run.
    Warming(u32),
    Compiled(Code),
    Interpreted,
}

pub(crate) struct Native {
    is_eager: bool,
    /// Made when the first unit becomes hot; `Some(None)` if this machine has no code generator.
    compiler: Option<Option<Box<Compiler>>>,
    /// By first instruction, and whether it is a whole function.
    units: FxHashMap<(Address, bool), Unit>,
    shared: Box<Shared>,
    /// The first register that no interpreted frame uses.
    free_registers: usize,
}

/// The stack that the calls still allowed at this usage can come to need.
fn stack_needed(usage: Usage) -> usize {
    (MAX_CALL_DEPTH - usage.depth()) as usize * (SMALL_FRAME_BYTES + 16) + SPARE_STACK_BYTES
}

/// Runs `work` with at least `bytes` of stack. Untouched pages cost nothing.
fn with_stack<T>(bytes: usize, work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(bytes, bytes + 8 * SPARE_STACK_BYTES, work)
}

impl Machine<'_, '_> {
    /// Runs main, with native code if the engine allows it.
    pub(crate) fn run_tiered(
        &mut self,
        entry: Address,
        usage: Usage,
        engine: Engine,
    ) -> Result<(), Box<Unwinding>> {
        // The stack library panics if the system refuses, so this asks first.
        let can_reserve = || Vec::<u8>::new().try_reserve_exact(2 * stack_needed(usage)).is_ok();
        if engine == Engine::Interpreter || self.observer.is_some() || !can_reserve() {
            return self.interpret(entry, 0, usage).map(drop);
        }
        let (is_eager, shared) = (
            engine == Engine::Native,
            Shared::new(self.program, self.runtime.memory.arena.as_mut_ptr().expose_provenance()),
        );
        self.native = Some(Native {
            is_eager,
            compiler: None,
            units: FxHashMap::default(),
            shared,
            free_registers: 0,
        });
        with_stack(stack_needed(usage), || {
            let main = is_eager.then(|| self.compile(Region::all_of_main(self.bytecode))).flatten();
            let resume = main.map_or(Ok(entry), |code| self.enter_loop(code, entry, 0, usage))?;
            self.interpret(resume, 0, usage).map(drop)
        })
    }

    /// Whether each step of the interpreter should come to `on_loop` or `on_call`.
    pub(crate) fn is_tiering(&self) -> bool {
        self.native
            .as_ref()
            .is_some_and(|native| native.is_eager || self.runtime.meter.steps() >= WARM_UP_STEPS)
    }

    /// Whether native code has run without counting its steps.
    pub(crate) fn has_skipped_steps(&self) -> bool {
        !self.runtime.meter.is_limiting()
            && self.native.as_ref().is_some_and(|native| native.compiler.is_some())
    }

    fn native(&mut self) -> &mut Native {
        self.native.as_mut().expect("only a tiered run comes here")
    }

    fn compile(&mut self, region: Region) -> Option<Code> {
        let mut compiler =
            self.native().compiler.take().unwrap_or_else(|| Compiler::new(self.bytecode));
        let code = compiler
            .as_mut()
            .filter(|_| region.len() <= LARGEST_REGION)
            .and_then(|compiler| compiler.compile(self, &region));
        self.native().compiler = Some(compiler);
        code
    }

    /// Counts one run of a unit, and gives its code once it has any.
    fn heat(&mut self, start: Address, is_function: bool) -> Option<Code> {
        let (bytecode, native) = (self.bytecode, self.native());
        let region = || {
            if is_function {
                Region::function(bytecode, start)
            } else {
                Region::of_loop(bytecode, start)
            }
        };
        let threshold = || {
            if native.is_eager {
                0
            } else {
                THRESHOLD
                    .saturating_add(THRESHOLD_PER_INSTRUCTION.saturating_mul(region().len() as u32))
            }
        };
        match native.units.entry((start, is_function)).or_insert_with(|| Unit::Warming(threshold()))
        {
            Unit::Compiled(code) => return Some(*code),
            Unit::Interpreted => return None,
            Unit::Warming(0) => {}
            Unit::Warming(count) => {
                *count -= 1;
                return None;
            }
        }
        let code = self.compile(region());
        self.native()
            .units
            .insert((start, is_function), code.map_or(Unit::Interpreted, Unit::Compiled));
        code
    }

    /// The interpreter is jumping back to `head`. Gives the instruction that it should go on with.
    pub(crate) fn on_loop(
        &mut self,
        head: Address,
        base: usize,
        usage: Usage,
    ) -> Result<Address, Box<Unwinding>> {
        self.heat(head, false).map_or(Ok(head), |code| self.enter_loop(code, head, base, usage))
    }

    fn enter_loop(
        &mut self,
        code: Code,
        head: Address,
        base: usize,
        usage: Usage,
    ) -> Result<Address, Box<Unwinding>> {
        let span = self.layouts.functions[self.bytecode.origins[head.index()].function.index()]
            .register_span;
        let frame =
            self.runtime.memory.registers.as_mut_ptr().wrapping_add(base).expose_provenance()
                as u64;
        let resume = self.call_native(code, usage, [frame, 0, 0, 0], base + span as usize)?;
        Ok(Address(resume.unwrap_or_default() as u32))
    }

    /// The interpreter is making a call that is within the limits. Says whether it is done already.
    pub(crate) fn on_call(
        &mut self,
        at: Address,
        call: &Call,
        base: usize,
        usage: Usage,
    ) -> Result<bool, Box<Unwinding>> {
        let Some(code) = self.heat(call.entry, true) else { return Ok(false) };
        let callee_base = base + call.frame_size as usize;
        let count = self.argument_count(self.bytecode.origins[call.entry.index()].function);
        let Self { native: Some(native), runtime, .. } = self else { return Ok(false) };
        let arguments = native.shared.pass(&runtime.memory.registers[callee_base + 1..][..count]);
        match self.call_native(code, usage, arguments, callee_base) {
            Ok(None) if call.needs_value => return Err(Unwinding::new(Fault::NoReturnValue, at)),
            Ok(value) => {
                self.runtime.memory.registers[base + call.to.0 as usize] = value.unwrap_or_default()
            }
            Err(mut unwinding) => {
                unwinding.calls.push(at);
                return Err(unwinding);
            }
        }
        Ok(true)
    }

    /// How many of a function's arguments go in registers.
    fn argument_count(&self, function: FunctionId) -> usize {
        self.layouts.functions[function.index()].argument_count
    }
}

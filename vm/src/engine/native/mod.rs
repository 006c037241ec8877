//! The native engine: machine code for the loops and functions that have become hot.
//!
//! A program always starts in the interpreter. Each call and each backward jump there counts for its
//! target, and a target is compiled once it has earned that (see `budget`). A loop runs natively on
//! the interpreter's own frame, and hands back when it is left; a function is called natively.
//! Native code that calls a cold function re-enters the interpreter. So nothing is ever run twice,
//! and whatever cannot be compiled is simply interpreted.

mod bridge;
mod budget;
mod compiler;
mod helpers;
mod passes;
mod plan;
mod region;
mod stack;
#[cfg(test)]
mod tests;
mod translate;

use std::time::Instant;

use polyc_ir::FunctionId;
use rustc_hash::FxHashMap;

use super::{Engine, Returned};
use crate::bytecode::{Address, Call};
use crate::engine::{Machine, Unwinding};
use crate::fault::Fault;
use crate::usage::Usage;
use bridge::{Code, DEEPEST_NATIVE, Shared};
use budget::{Budget, Savings};
use compiler::Compiler;
use region::{Region, Start};
use stack::Stack;

/// Until this many steps, the interpreter does not even count: a short program pays nothing.
const WARM_UP_STEPS: u64 = 20_000;

/// A loop or a function that the interpreter has come to.
enum Unit {
    Warming(Savings),
    Compiled(Code),
    Interpreted,
}

pub(crate) struct Native {
    is_eager: bool,
    /// Made when the first unit becomes hot.
    compiler: Option<Box<Compiler>>,
    /// False once it turns out that there is no code generator for this machine, or a faulty one.
    may_compile: bool,
    units: FxHashMap<Start, Unit>,
    budget: Budget,
    stack: Stack,
    shared: Box<Shared>,
    /// The first register that no interpreted frame uses.
    free_registers: usize,
}

impl Machine<'_, '_> {
    /// Runs main, with native code if the engine allows it.
    pub(crate) fn run_tiered(&mut self, entry: Address, usage: Usage, engine: Engine) -> Returned {
        if engine == Engine::Interpreter || self.observer.is_some() || !Stack::is_available() {
            return self.interpret(entry, 0, usage);
        }
        Stack::run(|stack| {
            let is_eager = engine == Engine::Native;
            let arena = self.runtime.memory.arena.as_mut_ptr().expose_provenance();
            self.native = Some(Native {
                is_eager,
                compiler: None,
                may_compile: true,
                units: FxHashMap::default(),
                budget: Budget::new(is_eager, self.runtime.meter.max_time),
                stack,
                shared: Shared::new(self.layouts, arena, helpers::call_slowly),
                free_registers: 0,
            });
            let mut resume = entry;
            if is_eager && let Some(code) = self.compile_main() {
                resume = self.enter_loop(code, entry, 0, usage)?;
            }
            self.interpret(resume, 0, usage)
        })
    }

    /// Whether each step of the interpreter should come to `on_loop` or `on_call`.
    pub(crate) fn is_tiering(&self) -> bool {
        let Some(native) = &self.native else { return false };
        let is_warm = native.is_eager || self.runtime.meter.steps() >= WARM_UP_STEPS;
        is_warm && native.stack.has_room()
    }

    /// Whether native code has run without counting its steps.
    pub(crate) fn has_skipped_steps(&self) -> bool {
        !self.runtime.meter.is_limiting()
            && self.native.as_ref().is_some_and(|native| native.compiler.is_some())
    }

    fn native(&mut self) -> &mut Native {
        self.native.as_mut().expect("only a tiered run comes here")
    }

    fn compile_main(&mut self) -> Option<Code> {
        let region = Region::all_of_main(self.bytecode);
        let savings = Savings::new(&region, self.bytecode, self.layouts)?;
        if !self.native().budget.can_afford(&savings) {
            return None;
        }
        self.compile(&region, savings)
    }

    /// Generates code, off the program's clock, and charges the time to the budget.
    fn compile(&mut self, region: &Region, savings: Savings) -> Option<Code> {
        if !self.native().may_compile {
            return None;
        }
        self.runtime.meter.clock.stop();
        let start = Instant::now();
        let code = self.generate(region);
        self.native().budget.pay(savings, start.elapsed());
        self.runtime.meter.clock.start();
        code
    }

    fn generate(&mut self, region: &Region) -> Option<Code> {
        let compiler = self.native().compiler.take().or_else(|| Compiler::new(self.bytecode));
        let Some(mut compiler) = compiler else {
            self.native().may_compile = false;
            return None;
        };
        let generated = compiler.compile(self, region);
        // Even a faulty compiler is kept, because it owns the code that it has made so far.
        self.native().compiler = Some(compiler);
        generated.unwrap_or_else(|failure| {
            self.native().may_compile = false;
            self.generation_failure = Some(failure);
            None
        })
    }

    /// Counts one run of a unit, and gives its code if it has any and there is room to run it.
    fn heat(&mut self, start: Start, usage: Usage) -> Option<Code> {
        let bytecode = self.bytecode;
        let layouts = self.layouts;
        let native = self.native();
        if !native.stack.has_room() || usage.depth() > DEEPEST_NATIVE {
            return None;
        }
        let unit = native.units.entry(start).or_insert_with(|| {
            let region = Region::starting_at(bytecode, start);
            Savings::new(&region, bytecode, layouts).map_or(Unit::Interpreted, Unit::Warming)
        });
        let sample = native.budget.sample();
        let savings = match unit {
            Unit::Compiled(code) => return Some(*code),
            Unit::Interpreted => return None,
            Unit::Warming(savings) => savings,
        };
        savings.note_run(sample);
        if !native.budget.can_afford(savings) {
            return None;
        }
        let savings = *savings;
        let code = self.compile(&Region::starting_at(bytecode, start), savings);
        self.native().units.insert(start, code.map_or(Unit::Interpreted, Unit::Compiled));
        code
    }

    /// The interpreter is jumping back to `head`. Gives the instruction that it should go on with.
    pub(crate) fn on_loop(
        &mut self,
        head: Address,
        base: usize,
        usage: Usage,
    ) -> Result<Address, Box<Unwinding>> {
        match self.heat(Start::Loop(head), usage) {
            Some(code) => self.enter_loop(code, head, base, usage),
            None => Ok(head),
        }
    }

    fn enter_loop(
        &mut self,
        code: Code,
        head: Address,
        base: usize,
        usage: Usage,
    ) -> Result<Address, Box<Unwinding>> {
        let function = self.bytecode.origins[head.index()].function;
        let span = self.layouts.functions[function.index()].register_span;
        let registers = self.runtime.memory.registers.as_mut_ptr();
        let frame = registers.wrapping_add(base).expose_provenance() as u64;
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
        let Some(code) = self.heat(Start::Function(call.entry), usage) else { return Ok(false) };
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

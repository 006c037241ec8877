//! The addresses and limits that are built into a run's machine code.

use cranelift_codegen::ir::FuncRef;
use polyc_ir::Program;

use crate::bytecode::Bytecode;
use crate::engine::Machine;
use crate::engine::native::bridge::Shared;
use crate::limits::MAX_CALL_DEPTH;
use crate::load::Layouts;
use crate::runtime::strings::layout::Addresses;

#[derive(Clone, Copy)]
pub(super) struct Fuel {
    pub(super) address: usize,
    /// The function to call when it has run out.
    pub(super) refueller: usize,
}

/// What machine code needs to know of the machine. Each run compiles its own code, so addresses
/// and limits are constants in it.
pub(in crate::engine::native) struct Environment<'a> {
    pub(super) program: &'a Program,
    pub(super) bytecode: &'a Bytecode,
    pub(super) layouts: &'a Layouts,
    pub(super) shared: &'a mut Shared,
    /// The function that is being built, for it to call.
    pub(super) itself: FuncRef,
    pub(super) strings: Addresses,
    /// The address of the runtime's stage.
    pub(super) stage: usize,
    /// The address of main's frame, which holds the globals.
    pub(super) globals: usize,
    /// The meter's fuel, if any limit depends on steps.
    pub(super) fuel: Option<Fuel>,
    /// The address of the memory allowance, if calls can exceed it before they get too deep.
    pub(super) allowance: Option<usize>,
    /// Whether anything depends on how many words the frames count for.
    pub(super) counts_words: bool,
    /// The lowest address of the machine's stack at which a function may still start.
    pub(super) stack_floor: usize,
}

impl<'a> Environment<'a> {
    pub(in crate::engine::native) fn of(
        machine: &'a mut Machine<'_, '_>,
        itself: FuncRef,
        refueller: Option<usize>,
        allocates: bool,
    ) -> Self {
        let layouts = machine.layouts;
        let runtime = &mut machine.runtime;
        let native = machine.native.as_mut().expect("only a tiered run compiles");
        let (main, functions) = layouts.functions.split_last().expect("there is always a main");

        // Most programs would be too deep long before they were too large, and need no such check.
        let largest_frame = functions.iter().map(|layout| layout.space.words).max().unwrap_or(0);
        let at_full_depth = largest_frame.saturating_mul(u64::from(MAX_CALL_DEPTH) + 1);
        let most_words =
            at_full_depth.saturating_add(layouts.global_space.words + main.space.words);
        let may_run_out = allocates || most_words > runtime.memory.allowance.bytes() / 8;
        let has_local_arrays = functions.iter().any(|layout| layout.space.array_bytes > 0);

        let fuel = (&raw mut runtime.meter.fuel).expose_provenance();
        let allowance = (&raw mut runtime.memory.allowance).expose_provenance();
        Self {
            program: machine.program,
            bytecode: machine.bytecode,
            layouts,
            shared: &mut native.shared,
            itself,
            strings: runtime.strings.addresses(),
            stage: runtime.stage.as_mut_ptr().expose_provenance(),
            globals: runtime.memory.registers.as_mut_ptr().expose_provenance(),
            fuel: refueller.map(|refueller| Fuel { address: fuel, refueller }),
            allowance: may_run_out.then_some(allowance),
            counts_words: may_run_out || has_local_arrays,
            stack_floor: native.stack.floor(),
        }
    }
}

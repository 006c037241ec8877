//! The two engines, and the machine that they share.
//!
//! They call each other by design: the interpreter hands a hot loop to native code, and native code
//! hands a cold function to the interpreter.

mod interpreter;
#[cfg_attr(not(feature = "native"), path = "no_native.rs")]
mod native;

use polyc_ir::Verified;

use crate::bytecode::{Address, Bytecode};
use crate::fault::Fault;
use crate::load::Layouts;
use crate::observer::Observer;
use crate::runtime::Runtime;
use native::Native;

/// What runs a program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// The interpreter, with machine code for what turns out to be hot.
    #[default]
    Auto,
    /// Only the interpreter. A run with an observer always uses this.
    Interpreter,
    /// Machine code for each function from its first call, where that is possible.
    Native,
}

/// Whether this build has the native engine. Without it, every engine is the interpreter.
pub const HAS_NATIVE_ENGINE: bool = cfg!(feature = "native");

/// A fault on its way out, gathering the calls that it passes.
#[derive(Debug)]
pub(crate) struct Unwinding {
    pub(crate) fault: Fault,
    pub(crate) at: Address,
    /// Innermost first.
    pub(crate) calls: Vec<Address>,
}

impl Unwinding {
    #[cold]
    #[inline(never)]
    pub(crate) fn new(fault: Fault, at: Address) -> Box<Self> {
        Box::new(Self { fault, at, calls: Vec::new() })
    }
}

/// What a call gave: a value, none, or a fault.
type Returned = Result<Option<u64>, Box<Unwinding>>;

/// A loaded program and its state.
pub(crate) struct Machine<'a, 'h> {
    program: &'a Verified,
    layouts: &'a Layouts,
    bytecode: &'a Bytecode,
    observer: Option<&'h mut dyn Observer>,
    pub(crate) runtime: Runtime<'h>,
    native: Option<Native>,
    /// Why some code could not be generated, and so was interpreted.
    pub(crate) generation_failure: Option<String>,
}

impl<'a, 'h> Machine<'a, 'h> {
    pub(crate) fn new(
        program: &'a Verified,
        layouts: &'a Layouts,
        bytecode: &'a Bytecode,
        runtime: Runtime<'h>,
        observer: Option<&'h mut dyn Observer>,
    ) -> Self {
        Self {
            program,
            layouts,
            bytecode,
            observer,
            runtime,
            native: None,
            generation_failure: None,
        }
    }

    pub(crate) fn run_main(&mut self, engine: Engine) -> Result<(), Box<Unwinding>> {
        let Ok(usage) = self.runtime.allocate(self.program, self.layouts, self.bytecode) else {
            // Main's `ENDFUNC` is the one position that the optimiser cannot move.
            let end = Address(self.bytecode.instructions.len() as u32 - 1);
            return Err(Unwinding::new(Fault::GlobalsTooLarge, end));
        };
        let entry = self.bytecode.entries[self.program.main().index()];
        self.run_tiered(entry, usage, engine)?;
        Ok(())
    }
}

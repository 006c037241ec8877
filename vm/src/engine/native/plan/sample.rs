//! Small programs for the tests of the passes.

use polyc_ir::{Verified, text};
use rustc_hash::FxHashSet;

use super::{Plan, Planned, Surroundings, outline};
use crate::bytecode::{Bytecode, Register};
use crate::engine::native::passes;
use crate::engine::native::region::Region;
use crate::load::{Layouts, load};

pub(crate) struct Sample {
    pub(crate) program: Verified,
    pub(crate) layouts: Layouts,
    pub(crate) bytecode: Bytecode,
    shared_globals: FxHashSet<Register>,
}

impl Sample {
    pub(crate) fn new(program: Verified) -> Self {
        let layouts = Layouts::new(&program, false);
        let bytecode = load(&program, &layouts);
        Self { shared_globals: bytecode.shared_globals(), program, layouts, bytecode }
    }

    /// A program whose first function has this body. Lines may be separated by `;`.
    pub(crate) fn of_function(body: &str) -> Self {
        Self::with_callee(body, "")
    }

    /// The same, with a body for `g(x:int)`.
    pub(crate) fn with_callee(body: &str, callee: &str) -> Self {
        let source = format!(
            "qir 1; global @g:int; global @v:int[100]; global @w:int[100]; global @m:int[10][10]
             function f(n:int, k:int, b:bool) -> int; local i:int; local j:int; {body}; ENDFUNC
             function g(x:int) -> int; {callee}; ENDFUNC
             main; ENDFUNC"
        );
        Self::new(text::parse(&source.replace(';', "\n")).unwrap().program)
    }

    pub(crate) fn surroundings(&self) -> Surroundings<'_> {
        Surroundings {
            program: &self.program,
            bytecode: &self.bytecode,
            layouts: &self.layouts,
            shared_globals: &self.shared_globals,
            has_step_limit: false,
        }
    }

    pub(crate) fn first_function(&self) -> Region {
        Region::function(&self.bytecode, self.bytecode.entries[0])
    }

    /// The plan of the first function, before any pass.
    pub(crate) fn plan(&self) -> Plan {
        outline(&self.first_function(), self.surroundings())
    }

    /// The same after all of them.
    pub(crate) fn optimised(&self) -> Plan {
        passes::optimised_plan(&self.first_function(), self.surroundings())
    }
}

/// The name of each operation, with spaces between them.
pub(crate) fn names(code: &[Planned]) -> String {
    let mut names = Vec::new();
    for planned in code {
        let text = format!("{:?}", planned.operation);
        let name = text.trim_start_matches("Do(").split(['(', ')', ' ']).next().unwrap_or_default();
        names.push(name.to_owned());
    }
    names.join(" ")
}

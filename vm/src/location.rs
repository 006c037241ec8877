//! Names one quadruple of a program.

use polyc_ir::{FunctionId, Program, Quadruple};

/// One quadruple of a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Location {
    /// The function that it is in.
    pub function: FunctionId,
    /// Its index there.
    pub quadruple: usize,
}

impl Location {
    /// The quadruple itself.
    ///
    /// # Panics
    /// If the location is from another program.
    pub fn find(self, program: &Program) -> &Quadruple {
        &program.functions[self.function.index()].code[self.quadruple]
    }
}

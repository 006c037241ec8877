//! The trust boundary: the VM runs only what has passed here.
//!
//! A verified program is well typed, names only variables and functions that exist, jumps only
//! within a function, and cannot run past the end of one. It may still index out of bounds or
//! read a variable that was never set, and the VM stays safe when it does.
//!
//! A reference is made only by a `PARAM`, and can be neither stored nor returned. So it never outlives
//! the variable that it stands for. Only the owner of an open array can give it new elements, and no
//! reference to it exists while its owner runs.

mod arguments;
mod calls;
pub(crate) mod declarations;
mod signature;

use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

use polyc_messages::{Message, message};
use rustc_hash::FxHashSet;

use crate::{FunctionId, Program, Scope};
use calls::CallChecker;

/// Why a program is not valid IR.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct VerifyError {
    /// What is wrong.
    pub message: String,
    /// The function at fault, if it is one.
    pub function: Option<FunctionId>,
    /// The index of the quadruple at fault, if it is one.
    pub quadruple: Option<usize>,
    wording: Message,
}

impl VerifyError {
    /// What is wrong, as an identifier and arguments.
    pub fn wording(&self) -> &Message {
        &self.wording
    }

    fn in_program(wording: Message) -> Self {
        Self { message: wording.to_string(), function: None, quadruple: None, wording }
    }

    fn in_function(function: FunctionId, wording: Message) -> Self {
        Self { function: Some(function), ..Self::in_program(wording) }
    }

    fn in_quadruple(function: FunctionId, index: usize, wording: Message) -> Self {
        Self { quadruple: Some(index), ..Self::in_function(function, wording) }
    }
}

impl fmt::Display for VerifyError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for VerifyError {}

/// A program that has passed the verifier.
#[derive(Clone, Debug)]
pub struct Verified {
    program: Program,
    /// What the optimiser started from, if it made this program.
    written: Option<Arc<Program>>,
}

impl Verified {
    /// Checks a program.
    pub fn new(program: Program) -> Result<Self, VerifyError> {
        // All declarations come first, because checking a call reads the callee's.
        check_declarations(&program)?;
        for scope in program.scopes() {
            check_code(scope)?;
        }
        Ok(Self { program, written: None })
    }

    /// Wraps the result of a pass of this crate that cannot make a valid program invalid.
    pub(crate) fn trusted(program: Program) -> Self {
        Self::new(program).expect("a pass keeps a valid program valid")
    }

    /// Applies a transformation of the optimiser, and remembers the program as it was written.
    pub(crate) fn transformed(self, transform: impl FnOnce(&mut Program)) -> Self {
        let mut program = self.program;
        let written = self.written.unwrap_or_else(|| Arc::new(program.clone()));
        transform(&mut program);
        Self { written: Some(written), ..Self::trusted(program) }
    }

    /// The program before the optimiser, if this is its result. The two have the same functions,
    /// variables and temporaries. What counts against a memory limit is worked out from that one,
    /// so that optimising cannot change whether a program fits.
    pub fn before_optimising(&self) -> Option<&Program> {
        self.written.as_deref()
    }

    /// Replaces the starting value of the global `name`, and says whether it had one.
    pub fn set_initial(&mut self, name: &str, value: i64) -> bool {
        for global in &mut self.program.globals {
            if global.name == name && global.initial.is_some() {
                global.initial = Some(value);
                return true;
            }
        }
        false
    }

    /// The program, to be changed and verified again.
    pub fn into_program(self) -> Program {
        self.program
    }
}

impl Deref for Verified {
    type Target = Program;

    fn deref(&self) -> &Program {
        &self.program
    }
}

fn check_declarations(program: &Program) -> Result<(), VerifyError> {
    if program.functions.is_empty() {
        return Err(VerifyError::in_program(message!("verify-no-main")));
    }
    for global in &program.globals {
        declarations::check_global(global).map_err(VerifyError::in_program)?;
    }
    let mut names = FxHashSet::default();
    for scope in program.scopes() {
        let error = |wording| VerifyError::in_function(scope.id, wording);
        // Nothing can call the main block, so a function may share its name.
        let name = (scope.function.builtin, &scope.function.name);
        if !scope.is_main() && !names.insert(name) {
            return Err(error(message!("verify-function-named-twice")));
        }
        declarations::check_function(scope).map_err(error)?;
    }
    Ok(())
}

fn check_code(scope: Scope<'_>) -> Result<(), VerifyError> {
    let has_label = scope.function.jump_targets();
    let mut calls = CallChecker::new(scope);
    for (index, quadruple) in scope.function.code.iter().enumerate() {
        let error = |wording| VerifyError::in_quadruple(scope.id, index, wording);
        signature::check(scope, quadruple).map_err(error)?;
        calls.check(index, has_label[index]).map_err(error)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::program;
    use crate::{Operand, Slot};

    // The faults that a text can have are tested with the parser. These need a program built in code.

    #[test]
    fn an_error_has_its_place_its_wording_and_its_sentence() {
        let mut faulty = program("main\n PRINT 1\n PRINT 2\n ENDFUNC").into_program();
        faulty.functions[0].code[1].left = Operand::Slot(Slot::Local(7));
        let error = Verified::new(faulty).unwrap_err();
        assert_eq!(error.function, Some(FunctionId(0)));
        assert_eq!(error.quadruple, Some(1));
        assert_eq!(error.wording().id(), Some("verify-wrong-operands"));
        assert_eq!(
            error.message,
            "these operands do not fit `PRINT value[, style]`: found no variable"
        );
    }

    #[test]
    fn main_must_exist_and_have_no_parameters() {
        let id_of = |program| Verified::new(program).unwrap_err().wording().id();
        assert_eq!(id_of(Program::default()), Some("verify-no-main"));

        let mut faulty = program("main\n local n:int\n ENDFUNC").into_program();
        faulty.functions[0].parameter_count = 1;
        assert_eq!(id_of(faulty.clone()), Some("verify-main-signature"));
        faulty.functions[0].parameter_count = 2;
        assert_eq!(id_of(faulty), Some("verify-array-parameter"));
    }
}

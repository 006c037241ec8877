//! The trust boundary: the VM runs only what has passed here.
//!
//! A verified program is well typed, names only variables and functions that exist, jumps only
//! within a function, and cannot run past the end of one. It may still index out of bounds or
//! read a variable that was never set, and the VM stays safe when it does.

mod signature;

use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

use polyc_messages::message;
use rustc_hash::FxHashSet;

use crate::{FunctionId, MAX_ELEMENTS, Operand, Operator, Program, Scalar, Scope, Type, Variable};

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
        let error = |message, function, quadruple| VerifyError { message, function, quadruple };
        check_program(&program).map_err(|message| error(message, None, None))?;
        // Declarations come first, because checking a call reads the callee's.
        let mut names = FxHashSet::default();
        for scope in program.scopes() {
            let is_new = scope.is_main() || names.insert(&scope.function.name);
            require(is_new, || "another function has this name".into())
                .and_then(|()| check_declarations(scope))
                .map_err(|message| error(message, Some(scope.id), None))?;
        }
        for scope in program.scopes() {
            check_code(scope).map_err(|(at, message)| error(message, Some(scope.id), Some(at)))?;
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
        let mut named = self.program.globals.iter_mut().filter(|global| global.name == name);
        named.find_map(|global| global.initial.as_mut()).map(|initial| *initial = value).is_some()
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

fn require(holds: bool, message: impl FnOnce() -> String) -> Result<(), String> {
    if holds { Ok(()) } else { Err(message()) }
}

fn check_program(program: &Program) -> Result<(), String> {
    require(!program.functions.is_empty(), || message!("no-main").to_string())?;
    program.globals.iter().try_for_each(|global| check_variable(global, true))
}

pub(crate) fn check_variable(variable: &Variable, is_global: bool) -> Result<(), String> {
    let may_have_initial = is_global && variable.value_type == Scalar::Int.into();
    require(variable.initial.is_none() || may_have_initial, || {
        format!("`{}` has a starting value, which only an `int` global may have", variable.name)
    })?;
    check_type(&variable.value_type)
}

pub(crate) fn check_type(value_type: &Type) -> Result<(), String> {
    require((1..=MAX_ELEMENTS).contains(&value_type.element_count()), || {
        format!("an array has from 1 to {MAX_ELEMENTS} elements")
    })
}

fn check_declarations(scope: Scope<'_>) -> Result<(), String> {
    let function = scope.function;
    let parameters = function.locals.get(..function.parameter_count);
    require(
        parameters.is_some_and(|all| all.iter().all(|one| !one.value_type.is_array())),
        || "each parameter must be a single value".into(),
    )?;
    let is_plain = function.parameter_count == 0 && function.result.is_none();
    require(is_plain || !scope.is_main(), || "`main` has no parameters and no result".into())?;
    function.locals.iter().try_for_each(|local| check_variable(local, false))?;
    function.temporaries.iter().try_for_each(check_type)?;
    let last = function.code.last().map(|quadruple| quadruple.operator);
    require(last == Some(Operator::EndFunction), || {
        format!("`{}` must end with ENDFUNC", function.name)
    })
}

fn check_code(scope: Scope<'_>) -> Result<(), (usize, String)> {
    let targets = scope.function.jump_targets();
    let mut call = None;
    for (index, quadruple) in scope.function.code.iter().enumerate() {
        signature::check(scope, quadruple)
            .and_then(|()| {
                require(call.is_none() || !targets[index], || {
                    "a jump cannot land between ERA and its GOSUB".into()
                })
            })
            .and_then(|()| follow_call(scope, index, &mut call))
            .map_err(|message| (index, message))?;
    }
    Ok(())
}

/// A call is `ERA`, a `PARAM` for each parameter, then `GOSUB`, with nothing in between.
/// `call` holds the callee of the call in progress, and how many arguments it has been given.
fn follow_call(
    scope: Scope<'_>,
    index: usize,
    call: &mut Option<(FunctionId, usize)>,
) -> Result<(), String> {
    let quadruple = &scope.function.code[index];
    let Some((id, given)) = call.take() else {
        if let (Operator::Era, Operand::Function(id)) = (quadruple.operator, quadruple.left) {
            *call = Some((id, 0));
        }
        let needs_era = matches!(quadruple.operator, Operator::Parameter | Operator::Gosub);
        return require(!needs_era, || {
            format!("{} needs an ERA above it", quadruple.operator.name())
        });
    };
    let callee = scope.program.scope(id).function;
    let Some(parameter) = callee.parameters().get(given) else {
        return require(quadruple.callee() == Some(id), || {
            format!("`GOSUB {}` must come here, as it has all its arguments", callee.name)
        });
    };
    *call = Some((id, given + 1));
    let wanted = parameter.value_type.scalar;
    let fits = quadruple.operator == Operator::Parameter
        && scope.scalar_of(quadruple.left) == Some(wanted);
    require(fits, || {
        format!("`{}` needs a PARAM of type {wanted} here, for `{}`", callee.name, parameter.name)
    })
}

//! Checks what a program declares: its variables, its types and its functions' headers.

use polyc_messages::{Argument, Message, message};

use crate::{Function, MAX_ELEMENTS, Operator, Scalar, Scope, Sharing, Type, Variable};

pub(crate) fn check_global(global: &Variable) -> Result<(), Message> {
    let is_plain_int =
        global.value_type == Scalar::Int.into() && global.sharing == Sharing::Private;
    if global.initial.is_some() && !is_plain_int {
        return Err(misplaced_starting_value(global));
    }
    check_is_no_reference(global)?;
    check_variable(global)
}

pub(crate) fn check_local(local: &Variable) -> Result<(), Message> {
    if local.initial.is_some() {
        return Err(misplaced_starting_value(local));
    }
    check_variable(local)
}

fn check_is_no_reference(variable: &Variable) -> Result<(), Message> {
    if variable.sharing == Sharing::Reference {
        return Err(message!("verify-misplaced-reference", name = Argument::code(&variable.name)));
    }
    Ok(())
}

fn check_variable(variable: &Variable) -> Result<(), Message> {
    let bounds = variable.lower_bounds.len();
    if bounds > 0 && bounds != variable.value_type.dimensions.len() {
        return Err(message!("verify-lower-bounds", name = Argument::code(&variable.name)));
    }
    if !variable.value_type.is_open() {
        return check_type(&variable.value_type);
    }
    if variable.sharing == Sharing::Private {
        return Err(message!("verify-private-open-array", name = Argument::code(&variable.name)));
    }
    Ok(())
}

fn misplaced_starting_value(variable: &Variable) -> Message {
    message!("verify-misplaced-starting-value", name = Argument::code(&variable.name))
}

pub(crate) fn check_type(value_type: &Type) -> Result<(), Message> {
    if !(1..=MAX_ELEMENTS).contains(&value_type.element_count()) {
        return Err(message!("verify-array-size", most = MAX_ELEMENTS));
    }
    Ok(())
}

pub(super) fn check_function(scope: Scope<'_>) -> Result<(), Message> {
    let function = scope.function;
    if function.builtin.is_some() {
        return check_builtin(scope);
    }
    if !has_passable_parameters(function) {
        return Err(message!("verify-array-parameter"));
    }
    if scope.is_main() && (function.parameter_count > 0 || function.result.is_some()) {
        return Err(message!("verify-main-signature"));
    }
    for local in &function.locals {
        check_local(local)?;
    }
    for local in &function.locals[function.parameter_count..] {
        check_is_no_reference(local)?;
    }
    for temporary in &function.temporaries {
        check_type(temporary)?;
    }
    let last_operator = function.code.last().map(|quadruple| quadruple.operator);
    if last_operator != Some(Operator::EndFunction) {
        return Err(message!("verify-no-endfunc", function = Argument::code(&function.name)));
    }
    Ok(())
}

fn check_builtin(scope: Scope<'_>) -> Result<(), Message> {
    let function = scope.function;
    let is_as_declared = function.builtin.is_some_and(|builtin| {
        let declared = builtin.declaration();
        function.name == declared.name
            && function.result == declared.result
            && function.parameter_count == declared.parameter_count
            && function.locals == declared.locals
            && function.code == declared.code
            && function.temporaries.is_empty()
    });
    if scope.is_main() || !is_as_declared {
        return Err(message!("verify-changed-builtin", function = Argument::code(&function.name)));
    }
    Ok(())
}

/// A parameter is a reference, or else a copy of a single value.
fn has_passable_parameters(function: &Function) -> bool {
    let is_passable = |parameter: &Variable| match parameter.sharing {
        Sharing::Private => !parameter.value_type.is_array(),
        Sharing::Shared => false,
        Sharing::Reference => true,
    };
    let all_are_declared = function.parameter_count <= function.locals.len();
    all_are_declared && function.parameters().iter().all(is_passable)
}

//! Checks what a program declares: its variables, its types and its functions' headers.

use polyc_messages::{Argument, Message, message};

use crate::{Function, MAX_ELEMENTS, Operator, Scalar, Scope, Type, Variable};

pub(crate) fn check_global(global: &Variable) -> Result<(), Message> {
    if global.initial.is_some() && global.value_type != Scalar::Int.into() {
        return Err(misplaced_starting_value(global));
    }
    check_type(&global.value_type)
}

pub(crate) fn check_local(local: &Variable) -> Result<(), Message> {
    if local.initial.is_some() {
        return Err(misplaced_starting_value(local));
    }
    check_type(&local.value_type)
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
    if !has_single_value_parameters(function) {
        return Err(message!("verify-array-parameter"));
    }
    if scope.is_main() && (function.parameter_count > 0 || function.result.is_some()) {
        return Err(message!("verify-main-signature"));
    }
    for local in &function.locals {
        check_local(local)?;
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

fn has_single_value_parameters(function: &Function) -> bool {
    let all_are_declared = function.parameter_count <= function.locals.len();
    all_are_declared
        && function.parameters().iter().all(|parameter| !parameter.value_type.is_array())
}

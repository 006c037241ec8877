//! `ignored-result`: a statement that only computes a value, and then drops it.

use polyc_ir::FunctionId;
use polyc_messages::message;

use crate::check::typed::{Call, Callee, Value};
use crate::rules::Does;
use crate::syntax::{ExpressionKind, StatementKind};
use crate::warnings::context::Context;
use crate::warnings::findings::{Findings, Subject};
use crate::warnings::survey::{Effects, Survey};
use crate::warnings::term::Term;
use crate::warnings::written;
use crate::{Code, Diagnostic};

/// A call of a function that does nothing but give its result.
pub(in crate::warnings) fn check_call(
    context: &Context<'_>,
    survey: &Survey<'_>,
    findings: &mut Findings<'_>,
    call: &Call,
) {
    let (Callee::Function(callee), Some(_)) = (call.callee, call.result) else { return };
    let name = context.function_name(callee);
    // The call that starts a main function is the compiler's own.
    if survey.effects[callee.index()] != Effects::default()
        || call.span == name
        || findings.has_told_of(context, callee)
    {
        return;
    }
    findings.add(Code::IgnoredResult, |code| {
        let name = context.code(name);
        Diagnostic::warning(code, message!("warn-ignored-call", name = name.clone()))
            .label(call.span, message!("warn-ignored-call-label", name = name))
            .help(message!("warn-ignored-help"))
    });
}

/// A statement such as `n + 1;`.
pub(in crate::warnings) fn check_value(
    context: &Context<'_>,
    findings: &mut Findings<'_>,
    function: FunctionId,
    value: &Value,
) {
    let term = Term::of(value);
    if !term.only_computes() {
        return;
    }
    let Some(statement) = written::statement_at(context.tree, value.span) else { return };
    let StatementKind::Evaluate(expression) = &statement.kind else { return };
    let is_meant_as_value = match &expression.kind {
        // The arguments of a built-in such as `delay` are evaluated and dropped too.
        ExpressionKind::Call { name, .. } => {
            let function = context.rules.function_named(context.text(*name));
            function.is_some_and(|(_, it)| {
                matches!(it.does, Does::Compute(_) | Does::Join | Does::Length)
            })
        }
        ExpressionKind::Declare(_) => false,
        _ => true,
    };
    let meant_to_change = Term::of(term.first).variable().map(|it| context.id(function, it.slot));
    if !is_meant_as_value
        || meant_to_change.is_some_and(|it| findings.is_blamed(Subject::Variable(it)))
    {
        return;
    }
    findings.add(Code::IgnoredResult, |code| {
        Diagnostic::warning(code, message!("warn-ignored-value"))
            .at(expression.span)
            .help(message!("warn-ignored-help"))
    });
}

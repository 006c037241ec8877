//! `endless-recursion`: a function that calls itself on every path, or that calls itself with nothing
//! changed.

use polyc_ir::{FunctionId, Slot};
use polyc_messages::message;

use crate::check::typed::{Call, Callee, Statement, Step, Value, ValueKind};
use crate::warnings::context::Context;
use crate::warnings::findings::{Findings, Subject};
use crate::warnings::survey::{Effects, Survey};
use crate::warnings::term::Term;
use crate::{ByteSpan, Code, Diagnostic};

pub(in crate::warnings) fn check(
    context: &Context<'_>,
    survey: &Survey<'_>,
    findings: &mut Findings<'_>,
) {
    for calls in survey.recursive_calls.chunk_by(|one, other| one.0 == other.0) {
        let function = calls[0].0;
        if survey.effects[function.index()].halts {
            continue;
        }
        let name = context.function_name(function);
        let body = &context.checked.bodies[function.index()].block;
        let (call, message, label, help) =
            if let Outcome::Recurses(call) = outcome_of(function, &body.statements) {
                let message = message!("warn-recursion", name = context.code(name));
                (call, message, message!("warn-recursion-label"), message!("warn-recursion-help"))
            } else if let Some((_, call)) =
                calls.iter().find(|(_, call)| repeats_itself(context, survey, function, call))
            {
                let message = message!("warn-recursion-same", name = context.code(name));
                let label = message!("warn-recursion-same-label");
                (call.span, message, label, message!("warn-recursion-same-help"))
            } else {
                continue;
            };
        findings.blame(Subject::Place(name));
        findings.add(Code::EndlessRecursion, |code| {
            Diagnostic::warning(code, message).label(call, label).help(help)
        });
    }
}

/// What becomes of the paths through some statements.
#[derive(Clone, Copy)]
enum Outcome {
    /// Each comes to a recursive call, such as this one.
    Recurses(ByteSpan),
    /// Some may jump away before they do.
    MayLeave,
    /// Some may reach the end, and none jumps away.
    MayGoOn,
}

fn outcome_of(function: FunctionId, statements: &[Statement]) -> Outcome {
    for statement in statements {
        match outcome_of_statement(function, statement) {
            Outcome::MayGoOn => {}
            settled => return settled,
        }
    }
    Outcome::MayGoOn
}

fn outcome_of_statement(function: FunctionId, statement: &Statement) -> Outcome {
    let unless_called_in = |value: Option<&Value>, otherwise| {
        value.and_then(|it| certain_call(function, it)).map_or(otherwise, Outcome::Recurses)
    };
    let perhaps = |statements| match outcome_of(function, statements) {
        Outcome::MayLeave => Outcome::MayLeave,
        Outcome::Recurses(_) | Outcome::MayGoOn => Outcome::MayGoOn,
    };
    match statement {
        Statement::Evaluate(value) => unless_called_in(Some(value), Outcome::MayGoOn),
        Statement::Print { value, .. } => unless_called_in(value.as_ref(), Outcome::MayGoOn),
        Statement::Return(value, _) => unless_called_in(value.as_ref(), Outcome::MayLeave),
        Statement::Perform(call) => {
            within_call(function, call).map_or(Outcome::MayGoOn, Outcome::Recurses)
        }
        Statement::Break(_) | Statement::Continue(_) => Outcome::MayLeave,
        Statement::Loop(repeated) => perhaps(&repeated.body.statements),
        Statement::Breakable { body, .. } => perhaps(&body.statements),
        Statement::Zero(..) | Statement::Read(_) => Outcome::MayGoOn,
        Statement::If { branches, otherwise } => {
            let mut outcome = outcome_of(function, &otherwise.statements);
            for (_, body) in branches {
                outcome = match (outcome, outcome_of(function, &body.statements)) {
                    (Outcome::MayLeave, _) | (_, Outcome::MayLeave) => Outcome::MayLeave,
                    (Outcome::MayGoOn, _) | (_, Outcome::MayGoOn) => Outcome::MayGoOn,
                    (recurses, _) => recurses,
                };
            }
            unless_called_in(branches.first().map(|(condition, _)| condition), outcome)
        }
    }
}

/// A call of the function that evaluating the value cannot avoid.
fn certain_call(function: FunctionId, value: &Value) -> Option<ByteSpan> {
    match &value.kind {
        ValueKind::Call(call) => within_call(function, call),
        ValueKind::Assign(assignment) => certain_call(function, &assignment.1),
        ValueKind::Chain(first, steps) => {
            let always =
                steps.iter().filter(|it| !matches!(it, Step::AndThen(_) | Step::OrElse(_)));
            let mut operands = [&**first].into_iter().chain(always.flat_map(Step::operands));
            operands.find_map(|operand| certain_call(function, operand))
        }
        _ => None,
    }
}

fn within_call(function: FunctionId, call: &Call) -> Option<ByteSpan> {
    if matches!(call.callee, Callee::Function(callee) if callee == function) {
        return Some(call.span);
    }
    call.arguments.iter().find_map(|argument| certain_call(function, argument))
}

/// Whether the call starts the function in the very state in which it has been started now. It then
/// takes the same path, and comes to this call again.
fn repeats_itself(
    context: &Context<'_>,
    survey: &Survey<'_>,
    function: FunctionId,
    call: &Call,
) -> bool {
    let effects = Effects { prints: false, ..survey.effects[function.index()] };
    effects == Effects::default()
        && (0..).map(Slot::Local).zip(&call.arguments).all(|(parameter, argument)| {
            Term::of(argument).is_variable(parameter)
                && !survey.usage(context.id(function, parameter)).is_written()
        })
}

//! `self-assignment`: `a = a`, and the failed exchange `a = b; b = a`.

use polyc_ir::FunctionId;
use polyc_messages::message;

use crate::check::typed::{Place, Statement, Value, ValueKind};
use crate::syntax::StatementKind;
use crate::warnings::context::Context;
use crate::warnings::findings::{Findings, Subject};
use crate::warnings::term::Term;
use crate::warnings::written;
use crate::{Code, Diagnostic};

pub(in crate::warnings) fn check(
    context: &Context<'_>,
    findings: &mut Findings<'_>,
    function: FunctionId,
    assignment: &Value,
    previous: Option<&Statement>,
) {
    let Some((to, from)) = copy_in(assignment) else { return };
    let undone = match previous {
        _ if is_same(context, function, to, from) => None,
        Some(Statement::Evaluate(earlier))
            if let Some((earlier_to, earlier_from)) = copy_in(earlier)
                && is_same(context, function, to, earlier_from)
                && is_same(context, function, from, earlier_to)
                && !is_indexed_by(to, from) =>
        {
            Some(earlier)
        }
        _ => return,
    };
    // `for i = i to …` goes on from where `i` is.
    let statement = written::statement_at(context.tree, assignment.span);
    if !statement.is_some_and(|it| matches!(it.kind, StatementKind::Evaluate(_)))
        || !findings.blame(Subject::Variable(context.id(function, to.slot)))
    {
        return;
    }
    findings.add(Code::SelfAssignment, |code| {
        let name = context.code(to.span);
        let warning =
            Diagnostic::warning(code, message!("warn-self-assignment", name = name.clone()))
                .at(assignment.span);
        match undone {
            None => warning.help(message!("warn-self-assignment-help")),
            Some(earlier) => {
                let lost = context.code(from.span);
                warning
                    .label(earlier.span, message!("warn-exchange-label", name = lost.clone()))
                    .help(message!("warn-exchange-help", name = lost))
            }
        }
    });
}

/// The two places of an assignment that only copies one to the other.
fn copy_in(value: &Value) -> Option<(&Place, &Place)> {
    let ValueKind::Assign(assignment) = &value.kind else { return None };
    let ValueKind::Read(from) = &assignment.1.kind else { return None };
    Some((&assignment.0, from))
}

fn is_same(context: &Context<'_>, function: FunctionId, one: &Place, other: &Place) -> bool {
    let is_same_index = |(one, other): (&Value, &Value)| {
        context.text(one.span) == context.text(other.span) && Term::of(one).only_computes()
    };
    one.slot == other.slot
        && context.about(context.id(function, one.slot)).origin.is_some()
        && one.indices.iter().zip(&other.indices).all(is_same_index)
}

/// Whether writing `changed` may move either place to another element.
fn is_indexed_by(place: &Place, changed: &Place) -> bool {
    let mut found = false;
    for index in place.indices.iter().chain(&changed.indices) {
        Term::of(index).for_each_read(&mut |read| found |= read.slot == changed.slot);
    }
    found
}

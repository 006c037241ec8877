//! `float-equality`: a loop that ends only when a `float` is exactly equal to something, although
//! the loop rounds that `float`.
//!
//! Waiting for a value from the input is sound, and so is counting in steps of 0.5, which a `float`
//! holds exactly. Neither gets a warning.

use polyc_ir::{Operator, Scalar};
use polyc_messages::message;

use crate::warnings::context::Context;
use crate::warnings::findings::{Findings, Subject};
use crate::warnings::flow::{Counter, Entry, Position};
use crate::warnings::term::{Term, number};
use crate::warnings::written;
use crate::{Code, Diagnostic};

/// How many of a counter's steps are tried, to see whether it happens to meet its limit.
const MOST_STEPS_TRIED: usize = 1000;

pub(in crate::warnings) fn check(
    context: &Context<'_>,
    findings: &mut Findings<'_>,
    entry: &Entry<'_, '_>,
) {
    let Some(test) = entry.test else { return };
    let Some(comparison) = test.comparison() else { return };
    let has_other_exit = entry.summary.has_exit() && test.position != Position::Middle;
    if comparison.operator != Operator::NotEqual || comparison.is_tolerant || has_other_exit {
        return;
    }
    let rounded = comparison.both_ways().into_iter().find_map(|comparison| {
        let place = comparison.left.variable()?;
        let (assignment, next) = entry.only_assignment(entry.id(place))?;
        let is_rounded = place.value_type.scalar == Scalar::Float
            && entry.is_invariant(comparison.right)
            && has_inexact_number(entry, next);
        is_rounded.then_some((place, assignment))
    });
    let Some((place, assignment)) = rounded else { return };
    let keyword = entry.repeated.keyword;
    if entry.counter.is_some_and(|counter| meets_limit(&counter))
        || written::statement_at(context.tree, keyword).and_then(written::loop_condition).is_none()
        || !findings.blame(Subject::Place(keyword))
    {
        return;
    }
    findings.add(Code::FloatEquality, |code| {
        let name = context.code(place.span);
        Diagnostic::warning(code, message!("warn-float-equality"))
            .label(test.condition.span, message!("warn-float-equality-label", name = name.clone()))
            .label(assignment.span, message!("warn-float-equality-step-label"))
            .help(message!("warn-float-equality-help", name = name))
    });
}

/// Whether a calculation has an operand such as 0.1, which no `float` is exactly.
fn has_inexact_number<'a>(entry: &Entry<'_, 'a>, next: Term<'a>) -> bool {
    // A number that is written with a few digits is exact only if it is so many 1024ths.
    let is_inexact = |number: f64| (number * 1024.0).fract() != 0.0;
    next.any_part(&mut |part| {
        let term = Term::of(part);
        entry.value_of(term).and_then(number).is_some_and(is_inexact) && entry.is_invariant(term)
    })
}

fn meets_limit(counter: &Counter<'_>) -> bool {
    let Some(mut value) = counter.start.and_then(number) else { return false };
    let Some(limit) = counter.limit.and_then(number) else { return false };
    for _ in 0..MOST_STEPS_TRIED {
        if value == limit {
            return true;
        }
        value += counter.step;
    }
    false
}

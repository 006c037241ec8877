//! `constant-condition`: a condition that seems to ask about a variable, but has the same answer
//! whatever that holds. A plain `true` or `false` is meant, and gets no warning.

use polyc_ir::arithmetic::compare;
use polyc_ir::{Constant, FunctionId, Operator, Scalar, Slot};
use polyc_messages::{Message, message};

use crate::check::typed::{Step, Value, ValueKind};
use crate::warnings::bound::Bound;
use crate::warnings::context::Context;
use crate::warnings::findings::{Findings, Subject};
use crate::warnings::term::{Term, number, truth};
use crate::{Code, Diagnostic};

/// No more of the operands of one `and` or `or` are compared in pairs.
const MOST_OPERANDS: usize = 8;

#[derive(Clone, Copy)]
enum Slip {
    /// `n != 1 or n != 2`
    EitherHolds,
    /// `n < 1 and n > 9`
    NeverBoth,
    /// `n == 1 or 2`
    BareNumber,
    /// `n < n`
    SameSides(bool),
    /// `if (n = 5)`
    Assigns(bool),
}

/// The answer that a condition always has, if it is one of these slips.
pub(in crate::warnings) fn verdict(condition: Term<'_>) -> Option<bool> {
    Some(match slip_in(condition)? {
        Slip::EitherHolds | Slip::BareNumber => true,
        Slip::NeverBoth => false,
        Slip::SameSides(holds) | Slip::Assigns(holds) => holds,
    })
}

pub(in crate::warnings) fn help(condition: Term<'_>) -> Option<Message> {
    Some(match slip_in(condition)? {
        Slip::EitherHolds => message!("warn-either-holds-help"),
        Slip::NeverBoth => message!("warn-never-both-help"),
        Slip::BareNumber => message!("warn-bare-number-help"),
        Slip::SameSides(_) => message!("warn-same-sides-help"),
        Slip::Assigns(_) => message!("warn-assigns-help"),
    })
}

pub(in crate::warnings) fn always(holds: bool) -> Message {
    if holds { message!("warn-always-true") } else { message!("warn-always-false") }
}

pub(in crate::warnings) fn check(
    context: &Context<'_>,
    findings: &mut Findings<'_>,
    function: FunctionId,
    condition: &Value,
) {
    let term = Term::of(condition);
    let Some(holds) = verdict(term) else { return };
    if let ValueKind::Assign(assignment) = &term.first.kind {
        findings.blame(Subject::Variable(context.id(function, assignment.0.slot)));
    }
    if findings.blame(Subject::Place(condition.span)) {
        findings.add(Code::ConstantCondition, |code| {
            Diagnostic::warning(code, always(holds)).at(condition.span).help_if_any(help(term))
        });
    }
}

fn slip_in(condition: Term<'_>) -> Option<Slip> {
    let condition = without_conversion(condition);
    if let (ValueKind::Assign(assignment), []) = (&condition.first.kind, condition.steps) {
        return Term::of(&assignment.1).constant().and_then(truth).map(Slip::Assigns);
    }
    if let Some(comparison) = condition.comparison() {
        let place = comparison.left.variable()?;
        // A `float` that is not a number differs even from itself.
        let is_same = comparison.right.is_variable(place.slot)
            && place.value_type.scalar != Scalar::Float
            && !matches!(place.slot, Slot::Temporary(_));
        return is_same.then(|| Slip::SameSides(compare(comparison.operator, 0, 0)));
    }
    let (is_or, operands) = operands_of(condition)?;
    if !condition.only_computes() {
        return None;
    }
    let is_bare_number =
        |term: &Term<'_>| term.constant().and_then(number).is_some_and(|it| it != 0.0);
    let is_equality =
        |term: &Term<'_>| term.comparison().is_some_and(|it| it.operator == Operator::Equal);
    if is_or && operands.iter().any(is_bare_number) && operands.iter().any(is_equality) {
        return Some(Slip::BareNumber);
    }
    let bounds: Vec<Bound> = operands.into_iter().filter_map(Bound::of).collect();
    for (index, one) in bounds.iter().enumerate() {
        if bounds[..index].iter().any(|other| one.never_with(*other, [!is_or; 2])) {
            return Some(if is_or { Slip::EitherHolds } else { Slip::NeverBoth });
        }
    }
    None
}

/// The last operands of a chain of `or`s or of `and`s, and whether it is the former.
fn operands_of(condition: Term<'_>) -> Option<(bool, Vec<Term<'_>>)> {
    let is_or = |step: &Step| match step {
        Step::OrElse(_) | Step::Binary { operator: Operator::Or | Operator::PickOr, .. } => {
            Some(true)
        }
        Step::AndThen(_) | Step::Binary { operator: Operator::And | Operator::PickAnd, .. } => {
            Some(false)
        }
        _ => None,
    };
    let connective = is_or(condition.steps.last()?)?;
    let mut operands = Vec::new();
    let mut rest = condition;
    while let Some((last, steps)) = rest.steps.split_last()
        && is_or(last) == Some(connective)
        && operands.len() < MOST_OPERANDS
    {
        operands.push(without_conversion(Term::of(&last.operands()[0])));
        rest = without_conversion(Term { steps, ..rest });
    }
    operands.push(rest);
    Some((connective, operands))
}

/// A term as it was before the checker made a number of a truth value, or the reverse.
fn without_conversion(term: Term<'_>) -> Term<'_> {
    match term.steps {
        [steps @ .., Step::Unary { operator: Operator::BoolToInt, .. }] => Term { steps, ..term },
        // In a comparison that is written, the operator and the zero have different spans.
        [steps @ .., Step::Binary { operator: Operator::NotEqual, right, span, .. }]
            if right.span == *span
                && matches!(right.kind, ValueKind::Constant(Constant::Int(0))) =>
        {
            Term { steps, ..term }
        }
        _ => term,
    }
}

//! `zero-divisor`: a division or a remainder by what is certainly zero, either always or on the first
//! or the last pass of a loop.

use polyc_ir::{Builtin, FunctionId, Operator};
use polyc_messages::message;

use crate::check::typed::{Step, Value};
use crate::warnings::context::Context;
use crate::warnings::findings::{Findings, Subject};
use crate::warnings::flow::Known;
use crate::warnings::term::{Term, number};
use crate::{Code, Diagnostic};

pub(in crate::warnings) fn divides(step: &Step) -> bool {
    matches!(
        step,
        Step::Binary { operator: Operator::Divide | Operator::Quotient | Operator::Remainder, .. }
            | Step::Builtin { builtin: Builtin::FloorQuotient | Builtin::TruncatedRemainder, .. }
    )
}

pub(in crate::warnings) fn check(
    context: &Context<'_>,
    findings: &mut Findings<'_>,
    function: FunctionId,
    divisor: &Value,
    known: Known,
) {
    let (label, keyword) = match known {
        Known::Constant(constant) if number(constant) == Some(0.0) => {
            (message!("warn-zero-divisor-label"), None)
        }
        Known::Passes(passes) if passes.first == 0 => {
            (message!("warn-first-pass-label", value = 0), Some(passes.keyword))
        }
        Known::Passes(passes) if passes.last == Some(0) => {
            (message!("warn-last-pass-label", value = 0), Some(passes.keyword))
        }
        _ => return,
    };
    let subject = match (keyword, Term::of(divisor).variable()) {
        (Some(keyword), _) => Subject::Place(keyword),
        (None, Some(place)) => Subject::Variable(context.id(function, place.slot)),
        (None, None) => Subject::Place(divisor.span),
    };
    if findings.blame(subject) {
        findings.add(Code::ZeroDivisor, |code| {
            Diagnostic::warning(code, message!("warn-zero-divisor"))
                .label(divisor.span, label)
                .help(message!("warn-zero-divisor-help"))
        });
    }
}

//! `truncated-division`: a division of whole numbers whose result is stored in a `float`, or returned
//! as one. An operator that always truncates, such as Pascal's `div`, is taken at its word.

use polyc_ir::{Builtin, Constant, Operator, Scalar};
use polyc_messages::{Argument, message};

use crate::check::typed::{Step, Value, ValueKind};
use crate::rules::Meaning;
use crate::warnings::context::Context;
use crate::warnings::findings::Findings;
use crate::warnings::term::Term;
use crate::{ByteSpan, Code, Diagnostic};

pub(in crate::warnings) fn check(
    context: &Context<'_>,
    findings: &mut Findings<'_>,
    stored: &Value,
) {
    if stored.scalar() != Scalar::Float {
        return;
    }
    let Some((operator, divisor)) = lossy_division(context, stored) else { return };
    findings.add(Code::TruncatedDivision, |code| {
        let sign = context.text(operator);
        let written = context.text(divisor.span);
        let better = match context.language.operator_for(Meaning::Multiply) {
            _ if written.bytes().all(|byte| byte.is_ascii_digit()) => {
                Some(format!("{sign} {written}.0"))
            }
            Some(times) => Some(format!("{times} 1.0 {sign} {written}")),
            None => None,
        };
        let help = better.map(|better| {
            let old = Argument::code(format!("{sign} {written}"));
            message!("warn-truncated-help", old = old, new = Argument::code(better))
        });
        Diagnostic::warning(code, message!("warn-truncated"))
            .label(operator, message!("warn-truncated-label", operator = context.code(operator)))
            .help_if_any(help)
    });
}

/// The operator and the divisor of a truncating division whose result goes into the value by plain
/// arithmetic. One within an index or an argument has a reason to be whole.
fn lossy_division<'v>(context: &Context<'_>, value: &'v Value) -> Option<(ByteSpan, &'v Value)> {
    let ValueKind::Chain(first, steps) = &value.kind else { return None };
    for (index, step) in steps.iter().enumerate().rev() {
        match step {
            Step::Binary { operator: Operator::Quotient, span, .. }
            | Step::Builtin { builtin: Builtin::FloorQuotient, span, .. } => {
                let divisor = &step.operands()[0];
                let dividend = Term { first, steps: &steps[..index] };
                let is_lossy = also_divides_floats(context, *span) && !is_exact(dividend, divisor);
                return is_lossy.then_some((*span, divisor));
            }
            Step::Unary { operator: Operator::IntToFloat | Operator::Negate, .. } => {}
            Step::Binary {
                operator: Operator::Add | Operator::Subtract | Operator::Multiply | Operator::Divide,
                right,
                ..
            } => {
                if let Some(found) = lossy_division(context, right) {
                    return Some(found);
                }
            }
            _ => return None,
        }
    }
    None
}

fn also_divides_floats(context: &Context<'_>, operator: ByteSpan) -> bool {
    let rule = context.rules.infix(context.text(operator));
    rule.and_then(|it| it.meaning(&[Scalar::Float, Scalar::Float])) == Some(Meaning::Divide)
}

/// Whether the constants show that there is no fraction to lose, or no result at all.
fn is_exact(dividend: Term<'_>, divisor: &Value) -> bool {
    match (dividend.constant(), Term::of(divisor).constant()) {
        (_, Some(Constant::Int(-1..=1))) => true,
        (Some(Constant::Int(whole)), Some(Constant::Int(part))) => whole % part == 0,
        _ => false,
    }
}

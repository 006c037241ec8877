//! `zero-product`: a loop that only multiplies a variable which starts at zero.

use polyc_ir::Operator;
use polyc_messages::message;

use crate::check::typed::{Step, ValueKind};
use crate::warnings::context::Context;
use crate::warnings::findings::{Findings, Subject};
use crate::warnings::flow::Entry;
use crate::warnings::term::{Term, number};
use crate::{Code, Diagnostic};

pub(in crate::warnings) fn check(
    context: &Context<'_>,
    findings: &mut Findings<'_>,
    entry: &Entry<'_, '_>,
) {
    for write in entry.summary.writes.iter().filter(|write| write.only_updates) {
        let Some((assignment, next)) = entry.only_assignment(write.variable) else { continue };
        let multiplies =
            |step: &Step| matches!(step, Step::Binary { operator: Operator::Multiply, .. });
        let ValueKind::Assign(parts) = &assignment.kind else { continue };
        let place = &parts.0;
        let is_factor = |factor| Term::of(factor).is_variable(place.slot);
        let is_product = !next.steps.is_empty()
            && next.steps.iter().all(multiplies)
            && (is_factor(next.first) || next.steps.iter().flat_map(Step::operands).any(is_factor));
        if !is_product {
            continue;
        }
        let is_zero = entry.start_of(write.variable).and_then(number) == Some(0.0)
            || (entry.is_unset(write.variable) && !context.unset_reads_fail());
        if is_zero && findings.blame(Subject::Variable(write.variable)) {
            findings.add(Code::ZeroProduct, |code| {
                let name = context.code(place.span);
                Diagnostic::warning(code, message!("warn-zero-product", name = name.clone()))
                    .label(assignment.span, message!("warn-zero-product-label"))
                    .help(message!("warn-zero-product-help", name = name))
            });
        }
    }
}

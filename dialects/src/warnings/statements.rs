//! Shows each statement to the warnings that need to know nothing of the values at that point.

use polyc_ir::FunctionId;

use super::context::Context;
use super::findings::Findings;
use super::kinds::{
    constant_condition, empty_body, ignored_result, self_assignment, truncated_division,
    unreachable_code,
};
use super::survey::Survey;
use crate::check::typed::{PostTest, Statement, ValueKind};

pub(super) fn check(context: &Context<'_>, survey: &Survey<'_>, findings: &mut Findings<'_>) {
    for (function, body) in context.bodies() {
        visit_block(context, survey, findings, function, &body.block.statements);
    }
}

fn visit_block(
    context: &Context<'_>,
    survey: &Survey<'_>,
    findings: &mut Findings<'_>,
    function: FunctionId,
    statements: &[Statement],
) {
    let reachable = unreachable_code::check_block(context, findings, statements);
    let mut previous = None;
    for statement in reachable {
        match statement {
            Statement::Evaluate(value) => match &value.kind {
                ValueKind::Assign(assignment) => {
                    self_assignment::check(context, findings, function, value, previous);
                    truncated_division::check(context, findings, &assignment.1);
                }
                _ => ignored_result::check_value(context, findings, function, value),
            },
            Statement::Perform(call) => ignored_result::check_call(context, survey, findings, call),
            Statement::Return(Some(value), _) => {
                truncated_division::check(context, findings, value)
            }
            Statement::If { branches, otherwise } => {
                unreachable_code::check_branches(context, findings, branches);
                empty_body::check_if(context, findings, branches, otherwise);
                for (condition, body) in branches {
                    constant_condition::check(context, findings, function, condition);
                    visit_block(context, survey, findings, function, &body.statements);
                }
                visit_block(context, survey, findings, function, &otherwise.statements);
            }
            Statement::Loop(repeated) => {
                if let Some(PostTest::While(test) | PostTest::Until(test)) = &repeated.post_test {
                    constant_condition::check(context, findings, function, test);
                }
                if let Some(test) = &repeated.condition {
                    constant_condition::check(context, findings, function, test);
                }
                empty_body::check_loop(context, findings, repeated);
                unreachable_code::check_repeats(context, survey, findings, repeated);
                visit_block(context, survey, findings, function, &repeated.body.statements);
                visit_block(context, survey, findings, function, &repeated.advance);
            }
            Statement::Breakable { body, .. } => {
                visit_block(context, survey, findings, function, &body.statements);
            }
            _ => {}
        }
        previous = Some(statement);
    }
}

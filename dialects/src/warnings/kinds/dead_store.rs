//! `unused-value`: a *dead store*, whose value is replaced or left behind before anything reads it.
//!
//! Only the plainest are found: where the next store is in the same basic block, and where no read
//! follows in the text and no loop leads back to one.

use polyc_messages::message;

use crate::check::origins::{Origin, Role};
use crate::warnings::context::Context;
use crate::warnings::findings::{Findings, Subject};
use crate::warnings::survey::Survey;
use crate::{ByteSpan, Code, Diagnostic};

pub(in crate::warnings) fn check(
    context: &Context<'_>,
    survey: &Survey<'_>,
    findings: &mut Findings<'_>,
) {
    for &(variable, store, next) in &survey.overwritten {
        let Some(origin) = context.about(variable).origin else { continue };
        if store.is_computed
            && !context.may_have_alias(store.function, variable)
            && findings.blame(Subject::Variable(variable))
        {
            findings.add(Code::UnusedValue, |code| {
                let name = context.code(origin.name);
                Diagnostic::warning(code, message!("warn-unused-value", name = name))
                    .at(store.span)
                    .label(next, message!("warn-overwritten-label"))
                    .help(message!("warn-overwritten-help"))
            });
        }
    }

    for (variable, origin) in context.declared_variables() {
        let usage = survey.usage(variable);
        let Some(store) = usage.unread_store.filter(|store| !store.is_in_loop) else { continue };
        let about = context.about(variable);
        let may_be_read_later = !about.has_only_visible_uses()
            || about.is_external()
            || origin.role == Role::Result
            || (about.is_global && (usage.is_read_by_function || store.function != context.main));
        if may_be_read_later || usage.reads == 0 || findings.is_blamed(Subject::Variable(variable))
        {
            continue;
        }
        if origin.role == Role::Parameter {
            report_parameter(context, findings, origin, store.span);
        } else if store.is_computed {
            findings.add(Code::UnusedValue, |code| {
                let name = context.code(origin.name);
                Diagnostic::warning(code, message!("warn-unused-value", name = name.clone()))
                    .label(store.span, message!("warn-last-store-label", name = name.clone()))
                    .help(message!("warn-unread-help", name = name))
            });
        }
    }
}

/// A function that sets its parameters, as if its caller could see that, is told so once.
pub(super) fn report_parameter(
    context: &Context<'_>,
    findings: &mut Findings<'_>,
    parameter: &Origin,
    write: ByteSpan,
) {
    let Some(function) = parameter.variable.0 else { return };
    if findings.blame(Subject::Place(context.function_name(function))) {
        findings.add(Code::UnusedValue, |code| {
            let name = context.code(parameter.name);
            Diagnostic::warning(code, message!("warn-unused-value", name = name.clone()))
                .at(write)
                .label(parameter.name, message!("warn-parameter-copy-label", name = name))
                .help(message!("warn-parameter-copy-help"))
        });
    }
}

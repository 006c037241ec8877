//! `hidden-global`: a variable that hides one further out, where the program shows that the two were
//! meant to be one. Using a name again is no slip in itself.

use polyc_messages::message;

use super::unset_variable::is_never_set;
use crate::check::origins::Role;
use crate::syntax::StatementKind;
use crate::warnings::context::Context;
use crate::warnings::findings::{Findings, Subject};
use crate::warnings::survey::Survey;
use crate::warnings::written;
use crate::{Code, Diagnostic};

pub(in crate::warnings) fn check(
    context: &Context<'_>,
    survey: &Survey<'_>,
    findings: &mut Findings<'_>,
) {
    for (inner, origin) in context.declared_variables() {
        let Some(outer) = origin.hides.map(|hidden| context.id_of_owned(hidden)) else { continue };
        let Some(outer_origin) = context.about(outer).origin else { continue };
        if origin.role != Role::Variable || !context.about(inner).has_only_visible_uses() {
            continue;
        }
        let of_inner = survey.usage(inner);
        let of_outer = survey.usage(outer);
        let is_write_lost = of_inner.is_written()
            && of_outer.reads > 0
            && (of_inner.reads == 0 || is_never_set(context, survey, outer));
        let is_read_empty = of_inner.reads > 0 && !of_inner.is_written() && of_outer.is_written();
        if !is_write_lost && !is_read_empty {
            continue;
        }
        // `run` should tell of a read that fails, so that is left to `unset-variable`, which also
        // points at the hidden variable.
        let is_read = of_inner.reads + of_inner.updates > 0;
        let fails = context.unset_reads_fail() && is_read && is_never_set(context, survey, inner);
        findings.blame(Subject::Variable(outer));
        if fails {
            continue;
        }
        findings.blame(Subject::Variable(inner));
        if let Some(function) = origin.variable.0 {
            findings.blame(Subject::Place(context.function_name(function)));
        }
        findings.add(Code::HiddenGlobal, |code| {
            let name = context.code(origin.name);
            let mut warning =
                Diagnostic::warning(code, message!("warn-hidden", name = name.clone()))
                    .label(origin.name, message!("warn-hidden-inner-label", name = name.clone()))
                    .label(
                        outer_origin.name,
                        message!("warn-hidden-outer-label", name = name.clone()),
                    );
            if of_inner.first_write == Some(origin.name) {
                // In some languages it is the assignment itself that makes the variable.
                let statement = written::statement_at(context.tree, origin.name);
                if statement.is_some_and(|it| matches!(it.kind, StatementKind::Declare(_))) {
                    return warning.help(message!("warn-hidden-declared-help", name = name));
                }
                return warning.help(message!("warn-hidden-assigned-help", name = name));
            }
            if let Some(write) = of_inner.first_write {
                warning = warning.label(write, message!("warn-hidden-write-label"));
            }
            warning.help(message!("warn-hidden-help", name = name))
        });
    }
}

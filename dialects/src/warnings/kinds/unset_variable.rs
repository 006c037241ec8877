//! `unset-variable` and `implicit-zero`: a read of a variable that certainly has not been given a value.
//!
//! Where that stops the program, every such read is a slip. Where variables start at zero, a correct
//! program may count on that, for a sum, a counter or a flag. So those uses get no warning.

use polyc_ir::FunctionId;
use polyc_messages::message;

use crate::check::origins::{Origin, Role};
use crate::suggest::closest;
use crate::warnings::context::{Context, VariableId};
use crate::warnings::findings::{Findings, Subject};
use crate::warnings::survey::Survey;
use crate::{ByteSpan, Code, Diagnostic};

pub(in crate::warnings) struct Read {
    pub(in crate::warnings) variable: VariableId,
    pub(in crate::warnings) span: ByteSpan,
    pub(in crate::warnings) function: FunctionId,
    pub(in crate::warnings) is_in_loop_test: bool,
}

/// Whether nothing in the whole program can give a variable its first value.
pub(in crate::warnings) fn is_never_set(
    context: &Context<'_>,
    survey: &Survey<'_>,
    variable: VariableId,
) -> bool {
    let usage = survey.usage(variable);
    if usage.sets > 0 || (usage.updates > 0 && !context.unset_reads_fail()) {
        return false;
    }
    let about = context.about(variable);
    about.origin.is_some_and(|origin| origin.role != Role::Parameter)
        && about.has_only_visible_uses()
        && !about.is_external()
}

pub(in crate::warnings) fn check(
    context: &Context<'_>,
    survey: &Survey<'_>,
    findings: &mut Findings<'_>,
    read: Read,
) {
    let Some(origin) = context.about(read.variable).origin else { return };
    let usage = survey.usage(read.variable);
    let fails = context.unset_reads_fail();
    let code = if fails { Code::UnsetVariable } else { Code::ImplicitZero };
    let name = || context.code(origin.name);

    if origin.role == Role::Result {
        let is_only_exit = read.span == context.checked.bodies[read.function.index()].end
            && survey.result_counts[read.function.index()] == 1;
        if is_only_exit && !usage.is_written() {
            findings.blame(Subject::Place(context.function_name(read.function)));
            findings.add(code, |code| {
                let function = context.code(context.function_name(read.function));
                Diagnostic::warning(code, message!("warn-no-result", name = function))
                    .at(origin.name)
                    .help(message!("warn-no-result-help", name = name()))
            });
        }
        return;
    }
    let may_count_on_zero = usage.updates > 0 || (read.is_in_loop_test && usage.is_written());
    if (!fails && may_count_on_zero) || !findings.blame(Subject::Variable(read.variable)) {
        return;
    }
    // Where a variable needs no declaration, a misspelt name makes a new one.
    let mut meant = None;
    if read.span.start() == origin.name.start()
        && !usage.is_written()
        && findings.has_room_for(code)
        && let Some((variable, name)) = similar_variable(context, survey, origin)
    {
        findings.blame(Subject::Variable(variable));
        meant = Some(name);
    }
    findings.add(code, |code| {
        let message = if usage.is_written() {
            message!("warn-unset", name = name())
        } else {
            message!("warn-never-set", name = name())
        };
        let label =
            if fails { message!("warn-unset-label") } else { message!("warn-implicit-zero-label") };
        let mut warning = Diagnostic::warning(code, message).label(read.span, label).suggest(meant);
        if let Some(hidden) = origin.hides
            && let Some(outer) = context.about(context.id_of_owned(hidden)).origin
        {
            warning = warning
                .label(outer.name, message!("warn-hidden-outer-label", name = name()))
                .help(message!("warn-hidden-help", name = name()));
        }
        warning.help(if usage.updates > 0 && usage.sets == 0 {
            message!("warn-unset-update-help", name = name())
        } else {
            message!("warn-unset-help", name = name())
        })
    });
}

/// A variable of the same function that does get a value, and has almost the same name.
fn similar_variable<'a>(
    context: &Context<'a>,
    survey: &Survey<'_>,
    origin: &Origin,
) -> Option<(VariableId, &'a str)> {
    let mut candidates = Vec::new();
    for (variable, other) in context.declared_variables() {
        if other.variable.0 == origin.variable.0 && survey.usage(variable).is_written() {
            candidates.push((variable, context.text(other.name)));
        }
    }
    let similar = closest(context.text(origin.name), candidates.iter().map(|(_, name)| *name))?;
    candidates.into_iter().find(|(_, name)| *name == similar)
}

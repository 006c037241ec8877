//! `unused-variable`: a variable whose value nothing ever uses. In a circuit, that is a wire that goes
//! nowhere. A read that only goes into its own next value, as in `sum = sum + n`, is no use.

use polyc_messages::{Argument, Message, message};

use super::dead_store;
use crate::check::origins::{Origin, Role};
use crate::syntax::StatementKind;
use crate::warnings::context::Context;
use crate::warnings::findings::{Findings, Subject};
use crate::warnings::survey::Survey;
use crate::warnings::written;
use crate::{ByteSpan, Code, Diagnostic};

pub(in crate::warnings) fn check(
    context: &Context<'_>,
    survey: &Survey<'_>,
    findings: &mut Findings<'_>,
) {
    for (variable, origin) in context.declared_variables() {
        let usage = survey.usage(variable);
        if usage.reads > 0 || usage.is_sink || origin.role == Role::Result {
            continue;
        }
        let about = context.about(variable);
        let is_seen_from_outside = about.is_external() || !about.has_only_visible_uses();
        if about.is_captured
            || (is_seen_from_outside && usage.is_written())
            || (usage.is_written()
                && origin.variable.0.is_some_and(|it| findings.has_told_of(context, it)))
            || !findings.blame(Subject::Variable(variable))
        {
            continue;
        }
        if let (Role::Parameter, Some(write)) = (origin.role, usage.first_write) {
            dead_store::report_parameter(context, findings, origin, write);
            continue;
        }
        findings.add(Code::UnusedVariable, |code| {
            let name = context.code(origin.name);
            if let Some(write) = usage.first_write {
                return Diagnostic::warning(code, message!("warn-unread", name = name.clone()))
                    .at(write)
                    .help(message!("warn-unread-help", name = name));
            }
            let help = match origin.role {
                Role::Parameter => message!("warn-unused-parameter-help"),
                _ => two_words(context, origin).unwrap_or_else(|| message!("warn-unused-help")),
            };
            Diagnostic::warning(code, message!("warn-unused", name = name))
                .at(origin.name)
                .help(help)
        });
    }
}

/// Where statements need no separator, `var int high score = 50` declares `high` and sets `score`.
fn two_words(context: &Context<'_>, origin: &Origin) -> Option<Message> {
    let end = origin.name.end();
    if !context.source[end..].starts_with(' ') {
        return None;
    }
    let next = written::statement_at(context.tree, ByteSpan::new(end + 1, end + 1))?;
    if next.span.start() != end + 1 || !matches!(next.kind, StatementKind::Evaluate(_)) {
        return None;
    }
    let second = context.text(next.keyword);
    let joined = Argument::code(format!("{}{second}", context.text(origin.name)));
    let written = context.code(origin.name.to(next.keyword));
    Some(message!("warn-two-words-help", written = written, joined = joined))
}

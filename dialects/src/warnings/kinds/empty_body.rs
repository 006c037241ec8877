//! `empty-body`: a loop or an `if` that ends at a stray `;`, so that what follows is not part of it.

use polyc_messages::message;

use crate::check::typed::{Block, Loop, Value};
use crate::syntax::{self, StatementKind};
use crate::warnings::context::Context;
use crate::warnings::findings::{Findings, Subject};
use crate::warnings::term::Term;
use crate::warnings::written;
use crate::{ByteSpan, Code, Diagnostic};

pub(in crate::warnings) fn check_loop(
    context: &Context<'_>,
    findings: &mut Findings<'_>,
    repeated: &Loop,
) {
    // In `while (next() > 0);`, the condition does all the work.
    if repeated.body.statements.is_empty()
        && repeated.condition.as_ref().is_none_or(|it| Term::of(it).only_computes())
    {
        report(context, findings, repeated.keyword);
    }
}

pub(in crate::warnings) fn check_if(
    context: &Context<'_>,
    findings: &mut Findings<'_>,
    branches: &[(Value, Block)],
    otherwise: &Block,
) {
    if let Some((condition, body)) = branches.last()
        && body.statements.is_empty()
        && otherwise.statements.is_empty()
    {
        report(context, findings, condition.span);
    }
}

fn report(context: &Context<'_>, findings: &mut Findings<'_>, within: ByteSpan) {
    if let Some(statement) = written::statement_at(context.tree, within)
        && let Some(semicolon) = stray_semicolon(context, statement)
        && findings.blame(Subject::Place(statement.keyword))
    {
        findings.add(Code::EmptyBody, |code| {
            let message = message!("warn-empty-body", keyword = context.code(statement.keyword));
            Diagnostic::warning(code, message)
                .label(semicolon, message!("warn-empty-body-label"))
                .help(message!("warn-empty-body-help"))
        });
    }
}

/// The `;` that stands where the statement's body should. A grammar may take it as the body, or as
/// the separator after an empty one.
pub(super) fn stray_semicolon(
    context: &Context<'_>,
    statement: &syntax::Statement,
) -> Option<ByteSpan> {
    let body = match &statement.kind {
        StatementKind::While(branch) | StatementKind::Times(branch) => &branch.body,
        StatementKind::Counted(counted) => &counted.body,
        StatementKind::If { branches, otherwise: None } => &branches.last()?.body,
        _ => return None,
    };
    let rest = context.source[body.span.start()..].trim_start();
    let start = context.source.len() - rest.len();
    (body.statements.is_empty() && rest.starts_with(';')).then(|| ByteSpan::new(start, start + 1))
}

//! `unreachable-code`: statements after a jump, a branch that an earlier one leaves nothing for, and a
//! loop that ends before its first pass or its second.
//!
//! A branch that is ruled out by the program's own data, as in `age = 20; if (age < 18)`, gets no
//! warning. Its author is going to try other values.

use polyc_ir::Builtin;
use polyc_messages::message;

use crate::check::typed::{Block, Call, Callee, Loop, PostTest, Statement, Value};
use crate::syntax::StatementKind;
use crate::warnings::bound::Bound;
use crate::warnings::context::Context;
use crate::warnings::findings::{Findings, Subject};
use crate::warnings::flow::Entry;
use crate::warnings::survey::Survey;
use crate::warnings::term::Term;
use crate::warnings::written;
use crate::{ByteSpan, Code, Diagnostic};

/// A branch is held against no more of those before it, so that a long chain stays linear.
const MOST_BRANCHES_COMPARED: usize = 8;

/// Gives the statements of a block up to the first that never lets the next one run.
pub(in crate::warnings) fn check_block<'s>(
    context: &Context<'_>,
    findings: &mut Findings<'_>,
    statements: &'s [Statement],
) -> &'s [Statement] {
    let leaves = |statement: &Statement| {
        !statement.completes()
            || matches!(
                statement,
                Statement::Perform(Call { callee: Callee::Builtin(Builtin::Halt), .. })
            )
    };
    let Some(position) = statements.iter().position(leaves) else { return statements };
    let (reachable, dead) = statements.split_at(position + 1);
    let last = &statements[position];
    let is_plain_jump =
        !matches!(last, Statement::If { .. } | Statement::Loop(_) | Statement::Breakable { .. });
    // A spare `break` or a last `return` is a precaution, and some languages demand one.
    let is_precaution = match dead {
        [] | [Statement::Break(_)] => true,
        [Statement::Return(value, _)] => !is_plain_jump || value.is_none(),
        _ => false,
    };
    if !is_precaution
        && let Some(cause) = span_of(last)
        && !findings.is_blamed(Subject::Place(cause))
        && let Some(cause) = written::statement_at(context.tree, cause)
        && let Some(first) =
            span_of(&dead[0]).and_then(|it| written::statement_at(context.tree, it))
        && first.span.start() >= cause.span.end()
    {
        findings.add(Code::UnreachableCode, |code| {
            let label = match last {
                Statement::Loop(_) => message!("warn-unreachable-loop-label"),
                _ if is_plain_jump => message!("warn-unreachable-jump-label"),
                _ => message!("warn-unreachable-branches-label"),
            };
            Diagnostic::warning(code, message!("warn-unreachable"))
                .at(first_line(context, first.span))
                .label(cause.keyword, label)
                .help(message!("warn-unreachable-help"))
        });
    }
    reachable
}

/// A place within the statement, if it has one.
fn span_of(statement: &Statement) -> Option<ByteSpan> {
    match statement {
        Statement::Evaluate(value) => Some(value.span),
        Statement::Perform(call) => Some(call.span),
        Statement::If { branches, .. } => branches.first().map(|(condition, _)| condition.span),
        Statement::Loop(repeated) => Some(repeated.keyword),
        Statement::Breakable { body, .. } => span_of(body.statements.first()?),
        Statement::Zero(_, span)
        | Statement::Break(span)
        | Statement::Continue(span)
        | Statement::Return(_, span)
        | Statement::Print { span, .. } => Some(*span),
        Statement::Read(place) => Some(place.span),
    }
}

fn first_line(context: &Context<'_>, span: ByteSpan) -> ByteSpan {
    let line = context.text(span).lines().next().unwrap_or_default().trim_end();
    ByteSpan::new(span.start(), span.start() + line.len())
}

/// In `if (n > 5) … else if (n > 9) …`, the second branch can never run.
pub(in crate::warnings) fn check_branches(
    context: &Context<'_>,
    findings: &mut Findings<'_>,
    branches: &[(Value, Block)],
) {
    if branches.len() < 2 {
        return;
    }
    let mut earlier: Vec<(Bound, ByteSpan)> = Vec::new();
    for (condition, _) in branches {
        let Some(bound) = Bound::of(Term::of(condition)) else {
            if !Term::of(condition).only_computes() {
                earlier.clear();
            }
            continue;
        };
        let mut recent = earlier.iter().rev().take(MOST_BRANCHES_COMPARED);
        if let Some(&(_, wider)) = recent.find(|(it, _)| it.never_with(bound, [false, true])) {
            // The chain is in the wrong order, and that is one slip.
            return findings.add(Code::UnreachableCode, |code| {
                Diagnostic::warning(code, message!("warn-shadowed-branch"))
                    .label(condition.span, message!("warn-shadowed-branch-label"))
                    .label(wider, message!("warn-shadowed-branch-earlier-label"))
                    .help(message!("warn-shadowed-branch-help", condition = context.code(wider)))
            });
        }
        earlier.push((bound, condition.span));
    }
}

/// A loop with a test whose every path leaves it on the first pass, as a search does that has
/// `else return false` inside.
pub(in crate::warnings) fn check_repeats(
    context: &Context<'_>,
    survey: &Survey<'_>,
    findings: &mut Findings<'_>,
    repeated: &Loop,
) {
    if repeated.body.completes || survey.of_loop(repeated.keyword).has_continue {
        return;
    }
    let test = match &repeated.post_test {
        Some(PostTest::While(test) | PostTest::Until(test)) => Some(test),
        None => repeated.condition.as_ref(),
    };
    // If something follows the jump, that has a warning of its own.
    if test.is_some_and(|test| Term::of(test).constant().is_none())
        && let Some((last, others)) = repeated.body.statements.split_last()
        && others.iter().all(Statement::completes)
        && !matches!(last, Statement::Loop(_))
        && let Some(exit) = span_of(last).and_then(|it| written::statement_at(context.tree, it))
        && findings.blame(Subject::Place(repeated.keyword))
    {
        findings.add(Code::UnreachableCode, |code| {
            Diagnostic::warning(code, message!("warn-one-pass"))
                .at(repeated.keyword)
                .label(exit.keyword, message!("warn-one-pass-label"))
                .help(message!("warn-one-pass-help"))
        });
    }
}

/// A loop whose first test fails. That is a slip if the loop counts away from its limit, or if the
/// limit is written out, and so is not a matter of the data.
pub(in crate::warnings) fn check_loop(
    context: &Context<'_>,
    findings: &mut Findings<'_>,
    entry: &Entry<'_, '_>,
) {
    let (Some(counter), Some(test)) = (entry.counter, entry.test) else { return };
    if counter.moves_away() || counter.has_written_limit {
        report_no_pass(context, findings, entry.repeated.keyword, test.condition.span);
    }
}

/// A branch whose condition is false. Where a counter keeps its last value, the checker puts such a
/// branch around a loop like `for i := 9 to 1`.
pub(in crate::warnings) fn check_counted(
    context: &Context<'_>,
    findings: &mut Findings<'_>,
    condition: &Value,
    body: &Block,
) {
    if let [_, Statement::Loop(repeated)] = &body.statements[..]
        && repeated.keyword.start() < condition.span.start()
        && Term::of(condition).constant().is_some()
    {
        report_no_pass(context, findings, repeated.keyword, condition.span);
    }
}

fn report_no_pass(
    context: &Context<'_>,
    findings: &mut Findings<'_>,
    keyword: ByteSpan,
    test: ByteSpan,
) {
    let Some(statement) = written::statement_at(context.tree, keyword) else { return };
    let (span, label, help) = match &statement.kind {
        StatementKind::Counted(counted) => (
            counted.start.span.to(counted.limit.span),
            message!("warn-no-pass-range-label"),
            message!("warn-no-pass-range-help"),
        ),
        StatementKind::Times(_) => return,
        _ => (test, message!("warn-no-pass-label"), message!("warn-no-pass-help")),
    };
    findings.blame(Subject::Place(keyword));
    findings.add(Code::UnreachableCode, |code| {
        Diagnostic::warning(code, message!("warn-no-pass")).label(span, label).help(help)
    });
}

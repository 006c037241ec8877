//! `endless-loop`: a loop whose test can never end it, and that has no other way out.

use polyc_ir::Operator;
use polyc_messages::{Argument, Message, message};

use super::{constant_condition, empty_body};
use crate::check::typed::{Place, Value};
use crate::rules::Meaning;
use crate::syntax::{self, ExpressionKind, Literal, StatementKind};
use crate::warnings::context::Context;
use crate::warnings::findings::{Findings, Subject};
use crate::warnings::flow::{Counter, Entry, Position, Test};
use crate::warnings::term::{Term, truth};
use crate::warnings::written;
use crate::{ByteSpan, Code, Diagnostic};

/// A message lists no more of a condition's variables than this.
const MOST_NAMES: usize = 3;

#[derive(Clone, Copy)]
enum Reason<'a> {
    /// The condition is the same whatever the variables hold, or there is none.
    AlwaysHolds,
    /// Nothing in the loop changes what the condition reads.
    Invariant,
    MovesAway(Counter<'a>),
    /// The loop waits for a value that its counter never has.
    Misses(Counter<'a>),
}

/// Tells whether the loop is certain to start and never to finish.
pub(in crate::warnings) fn check(
    context: &Context<'_>,
    findings: &mut Findings<'_>,
    entry: &Entry<'_, '_>,
) -> bool {
    let Some((reason, is_certain)) = reason(entry) else { return false };
    let keyword = entry.repeated.keyword;
    let Some(statement) = written::statement_at(context.tree, keyword) else { return false };
    let has_own_test = written::loop_condition(statement).is_some();
    if entry.test.is_some() && !has_own_test {
        return false;
    }
    let limit = entry.test.and_then(|test| limit_for_condition(statement, test));
    // A program may well serve its user for as long as there is input.
    if matches!(reason, Reason::AlwaysHolds)
        && entry.summary.effects.reads_input
        && entry.test.is_none_or(|test| Term::of(test.condition).constant().is_some())
        && limit.is_none()
    {
        return is_certain;
    }

    findings.blame(Subject::Place(keyword));
    if let Some(test) = entry.test {
        findings.blame(Subject::Place(test.condition.span));
        Term::of(test.condition).for_each_read(&mut |place| {
            findings.blame(Subject::Variable(entry.id(place)));
        });
    }
    findings.add(Code::EndlessLoop, |code| {
        let message =
            if is_certain { message!("warn-endless") } else { message!("warn-endless-once") };
        let warning = Diagnostic::warning(code, message);
        match (entry.test, limit) {
            (None, _) => warning.at(keyword).help(message!("warn-endless-constant-help")),
            (Some(_), Some((counter, limit))) => explain_limit(context, warning, counter, limit),
            (Some(test), None) => explain(context, warning, statement, test, reason),
        }
    });
    is_certain
}

/// A loop whose test lets it go on at the end of every pass, as one does that has `i = 1` in place of
/// `i = i + 1`.
pub(in crate::warnings) fn check_reset(
    context: &Context<'_>,
    findings: &mut Findings<'_>,
    keyword: ByteSpan,
    test: &Value,
) {
    if Term::of(test).constant().is_none()
        && written::statement_at(context.tree, keyword).and_then(written::loop_condition).is_some()
        && findings.blame(Subject::Place(keyword))
    {
        findings.add(Code::EndlessLoop, |code| {
            let names = Argument::all_of(names_in(context, test).into_iter().map(Argument::code));
            Diagnostic::warning(code, message!("warn-endless-started"))
                .label(test.span, message!("warn-endless-reset-label"))
                .help(message!("warn-endless-reset-help", names = names))
        });
    }
}

/// Why the loop cannot finish once it repeats, and whether it is certain to repeat.
fn reason<'a>(entry: &Entry<'_, 'a>) -> Option<(Reason<'a>, bool)> {
    let has_other_exit =
        entry.summary.has_exit() && entry.test.is_none_or(|test| test.position != Position::Middle);
    if has_other_exit {
        return None;
    }
    let Some(test) = entry.test else { return Some((Reason::AlwaysHolds, true)) };
    let condition = Term::of(test.condition);
    if let Some(counter) = entry.counter {
        let is_certain = counter.never_fails_test()
            || (test.position == Position::Top && entry.is_entered == Some(true));
        if counter.moves_away() {
            return (is_certain || !counter.fails_first_test())
                .then_some((Reason::MovesAway(counter), is_certain));
        }
        return counter.never_fails_test().then_some((Reason::Misses(counter), true));
    }
    let fixed = condition.constant().and_then(truth);
    if let Some(holds) = fixed.or_else(|| constant_condition::verdict(condition)) {
        return (holds == test.goes_on_if).then_some((Reason::AlwaysHolds, true));
    }
    if !entry.is_invariant(condition) {
        return None;
    }
    match entry.value_of(condition).and_then(truth) {
        Some(holds) => (holds == test.goes_on_if).then_some((Reason::Invariant, true)),
        None => Some((Reason::Invariant, false)),
    }
}

fn explain(
    context: &Context<'_>,
    warning: Diagnostic,
    statement: &syntax::Statement,
    test: Test<'_>,
    reason: Reason<'_>,
) -> Diagnostic {
    let span = test.condition.span;
    if let Some(semicolon) = empty_body::stray_semicolon(context, statement) {
        return warning
            .label(span, message!("warn-endless-invariant-label"))
            .label(semicolon, message!("warn-empty-body-label"))
            .help(message!("warn-empty-body-help"));
    }
    match reason {
        Reason::AlwaysHolds => {
            let help = constant_condition::help(Term::of(test.condition));
            warning
                .label(span, constant_condition::always(test.goes_on_if))
                .help(help.unwrap_or_else(|| message!("warn-endless-constant-help")))
        }
        Reason::Invariant => {
            let names = names_in(context, test.condition);
            if names.is_empty() {
                return warning.label(span, message!("warn-endless-invariant-label"));
            }
            let names = Argument::any_of(names.into_iter().map(Argument::code));
            warning
                .label(span, message!("warn-endless-unchanged-label", names = names.clone()))
                .help(message!("warn-endless-unchanged-help", names = names))
        }
        Reason::MovesAway(counter) => {
            let name = context.code(counter.place.span);
            warning
                .label(span, message!("warn-endless-away-label", name = name.clone()))
                .label(counter.assignment, direction(context, &counter))
                .help(message!("warn-endless-away-help", name = name))
        }
        Reason::Misses(counter) => {
            let name = context.code(counter.place.span);
            warning
                .label(span, message!("warn-endless-misses-label", name = name.clone()))
                .label(counter.assignment, message!("warn-changed-here-label", name = name))
                .help(message!("warn-endless-misses-help"))
        }
    }
}

fn direction(context: &Context<'_>, counter: &Counter<'_>) -> Message {
    let name = context.code(counter.place.span);
    if counter.step > 0.0 {
        message!("warn-goes-up-label", name = name)
    } else {
        message!("warn-goes-down-label", name = name)
    }
}

fn names_in<'a>(context: &Context<'a>, condition: &Value) -> Vec<&'a str> {
    let mut names = Vec::new();
    Term::of(condition).for_each_read(&mut |place: &Place| {
        let name = context.text(place.span);
        if names.len() < MOST_NAMES && !names.contains(&name) {
            names.push(name);
        }
    });
    names
}

/// The counter and the number, if a `for` that takes a condition has been given a last value, as in
/// `for i = 1 to 10`.
fn limit_for_condition<'s>(
    statement: &'s syntax::Statement,
    test: Test<'_>,
) -> Option<(ByteSpan, &'s syntax::Expression)> {
    let StatementKind::For { counter, branch, .. } = &statement.kind else { return None };
    // To make a condition of a number, the checker compares it with a zero that has the number's span.
    let (_, operator, zero) = Term::of(test.condition).split()?;
    let is_number = operator == Operator::NotEqual && zero.span == branch.condition.span;
    is_number.then_some((counter.name, &branch.condition))
}

fn explain_limit(
    context: &Context<'_>,
    warning: Diagnostic,
    counter: ByteSpan,
    limit: &syntax::Expression,
) -> Diagnostic {
    let counter = context.text(counter);
    let last = context.text(limit.span);
    let spelling = |meaning| context.language.operator_for(meaning);
    let example = match (spelling(Meaning::LessOrEqual), spelling(Meaning::Less), &limit.kind) {
        (Some(up_to), ..) => Some(format!("{counter} {up_to} {last}")),
        (_, Some(below), ExpressionKind::Literal(Literal::Int(last))) => {
            Some(format!("{counter} {below} {}", i128::from(*last) + 1))
        }
        (_, Some(below), _) => Some(format!("{counter} {below} {last} + 1")),
        (None, None, _) => None,
    };
    let help = example.map(|example| {
        let example = Argument::code(example);
        message!("warn-endless-limit-help", last = Argument::code(last), example = example)
    });
    warning.label(limit.span, message!("warn-endless-limit-label")).help_if_any(help)
}

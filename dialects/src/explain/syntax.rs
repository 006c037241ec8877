//! Picks the most specific explanation of a syntax error.

use polyc_messages::message;

use super::expectation::Expectation;
use super::habits::{Habits, Site};
use super::missing::{self, is_inline_bracket, label_opening};
use super::refusal::{Refusal, error};
use super::trace::{Trace, trace};
use super::{characters, stopped, unclosed, words};
use crate::language::Language;
use crate::syntax::too_deep;
use crate::{ByteSpan, Code, Diagnostic};

/// Explains why the language's frontend refused `source`.
pub(crate) fn syntax_error(language: &Language, habits: Habits<'_>, source: &str) -> Diagnostic {
    match trace(language.grammar(), source) {
        Trace::Fails(failure) => explain(&Refusal::new(language, source, failure), habits),
        Trace::Stopped(stop) => stopped::explain(language, source, &stop),
        // Pest refuses a text that follows the grammar only for lack of stack, and in a compiled-in
        // grammar only nesting uses stack. A grammar loaded at run time never gets here.
        Trace::Matches => too_deep(ByteSpan::default()),
    }
}

/// The first explanation that fits is used, so the surest come first.
fn explain(refusal: &Refusal<'_>, habits: Habits<'_>) -> Diagnostic {
    nothing_there(refusal)
        .or_else(|| characters::explain(refusal.language, refusal.source, refusal.found.start()))
        .or_else(|| unclosed::comment(refusal))
        .or_else(|| unclosed::text(refusal))
        .or_else(|| missing::bracket(refusal))
        .or_else(|| habit(refusal, habits))
        .or_else(|| stray_character(refusal))
        .or_else(|| words::misspelt_keyword(refusal))
        .or_else(|| words::keyword_as_name(refusal))
        .or_else(|| missing::token(refusal))
        .unwrap_or_else(|| unexpected(refusal))
}

fn nothing_there(refusal: &Refusal<'_>) -> Option<Diagnostic> {
    if !refusal.is_at_end() || refusal.failure.previous.is_some() {
        return None;
    }
    let problem = if refusal.source.trim().is_empty() {
        message!("explain-empty-file")
    } else {
        message!("explain-only-comments")
    };
    let language = refusal.language.title();
    let help = message!("explain-program-starts", language = language, choices = refusal.choices());
    Some(error(problem).at(ByteSpan::default()).help(help))
}

fn habit(refusal: &Refusal<'_>, habits: Habits<'_>) -> Option<Diagnostic> {
    let site = Site {
        language: refusal.language,
        source: refusal.source,
        code: Code::Syntax,
        span: if refusal.is_at_end() { refusal.after_previous() } else { refusal.found },
        previous_end: refusal.after_previous().end(),
        expectations: &refusal.expectations,
    };
    let advice = habits.load().iter().find_map(|habit| habit.advise(&site))?;
    let problem = match advice.message {
        Some(own) => own,
        None => message!("explain-cannot-come-here", found = refusal.code(advice.span)),
    };
    Some(error(problem).at(advice.span).help(advice.help))
}

/// A character that starts no token of the language, such as a `$` in most.
fn stray_character(refusal: &Refusal<'_>) -> Option<Diagnostic> {
    let first = refusal.text(refusal.found).chars().next()?;
    if first.is_alphanumeric() || refusal.grammar.literals().any(|text| text.starts_with(first)) {
        return None;
    }
    let found = refusal.code(refusal.found);
    let language = refusal.language.title();
    let problem = message!("explain-stray-character", found = found, language = language);
    let label = message!("explain-expected", choices = refusal.choices());
    Some(error(problem).label(refusal.found, label))
}

/// The last resort says what was found and what was expected.
fn unexpected(refusal: &Refusal<'_>) -> Diagnostic {
    if refusal.is_at_end() {
        let label = message!("explain-expected-after", choices = refusal.choices());
        return error(message!("explain-stops-early")).label(refusal.after_previous(), label);
    }
    let found = refusal.found;
    let diagnostic = error(message!("explain-cannot-come-here", found = refusal.code(found)))
        .label(found, message!("explain-expected", choices = refusal.choices()));
    // Where a value is missing, as in `(1 + )`, the brackets are not at fault.
    if refusal.failure.wants_value() {
        return diagnostic;
    }

    let closer = refusal.failure.attempts.iter().find(|attempt| attempt.closes.is_some());
    let opening = closer.and_then(|closer| closer.closes);
    if matches!(refusal.text(found), ")" | "]" | "}") {
        let wanted = closer.and_then(|closer| closer.only_spelling(refusal.grammar));
        if wanted.is_some_and(is_inline_bracket) {
            return label_opening(refusal, diagnostic, opening);
        }
        if is_between_statements(refusal) {
            return diagnostic
                .help(message!("explain-nothing-open", bracket = refusal.code(found)));
        }
    } else if refusal.is_keyword(found) {
        return label_opening(refusal, diagnostic, opening);
    }
    diagnostic
}

fn is_between_statements(refusal: &Refusal<'_>) -> bool {
    refusal.failure.wants_statement()
        || refusal.expectations.contains(&Expectation::EndOfProgram)
        || refusal.expectations.contains(&Expectation::Token(";"))
}

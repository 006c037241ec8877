//! The syntax errors that can be recognised on sight, and what to say when nothing else is known.

use polyc_messages::message;

use super::expectation::Expectation;
use super::habits::{Habit, Site};
use super::refusal::{Refusal, error};
use super::tokens::is_line_end;
use super::{characters, unclosed};
use crate::grammar::Kind;
use crate::{ByteSpan, Code, Diagnostic};

/// A slip of a known kind. Its `fix`, if it has one, has not been tried yet.
pub(crate) struct Recognised {
    pub(crate) diagnostic: Diagnostic,
    pub(crate) sign: Sign,
}

/// What a slip was recognised by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sign {
    /// The file as a whole is no program, so more errors would only be noise.
    File,
    /// A character that is plainly wrong.
    Character,
    /// A comment that has no end.
    Comment,
    /// A quote that has no partner.
    Quote,
    /// A habit, which is a good guess but no more.
    Habit,
}

/// The first explanation that fits is used, so the surest come first.
pub(crate) fn recognise(refusal: &Refusal<'_>, habits: &[Habit]) -> Option<Recognised> {
    let by = |sign| move |diagnostic| Recognised { diagnostic, sign };
    let odd_character =
        || characters::explain(refusal.language, refusal.source, refusal.found.start());
    (nothing_there(refusal).map(by(Sign::File)))
        .or_else(|| odd_character().map(by(Sign::Character)))
        .or_else(|| unclosed::comment(refusal).map(by(Sign::Comment)))
        .or_else(|| unclosed::text(refusal).map(by(Sign::Quote)))
        .or_else(|| habit(refusal, habits))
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

fn habit(refusal: &Refusal<'_>, habits: &[Habit]) -> Option<Recognised> {
    let site = Site {
        language: refusal.language,
        source: refusal.source,
        code: Code::Syntax,
        span: if refusal.is_at_end() { refusal.after_previous() } else { refusal.found },
        previous_end: refusal.after_previous().end(),
        expectations: &refusal.expectations,
    };
    let advice = habits.iter().find_map(|habit| habit.advise(&site))?;
    let problem = match advice.message {
        Some(own) => own,
        None => message!("explain-cannot-come-here", found = refusal.code(advice.span)),
    };
    let mut diagnostic = error(problem).at(advice.span).help(advice.help);
    diagnostic.set_fix(advice.fix);
    let sign = if advice.is_about_file { Sign::File } else { Sign::Habit };
    Some(Recognised { diagnostic, sign })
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
pub(crate) fn unexpected(refusal: &Refusal<'_>) -> Diagnostic {
    let found = refusal.found;
    if refusal.is_at_end() || is_line_end(refusal.text(found)) {
        let problem = if refusal.is_at_end() {
            message!("explain-stops-early")
        } else {
            message!("explain-line-stops-early")
        };
        let label = message!("explain-expected-after", choices = refusal.choices());
        return error(problem).label(refusal.after_previous(), label);
    }
    if let Some(diagnostic) = stray_character(refusal) {
        return diagnostic;
    }
    let diagnostic = error(message!("explain-cannot-come-here", found = refusal.code(found)))
        .label(found, message!("explain-expected", choices = refusal.choices()));
    // Where a value is missing, as in `(1 + )`, the brackets are not at fault.
    if refusal.failure.wants_value() {
        if starts_a_statement(refusal) && !refusal.is_on_a_later_line() {
            return diagnostic.help(message!("explain-no-value", word = refusal.code(found)));
        }
        return diagnostic;
    }

    let opening = refusal.failure.attempts.iter().find_map(|attempt| attempt.closes);
    let is_bracket = matches!(refusal.text(found), ")" | "]" | "}");
    let is_to_blame = |opening: &ByteSpan| {
        if is_bracket {
            matches!(refusal.text(*opening), "(" | "[")
        } else {
            refusal.is_keyword(found)
        }
    };
    if let Some(opening) = opening.filter(is_to_blame) {
        let remark = message!("explain-still-open", opening = refusal.code(opening));
        return diagnostic.label(opening, remark);
    }
    if is_bracket && is_between_statements(refusal) {
        return diagnostic.help(message!("explain-nothing-open", bracket = refusal.code(found)));
    }
    diagnostic
}

/// Whether the word that was found reads or prints, as `input` does in `age = input()`.
fn starts_a_statement(refusal: &Refusal<'_>) -> bool {
    let mut kinds = Kind::ALL.iter().filter(|kind| **kind == Kind::Read || kind.is_print());
    kinds.any(|kind| refusal.grammar.openings(kind.name()).contains(&refusal.text(refusal.found)))
}

fn is_between_statements(refusal: &Refusal<'_>) -> bool {
    refusal.failure.wants_statement()
        || refusal.expectations.contains(&Expectation::EndOfProgram)
        || refusal.expectations.contains(&Expectation::Token(";"))
}

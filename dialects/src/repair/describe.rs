//! Puts a repair into words.

use polyc_messages::{Argument, Message, message};

use super::candidate::{Between, Candidate, Change, Gap, cost};
use crate::explain::tokens::is_line_end;
use crate::explain::{Expectation, Refusal, error};
use crate::{ByteSpan, Diagnostic};

/// What to say if the candidate is right, and what to say if only its general idea is known to be.
pub(super) fn describe(
    refusal: &Refusal<'_>,
    candidate: &Candidate<'_>,
) -> [Option<Diagnostic>; 2] {
    let language = refusal.language.title();
    let exact = match &candidate.change {
        Change::Recognised | Change::Unknown => return [None, None],
        Change::Missing { token, gap, closes } => {
            let vaguer = if candidate.cost >= cost::MISSING_CHOICE {
                missing_choice(refusal, *gap, token)
            } else {
                missing_somewhere(refusal, token, *closes)
            };
            return [Some(missing(refusal, token, *gap, *closes)), vaguer];
        }
        Change::Hole(expectation, place) => {
            let diagnostic = hole(refusal, *expectation, *place);
            return [Some(diagnostic.clone()), Some(diagnostic)];
        }
        Change::Unwrapped { opening, closing, inside } => {
            unwrapped(refusal, Argument::code(opening), Argument::code(closing), *inside)
        }
        Change::Unquoted(words) => {
            error(message!("repair-unquoted")).at(*words).help(message!("repair-unquoted-help"))
        }
        Change::Extra(token) => error(message!("repair-extra", token = refusal.code(*token)))
            .label(*token, message!("repair-remove")),
        Change::Wrong { token, right } => {
            let right = Argument::code(right);
            error(message!("explain-cannot-come-here", found = refusal.code(*token)))
                .label(*token, message!("repair-write-instead", right = right))
        }
        Change::Misspelt { word, keyword } => misspelt(refusal, *word, keyword),
        Change::Swapped(first, second) => {
            let problem = message!(
                "repair-swapped",
                first = refusal.code(*first),
                second = refusal.code(*second)
            );
            error(problem).at(first.to(*second))
        }
        Change::Apart { words, joined } => {
            error(message!("repair-apart", words = refusal.code(*words)))
                .label(*words, message!("repair-write-instead", right = Argument::code(joined)))
        }
        Change::Together { word, apart } => {
            error(message!("repair-together", word = refusal.code(*word)))
                .label(*word, message!("repair-write-instead", right = Argument::code(apart)))
        }
        Change::Reserved(word) => {
            let problem = message!(
                "explain-keyword-as-name",
                word = refusal.code(*word),
                language = language
            );
            error(problem).at(*word).help(message!("explain-choose-another-name"))
        }
    };
    [Some(exact), None]
}

fn missing(refusal: &Refusal<'_>, token: &str, gap: Gap, closes: Option<ByteSpan>) -> Diagnostic {
    if is_line_end(token) {
        let place = refusal.after_previous();
        return error(message!("repair-same-line")).label(place, message!("repair-break-line"));
    }
    let token = Argument::code(token);
    let diagnostic = error(message!("explain-missing", token = token.clone()));
    let diagnostic = match gap {
        Gap::Here(offset) => {
            diagnostic.label(offset..offset, message!("explain-add-here", token = token))
        }
        Gap::Before(next) => diagnostic.label(next, message!("explain-add-before", token = token)),
        Gap::Above(next) => diagnostic.label(next, message!("repair-add-above", token = token)),
    };
    with_opening(refusal, diagnostic, closes)
}

/// It is known which closing token is missing, but not where.
fn missing_somewhere(
    refusal: &Refusal<'_>,
    token: &str,
    closes: Option<ByteSpan>,
) -> Option<Diagnostic> {
    let own_opening = refusal.text(closes?);
    let token = Argument::code(token);
    let noticed =
        if refusal.is_on_a_later_line() { refusal.after_previous() } else { refusal.found };
    let diagnostic = error(message!("explain-missing", token = token.clone()))
        .label(noticed, message!("repair-here-or-earlier", token = token));
    let wants_it = |opening: &ByteSpan| refusal.text(*opening) == own_opening;
    let opening =
        refusal.failure.attempts.iter().filter_map(|attempt| attempt.closes).find(wants_it);
    // Which of several nested blocks was left open is just what is not known.
    Some(with_opening(refusal, diagnostic, opening.filter(|it| refusal.text(*it) != "{")))
}

/// Any operator, or any type, would do.
fn missing_choice(refusal: &Refusal<'_>, gap: Gap, token: &str) -> Option<Diagnostic> {
    let is_at_failure = match gap {
        Gap::Here(offset) => offset == refusal.after_previous().end(),
        Gap::Before(next) | Gap::Above(next) => next == refusal.found,
    };
    let is_type = refusal.language.rules.type_named(token).is_some();
    let choice = if is_type { Expectation::Type } else { Expectation::Operator };
    is_at_failure.then(|| hole(refusal, choice, Between::at_failure(refusal)))
}

fn hole(refusal: &Refusal<'_>, expectation: Expectation<'_>, place: Between) -> Diagnostic {
    let what = Expectation::any_of(&[expectation]);
    let Between { before, after } = place;
    let blanks = &refusal.source[before.end()..after.end()];
    let is_at_line_end = after.range().is_empty() || blanks.contains('\n');
    if is_at_line_end && !before.range().is_empty() {
        let problem = message!("repair-hole-after", what = what, token = refusal.code(before));
        return error(problem).at(before.end()..before.end());
    }
    error(message!("repair-hole-before", what = what, token = refusal.code(after))).at(after)
}

fn unwrapped(
    refusal: &Refusal<'_>,
    opening: Argument,
    closing: Argument,
    inside: ByteSpan,
) -> Diagnostic {
    let both =
        message!("repair-pair-missing", opening = opening.clone(), closing = closing.clone());
    let label: Message = if refusal.text(inside).is_empty() {
        message!("repair-add-both")
    } else {
        message!("repair-put-between", opening = opening, closing = closing)
    };
    error(both).label(inside, label)
}

fn misspelt(refusal: &Refusal<'_>, word: ByteSpan, keyword: &str) -> Diagnostic {
    let language = refusal.language.title();
    let problem = message!("explain-not-a-keyword", word = refusal.code(word), language = language);
    let diagnostic = error(problem).at(word).suggest(Some(keyword));
    if keyword.eq_ignore_ascii_case(refusal.text(word)) {
        return diagnostic.help(message!("explain-letter-case"));
    }
    diagnostic
}

fn with_opening(
    refusal: &Refusal<'_>,
    diagnostic: Diagnostic,
    opening: Option<ByteSpan>,
) -> Diagnostic {
    let Some(opening) = opening else { return diagnostic };
    diagnostic.label(opening, message!("explain-still-open", opening = refusal.code(opening)))
}

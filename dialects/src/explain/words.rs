//! A name that was meant as a keyword, and a keyword that was meant as a name.

use polyc_messages::message;

use super::refusal::{Refusal, error};
use super::tokens::words_within;
use crate::grammar::Kind;
use crate::{ByteSpan, Diagnostic, closest};

/// How many bytes before the failure are searched for a misspelt keyword.
const LOOK_BACK: usize = 300;
/// Each guess costs a parse of the whole text.
const MOST_GUESSES: usize = 4;

/// A misspelt keyword reads as a name, so the grammar may fail only some tokens later: in
/// `whlie (x) {` it fails at the `{`. A guess counts only if the grammar gets further with it, and
/// at least as far as with any missing token.
pub(super) fn misspelt_keyword(refusal: &Refusal<'_>) -> Option<Diagnostic> {
    let insertions = refusal.insertions().iter();
    let reach_to_beat = insertions.map(|insertion| insertion.reach).max().unwrap_or(0);
    let nearest_first = words_within(refusal.source, line_so_far(refusal)).into_iter().rev();
    let guesses = nearest_first.filter_map(|word| Some((word, similar_keyword(refusal, word)?)));
    for (word, keyword) in guesses.take(MOST_GUESSES) {
        let reach = refusal.reach_with(word, keyword);
        if reach > refusal.found.start() && reach >= reach_to_beat {
            return Some(not_a_keyword(refusal, word, keyword));
        }
    }
    None
}

/// From the start of the line of the last good token to the end of the token that was found.
fn line_so_far(refusal: &Refusal<'_>) -> ByteSpan {
    let previous = refusal.failure.previous.unwrap_or(refusal.found);
    let earliest = refusal.source.ceil_char_boundary(previous.start().saturating_sub(LOOK_BACK));
    let line_break = refusal.source[earliest..previous.start()].rfind('\n');
    ByteSpan::new(earliest + line_break.unwrap_or(0), refusal.found.end())
}

fn similar_keyword<'a>(refusal: &Refusal<'a>, word: ByteSpan) -> Option<&'a str> {
    if refusal.is_keyword(word) {
        return None;
    }
    // For the word at which the parse failed, it is known which keywords would fit.
    if word.start() == refusal.found.start() {
        let attempts = refusal.failure.attempts.iter();
        let fitting = attempts.flat_map(|attempt| attempt.spellings(refusal.grammar));
        if let Some(keyword) = closest(refusal.text(word), fitting) {
            return Some(keyword);
        }
    }
    closest(refusal.text(word), refusal.grammar.keywords())
}

fn not_a_keyword(refusal: &Refusal<'_>, word: ByteSpan, keyword: &str) -> Diagnostic {
    let language = refusal.language.title();
    let problem = message!("explain-not-a-keyword", word = refusal.code(word), language = language);
    let diagnostic = error(problem).at(word).suggest(Some(keyword));
    if keyword.eq_ignore_ascii_case(refusal.text(word)) {
        return diagnostic.help(message!("explain-letter-case"));
    }
    diagnostic
}

/// In `var int if` the grammar fails at the keyword, and in `if = 1` just after it.
pub(super) fn keyword_as_name(refusal: &Refusal<'_>) -> Option<Diagnostic> {
    let mut tokens = [refusal.found].into_iter().chain(refusal.failure.previous);
    let word =
        tokens.find(|&token| refusal.is_keyword(token) && stands_for_name(refusal, token))?;
    let language = refusal.language.title();
    let problem =
        message!("explain-keyword-as-name", word = refusal.code(word), language = language);
    Some(error(problem).at(word).help(message!("explain-choose-another-name")))
}

/// Whether the word stands where a name would, and the grammar gets past the next token with one.
fn stands_for_name(refusal: &Refusal<'_>, word: ByteSpan) -> bool {
    let failure = &refusal.failure;
    let wants_only_a_name = (failure.wants(Kind::Name) || failure.wants(Kind::Place))
        && !failure.wants_statement()
        && !failure.wants(Kind::Group);
    let rest = refusal.source[word.end()..].trim_start();
    let is_assigned = rest.starts_with('=') && !rest.starts_with("==");
    let is_in_place_of_name = is_assigned || (wants_only_a_name && word == refusal.found);
    let next_token_start = refusal.source.len() - rest.len();
    is_in_place_of_name && refusal.reach_with(word, "x") > next_token_start
}

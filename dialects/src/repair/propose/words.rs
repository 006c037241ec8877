//! Slips within words. A misspelt keyword reads as a name, so the grammar may fail only some tokens
//! later: in `whlie (x) {` it fails at the `{`.

use rustc_hash::FxHashSet;

use super::{is_word, tokens_ahead, tokens_behind};
use crate::explain::Refusal;
use crate::explain::tokens::is_word_character;
use crate::grammar::Kind;
use crate::repair::candidate::{Candidate, Change, Gap, cost};
use crate::{ByteSpan, Edit, closest};

/// A longer word was not typed by hand.
const LONGEST_WORD: usize = 40;
/// How many bytes before a slip are searched for the program's own names.
const NAME_WINDOW: usize = 16 << 10;

/// The words on the line up to the failure, and the one that was found.
fn words(refusal: &Refusal<'_>) -> Vec<ByteSpan> {
    let mut tokens = tokens_behind(refusal).to_vec();
    tokens.extend(tokens_ahead(refusal, 1));
    tokens.retain(|&token| is_word(refusal.text(token)) && token.range().len() <= LONGEST_WORD);
    tokens
}

/// The language's keywords, with those that it writes in two parts.
fn keywords(refusal: &Refusal<'_>) -> Vec<String> {
    let mut keywords: Vec<String> = refusal.grammar.keywords().map(str::to_owned).collect();
    keywords.extend(refusal.grammar.joined_keywords());
    keywords
}

pub(super) fn misspelt<'a>(refusal: &Refusal<'a>) -> Vec<Candidate<'a>> {
    let all = keywords(refusal);
    let attempts = refusal.failure.attempts.iter();
    let fitting: Vec<&str> =
        attempts.flat_map(|it| it.spellings(refusal.grammar)).filter(|it| is_word(it)).collect();
    let mut candidates = Vec::new();
    for word in words(refusal).into_iter().filter(|&word| !refusal.is_keyword(word)) {
        let text = refusal.text(word);
        let mut guesses = Vec::from_iter(closest(text, all.iter().map(String::as_str)));
        if word == refusal.found {
            guesses.extend(closest(text, fitting.iter().copied()));
        }
        // One may be short for the other, as `func` is for `function`.
        let lowercase = text.to_lowercase();
        guesses.extend(all.iter().map(String::as_str).filter(|keyword| {
            let keyword = keyword.to_lowercase();
            keyword.len().min(text.len()) >= 3
                && (keyword.starts_with(&lowercase) || lowercase.starts_with(&keyword))
        }));
        let nearest = guesses.first().copied().filter(|&it| closest(text, [it]).is_some());
        for keyword in guesses {
            let cost = if Some(keyword) == nearest { cost::SPELLING } else { cost::MISSING_MARK };
            let change = Change::Misspelt { word, keyword: keyword.to_owned() };
            candidates.push(Candidate::new(change, Edit::replace(word, keyword), cost));
        }
    }
    candidates
}

/// `end while` for `end_while`, `< =` for `<=`, and `high score` for a name.
pub(super) fn joined<'a>(refusal: &Refusal<'a>) -> Vec<Candidate<'a>> {
    let mut tokens = tokens_behind(refusal).to_vec();
    tokens.extend(tokens_ahead(refusal, 2));
    let keywords = keywords(refusal);
    let names = names_before(refusal);
    let mut candidates = Vec::new();
    for pair in tokens.windows(2).rev().take(3) {
        let words = pair[0].to(pair[1]);
        let first = refusal.text(pair[0]);
        let second = refusal.text(pair[1]);
        if refusal.text(words).contains('\n') || pair[0].end() == pair[1].start() {
            continue;
        }
        let plain = format!("{first}{second}");
        let is_same = |known: &str| known.replace('_', "").eq_ignore_ascii_case(&plain);
        let known = keywords.iter().map(String::as_str).chain(refusal.grammar.literals());
        let (joined, cost) = match known.chain(names.iter().copied()).find(|known| is_same(known)) {
            Some(known) => (known.to_owned(), cost::SPELLING),
            None if is_word(first)
                && is_word(second)
                && !pair.iter().any(|&it| refusal.is_keyword(it)) =>
            {
                let (initial, rest) = second.split_at(second.ceil_char_boundary(1));
                (format!("{first}{}{rest}", initial.to_uppercase()), cost::EXTRA_MARK)
            }
            None => continue,
        };
        let edit = Edit::replace(words, &joined);
        candidates.push(Candidate::new(Change::Apart { words, joined }, edit, cost));
    }
    candidates
}

/// `intx` for `int x`. A word also runs into the next where a mark between them is missing: `printx)`.
pub(super) fn split<'a>(refusal: &Refusal<'a>) -> Vec<Candidate<'a>> {
    let mut known = names_before(refusal);
    let rules = &refusal.language.rules;
    known.extend(refusal.grammar.keywords());
    known.extend(rules.functions.iter().map(|(name, _)| name.as_str()));
    let mut candidates = Vec::new();
    for word in words(refusal).into_iter().filter(|&word| !refusal.is_keyword(word)) {
        let text = refusal.text(word);
        for (length, _) in text.char_indices().skip(1) {
            let (first, second) = text.split_at(length);
            let is_keyword = |part: &str| refusal.grammar.keywords().any(|it| it == part);
            let is_number = second.starts_with(|next: char| next.is_ascii_digit());
            let is_plausible = known.contains(first) || is_keyword(second) || is_number;
            if !is_plausible && !known.contains(second) && !is_used_later(refusal, first) {
                continue;
            }
            let offset = word.start() + length;
            for mark in ["(", "[", ",", ")", ":"] {
                let change =
                    Change::Missing { token: mark.into(), gap: Gap::Here(offset), closes: None };
                candidates.push(Candidate::new(
                    change,
                    Edit::insert(offset, mark),
                    cost::MISSING_KEYWORD,
                ));
            }
            if is_keyword(first) {
                let change = Change::Together { word, apart: format!("{first} {second}") };
                candidates.push(Candidate::new(
                    change,
                    Edit::insert(offset, " "),
                    cost::MISSING_MARK,
                ));
            }
        }
    }
    candidates
}

/// In `var int if` the grammar fails at the keyword, and in `if = 1` just after it.
pub(super) fn reserved<'a>(refusal: &Refusal<'a>) -> Vec<Candidate<'a>> {
    let failure = &refusal.failure;
    let wants_only_a_name = (failure.wants(Kind::Name) || failure.wants(Kind::Place))
        && !failure.wants_statement()
        && !failure.wants(Kind::Group);
    let mut candidates = Vec::new();
    for word in tokens_ahead(refusal, 1).into_iter().chain(failure.previous) {
        let rest = refusal.source[word.end()..].trim_start();
        let is_assigned =
            rest.starts_with(refusal.language.assignment_sign()) && !rest.starts_with("==");
        let stands_for_name = is_assigned || wants_only_a_name && word == refusal.found;
        if refusal.is_keyword(word) && stands_for_name {
            let edit = Edit::insert(word.end(), "z");
            candidates.push(Candidate::new(Change::Reserved(word), edit, cost::BAD_NAME));
        }
    }
    candidates
}

/// The words that the program has used before the failure's line.
fn names_before<'a>(refusal: &Refusal<'a>) -> FxHashSet<&'a str> {
    let tokens = &refusal.failure.tokens;
    let earlier = &tokens[..tokens.len() - tokens_behind(refusal).len()];
    let is_near = |token: &&ByteSpan| token.start() + NAME_WINDOW > refusal.found.start();
    let texts = earlier.iter().rev().take_while(is_near).map(|&token| refusal.text(token));
    texts.filter(|text| is_word(text)).collect()
}

/// A name that is being declared is not known yet, but is used further down.
fn is_used_later(refusal: &Refusal<'_>, name: &str) -> bool {
    let source = refusal.source;
    let rest =
        &source[refusal.found.end()..source.floor_char_boundary(refusal.found.end() + NAME_WINDOW)];
    rest.split(|next| !is_word_character(next)).any(|word| word == name)
}

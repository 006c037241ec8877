//! One token is missing.

use super::{LOOK_BACK, closing_bracket, is_word, open_bracket, tokens_ahead, tokens_behind};
use crate::explain::lines::margin;
use crate::explain::tokens::is_line_end;
use crate::explain::{Attempt, Expectation, Failure, Refusal};
use crate::grammar::Kind;
use crate::repair::candidate::{Between, Candidate, Change, Cost, Gap, cost};
use crate::repair::completion::{MOST_TOKENS_ADDED_TO_A_LINE, complete, is_number, placeholder};
use crate::repair::probe::Prober;
use crate::rules::Meaning;
use crate::{ByteSpan, Edit};

/// Asking the grammar what it would take at an earlier place costs a probe, and so does each answer.
const MOST_EARLIER_PLACES: usize = 10;

impl Between {
    /// The places before the failure on its line, the nearest first.
    pub(super) fn earlier(refusal: &Refusal<'_>) -> Vec<Self> {
        let all = &refusal.failure.tokens;
        let first = all.len() - tokens_behind(refusal).len();
        let between = |index: usize| Self {
            before: if index > 0 { all[index - 1] } else { ByteSpan::default() },
            after: all[index],
        };
        (first..all.len()).rev().map(between).collect()
    }

    /// Writes a token here, spaced as people do. One that `leads` goes with the token after it.
    pub(super) fn insert(self, source: &str, token: &str, leads: bool) -> (Edit, Gap) {
        let end = self.before.end();
        let blanks = &source[end..self.after.start()];
        let is_last = self.after.range().is_empty() || source[self.after.range()].starts_with('\n');
        let new_line = format!("\n{}", margin(source, end));
        if is_line_end(token) {
            let span = ByteSpan::new(end, self.after.start());
            return (Edit::replace(span, new_line), Gap::Here(end));
        }
        let space_after = if blanks.is_empty() && !is_last { " " } else { "" };
        let is_call = is_word(&source[self.before.range()]) && blanks.is_empty();
        let text = match token {
            "(" | "[" if !is_last && !blanks.contains('\n') && !is_call => {
                return (Edit::insert(self.after.start(), token), Gap::Before(self.after));
            }
            "(" | "[" | ")" | "]" | "." | ".." => token.to_owned(),
            ";" | "," | ":" => format!("{token}{space_after}"),
            _ if end == 0 || leads && blanks.contains('\n') && !is_last => {
                let edit = Edit::insert(self.after.start(), format!("{token} "));
                return (edit, Gap::Before(self.after));
            }
            _ if matches!(&source[self.before.range()], "(" | "[") => format!("{token} "),
            _ if is_word(token) && blanks.contains('\n') && source[..end].ends_with(';') => {
                format!("{new_line}{token}")
            }
            _ if source[self.after.range()].starts_with([';', ',', ')', '.']) => {
                format!(" {token}")
            }
            _ => format!(" {token}{space_after}"),
        };
        (Edit::insert(end, text), Gap::Here(end))
    }

    pub(super) fn missing<'g>(self, source: &str, token: &str, cost: Cost) -> Candidate<'g> {
        let (edit, gap) = self.insert(source, token, is_word(token));
        Candidate::new(Change::Missing { token: token.to_owned(), gap, closes: None }, edit, cost)
    }

    /// The keywords and symbols among what the grammar tried here.
    pub(super) fn expected<'g>(
        self,
        refusal: &Refusal<'_>,
        attempts: &[Attempt<'_>],
    ) -> Vec<Candidate<'g>> {
        let mut candidates = Vec::new();
        for attempt in attempts {
            let Some(token) = attempt.spelling(refusal.grammar) else { continue };
            let (edit, gap) = self.insert(refusal.source, &token, attempt.leads);
            let is_within_line =
                !refusal.source[self.before.end()..self.after.start()].contains('\n');
            let mut cost = cost::MISSING_MARK;
            // Few people write two statements on a line.
            let ends_statement = token == ";" || is_line_end(&token);
            if is_word(&token) && attempt.closes.is_none() || ends_statement && is_within_line {
                cost = cost::MISSING_KEYWORD;
            }
            if token == "," && line_has_commas(refusal) {
                cost = cost::MISSING_COMMA;
            }
            // Some grammars let either bracket close either.
            let mut closes = attempt.closes;
            if matches!(&*token, ")" | "]")
                && let Some(opening) = open_bracket(refusal, self.before.end())
            {
                if closing_bracket(refusal.text(opening)) != Some(&token) {
                    continue;
                }
                closes = Some(opening);
            }
            let change = Change::Missing { token, gap, closes };
            candidates.push(Candidate::new(change, edit, cost));
        }
        candidates
    }
}

fn line_has_commas(refusal: &Refusal<'_>) -> bool {
    let ahead = tokens_ahead(refusal, LOOK_BACK);
    let has_comma = tokens_behind(refusal).iter().chain(&ahead).any(|&it| refusal.text(it) == ",");
    has_comma && !refusal.is_on_a_later_line()
}

/// Each keyword or symbol that could have come next, or else a value or a name.
pub(super) fn at_failure<'a>(refusal: &Refusal<'a>) -> Vec<Candidate<'a>> {
    let place = Between::at_failure(refusal);
    let mut candidates = place.expected(refusal, &refusal.failure.attempts);
    if let Some(expectation) = hole_in(&refusal.failure, refusal)
        && expectation != Expectation::Type
        && let Some(text) = placeholder(&refusal.failure, refusal.grammar)
    {
        // A number in the place of a value gives the checker less to object to than an unknown name.
        let takes_number = refusal
            .failure
            .attempts
            .iter()
            .any(|it| it.kind(refusal.grammar).is_some_and(is_number));
        let text = if takes_number { "1" } else { text };
        let edit = Edit::insert(place.before.end(), format!(" {text} "));
        candidates.push(Candidate::new(Change::Hole(expectation, place), edit, cost::HOLE));
    }
    candidates
}

/// What only the programmer could write here, if the grammar wants such a thing.
fn hole_in<'a>(failure: &Failure<'a>, refusal: &Refusal<'a>) -> Option<Expectation<'a>> {
    use Expectation::*;
    if failure.wants_statement() {
        return None;
    }
    let mut expectations = Expectation::all_at(failure, refusal.grammar).into_iter();
    expectations.find(|it| matches!(it, Value | Variable | Name | Number | WholeNumber | Type))
}

/// The line above stops half-way, as `x =` does, and the parser has taken this one for the rest of it.
pub(super) fn unfinished_line<'a>(prober: &Prober<'a>) -> Option<Candidate<'a>> {
    let refusal = prober.refusal;
    let mut place = Between::at_failure(refusal);
    if !refusal.is_on_a_later_line() {
        place = Between::earlier(refusal).pop()?;
    }
    if refusal.text(place.before) == ";" {
        return None;
    }
    let end = place.before.end();
    let failure = prober.failure_at(end)?;
    let expectation = hole_in(&failure, refusal)?;
    let edits = complete(prober, ByteSpan::new(end, end), &failure, MOST_TOKENS_ADDED_TO_A_LINE)?;
    Some(Candidate { change: Change::Hole(expectation, place), edits, cost: cost::UNFINISHED_LINE })
}

/// Each operator or type that could have come next.
pub(super) fn choices<'a>(refusal: &Refusal<'a>) -> Vec<Candidate<'a>> {
    let place = Between::at_failure(refusal);
    let mut candidates = Vec::new();
    // In mathematics, `3x` and `2(a + b)` are products.
    let is_product = place.before.end() == place.after.start()
        && refusal.text(place.before).starts_with(|first: char| first.is_ascii_digit());
    for token in operators_and_types(refusal) {
        let mut candidate = place.missing(refusal.source, token, cost::MISSING_CHOICE);
        if is_product && refusal.language.operator_for(Meaning::Multiply) == Some(token) {
            candidate.cost = cost::MISSING_KEYWORD;
        }
        candidates.push(candidate);
    }
    candidates
}

pub(super) fn operators_and_types<'a>(refusal: &Refusal<'a>) -> Vec<&'a str> {
    let rules = &refusal.language.rules;
    let mut spellings = Vec::new();
    let wants =
        |kind| refusal.failure.attempts.iter().any(|it| it.kind(refusal.grammar) == Some(kind));
    if wants(Kind::InfixOperator) {
        spellings.extend(rules.infix.iter().map(|rule| rule.spelling.as_str()));
    }
    if wants(Kind::TypeName) {
        spellings
            .extend(polyc_ir::Scalar::ALL.into_iter().filter_map(|scalar| rules.name_of(scalar)));
    }
    spellings
}

/// A token is missing earlier in the line, and the parser took what followed for something else.
pub(super) fn earlier<'a>(prober: &Prober<'a>) -> Vec<Candidate<'a>> {
    let mut candidates = Vec::new();
    for place in Between::earlier(prober.refusal).into_iter().take(MOST_EARLIER_PLACES) {
        if let Some(failure) = prober.failure_at(place.after.start()) {
            candidates.extend(place.expected(prober.refusal, &failure.attempts));
        }
    }
    candidates
}

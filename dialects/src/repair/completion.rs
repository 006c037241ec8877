//! Finishes a half-typed construct with placeholders: `if (x >` becomes `if (x > zz ) { }`.

use polyc_ir::Scalar;

use super::probe::{Outcome, Prober};
use crate::explain::tokens::token_after;
use crate::explain::{Failure, Refusal, Token};
use crate::grammar::{Grammar, Kind};
use crate::{ByteSpan, Edit};

pub(super) const MOST_TOKENS_ADDED_TO_A_LINE: usize = 8;

/// Writes in the place of `span` what the grammar asks for, a token at a time, until it reads on.
pub(super) fn complete(
    prober: &Prober<'_>,
    span: ByteSpan,
    failure: &Failure<'_>,
    most_tokens: usize,
) -> Option<Vec<Edit>> {
    let refusal = prober.refusal;
    let resumes_at = token_after(refusal.grammar, refusal.source, span.end()).start();
    let mut written = format!(" {} ", way_out(failure, refusal)?);
    for _ in 0..most_tokens {
        let edits = vec![Edit::replace(span, &written)];
        match prober.short_probe(&edits) {
            Outcome::Fails(failure, patch) if patch.old_start(failure.offset) <= resumes_at => {
                written += &format!("{} ", way_out(&failure, refusal)?);
            }
            Outcome::Fails(..) | Outcome::NoFault => return Some(edits),
            Outcome::Unknown => return None,
        }
    }
    None
}

/// The token that ends the open constructs soonest. A PEG tries what is optional first, so that is the
/// last one that it tried.
fn way_out(failure: &Failure<'_>, refusal: &Refusal<'_>) -> Option<String> {
    let grammar = refusal.grammar;
    let last = failure.attempts.iter().rfind(|attempt| attempt.token != Token::End)?;
    let is_part_of_more = last.starts.is_some() && last.closes.is_none();
    match last.spelling(grammar) {
        Some(spelling) if !is_part_of_more => Some(spelling),
        _ if failure.wants(Kind::TypeName) => {
            let rules = &refusal.language.rules;
            Scalar::ALL.into_iter().find_map(|scalar| rules.name_of(scalar)).map(str::to_owned)
        }
        spelling => placeholder(failure, grammar).map(str::to_owned).or(spelling),
    }
}

pub(super) fn is_number(kind: Kind) -> bool {
    matches!(kind, Kind::Integer | Kind::Size | Kind::Float)
}

/// A name or a number to stand where one is wanted.
pub(super) fn placeholder(failure: &Failure<'_>, grammar: &Grammar) -> Option<&'static str> {
    let kinds = || failure.attempts.iter().filter_map(|attempt| attempt.kind(grammar));
    if kinds().any(|kind| matches!(kind, Kind::Name | Kind::Word)) {
        return Some("zz");
    }
    kinds().any(is_number).then_some("1")
}

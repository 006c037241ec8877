//! Lists the changes that could mend a slip. Most are wrong, and a probe soon finds that out.

mod blocks;
mod brackets;
mod insertions;
mod quotes;
mod tokens;
mod updates;
mod words;

use super::candidate::{Candidate, Change, cost};
use super::probe::Prober;
use crate::ByteSpan;
use crate::explain::lines::line_end;
use crate::explain::tokens::token_after;
use crate::explain::{Recognised, Refusal, Sign};

/// How many tokens before the failure a slip within a statement is looked for.
const LOOK_BACK: usize = 40;

/// The common slips, which are always tried.
pub(super) fn likely<'a>(
    prober: &Prober<'a>,
    recognised: Option<&Recognised>,
) -> Vec<Candidate<'a>> {
    let refusal = prober.refusal;
    let mut candidates = Vec::new();
    if let Some(Recognised { diagnostic, sign }) = recognised {
        let mut edits = diagnostic.fix().to_vec();
        if edits.is_empty() {
            edits.extend(diagnostic.span().and_then(|sign| updates::written_out(refusal, sign)));
        }
        if !edits.is_empty() {
            candidates.push(Candidate {
                change: Change::Recognised,
                edits,
                cost: cost::RECOGNISED,
            });
        }
        match (sign, diagnostic.span()) {
            (Sign::Comment, Some(opening)) => return quotes::close_comment(refusal, opening),
            (Sign::Quote, Some(opening)) => return quotes::pair_quote(refusal, opening),
            _ => {}
        }
    }
    candidates.extend(insertions::at_failure(refusal));
    candidates.extend(insertions::unfinished_line(prober));
    candidates.extend(brackets::misplaced(refusal));
    candidates.extend(brackets::pairs(prober));
    candidates.extend(blocks::by_indentation(prober));
    candidates.extend(words::misspelt(refusal));
    candidates.extend(words::joined(refusal));
    candidates.extend(words::split(refusal));
    candidates.extend(words::reserved(refusal));
    candidates.extend(quotes::around_words(refusal));
    candidates.extend(tokens::deleted(refusal));
    candidates.extend(tokens::similar(refusal));
    candidates
}

/// The many others, which are tried if no missing mark explains the slip.
pub(super) fn unlikely<'a>(prober: &Prober<'a>) -> Vec<Candidate<'a>> {
    let refusal = prober.refusal;
    let mut candidates = insertions::choices(refusal);
    candidates.extend(insertions::earlier(prober));
    candidates.extend(tokens::replaced(refusal));
    candidates.extend(tokens::swapped(refusal));
    candidates.extend(quotes::unpaired_earlier(refusal));
    candidates
}

/// The tokens before the failure that are on the line of the last one, in order.
fn tokens_behind<'r>(refusal: &'r Refusal<'_>) -> &'r [ByteSpan] {
    let tokens = &refusal.failure.tokens;
    let mut first = tokens.len().saturating_sub(1);
    while first > 0 && tokens.len() - first < LOOK_BACK {
        if refusal.source[tokens[first - 1].end()..tokens[first].start()].contains('\n') {
            break;
        }
        first -= 1;
    }
    &tokens[first..]
}

/// The token that was found and those after it on its line, up to so many.
pub(super) fn tokens_ahead(refusal: &Refusal<'_>, most: usize) -> Vec<ByteSpan> {
    let end = line_end(refusal.source, refusal.found.start());
    let mut tokens = Vec::new();
    let mut token = refusal.found;
    while token.start() < end && tokens.len() < most {
        tokens.push(token);
        token = token_after(refusal.grammar, refusal.source, token.end());
    }
    tokens
}

fn is_word(text: &str) -> bool {
    text.starts_with(|first: char| first.is_alphabetic() || first == '_')
}

fn closing_bracket(opening: &str) -> Option<&'static str> {
    match opening {
        "(" => Some(")"),
        "[" => Some("]"),
        "{" => Some("}"),
        _ => None,
    }
}

/// The innermost round or square bracket of the failure's line that is open at an offset.
fn open_bracket(refusal: &Refusal<'_>, offset: usize) -> Option<ByteSpan> {
    let mut open = Vec::new();
    for &token in tokens_behind(refusal).iter().filter(|token| token.end() <= offset) {
        match refusal.text(token) {
            "(" | "[" => open.push(token),
            ")" | "]" => _ = open.pop(),
            _ => {}
        }
    }
    open.pop()
}

//! Comments and quoted texts that start and never end.

use polyc_messages::{Argument, message};

use super::refusal::{Refusal, error};
use crate::grammar::{COMMENT, Kind};
use crate::{ByteSpan, Diagnostic};

pub(super) fn comment(refusal: &Refusal<'_>) -> Option<Diagnostic> {
    // The `/` of `/*` may have been taken for an operator, so the token before is looked at too.
    let mut tokens = refusal.failure.previous.into_iter().chain([refusal.found]);
    let opening = tokens.find_map(|token| unclosed_opening(refusal, COMMENT, token.start()))?;
    let diagnostic =
        error(message!("explain-unclosed-comment")).label(opening, message!("explain-starts-here"));
    let Some(closing) = refusal.grammar.comment_closing(refusal.text(opening)) else {
        return Some(diagnostic);
    };
    Some(diagnostic.help(message!("explain-end-comment", closing = Argument::code(closing))))
}

pub(super) fn text(refusal: &Refusal<'_>) -> Option<Diagnostic> {
    let opening = [Kind::Text, Kind::Character]
        .into_iter()
        .find_map(|kind| unclosed_opening(refusal, kind.name(), refusal.found.start()))?;
    let closing = closing_quote(refusal.text(opening));
    let diagnostic = error(message!("explain-unclosed-text"))
        .label(opening, message!("explain-starts-here"))
        .help(message!("explain-end-text", closing = Argument::code(closing)));
    Some(diagnostic)
}

pub(crate) fn closing_quote(opening: &str) -> &str {
    match opening {
        "“" => "”",
        "‘" => "’",
        straight => straight,
    }
}

/// The opening of a `rule` that starts at `offset` and never ends.
fn unclosed_opening(refusal: &Refusal<'_>, rule: &str, offset: usize) -> Option<ByteSpan> {
    let rest = &refusal.source[offset..];
    let opening = refusal.grammar.openings(rule).into_iter().find(|text| rest.starts_with(text))?;
    if refusal.grammar.match_rule(rule, refusal.source, offset).is_some() {
        return None;
    }
    Some(ByteSpan::new(offset, offset + opening.len()))
}

//! C's short forms of assignment, in a language that lacks them: `n++` and `n *= 2`.

use super::{is_word, tokens_behind};
use crate::explain::Refusal;
use crate::explain::lines::line_end;
use crate::explain::tokens::is_word_character;
use crate::{ByteSpan, Edit};

/// Writes the assignment out, if `sign` is such a form.
pub(super) fn written_out(refusal: &Refusal<'_>, sign: ByteSpan) -> Option<Edit> {
    let source = refusal.source;
    let (operator, second) = refusal.text(sign).split_at_checked(1)?;
    let counts = second == operator && matches!(operator, "+" | "-");
    let assigns = second == "=" && matches!(operator, "+" | "-" | "*" | "/");
    if !counts && !assigns {
        return None;
    }
    let place = place_before(refusal, sign)?;
    let name = refusal.text(place);
    let assignment = format!("{name} {} {name} {operator}", refusal.language.assignment_sign());
    if counts {
        return Some(Edit::replace(place.to(sign), format!("{assignment} 1")));
    }
    let rest = &source[sign.end()..line_end(source, sign.end())];
    let value = rest.split([';', '}', '#']).next()?.trim_end();
    let span = ByteSpan::new(place.start(), sign.end() + value.len());
    let value = value.trim_start();
    // `n -= a + b` subtracts the whole sum.
    let is_simple = value.chars().all(|next| is_word_character(next) || "[]().".contains(next));
    let value = if is_simple { value.to_owned() } else { format!("({value})") };
    Some(Edit::replace(span, format!("{assignment} {value}")))
}

/// The variable or the element that stands before the sign.
fn place_before(refusal: &Refusal<'_>, sign: ByteSpan) -> Option<ByteSpan> {
    let mut tokens =
        tokens_behind(refusal).iter().rev().skip_while(|it| it.end() > sign.start()).peekable();
    let last = **tokens.peek()?;
    let mut depth = 0;
    for &token in tokens {
        match refusal.text(token) {
            "]" => depth += 1,
            "[" => depth -= 1,
            // A call in an index would be made twice.
            "(" => return None,
            text if depth == 0 => return is_word(text).then(|| token.to(last)),
            _ => {}
        }
    }
    None
}

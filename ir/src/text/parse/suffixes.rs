//! Reads what can follow a name or a quadruple: a type, or a source position.

use super::error::Parsed;
use super::lexer::Kind;
use super::tokens::{Expected, Tokens};
use crate::{Scalar, Span, Type};

pub(super) fn read_scalar(tokens: &mut Tokens<'_>) -> Parsed<Scalar> {
    let names = Scalar::ALL.map(Scalar::name);
    let expected = Expected::Words(&names);
    let token = tokens.take(expected)?;
    Scalar::from_name(token.text).ok_or_else(|| token.error(expected.wording()))
}

/// Reads a type such as `int` or `float[3][4]`.
pub(super) fn read_type(tokens: &mut Tokens<'_>) -> Parsed<Type> {
    let scalar = read_scalar(tokens)?;
    let mut dimensions = Vec::new();
    while tokens.skip("[") {
        dimensions.push(tokens.take_number(Expected::Size)?);
        tokens.expect("]")?;
    }
    Ok(Type { scalar, dimensions: dimensions.into() })
}

/// Whether a position comes next. A variable may be called `at`, but no number can follow that.
pub(super) fn is_at_position(tokens: &Tokens<'_>) -> bool {
    tokens.is(0, "at") && tokens.peek(1).is_some_and(|next| next.kind == Kind::Number)
}

/// Reads a position such as `at 4:9+1` or `at 4:9`. Without one, the span is unknown.
pub(super) fn read_position(tokens: &mut Tokens<'_>) -> Parsed<Span> {
    if !tokens.skip("at") {
        return Ok(Span::default());
    }
    let line = tokens.take_number(Expected::LineNumber)?;
    tokens.expect(":")?;
    let column = tokens.take_number(Expected::Column)?;
    let length = if tokens.skip("+") { tokens.take_number(Expected::Length)? } else { 0 };
    Ok(Span { line, column, length })
}

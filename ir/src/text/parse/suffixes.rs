//! Reads what can follow a name or a quadruple: a type, or a source position.

use polyc_messages::message;

use super::error::{ParseError, Parsed};
use super::lexer::Kind;
use super::tokens::{Expected, Tokens};
use crate::{MAX_ELEMENTS, Scalar, Sharing, Span, Type, Variable};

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

/// Reads the type of a named variable, which can say more than a temporary's: `ref int[1..10][?]`.
pub(super) fn read_variable_type(name: String, tokens: &mut Tokens<'_>) -> Parsed<Variable> {
    let sharing = if tokens.skip("ref") {
        Sharing::Reference
    } else if tokens.skip("shared") {
        Sharing::Shared
    } else {
        Sharing::Private
    };
    let scalar = read_scalar(tokens)?;
    let mut lower_bounds = Vec::new();
    let mut sizes = Vec::new();
    while tokens.skip("[") {
        let (first, size) = read_dimension(tokens)?;
        lower_bounds.push(first);
        sizes.push(size);
        tokens.expect("]")?;
    }
    let mut variable = Variable::new(name, Type { scalar, dimensions: sizes.into() });
    variable.sharing = sharing;
    if lower_bounds.iter().any(|&first| first != 0) {
        variable.lower_bounds = lower_bounds.into();
    }
    Ok(variable)
}

/// Reads `10`, `1..10`, `?` or `1..?`, and gives the first index and the size. An open size is 0.
fn read_dimension(tokens: &mut Tokens<'_>) -> Parsed<(i64, u32)> {
    let line = tokens.range.clone();
    let has_bounds = tokens.is(1, "..");
    let mut first = 0;
    if has_bounds {
        first = tokens.take_number(Expected::WholeNumber)?;
        tokens.expect("..")?;
    }
    if tokens.skip("?") {
        return Ok((first, 0));
    }
    let size = if has_bounds {
        let last: i64 = tokens.take_number(Expected::WholeNumber)?;
        u32::try_from(i128::from(last) - i128::from(first) + 1).unwrap_or(0)
    } else {
        tokens.take_number(Expected::Size)?
    };
    if size == 0 {
        return Err(ParseError::new(message!("verify-array-size", most = MAX_ELEMENTS), line));
    }
    Ok((first, size))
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

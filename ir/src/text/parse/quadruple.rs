//! Reads quadruples and their operands.

use super::{Meanings, ParseError, Parser, Section, define, value_type};
use crate::text::tokens::{Kind, Parsed, Token, Tokens};
use crate::verify::check_type;
use crate::{Constant, Operand, Operator, Quadruple, Slot, Span, Style};

fn unknown<'a>(what: &str, token: &Token<'_>, known: impl Iterator<Item = &'a str>) -> ParseError {
    let error = ParseError::new(format!("there is no such {what}"), token.range.clone());
    ParseError { known: known.map(str::to_owned).collect(), ..error }
}

fn look_up(what: &str, token: &Token<'_>, meanings: &[&Meanings<'_>]) -> Parsed<Operand> {
    let found = meanings.iter().find_map(|meanings| meanings.get(token.text));
    found.copied().ok_or_else(|| {
        unknown(what, token, meanings.iter().flat_map(|meanings| meanings.keys().copied()))
    })
}

fn is_at_position(tokens: &Tokens<'_>) -> bool {
    tokens.is(0, "at") && tokens.peek(1).is_some_and(|next| next.kind == Kind::Number)
}

pub(super) fn position(tokens: &mut Tokens<'_>) -> Parsed<Span> {
    if !tokens.skip("at") {
        return Ok(Span::default());
    }
    let line = tokens.number("a line number")?;
    tokens.expect(":")?;
    let column = tokens.number("a column")?;
    Ok(Span { line, column, length: if tokens.skip("+") { tokens.number("a length")? } else { 0 } })
}

impl<'a> Parser<'a> {
    pub(super) fn read_code(&mut self, section: &mut Section<'a>, text: &'a str) -> Parsed<()> {
        for line in section.lines.clone() {
            let mut tokens = Tokens::new(&text[line.clone()], line.start)?;
            let mut quadruple = self.quadruple(&mut tokens, section)?;
            if !quadruple.span.is_known() {
                quadruple.span.column = section.function.code.len() as u32;
            }
            section.function.code.push(quadruple);
            tokens.finish()?;
        }
        Ok(())
    }

    fn quadruple(
        &mut self,
        tokens: &mut Tokens<'a>,
        section: &mut Section<'a>,
    ) -> Parsed<Quadruple> {
        let (name, _) = tokens.take("an operator", |token| Some(token.clone()))?;
        let operator = Operator::ALL
            .iter()
            .copied()
            .find(|operator| operator.name().eq_ignore_ascii_case(name.text));
        let operator = operator.ok_or_else(|| {
            unknown("operator", &name, Operator::ALL.iter().map(|operator| operator.name()))
        })?;
        let mut operands = [Operand::None; 3];
        if tokens.peek(0).is_some() && !tokens.is(0, "->") && !is_at_position(tokens) {
            operands[0] = match operator {
                Operator::Era | Operator::Gosub => look_up(
                    "function",
                    &tokens.take("a function", |token| Some(token.clone()))?.0,
                    &[&self.callees],
                )?,
                _ => self.operand(tokens, section)?,
            };
        }
        if tokens.skip(",") {
            operands[1] = self.operand(tokens, section)?;
        }
        if tokens.skip(if operator == Operator::Verify { "," } else { "->" }) {
            operands[2] = match operator {
                Operator::Goto | Operator::GotoIfFalse => look_up(
                    "label",
                    &tokens.take("a label", |token| Some(token.clone()))?.0,
                    &[&section.labels],
                )?,
                _ => self.operand(tokens, section)?,
            };
        }
        Ok(Quadruple::new(operator, operands, position(tokens)?))
    }

    fn operand(&mut self, tokens: &mut Tokens<'a>, section: &mut Section<'a>) -> Parsed<Operand> {
        let (token, range) = tokens
            .take("an operand", |token| (token.kind != Kind::Symbol).then(|| token.clone()))?;
        let fault = |message: &str| ParseError::new(message, range.clone());
        let constant = match (&token.kind, token.text) {
            (Kind::Quoted('"', text), _) => self.program.texts.constant(text),
            (Kind::Quoted(_, text), _) if text.is_empty() => Constant::Char('\0'),
            (Kind::Quoted(_, text), _) => Constant::Char(
                text.parse().map_err(|_| fault("single quotes hold one character at most"))?,
            ),
            (_, "true" | "false") => Constant::Bool(token.text == "true"),
            (Kind::Number, digits) if !digits.contains(['.', 'e', 'E', 'n']) => Constant::Int(
                digits.parse().map_err(|_| fault("this is not a number that fits an `int`"))?,
            ),
            (Kind::Number, _) | (_, "inf" | "nan") => {
                Constant::float(token.text.parse().map_err(|_| fault("this is not a number"))?)
            }
            (Kind::Name(Some('#'), name), _) => {
                let style = Style::ALL.into_iter().find(|style| style.name() == name);
                return style.map(Operand::Style).ok_or_else(|| {
                    fault("the styles are #shortest, #twelve-digits, #lowercase and #capitalised")
                });
            }
            (Kind::Name(Some('%'), _), _) => return temporary(&token, tokens, section),
            _ => return look_up("variable", &token, &[&section.variables, &self.globals]),
        };
        Ok(constant.into())
    }
}

/// A temporary is declared where it first appears, by giving its type. It may repeat that later.
fn temporary<'a>(
    token: &Token<'a>,
    tokens: &mut Tokens<'a>,
    section: &mut Section<'a>,
) -> Parsed<Operand> {
    let fault = |message: String| ParseError::new(message, token.range.clone());
    let given = tokens.skip(":").then(|| value_type(tokens)).transpose()?;
    let temporaries = &mut section.function.temporaries;
    match (section.variables.get(token.text), given) {
        (Some(&Operand::Slot(Slot::Temporary(index))), Some(given))
            if temporaries[index as usize] != given =>
        {
            Err(fault(format!(
                "this temporary already has the type {}",
                temporaries[index as usize]
            )))
        }
        (Some(&known), _) => Ok(known),
        (None, None) => Err(fault(
            "no quadruple above makes this temporary; a new one needs its type, as in `%1:int`"
                .into(),
        )),
        (None, Some(given)) => {
            check_type(&given).map_err(fault)?;
            let operand = Slot::Temporary(temporaries.len() as u32).into();
            temporaries.push(given);
            define(&mut section.variables, token.text, token.range.clone(), operand)
                .map(|()| operand)
        }
    }
}

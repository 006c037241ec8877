//! The parser's second pass: it reads the quadruples and their operands.

use polyc_messages::{Argument, message};

use super::error::Parsed;
use super::lexer::{Kind, Token};
use super::outline::{Outline, Section};
use super::suffixes::{is_at_position, read_position, read_type};
use super::symbols::unknown_name;
use super::tokens::{Expected, Tokens};
use crate::verify::declarations::check_type;
use crate::{Constant, Operand, Operator, Quadruple, Slot, Style};

/// Gives a section's function its code.
pub(super) fn read_code<'a>(
    text: &'a str,
    outline: &mut Outline<'a>,
    section: &mut Section<'a>,
) -> Parsed<()> {
    for (index, bytes) in section.quadruples.clone().into_iter().enumerate() {
        let tokens = Tokens::new(&text[bytes.clone()], bytes.start)?;
        let mut quadruple = QuadrupleReader { tokens, outline, section }.read()?;
        // Its index lets an error find the quadruple's line, even after the optimiser has moved it.
        if !quadruple.span.is_known() {
            quadruple.span.column = index as u32;
        }
        section.function.code.push(quadruple);
    }
    Ok(())
}

struct QuadrupleReader<'a, 'b> {
    tokens: Tokens<'a>,
    outline: &'b mut Outline<'a>,
    section: &'b mut Section<'a>,
}

impl<'a> QuadrupleReader<'a, '_> {
    /// Reads `OPERATOR left, right -> result at 4:9+1`, where all but the operator is optional.
    /// Whether the operands suit the operator is left to the verifier.
    fn read(mut self) -> Parsed<Quadruple> {
        let operator = self.read_operator()?;
        let left = self.read_left(operator)?;
        let right = if self.tokens.skip(",") { self.read_operand()? } else { Operand::None };
        let result = self.read_result(operator)?;
        let span = read_position(&mut self.tokens)?;
        self.tokens.expect_end()?;
        Ok(Quadruple::new(operator, [left, right, result], span))
    }

    fn read_operator(&mut self) -> Parsed<Operator> {
        let token = self.tokens.take(Expected::Operator)?;
        for &operator in Operator::ALL {
            if operator.name().eq_ignore_ascii_case(token.text) {
                return Ok(operator);
            }
        }
        let names = Operator::ALL.iter().map(|operator| operator.name());
        Err(unknown_name(&token, message!("qir-unknown-operator"), names))
    }

    fn read_left(&mut self, operator: Operator) -> Parsed<Operand> {
        if self.tokens.is_empty() || self.tokens.is(0, "->") || is_at_position(&self.tokens) {
            Ok(Operand::None)
        } else if matches!(operator, Operator::Era | Operator::Gosub) {
            self.read_callee()
        } else {
            self.read_operand()
        }
    }

    fn read_result(&mut self, operator: Operator) -> Parsed<Operand> {
        // The third place of `VER` is an operand, not a result.
        let separator = if operator == Operator::Verify { "," } else { "->" };
        if !self.tokens.skip(separator) {
            Ok(Operand::None)
        } else if matches!(operator, Operator::Goto | Operator::GotoIfFalse) {
            self.read_label()
        } else {
            self.read_operand()
        }
    }

    fn read_callee(&mut self) -> Parsed<Operand> {
        let token = self.tokens.take(Expected::Function)?;
        let callees = &self.outline.callees;
        callees.get(&token).ok_or_else(|| {
            unknown_name(&token, message!("qir-unknown-function"), callees.spellings())
        })
    }

    fn read_label(&mut self) -> Parsed<Operand> {
        let token = self.tokens.take(Expected::Label)?;
        let labels = &self.section.labels;
        labels
            .get(&token)
            .ok_or_else(|| unknown_name(&token, message!("qir-unknown-label"), labels.spellings()))
    }

    fn read_operand(&mut self) -> Parsed<Operand> {
        let token = self.tokens.take(Expected::Operand)?;
        match &token.kind {
            Kind::Symbol => Err(token.error(Expected::Operand.wording())),
            Kind::Number => number(&token),
            Kind::Quoted { quote: '"', content } => {
                Ok(self.outline.program.texts.constant(content).into())
            }
            Kind::Quoted { content, .. } => character(&token, content),
            Kind::Name { sigil: Some('#'), name } => style(&token, name),
            Kind::Name { sigil: Some('%'), .. } => self.temporary(&token),
            Kind::Name { .. } => match token.text {
                "true" => Ok(Constant::Bool(true).into()),
                "false" => Ok(Constant::Bool(false).into()),
                "inf" | "nan" => number(&token),
                _ => self.variable(&token),
            },
        }
    }

    fn variable(&self, name: &Token<'a>) -> Parsed<Operand> {
        let own = &self.section.variables;
        let globals = &self.outline.globals;
        if let Some(variable) = own.get(name).or_else(|| globals.get(name)) {
            return Ok(variable);
        }
        let known = own.spellings().chain(globals.spellings());
        Err(unknown_name(name, message!("qir-unknown-variable"), known))
    }

    /// A temporary is declared where it first appears, by giving its type. It may repeat that later.
    fn temporary(&mut self, name: &Token<'a>) -> Parsed<Operand> {
        let given_type =
            if self.tokens.skip(":") { Some(read_type(&mut self.tokens)?) } else { None };
        let temporaries = &mut self.section.function.temporaries;

        if let Some(known @ Operand::Slot(Slot::Temporary(index))) =
            self.section.variables.get(name)
        {
            let known_type = &temporaries[index as usize];
            if given_type.is_some_and(|given| given != *known_type) {
                let wording = message!("qir-temporary-retyped", type = known_type.to_string());
                return Err(name.error(wording));
            }
            return Ok(known);
        }

        let Some(new_type) = given_type else {
            return Err(name.error(message!("qir-temporary-without-type")));
        };
        check_type(&new_type).map_err(|wording| name.error(wording))?;
        let temporary = Slot::Temporary(temporaries.len() as u32).into();
        temporaries.push(new_type);
        self.section.variables.define(name, temporary)?;
        Ok(temporary)
    }
}

fn number(token: &Token<'_>) -> Parsed<Operand> {
    // The `n` is that of `inf` and `nan`.
    if token.text.contains(['.', 'e', 'E', 'n']) {
        let value = token.text.parse().map_err(|_| token.error(message!("qir-bad-float")))?;
        Ok(Constant::float(value).into())
    } else {
        let value = token.text.parse().map_err(|_| token.error(message!("qir-bad-int")))?;
        Ok(Operand::int(value))
    }
}

fn character(token: &Token<'_>, content: &str) -> Parsed<Operand> {
    if content.is_empty() {
        return Ok(Constant::Char('\0').into());
    }
    let value = content.parse().map_err(|_| token.error(message!("qir-long-character")))?;
    Ok(Constant::Char(value).into())
}

fn style(token: &Token<'_>, name: &str) -> Parsed<Operand> {
    if let Some(style) = Style::every().find(|style| style.name() == name) {
        return Ok(Operand::Style(style));
    }
    let styles = Argument::all_of(Style::every().map(|style| format!("#{}", style.name())));
    Err(token.error(message!("qir-unknown-style", styles = styles)))
}

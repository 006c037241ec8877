//! Writes values, with only the brackets that the target's precedence needs.

use polyc_ir::Scalar;
use polyc_messages::message;

use super::Writer;
use crate::ByteSpan;
use crate::explain::closing_quote;
use crate::grammar::Kind;
use crate::rules::{Escapes, Form, OperatorRule};
use crate::syntax::Literal;
use crate::translate::model::{Callee, Place, Value, ValueKind};
use crate::translate::remarks::Outcome;

impl Writer<'_> {
    pub(super) fn value(&self, value: &Value) -> Outcome<String> {
        match &value.kind {
            ValueKind::Literal(literal) => self.literal(literal, value.span),
            ValueKind::Place(place) => self.place(place),
            ValueKind::Call(callee, arguments) => {
                let name = match *callee {
                    Callee::Function(id) => Some(self.program.functions[id.0].name.as_str()),
                    Callee::Library(name) => self.target.function(name),
                    Callee::Action(operator) => self
                        .target
                        .rules
                        .actions
                        .iter()
                        .find(|it| it.operator == operator)
                        .map(|it| it.name.as_str()),
                };
                match name {
                    Some(name) => Ok(format!("{name}({})", self.list(arguments, ", ")?)),
                    None => self.remarks.refuse(message!("construct-doggy"), value.span),
                }
            }
            ValueKind::Unary(_, operand) => {
                let rule = self.rule_of(value)?;
                let is_word = rule.spelling.ends_with(char::is_alphabetic);
                // Two signs in a row could be read as one.
                let is_plain =
                    !matches!(operand.kind, ValueKind::Unary(..) | ValueKind::Binary(..));
                let text = self.bracketed(operand, !is_plain)?;
                Ok(format!("{}{}{text}", rule.spelling, if is_word { " " } else { "" }))
            }
            ValueKind::Binary(_, operands) => {
                let rule = self.rule_of(value)?;
                let left = self.operand(&operands[0], rule, rule.groups_right)?;
                let right = self.operand(&operands[1], rule, !rule.groups_right)?;
                Ok(format!("{left} {} {right}", rule.spelling))
            }
            ValueKind::Convert(_) | ValueKind::After(..) => {
                unreachable!("the rewrites leave none of these")
            }
        }
    }

    fn rule_of(&self, value: &Value) -> Outcome<&OperatorRule> {
        let (ValueKind::Unary(meaning, _) | ValueKind::Binary(meaning, _)) = value.kind else {
            unreachable!("only an operation has an operator")
        };
        let scalars: Vec<Scalar> = value.operands().iter().map(|it| it.scalar).collect();
        match self.target.operator(meaning, &scalars) {
            Some(rule) => Ok(rule),
            None => {
                let name = polyc_messages::Argument::code(meaning.name());
                self.remarks.refuse(message!("construct-code", code = name), value.span)
            }
        }
    }

    /// An operand that is `against_grouping` needs brackets at the operator's own level too.
    fn operand(
        &self,
        operand: &Value,
        outer: &OperatorRule,
        against_grouping: bool,
    ) -> Outcome<String> {
        let needs_brackets = match operand.kind {
            ValueKind::Binary(..) => {
                let inner = self.rule_of(operand)?;
                let is_chain = inner.is_comparison() && outer.is_comparison();
                let is_level = inner.tightness == outer.tightness;
                inner.tightness < outer.tightness || is_level && against_grouping || is_chain
            }
            ValueKind::Unary(..) => {
                let tightness = self.rule_of(operand)?.tightness;
                tightness < outer.tightness || tightness == outer.tightness && against_grouping
            }
            _ => false,
        };
        self.bracketed(operand, needs_brackets)
    }

    fn bracketed(&self, value: &Value, needs_brackets: bool) -> Outcome<String> {
        let text = self.value(value)?;
        Ok(if needs_brackets { format!("({text})") } else { text })
    }

    fn list(&self, values: &[Value], separator: &str) -> Outcome<String> {
        let texts: Outcome<Vec<String>> = values.iter().map(|value| self.value(value)).collect();
        Ok(texts?.join(separator))
    }

    pub(super) fn place(&self, place: &Place) -> Outcome<String> {
        let name = &self.program.variable(place.variable).name;
        if place.indices.is_empty() {
            return Ok(name.clone());
        }
        let indices = self.list(&place.indices, self.separator(Form::IndexSeparator))?;
        self.fill(Form::Element, &[("name", name), ("indices", &indices)])
    }

    fn literal(&self, literal: &Literal, span: ByteSpan) -> Outcome<String> {
        Ok(match literal {
            Literal::Int(number) => number.to_string(),
            // Rust's plain form has no exponent, which not every language reads.
            Literal::Float(number) if number.fract() == 0.0 => format!("{number}.0"),
            Literal::Float(number) => number.to_string(),
            Literal::Bool(truth) => {
                let word = self.target.language.first_word_of(if *truth {
                    Kind::True
                } else {
                    Kind::False
                });
                word.map_or_else(|| u8::from(*truth).to_string(), str::to_owned)
            }
            Literal::Char('\0') => self.quoted("", span)?,
            Literal::Char(character) => self.quoted(&character.to_string(), span)?,
            Literal::Text(text) => self.quoted(text, span)?,
        })
    }

    /// Uses the first kind of quotes between which the grammar reads the whole text.
    fn quoted(&self, text: &str, span: ByteSpan) -> Outcome<String> {
        let grammar = self.target.language.grammar();
        for opening in grammar.openings(Kind::Text.name()) {
            let closing = closing_quote(opening);
            let escaped = match self.target.rules.escapes {
                Escapes::None => text.to_owned(),
                Escapes::Doubled => text.replace(closing, &closing.repeat(2)),
                Escapes::Quote => text.replace(closing, &format!("\\{closing}")),
                Escapes::Backslash => {
                    let plain =
                        text.replace('\\', "\\\\").replace(closing, &format!("\\{closing}"));
                    plain.replace('\n', "\\n").replace('\r', "\\r").replace('\t', "\\t")
                }
            };
            let quoted = format!("{opening}{escaped}{closing}");
            if grammar.match_rule(Kind::Text.name(), &quoted, 0) == Some(quoted.len()) {
                return Ok(quoted);
            }
        }
        self.remarks.refuse(message!("construct-quoted-text"), span)
    }
}

//! Makes a value fit where it is used, or says why it cannot.

use polyc_ir::{Constant, Operator, Scalar};

use super::Checker;
use super::typed::{Step, Value, ValueKind};
use crate::rules::Meaning;
use crate::syntax::Expression;
use crate::{Code, Diagnostic};

impl<'a> Checker<'a> {
    /// Converts a single value. The registry admits no conversion that this cannot do.
    pub(super) fn convert(&mut self, value: Value, wanted: Scalar) -> Value {
        use Scalar::*;
        let span = value.span;
        match (&value.kind, value.scalar(), wanted) {
            (_, found, _) if found == wanted => value,
            // `x / 2` should read `DIV x, 2.0`, not spend a quadruple on the 2.
            (&ValueKind::Constant(Constant::Int(number)), _, Float) => {
                Value::constant(Constant::float(number as f64), span)
            }
            (&ValueKind::Constant(Constant::Char(character)), _, String) => {
                let text =
                    if character == '\0' { Default::default() } else { character.to_string() };
                Value::constant(self.program.texts.constant(&text), span)
            }
            (_, Bool, String) if self.rules.visible_type(Bool) == Int => {
                self.convert(value.unary(Operator::BoolToInt, Int, span), String)
            }
            (_, found, String) => value.then(Step::Unary {
                operator: Operator::ToText,
                style: self.rules.style(found),
                result: String.into(),
                span,
            }),
            (_, Bool, _) => self.convert(value.unary(Operator::BoolToInt, Int, span), wanted),
            (_, Float, Bool) => value.binary(
                Operator::NotEqual,
                Value::constant(Constant::float(0.0), span),
                Bool,
                span,
            ),
            (_, _, Bool) => value.binary(
                Operator::NotEqual,
                Value::constant(Constant::Int(0), span),
                Bool,
                span,
            ),
            (_, _, Float) => value.unary(Operator::IntToFloat, Float, span),
            _ => value.unary(Operator::FloatToInt, Int, span),
        }
    }

    /// The value's type as the language sees it.
    pub(super) fn type_of(&self, value: &Value) -> Scalar {
        self.rules.visible_type(value.scalar())
    }

    /// Converts a value if one of `allowed` lets it, and otherwise gives it back.
    pub(super) fn coerce(
        &mut self,
        value: Value,
        wanted: Scalar,
        allowed: &[(Scalar, Scalar)],
    ) -> Result<Value, Value> {
        let found = self.type_of(&value);
        if found == wanted || allowed.contains(&(found, wanted)) {
            Ok(self.convert(value, wanted))
        } else {
            Err(value)
        }
    }

    /// An error about a value of the wrong type, with what can be done about it.
    pub(super) fn wrong_type(
        &self,
        code: Code,
        message: String,
        value: &Value,
        wanted: Scalar,
    ) -> Diagnostic {
        let (found, written) = (self.type_of(value), self.text_of(value.span));
        if found == Scalar::String && self.rules.name_of(found).is_none() {
            return Diagnostic::error(Code::TypeMismatch, message)
                .label(value.span, self.this_is(value))
                .help(format!(
                    "in {}, only {} takes a text of several characters",
                    self.language.title(),
                    self.language.print_word().map_or_else(|| "print".to_owned(), crate::quote)
                ));
        }
        let last_step = match &value.kind {
            ValueKind::Chain(_, steps) => steps.last(),
            _ => None,
        };
        let help = match (&value.kind, last_step, wanted) {
            (ValueKind::Constant(Constant::Int(_)), _, Scalar::Float) => {
                Some(format!("write `{written}.0`"))
            }
            (_, _, Scalar::Float) if found == Scalar::Int => {
                Some(format!("to get {}, multiply by `1.0`", self.a(wanted)))
            }
            (_, Some(Step::Binary { operator: Operator::Divide, span, .. }), Scalar::Int) => {
                Some(format!(
                    "here `{}` gives {}, even when nothing is left over",
                    self.text_of(*span),
                    self.a(found)
                ))
            }
            _ => None,
        };
        Diagnostic::error(code, message).label(value.span, self.this_is(value)).maybe_help(help)
    }

    pub(super) fn condition(&mut self, expression: &Expression<'a>) -> Option<Value> {
        let value = self.single_value(expression)?;
        let found = self.type_of(&value);
        if self.rules.conditions.contains(found) || self.rules.conditions.contains(value.scalar()) {
            return Some(self.convert(value, Scalar::Bool));
        }
        let message = format!("a condition must be {}", self.any_of(self.rules.conditions));
        let comparison =
            self.language.operator_for(Meaning::NotEqual).filter(|_| found.is_number());
        let help = comparison
            .map(|not_equal| format!("compare it with something, as in `… {not_equal} 0`"));
        let error = self.wrong_type(Code::ConditionType, message, &value, Scalar::Bool);
        self.fail(error.maybe_help(help))
    }
}

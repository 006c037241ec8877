//! Checks values, places and assignments.

use polyc_ir::{Constant, Scalar, Type};

use super::Checker;
use super::typed::{Place, Step, Value, ValueKind};
use crate::syntax::{self, Declarator, Expression, ExpressionKind, Literal, Word};
use crate::{ByteSpan, Code, Diagnostic, plural, quote};

impl<'a> Checker<'a> {
    /// Checks an expression, which in a language with matrices may be a whole array.
    pub(super) fn value(&mut self, expression: &Expression<'a>) -> Option<Value> {
        let span = expression.span;
        let value = match &expression.kind {
            ExpressionKind::Literal(literal) => Value::constant(self.constant(literal), span),
            ExpressionKind::Place(place) => Value::read(self.place(place)?),
            ExpressionKind::Call { name, arguments } => {
                self.call_for_value(*name, arguments, span)?
            }
            ExpressionKind::Group(inner) => self.value(inner)?,
            ExpressionKind::Prefix { operator, operand } => {
                let operand = self.value(operand)?;
                self.unary(&self.rules.prefix, *operator, operand)?
            }
            ExpressionKind::Infix { first, rest } => self.infix_chain(first, rest)?,
            ExpressionKind::Postfix { operand, operators } => {
                self.postfix_chain(operand, operators)?
            }
            ExpressionKind::Assign { place, value } => self.assignment(place, value)?,
            ExpressionKind::Print(inner) => self.printable(inner)?.then(Step::Print(span)),
            ExpressionKind::Define { name, value } => self.define(*name, value.as_deref())?,
            ExpressionKind::Then(both) => {
                let (first, second) = (self.value(&both[0]), self.value(&both[1]));
                first?.then(Step::Replace(second?))
            }
            ExpressionKind::Invalid => return None,
        };
        Some(Value { span, ..value })
    }

    pub(super) fn single_value(&mut self, expression: &Expression<'a>) -> Option<Value> {
        let value = self.value(expression)?;
        self.require_single(&value.value_type, value.span).map(|()| value)
    }

    pub(super) fn require_single(&mut self, found: &Type, span: ByteSpan) -> Option<()> {
        if !found.is_array() {
            return Some(());
        }
        let written = self.text_of(span);
        let is_name = self.names.find(written).is_some();
        let example = quote(&format!("{written}{}", "[0]".repeat(found.dimensions.len())));
        let error = Diagnostic::error(
            Code::ArrayMisuse,
            "a whole array cannot stand where one value is needed",
        )
        .label(span, format!("this is {}", self.a_type(found)))
        .maybe_help(is_name.then(|| format!("pick one element, as in {example}")));
        self.fail(error)
    }

    /// A value in the form in which it prints.
    pub(super) fn printable(&mut self, expression: &Expression<'a>) -> Option<Value> {
        let value = self.single_value(expression)?;
        // Printing "x" is the same quadruple whether or not the language calls it a `char`.
        let is_character = matches!(value.kind, ValueKind::Constant(Constant::Char(_)));
        let printed = if is_character { Scalar::String } else { self.type_of(&value) };
        Some(self.convert(value, printed))
    }

    fn constant(&mut self, literal: &Literal<'a>) -> Constant {
        match *literal {
            Literal::Int(value) => Constant::Int(value),
            Literal::Float(value) => Constant::float(value),
            Literal::Bool(value) => Constant::Bool(value),
            Literal::Char(value) => Constant::Char(value),
            Literal::Text(ref text) => self.program.texts.constant(text),
        }
    }

    pub(super) fn place(&mut self, place: &syntax::Place<'a>) -> Option<Place> {
        let found = self.look_up(place.name);
        let indices: Vec<Option<Value>> =
            place.indices.iter().map(|index| self.index(index)).collect();
        let (binding, declared) = found?;
        let (wanted, given) = (declared.dimensions.len(), indices.len());
        if given != 0 && given != wanted {
            let name = quote(place.name.text);
            let message = match wanted {
                0 => format!("{name} is not an array, so it takes no index"),
                _ => format!("{name} takes {}", plural(wanted, "index")),
            };
            let error = Diagnostic::error(Code::IndexCount, message)
                .label(place.span, format!("this has {}", plural(given, "index")));
            return self.fail(error.label(binding.declared_at, "declared here"));
        }
        let value_type = if given == 0 { declared } else { declared.scalar.into() };
        Some(Place {
            slot: binding.slot,
            indices: indices.into_iter().collect::<Option<_>>()?,
            value_type,
            span: place.span,
        })
    }

    fn index(&mut self, expression: &Expression<'a>) -> Option<Value> {
        let value = self.single_value(expression)?;
        self.coerce(value, Scalar::Int, &[]).map(Some).unwrap_or_else(|value| {
            let message = format!("an index must be {}", self.a(Scalar::Int));
            self.fail(self.wrong_type(Code::IndexType, message, &value, Scalar::Int))
        })
    }

    pub(super) fn assignment(
        &mut self,
        target: &syntax::Place<'a>,
        expression: &Expression<'a>,
    ) -> Option<Value> {
        let (place, value) = (self.place(target), self.value(expression));
        self.assign(target.name, place?, value?)
    }

    pub(super) fn assign(&mut self, name: Word<'a>, place: Place, value: Value) -> Option<Value> {
        if place.value_type.is_array() && self.rules.matrices {
            return self.assign_matrix(name, place, value);
        }
        self.require_single(&place.value_type, place.span)?;
        self.require_single(&value.value_type, value.span)?;
        let wanted = place.value_type.scalar;
        match self.coerce(value, wanted, &self.rules.assignment_conversions) {
            Ok(value) => Some(Value::assign(place, value)),
            Err(value) => self.cannot_store(name, &place, &value),
        }
    }

    pub(super) fn cannot_store(
        &mut self,
        name: Word<'a>,
        place: &Place,
        value: &Value,
    ) -> Option<Value> {
        let (wanted, target) = (place.value_type.scalar, quote(self.text_of(place.span)));
        let message = format!(
            "{target} holds {}, so it cannot take {}",
            self.a_type(&place.value_type),
            self.a_type(&value.value_type)
        );
        let declared_at = self.names.find(name.text)?.declared_at;
        let error = self.wrong_type(Code::TypeMismatch, message, value, wanted);
        self.fail(error.label(declared_at, "declared here"))
    }

    fn define(&mut self, name: Word<'a>, expression: Option<&Expression<'a>>) -> Option<Value> {
        let value = expression.map(|expression| self.value(expression));
        if !self.names.is_in_innermost_scope(name.text) {
            self.declare(&Declarator::new(name, Scalar::Int));
        }
        let Some(value) = value else { return Some(Value::constant(Constant::Int(0), name.span)) };
        let place = self.place(&name.into())?;
        self.assign(name, place, value?)
    }
}

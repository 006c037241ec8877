//! Checks values, places and assignments.

use polyc_ir::{Constant, Scalar, Type};
use polyc_messages::{Argument, message};

use super::Checker;
use super::names::Binding;
use super::typed::{Place, Step, Value, ValueKind};
use crate::analysis::Access;
use crate::syntax::{self, Expression, ExpressionKind, Internal, Literal};
use crate::{ByteSpan, Code, Diagnostic};

impl Checker<'_> {
    /// Checks an expression, which in a language with matrices may be a whole array.
    pub(super) fn value(&mut self, expression: &Expression) -> Option<Value> {
        let span = expression.span;
        let mut value = match &expression.kind {
            ExpressionKind::Literal(literal) => Value::constant(self.constant(literal), span),
            ExpressionKind::Place(place) => Value::read(self.place(place, Access::Read)?),
            ExpressionKind::Call { name, arguments } => {
                let call = self.call(*name, arguments, span)?;
                self.result_of(*name, call)?
            }
            ExpressionKind::Group(inner) => self.value(inner)?,
            ExpressionKind::Prefix { operator, operand } => {
                let operand = self.value(operand)?;
                self.unary(&self.rules.prefix, *operator, operand)?
            }
            ExpressionKind::Infix { first, rest } => self.infix_chain(first, rest)?,
            ExpressionKind::Postfix { operand, operations } => {
                self.postfix_chain(operand, operations)?
            }
            ExpressionKind::Assign { place, value } => self.assignment(place, value)?,
            ExpressionKind::Print(inner) => self.printable(inner)?.then(Step::Print(span)),
            ExpressionKind::Declare(name) => {
                match self.names.find_in_innermost_scope(self.text_of(*name)) {
                    Some(first) => self.record_use(*name, first.declared_at, Access::Mention),
                    None => self.declare_if_new(*name),
                }
                Value::constant(Constant::Int(0), span)
            }
            ExpressionKind::Internal(form) => self.internal_form(form)?,
            ExpressionKind::Invalid => return None,
        };
        value.span = span;
        self.record_type(expression.id, &value.value_type);
        Some(value)
    }

    fn internal_form(&mut self, form: &Internal) -> Option<Value> {
        match form {
            Internal::Sequence(first, second) => {
                let first = self.value(first);
                let second = self.value(second);
                Some(first?.then(Step::Replace(second?)))
            }
            Internal::DeclareAndAssign(target, expression) => {
                let value = self.value(expression);
                self.declare_if_new(target.name);
                let place = self.place(target, Access::Write);
                self.assign(target.name, place?, value?)
            }
            Internal::Mention(name) => {
                self.look_up(*name, Access::Mention)?;
                Some(Value::constant(Constant::Int(0), *name))
            }
        }
    }

    /// Checks an expression that must not be a whole array.
    pub(super) fn single_value(&mut self, expression: &Expression) -> Option<Value> {
        let value = self.value(expression)?;
        self.require_single(&value.value_type, value.span)?;
        Some(value)
    }

    pub(super) fn require_single(&mut self, found: &Type, span: ByteSpan) -> Option<()> {
        if found.is_array() { self.fail(self.whole_array(found, span)) } else { Some(()) }
    }

    /// The error for a whole array where one value is needed.
    pub(super) fn whole_array(&self, found: &Type, span: ByteSpan) -> Diagnostic {
        let error = Diagnostic::error(Code::ArrayMisuse, message!("array-whole"))
            .label(span, self.this_is(found));
        let written = self.text_of(span);
        let is_name = self.names.find(written).is_some();
        if !is_name {
            return error;
        }
        let example = format!("{written}{}", "[0]".repeat(found.dimensions.len()));
        error.help(message!("array-whole-help", example = Argument::code(example)))
    }

    /// A value in the form in which it prints.
    pub(super) fn printable(&mut self, expression: &Expression) -> Option<Value> {
        let value = self.single_value(expression)?;
        // Printing "x" is the same quadruple whether or not the language calls it a `char`.
        let is_character = matches!(value.kind, ValueKind::Constant(Constant::Char(_)));
        let printed = if is_character { Scalar::String } else { self.type_of(&value) };
        Some(self.convert(value, printed))
    }

    fn constant(&mut self, literal: &Literal) -> Constant {
        match literal {
            Literal::Int(value) => Constant::Int(*value),
            Literal::Float(value) => Constant::float(*value),
            Literal::Bool(value) => Constant::Bool(*value),
            Literal::Char(value) => Constant::Char(*value),
            Literal::Text(text) => self.program.texts.constant(text),
        }
    }

    /// Checks a variable or an element. An array takes either all of its indices or none.
    pub(super) fn place(&mut self, place: &syntax::Place, access: Access) -> Option<Place> {
        let variable = self.look_up(place.name, access);
        let mut indices = Vec::with_capacity(place.indices.len());
        for index in &place.indices {
            indices.extend(self.index(index));
        }
        let (binding, declared) = variable?;
        let value_type = if place.indices.is_empty() {
            declared
        } else if place.indices.len() == declared.dimensions.len() {
            declared.scalar.into()
        } else {
            return self.fail(self.wrong_index_count(place, binding, declared.dimensions.len()));
        };
        self.record_type(place.id, &value_type);
        let has_faulty_index = indices.len() < place.indices.len();
        if has_faulty_index {
            return None;
        }
        Some(Place { slot: binding.slot, indices, value_type, span: place.span })
    }

    fn wrong_index_count(
        &self,
        place: &syntax::Place,
        array: Binding,
        wanted: usize,
    ) -> Diagnostic {
        let name = self.code(place.name);
        let message = if wanted == 0 {
            message!("index-on-single-value", name = name)
        } else {
            message!("index-count", name = name, count = wanted)
        };
        Diagnostic::error(Code::IndexCount, message)
            .label(place.span, message!("index-count-label", count = place.indices.len()))
            .label(array.declared_at, message!("name-declared-here"))
    }

    fn index(&mut self, expression: &Expression) -> Option<Value> {
        let value = self.single_value(expression)?;
        if self.type_of(&value) == Scalar::Int {
            return Some(self.convert(value, Scalar::Int));
        }
        let message = message!("index-type", wanted = self.scalar_phrase(Scalar::Int));
        self.fail(self.wrong_type(Code::IndexType, message, &value, Scalar::Int))
    }

    pub(super) fn assignment(
        &mut self,
        target: &syntax::Place,
        expression: &Expression,
    ) -> Option<Value> {
        let place = self.place(target, Access::Write);
        let value = self.value(expression);
        self.assign(target.name, place?, value?)
    }

    /// Stores a checked value in a checked place, whose variable is called `name`.
    pub(super) fn assign(&mut self, name: ByteSpan, place: Place, value: Value) -> Option<Value> {
        if place.value_type.is_array() && self.rules.matrices {
            return self.assign_matrix(name, place, value);
        }
        self.require_single(&place.value_type, place.span)?;
        self.require_single(&value.value_type, value.span)?;
        let wanted = place.value_type.scalar;
        if !self.fits(&value, wanted, &self.rules.assignment_conversions) {
            return self.fail(self.cannot_store(name, &place, &value));
        }
        Some(Value::assign(place, self.convert(value, wanted)))
    }

    pub(super) fn cannot_store(&self, name: ByteSpan, place: &Place, value: &Value) -> Diagnostic {
        let message = message!(
            "type-cannot-store",
            place = self.code(place.span),
            wanted = self.type_phrase(&place.value_type),
            found = self.type_phrase(&value.value_type),
        );
        let error = self.wrong_type(Code::TypeMismatch, message, value, place.value_type.scalar);
        match self.names.find(self.text_of(name)) {
            Some(variable) => error.label(variable.declared_at, message!("name-declared-here")),
            None => error,
        }
    }
}

//! Checks values.

use polyc_ir::{Constant, Scalar, Type};
use polyc_messages::{Argument, message};

use super::Checker;
use super::names::{Binding, Meaning};
use super::place::Rows;
use super::typed::{Step, Value};
use crate::analysis::Access;
use crate::rules::NamedConstant;
use crate::syntax::{self, Expression, ExpressionKind, Internal, Literal};
use crate::{ByteSpan, Code, Diagnostic};

impl Checker<'_> {
    /// Checks an expression, which in a language with matrices may be a whole array.
    pub(super) fn value(&mut self, expression: &Expression) -> Option<Value> {
        let span = expression.span;
        let mut value = match &expression.kind {
            ExpressionKind::Literal(literal) => Value::constant(self.constant(literal), span),
            ExpressionKind::Place(place) => self.named_value(place)?,
            ExpressionKind::Call { name, arguments } => self.call_value(*name, arguments, span)?,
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
                match self.names.find_in_innermost_scope(&self.key(*name)) {
                    Some(first) => self.record_use(*name, first.declared_at, Access::Mention),
                    None => self.declare_if_new(*name),
                }
                Value::constant(Constant::Int(0), span)
            }
            ExpressionKind::Internal(form) => self.internal_form(form)?,
            ExpressionKind::Formatted(formatted) => {
                self.value(&formatted.value);
                let error = Diagnostic::error(
                    Code::Syntax,
                    message!("format-misplaced", print = self.print_word()),
                );
                return self.fail(error.at(span));
            }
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
                let target = self.target(target, Access::Write, Rows::Refused);
                self.assign(target?, value?)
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
        let is_name = self.names.find(&self.key(span)).is_some();
        if !is_name {
            return error;
        }
        let example = format!(
            "{written}{}",
            format!("[{}]", self.rules.first_index).repeat(found.dimensions.len())
        );
        error.help(message!("array-whole-help", example = Argument::code(example)))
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

    /// A name, with any indices. It may be that of a variable, of a constant or of a function.
    fn named_value(&mut self, written: &syntax::Place) -> Option<Value> {
        let name = written.name;
        let key = self.key(name);
        let variable = self.names.search(|scope| scope.variables.get(&key).copied());
        if self.rules.bare_calls
            && written.indices.is_empty()
            && self.function_hides(name, variable.map(|(_, depth)| depth))
        {
            return self.call_value(name, &[], written.span);
        }
        let binding = variable.map(|(binding, _)| binding);
        if let Some(Binding { meaning: Meaning::Constant(constant), declared_at }) = binding {
            self.record_use(name, declared_at, Access::Read);
            return self.part_of_constant(Value::constant(constant, name), written, declared_at);
        }
        if binding.is_none()
            && let Some(constant) = self.built_in_constant(name)
        {
            return self.part_of_constant(constant, written, name);
        }
        let found = self.use_binding(binding, name, Access::Read);
        let target = self.target_in(found, written, Rows::Refused)?;
        if self.rules.matrices && target.place.value_type.is_array() {
            self.require_own_matrix(&target.place)?;
        }
        Some(self.read(target))
    }

    fn part_of_constant(
        &mut self,
        constant: Value,
        written: &syntax::Place,
        declared_at: ByteSpan,
    ) -> Option<Value> {
        match &written.indices[..] {
            [] => Some(constant),
            [index] if constant.scalar() == Scalar::String && self.rules.text_indexing => {
                let index = self.index(index, None, 0)?;
                Some(self.character_of(constant, index))
            }
            _ => self.fail(self.wrong_index_count(written, declared_at, 0)),
        }
    }

    pub(super) fn built_in_constant(&mut self, name: ByteSpan) -> Option<Value> {
        let (position, named) = self.rules.constant_named(self.text_of(name))?;
        self.record_built_in_constant(name, position);
        let constant = match named {
            NamedConstant::Int(number) => Constant::Int(*number),
            NamedConstant::Float(number) => Constant::float(*number),
            NamedConstant::Bool(truth) => Constant::Bool(*truth),
            NamedConstant::Text(text) => self.program.texts.constant(text),
        };
        Some(self.as_own_number(Value::constant(constant, name)))
    }
}

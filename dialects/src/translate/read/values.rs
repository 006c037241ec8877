//! Reads expressions.

use polyc_ir::Scalar;
use polyc_messages::message;

use super::Reader;
use crate::ByteSpan;
use crate::analysis::{Access, SymbolKind};
use crate::rules::{Meaning, NamedConstant, OperatorRule};
use crate::syntax::{self, Expression, ExpressionKind, Internal, Literal};
use crate::translate::model::{Callee, FunctionId, MAIN, Place, Statement, Value, ValueKind};
use crate::translate::remarks::Outcome;

/// A chain of operators or of `else if` becomes a tree as deep as it is long.
pub(super) const LONGEST_CHAIN: usize = 2_000;

impl<'a> Reader<'a> {
    pub(super) fn condition(&mut self, expression: &'a Expression) -> Outcome<Value> {
        Ok(self.value(expression)?.converted(Scalar::Bool))
    }

    pub(super) fn value(&mut self, expression: &'a Expression) -> Outcome<Value> {
        let span = expression.span;
        let value = match &expression.kind {
            ExpressionKind::Literal(literal) => self.literal(literal),
            ExpressionKind::Group(inner) => self.value(inner)?,
            ExpressionKind::Place(place) => self.named_value(place)?,
            ExpressionKind::Call { name, arguments } => self.call(*name, arguments, expression)?,
            ExpressionKind::Prefix { operator, operand } => {
                let operand = self.value(operand)?;
                self.prefix(*operator, operand)?
            }
            ExpressionKind::Infix { first, rest } => {
                if rest.len() > LONGEST_CHAIN {
                    return self.remarks.refuse(message!("construct-long-chain"), rest[0].operator);
                }
                let mut so_far = self.value(first)?;
                for operation in rest {
                    let right = self.value(&operation.operand)?;
                    so_far = self.operate(
                        self.analysis.text(operation.operator),
                        operation.operator,
                        so_far,
                        right,
                    )?;
                }
                return Ok(so_far);
            }
            ExpressionKind::Postfix { operations, .. } => {
                return self.refuse_code(operations[0].operator);
            }
            ExpressionKind::Assign { place, value } => self.assignment(place, value)?,
            ExpressionKind::Print(printed) => {
                let mut before = Vec::new();
                let mut value = self.printed(printed)?;
                if !matches!(value.kind, ValueKind::Literal(_)) && value.as_variable().is_none() {
                    value = self.kept("shown", value, &mut before);
                }
                before.push(Statement::Print {
                    values: vec![value.clone()],
                    ends_line: true,
                    span,
                });
                after(before, if value.scalar.is_number() { value } else { Value::int(0) })
            }
            ExpressionKind::Declare(_) => Value::int(0),
            ExpressionKind::Internal(form) => match &**form {
                Internal::Sequence(first, second) => {
                    let mut before = Vec::new();
                    self.evaluate(first, &mut before)?;
                    after(before, self.value(second)?)
                }
                Internal::DeclareAndAssign(place, value) => self.assignment(place, value)?,
                Internal::Mention(_) => Value::int(0),
            },
            ExpressionKind::Formatted(_) | ExpressionKind::Invalid => {
                return self.refuse_code(span);
            }
        };
        Ok(value.at(span))
    }

    fn literal(&self, literal: &Literal) -> Value {
        const EXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
        match *literal {
            Literal::Int(number) => Value::int(number),
            Literal::Float(number)
                if self.rules.all_numbers_float && number.fract() == 0.0 && number < EXACT =>
            {
                Value::int(number as i64)
            }
            Literal::Float(number) if number < 0.0 => {
                Value::literal(Literal::Float(-number)).unary(Meaning::Negate)
            }
            _ => Value::literal(literal.clone()),
        }
    }

    fn assignment(&mut self, place: &'a syntax::Place, value: &'a Expression) -> Outcome<Value> {
        let mut before = Vec::new();
        let place = self.place(place)?;
        let value = self.value(value)?;
        let mut value = self.stored(value, place.variable);
        let mut result = self.program.value_at(place.clone());
        // The assignment may change its own index, so the element cannot be read again.
        if !place.indices.is_empty() {
            let kept = self.program.add_variable("stored", value.scalar, self.current);
            result = self.program.value_of(kept);
            value = after(vec![Statement::set(kept, value)], result.clone());
        }
        before.push(Statement::Assign(place, value));
        Ok(after(before, result))
    }

    /// A name without brackets may be a variable, a constant of the language or a call.
    fn named_value(&mut self, written: &'a syntax::Place) -> Outcome<Value> {
        if let Some(symbol) = self.symbol(written.name) {
            if self.is_call(written.name) {
                return match self.functions.get(&symbol.id) {
                    Some(&function) => Ok(self.call_of(function, Vec::new(), written.span)),
                    None => self.library_call(written.name, &[], written.id),
                };
            }
            if symbol.declaration.is_none()
                && let Some((_, constant)) = self.rules.constant_named(&symbol.name)
            {
                return Ok(self.literal(&match constant {
                    NamedConstant::Int(number) => Literal::Int(*number),
                    NamedConstant::Float(number) => Literal::Float(*number),
                    NamedConstant::Bool(truth) => Literal::Bool(*truth),
                    NamedConstant::Text(text) => Literal::Text(text.clone()),
                }));
            }
        }
        let place = self.place(written)?;
        Ok(self.program.value_at(place))
    }

    fn is_call(&self, name: ByteSpan) -> bool {
        let references = self.analysis.references();
        let found = references.binary_search_by_key(&name.start(), |it| it.span.start());
        found.is_ok_and(|position| references[position].access == Access::Call)
    }

    pub(super) fn place(&mut self, written: &'a syntax::Place) -> Outcome<Place> {
        let variable = self.variable(written.name)?;
        let declared = self.program.variable(variable);
        if declared.owner != MAIN && declared.owner != self.current {
            return self.remarks.refuse(message!("construct-outer-variable"), written.name);
        }
        if written.indices.len() > declared.dimensions.len() {
            return self.remarks.refuse(message!("construct-character-of-text"), written.span);
        }
        if !written.indices.is_empty() && written.indices.len() < declared.dimensions.len() {
            return self.refuse_code(written.span);
        }
        let mut indices = Vec::new();
        for index in &written.indices {
            indices.push(self.value(index)?.converted(Scalar::Int));
        }
        Ok(Place { variable, indices })
    }

    fn call(
        &mut self,
        name: ByteSpan,
        written: &'a [Expression],
        call: &Expression,
    ) -> Outcome<Value> {
        let Some(symbol) = self.symbol(name) else { return self.refuse_code(name) };
        if symbol.kind == SymbolKind::Action {
            let Some(action) = self.rules.actions.iter().find(|it| it.name == symbol.name) else {
                return self.refuse_code(name);
            };
            let kind = ValueKind::Call(Callee::Action(action.operator), Vec::new());
            return Ok(Value { kind, scalar: Scalar::Bool, span: call.span });
        }
        let Some(&function) = self.functions.get(&symbol.id) else {
            return self.library_call(name, written, call.id);
        };
        let parameters = self.program.functions[function.0].parameters.clone();
        let mut arguments = Vec::new();
        for (argument, parameter) in written.iter().zip(parameters) {
            let value = self.value(argument)?;
            let wanted = self.program.variable(parameter);
            if wanted.is_reference
                && let ValueKind::Place(place) = &value.kind
                && wanted.scalar != value.scalar
            {
                // The two are one variable, so a fraction in either is in both.
                self.note_fraction(place.variable);
                self.note_fraction(parameter);
            }
            arguments.push(self.stored(value, parameter));
        }
        Ok(self.call_of(function, arguments, call.span))
    }

    pub(super) fn call_of(
        &self,
        function: FunctionId,
        arguments: Vec<Value>,
        span: ByteSpan,
    ) -> Value {
        let scalar = self.program.functions[function.0].result.unwrap_or(Scalar::Int);
        Value { kind: ValueKind::Call(Callee::Function(function), arguments), scalar, span }
    }

    /// The type by which the language's table picks a meaning.
    fn seen_as(&self, value: &Value) -> Scalar {
        match self.rules.visible_type(value.scalar) {
            Scalar::Int if self.rules.all_numbers_float => Scalar::Float,
            visible => visible,
        }
    }

    fn prefix(&self, operator: ByteSpan, operand: Value) -> Outcome<Value> {
        let rule = OperatorRule::find(&self.rules.prefix, self.analysis.text(operator));
        match rule.and_then(|rule| rule.meaning(&[self.seen_as(&operand)])) {
            Some(Meaning::Identity) => Ok(as_number(operand)),
            Some(Meaning::Not) => Ok(operand.converted(Scalar::Bool).unary(Meaning::Not)),
            Some(Meaning::Odd) => Ok(is_odd(as_number(operand))),
            Some(meaning) => Ok(as_number(operand).unary(meaning)),
            None => self.refuse_code(operator),
        }
    }

    pub(super) fn operate(
        &mut self,
        sign: &str,
        operator: ByteSpan,
        left: Value,
        right: Value,
    ) -> Outcome<Value> {
        use Meaning::*;
        let rule = self.rules.infix(sign);
        let Some(meaning) =
            rule.and_then(|rule| rule.meaning(&[self.seen_as(&left), self.seen_as(&right)]))
        else {
            return self.refuse_code(operator);
        };
        let are_truths = left.scalar == Scalar::Bool && right.scalar == Scalar::Bool;
        let value = match meaning {
            PickAnd if are_truths => left.with(And, right),
            PickOr if are_truths => left.with(Or, right),
            And | Or | AndThen | OrElse => {
                left.converted(Scalar::Bool).with(meaning, right.converted(Scalar::Bool))
            }
            Power if self.rules.all_numbers_float => {
                left.converted(Scalar::Float).with(Power, right)
            }
            KeepLeft | KeepRight => return self.refuse_code(operator),
            Equal | NotEqual if are_truths => left.with(meaning, right),
            // These fail unless both are whole.
            TruncatedRemainder | FloorQuotient => {
                left.converted(Scalar::Int).with(meaning, right.converted(Scalar::Int))
            }
            _ => as_number(left).with(meaning, as_number(right)),
        };
        Ok(value.at(operator))
    }
}

pub(super) fn after(statements: Vec<Statement>, value: Value) -> Value {
    Value {
        scalar: value.scalar,
        span: value.span,
        kind: ValueKind::After(statements, Box::new(value)),
    }
}

/// A truth counts as 1 or 0.
fn as_number(value: Value) -> Value {
    if value.scalar == Scalar::Bool { value.converted(Scalar::Int) } else { value }
}

pub(super) fn is_odd(number: Value) -> Value {
    number.with(Meaning::TruncatedRemainder, Value::int(2)).with(Meaning::NotEqual, Value::int(0))
}

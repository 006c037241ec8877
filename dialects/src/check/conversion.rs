//! Makes a value fit where it is used, or says why it cannot.

use polyc_ir::{Builtin, Constant, Operator, Scalar};
use polyc_messages::{Argument, Message, message};

use super::Checker;
use super::typed::{Step, Value, ValueKind};
use crate::rules::{Declarations, Meaning};
use crate::syntax::Expression;
use crate::{ByteSpan, Code, Diagnostic, Edit};

impl Checker<'_> {
    /// The value's type as the language sees it.
    pub(super) fn type_of(&self, value: &Value) -> Scalar {
        self.rules.visible_type(value.scalar())
    }

    /// Whether a value has the wanted type, or one of the `allowed` conversions leads to it.
    pub(super) fn fits(&self, value: &Value, wanted: Scalar, allowed: &[(Scalar, Scalar)]) -> bool {
        let found = self.type_of(value);
        let needs_no_permission = match (found, wanted) {
            // Inference makes a `float` of a variable that is given both kinds of number.
            (Scalar::Int, Scalar::Float) => self.rules.declarations != Declarations::Typed,
            // No other variable could hold `s[i]`.
            (Scalar::Char, Scalar::String) => {
                self.rules.text_indexing && self.rules.name_of(Scalar::Char).is_none()
            }
            _ => found == wanted,
        };
        needs_no_permission || allowed.contains(&(found, wanted))
    }

    /// Converts a single value. The registry admits no conversion that this cannot do.
    pub(super) fn convert(&mut self, value: Value, wanted: Scalar) -> Value {
        if value.scalar() == wanted {
            return value;
        }
        match wanted {
            Scalar::Int => convert_to_int(value),
            Scalar::Float => convert_to_float(value),
            Scalar::Bool => convert_to_bool(value),
            Scalar::String => self.convert_to_string(value),
            // Nothing converts to a `char`.
            Scalar::Char => value,
        }
    }

    fn convert_to_string(&mut self, mut value: Value) -> Value {
        let span = value.span;
        if let ValueKind::Constant(Constant::Char(character)) = value.kind {
            return Value::constant(self.text_of_character(character), span);
        }
        // In a language that has no `bool`, the result of a comparison reads as 0 or 1.
        if value.scalar() == Scalar::Bool && self.type_of(&value) == Scalar::Int {
            value = convert_to_int(value);
        }
        if value.scalar() == Scalar::Bool
            && let Some(words) = &self.rules.bool_words
        {
            let [yes, no] = words.each_ref().map(|word| self.program.texts.constant(word));
            return Value::choose(value, Value::constant(yes, span), Value::constant(no, span));
        }
        let style = self.rules.style(value.scalar());
        value.then(Step::Unary {
            operator: Operator::ToText,
            style,
            result: Scalar::String.into(),
            span,
        })
    }

    /// Checks an index, a size or a count. `code` is that of the error if it has another type.
    pub(super) fn whole_number(&mut self, expression: &Expression, code: Code) -> Option<Value> {
        let value = self.single_value(expression)?;
        self.as_whole_number(value, code)
    }

    pub(super) fn as_whole_number(&mut self, value: Value, code: Code) -> Option<Value> {
        let wanted = if self.rules.all_numbers_float { Scalar::Float } else { Scalar::Int };
        match self.type_of(&value) {
            Scalar::Int => return Some(self.convert(value, Scalar::Int)),
            found if found == wanted => return Some(self.whole_part(value)),
            _ => {}
        }
        let message = if code == Code::IndexType {
            message!("index-type", wanted = self.scalar_phrase(wanted))
        } else {
            message!("whole-number-type", wanted = self.scalar_phrase(wanted))
        };
        self.fail(self.wrong_type(code, message, &value, wanted))
    }

    /// A `float` as an `int`. The program stops there if it has a fraction.
    pub(super) fn whole_part(&mut self, mut value: Value) -> Value {
        // A number that has just been made a `float` need not be.
        if let ValueKind::Chain(_, steps) = &mut value.kind
            && let Some(Step::Unary { operator: Operator::IntToFloat, .. }) = steps.last()
        {
            steps.pop();
            value.value_type = Scalar::Int.into();
            return value;
        }
        let span = value.span;
        let is_literal = matches!(value.kind, ValueKind::Constant(_));
        let whole = value.builtin(Builtin::Whole, Vec::new(), span);
        if is_literal && let Some(constant) = self.constant_of(&whole) {
            return Value::constant(constant, span);
        }
        whole
    }

    /// In a language whose numbers are all floats, makes a whole number one.
    pub(super) fn as_own_number(&mut self, value: Value) -> Value {
        if self.rules.all_numbers_float && value.scalar() == Scalar::Int {
            return self.convert(value, Scalar::Float);
        }
        value
    }

    /// Points at where a variable got its type: its declaration, or else the use that decided it.
    pub(super) fn with_reason_for_type(
        &self,
        error: Diagnostic,
        declared_at: ByteSpan,
    ) -> Diagnostic {
        match self.inferred.type_of(declared_at) {
            Some(found) if let Some(evidence) = found.evidence => {
                error.label(evidence, self.reason_for_type(self.text_of(declared_at), found.scalar))
            }
            _ => error.label(declared_at, message!("name-declared-here")),
        }
    }

    /// If the value is a variable whose type was inferred, points at the use that decided it.
    pub(super) fn with_evidence(&self, error: Diagnostic, value: &Value) -> Diagnostic {
        let ValueKind::Read(place) = &value.kind else { return error };
        match self.evidence.get(&(self.current_id(), place.slot)) {
            Some(&evidence) if evidence != value.span => {
                let name = &self.variable(place.slot).name;
                error.label(evidence, self.reason_for_type(name, value.scalar()))
            }
            _ => error,
        }
    }

    fn reason_for_type(&self, name: &str, scalar: Scalar) -> Message {
        message!(
            "type-inferred-here",
            name = Argument::code(name),
            found = self.scalar_phrase(scalar)
        )
    }

    pub(super) fn condition(&mut self, expression: &Expression) -> Option<Value> {
        let value = self.single_value(expression)?;
        let found = self.type_of(&value);
        let allowed = self.rules.conditions;
        if allowed.contains(found) || allowed.contains(value.scalar()) {
            return Some(self.convert(value, Scalar::Bool));
        }
        let message = message!("condition-type", wanted = self.choice_phrase(allowed));
        let mut error = self.wrong_type(Code::ConditionType, message, &value, Scalar::Bool);
        if found.is_number()
            && let Some(not_equal) = self.language.operator_for(Meaning::NotEqual)
        {
            let example = Argument::code(format!("… {not_equal} 0"));
            error = error.help(message!("condition-type-help", example = example));
        }
        self.fail(error)
    }

    /// An error that points at a value of the wrong type, with what can be done about it.
    pub(super) fn wrong_type(
        &self,
        code: Code,
        message: Message,
        value: &Value,
        wanted: Scalar,
    ) -> Diagnostic {
        let error =
            Diagnostic::error(code, message).label(value.span, self.this_is(&value.value_type));
        self.with_type_advice(error, value, wanted)
    }

    /// Adds what can be done about a value of the wrong type, if anything can.
    pub(super) fn with_type_advice(
        &self,
        mut error: Diagnostic,
        value: &Value,
        wanted: Scalar,
    ) -> Diagnostic {
        let found = self.type_of(value);
        // Where types are inferred, each of these errors is a conflict between two uses.
        if self.rules.declarations != Declarations::Typed {
            error.code = Code::TypeMismatch;
            error = self.with_evidence(error, value);
        }
        // A language without strings has texts only to print. Any other use of one is the same
        // mistake, and so has the same code.
        if found == Scalar::String && self.rules.name_of(found).is_none() {
            error.code = Code::TypeMismatch;
            let language = self.language.title();
            let print = self.print_word();
            return error.help(message!(
                "type-text-only-prints",
                language = language,
                print = print
            ));
        }
        if found == Scalar::Int && wanted == Scalar::Float {
            return self.how_to_get_float(error, value);
        }
        if wanted == Scalar::Int
            && let Some(operator) = final_division(value)
        {
            return error.help(message!(
                "type-division-gives",
                operator = self.code(operator),
                found = self.scalar_phrase(found),
            ));
        }
        error
    }

    fn how_to_get_float(&self, mut error: Diagnostic, whole_number: &Value) -> Diagnostic {
        if let ValueKind::Constant(Constant::Int(_)) = whole_number.kind {
            let with_point = format!("{}.0", self.text_of(whole_number.span));
            error.set_fix([Edit::replace(whole_number.span, &with_point)]);
            error.help(message!("type-write-point", number = Argument::code(with_point)))
        } else {
            let wanted = self.scalar_phrase(Scalar::Float);
            error.help(message!("type-multiply-for-float", wanted = wanted))
        }
    }
}

fn convert_to_int(value: Value) -> Value {
    let span = value.span;
    let operator =
        if value.scalar() == Scalar::Bool { Operator::BoolToInt } else { Operator::FloatToInt };
    value.unary(operator, Scalar::Int, span)
}

fn convert_to_float(mut value: Value) -> Value {
    let span = value.span;
    // `x / 2` should read `DIV x, 2.0`, not spend a quadruple on the 2.
    if let ValueKind::Constant(Constant::Int(number)) = value.kind {
        return Value::constant(Constant::float(number as f64), span);
    }
    if value.scalar() == Scalar::Bool {
        value = convert_to_int(value);
    }
    value.unary(Operator::IntToFloat, Scalar::Float, span)
}

/// A number is true unless it is zero.
fn convert_to_bool(value: Value) -> Value {
    let span = value.span;
    let zero =
        if value.scalar() == Scalar::Float { Constant::float(0.0) } else { Constant::Int(0) };
    value.binary(Operator::NotEqual, Value::constant(zero, span), Scalar::Bool, span)
}

/// Where the operator is, if the last thing that a value does is to divide.
fn final_division(value: &Value) -> Option<ByteSpan> {
    if let ValueKind::Chain(_, steps) = &value.kind
        && let Some(Step::Binary { operator: Operator::Divide, span, .. }) = steps.last()
    {
        return Some(*span);
    }
    None
}

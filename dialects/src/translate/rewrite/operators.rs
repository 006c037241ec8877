//! Replaces an operator or a built-in function that the target lacks, by other operators or by a helper.

use polyc_ir::Scalar;
use polyc_messages::{Argument, message};

use super::Rewriter;
use crate::ByteSpan;
use crate::rules::Meaning;
use crate::syntax::Literal;
use crate::translate::model::{Block, Callee, Value, ValueKind};
use crate::translate::remarks::Outcome;
use crate::translate::walk::{change_values, take};

/// Whole numbers are exact as floats up to here.
const EXACT_AS_FLOAT: i64 = 1 << f64::MANTISSA_DIGITS;

impl Rewriter<'_> {
    pub(super) fn rewrite_operators(&mut self, block: &mut Block) -> Outcome<()> {
        change_values(block, &mut |value| self.use_own_remainder(value));
        let mut refusal = None;
        change_values(block, &mut |value| match self.expressed(take(value)) {
            Ok(expressed) => *value = expressed,
            Err(error) => _ = refusal.get_or_insert(error),
        });
        refusal.map_or(Ok(()), Err)
    }

    /// The two kinds of remainder differ only in their sign, so either will do to test for zero.
    fn use_own_remainder(&self, value: &mut Value) {
        use Meaning::*;
        if let ValueKind::Binary(Equal | NotEqual, operands) = &mut value.kind
            && operands[1].as_int() == Some(0)
            && operands[0].scalar == Scalar::Int
            && let ValueKind::Binary(meaning @ (Remainder | TruncatedRemainder), _) =
                &mut operands[0].kind
            && self.target.operator(*meaning, &[Scalar::Int; 2]).is_none()
        {
            let has_other = self.target.operator(Remainder, &[Scalar::Int; 2]).is_some();
            *meaning = if has_other { Remainder } else { TruncatedRemainder };
        }
    }

    /// The value in the target's operators. Its operands are so already.
    fn expressed(&mut self, value: Value) -> Outcome<Value> {
        let span = value.span;
        let expressed = match value.kind {
            ValueKind::Unary(meaning, operand) => self.unary(meaning, *operand)?,
            ValueKind::Binary(meaning, operands) => {
                let [left, right] = *operands;
                self.binary(meaning, left.at(span), right)?
            }
            ValueKind::Call(Callee::Library(name), arguments) => {
                self.library_call(name, arguments, value.scalar, span)?
            }
            ValueKind::Literal(Literal::Int(EXACT_AS_FLOAT..))
                if self.target.rules.all_numbers_float =>
            {
                return self.remarks.refuse(message!("construct-large-number"), span);
            }
            _ => value,
        };
        Ok(expressed.at(span))
    }

    fn has(&self, meaning: Meaning, operands: &[&Value]) -> bool {
        let scalars: Vec<Scalar> = operands.iter().map(|it| it.scalar).collect();
        self.target.operator(meaning, &scalars).is_some()
    }

    fn unary(&mut self, meaning: Meaning, operand: Value) -> Outcome<Value> {
        use Meaning::*;
        if self.has(meaning, &[&operand]) {
            return Ok(operand.unary(meaning));
        }
        match (meaning, &operand.kind) {
            // `0 - x` would give 0.0 where the negation gives -0.0.
            (Negate, kind)
                if operand.scalar == Scalar::Float
                    && !matches!(kind, ValueKind::Literal(Literal::Float(it)) if *it != 0.0) =>
            {
                Ok(Value::int(0).with(Subtract, Value::int(1)).with(Multiply, operand))
            }
            (Negate, _) => Ok(Value::int(0).with(Subtract, operand)),
            // "Not less" is not "at least" for a float that is no number.
            (Not, ValueKind::Binary(inner, operands))
                if let Some(opposite) = opposite(*inner)
                    && (operands.iter().all(|it| it.scalar != Scalar::Float)
                        || matches!(inner, Equal | NotEqual))
                    && self.has(opposite, &[&operands[0], &operands[1]]) =>
            {
                Ok(operands[0].clone().with(opposite, operands[1].clone()))
            }
            (Not, _) => Ok(operand.with(Equal, Value::truth(false))),
            (NotGate, _) => Ok(self.helper("notGate", vec![operand])),
            _ => self.refuse_operator(meaning, &operand),
        }
    }

    fn binary(&mut self, meaning: Meaning, left: Value, right: Value) -> Outcome<Value> {
        use Meaning::*;
        let has_float = left.scalar == Scalar::Float || right.scalar == Scalar::Float;
        if meaning.is_comparison()
            && has_float
            && self.source.tolerance != self.target.rules.tolerance
        {
            self.remarks.warn_once(message!("differs-tolerance"), left.span);
        }
        if meaning == Join {
            return self.join(left, right);
        }
        if self.has(meaning, &[&left, &right]) {
            return Ok(left.with(meaning, right));
        }
        let are_ints = left.scalar == Scalar::Int && right.scalar == Scalar::Int;
        let helper = match meaning {
            And | Or | AndThen | OrElse => return self.logic(meaning, left, right),
            LessOrEqual | GreaterOrEqual if left.scalar.is_number() => {
                return self.or_equal(meaning, left, right);
            }
            Divide if are_ints => return self.binary(Divide, left.converted(Scalar::Float), right),
            Quotient if self.target.rules.all_numbers_float => {
                return Ok(left.with(Divide, right).converted(Scalar::Int));
            }
            Quotient => "quotient",
            TruncatedRemainder => "remainder",
            Remainder if are_ints => "modulo",
            PickAnd | PickOr => {
                let number = if has_float { Scalar::Float } else { Scalar::Int };
                let name = if meaning == PickAnd { "pickAnd" } else { "pickOr" };
                return Ok(self.helpers.call(self.program, name, number, vec![left, right]));
            }
            AndGate => "andGate",
            OrGate => "orGate",
            NandGate => "nandGate",
            NorGate => "norGate",
            Power if has_float => {
                let span = left.span;
                return self.library_call("power", vec![left, right], Scalar::Float, span);
            }
            _ => return self.refuse_operator(meaning, &left),
        };
        Ok(self.helper(helper, vec![left, right]))
    }

    /// Where skipping the right operand would matter, `order` has made a branch already.
    fn logic(&mut self, meaning: Meaning, left: Value, right: Value) -> Outcome<Value> {
        use Meaning::*;
        let is_and = matches!(meaning, And | AndThen);
        let (choices, helper) = if is_and {
            ([And, PickAnd, AndThen], "both")
        } else {
            ([Or, PickOr, OrElse], "either")
        };
        match choices.into_iter().find(|&choice| self.has(choice, &[&left, &right])) {
            Some(AndThen | OrElse) if self.may_have_effects(&right) => {
                Ok(self.helper(helper, vec![left, right]))
            }
            Some(choice) => Ok(left.with(choice, right)),
            None => self.refuse_operator(meaning, &left),
        }
    }

    /// A helper has none.
    fn may_have_effects(&self, value: &Value) -> bool {
        value.any(&|part| match part.kind {
            ValueKind::Call(Callee::Function(callee), _) => {
                !self.program.functions[callee.0].span.range().is_empty()
            }
            ValueKind::Call(..) => part.has_effects(),
            _ => false,
        })
    }

    fn or_equal(&mut self, meaning: Meaning, left: Value, right: Value) -> Outcome<Value> {
        use Meaning::*;
        let (strict, beyond, nudge, helper) = if meaning == LessOrEqual {
            (Less, Greater, 1, "atMost")
        } else {
            (Greater, Less, -1, "atLeast")
        };
        let are_ints = left.scalar == Scalar::Int && right.scalar == Scalar::Int;
        let is_short = |value: &Value| value.operands().is_empty() && !value.has_effects();
        if are_ints && let Some(bound) = right.as_int().and_then(|number| number.checked_add(nudge))
        {
            let bound = self.expressed(Value::int(bound))?;
            return self.binary(strict, left, bound);
        }
        if is_short(&left) && is_short(&right) {
            let is_equal = self.binary(Equal, left.clone(), right.clone())?;
            let is_strictly = self.binary(strict, left, right)?;
            return self.binary(Or, is_strictly, is_equal);
        }
        if are_ints {
            let is_beyond = self.binary(beyond, left, right)?;
            return self.unary(Not, is_beyond);
        }
        Ok(self.helper(helper, vec![left, right]))
    }

    fn join(&mut self, left: Value, right: Value) -> Outcome<Value> {
        let span = left.span;
        let mut operands = [left, right];
        for position in 0..2 {
            let operand = &operands[position];
            if operand.scalar == Scalar::Float
                && self.source.float_style != self.target.rules.float_style
            {
                return self.remarks.refuse(message!("construct-float-as-text"), operand.span);
            }
            if operand.scalar.is_number()
                && !self.has(Meaning::Join, &[&operands[0], &operands[1]])
                && self.target.function("number-to-text").is_some()
            {
                let kind = ValueKind::Call(
                    Callee::Library("number-to-text"),
                    vec![take(&mut operands[position])],
                );
                operands[position] = Value { kind, scalar: Scalar::String, span };
            }
        }
        let [left, right] = operands;
        if !self.has(Meaning::Join, &[&left, &right]) {
            return self.remarks.refuse(message!("construct-join"), span);
        }
        Ok(left.with(Meaning::Join, right))
    }

    fn library_call(
        &mut self,
        name: &'static str,
        mut arguments: Vec<Value>,
        scalar: Scalar,
        span: ByteSpan,
    ) -> Outcome<Value> {
        let counts_positions = matches!(name, "substring" | "slice" | "position");
        let counts_alike =
            !counts_positions || self.source.first_index == self.target.rules.first_index;
        let writes_float = name.ends_with("to-text") && arguments[0].scalar != Scalar::Int;
        if self.target.function(name).is_some() && counts_alike && !writes_float {
            return Ok(Value {
                kind: ValueKind::Call(Callee::Library(name), arguments),
                scalar,
                span,
            });
        }
        let helper = match name {
            "abs" => "absolute",
            "square" | "minimum" | "maximum" => name,
            "number-to-text" | "to-text" if !writes_float => {
                return self.join(Value::zero(Scalar::String).at(span), arguments.remove(0));
            }
            _ => {
                return self.remarks.refuse(
                    message!(
                        "construct-built-in",
                        name = Argument::code(self.source.function_for(name).unwrap_or(name))
                    ),
                    span,
                );
            }
        };
        Ok(self.helpers.call(self.program, helper, scalar, arguments))
    }

    fn refuse_operator<T>(&self, meaning: Meaning, operand: &Value) -> Outcome<T> {
        let sign = Argument::code(self.source.spelling(&[meaning]).unwrap_or(meaning.name()));
        let type_name = Argument::code(self.source.shown_name(operand.scalar));
        self.remarks.refuse(
            message!("construct-operator", sign = sign, type_name = type_name),
            operand.span,
        )
    }
}

fn opposite(comparison: Meaning) -> Option<Meaning> {
    use Meaning::*;
    let pairs = [(Less, GreaterOrEqual), (Greater, LessOrEqual), (Equal, NotEqual)];
    pairs
        .into_iter()
        .flat_map(|(one, other)| [(one, other), (other, one)])
        .find(|pair| pair.0 == comparison)
        .map(|pair| pair.1)
}

//! Recognises shapes in the values of the typed tree, such as `i < n` and `i + 1`.

use polyc_ir::{Builtin, Constant, Operand, Operator, Slot};

use super::survey::Effects;
use crate::check::compute_builtin;
use crate::check::typed::{Callee, Place, Step, Value, ValueKind};

/// A value, or the start of a chain. In `a + b < c`, the left side is a term but no value of its own.
#[derive(Clone, Copy)]
pub(super) struct Term<'a> {
    pub(super) first: &'a Value,
    pub(super) steps: &'a [Step],
}

#[derive(Clone, Copy)]
pub(super) struct Comparison<'a> {
    pub(super) left: Term<'a>,
    pub(super) operator: Operator,
    pub(super) right: Term<'a>,
    /// Numbers that are very near count as equal.
    pub(super) is_tolerant: bool,
}

impl<'a> Term<'a> {
    pub(super) fn of(value: &'a Value) -> Self {
        match &value.kind {
            ValueKind::Chain(first, steps) => Self { first, steps },
            _ => Self { first: value, steps: &[] },
        }
    }

    /// If the last step is a binary operator: all before it, the operator, and its right operand.
    pub(super) fn split(self) -> Option<(Self, Operator, &'a Value)> {
        let (Step::Binary { operator, right, .. }, steps) = self.steps.split_last()? else {
            return None;
        };
        Some((Self { steps, ..self }, *operator, right))
    }

    /// The same number, before it was made a `float` or checked to be whole.
    pub(super) fn unconverted(self) -> Self {
        match self.steps {
            [steps @ .., Step::Unary { operator: Operator::IntToFloat, .. }]
            | [steps @ .., Step::Builtin { builtin: Builtin::CheckWhole, .. }] => {
                Self { steps, ..self }.unconverted()
            }
            _ => self,
        }
    }

    /// The variable or the element, if the term only reads one.
    pub(super) fn place(self) -> Option<&'a Place> {
        match (&self.first.kind, self.unconverted().steps) {
            (ValueKind::Read(place), []) => Some(place),
            _ => None,
        }
    }

    pub(super) fn variable(self) -> Option<&'a Place> {
        self.place().filter(|place| place.indices.is_empty())
    }

    pub(super) fn is_variable(self, slot: Slot) -> bool {
        self.variable().is_some_and(|place| place.slot == slot)
    }

    pub(super) fn comparison(self) -> Option<Comparison<'a>> {
        let (left, operator, right) = self.split()?;
        if !operator.is_comparison() {
            return None;
        }
        // This is how the typed tree says `not`.
        if operator == Operator::Equal
            && matches!(right.kind, ValueKind::Constant(Constant::Bool(false)))
            && let Some(inner) = left.split().filter(|(_, _, right)| !is_bool(right))
            && inner.1.is_comparison()
        {
            return left.comparison().map(Comparison::negated);
        }
        let exact = Comparison { left, operator, right: Self::of(right), is_tolerant: false };
        Some(self.tolerant_comparison().unwrap_or(exact))
    }

    /// With a tolerance, the checker writes `a <= b` as `a - b < tolerance`. Both of those steps then
    /// have the span of the one operator that is written.
    fn tolerant_comparison(self) -> Option<Comparison<'a>> {
        use Operator::*;
        let [before @ .., Step::Binary { operator: test, span, .. }] = self.steps else {
            return None;
        };
        let (before, is_distance) = match before {
            [before @ .., Step::Builtin { builtin: Builtin::Abs, .. }] => (before, true),
            _ => (before, false),
        };
        let [steps @ .., Step::Binary { operator: Subtract, right, span: other, .. }] = before
        else {
            return None;
        };
        let operator = match (test, is_distance) {
            _ if span != other => return None,
            (Less, true) => Equal,
            (GreaterOrEqual, true) => NotEqual,
            (LessOrEqual, false) => Less,
            (Less, false) => LessOrEqual,
            (GreaterOrEqual, false) => Greater,
            (Greater, false) => GreaterOrEqual,
            _ => return None,
        };
        let left = Self { steps, ..self };
        Some(Comparison { left, operator, right: Self::of(right), is_tolerant: true })
    }

    /// Whether the test holds for any value within the term, at any depth.
    pub(super) fn any_part(self, test: &mut dyn FnMut(&'a Value) -> bool) -> bool {
        any_part(self.first, test) || self.steps.iter().any(|step| any_of(step.operands(), test))
    }

    pub(super) fn for_each_read(self, visit: &mut dyn FnMut(&'a Place)) {
        self.any_part(&mut |part| {
            if let ValueKind::Read(place) = &part.kind {
                visit(place);
            }
            false
        });
    }

    /// Whether it only computes: it calls none of the program's functions, sets nothing, and has
    /// nothing to do with the world outside.
    pub(super) fn only_computes(self) -> bool {
        self.steps.iter().all(step_only_computes)
            && !self.any_part(&mut |part| match &part.kind {
                ValueKind::Input | ValueKind::Assign(_) => true,
                ValueKind::Call(call) => !matches!(call.callee, Callee::Builtin(Builtin::Size)),
                ValueKind::Chain(_, steps) => !steps.iter().all(step_only_computes),
                _ => false,
            })
    }

    /// Its value, if that follows from its constants and from what `read` knows of its variables.
    pub(super) fn evaluate(self, read: &dyn Fn(&Place) -> Option<Constant>) -> Option<Constant> {
        let mut so_far = match &self.first.kind {
            ValueKind::Constant(constant) => *constant,
            ValueKind::Read(place) => read(place)?,
            _ => return None,
        };
        for step in self.steps {
            let operand = match step.operands() {
                [] => None,
                [only] => Some(Self::of(only).evaluate(read)?),
                _ => return None,
            };
            so_far = fold(so_far, step, operand)?;
        }
        Some(so_far)
    }

    /// Its value, if it has no variables.
    pub(super) fn constant(self) -> Option<Constant> {
        self.evaluate(&|_| None)
    }
}

impl<'a> Comparison<'a> {
    /// The comparison that holds exactly when this one does not.
    pub(super) fn negated(self) -> Self {
        use Operator::*;
        let operator = match self.operator {
            Less => GreaterOrEqual,
            LessOrEqual => Greater,
            Greater => LessOrEqual,
            GreaterOrEqual => Less,
            Equal => NotEqual,
            _ => Equal,
        };
        Self { operator, ..self }
    }

    /// The comparison as it is, and with its sides exchanged: `a < b` and `b > a`.
    pub(super) fn both_ways(self) -> [Comparison<'a>; 2] {
        use Operator::*;
        let operator = match self.operator {
            Less => Greater,
            LessOrEqual => GreaterOrEqual,
            Greater => Less,
            GreaterOrEqual => LessOrEqual,
            symmetric => symmetric,
        };
        [self, Self { left: self.right, operator, right: self.left, ..self }]
    }
}

fn is_bool(value: &Value) -> bool {
    value.scalar() == polyc_ir::Scalar::Bool
}

pub(super) fn step_only_computes(step: &Step) -> bool {
    match step {
        Step::Print(_) => false,
        Step::Builtin { builtin, .. } => Effects::of_builtin(*builtin) == Effects::default(),
        _ => true,
    }
}

fn any_of<'a>(values: &'a [Value], test: &mut dyn FnMut(&'a Value) -> bool) -> bool {
    values.iter().any(|value| any_part(value, test))
}

fn any_part<'a>(value: &'a Value, test: &mut dyn FnMut(&'a Value) -> bool) -> bool {
    if test(value) {
        return true;
    }
    match &value.kind {
        ValueKind::Constant(_) | ValueKind::Input => false,
        ValueKind::Read(place) | ValueKind::Reference(place) => any_of(&place.indices, test),
        ValueKind::Call(call) => any_of(&call.arguments, test),
        ValueKind::Choose(parts) => any_of(&parts[..], test),
        ValueKind::Assign(assignment) => {
            any_of(&assignment.0.indices, test) || any_part(&assignment.1, test)
        }
        ValueKind::Chain(..) => Term::of(value).any_part(test),
    }
}

/// The result of a step on constants, unless it fails or does more than compute.
pub(super) fn fold(so_far: Constant, step: &Step, operand: Option<Constant>) -> Option<Constant> {
    match step {
        Step::Unary { operator, .. } => operator.fold(so_far.into(), Operand::None),
        Step::Binary { operator, .. } => operator.fold(so_far.into(), operand?.into()),
        Step::Builtin { builtin, .. } => {
            compute_builtin(*builtin, so_far, operand.unwrap_or(so_far))
        }
        Step::Square(_) => Operator::Multiply.fold(so_far.into(), so_far.into()),
        Step::AndThen(_) => Operator::And.fold(so_far.into(), operand?.into()),
        Step::OrElse(_) => Operator::Or.fold(so_far.into(), operand?.into()),
        Step::Ignore(_) | Step::Replace(_) | Step::Print(_) => None,
    }
}

pub(super) fn number(constant: Constant) -> Option<f64> {
    match constant {
        Constant::Int(number) if number.unsigned_abs() < 1 << f64::MANTISSA_DIGITS => {
            Some(number as f64)
        }
        Constant::Float(number) => Some(number.get()),
        _ => None,
    }
}

/// A whole number that is small enough for an `int` and a `float` to count alike.
pub(super) fn whole_number(constant: Constant) -> Option<i64> {
    const LARGEST: f64 = 1e15;
    let number = number(constant)?;
    (number.fract() == 0.0 && number.abs() <= LARGEST).then_some(number as i64)
}

/// Whether a condition with this value holds. A number does unless it is zero.
pub(super) fn truth(constant: Constant) -> Option<bool> {
    match constant {
        Constant::Bool(truth) => Some(truth),
        other => number(other).map(|number| number != 0.0),
    }
}

//! Works out, while checking, the values that need no run: constants, bounds and the steps of loops.

use polyc_ir::{Builtin, Constant, Operand, Operator, Scalar};

use super::Checker;
use super::typed::{Step, Value, ValueKind};

/// Longer texts are joined when the program runs, and there count against its memory. Otherwise a few
/// constants that each double the last would fill the compiler's.
const LONGEST_JOINED: usize = 4096;

impl Checker<'_> {
    /// The value, if it is known now. One whose computation would fail is not.
    pub(super) fn constant_of(&mut self, value: &Value) -> Option<Constant> {
        match &value.kind {
            ValueKind::Constant(constant) => Some(*constant),
            ValueKind::Choose(parts) => {
                let [condition, one, other] = &**parts;
                let holds = self.constant_of(condition)? == Constant::Bool(true);
                self.constant_of(if holds { one } else { other })
            }
            ValueKind::Chain(first, steps) => {
                let mut so_far = self.constant_of(first)?;
                for step in steps {
                    so_far = self.constant_after(so_far, step)?;
                }
                Some(so_far)
            }
            _ => None,
        }
    }

    fn constant_after(&mut self, so_far: Constant, step: &Step) -> Option<Constant> {
        let other = match step.operands() {
            [] => None,
            [only] => Some(self.constant_of(only)?),
            _ => return None,
        };
        match (step, so_far, other) {
            (Step::Unary { operator: Operator::ToText, .. }, Constant::Char(character), _) => {
                Some(self.text_of_character(character))
            }
            (
                Step::Binary { operator: Operator::Join, .. },
                Constant::Text(head),
                Some(Constant::Text(tail)),
            ) => {
                let texts = &mut self.program.texts;
                let joined = [texts.get(head)?, texts.get(tail)?].concat();
                (joined.len() <= LONGEST_JOINED).then(|| texts.constant(&joined))
            }
            (Step::Builtin { builtin: Builtin::Length, .. }, Constant::Text(text), _) => {
                Some(Constant::Int(self.program.texts.get(text)?.chars().count() as i64))
            }
            (Step::Builtin { builtin, .. }, ..) => {
                compute(*builtin, so_far, other.unwrap_or(so_far))
            }
            (Step::Unary { operator, .. } | Step::Binary { operator, .. }, ..) => {
                operator.fold(so_far.into(), other.map_or(Operand::None, Operand::from))
            }
            (Step::Square(_), ..) => Operator::Multiply.fold(so_far.into(), so_far.into()),
            (Step::AndThen(_), ..) => Operator::And.fold(so_far.into(), other?.into()),
            (Step::OrElse(_), ..) => Operator::Or.fold(so_far.into(), other?.into()),
            (Step::Ignore(_) | Step::Replace(_) | Step::Print(_), ..) => None,
        }
    }

    pub(super) fn text_of_character(&mut self, character: char) -> Constant {
        let text = if character == '\0' { String::new() } else { character.to_string() };
        self.program.texts.constant(&text)
    }
}

pub(crate) fn compute(builtin: Builtin, first: Constant, second: Constant) -> Option<Constant> {
    let bits_of = |constant| match constant {
        Constant::Int(number) => Some(number as u64),
        Constant::Float(number) => Some(number.get().to_bits()),
        Constant::Char(character) => Some(character.into()),
        Constant::Bool(_) | Constant::Text(_) => None,
    };
    let bits = builtin.compute(bits_of(first)?, bits_of(second)?)?;
    match builtin.result()? {
        Scalar::Int => Some(Constant::Int(bits as i64)),
        Scalar::Float => Some(Constant::float(f64::from_bits(bits))),
        Scalar::Char => char::from_u32(bits as u32).map(Constant::Char),
        Scalar::Bool | Scalar::String => None,
    }
}

//! Explains why a built-in has refused its arguments.

use polyc_ir::arithmetic::truncate;
use polyc_ir::{Builtin, Quadruple};
use polyc_messages::message;

use super::explain::{Explanation, Scene};
use crate::fault::Fault;

impl Scene<'_> {
    /// The built-in that has failed, if it is one.
    pub(super) fn builtin(&self) -> Option<Builtin> {
        self.scope().builtin_of(self.quadruple())
    }

    /// The `PARAM`s of the built-in that has failed. Anything else has none.
    pub(super) fn arguments(&self) -> &[Quadruple] {
        let (Some(_), Some(callee)) = (self.builtin(), self.quadruple().callee()) else {
            return &[];
        };
        let count = self.program.scope(callee).function.parameter_count;
        let gosub = self.location.quadruple;
        &self.scope().function.code[gosub - count..gosub]
    }

    pub(super) fn is_reading(&self) -> bool {
        use Builtin::*;
        matches!(
            self.builtin(),
            Some(
                ReadCharacter
                    | ReadRestOfLine
                    | SkipLine
                    | ReadLine
                    | ReadLineInt
                    | ReadLineFloat
                    | ReadLineBool
                    | AtLineEnd
                    | AtInputEnd
            )
        )
    }

    /// The fault that an operator would have had, if a built-in has divided by zero or overflowed.
    pub(super) fn as_usual_fault(&self, fault: &Fault) -> Option<Fault> {
        use Builtin::*;
        let Fault::BadArgument(first, second) = *fault else { return None };
        let overflow = Fault::Overflow(first, second);
        match self.builtin()? {
            FloorQuotient | TruncatedRemainder if second == 0 => Some(Fault::DivisionByZero(first)),
            Power if f64::from_bits(first) == 0.0 => Some(Fault::DivisionByZero(1.0_f64.to_bits())),
            FloorQuotient | AbsInt => Some(overflow),
            PowerInt | ShiftLeft if second as i64 >= 0 => Some(overflow),
            Whole if truncate(f64::from_bits(first)).is_none() => Some(overflow),
            _ => None,
        }
    }

    pub(super) fn bad_argument(&self, first: u64, second: u64) -> Explanation {
        use Builtin::*;
        let value = self.number(first);
        let what = match self.builtin() {
            Some(Sqrt) => message!("bad-root", value = value),
            Some(Ln | Log10) => message!("bad-logarithm", value = value),
            Some(Asin | Acos) => message!("bad-sine", value = value),
            Some(Power) => message!("bad-power", value = value, exponent = self.number(second)),
            Some(PowerInt | ShiftLeft | ShiftRight) => {
                message!("bad-exponent", value = self.number(second))
            }
            Some(Whole | CheckWhole) => {
                return (message!("not-whole", value = value), Some(message!("not-whole-help")));
            }
            Some(RandomBelow) => message!("bad-random-bound", value = value),
            _ => message!("bad-character-code", value = value),
        };
        (what, None)
    }
}

//! Translates the built-ins that only compute. Those that a processor has an instruction for are
//! written out. The others are a call of the same code that the interpreter uses.

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{InstBuilder, Value};
use polyc_ir::Builtin;
use polyc_ir::arithmetic::INT_BOUND;

use super::{Check, Translator, helpers};
use crate::bytecode::Binary;

impl Translator<'_, '_> {
    pub(super) fn builtin(&mut self, builtin: Builtin, operands: Binary) {
        let takes_floats =
            matches!(builtin, Builtin::Abs | Builtin::Sqrt | Builtin::Whole | Builtin::CheckWhole);
        let operand_type = if takes_floats { F64 } else { I64 };
        let first = self.read(operands.left, operand_type);
        let second = self.read(operands.right, operand_type);
        let result = match builtin {
            Builtin::Code => first,
            Builtin::Abs => self.builder.ins().fabs(first),
            Builtin::BitAnd => self.builder.ins().band(first, second),
            Builtin::BitOr => self.builder.ins().bor(first, second),
            Builtin::BitXor => self.builder.ins().bxor(first, second),
            Builtin::Sqrt => self.square_root(first),
            Builtin::Whole => self.whole(first),
            Builtin::CheckWhole => self.check_whole(first),
            Builtin::TruncatedRemainder => self.truncated_remainder(first, second),
            _ => {
                let number = self.constant(builtin as u64);
                let result =
                    self.call_helper(helpers::compute as *const (), &[number, first, second]);
                self.check_status(Check::Pending);
                result
            }
        };
        self.write(operands.to, result);
    }

    fn square_root(&mut self, value: Value) -> Value {
        let zero = self.builder.ins().f64const(0.0);
        let is_negative = self.builder.ins().fcmp(FloatCC::LessThan, value, zero);
        self.fail_if(is_negative, Check::Argument, |_| [value; 2]);
        self.builder.ins().sqrt(value)
    }

    fn check_whole(&mut self, value: Value) -> Value {
        let truncated = self.builder.ins().trunc(value);
        let has_fraction = self.builder.ins().fcmp(FloatCC::NotEqual, value, truncated);
        self.fail_if(has_fraction, Check::Argument, |_| [value; 2]);
        value
    }

    /// A float is whole if it comes back unchanged from being an `int`. The one exception is 2⁶³,
    /// which is cut down to the largest `int`, and then rounded up again.
    fn whole(&mut self, value: Value) -> Value {
        let number = self.builder.ins().fcvt_to_sint_sat(I64, value);
        let back = self.builder.ins().fcvt_from_sint(F64, number);
        let bound = self.builder.ins().f64const(INT_BOUND);
        for (condition, other) in [(FloatCC::NotEqual, back), (FloatCC::Equal, bound)] {
            let is_refused = self.builder.ins().fcmp(condition, value, other);
            self.fail_if(is_refused, Check::Argument, |_| [value; 2]);
        }
        number
    }

    fn truncated_remainder(&mut self, left: Value, right: Value) -> Value {
        let is_zero = self.compare_with(IntCC::Equal, right, 0);
        self.fail_if(is_zero, Check::Argument, |_| [left, right]);
        self.builder.ins().srem(left, right)
    }
}

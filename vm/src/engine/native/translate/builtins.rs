//! Translates the built-ins that only compute. Those that a processor has an instruction for are
//! written out. The others are a call of the same code that the interpreter uses.

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{InstBuilder, Value};
use polyc_ir::Builtin;
use polyc_ir::arithmetic::INT_BOUND;

use super::{Check, Translator, helpers};
use crate::bytecode::Binary;

/// Whether the built-in is written out, and works on floats.
fn takes_floats(builtin: Builtin) -> bool {
    use Builtin::*;
    matches!(builtin, Abs | Sqrt | Whole | CheckWhole)
        || matches!(builtin, Floor | Ceiling | Truncate | TruncateNear | Round | RoundEven)
}

impl Translator<'_, '_> {
    pub(super) fn builtin(&mut self, builtin: Builtin, operands: Binary) {
        let operand_type = if takes_floats(builtin) { F64 } else { I64 };
        let first = self.read(operands.left, operand_type);
        let second = self.read(operands.right, operand_type);
        let result = match builtin {
            Builtin::Code => first,
            Builtin::Character => self.character(first),
            Builtin::AbsInt => self.absolute(first),
            Builtin::Abs => self.builder.ins().fabs(first),
            Builtin::BitAnd => self.builder.ins().band(first, second),
            Builtin::BitOr => self.builder.ins().bor(first, second),
            Builtin::BitXor => self.builder.ins().bxor(first, second),
            Builtin::ShiftLeft => self.shift_left(first, second),
            Builtin::ShiftRight => self.shift_right(first, second),
            Builtin::Sqrt => self.square_root(first),
            Builtin::Floor => self.builder.ins().floor(first),
            Builtin::Ceiling => self.builder.ins().ceil(first),
            Builtin::Truncate => self.builder.ins().trunc(first),
            Builtin::RoundEven => self.builder.ins().nearest(first),
            Builtin::Round => self.round(first),
            Builtin::TruncateNear => self.truncate_near(first, second),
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

    fn character(&mut self, code: Value) -> Value {
        if !self.facts().is_safe {
            let is_too_large =
                self.compare_with(IntCC::UnsignedGreaterThan, code, u32::from(char::MAX).into());
            self.fail_if(is_too_large, Check::Argument, |_| [code; 2]);
            // The 2,048 surrogates are no characters.
            let above_first = self.builder.ins().iadd_imm_s(code, -0xD800);
            let is_surrogate = self.compare_with(IntCC::UnsignedLessThan, above_first, 2_048);
            self.fail_if(is_surrogate, Check::Argument, |_| [code; 2]);
        }
        code
    }

    /// Only the least `int` stays negative.
    fn absolute(&mut self, value: Value) -> Value {
        let result = self.builder.ins().iabs(value);
        let overflows = self.compare_with(IntCC::SignedLessThan, result, 0);
        self.fail_if(overflows, Check::Argument, |_| [result; 2]);
        result
    }

    /// Cranelift takes a shift modulo 64, so a longer one is cut down to 63 places.
    fn places_to_shift(&mut self, number: Value, places: Value) -> Value {
        let is_negative = self.compare_with(IntCC::SignedLessThan, places, 0);
        self.fail_if(is_negative, Check::Argument, |_| [number, places]);
        let most = self.constant(63);
        self.builder.ins().smin(places, most)
    }

    fn shift_right(&mut self, number: Value, places: Value) -> Value {
        let within_word = self.places_to_shift(number, places);
        self.builder.ins().sshr(number, within_word)
    }

    /// The result fits if shifting it back gives the number. Past 63 places, only 0 fits.
    fn shift_left(&mut self, number: Value, places: Value) -> Value {
        let within_word = self.places_to_shift(number, places);
        let shifted = self.builder.ins().ishl(number, within_word);
        let is_too_far = self.compare_with(IntCC::SignedGreaterThan, places, 63);
        let zero = self.constant(0);
        let result = self.builder.ins().select(is_too_far, zero, shifted);
        let back = self.builder.ins().sshr(result, within_word);
        let overflows = self.builder.ins().icmp(IntCC::NotEqual, back, number);
        self.fail_if(overflows, Check::Argument, |_| [number, places]);
        result
    }

    /// Adding just under a half is right for every float. Adding 0.5 would round 0.49999999999999994 up.
    fn round(&mut self, value: Value) -> Value {
        let almost_half = self.builder.ins().f64const(0.5_f64.next_down());
        let away = self.builder.ins().fcopysign(almost_half, value);
        let sum = self.builder.ins().fadd(value, away);
        self.builder.ins().trunc(sum)
    }

    /// A number that is not whole but is that close to being so is rare.
    fn truncate_near(&mut self, value: Value, tolerance: Value) -> Value {
        let result = self.builder.declare_var(F64);
        let truncated = self.builder.ins().trunc(value);
        self.builder.def_var(result, truncated);
        let rounded = self.round(value);
        let difference = self.builder.ins().fsub(rounded, value);
        let distance = self.builder.ins().fabs(difference);
        let is_near = self.builder.ins().fcmp(FloatCC::LessThan, distance, tolerance);
        let differs = self.builder.ins().fcmp(FloatCC::NotEqual, rounded, truncated);
        let matters = self.builder.ins().band(is_near, differs);
        self.unlikely(matters, |this, next| {
            this.builder.def_var(result, rounded);
            this.builder.ins().jump(next, &[]);
        });
        self.builder.use_var(result)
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
        if !self.facts().is_safe {
            let is_zero = self.compare_with(IntCC::Equal, right, 0);
            self.fail_if(is_zero, Check::Argument, |_| [left, right]);
        }
        if self.facts().is_unsigned {
            self.builder.ins().urem(left, right)
        } else {
            self.builder.ins().srem(left, right)
        }
    }
}

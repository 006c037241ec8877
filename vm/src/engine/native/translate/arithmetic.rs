//! Translates arithmetic, comparisons and logic.

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{InstBuilder, Opcode, Type, Value};
use polyc_ir::Operator;
use polyc_ir::arithmetic::INT_BOUND;

use super::{Check, Translator, helpers};
use crate::bytecode::{Binary, Instruction, Register, WithConstant};

impl Translator<'_, '_> {
    /// Translates the instruction if it computes a value, and says whether it does.
    pub(super) fn arithmetic(&mut self, instruction: Instruction) -> bool {
        use Instruction::*;
        match instruction {
            AddInt(it) => self.binary(it, I64, Self::add),
            AddIntConstant(it) => self.with_constant(it, Self::add),
            SubtractInt(it) => self.binary(it, I64, Self::subtract),
            SubtractIntConstant(it) => self.with_constant(it, Self::subtract),
            MultiplyInt(it) => self.binary(it, I64, Self::multiply),
            NegateInt(it) => self.with_constant(
                WithConstant { to: it.to, left: it.from, right: -1 },
                Self::multiply,
            ),
            Quotient(it) => self.binary(it, I64, Self::quotient),
            RemainderInt(it) => self.binary(it, I64, Self::remainder),
            AddFloat(it) => self.plain(self.constant_last(it), F64, Opcode::Fadd),
            SubtractFloat(it) => self.plain(it, F64, Opcode::Fsub),
            MultiplyFloat(it) => self.plain(self.constant_last(it), F64, Opcode::Fmul),
            DivideFloat(it) => self.divide(it, false),
            RemainderFloat(it) => self.divide(it, true),
            NegateFloat(it) => {
                self.unary(it.to, it.from, F64, |this, value| this.builder.ins().fneg(value))
            }
            IntToFloat(it) => self.unary(it.to, it.from, I64, |this, value| {
                this.builder.ins().fcvt_from_sint(F64, value)
            }),
            FloatToInt(it) => self.unary(it.to, it.from, F64, Self::truncate),
            LessInt(it) => self.compare_ints(it, IntCC::SignedLessThan),
            LessOrEqualInt(it) => self.compare_ints(it, IntCC::SignedLessThanOrEqual),
            EqualInt(it) => self.compare_ints(it, IntCC::Equal),
            NotEqualInt(it) => self.compare_ints(it, IntCC::NotEqual),
            LessFloat(it) => self.compare_floats(it, FloatCC::LessThan),
            LessOrEqualFloat(it) => self.compare_floats(it, FloatCC::LessThanOrEqual),
            EqualFloat(it) => self.compare_floats(it, FloatCC::Equal),
            NotEqualFloat(it) => self.compare_floats(it, FloatCC::NotEqual),
            And(it) => self.plain(it, I64, Opcode::Band),
            Or(it) => self.plain(it, I64, Opcode::Bor),
            Pick { is_and, is_float, operands } => {
                self.binary(operands, I64, |this, left, right| {
                    // Shifting the sign out makes -0.0 a zero too.
                    let is_true = this.builder.ins().ishl_imm_u(left, i64::from(is_float));
                    if is_and {
                        this.builder.ins().select(is_true, right, left)
                    } else {
                        this.builder.ins().select(is_true, left, right)
                    }
                })
            }
            Gate(gate, it) => {
                self.binary(it, I64, |this, left, right| this.gate(gate, left, right))
            }
            Compute(builtin, it) => self.builtin(builtin, it),
            _ => return false,
        }
        true
    }

    /// Only a right operand can come straight from memory.
    fn constant_last(&self, operands: Binary) -> Binary {
        match self.plan.constant_in(operands.left) {
            Some(_) => Binary { left: operands.right, right: operands.left, ..operands },
            None => operands,
        }
    }

    fn unary(
        &mut self,
        to: Register,
        from: Register,
        operand: Type,
        compute: impl FnOnce(&mut Self, Value) -> Value,
    ) {
        let value = self.read(from, operand);
        let result = compute(self, value);
        self.write(to, result);
    }

    fn binary(
        &mut self,
        operands: Binary,
        operand: Type,
        compute: impl FnOnce(&mut Self, Value, Value) -> Value,
    ) {
        let right = self.read(operands.right, operand);
        self.unary(operands.to, operands.left, operand, |this, left| compute(this, left, right));
    }

    fn with_constant(
        &mut self,
        operands: WithConstant,
        compute: impl FnOnce(&mut Self, Value, Value) -> Value,
    ) {
        let right = self.constant(i64::from(operands.right) as u64);
        self.unary(operands.to, operands.left, I64, |this, left| compute(this, left, right));
    }

    fn plain(&mut self, operands: Binary, operand: Type, opcode: Opcode) {
        self.binary(operands, operand, |this, left, right| {
            let (instruction, graph) = this.builder.ins().Binary(opcode, operand, left, right);
            graph.first_result(instruction)
        });
    }

    fn compare_ints(&mut self, operands: Binary, condition: IntCC) {
        self.binary(operands, I64, |this, left, right| {
            let holds = this.builder.ins().icmp(condition, left, right);
            this.builder.ins().uextend(I64, holds)
        });
    }

    fn compare_floats(&mut self, operands: Binary, condition: FloatCC) {
        self.binary(operands, F64, |this, left, right| {
            let holds = this.builder.ins().fcmp(condition, left, right);
            this.builder.ins().uextend(I64, holds)
        });
    }

    // The message needs the left operand. Working it out again from the result, in the cold block,
    // spares the hot path a copy. Cranelift does not branch on the overflow flag directly, so where
    // a sign is known, a plain comparison is quicker.

    fn add(&mut self, left: Value, right: Value) -> Value {
        if self.facts().is_safe {
            return self.builder.ins().iadd(left, right);
        }
        let (sum, overflows) = if self.facts().is_right_unsigned {
            let sum = self.builder.ins().iadd(left, right);
            (sum, self.builder.ins().icmp(IntCC::SignedLessThan, sum, left))
        } else {
            self.builder.ins().sadd_overflow(left, right)
        };
        self.fail_if(overflows, Check::Int, |this| [this.builder.ins().isub(sum, right), right]);
        sum
    }

    fn subtract(&mut self, left: Value, right: Value) -> Value {
        if self.facts().is_safe {
            return self.builder.ins().isub(left, right);
        }
        let (difference, overflows) = if self.facts().is_right_unsigned {
            let difference = self.builder.ins().isub(left, right);
            (difference, self.builder.ins().icmp(IntCC::SignedGreaterThan, difference, left))
        } else {
            self.builder.ins().ssub_overflow(left, right)
        };
        self.fail_if(overflows, Check::Int, |this| {
            [this.builder.ins().iadd(difference, right), right]
        });
        difference
    }

    fn multiply(&mut self, left: Value, right: Value) -> Value {
        if self.facts().is_safe {
            return self.builder.ins().imul(left, right);
        }
        let by_constant = match (self.known_constant(left), self.known_constant(right)) {
            (_, Some(factor)) => Some((left, factor as i64)),
            (Some(factor), None) => Some((right, factor as i64)),
            (None, None) => None,
        };
        let (product, overflows) = match by_constant {
            Some((other, factor @ 2..)) => {
                // One unsigned comparison tests both ends of the range in which the product fits.
                let least = i64::MIN / factor;
                let most = i64::MAX / factor;
                let above_least = self.builder.ins().iadd_imm_s(other, -least);
                (
                    self.builder.ins().imul(left, right),
                    self.compare_with(IntCC::UnsignedGreaterThan, above_least, most - least),
                )
            }
            _ => self.builder.ins().smul_overflow(left, right),
        };
        self.fail_if(overflows, Check::Int, |_| [left, right]);
        product
    }

    fn check_divisor(&mut self, left: Value, right: Value) {
        if !self.facts().is_safe {
            let is_zero = self.compare_with(IntCC::Equal, right, 0);
            self.fail_if(is_zero, Check::Int, |_| [left, right]);
        }
    }

    fn quotient(&mut self, left: Value, right: Value) -> Value {
        self.check_divisor(left, right);
        if self.facts().is_unsigned {
            return self.builder.ins().udiv(left, right);
        } else if !self.facts().is_safe {
            let is_minus_one = self.compare_with(IntCC::Equal, right, -1);
            self.unlikely(is_minus_one, |this, next| {
                let is_least = this.compare_with(IntCC::Equal, left, i64::MIN);
                this.fail_if(is_least, Check::Int, |_| [left, right]);
                this.builder.ins().jump(next, &[]);
            });
        }
        self.builder.ins().sdiv(left, right)
    }

    /// Cranelift's remainder has the sign of the dividend, and ours that of the divisor.
    fn remainder(&mut self, left: Value, right: Value) -> Value {
        self.check_divisor(left, right);
        if self.facts().is_unsigned || self.facts().is_power_of_two {
            return self.builder.ins().urem(left, right);
        }
        let remainder = self.builder.ins().srem(left, right);
        let differs = if self.facts().is_safe {
            // The divisor is positive.
            self.compare_with(IntCC::SignedLessThan, remainder, 0)
        } else {
            let signs = self.builder.ins().bxor(remainder, right);
            let has_other_sign = self.compare_with(IntCC::SignedLessThan, signs, 0);
            let is_inexact = self.compare_with(IntCC::NotEqual, remainder, 0);
            self.builder.ins().band(has_other_sign, is_inexact)
        };
        // It is rare, and a branch keeps the correction out of a chain of dependent remainders.
        let result = self.builder.declare_var(I64);
        self.builder.def_var(result, remainder);
        self.unlikely(differs, |this, next| {
            let corrected = this.builder.ins().iadd(remainder, right);
            this.builder.def_var(result, corrected);
            this.builder.ins().jump(next, &[]);
        });
        self.builder.use_var(result)
    }

    fn divide(&mut self, operands: Binary, is_remainder: bool) {
        let left = self.read(operands.left, F64);
        let right = self.read(operands.right, F64);
        let divisor = self.plan.constant_in(operands.right).map(f64::from_bits);
        if divisor.is_none_or(|divisor| divisor == 0.0) {
            let zero = self.builder.ins().f64const(0.0);
            let is_zero = self.builder.ins().fcmp(FloatCC::Equal, right, zero);
            self.fail_if(is_zero, Check::FloatDivision, |_| [left, right]);
        }
        let result = if is_remainder {
            let words = [left, right].map(|operand| self.cast(operand, I64));
            self.call_helper(helpers::float_remainder as *const (), &words)
        } else if let Some(reciprocal) = divisor.and_then(exact_reciprocal) {
            let reciprocal = self.builder.ins().f64const(reciprocal);
            self.builder.ins().fmul(left, reciprocal)
        } else {
            self.builder.ins().fdiv(left, right)
        };
        self.write(operands.to, result);
    }

    fn truncate(&mut self, value: Value) -> Value {
        for (condition, bound) in
            [(FloatCC::UnorderedOrLessThan, -INT_BOUND), (FloatCC::GreaterThanOrEqual, INT_BOUND)]
        {
            let bound = self.builder.ins().f64const(bound);
            let is_outside = self.builder.ins().fcmp(condition, value, bound);
            self.fail_if(is_outside, Check::FloatToInt, |_| [value; 2]);
        }
        self.builder.ins().fcvt_to_sint_sat(I64, value)
    }

    fn gate(&mut self, gate: Operator, left: Value, right: Value) -> Value {
        let both = self.builder.ins().band(left, right);
        let either = self.builder.ins().bor(left, right);
        let bit = match gate {
            Operator::GateAnd => both,
            Operator::GateOr => either,
            Operator::GateNand => self.builder.ins().bxor_imm_s(both, 1),
            Operator::GateNor | Operator::GateNot => self.builder.ins().bxor_imm_s(either, 1),
            other => unreachable!("{other:?} is no gate"),
        };
        // An input other than 0 or 1 gives -1.
        let is_spoilt = self.compare_with(IntCC::UnsignedGreaterThan, either, 1);
        let minus_one = self.constant(u64::MAX);
        self.builder.ins().select(is_spoilt, minus_one, bit)
    }
}

/// Only a power of two has one. Multiplying by it gives just what dividing would, and is quicker.
fn exact_reciprocal(divisor: f64) -> Option<f64> {
    let has_no_fraction_bits = divisor.to_bits().trailing_zeros() >= f64::MANTISSA_DIGITS - 1;
    (has_no_fraction_bits && divisor.is_normal() && divisor.recip().is_normal())
        .then(|| divisor.recip())
}

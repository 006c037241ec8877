//! The portable engine: one loop, one `match`, and no allocation.

mod access;
mod steps;

use polyc_ir::{Builtin, arithmetic};

use crate::bytecode::{Address, BOOL_IS_SET, Bytecode, Instruction, Register, Width};
use crate::engine::{Machine, Returned, Unwinding};
use crate::fault::Fault;
use crate::limits::MAX_CALL_DEPTH;
use crate::runtime::Memory;
use crate::usage::Usage;
use access::{Arena, Cursor, Frame};

impl Machine<'_, '_> {
    /// Runs from `entry`, in the frame that starts at register `base`, until that frame returns.
    ///
    /// It is one long function because the cursor, the frame and the fuel must stay in machine
    /// registers from one instruction to the next.
    pub(crate) fn interpret(&mut self, entry: Address, base: usize, mut usage: Usage) -> Returned {
        use Instruction::*;
        let code = &self.bytecode.instructions[..];
        let memory = &mut self.runtime.memory;
        let globals = Frame::at(memory, 0);
        let last_frame = Frame::at(memory, memory.last_frame);
        let arena = Arena::of(memory);
        let mut frame = Frame::at(memory, base);
        let mut cursor = Cursor::at(code, entry);
        let mut fuel = self.take_fuel();
        let outermost = Cursor::at(code, Bytecode::OUTERMOST_CALL);
        frame.set_caller(outermost);

        // These are macros because they return, jump, or change the variables above.

        // Ends the run with a fault at the current instruction.
        macro_rules! fail {
            ($fault:expr) => {{
                std::hint::cold_path();
                self.runtime.meter.fuel += fuel;
                return Err(unwind(code, Unwinding::new($fault, cursor.address(code)), frame));
            }};
        }
        macro_rules! jump {
            ($target:expr) => {{
                cursor = Cursor::at(code, $target);
                continue;
            }};
        }
        macro_rules! jump_if {
            ($condition:expr, $target:expr) => {
                if $condition {
                    jump!($target);
                }
            };
        }
        // Takes a step for which there is no fuel, by one of the methods in `steps`.
        macro_rules! slow_step {
            ($method:ident, $what:expr, $usage:expr) => {{
                std::hint::cold_path();
                match self.$method(cursor.address(code), $what, frame.base(globals), $usage) {
                    Ok(outcome) => {
                        fuel = self.take_fuel();
                        outcome
                    }
                    Err(unwinding) => return Err(unwind(code, unwinding, frame)),
                }
            }};
        }
        // Jumps back to the head of a loop, which is a step.
        macro_rules! repeat {
            ($head:expr) => {{
                jump_if!(fuel == 0, slow_step!(loop_step, $head, usage));
                fuel -= 1;
                jump!($head);
            }};
        }
        // Computes with two `int`s. The operation gives `None` if it fails.
        macro_rules! checked {
            ($to:expr, $left:expr, $right:expr, $operation:expr) => {{
                let left: i64 = $left;
                let right: i64 = $right;
                match $operation(left, right) {
                    Some(result) => frame.set($to, result as u64),
                    None => fail!(int_fault(left, right)),
                }
            }};
        }
        macro_rules! divide {
            ($operands:expr, $operation:expr) => {{
                if frame.float($operands.right) == 0.0 {
                    fail!(Fault::DivisionByZero(frame.get($operands.left)));
                }
                frame.compute_float($operands, $operation);
            }};
        }
        // Gives the index in a register, if it fits. As a `u64`, a negative one is too large.
        macro_rules! index {
            ($register:expr, $size:expr) => {{
                let index = frame.get($register);
                if index >= u64::from($size) {
                    fail!(Fault::Index(index as i64));
                }
                index
            }};
        }
        macro_rules! cell {
            ($element:expr) => {
                match arena.cell(frame, $element) {
                    Some(cell) => cell,
                    None => fail!(Fault::Index(frame.int($element.offset))),
                }
            };
        }
        // Goes back to the caller's frame, and gives the call that is now over.
        macro_rules! leave {
            () => {{
                cursor = frame.caller();
                let call = cursor.call();
                frame = frame.below(call.frame_size);
                usage = Usage(usage.0.wrapping_sub(call.usage().0));
                call
            }};
        }

        loop {
            match cursor.instruction() {
                Copy(it) => frame.set(it.to, frame.get(it.from)),
                &Constant { to, bits } => frame.set(to, bits),
                GetGlobal(it) => frame.set(it.to, globals.get(it.from)),
                SetGlobal(it) => globals.set(it.to, frame.get(it.from)),
                &LocalArray { to, below_top } => frame.set(to, Memory::top(usage) - below_top),
                &ClearRegisters { first, count } => {
                    for index in 0..count {
                        frame.set(Register(first.0 + index), 0);
                    }
                }
                &CheckSet(flag) => {
                    if frame.get(flag) == 0 {
                        fail!(Fault::Unassigned(0));
                    }
                }

                AddInt(it) => {
                    checked!(it.to, frame.int(it.left), frame.int(it.right), i64::checked_add)
                }
                AddIntConstant(it) => {
                    checked!(it.to, frame.int(it.left), it.right.into(), i64::checked_add)
                }
                SubtractInt(it) => {
                    checked!(it.to, frame.int(it.left), frame.int(it.right), i64::checked_sub)
                }
                SubtractIntConstant(it) => {
                    checked!(it.to, frame.int(it.left), it.right.into(), i64::checked_sub)
                }
                MultiplyInt(it) => {
                    checked!(it.to, frame.int(it.left), frame.int(it.right), i64::checked_mul)
                }
                Quotient(it) => {
                    checked!(it.to, frame.int(it.left), frame.int(it.right), i64::checked_div)
                }
                RemainderInt(it) => checked!(
                    it.to,
                    frame.int(it.left),
                    frame.int(it.right),
                    arithmetic::int_remainder
                ),
                NegateInt(it) => checked!(it.to, frame.int(it.from), -1, i64::checked_mul),
                AddFloat(it) => frame.compute_float(it, |left, right| left + right),
                SubtractFloat(it) => frame.compute_float(it, |left, right| left - right),
                MultiplyFloat(it) => frame.compute_float(it, |left, right| left * right),
                DivideFloat(it) => divide!(it, |left, right| left / right),
                RemainderFloat(it) => divide!(it, arithmetic::float_remainder),
                NegateFloat(it) => frame.set(it.to, (-frame.float(it.from)).to_bits()),
                IntToFloat(it) => frame.set(it.to, (frame.int(it.from) as f64).to_bits()),
                FloatToInt(it) => match arithmetic::truncate(frame.float(it.from)) {
                    Some(whole) => frame.set(it.to, whole as u64),
                    None => fail!(Fault::Overflow(frame.get(it.from), 0)),
                },

                LessInt(it) => frame.set(it.to, (frame.int(it.left) < frame.int(it.right)).into()),
                LessOrEqualInt(it) => {
                    frame.set(it.to, (frame.int(it.left) <= frame.int(it.right)).into())
                }
                EqualInt(it) => {
                    frame.set(it.to, (frame.int(it.left) == frame.int(it.right)).into())
                }
                NotEqualInt(it) => {
                    frame.set(it.to, (frame.int(it.left) != frame.int(it.right)).into())
                }
                LessFloat(it) => {
                    frame.set(it.to, (frame.float(it.left) < frame.float(it.right)).into())
                }
                LessOrEqualFloat(it) => {
                    frame.set(it.to, (frame.float(it.left) <= frame.float(it.right)).into())
                }
                EqualFloat(it) => {
                    frame.set(it.to, (frame.float(it.left) == frame.float(it.right)).into())
                }
                NotEqualFloat(it) => {
                    frame.set(it.to, (frame.float(it.left) != frame.float(it.right)).into())
                }
                And(it) => frame.set(it.to, frame.get(it.left) & frame.get(it.right)),
                Or(it) => frame.set(it.to, frame.get(it.left) | frame.get(it.right)),
                &Pick { is_and, is_float, operands: it } => {
                    let is_zero = if is_float {
                        frame.float(it.left) == 0.0
                    } else {
                        frame.get(it.left) == 0
                    };
                    frame.set(it.to, frame.get(if is_zero == is_and { it.left } else { it.right }));
                }
                Gate(gate, it) => frame.set(
                    it.to,
                    arithmetic::gate(*gate, frame.int(it.left), frame.int(it.right)) as u64,
                ),

                Compute(builtin, it) => {
                    let first = frame.get(it.left);
                    let second = frame.get(it.right);
                    match compute(*builtin, first, second) {
                        Some(result) => frame.set(it.to, result),
                        None => fail!(Fault::BadArgument(first, second)),
                    }
                }

                &Jump(target) => jump!(target),
                &Loop(head) => repeat!(head),
                &LoopIfFalse { condition, target } => {
                    if frame.get(condition) == 0 {
                        repeat!(target);
                    }
                }
                JumpIfLess(it) => jump_if!(frame.int(it.left) < frame.int(it.right), it.target),
                JumpIfLessOrEqual(it) => {
                    jump_if!(frame.int(it.left) <= frame.int(it.right), it.target)
                }
                JumpIfEqual(it) => jump_if!(frame.int(it.left) == frame.int(it.right), it.target),
                JumpIfNotEqual(it) => {
                    jump_if!(frame.int(it.left) != frame.int(it.right), it.target)
                }
                JumpIfLessConstant(it) => jump_if!(frame.int(it.left) < it.right.into(), it.target),
                JumpIfGreaterConstant(it) => {
                    jump_if!(frame.int(it.left) > it.right.into(), it.target)
                }
                JumpIfEqualConstant(it) => {
                    jump_if!(frame.int(it.left) == it.right.into(), it.target)
                }
                JumpIfNotEqualConstant(it) => {
                    jump_if!(frame.int(it.left) != it.right.into(), it.target)
                }
                JumpUnlessLessFloat(it) => {
                    jump_if!(!frame.float(it.left).lt(&frame.float(it.right)), it.target)
                }
                JumpUnlessLessOrEqualFloat(it) => {
                    jump_if!(!frame.float(it.left).le(&frame.float(it.right)), it.target)
                }

                &CheckIndex { index, size } => {
                    index!(index, size);
                }
                &Row { to, index, size, stride } => {
                    frame.set(to, index!(index, size) * u64::from(stride))
                }
                &Column { to, row, index, size } => {
                    frame.set(to, frame.get(row) + index!(index, size))
                }
                Load { element, .. } => frame.set(element.value, *cell!(element).word()),
                LoadChecked { element, .. } => {
                    let cell = cell!(element);
                    if *cell.flag() == 0 {
                        fail!(Fault::Unassigned(frame.get(element.offset)));
                    }
                    frame.set(element.value, *cell.word());
                }
                Store(element) => *cell!(element).word() = frame.get(element.value),
                StoreMarked(element) => {
                    let cell = cell!(element);
                    *cell.word() = frame.get(element.value);
                    *cell.flag() = 1;
                }
                LoadBool { is_checked, element } => {
                    let byte = *cell!(element).byte();
                    if byte == 0 && *is_checked {
                        fail!(Fault::Unassigned(frame.get(element.offset)));
                    }
                    frame.set(element.value, (byte & 1).into());
                }
                StoreBool(element) => {
                    *cell!(element).byte() = frame.get(element.value) as u8 | BOOL_IS_SET
                }

                &CheckBound { index, size } => {
                    if frame.get(index) >= frame.get(size) {
                        fail!(Fault::Bound { index: frame.int(index), size: frame.get(size) });
                    }
                }
                LoadIndirect { width: Width::Bool, to, place } => {
                    frame.set(*to, (*arena.byte(frame, place) & 1).into())
                }
                LoadIndirect { to, place, .. } => frame.set(*to, *arena.word(frame, place)),
                StoreIndirect { width: Width::Bool, from, place } => {
                    *arena.byte(frame, place) = frame.get(*from) as u8 | BOOL_IS_SET
                }
                StoreIndirect { from, place, .. } => *arena.word(frame, place) = frame.get(*from),
                CheckFlag(place) => {
                    if *arena.byte(frame, place) == 0 {
                        fail!(Fault::Unassigned(frame.get(place.offset)));
                    }
                }
                SetFlag(place) => *arena.byte(frame, place) = 1,

                Call(call) => {
                    let callee_frame = frame.above(call.frame_size);
                    let callee_usage = Usage(usage.0 + call.usage().0);
                    if fuel > 0 {
                        fuel -= 1;
                    } else if slow_step!(call_step, call, callee_usage) {
                        // Native code has made the call.
                        cursor = cursor.next();
                        continue;
                    }
                    if callee_usage.is_over(self.runtime.memory.allowance)
                        || callee_frame > last_frame
                    {
                        fail!(call_fault(callee_usage));
                    }
                    callee_frame.set_caller(cursor);
                    frame = callee_frame;
                    usage = callee_usage;
                    jump!(call.entry);
                }
                &Return(value) => {
                    let value = frame.get(value);
                    let call = leave!();
                    frame.set(call.to, value);
                }
                ReturnNothing => {
                    let call = leave!();
                    if call.needs_value {
                        fail!(Fault::NoReturnValue);
                    } else if call.frame_size == 0 {
                        // Only the pretended outermost call has no frame.
                        self.runtime.meter.fuel += fuel;
                        return Ok(None);
                    }
                }
                &Service { id, to, argument } => {
                    let service = &self.bytecode.services[id as usize];
                    let argument = frame.get(argument);
                    if !self.runtime.strings.try_short(service, argument) {
                        match self.runtime.serve(service, argument, usage) {
                            Ok(bits) => frame.set(to, bits),
                            Err(fault) => fail!(fault),
                        }
                    }
                }
                Observe => {
                    if self.observe(cursor.address(code), frame.base(globals), usage).is_break() {
                        fail!(Fault::Cancelled);
                    }
                }
                Halt => {
                    self.runtime.meter.fuel += fuel;
                    return Ok(Some(frame.get(outermost.call().to)));
                }
            }
            cursor = cursor.next();
        }
    }
}

/// Out of line, so that the mathematics does not take machine registers from the loop above.
#[inline(never)]
fn compute(builtin: Builtin, first: u64, second: u64) -> Option<u64> {
    builtin.compute(first, second)
}

/// Why an operation on two integers gave no result. Adding or multiplying by zero cannot overflow.
pub(crate) fn int_fault(left: i64, right: i64) -> Fault {
    if right == 0 {
        Fault::DivisionByZero(left as u64)
    } else {
        Fault::Overflow(left as u64, right as u64)
    }
}

/// Why a call that would bring the usage to this is refused.
pub(crate) fn call_fault(usage: Usage) -> Fault {
    if usage.depth() > MAX_CALL_DEPTH { Fault::StackOverflow } else { Fault::MemoryLimit }
}

/// Follows the return slots down to the frame with which the interpreter was entered.
#[cold]
#[inline(never)]
fn unwind(code: &[Instruction], mut unwinding: Box<Unwinding>, mut frame: Frame) -> Box<Unwinding> {
    while frame.caller().address(code) != Bytecode::OUTERMOST_CALL {
        unwinding.calls.push(frame.caller().address(code));
        frame = frame.below(frame.caller().call().frame_size);
    }
    unwinding
}

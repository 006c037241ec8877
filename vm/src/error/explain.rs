//! Turns a fault into an error, with the names and values involved.
//!
//! An engine knows only "index 7 is out of bounds". The quadruple that failed says which array and
//! which dimension that was, so none of this slows a running program down.

use polyc_ir::{
    Builtin, Operand, Operator, Program, Quadruple, Scalar, Scope, Span, Style, Variable,
};
use polyc_messages::{Argument, Message, message};

use super::{ErrorKind, RuntimeError, Trap};
use crate::fault::Fault;
use crate::limits::{Limits, MAX_CALL_DEPTH};
use crate::location::Location;
use crate::world::World;

/// What a read of this type wants, such as "a whole number", in words that suit every language.
pub fn wanted_input(scalar: Scalar) -> Message {
    match scalar {
        Scalar::Int => message!("wanted-int"),
        Scalar::Float => message!("wanted-float"),
        Scalar::Bool => message!("wanted-bool"),
        Scalar::Char => message!("wanted-char"),
        Scalar::String => message!("wanted-string"),
    }
}

/// All that a message may mention.
pub(crate) struct Scene<'a> {
    pub(crate) program: &'a Program,
    pub(crate) limits: &'a Limits,
    pub(crate) world: &'a World,
    /// The first of the quadruples that the failed instruction stands for.
    pub(crate) location: Location,
}

/// What happened, and what to do about it.
pub(super) type Explanation = (Message, Option<Message>);

fn trap_of(fault: &Fault) -> Option<Trap> {
    Some(match fault {
        Fault::Overflow(..) | Fault::MatrixOverflow(_) => Trap::Overflow,
        Fault::DivisionByZero(_) => Trap::DivisionByZero,
        Fault::BadArgument(..) | Fault::NotANumber(..) | Fault::BadSize(_) => Trap::BadArgument,
        Fault::Index(_) | Fault::Bound { .. } => Trap::IndexOutOfBounds,
        Fault::Unassigned(_) => Trap::Unassigned,
        Fault::Singular => Trap::SingularMatrix,
        Fault::NoReturnValue => Trap::NoReturnValue,
        Fault::BadInput(..) => Trap::BadInput,
        Fault::EndOfInput(_) => Trap::EndOfInput,
        Fault::HitWall => Trap::HitWall,
        Fault::StackOverflow => Trap::StackOverflow,
        Fault::StepLimit => Trap::StepLimit,
        Fault::TimeLimit => Trap::TimeLimit,
        Fault::MemoryLimit | Fault::GlobalsTooLarge => Trap::MemoryLimit,
        Fault::OutputLimit => Trap::OutputLimit,
        Fault::Cancelled | Fault::Halted | Fault::Io(_) => return None,
    })
}

impl Scene<'_> {
    pub(crate) fn error(mut self, fault: &Fault, calls: Vec<Location>) -> RuntimeError {
        // One instruction stands for a `VER` and the `CHECK` after it, and this is the `CHECK`'s.
        if matches!(fault, Fault::Unassigned(_)) && self.quadruple().operator == Operator::Verify {
            self.location.quadruple += 1;
        }
        let usual = self.as_usual_fault(fault);
        let fault = usual.as_ref().unwrap_or(fault);
        let trap = trap_of(fault);
        let kind = match (trap, fault) {
            (Some(trap), _) => ErrorKind::Program(trap.name()),
            (None, Fault::Io(error)) => ErrorKind::Io(error.kind()),
            (None, _) => ErrorKind::Cancelled,
        };
        let (wording, help_wording) = self.explain(fault);
        RuntimeError {
            kind,
            message: wording.to_string(),
            help: help_wording.as_ref().map(Message::to_string),
            location: self.location,
            span: self.span(fault),
            calls,
            trap,
            wording,
            help_wording,
        }
    }

    fn span(&self, fault: &Fault) -> Span {
        if let Fault::GlobalsTooLarge = fault
            && let Some(array) = self.largest_global_array()
            && array.span.is_known()
        {
            return array.span;
        }
        // A quadruple that no source text made, such as a `ZERO`, borrows the next one's position.
        let from_here = &self.scope().function.code[self.location.quadruple..];
        match from_here.iter().find(|quadruple| quadruple.span.is_known()) {
            Some(quadruple) => quadruple.span,
            None => Span::default(),
        }
    }

    pub(super) fn scope(&self) -> Scope<'_> {
        self.program.scope(self.location.function)
    }

    pub(super) fn quadruple(&self) -> &Quadruple {
        self.location.find(self.program)
    }

    /// The name of a function or a variable. A temporary has none.
    fn name_of(&self, operand: Operand) -> Option<&str> {
        match operand {
            Operand::Function(id) => Some(&self.program.scope(id).function.name),
            _ => Some(&self.scope().variable(operand.slot()?)?.name),
        }
    }

    /// An operand's name with some subscripts after it, for a message.
    pub(super) fn named(&self, operand: Operand, subscripts: &str) -> Argument {
        let name = match self.name_of(operand) {
            Some(name) => name.to_owned(),
            None => message!("a-temporary").to_string(),
        };
        Argument::Code(name + subscripts)
    }

    /// The subscripts of the element at `offset`, if the operand is an array.
    fn subscripts(&self, operand: Operand, offset: u64) -> String {
        if let Some(variable) = operand.slot().and_then(|slot| self.scope().variable(slot)) {
            return variable.subscripts(offset);
        }
        match self.scope().array_of(operand) {
            Some(array) => array.subscripts(offset),
            None => String::new(),
        }
    }

    /// A register's bits as a number of the type that the failed quadruple works on.
    pub(super) fn number(&self, bits: u64) -> String {
        let first_operand = match self.arguments().first() {
            Some(argument) => argument.left,
            None => self.quadruple().left,
        };
        match self.scope().scalar_of(first_operand) {
            Some(Scalar::Float) => Style::Shortest.float_text(f64::from_bits(bits)).to_string(),
            _ => (bits as i64).to_string(),
        }
    }

    fn largest_global_array(&self) -> Option<&Variable> {
        let arrays = self.program.globals.iter().filter(|global| global.value_type.is_array());
        arrays.max_by_key(|array| array.value_type.element_count())
    }

    fn explain(&self, fault: &Fault) -> Explanation {
        let Quadruple { operator, left, result, .. } = *self.quadruple();
        let limits = self.limits;
        match *fault {
            Fault::Overflow(first, second) => {
                (message!("overflow", formula = self.formula(first, second)), Some(int_range()))
            }
            Fault::DivisionByZero(dividend) => (
                message!("division-by-zero", dividend = self.number(dividend)),
                Some(message!("division-by-zero-help")),
            ),
            Fault::Index(index) => self.bad_index(index, None),
            Fault::Bound { index, size } => self.bad_index(index, Some(size)),
            Fault::BadArgument(first, second) => self.bad_argument(first, second),
            Fault::NotANumber(ref text, wanted) => (
                message!(
                    "not-a-number",
                    text = Argument::code(text),
                    wanted = wanted_input(wanted)
                ),
                help_with_input(text, wanted),
            ),
            Fault::BadSize(size) => (
                message!("bad-size", name = self.named(self.arguments()[0].left, ""), size = size),
                Some(message!("bad-size-help")),
            ),
            Fault::Unassigned(offset) => (
                message!("unassigned", name = self.named(left, &self.subscripts(left, offset))),
                Some(message!("unassigned-help")),
            ),
            Fault::MatrixOverflow(offset) => (
                message!("matrix-overflow", subscripts = self.subscripts(result, offset as u64)),
                Some(int_range()),
            ),
            Fault::Singular => {
                let what = match self.name_of(left) {
                    Some(_) => message!("singular-named", name = self.named(left, "")),
                    None => message!("singular"),
                };
                (what, Some(message!("singular-help")))
            }
            Fault::NoReturnValue => (
                message!("no-return-value", name = self.named(left, "")),
                Some(message!("no-return-value-help")),
            ),
            Fault::BadInput(ref word, scalar) => (
                message!("bad-input", wanted = wanted_input(scalar), word = Argument::code(word)),
                help_with_input(word, scalar),
            ),
            Fault::EndOfInput(scalar) => {
                (message!("end-of-input", wanted = wanted_input(scalar)), None)
            }
            Fault::HitWall => {
                let (column, row) = self.world.doggy();
                let facing = self.world.facing().name();
                (
                    message!("hit-wall", column = column, row = row, facing = facing),
                    Some(message!("hit-wall-help")),
                )
            }
            Fault::StackOverflow => (
                message!("stack-overflow", name = self.named(left, ""), depth = MAX_CALL_DEPTH),
                Some(message!("stack-overflow-help")),
            ),
            Fault::StepLimit => (
                message!("step-limit", steps = limits.steps.unwrap_or(0)),
                Some(message!("endless-loop-help")),
            ),
            Fault::TimeLimit => {
                let seconds = limits.time.unwrap_or_default().as_secs_f64().to_string();
                let help = if operator == Operator::Read || self.is_reading() {
                    message!("waiting-for-input-help")
                } else {
                    message!("endless-loop-help")
                };
                (message!("time-limit", seconds = seconds), Some(help))
            }
            Fault::MemoryLimit => self.out_of_memory(None),
            Fault::GlobalsTooLarge => self.out_of_memory(self.largest_global_array()),
            Fault::OutputLimit => (
                message!("output-limit", size = size(limits.output.unwrap_or(0))),
                Some(message!("endless-loop-help")),
            ),
            Fault::Io(ref error) => (message!("io-failed", reason = error), None),
            Fault::Cancelled | Fault::Halted => (message!("cancelled"), None),
        }
    }

    fn out_of_memory(&self, culprit: Option<&Variable>) -> Explanation {
        let help = match culprit {
            Some(array) => message!(
                "large-array-help",
                name = Argument::Code(array.name.clone()),
                count = array.value_type.element_count()
            ),
            None => message!("memory-limit-help"),
        };
        (message!("memory-limit", size = size(self.limits.memory_bytes())), Some(help))
    }

    /// The computation that has overflowed, such as `9223372036854775807 + 1`.
    fn formula(&self, left: u64, right: u64) -> String {
        let left = self.number(left);
        let right = self.number(right);
        match self.quadruple().operator {
            Operator::Add => format!("{left} + {right}"),
            Operator::Subtract => format!("{left} - {right}"),
            Operator::Multiply => format!("{left} * {right}"),
            Operator::Quotient => format!("{left} / {right}"),
            Operator::Negate => format!("-({left})"),
            Operator::Gosub if let Some(builtin) = self.builtin() => match builtin {
                Builtin::PowerInt => format!("{left} ^ {right}"),
                Builtin::FloorQuotient => format!("{left} / {right}"),
                Builtin::ShiftLeft => format!("{left} * 2 ^ {right}"),
                Builtin::AbsInt => format!("-({left})"),
                _ => left,
            },
            // This is a `float` that is too large to convert.
            _ => left,
        }
    }
}

fn int_range() -> Message {
    message!("int-range", least = i64::MIN, most = i64::MAX)
}

/// Help for a word that is nearly a number: `3,5`, or a whole number with too many digits.
fn help_with_input(word: &str, wanted: Scalar) -> Option<Message> {
    // Rust also reads `inf` and `nan` as numbers, and they have no digit.
    let is_number = |text: &str| {
        text.parse::<f64>().is_ok() && text.contains(|digit: char| digit.is_ascii_digit())
    };
    let with_point = word.replacen(',', ".", 1);
    let has_decimal_comma = with_point != word && is_number(&with_point);
    match wanted {
        Scalar::Float if has_decimal_comma => {
            Some(message!("decimal-point-help", number = Argument::code(with_point)))
        }
        Scalar::Int if has_decimal_comma => Some(message!("whole-number-help")),
        Scalar::Int if is_number(word) && !word.contains(['.', 'e', 'E']) => Some(int_range()),
        _ => None,
    }
}

/// A number of bytes, in the largest unit that leaves no fraction.
fn size(bytes: u64) -> Message {
    for (unit_bytes, unit) in [(1 << 30, "GiB"), (1 << 20, "MiB"), (1 << 10, "KiB")] {
        if bytes > 0 && bytes.is_multiple_of(unit_bytes) {
            return message!("size-in-unit", count = bytes / unit_bytes, unit = unit);
        }
    }
    message!("size-in-bytes", count = bytes)
}

//! Run-time errors, put into words with the names and values involved.

use std::{fmt, io};

use polyc_ir::{FunctionId, Operand, Operator, Program, Quadruple, Scalar, Scope, Span, Style};
use polyc_messages::message;

use crate::fault::Fault;
use crate::{Limits, MAX_CALL_DEPTH, World};

/// One quadruple of a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Location {
    /// The function that it is in.
    pub function: FunctionId,
    /// Its index there.
    pub quadruple: usize,
}

impl Location {
    /// The quadruple itself.
    ///
    /// # Panics
    /// If the location is from another program.
    pub fn find(self, program: &Program) -> &Quadruple {
        &program.functions[self.function.index()].code[self.quadruple]
    }
}

/// Why a program stopped early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The program is at fault, and this is the error's code, such as `overflow`.
    Program(&'static str),
    /// Its input or output failed.
    Io(io::ErrorKind),
    /// [`Limits::cancel`] was set.
    Cancelled,
}

/// An error that stopped a program.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RuntimeError {
    /// What kind it is.
    pub kind: ErrorKind,
    /// What happened, in one line.
    pub message: String,
    /// What to do about it.
    pub help: Option<String>,
    /// The quadruple that failed.
    pub location: Location,
    /// Where that came from in the source.
    pub span: Span,
    /// The `GOSUB` of each call in progress, innermost first.
    pub calls: Vec<Location>,
}

impl fmt::Display for RuntimeError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for RuntimeError {}

/// What a reader of this type wants, in words that suit every language.
pub(crate) fn wanted_input(scalar: Scalar) -> &'static str {
    match scalar {
        Scalar::Int => "a whole number",
        Scalar::Float => "a number",
        Scalar::Bool => "true or false",
        Scalar::Char => "one character",
        Scalar::String => "a line of text",
    }
}

/// All that a message may mention.
pub(crate) struct Scene<'a> {
    pub(crate) program: &'a Program,
    pub(crate) limits: &'a Limits,
    pub(crate) world: &'a World,
    pub(crate) location: Location,
}

type Words = (&'static str, String, Option<String>);

impl Scene<'_> {
    pub(crate) fn error(mut self, fault: Fault, calls: Vec<Location>) -> RuntimeError {
        let code = &self.scope().function.code;
        // One instruction may stand for several quadruples, and this fault is the CHECK's.
        if matches!(fault, Fault::Unassigned(_))
            && code[self.location.quadruple].operator == Operator::Verify
        {
            self.location.quadruple += 1;
        }
        // A quadruple that no source text made, such as a ZERO, borrows the next one's position.
        let mut spans = self.program.scope(self.location.function).function.code
            [self.location.quadruple..]
            .iter()
            .map(|quadruple| quadruple.span);
        let ((name, message, help), span) = match fault {
            Fault::GlobalsTooLarge => self.before_the_start(),
            _ => (self.words(&fault), spans.find(|span| span.is_known()).unwrap_or_default()),
        };
        let kind = match &fault {
            Fault::Io(error) => ErrorKind::Io(error.kind()),
            Fault::Cancelled => ErrorKind::Cancelled,
            _ => ErrorKind::Program(name),
        };
        RuntimeError { kind, message, help, location: self.location, span, calls }
    }

    /// The globals do not fit, so this blames the largest array.
    fn before_the_start(&self) -> (Words, Span) {
        let (code, message, help) = self.limit(&Fault::MemoryLimit);
        let arrays = self.program.globals.iter().filter(|global| global.value_type.is_array());
        let largest = arrays.max_by_key(|array| array.value_type.element_count());
        let size = largest.map(|array| {
            format!("the array `{}` has {} elements", array.name, array.value_type.element_count())
        });
        let span = largest.map(|array| array.span).filter(|span| span.is_known());
        ((code, message, size.or(help)), span.unwrap_or(self.quadruple().span))
    }

    fn scope(&self) -> Scope<'_> {
        self.program.scope(self.location.function)
    }

    fn quadruple(&self) -> &Quadruple {
        self.location.find(self.program)
    }

    fn name(&self, operand: Operand) -> &str {
        match operand {
            Operand::Function(id) => &self.program.scope(id).function.name,
            _ => operand
                .slot()
                .and_then(|slot| self.scope().variable(slot))
                .map_or("this temporary", |variable| &variable.name),
        }
    }

    fn number(&self, bits: u64) -> String {
        match self.scope().scalar_of(self.quadruple().left) {
            Some(Scalar::Float) => Style::Shortest.float_text(f64::from_bits(bits)).to_string(),
            _ => (bits as i64).to_string(),
        }
    }

    fn words(&self, fault: &Fault) -> Words {
        let words = |code, message: String, help: &str| (code, message, Some(help.to_owned()));
        let left = self.quadruple().left;
        match *fault {
            Fault::Overflow(left, right) => self.overflow(left, right),
            Fault::DivisionByZero(left) => words(
                "division-by-zero",
                format!("cannot divide {} by zero", self.number(left)),
                "check that the divisor is not 0 first",
            ),
            Fault::Index(index) => self.bad_index(index),
            Fault::Unassigned(offset) => {
                let subscripts = self
                    .scope()
                    .array_of(left)
                    .map(|array| array.subscripts(offset))
                    .unwrap_or_default();
                let message =
                    format!("`{}{subscripts}` is used before it has a value", self.name(left));
                words(
                    "unassigned",
                    message,
                    "give it a value before this point, on every way that leads here",
                )
            }
            Fault::MatrixOverflow(offset) => {
                let result = self.scope().array_of(self.quadruple().result);
                let subscripts =
                    result.map(|array| array.subscripts(offset as u64)).unwrap_or_default();
                (
                    "overflow",
                    format!("element {subscripts} of the result is too large for a whole number"),
                    Some(int_range()),
                )
            }
            Fault::Singular => {
                let matrix = left
                    .slot()
                    .and_then(|slot| self.scope().variable(slot))
                    .map(|matrix| format!("the matrix `{}`", matrix.name));
                let message =
                    format!("{} has no inverse", matrix.as_deref().unwrap_or("this matrix"));
                words("singular-matrix", message, "its determinant is 0, or too close to 0 to tell")
            }
            Fault::NoReturnValue => {
                let message = format!("`{}` ended without giving a value", self.name(left));
                words("no-return-value", message, "make it return a value whichever way it goes")
            }
            Fault::BadInput(ref word, scalar) => bad_input(word, scalar),
            Fault::EndOfInput(scalar) => (
                "end-of-input",
                format!("the program wants {}, but the input has run out", wanted_input(scalar)),
                None,
            ),
            Fault::HitWall => {
                let ((column, row), facing) = (self.world.doggy(), self.world.facing().name());
                let message = format!(
                    "Doggy walked into a wall in column {column} of row {row}, facing {facing}"
                );
                words(
                    "hit-wall",
                    message,
                    "check for a wall before moving; columns and rows count from 0 at the top left",
                )
            }
            _ => self.limit(fault),
        }
    }

    fn limit(&self, fault: &Fault) -> Words {
        const ENDLESS: &str = "is there a loop whose condition never becomes false?";
        let limits = self.limits;
        let (code, message, help) = match fault {
            Fault::StackOverflow => (
                "stack-overflow",
                format!(
                    "this call of `{}` is more than {MAX_CALL_DEPTH} calls deep",
                    self.name(self.quadruple().left)
                ),
                "a function that calls itself needs a case in which it stops, and must get closer to it each time",
            ),
            Fault::StepLimit => (
                "step-limit",
                format!("the program took more than {} steps", limits.steps.unwrap_or(0)),
                ENDLESS,
            ),
            Fault::TimeLimit => {
                let help = if self.quadruple().operator == Operator::Read {
                    "it was waiting for input"
                } else {
                    ENDLESS
                };
                (
                    "time-limit",
                    format!(
                        "the program ran for more than {} s",
                        limits.time.unwrap_or_default().as_secs_f64()
                    ),
                    help,
                )
            }
            Fault::MemoryLimit => (
                "memory-limit",
                format!("the program needs more than {} of memory", size(limits.memory_bytes())),
                "look for a very large array, a text that keeps growing, or a function with arrays that calls itself",
            ),
            Fault::OutputLimit => (
                "output-limit",
                format!("the program printed more than {}", size(limits.output.unwrap_or(0))),
                ENDLESS,
            ),
            Fault::Io(error) => {
                return ("", format!("the program's input or output failed: {error}"), None);
            }
            _ => return ("", "the program was stopped".into(), None),
        };
        (code, message, Some(help.into()))
    }

    fn overflow(&self, left: u64, right: u64) -> Words {
        let left = self.number(left);
        let binary = |symbol| format!("{left} {symbol} {}", self.number(right));
        let computed = match self.quadruple().operator {
            Operator::Add => binary("+"),
            Operator::Subtract => binary("-"),
            Operator::Multiply => binary("*"),
            Operator::Quotient => binary("/"),
            Operator::Negate => format!("-({left})"),
            _ => left.clone(),
        };
        ("overflow", format!("{computed} does not fit in a whole number"), Some(int_range()))
    }

    fn bad_index(&self, index: i64) -> Words {
        let quadruple = self.quadruple();
        let (array, dimension) = match quadruple.operator {
            Operator::Verify => (quadruple.right, quadruple.result.as_int()),
            Operator::Store => (quadruple.result, None),
            _ => (quadruple.left, None),
        };
        let (dimensions, count) = self
            .scope()
            .type_of(array)
            .map_or((&[][..], 0), |found| (&*found.dimensions, found.element_count()));
        let size = dimension.map_or(count, |dimension| dimensions[dimension as usize - 1].into());
        let (noun, place) = match (dimension, dimensions.len()) {
            (Some(1), 2) => ("row", String::new()),
            (Some(2), 2) => ("column", String::new()),
            (Some(dimension), 3..) => ("element", format!(" in dimension {dimension}")),
            _ => ("element", String::new()),
        };
        let message = format!(
            "index {index}, but `{}` has {size} {noun}{}{place}",
            self.name(array),
            if size == 1 { "" } else { "s" }
        );
        ("index-out-of-bounds", message, Some(format!("the index must be from 0 to {}", size - 1)))
    }
}

fn int_range() -> String {
    message!("int-range", least = i64::MIN, most = i64::MAX).to_string()
}

fn bad_input(word: &str, scalar: Scalar) -> Words {
    let is_number = |text: &str| {
        text.parse::<f64>().is_ok() && text.contains(|digit: char| digit.is_ascii_digit())
    };
    let with_point = word.replacen(',', ".", 1);
    let help = match scalar {
        Scalar::Float if with_point != word && is_number(&with_point) => {
            Some(format!("write decimals with a point: `{with_point}`"))
        }
        Scalar::Int if with_point != word && is_number(&with_point) => {
            Some("a whole number has no comma and no point".into())
        }
        Scalar::Int if is_number(word) && !word.contains(['.', 'e', 'E']) => Some(int_range()),
        _ => None,
    };
    (
        "bad-input",
        format!("the program wants {}, but the input is `{word}`", wanted_input(scalar)),
        help,
    )
}

fn size(bytes: u64) -> String {
    let units = [(30, "GiB"), (20, "MiB"), (10, "KiB")];
    let unit = units.into_iter().find(|&(shift, _)| bytes > 0 && bytes.trailing_zeros() >= shift);
    unit.map_or_else(
        || format!("{bytes} byte{}", if bytes == 1 { "" } else { "s" }),
        |(shift, name)| format!("{} {name}", bytes >> shift),
    )
}

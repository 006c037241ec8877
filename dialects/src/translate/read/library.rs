//! Reads the calls of a language's built-in functions, some of which are statements.

use polyc_ir::Scalar;

use super::Reader;
use super::values::{after, is_odd};
use crate::ByteSpan;
use crate::rules::{Does, LibraryFunction, Meaning};
use crate::syntax::{Expression, ExpressionId, ExpressionKind, LineEnds, Place};
use crate::translate::model::{self, Block, Callee, MAIN, Statement, Value, ValueKind};
use crate::translate::remarks::Outcome;

/// The functions whose result is a whole number, even in a language that has only floats.
const GIVE_WHOLE_NUMBERS: [&str; 9] = [
    "truncate",
    "floor",
    "ceiling",
    "round",
    "round-even",
    "length",
    "position",
    "random",
    "random-between",
];

impl<'a> Reader<'a> {
    fn library_function(&self, name: ByteSpan) -> Option<&'static LibraryFunction> {
        let symbol = self.symbol(name).filter(|symbol| symbol.declaration.is_none())?;
        Some(self.rules.function_named(&symbol.name)?.1)
    }

    fn as_place(&self, argument: &'a Expression) -> Outcome<&'a Place> {
        match &argument.kind {
            ExpressionKind::Place(place) => Ok(place),
            _ => self.refuse_code(argument.span),
        }
    }

    /// Tells whether the expression was such a statement.
    pub(super) fn library_statement(
        &mut self,
        call: &'a Expression,
        output: &mut Block,
    ) -> Outcome<bool> {
        let (name, arguments) = match &call.kind {
            ExpressionKind::Call { name, arguments } => (*name, arguments.as_slice()),
            ExpressionKind::Place(place) => (place.name, &[][..]),
            _ => return Ok(false),
        };
        let Some(function) = self.library_function(name) else { return Ok(false) };
        match function.does {
            Does::Print { ends_line } => {
                let line_ends = if ends_line { LineEnds::AfterLast } else { LineEnds::Never };
                self.print(arguments, line_ends, name, output)?;
            }
            Does::Read { skips_line } => {
                for (position, argument) in arguments.iter().enumerate() {
                    let is_last = position + 1 == arguments.len();
                    self.read_into(self.as_place(argument)?, skips_line && is_last, output)?;
                }
                if arguments.is_empty() && skips_line {
                    output.push(Statement::Read { place: None, takes_line: true, span: name });
                }
            }
            Does::Increment | Does::Decrement => {
                let place = self.place_to_update(self.as_place(&arguments[0])?, output)?;
                let amount = match arguments.get(1) {
                    Some(amount) => self.value(amount)?,
                    None => Value::int(1),
                };
                let old = self.program.value_at(place.clone()).at(call.span);
                let meaning = if matches!(function.does, Does::Increment) {
                    Meaning::Add
                } else {
                    Meaning::Subtract
                };
                output.push(Statement::Assign(place, old.with(meaning, amount)));
            }
            Does::Return => self.leave(arguments.first(), output)?,
            Does::Halt if self.current == MAIN && arguments.is_empty() => {
                output.push(Statement::Return(None))
            }
            Does::Halt => return self.refuse_code(name),
            Does::Break => output.push(Statement::Break),
            Does::Continue => output.push(Statement::Continue),
            Does::Nothing => {
                for argument in arguments {
                    self.evaluate(argument, output)?;
                }
            }
            Does::Compute(_) | Does::Join | Does::Length | Does::FirstIndex | Does::LastIndex => {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub(super) fn library_call(
        &mut self,
        name: ByteSpan,
        written: &'a [Expression],
        id: ExpressionId,
    ) -> Outcome<Value> {
        let (Some(function), Some(result)) =
            (self.library_function(name), self.analysis.type_of(id))
        else {
            return self.refuse_code(name);
        };
        let mut arguments = Vec::new();
        for argument in written {
            arguments.push(self.value(argument)?);
        }
        let array =
            arguments.first().and_then(Value::as_variable).map(|it| self.program.variable(it));
        if let Some(dimension) = array.and_then(|array| array.dimensions.first()) {
            return match function.does {
                Does::FirstIndex => Ok(Value::int(dimension.first)),
                Does::LastIndex if dimension.size > 0 => {
                    Ok(Value::int(dimension.first + (dimension.size - 1)))
                }
                Does::Length if dimension.size > 0 => Ok(Value::int(dimension.size)),
                _ => self.refuse_code(name),
            };
        }
        let is_on_ints =
            !arguments.is_empty() && arguments.iter().all(|it| it.scalar == Scalar::Int);
        let mut scalar = result.scalar;
        let keeps_type = matches!(function.name, "abs" | "square" | "minimum" | "maximum");
        if self.rules.all_numbers_float
            && (GIVE_WHOLE_NUMBERS.contains(&function.name) || keeps_type && is_on_ints)
        {
            scalar = Scalar::Int;
        }
        Ok(match function.name {
            "odd" => is_odd(arguments.remove(0)),
            "successor" if is_on_ints => arguments.remove(0).plus(1),
            "predecessor" if is_on_ints => arguments.remove(0).plus(-1),
            "truncate" => truncated(arguments.remove(0)),
            "code" | "to-int" | "to-float"
                if matches!(arguments[0].scalar, Scalar::Int | Scalar::Float | Scalar::Bool) =>
            {
                arguments.remove(0).converted(scalar)
            }
            "join" if arguments.len() > 1 => {
                let first = arguments.remove(0);
                arguments.into_iter().fold(first, |so_far, next| so_far.with(Meaning::Join, next))
            }
            "read-int" | "read-float" | "read-char" | "read-string" => {
                let variable = self.program.add_variable("typed", scalar, self.current);
                let read = Statement::Read {
                    place: Some(model::Place::whole(variable)),
                    takes_line: false,
                    span: name,
                };
                after(vec![read], self.program.value_of(variable))
            }
            _ => Value {
                kind: ValueKind::Call(Callee::Library(function.name), arguments),
                scalar,
                span: name,
            },
        })
    }
}

/// `trunc(a / b)` is how a language with no quotient writes one.
fn truncated(value: Value) -> Value {
    match value.kind {
        ValueKind::Binary(Meaning::Divide, operands)
            if operands.iter().all(|it| it.scalar == Scalar::Int) =>
        {
            let [left, right] = *operands;
            left.with(Meaning::Quotient, right)
        }
        _ => value.converted(Scalar::Int),
    }
}

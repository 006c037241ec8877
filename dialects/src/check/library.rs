//! Checks calls of the functions that a language has built in, and writes each out by its recipe.

use polyc_ir::{Builtin, Constant, Operator, Scalar};
use polyc_messages::message;

use super::Checker;
use super::operator::is_odd;
use super::typed::{Call, Statement, Step, Value};
use crate::analysis::Access;
use crate::rules::{Does, LibraryFunction, Overload, Recipe, TypeSet};
use crate::syntax::{Expression, LineEnds};
use crate::{ByteSpan, Code, Diagnostic};

impl Checker<'_> {
    pub(super) fn library_statement(
        &mut self,
        name: ByteSpan,
        function: &LibraryFunction,
        written: &[Expression],
        span: ByteSpan,
        output: &mut Vec<Statement>,
    ) -> Option<()> {
        let mut take_up_to =
            |most: usize| self.check_argument_count(name, written, written.len().min(most), span);
        match function.does {
            Does::Print { ends_line } => {
                let line_ends = if ends_line { LineEnds::AfterLast } else { LineEnds::Never };
                self.print_statement(name, written, line_ends, output);
            }
            Does::Read { skips_line } => self.read_call(name, written, skips_line, output),
            Does::Increment | Does::Decrement => {
                self.check_argument_count(name, written, written.len().clamp(1, 2), span)?;
                let is_up = matches!(function.does, Does::Increment);
                output.push(self.increment(name, written, is_up)?);
            }
            Does::Return => {
                take_up_to(1)?;
                if self.current_function.is_none() && written.is_empty() {
                    output.push(Statement::Return(None, name));
                } else {
                    self.return_statement(name, written.first(), output);
                }
            }
            Does::Break => {
                take_up_to(0)?;
                output.push(self.break_statement(name)?);
            }
            Does::Continue => {
                take_up_to(0)?;
                output.push(self.continue_statement(name)?);
            }
            Does::Halt | Does::Nothing => {
                for argument in written {
                    output.extend(self.single_value(argument).map(Statement::Evaluate));
                }
                if matches!(function.does, Does::Halt) {
                    output.push(Statement::Perform(Call::of_builtin(
                        Builtin::Halt,
                        Vec::new(),
                        span,
                    )));
                }
            }
            Does::Compute(_) | Does::Join | Does::Length | Does::FirstIndex | Does::LastIndex => {
                let value = self.library_value(name, function, written, span)?;
                self.check_may_drop(name, value.scalar(), span)?;
                output.push(Statement::Evaluate(value));
            }
        }
        Some(())
    }

    pub(super) fn library_value(
        &mut self,
        name: ByteSpan,
        function: &LibraryFunction,
        written: &[Expression],
        span: ByteSpan,
    ) -> Option<Value> {
        let value = match function.does {
            Does::Compute(overloads) => self.compute(name, overloads, written, span)?,
            Does::Join => self.join_all(name, written, span)?,
            Does::Length | Does::FirstIndex | Does::LastIndex => {
                self.check_argument_count(name, written, 1, span)?;
                let (first, length) = self.extent_of(name, &written[0])?;
                match function.does {
                    Does::Length => length,
                    Does::FirstIndex => Value::int(first, span),
                    _ => self.plus(length, first.saturating_sub(1)),
                }
            }
            _ => return self.fail(self.gives_nothing(name, span)),
        };
        Some(self.as_own_number(value))
    }

    /// The first index and the length of an array or of a text.
    fn extent_of(&mut self, name: ByteSpan, argument: &Expression) -> Option<(i64, Value)> {
        if self.names_an_array(argument) {
            let array = self.array_named(argument, Access::Mention)?;
            self.origins.measured.push((self.current_id(), array.slot));
            return Some((self.first_index_of(&array), self.size_of(array)));
        }
        let text = self.text_argument(name, argument)?;
        Some((self.rules.first_index, text.builtin(Builtin::Length, Vec::new(), name)))
    }

    fn text_argument(&mut self, name: ByteSpan, argument: &Expression) -> Option<Value> {
        let value = self.single_value(argument)?;
        if !TypeSet::TEXT.contains(value.scalar()) {
            return self.fail(self.wrong_argument(name, &value, TypeSet::of(&[Scalar::String])));
        }
        Some(self.convert(value, Scalar::String))
    }

    fn join_all(
        &mut self,
        name: ByteSpan,
        written: &[Expression],
        span: ByteSpan,
    ) -> Option<Value> {
        self.check_argument_count(name, written, written.len().max(1), span)?;
        let parts: Vec<Option<Value>> =
            written.iter().map(|it| self.text_argument(name, it)).collect();
        let mut parts = parts.into_iter();
        let mut joined = parts.next()??;
        for part in parts {
            joined = joined.binary(Operator::Join, part?, Scalar::String, span);
        }
        Some(joined)
    }

    fn compute(
        &mut self,
        name: ByteSpan,
        overloads: &[Overload],
        written: &[Expression],
        span: ByteSpan,
    ) -> Option<Value> {
        let candidates: Vec<&Overload> =
            overloads.iter().filter(|it| it.parameters.len() == written.len()).collect();
        let likeliest = candidates.first().copied().or(overloads.last())?;
        self.check_argument_count(name, written, likeliest.parameters.len(), span)?;
        let values: Vec<Option<Value>> = written.iter().map(|it| self.single_value(it)).collect();
        let values: Vec<Value> = values.into_iter().collect::<Option<_>>()?;

        let overload = self.best_overload(name, &candidates, &values)?;
        let mut arguments = Vec::new();
        for (value, &wanted) in values.into_iter().zip(overload.parameters) {
            let is_narrowed = wanted == Scalar::Int && value.scalar() == Scalar::Float;
            arguments.push(if is_narrowed {
                self.whole_part(value)
            } else {
                self.convert(value, wanted)
            });
        }
        Some(self.follow_recipe(overload, arguments, span))
    }

    /// The overload that takes just these types, or else the first to whose types they convert.
    fn best_overload<'o>(
        &mut self,
        name: ByteSpan,
        candidates: &[&'o Overload],
        values: &[Value],
    ) -> Option<&'o Overload> {
        let types: Vec<Scalar> = values.iter().map(|value| self.type_of(value)).collect();
        let converts = |found: Scalar, wanted: Scalar| match (found, wanted) {
            (Scalar::Int, Scalar::Float) | (Scalar::Char, Scalar::String) => true,
            (Scalar::Float, Scalar::Int) => self.rules.all_numbers_float,
            _ => found == wanted,
        };
        let first_misfit = |overload: &Overload| {
            types
                .iter()
                .zip(overload.parameters)
                .position(|(&found, &wanted)| !converts(found, wanted))
        };
        let exact = candidates.iter().find(|overload| overload.parameters == types);
        if let Some(&overload) = exact.or(candidates.iter().find(|it| first_misfit(it).is_none())) {
            return Some(overload);
        }
        let position = first_misfit(candidates[0])?;
        let mut wanted = TypeSet::default();
        for overload in candidates {
            wanted = wanted.union(match overload.parameters[position] {
                Scalar::Float => TypeSet::NUMBER,
                Scalar::Int if self.rules.all_numbers_float => TypeSet::NUMBER,
                other => TypeSet::of(&[other]),
            });
        }
        self.fail(self.wrong_argument(name, &values[position], wanted))
    }

    pub(super) fn wrong_argument(
        &self,
        name: ByteSpan,
        value: &Value,
        wanted: TypeSet,
    ) -> Diagnostic {
        let message = message!(
            "call-built-in-type",
            name = self.code(name),
            wanted = self.choice_phrase(wanted)
        );
        self.wrong_type(
            Code::ArgumentType,
            message,
            value,
            wanted.iter().next().unwrap_or(Scalar::Int),
        )
    }

    fn follow_recipe(
        &mut self,
        overload: &Overload,
        mut arguments: Vec<Value>,
        span: ByteSpan,
    ) -> Value {
        if arguments.is_empty() {
            return self.without_arguments(overload, span);
        }
        let first = arguments.remove(0);
        let mut others = arguments;
        match overload.recipe {
            Recipe::Call(builtin) => first.builtin(builtin, others, span),
            Recipe::Apply(operator) => first.unary(operator, overload.result, span),
            Recipe::Convert | Recipe::Input | Recipe::Key => self.convert(first, overload.result),
            Recipe::Round(builtin) => self.rounded(first.builtin(builtin, others, span), span),
            Recipe::Truncate if self.rules.tolerance > 0.0 => {
                let tolerance = Value::constant(Constant::float(self.rules.tolerance), span);
                self.rounded(first.builtin(Builtin::TruncateNear, vec![tolerance], span), span)
            }
            Recipe::Truncate if self.rules.all_numbers_float => {
                first.builtin(Builtin::Truncate, others, span)
            }
            Recipe::Truncate => first.unary(Operator::FloatToInt, Scalar::Int, span),
            Recipe::AtPositions(builtin, count) => {
                for position in &mut others[..count] {
                    *position = self.minus(position.clone(), self.rules.first_index);
                }
                first.builtin(builtin, others, span)
            }
            Recipe::Position => {
                self.plus(first.builtin(Builtin::Position, others, span), self.rules.first_index)
            }
            Recipe::Square => first.then(Step::Square(span)),
            Recipe::Fraction => {
                let mut effects = Vec::new();
                let number = self.keep_among(first, &mut effects);
                let whole = number.clone().builtin(Builtin::Truncate, others, span);
                number.binary(Operator::Subtract, whole, Scalar::Float, span).after(effects)
            }
            Recipe::Extreme(comparison) => {
                let mut effects = Vec::new();
                let one = self.keep_among(first, &mut effects);
                let other = self.keep_among(others.remove(0), &mut effects);
                let wins = one.clone().binary(comparison, other.clone(), Scalar::Bool, span);
                Value::choose(wins, one, other).after(effects)
            }
            Recipe::Odd => is_odd(first, span),
            Recipe::Neighbour(distance) => {
                moved(first, Operator::Add, Value::int(distance, span), span)
            }
        }
    }

    fn without_arguments(&mut self, overload: &Overload, span: ByteSpan) -> Value {
        let call = |builtin| Value::of_builtin(builtin, Vec::new(), span);
        if !matches!(overload.recipe, Recipe::Call(Builtin::Random) | Recipe::Input) {
            self.input_count += 1;
        }
        match overload.recipe {
            Recipe::Call(builtin) => call(builtin),
            Recipe::Key => {
                let nothing = Value::constant(Constant::Char('\0'), span);
                Value::choose(call(Builtin::AtInputEnd), nothing, call(Builtin::ReadCharacter))
            }
            _ => self.input_value(overload.result, span),
        }
    }

    /// Where all numbers are floats, a rounded one stays a float, and so may be of any size.
    fn rounded(&self, whole: Value, span: ByteSpan) -> Value {
        if self.rules.all_numbers_float {
            whole
        } else {
            whole.unary(Operator::FloatToInt, Scalar::Int, span)
        }
    }
}

/// A number with a distance added or subtracted, or the character whose code is that far away.
pub(super) fn moved(value: Value, operator: Operator, distance: Value, span: ByteSpan) -> Value {
    let scalar = value.scalar();
    if scalar != Scalar::Char {
        return value.binary(operator, distance, scalar, span);
    }
    let code = value.builtin(Builtin::Code, Vec::new(), span);
    code.binary(operator, distance, Scalar::Int, span).builtin(Builtin::Character, Vec::new(), span)
}

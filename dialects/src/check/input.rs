//! Checks what a program reads.

use polyc_ir::{Builtin, Scalar};
use polyc_messages::message;

use super::Checker;
use super::typed::{Call, Callee, Statement, Value, ValueKind};
use crate::rules::InputStyle;
use crate::syntax::{self, Expression, ExpressionKind};
use crate::{ByteSpan, Code, Diagnostic};

impl Checker<'_> {
    /// Reads one value from the input into a place.
    pub(super) fn read_into(&mut self, written: &syntax::Place) -> Option<Statement> {
        let mut target = self.single_target(written)?;
        // A variable that must be whole asks for a whole number.
        let wanted = target.value_type().scalar;
        let asked = if std::mem::take(&mut target.is_whole) { Scalar::Int } else { wanted };
        let value = self.input_value(asked, written.span);
        let value = self.convert(value, wanted);
        if matches!(value.kind, ValueKind::Input) && target.character.is_none() {
            return Some(Statement::Read(target.place));
        }
        Some(Statement::Evaluate(self.store(target, value)))
    }

    /// A value from the input, taken as the language's `input-style` says.
    pub(super) fn input_value(&mut self, scalar: Scalar, span: ByteSpan) -> Value {
        self.input_count += 1;
        let mut arguments = Vec::new();
        let builtin = match (self.rules.input_style, scalar) {
            (InputStyle::Characters, Scalar::Char) => Builtin::ReadCharacter,
            (InputStyle::Characters, Scalar::String) => Builtin::ReadRestOfLine,
            (InputStyle::Lines, Scalar::Int) => Builtin::ReadLineInt,
            (InputStyle::Lines, Scalar::Float) => Builtin::ReadLineFloat,
            (InputStyle::Lines, Scalar::String) => Builtin::ReadLine,
            (InputStyle::Lines, Scalar::Bool) => {
                let own_words = self.rules.bool_words.as_ref();
                for word in own_words.map_or(["true", "false"], |[yes, no]| [yes, no]) {
                    arguments.push(Value::constant(self.program.texts.constant(word), span));
                }
                Builtin::ReadLineBool
            }
            _ => return Value::input(scalar, span),
        };
        Value::of_builtin(builtin, arguments, span)
    }

    /// A built-in function that reads into its arguments, such as Pascal's `read` and `readln`.
    pub(super) fn read_call(
        &mut self,
        name: ByteSpan,
        written: &[Expression],
        skips_line: bool,
        output: &mut Vec<Statement>,
    ) {
        for argument in written {
            if let Some(place) = self.place_argument(name, argument) {
                output.extend(self.read_into(place));
            }
        }
        if skips_line {
            self.input_count += 1;
            output.push(Statement::Perform(Call::of_builtin(Builtin::SkipLine, Vec::new(), name)));
        }
    }

    /// The place that a built-in function is to change.
    pub(super) fn place_argument<'e>(
        &mut self,
        name: ByteSpan,
        argument: &'e Expression,
    ) -> Option<&'e syntax::Place> {
        if let ExpressionKind::Place(place) = &argument.kind {
            return Some(place);
        }
        let message = message!(
            "call-built-in-type",
            name = self.code(name),
            wanted = message!("phrase-variable")
        );
        let error = Diagnostic::error(Code::ArgumentType, message);
        self.fail(error.label(argument.span, message!("call-argument-no-variable")))
    }

    /// After a program's last read, passing over the rest of that line does nothing. Leaving it out
    /// gives `readln(n)` the same IR as the plain read of other languages.
    pub(super) fn drop_last_line_skip(&mut self, main: &mut Vec<Statement>) {
        let is_skip = |statement: &Statement| {
            matches!(
                statement,
                Statement::Perform(Call { callee: Callee::Builtin(Builtin::SkipLine), .. })
            )
        };
        let reads =
            |statement: &Statement| is_skip(statement) || matches!(statement, Statement::Read(_));
        let all_are_here = main.iter().filter(|it| reads(it)).count() == self.input_count;
        if all_are_here
            && let Some(last @ 1..) = main.iter().rposition(reads)
            && is_skip(&main[last])
            && matches!(main[last - 1], Statement::Read(_))
        {
            main.remove(last);
        }
    }
}

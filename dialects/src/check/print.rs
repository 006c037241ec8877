//! Checks what a program prints.

use polyc_ir::{Builtin, Constant, Scalar, Style};
use polyc_messages::message;

use super::Checker;
use super::typed::{Statement, Value, ValueKind};
use crate::syntax::{Expression, ExpressionKind, Formatted, LineEnds};
use crate::{ByteSpan, Code};

impl Checker<'_> {
    /// Each value gets a print statement of its own.
    pub(super) fn print_statement(
        &mut self,
        keyword: ByteSpan,
        values: &[Expression],
        line_ends: LineEnds,
        output: &mut Vec<Statement>,
    ) {
        if values.is_empty() && line_ends != LineEnds::Never {
            output.push(Statement::Print { value: None, ends_line: true, span: keyword });
        }
        let separator = &self.rules.print_separator;
        for (index, expression) in values.iter().enumerate() {
            let span = expression.span;
            if index > 0 && line_ends != LineEnds::AfterEach && !separator.is_empty() {
                let value = Some(Value::constant(self.program.texts.constant(separator), span));
                output.push(Statement::Print { value, ends_line: false, span });
            }
            let ends_line = match line_ends {
                LineEnds::Never => false,
                LineEnds::AfterLast => index + 1 == values.len(),
                LineEnds::AfterEach => true,
            };
            if let Some(value) = self.printable(expression) {
                output.push(Statement::Print { value: Some(value), ends_line, span });
            }
        }
    }

    /// A value in the form in which it prints.
    pub(super) fn printable(&mut self, expression: &Expression) -> Option<Value> {
        if let ExpressionKind::Formatted(formatted) = &expression.kind {
            self.record_type(expression.id, &Scalar::String.into());
            return self.formatted(formatted, expression.span);
        }
        let value = self.single_value(expression)?;
        // Printing "x" is the same quadruple whether or not the language calls it a `char`.
        let is_character = matches!(value.kind, ValueKind::Constant(Constant::Char(_)));
        let is_word = self.type_of(&value) == Scalar::Bool && self.rules.bool_words.is_some();
        let printed = if is_character || is_word { Scalar::String } else { self.type_of(&value) };
        Some(self.convert(value, printed))
    }

    fn formatted(&mut self, written: &Formatted, span: ByteSpan) -> Option<Value> {
        let value = self.single_value(&written.value);
        let [width, decimals] = [&written.width, &written.decimals].map(|count| match count {
            Some(count) => self.whole_number(count, Code::TypeMismatch).map(Some),
            None => Some(None),
        });
        // The three are evaluated in the order in which they are written, but used in another.
        let mut effects = Vec::new();
        let mut value = value?;
        let mut width = width?;
        if let Some(count) = width.take() {
            if self.constant_of(&count).is_none() {
                value = self.keep_among(value, &mut effects);
            }
            width = Some(self.keep_among(count, &mut effects));
        }
        let has_exponent =
            value.scalar() == Scalar::Float && self.rules.float_style == Style::Scientific;
        let text = match (decimals?, &width) {
            (Some(_), _) if !self.type_of(&value).is_number() => {
                return self.fail(self.wrong_type(
                    Code::TypeMismatch,
                    message!("format-decimals-type"),
                    &value,
                    Scalar::Float,
                ));
            }
            (Some(count), _) => {
                self.convert(value, Scalar::Float).builtin(Builtin::Fixed, vec![count], span)
            }
            (None, Some(width)) if has_exponent => {
                value.builtin(Builtin::Scientific, vec![width.clone()], span)
            }
            (None, _) => self.convert(value, Scalar::String),
        };
        let padded = match width {
            Some(width) => text.builtin(Builtin::Pad, vec![width], span),
            None => text,
        };
        Some(padded.after(effects))
    }
}

//! Checks calls of functions and of built-in actions.

use polyc_ir::{Operator, Scalar};

use super::Checker;
use super::typed::{Block, Call, Callee, Statement, Value};
use crate::syntax::{Declarator, Expression, Word};
use crate::{ByteSpan, Code, Diagnostic, plural, quote};

impl<'a> Checker<'a> {
    pub(super) fn call_for_value(
        &mut self,
        name: Word<'a>,
        arguments: &[Expression<'a>],
        span: ByteSpan,
    ) -> Option<Value> {
        let call = self.call(name, arguments, span)?;
        if let Some(result) = call.result {
            return Some(Value::call(call, result));
        }
        let error =
            Diagnostic::error(Code::VoidValue, format!("{} gives no value", quote(name.text)))
                .label(span, "a value is needed here")
                .help("call it as a statement of its own");
        self.fail(self.with_definition(error, name, "it is defined without a result"))
    }

    pub(super) fn call_statement(
        &mut self,
        name: Word<'a>,
        arguments: &[Expression<'a>],
        span: ByteSpan,
    ) -> Option<Statement> {
        let call = self.call(name, arguments, span)?;
        let action = self.rules.actions.iter().find(|action| action.name == name.text);
        if let Some(announcement) = action.and_then(|action| action.announces.as_deref()) {
            let value = Some(Value::constant(self.program.texts.constant(announcement), span));
            let announce = Block::new(vec![Statement::Print { value, ends_line: true, span }]);
            let branches = vec![(Value::call(call, Scalar::Bool), announce)];
            return Some(Statement::If { branches, otherwise: Block::new(Vec::new()) });
        }
        if let Some(result) = call.result.filter(|_| self.rules.results_must_be_used) {
            let error = Diagnostic::error(
                Code::UnusedResult,
                format!("the result of {} is not used", quote(name.text)),
            )
            .at(span)
            .help(format!(
                "{} does not let a result be dropped: store it in a variable, or print it",
                self.language.title()
            ));
            return self.fail(self.with_definition(
                error,
                name,
                &format!("it gives {}", self.a(result)),
            ));
        }
        Some(Statement::Perform(call))
    }

    fn with_definition(&self, error: Diagnostic, name: Word<'a>, remark: &str) -> Diagnostic {
        match self.functions.get(name.text) {
            Some(signature) => error.label(signature.function.name.span, remark),
            None => error,
        }
    }

    fn call(
        &mut self,
        name: Word<'a>,
        arguments: &[Expression<'a>],
        span: ByteSpan,
    ) -> Option<Call> {
        let values: Vec<Option<Value>> =
            arguments.iter().map(|argument| self.single_value(argument)).collect();
        let (callee, parameters, result) = self.callee(name)?;
        if values.len() != parameters.len() {
            let message =
                format!("{} takes {}", quote(name.text), plural(parameters.len(), "argument"));
            let error = Diagnostic::error(Code::ArgumentCount, message)
                .label(span, format!("this gives it {}", values.len()));
            return self.fail(self.with_definition(error, name, "defined here"));
        }
        let passed = values
            .into_iter()
            .zip(parameters)
            .map(|(value, parameter)| self.argument(name, value?, parameter));
        let passed: Vec<Option<Value>> = passed.collect();
        Some(Call { callee, arguments: passed.into_iter().collect::<Option<_>>()?, result, span })
    }

    fn callee(&mut self, name: Word<'a>) -> Option<(Callee, &'a [Declarator<'a>], Option<Scalar>)> {
        if let Some(action) = self.rules.actions.iter().find(|action| action.name == name.text) {
            let result = (action.operator == Operator::WallAhead).then_some(Scalar::Bool);
            return Some((Callee::Action(action.operator), &[], result));
        }
        let Some(signature) = self.functions.get(name.text) else {
            self.undefined_function(name);
            return None;
        };
        let function = signature.function;
        signature.id.map(|id| (Callee::Function(id), &function.parameters[..], function.result))
    }

    fn argument(
        &mut self,
        function: Word<'a>,
        value: Value,
        parameter: &Declarator<'a>,
    ) -> Option<Value> {
        let wanted = parameter.scalar;
        self.coerce(value, wanted, &self.rules.argument_conversions).map(Some).unwrap_or_else(
            |value| {
                let message = format!(
                    "{} needs {} for {}",
                    quote(function.text),
                    self.a(wanted),
                    quote(parameter.name.text)
                );
                let error = self.wrong_type(Code::ArgumentType, message, &value, wanted);
                self.fail(error.label(parameter.name.span, "the parameter"))
            },
        )
    }
}

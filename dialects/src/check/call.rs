//! Checks calls of functions and of built-in actions.

use polyc_ir::Scalar;
use polyc_messages::{Message, message};

use super::Checker;
use super::typed::{Block, Call, Callee, Statement, Value};
use crate::rules::Action;
use crate::syntax::{Declarator, Expression};
use crate::{ByteSpan, Code, Diagnostic};

/// What a call needs to know of the function or action that it names.
struct Callable<'a> {
    callee: Callee,
    parameters: &'a [Declarator],
    result: Option<Scalar>,
}

impl<'a> Checker<'a> {
    /// Checks a call's arguments against what it calls.
    pub(super) fn call(
        &mut self,
        name: ByteSpan,
        written: &[Expression],
        span: ByteSpan,
    ) -> Option<Call> {
        self.record_call(name);
        let mut values = Vec::with_capacity(written.len());
        for argument in written {
            values.push(self.single_value(argument));
        }
        let Callable { callee, parameters, result } = self.callable(name)?;
        if values.len() != parameters.len() {
            let message =
                message!("call-argument-count", name = self.code(name), count = parameters.len());
            let error = Diagnostic::error(Code::ArgumentCount, message)
                .label(span, message!("call-argument-count-label", count = values.len()));
            return self.fail(self.with_definition(error, name, message!("function-defined-here")));
        }
        let mut arguments = Vec::with_capacity(values.len());
        for (value, parameter) in values.into_iter().zip(parameters) {
            if let Some(value) = value {
                arguments.extend(self.argument(name, value, parameter));
            }
        }
        let has_faulty_argument = arguments.len() < parameters.len();
        if has_faulty_argument {
            return None;
        }
        Some(Call { callee, arguments, result, span })
    }

    /// A call where a value is needed.
    pub(super) fn result_of(&mut self, name: ByteSpan, call: Call) -> Option<Value> {
        if let Some(result) = call.result {
            return Some(Value::call(call, result));
        }
        let message = message!("call-gives-nothing", name = self.code(name));
        let error = Diagnostic::error(Code::VoidValue, message)
            .label(call.span, message!("call-gives-nothing-label"))
            .help(message!("call-gives-nothing-help"));
        self.fail(self.with_definition(error, name, message!("function-is-void")))
    }

    /// A call that is a statement, so that its result, if any, is dropped.
    pub(super) fn call_statement(&mut self, name: ByteSpan, call: Call) -> Option<Statement> {
        if let Some(action) = self.action_named(self.text_of(name))
            && let Some(announcement) = &action.announces
        {
            return Some(self.announce(call, announcement));
        }
        if self.rules.results_must_be_used
            && let Some(result) = call.result
        {
            let message = message!("call-result-unused", name = self.code(name));
            let error = Diagnostic::error(Code::UnusedResult, message)
                .at(call.span)
                .help(message!("call-result-unused-help", language = self.language.title()));
            let gives = message!("call-result-unused-label", result = self.scalar_phrase(result));
            return self.fail(self.with_definition(error, name, gives));
        }
        Some(Statement::Perform(call))
    }

    /// `if (call) print(announcement)`
    fn announce(&mut self, call: Call, announcement: &str) -> Statement {
        let span = call.span;
        let text = Value::constant(self.program.texts.constant(announcement), span);
        let print = Statement::Print { value: Some(text), ends_line: true, span };
        let branch = (Value::call(call, Scalar::Bool), Block::new(vec![print]));
        Statement::If { branches: vec![branch], otherwise: Block::new(Vec::new()) }
    }

    pub(super) fn action_named(&self, name: &str) -> Option<&'a Action> {
        self.rules.actions.iter().find(|action| action.name == name)
    }

    fn callable(&mut self, name: ByteSpan) -> Option<Callable<'a>> {
        let text = self.text_of(name);
        if let Some(action) = self.action_named(text) {
            let callee = Callee::Action(action.operator);
            return Some(Callable { callee, parameters: &[], result: action.result() });
        }
        let Some(signature) = self.functions.get(text) else {
            self.undefined_function(name);
            return None;
        };
        let definition = signature.definition;
        let callee = Callee::Function(signature.id?);
        Some(Callable { callee, parameters: &definition.parameters, result: definition.result })
    }

    fn argument(&mut self, name: ByteSpan, value: Value, parameter: &Declarator) -> Option<Value> {
        let wanted = parameter.scalar;
        if self.fits(&value, wanted, &self.rules.argument_conversions) {
            return Some(self.convert(value, wanted));
        }
        let message = message!(
            "call-argument-type",
            name = self.code(name),
            wanted = self.scalar_phrase(wanted),
            parameter = self.code(parameter.name),
        );
        let error = self.wrong_type(Code::ArgumentType, message, &value, wanted);
        self.fail(error.label(parameter.name, message!("call-argument-type-label")))
    }

    /// Adds a remark on the function's definition. An action has none to point at.
    fn with_definition(&self, error: Diagnostic, name: ByteSpan, remark: Message) -> Diagnostic {
        match self.functions.get(self.text_of(name)) {
            Some(signature) => error.label(signature.definition.name, remark),
            None => error,
        }
    }
}

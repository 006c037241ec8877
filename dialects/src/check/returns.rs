//! Checks `return` statements, and that a function has those that it needs.

use polyc_ir::Scalar;
use polyc_messages::{Message, message};

use super::Checker;
use super::typed::{Body, Place, Statement, Value};
use crate::rules::Returns;
use crate::syntax::{self, Expression, StatementKind};
use crate::{ByteSpan, Code, Diagnostic};

impl Checker<'_> {
    /// Reports a function that lacks a `return`, or that can reach its end without one.
    pub(super) fn check_returns(&mut self, function: &syntax::Function, body: &Body) {
        let Some(current) = &self.current_function else { return };
        if current.result_variable.is_some() {
            return;
        }
        let has_return = current.has_return;
        let result = self.signatures[current.id.index()].result;
        let has_result = result.is_some();
        let needs_return = match self.rules.returns {
            Returns::Optional => false,
            Returns::Somewhere => has_result,
            Returns::Last => true,
        };
        // Where the `return` must come last, one in another place has had its own error.
        let can_give_nothing =
            has_result && body.block.completes && self.rules.returns != Returns::Last;
        let name = function.name;
        let diagnostic = if needs_return && !has_return {
            let message =
                message!("return-missing", name = self.code(name), keyword = self.return_word());
            Diagnostic::error(Code::MissingReturn, message)
        } else if can_give_nothing {
            let message = message!("return-not-certain", name = self.code(name));
            Diagnostic::warning(Code::MissingReturn, message)
                .help(message!("return-not-certain-help", keyword = self.return_word()))
        } else {
            return;
        };
        let diagnostic = match result {
            Some(result) => diagnostic
                .label(name, message!("return-promise-label", wanted = self.scalar_phrase(result))),
            None => diagnostic.at(name),
        };
        self.diagnostics.push(diagnostic.label(body.end, message!("function-ends-here")));
    }

    pub(super) fn return_statement(
        &mut self,
        keyword: ByteSpan,
        expression: Option<&Expression>,
        output: &mut Vec<Statement>,
    ) {
        if let Some(current) = &mut self.current_function
            && let Some(result) = current.array_result.clone()
        {
            current.has_return = true;
            return self.return_array(keyword, result, expression, output);
        }
        let value = match expression {
            Some(expression) => self.single_value(expression),
            None => None,
        };
        let checked = if self.in_main_function && self.current_function.is_none() {
            // Nothing receives the result of a program.
            output.extend(value.map(Statement::Evaluate));
            None
        } else {
            self.checked_return(keyword, expression.is_some(), value)
        };
        // A faulty `return` still ends its block, or a false warning would follow.
        output.push(checked.unwrap_or(Statement::Return(None, keyword)));
    }

    fn checked_return(
        &mut self,
        keyword: ByteSpan,
        has_value: bool,
        value: Option<Value>,
    ) -> Option<Statement> {
        let Some(current) = &mut self.current_function else {
            let message = message!("return-outside-function", keyword = self.code(keyword));
            return self.fail(Diagnostic::error(Code::MisplacedReturn, message).at(keyword));
        };
        current.has_return = true;
        let result_variable = current.result_variable.clone();
        let signature = &self.signatures[current.id.index()];
        let function = signature.definition;
        let result = signature.result;
        if result.is_none() && function.type_name.is_some() {
            // The result's type is faulty, and has been reported.
            return None;
        }
        if let Some(error) = self.misplaced_return(function, result.is_none(), keyword, has_value) {
            return self.fail(error);
        }
        let Some(wanted) = result else { return Some(Statement::Return(None, keyword)) };
        if has_value {
            let result = self.convert_result(value?, wanted, function, keyword)?;
            return Some(Statement::Return(Some(result), keyword));
        }
        if let Some(variable) = result_variable {
            return Some(Statement::Return(
                Some(Value::read(Place { span: keyword, ..variable })),
                keyword,
            ));
        }
        let message = message!("return-needs-value", keyword = self.code(keyword));
        let error = Diagnostic::error(Code::MissingReturn, message)
            .at(keyword)
            .label(function.name, self.promise(function, wanted));
        self.fail(error)
    }

    /// A result converts as an assigned value does.
    fn convert_result(
        &mut self,
        value: Value,
        wanted: Scalar,
        function: &syntax::Function,
        keyword: ByteSpan,
    ) -> Option<Value> {
        if self.fits(&value, wanted, &self.rules.assignment_conversions) {
            return Some(self.convert(value, wanted));
        }
        let gives = message!("return-gives", found = self.scalar_phrase(value.scalar()));
        let error = Diagnostic::error(Code::TypeMismatch, self.promise(function, wanted))
            .label(keyword.to(value.span), gives)
            .label(function.name, message!("function-defined-here"));
        self.fail(self.with_type_advice(error, &value, wanted))
    }

    /// "`f` must give an `int`"
    fn promise(&self, function: &syntax::Function, wanted: Scalar) -> Message {
        let name = self.code(function.name);
        message!("return-promise", name = name, wanted = self.scalar_phrase(wanted))
    }

    /// The error for a `return` that the language does not allow in this function or at this place.
    fn misplaced_return(
        &self,
        function: &syntax::Function,
        is_void: bool,
        keyword: ByteSpan,
        has_value: bool,
    ) -> Option<Diagnostic> {
        let language = self.language.title();
        let error =
            |message: Message| Diagnostic::error(Code::MisplacedReturn, message).at(keyword);
        if is_void && !self.rules.void_functions_return {
            let message =
                message!("return-in-void", language = language, keyword = self.code(keyword));
            return Some(error(message).label(function.name, message!("function-is-void")));
        }
        if is_void && has_value {
            let message = message!("return-value-in-void", name = self.code(function.name));
            return Some(error(message).label(function.name, message!("function-is-void")));
        }
        if self.rules.returns == Returns::Last && !ends_with_return(function, keyword) {
            let message =
                message!("return-not-last", language = language, keyword = self.code(keyword));
            return Some(error(message).help(message!("return-not-last-help")));
        }
        None
    }
}

/// Whether the function's last statement is the `return` that starts with this keyword.
fn ends_with_return(function: &syntax::Function, keyword: ByteSpan) -> bool {
    let Some(last) = function.body.statements.last() else { return false };
    matches!(last.kind, StatementKind::Return(_)) && last.keyword == keyword
}

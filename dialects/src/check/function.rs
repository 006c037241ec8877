//! Checks function definitions and their `return` statements.

use polyc_ir::{Function, FunctionId, Scalar};
use polyc_messages::{Message, message};

use super::Checker;
use super::typed::{Body, Statement, Value};
use crate::analysis::SymbolKind;
use crate::rules::Returns;
use crate::syntax::{self, Expression, StatementKind};
use crate::{ByteSpan, Code, Diagnostic};

pub(super) struct Signature<'a> {
    /// `None` if the name was defined twice, when a call could mean either.
    pub(super) id: Option<FunctionId>,
    pub(super) definition: &'a syntax::Function,
}

/// The function that is being checked.
pub(super) struct CurrentFunction<'a> {
    pub(super) definition: &'a syntax::Function,
    has_return: bool,
}

impl<'a> Checker<'a> {
    pub(super) fn function(&mut self, definition: &'a syntax::Function) -> Body {
        // The function is declared before its body is checked, so that it can call itself.
        self.declare_function(definition);
        self.current_function = Some(CurrentFunction { definition, has_return: false });
        self.names.enter_scope();
        for parameter in &definition.parameters {
            self.declare(parameter, SymbolKind::Parameter);
        }
        let block = self.block(&definition.body);
        self.names.leave_scope();
        let has_return = self.current_function.take().is_some_and(|current| current.has_return);
        let body = Body { block, end: self.last_character(definition.span) };
        self.check_returns(definition, &body, has_return);
        body
    }

    fn last_character(&self, span: ByteSpan) -> ByteSpan {
        ByteSpan::new(self.source.floor_char_boundary(span.end().saturating_sub(1)), span.end())
    }

    fn declare_function(&mut self, definition: &'a syntax::Function) {
        self.record_function(definition);
        let name = self.text_of(definition.name);
        let id = FunctionId(self.program.functions.len() as u32);
        let mut declared = Function::new(name, definition.result);
        declared.parameter_count = definition.parameters.len();
        self.program.functions.push(declared);

        if let Some(first) = self.functions.get_mut(name) {
            first.id = None;
            let first_name = first.definition.name;
            let error = self
                .defined_twice(definition.name)
                .label(definition.name, message!("function-twice-second"))
                .label(first_name, message!("function-twice-first"))
                .help(message!("function-twice-help"));
            self.diagnostics.push(error);
        } else if self.action_named(name).is_some() {
            let error = self
                .defined_twice(definition.name)
                .label(definition.name, message!("function-twice-action"));
            self.diagnostics.push(error);
        } else {
            self.functions.insert(name, Signature { id: Some(id), definition });
        }
    }

    fn defined_twice(&self, name: ByteSpan) -> Diagnostic {
        Diagnostic::error(Code::Redefinition, message!("function-twice", name = self.code(name)))
    }

    /// Reports a function that lacks a `return`, or that can reach its end without one.
    fn check_returns(&mut self, function: &syntax::Function, body: &Body, has_return: bool) {
        let has_result = function.result.is_some();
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
        let diagnostic = match function.result {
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
    ) -> Option<Statement> {
        let value = match expression {
            Some(expression) => self.single_value(expression),
            None => None,
        };
        let Some(current) = &mut self.current_function else {
            let message = message!("return-outside-function", keyword = self.code(keyword));
            return self.fail(Diagnostic::error(Code::MisplacedReturn, message).at(keyword));
        };
        current.has_return = true;
        let function = current.definition;
        if let Some(error) = self.misplaced_return(function, keyword, expression.is_some()) {
            return self.fail(error);
        }
        let Some(wanted) = function.result else {
            return Some(Statement::Return(None, keyword));
        };
        if expression.is_none() {
            let message = message!("return-needs-value", keyword = self.code(keyword));
            let error = Diagnostic::error(Code::MissingReturn, message)
                .at(keyword)
                .label(function.name, self.promise(function, wanted));
            return self.fail(error);
        }
        let result = self.convert_result(value?, wanted, function, keyword)?;
        Some(Statement::Return(Some(result), keyword))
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
        keyword: ByteSpan,
        has_value: bool,
    ) -> Option<Diagnostic> {
        let language = self.language.title();
        let error =
            |message: Message| Diagnostic::error(Code::MisplacedReturn, message).at(keyword);
        let is_void = function.result.is_none();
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

//! Checks function definitions and their `return` statements.

use polyc_ir::{Function, FunctionId};

use super::Checker;
use super::typed::{Block, Body, Statement};
use crate::grammar::Kind;
use crate::rules::Returns;
use crate::syntax::{self, Expression, StatementKind, Word};
use crate::{Code, Diagnostic, quote};

pub(super) struct Signature<'a> {
    /// `None` if the name was defined twice, when a call could mean either.
    pub(super) id: Option<FunctionId>,
    pub(super) function: &'a syntax::Function<'a>,
}

pub(super) struct Within<'a> {
    pub(super) function: &'a syntax::Function<'a>,
    has_return: bool,
}

impl<'a> Checker<'a> {
    pub(super) fn function(&mut self, function: &'a syntax::Function<'a>) -> Body {
        self.define_function(function);
        self.within = Some(Within { function, has_return: false });
        let block = self.in_own_scope(|checker| {
            for parameter in &function.parameters {
                checker.declare(parameter);
            }
            checker.block(&function.body)
        });
        let has_return = self.within.take().is_some_and(|within| within.has_return);
        self.check_returns(function, &block, has_return);
        Body { block, end: function.end }
    }

    fn define_function(&mut self, function: &'a syntax::Function<'a>) {
        let (name, id) = (function.name, FunctionId(self.program.functions.len() as u32));
        let mut declared = Function::new(name.text, function.result);
        declared.parameter_count = function.parameters.len();
        self.program.functions.push(declared);
        let twice = || {
            Diagnostic::error(
                Code::Redefinition,
                format!("there are two functions called {}", quote(name.text)),
            )
        };
        if let Some(first) = self.functions.get_mut(name.text) {
            first.id = None;
            let error =
                twice().label(name.span, "the second").label(first.function.name.span, "the first");
            self.diagnostics.push(error.help("give one of them another name"));
        } else if self.rules.actions.iter().any(|action| action.name == name.text) {
            self.diagnostics.push(twice().label(name.span, "the language has its own"));
        } else {
            self.functions.insert(name.text, Signature { id: Some(id), function });
        }
    }

    fn check_returns(&mut self, function: &syntax::Function<'a>, body: &Block, has_return: bool) {
        let name = function.name;
        let is_required = match self.rules.returns {
            Returns::Optional => false,
            Returns::Somewhere => function.result.is_some(),
            Returns::Last => true,
        };
        let diagnostic = if is_required && !has_return {
            let message = format!("{} has no {}", quote(name.text), self.keyword(Kind::Return));
            Diagnostic::error(Code::MissingReturn, message)
        } else if function.result.is_some() && body.completes && self.rules.returns != Returns::Last
        {
            Diagnostic::warning(
                Code::MissingReturn,
                format!("{} can end without giving a value", quote(name.text)),
            )
            .help(format!(
                "end it with a {}, or a call that uses its result may fail",
                self.keyword(Kind::Return)
            ))
        } else {
            return;
        };
        let promise = function
            .result
            .map(|result| format!("it must give {}", self.a(result)))
            .unwrap_or_default();
        self.diagnostics
            .push(diagnostic.label(name.span, promise).label(function.end, "it ends here"));
    }

    pub(super) fn return_statement(
        &mut self,
        keyword: Word<'a>,
        expression: Option<&Expression<'a>>,
    ) -> Option<Statement> {
        let value = expression.map(|expression| self.single_value(expression));
        let error = |code, message: String| Diagnostic::error(code, message).at(keyword.span);
        let Some(within) = &mut self.within else {
            return self.fail(error(
                Code::MisplacedReturn,
                format!("{} only works inside a function", quote(keyword.text)),
            ));
        };
        within.has_return = true;
        let function = within.function;
        if let Some(misplaced) = self.misplaced_return(function, keyword, value.is_some()) {
            return self.fail(misplaced);
        }
        let Some(wanted) = function.result else {
            return Some(Statement::Return(None, keyword.span));
        };
        let promise = |checker: &Self| {
            format!("{} must give {}", quote(function.name.text), checker.a(wanted))
        };
        let Some(value) = value else {
            let error =
                error(Code::MissingReturn, format!("this {} needs a value", quote(keyword.text)));
            return self.fail(error.label(function.name.span, promise(self)));
        };
        match self.coerce(value?, wanted, &self.rules.assignment_conversions) {
            Ok(value) => Some(Statement::Return(Some(value), keyword.span)),
            Err(value) => {
                let mut error = self.wrong_type(Code::TypeMismatch, promise(self), &value, wanted);
                error.labels[0].span = keyword.span.to(value.span);
                error.labels[0].message = format!("this gives {}", self.a(value.scalar()));
                self.fail(error.label(function.name.span, "defined here"))
            }
        }
    }

    fn misplaced_return(
        &self,
        function: &syntax::Function<'a>,
        keyword: Word<'a>,
        has_value: bool,
    ) -> Option<Diagnostic> {
        let last =
            function.body.last().filter(|last| matches!(last.kind, StatementKind::Return(_)));
        let is_early = self.rules.returns == Returns::Last
            && last.is_none_or(|last| last.keyword.span != keyword.span);
        let error =
            |message: String| Diagnostic::error(Code::MisplacedReturn, message).at(keyword.span);
        let void =
            |message| error(message).label(function.name.span, "it is defined without a result");
        let (title, name, word) = (self.language.title(), function.name.text, keyword.text);
        if function.result.is_none() && !self.rules.void_functions_return {
            Some(void(format!(
                "in {title}, only a function with a result can have a {}",
                quote(word)
            )))
        } else if function.result.is_none() && has_value {
            Some(void(format!("{} cannot give a value", quote(name))))
        } else if is_early {
            let message =
                format!("in {title}, {} must be the last statement of its function", quote(word));
            Some(error(message).help("keep the answer in a variable until the end"))
        } else {
            None
        }
    }
}

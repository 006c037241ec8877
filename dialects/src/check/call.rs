//! Checks calls of a program's functions, and of built-in actions.

use polyc_ir::{FunctionId, Scalar, Type};
use polyc_messages::{Message, message};

use super::Checker;
use super::function::Parameter;
use super::names::Meaning;
use super::place::Rows;
use super::typed::{Call, Callee, Statement, Value};
use super::types::Declared;
use crate::analysis::Access;
use crate::rules::{Action, LibraryFunction};
use crate::syntax::{Expression, ExpressionKind};
use crate::{ByteSpan, Code, Diagnostic};

/// One argument, with what it is for.
#[derive(Clone, Copy)]
struct Passing<'a> {
    /// The name in the call, and that of the parameter in the definition.
    function: ByteSpan,
    parameter: ByteSpan,
    argument: &'a Expression,
}

impl<'a> Checker<'a> {
    /// A call where a value is needed.
    pub(super) fn call_value(
        &mut self,
        name: ByteSpan,
        written: &[Expression],
        span: ByteSpan,
    ) -> Option<Value> {
        if let Some(function) = self.library_function(name) {
            return self.library_value(name, function, written, span);
        }
        if written.is_empty()
            && self.depth_of_function(name).is_none()
            && let Some(constant) = self.built_in_constant(name)
        {
            return Some(constant);
        }
        let call = self.call(name, written, span)?;
        if let Some(result) = call.result {
            return Some(Value::call(call, result));
        }
        if let Callee::Function(id) = call.callee
            && let Some(array) = &self.signatures[id.index()].array_result
        {
            return self.fail(self.whole_array(&array.value_type, span));
        }
        self.fail(self.gives_nothing(name, span))
    }

    pub(super) fn gives_nothing(&self, name: ByteSpan, span: ByteSpan) -> Diagnostic {
        let message = message!("call-gives-nothing", name = self.code(name));
        let error = Diagnostic::error(Code::VoidValue, message)
            .label(span, message!("call-gives-nothing-label"))
            .help(message!("call-gives-nothing-help"));
        self.with_definition(error, name, message!("function-is-void"))
    }

    /// A call that is a statement, so that its result, if any, is dropped.
    pub(super) fn call_statement(
        &mut self,
        expression: &Expression,
        output: &mut Vec<Statement>,
    ) -> Option<()> {
        let ExpressionKind::Call { name, ref arguments } = expression.kind else { return None };
        let span = expression.span;
        if let Some(function) = self.library_function(name) {
            return self.library_statement(name, function, arguments, span, output);
        }
        let call = self.call(name, arguments, span)?;
        if let Some(result) = call.result {
            self.record_type(expression.id, &result.into());
        }
        if let Some(action) = self.action_named(self.text_of(name))
            && let Some(announcement) = &action.announces
        {
            output.push(self.announce(call, announcement));
            return Some(());
        }
        if let Some(result) = call.result {
            self.check_may_drop(name, result, span)?;
        }
        output.push(Statement::Perform(call));
        Some(())
    }

    pub(super) fn check_may_drop(
        &mut self,
        name: ByteSpan,
        result: Scalar,
        span: ByteSpan,
    ) -> Option<()> {
        if !self.rules.results_must_be_used {
            return Some(());
        }
        let message = message!("call-result-unused", name = self.code(name));
        let error = Diagnostic::error(Code::UnusedResult, message)
            .at(span)
            .help(message!("call-result-unused-help", language = self.language.title()));
        let gives = message!("call-result-unused-label", result = self.scalar_phrase(result));
        self.fail(self.with_definition(error, name, gives))
    }

    /// `if (call) print(announcement)`
    fn announce(&mut self, call: Call, announcement: &str) -> Statement {
        let span = call.span;
        let text = Value::constant(self.program.texts.constant(announcement), span);
        let print = Statement::Print { value: Some(text), ends_line: true, span };
        Statement::only_if(Value::call(call, Scalar::Bool), vec![print])
    }

    pub(super) fn action_named(&self, name: &str) -> Option<&'a Action> {
        self.rules
            .actions
            .iter()
            .find(|action| self.rules.key(&action.name) == self.rules.key(name))
    }

    /// The language's function of this name, unless the program has one of its own.
    fn library_function(&mut self, name: ByteSpan) -> Option<&'static LibraryFunction> {
        let (position, function) = self.rules.function_named(self.text_of(name))?;
        if self.depth_of_function(name).is_some() {
            return None;
        }
        self.record_library_call(name, position);
        Some(function)
    }

    /// How many scopes are around the one that has a function of this name that can be called here.
    pub(super) fn depth_of_function(&self, name: ByteSpan) -> Option<usize> {
        let key = self.key(name);
        let in_any_order = self.rules.functions_in_any_order;
        let found = self.names.search(|scope| {
            let is_further_down = in_any_order && scope.definitions.contains_key(&key);
            (is_further_down || scope.functions.contains_key(&key)).then_some(())
        });
        found.map(|((), depth)| depth)
    }

    /// Whether a name alone is a call, given the depth of the variable that has that name, if any.
    pub(super) fn function_hides(&self, name: ByteSpan, variable_depth: Option<usize>) -> bool {
        let text = self.text_of(name);
        let is_built_in =
            || self.rules.function_named(text).is_some() || self.action_named(text).is_some();
        self.depth_of_function(name) > variable_depth || (variable_depth.is_none() && is_built_in())
    }

    /// A function that is defined further down is declared when it is first called.
    pub(super) fn visible_function(&mut self, name: ByteSpan) -> Option<FunctionId> {
        let key = self.key(name);
        let depth = self.depth_of_function(name)?;
        let scope = &self.names.scopes[depth];
        Some(match scope.functions.get(&key) {
            Some(&id) => id,
            None => self.declare_function(scope.definitions[&key], depth),
        })
    }

    fn function_named(&mut self, name: ByteSpan) -> Option<FunctionId> {
        let Some(id) = self.visible_function(name) else {
            self.undefined_function(name);
            return None;
        };
        let signature = &self.signatures[id.index()];
        let is_faulty = signature.is_faulty;
        if signature.is_nested
            && let Some(caller) = self.current_id()
        {
            self.captures.note_call(caller, id);
        }
        self.record_use(name, self.signatures[id.index()].definition.name, Access::Call);
        if is_faulty { None } else { Some(id) }
    }

    /// Checks a call's arguments against what it calls.
    pub(super) fn call(
        &mut self,
        name: ByteSpan,
        written: &[Expression],
        span: ByteSpan,
    ) -> Option<Call> {
        if let Some(action) = self.action_named(self.text_of(name)) {
            self.record_action(name, action);
            self.check_argument_count(name, written, 0, span)?;
            return Some(Call::new(
                Callee::Action(action.operator),
                Vec::new(),
                action.result(),
                span,
            ));
        }
        let Some(id) = self.function_named(name) else { return self.check_in_vain(written) };
        let signature = &self.signatures[id.index()];
        let definition = signature.definition;
        let arguments = Vec::with_capacity(written.len());
        let mut call = Call::new(Callee::Function(id), arguments, signature.result, span);
        self.check_argument_count(name, written, definition.parameters.len(), span)?;
        for (position, argument) in written.iter().enumerate() {
            let parameter = self.signatures[id.index()].parameters[position].clone();
            let passing = Passing {
                function: name,
                parameter: definition.parameters[position].name,
                argument,
            };
            let checked = self.argument(passing, parameter, &mut call);
            call.arguments.extend(checked);
        }
        let has_faulty_argument = call.arguments.len() < written.len();
        if has_faulty_argument {
            return None;
        }
        if let Some(array) = self.signatures[id.index()].array_result.clone() {
            self.lend_array(&mut call, array);
        }
        Some(call)
    }

    pub(super) fn check_argument_count(
        &mut self,
        name: ByteSpan,
        written: &[Expression],
        count: usize,
        span: ByteSpan,
    ) -> Option<()> {
        if written.len() == count {
            return Some(());
        }
        let message = message!("call-argument-count", name = self.code(name), count = count);
        let error = Diagnostic::error(Code::ArgumentCount, message)
            .label(span, message!("call-argument-count-label", count = written.len()));
        self.diagnostics.push(self.with_definition(error, name, message!("function-defined-here")));
        self.check_in_vain(written)
    }

    /// Checks the arguments of a call that is faulty anyway, for the sake of their own errors.
    fn check_in_vain<T>(&mut self, written: &[Expression]) -> Option<T> {
        for argument in written {
            match &argument.kind {
                ExpressionKind::Formatted(formatted) => self.value(&formatted.value),
                _ if self.names_an_array(argument) => {
                    self.array_named(argument, Access::Read).map(Value::read)
                }
                _ => self.value(argument),
            };
        }
        None
    }

    fn argument(
        &mut self,
        passing: Passing<'_>,
        parameter: Parameter,
        call: &mut Call,
    ) -> Option<Value> {
        let Some(declared) = parameter.declared else {
            return self.check_in_vain(std::slice::from_ref(passing.argument));
        };
        if !parameter.is_reference
            && declared.value_type.is_array()
            && self.is_call_for_array(passing.argument)
        {
            let array = self.array_from_call(passing.argument, &mut call.before)?;
            self.check_stands_for(passing, &declared.value_type, &array.value_type)?;
            return Some(Value::reference(array));
        }
        if parameter.is_reference || declared.value_type.is_array() {
            // An array that is copied is passed by reference too, and the callee makes the copy.
            let access = if declared.value_type.is_array() { Access::Read } else { Access::Write };
            return self.variable_argument(passing, &declared, access, call);
        }
        let wanted = declared.value_type.scalar;
        let value = self.single_value(passing.argument)?;
        if self.fits(&value, wanted, &self.rules.argument_conversions) {
            let value = self.convert(value, wanted);
            return Some(if declared.traits.is_whole {
                self.checked_to_be_whole(value)
            } else {
                value
            });
        }
        let message = self.needs(passing, self.scalar_phrase(wanted));
        let error = self.wrong_type(Code::ArgumentType, message, &value, wanted);
        self.fail(self.with_parameter(error, passing))
    }

    fn variable_argument(
        &mut self,
        passing: Passing<'_>,
        declared: &Declared,
        access: Access,
        call: &mut Call,
    ) -> Option<Value> {
        let wanted = &declared.value_type;
        let argument = passing.argument;
        let written = match &argument.kind {
            ExpressionKind::Place(written) if self.names_a_variable(written.name) => written,
            _ => {
                self.value(argument)?;
                let wanted = if wanted.is_array() {
                    self.exact_phrase(wanted)
                } else {
                    message!("phrase-variable")
                };
                let error = Diagnostic::error(Code::ArgumentType, self.needs(passing, wanted))
                    .label(argument.span, message!("call-argument-no-variable"));
                return self.fail(self.with_parameter(error, passing));
            }
        };
        let target = self.target(written, access, Rows::Allowed)?;
        self.check_stands_for(passing, wanted, &target.value_type())?;
        Some(self.reference_to(target, call))
    }

    /// A variable is not converted, so it must have just the parameter's type. An open array takes
    /// any size.
    fn check_stands_for(
        &mut self,
        passing: Passing<'_>,
        wanted: &Type,
        found: &Type,
    ) -> Option<()> {
        let has_rank = found.dimensions.len() == wanted.dimensions.len();
        if found == wanted || (wanted.is_open() && found.scalar == wanted.scalar && has_rank) {
            return Some(());
        }
        let code = if self.inferred.type_of(passing.parameter).is_some() {
            Code::TypeMismatch
        } else {
            Code::ArgumentType
        };
        let error = Diagnostic::error(code, self.needs(passing, self.exact_phrase(wanted)))
            .label(passing.argument.span, self.this_is_exactly(found));
        self.fail(self.with_parameter(error, passing))
    }

    /// An unknown name counts as a variable's, so that it is reported as one.
    pub(super) fn names_a_variable(&self, name: ByteSpan) -> bool {
        let key = self.key(name);
        match self.names.search(|scope| scope.variables.get(&key)) {
            Some((binding, depth)) => {
                let is_call = self.rules.bare_calls && self.function_hides(name, Some(depth));
                !is_call && !matches!(binding.meaning, Meaning::Constant(_))
            }
            None => !self.function_hides(name, None),
        }
    }

    fn needs(&self, passing: Passing<'_>, wanted: Message) -> Message {
        message!(
            "call-argument-type",
            name = self.code(passing.function),
            wanted = wanted,
            parameter = self.code(passing.parameter),
        )
    }

    fn with_parameter(&self, error: Diagnostic, passing: Passing<'_>) -> Diagnostic {
        match self.inferred.type_of(passing.parameter) {
            Some(found) if found.evidence.is_some() => {
                self.with_reason_for_type(error, passing.parameter)
            }
            _ => error.label(passing.parameter, message!("call-argument-type-label")),
        }
    }

    /// Adds a remark on the function's definition. A built-in has none to point at.
    fn with_definition(&self, error: Diagnostic, name: ByteSpan, remark: Message) -> Diagnostic {
        let key = self.key(name);
        match self.names.search(|scope| scope.functions.get(&key)) {
            Some((id, _)) => error.label(self.signatures[id.index()].definition.name, remark),
            None => error,
        }
    }
}

//! Declares functions, and checks their definitions.

use polyc_ir::{Function, FunctionId, Scalar, Sharing, Slot};
use polyc_messages::{Argument, message};

use super::Checker;
use super::typed::{Body, Place, Statement};
use super::types::Declared;
use crate::analysis::{Access, SymbolKind};
use crate::rules::ArrayArguments;
use crate::syntax::{self, Declarator};
use crate::{ByteSpan, Code, Diagnostic};

/// What a call needs to know of a function.
pub(super) struct Signature<'a> {
    pub(super) definition: &'a syntax::Function,
    pub(super) parameters: Vec<Parameter>,
    pub(super) result: Option<Scalar>,
    /// The type of its result if that is an array. It then has no `result`.
    pub(super) array_result: Option<Declared>,
    /// Its name is defined twice, so that a call could mean either, or its heading has an error.
    pub(super) is_faulty: bool,
    /// It is defined within another function.
    pub(super) is_nested: bool,
}

#[derive(Clone, PartialEq)]
pub(super) struct Parameter {
    /// `None` if the type is faulty.
    pub(super) declared: Option<Declared>,
    pub(super) is_reference: bool,
}

/// The function that is being checked.
pub(super) struct CurrentFunction {
    pub(super) id: FunctionId,
    /// The variable whose last value is the result, in a language that has one.
    pub(super) result_variable: Option<Place>,
    /// The parameter that stands for its result, if that is an array.
    pub(super) array_result: Option<Place>,
    pub(super) has_return: bool,
}

impl<'a> Checker<'a> {
    /// Tells the innermost scope which functions it is going to have.
    pub(super) fn note_definitions(
        &mut self,
        functions: impl Iterator<Item = &'a syntax::Function>,
    ) {
        for function in functions.filter(|function| !function.is_forward) {
            let key = self.key(function.name);
            self.names.innermost().definitions.entry(key).or_insert(function);
        }
    }

    pub(super) fn function(&mut self, definition: &'a syntax::Function) {
        if definition.is_forward {
            return self.forward_declaration(definition);
        }
        // The function is declared before its body is checked, so that it can call itself.
        let key = self.key(definition.name);
        let known = self.names.innermost().functions.get(&key).copied();
        let id = match known {
            Some(id) if self.signatures[id.index()].definition.name == definition.name => id,
            _ => self.declare_function(definition, self.names.scopes.len() - 1),
        };
        let current =
            CurrentFunction { id, result_variable: None, array_result: None, has_return: false };
        let outer_function = self.current_function.replace(current);
        let outer_loops = std::mem::take(&mut self.loops);
        let body = self.function_body(id, definition);
        if self.keeps_code {
            self.bodies[id.index()] = body;
        }
        self.loops = outer_loops;
        self.current_function = outer_function;
    }

    fn function_body(&mut self, id: FunctionId, definition: &'a syntax::Function) -> Body {
        // The names of the result have a scope of their own, so that any parameter or local hides them.
        self.names.enter_scope(Some(id));
        self.names.enter_scope(Some(id));
        let parameters = self.signatures[id.index()].parameters.clone();
        for (written, parameter) in definition.parameters.iter().zip(parameters) {
            let slot = self.declare(written.name, parameter.declared, SymbolKind::Parameter);
            if parameter.is_reference {
                self.variable_mut(slot).sharing = Sharing::Reference;
            } else if self.variable(slot).value_type.is_array() {
                self.share(slot);
            }
        }
        self.declare_result_variable(definition);
        self.declare_implicit_variables(Some(definition.name));
        let block = self.statements(&definition.body);
        self.names.leave_scope();
        self.names.leave_function_scope();

        let end = self.last_character(definition.span);
        let body = Body { block: self.with_named_result(block, end), end };
        self.check_returns(definition, &body);
        body
    }

    fn last_character(&self, span: ByteSpan) -> ByteSpan {
        ByteSpan::new(self.source.floor_char_boundary(span.end().saturating_sub(1)), span.end())
    }

    /// Declares a function in the scope that has `depth` others around it.
    pub(super) fn declare_function(
        &mut self,
        definition: &'a syntax::Function,
        depth: usize,
    ) -> FunctionId {
        let name = definition.name;
        let id = FunctionId(self.program.functions.len() as u32);
        let owner = self.names.scopes[depth].owner;
        // The place is taken first, because a parameter's bounds may call another function.
        let ir_name = self.unique_name(name, owner);
        self.program.functions.push(Function::new(ir_name, None));
        self.bodies.push(Body::default());
        let is_nested = owner.is_some();
        self.signatures.push(Signature {
            definition,
            parameters: Vec::new(),
            result: None,
            array_result: None,
            is_faulty: true,
            is_nested,
        });
        self.bind_function(name, id, depth);

        let parameters = self.parameters(definition);
        let result = self.result_type(definition);
        let is_faulty = result.is_none();
        let result = result.flatten();
        self.record_declaration(
            name,
            SymbolKind::Function,
            result.as_ref().map(|it| &it.value_type),
        );
        let (result, array_result) = single_or_array(result);
        let declared = &mut self.program.functions[id.index()];
        declared.parameter_count = parameters.len() + usize::from(array_result.is_some());
        declared.result = result;
        let signature = &mut self.signatures[id.index()];
        signature.parameters = parameters;
        signature.result = result;
        signature.array_result = array_result;
        signature.is_faulty = is_faulty;
        id
    }

    /// Two inner functions may have one name. The second is then `outer_inner` in the IR.
    fn unique_name(&mut self, name: ByteSpan, owner: Option<FunctionId>) -> String {
        let mut unique = self.text_of(name).to_owned();
        let taken = &mut self.names.function_names;
        if let Some(owner) = owner
            && taken.contains(&unique)
        {
            let outer = self.signatures[owner.index()].definition.name;
            unique = format!("{}_{unique}", &self.source[outer.range()]);
        }
        while !taken.insert(unique.clone()) {
            unique += &format!("_{}", self.signatures.len());
        }
        unique
    }

    fn bind_function(&mut self, name: ByteSpan, id: FunctionId, depth: usize) {
        let key = self.key(name);
        let scope = &self.names.scopes[depth];
        if let Some(&first) = scope.functions.get(&key) {
            let first = &mut self.signatures[first.index()];
            first.is_faulty = true;
            let first_name = first.definition.name;
            self.report_defined_twice(name, first_name);
        } else if self.action_named(self.text_of(name)).is_some() {
            let error = self.defined_twice(name).label(name, message!("function-twice-action"));
            self.diagnostics.push(error);
        } else {
            if self.rules.one_namespace
                && let Some(variable) = scope.variables.get(&key)
            {
                self.report_declared_twice(name, variable.declared_at);
            }
            self.names.scopes[depth].functions.insert(key, id);
        }
    }

    fn report_defined_twice(&mut self, name: ByteSpan, first: ByteSpan) {
        let error = self
            .defined_twice(name)
            .label(name, message!("function-twice-second"))
            .label(first, message!("function-twice-first"))
            .help(message!("function-twice-help"));
        self.diagnostics.push(error);
    }

    fn defined_twice(&self, name: ByteSpan) -> Diagnostic {
        Diagnostic::error(Code::Redefinition, message!("function-twice", name = self.code(name)))
    }

    fn parameters(&mut self, function: &syntax::Function) -> Vec<Parameter> {
        function.parameters.iter().map(|written| self.parameter(written)).collect()
    }

    fn parameter(&mut self, written: &Declarator) -> Parameter {
        let declared = match self.declared_type(written) {
            Some((declared, extents)) => self.refuse_computed_sizes(&extents).map(|()| declared),
            None => None,
        };
        let is_array = declared.as_ref().is_some_and(|it| it.value_type.is_array());
        let is_shared_array = is_array && self.rules.array_arguments == ArrayArguments::Shared;
        Parameter { declared, is_reference: written.is_reference || is_shared_array }
    }

    /// The outer `None` is for a type that is faulty, and the inner one for no result.
    fn result_type(&mut self, function: &syntax::Function) -> Option<Option<Declared>> {
        let Some(type_name) = function.type_name else {
            let inferred = self.inferred.type_of(function.name).map(|found| found.scalar);
            let has_int = function.gives_int || function.result_variable.is_some();
            return Some(inferred.or(has_int.then_some(Scalar::Int)).map(Declared::from));
        };
        let declared = self.type_named(type_name)?;
        let can_be_copied =
            self.rules.array_assignment && !self.rules.matrices && !declared.value_type.is_open();
        if declared.value_type.is_array() && !can_be_copied {
            let error = Diagnostic::error(Code::ArrayMisuse, message!("function-gives-array"))
                .at(type_name)
                .help(message!("function-gives-array-help"));
            return self.fail(error);
        }
        Some(Some(declared))
    }

    /// A heading alone declares the function that is defined further down.
    fn forward_declaration(&mut self, heading: &'a syntax::Function) {
        let name = heading.name;
        let key = self.key(name);
        let Some(&definition) = self.names.innermost().definitions.get(&key) else {
            let message = message!("function-only-announced", name = self.code(name));
            self.diagnostics.push(Diagnostic::error(Code::UndefinedFunction, message).at(name));
            self.names.reported_functions.insert(key);
            return;
        };
        self.record_use(name, definition.name, Access::Mention);
        if self.is_main_block(definition) {
            return;
        }
        let id = match self.names.innermost().functions.get(&key) {
            Some(&id) => id,
            None => self.declare_function(definition, self.names.scopes.len() - 1),
        };
        let has_types = heading.parameters.iter().all(|it| it.written_type.is_some());
        let parameters = self.parameters(heading);
        let (result, array_result) = single_or_array(self.result_type(heading).flatten());
        let signature = &self.signatures[id.index()];
        let is_alike = signature.parameters == parameters
            && signature.result == result
            && signature.array_result == array_result;
        if has_types && !is_alike {
            let message = message!("function-heading-differs", name = self.code(name));
            let error = Diagnostic::error(Code::TypeMismatch, message)
                .at(definition.name)
                .label(name, message!("function-heading-differs-label"));
            self.diagnostics.push(error);
        }
    }

    /// A function such as C's `main` is the main block, unless the program calls it too.
    pub(super) fn is_main_block(&self, function: &syntax::Function) -> bool {
        self.rules.is_main_function(self.text_of(function.name))
            && self.names.scopes.len() == 1
            && !function.is_forward
            && function.parameters.is_empty()
            && !self.tree.calls_main_function
    }

    pub(super) fn main_function(&mut self, function: &'a syntax::Function) -> Vec<Statement> {
        let name = function.name;
        let first = self.names.scopes[0].definitions[&self.key(name)].name;
        if first != name {
            self.report_defined_twice(name, first);
        }
        self.record_declaration(name, SymbolKind::Function, None);
        self.in_main_function = true;
        let statements = self.main_block(&function.body, name);
        self.in_main_function = false;
        statements
    }

    /// Starts the program at its main function, if that has not become the main block.
    pub(super) fn call_main_function(&mut self, output: &mut Vec<Statement>) {
        let Some(main) = &self.rules.main_function else { return };
        match self.names.scopes[0].definitions.get(&self.rules.key(main)) {
            Some(&function) if self.is_main_block(function) => {}
            Some(&function) => {
                let recorder = self.recorder.take();
                output.extend(self.call(function.name, &[], function.name).map(Statement::Perform));
                self.recorder = recorder;
            }
            None => {
                let end = self.source.trim_end().len();
                let message = message!("function-no-main", name = Argument::code(main));
                let error = Diagnostic::error(Code::UndefinedFunction, message);
                self.diagnostics.push(error.at(ByteSpan::new(end, end)));
            }
        }
    }

    /// Whether a slot is that of the current function's result variable.
    pub(super) fn is_result_variable(&self, slot: Slot) -> bool {
        let result = self.current_function.as_ref().and_then(|it| it.result_variable.as_ref());
        result.is_some_and(|place| place.slot == slot)
    }
}

/// A function's result as a [`Signature`] has it.
fn single_or_array(result: Option<Declared>) -> (Option<Scalar>, Option<Declared>) {
    match result {
        Some(array) if array.value_type.is_array() => (None, Some(array)),
        single => (single.map(|it| it.value_type.scalar), None),
    }
}

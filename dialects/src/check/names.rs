//! The checker's symbol table: it declares variables and looks them up.
//!
//! There are two scopes at most. A name is looked up in that of the current function or main block
//! first, and then among the globals.

use polyc_ir::{MAX_ELEMENTS, Slot, Type, Variable};
use polyc_messages::message;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Checker;
use crate::analysis::{Access, SymbolKind};
use crate::syntax::{Declarator, ExpressionKind, Literal};
use crate::{ByteSpan, Code, Diagnostic};

/// What a variable's name stands for.
#[derive(Clone, Copy)]
pub(super) struct Binding {
    pub(super) slot: Slot,
    pub(super) declared_at: ByteSpan,
    /// Its declaration was refused, so its uses say nothing new.
    is_faulty: bool,
}

type Scope<'a> = FxHashMap<&'a str, Binding>;

#[derive(Default)]
pub(super) struct Names<'a> {
    globals: Scope<'a>,
    /// The names of the function or main block being checked, if any.
    locals: Option<Scope<'a>>,
    pub(super) global_declarations: Vec<ByteSpan>,
    /// Undefined variables that have had their message in this scope.
    pub(super) reported_variables: FxHashSet<&'a str>,
    /// Undefined functions that have had their message.
    pub(super) reported_functions: FxHashSet<&'a str>,
}

impl<'a> Names<'a> {
    pub(super) fn enter_scope(&mut self) {
        self.locals = Some(Scope::default());
    }

    pub(super) fn leave_scope(&mut self) {
        self.locals = None;
        self.reported_variables.clear();
    }

    pub(super) fn find(&self, name: &str) -> Option<Binding> {
        if let Some(locals) = &self.locals
            && let Some(local) = locals.get(name)
        {
            return Some(*local);
        }
        self.globals.get(name).copied()
    }

    pub(super) fn find_in_innermost_scope(&self, name: &str) -> Option<Binding> {
        self.locals.as_ref().unwrap_or(&self.globals).get(name).copied()
    }

    pub(super) fn visible(&self) -> impl Iterator<Item = &'a str> {
        let locals = self.locals.iter().flat_map(Scope::keys);
        locals.chain(self.globals.keys()).copied()
    }

    /// A name that the innermost scope already has keeps its first meaning.
    fn bind(&mut self, name: &'a str, binding: Binding) {
        let innermost = self.locals.as_mut().unwrap_or(&mut self.globals);
        let first = innermost.entry(name).or_insert(binding);
        first.is_faulty |= binding.is_faulty;
    }
}

impl Checker<'_> {
    /// Declares a variable or a parameter in the innermost scope.
    pub(super) fn declare(&mut self, declarator: &Declarator, kind: SymbolKind) {
        let name = self.text_of(declarator.name);
        let value_type = self.declared_type(declarator);
        let is_new = self.check_is_new(declarator.name);
        let is_faulty = !is_new || value_type.is_none();
        self.record_variable(declarator, kind, value_type.as_ref());
        let mut variable = Variable::new(name, value_type.unwrap_or(declarator.scalar.into()));
        if declarator.is_static {
            variable.initial = Some(static_value(declarator));
        }
        let slot = self.allocate(variable, declarator.name);
        self.names.bind(name, Binding { slot, declared_at: declarator.name, is_faulty });
    }

    /// Declares an `int`, unless the innermost scope already has the name.
    pub(super) fn declare_if_new(&mut self, name: ByteSpan) {
        if self.names.find_in_innermost_scope(self.text_of(name)).is_none() {
            self.declare(&Declarator::implicit(name), SymbolKind::Variable);
        }
    }

    /// The variables of a main block are globals that no function can name. That makes them the same
    /// quadruples as in the languages whose main block has only globals.
    fn allocate(&mut self, variable: Variable, declared_at: ByteSpan) -> Slot {
        if self.current_function.is_some()
            && let Some(function) = self.program.functions.last_mut()
        {
            function.locals.push(variable);
            return Slot::Local(function.locals.len() as u32 - 1);
        }
        self.names.global_declarations.push(declared_at);
        self.program.globals.push(variable);
        Slot::Global(self.program.globals.len() as u32 - 1)
    }

    /// Tells whether a name may be declared here, and reports it if not.
    fn check_is_new(&mut self, name: ByteSpan) -> bool {
        let text = self.text_of(name);
        if let Some(first) = self.names.find_in_innermost_scope(text) {
            let message = message!("name-declared-twice", name = self.code(name));
            let error = Diagnostic::error(Code::Redefinition, message)
                .label(name, message!("name-declared-again"))
                .label(first.declared_at, message!("name-declared-first"))
                .help(message!("name-declared-twice-help"));
            self.diagnostics.push(error);
            return false;
        }
        if !self.rules.locals_hide_globals
            && let Some(global) = self.names.globals.get(text)
        {
            let message = message!("name-hides-global", name = self.code(name));
            let error = Diagnostic::error(Code::Redefinition, message)
                .label(name, message!("name-declared-again"))
                .label(global.declared_at, message!("name-hidden-global"))
                .help(message!("name-hides-global-help", language = self.language.title()));
            self.diagnostics.push(error);
            return false;
        }
        true
    }

    fn declared_type(&mut self, declarator: &Declarator) -> Option<Type> {
        let name = declarator.name;
        let mut dimensions = Vec::with_capacity(declarator.sizes.len());
        for size in &declarator.sizes {
            // A size that could not be read has been reported. Any valid one can stand in for it.
            let count = size.value.unwrap_or(1);
            if count <= 0 {
                let message = message!("array-size", name = self.code(name), count = count);
                let error = Diagnostic::error(Code::ArraySize, message)
                    .label(size.span, message!("array-size-label"));
                return self.fail(error);
            }
            dimensions.push(u32::try_from(count).unwrap_or(u32::MAX));
        }
        let declared = Type { scalar: declarator.scalar, dimensions: dimensions.into() };
        if declared.element_count() > MAX_ELEMENTS {
            let message = message!("array-too-large", name = self.code(name));
            let error = Diagnostic::error(Code::TooLarge, message)
                .at(name)
                .help(message!("array-too-large-help", limit = MAX_ELEMENTS));
            return self.fail(error);
        }
        Some(declared)
    }

    /// Resolves a use of a variable, and gives its declared type too.
    pub(super) fn look_up(&mut self, name: ByteSpan, access: Access) -> Option<(Binding, Type)> {
        let Some(binding) = self.names.find(self.text_of(name)) else {
            self.undefined_variable(name);
            return None;
        };
        self.record_use(name, binding.declared_at, access);
        if binding.is_faulty {
            return None;
        }
        let variable = match binding.slot {
            Slot::Global(index) => &self.program.globals[index as usize],
            Slot::Local(index) | Slot::Temporary(index) => {
                &self.program.functions.last()?.locals[index as usize]
            }
        };
        Some((binding, variable.value_type.clone()))
    }
}

/// What a static variable holds when the program starts.
fn static_value(declarator: &Declarator) -> i64 {
    if let Some(value) = &declarator.value
        && let ExpressionKind::Literal(Literal::Int(number)) = value.kind
    {
        return number;
    }
    0
}

//! Declares variables and looks them up.

use polyc_ir::{MAX_ELEMENTS, Slot, Type, Variable};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Checker;
use crate::syntax::{Declarator, Word};
use crate::{ByteSpan, Code, Diagnostic, quote};

#[derive(Clone, Copy)]
pub(super) struct Binding {
    pub(super) slot: Slot,
    pub(super) declared_at: ByteSpan,
    /// Its declaration was refused, so its uses say nothing new.
    is_faulty: bool,
}

#[derive(Default)]
pub(super) struct Names<'a> {
    globals: FxHashMap<&'a str, Binding>,
    /// The names of the function or main block being checked, if any.
    own: Option<FxHashMap<&'a str, Binding>>,
    pub(super) global_declarations: Vec<ByteSpan>,
    /// Undefined names that have had their message.
    pub(super) reported: FxHashSet<(&'a str, Code)>,
}

impl<'a> Names<'a> {
    pub(super) fn find(&self, name: &str) -> Option<Binding> {
        self.own.as_ref().and_then(|own| own.get(name)).or_else(|| self.globals.get(name)).copied()
    }

    pub(super) fn is_in_innermost_scope(&self, name: &str) -> bool {
        self.own.as_ref().unwrap_or(&self.globals).contains_key(name)
    }

    pub(super) fn visible(&self) -> impl Iterator<Item = &'a str> {
        self.own.iter().flatten().chain(&self.globals).map(|(&name, _)| name)
    }
}

impl<'a> Checker<'a> {
    pub(super) fn in_own_scope<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        self.names.own = Some(FxHashMap::default());
        let result = check(self);
        self.names.own = None;
        self.names.reported.retain(|&(_, code)| code == Code::UndefinedFunction);
        result
    }

    /// Declares a variable in the innermost scope, and says whether it may be used.
    pub(super) fn declare(&mut self, declarator: &Declarator<'a>) -> bool {
        let name = declarator.name;
        let value_type = self.declared_type(declarator);
        let is_faulty = !self.check_is_new(name) || value_type.is_none();
        let mut variable = Variable::new(name.text, value_type.unwrap_or(declarator.scalar.into()));
        variable.initial = declarator.initial;
        // The variables of a main block are globals that no function can name. That makes them
        // the same quadruples as in the languages whose main block has only globals.
        let slot = match self.program.functions.last_mut().filter(|_| self.within.is_some()) {
            Some(function) => Slot::Local(push(&mut function.locals, variable)),
            None => {
                self.names.global_declarations.push(name.span);
                Slot::Global(push(&mut self.program.globals, variable))
            }
        };
        let scope = self.names.own.as_mut().unwrap_or(&mut self.names.globals);
        let binding =
            scope.entry(name.text).or_insert(Binding { slot, declared_at: name.span, is_faulty });
        binding.is_faulty |= is_faulty;
        !is_faulty
    }

    fn check_is_new(&mut self, name: Word<'a>) -> bool {
        let same_scope = self.names.own.as_ref().unwrap_or(&self.names.globals).get(name.text);
        let hidden = self.names.globals.get(name.text).filter(|_| !self.rules.locals_hide_globals);
        let error = match (same_scope, hidden) {
            (Some(first), _) => Diagnostic::error(
                Code::Redefinition,
                format!("{} is declared twice", quote(name.text)),
            )
            .label(name.span, "declared again here")
            .label(first.declared_at, "first declared here")
            .help("choose another name, or leave out this declaration to use the first"),
            (None, Some(global)) => Diagnostic::error(
                Code::Redefinition,
                format!("there is already a global called {}", quote(name.text)),
            )
            .label(name.span, "declared again here")
            .label(global.declared_at, "the global")
            .help(format!(
                "in {}, a function's variables need names of their own",
                self.language.title()
            )),
            (None, None) => return true,
        };
        self.diagnostics.push(error);
        false
    }

    fn declared_type(&mut self, declarator: &Declarator<'a>) -> Option<Type> {
        let name = declarator.name;
        if let Some(&(size, span)) = declarator.sizes.iter().find(|&&(size, _)| size <= 0) {
            let error = Diagnostic::error(
                Code::ArraySize,
                format!("{} cannot have {size} elements", quote(name.text)),
            );
            return self.fail(error.label(span, "a size is 1 or more"));
        }
        let dimensions =
            declarator.sizes.iter().map(|&(size, _)| size.try_into().unwrap_or(u32::MAX));
        let declared = Type { scalar: declarator.scalar, dimensions: dimensions.collect() };
        if declared.element_count() > MAX_ELEMENTS {
            let error = Diagnostic::error(
                Code::TooLarge,
                format!("the array {} is too large", quote(name.text)),
            );
            return self.fail(
                error
                    .at(name.span)
                    .help(format!("an array has at most {MAX_ELEMENTS} elements in all")),
            );
        }
        Some(declared)
    }

    pub(super) fn look_up(&mut self, name: Word<'a>) -> Option<(Binding, Type)> {
        let Some(binding) = self.names.find(name.text) else {
            self.undefined_variable(name);
            return None;
        };
        let variable = match binding.slot {
            _ if binding.is_faulty => return None,
            Slot::Global(index) => &self.program.globals[index as usize],
            Slot::Local(index) | Slot::Temporary(index) => {
                &self.program.functions.last()?.locals[index as usize]
            }
        };
        Some((binding, variable.value_type.clone()))
    }
}

fn push(variables: &mut Vec<Variable>, variable: Variable) -> u32 {
    variables.push(variable);
    variables.len() as u32 - 1
}

//! The checker's symbol table: a stack of scopes, with the globals at the bottom.
//!
//! A function, the main block and, in some languages, any block each push a scope. A name means what
//! the innermost scope that has it says. Variables, functions and types are looked up separately.

use std::borrow::Cow;

use polyc_ir::{Constant, FunctionId, Slot};
use rustc_hash::{FxHashMap, FxHashSet};

use super::types::{Declared, Traits};
use crate::{ByteSpan, syntax};

/// What the name of a variable or of a constant stands for.
#[derive(Clone, Copy)]
pub(super) struct Binding {
    pub(super) meaning: Meaning,
    pub(super) declared_at: ByteSpan,
}

#[derive(Clone, Copy)]
pub(super) enum Meaning {
    /// The slot is one of its owner's. A global has no owner.
    Variable {
        slot: Slot,
        owner: Option<FunctionId>,
        traits: Traits,
    },
    Constant(Constant),
    /// Its declaration was refused, so its uses say nothing new.
    Faulty,
}

type Table<'a, T> = FxHashMap<Cow<'a, str>, T>;

#[derive(Default)]
pub(super) struct Scope<'a> {
    /// The function that it is in, if any.
    pub(super) owner: Option<FunctionId>,
    pub(super) variables: Table<'a, Binding>,
    /// The functions that have been declared so far.
    pub(super) functions: Table<'a, FunctionId>,
    /// The first definition of each function, even of those further down.
    pub(super) definitions: Table<'a, &'a syntax::Function>,
    /// Each type, unless it is faulty, and where it is defined.
    pub(super) types: Table<'a, (Option<Declared>, ByteSpan)>,
}

pub(super) struct Names<'a> {
    /// Never empty.
    pub(super) scopes: Vec<Scope<'a>>,
    pub(super) global_declarations: Vec<ByteSpan>,
    /// The names that functions have in the IR, where no two may be the same.
    pub(super) function_names: FxHashSet<String>,
    /// Undefined variables that have had their message in this function.
    pub(super) reported_variables: FxHashSet<Cow<'a, str>>,
    /// Undefined functions that have had their message.
    pub(super) reported_functions: FxHashSet<Cow<'a, str>>,
}

impl Default for Names<'_> {
    fn default() -> Self {
        Self {
            scopes: vec![Scope::default()],
            global_declarations: Vec::new(),
            function_names: FxHashSet::default(),
            reported_variables: FxHashSet::default(),
            reported_functions: FxHashSet::default(),
        }
    }
}

impl<'a> Names<'a> {
    pub(super) fn enter_scope(&mut self, owner: Option<FunctionId>) {
        self.scopes.push(Scope { owner, ..Scope::default() });
    }

    pub(super) fn leave_scope(&mut self) {
        self.scopes.pop();
    }

    pub(super) fn leave_function_scope(&mut self) {
        self.leave_scope();
        self.reported_variables.clear();
    }

    pub(super) fn innermost(&mut self) -> &mut Scope<'a> {
        self.scopes.last_mut().expect("the scope of the globals is never left")
    }

    /// What the innermost scope that has an answer says, and how many scopes are around that one.
    pub(super) fn search<'s, T>(
        &'s self,
        ask: impl Fn(&'s Scope<'a>) -> Option<T>,
    ) -> Option<(T, usize)> {
        self.scopes.iter().enumerate().rev().find_map(|(depth, scope)| Some((ask(scope)?, depth)))
    }

    pub(super) fn find(&self, key: &str) -> Option<Binding> {
        self.search(|scope| scope.variables.get(key)).map(|(binding, _)| *binding)
    }

    pub(super) fn find_in_innermost_scope(&self, key: &str) -> Option<Binding> {
        self.scopes.last()?.variables.get(key).copied()
    }

    /// Where each variable and constant that is in view is declared.
    pub(super) fn visible(&self) -> impl Iterator<Item = ByteSpan> {
        let bindings = self.scopes.iter().rev().flat_map(|scope| scope.variables.values());
        bindings.map(|binding| binding.declared_at)
    }

    /// A name that the innermost scope already has keeps its first place, and becomes faulty.
    pub(super) fn bind(&mut self, key: Cow<'a, str>, binding: Binding) {
        let first = self.innermost().variables.entry(key).or_insert(binding);
        if matches!(binding.meaning, Meaning::Faulty) {
            first.meaning = Meaning::Faulty;
        }
    }
}

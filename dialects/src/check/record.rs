//! Notes down what the checker learns, for an analysis. Without a recorder, each method does nothing.

use polyc_ir::{Scalar, Type};
use rustc_hash::FxHashMap;

use super::Checker;
use crate::ByteSpan;
use crate::analysis::{Access, Facts, SymbolKind, Target};
use crate::syntax::{Declarator, ExpressionId, Function, Item, Program};

pub(super) struct Recorder<'a> {
    facts: &'a mut Facts,
    /// Where each function's name is first defined, anywhere in the program.
    definitions: FxHashMap<&'a str, ByteSpan>,
}

impl<'a> Recorder<'a> {
    pub(super) fn new(facts: &'a mut Facts, tree: &Program, source: &'a str) -> Self {
        let mut definitions = FxHashMap::default();
        for item in &tree.items {
            if let Item::Function(function) = item {
                definitions.entry(&source[function.name.range()]).or_insert(function.name);
            }
        }
        Self { facts, definitions }
    }

    fn type_word(&mut self, scalar: Option<Scalar>, word: Option<ByteSpan>) {
        if let (Some(scalar), Some(word)) = (scalar, word) {
            self.facts.add_type_word(scalar, word);
        }
    }
}

impl Checker<'_> {
    pub(super) fn record_variable(
        &mut self,
        declarator: &Declarator,
        kind: SymbolKind,
        value_type: Option<&Type>,
    ) {
        let Some(recorder) = &mut self.recorder else { return };
        let has_all_sizes = declarator.sizes.iter().all(|size| size.value.is_some());
        let known_type = if has_all_sizes { value_type.cloned() } else { None };
        recorder.facts.add_declaration(declarator.name, kind, known_type);
        recorder.type_word(Some(declarator.scalar), declarator.type_name);
    }

    pub(super) fn record_function(&mut self, function: &Function) {
        let Some(recorder) = &mut self.recorder else { return };
        let result = function.result.map(Type::from);
        recorder.facts.add_declaration(function.name, SymbolKind::Function, result);
        recorder.type_word(function.result, function.type_name);
    }

    pub(super) fn record_use(&mut self, name: ByteSpan, declaration: ByteSpan, access: Access) {
        let Some(recorder) = &mut self.recorder else { return };
        recorder.facts.add_use(name, Target::DeclaredAt(declaration), access);
    }

    /// A call above its function is an error, but it is plain which function is meant.
    pub(super) fn record_call(&mut self, name: ByteSpan) {
        let Some(recorder) = &mut self.recorder else { return };
        let text = &self.source[name.range()];
        if let Some(position) = self.rules.actions.iter().position(|action| action.name == text) {
            recorder.facts.add_use(name, Target::Action(position), Access::Call);
        } else if let Some(&definition) = recorder.definitions.get(text) {
            recorder.facts.add_use(name, Target::DeclaredAt(definition), Access::Call);
        }
    }

    pub(super) fn record_type(&mut self, expression: ExpressionId, value_type: &Type) {
        let Some(recorder) = &mut self.recorder else { return };
        let scalar = self.rules.visible_type(value_type.scalar);
        recorder.facts.set_type(expression, Type { scalar, ..value_type.clone() });
    }
}

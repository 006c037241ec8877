//! Notes down what the checker learns, for an analysis. Without a recorder, each method does nothing.

use polyc_ir::{Scalar, Type};

use super::Checker;
use crate::ByteSpan;
use crate::analysis::{Access, Facts, SymbolKind, Target};
use crate::rules::Action;
use crate::syntax::ExpressionId;

pub(super) struct Recorder<'a> {
    facts: &'a mut Facts,
}

impl<'a> Recorder<'a> {
    pub(super) fn new(facts: &'a mut Facts) -> Self {
        Self { facts }
    }
}

impl Checker<'_> {
    /// A function's `value_type` is that of its result.
    pub(super) fn record_declaration(
        &mut self,
        name: ByteSpan,
        kind: SymbolKind,
        value_type: Option<&Type>,
    ) {
        let Some(recorder) = &mut self.recorder else { return };
        recorder.facts.add_declaration(name, kind, value_type.cloned());
    }

    pub(super) fn record_type_word(&mut self, scalar: Scalar, word: ByteSpan) {
        let Some(recorder) = &mut self.recorder else { return };
        recorder.facts.add_type_word(scalar, word);
    }

    pub(super) fn record_use(&mut self, name: ByteSpan, declaration: ByteSpan, access: Access) {
        self.record(name, Target::DeclaredAt(declaration), access);
    }

    pub(super) fn record_action(&mut self, name: ByteSpan, action: &Action) {
        if let Some(position) = self.rules.actions.iter().position(|it| it.name == action.name) {
            self.record(name, Target::Action(position), Access::Call);
        }
    }

    pub(super) fn record_library_call(&mut self, name: ByteSpan, position: usize) {
        self.record(name, Target::Function(position), Access::Call);
    }

    pub(super) fn record_built_in_constant(&mut self, name: ByteSpan, position: usize) {
        self.record(name, Target::Constant(position), Access::Read);
    }

    fn record(&mut self, name: ByteSpan, target: Target, access: Access) {
        let Some(recorder) = &mut self.recorder else { return };
        recorder.facts.add_use(name, target, access);
    }

    pub(super) fn record_type(&mut self, expression: ExpressionId, value_type: &Type) {
        let Some(recorder) = &mut self.recorder else { return };
        let scalar = self.rules.visible_type(value_type.scalar);
        recorder.facts.set_type(expression, Type { scalar, ..value_type.clone() });
    }
}

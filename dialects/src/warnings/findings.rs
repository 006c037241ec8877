//! Collects the warnings, and sees to it that one slip gives only one.

use polyc_ir::FunctionId;
use rustc_hash::{FxHashMap, FxHashSet};

use super::context::{Context, VariableId};
use crate::diagnostic::Diagnostics;
use crate::{ByteSpan, Code, Diagnostic};

/// What a warning is about.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Subject {
    Variable(VariableId),
    /// A statement by its keyword, or a function by its name.
    Place(ByteSpan),
}

pub(super) struct Findings<'a> {
    allowed: &'a [Code],
    warnings: Vec<Diagnostic>,
    counts: FxHashMap<Code, usize>,
    blamed: FxHashSet<Subject>,
}

impl<'a> Findings<'a> {
    pub(super) fn new(allowed: &'a [Code]) -> Self {
        Self {
            allowed,
            warnings: Vec::new(),
            counts: FxHashMap::default(),
            blamed: FxHashSet::default(),
        }
    }

    /// Notes that a subject has had its warning, and tells whether this is its first.
    pub(super) fn blame(&mut self, subject: Subject) -> bool {
        self.blamed.insert(subject)
    }

    pub(super) fn is_blamed(&self, subject: Subject) -> bool {
        self.blamed.contains(&subject)
    }

    /// Whether a function has had a warning, here or from the checker for its missing `return`.
    pub(super) fn has_told_of(&self, context: &Context<'_>, function: FunctionId) -> bool {
        let lacks_return = context.checked.program.functions[function.index()].result.is_some()
            && context.checked.bodies[function.index()].block.completes;
        lacks_return || self.is_blamed(Subject::Place(context.function_name(function)))
    }

    /// Whether a further warning with this code may be shown.
    pub(super) fn has_room_for(&self, code: Code) -> bool {
        !self.allowed.contains(&code)
            && self.counts.get(&code).is_none_or(|&count| count < Diagnostics::CAP)
    }

    /// Wording a warning takes far longer than finding it, so `word` is called only for one that
    /// may be shown. It is given the code.
    pub(super) fn add(&mut self, code: Code, word: impl FnOnce(Code) -> Diagnostic) {
        if self.has_room_for(code) {
            *self.counts.entry(code).or_default() += 1;
            self.warnings.push(word(code));
        }
    }

    /// The list has room for only so many, and those that predict a failure get it first.
    pub(super) fn hand_over(mut self, diagnostics: &mut Diagnostics) {
        self.warnings.sort_by_key(|warning| {
            (!warning.code.is_urgent_warning(), warning.span().map(ByteSpan::start))
        });
        for warning in self.warnings {
            diagnostics.push(warning);
        }
    }
}

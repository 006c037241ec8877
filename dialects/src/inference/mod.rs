//! Type inference by *unification*, for languages whose variables need no types.
//!
//! Each variable, parameter and result starts as an unknown. Every use then says something:
//!
//! ```text
//! Leer a, b              nothing
//! c <- a + b             a, b and c have one type, and it is one that `+` takes
//! Si c = "sol" …         c is a text, and so are a and b
//! ```
//!
//! This pass reports nothing. Where two uses conflict, the first one stands. The checker then finds
//! the second to be wrong, and shows the first as the reason.
//!
//! `terms` solves the constraints. `scopes` knows which variable a name means, and `statements` and
//! `expressions` walk the tree.

mod expressions;
mod scopes;
mod statements;
mod terms;

use polyc_ir::Scalar;
use rustc_hash::FxHashMap;

use crate::ByteSpan;
use crate::rules::{Declarations, Rules};
use crate::syntax::Program;
use scopes::Inference;
pub(crate) use scopes::is_implicit;

/// The type of a variable, of a parameter or of a function's result.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct InferredType {
    pub(crate) scalar: Scalar,
    /// It is a `float` that must be whole.
    pub(crate) is_whole: bool,
    /// How many dimensions it has.
    pub(crate) rank: usize,
    /// The use that decided it, unless it is written or is only the default.
    pub(crate) evidence: Option<ByteSpan>,
}

#[derive(Default)]
pub(crate) struct Inferred {
    /// By the name in the declaration, or else in the first mention.
    types: FxHashMap<ByteSpan, InferredType>,
    /// The variables that exist without a declaration. The key is a function's name or the main block,
    /// or `None` for the globals.
    implicit: FxHashMap<Option<ByteSpan>, Vec<ByteSpan>>,
}

impl Inferred {
    pub(crate) fn type_of(&self, name: ByteSpan) -> Option<InferredType> {
        self.types.get(&name).copied()
    }

    pub(crate) fn take_implicit_variables(&mut self, owner: Option<ByteSpan>) -> Vec<ByteSpan> {
        self.implicit.remove(&owner).unwrap_or_default()
    }
}

pub(crate) fn infer(tree: &Program, source: &str, rules: &Rules) -> Inferred {
    let mut inferred = Inferred::default();
    if rules.declarations == Declarations::Typed {
        return inferred;
    }
    let mut inference = Inference::new(source, rules);
    inference.program(tree);
    inference.apply_postponed();
    inference.terms.spread_floats();
    for variable in &inference.variables {
        let (solved, evidence) = inference.terms.solve(variable.term);
        let (scalar, is_whole) = variable.written.unwrap_or((solved, false));
        let rank = match variable.rank {
            0 if variable.is_parameter => inference.terms.rank_of(variable.term),
            own => own,
        };
        let evidence = evidence.filter(|_| variable.written.is_none());
        inferred.types.insert(variable.name, InferredType { scalar, is_whole, rank, evidence });
    }
    inferred.implicit = inference.implicit;
    inferred
}

//! The part of the compiler that differs by language and cannot be a table.

use enum_dispatch::enum_dispatch;

use crate::diagnostic::Diagnostics;
use crate::grammar::Nodes;
use crate::language::GrammarSource;
use crate::languages::{APlus, Codecraft, Maurco, Patito, Scirch};
use crate::runtime_grammar::RuntimeGrammar;
use crate::syntax::Program;

/// Turns one language's text into nodes of the shared vocabulary.
#[enum_dispatch]
pub(crate) trait Frontend {
    /// The grammar, from which syntax errors are explained.
    fn grammar(&self) -> GrammarSource;

    /// The parse tree, or `None` if the text does not follow the grammar.
    fn parse(&self, source: &str) -> Option<Nodes>;

    /// The slips that this language's users make, as TOML. It is read only after an error.
    fn habits(&self) -> &'static str;

    /// Rewrites what only this language has into forms that the checker knows.
    fn prepare(&self, _program: &mut Program<'_>, _source: &str, _diagnostics: &mut Diagnostics) {}
}

/// Every frontend. A match on this enum replaces a virtual call.
#[enum_dispatch(Frontend)]
#[derive(Clone, Debug)]
pub(crate) enum AnyFrontend {
    Codecraft,
    APlus,
    Patito,
    Maurco,
    Scirch,
    RuntimeGrammar,
}

impl AnyFrontend {
    /// The compiled-in frontends, by the names that `dialects.toml` gives them.
    pub(crate) const BUILT_IN: [(&str, Self); 5] = [
        ("codecraft", Self::Codecraft(Codecraft)),
        ("aplus", Self::APlus(APlus)),
        ("patito", Self::Patito(Patito)),
        ("maurco", Self::Maurco(Maurco)),
        ("scirch", Self::Scirch(Scirch)),
    ];
}

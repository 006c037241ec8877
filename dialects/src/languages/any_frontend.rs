//! The list of all frontends.

use enum_dispatch::enum_dispatch;

use super::aplus::APlus;
use super::bundled::BundledGrammar;
use super::codecraft::Codecraft;
use super::maurco::Maurco;
use super::patito::Patito;
use super::scirch::Scirch;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::frontend::Frontend;
use crate::grammar::Nodes;
use crate::language::{GrammarSource, Language};
use crate::runtime_grammar::RuntimeGrammar;
use crate::syntax::Program;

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
    BundledGrammar,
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

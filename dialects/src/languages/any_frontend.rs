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
use crate::grammar::{Nodes, Vocabulary};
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

/// How a `dialects.toml` can get a frontend like one that exists.
pub(crate) enum Recipe<'a> {
    /// From a file with this text.
    Grammar(&'a str, Vocabulary),
    /// Only by this name, since it has code of its own.
    Named(&'static str),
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

    pub(crate) fn recipe(&self) -> Recipe<'_> {
        match (self, self.grammar()) {
            (Self::Scirch(_), _) => Recipe::Named("scirch"),
            (Self::RuntimeGrammar(own), _) => Recipe::Grammar(own.text(), own.vocabulary()),
            (_, GrammarSource::Text(text, _)) => Recipe::Grammar(text, Vocabulary::Second),
            (_, GrammarSource::Loaded(_)) => unreachable!("only a `RuntimeGrammar` is loaded"),
        }
    }
}

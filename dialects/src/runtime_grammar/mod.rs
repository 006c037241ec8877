//! A frontend whose grammar is loaded at run time.
//!
//! Such a grammar is untrusted. Loading it has limits on size and time, and polyc's own parser, which
//! reads programs with it, has limits on steps and depth.
//!
//! It may also be mistaken. `load` and `validate` refuse a grammar that cannot be right. One that is
//! wrong only for some programs loads: `suspects` notes the doubtful rules, and `losses` refuses
//! just those programs.

mod compound;
mod contents;
mod item;
mod judge;
mod load;
mod losses;
mod misspelt;
mod order;
mod parts;
mod piece;
mod suspects;
mod trail;
mod validate;

use std::sync::Arc;

use crate::Diagnostic;
use crate::frontend::Frontend;
use crate::grammar::{Nodes, Vocabulary};
use crate::language::{GrammarSource, Language};
use crate::rules::Rules;
use load::Loaded;

#[derive(Clone, Debug)]
pub(crate) struct RuntimeGrammar(Arc<Loaded>);

impl RuntimeGrammar {
    /// The error points into `text`.
    pub(crate) fn load(text: String, vocabulary: Vocabulary) -> Result<Self, Diagnostic> {
        Ok(Self(Arc::new(load::within_limits(text, vocabulary)?)))
    }

    pub(crate) fn text(&self) -> &str {
        &self.0.text
    }

    pub(crate) fn vocabulary(&self) -> Vocabulary {
        self.0.grammar.vocabulary
    }

    /// Refuses a grammar that reads an operator or a type for which the table has no entry.
    pub(crate) fn check_against(&self, rules: &Rules) -> Result<(), Diagnostic> {
        validate::against_table(&self.0.grammar, rules).map_err(|fault| self.0.locate(fault))
    }
}

impl Frontend for RuntimeGrammar {
    fn grammar(&self) -> GrammarSource {
        GrammarSource::Loaded(self.0.grammar.clone())
    }

    fn parse(&self, source: &str) -> Option<Nodes> {
        // A parse that meets a limit counts as refused. The explanation then meets that limit too.
        self.0.grammar.parse(source).unwrap_or(None)
    }

    fn habits(&self) -> &'static str {
        ""
    }

    fn check_losses(&self, source: &str, language: &Language) -> Result<(), Diagnostic> {
        losses::check(language, &self.0.suspects, source)
    }
}

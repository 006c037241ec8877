//! The frontend of a language that comes with polyc as a grammar and a table, with no code.

use std::sync::{Arc, OnceLock};

use crate::frontend::Frontend;
use crate::grammar::{Grammar, Nodes};
use crate::language::GrammarSource;

/// It parses as a grammar from a user's file does. But it is read only when a program needs it, and is
/// not searched for mistakes each time, because the tests do that.
#[derive(Clone, Debug)]
pub(crate) struct BundledGrammar {
    text: &'static str,
    model: Arc<OnceLock<Grammar>>,
}

impl BundledGrammar {
    pub(crate) fn new(text: &'static str) -> Self {
        Self { text, model: Arc::default() }
    }
}

impl Frontend for BundledGrammar {
    fn grammar(&self) -> GrammarSource {
        GrammarSource::Text(self.text, self.model.clone())
    }

    fn parse(&self, source: &str) -> Option<Nodes> {
        // A parse that meets a limit counts as refused. The explanation then meets that limit too.
        self.grammar().model().parse(source).unwrap_or(None)
    }

    fn habits(&self) -> &'static str {
        ""
    }
}

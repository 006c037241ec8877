//! A text whose slips have been mended, and which of the checker's errors in it are worth telling.

use crate::diagnostic::Patch;
use crate::explain::tokens::is_word_character;
use crate::{ByteSpan, Code, Diagnostic};

pub(crate) struct Mended {
    pub(crate) text: String,
    /// From the user's text to this one.
    pub(crate) patch: Patch,
    /// The lines of the user's text whose repair is only a guess.
    doubts: Vec<ByteSpan>,
    /// The words on those lines, in small letters.
    doubted_words: rustc_hash::FxHashSet<String>,
}

impl Mended {
    pub(super) fn new(source: &str, patch: Patch, doubts: Vec<ByteSpan>) -> Self {
        let lines = doubts.iter().map(|doubt| &source[doubt.range()]);
        let words = lines.flat_map(|line| line.split(|next| !is_word_character(next)));
        let doubted_words = words.map(str::to_lowercase).collect();
        Self { text: patch.apply(source), patch, doubts, doubted_words }
    }

    /// Those diagnostics of the mended text that do not follow from a slip, moved to the user's text.
    pub(crate) fn errors_of_their_own(&self, mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
        diagnostics.retain(|diagnostic| self.is_independent(diagnostic));
        for diagnostic in &mut diagnostics {
            diagnostic.move_spans(|span| self.patch.old_span(span));
        }
        diagnostics
    }

    /// Whether a diagnostic would hold however the slips were put right.
    fn is_independent(&self, diagnostic: &Diagnostic) -> bool {
        if !diagnostic.is_error() {
            return false;
        }
        for label in &diagnostic.labels {
            let start = self.patch.old_start(label.span.start());
            let is_doubted = |doubt: &ByteSpan| doubt.start() <= start && start <= doubt.end();
            if self.patch.wrote(label.span.start()) || self.doubts.iter().any(is_doubted) {
                return false;
            }
        }
        let Some(span) = diagnostic.span() else { return self.doubts.is_empty() };
        match diagnostic.code {
            // What was left out may have declared the name, with any shape, or held the `return`.
            Code::UndefinedVariable | Code::UndefinedFunction | Code::UndefinedType => {
                !self.doubted_words.contains(&self.text[span.range()].to_lowercase())
            }
            Code::MissingReturn
            | Code::MisplacedReturn
            | Code::MisplacedJump
            | Code::Redefinition => self.doubts.is_empty(),
            _ => true,
        }
    }
}

//! Collects the diagnostics of one compilation.

use polyc_messages::message;

use super::code::Code;
use super::single::{Diagnostic, Severity};
use super::span::ByteSpan;
use crate::suggest::Guess;

/// A diagnostic whose help is not complete yet.
#[derive(Debug)]
pub(crate) struct Finding {
    pub(crate) diagnostic: Diagnostic,
    /// What the checker takes an unknown name to mean. It becomes help once it has been weighed
    /// against the language's habits.
    pub(crate) guess: Option<Guess>,
}

#[derive(Debug, Default)]
pub(crate) struct Diagnostics {
    findings: Vec<Finding>,
    /// These two also count what is left out of the list.
    error_count: usize,
    warning_count: usize,
    /// The codes of the warnings that are not wanted.
    allowed: Vec<Code>,
}

impl Diagnostics {
    /// The most errors, and the most warnings, that are kept. A longer list teaches nothing, and
    /// each suggestion costs a pass over every name.
    pub(crate) const CAP: usize = 25;

    pub(crate) fn allowing(allowed: &[Code]) -> Self {
        Self { allowed: allowed.to_vec(), ..Self::default() }
    }

    pub(crate) fn push(&mut self, diagnostic: Diagnostic) {
        self.push_with_guess(diagnostic, None);
    }

    pub(crate) fn push_with_guess(&mut self, diagnostic: Diagnostic, guess: Option<Guess>) {
        // A second error on the very same characters only follows from the first.
        if self.has_error_at(diagnostic.span()) {
            return;
        }
        let count = match diagnostic.severity {
            Severity::Error => &mut self.error_count,
            Severity::Warning if self.allowed.contains(&diagnostic.code) => return,
            Severity::Warning => &mut self.warning_count,
        };
        *count += 1;
        if *count <= Self::CAP {
            self.findings.push(Finding { diagnostic, guess });
        }
    }

    fn has_error_at(&self, span: Option<ByteSpan>) -> bool {
        let mut earlier = self.findings.iter().map(|finding| &finding.diagnostic);
        earlier.any(|diagnostic| diagnostic.is_error() && diagnostic.span() == span)
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.error_count > 0
    }

    pub(crate) fn error_count(&self) -> usize {
        self.error_count
    }

    /// The errors that are kept.
    pub(crate) fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.findings.iter().map(|finding| &finding.diagnostic).filter(|it| it.is_error())
    }

    /// Whether any further error will only be counted.
    pub(crate) fn is_full(&self) -> bool {
        self.error_count >= Self::CAP
    }

    /// The findings in the order of the text. The last says how many errors were left out.
    pub(crate) fn finish(mut self) -> Vec<Finding> {
        self.findings.sort_by_key(|finding| finding.diagnostic.span().map(ByteSpan::start));
        if self.error_count > Self::CAP
            && let Some(last) = self.findings.last_mut()
        {
            let left_out = self.error_count - Self::CAP;
            last.diagnostic.append_help(message!("more-errors", count = left_out));
        }
        self.findings
    }
}

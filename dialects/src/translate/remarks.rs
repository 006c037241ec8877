//! What a translation has to say: a refusal, or warnings about what is not quite the same.

use polyc_messages::{Message, message};

use crate::diagnostic::Diagnostics;
use crate::{ByteSpan, Code, Diagnostic};

pub(super) type Outcome<T> = Result<T, Diagnostic>;

pub(super) struct Remarks {
    /// The title of the target.
    pub(super) language: String,
    warnings: Vec<Diagnostic>,
}

impl Remarks {
    pub(super) fn new(language: &str) -> Self {
        Self { language: language.to_owned(), warnings: Vec::new() }
    }

    /// The refusal of a construct, which `what` names.
    pub(super) fn refuse<T>(&self, what: Message, span: ByteSpan) -> Outcome<T> {
        let problem = message!("translate-refused", what = what, language = &self.language);
        Err(Diagnostic::error(Code::Untranslatable, problem).at(span))
    }

    pub(super) fn warn(&mut self, difference: Message, span: ByteSpan) {
        let warning = Diagnostic::warning(Code::TranslationDiffers, difference).at(span);
        if self.warnings.len() < Diagnostics::CAP && !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    /// For a difference that runs through the whole program.
    pub(super) fn warn_once(&mut self, difference: Message, span: ByteSpan) {
        if self.warnings.iter().all(|earlier| *earlier.wording() != difference) {
            self.warn(difference, span);
        }
    }

    pub(super) fn into_warnings(mut self) -> Vec<Diagnostic> {
        self.warnings.sort_by_key(|warning| warning.span().map(ByteSpan::start));
        self.warnings
    }
}

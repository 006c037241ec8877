//! Translates a program into another language.
//!
//! ```text
//! Analysis ─▶ read ─▶ model ─▶ rewrite ─▶ model ─▶ write ─▶ text
//!             what the source   what the target     how the target
//!             means             lacks               looks
//! ```
//!
//! The [`model`] is a small structured language with names and comments, in which every conversion is
//! written out. [`read`] needs only the source's table, and the other two only the target's. So each
//! rewrite is written once, and a language becomes a target by having a `writing` table.

mod helpers;
mod model;
mod read;
mod remarks;
mod rewrite;
mod target;
mod walk;
mod write;

use polyc_messages::message;

use crate::{Analysis, ByteSpan, Code, Diagnostic, Dialect};
use remarks::Remarks;
use target::Target;

/// Room for the deepest program, as each pass recurses once for each level.
const STACK_BYTES: usize = 256 << 20;

/// A program in another language.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Translation {
    /// The text, unless there are errors.
    pub text: Option<String>,
    /// The original's own errors, or else what the target cannot express, or does in another way.
    pub diagnostics: Vec<Diagnostic>,
}

impl Dialect {
    /// Whether programs can be translated into this language.
    pub fn is_translation_target(&self) -> bool {
        self.language.rules.writing.has(crate::rules::Form::Program)
    }

    /// Translates the program that this dialect has analysed. `name` is for a target whose programs
    /// need one, if the original has none.
    pub fn translate(&self, analysis: &Analysis, target: &Self, name: &str) -> Translation {
        if analysis.has_errors() {
            let errors = analysis.diagnostics().iter().filter(|it| it.is_error()).cloned();
            return Translation { text: None, diagnostics: errors.collect() };
        }
        if self.name() == target.name() {
            return Translation {
                text: Some(analysis.source().to_owned()),
                diagnostics: Vec::new(),
            };
        }
        match stacker::grow(STACK_BYTES, || translate(self, analysis, target, name)) {
            Ok((text, diagnostics)) => Translation { text: Some(text), diagnostics },
            Err(refusal) => Translation { text: None, diagnostics: vec![refusal] },
        }
    }
}

fn translate(
    source: &Dialect,
    analysis: &Analysis,
    dialect: &Dialect,
    name: &str,
) -> Result<(String, Vec<Diagnostic>), Diagnostic> {
    let target = Target::new(&dialect.language);
    let mut remarks = Remarks::new(dialect.title());
    let mut program = read::read(source, analysis, &mut remarks)?;
    if program.name.is_empty() {
        name.clone_into(&mut program.name);
    }
    rewrite::rewrite(&mut program, &source.language.rules, &target, &mut remarks)?;
    let text = write::write(&program, &target, &remarks)?;

    // A table may promise more than its grammar takes, and a rewrite may pass a limit of nesting.
    if let Some(error) = dialect.check(&text).into_iter().find(Diagnostic::is_error) {
        let problem = message!("translate-rejected", language = dialect.title());
        let reason = message!("translate-rejected-help", reason = error.wording().clone());
        return Err(Diagnostic::error(Code::Untranslatable, problem)
            .at(ByteSpan::default())
            .help(reason));
    }
    Ok((text, remarks.into_warnings()))
}

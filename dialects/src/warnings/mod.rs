//! Warnings about programs that compile, but cannot be meant.
//!
//! A warning must be true, so wherever an analysis is unsure it says nothing. The work is done on
//! the typed tree of a program without errors, in three walks:
//!
//! 1. The [`survey`] counts the reads and writes of each variable, and finds what each function and
//!    each loop can change.
//! 2. The [`flow`] analysis follows each function in the order in which it runs, and knows the values
//!    that are certain.
//! 3. [`statements`] looks for the slips that show in a statement and its neighbours.
//!
//! Each file in [`kinds`] has one warning: when it is due, and what it says.

mod bound;
mod context;
mod findings;
mod flow;
mod kinds;
mod statements;
mod survey;
mod term;
mod written;

use crate::Code;
use crate::check::Checked;
use crate::diagnostic::Diagnostics;
use crate::language::Language;
use crate::syntax::Program;
use context::Context;
use findings::Findings;

/// Whether the language allows so much that there is nothing to look for.
pub(crate) fn are_all_allowed(language: &Language) -> bool {
    Code::WARNINGS.iter().all(|code| language.rules.allow.contains(code))
}

/// Adds the warnings of a program, unless it has errors.
pub(crate) fn warn(
    tree: &Program,
    checked: &Checked,
    source: &str,
    language: &Language,
    diagnostics: &mut Diagnostics,
) {
    if diagnostics.has_errors() || are_all_allowed(language) {
        return;
    }
    let context = Context::new(tree, checked, source, language);
    let survey = survey::survey(&context);
    let mut findings = Findings::new(&language.rules.allow);

    // A variable or a loop gets one warning at most, so causes come before their consequences.
    kinds::hidden_global::check(&context, &survey, &mut findings);
    kinds::unused_function::check(&context, &survey, &mut findings);
    kinds::endless_recursion::check(&context, &survey, &mut findings);
    if survey.has_complete_loops() {
        flow::follow(&context, &survey, &mut findings);
    }
    statements::check(&context, &survey, &mut findings);
    kinds::unused_variable::check(&context, &survey, &mut findings);
    kinds::dead_store::check(&context, &survey, &mut findings);

    findings.hand_over(diagnostics);
}

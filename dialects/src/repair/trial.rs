//! Compiles a changed text, only to see what the checker makes of it.

use super::probe::Effort;
use crate::check::{self, Checked, Keep};
use crate::diagnostic::{Diagnostics, Patch};
use crate::frontend::Frontend;
use crate::syntax::{self, Program};
use crate::{Diagnostic, Dialect};

/// Gives `None` if the text does not parse.
pub(super) fn check(
    dialect: &Dialect,
    text: &str,
    keep: Keep<'_>,
) -> Option<(Program, Checked, Diagnostics)> {
    let mut diagnostics = Diagnostics::default();
    let nodes = dialect.frontend.parse(text)?;
    let tree = syntax::build(&nodes, text, &dialect.language, &mut diagnostics).ok()?;
    let rewritten = dialect.frontend.rewrite(&tree, text, &mut diagnostics);
    let to_check = rewritten.as_ref().unwrap_or(&tree);
    let checked = check::check(to_check, text, &dialect.language, keep, &mut diagnostics);
    Some((tree, checked, diagnostics))
}

/// Tries the fix of each of the checker's diagnostics, such as "did you mean". One is kept if it leaves
/// no error in its own place, and brings none elsewhere.
pub(crate) fn keep_fixes_that_work(dialect: &Dialect, text: &str, diagnostics: &mut [Diagnostic]) {
    let effort = Effort::new();
    let errors: Vec<_> =
        diagnostics.iter().filter(|it| it.is_error()).map(Diagnostic::span).collect();
    for diagnostic in diagnostics.iter_mut().filter(|it| !it.fix().is_empty()) {
        let patch = Patch::new(diagnostic.fix());
        let mut works = false;
        if effort.pay_for_checking(text)
            && let Some((_, _, after)) = check(dialect, &patch.apply(text), Keep::Nothing)
        {
            works = after.errors().all(|error| {
                let place = error.span().map(|span| patch.old_span(span));
                // A name is reported only once, so its next use may take its turn.
                let is_next_use = error.wording() == diagnostic.wording();
                place != diagnostic.span() && (is_next_use || errors.contains(&place))
            });
        }
        if !works {
            diagnostic.set_fix([]);
        }
    }
}

//! The part of the compiler that differs by language and cannot be a table.

use enum_dispatch::enum_dispatch;

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::Nodes;
use crate::language::{GrammarSource, Language};
use crate::syntax::Program;

/// Turns one language's text into nodes of the shared vocabulary.
///
/// `enum_dispatch` copies these signatures to [`AnyFrontend`](crate::languages::AnyFrontend), so
/// the types that they name must be imported there too.
#[enum_dispatch]
pub(crate) trait Frontend {
    /// The grammar, from which syntax errors are explained.
    fn grammar(&self) -> GrammarSource;

    /// The parse tree, or `None` if the text does not follow the grammar.
    fn parse(&self, source: &str) -> Option<Nodes>;

    /// The slips that this language's users make, as TOML. It is read only after an error.
    fn habits(&self) -> &'static str;

    /// Refuses a program that follows the grammar, but says something that its nodes leave out.
    fn check_losses(&self, _source: &str, _language: &Language) -> Result<(), Diagnostic> {
        Ok(())
    }

    /// The program in forms that the checker knows, if this language has any that it does not.
    ///
    /// Each name keeps its span and each expression its id, so that what the checker learns of the
    /// rewritten tree holds for the written one.
    fn rewrite(
        &self,
        _written: &Program,
        _source: &str,
        _diagnostics: &mut Diagnostics,
    ) -> Option<Program> {
        None
    }
}

//! A comment that lacks its closing mark, and so runs on to the end of the next comment. The text may
//! well parse without what is between them, and then only the checker notices.

use polyc_messages::{Argument, message};

use super::probe::Effort;
use super::trial;
use crate::check::Keep;
use crate::diagnostic::Patch;
use crate::explain::error;
use crate::explain::lines::line_end;
use crate::grammar::COMMENT;
use crate::{ByteSpan, Diagnostic, Dialect, Edit};

/// The one error of a faulty text, if ending a comment with its first line leaves no other.
pub(crate) fn runaway_comment(
    dialect: &Dialect,
    text: &str,
    comments: &[ByteSpan],
) -> Option<Diagnostic> {
    let grammar = dialect.language.grammar();
    let effort = Effort::new();
    for opening in grammar.openings(COMMENT) {
        let Some(closing) = grammar.comment_closing(opening) else { continue };
        for comment in comments {
            let Some(inside) = text[comment.range()].strip_prefix(opening) else { continue };
            let holds_another =
                inside.split_once('\n').is_some_and(|(_, rest)| rest.contains(opening));
            if !holds_another || !effort.pay_for_checking(text) {
                continue;
            }
            let edit = Edit::insert(line_end(text, comment.start()), format!(" {closing}"));
            let closed = Patch::new([&edit]).apply(text);
            if trial::check(dialect, &closed, Keep::Nothing)
                .is_some_and(|(_, _, after)| !after.has_errors())
            {
                let start = comment.start();
                let mut diagnostic = error(message!("repair-runaway-comment"))
                    .label(start..start + opening.len(), message!("explain-starts-here"))
                    .help(message!("explain-end-comment", closing = Argument::code(closing)));
                diagnostic.set_fix([edit]);
                return Some(diagnostic);
            }
        }
    }
    None
}

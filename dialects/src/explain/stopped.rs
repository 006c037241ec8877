//! Explains a parse that met one of the parser's limits.

use polyc_messages::{Argument, message};

use super::tokens::token_at;
use crate::grammar::{Cause, Stop};
use crate::language::Language;
use crate::syntax::too_deep;
use crate::{Code, Diagnostic};

pub(crate) fn stopped(language: &Language, source: &str, stop: &Stop) -> Diagnostic {
    let grammar = language.grammar();
    let span = token_at(grammar, source, stop.offset);
    let title = language.title();
    let name_of = |rule: usize| Argument::code(&grammar.rules[rule].name);
    let error = match stop.cause {
        Cause::Nesting => return too_deep(span),
        Cause::Recursion(rule) => {
            let problem = message!("stopped-recursion", rule = name_of(rule), language = title);
            Diagnostic::error(Code::TooLarge, problem).help(message!("stopped-recursion-help"))
        }
        Cause::EndlessRecursion(rule) => {
            let problem = message!("stopped-endless", rule = name_of(rule), language = title);
            Diagnostic::bad_config(problem).help(message!("stopped-endless-help"))
        }
        Cause::Backtracking => {
            let problem = message!("stopped-backtracking", language = title);
            Diagnostic::bad_config(problem).help(message!("stopped-backtracking-help"))
        }
        Cause::GrammarSize => {
            let problem = message!("stopped-grammar-size", language = title);
            Diagnostic::bad_config(problem).help(message!("stopped-grammar-size-help"))
        }
    };
    error.label(span, message!("stopped-here"))
}

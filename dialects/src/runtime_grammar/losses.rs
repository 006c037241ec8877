//! Refuses a program that says something which the tree builder would never learn of.
//!
//! If the grammar has [suspect rules](super::suspects), the program is parsed a second time while
//! a [`Trail`] watches, and shows each suspect part to a [`Judge`].

use polyc_messages::{Argument, message};

use super::judge::{Cause, Judge, Loss};
use super::suspects::Suspects;
use super::trail::Trail;
use super::validate::list_statements;
use crate::language::Language;
use crate::{ByteSpan, Diagnostic};

/// Reports the first loss in a program that follows the grammar.
pub(super) fn check(
    language: &Language,
    suspects: &Suspects,
    source: &str,
) -> Result<(), Diagnostic> {
    let grammar = language.grammar();
    let judge = Judge { grammar, suspects, source, rules: &language.rules };
    if !judge.has_suspects() {
        return Ok(());
    }
    let mut trail = Trail::new(judge);
    // The parser takes the same steps as it did the first time, so it succeeds again.
    let _ = grammar.observe(source, &mut trail);
    // Of two that start together, the later one encloses the other.
    match trail.losses.iter().rev().min_by_key(|loss| loss.span.start()) {
        Some(loss) => Err(explain(language, source, loss)),
        None => Ok(()),
    }
}

fn explain(language: &Language, source: &str, loss: &Loss) -> Diagnostic {
    let rule_name = &language.grammar().rules[loss.rule].name;
    let rule = Argument::code(rule_name);
    let title = language.title();
    let lost = source[loss.span.range()].trim_end();
    let text = Argument::code(lost);
    let error = match loss.cause {
        Cause::Hidden(kind) => {
            let part = Argument::code(kind.name());
            let problem = message!("loss-hidden", language = title, part = part, rule = rule);
            Diagnostic::bad_config(problem).help(message!("loss-hidden-help"))
        }
        Cause::Statement => {
            let problem = message!("loss-statement", language = title, rule = rule);
            let error = Diagnostic::bad_config(problem).help(message!("loss-statement-help"));
            list_statements(error, language.grammar(), rule_name)
        }
        Cause::Operator(kind) => {
            let problem = message!("loss-operator", language = title, text = text, rule = rule);
            let help = message!("loss-operator-help", rule = Argument::code(kind.name()));
            Diagnostic::bad_config(problem).help(help)
        }
        Cause::CompoundAssignment => {
            let problem = message!("loss-compound", language = title, text = text, rule = rule);
            Diagnostic::bad_config(problem).help(message!("loss-compound-help"))
        }
    };
    error.at(ByteSpan::new(loss.span.start(), loss.span.start() + lost.len()))
}

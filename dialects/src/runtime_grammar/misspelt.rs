//! Finds the rules whose names are slips for those of the vocabulary.
//!
//! The tree builder looks straight through a rule that it does not know. So with `by_ref = { "&" }`
//! a grammar would load, and would pass every argument by value.

use polyc_messages::{Argument, message};

use super::contents::{Contents, contents};
use super::parts::holds_statements;
use crate::grammar::{Grammar, Kind, Pattern};
use crate::{Diagnostic, closest};

/// The words that mean nothing in a rule of this kind, unless they are read by the given rule.
fn telling_words(kind: Kind) -> &'static [(&'static str, Kind)] {
    use Kind::*;
    match kind {
        PostTestLoop => &[("until", Until)],
        CountedLoop => &[("downto", Downward)],
        Parameter => &[
            ("&", ByReference),
            ("var", ByReference),
            ("ref", ByReference),
            ("byref", ByReference),
        ],
        _ if holds_statements(kind) => &[("break", Break), ("continue", Continue)],
        _ => &[],
    }
}

/// Refuses a rule that would read such a word and then ignore it.
pub(super) fn check_words(
    grammar: &Grammar,
    kind: Kind,
    contents: &Contents<'_>,
) -> Result<(), Diagnostic> {
    // A language may start every parameter with `var`. Only an optional one marks a reference.
    let words = ignored_words(grammar, contents, kind == Kind::Parameter);
    for &(word, needed) in telling_words(kind) {
        let Some(found) = words.iter().find(|found| found.eq_ignore_ascii_case(word)) else {
            continue;
        };
        if !contents.kinds.contains(&needed) {
            let word = Argument::code(found);
            let problem =
                message!("load-ignored-word", word = word, rule = Argument::code(kind.name()));
            let help = message!("load-ignored-word-help", rule = Argument::code(needed.name()));
            return Err(Diagnostic::bad_config(problem).help(help));
        }
    }
    Ok(())
}

/// The keywords and signs that no rule of the vocabulary reads.
fn ignored_words<'g>(
    grammar: &'g Grammar,
    contents: &Contents<'g>,
    only_optional: bool,
) -> Vec<&'g str> {
    let mut words = Vec::new();
    for &(_, pattern) in &contents.patterns {
        let candidates = match pattern {
            Pattern::Optional(_) | Pattern::Choice(_) => pattern.parts(),
            _ if only_optional => &[],
            _ => std::slice::from_ref(pattern),
        };
        for candidate in candidates {
            match candidate {
                Pattern::Literal { text, .. } => words.push(text.as_str()),
                Pattern::Rule(number) if is_own_keyword(grammar, *number) => {
                    words.extend(grammar.openings_of(*number));
                }
                _ => {}
            }
        }
    }
    words
}

/// Whether a rule is outside the vocabulary, and holds nothing that is in it.
fn is_own_keyword(grammar: &Grammar, number: usize) -> bool {
    let rule = &grammar.rules[number];
    rule.kind.is_none() && contents(grammar, number, &rule.outline).kinds.is_empty()
}

/// Adds a guess to the error about a rule, if it calls one whose name is nearly a known one.
pub(super) fn with_guess(
    error: Diagnostic,
    grammar: &Grammar,
    contents: &Contents<'_>,
) -> Diagnostic {
    let unused = || {
        let known = Kind::ALL.iter().filter(|&&kind| grammar.vocabulary.has(kind));
        known.filter(|&&kind| !grammar.has(kind)).map(|kind| kind.name())
    };
    for &(_, pattern) in &contents.patterns {
        if let Pattern::Rule(number) = pattern
            && let rule = &grammar.rules[*number]
            && rule.kind.is_none()
            && rule.name.starts_with(char::is_lowercase)
            // Most grammars have a rule of this name, and it is no slip for `if_statement`.
            && rule.name != "statement"
            && let Some(similar) = closest(&rule.name, unused())
        {
            let rule = Argument::code(&rule.name);
            return error.help(message!(
                "load-guess",
                rule = rule,
                similar = Argument::code(similar)
            ));
        }
    }
    error
}

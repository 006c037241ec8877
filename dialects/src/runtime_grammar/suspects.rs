//! Finds the rules of a grammar that can read something which the tree builder would ignore.
//!
//! The builder sees only the rules of the vocabulary. It never learns of a keyword, of a symbol, or
//! of anything inside an atomic rule. A suspect rule does no harm until a program uses it, so the
//! grammar loads, and [`losses`](super::losses) looks at each program.

use rustc_hash::FxHashSet;

use super::compound::{self, Signs};
use super::contents::{Contents, Visibility, contents, visibility};
use super::parts::{holds_statements, is_part, stands_for};
use super::piece::{loses_value, pieces};
use crate::grammar::{Grammar, Kind, Pattern};

#[derive(Debug, Default)]
pub(super) struct Suspects {
    /// The rules with a sequence such as `place ~ "++"` where a statement belongs.
    pub(super) statements: FxHashSet<usize>,
    /// The rules that put a `name` among the statements of `program`, as `"goto" ~ name` does.
    pub(super) names: FxHashSet<usize>,
    /// Each vocabulary rule, with a part of it that an atomic rule hides and that may be missed.
    pub(super) hidden: FxHashSet<(Kind, Kind)>,
    /// The texts that can stand in an `expression` without being one of its parts.
    pub(super) symbols: Vec<String>,
    /// For each rule that stores a value, what it can have for a sign.
    pub(super) signs: Vec<Signs>,
}

impl Suspects {
    pub(super) fn find(grammar: &Grammar) -> Self {
        let mut suspects = Self::default();
        for (number, rule) in grammar.rules.iter().enumerate() {
            let Some(kind) = rule.kind else { continue };
            if kind.is_token() {
                continue;
            }
            let contents = contents(grammar, number, &rule.outline);
            if holds_statements(kind) {
                suspects.find_statements(grammar, &contents);
            }
            match kind {
                Kind::Program => suspects.find_names(grammar, &contents),
                Kind::Expression => suspects.find_symbols(grammar, &contents),
                _ if compound::stores_value(kind) => {
                    suspects.signs.push(Signs::of(grammar, number))
                }
                _ => {}
            }
            suspects.find_hidden_parts(grammar, number, kind);
        }
        suspects
    }

    fn find_statements(&mut self, grammar: &Grammar, contents: &Contents<'_>) {
        for &(owner, pattern) in &contents.patterns {
            if matches!(pattern, Pattern::Sequence(_)) && loses_value(&pieces(grammar, pattern, 0))
            {
                self.statements.insert(owner);
            }
        }
    }

    /// A `name` directly in `program` is taken for the program's own, which means nothing. In a
    /// list of statements, it may be the remains of one that polyc does not know.
    fn find_names(&mut self, grammar: &Grammar, program: &Contents<'_>) {
        let Some(name) = grammar.number(Kind::Name.name()) else { return };
        if !program.kinds.contains(&Kind::Name) {
            return;
        }
        for &(owner, pattern) in &program.patterns {
            // A list is written as `item*`, or as a rule that calls itself.
            let is_repetition = matches!(pattern, Pattern::Repeat(_));
            let is_whole_rule = std::ptr::eq(pattern, &grammar.rules[owner].outline);
            if !is_repetition && !is_whole_rule {
                continue;
            }
            let list = contents(grammar, owner, pattern);
            let calls_itself = list.callers_of(owner).next().is_some();
            let is_list = is_repetition || calls_itself;
            let runs = |&kind: &Kind| kind.is_statement() || kind.is_value() || kind == Kind::Block;
            if is_list && list.kinds.iter().any(runs) {
                self.names.extend(list.callers_of(name));
            }
        }
    }

    fn find_symbols(&mut self, grammar: &Grammar, expression: &Contents<'_>) {
        for &(_, pattern) in &expression.patterns {
            match pattern {
                Pattern::Literal { text, .. } => self.symbols.push(text.clone()),
                Pattern::Rule(number) => {
                    let rule = &grammar.rules[*number];
                    if rule.kind.is_none() && rule.is_token() {
                        let openings = grammar.openings_of(*number);
                        self.symbols.extend(openings.into_iter().map(str::to_owned));
                    }
                }
                _ => {}
            }
        }
    }

    /// Pest makes no nodes inside an atomic rule, so `block = @{ statement* }` is always empty.
    fn find_hidden_parts(&mut self, grammar: &Grammar, number: usize, container: Kind) {
        let Visibility { visible, hidden } = visibility(grammar, number);
        for kind in hidden {
            // A token may be hidden on purpose, as in `line_number = @{ integer }`. It is missed
            // only if the container has a use for it, and gets no other.
            let is_missed = container != Kind::Program
                && is_part(container, kind)
                && !visible.iter().any(|&other| stands_for(other) == stands_for(kind));
            if is_missed || !kind.is_token() {
                self.hidden.insert((container, kind));
            }
        }
    }
}

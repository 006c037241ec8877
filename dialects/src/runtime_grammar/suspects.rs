//! Finds the rules of a grammar that can read something which the tree builder would ignore.
//!
//! The builder sees only the rules of the vocabulary. It never learns of a keyword, of a symbol, or
//! of anything inside an atomic rule. A suspect rule does no harm until a program uses it, so the
//! grammar loads, and [`losses`](super::losses) looks at each program.

use pest_meta::ast::RuleType;
use rustc_hash::FxHashSet;

use super::parts::{Contents, contents, holds_statements, is_part, stands_for};
use crate::grammar::Kind;
use crate::grammar::{Grammar, Pattern};

/// A sequence is read through this many of the grammar's own rules. That also ends any cycle.
pub(super) const DEEPEST: usize = 2;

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
}

impl Suspects {
    pub(super) fn find(grammar: &Grammar) -> Self {
        let mut suspects = Self::default();
        for (number, rule) in grammar.rules.iter().enumerate() {
            let Some(kind) = rule.kind.filter(|kind| !kind.is_token()) else { continue };
            let contents = contents(grammar, number, &rule.outline);
            if holds_statements(kind) {
                suspects.find_statements(grammar, &contents);
            }
            match kind {
                Kind::Program => suspects.find_names(grammar, &contents),
                Kind::Expression => suspects.find_symbols(grammar, &contents),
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
            let is_whole_rule = std::ptr::eq(pattern, &grammar.rules[owner].outline);
            if !is_whole_rule && !matches!(pattern, Pattern::Repeat(_)) {
                continue;
            }
            let list = contents(grammar, owner, pattern);
            let calls_itself = list.callers_of(owner).next().is_some();
            let is_list = calls_itself || matches!(pattern, Pattern::Repeat(_));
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
        let (visible, hidden) = visible_and_hidden(grammar, number);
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

/// Whether a statement made of these pieces does something with a value. For `place ~ "+=" ~
/// expression`, the builder would evaluate both and store nothing.
pub(super) fn loses_value(pieces: &[Piece]) -> bool {
    let Some(last) = pieces.iter().rposition(|piece| piece.is_mere_value()) else { return false };
    let has = |piece: Piece| pieces.contains(&piece);
    // A symbol after an expression may only end the statement, but `x++` means something.
    let has_operator = pieces[..last].contains(&Piece::Symbol)
        || has(Piece::Symbol) && has(Piece::Part(Kind::Place));
    has(Piece::Keyword) || has(Piece::Part(Kind::Block)) || has_operator
}

/// Something that a sequence has once, rather than in a list or as one of several unlike choices.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Piece {
    Part(Kind),
    Keyword,
    /// Any other text but a bracket or a separator, or a choice of texts such as `"say" | "print"`.
    Symbol,
}

impl Piece {
    pub(super) fn of_text(text: &str) -> Option<Self> {
        let is_punctuation = |next: char| next.is_whitespace() || ";,.:()[]{}".contains(next);
        if text.starts_with(char::is_alphabetic) {
            Some(Self::Keyword)
        } else if text.chars().all(is_punctuation) {
            None
        } else {
            Some(Self::Symbol)
        }
    }

    /// Whether it is a value that is not also a statement.
    pub(super) fn is_mere_value(self) -> bool {
        let Self::Part(kind) = self else { return false };
        kind.is_value() && !matches!(kind, Kind::Assignment | Kind::Call)
    }
}

/// The pieces of a pattern, in order. `depth` counts the rules that have been looked through.
fn pieces(grammar: &Grammar, pattern: &Pattern, depth: usize) -> Vec<Piece> {
    match pattern {
        Pattern::Literal { text, .. } => Piece::of_text(text).into_iter().collect(),
        Pattern::Rule(number) => {
            let rule = &grammar.rules[*number];
            if let Some(kind) = rule.kind {
                vec![Piece::Part(kind)]
            } else if rule.is_blank {
                Vec::new()
            } else if rule.is_token() {
                grammar.openings_of(*number).into_iter().filter_map(Piece::of_text).collect()
            } else if depth < DEEPEST {
                pieces(grammar, &rule.outline, depth + 1)
            } else {
                Vec::new()
            }
        }
        Pattern::Sequence(_) | Pattern::Optional(_) => {
            pattern.parts().iter().flat_map(|part| pieces(grammar, part, depth)).collect()
        }
        Pattern::Choice(choices) => {
            let is_text = |choice: &Pattern| {
                let inner = pieces(grammar, choice, depth);
                !inner.is_empty() && !inner.iter().any(|piece| matches!(piece, Piece::Part(_)))
            };
            if choices.iter().all(is_text) { vec![Piece::Symbol] } else { Vec::new() }
        }
        _ => Vec::new(),
    }
}

/// The parts of a rule that make nodes, and those that an atomic rule hides.
fn visible_and_hidden(grammar: &Grammar, number: usize) -> (Vec<Kind>, Vec<Kind>) {
    let mut visible = Vec::new();
    let mut hidden = Vec::new();
    let mut seen = FxHashSet::default();
    let is_atomic = |number: usize| grammar.rules[number].rule_type == RuleType::Atomic;
    let mut pending = vec![(&grammar.rules[number].outline, is_atomic(number).then_some(number))];
    while let Some((pattern, hider)) = pending.pop() {
        match pattern {
            Pattern::Lookahead { .. } => {}
            Pattern::Rule(called) => {
                let rule = &grammar.rules[*called];
                if rule.is_blank || !seen.insert((*called, hider.is_some())) {
                    continue;
                }
                let hider = match rule.rule_type {
                    RuleType::CompoundAtomic | RuleType::NonAtomic => None,
                    RuleType::Normal | RuleType::Silent | RuleType::Atomic => hider,
                };
                match (rule.kind, hider) {
                    (Some(kind), Some(_)) => hidden.push(kind),
                    (Some(kind), None) => visible.push(kind),
                    (None, None) if is_atomic(*called) => {
                        pending.push((&rule.outline, Some(*called)))
                    }
                    (None, _) => pending.push((&rule.outline, hider)),
                }
            }
            _ => pending.extend(pattern.parts().iter().map(|part| (part, hider))),
        }
    }
    (visible, hidden)
}

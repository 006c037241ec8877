//! Finds compound assignments, such as `x += 5`, which the vocabulary does not have.
//!
//! The tree builder never sees the sign of an assignment. So with `place ~ ("=" | "+=") ~
//! expression`, `x += 5` would run as `x = 5`. A rule whose only sign is `+=` is left alone, because
//! that is simply how its language assigns.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::contents::contents;
use super::item::{Item, What};
use crate::ByteSpan;
use crate::grammar::{Grammar, Kind, Pattern};
use crate::rules::Rules;

/// The signs that only assign. A compound sign is an operator followed by one of these.
const PLAIN_SIGNS: [&str; 4] = [":=", "=", "<-", "←"];
const ARITHMETIC: [&str; 4] = ["+", "-", "*", "/"];
/// Other operators that languages put before the sign, whether or not this one's table has them.
const OTHER_OPERATORS: [&str; 20] = [
    "%", "^", "&", "|", "\\", "~", ".", "@", "×", "÷", "**", "//", "++", "<<", ">>", ">>>", "&&",
    "||", "??", "..",
];

/// Whether a rule of this kind puts a value into a variable.
pub(super) fn stores_value(kind: Kind) -> bool {
    matches!(kind, Kind::Assignment | Kind::Declarator | Kind::For)
}

/// What a rule that stores a value can read, apart from its parts.
#[derive(Debug)]
pub(super) struct Signs {
    /// The number of the rule.
    pub(super) rule: usize,
    /// Every literal text that it can read.
    texts: Vec<String>,
    /// The characters that it reads whichever way it matches. For `"=" | "+="`, that is just `=`.
    always_read: BTreeSet<char>,
}

impl Signs {
    pub(super) fn of(grammar: &Grammar, rule: usize) -> Self {
        let outline = &grammar.rules[rule].outline;
        let always_read = AlwaysRead { grammar, known: FxHashMap::default() }.in_rule(rule);
        Self { rule, texts: literal_texts(grammar, outline), always_read }
    }

    /// Whether it is worth looking at each program.
    pub(super) fn may_be_compound(&self, rules: &Rules) -> bool {
        self.texts.iter().any(|text| {
            self.is_avoidable(text) && (is_compound(text, rules) || is_operator(text, rules))
        })
    }

    /// The compound sign among the items of one match of the rule, unless the rule has no other.
    pub(super) fn find_compound(
        &self,
        rules: &Rules,
        source: &str,
        items: &[Item],
    ) -> Option<ByteSpan> {
        let mut previous: Option<&Item> = None;
        for item in before_value(items) {
            let text: String = item.text(source).split_whitespace().collect();
            if text.is_empty() {
                continue;
            }
            if is_compound(&text, rules) && self.is_avoidable(&text) {
                return Some(item.span);
            }
            // The grammar may read the sign in two steps: `("+" | "-")? ~ "="`.
            if let Some(before) = previous
                && PLAIN_SIGNS.contains(&text.as_str())
                && self.is_separate_operator(before.text(source), rules)
            {
                return Some(before.span.to(item.span));
            }
            previous = Some(item);
        }
        None
    }

    /// Whether the rule can also match without this text.
    fn is_avoidable(&self, text: &str) -> bool {
        text.chars().any(|character| !self.always_read.contains(&character))
    }

    /// A mark before the sign may belong to the name, as in BASIC's `count% = 1`. It is taken for an
    /// operator only if the rule can read an arithmetic one too.
    fn is_separate_operator(&self, text: &str, rules: &Rules) -> bool {
        let reads_arithmetic = self.texts.iter().any(|own| ARITHMETIC.contains(&own.as_str()));
        reads_arithmetic && is_operator(text, rules) && self.is_avoidable(text)
    }
}

/// The keywords and symbols just before the value that is stored.
fn before_value(items: &[Item]) -> &[Item] {
    let Some(target) = items.iter().position(Item::is_part) else { return &[] };
    let mut start = target + 1;
    for (index, item) in items.iter().enumerate().skip(start) {
        match item.what {
            What::Part(kind) if kind.is_value() => return &items[start..index],
            What::Part(_) => start = index + 1,
            What::Text | What::Hidden(_) => {}
        }
    }
    &[]
}

fn is_compound(sign: &str, rules: &Rules) -> bool {
    // `:=` stays plain in a language that divides with `:`.
    if PLAIN_SIGNS.contains(&sign) {
        return false;
    }
    let has_operator_first = PLAIN_SIGNS
        .iter()
        .filter_map(|plain| sign.strip_suffix(plain))
        .any(|operator| is_operator(operator, rules));
    // Early C wrote `=+`.
    let has_operator_last = sign.strip_prefix('=').is_some_and(|rest| ARITHMETIC.contains(&rest));
    has_operator_first || has_operator_last
}

/// Comparisons do not count, because some languages assign with `<=` or `==`.
fn is_operator(text: &str, rules: &Rules) -> bool {
    let is_in_table = rules.infix(text).is_some_and(|rule| !rule.is_comparison());
    is_in_table || ARITHMETIC.contains(&text) || OTHER_OPERATORS.contains(&text)
}

/// The literals of a pattern and of the grammar's own rules that it calls. Those of an operator
/// count too, for `sign = @{ infix_operator? ~ "=" }`.
fn literal_texts(grammar: &Grammar, pattern: &Pattern) -> Vec<String> {
    let mut texts = Vec::new();
    let mut seen = FxHashSet::default();
    let mut pending = vec![pattern];
    while let Some(pattern) = pending.pop() {
        match pattern {
            Pattern::Literal { text, .. } => texts.push(text.trim().to_owned()),
            Pattern::Lookahead { .. } => {}
            Pattern::Rule(number) => {
                let rule = &grammar.rules[*number];
                if rule.kind.is_none_or(Kind::is_operator) && seen.insert(*number) {
                    pending.push(&rule.outline);
                }
            }
            _ => pending.extend(pattern.parts()),
        }
    }
    texts
}

/// Finds the characters that a rule's literals read in every match that stores a value: all those
/// of a sequence, and those that all of its choices share.
struct AlwaysRead<'g> {
    grammar: &'g Grammar,
    /// The answers so far, by the number of the rule.
    known: FxHashMap<usize, BTreeSet<char>>,
}

impl AlwaysRead<'_> {
    fn in_rule(&mut self, rule: usize) -> BTreeSet<char> {
        if let Some(characters) = self.known.get(&rule) {
            return characters.clone();
        }
        // A rule that calls itself finds this empty answer, which ends the recursion.
        self.known.insert(rule, BTreeSet::new());
        let characters = self.in_pattern(rule, &self.grammar.rules[rule].outline);
        self.known.insert(rule, characters.clone());
        characters
    }

    fn in_pattern(&mut self, rule: usize, pattern: &Pattern) -> BTreeSet<char> {
        let grammar = self.grammar;
        let holds_value = |part: &Pattern| {
            let kinds = contents(grammar, rule, part).kinds;
            kinds.iter().any(|kind| kind.is_value())
        };
        match pattern {
            Pattern::Literal { text, .. } => text.chars().collect(),
            Pattern::Rule(called) if grammar.rules[*called].kind.is_none() => self.in_rule(*called),
            Pattern::Sequence(parts) => {
                parts.iter().flat_map(|part| self.in_pattern(rule, part)).collect()
            }
            // In `name ~ ("=" ~ expression)?`, a match without the option stores nothing.
            Pattern::Optional(inner) if holds_value(inner) => self.in_pattern(rule, inner),
            Pattern::Choice(choices) => {
                let mut choices: Vec<&Pattern> = choices.iter().collect();
                if holds_value(pattern) {
                    choices.retain(|choice| holds_value(choice));
                }
                let each = choices.into_iter().map(|choice| self.in_pattern(rule, choice));
                each.reduce(|shared, next| &shared & &next).unwrap_or_default()
            }
            _ => BTreeSet::new(),
        }
    }
}

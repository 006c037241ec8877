//! A grammar's rules, and what can be read off them without parsing anything.

use pest_meta::ast::{self, RuleType};
use pest_meta::{optimizer, parser as meta};
use rustc_hash::FxHashSet;

use super::pattern::{Numbers, Pattern};
use super::trusted;
use super::vocabulary::{Kind, Vocabulary};

pub(crate) type PestErrors = Vec<pest::error::Error<meta::Rule>>;

pub(crate) const COMMENT: &str = "COMMENT";
/// The rules for what may stand between two tokens, in the order in which pest tries them.
const BLANKS: [&str; 2] = ["WHITESPACE", COMMENT];

#[derive(Debug, Default)]
pub(crate) struct Grammar {
    pub(crate) rules: Vec<Rule>,
    pub(crate) vocabulary: Vocabulary,
    numbers: Numbers,
    /// A call of the start rule, if the grammar has one.
    pub(super) start: Option<Pattern>,
    /// A call of each of the `BLANKS` that the grammar has.
    pub(super) blanks: Vec<Pattern>,
    /// The number of patterns in the optimised rules.
    pub(super) size: usize,
}

#[derive(Debug)]
pub(crate) struct Rule {
    pub(crate) name: String,
    pub(crate) kind: Option<Kind>,
    pub(crate) rule_type: RuleType,
    /// Whether it is `WHITESPACE` or `COMMENT`.
    pub(crate) is_blank: bool,
    /// The shape that the author wrote.
    pub(crate) outline: Pattern,
    /// What the parser runs.
    pub(crate) pattern: Pattern,
}

impl Rule {
    /// Whether a message should speak of the rule as a whole, and never of its parts.
    pub(crate) fn is_token(&self) -> bool {
        self.rule_type == RuleType::Atomic || self.kind.is_some_and(Kind::is_token)
    }

    /// Whether it is marked `$` or `!`, and so makes nodes even where an atomic rule calls it.
    pub(crate) fn always_makes_nodes(&self) -> bool {
        matches!(self.rule_type, RuleType::CompoundAtomic | RuleType::NonAtomic)
    }
}

impl Grammar {
    /// For a grammar that the tests have found to be right.
    pub(crate) fn load(text: &str) -> Result<Self, PestErrors> {
        let pairs = meta::parse(meta::Rule::grammar_rules, text).map_err(|error| vec![error])?;
        let rules = match trusted::rules(pairs.clone()) {
            Some(rules) => rules,
            None => meta::consume_rules(pairs)?,
        };
        Ok(Self::new(&rules, Vocabulary::Second))
    }

    pub(crate) fn new(written: &[ast::Rule], vocabulary: Vocabulary) -> Self {
        let numbers: Numbers =
            written.iter().enumerate().map(|(number, rule)| (rule.name.clone(), number)).collect();
        let mut rules = Vec::new();
        for rule in written {
            // Given all the rules at once, pest searches the whole grammar from each of them for uses
            // of its stack, which polyc refuses anyway. That took 15 ms for Pascal.
            let optimised = optimizer::optimize(vec![rule.clone()]).remove(0);
            rules.push(Rule {
                name: rule.name.clone(),
                kind: vocabulary.kind_of(&rule.name),
                rule_type: rule.ty,
                is_blank: BLANKS.contains(&rule.name.as_str()),
                outline: Pattern::outline(&rule.expr, &numbers),
                pattern: Pattern::optimised(&optimised.expr, &numbers),
            });
        }
        let call = |name: &str| numbers.get(name).copied().map(Pattern::Rule);
        let start = call(Kind::Program.name());
        let blanks = BLANKS.into_iter().filter_map(call).collect();
        let size = rules.iter().map(|rule| rule.pattern.size()).sum();
        Self { rules, vocabulary, numbers, start, blanks, size }
    }

    /// The index in `rules` of the rule with this name.
    pub(crate) fn number(&self, name: &str) -> Option<usize> {
        self.numbers.get(name).copied()
    }

    /// The number of the rule with this name, and then those of its variants.
    pub(crate) fn variants(&self, name: &str) -> impl Iterator<Item = usize> {
        let kind = self.vocabulary.kind_of(name);
        let own = self.number(name);
        let is_variant = move |&number: &usize| {
            kind.is_some() && self.rules[number].kind == kind && Some(number) != own
        };
        own.into_iter().chain((0..self.rules.len()).filter(is_variant))
    }

    /// Whether any rule is of this kind.
    pub(crate) fn has(&self, kind: Kind) -> bool {
        self.rules.iter().any(|rule| rule.kind == Some(kind))
    }

    /// The literal texts that a rule, or a variant of it, can start with.
    pub(crate) fn openings(&self, rule: &str) -> Vec<&str> {
        self.variants(rule).flat_map(|number| self.openings_of(number)).collect()
    }

    pub(crate) fn openings_of(&self, rule: usize) -> Vec<&str> {
        self.first_texts(&self.rules[rule].outline)
    }

    /// Much like the FIRST set of a textbook, in the order of the grammar: for `("a" | "b") ~ "c"`,
    /// it is `a` and `b`. It stops at a sequence's first part even if that is optional.
    pub(super) fn first_texts<'g>(&'g self, pattern: &'g Pattern) -> Vec<&'g str> {
        let mut found = Vec::new();
        let mut seen = FxHashSet::default();
        let mut pending = vec![pattern];
        while let Some(pattern) = pending.pop() {
            match pattern {
                Pattern::Literal { text, .. } => found.push(text.as_str()),
                Pattern::Rule(number) if seen.insert(*number) => {
                    pending.push(&self.rules[*number].outline)
                }
                Pattern::Sequence(parts) => {
                    pending.extend(parts.iter().find(|part| part.consumes()))
                }
                Pattern::Choice(choices) => pending.extend(choices.iter().rev()),
                Pattern::Optional(pattern) | Pattern::Repeat(pattern) => pending.push(pattern),
                _ => {}
            }
        }
        found
    }

    /// The texts that can close a `text` of the form `opening ~ body ~ closing`.
    pub(crate) fn closing_quotes(&self) -> Vec<&str> {
        let mut found = Vec::new();
        let mut seen = FxHashSet::default();
        let mut pending = Vec::new();
        if let Some(text) = self.number(Kind::Text.name()) {
            pending.push(&self.rules[text].outline);
        }
        while let Some(pattern) = pending.pop() {
            match pattern {
                Pattern::Rule(number) if seen.insert(*number) => {
                    pending.push(&self.rules[*number].outline)
                }
                Pattern::Choice(choices) => pending.extend(choices),
                Pattern::Sequence(parts) => {
                    if let [.., Pattern::Repeat(_), closing] | [_, Pattern::Rule(_), closing] =
                        parts.as_slice()
                    {
                        found.extend(self.first_texts(closing));
                    }
                }
                _ => {}
            }
        }
        found
    }

    /// Every literal text in the grammar.
    pub(crate) fn literals(&self) -> impl Iterator<Item = &str> {
        let mut literals = Vec::new();
        let mut pending: Vec<&Pattern> = self.rules.iter().map(|rule| &rule.outline).collect();
        while let Some(pattern) = pending.pop() {
            match pattern {
                // A single letter in either case is part of a number, like the e of 1.5e3.
                Pattern::Literal { text, ignore_case: true } if text.len() <= 1 => {}
                Pattern::Literal { text, .. } => literals.push(text.as_str()),
                _ => pending.extend(pattern.parts()),
            }
        }
        literals.into_iter()
    }

    /// The literal texts that are words.
    pub(crate) fn keywords(&self) -> impl Iterator<Item = &str> {
        self.literals().filter(|literal| literal.starts_with(char::is_alphabetic))
    }
}

//! A pest grammar as data, with its rule names resolved.

use pest_meta::ast::{self, Expr, RuleType};
use pest_meta::parser;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::syntax::Kind;

pub(crate) type PestErrors = Vec<pest::error::Error<parser::Rule>>;

#[derive(Debug, Default)]
pub(crate) struct Grammar {
    pub(crate) rules: Vec<Rule>,
    numbers: FxHashMap<String, usize>,
}

#[derive(Debug)]
pub(crate) struct Rule {
    pub(crate) name: String,
    pub(crate) kind: Option<Kind>,
    pub(crate) rule_type: RuleType,
    pub(crate) pattern: Pattern,
}

impl Rule {
    /// Whether a message should speak of the rule as a whole, and never of its parts.
    pub(crate) fn is_token(&self) -> bool {
        self.rule_type == RuleType::Atomic || self.kind.is_some_and(Kind::is_token)
    }
}

#[derive(Debug)]
pub(crate) enum Pattern {
    Literal { text: String, ignore_case: bool },
    Ranges(Vec<(char, char)>),
    Property(Property),
    Rule(usize),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Repeat { pattern: Box<Pattern>, least: u32, most: u32 },
    Lookahead { pattern: Box<Pattern>, must_match: bool },
    Start,
    End,
}

/// A Unicode class such as `LETTER`.
pub(crate) struct Property(String);

impl Property {
    pub(crate) fn holds(&self, character: char) -> bool {
        // Pest's tests cannot be kept, as they may not cross threads. Looking one up is slow, so
        // the classes that names use have a short cut for the text that programs are made of.
        match self.0.as_str() {
            "LETTER" if character.is_ascii() => character.is_ascii_alphabetic(),
            "MARK" if character.is_ascii() => false,
            name => pest::unicode::by_name(name).is_some_and(|test| test(character)),
        }
    }
}

impl std::fmt::Debug for Property {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl Grammar {
    pub(crate) fn load(text: &str) -> Result<Self, PestErrors> {
        let pairs =
            parser::parse(parser::Rule::grammar_rules, text).map_err(|error| vec![error])?;
        Ok(Self::new(&parser::consume_rules(pairs)?))
    }

    pub(crate) fn new(rules: &[ast::Rule]) -> Self {
        let numbers =
            rules.iter().enumerate().map(|(number, rule)| (rule.name.clone(), number)).collect();
        let mut grammar = Self { rules: Vec::new(), numbers };
        for rule in rules {
            let pattern = grammar.pattern(&rule.expr);
            grammar.rules.push(Rule {
                name: rule.name.clone(),
                kind: Kind::from_name(&rule.name),
                rule_type: rule.ty,
                pattern,
            });
        }
        grammar
    }

    pub(crate) fn number(&self, name: &str) -> Option<usize> {
        self.numbers.get(name).copied()
    }

    fn pattern(&self, expression: &Expr) -> Pattern {
        let inner = |inner| Box::new(self.pattern(inner));
        let repeat =
            |pattern, least, most| Pattern::Repeat { pattern: inner(pattern), least, most };
        match expression {
            Expr::Str(text) => Pattern::Literal { text: text.clone(), ignore_case: false },
            Expr::Insens(text) => Pattern::Literal { text: text.clone(), ignore_case: true },
            Expr::Range(first, last) => Pattern::Ranges(first.chars().zip(last.chars()).collect()),
            Expr::Ident(name) => self.number(name).map_or_else(|| built_in(name), Pattern::Rule),
            Expr::PosPred(pattern) => {
                Pattern::Lookahead { pattern: inner(pattern), must_match: true }
            }
            Expr::NegPred(pattern) => {
                Pattern::Lookahead { pattern: inner(pattern), must_match: false }
            }
            Expr::Seq(first, second) => match self.pattern(first) {
                Pattern::Sequence(parts) => Pattern::Sequence(with(parts, self.pattern(second))),
                first => Pattern::Sequence(vec![first, self.pattern(second)]),
            },
            Expr::Choice(first, second) => match self.pattern(first) {
                Pattern::Choice(choices) => Pattern::Choice(with(choices, self.pattern(second))),
                first => Pattern::Choice(vec![first, self.pattern(second)]),
            },
            Expr::Opt(pattern) => repeat(pattern, 0, 1),
            Expr::Rep(pattern) => repeat(pattern, 0, u32::MAX),
            Expr::RepOnce(pattern) => repeat(pattern, 1, u32::MAX),
            Expr::RepExact(pattern, count) => repeat(pattern, *count, *count),
            Expr::RepMin(pattern, least) => repeat(pattern, *least, u32::MAX),
            Expr::RepMax(pattern, most) => repeat(pattern, 0, *most),
            Expr::RepMinMax(pattern, least, most) => repeat(pattern, *least, *most),
            // Pest's stack operations, which no grammar here may use.
            _ => Pattern::Choice(Vec::new()),
        }
    }

    /// The literal texts that a rule can start with.
    pub(crate) fn openings(&self, rule: &str) -> Vec<&str> {
        self.number(rule).map(|number| self.openings_of(number)).unwrap_or_default()
    }

    pub(crate) fn openings_of(&self, rule: usize) -> Vec<&str> {
        let (mut found, mut seen) = (Vec::new(), FxHashSet::from_iter([rule]));
        let mut pending = vec![&self.rules[rule].pattern];
        while let Some(pattern) = pending.pop() {
            match pattern {
                Pattern::Literal { text, .. } => found.push(text.as_str()),
                Pattern::Rule(number) if seen.insert(*number) => {
                    pending.push(&self.rules[*number].pattern)
                }
                Pattern::Sequence(parts) => {
                    pending.extend(parts.iter().find(|part| part.consumes()))
                }
                Pattern::Choice(choices) => pending.extend(choices.iter().rev()),
                Pattern::Repeat { pattern, .. } => pending.push(pattern),
                _ => {}
            }
        }
        found
    }

    /// The literal text that a rule ends with, if it plainly has one.
    pub(crate) fn closing(&self, rule: &str) -> Option<&str> {
        match &self.rules[self.number(rule)?].pattern {
            Pattern::Sequence(parts) if let Some(Pattern::Literal { text, .. }) = parts.last() => {
                Some(text)
            }
            _ => None,
        }
    }

    /// Every literal text in the grammar.
    pub(crate) fn literals(&self) -> impl Iterator<Item = &str> {
        let mut pending: Vec<&Pattern> = self.rules.iter().map(|rule| &rule.pattern).collect();
        std::iter::from_fn(move || {
            loop {
                match pending.pop()? {
                    // A single letter in either case is part of a number, like the e of 1.5e3.
                    Pattern::Literal { text, ignore_case } if !ignore_case || text.len() > 1 => {
                        return Some(text.as_str());
                    }
                    Pattern::Sequence(parts) | Pattern::Choice(parts) => pending.extend(parts),
                    Pattern::Repeat { pattern, .. } | Pattern::Lookahead { pattern, .. } => {
                        pending.push(pattern)
                    }
                    _ => {}
                }
            }
        })
    }

    pub(crate) fn keywords(&self) -> impl Iterator<Item = &str> {
        self.literals().filter(|literal| literal.starts_with(char::is_alphabetic))
    }
}

impl Pattern {
    fn consumes(&self) -> bool {
        !matches!(self, Self::Lookahead { .. } | Self::Start)
    }

    /// Whether it plainly matches without any text.
    pub(crate) fn is_optional(&self) -> bool {
        matches!(self, Self::Repeat { least: 0, .. })
    }
}

fn with(mut patterns: Vec<Pattern>, last: Pattern) -> Vec<Pattern> {
    patterns.push(last);
    patterns
}

fn built_in(name: &str) -> Pattern {
    const DIGIT: (char, char) = ('0', '9');
    const LOWER: (char, char) = ('a', 'z');
    const UPPER: (char, char) = ('A', 'Z');
    let literal = |text: &str| Pattern::Literal { text: text.to_owned(), ignore_case: false };
    Pattern::Ranges(match name {
        "SOI" => return Pattern::Start,
        "EOI" => return Pattern::End,
        "NEWLINE" => return Pattern::Choice(["\n", "\r\n", "\r"].map(literal).into()),
        "ANY" => vec![('\0', char::MAX)],
        "ASCII" => vec![('\0', '\x7f')],
        "ASCII_DIGIT" => vec![DIGIT],
        "ASCII_NONZERO_DIGIT" => vec![('1', '9')],
        "ASCII_BIN_DIGIT" => vec![('0', '1')],
        "ASCII_OCT_DIGIT" => vec![('0', '7')],
        "ASCII_HEX_DIGIT" => vec![DIGIT, ('a', 'f'), ('A', 'F')],
        "ASCII_ALPHA_LOWER" => vec![LOWER],
        "ASCII_ALPHA_UPPER" => vec![UPPER],
        "ASCII_ALPHA" => vec![LOWER, UPPER],
        "ASCII_ALPHANUMERIC" => vec![LOWER, UPPER, DIGIT],
        _ => return Pattern::Property(Property(name.to_owned())),
    })
}

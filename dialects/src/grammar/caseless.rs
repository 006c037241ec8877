//! The keywords that a grammar takes in any letter case, as it does `^"begin"`.

use pest_meta::ast::RuleType;

use super::model::{Grammar, Rule};
use super::pattern::Pattern;

impl Grammar {
    /// Whether any keyword may be written in any letter case.
    pub(crate) fn has_caseless_keywords(&self) -> bool {
        self.rules.iter().flat_map(patterns_of).any(|pattern| caseless_word(pattern).is_some())
    }

    /// The keywords that no one literal spells, because a token joins two words: `FinProceso`
    /// comes from `^"Fin" ~ " "* ~ (^"Algoritmo" | ^"Proceso")`.
    pub(crate) fn joined_keywords(&self) -> Vec<String> {
        let mut keywords = Vec::new();
        for rule in self.rules.iter().filter(|rule| rule.rule_type == RuleType::Atomic) {
            for pattern in patterns_of(rule) {
                if let Pattern::Sequence(parts) = pattern {
                    keywords.extend(self.words_joined_by(rule, parts));
                }
            }
        }
        keywords
    }

    fn words_joined_by(&self, rule: &Rule, parts: &[Pattern]) -> Vec<String> {
        let [first, .., last] = parts else { return Vec::new() };
        let Some(start) = caseless_word(first) else { return Vec::new() };
        let mut words = Vec::new();
        for end in self.first_texts(last) {
            let word = format!("{start}{end}");
            // Only the parser can tell whether what stands between the two may be left out.
            let is_token = self.match_rule(&rule.name, &word, 0) == Some(word.len());
            if is_token && end.starts_with(char::is_alphabetic) {
                words.push(word);
            }
        }
        words
    }
}

/// Every pattern in a rule, however deep.
fn patterns_of(rule: &Rule) -> Vec<&Pattern> {
    let mut patterns = Vec::new();
    let mut pending = vec![&rule.outline];
    while let Some(pattern) = pending.pop() {
        patterns.push(pattern);
        pending.extend(pattern.parts());
    }
    patterns
}

fn caseless_word(pattern: &Pattern) -> Option<&str> {
    let Pattern::Literal { text, ignore_case: true } = pattern else { return None };
    // A single letter in either case is part of a number, like the e of 1.5e3.
    if text.len() > 1 && text.starts_with(char::is_alphabetic) { Some(text) } else { None }
}

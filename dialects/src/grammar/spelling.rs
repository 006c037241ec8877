//! How to write a keyword that a rule reads in parts.

use super::model::Grammar;
use super::pattern::Pattern;

/// A keyword's rule calls few others. This also ends the walk of one that calls itself.
const DEEPEST: usize = 8;

impl Grammar {
    /// The first way to write a rule that reads a fixed text. For `"end" ~ " "* ~ ("if" | "when")`,
    /// it is `end if`.
    pub(crate) fn spelling_of(&self, rule: usize) -> Option<String> {
        let spelling = self.spelling(&self.rules[rule].outline, 0)?;
        let spelling = spelling.trim_matches(' ');
        (!spelling.is_empty()).then(|| spelling.to_owned())
    }

    fn spelling(&self, pattern: &Pattern, depth: usize) -> Option<String> {
        if depth > DEEPEST {
            return None;
        }
        match pattern {
            Pattern::Literal { text, .. } => Some(text.clone()),
            Pattern::Rule(number) => self.spelling(&self.rules[*number].outline, depth + 1),
            Pattern::Choice(choices) => self.spelling(choices.first()?, depth + 1),
            Pattern::Sequence(parts) => {
                parts.iter().map(|part| self.spelling(part, depth + 1)).collect()
            }
            Pattern::Repeat(inner) if self.first_texts(inner).contains(&" ") => Some(" ".into()),
            Pattern::Lookahead { .. } | Pattern::Optional(_) => Some(String::new()),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spelling(rules: &str) -> Option<String> {
        Grammar::load(rules).unwrap().spelling_of(0)
    }

    #[test]
    fn a_keyword_has_a_spelling_and_a_name_has_none() {
        let keyword = r#"a = @{ "end" ~ " "* ~ (b | "when") ~ !LETTER }  b = @{ "if" }"#;
        assert_eq!(spelling(keyword).unwrap(), "end if");
        assert_eq!(spelling(r#"a = @{ ("_" | LETTER) ~ LETTER* }"#), None);
    }
}

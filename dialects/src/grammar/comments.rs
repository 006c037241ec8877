//! Reads off a grammar how each kind of comment ends.
//!
//! `COMMENT` may be a choice, and may call other rules. A kind of comment is known by its opening:
//!
//! ```text
//! COMMENT = _{ "//" ~ (!NEWLINE ~ ANY)* | braces }      `//` has no closing mark
//! braces  = _{ "{" ~ (braces | !"}" ~ ANY)* ~ "}" }     `{` is closed by `}`, and nests
//! ```

use super::model::{COMMENT, Grammar};
use super::pattern::Pattern;

impl Grammar {
    /// The mark that ends a comment with this opening, if it plainly has one. A line end is no mark.
    pub(crate) fn comment_closing(&self, opening: &str) -> Option<&str> {
        let mut pattern = *self.after_opening(opening)?.last()?;
        // A rule may end with a call of itself, and then this walk would never end.
        for _ in 0..self.size {
            pattern = match pattern {
                Pattern::Literal { text, .. } if !text.trim().is_empty() => return Some(text),
                Pattern::Rule(number) => &self.rules[*number].outline,
                Pattern::Sequence(parts) => parts.iter().rfind(|part| part.consumes())?,
                _ => return None,
            };
        }
        None
    }

    /// Whether a comment with this opening can hold another of its kind.
    pub(crate) fn comment_nests(&self, opening: &str) -> bool {
        let Some(parts) = self.after_opening(opening) else { return false };
        let [body @ .., _closing] = &parts[..] else { return false };
        body.iter().any(|part| self.first_texts(part).contains(&opening))
    }

    /// The parts that follow an opening in its comment, without those that take no text.
    fn after_opening(&self, opening: &str) -> Option<Vec<&Pattern>> {
        let mut pattern = &self.rules[self.number(COMMENT)?].outline;
        // No walk needs more passes than the grammar has patterns, unless it goes round in a circle.
        for _ in 0..self.size {
            pattern = match pattern {
                Pattern::Rule(number) => &self.rules[*number].outline,
                Pattern::Choice(choices) => {
                    choices.iter().find(|choice| self.first_texts(choice).contains(&opening))?
                }
                Pattern::Sequence(parts) => {
                    let mut parts = parts.iter().filter(|part| part.consumes());
                    let first = parts.next()?;
                    let rest: Vec<&Pattern> = parts.collect();
                    if !rest.is_empty() {
                        return Some(rest);
                    }
                    first
                }
                _ => return None,
            };
        }
        None
    }
}

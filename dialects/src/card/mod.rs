//! Describes a dialect for people. It is all derived from the table that steers the checker, so
//! it cannot drift from what the compiler does.

mod cube;
mod facts;
mod lexicon;

use polyc_messages::Message;

pub use cube::CubeEntry;
pub use lexicon::Lexicon;

use crate::dialect::Dialect;

/// What there is to know about a dialect.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Card {
    /// Topics with this dialect's answer to each. A topic is English in every locale. Every card has
    /// the same topics, and then those of built-in functions and of built-in constants if its language has any.
    pub facts: Vec<(&'static str, String)>,
    /// The infix operators, tightest level first.
    pub precedence: Vec<Vec<String>>,
    /// The semantic cube: every way in which an operator can be used.
    pub cube: Vec<CubeEntry>,
    /// Its words and marks.
    pub lexicon: Lexicon,
    fact_wording: Vec<(Message, Message)>,
}

impl Card {
    /// The topics and answers of [`facts`](Self::facts), as identifiers and arguments.
    pub fn fact_wording(&self) -> &[(Message, Message)] {
        &self.fact_wording
    }
}

impl Dialect {
    /// The dialect's reference card.
    pub fn card(&self) -> Card {
        let mut facts = Vec::new();
        let mut fact_wording = Vec::new();
        for (key, topic, answer) in facts::of(self) {
            facts.push((key, answer.to_string()));
            fact_wording.push((topic, answer));
        }
        Card {
            facts,
            precedence: self.language.rules.precedence.clone(),
            cube: cube::of(&self.language.rules),
            lexicon: Lexicon::of(&self.language),
            fact_wording,
        }
    }
}

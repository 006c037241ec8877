//! "Did you mean": finds the word that a misspelling most likely stands for.

use polyc_messages::{Argument, Message, message};

/// Longer words are not typed by hand, and edit distance is quadratic.
const LONGEST_WORD: usize = 64;
const MOST_EDITS: usize = 3;

/// The candidate closest to `word`, if one is close enough. Letter case costs nothing.
///
/// Closeness is the edit distance: how many letters must be added, removed, changed or swapped
/// with a neighbour. So `whlie` is one edit from `while`. About one edit in three letters is allowed.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if word.len() > LONGEST_WORD {
        return None;
    }
    let lowercase = word.to_lowercase();
    let allowed_edits = ((word.chars().count() + 1) / 3).min(MOST_EDITS);
    let mut near = Vec::new();
    for candidate in candidates {
        // Lengths are cheap to compare. They are in bytes, and a letter such as `ñ` takes two.
        if candidate == word || candidate.len().abs_diff(word.len()) > 2 * allowed_edits {
            continue;
        }
        let edits = strsim::osa_distance(&lowercase, &candidate.to_lowercase());
        // Any short word is one edit away from another, so most of it must be left.
        let keeps_most = 2 * edits < candidate.len().max(word.len());
        if edits <= allowed_edits && keeps_most {
            near.push((edits, candidate));
        }
    }
    let (_, nearest) = near.into_iter().min()?;
    Some(nearest)
}

pub(crate) fn did_you_mean(word: &str) -> Message {
    message!("did-you-mean", word = Argument::code(word))
}

/// What an unknown name may have been meant as.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Guess {
    /// A similar name that the program declares.
    Name(String),
    /// A similar keyword of the language.
    Keyword(String),
    /// A call of the function that has this very name.
    Call(String),
}

impl Guess {
    /// What to write in the name's place.
    pub(crate) fn spelling(&self) -> String {
        match self {
            Self::Name(word) | Self::Keyword(word) => word.clone(),
            Self::Call(name) => format!("{name}()"),
        }
    }

    pub(crate) fn help(&self) -> Message {
        match self {
            Self::Name(word) | Self::Keyword(word) => did_you_mean(word),
            Self::Call(name) => message!("call-it", call = Argument::code(format!("{name}(…)"))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn suggests_near_words_only() {
        let words = ["total", "turnLeft", "while", "x", "if"];
        assert_eq!(closest("totl", words), Some("total"));
        assert_eq!(closest("TURNLEFT", words), Some("turnLeft"));
        assert_eq!(closest("whlie", words), Some("while"));
        assert_eq!(closest("X", words), Some("x"));
        assert_eq!(closest("y", words), None);
        assert_eq!(closest("it", words), None);
        assert_eq!(closest("banana", words), None);
    }
}

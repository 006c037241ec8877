//! "Did you mean": finds the word that a misspelling most likely stands for.

/// Longer words are not typed by hand, and edit distance is quadratic.
const LONGEST_WORD: usize = 64;

/// The candidate closest to `word`, if one is close enough. Letter case costs nothing.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if word.len() > LONGEST_WORD {
        return None;
    }
    let lowercase = word.to_lowercase();
    let allowed = ((word.chars().count() + 1) / 3).min(3);
    candidates
        .into_iter()
        .filter(|&candidate| {
            candidate != word && candidate.len().abs_diff(word.len()) <= 2 * allowed
        })
        .map(|candidate| (strsim::osa_distance(&lowercase, &candidate.to_lowercase()), candidate))
        // Any short word is one edit away from another, so something of it must be left.
        .filter(|&(distance, candidate)| {
            distance <= allowed && 2 * distance < candidate.len().max(word.len())
        })
        .min()
        .map(|(_, candidate)| candidate)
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

//! Matches the names of a table or a circuit with those of another circuit.

use std::collections::{HashMap, VecDeque};

use polyc_messages::message;

use crate::Argument;

/// A circuit can have thousands of outputs, so a message names only the first few.
const MOST_NAMES_SHOWN: usize = 8;

/// A name without what people vary when they write it: `Carry in`, `carry_in` and `carryIn` agree.
pub(super) fn folded(name: &str) -> String {
    let is_separator = |character: char| character.is_whitespace() || "_-".contains(character);
    name.to_lowercase().replace(is_separator, "")
}

/// For each wanted name, the index of its partner among the offered ones, which are each used once.
/// Exact matches are made first, because a circuit may have both `s` and `S`.
pub(super) fn partners(wanted: &[&str], offered: &[&str]) -> Vec<Option<usize>> {
    let mut partners = vec![None; wanted.len()];
    let mut is_taken = vec![false; offered.len()];
    for key in [str::to_owned, folded] {
        let mut free: HashMap<String, VecDeque<usize>> = HashMap::new();
        for (index, name) in offered.iter().enumerate() {
            if !is_taken[index] {
                free.entry(key(name)).or_default().push_back(index);
            }
        }
        for (name, partner) in wanted.iter().zip(&mut partners) {
            if partner.is_none()
                && let Some(index) = free.get_mut(&key(name)).and_then(VecDeque::pop_front)
            {
                *partner = Some(index);
                is_taken[index] = true;
            }
        }
    }
    partners
}

/// The offered names that are nobody's partner.
pub(super) fn left_over(offered: &[&str], partners: &[Option<usize>]) -> Vec<String> {
    let mut is_taken = vec![false; offered.len()];
    for &index in partners.iter().flatten() {
        is_taken[index] = true;
    }
    let mut names = Vec::new();
    for (index, &name) in offered.iter().enumerate() {
        if !is_taken[index] {
            names.push(name.to_owned());
        }
    }
    names
}

/// Names as the argument of a message.
pub(super) fn listed(names: &[String]) -> Argument {
    let shown = Argument::list(names.iter().take(MOST_NAMES_SHOWN).map(Argument::code));
    if names.len() <= MOST_NAMES_SHOWN {
        return shown;
    }
    message!("circuit-more-names", names = shown, count = names.len() - MOST_NAMES_SHOWN).into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_exact_match_comes_before_a_loose_one() {
        let offered = ["s", "carryIn", "spare"];
        let found = partners(&["S", "Carry in", "s"], &offered);
        assert_eq!(found, [None, Some(1), Some(0)]);
        assert_eq!(left_over(&offered, &found), ["spare"]);
    }
}

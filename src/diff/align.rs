//! Numbers one listing's symbols so that it differs from another as little as possible.
//!
//! The best numbering is too costly to find, so this is a greedy matching. It hides the numbers,
//! lines the two listings up, and lets symbols that then stand in the same place vote for each
//! other. The pairs with the most votes become counterparts:
//!
//! ```text
//! first           second          votes           second, renumbered
//!                 COPY 5 -> v1                    COPY 5 -> v2
//! READ -> v1      READ -> v2      v1 with v2      READ -> v1
//! PRINT v1        PRINT v2        v1 with v2      PRINT v1
//! ```
//!
//! Any numbering that keeps different symbols apart is truthful, so a poor guess here can make a
//! diff longer, but never hide a difference.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use similar::DiffTag;

use super::edit_script::{Line, edit_distance, edit_script};
use super::listing::{Family, Listing, Row, Symbol};

/// The lines of `second`, with the numbers of `first` wherever a symbol has a counterpart there.
pub(super) fn align(first: &Listing, second: &Listing) -> Vec<Line> {
    let first_lines = first.lines();
    let distance = |lines: &[Line]| edit_distance(&edit_script(&first_lines, lines));
    let unchanged = second.lines();
    if distance(&unchanged) == 0 {
        return unchanged;
    }

    // Names are the best guide to two versions of one program, and no guide to two programs.
    let mut matching = Matching::new(first, second);
    matching.pair_by_name();
    let with_names = matching.finish();
    let without_names = Matching::new(first, second).finish();
    if distance(&with_names) <= distance(&without_names) { with_names } else { without_names }
}

struct Matching<'a> {
    first: &'a Listing,
    second: &'a Listing,
    /// For symbols of the second listing, their counterparts in the first.
    counterparts: HashMap<&'a Symbol, &'a Symbol>,
    /// The symbols of the first listing that are a counterpart already.
    taken: HashSet<&'a Symbol>,
}

/// A symbol of the first listing and one of the second.
type Candidates<'a> = (&'a Symbol, &'a Symbol);

impl<'a> Matching<'a> {
    fn new(first: &'a Listing, second: &'a Listing) -> Self {
        Self { first, second, counterparts: HashMap::new(), taken: HashSet::new() }
    }

    /// Pairs what is still unpaired by its position, and gives the second listing's lines.
    fn finish(mut self) -> Vec<Line> {
        // With their numbers hidden, all labels look alike. They wait for a second vote, in which
        // the paired variables line the listings up better.
        for (in_first, in_second) in self.vote() {
            if !matches!(in_first.family, Family::Label(_)) {
                self.pair(in_first, in_second);
            }
        }
        for (in_first, in_second) in self.vote() {
            self.pair(in_first, in_second);
        }
        let numbers = self.numbers();
        self.second.lines_numbered(|symbol| numbers[symbol])
    }

    /// Makes two symbols counterparts, if they are of one family and both are still free.
    fn pair(&mut self, in_first: &'a Symbol, in_second: &'a Symbol) {
        let are_free = !self.taken.contains(in_first) && !self.counterparts.contains_key(in_second);
        if are_free && in_first.family == in_second.family {
            self.taken.insert(in_first);
            self.counterparts.insert(in_second, in_first);
        }
    }

    fn pair_by_name(&mut self) {
        let mut first_by_name = HashMap::new();
        for (symbol, name) in &self.first.symbols {
            if let Some(name) = name {
                first_by_name.insert((&symbol.family, name), symbol);
            }
        }
        for (symbol, name) in &self.second.symbols {
            if let Some(name) = name
                && let Some(namesake) = first_by_name.get(&(&symbol.family, name))
            {
                self.pair(namesake, symbol);
            }
        }
    }

    /// Lines the code up with the unpaired symbols hidden. Gives the symbols that then stand in the
    /// same place, with those that do so most often first.
    fn vote(&self) -> Vec<Candidates<'a>> {
        let first_rows = code_rows(self.first);
        let second_rows = code_rows(self.second);
        let own_number = |symbol: &Symbol| self.taken.get(symbol).map(|paired| paired.number);
        let borrowed_number =
            |symbol: &Symbol| self.counterparts.get(symbol).map(|paired| paired.number);
        let first_lines: Vec<Line> = first_rows.iter().map(|row| row.fill(own_number)).collect();
        let second_lines: Vec<Line> =
            second_rows.iter().map(|row| row.fill(borrowed_number)).collect();

        let mut votes: HashMap<Candidates<'a>, usize> = HashMap::new();
        for step in edit_script(&first_lines, &second_lines) {
            if step.tag() != DiffTag::Equal {
                continue;
            }
            for (first_index, second_index) in step.old_range().zip(step.new_range()) {
                let in_first = first_rows[first_index].symbols();
                let in_second = second_rows[second_index].symbols();
                for candidates in in_first.zip(in_second) {
                    *votes.entry(candidates).or_default() += 1;
                }
            }
        }

        let mut ranking: Vec<(Candidates<'a>, usize)> = votes.into_iter().collect();
        // A tie goes to the lower numbers, so that the result is the same on every run.
        ranking.sort_by_key(|&(candidates, count)| (Reverse(count), candidates));
        ranking.into_iter().map(|(candidates, _)| candidates).collect()
    }

    /// The new number of each symbol of the second listing. One with no counterpart gets a number
    /// that the first listing does not use.
    fn numbers(&self) -> HashMap<&'a Symbol, usize> {
        let mut highest: HashMap<&Family, usize> = HashMap::new();
        for symbol in self.first.symbols.keys() {
            let highest = highest.entry(&symbol.family).or_default();
            *highest = symbol.number.max(*highest);
        }
        let mut numbers = HashMap::new();
        for symbol in self.second.symbols.keys() {
            if let Some(counterpart) = self.counterparts.get(symbol) {
                numbers.insert(symbol, counterpart.number);
            } else {
                let highest = highest.entry(&symbol.family).or_default();
                *highest += 1;
                numbers.insert(symbol, *highest);
            }
        }
        numbers
    }
}

/// Declarations do not vote, because their order follows from the numbers.
fn code_rows(listing: &Listing) -> Vec<&Row> {
    listing.rows.iter().filter(|row| !row.is_declaration).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn listing(body: &str) -> Listing {
        let text = format!("qir 1\nmain\nlocal a:int\nlocal b:int\n{body}\nENDFUNC\n");
        Listing::of_program(&polyc_ir::text::parse(&text).unwrap().program)
    }

    fn aligned_code(first: &str, second: &str) -> Vec<String> {
        let lines = align(&listing(first), &listing(second));
        let words = |line: &Line| line.text.split_whitespace().collect::<Vec<_>>().join(" ");
        lines.iter().map(words).filter(|line| line.contains("->")).collect()
    }

    #[test]
    fn a_new_variable_does_not_renumber_the_old_one() {
        let code = aligned_code("READ -> a\nPRINT a", "COPY 5 -> b\nREAD -> a\nPRINT a");
        assert_eq!(code, ["COPY 5 -> v2", "READ -> v1"]);
    }

    #[test]
    fn misleading_names_lose_to_positions() {
        let code = aligned_code("READ -> a\nPRINT a", "COPY 5 -> a\nREAD -> b\nPRINT b");
        assert_eq!(code, ["COPY 5 -> v2", "READ -> v1"]);
    }

    #[test]
    fn two_variables_never_share_a_number() {
        let code = aligned_code("READ -> a\nREAD -> a", "READ -> a\nREAD -> b");
        assert_eq!(code, ["READ -> v1", "READ -> v2"]);
    }
}

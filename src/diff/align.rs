//! Numbers one listing's symbols so that it differs from another as little as possible.
//!
//! Any numbering that keeps different symbols apart is truthful, so a poor guess here can make a
//! diff longer, but never hide a difference.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use similar::DiffTag;

use super::draw::{Difference, operations};
use super::listing::{Listing, Symbol};

/// A line of a diff.
#[derive(Clone, Debug)]
pub(crate) struct Line {
    pub(crate) text: String,
    /// The line of the source that it came from, or 0.
    pub(crate) source_line: u32,
}

/// A listing's rows with these numbers, and with each run of declarations in their order.
pub(super) fn numbered(listing: &Listing, numbers: &[Option<usize>]) -> Vec<Line> {
    let mut rows: Vec<_> = listing.rows.iter().collect();
    for run in rows.chunk_by_mut(|one, other| one.is_declaration && other.is_declaration) {
        run.sort_by_key(|row| row.symbols.first().map(|&symbol| numbers[symbol]));
    }
    rows.into_iter().map(|row| listing.line(row, |symbol| numbers[symbol])).collect()
}

/// The lines of `second`, with the numbers of `first` wherever a symbol has a counterpart there.
pub(crate) fn against(first: &Listing, second: &Listing) -> Vec<Line> {
    let (wanted, own) = (first.lines(), second.lines());
    if Difference::new(wanted.clone(), own.clone()).is_empty() {
        return own;
    }
    // Names are the best guide to two versions of one program, and no guide to two programs.
    let attempts = [true, false].map(|by_name| {
        let mut matching = Matching {
            first,
            second,
            partners: vec![None; second.symbols.len()],
            taken: HashSet::new(),
        };
        if by_name {
            matching.pair_by_name();
        }
        matching.pair_by_position(|symbol| symbol.family.1 != "L");
        matching.pair_by_position(|_| true);
        numbered(second, &matching.numbers())
    });
    attempts
        .into_iter()
        .min_by_key(|lines| Difference::new(wanted.clone(), lines.clone()).size())
        .unwrap_or(own)
}

struct Matching<'a> {
    first: &'a Listing,
    second: &'a Listing,
    /// For each symbol of the second listing, its counterpart in the first.
    partners: Vec<Option<usize>>,
    taken: HashSet<usize>,
}

type Family<'a> = (Option<&'a str>, &'static str);

fn family<'a>(listing: &'a Listing, symbol: &Symbol) -> Family<'a> {
    (symbol.family.0.map(|function| listing.functions[function].as_str()), symbol.family.1)
}

impl Matching<'_> {
    fn pair(&mut self, first: usize, second: usize) {
        let is_kin = family(self.first, &self.first.symbols[first])
            == family(self.second, &self.second.symbols[second]);
        if is_kin && self.partners[second].is_none() && self.taken.insert(first) {
            self.partners[second] = Some(first);
        }
    }

    fn pair_by_name(&mut self) {
        let (first, second) = (self.first, self.second);
        let named =
            first.symbols.iter().enumerate().filter(|(_, symbol)| !symbol.source_name.is_empty());
        let by_name: HashMap<_, usize> = named
            .map(|(index, symbol)| ((family(first, symbol), &symbol.source_name), index))
            .collect();
        for (index, symbol) in second.symbols.iter().enumerate() {
            if let Some(&partner) = by_name.get(&(family(second, symbol), &symbol.source_name)) {
                self.pair(partner, index);
            }
        }
    }

    /// Lines the rows up with the unpaired symbols blanked out. Symbols that then stand in the same
    /// place vote for each other.
    fn pair_by_position(&mut self, is_wanted: impl Fn(&Symbol) -> bool) {
        let (first, second) = (self.first, self.second);
        let [left, right] = [first, second].map(|listing| {
            listing.rows.iter().filter(|row| !row.is_declaration).collect::<Vec<_>>()
        });
        let left_lines: Vec<Line> = left
            .iter()
            .map(|row| first.line(row, |symbol| self.taken.get(&symbol).copied()))
            .collect();
        let right_lines: Vec<Line> =
            right.iter().map(|row| second.line(row, |symbol| self.partners[symbol])).collect();
        let mut votes: HashMap<(usize, usize), usize> = HashMap::new();
        for operation in operations(&left_lines, &right_lines)
            .iter()
            .filter(|operation| operation.tag() == DiffTag::Equal)
        {
            for (one, other) in operation.old_range().zip(operation.new_range()) {
                for (&one, &other) in left[one].symbols.iter().zip(&right[other].symbols) {
                    *votes.entry((one, other)).or_default() += 1;
                }
            }
        }
        let mut votes: Vec<_> = votes
            .into_iter()
            .filter(|((symbol, _), _)| is_wanted(&first.symbols[*symbol]))
            .collect();
        votes.sort_by_key(|&(pair, count)| (Reverse(count), pair));
        votes.into_iter().for_each(|((one, other), _)| self.pair(one, other));
    }

    /// A symbol with no counterpart gets a number that the first listing does not use.
    fn numbers(&self) -> Vec<Option<usize>> {
        let mut highest: HashMap<Family<'_>, usize> = HashMap::new();
        self.first
            .symbols
            .iter()
            .for_each(|symbol| *highest.entry(family(self.first, symbol)).or_default() += 1);
        let number = |(symbol, partner): (&Symbol, &Option<usize>)| match *partner {
            Some(partner) => self.first.symbols[partner].number,
            None => *highest
                .entry(family(self.second, symbol))
                .and_modify(|number| *number += 1)
                .or_insert(1),
        };
        self.second.symbols.iter().zip(&self.partners).map(number).map(Some).collect()
    }
}

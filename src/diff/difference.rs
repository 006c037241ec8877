//! Two lists of lines with the edits between them, and the two ways to read those.

use std::ops::Range;

use similar::{DiffOp, DiffTag};

use super::align::align;
use super::edit_script::{Line, edit_distance, edit_script};
use super::listing::Listing;

/// How many unchanged lines a hunk shows on each side of a change.
const CONTEXT_LINES: usize = 3;

/// How two lists of lines differ.
#[derive(Clone, Debug)]
pub struct Difference {
    first: Vec<Line>,
    second: Vec<Line>,
    script: Vec<DiffOp>,
}

/// One row of a view in two columns.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Pair<'a> {
    /// The line of the first side, unless the second has inserted this row.
    pub first: Option<&'a Line>,
    /// The line of the second side, unless it has removed this row.
    pub second: Option<&'a Line>,
    /// Whether the row is unchanged.
    pub is_same: bool,
}

/// Changes that lie close together, with a few unchanged lines around them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Hunk<'a> {
    /// The lines of the first side that it covers, counted from 0.
    pub first: Range<usize>,
    /// The same for the second side.
    pub second: Range<usize>,
    /// Its lines, from top to bottom.
    pub stretches: Vec<Stretch<'a>>,
}

/// Some lines in a row that are all unchanged, or all changed.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Stretch<'a> {
    /// The lines of the first side. There are none in an insertion.
    pub first: &'a [Line],
    /// The lines that the second side has in their place. There are none in a removal.
    pub second: &'a [Line],
    /// Whether the lines are unchanged.
    pub is_same: bool,
}

impl Difference {
    /// Compares two programs. The second's variables and labels take the numbers of their
    /// counterparts in the first.
    pub fn of_listings(first: &Listing, second: &Listing) -> Self {
        Self::new(first.lines(), align(first, second))
    }

    /// Compares two plain texts, given line by line.
    pub fn of_lines<'a>(
        first: impl IntoIterator<Item = &'a str>,
        second: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let line = |text: &str| Line { text: text.to_owned(), source_line: None };
        Self::new(first.into_iter().map(line).collect(), second.into_iter().map(line).collect())
    }

    fn new(first: Vec<Line>, second: Vec<Line>) -> Self {
        let script = edit_script(&first, &second);
        Self { first, second, script }
    }

    /// Whether the two sides are the same.
    pub fn is_empty(&self) -> bool {
        edit_distance(&self.script) == 0
    }

    /// Both sides in full, lined up.
    pub fn pairs(&self) -> Vec<Pair<'_>> {
        let mut pairs = Vec::new();
        for step in &self.script {
            let Stretch { first, second, is_same } = self.stretch(step);
            for index in 0..first.len().max(second.len()) {
                pairs.push(Pair { first: first.get(index), second: second.get(index), is_same });
            }
        }
        pairs
    }

    /// Only the changes and their surroundings, as a unified diff groups them.
    pub fn hunks(&self) -> Vec<Hunk<'_>> {
        let mut hunks = Vec::new();
        for steps in similar::group_diff_ops(self.script.clone(), CONTEXT_LINES) {
            let stretches: Vec<Stretch<'_>> = steps.iter().map(|step| self.stretch(step)).collect();
            let first_start = steps[0].old_range().start;
            let second_start = steps[0].new_range().start;
            let first_length: usize = stretches.iter().map(|stretch| stretch.first.len()).sum();
            let second_length: usize = stretches.iter().map(|stretch| stretch.second.len()).sum();
            hunks.push(Hunk {
                first: first_start..first_start + first_length,
                second: second_start..second_start + second_length,
                stretches,
            });
        }
        hunks
    }

    fn stretch(&self, step: &DiffOp) -> Stretch<'_> {
        Stretch {
            first: &self.first[step.old_range()],
            second: &self.second[step.new_range()],
            is_same: step.tag() == DiffTag::Equal,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hunk_has_three_lines_of_context_and_distant_changes_are_apart() {
        let first = "a b c d e f g h i j k l m n".split(' ');
        let second = "a b c d X f g h i j k l m n Y".split(' ');
        let difference = Difference::of_lines(first, second);
        let ranges: Vec<_> =
            difference.hunks().into_iter().map(|hunk| (hunk.first, hunk.second)).collect();
        assert_eq!(ranges, [(1..8, 1..8), (11..14, 11..15)]);
    }

    #[test]
    fn a_removed_line_has_no_partner() {
        let difference = Difference::of_lines(["a", "b", "c"], ["a", "c"]);
        let pairs = difference.pairs();
        let shape: Vec<_> =
            pairs.iter().map(|pair| (pair.second.is_some(), pair.is_same)).collect();
        assert_eq!(shape, [(true, true), (false, false), (true, true)]);
    }
}

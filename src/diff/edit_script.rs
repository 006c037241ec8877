//! The shortest edit script between two lists of lines: which to keep, remove and insert.
//! The `similar` crate finds it, with Myers's algorithm.

use std::time::{Duration, Instant};

use similar::{Algorithm, DiffOp, DiffTag};

/// After this long, the search for the shortest script settles for a longer one.
const PATIENCE: Duration = Duration::from_millis(500);

/// A line on one side of a difference.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Line {
    /// The line, without its line end.
    pub text: String,
    /// For a quadruple, the line of the source that it came from, if that is known.
    pub source_line: Option<u32>,
}

/// The steps that turn `first` into `second`. Only the lines' texts are compared.
pub(super) fn edit_script(first: &[Line], second: &[Line]) -> Vec<DiffOp> {
    let deadline = Some(Instant::now() + PATIENCE);
    similar::capture_diff_slices_deadline(Algorithm::Myers, &texts(first), &texts(second), deadline)
}

fn texts(lines: &[Line]) -> Vec<&str> {
    lines.iter().map(|line| line.text.as_str()).collect()
}

/// How many lines a script removes or inserts.
pub(super) fn edit_distance(script: &[DiffOp]) -> usize {
    let changes = script.iter().filter(|step| step.tag() != DiffTag::Equal);
    changes.map(|change| change.old_range().len() + change.new_range().len()).sum()
}

//! Keeps track of the repairs that are only guesses, so that no error is reported which a wrong guess
//! may have caused.

use super::slip::Slip;
use crate::ByteSpan;
use crate::explain::lines::{line_end, lines_of};

#[derive(Default)]
pub(super) struct Doubts {
    /// The lines that a guess has touched.
    pub(super) lines: Vec<ByteSpan>,
    /// If the last slip's repair was a guess, the end of its line.
    last_guess: Option<usize>,
    /// Whether a guess may have left some block without its opening or its end.
    is_nesting_unsure: bool,
}

impl Doubts {
    /// `place` is where the slip is reported. One that `is_specific` has an explanation of its own.
    pub(super) fn may_have_caused(&self, slip: &Slip, place: usize, is_specific: bool) -> bool {
        if slip.is_about_nesting && self.is_nesting_unsure {
            return true;
        }
        let Some(guessed_line_end) = self.last_guess else { return false };
        place <= guessed_line_end || slip.is_right_after_another && !is_specific
    }

    pub(super) fn note(&mut self, source: &str, slip: &Slip, place: usize, is_sure: bool) {
        if is_sure {
            self.last_guess = self.last_guess.filter(|&end| place <= end);
            return;
        }
        self.last_guess = Some(line_end(source, place));
        self.lines.push(slip.lines);
        self.is_nesting_unsure |= slip.is_about_nesting;
        for edit in slip.edits() {
            let removed = &source[edit.span.range()];
            self.is_nesting_unsure |=
                removed.contains(['{', '}', '\n']) || edit.text.contains(['{', '}']);
            let end = edit.span.start() + removed.trim_end_matches('\n').len();
            self.lines.push(lines_of(source, ByteSpan::new(edit.span.start(), end)));
        }
    }
}

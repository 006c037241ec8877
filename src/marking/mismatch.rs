//! The ways in which a program can miss its expectation, and the comparisons that find them.

use polyc_ir::{Verified, text};
use polyc_messages::message;
use polyc_vm::World;

use crate::diff::{Difference, Listing};
use crate::{Argument, Code, Message, Report, Source};

/// An output can have millions of lines, so a difference covers only this many.
const COMPARED_LINES: usize = 2_000;
/// When the start of an output is left out, this many lines stay before the first that differs.
const CONTEXT_LINES: usize = 3;

/// What a program got wrong.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Mismatch {
    /// It did not stop with the error that was expected, or it stopped with one and none was.
    Error {
        /// The error that it should have stopped with.
        expected: Option<Code>,
        /// The errors that it did stop with, at compile time or at run time.
        reports: Vec<Report>,
    },
    /// It printed something else.
    Output(OutputDifference),
    /// Doggy's world does not end as the goal shows.
    World(Box<WorldDifference>),
    /// Its quadruples are not those of the snapshot, which is the first side of the difference.
    Quadruples(Difference),
}

/// How an output differs from the expected one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct OutputDifference {
    /// The expected lines against the actual ones. Of a long output, it has only a stretch that
    /// includes the first line that differs.
    pub difference: Difference,
    /// How many equal lines come before that stretch.
    pub lines_skipped: usize,
    /// Whether the words are the same, and only spaces or line breaks differ.
    pub is_only_spacing: bool,
}

/// Two worlds that should have been the same.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct WorldDifference {
    /// How the world should have ended.
    pub goal: World,
    /// How it did end.
    pub actual: World,
}

impl Mismatch {
    /// What went wrong, in one line to put after the program's name.
    pub fn summary(&self) -> Message {
        match self {
            Self::Error { expected, reports } => error_summary(*expected, first_code(reports)),
            Self::Output(_) => message!("marking-output-differs"),
            Self::World(_) => message!("marking-world-differs"),
            Self::Quadruples(_) => message!("marking-quadruples-differ"),
        }
    }
}

pub(super) fn first_code(reports: &[Report]) -> Option<Code> {
    reports.first().map(|report| report.diagnostic().code)
}

fn error_summary(expected: Option<Code>, actual: Option<Code>) -> Message {
    let name = |code: Option<Code>| Argument::code(code.map_or("", Code::name));
    if expected.is_none() {
        message!("marking-unexpected-error", actual = name(actual))
    } else if actual.is_none() {
        message!("marking-no-error", expected = name(expected))
    } else {
        message!("marking-other-error", expected = name(expected), actual = name(actual))
    }
}

impl OutputDifference {
    /// Editors disagree on line ends, and on whether the last line has one, so neither counts.
    pub(super) fn between(expected: &str, actual: &str) -> Option<Self> {
        // A `Source` makes every line end a `\n`.
        let expected = Source::new("", expected);
        let actual = Source::new("", actual);
        let expected = expected.text();
        let actual = actual.text();
        if expected.lines().eq(actual.lines()) {
            return None;
        }
        let pairs = expected.lines().zip(actual.lines());
        let equal_lines = pairs.take_while(|(one, other)| one == other).count();
        let is_far_down = equal_lines >= COMPARED_LINES / 2;
        let lines_skipped = if is_far_down { equal_lines - CONTEXT_LINES } else { 0 };
        let difference = Difference::of_lines(
            expected.lines().skip(lines_skipped).take(COMPARED_LINES),
            actual.lines().skip(lines_skipped).take(COMPARED_LINES),
        );
        let is_only_spacing = expected.split_whitespace().eq(actual.split_whitespace());
        Some(Self { difference, lines_skipped, is_only_spacing })
    }
}

impl WorldDifference {
    /// The drawing of the goal against that of the actual world.
    pub fn drawings(&self) -> Difference {
        Difference::of_lines(self.goal.to_string().lines(), self.actual.to_string().lines())
    }
}

/// A goal can only ask for what a drawing shows.
pub(super) fn are_drawn_alike(goal: &World, actual: &World) -> bool {
    goal.to_string() == actual.to_string()
}

pub(super) fn are_canonically_equal(first: &Verified, second: &Verified) -> bool {
    text::print(&first.canonical()) == text::print(&second.canonical())
}

pub(super) fn quadruples_difference(snapshot: &Verified, actual: &Verified) -> Difference {
    Difference::of_listings(&Listing::of_program(snapshot), &Listing::of_program(actual))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn line_ends_do_not_count_but_spaces_and_blank_lines_do() {
        assert!(OutputDifference::between("1\r\n2", "1\n2\n").is_none());
        for actual in ["1 \n2\n", "1\n2\n\n", "1 2"] {
            assert!(OutputDifference::between("1\n2\n", actual).unwrap().is_only_spacing);
        }
        assert!(!OutputDifference::between("1\n2\n", "12").unwrap().is_only_spacing);
    }

    #[test]
    fn a_difference_far_down_a_long_output_is_found() {
        let expected: String = (0..5_000).map(|number| format!("{number}\n")).collect();
        let actual = expected.replace("\n4000\n", "\nwrong\n");
        let found = OutputDifference::between(&expected, &actual).unwrap();
        assert_eq!(found.lines_skipped, 4_000 - CONTEXT_LINES);
        let changed = found.difference.pairs()[CONTEXT_LINES];
        assert_eq!(changed.first.unwrap().text, "4000");
        assert_eq!(changed.second.unwrap().text, "wrong");
    }
}

//! What the unit tests of this crate share.

use crate::{Pass, Verified, text};

/// Reads a program in the text form, without its first line.
#[track_caller]
pub(crate) fn program(text: &str) -> Verified {
    text::parse(&format!("qir 1\n{text}")).expect("the test's program is valid").program
}

/// Runs one pass. The layout of the two texts, and their names for labels and temporaries, are free.
#[track_caller]
pub(crate) fn assert_rewrites(pass: Pass, before: &str, after: &str) {
    let found = text::print(&program(before).after_passes(&[pass]));
    let wanted = text::print(&program(after));
    assert!(found == wanted, "the pass gave:\n{found}\ninstead of:\n{wanted}");
}

#[track_caller]
pub(crate) fn assert_keeps(pass: Pass, text: &str) {
    assert_rewrites(pass, text, text);
}

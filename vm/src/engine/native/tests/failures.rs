//! What happens when polyc itself fails in or around machine code.

use std::cell::Cell;
use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};

use polyc_ir::{Verified, text};

use crate::run::run_noting_failure;
use crate::{Engine, Host, Options};

thread_local! {
    /// How many more units this thread may compile before the code generator panics.
    static UNITS_LEFT: Cell<usize> = const { Cell::new(usize::MAX) };
}

pub(crate) fn fail_if_asked() {
    assert!(UNITS_LEFT.get() > 0, "a test has asked for this failure");
    UNITS_LEFT.set(UNITS_LEFT.get() - 1);
}

/// Prints 3, 2, 1 and 0. The function is too long to inline, so it is compiled from within main's
/// machine code.
fn countdown() -> Verified {
    let padding = "ADD n, 0 -> n\n".repeat(300);
    let source = format!(
        "qir 1\nfunction f(n:int)\nPRINTLN n\n{padding}GT n, 0 -> %1:bool\nGOTOF %1 -> end
         SUB n, 1 -> n\nERA f\nPARAM n\nGOSUB f\nend:\nENDFUNC
         main\nERA f\nPARAM 3\nGOSUB f\nENDFUNC"
    );
    text::parse(&source).unwrap().program
}

fn eager() -> Options {
    Options { engine: Engine::Native, ..Options::default() }
}

#[test]
fn code_that_cannot_be_generated_is_interpreted() {
    for (units, fails) in [(0, true), (1, true), (2, false)] {
        UNITS_LEFT.set(units);
        let mut input = io::empty();
        let mut output = Vec::new();
        let host = Host::new(&mut input, &mut output);
        let (outcome, failure) = run_noting_failure(&countdown(), host, &eager());
        assert_eq!((outcome.error, output), (None, b"3\n2\n1\n0\n".to_vec()));
        assert_eq!(failure.is_some(), fails);
    }
}

#[test]
#[cfg(debug_assertions)]
#[should_panic(expected = "the native engine has failed")]
fn but_a_test_does_not_pass_over_it() {
    UNITS_LEFT.set(1);
    crate::run(&countdown(), Host::new(&mut io::empty(), &mut io::sink()), &eager());
}

struct PanickingOutput;

impl Write for PanickingOutput {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        assert!(bytes != b"1\n", "three calls deep");
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_panic_below_machine_code_reaches_the_caller() {
    let mut input = io::empty();
    let mut output = PanickingOutput;
    let mut host = Host::new(&mut input, &mut output);
    host.flush_lines = true;
    let panic = catch_unwind(AssertUnwindSafe(|| crate::run(&countdown(), host, &eager())));
    assert_eq!(panic.unwrap_err().downcast_ref(), Some(&"three calls deep"));
}

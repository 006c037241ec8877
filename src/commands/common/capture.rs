//! Runs a program on a given input, and keeps its output.

use polyc::Compiled;
use polyc::vm::{self, Host, Observer, Options, Outcome, World};

/// What a program starts with.
#[derive(Clone, Default)]
pub(crate) struct Start {
    pub(crate) input: String,
    pub(crate) world: World,
}

pub(crate) fn capture(
    compiled: &Compiled,
    start: &Start,
    options: &Options,
    observer: Option<&mut dyn Observer>,
) -> (String, Outcome) {
    #[cfg(debug_assertions)]
    fail_if_asked(compiled);
    let (mut input, mut output) = (start.input.as_bytes(), Vec::new());
    let mut host = Host::new(&mut input, &mut output);
    host.world = start.world.clone();
    host.observer = observer.map(|observer| observer as _);
    let outcome = vm::run(compiled.program(), host, options);
    (String::from_utf8(output).unwrap_or_default(), outcome)
}

/// No known program makes polyc panic, so the tests of what happens then have to ask for it.
#[cfg(debug_assertions)]
fn fail_if_asked(compiled: &Compiled) {
    if let Ok(word) = std::env::var("POLYC_TEST_PANIC_ON") {
        assert!(!compiled.source().text().contains(&word), "a test has asked for this");
    }
}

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
    let (mut input, mut output) = (start.input.as_bytes(), Vec::new());
    let mut host = Host::new(&mut input, &mut output);
    host.world = start.world.clone();
    host.observer = observer.map(|observer| observer as _);
    let outcome = vm::run(compiled.program(), host, options);
    (String::from_utf8(output).unwrap_or_default(), outcome)
}

//! What running and stepping have in common: compile the program, run it, and say how it ended.

use polyc::Compiled;
use polyc::vm::{ErrorKind, RuntimeError, Trap};

use crate::server::playground::Playground;
use crate::server::scheduler::Attempt;
use crate::server::wire::{IfCompiles, Message, Program, messages};

/// Compiles a program and hands it to `run`, which gives a result and the error that ended the run.
pub(super) fn compile_and_run<T: Clone>(
    playground: &Playground,
    program: &Program,
    run: impl FnOnce(&Compiled) -> (T, Option<RuntimeError>),
) -> Attempt<IfCompiles<T>> {
    let compiled = match playground.compile(program) {
        Ok(compiled) => compiled,
        Err(failure) => return Attempt::Finished(IfCompiles::no(&failure)),
    };
    let contained = polyc::contain(compiled.source().name(), || {
        let (result, error) = run(&compiled);
        with_messages(&compiled, result, error)
    });
    contained.unwrap_or_else(|fault| Attempt::Finished(IfCompiles::no(&fault.into())))
}

fn with_messages<T: Clone>(
    compiled: &Compiled,
    result: T,
    error: Option<RuntimeError>,
) -> Attempt<IfCompiles<T>> {
    let warnings = messages(compiled.warnings());
    // Being stopped is no fault of the program's.
    let Some(error) = error.filter(|error| error.kind != ErrorKind::Cancelled) else {
        return Attempt::Finished(IfCompiles::yes(result, warnings));
    };
    let mut warnings_and_error = warnings.clone();
    warnings_and_error.push(Message::of(&compiled.report(&error)));
    if error.trap() == Some(Trap::TimeLimit) {
        return Attempt::OutOfTime {
            if_too_slow: IfCompiles::yes(result.clone(), warnings_and_error),
            if_stopped: IfCompiles::yes(result, warnings),
        };
    }
    Attempt::Finished(IfCompiles::yes(result, warnings_and_error))
}

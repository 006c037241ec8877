//! Machine code must do just what the interpreter does. Each generator here aims at what some passes
//! assume, so that a wrong assumption shows as another output, error or count of steps.

pub(super) mod failures;
pub(super) mod jumps;
mod loops;
mod services;
mod stencils;
mod tables;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use polyc_ir::{Verified, text};

use crate::{Engine, Host, Limits, Options, RuntimeError};

/// Calls `check` on `usual` random programs at both levels, or on as many as `POLYC_RANDOM_PROGRAMS` asks for.
pub(super) fn for_random_programs(
    usual: u64,
    generate: fn(u64) -> String,
    mut check: impl FnMut(&Verified),
) {
    let count =
        std::env::var("POLYC_RANDOM_PROGRAMS").map_or(usual, |count| count.parse().unwrap());
    for seed in 0..count {
        let source = generate(seed);
        let program =
            text::parse(&source).unwrap_or_else(|error| panic!("{error:?} in\n{source}")).program;
        let checked = catch_unwind(AssertUnwindSafe(|| {
            check(&program);
            check(&program.clone().optimised());
        }));
        assert!(checked.is_ok(), "seed {seed}:\n{}", text::print(&program));
    }
}

fn outcome(
    program: &Verified,
    engine: Engine,
    limits: &Limits,
) -> (String, Option<RuntimeError>, Option<u64>) {
    let mut input = std::io::empty();
    let mut output = Vec::new();
    let options = Options { limits: limits.clone(), engine, seed: 0 };
    let outcome = crate::run(program, Host::new(&mut input, &mut output), &options);
    (String::from_utf8(output).unwrap(), outcome.error, outcome.steps)
}

/// Compares the engines under a limit on steps, and says whether the program came to its end. If it did
/// not run out of steps, they are compared under a limit on time too, where steps are counted otherwise.
fn compare_engines(program: &Verified, limits: Limits) -> bool {
    let expected = outcome(program, Engine::Interpreter, &limits);
    assert_eq!(outcome(program, Engine::Native, &limits), expected);
    if expected.2 < limits.steps {
        let timed = Limits { steps: None, time: Some(Duration::from_secs(600)), ..limits };
        assert_eq!(outcome(program, Engine::Native, &timed), expected);
    }
    expected.1.is_none()
}

fn at_most(steps: u64) -> Limits {
    Limits { steps: Some(steps), ..Limits::default() }
}

#[test]
fn random_programs_with_wild_jumps() {
    for_random_programs(60, jumps::program, |program| _ = compare_engines(program, at_most(300)));
}

#[test]
fn random_programs_with_loops_over_arrays() {
    let mut finished = 0;
    for_random_programs(100, loops::program, |program| {
        finished += u32::from(compare_engines(program, at_most(150)))
    });
    assert!(finished > 30, "only {finished} runs came to their end");
}

#[test]
fn random_programs_that_fill_a_table() {
    for_random_programs(300, tables::program, |program| _ = compare_engines(program, at_most(100)));
}

#[test]
fn random_programs_with_stencils() {
    for_random_programs(100, stencils::program, |program| {
        _ = compare_engines(program, at_most(100))
    });
}

#[test]
fn random_programs_with_strings() {
    let limits = Limits { memory: 1_200, ..at_most(500) };
    for_random_programs(40, services::strings, |program| {
        _ = compare_engines(program, limits.clone())
    });
}

#[test]
fn random_programs_with_small_matrices() {
    for_random_programs(40, services::matrices, |program| {
        _ = compare_engines(program, at_most(500))
    });
}

#[test]
fn built_ins_on_awkward_numbers() {
    for call in services::awkward_calls() {
        compare_engines(&text::parse(&call).unwrap().program, at_most(0));
    }
}

//! Holds a program to an expectation. Nothing here touches a file.

use polyc_vm::{Options, World};

use super::expectation::{Case, Expectation};
use super::mismatch::{
    Mismatch, OutputDifference, WorldDifference, are_canonically_equal, are_drawn_alike,
    first_code, quadruples_difference,
};
use super::verdict::{Trial, Verdict};
use crate::{Code, Compiled, Failure, Report, Start};

/// What a program did. One that does not compile has done nothing but fail.
pub(super) struct Behaviour {
    pub(super) output: String,
    pub(super) errors: Vec<Report>,
    pub(super) world: World,
}

impl Behaviour {
    pub(super) fn of(
        program: &Result<Compiled, Failure>,
        start: &Start,
        options: &Options,
    ) -> Self {
        match program {
            Ok(compiled) => {
                let run = compiled.run(start, options);
                let errors = run.outcome.error.iter().map(|error| compiled.report(error)).collect();
                Self { output: run.output, errors, world: run.outcome.world }
            }
            Err(failure) => {
                let mut errors = failure.reports().to_vec();
                errors.retain(|report| report.diagnostic().is_error());
                Self { output: String::new(), errors, world: start.world.clone() }
            }
        }
    }

    pub(super) fn code(&self) -> Option<Code> {
        first_code(&self.errors)
    }
}

/// Holds a program to each of the cases. It takes the result of compiling, because a case may
/// expect a compile error. Without limits in `options`, an endless loop never ends.
pub fn mark(program: &Result<Compiled, Failure>, cases: &[Case], options: &Options) -> Vec<Trial> {
    let mut trials = Vec::new();
    for case in cases {
        trials.push(Trial::run(Some(&case.name), || judge(program, &case.expectation, options)));
    }
    trials
}

/// Looks at the quadruples, the error, the world and the output, and stops at the first mismatch.
pub(super) fn judge(
    program: &Result<Compiled, Failure>,
    expectation: &Expectation,
    options: &Options,
) -> Verdict {
    if let Ok(compiled) = program
        && let Some(snapshot) = &expectation.quadruples
    {
        if !are_canonically_equal(snapshot.program(), compiled.program()) {
            let difference = quadruples_difference(snapshot.program(), compiled.program());
            return Verdict::Failed(Mismatch::Quadruples(difference));
        }
        if !expectation.needs_a_run() {
            return Verdict::Passed;
        }
    }
    let behaviour = Behaviour::of(program, &expectation.start, options);
    if behaviour.code() != expectation.error {
        let expected = expectation.error;
        return Verdict::Failed(Mismatch::Error { expected, reports: behaviour.errors });
    }
    if let Some(goal) = &expectation.goal
        && !are_drawn_alike(goal, &behaviour.world)
    {
        let worlds = WorldDifference { goal: goal.clone(), actual: behaviour.world };
        return Verdict::Failed(Mismatch::World(Box::new(worlds)));
    }
    if let Some(expected) = &expectation.output
        && let Some(difference) = OutputDifference::between(expected, &behaviour.output)
    {
        return Verdict::Failed(Mismatch::Output(difference));
    }
    Verdict::Passed
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use super::*;
    use crate::marking::Part;
    use crate::{Compiler, Source};

    fn verdict(program: &str, parts: &[(Part, &str)]) -> Verdict {
        let texts = parts.iter().map(|&(part, text)| (part, Source::new("case", text))).collect();
        let expectation = Expectation::parse(Path::new("case"), &texts).unwrap();
        let program = Compiler::new().compile(&Source::new("a.ap", program), None);
        judge(&program, &expectation, &Options::default())
    }

    #[test]
    fn an_error_may_be_expected_at_compile_time_or_at_run_time() {
        assert!(matches!(verdict("main", &[(Part::Error, "syntax")]), Verdict::Passed));
        let parts = [(Part::Input, "x"), (Part::Error, "bad-input")];
        assert!(matches!(verdict("int n; main: read(n);", &parts), Verdict::Passed));
    }

    #[test]
    fn the_right_output_does_not_excuse_an_error() {
        let found = verdict("int n; main: print(1); read(n);", &[(Part::Output, "1")]);
        let Verdict::Failed(Mismatch::Error { expected: None, reports }) = found else {
            panic!("{found:?}")
        };
        assert_eq!(first_code(&reports), Some(Code::EndOfInput));
    }

    #[test]
    fn a_missed_goal_keeps_both_worlds() {
        let unmoved = World::default().to_string();
        let found = verdict("main: move();", &[(Part::Goal, &unmoved)]);
        let Verdict::Failed(Mismatch::World(worlds)) = found else { panic!("{found:?}") };
        assert_eq!(worlds.goal.to_string(), unmoved);
        assert!(!worlds.drawings().is_empty());
    }
}

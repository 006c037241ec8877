//! Holds a program to an expectation.

use std::path::Path;
use std::sync::Arc;

use polyc::ir::{Verified, text};
use polyc::vm::{Options, World};
use polyc::{Code, Compiled, Compiler, Failure, Report, Source};

use super::cases::Case;
use super::expectation::Expectation;
use super::parts::{Part, TestFiles};
use super::walk::Reason;
use super::{Trial, Verdict};
use crate::shell::Context;
use crate::shell::difference::unified;
use crate::shell::files::extension;
use polyc::diff::{Difference, Listing};
use polyc::{Run, Start};

/// How many lines of each change a failure shows.
const SHOWN_LINES: usize = 10;
/// How many lines, from the first difference on, are compared to draw it.
const COMPARED_LINES: usize = 2_000;

pub(super) struct Judge<'a> {
    context: &'a Context,
    /// When marking, the one compiler for all. A submission must not bring rules of its own.
    marker: Option<Arc<Compiler>>,
    options: Options,
}

/// What a program did.
pub(super) struct Behaviour {
    pub(super) output: String,
    pub(super) errors: Vec<Report>,
    pub(super) world: World,
}

impl Behaviour {
    pub(super) fn code(&self) -> Option<Code> {
        self.errors.first().map(|error| error.diagnostic().code)
    }

    /// The verdict on a program that should not have failed as it did.
    pub(super) fn unexpected_error(&self, wanted: Option<Code>) -> Verdict {
        let summary = match (self.code(), wanted) {
            (Some(code), Some(wanted)) => {
                format!("expected the error `{}`, but got `{}`", wanted.name(), code.name())
            }
            (None, Some(wanted)) => {
                format!("expected the error `{}`, but there was none", wanted.name())
            }
            (code, None) => format!("stopped with the error `{}`", code.map_or("", Code::name)),
        };
        Verdict::Failed(
            summary,
            self.errors.iter().take(3).map(|error| error.render(true)).collect(),
        )
    }
}

pub(super) fn broken(failure: impl Into<Failure>) -> Verdict {
    Verdict::Broken("a file of this test cannot be used".into(), failure.into().render(true))
}

impl<'a> Judge<'a> {
    pub(super) fn new(
        context: &'a Context,
        expect: Option<&Path>,
        options: Options,
    ) -> Result<Self, Failure> {
        let marker = expect.map(|_| context.compiler_without_search()).transpose()?;
        if let (Some(name), Some(compiler)) = (&context.dialect, &marker) {
            compiler.dialect_named(name)?;
        }
        Ok(Self { context, marker, options })
    }

    pub(super) fn is_marking(&self) -> bool {
        self.marker.is_some()
    }

    pub(super) fn has_forced_dialect(&self) -> bool {
        self.context.dialect.is_some()
    }

    fn compiler_for(&self, path: &Path) -> Result<Arc<Compiler>, Failure> {
        self.marker.clone().map_or_else(|| self.context.compiler_for(path), Ok)
    }

    /// Under a faulty configuration, a file with an expected output counts, so that the fault is seen.
    pub(super) fn knows_extension(&self, path: &Path, extension: &str) -> bool {
        match self.compiler_for(path) {
            Ok(compiler) => compiler.registry().for_extension(extension).is_some(),
            Err(_) => {
                ["out", "err"].iter().any(|expected| path.with_added_extension(expected).exists())
            }
        }
    }

    /// The extension of a language that this file's may be a slip for.
    pub(super) fn similar_extension(&self, path: &Path) -> Option<String> {
        let compiler = self.compiler_for(path).ok()?;
        let known = compiler.registry().dialects().iter().flat_map(|dialect| dialect.extensions());
        polyc_dialects::closest(&extension(path), known.map(String::as_str)).map(str::to_owned)
    }

    /// The outer error is a fault of the test, and the inner one a fault of the program.
    pub(super) fn compile(&self, path: &Path) -> Result<Result<Compiled, Failure>, Failure> {
        let compiler = self.compiler_for(path)?;
        self.context.dialect.iter().try_for_each(|name| compiler.dialect_named(name).map(drop))?;
        Ok(Source::read(path)
            .map_err(Failure::from)
            .and_then(|source| compiler.compile(&source, self.context.dialect.as_deref())))
    }

    pub(super) fn run(&self, compiled: &Result<Compiled, Failure>, start: &Start) -> Behaviour {
        match compiled {
            Ok(compiled) => {
                let Run { output, outcome, .. } = compiled.run(start, &self.options);
                Behaviour {
                    output,
                    errors: outcome.error.iter().map(|error| compiled.report(error)).collect(),
                    world: outcome.world,
                }
            }
            Err(failure) => {
                let errors =
                    failure.reports().iter().filter(|report| report.diagnostic().is_error());
                Behaviour {
                    output: String::new(),
                    errors: errors.cloned().collect(),
                    world: start.world.clone(),
                }
            }
        }
    }

    pub(super) fn test(&self, files: &TestFiles) -> Verdict {
        match Expectation::read(files) {
            Ok(expectation) if expectation.needs_a_run() || expectation.quadruples.is_some() => {
                self.compile(&files.stem)
                    .map_or_else(broken, |compiled| self.hold(&compiled, &expectation))
            }
            Ok(_) if files.has(Part::World) => Verdict::Skipped(Reason::NoGoal),
            Ok(_) => Verdict::Skipped(Reason::NoExpectation),
            Err(failure) => broken(failure),
        }
    }

    pub(super) fn mark(&self, path: &Path, cases: &[Case]) -> Vec<Trial> {
        let compiled = polyc::contain(&path.to_string_lossy(), || self.compile(path).flatten())
            .unwrap_or_else(|report| Err(report.into()));
        let trial =
            |case: &Case| Trial::run(&case.name, || self.hold(&compiled, &case.expectation));
        cases.iter().map(trial).collect()
    }

    pub(super) fn hold(
        &self,
        compiled: &Result<Compiled, Failure>,
        expectation: &Expectation,
    ) -> Verdict {
        if let (Ok(compiled), Some(snapshot)) = (compiled, &expectation.quadruples) {
            match compare_quadruples(snapshot.program(), compiled.program()) {
                Some(details) => {
                    return Verdict::Failed(
                        "the quadruples differ from the snapshot".into(),
                        details,
                    );
                }
                None if !expectation.needs_a_run() => return Verdict::Passed,
                None => {}
            }
        }
        let behaviour = self.run(compiled, &expectation.start);
        if behaviour.code() != expectation.error {
            return behaviour.unexpected_error(expectation.error);
        }
        if let Some(details) =
            expectation.goal.as_ref().and_then(|goal| compare_worlds(goal, &behaviour.world))
        {
            return Verdict::Failed("Doggy's world does not end as the goal shows".into(), details);
        }
        match expectation
            .output
            .as_ref()
            .and_then(|expected| compare_output(expected, &behaviour.output))
        {
            Some(details) => Verdict::Failed("the output differs".into(), details),
            None => Verdict::Passed,
        }
    }
}

fn sides() -> [String; 2] {
    ["expected".into(), "actual".into()]
}

pub(super) fn compare_quadruples(expected: &Verified, actual: &Verified) -> Option<String> {
    if text::print(&expected.canonical()) == text::print(&actual.canonical()) {
        return None;
    }
    let difference =
        Difference::of_listings(&Listing::of_program(expected), &Listing::of_program(actual));
    Some(unified(&difference, &sides(), SHOWN_LINES))
}

pub(super) fn compare_worlds(goal: &World, actual: &World) -> Option<String> {
    let difference = Difference::of_lines(goal.to_string().lines(), actual.to_string().lines());
    (!difference.is_empty()).then(|| unified(&difference, &sides(), SHOWN_LINES))
}

/// Editors disagree on line ends, and on whether the last line has one, so neither counts.
pub(super) fn compare_output(expected: &str, actual: &str) -> Option<String> {
    let [expected, actual] = [expected, actual].map(|text| Source::new("", text));
    let [expected, actual] = [&expected, &actual].map(|source| source.text().lines());
    if expected.clone().eq(actual.clone()) {
        return None;
    }
    let same = expected.clone().zip(actual.clone()).take_while(|(one, other)| one == other).count();
    let skipped = if same < COMPARED_LINES / 2 { 0 } else { same - 3 };
    let is_spacing = expected
        .clone()
        .flat_map(str::split_whitespace)
        .eq(actual.clone().flat_map(str::split_whitespace));
    let [expected, actual] =
        [expected, actual].map(|lines| lines.skip(skipped).take(COMPARED_LINES));
    let notes = [
        (skipped > 0).then(|| format!("(counting from line {})\n", skipped + 1)),
        is_spacing.then(|| "(only spaces or line breaks differ)\n".into()),
    ];
    Some(
        unified(&Difference::of_lines(expected, actual), &sides(), SHOWN_LINES)
            + &notes.into_iter().flatten().collect::<String>(),
    )
}

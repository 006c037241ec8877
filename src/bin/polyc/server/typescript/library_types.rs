//! Two replies hold the library's own types, which know nothing of TypeScript. The structs here
//! describe the fields of those replies that the page may read, and stand in for them. The tests
//! read real replies into these structs, and so fail if a description is untrue.
#![expect(dead_code, reason = "a field does its job by being deserialised")]

use std::sync::Arc;

use polyc::vm::Options;
use polyc::{Compiler, Start};
use serde::Deserialize;
use ts_rs::{Config, TS, TypeVisitor};

use crate::server::playground::Playground;
use crate::server::routes::compare;
use crate::server::wire::{self, Program};

/// Gives a reply the TypeScript type of its description.
macro_rules! describe {
    ($reply:ty as $description:ty) => {
        impl TS for $reply {
            type WithoutGenerics = Self;
            type OptionInnerType = Self;

            fn name(config: &Config) -> String {
                <$description>::name(config)
            }

            fn inline(config: &Config) -> String {
                <$description>::inline(config)
            }

            fn visit_generics(visitor: &mut impl TypeVisitor) {
                visitor.visit::<$description>();
            }
        }
    };
}

describe!(wire::Message as Message);
describe!(compare::Comparison as Comparison);

/// An error or a warning.
#[derive(Deserialize, TS)]
struct Message {
    severity: Severity,
    code: String,
    message: String,
    /// The first is the main one.
    labels: Vec<Label>,
    help: Vec<String>,
    /// A repair that has been tried, as edits to apply together.
    #[ts(optional)]
    fix: Option<Vec<Edit>>,
    /// The report as a terminal without colour shows it.
    rendered: String,
}

#[derive(Debug, PartialEq, Deserialize, TS)]
#[serde(rename_all = "lowercase")]
enum Severity {
    Error,
    Warning,
}

/// A text to put in the place of a stretch of the source.
#[derive(Deserialize, TS)]
struct Edit {
    line: u32,
    column: u32,
    length: u32,
    text: String,
}

/// A remark on a stretch of the source.
#[derive(Deserialize, TS)]
struct Label {
    line: u32,
    column: u32,
    length: u32,
    message: String,
}

#[derive(Deserialize, TS)]
struct Comparison {
    verdict: Verdict,
    first_difference: Option<FirstDifference>,
    /// The programs that compile, in groups that have the same quadruples.
    same_canonical_ir: Vec<Vec<String>>,
    programs: Vec<ComparedProgram>,
}

#[derive(Debug, PartialEq, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
enum Verdict {
    Unfinished,
    OutputsDiffer,
    WorldsDiffer,
    AgreeByOtherRoutes,
    Agree,
}

#[derive(Deserialize, TS)]
struct FirstDifference {
    line: usize,
}

#[derive(Deserialize, TS)]
struct ComparedProgram {
    output: String,
    quadruples: usize,
    executed: u64,
    /// If this is false, more quadruples were executed than were counted.
    counted_to_the_end: bool,
    doggy: Option<Doggy>,
    listing: Vec<ComparedLine>,
    messages: Vec<Message>,
}

#[derive(Deserialize, TS)]
struct Doggy {
    /// The world at the end, as a `.world` file draws it.
    world: String,
}

#[derive(Deserialize, TS)]
struct ComparedLine {
    text: String,
    differs: bool,
}

/// Compares two programs as the route does, and reads the JSON as the page does.
fn compared(language: &str, sources: [&str; 2]) -> Comparison {
    let playground = Playground::new(Arc::new(Compiler::new()));
    let programs = sources.map(|source| Program {
        language: language.to_owned(),
        source: source.to_owned(),
        optimise: false,
    });
    let reply =
        compare::Comparison::of(&playground, &programs, &Start::default(), &Options::default());
    serde_json::from_str(&serde_json::to_string(&reply).unwrap()).unwrap()
}

#[test]
fn a_comparison_fits_its_description_whatever_its_verdict() {
    let same = compared("aplus", ["main: print(1);", "main: print(1);"]);
    assert_eq!(same.verdict, Verdict::Agree);
    assert!(!same.programs[0].listing.is_empty());

    let other_output = compared("aplus", ["main: print(1);", "main: print(2);"]);
    assert_eq!(other_output.verdict, Verdict::OutputsDiffer);
    assert!(other_output.first_difference.is_some());

    let other_world = compared("aplus", ["main: move();", "main:"]);
    assert_eq!(other_world.verdict, Verdict::WorldsDiffer);
    assert!(other_world.programs[0].doggy.is_some());

    let there_and_back = "main: move(); turnLeft(); turnLeft(); move(); turnLeft(); turnLeft();";
    assert_eq!(compared("aplus", [there_and_back, "main:"]).verdict, Verdict::AgreeByOtherRoutes);
    assert_eq!(compared("aplus", ["main: ?", "main:"]).verdict, Verdict::Unfinished);
}

#[test]
fn errors_and_warnings_fit_their_description() {
    let may_not_return = "craft { function int f(bool b) { if (b) { return 1 } } }";
    let comparison = compared("codecraft", ["craft { output(nothing) }", may_not_return]);
    let error = &comparison.programs[0].messages[0];
    assert_eq!(error.severity, Severity::Error);
    assert!(!error.labels.is_empty());
    assert_eq!(comparison.programs[1].messages[0].severity, Severity::Warning);
}

#[test]
fn a_fix_fits_its_description() {
    let comparison = compared("aplus", ["main: move()", "main:"]);
    assert_eq!(comparison.programs[0].messages[0].fix.as_ref().unwrap()[0].text, ";");
}

//! Runs one program of a comparison, and measures it.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use polyc_ir::Verified;
use polyc_vm::{ErrorKind, Observer, Options, Trap, View, World};
use serde::{Serialize, Serializer};

use super::kind::Kind;
use crate::{Code, Compiled, Failure, Report, Source, Start, contain};

/// One program's results.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Entry {
    /// The name of its file.
    pub file: String,
    /// The title of its language. It is empty if the program does not compile.
    pub language: String,
    /// What it printed.
    pub output: String,
    /// The error that stopped it, at compile time or at run time. Serialised as the code's name.
    #[serde(serialize_with = "serialise_error")]
    pub error: Option<Code>,
    /// How many of its lines are not blank.
    pub source_lines: usize,
    /// How many characters it has.
    pub source_characters: usize,
    /// How many quadruples it compiles to.
    pub quadruples: usize,
    /// How many of those are of each kind. Every kind is listed.
    pub quadruples_by_kind: BTreeMap<Kind, usize>,
    /// What was counted while it ran.
    #[serde(flatten)]
    pub counts: Counts,
    /// What Doggy did, if the program has any of his actions.
    pub doggy: Option<Doggy>,
    /// The world at the end, with or without actions.
    #[serde(skip)]
    pub world: World,
    /// Its errors, and the warnings that are worth showing before a run.
    #[serde(skip)]
    pub reports: Vec<Report>,
    #[serde(skip)]
    pub(super) source: Source,
    #[serde(skip)]
    pub(super) program: Option<Verified>,
}

/// What is counted while a program runs.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Counts {
    /// How many quadruples ran.
    pub executed: u64,
    /// The most calls that were under way at once.
    pub deepest_call_stack: u32,
    /// Counting makes a program slower. If that cut it short, the two counts are lower bounds.
    pub counted_to_the_end: bool,
}

/// What Doggy did.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Doggy {
    /// The world at the end, as a `.world` file draws it.
    pub world: String,
    /// How many steps he took.
    pub moves: u64,
    /// How many bones he collected.
    pub bones: u64,
}

impl Entry {
    /// Runs and measures a program, given what compiling `source` came to. A fault in polyc while
    /// it runs becomes this program's error.
    pub fn new(
        source: Source,
        compiled: Result<Compiled, Failure>,
        start: &Start,
        options: &Options,
    ) -> Self {
        let compiled = match compiled {
            Ok(compiled) => compiled,
            Err(failure) => return Self::failed(&source, &failure, start),
        };
        match contain(source.name(), || Self::measured(&source, &compiled, start, options)) {
            Ok(entry) => entry,
            Err(fault) => Self::failed(&source, &fault.into(), start),
        }
    }

    /// An entry with only what the text of the program tells.
    fn not_yet_run(source: &Source, start: &Start) -> Self {
        Self {
            file: source.name().to_owned(),
            language: String::new(),
            output: String::new(),
            error: None,
            source_lines: source.text().lines().filter(|line| !line.trim().is_empty()).count(),
            source_characters: source.text().chars().count(),
            quadruples: 0,
            quadruples_by_kind: Kind::ALL.into_iter().map(|kind| (kind, 0)).collect(),
            counts: Counts::default(),
            doggy: None,
            world: start.world.clone(),
            reports: Vec::new(),
            source: source.clone(),
            program: None,
        }
    }

    fn failed(source: &Source, failure: &Failure, start: &Start) -> Self {
        let mut entry = Self::not_yet_run(source, start);
        entry.error = Some(failure.code());
        entry.reports = failure.reports().to_vec();
        entry
    }

    fn measured(source: &Source, compiled: &Compiled, start: &Start, options: &Options) -> Self {
        let mut entry = Self::not_yet_run(source, start);
        entry.language = compiled.language().to_owned();
        entry.reports = compiled.urgent_warnings().cloned().collect();
        entry.program = Some(compiled.program().clone());
        for scope in compiled.program().defined() {
            for kind in Kind::of_each(scope) {
                entry.quadruples += 1;
                *entry.quadruples_by_kind.entry(kind).or_default() += 1;
            }
        }
        entry.run(compiled, start, options);
        if entry.quadruples_by_kind[&Kind::Action] > 0 {
            let walk = entry.world.walk();
            let world = entry.world.to_string();
            entry.doggy = Some(Doggy { world, moves: walk.moves, bones: walk.bones });
        }
        entry
    }

    /// Runs once at full speed, for the output, and once under an observer, for the counts.
    fn run(&mut self, compiled: &Compiled, start: &Start, options: &Options) {
        let run = compiled.run(start, options);
        self.output = run.output;
        self.world = run.outcome.world;
        if let Some(error) = &run.outcome.error {
            let report = compiled.report(error);
            self.error = Some(report.diagnostic().code);
            self.reports.push(report);
            // A slower run would only use up the time again.
            if error.trap() == Some(Trap::TimeLimit) || error.kind == ErrorKind::Cancelled {
                return;
            }
        }
        let counted_run = compiled.run_observed(start, options, &mut self.counts);
        self.counts.counted_to_the_end = counted_run.outcome.error == run.outcome.error;
    }
}

impl Observer for Counts {
    fn before(&mut self, view: &View<'_, '_>) -> ControlFlow<()> {
        self.executed += 1;
        self.deepest_call_stack = self.deepest_call_stack.max(view.depth());
        ControlFlow::Continue(())
    }
}

fn serialise_error<S: Serializer>(error: &Option<Code>, output: S) -> Result<S::Ok, S::Error> {
    error.map(Code::name).serialize(output)
}

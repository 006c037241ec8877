//! What a program is given, and what it is held to.

use std::collections::BTreeMap;
use std::path::Path;

use polyc_dialects::closest;
use polyc_messages::message;
use polyc_vm::World;

use super::goal;
use super::part::Part;
use crate::{Code, Compiled, Diagnostic, Failure, Report, Source, Start, world};

/// What a program is given, and what it is held to. Whatever is `None` is not checked, except
/// that a program must stop with no error unless one is expected.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Expectation {
    /// Its input and its world.
    pub start: Start,
    /// What it must print.
    pub output: Option<String>,
    /// The error that it must stop with, at compile time or at run time.
    pub error: Option<Code>,
    /// How Doggy's world must end.
    pub goal: Option<World>,
    /// The quadruples that it must compile to, in canonical form.
    pub quadruples: Option<Compiled>,
}

/// An expectation that every submission is held to.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Case {
    /// A name such as `3` or `hard/3`.
    pub name: String,
    /// What it asks.
    pub expectation: Expectation,
}

impl Case {
    /// A case with this name.
    pub fn new(name: impl Into<String>, expectation: Expectation) -> Self {
        Self { name: name.into(), expectation }
    }
}

impl Expectation {
    /// Reads the texts of a test. `stem` is their name without its extension, for messages.
    /// A goal that no program can reach is an error.
    pub fn parse(stem: &Path, texts: &BTreeMap<Part, Source>) -> Result<Self, Failure> {
        let mut expectation = Self::default();
        for (part, source) in texts {
            match part {
                Part::Input => expectation.start.input = source.text().to_owned(),
                Part::Output => expectation.output = Some(source.text().to_owned()),
                Part::Error => expectation.error = Some(error_code(source)?),
                Part::World => expectation.start.world = world::parse(source)?,
                Part::Goal => expectation.goal = Some(world::parse(source)?),
                Part::Snapshot => expectation.quadruples = Some(Compiled::from_quadruples(source)?),
            }
        }
        if let Some(goal) = &expectation.goal {
            let world_file = texts.get(&Part::World).map(|source| Path::new(source.name()));
            goal::check_reachable(goal, &expectation.start.world, world_file, stem)
                .map_err(|error| Report::about(texts[&Part::Goal].name(), error))?;
        }
        Ok(expectation)
    }

    /// Whether it asks anything that only running the program can show.
    pub fn needs_a_run(&self) -> bool {
        self.output.is_some() || self.error.is_some() || self.goal.is_some()
    }
}

fn error_code(source: &Source) -> Result<Code, Report> {
    let word = source.text().trim();
    Code::from_name(word).ok_or_else(|| {
        let similar = closest(word, Code::ALL.iter().map(|code| code.name()));
        let error = Diagnostic::error(Code::BadFile, message!("marking-no-error-code"));
        Report::about(source.name(), error.suggest(similar))
    })
}

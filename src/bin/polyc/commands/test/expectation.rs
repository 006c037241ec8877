//! What a program is given, and what it is held to.

use std::fs;

use polyc::vm::World;
use polyc::{Code, Compiled, Diagnostic, Failure, Report, Source};

use super::parts::{Part, TestFiles};
use super::present;
use crate::shell::files::read_data;
use polyc::Start;
use polyc::world;

pub(super) struct Expectation {
    pub(super) start: Start,
    pub(super) output: Option<String>,
    pub(super) error: Option<Code>,
    pub(super) goal: Option<World>,
    pub(super) quadruples: Option<Compiled>,
}

impl Expectation {
    /// Reads whichever of its files there are.
    pub(super) fn read(files: &TestFiles) -> Result<Self, Failure> {
        let quadruples = read_if_there(files, Part::Snapshot)?
            .map(|source| Compiled::from_quadruples(&source))
            .transpose()?;
        let error =
            read_if_there(files, Part::Error)?.map(|source| error_code(&source)).transpose()?;
        let output = expected_output(files)?;
        let goal = world_if_there(files, Part::Goal)?;
        let start = read_start(files)?;
        if let Some(goal) = &goal
            && let Some(obstacle) = start.world.obstacle_to(goal)
        {
            return Err(present::unreachable_goal(obstacle, files, &start.world, goal).into());
        }
        Ok(Self { start, output, error, goal, quadruples })
    }

    pub(super) fn needs_a_run(&self) -> bool {
        self.output.is_some() || self.error.is_some() || self.goal.is_some()
    }
}

pub(super) fn read_start(files: &TestFiles) -> Result<Start, Report> {
    let mut input = String::new();
    if files.has(Part::Input) {
        input = Source::read_input(&files.path(Part::Input))?.text().to_owned();
    }
    let world = world_if_there(files, Part::World)?;
    Ok(Start::new(&input, world.unwrap_or_default()))
}

pub(super) fn read_if_there(files: &TestFiles, part: Part) -> Result<Option<Source>, Report> {
    files.has(part).then(|| read_data(&files.path(part))).transpose()
}

fn world_if_there(files: &TestFiles, part: Part) -> Result<Option<World>, Report> {
    files.has(part).then(|| world::read(&files.path(part))).transpose()
}

/// A program may print what no text file would hold, so plain UTF-8 is taken as it is.
fn expected_output(files: &TestFiles) -> Result<Option<String>, Report> {
    match read_if_there(files, Part::Output) {
        Ok(source) => Ok(source.map(|source| source.text().to_owned())),
        Err(report) => fs::read_to_string(files.path(Part::Output)).map(Some).map_err(|_| report),
    }
}

fn error_code(source: &Source) -> Result<Code, Report> {
    let word = source.text().trim();
    Code::from_name(word).ok_or_else(|| {
        let similar = polyc_dialects::closest(word, Code::ALL.iter().map(|code| code.name()));
        let error = Diagnostic::error(
            Code::BadFile,
            "this file should hold one error code, such as `overflow`",
        );
        Report::about(source.name(), error.suggest(similar))
    })
}

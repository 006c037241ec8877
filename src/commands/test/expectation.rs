//! What a program is given, and what it is held to.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use polyc::vm::World;
use polyc::{Code, Compiled, Diagnostic, Failure, Report, Source};

use crate::commands::common::capture::Start;
use crate::commands::common::files::{beside, read_data, usage_error};
use crate::commands::common::world;

#[derive(Default)]
pub(super) struct Expectation {
    /// The path that the files' extensions are added to.
    pub(super) stem: PathBuf,
    pub(super) start: Start,
    pub(super) output: Option<String>,
    pub(super) error: Option<Code>,
    pub(super) goal: Option<World>,
    pub(super) quadruples: Option<Compiled>,
}

impl Expectation {
    /// Reads `stem.in` and `stem.world`, and leaves the rest empty.
    pub(super) fn start_only(stem: &Path) -> Result<Self, Failure> {
        let input =
            read_if_there(stem, "in")?.map(|input| input.text().to_owned()).unwrap_or_default();
        Ok(Self {
            stem: stem.to_owned(),
            start: Start { input, world: world_if_there(stem, "world")?.unwrap_or_default() },
            ..Self::default()
        })
    }

    /// Reads whichever of `stem.in`, `stem.out` and the others there are.
    pub(super) fn read(stem: &Path) -> Result<Self, Failure> {
        let quadruples = read_if_there(stem, "qir")?
            .map(|source| Compiled::from_quadruples(&source))
            .transpose()?;
        let error = read_if_there(stem, "err")?.map(|source| error_code(&source)).transpose()?;
        Ok(Self {
            output: expected_output(stem)?,
            error,
            goal: world_if_there(stem, "goal")?,
            quadruples,
            ..Self::start_only(stem)?
        })
    }

    pub(super) fn name(&self) -> String {
        self.stem.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    pub(super) fn needs_a_run(&self) -> bool {
        self.output.is_some() || self.error.is_some() || self.goal.is_some()
    }
}

pub(super) fn read_if_there(stem: &Path, extension: &str) -> Result<Option<Source>, Report> {
    Some(beside(stem, extension))
        .filter(|path| path.exists())
        .map(|path| read_data(&path))
        .transpose()
}

fn world_if_there(stem: &Path, extension: &str) -> Result<Option<World>, Report> {
    Some(beside(stem, extension))
        .filter(|path| path.exists())
        .map(|path| world::read(&path))
        .transpose()
}

/// A program may print what no text file would hold, so plain UTF-8 is taken as it is.
fn expected_output(stem: &Path) -> Result<Option<String>, Report> {
    let as_is = |report| fs::read_to_string(beside(stem, "out")).map(Some).map_err(|_| report);
    read_if_there(stem, "out")
        .map(|source| source.map(|source| source.text().to_owned()))
        .or_else(as_is)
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

/// The cases in a folder for `--expect`.
pub(super) fn cases_in(folder: &Path) -> Result<Vec<Expectation>, Failure> {
    let fault =
        |path: &Path, message: String| Failure::from(usage_error(&path.to_string_lossy(), message));
    let entries = folder
        .read_dir()
        .map_err(|error| fault(folder, format!("cannot read this folder: {}", error.kind())))?;
    let is_part = |path: &PathBuf| {
        let is_hidden =
            path.file_name().is_some_and(|name| name.to_string_lossy().starts_with('.'));
        !is_hidden
            && path.extension().is_some_and(|extension| {
                ["in", "out", "err", "world", "goal"].iter().any(|part| extension == *part)
            })
    };
    let stems: BTreeSet<PathBuf> = entries
        .flatten()
        .map(|entry| entry.path())
        .filter(is_part)
        .map(|path| path.with_extension(""))
        .collect();
    let cases = stems.iter().map(|stem| Expectation::read(stem)).collect::<Result<Vec<_>, _>>()?;
    match cases.iter().find(|case| !case.needs_a_run()) {
        Some(case) => Err(fault(
            &beside(&case.stem, "out"),
            "this case has a start, but no expected result".into(),
        )),
        None if cases.is_empty() => Err(fault(
            folder,
            "this folder has no NAME.out or NAME.goal file to mark against".into(),
        )),
        None => Ok(cases),
    }
}

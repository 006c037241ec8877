//! Puts into words what was passed over, and what is wrong with a test's own files.

use std::path::{Path, PathBuf};

use polyc::vm::{Obstacle, Position, World};
use polyc::{Code, Diagnostic, Report};
use polyc_dialects::quote;

use super::parts::{Part, TestFiles};
use super::walk::Reason;

fn file_name(path: &Path) -> String {
    quote(&path.file_name().unwrap_or_default().to_string_lossy())
}

pub(super) fn reason(reason: &Reason) -> String {
    match reason {
        Reason::Hidden => "hidden".into(),
        Reason::EmptyFolder => "an empty folder".into(),
        Reason::NotAFile => "a link that is not followed, or no ordinary file".into(),
        Reason::Archive => "an archive; unpack it into a new folder".into(),
        Reason::UnknownExtension(None) => "its name does not end as a program's does".into(),
        Reason::UnknownExtension(Some(similar)) => {
            format!("no language has this extension; did you mean `.{similar}`?")
        }
        Reason::NotACase => "a case's files end in .in, .out, .err, .world or .goal".into(),
        Reason::Twin(used) => format!("{} is used instead", file_name(used)),
        Reason::NoProgram => "it belongs to no program that was found".into(),
        Reason::NoExpectation => "no expected result beside it".into(),
        Reason::NoGoal => "it has a .world, but no .goal".into(),
    }
}

/// Names up to `most` of the paths.
pub(super) fn ignored(paths: &[PathBuf], most: usize) -> String {
    let mut names: Vec<String> =
        paths.iter().take(most).map(|path| path.to_string_lossy().into_owned()).collect();
    if paths.len() > most {
        names.push(format!("and {} more", paths.len() - most));
    }
    format!("ignored {}", names.join(", "))
}

pub(super) fn case_without_result(files: &TestFiles) -> Report {
    let (start, result) = if files.has(Part::World) {
        (Part::World, Part::Goal)
    } else {
        (Part::Input, Part::Output)
    };
    let start = file_name(&files.path(start));
    let message = format!(
        "this file is missing, so the case that starts with {start} has no expected result"
    );
    Report::about(&files.path(result).to_string_lossy(), Diagnostic::error(Code::BadUsage, message))
}

fn cell((column, row): Position) -> String {
    format!("column {column} of row {row}")
}

pub(super) fn unreachable_goal(
    obstacle: Obstacle,
    files: &TestFiles,
    start: &World,
    goal: &World,
) -> Report {
    let size = |world: &World| format!("{} by {}", world.size().0, world.size().1);
    let why = match obstacle {
        Obstacle::Size => format!("it has {} cells, and the start has {}", size(goal), size(start)),
        Obstacle::Wall(position, side) => {
            format!("only one of them has a wall to the {} of {}", side.name(), cell(position))
        }
        Obstacle::NewBone(position) => {
            format!("it has a new bone in {}, and Doggy cannot put one down", cell(position))
        }
        Obstacle::MarkUnderBone(position) => format!(
            "it keeps the bone but not the mark in {}, and Doggy takes the bone first",
            cell(position)
        ),
        Obstacle::WalledOff(position) => format!("walls keep Doggy out of {}", cell(position)),
        _ => "it differs in something that Doggy cannot change".into(),
    };
    let world = file_name(&files.path(Part::World));
    let error = |start: &str| {
        let message = format!("no program can reach this goal from {start}: {why}");
        Diagnostic::error(Code::BadWorld, message)
    };
    let error = if !files.has(Part::World) {
        error("the open field").help(format!("Doggy starts there because there is no {world}"))
    } else if obstacle == Obstacle::Size {
        error(&world)
    } else {
        error(&world).help("columns and rows count from 0, at the top left")
    };
    Report::about(&files.path(Part::Goal).to_string_lossy(), error)
}

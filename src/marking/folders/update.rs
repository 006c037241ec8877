//! Works out what to write, so that what a program does becomes what it should do.

use std::fs;
use std::path::PathBuf;

use polyc_ir::text;
use polyc_vm::World;

use super::test_files::TestFiles;
use super::tester::Tester;
use crate::marking::judge::Behaviour;
use crate::marking::mismatch::{Mismatch, are_canonically_equal, are_drawn_alike};
use crate::marking::part::Part;
use crate::{Code, Compiled, Failure, Report, world};

/// What it would take to bring a test up to date.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Update {
    /// The files to change. There is none if the test is up to date, or if the update is refused.
    pub changes: Vec<Change>,
    /// How the program failed, if that is no result to record.
    pub refusal: Option<Mismatch>,
}

/// A file to write or to remove.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// The file.
    pub path: PathBuf,
    /// Its new text, or `None` to remove it.
    pub contents: Option<String>,
}

impl Change {
    fn is_already_made(&self) -> bool {
        let current = fs::read(&self.path).ok();
        current.as_deref() == self.contents.as_deref().map(str::as_bytes)
    }
}

impl Tester<'_> {
    /// Runs a program, and says how the files beside it must change for it to pass.
    /// An error means that the test's own files cannot be used. To survive a fault in polyc
    /// itself, call this within [`Trial::run`](crate::marking::Trial::run).
    pub fn plan_update(&self, test: &TestFiles) -> Result<Update, Failure> {
        let compiler = self.compiler_of(&test.stem)?;
        let program = self.compile(&compiler, &test.stem);
        let start = test.expectation(&[Part::Input, Part::World])?.start;
        let behaviour = Behaviour::of(&program, &start, &self.options);
        if !is_worth_recording(test, &program, &behaviour) {
            let refusal = Mismatch::Error { expected: None, reports: behaviour.errors };
            return Ok(Update { changes: Vec::new(), refusal: Some(refusal) });
        }
        let change = |part, contents| Change { path: test.path(part), contents };
        let error = behaviour.code().map(|code| format!("{}\n", code.name()));
        let mut changes = vec![change(Part::Error, error)];
        if let Ok(compiled) = &program {
            // A maze that is judged by its goal alone stays that way.
            if test.has(Part::Output) || !test.has(Part::Goal) {
                changes.push(change(Part::Output, Some(behaviour.output)));
            }
            if needs_new_goal(test, &behaviour.world)? {
                changes.push(change(Part::Goal, Some(behaviour.world.to_string())));
            }
            if let Some(snapshot) = new_snapshot(test, compiled)? {
                changes.push(change(Part::Snapshot, Some(snapshot)));
            }
        }
        changes.retain(|change| !change.is_already_made());
        Ok(Update { changes, refusal: None })
    }
}

fn is_worth_recording(
    test: &TestFiles,
    program: &Result<Compiled, Failure>,
    behaviour: &Behaviour,
) -> bool {
    match program {
        // These limits say more about the machine than about the program.
        Ok(_) => !matches!(behaviour.code(), Some(Code::TimeLimit | Code::OutputLimit)),
        Err(failure) => {
            // A typing slip must not wipe a recorded result.
            let used_to_run =
                (test.has(Part::Output) || test.has(Part::Goal)) && !test.has(Part::Error);
            failure.is_compile_error() && !used_to_run
        }
    }
}

/// A goal that is met stays as it is, with its comments.
fn needs_new_goal(test: &TestFiles, end: &World) -> Result<bool, Report> {
    let Some(source) = test.read(Part::Goal)? else { return Ok(test.has(Part::World)) };
    let is_met = world::parse(&source).is_ok_and(|goal| are_drawn_alike(&goal, end));
    Ok(!is_met)
}

/// The text for a snapshot that exists and is out of date.
fn new_snapshot(test: &TestFiles, compiled: &Compiled) -> Result<Option<String>, Report> {
    let Some(source) = test.read(Part::Snapshot)? else { return Ok(None) };
    let program = compiled.program();
    let Ok(old) = Compiled::from_quadruples(&source) else { return Ok(Some(text::print(program))) };
    if are_canonically_equal(old.program(), program) {
        return Ok(None);
    }
    // A canonical snapshot names no source, and it stays canonical.
    let is_canonical = old.program().source_name.is_empty();
    Ok(Some(if is_canonical { text::print(&program.canonical()) } else { text::print(program) }))
}

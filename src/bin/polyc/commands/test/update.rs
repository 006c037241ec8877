//! `--update`: records what a program does as what it should do.

use std::fs;

use polyc::ir::text;
use polyc::{Code, Compiled, Failure};

use super::Verdict;
use super::expectation::{read_if_there, read_start};
use super::judge::{Judge, broken, compare_quadruples, compare_worlds};
use super::parts::{Part, TestFiles};
use crate::shell::files;
use polyc::world;

impl Judge<'_> {
    pub(super) fn update(&self, test: &TestFiles) -> Verdict {
        self.try_update(test).unwrap_or_else(broken)
    }

    fn try_update(&self, test: &TestFiles) -> Result<Verdict, Failure> {
        let compiled = self.compile(&test.stem)?;
        let behaviour = self.run(&compiled, &read_start(test)?);
        // A typing slip must not wipe a recorded output, and a limit says more about the machine
        // than about the program.
        let would_lose_output = compiled.is_err()
            && (test.has(Part::Output) || test.has(Part::Goal))
            && !test.has(Part::Error);
        let is_unusable = compiled.as_ref().is_err_and(|failure| !failure.is_compile_error());
        if would_lose_output
            || is_unusable
            || matches!(behaviour.code(), Some(Code::TimeLimit | Code::OutputLimit))
        {
            return Ok(behaviour.unexpected_error(None));
        }
        let mut changes =
            vec![(Part::Error, behaviour.code().map(|code| format!("{}\n", code.name())))];
        if let Ok(compiled) = &compiled {
            // A maze that is judged by its goal alone stays that way.
            let goal = read_if_there(test, Part::Goal)?;
            if goal.is_none() || test.has(Part::Output) {
                changes.push((Part::Output, Some(behaviour.output)));
            }
            let is_met = |goal| {
                world::parse(goal)
                    .is_ok_and(|goal| compare_worlds(&goal, &behaviour.world).is_none())
            };
            if goal.as_ref().map_or_else(|| test.has(Part::World), |goal| !is_met(goal)) {
                changes.push((Part::Goal, Some(behaviour.world.to_string())));
            }
            changes.extend(
                new_snapshot(test, compiled)?.map(|snapshot| (Part::Snapshot, Some(snapshot))),
            );
        }
        changes.retain(|(part, contents)| {
            fs::read(test.path(*part)).ok().as_deref() != contents.as_ref().map(String::as_bytes)
        });
        for (part, contents) in &changes {
            match contents {
                Some(contents) => files::write(&test.path(*part), contents)?,
                None => files::remove(&test.path(*part))?,
            }
        }
        Ok(if changes.is_empty() { Verdict::Passed } else { Verdict::Updated })
    }
}

/// The text for a snapshot that exists and is out of date. A canonical one stays canonical.
fn new_snapshot(test: &TestFiles, compiled: &Compiled) -> Result<Option<String>, Failure> {
    let Some(old) = read_if_there(test, Part::Snapshot)? else { return Ok(None) };
    Ok(match Compiled::from_quadruples(&old).as_ref().map(Compiled::program) {
        Ok(old) if compare_quadruples(old, compiled.program()).is_none() => None,
        Ok(old) if old.source_name.is_empty() => Some(text::print(&compiled.program().canonical())),
        _ => Some(text::print(compiled.program())),
    })
}

//! `--update`: records what a program does as what it should do.

use std::fs;
use std::path::Path;

use polyc::ir::text;
use polyc::{Code, Compiled, Failure};

use super::Verdict;
use super::expectation::{Expectation, read_if_there};
use super::judge::{Judge, broken, compare_quadruples, compare_worlds};
use crate::commands::common::files::{self, beside};
use crate::commands::common::world;

impl Judge<'_> {
    pub(super) fn update(&self, path: &Path) -> Verdict {
        self.try_update(path).unwrap_or_else(broken)
    }

    fn try_update(&self, path: &Path) -> Result<Verdict, Failure> {
        let compiled = self.compile(path)?;
        let behaviour = self.run(&compiled, &Expectation::start_only(path)?.start);
        // A typing slip must not wipe a recorded output, and a limit says more about the machine
        // than about the program.
        let would_lose_output = compiled.is_err()
            && ["out", "goal"].iter().any(|kept| beside(path, kept).exists())
            && !beside(path, "err").exists();
        let is_unusable = compiled.as_ref().is_err_and(|failure| !failure.is_compile_error());
        if would_lose_output
            || is_unusable
            || matches!(behaviour.code(), Some(Code::TimeLimit | Code::OutputLimit))
        {
            return Ok(behaviour.unexpected_error(None));
        }
        let mut changes = vec![("err", behaviour.code().map(|code| format!("{}\n", code.name())))];
        if let Ok(compiled) = &compiled {
            // A maze that is judged by its goal alone stays that way.
            let goal = read_if_there(path, "goal")?;
            if goal.is_none() || beside(path, "out").exists() {
                changes.push(("out", Some(behaviour.output)));
            }
            let is_met = |goal| {
                world::parse(goal)
                    .is_ok_and(|goal| compare_worlds(&goal, &behaviour.world).is_none())
            };
            if goal.as_ref().map_or_else(|| beside(path, "world").exists(), |goal| !is_met(goal)) {
                changes.push(("goal", Some(behaviour.world.to_string())));
            }
            changes.extend(new_snapshot(path, compiled)?.map(|snapshot| ("qir", Some(snapshot))));
        }
        changes.retain(|(extension, contents)| {
            fs::read(beside(path, extension)).ok().as_deref()
                != contents.as_ref().map(String::as_bytes)
        });
        for (extension, contents) in &changes {
            match contents {
                Some(contents) => files::write(&beside(path, extension), contents)?,
                None => files::remove(&beside(path, extension))?,
            }
        }
        Ok(if changes.is_empty() { Verdict::Passed } else { Verdict::Updated })
    }
}

/// The text for a snapshot that exists and is out of date. A canonical one stays canonical.
fn new_snapshot(path: &Path, compiled: &Compiled) -> Result<Option<String>, Failure> {
    let Some(old) = read_if_there(path, "qir")? else { return Ok(None) };
    Ok(match Compiled::from_quadruples(&old).as_ref().map(Compiled::program) {
        Ok(old) if compare_quadruples(old, compiled.program()).is_none() => None,
        Ok(old) if old.source_name.is_empty() => Some(text::print(&compiled.program().canonical())),
        _ => Some(text::print(compiled.program())),
    })
}

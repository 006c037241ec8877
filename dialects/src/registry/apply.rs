//! Turns the entries of a `dialects.toml` into dialects.

use super::file::{Entry, File, Text, fault, in_file_order, unknown};
use super::{Dialect, Registry, Rules};
use crate::frontend::AnyFrontend;
use crate::{Diagnostic, quote};

mod typing;

impl Registry {
    pub(super) fn apply(&mut self, file: File) -> Result<(), Diagnostic> {
        for (name, mut entry) in in_file_order(file.dialect) {
            let mut dialect = new_dialect(&name, &entry)?;
            for extension in entry.extensions.drain(..) {
                dialect.extensions.push(self.free_extension(&extension)?);
            }
            dialect.title = entry.title.take().unwrap_or(dialect.title);
            dialect.designers = entry.designers.take().unwrap_or(dialect.designers);
            for habit in entry.habits.drain(..) {
                habit
                    .get_ref()
                    .fault()
                    .map_or(Ok(()), |message| Err(fault(habit.span(), message)))?;
                dialect.habits.push(habit.into_inner());
            }
            typing::apply(&mut dialect.rules, entry)?;
            self.dialects.push(dialect);
        }
        Ok(())
    }

    fn free_extension(&self, written: &Text) -> Result<String, Diagnostic> {
        let extension = written.get_ref().trim_start_matches('.').to_lowercase();
        match self.for_extension(&extension) {
            Some(owner) => Err(fault(
                written.span(),
                format!("{} already belongs to {}", quote(&extension), owner.title),
            )),
            None => Ok(extension),
        }
    }
}

fn new_dialect(name: &Text, entry: &Entry) -> Result<Dialect, Diagnostic> {
    let wanted = entry.frontend.as_ref().unwrap_or(name);
    let names = AnyFrontend::BUILT_IN.map(|(name, _)| name);
    let found = AnyFrontend::BUILT_IN.into_iter().find(|(name, _)| name == wanted.get_ref());
    let (_, frontend) =
        found.ok_or_else(|| unknown("frontend", wanted.get_ref(), wanted.span(), names))?;
    Ok(Dialect {
        name: name.get_ref().clone(),
        title: name.get_ref().clone(),
        designers: String::new(),
        extensions: Vec::new(),
        frontend,
        rules: Rules::default(),
        habits: Vec::new(),
        grammar: Default::default(),
    })
}

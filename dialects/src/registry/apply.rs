//! Lays the entries of a `dialects.toml` over the dialects that are known already.

mod typing;

use super::file::{Entry, File, Text, fault, in_file_order, unknown};
use super::{ConfigError, Dialect, ReadGrammar, Registry};
use crate::frontend::Frontend;
use crate::languages::AnyFrontend;
use crate::rules::Rules;
use crate::runtime_grammar::RuntimeGrammar;
use crate::{Diagnostic, quote};

/// Each may bring a grammar, which takes a while to load.
const MAX_ENTRIES: usize = 100;
/// The extensions of files that are no programs.
const RESERVED: [&str; 9] = ["qir", "in", "out", "err", "world", "goal", "toml", "pest", "csv"];

impl Registry {
    pub(super) fn apply(
        &mut self,
        file: File,
        read_grammar: ReadGrammar<'_>,
    ) -> Result<(), ConfigError> {
        let mut waiting = in_file_order(file.dialect);
        if let Some((name, _)) = waiting.get(MAX_ENTRIES) {
            return Err(fault(
                name.span(),
                format!("a file may describe up to {MAX_ENTRIES} languages"),
            )
            .into());
        }
        // A variant waits for its base, so that it also gets what this file changes there.
        while !waiting.is_empty() {
            let is_ready = |(_, entry): &(Text, Entry)| {
                waiting.iter().all(|(name, _)| entry.based_on.as_ref() != Some(name))
            };
            let (name, entry) =
                waiting.remove(waiting.iter().position(is_ready).ok_or_else(|| cycle(&waiting))?);
            self.apply_entry(&name, entry, read_grammar)?;
        }
        Ok(())
    }

    fn position(&self, name: &Text) -> Option<usize> {
        self.dialects.iter().position(|dialect| dialect.name().eq_ignore_ascii_case(name.get_ref()))
    }

    fn apply_entry(
        &mut self,
        name: &Text,
        mut entry: Entry,
        read_grammar: ReadGrammar<'_>,
    ) -> Result<(), ConfigError> {
        let mut dialect = self.starting_point(name, &entry, frontend(&entry, read_grammar)?)?;
        for written in entry.extensions.drain(..) {
            let extension = self.free_extension(&written, &dialect)?;
            dialect.extensions.retain(|own| *own != extension);
            dialect.extensions.push(extension);
        }
        for habit in entry.habits.drain(..).rev() {
            habit.get_ref().fault().map_or(Ok(()), |message| Err(fault(habit.span(), message)))?;
            dialect.configured_habits.insert(0, habit.into_inner());
        }
        dialect.language.title = entry.title.take().unwrap_or(dialect.language.title);
        dialect.designers = entry.designers.take().unwrap_or(dialect.designers);
        let grammar_path = entry.grammar.take();
        typing::apply(&mut dialect.language.rules, entry)?;
        if let (AnyFrontend::RuntimeGrammar(grammar), Some(path)) =
            (&dialect.frontend, grammar_path)
        {
            grammar
                .check_against(&dialect.language.rules)
                .map_err(|error| ConfigError::in_grammar(&path, error))?;
        }
        match self.position(name) {
            Some(index) => self.dialects[index] = dialect,
            None => self.dialects.push(dialect),
        }
        Ok(())
    }

    /// The dialect before the entry's rules: itself if it exists, a copy of its base, or a blank one.
    fn starting_point(
        &self,
        name: &Text,
        entry: &Entry,
        frontend: Option<AnyFrontend>,
    ) -> Result<Dialect, Diagnostic> {
        let names = || self.dialects.iter().map(Dialect::name);
        let mut dialect = match (self.position(name), &entry.based_on, &frontend) {
            (Some(index), None, _) => self.dialects[index].clone(),
            (Some(_), Some(base), _) => {
                return Err(fault(
                    base.span(),
                    format!("{} exists already, so it cannot be a variant", quote(name.get_ref())),
                )
                .help("give the variant a name of its own"));
            }
            (None, Some(base), _) => {
                let base = &self.dialects[self
                    .position(base)
                    .ok_or_else(|| unknown("dialect", base.get_ref(), base.span(), names()))?];
                let mut variant = Dialect::new(
                    name.get_ref(),
                    base.frontend.clone(),
                    base.language.rules.clone(),
                );
                variant.configured_habits = base.configured_habits.clone();
                variant
            }
            (None, None, Some(frontend)) => {
                Dialect::new(name.get_ref(), frontend.clone(), Rules::default())
            }
            (None, None, None) => {
                return Err(unknown("dialect", name.get_ref(), name.span(), names())
                    .help("a new language needs `grammar` or `based-on`"));
            }
        };
        if let Some(frontend) = frontend {
            dialect.language.grammar = frontend.grammar();
            dialect.frontend = frontend;
        }
        Ok(dialect)
    }

    fn free_extension(&self, written: &Text, dialect: &Dialect) -> Result<String, Diagnostic> {
        let extension = written.get_ref().trim().trim_start_matches('.').to_lowercase();
        let refuse = |reason: &str| {
            Err(fault(written.span(), format!("{} {reason}", quote(&format!(".{extension}")))))
        };
        match self.for_extension(&extension) {
            Some(owner) if owner.name() != dialect.name() => refuse(&format!(
                "already belongs to {}, and cannot also belong to {}",
                owner.title(),
                dialect.title()
            )),
            _ if RESERVED.contains(&extension.as_str()) => {
                refuse("is the extension of one of polyc's other files")
            }
            _ if extension.is_empty() || extension.contains(['.', '/', '\\', '*', ' ']) => {
                refuse("is no extension; write it like \"craft\"")
            }
            _ => Ok(extension),
        }
    }
}

fn frontend(
    entry: &Entry,
    read_grammar: ReadGrammar<'_>,
) -> Result<Option<AnyFrontend>, ConfigError> {
    Ok(Some(match (&entry.frontend, &entry.grammar) {
        (None, None) => return Ok(None),
        (Some(_), Some(path)) => {
            return Err(
                fault(path.span(), "a language has a `frontend` or a `grammar`, not both").into()
            );
        }
        (Some(wanted), None) => {
            let found =
                AnyFrontend::BUILT_IN.into_iter().find(|(name, _)| name == wanted.get_ref());
            found
                .ok_or_else(|| {
                    unknown(
                        "frontend",
                        wanted.get_ref(),
                        wanted.span(),
                        AnyFrontend::BUILT_IN.map(|(name, _)| name),
                    )
                })?
                .1
        }
        (None, Some(path)) => {
            let text = read_grammar(path.get_ref()).map_err(|error| error.at(path.span()))?;
            RuntimeGrammar::load(text).map_err(|error| ConfigError::in_grammar(path, error))?.into()
        }
    }))
}

/// Every entry that is left waits for another, so following their bases must lead into a cycle.
fn cycle(waiting: &[(Text, Entry)]) -> Diagnostic {
    let base_of = |&index: &usize| {
        waiting.iter().position(|(name, _)| waiting[index].1.based_on.as_ref() == Some(name))
    };
    let start = std::iter::successors(Some(0), base_of).nth(waiting.len()).unwrap_or(0);
    let members =
        std::iter::successors(Some(start), |index| base_of(index).filter(|&next| next != start));
    let names: Vec<String> =
        members.chain([start]).map(|index| quote(waiting[index].0.get_ref())).collect();
    let span = waiting[start].1.based_on.as_ref().map(Text::span).unwrap_or_default();
    fault(span, format!("these variants form a cycle: {}", names.join(" is based on ")))
}

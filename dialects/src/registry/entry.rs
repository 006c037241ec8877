//! Makes a dialect of one entry of a `dialects.toml`.

use std::mem;

use polyc_messages::{Argument, message};

use super::error::{ConfigError, Unknown, fault};
use super::file::{Entry, Text};
use super::{lookup, typing};
use crate::Diagnostic;
use crate::dialect::Dialect;
use crate::frontend::Frontend;
use crate::languages::AnyFrontend;
use crate::rules::Rules;
use crate::runtime_grammar::RuntimeGrammar;

/// The extensions of files that are no programs.
const RESERVED: [&str; 9] = ["qir", "in", "out", "err", "world", "goal", "toml", "pest", "csv"];

pub(super) type ReadGrammar<'a> = &'a mut dyn FnMut(&str) -> Result<String, Diagnostic>;

/// The dialect that an entry describes. It may be a changed copy of one of those that are `known`.
pub(super) fn make_dialect(
    known: &[Dialect],
    name: &Text,
    mut entry: Entry,
    read_grammar: ReadGrammar<'_>,
) -> Result<Dialect, ConfigError> {
    let frontend = own_frontend(&entry, read_grammar)?;
    let mut dialect = starting_point(known, name, &entry, frontend.as_ref())?;
    if let Some(frontend) = frontend {
        dialect.language.grammar = frontend.grammar();
        dialect.frontend = frontend;
    }
    for written in &entry.extensions {
        let extension = free_extension(known, written, &dialect)?;
        dialect.extensions.retain(|own| *own != extension);
        dialect.extensions.push(extension);
    }
    // The entry's habits keep their order, and go before those that it inherits.
    for habit in mem::take(&mut entry.habits).into_iter().rev() {
        if let Err(problem) = habit.get_ref().validate() {
            return Err(fault(habit.span(), problem).into());
        }
        dialect.configured_habits.insert(0, habit.into_inner());
    }
    if let Some(title) = entry.title.take() {
        dialect.language.title = title;
    }
    if let Some(designers) = entry.designers.take() {
        dialect.designers = designers;
    }
    let grammar_path = entry.grammar.take();
    typing::apply(&mut dialect.language.rules, entry)?;
    if let Some(path) = grammar_path
        && let AnyFrontend::RuntimeGrammar(grammar) = &dialect.frontend
        && let Err(error) = grammar.check_against(&dialect.language.rules)
    {
        return Err(ConfigError::in_grammar(path.get_ref(), error));
    }
    Ok(dialect)
}

/// The frontend that the entry names or brings, if it has one of its own.
fn own_frontend(
    entry: &Entry,
    read_grammar: ReadGrammar<'_>,
) -> Result<Option<AnyFrontend>, ConfigError> {
    match (&entry.frontend, &entry.grammar) {
        (None, None) => Ok(None),
        (Some(name), None) => Ok(Some(built_in_frontend(name)?)),
        (None, Some(path)) => {
            let text = read_grammar(path.get_ref()).map_err(|error| error.at(path.span()))?;
            match RuntimeGrammar::load(text) {
                Ok(grammar) => Ok(Some(grammar.into())),
                Err(error) => Err(ConfigError::in_grammar(path.get_ref(), error)),
            }
        }
        (Some(_), Some(path)) => {
            Err(fault(path.span(), message!("config-frontend-and-grammar")).into())
        }
    }
}

fn built_in_frontend(wanted: &Text) -> Result<AnyFrontend, Diagnostic> {
    for (name, frontend) in AnyFrontend::BUILT_IN {
        if name == wanted.get_ref() {
            return Ok(frontend);
        }
    }
    let names = AnyFrontend::BUILT_IN.map(|(name, _)| name);
    Err(Unknown::Frontend.error(wanted.get_ref(), wanted.span(), names))
}

/// The dialect before the entry's rules: itself if it exists, a copy of its base, or a blank one.
fn starting_point(
    known: &[Dialect],
    name: &Text,
    entry: &Entry,
    frontend: Option<&AnyFrontend>,
) -> Result<Dialect, Diagnostic> {
    if let Some(index) = lookup::position(known, name.get_ref()) {
        if let Some(base) = &entry.based_on {
            let problem = message!("config-exists-already", name = Argument::code(name.get_ref()));
            return Err(fault(base.span(), problem).help(message!("config-exists-already-help")));
        }
        return Ok(known[index].clone());
    }
    if let Some(base_name) = &entry.based_on {
        let Some(index) = lookup::position(known, base_name.get_ref()) else {
            return Err(unknown_dialect(known, base_name));
        };
        let base = &known[index];
        let rules = base.language.rules.clone();
        let mut variant = Dialect::new(name.get_ref(), base.frontend.clone(), rules);
        variant.configured_habits = base.configured_habits.clone();
        return Ok(variant);
    }
    match frontend {
        Some(frontend) => Ok(Dialect::new(name.get_ref(), frontend.clone(), Rules::default())),
        None => Err(unknown_dialect(known, name).help(message!("config-new-language-help"))),
    }
}

fn unknown_dialect(known: &[Dialect], name: &Text) -> Diagnostic {
    Unknown::Dialect.error(name.get_ref(), name.span(), known.iter().map(Dialect::name))
}

/// The extension in lower case and without its dot, if `dialect` may have it.
fn free_extension(
    known: &[Dialect],
    written: &Text,
    dialect: &Dialect,
) -> Result<String, Diagnostic> {
    let extension = written.get_ref().trim().trim_start_matches('.').to_lowercase();
    let shown = Argument::code(format!(".{extension}"));
    let problem = if let Some(owner) = lookup::owner_of(known, &extension)
        && owner.name() != dialect.name()
    {
        message!(
            "config-extension-taken",
            extension = shown,
            owner = owner.title(),
            language = dialect.title(),
        )
    } else if RESERVED.contains(&extension.as_str()) {
        message!("config-extension-reserved", extension = shown)
    } else if extension.is_empty() || extension.contains(['.', '/', '\\', '*', ' ']) {
        message!("config-extension-malformed", extension = shown)
    } else {
        return Ok(extension);
    };
    Err(fault(written.span(), problem))
}

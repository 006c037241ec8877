//! Makes a dialect of one entry of a `dialects.toml`.

use std::mem;

use polyc_messages::{Argument, message};

use super::error::{ConfigError, Unknown, fault};
use super::file::{Entry, Text};
use super::{lookup, typing};
use crate::Diagnostic;
use crate::dialect::Dialect;
use crate::frontend::Frontend;
use crate::languages::{AnyFrontend, BundledGrammar};
use crate::rules::Rules;
use crate::runtime_grammar::RuntimeGrammar;

/// The extensions of files that are no programs.
pub(super) const RESERVED: [&str; 9] =
    ["qir", "in", "out", "err", "world", "goal", "toml", "pest", "csv"];

pub(super) type ReadGrammar<'a> = &'a mut dyn FnMut(&str) -> Result<String, Diagnostic>;

/// Where the grammars that a file names come from.
pub(super) enum Grammars<'a> {
    Files(ReadGrammar<'a>),
    /// Each has its name and its text.
    Bundled(&'static [(&'static str, &'static str)]),
}

/// The dialects that an entry can change, or be a variant of.
#[derive(Clone, Copy)]
pub(super) struct Known<'a> {
    pub(super) own: &'a [Dialect],
    /// Gives those that count only where `own` has no such name. They are made when first asked for.
    pub(super) bundled: &'a dyn Fn() -> &'a [Dialect],
}

impl<'a> Known<'a> {
    fn named(self, name: &str) -> Option<&'a Dialect> {
        lookup::named(self.own, name).or_else(|| lookup::named((self.bundled)(), name))
    }
}

/// The dialect that an entry describes. It may be a changed copy of one of those that are `known`.
pub(super) fn make_dialect(
    known: Known<'_>,
    name: &Text,
    mut entry: Entry,
    grammars: &mut Grammars<'_>,
) -> Result<Dialect, ConfigError> {
    let frontend = own_frontend(&entry, grammars)?;
    let mut dialect = starting_point(known, name, &entry, frontend.as_ref())?;
    if let Some(frontend) = frontend {
        dialect.language.grammar = frontend.grammar();
        dialect.frontend = frontend;
    }
    for written in &entry.extensions {
        let extension = free_extension(known.own, written, &dialect)?;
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
    grammars: &mut Grammars<'_>,
) -> Result<Option<AnyFrontend>, ConfigError> {
    match (&entry.frontend, &entry.grammar) {
        (None, None) => Ok(None),
        (Some(name), None) => Ok(Some(built_in_frontend(name)?)),
        (None, Some(path)) => Ok(Some(grammar_frontend(path, entry, grammars)?)),
        (Some(_), Some(path)) => {
            Err(fault(path.span(), message!("config-frontend-and-grammar")).into())
        }
    }
}

fn grammar_frontend(
    path: &Text,
    entry: &Entry,
    grammars: &mut Grammars<'_>,
) -> Result<AnyFrontend, ConfigError> {
    match grammars {
        Grammars::Files(read_grammar) => {
            let text = read_grammar(path.get_ref()).map_err(|error| error.at(path.span()))?;
            match RuntimeGrammar::load(text, entry.vocabulary) {
                Ok(grammar) => Ok(grammar.into()),
                Err(error) => Err(ConfigError::in_grammar(path.get_ref(), error)),
            }
        }
        Grammars::Bundled(texts) => match texts.iter().find(|(name, _)| name == path.get_ref()) {
            Some((_, text)) => Ok(BundledGrammar::new(text).into()),
            None => Err(Unknown::Value
                .error(path.get_ref(), path.span(), texts.iter().map(|it| it.0))
                .into()),
        },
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

/// The dialect before the entry's rules: itself if it exists, a copy of its base, or a blank one. An
/// entry that says what it starts from takes nothing from a bundled language of the same name.
fn starting_point(
    known: Known<'_>,
    name: &Text,
    entry: &Entry,
    frontend: Option<&AnyFrontend>,
) -> Result<Dialect, Diagnostic> {
    if let Some(existing) = lookup::named(known.own, name.get_ref()) {
        if let Some(base) = &entry.based_on {
            let problem = message!("config-exists-already", name = Argument::code(name.get_ref()));
            return Err(fault(base.span(), problem).help(message!("config-exists-already-help")));
        }
        return Ok(existing.clone());
    }
    if let Some(base_name) = &entry.based_on {
        let Some(base) = known.named(base_name.get_ref()) else {
            return Err(unknown_dialect(known, base_name));
        };
        let rules = base.language.rules.clone();
        let mut variant = Dialect::new(name.get_ref(), base.frontend.clone(), rules);
        variant.configured_habits = base.configured_habits.clone();
        variant.entries = base.entries.clone();
        return Ok(variant);
    }
    if let Some(frontend) = frontend {
        return Ok(Dialect::new(name.get_ref(), frontend.clone(), Rules::default()));
    }
    match known.named(name.get_ref()) {
        Some(bundled) => Ok(bundled.clone()),
        None => Err(unknown_dialect(known, name).help(message!("config-new-language-help"))),
    }
}

fn unknown_dialect(known: Known<'_>, name: &Text) -> Diagnostic {
    let all = known.own.iter().chain((known.bundled)());
    Unknown::Dialect.error(name.get_ref(), name.span(), all.map(Dialect::name))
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

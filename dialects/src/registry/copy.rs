//! Writes a dialect out under another name, as a `dialects.toml` and a grammar that need nothing else.

use polyc_messages::{Argument, Locale, message};
use toml_edit::{Array, ArrayOfTables, DocumentMut, Item, Table, TableLike, value};

use super::entry::RESERVED;
use super::{lookup, merge};
use crate::dialect::Dialect;
use crate::frontend::Frontend;
use crate::grammar::Vocabulary;
use crate::languages::{AnyFrontend, Recipe};
use crate::{CATALOGUE, Code, Diagnostic};

/// The name is part of several file names, which have a limit of 255 bytes.
const LONGEST_NAME: usize = 40;

/// The texts that define a language.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Definition {
    /// Its name, which is also its extension.
    pub name: String,
    /// Its `dialects.toml`.
    pub configuration: String,
    /// The file name and the text of its grammar. There is none if the original has code of its own,
    /// which no grammar can bring along. The configuration then names the original's frontend.
    pub grammar: Option<(String, String)>,
    /// The extensions of programs that may be valid in it: the original's, and then its bases'.
    pub related_extensions: Vec<String>,
}

/// `taken` are the dialects beside which the copy must be able to stand.
pub(super) fn define(
    taken: &[Dialect],
    original: &Dialect,
    title: &str,
) -> Result<Definition, Diagnostic> {
    let name = title.to_lowercase();
    check_spelling(title)?;
    check_free(taken, &name)?;

    let mut entry = Table::new();
    entry["title"] = value(title);
    entry["extensions"] = value(Array::from_iter([&name]));
    let mut version = 2;
    let mut grammar = None;
    match original.frontend.recipe() {
        Recipe::Named(frontend) => entry["frontend"] = value(frontend),
        Recipe::Grammar(text, vocabulary) => {
            let file_name = format!("{name}.pest");
            entry["grammar"] = value(&file_name);
            grammar = Some((file_name, text.to_owned()));
            // Such a grammar may use a name of the larger vocabulary for a rule of its own.
            if vocabulary == Vocabulary::First {
                version = 1;
            }
        }
    }

    let chain = read_chain(original);
    let mut habits = ArrayOfTables::new();
    let mut related_extensions = original.extensions.clone();
    for link in &chain {
        merge::lay_over(&mut entry, link);
    }
    // The habits of a later entry go before those that it inherits.
    for link in chain.iter().rev() {
        habits.extend(merge::habits_in(link.get("habits")));
        related_extensions.extend(extensions_in(link));
    }
    // A frontend that is named brings its habits with it.
    if grammar.is_some() {
        habits.extend(frontend_habits(original, &chain, title));
    }
    if !habits.is_empty() {
        entry["habits"] = Item::ArrayOfTables(habits);
    }
    let configuration = whole_file(version, &name, entry);
    Ok(Definition { name, configuration, grammar, related_extensions })
}

fn check_spelling(title: &str) -> Result<(), Diagnostic> {
    let is_allowed = |character: char| character.is_alphanumeric() || "-_".contains(character);
    if title.starts_with(char::is_alphabetic)
        && title.chars().all(is_allowed)
        && title.chars().count() <= LONGEST_NAME
    {
        return Ok(());
    }
    let problem =
        message!("copy-bad-name", name = Argument::code(title.escape_debug().to_string()));
    let help = if title.contains(['/', '\\']) {
        message!("copy-name-is-path-help")
    } else {
        message!("copy-bad-name-help", most = LONGEST_NAME)
    };
    Err(Diagnostic::error(Code::BadUsage, problem).help(help))
}

fn check_free(taken: &[Dialect], name: &str) -> Result<(), Diagnostic> {
    let extension = Argument::code(format!(".{name}"));
    let problem = if let Some(owner) = lookup::named_or_titled(taken, name) {
        message!("copy-name-taken", name = Argument::code(name), owner = owner.title())
    } else if let Some(owner) = lookup::owner_of(taken, name) {
        message!("copy-extension-taken", extension = extension, owner = owner.title())
    } else if RESERVED.contains(&name) {
        message!("config-extension-reserved", extension = extension)
    } else {
        return Ok(());
    };
    Err(Diagnostic::error(Code::BadUsage, problem).help(message!("copy-other-name-help")))
}

/// The entries that have made a dialect, in order.
fn read_chain(dialect: &Dialect) -> Vec<Table> {
    let mut chain = Vec::new();
    for (text, name) in &dialect.entries {
        // The dialect was made from this text, so it is valid and has the entry.
        let file: DocumentMut = text.parse().unwrap_or_default();
        if let Some(entry) = file.get("dialect").and_then(|dialects| dialects.get(name)) {
            chain.push(entry.clone().into_table().unwrap_or_default());
        }
    }
    chain
}

fn extensions_in(entry: &dyn TableLike) -> Vec<String> {
    let mut extensions = Vec::new();
    if let Some(list) = entry.get("extensions").and_then(Item::as_array) {
        for written in list.iter().filter_map(|element| element.as_str()) {
            extensions.push(written.trim().trim_start_matches('.').to_lowercase());
        }
    }
    extensions
}

/// The habits in the frontend's `habits.toml`. Where their advice names the built-in language, as in
/// "an array in A+ has only one dimension", it gets the new title.
fn frontend_habits(original: &Dialect, chain: &[Table], title: &str) -> Vec<Table> {
    let file: DocumentMut = original.frontend.habits().parse().unwrap_or_default();
    let mut habits = merge::habits_in(file.get("habit"));
    let Some(old_title) = built_in_title(original, chain) else { return habits };
    for habit in &mut habits {
        for key in ["message", "help"] {
            if let Some(text) = habit.get(key).and_then(Item::as_str)
                && text.contains(old_title)
            {
                let english = text.to_owned();
                habit[key] = value(english.replace(old_title, title));
                // The catalogues know a text only by its old words, so the copy carries its own.
                for locale in Locale::all() {
                    if let Some(translated) = CATALOGUE.translation(&english, locale) {
                        let retitled = translated.replace(old_title, title);
                        habit["translations"][locale.tag()][key] = value(retitled);
                    }
                }
            }
        }
    }
    habits
}

/// The title of the built-in language that the chain starts with, if it starts with one.
fn built_in_title<'a>(original: &Dialect, chain: &'a [Table]) -> Option<&'a str> {
    let (_, first_name) = original.entries.first()?;
    if !AnyFrontend::BUILT_IN.iter().any(|(name, _)| name == first_name) {
        return None;
    }
    chain.first()?.get("title")?.as_str()
}

fn whole_file(version: i64, name: &str, entry: Table) -> String {
    let mut dialects = Table::new();
    // This leaves out a `[dialect]` line with nothing under it.
    dialects.set_implicit(true);
    dialects[name] = Item::Table(entry);
    let mut file = DocumentMut::new();
    file["version"] = value(version);
    file["dialect"] = Item::Table(dialects);
    file.to_string()
}

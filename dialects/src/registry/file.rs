//! The shape of `dialects.toml`. Every key is optional, so that an entry can change just one rule.

use std::collections::BTreeMap;
use std::ops::Range;

use serde::Deserialize;
use toml::Spanned;

use crate::explain::Habit;
use crate::rules::{CharLiterals, Escapes, Returns, UnsetVariables};
use crate::{Code, Diagnostic, closest, quote};

/// The newest version of the format. A file that names none has version 1.
const VERSION: u32 = 1;

pub(super) type Text = Spanned<String>;
pub(super) type Table<T> = BTreeMap<Text, T>;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct File {
    #[serde(rename = "version")]
    _version: Option<u32>,
    #[serde(default)]
    pub(super) dialect: Table<Entry>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct Entry {
    pub(super) title: Option<String>,
    pub(super) designers: Option<String>,
    pub(super) extensions: Vec<Text>,
    pub(super) based_on: Option<Text>,
    pub(super) frontend: Option<Text>,
    pub(super) grammar: Option<Text>,
    pub(super) types: Table<Text>,
    pub(super) prefix: Table<Vec<Text>>,
    pub(super) infix: Table<Vec<Text>>,
    pub(super) postfix: Table<Vec<Text>>,
    pub(super) precedence: Option<Vec<Vec<Text>>>,
    pub(super) chained_comparisons: Option<bool>,
    pub(super) conditions: Option<Vec<Text>>,
    pub(super) assignment_conversions: Option<Vec<Text>>,
    pub(super) argument_conversions: Option<Vec<Text>>,
    pub(super) unset_variables: Option<UnsetVariables>,
    pub(super) locals_hide_globals: Option<bool>,
    pub(super) returns: Option<Returns>,
    pub(super) void_functions_return: Option<bool>,
    pub(super) results_must_be_used: Option<bool>,
    pub(super) escapes: Option<Escapes>,
    pub(super) char_literals: Option<CharLiterals>,
    pub(super) float_style: Option<Text>,
    pub(super) bool_style: Option<Text>,
    pub(super) matrices: Option<bool>,
    pub(super) actions: Table<ActionEntry>,
    pub(super) habits: Vec<Spanned<Habit>>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ActionEntry {
    pub(super) does: Text,
    pub(super) announces: Option<String>,
}

/// Only the version, which is read alone when the rest may be in a format of the future.
#[derive(Deserialize)]
struct Header {
    version: Spanned<u32>,
}

pub(super) fn parse(text: &str) -> Result<File, Diagnostic> {
    let parsed = toml::from_str::<File>(text);
    if !parsed.as_ref().is_ok_and(|file| file._version.is_none_or(|version| version <= VERSION))
        && let Ok(Header { version }) = toml::from_str(text)
        && *version.get_ref() > VERSION
    {
        let message =
            format!("this file has format version {version}, and this polyc reads up to {VERSION}");
        return Err(fault(version.span(), message).help("install a newer polyc"));
    }
    parsed.map_err(|error| explain(&error))
}

pub(super) fn fault(span: Range<usize>, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(Code::BadConfig, message).at(span)
}

/// An error for a word that is none of `known`, with the likeliest one or else all of them.
pub(super) fn unknown<'a>(
    what: &str,
    word: &str,
    span: Range<usize>,
    known: impl IntoIterator<Item = &'a str>,
) -> Diagnostic {
    let known: Vec<&str> = known.into_iter().collect();
    let error = fault(span, format!("unknown {what} {}", quote(word)));
    match closest(word, known.iter().copied()) {
        None => error.help(format!("the choices are: {}", known.join(", "))),
        suggestion => error.suggest(suggestion),
    }
}

fn explain(error: &toml::de::Error) -> Diagnostic {
    let (message, span) = (error.message(), error.span().unwrap_or_default());
    // Serde gives the choices only as text: "unknown field `a`, expected one of `b`, `c`".
    let mut quoted = message.split('`').skip(1).step_by(2);
    match quoted.next() {
        Some(word) if message.starts_with("unknown field") => unknown("key", word, span, quoted),
        Some(word) if message.starts_with("unknown variant") => {
            unknown("value", word, span, quoted)
        }
        _ => fault(span, message.trim_end().replace('\n', ": ")),
    }
}

/// A table's entries in the order of the file.
pub(super) fn in_file_order<T>(table: Table<T>) -> Vec<(Text, T)> {
    let mut entries: Vec<(Text, T)> = table.into_iter().collect();
    entries.sort_by_key(|(key, _)| key.span().start);
    entries
}

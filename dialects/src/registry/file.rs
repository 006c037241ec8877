//! The shape of `dialects.toml`. Every key is optional, so that an entry can change just one rule.

use std::collections::BTreeMap;

use polyc_messages::message;
use serde::Deserialize;
use toml::Spanned;

use super::error::{Unknown, fault};
use crate::Diagnostic;
use crate::complaints::TomlComplaint;
use crate::explain::Habit;
use crate::grammar::Vocabulary;
use crate::rules::{
    ArrayArguments, CharLiterals, Declarations, DefaultStep, Escapes, InputStyle, LoopCounter,
    NamedConstant, Returns, UnsetVariables,
};

/// The newest version of the format. A file that names none has version 1.
const VERSION: u32 = 2;
/// Each entry may bring a grammar, which takes a while to load.
const MAX_ENTRIES: usize = 100;

/// A string that knows where in the file it is.
pub(super) type Text = Spanned<String>;
pub(super) type Table<T> = BTreeMap<Text, T>;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    version: Option<Spanned<u32>>,
    #[serde(default)]
    dialect: Table<Entry>,
}

/// The keys of one `[dialect.NAME]`. `docs/configuration.md` explains them.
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
    pub(super) ignore_case: Option<bool>,
    pub(super) block_scope: Option<bool>,
    pub(super) one_namespace: Option<bool>,
    pub(super) declarations: Option<Declarations>,
    pub(super) functions_in_any_order: Option<bool>,
    pub(super) bare_calls: Option<bool>,
    pub(super) calls_can_index: Option<bool>,
    pub(super) main_function: Option<String>,
    pub(super) name_is_result: Option<bool>,
    pub(super) result_name: Option<String>,
    pub(super) first_index: Option<i32>,
    pub(super) array_arguments: Option<ArrayArguments>,
    pub(super) array_assignment: Option<bool>,
    pub(super) text_indexing: Option<bool>,
    pub(super) all_numbers_float: Option<bool>,
    pub(super) tolerance: Option<Spanned<f64>>,
    pub(super) right_grouping: Option<Vec<Text>>,
    pub(super) loop_counter: Option<LoopCounter>,
    pub(super) default_step: Option<DefaultStep>,
    pub(super) cases_fall_through: Option<bool>,
    pub(super) print_separator: Option<String>,
    pub(super) bool_words: Option<[String; 2]>,
    pub(super) input_style: Option<InputStyle>,
    pub(super) functions: Table<Text>,
    pub(super) constants: Table<NamedConstant>,
    pub(super) allow: Option<Vec<Text>>,
    pub(super) writing: Table<Text>,
    pub(super) most_dimensions: Option<std::num::NonZeroUsize>,
    /// It follows from the version of the file.
    #[serde(skip)]
    pub(super) vocabulary: Vocabulary,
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

/// The entries of a file with their names, in the order of the file.
pub(super) fn entries(text: &str) -> Result<Vec<(Text, Entry)>, Diagnostic> {
    let file: File = match toml::from_str(text) {
        Ok(file) => file,
        Err(error) => {
            if let Ok(Header { version }) = toml::from_str(text) {
                check_version(&version)?;
            }
            return Err(explain(&error));
        }
    };
    if let Some(version) = &file.version {
        check_version(version)?;
    }
    let mut entries = in_file_order(file.dialect);
    if file.version.is_some_and(|version| version.into_inner() >= 2) {
        for (_, entry) in &mut entries {
            entry.vocabulary = Vocabulary::Second;
        }
    }
    if let Some((name, _)) = entries.get(MAX_ENTRIES) {
        return Err(fault(name.span(), message!("config-too-many-languages", most = MAX_ENTRIES)));
    }
    Ok(entries)
}

fn check_version(version: &Spanned<u32>) -> Result<(), Diagnostic> {
    if *version.get_ref() <= VERSION {
        return Ok(());
    }
    let problem = message!("config-newer-version", version = *version.get_ref(), newest = VERSION);
    Err(fault(version.span(), problem).help(message!("config-newer-version-help")))
}

fn explain(error: &toml::de::Error) -> Diagnostic {
    let span = error.span().unwrap_or_default();
    match TomlComplaint::of(error) {
        TomlComplaint::UnknownKey { word, known } => Unknown::Key.error(word, span, known),
        TomlComplaint::UnknownValue { word, known } => Unknown::Value.error(word, span, known),
        TomlComplaint::Other(sentence) => {
            fault(span, message!("config-toml-complains", reason = sentence))
        }
    }
}

/// A table's entries in the order of the file.
pub(super) fn in_file_order<T>(table: Table<T>) -> Vec<(Text, T)> {
    let mut entries: Vec<(Text, T)> = table.into_iter().collect();
    entries.sort_by_key(|(key, _)| key.span().start);
    entries
}

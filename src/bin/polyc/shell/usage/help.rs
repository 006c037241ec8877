//! Translates clap's description of the command line, from which it makes `--help`.
//!
//! The English is in the doc comments of the commands and their flags. Each locale's `help.toml` has
//! those texts with their translations.

use clap::builder::{PossibleValue, StyledStr};
use clap::{Arg, Command};
use polyc::Locale;
use polyc_messages::message;

use crate::CATALOGUE;

/// The command and all its subcommands, in the current locale.
pub(super) fn translated(mut command: Command) -> Command {
    // This adds what clap makes itself, such as `--help`, so that it is translated too.
    command.build();
    translate_command(command)
}

fn translation(english: &str) -> Option<&'static str> {
    #[cfg(test)]
    tests::ASKED_FOR.with_borrow_mut(|texts| texts.insert(english.to_owned()));
    CATALOGUE.translation(english, Locale::current())
}

/// For a word that clap has built in.
fn word(english: &'static str) -> &'static str {
    translation(english).unwrap_or(english)
}

fn sentence(english: Option<&StyledStr>) -> String {
    let Some(english) = english else { return String::new() };
    let english = english.to_string();
    translation(&english).map_or(english, str::to_owned)
}

fn translate_command(command: Command) -> Command {
    let about = sentence(command.get_about());
    let mut command = command
        .about(about)
        .subcommand_help_heading(word("Commands"))
        .subcommand_value_name(word("COMMAND"))
        .mut_args(translate_argument)
        .mut_subcommands(translate_command);
    // Clap has no setting for this one word.
    let usage = without_heading(&command.render_usage());
    command.override_usage(usage.replace("[OPTIONS]", word("[OPTIONS]")))
}

/// A finished page of help, with the three headings that clap fixes in English translated. Giving
/// the arguments headings of our own would put them below the options of every command.
pub(super) fn with_translated_headings(page: &StyledStr) -> String {
    let page = page.ansi().to_string();
    page.replacen("Usage:", &message!("usage-heading").to_string(), 1)
        .replacen("Arguments:", &message!("usage-arguments-heading").to_string(), 1)
        .replacen("Options:", &message!("usage-options-heading").to_string(), 1)
}

/// A line of usage, without the English heading that clap puts before it.
pub(super) fn without_heading(usage: &StyledStr) -> String {
    usage.to_string().trim_start_matches("Usage: ").to_owned()
}

fn translate_argument(mut argument: Arg) -> Arg {
    if let Some(heading) = argument.get_help_heading().and_then(translation) {
        argument = argument.help_heading(heading);
    }
    let takes_value = argument.get_action().takes_values();
    if takes_value
        && let Some([name]) = argument.get_value_names()
        && let Some(name) = translation(name)
    {
        argument = argument.value_name(name);
    }

    let mut help = sentence(argument.get_help());
    if !takes_value {
        let long_help = argument.get_long_help().map(|text| sentence(Some(text)));
        return argument.help(&help).long_help(long_help.unwrap_or(help));
    }
    // Clap would add the default and the choices in English.
    if let [default] = argument.get_default_values() {
        let default = message!("usage-default", value = default.to_string_lossy().into_owned());
        help += &format!(" [{default}]");
    }
    let choices = argument.get_possible_values();
    let short_help = help.clone() + &choices_in_a_line(&choices);
    let has_explained_choice = choices.iter().any(|choice| choice.get_help().is_some());
    let long_help =
        if has_explained_choice { help + &choices_in_a_list(&choices) } else { short_help.clone() };
    let argument = argument.help(short_help).long_help(long_help);
    argument.hide_default_value(true).hide_possible_values(true)
}

fn choices_in_a_line(choices: &[PossibleValue]) -> String {
    if choices.is_empty() {
        return String::new();
    }
    let names = polyc::Argument::list(choices.iter().map(PossibleValue::get_name));
    format!(" [{}]", message!("usage-choices", choices = names))
}

fn choices_in_a_list(choices: &[PossibleValue]) -> String {
    let mut list = String::new();
    for choice in choices {
        list += &format!("\n- {}: {}", choice.get_name(), sentence(choice.get_help()));
    }
    list
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;
    use std::collections::{BTreeMap, BTreeSet};

    use clap::CommandFactory;

    use super::*;

    thread_local! {
        pub(super) static ASKED_FOR: RefCell<BTreeSet<String>> = RefCell::default();
    }

    #[test]
    fn every_locale_has_just_the_texts_of_the_help() {
        translated(crate::commands::CommandLine::command());
        let wanted = ASKED_FOR.take();
        for locale in Locale::all().filter(|&locale| locale != Locale::ENGLISH) {
            let root = env!("CARGO_MANIFEST_DIR");
            let path = format!("{root}/src/bin/polyc/locales/{locale}/help.toml");
            let file = std::fs::read_to_string(&path).expect(&path);
            let translations: BTreeMap<String, String> = toml::from_str(&file).unwrap();
            let listed: BTreeSet<String> = translations.into_keys().collect();
            let missing: Vec<_> = wanted.difference(&listed).collect();
            let unused: Vec<_> = listed.difference(&wanted).collect();
            assert!(wanted == listed, "{path} lacks {missing:#?} and has no use for {unused:#?}");
        }
    }
}

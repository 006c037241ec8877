//! Says what is wrong with a command line, from the facts in clap's error and not from its English.

use clap::Error;
use clap::builder::Styles;
use clap::error::{ContextKind, ContextValue, ErrorKind};
use polyc::{Argument, Message, printable};
use polyc_messages::message;

use super::help::without_heading;
use crate::shell::paint::paint;

/// The whole text for standard error. Gives `None` for help, and for a rare kind of mistake.
pub(super) fn explain(error: &Error) -> Option<String> {
    let styles = Styles::default();
    let severity = paint(*styles.get_error(), message!("usage-error").to_string());
    let mut text = format!("{severity} {}\n", printable(&problem(error)?.to_string()));
    for tip in tips(error) {
        text += &format!("  {tip}\n");
    }
    if let Some(ContextValue::StyledStr(usage)) = error.get(ContextKind::Usage) {
        let heading = paint(*styles.get_usage(), message!("usage-heading").to_string());
        text += &format!("\n{heading} {}\n", without_heading(usage));
    }
    Some(format!("{text}\n{}\n", message!("usage-see-help")))
}

/// One of the error's facts, as a list of words. It is empty if the error lacks that fact.
fn fact(error: &Error, kind: ContextKind) -> Vec<Argument> {
    match error.get(kind) {
        Some(ContextValue::String(word)) if !word.is_empty() => vec![Argument::code(word)],
        Some(ContextValue::Strings(words)) => words.iter().map(Argument::code).collect(),
        _ => Vec::new(),
    }
}

fn problem(error: &Error) -> Option<Message> {
    let arguments = fact(error, ContextKind::InvalidArg);
    let argument = arguments.first().cloned();
    let value = fact(error, ContextKind::InvalidValue).pop();
    let problem = match error.kind() {
        ErrorKind::InvalidSubcommand => {
            let command = fact(error, ContextKind::InvalidSubcommand).pop()?;
            message!("usage-unknown-command", command = command)
        }
        ErrorKind::MissingSubcommand => message!("usage-no-command"),
        ErrorKind::UnknownArgument => message!("usage-unknown-argument", argument = argument?),
        ErrorKind::MissingRequiredArgument => {
            let count = arguments.len();
            message!("usage-missing", count = count, arguments = Argument::all_of(arguments))
        }
        ErrorKind::InvalidValue | ErrorKind::ValueValidation | ErrorKind::TooManyValues => {
            match value {
                Some(value) => message!("usage-bad-value", value = value, argument = argument?),
                None => message!("usage-no-value", argument = argument?),
            }
        }
        ErrorKind::ArgumentConflict => {
            let others = fact(error, ContextKind::PriorArg);
            if others == arguments {
                message!("usage-repeated", argument = argument?)
            } else {
                message!("usage-conflict", argument = argument?, other = others.first()?.clone())
            }
        }
        _ => return None,
    };
    Some(problem)
}

fn tips(error: &Error) -> Vec<Message> {
    let mut tips = Vec::new();
    if let Some(cause) = std::error::Error::source(error) {
        tips.push(match cause.downcast_ref::<std::num::ParseIntError>() {
            Some(_) => message!("usage-whole-number"),
            // polyc's own parsers have already answered in the current locale.
            None => Message::verbatim(cause.to_string()),
        });
    }
    let choices = fact(error, ContextKind::ValidValue);
    if !choices.is_empty() {
        tips.push(message!("usage-choices", choices = Argument::list(choices)));
    }
    for kind in
        [ContextKind::SuggestedSubcommand, ContextKind::SuggestedArg, ContextKind::SuggestedValue]
    {
        // The most similar comes last.
        if let Some(similar) = fact(error, kind).pop() {
            tips.push(message!("usage-did-you-mean", word = similar));
        }
    }
    tips
}

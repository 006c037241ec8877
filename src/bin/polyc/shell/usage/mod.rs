//! Reads the command line, and answers `--help` and bad usage in the user's language.
//!
//! Clap speaks only English. A command line that it accepts needs no words, so only one that it does
//! not accept is read a second time, with clap's description translated.

mod help;
mod mistake;

use std::ffi::OsString;
use std::io::Write;

use clap::Parser;
use polyc::Locale;

use super::locale;
use super::status::Status;

/// Gives the command line, or else says what there is to say and gives the status to end with.
pub(crate) fn parse<CommandLine: Parser>() -> Result<CommandLine, Status> {
    let words: Vec<OsString> = std::env::args_os().collect();
    let in_english = match CommandLine::try_parse_from(&words) {
        Ok(command_line) => return Ok(command_line),
        Err(error) => error,
    };
    let status = if in_english.use_stderr() { Status::Unusable } else { Status::Success };
    let locale = locale::named_in(&words).unwrap_or_else(locale::from_environment);
    // If the answer cannot be written, there is nowhere left to say so.
    if locale == Locale::ENGLISH {
        let _ = in_english.print();
        return Err(status);
    }
    locale.scope(|| {
        let command = help::translated(CommandLine::command());
        let error = command.try_get_matches_from(&words).err().unwrap_or(in_english);
        let text = match mistake::explain(&error) {
            Some(explanation) => explanation,
            None => help::with_translated_headings(&error.render()),
        };
        let _ = if error.use_stderr() {
            anstream::stderr().write_all(text.as_bytes())
        } else {
            anstream::stdout().write_all(text.as_bytes())
        };
    });
    Err(status)
}

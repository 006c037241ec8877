//! Draws a report for a terminal.

use codespan_reporting::diagnostic::{Diagnostic, Label, LabelStyle, Severity};
use codespan_reporting::term::termcolor::Buffer;
use codespan_reporting::term::{self, Config};

use super::excerpt::Excerpt;
use super::{Details, Report};

/// A stand-in for a character that a terminal would obey or hide.
pub(super) fn visible(character: char) -> char {
    match character {
        '\0'..='\x1f' => {
            char::from_u32(0x2400 + character as u32).unwrap_or(char::REPLACEMENT_CHARACTER)
        }
        '\x7f'..='\u{9f}'
        | '\u{ad}'
        | '\u{200b}'..='\u{200f}'
        | '\u{2028}'..='\u{202e}'
        | '\u{2060}'..='\u{2069}'
        | '\u{feff}' => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

/// One line of a user's text, with nothing left in it that could steer a terminal.
pub fn printable(text: &str) -> String {
    text.chars()
        .map(|character| if character == '\t' { character } else { visible(character) })
        .collect()
}

impl Report {
    /// The report as it appears on a terminal, with an empty line after it.
    pub fn render(&self, colour: bool) -> String {
        let Details { diagnostic, source, position, stack } = &*self.0;
        let excerpt = Excerpt::new(
            source,
            &diagnostic.labels.iter().map(|label| label.span).collect::<Vec<_>>(),
            *position,
        );
        let labels = diagnostic.labels.iter().zip(&excerpt.ranges).enumerate().map(
            |(index, (label, range))| {
                let style = if index == 0 { LabelStyle::Primary } else { LabelStyle::Secondary };
                Label::new(style, (), range.clone()).with_message(printable(&label.message))
            },
        );
        let message = match position.line {
            _ if !diagnostic.labels.is_empty() || source.name().is_empty() => {
                diagnostic.message.clone()
            }
            0 => format!("{}: {}", source.name(), diagnostic.message),
            line => format!("{}:{line}:{}: {}", source.name(), position.column, diagnostic.message),
        };
        let notes = stack
            .iter()
            .map(ToString::to_string)
            .chain(diagnostic.help.iter().map(|help| format!("help: {help}")));
        let drawn = Diagnostic::new(if diagnostic.is_error() {
            Severity::Error
        } else {
            Severity::Warning
        })
        .with_code(diagnostic.code.name())
        .with_message(printable(&message))
        .with_labels(labels.collect())
        .with_notes(notes.map(|note| printable(&note)).collect());
        let mut buffer = if colour { Buffer::ansi() } else { Buffer::no_color() };
        match term::emit_to_write_style(&mut buffer, &Config::default(), &excerpt, &drawn) {
            Ok(()) => String::from_utf8_lossy(buffer.as_slice()).into_owned(),
            Err(_) => format!("error[{}]: {}\n\n", diagnostic.code.name(), drawn.message),
        }
    }
}

//! Draws a report for a terminal, with the `codespan-reporting` crate.

use codespan_reporting::diagnostic as codespan;
use codespan_reporting::term::termcolor::Buffer;
use codespan_reporting::term::{self, Config};
use polyc_messages::message;

use super::corrected;
use super::details::Details;
use super::excerpt::Excerpt;
use crate::user_text::printable;
use crate::{ByteSpan, Severity};

pub(super) fn render(details: &Details, colour: bool) -> String {
    let diagnostic = &details.diagnostic;
    let spans: Vec<ByteSpan> = diagnostic.labels.iter().map(|label| label.span).collect();
    let excerpt = Excerpt::new(&details.source, &spans, details.position);
    let severity = match diagnostic.severity {
        Severity::Error => codespan::Severity::Error,
        Severity::Warning => codespan::Severity::Warning,
    };
    let drawing = codespan::Diagnostic::new(severity)
        .with_code(diagnostic.code.name())
        .with_message(printable(&headline(details)))
        .with_labels(labels(details, &excerpt))
        .with_notes(notes(details));

    let mut buffer = if colour { Buffer::ansi() } else { Buffer::no_color() };
    let drawn = match term::emit_to_write_style(&mut buffer, &Config::default(), &excerpt, &drawing)
    {
        Ok(()) => String::from_utf8_lossy(buffer.as_slice()).into_owned(),
        // A label that codespan cannot place must not cost the message too.
        Err(_) => format!("error[{}]: {}\n\n", diagnostic.code.name(), drawing.message),
    };
    // Codespan starts with the severity in English, and has no setting for that word.
    let (english, word) = match diagnostic.severity {
        Severity::Error => ("error[", message!("report-error")),
        Severity::Warning => ("warning[", message!("report-warning")),
    };
    drawn.replacen(english, &format!("{word}["), 1)
}

/// The message. Codespan names the file only above an excerpt, so where there is no label to show,
/// the file and the position go in front of the message.
fn headline(details: &Details) -> String {
    let message = &details.diagnostic.message;
    let file = details.source.name();
    let position = details.position;
    if !details.diagnostic.labels.is_empty() || file.is_empty() {
        message.clone()
    } else if position.is_known() {
        format!("{file}:{}:{}: {message}", position.line, position.column)
    } else {
        format!("{file}: {message}")
    }
}

fn labels(details: &Details, excerpt: &Excerpt) -> Vec<codespan::Label<()>> {
    let mut labels = Vec::new();
    for (label, range) in details.diagnostic.labels.iter().zip(excerpt.ranges()) {
        let drawn = if labels.is_empty() {
            codespan::Label::primary((), range.clone())
        } else {
            codespan::Label::secondary((), range.clone())
        };
        labels.push(drawn.with_message(printable(&label.message)));
    }
    labels
}

/// The lines under the excerpt: the call stack, the help, and then the fix.
fn notes(details: &Details) -> Vec<String> {
    let mut notes = Vec::new();
    for frame in &details.stack {
        notes.push(frame.wording());
    }
    for help in &details.diagnostic.help {
        notes.push(message!("report-help", help = help));
    }
    let mut texts: Vec<String> = notes.iter().map(|note| printable(&note.to_string())).collect();
    texts.extend(corrected::note(&details.source, details.diagnostic.fix()));
    texts
}

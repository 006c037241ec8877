//! One error or warning.

use polyc_messages::Message;

use super::code::Code;
use super::edit::Edit;
use super::span::ByteSpan;
use crate::suggest::did_you_mean;

/// Whether a diagnostic stops the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// The program cannot run, or cannot go on.
    Error,
    /// The program runs, but may not do what its author meant.
    Warning,
}

/// A remark on a stretch of the text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// Where it points.
    pub span: ByteSpan,
    /// What it says; may be empty.
    pub message: String,
    wording: Message,
}

impl Label {
    /// What it says, as an identifier and arguments.
    pub fn wording(&self) -> &Message {
        &self.wording
    }
}

/// An error or a warning about one text.
///
/// It keeps each [`Message`] that it was made from, beside that message's text in the
/// [`Locale`](polyc_messages::Locale) that was current then.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Error or warning.
    pub severity: Severity,
    /// The kind.
    pub code: Code,
    /// What is wrong, in one line.
    pub message: String,
    /// The first label is the diagnostic's position. There is none if a whole file is at fault.
    pub labels: Vec<Label>,
    /// What to do about it.
    pub help: Vec<String>,
    wording: Box<Wording>,
}

/// The messages behind a diagnostic's `message` and `help`, and its fix. The box keeps a `Result` that
/// may hold a diagnostic small.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Wording {
    message: Message,
    help: Vec<Message>,
    fix: Vec<Edit>,
}

impl Diagnostic {
    /// An error with no position yet.
    pub fn error(code: Code, message: impl Into<Message>) -> Self {
        let message = message.into();
        Self {
            severity: Severity::Error,
            code,
            message: message.to_string(),
            labels: Vec::new(),
            help: Vec::new(),
            wording: Box::new(Wording { message, help: Vec::new(), fix: Vec::new() }),
        }
    }

    /// A warning with no position yet.
    pub fn warning(code: Code, message: impl Into<Message>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(code, message) }
    }

    /// An error in a `dialects.toml`, or in a grammar that it names.
    pub(crate) fn bad_config(message: Message) -> Self {
        Self::error(Code::BadConfig, message)
    }

    /// Adds a label.
    #[must_use]
    pub fn label(mut self, span: impl Into<ByteSpan>, message: impl Into<Message>) -> Self {
        let wording = message.into();
        self.labels.push(Label { span: span.into(), message: wording.to_string(), wording });
        self
    }

    /// Adds a label that only points.
    #[must_use]
    pub fn at(self, span: impl Into<ByteSpan>) -> Self {
        self.label(span, Message::verbatim(""))
    }

    /// Adds a line of help.
    #[must_use]
    pub fn help(mut self, help: impl Into<Message>) -> Self {
        self.append_help(help.into());
        self
    }

    /// Adds a line of help if there is one.
    #[must_use]
    pub fn help_if_any(self, help: Option<Message>) -> Self {
        match help {
            Some(help) => self.help(help),
            None => self,
        }
    }

    /// The same for help that is plain text.
    #[must_use]
    pub fn maybe_help(self, help: Option<String>) -> Self {
        self.help_if_any(help.map(Message::verbatim))
    }

    /// Adds "did you mean" if there is a suggestion.
    #[must_use]
    pub fn suggest(self, suggestion: Option<&str>) -> Self {
        self.help_if_any(suggestion.map(did_you_mean))
    }

    /// What is wrong, as an identifier and arguments.
    pub fn wording(&self) -> &Message {
        &self.wording.message
    }

    /// What to do about it, as identifiers and arguments.
    pub fn help_wording(&self) -> &[Message] {
        &self.wording.help
    }

    /// A repair that has been tried, as edits to apply together. It is empty if there is none.
    pub fn fix(&self) -> &[Edit] {
        &self.wording.fix
    }

    pub(crate) fn set_fix(&mut self, edits: impl IntoIterator<Item = Edit>) {
        self.wording.fix = edits.into_iter().collect();
    }

    pub(crate) fn reword(&mut self, message: Message) {
        self.message = message.to_string();
        self.wording.message = message;
    }

    pub(crate) fn prepend_help(&mut self, help: Message) {
        self.help.insert(0, help.to_string());
        self.wording.help.insert(0, help);
    }

    pub(crate) fn append_help(&mut self, help: Message) {
        self.help.push(help.to_string());
        self.wording.help.push(help);
    }

    /// Moves every label and edit, from a text that was changed to the one that the user has.
    pub(crate) fn move_spans(&mut self, moved: impl Fn(ByteSpan) -> ByteSpan) {
        for label in &mut self.labels {
            label.span = moved(label.span);
        }
        for edit in &mut self.wording.fix {
            edit.span = moved(edit.span);
        }
    }

    /// The position, if there is one.
    pub fn span(&self) -> Option<ByteSpan> {
        self.labels.first().map(|label| label.span)
    }

    /// Whether it is an error.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

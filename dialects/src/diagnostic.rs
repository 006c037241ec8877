//! Errors and warnings as plain data. Drawing them is the caller's job.

use std::ops::Range;

use polyc_messages::{Argument, Message, message};

/// A stretch of a text, in bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ByteSpan {
    start: u32,
    end: u32,
}

impl ByteSpan {
    /// The stretch from `start` up to `end`.
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    /// The offset of the first byte.
    pub fn start(self) -> usize {
        self.start as usize
    }

    /// The offset after the last byte.
    pub fn end(self) -> usize {
        self.end as usize
    }

    /// The offsets as a range, for slicing.
    pub fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }
}

impl From<Range<usize>> for ByteSpan {
    fn from(range: Range<usize>) -> Self {
        Self::new(range.start, range.end)
    }
}

macro_rules! codes {
    ($($variant:ident $name:literal,)*) => {
        /// The kind of a diagnostic. `docs/errors.md` explains each.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $(#[doc = concat!("`", $name, "`")] $variant,)*
        }

        impl Code {
            /// Every code.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The code as users and scripts see it.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }
        }
    };
}

codes! {
    Syntax "syntax",
    UndefinedVariable "undefined-variable",
    UndefinedFunction "undefined-function",
    Redefinition "redefinition",
    TypeMismatch "type-mismatch",
    ConditionType "condition-type",
    IndexType "index-type",
    ArgumentType "argument-type",
    ArgumentCount "argument-count",
    IndexCount "index-count",
    ArrayMisuse "array-misuse",
    ArraySize "array-size",
    ShapeMismatch "shape-mismatch",
    MissingReturn "missing-return",
    MisplacedReturn "misplaced-return",
    MisplacedJump "misplaced-jump",
    VoidValue "void-value",
    UnusedResult "unused-result",
    NumberTooLarge "number-too-large",
    RecursiveCircuit "recursive-circuit",
    TooLarge "too-large",
    PostfixScope "postfix-scope",
    DivisionByZero "division-by-zero",
    Overflow "overflow",
    IndexOutOfBounds "index-out-of-bounds",
    SingularMatrix "singular-matrix",
    Unassigned "unassigned",
    NoReturnValue "no-return-value",
    BadInput "bad-input",
    EndOfInput "end-of-input",
    HitWall "hit-wall",
    StackOverflow "stack-overflow",
    StepLimit "step-limit",
    TimeLimit "time-limit",
    MemoryLimit "memory-limit",
    OutputLimit "output-limit",
    BadIr "bad-ir",
    BadWorld "bad-world",
    BadTable "bad-table",
    BadConfig "bad-config",
    BadFile "bad-file",
    BadUsage "bad-usage",
    InternalError "internal-error",
}

impl Code {
    /// The code with this name.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|code| code.name() == name)
    }
}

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
/// It keeps each [`Message`] that it was made from, beside that message's English text.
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
    /// The checker's guess about an unknown name. It becomes help once it has been weighed against
    /// the language's habits.
    pub(crate) guess: Option<Box<Guess>>,
}

/// The messages behind a diagnostic's `message` and `help`. The box keeps a `Result` that may hold
/// a diagnostic small.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Wording {
    message: Message,
    help: Vec<Message>,
}

/// What an unknown name may have been meant as.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Guess {
    /// A similar name that the program declares.
    Name(String),
    /// A similar keyword of the language.
    Keyword(String),
    /// A call of the function that has this very name.
    Call(String),
}

impl Guess {
    pub(crate) fn help(&self) -> Message {
        match self {
            Self::Name(word) | Self::Keyword(word) => did_you_mean(word),
            Self::Call(name) => message!("call-it", call = Argument::code(format!("{name}(…)"))),
        }
    }
}

fn did_you_mean(word: &str) -> Message {
    message!("did-you-mean", word = Argument::code(word))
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
            wording: Box::new(Wording { message, help: Vec::new() }),
            guess: None,
        }
    }

    /// A warning with no position yet.
    pub fn warning(code: Code, message: impl Into<Message>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(code, message) }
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
        self.insert_help(self.help.len(), help.into());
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

    pub(crate) fn reword(&mut self, message: Message) {
        self.message = message.to_string();
        self.wording.message = message;
    }

    pub(crate) fn insert_help(&mut self, index: usize, help: Message) {
        self.help.insert(index, help.to_string());
        // A user of the library may have added plain text to `help`, which has no message here.
        self.wording.help.insert(index.min(self.wording.help.len()), help);
    }

    pub(crate) fn with_guess(mut self, guess: Option<Guess>) -> Self {
        self.guess = guess.map(Box::new);
        self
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

/// A user's text in backticks, clipped so that a huge name cannot flood a message.
pub fn quote(text: &str) -> String {
    Argument::code(text).to_string()
}

/// `1 row`, `2 rows`.
pub fn plural(count: usize, noun: &str) -> String {
    match (count, noun) {
        (1, _) => format!("1 {noun}"),
        (_, "index") => format!("{count} indices"),
        _ => format!("{count} {noun}s"),
    }
}

/// `a`, `a or b`, `a, b or c`.
pub(crate) fn either(choices: &[String]) -> String {
    match choices {
        [] => String::new(),
        [only] => only.clone(),
        [first @ .., last] => format!("{} or {last}", first.join(", ")),
    }
}

/// The diagnostics of one compilation.
#[derive(Debug, Default)]
pub(crate) struct Diagnostics {
    list: Vec<Diagnostic>,
    errors: usize,
    warnings: usize,
}

impl Diagnostics {
    /// A longer list teaches nothing, and each suggestion costs a pass over every name.
    const CAP: usize = 25;

    pub(crate) fn push(&mut self, diagnostic: Diagnostic) {
        // A second error on the very same characters only follows from the first.
        if self.list.iter().any(|earlier| earlier.is_error() && earlier.span() == diagnostic.span())
        {
            return;
        }
        let count = if diagnostic.is_error() { &mut self.errors } else { &mut self.warnings };
        *count += 1;
        if *count <= Self::CAP {
            self.list.push(diagnostic);
        }
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.errors > 0
    }

    pub(crate) fn is_full(&self) -> bool {
        self.errors >= Self::CAP
    }

    /// The diagnostics in the order of the text.
    pub(crate) fn finish(mut self) -> Vec<Diagnostic> {
        self.list.sort_by_key(|diagnostic| diagnostic.span().map(ByteSpan::start));
        if let Some(last) = self.list.last_mut().filter(|_| self.errors > Self::CAP) {
            last.insert_help(
                last.help.len(),
                message!("more-errors", count = self.errors - Self::CAP),
            );
        }
        self.list
    }
}

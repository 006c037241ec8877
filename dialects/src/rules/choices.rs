//! The keys of `dialects.toml` whose value is one of a few words.

use serde::Deserialize;

/// What a variable holds before it is first assigned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum UnsetVariables {
    /// Reading one is the error `unassigned`.
    Checked,
    Zero,
}

/// Where a function must have a `return`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Returns {
    Optional,
    /// At least one, if the function has a result.
    Somewhere,
    /// Exactly one, as the last statement of every function.
    Last,
}

/// What a backslash does in a quoted text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Escapes {
    None,
    /// A backslash before the enclosing quote, and nothing else.
    Quote,
    /// The quote is written twice, as in Pascal, and a backslash is an ordinary character.
    Doubled,
    /// `\n`, `\t` and the like, as in C.
    Backslash,
}

/// Which quoted texts are a `char` rather than a `string`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum CharLiterals {
    None,
    OneCharacter,
    UpToOneCharacter,
}

/// How much a program has to say about its variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Declarations {
    /// Each is declared, and is an `int` unless it has a type.
    Typed,
    /// Each is declared, and one without a type gets it by inference.
    Inferred,
    /// A variable exists because it is mentioned, and gets its type by inference.
    Optional,
}

/// What a parameter that is an array gets, unless it is marked `by_reference`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum ArrayArguments {
    Shared,
    Copied,
}

/// What the counter of a counted loop holds afterwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum LoopCounter {
    /// The first value that failed the test. The body may change it.
    PastLimit,
    /// The value of the last pass, if there was one. The body may not change it.
    LastValue,
}

/// The step of a counted loop that has none written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum DefaultStep {
    One,
    /// -1 if the start exceeds the limit, and otherwise 1.
    TowardLimit,
}

/// How much of the input one read takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum InputStyle {
    /// A word, or for a string the rest of the line without its blanks.
    Words,
    /// A word for a number, one character for a `char`, and the rest of the line as it is for a string.
    Characters,
    /// A whole line.
    Lines,
}

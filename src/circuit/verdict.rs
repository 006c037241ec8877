//! How a circuit compares with a table or with another circuit.

use std::fmt;

use polyc_messages::message;

use super::names::listed;
use crate::Message;

/// How many of the rows that differ are kept to be shown.
const MOST_EXAMPLES: usize = 8;

/// The result of holding a circuit to a table, or to another circuit.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// How many rows were compared.
    pub rows: usize,
    /// How many of them differ.
    pub differing: usize,
    /// The first few rows that differ.
    pub examples: Vec<Example>,
    /// What else is worth knowing, such as the names that only one side has.
    pub remarks: Vec<Remark>,
}

/// A row that differs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Example {
    /// The value of each input.
    pub inputs: Vec<Setting>,
    /// The outputs that differ.
    pub outputs: Vec<WrongOutput>,
}

/// An input and its value. It is displayed as `x=1`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Setting {
    /// The input.
    pub name: String,
    /// Whether it is 1.
    pub is_on: bool,
}

/// An output that differs in one row.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WrongOutput {
    /// The output.
    pub name: String,
    /// What the circuit gives, or `None` if it has no such output.
    pub actual: Option<i64>,
    /// What the other side has.
    pub expected: i64,
}

/// One of the two things compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The circuit that is being checked.
    Own,
    /// The table or circuit that it is held to.
    Other,
}

/// Something to say about a few names.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Remark {
    /// What is true of them.
    pub kind: RemarkKind,
    /// There is at least one.
    pub names: Vec<String>,
}

/// What the names in a [`Remark`] are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RemarkKind {
    /// The inputs of a table that could be read in several ways, where the circuit settled it.
    GuessedInputs,
    /// The inputs of a table, where the circuit would fit a less likely reading of it.
    LikeliestInputs,
    /// Inputs of the table that the circuit never reads.
    UnreadInputs,
    /// Inputs of the circuit that are not the table's. Every row is tried with both their values.
    ExtraInputs,
    /// Outputs of the table that the circuit never sets.
    UnsetOutputs,
    /// Outputs of the circuit that the table does not ask about.
    UncheckedOutputs,
    /// Columns that were taken for notes.
    Notes,
    /// Outputs that only one of two circuits has.
    OutputsOnlyIn(Side),
}

impl Verdict {
    pub(super) fn new(rows: usize) -> Self {
        Self { rows, differing: 0, examples: Vec::new(), remarks: Vec::new() }
    }

    /// Whether the circuit passes: no row differs, and two circuits have the same outputs.
    pub fn agrees(&self) -> bool {
        let is_fault = |remark: &Remark| matches!(remark.kind, RemarkKind::OutputsOnlyIn(_));
        self.differing == 0 && !self.remarks.iter().any(is_fault)
    }

    /// The verdict in one line. `own` names the circuit, and `other` what it was held to.
    pub fn headline(&self, own: &str, other: &str) -> Message {
        if self.agrees() {
            message!("circuit-agrees", own = own, other = other, rows = self.rows)
        } else if self.differing == 0 {
            message!("circuit-differs", own = own, other = other)
        } else {
            let count = self.differing;
            message!(
                "circuit-rows-differ",
                own = own,
                other = other,
                count = count,
                rows = self.rows
            )
        }
    }

    /// Counts a row that differs. It is only described if it is one of the first.
    pub(super) fn add_difference(&mut self, describe: impl FnOnce() -> Example) {
        self.differing += 1;
        if self.examples.len() < MOST_EXAMPLES {
            self.examples.push(describe());
        }
    }

    /// Adds a remark, unless there are no names to make it about.
    pub(super) fn remark(&mut self, kind: RemarkKind, names: Vec<String>) {
        if !names.is_empty() {
            self.remarks.push(Remark { kind, names });
        }
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}={}", self.name, u8::from(self.is_on))
    }
}

impl WrongOutput {
    /// The difference as a message. `other` names what the circuit was held to.
    pub fn wording(&self, other: &str) -> Message {
        let name = &self.name;
        let expected = self.expected;
        match self.actual {
            Some(actual) => message!(
                "circuit-output-wrong",
                name = name,
                actual = actual,
                expected = expected,
                other = other,
            ),
            None => {
                message!("circuit-output-unset", name = name, expected = expected, other = other)
            }
        }
    }
}

impl Remark {
    /// The remark as one or more lines. `own` names the circuit, and `other` what it was held to.
    pub fn wording(&self, own: &str, other: &str) -> Vec<Message> {
        let names = listed(&self.names);
        let line = match self.kind {
            RemarkKind::GuessedInputs => {
                message!("circuit-guessed-inputs", other = other, names = names)
            }
            RemarkKind::LikeliestInputs => {
                message!("circuit-likeliest-inputs", other = other, names = names)
            }
            RemarkKind::UnreadInputs => message!("circuit-unread-inputs", own = own, names = names),
            RemarkKind::ExtraInputs => message!("circuit-extra-inputs", own = own, names = names),
            RemarkKind::UnsetOutputs => message!("circuit-unset-outputs", own = own, names = names),
            RemarkKind::UncheckedOutputs => {
                message!("circuit-unchecked-outputs", other = other, names = names)
            }
            RemarkKind::Notes => message!("circuit-notes", other = other, names = names),
            RemarkKind::OutputsOnlyIn(side) => {
                let file = if side == Side::Own { own } else { other };
                let line = |name| message!("circuit-output-only-in", file = file, name = name);
                return self.names.iter().map(line).collect();
            }
        };
        vec![line]
    }
}

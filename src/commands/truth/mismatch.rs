//! Tallies the rows in which a circuit differs from a table or from another circuit.

use std::io;

use polyc::printable;
use polyc_dialects::plural;

use crate::commands::common::paint::{BAD, GOOD, paint, show};

const SHOWN_ROWS: usize = 8;

pub(super) struct Mismatches {
    /// What is compared with what.
    names: [String; 2],
    pub(super) rows: usize,
    pub(super) differing: usize,
    shown: Vec<String>,
    /// Differences that are not in any row.
    pub(super) other_faults: Vec<String>,
}

impl Mismatches {
    pub(super) fn new(names: [&str; 2]) -> Self {
        Self {
            names: names.map(printable),
            rows: 0,
            differing: 0,
            shown: Vec::new(),
            other_faults: Vec::new(),
        }
    }

    pub(super) fn wants_examples(&self) -> bool {
        self.shown.len() < SHOWN_ROWS
    }

    /// `outputs` has each output's name with its value on the two sides.
    pub(super) fn add_example<'a>(
        &mut self,
        inputs: impl Iterator<Item = (&'a str, i64)>,
        outputs: impl Iterator<Item = (&'a str, i64, i64)>,
    ) {
        let inputs: String = inputs.map(|(name, value)| format!("{name}={value} ")).collect();
        let wrong = outputs
            .filter(|(_, own, other)| own != other)
            .map(|(name, own, other)| format!("{name} is {own}, but {other} in {}", self.names[1]));
        self.shown.push(printable(&format!(
            "{inputs}-> {}",
            wrong.take(SHOWN_ROWS).collect::<Vec<_>>().join("; ")
        )));
    }

    /// Prints the verdict, and says whether the two agree.
    pub(super) fn show(self) -> io::Result<bool> {
        let ([first, second], rows) = (&self.names, plural(self.rows, "row"));
        let agrees = self.differing == 0 && self.other_faults.is_empty();
        let verdict = match self.differing {
            0 if agrees => paint(GOOD, format!("{first} and {second} agree in all of {rows}")),
            0 => paint(BAD, format!("{first} and {second} differ")),
            count => paint(BAD, format!("{first} and {second} differ in {count} of {rows}")),
        };
        let more = (self.differing > self.shown.len()).then(|| "…".to_owned());
        let details: String = self
            .other_faults
            .iter()
            .chain(&self.shown)
            .chain(&more)
            .map(|line| format!("  {}\n", printable(line)))
            .collect();
        show(&format!("{verdict}\n{details}")).map(|()| agrees)
    }
}

//! How a circuit compares with a table or with another circuit.

/// How many of the rows that differ are kept to be shown.
const MOST_EXAMPLES: usize = 8;

#[derive(Default)]
pub(super) struct Verdict {
    pub(super) rows: usize,
    pub(super) differing: usize,
    /// The first rows that differ.
    pub(super) examples: Vec<Example>,
    pub(super) remarks: Vec<Remark>,
}

pub(super) struct Example {
    pub(super) inputs: Vec<(String, i64)>,
    pub(super) outputs: Vec<WrongOutput>,
}

pub(super) struct WrongOutput {
    pub(super) name: String,
    /// `None` if the circuit has no such output.
    pub(super) actual: Option<i64>,
    pub(super) expected: i64,
}

/// Which of the two things compared: the circuit, or the table or circuit that it is held to.
#[derive(Clone, Copy)]
pub(super) enum Side {
    Own,
    Other,
}

/// Names that the two sides do not share.
pub(super) struct Remark {
    pub(super) kind: RemarkKind,
    pub(super) names: Vec<String>,
}

#[derive(Clone, Copy)]
pub(super) enum RemarkKind {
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
    pub(super) fn agrees(&self) -> bool {
        let is_fault = |remark: &Remark| matches!(remark.kind, RemarkKind::OutputsOnlyIn(_));
        self.differing == 0 && !self.remarks.iter().any(is_fault)
    }

    /// Counts a row that differs. It is only described if it is one of the first.
    pub(super) fn add_difference(&mut self, describe: impl FnOnce() -> Example) {
        self.differing += 1;
        if self.examples.len() < MOST_EXAMPLES {
            self.examples.push(describe());
        }
    }

    pub(super) fn remark(&mut self, kind: RemarkKind, names: Vec<String>) {
        if !names.is_empty() {
            self.remarks.push(Remark { kind, names });
        }
    }
}

//! What there is to say about a comparison. The terminal and the HTML page both show this.

use polyc_messages::{Argument, Message, message};

use super::comparison::{Comparison, Verdict};
use super::entry::Entry;
use super::kind::Kind;
use crate::printable;

/// A comparison in figures and messages.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Summary {
    /// The short name of each program.
    pub names: Vec<String>,
    /// The rows of the table of figures.
    pub figures: Vec<Figure>,
    /// What the runs come to. If the outputs differ, the last sentence says where.
    pub behaviour: Finding,
    /// Which programs have the same canonical IR.
    pub quadruples: Finding,
}

/// One row of the table of figures.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Figure {
    /// What is measured.
    pub heading: Message,
    /// Whether this row is a part of a total above it.
    pub is_part: bool,
    /// The value for each program.
    pub values: Vec<Message>,
}

/// Sentences on one aspect of the programs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// The sentences.
    pub sentences: Vec<Message>,
    /// Whether the programs agree in this aspect.
    pub agrees: bool,
}

impl Summary {
    /// Sums a comparison up.
    pub fn new(comparison: &Comparison) -> Self {
        let names = comparison.entries.iter().map(|entry| short_name(comparison, &entry.file));
        Self {
            names: names.collect(),
            figures: figures(comparison),
            behaviour: behaviour(comparison),
            quadruples: quadruples(comparison),
        }
    }

    /// The figures put into words, under a first row of the programs' names.
    pub fn table(&self) -> Vec<Vec<String>> {
        let mut names = vec![String::new()];
        names.extend_from_slice(&self.names);
        let mut rows = vec![names];
        for figure in &self.figures {
            let indent = if figure.is_part { "  " } else { "" };
            let mut row = vec![format!("{indent}{}", figure.heading)];
            row.extend(figure.values.iter().map(Message::to_string));
            rows.push(row);
        }
        rows
    }
}

/// The sentences, one on each line.
impl std::fmt::Display for Finding {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let lines: Vec<String> = self.sentences.iter().map(Message::to_string).collect();
        formatter.write_str(&lines.join("\n"))
    }
}

fn short_name(comparison: &Comparison, file: &str) -> String {
    printable(comparison.short_name(file))
}

fn figures(comparison: &Comparison) -> Vec<Figure> {
    let entries = &comparison.entries;
    let row = |heading: Message, value_of: &dyn Fn(&Entry) -> Message| Figure {
        heading,
        is_part: false,
        values: entries.iter().map(value_of).collect(),
    };
    let mut rows = vec![
        row(message!("compare-language"), &|entry| Message::verbatim(printable(&entry.language))),
        row(message!("compare-result"), &result),
        row(message!("compare-source-lines"), &|entry| number(entry.source_lines)),
        row(message!("compare-source-characters"), &|entry| number(entry.source_characters)),
        row(message!("compare-quadruples"), &|entry| number(entry.quadruples)),
    ];
    for kind in Kind::ALL {
        let count = |entry: &Entry| entry.quadruples_by_kind.get(&kind).copied().unwrap_or(0);
        if entries.iter().any(|entry| count(entry) > 0) {
            let figure = row(kind.heading(), &|entry| number(count(entry)));
            rows.push(Figure { is_part: true, ..figure });
        }
    }
    rows.push(row(message!("compare-executed"), &|entry| counted(entry, entry.counts.executed)));
    rows.push(row(message!("compare-deepest-call-stack"), &|entry| {
        counted(entry, entry.counts.deepest_call_stack.into())
    }));
    if comparison.has_doggy() {
        rows.push(row(message!("compare-moves"), &|entry| number(entry.world.walk().moves)));
        rows.push(row(message!("compare-bones"), &|entry| number(entry.world.walk().bones)));
    }
    rows
}

fn number(value: impl ToString) -> Message {
    Message::verbatim(value.to_string())
}

fn result(entry: &Entry) -> Message {
    match entry.error {
        Some(code) => Message::verbatim(code.name()),
        None => message!("compare-finished"),
    }
}

/// A figure from the counting run, which may have been cut short, or not have taken place.
fn counted(entry: &Entry, count: u64) -> Message {
    if entry.counts.counted_to_the_end {
        number(count)
    } else if entry.counts.executed > 0 {
        message!("compare-at-least", count = count)
    } else {
        Message::verbatim("-")
    }
}

fn behaviour(comparison: &Comparison) -> Finding {
    let mut sentences = Vec::new();
    for entry in &comparison.entries {
        if let Some(code) = entry.error {
            let file = short_name(comparison, &entry.file);
            let code = Argument::code(code.name());
            sentences.push(message!("compare-unfinished", file = file, code = code));
        }
    }
    match comparison.verdict {
        Verdict::Agree if comparison.has_doggy() => {
            sentences.push(message!("compare-outputs-and-worlds-agree"));
        }
        Verdict::Agree => sentences.push(message!("compare-outputs-agree")),
        Verdict::AgreeByOtherRoutes => sentences.push(message!("compare-other-routes")),
        // More than one of these can hold, so each has a sentence of its own, above or below.
        Verdict::Unfinished | Verdict::OutputsDiffer | Verdict::WorldsDiffer => {}
    }
    if !comparison.worlds_agree {
        sentences.push(message!("compare-worlds-differ"));
    }
    if let Some(difference) = &comparison.first_difference {
        sentences.push(message!("compare-outputs-differ", line = difference.line));
    }
    Finding { sentences, agrees: comparison.outputs_agree }
}

fn quadruples(comparison: &Comparison) -> Finding {
    let groups = &comparison.same_canonical_ir;
    if groups.first().is_some_and(|group| group.len() == comparison.entries.len()) {
        return Finding { sentences: vec![message!("compare-ir-all-same")], agrees: true };
    }
    let mut sentences = Vec::new();
    for group in groups.iter().filter(|group| group.len() > 1) {
        let files = Argument::list(group.iter().map(|file| short_name(comparison, file)));
        sentences.push(message!("compare-ir-some-same", files = files));
    }
    if sentences.is_empty() {
        sentences.push(message!("compare-ir-none-same"));
    }
    Finding { sentences, agrees: false }
}

//! Sets measured programs against each other: their outputs, their worlds and their quadruples.

use std::path::Path;

use polyc_ir::text;
use serde::Serialize;

use super::entry::Entry;
use crate::diff::{Difference, Listing};

/// How several programs compare.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Comparison {
    /// What it comes to.
    pub verdict: Verdict,
    /// Whether every program finished, printed the same and left the same world.
    pub outputs_agree: bool,
    /// Whether every program left the same world.
    pub worlds_agree: bool,
    /// Where the outputs first differ, if they do.
    pub first_difference: Option<FirstDifference>,
    /// The files of the programs that compile, grouped by canonical IR.
    pub same_canonical_ir: Vec<Vec<String>>,
    /// The programs, in the order in which they were given.
    #[serde(rename = "programs")]
    pub entries: Vec<Entry>,
}

/// What a comparison comes to. Where several of these hold, it is the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Verdict {
    /// A program stopped with an error, so nobody knows what it would have printed.
    Unfinished,
    /// The programs printed different things.
    OutputsDiffer,
    /// Doggy's worlds differ at the end.
    WorldsDiffer,
    /// The outputs and the final worlds are the same, but not the cells that Doggy walked through.
    AgreeByOtherRoutes,
    /// The programs did the same.
    Agree,
}

/// Where outputs first differ.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct FirstDifference {
    /// The number of the line, from 1.
    pub line: usize,
    /// That line of each output with its line end, or `None` if the output has ended.
    pub lines: Vec<Option<String>>,
}

/// A line of one program's canonical quadruples, in a comparison.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ColumnLine {
    /// The line.
    pub text: String,
    /// Whether a program that it was compared with lacks this line.
    pub differs: bool,
}

impl Comparison {
    /// Compares programs that were run from the same start.
    pub fn new(entries: Vec<Entry>) -> Self {
        let first_difference = first_difference(&entries);
        let worlds_agree = all_equal(&entries, |entry| entry.world.to_string());
        let route = |entry: &Entry| (entry.world.walk().moves, entry.world.draw('.'));
        let verdict = if entries.iter().any(|entry| entry.error.is_some()) {
            Verdict::Unfinished
        } else if first_difference.is_some() {
            Verdict::OutputsDiffer
        } else if !worlds_agree {
            Verdict::WorldsDiffer
        } else if !all_equal(&entries, route) {
            Verdict::AgreeByOtherRoutes
        } else {
            Verdict::Agree
        };
        Self {
            verdict,
            outputs_agree: matches!(verdict, Verdict::Agree | Verdict::AgreeByOtherRoutes),
            worlds_agree,
            first_difference,
            same_canonical_ir: group_by_canonical_ir(&entries),
            entries,
        }
    }

    pub(super) fn has_doggy(&self) -> bool {
        self.entries.iter().any(|entry| entry.doggy.is_some())
    }

    /// A file's name, with only as many of its folders as tell it from the other programs.
    pub fn short_name<'a>(&self, file: &'a str) -> &'a str {
        for (separator, _) in file.rmatch_indices(std::path::is_separator) {
            let name = &file[separator + 1..];
            let is_confused_with =
                |other: &Entry| other.file != file && Path::new(&other.file).ends_with(name);
            if !self.entries.iter().any(is_confused_with) {
                return name;
            }
        }
        file
    }

    /// Each program's canonical quadruples. The first program that compiles is compared with all
    /// the others, and they with it. One that does not compile has an empty column.
    pub fn columns(&self) -> Vec<Vec<ColumnLine>> {
        let mut columns = vec![Vec::new(); self.entries.len()];
        let mut listings = Vec::new();
        for (index, entry) in self.entries.iter().enumerate() {
            if let Some(program) = &entry.program {
                listings.push((index, Listing::of_program(program)));
            }
        }
        let [(base_index, base), others @ ..] = &listings[..] else { return columns };

        let mut base_column = Vec::new();
        for line in base.lines() {
            base_column.push(ColumnLine { text: line.text, differs: false });
        }
        for (index, listing) in others {
            let difference = Difference::of_listings(base, listing);
            let mut base_row = 0;
            for pair in difference.pairs() {
                let differs = !pair.is_same;
                if pair.first.is_some() {
                    base_column[base_row].differs |= differs;
                    base_row += 1;
                }
                if let Some(line) = pair.second {
                    columns[*index].push(ColumnLine { text: line.text.clone(), differs });
                }
            }
        }
        columns[*base_index] = base_column;
        columns
    }
}

fn all_equal<T: PartialEq>(entries: &[Entry], key: impl Fn(&Entry) -> T) -> bool {
    entries.windows(2).all(|pair| key(&pair[0]) == key(&pair[1]))
}

fn group_by_canonical_ir(entries: &[Entry]) -> Vec<Vec<String>> {
    // The files in `groups[n]` have the canonical form `forms[n]`.
    let mut forms: Vec<String> = Vec::new();
    let mut groups: Vec<Vec<String>> = Vec::new();
    for entry in entries {
        let Some(program) = &entry.program else { continue };
        let form = text::print(&program.canonical());
        if let Some(index) = forms.iter().position(|known| *known == form) {
            groups[index].push(entry.file.clone());
        } else {
            forms.push(form);
            groups.push(vec![entry.file.clone()]);
        }
    }
    groups
}

fn first_difference(entries: &[Entry]) -> Option<FirstDifference> {
    let mut outputs: Vec<_> =
        entries.iter().map(|entry| entry.output.split_inclusive('\n')).collect();
    let mut number = 1;
    loop {
        let lines: Vec<Option<&str>> = outputs.iter_mut().map(|output| output.next()).collect();
        if lines.iter().all(Option::is_none) {
            return None;
        }
        if lines.iter().any(|line| *line != lines[0]) {
            let lines = lines.into_iter().map(|line| line.map(str::to_owned)).collect();
            return Some(FirstDifference { line: number, lines });
        }
        number += 1;
    }
}

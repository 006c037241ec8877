//! A comparison in words and figures.

use polyc::printable;

use super::measure::{Comparison, Entry, KINDS};
use crate::commands::common::paint::{BAD, GOOD, clipped, paint};
use crate::commands::common::table::table;

/// A heading of file names, then a row for each figure.
pub(super) fn figures(comparison: &Comparison) -> Vec<Vec<String>> {
    let row = |topic: &str, cell: &dyn Fn(&Entry) -> String| {
        [topic.to_owned()].into_iter().chain(comparison.entries.iter().map(cell)).collect()
    };
    let counted = |entry: &Entry, count: u64| match entry.counts.counted_to_the_end {
        true => count.to_string(),
        false if entry.counts.executed > 0 => format!("at least {count}"),
        false => "-".into(),
    };
    let mut rows = vec![
        row("", &|entry| printable(comparison.short_name(&entry.file))),
        row("language", &|entry| printable(&entry.language)),
        row("result", &|entry| entry.error.unwrap_or("finished").into()),
        row("source lines", &|entry| entry.source_lines.to_string()),
        row("source characters", &|entry| entry.source_characters.to_string()),
        row("quadruples", &|entry| entry.quadruples.to_string()),
    ];
    let is_used =
        |kind: &&str| comparison.entries.iter().any(|entry| entry.quadruples_by_kind[*kind] != 0);
    rows.extend(KINDS.into_iter().filter(is_used).map(|kind| {
        row(&format!("  {kind}"), &|entry| entry.quadruples_by_kind[kind].to_string())
    }));
    rows.push(row("quadruples executed", &|entry| counted(entry, entry.counts.executed)));
    rows.push(row("deepest call stack", &|entry| {
        counted(entry, entry.counts.deepest_call_stack.into())
    }));
    rows
}

/// Sentences on the outputs and on the IR, each with whether it reports agreement.
pub(super) fn verdicts(comparison: &Comparison) -> [(String, bool); 2] {
    let outputs = match &comparison.first_difference {
        None => "The outputs agree.".to_owned(),
        Some(difference) => format!("The outputs first differ on line {}.", difference.line),
    };
    let groups = &comparison.same_canonical_ir;
    let all_same = groups.first().is_some_and(|group| group.len() == comparison.entries.len());
    let shared = groups.iter().filter(|group| group.len() > 1).map(|group| {
        format!(
            "The same canonical IR: {}.",
            printable(
                &group
                    .iter()
                    .map(|file| comparison.short_name(file))
                    .collect::<Vec<_>>()
                    .join(", ")
            )
        )
    });
    let quadruples = match shared.collect::<Vec<_>>().join("\n") {
        _ if all_same => "All have the same canonical IR.".into(),
        none if none.is_empty() => "No two have the same canonical IR.".into(),
        some => some,
    };
    [(outputs, comparison.outputs_agree), (quadruples, all_same)]
}

pub(super) fn summary(comparison: &Comparison) -> String {
    let [outputs, quadruples] = verdicts(comparison)
        .map(|(verdict, agrees)| paint(if agrees { GOOD } else { BAD }, verdict));
    let lines = comparison
        .first_difference
        .iter()
        .flat_map(|difference| &difference.lines)
        .zip(&comparison.entries);
    let lines = lines.map(|(line, entry)| {
        let shown = match line.as_deref().map(|line| line.strip_suffix('\n').ok_or(line)) {
            Some(Ok(line)) => clipped(line, 100),
            Some(Err(line)) => clipped(line, 100) + " (and no line end)",
            None => "(the output has ended)".into(),
        };
        format!("  {}: {shown}\n", printable(comparison.short_name(&entry.file)))
    });
    format!(
        "{}\n{outputs}\n{}{quadruples}\n",
        table(&figures(comparison)),
        lines.collect::<String>()
    )
}

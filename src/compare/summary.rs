//! A comparison in words and figures.

use polyc::printable;

use super::measure::{Comparison, Entry, FirstDifference, KINDS, Verdict};
use crate::shell::paint::{BAD, GOOD, paint};
use crate::shell::table::strict_table;
use polyc::user_text::clipped;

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
    if comparison.has_doggy() {
        rows.push(row("Doggy's moves", &|entry| entry.world.walk().moves.to_string()));
        rows.push(row("bones collected", &|entry| entry.world.walk().bones.to_string()));
    }
    rows
}

/// What the runs come to. The sentence on the first difference is last, since its lines follow it.
fn behaviour(comparison: &Comparison) -> String {
    let mut sentences = Vec::new();
    for entry in &comparison.entries {
        if let Some(code) = entry.error {
            let name = printable(comparison.short_name(&entry.file));
            sentences.push(format!("{name} did not finish: it has the error `{code}`."));
        }
    }
    match comparison.verdict {
        Verdict::Agree if comparison.has_doggy() => {
            sentences.push("The outputs agree. Doggy's worlds end the same.".into());
        }
        Verdict::Agree => sentences.push("The outputs agree.".into()),
        Verdict::AgreeByOtherRoutes => sentences.push(
            "The same output and the same final world, but Doggy takes different routes.".into(),
        ),
        Verdict::Unfinished | Verdict::OutputsDiffer | Verdict::WorldsDiffer => {}
    }
    if !comparison.worlds_agree {
        sentences.push("Doggy's worlds differ at the end.".into());
    }
    if let Some(difference) = &comparison.first_difference {
        sentences.push(format!("The outputs first differ on line {}.", difference.line));
    }
    sentences.join("\n")
}

/// Sentences on the runs and on the IR, each with whether it reports agreement.
pub(super) fn verdicts(comparison: &Comparison) -> [(String, bool); 2] {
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
    [(behaviour(comparison), comparison.outputs_agree), (quadruples, all_same)]
}

fn differing_lines(comparison: &Comparison, difference: &FirstDifference) -> String {
    let mut text = String::new();
    for (line, entry) in difference.lines.iter().zip(&comparison.entries) {
        let shown = match line.as_deref().map(|line| line.strip_suffix('\n').ok_or(line)) {
            Some(Ok(line)) => clipped(line, 100),
            Some(Err(line)) => clipped(line, 100) + " (and no line end)",
            None => "(the output has ended)".into(),
        };
        text += &format!("  {}: {shown}\n", printable(comparison.short_name(&entry.file)));
    }
    text
}

fn final_worlds(comparison: &Comparison) -> String {
    let mut text = String::new();
    for entry in &comparison.entries {
        let name = printable(comparison.short_name(&entry.file));
        text += &format!("{name} leaves this world:\n{}\n", entry.world.draw('.'));
    }
    text
}

pub(super) fn summary(comparison: &Comparison) -> String {
    let [behaviour, quadruples] = verdicts(comparison)
        .map(|(verdict, agrees)| paint(if agrees { GOOD } else { BAD }, verdict));
    let mut text = strict_table(&figures(comparison)) + "\n";
    if !comparison.worlds_agree {
        text += &final_worlds(comparison);
    }
    text += &format!("{behaviour}\n");
    if let Some(difference) = &comparison.first_difference {
        text += &differing_lines(comparison, difference);
    }
    format!("{text}{quadruples}\n")
}

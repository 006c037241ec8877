//! Draws the results of `polyc test` for a terminal.

use std::path::PathBuf;

use anstyle::Style;
use polyc::diff::Difference;
use polyc::marking::{Mismatch, OutputDifference, Tested, Verdict};
use polyc::{Argument, Message, printable};
use polyc_messages::message;
use unicode_width::UnicodeWidthStr;

use crate::shell::difference::unified;
use crate::shell::paint::{BAD, FAINT, GOOD, NOTICE, paint};
use crate::shell::table::pad;

/// How many lines of each change a failure shows.
const MOST_LINES_SHOWN: usize = 10;
const MOST_ERRORS_SHOWN: usize = 3;
/// A project has many files that are no tests. Among submissions, every one is shown.
const MOST_IGNORED_SHOWN: usize = 10;

/// Every fault in full, then a line for each file, and last the totals.
pub(super) fn summary(results: &[Tested], ignored: &[PathBuf], is_marking: bool) -> String {
    let mut text: String = results.iter().map(faults).collect();
    let labels = Labels::new();
    for tested in results {
        text += &line(tested, &labels, is_marking);
    }
    if !ignored.is_empty() {
        let most = if is_marking { ignored.len() } else { MOST_IGNORED_SHOWN };
        text += &paint(FAINT, printable(&ignored_files(ignored, most).to_string()));
        text += "\n";
    }
    let failed = results.iter().filter(|tested| tested.has_failed()).count();
    let skipped = results.iter().filter(|tested| tested.skipped_for().is_some()).count();
    let passed = results.len() - failed - skipped;
    let totals = message!("test-totals", passed = passed, failed = failed, skipped = skipped);
    format!("{text}{totals}\n")
}

/// The words that start a file's line, painted and padded so that the names line up.
struct Labels {
    ok: String,
    failed: String,
    updated: String,
    skipped: String,
}

impl Labels {
    fn new() -> Self {
        let ok = message!("test-ok").to_string();
        let failed = message!("test-failed").to_string();
        let updated = message!("test-updated").to_string();
        let skipped = message!("test-skipped").to_string();
        let width = ok.width().max(failed.width()).max(updated.width()).max(skipped.width());
        let label = |style: Style, word: &str| paint(style, pad(word, width));
        Self {
            ok: label(GOOD, &ok),
            failed: label(BAD, &failed),
            updated: label(NOTICE, &updated),
            skipped: label(NOTICE, &skipped),
        }
    }
}

fn line(tested: &Tested, labels: &Labels, is_marking: bool) -> String {
    let file = printable(&tested.file);
    if let Some(reason) = tested.skipped_for() {
        let reason = printable(&reason.wording().to_string());
        return format!("{} {file} ({reason})\n", labels.skipped);
    }
    let label = if tested.has_failed() {
        &labels.failed
    } else if tested.trials.iter().any(|trial| matches!(trial.verdict, Verdict::Updated)) {
        &labels.updated
    } else {
        &labels.ok
    };
    if is_marking {
        let passed = tested.trials.iter().filter(|trial| !trial.verdict.is_fault()).count();
        format!("{label} {passed}/{} {file}\n", tested.trials.len())
    } else {
        format!("{label} {file}\n")
    }
}

fn ignored_files(paths: &[PathBuf], most: usize) -> Message {
    let shown = paths.iter().take(most);
    let names = Argument::list(shown.map(|path| path.to_string_lossy().into_owned()));
    if paths.len() > most {
        message!("test-ignored-and-more", names = names, count = paths.len() - most)
    } else {
        message!("test-ignored", names = names)
    }
}

/// A fault as it is drawn, and the cases that have it.
struct Section<'a> {
    cases: Vec<&'a str>,
    summary: Message,
    details: String,
}

/// A fault that several cases in a row share, such as a compile error, is shown once.
fn faults(tested: &Tested) -> String {
    let mut sections: Vec<Section<'_>> = Vec::new();
    for trial in &tested.trials {
        let Some(summary) = trial.verdict.fault() else { continue };
        let details = details(&trial.verdict);
        let case = trial.case.as_deref();
        match sections.last_mut() {
            Some(last) if last.summary == summary && last.details == details => {
                last.cases.extend(case);
            }
            _ => sections.push(Section { cases: Vec::from_iter(case), summary, details }),
        }
    }
    let mut text = String::new();
    for Section { cases, summary, details } in sections {
        let mut name = tested.file.clone();
        if !cases.is_empty() {
            name += &format!(" [{}]", cases.join(", "));
        }
        text += &format!("{}: {summary}\n{}\n\n", paint(BAD, printable(&name)), details.trim_end());
    }
    text
}

/// A fault in full, in colour.
pub(super) fn details(verdict: &Verdict) -> String {
    match verdict {
        Verdict::Broken(failure) => failure.render(true),
        Verdict::Failed(Mismatch::Error { reports, .. }) => {
            reports.iter().take(MOST_ERRORS_SHOWN).map(|report| report.render(true)).collect()
        }
        Verdict::Failed(Mismatch::Output(output)) => output_details(output),
        Verdict::Failed(Mismatch::World(worlds)) => draw(&worlds.drawings()),
        Verdict::Failed(Mismatch::Quadruples(difference)) => draw(difference),
        // The other verdicts are no faults.
        _ => String::new(),
    }
}

fn output_details(output: &OutputDifference) -> String {
    let mut text = draw(&output.difference);
    if output.lines_skipped > 0 {
        text += &format!("{}\n", message!("test-counting-from", line = output.lines_skipped + 1));
    }
    if output.is_only_spacing {
        text += &format!("{}\n", message!("test-only-spacing"));
    }
    text
}

fn draw(difference: &Difference) -> String {
    let sides = [message!("test-expected").to_string(), message!("test-actual").to_string()];
    unified(difference, &sides, MOST_LINES_SHOWN)
}

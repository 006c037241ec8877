//! `polyc test`

mod discover;
mod expectation;
mod judge;
mod junit;
mod update;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::Args;
use indicatif::{ParallelProgressIterator, ProgressBar, ProgressFinish, ProgressStyle};
use polyc::printable;
use rayon::prelude::*;

use super::common::files::{self, usage_error};
use super::common::limits::LimitFlags;
use super::common::paint::{BAD, GOOD, NOTICE, paint, show};
use super::{Context, Done, Status};
use judge::Judge;

#[derive(Args)]
pub(super) struct Arguments {
    /// Programs, and folders to search for them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Mark every program against this folder's NAME.in and NAME.out files
    #[arg(long, value_name = "FOLDER", conflicts_with = "update")]
    expect: Option<PathBuf>,
    /// Write what each program does as its expected result
    #[arg(long)]
    update: bool,
    /// How many programs to run at once [default: one for each core]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Also write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    #[command(flatten)]
    limits: LimitFlags,
}

enum Verdict {
    Passed,
    Updated,
    /// There is nothing to compare against.
    Skipped,
    /// In one line, and then in full.
    Failed(String, String),
    /// The test's own files are at fault, not the program.
    Broken(String, String),
}

/// One program held to one expectation.
struct Trial {
    /// The name of the case when marking, and otherwise empty.
    case: String,
    verdict: Verdict,
    time: Duration,
}

struct Tested {
    file: String,
    trials: Vec<Trial>,
}

impl Trial {
    fn run(case: &str, judge: impl FnOnce() -> Verdict) -> Self {
        let start = Instant::now();
        Self { case: case.to_owned(), verdict: judge(), time: start.elapsed() }
    }

    fn fault(&self) -> Option<(&str, &str)> {
        match &self.verdict {
            Verdict::Failed(summary, details) | Verdict::Broken(summary, details) => {
                Some((summary, details))
            }
            _ => None,
        }
    }
}

impl Tested {
    fn has(&self, wanted: impl Fn(&Verdict) -> bool) -> bool {
        self.trials.iter().any(|trial| wanted(&trial.verdict))
    }

    fn has_failed(&self) -> bool {
        self.trials.iter().any(|trial| trial.fault().is_some())
    }

    fn is_skipped(&self) -> bool {
        self.has(|verdict| matches!(verdict, Verdict::Skipped))
    }

    fn line(&self, is_marking: bool) -> String {
        let (style, word) = match self.trials.first().map(|trial| &trial.verdict) {
            _ if self.has_failed() => (BAD, "FAILED "),
            Some(Verdict::Skipped) => (NOTICE, "skipped"),
            Some(Verdict::Updated) => (NOTICE, "updated"),
            _ => (GOOD, "ok     "),
        };
        let passed = self.trials.iter().filter(|trial| trial.fault().is_none()).count();
        let mark =
            if is_marking { format!(" {passed}/{}", self.trials.len()) } else { String::new() };
        let reason = if self.is_skipped() { " (no expected result beside it)" } else { "" };
        format!("{}{mark} {}{reason}\n", paint(style, word), printable(&self.file))
    }

    /// A fault that several cases share, such as a compile error, is shown once.
    fn faults(&self) -> String {
        let failed: Vec<&Trial> =
            self.trials.iter().filter(|trial| trial.fault().is_some()).collect();
        let sections = failed.chunk_by(|one, other| one.fault() == other.fault()).map(|alike| {
            let cases =
                alike.iter().map(|trial| trial.case.as_str()).collect::<Vec<_>>().join(", ");
            let (summary, details) = alike[0].fault().unwrap_or_default();
            let name = if cases.is_empty() {
                self.file.clone()
            } else {
                format!("{} [{cases}]", self.file)
            };
            format!("{}: {summary}\n{}\n\n", paint(BAD, printable(&name)), details.trim_end())
        });
        sections.collect()
    }
}

pub(super) fn execute(arguments: &Arguments, context: &Context) -> Done {
    let cases = arguments.expect.as_deref().map(expectation::cases_in).transpose()?;
    let judge =
        Judge::new(context, arguments.expect.as_deref(), arguments.limits.for_unattended_runs())?;
    let programs = discover::programs(&arguments.paths, &judge)?;
    if let Some(path) = &arguments.junit {
        context.check_output(path, programs.iter().map(PathBuf::as_path))?;
    }
    let test = |path: &PathBuf| Tested {
        file: path.to_string_lossy().into_owned(),
        trials: match &cases {
            Some(cases) => judge.mark(path, cases),
            None if arguments.update => vec![Trial::run("", || judge.update(path))],
            None => vec![Trial::run("", || judge.test(path))],
        },
    };
    let threads = rayon::ThreadPoolBuilder::new()
        .num_threads(arguments.jobs.map_or(0, |jobs| jobs.get().min(programs.len().max(1))));
    let pool = threads
        .build()
        .map_err(|error| usage_error("", format!("cannot start that many jobs: {error}")))?;
    // One at a time, so that no program waits behind another one's endless loop.
    let results: Vec<Tested> = pool.install(|| {
        programs
            .par_iter()
            .with_max_len(1)
            .progress_with(progress_bar(programs.len()))
            .map(test)
            .collect()
    });
    if let Some(path) = &arguments.junit {
        files::write(path, &junit::report(&results))?;
    }
    summarise(&results, cases.is_some())
}

/// It draws itself only on a terminal.
fn progress_bar(length: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:40} {pos}/{len} programs")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(length as u64).with_style(style).with_finish(ProgressFinish::AndClear)
}

fn summarise(results: &[Tested], is_marking: bool) -> Done {
    let failed = results.iter().filter(|tested| tested.has_failed()).count();
    let skipped = results.iter().filter(|tested| tested.is_skipped()).count();
    let text: String = results
        .iter()
        .map(Tested::faults)
        .chain(results.iter().map(|tested| tested.line(is_marking)))
        .collect();
    show(&format!(
        "{text}{} passed, {failed} failed, {skipped} skipped\n",
        results.len() - failed - skipped
    ))?;
    if skipped == results.len() {
        let help = if results.is_empty() {
            "there is no program there"
        } else {
            "put x.craft.out beside x.craft, or let `--update` write it"
        };
        return Err(usage_error("", format!("found no test: {help}")).into());
    }
    let is_broken =
        results.iter().any(|tested| tested.has(|verdict| matches!(verdict, Verdict::Broken(..))));
    Ok(if is_broken {
        Status::Unusable
    } else if failed > 0 {
        Status::Failed
    } else {
        Status::Success
    })
}

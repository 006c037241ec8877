//! `polyc test`

mod cases;
mod discover;
mod expectation;
mod judge;
mod junit;
mod parts;
mod present;
mod update;
mod walk;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::Args;
use indicatif::{ParallelProgressIterator, ProgressBar, ProgressFinish, ProgressStyle};
use polyc::printable;
use rayon::prelude::*;

use crate::shell::context::Product;
use crate::shell::files::{self, usage_error};
use crate::shell::limits::LimitFlags;
use crate::shell::paint::{BAD, FAINT, GOOD, NOTICE, paint, show};
use crate::shell::{Context, Done, Status};
use judge::Judge;
use parts::TestFiles;
use walk::{PassedOver, Reason, identity};

/// A project has many files that are no tests, so the terminal shows only the first few.
const MOST_IGNORED_SHOWN: usize = 10;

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
    Skipped(Reason),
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
        let verdict = polyc::contain("", judge).unwrap_or_else(|report| {
            Verdict::Failed("stopped with the error `internal-error`".into(), report.render(true))
        });
        Self { case: case.to_owned(), verdict, time: start.elapsed() }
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
    fn skipped(PassedOver { path, reason }: PassedOver) -> Self {
        let trials = vec![Trial::run("", || Verdict::Skipped(reason))];
        Self { file: path.to_string_lossy().into_owned(), trials }
    }

    fn has(&self, wanted: impl Fn(&Verdict) -> bool) -> bool {
        self.trials.iter().any(|trial| wanted(&trial.verdict))
    }

    fn has_failed(&self) -> bool {
        self.trials.iter().any(|trial| trial.fault().is_some())
    }

    fn is_skipped(&self) -> bool {
        self.has(|verdict| matches!(verdict, Verdict::Skipped(_)))
    }

    fn line(&self, is_marking: bool) -> String {
        let (style, word) = match self.trials.first().map(|trial| &trial.verdict) {
            _ if self.has_failed() => (BAD, "FAILED "),
            Some(Verdict::Skipped(reason)) => {
                let text = format!("{} ({})", self.file, present::reason(reason));
                return format!("{} {}\n", paint(NOTICE, "skipped"), printable(&text));
            }
            Some(Verdict::Updated) => (NOTICE, "updated"),
            _ => (GOOD, "ok     "),
        };
        let passed = self.trials.iter().filter(|trial| trial.fault().is_none()).count();
        let mark =
            if is_marking { format!(" {passed}/{}", self.trials.len()) } else { String::new() };
        format!("{}{mark} {}\n", paint(style, word), printable(&self.file))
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
    let cases = arguments
        .expect
        .as_deref()
        .map(|folder| cases::find(folder, &arguments.paths))
        .transpose()?;
    let judge =
        Judge::new(context, arguments.expect.as_deref(), arguments.limits.for_unattended_runs())?;
    let mut found = discover::find(&arguments.paths, cases.as_ref(), &judge)?;
    let programs = &found.programs;
    if let Some(path) = &arguments.junit {
        let mut read: Vec<&PathBuf> = cases.iter().flat_map(|cases| &cases.files).collect();
        for program in programs {
            read.push(&program.stem);
            read.extend(program.found.values());
        }
        context.check_output(Product::TestReport, path, read.into_iter().map(PathBuf::as_path))?;
        // The report of an earlier run is nobody's work.
        let report = identity(path);
        found.skipped.retain(|other| identity(&other.path) != report);
        found.ignored.retain(|other| identity(other) != report);
    }
    let test = |program: &TestFiles| Tested {
        file: program.stem.to_string_lossy().into_owned(),
        trials: match &cases {
            Some(cases) => judge.mark(&program.stem, &cases.cases),
            None if arguments.update => vec![Trial::run("", || judge.update(program))],
            None => vec![Trial::run("", || judge.test(program))],
        },
    };
    let threads = rayon::ThreadPoolBuilder::new()
        .num_threads(arguments.jobs.map_or(0, |jobs| jobs.get().min(programs.len().max(1))));
    let pool = threads
        .build()
        .map_err(|error| usage_error("", format!("cannot start that many jobs: {error}")))?;
    // One at a time, so that no program waits behind another one's endless loop.
    let mut results: Vec<Tested> = pool.install(|| {
        programs
            .par_iter()
            .with_max_len(1)
            .progress_with(progress_bar(programs.len()))
            .map(test)
            .collect()
    });
    results.extend(found.skipped.into_iter().map(Tested::skipped));
    if let Some(path) = &arguments.junit {
        files::write(path, &junit::report(&results, &found.ignored))?;
    }
    show(&summary(&results, &found.ignored, cases.is_some()))?;
    if results.iter().all(Tested::is_skipped) {
        let help = if programs.is_empty() {
            "there is no program there"
        } else {
            "put x.craft.out beside x.craft, or let `--update` write it"
        };
        return Err(usage_error("", format!("found no test: {help}")).into());
    }
    Ok(status(&results))
}

/// It draws itself only on a terminal.
fn progress_bar(length: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:40} {pos}/{len} programs")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(length as u64).with_style(style).with_finish(ProgressFinish::AndClear)
}

fn summary(results: &[Tested], ignored: &[PathBuf], is_marking: bool) -> String {
    let mut text: String = results.iter().map(Tested::faults).collect();
    for tested in results {
        text += &tested.line(is_marking);
    }
    if !ignored.is_empty() {
        let most = if is_marking { ignored.len() } else { MOST_IGNORED_SHOWN };
        text += &format!("{}\n", paint(FAINT, printable(&present::ignored(ignored, most))));
    }
    let failed = results.iter().filter(|tested| tested.has_failed()).count();
    let skipped = results.iter().filter(|tested| tested.is_skipped()).count();
    let passed = results.len() - failed - skipped;
    format!("{text}{passed} passed, {failed} failed, {skipped} skipped\n")
}

fn status(results: &[Tested]) -> Status {
    let is_broken = |tested: &Tested| tested.has(|verdict| matches!(verdict, Verdict::Broken(..)));
    if results.iter().any(is_broken) {
        Status::Unusable
    } else if results.iter().any(Tested::has_failed) {
        Status::Failed
    } else {
        Status::Success
    }
}

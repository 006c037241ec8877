//! `polyc test`

mod present;

use std::io;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use anstream::adapter::strip_str;
use clap::Args;
use indicatif::{ParallelProgressIterator, ProgressBar, ProgressFinish, ProgressStyle};
use polyc::marking::folders::{Cases, Found, TestFiles, Tester};
use polyc::marking::{Tested, Trial, Verdict, write_junit};
use polyc::{Failure, Report};
use polyc_messages::message;
use rayon::prelude::*;

use crate::shell::context::Product;
use crate::shell::files::{self, usage_error};
use crate::shell::limits::LimitFlags;
use crate::shell::paint::show;
use crate::shell::{Context, Done, Status};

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
    /// The seed of every program's random numbers
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    limits: LimitFlags,
}

pub(super) fn execute(arguments: &Arguments, context: &Context) -> Done {
    let cases = match &arguments.expect {
        Some(folder) => Some(Cases::read(folder, &arguments.paths)?),
        None => None,
    };
    let tester = tester(arguments, context)?;
    let mut found = Found::under(&arguments.paths, cases.as_ref(), &tester)?;
    if let Some(path) = &arguments.junit {
        let mut inputs = found.files();
        if let Some(cases) = &cases {
            inputs.extend(cases.files.iter().map(PathBuf::as_path));
        }
        context.check_output(Product::TestReport, path, inputs)?;
        // The report of an earlier run is nobody's work.
        found.forget(path);
    }

    let mut results = in_parallel(&found.programs, arguments.jobs, |program| {
        let trials = match &cases {
            Some(cases) => tester.mark(program.stem(), &cases.cases),
            None if arguments.update => {
                vec![Trial::run(None, || update(&tester, program).unwrap_or_else(Verdict::Broken))]
            }
            None => vec![tester.test(program)],
        };
        Tested::new(program.stem().to_string_lossy(), trials)
    })?;
    results.extend(found.skipped.into_iter().map(Tested::from));

    if let Some(path) = &arguments.junit {
        files::write(path, &junit(&results, &found.ignored)?)?;
    }
    show(&present::summary(&results, &found.ignored, cases.is_some()))?;
    if found.programs.is_empty() {
        return Err(usage_error("", message!("test-no-program")).into());
    }
    if results.iter().all(|tested| tested.skipped_for().is_some()) {
        return Err(usage_error("", message!("test-no-expectation")).into());
    }
    Ok(status(&results))
}

fn tester<'a>(arguments: &Arguments, context: &'a Context) -> Result<Tester<'a>, Failure> {
    let dialect = context.dialect.as_deref();
    let mut options = arguments.limits.for_unattended_runs();
    options.seed = arguments.seed;
    if arguments.expect.is_none() {
        return Ok(Tester::new(|path: &Path| context.compiler_for(path), dialect, options));
    }
    // A submission must not bring rules of its own, so no `dialects.toml` is searched for.
    let compiler = context.compiler_without_search()?;
    // A misspelt `--dialect` must stop the marking, rather than fail every pupil.
    if let Some(name) = dialect {
        compiler.dialect_named(name)?;
    }
    Ok(Tester::new(move |_: &Path| Ok(compiler.clone()), dialect, options))
}

fn update(tester: &Tester<'_>, program: &TestFiles) -> Result<Verdict, Failure> {
    let update = tester.plan_update(program)?;
    if let Some(mismatch) = update.refusal {
        return Ok(Verdict::Failed(mismatch));
    }
    for change in &update.changes {
        match &change.contents {
            Some(contents) => files::write(&change.path, contents)?,
            None => files::remove(&change.path)?,
        }
    }
    Ok(if update.changes.is_empty() { Verdict::Passed } else { Verdict::Updated })
}

/// Gives the results in the order of the programs.
fn in_parallel(
    programs: &[TestFiles],
    jobs: Option<NonZeroUsize>,
    test: impl Fn(&TestFiles) -> Tested + Sync,
) -> Result<Vec<Tested>, Report> {
    let mut threads = rayon::ThreadPoolBuilder::new();
    if let Some(jobs) = jobs {
        threads = threads.num_threads(programs.len().clamp(1, jobs.get()));
    }
    let pool = threads.build().map_err(|error| {
        usage_error("", message!("test-too-many-jobs", reason = error.to_string()))
    })?;
    // A thread takes one at a time, so that no program waits behind another one's endless loop.
    let queue = programs.par_iter().with_max_len(1).progress_with(progress_bar(programs.len()));
    let locale = polyc::Locale::current();
    Ok(pool.install(|| queue.map(|program| locale.scope(|| test(program))).collect()))
}

/// It draws itself only on a terminal.
fn progress_bar(length: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:40} {pos}/{len} {msg}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(length as u64)
        .with_style(style)
        .with_message(message!("test-progress-unit").to_string())
        .with_finish(ProgressFinish::AndClear)
}

fn junit(results: &[Tested], ignored: &[PathBuf]) -> io::Result<String> {
    let without_colour = |verdict: &Verdict| strip_str(&present::details(verdict)).to_string();
    let mut xml = Vec::new();
    write_junit(results, ignored, without_colour, &mut xml)?;
    Ok(String::from_utf8_lossy(&xml).into_owned())
}

fn status(results: &[Tested]) -> Status {
    let mut trials = results.iter().flat_map(|tested| &tested.trials);
    if trials.any(|trial| matches!(trial.verdict, Verdict::Broken(_))) {
        Status::Unusable
    } else if results.iter().any(Tested::has_failed) {
        Status::Failed
    } else {
        Status::Success
    }
}

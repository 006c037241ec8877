//! Runs and times a command.

use std::error::Error;
use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

pub(crate) type Fallible<T> = Result<T, Box<dyn Error>>;

pub(crate) const POLYC: &str = env!("CARGO_BIN_EXE_polyc");

/// A command line, and the file that is its standard input.
pub(crate) struct Job {
    words: Vec<OsString>,
    input: Option<PathBuf>,
}

impl Job {
    pub(crate) fn new(words: &[&dyn AsRef<OsStr>]) -> Self {
        Self { words: words.iter().map(|word| word.as_ref().to_owned()).collect(), input: None }
    }

    pub(crate) fn reading(self, input: &Path) -> Self {
        Self { input: Some(input.to_owned()), ..self }
    }

    fn finish(&self, output: Stdio) -> Fallible<Vec<u8>> {
        let input = match &self.input {
            Some(path) => Stdio::from(File::open(path)?),
            None => Stdio::null(),
        };
        let program = &self.words[0];
        let mut command = Command::new(program);
        command.args(&self.words[1..]).stdin(input).stdout(output).stderr(Stdio::inherit());
        let done = command.output().map_err(|error| {
            format!("cannot run {program:?}: {error}; see docs/performance.md for what to install")
        })?;
        if done.status.success() {
            Ok(done.stdout)
        } else {
            Err(format!("{command:?} failed").into())
        }
    }

    pub(crate) fn output(&self) -> Fallible<Vec<u8>> {
        self.finish(Stdio::piped())
    }
}

/// The best time of each job, in seconds. The jobs take turns, so that a busy spell of the
/// machine hits them all alike.
pub(crate) fn race(jobs: &[Job], rounds: usize) -> Fallible<Vec<f64>> {
    let expected = jobs[0].output()?;
    for job in &jobs[1..] {
        if job.output()? != expected {
            let fault = format!("{:?} and {:?} print different things", jobs[0].words, job.words);
            return Err(fault.into());
        }
    }
    let mut best = vec![f64::INFINITY; jobs.len()];
    for _ in 0..rounds {
        for (job, best) in jobs.iter().zip(&mut best) {
            let start = Instant::now();
            job.finish(Stdio::null())?;
            *best = best.min(start.elapsed().as_secs_f64());
        }
    }
    Ok(best)
}

/// The best time of a job that has no peer, in milliseconds.
pub(crate) fn milliseconds(job: Job) -> Fallible<f64> {
    let times = race(&[job], 3)?;
    Ok(times[0] * 1000.0)
}

//! The results of testing.

use std::time::{Duration, Instant};

use polyc_messages::message;

use super::mismatch::Mismatch;
use super::reason::Reason;
use crate::{Failure, Message, contain};

/// How a program did against one expectation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Verdict {
    /// It did what was expected.
    Passed,
    /// The expectation was rewritten to be what it did.
    Updated,
    /// It was not tested.
    Skipped(Reason),
    /// It did something else.
    Failed(Mismatch),
    /// The test's own files are at fault, not the program.
    Broken(Failure),
}

impl Verdict {
    /// Whether the program failed, or its test is broken.
    pub fn is_fault(&self) -> bool {
        self.fault().is_some()
    }

    /// If it is a fault, that fault in one line.
    pub fn fault(&self) -> Option<Message> {
        match self {
            Self::Passed | Self::Updated | Self::Skipped(_) => None,
            Self::Failed(mismatch) => Some(mismatch.summary()),
            Self::Broken(_) => Some(message!("marking-broken")),
        }
    }
}

/// One program held to one expectation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trial {
    /// The name of the case, if the expectation was not the program's own.
    pub case: Option<String>,
    /// How the program did.
    pub verdict: Verdict,
    /// How long it took to find out.
    pub time: Duration,
}

impl Trial {
    /// Times some judging. If polyc itself fails meanwhile, only this trial fails.
    pub fn run(case: Option<&str>, judge: impl FnOnce() -> Verdict) -> Self {
        let start = Instant::now();
        let verdict = contain("", judge).unwrap_or_else(|report| {
            Verdict::Failed(Mismatch::Error { expected: None, reports: vec![report] })
        });
        Self { case: case.map(str::to_owned), verdict, time: start.elapsed() }
    }
}

/// A file, with all its trials.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Tested {
    /// The file's name.
    pub file: String,
    /// A test has one trial, and a submission has one for each case.
    pub trials: Vec<Trial>,
}

impl Tested {
    /// The results of the file with this name.
    pub fn new(file: impl Into<String>, trials: Vec<Trial>) -> Self {
        Self { file: file.into(), trials }
    }

    /// Whether any of its trials is a fault.
    pub fn has_failed(&self) -> bool {
        self.trials.iter().any(|trial| trial.verdict.is_fault())
    }

    /// Why it was skipped, if it was.
    pub fn skipped_for(&self) -> Option<&Reason> {
        match &self.trials.first()?.verdict {
            Verdict::Skipped(reason) => Some(reason),
            Verdict::Passed | Verdict::Updated | Verdict::Failed(_) | Verdict::Broken(_) => None,
        }
    }
}

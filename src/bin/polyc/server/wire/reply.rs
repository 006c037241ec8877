//! What is wrapped around the replies about a program: its messages, and how it ended.

use polyc::{Failure, Report, ReportData};
use serde::Serialize;

/// An error or a warning.
#[derive(Clone, Serialize)]
pub(crate) struct Message {
    #[serde(flatten)]
    report: ReportData,
    /// The report as a terminal without colour shows it.
    rendered: String,
}

impl Message {
    pub(crate) fn of(report: &Report) -> Self {
        Self { report: report.to_data(), rendered: report.to_string() }
    }
}

pub(crate) fn messages(reports: &[Report]) -> Vec<Message> {
    reports.iter().map(Message::of).collect()
}

/// A program's messages, and the fields of `T` too if it compiles.
#[derive(Serialize)]
#[serde(untagged)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) enum IfCompiles<T> {
    // Serde can tag a variant only with a string, so the tag `compiles` is a field of each.
    Yes {
        #[cfg_attr(test, ts(type = "true"))]
        compiles: bool,
        messages: Vec<Message>,
        #[serde(flatten)]
        result: T,
    },
    No {
        #[cfg_attr(test, ts(type = "false"))]
        compiles: bool,
        messages: Vec<Message>,
    },
}

impl<T> IfCompiles<T> {
    pub(crate) fn yes(result: T, messages: Vec<Message>) -> Self {
        Self::Yes { compiles: true, messages, result }
    }

    pub(crate) fn no(failure: &Failure) -> Self {
        Self::No { compiles: false, messages: messages(failure.reports()) }
    }
}

/// The fields of `T`, and whether the user stopped the run.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Stoppable<T> {
    #[serde(flatten)]
    pub(crate) reply: T,
    pub(crate) stopped: bool,
}

//! Runs two to four programs on one input, and compares them.

use std::ops::RangeInclusive;

use axum::Json;
use axum::extract::State;
use polyc::compare::{self, ColumnLine, Entry, FirstDifference, Verdict};
use polyc::vm::{Options, World};
use polyc::{Code, Start};
use serde::{Deserialize, Serialize};

use crate::server::playground::Playground;
use crate::server::refusal::{Answer, Refusal};
use crate::server::scheduler::Attempt;
use crate::server::wire::{MOST_LINES_SHOWN, Message, Program, Stoppable, messages};

const PROGRAM_COUNTS: RangeInclusive<usize> = 2..=4;

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct CompareRequest {
    programs: Vec<Program>,
    #[serde(default)]
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    input: String,
    /// A name of the page's choice, by which it can stop the comparison.
    #[serde(default)]
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    id: String,
}

/// What `polyc compare --format json` prints, with a listing and messages added to each program.
#[derive(Clone, Serialize)]
pub(crate) struct Comparison {
    verdict: Verdict,
    outputs_agree: bool,
    worlds_agree: bool,
    first_difference: Option<FirstDifference>,
    same_canonical_ir: Vec<Vec<String>>,
    programs: Vec<ComparedProgram>,
}

#[derive(Clone, Serialize)]
struct ComparedProgram {
    #[serde(flatten)]
    entry: Entry,
    listing: Vec<ColumnLine>,
    messages: Vec<Message>,
}

impl Comparison {
    pub(crate) fn of(
        playground: &Playground,
        programs: &[Program],
        start: &Start,
        options: &Options,
    ) -> Self {
        let mut entries = Vec::new();
        for program in programs {
            let compiled = playground.compile(program);
            entries.push(Entry::new(playground.source(program), compiled, start, options));
        }
        let comparison = compare::Comparison::new(entries);

        let listings = comparison.columns();
        let mut programs = Vec::new();
        for (entry, mut listing) in comparison.entries.into_iter().zip(listings) {
            listing.truncate(MOST_LINES_SHOWN);
            let messages = messages(&entry.reports);
            programs.push(ComparedProgram { entry, listing, messages });
        }
        Self {
            verdict: comparison.verdict,
            outputs_agree: comparison.outputs_agree,
            worlds_agree: comparison.worlds_agree,
            first_difference: comparison.first_difference,
            same_canonical_ir: comparison.same_canonical_ir,
            programs,
        }
    }

    fn ran_out_of_time(&self) -> bool {
        self.programs.iter().any(|program| program.entry.error == Some(Code::TimeLimit))
    }
}

pub(crate) async fn compare(
    State(playground): State<Playground>,
    Json(request): Json<CompareRequest>,
) -> Answer<Stoppable<Comparison>> {
    let program_count = request.programs.len();
    if !PROGRAM_COUNTS.contains(&program_count) {
        return Err(Refusal::WrongNumberOfPrograms);
    }
    let scheduler = playground.scheduler.clone();
    let start = Start::new(&request.input, World::default());
    let work = move |options: &Options| {
        let comparison = Comparison::of(&playground, &request.programs, &start, options);
        if comparison.ran_out_of_time() {
            // To a comparison, a program that was stopped is as unfinished as one that was too slow.
            Attempt::OutOfTime { if_too_slow: comparison.clone(), if_stopped: comparison }
        } else {
            Attempt::Finished(comparison)
        }
    };
    Ok(Json(scheduler.run(&request.id, program_count as u32, work).await?))
}

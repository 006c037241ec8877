//! The routes that compile, run and compare programs.

use std::sync::Arc;

use axum::Json;
use axum::extract::State;
use axum::http::StatusCode;
use polyc::ir::{Verified, text};
use polyc::vm::{ErrorKind, Outcome};
use polyc::{Code, Compiled, Diagnostic, Failure, Report, Source};
use serde::Deserialize;
use serde_json::{Value, json};

use super::Playground;
use super::grid::Grid;
use super::scheduler::{Attempt, Refusal};
use polyc::Start;
use polyc::compare::{Comparison, Entry};

/// Some thousands of lines. It bounds the time of a compilation, which cannot be stopped.
const MAX_SOURCE_BYTES: usize = 100 << 10;
/// The page would choke on more.
pub(super) const MOST_LINES_SHOWN: usize = 5_000;

pub(super) type Shared = State<Arc<Playground>>;
pub(super) type Answer = Result<Json<Value>, Refusal>;

#[derive(Deserialize)]
pub(super) struct Program {
    language: String,
    source: String,
    #[serde(default)]
    optimise: bool,
}

impl Program {
    pub(super) fn unoptimised(self) -> Self {
        Self { optimise: false, ..self }
    }

    fn source(&self, playground: &Playground) -> Source {
        let extension = playground
            .compiler
            .registry()
            .named(&self.language)
            .and_then(|dialect| dialect.extensions().first());
        Source::new(
            extension
                .filter(|own| *own != "qir")
                .map_or("program".into(), |own| format!("program.{own}")),
            &self.source,
        )
    }

    pub(super) fn compile(&self, playground: &Playground) -> Result<Compiled, Failure> {
        if self.source.len() > MAX_SOURCE_BYTES {
            let message =
                format!("the playground takes programs of up to {} KiB", MAX_SOURCE_BYTES >> 10);
            return Err(Report::about(
                "",
                Diagnostic::error(Code::TooLarge, message).help("run it with `polyc run`"),
            )
            .into());
        }
        let source = self.source(playground);
        polyc::contain(source.name(), || {
            let compiled = playground.compiler.compile(&source, Some(&self.language))?;
            Ok(if self.optimise { compiled.optimised() } else { compiled })
        })?
    }
}

#[derive(Deserialize)]
pub(super) struct Run {
    #[serde(flatten)]
    program: Program,
    #[serde(default)]
    input: String,
    world: Option<Grid>,
    /// A name of the page's choice, by which it can stop the run.
    #[serde(default)]
    id: String,
}

impl Run {
    pub(super) fn start(&self) -> Result<Start, Refusal> {
        start(&self.input, self.world.as_ref())
    }

    /// Compiles the program, and either refuses it or hands it to `run`.
    pub(super) fn attempt(
        &self,
        playground: &Playground,
        run: impl FnOnce(&Compiled) -> Attempt<Value>,
    ) -> Attempt<Value> {
        let attempt = self
            .program
            .compile(playground)
            .and_then(|compiled| Ok(polyc::contain(compiled.source().name(), || run(&compiled))?));
        attempt
            .unwrap_or_else(|failure| Attempt { answer: refused(&failure), ran_out_of_time: false })
    }
}

fn start(input: &str, grid: Option<&Grid>) -> Result<Start, Refusal> {
    let world = grid.map(Grid::world).transpose()?.unwrap_or_default();
    Ok(Start::new(input, world))
}

pub(super) fn messages<'a>(reports: impl IntoIterator<Item = &'a Report>) -> Value {
    let message = |report: &Report| {
        let mut message = report.to_json();
        message["rendered"] = report.render(false).trim_end().into();
        message
    };
    reports.into_iter().map(message).collect()
}

pub(super) fn refused(failure: &Failure) -> Value {
    json!({ "compiles": false, "messages": messages(failure.reports()) })
}

/// The text form without its first lines, which say nothing on a page.
pub(super) fn shown_lines(program: &Verified) -> Vec<text::Line> {
    text::lines(program).into_iter().skip_while(|line| !line.text.is_empty()).skip(1).collect()
}

pub(super) fn listing(lines: &[text::Line]) -> Value {
    let line = |line: &text::Line| {
        let span = line.span.is_known().then(|| json!({ "line": line.span.line, "column": line.span.column, "length": line.span.length }));
        json!({ "text": line.text, "span": span })
    };
    let rest = (lines.len() > MOST_LINES_SHOWN)
        .then(|| json!({ "text": "… and more, which `polyc ir` shows", "span": null }));
    lines.iter().take(MOST_LINES_SHOWN).map(line).chain(rest).collect()
}

pub(super) fn is_out_of_time(outcome: &Outcome) -> bool {
    outcome.error.as_ref().is_some_and(|error| error.kind == ErrorKind::Program("time-limit"))
}

/// The warnings, and the error unless the run was only stopped.
pub(super) fn run_messages(compiled: &Compiled, outcome: &Outcome) -> Value {
    let error = outcome
        .error
        .as_ref()
        .filter(|error| error.kind != ErrorKind::Cancelled)
        .map(|error| compiled.report(error));
    messages(compiled.warnings().iter().chain(&error))
}

pub(super) async fn compile(State(playground): Shared, Json(program): Json<Program>) -> Answer {
    let own = playground.clone();
    let work = move || match program.compile(&own) {
        Ok(compiled) => {
            json!({ "compiles": true, "messages": messages(compiled.warnings()), "quadruples": listing(&shown_lines(compiled.program())) })
        }
        Err(failure) => refused(&failure),
    };
    playground.scheduler.compute(work).await.map(Json)
}

/// A run that was stopped while it waited has only the time limit of its short turn to show.
fn finish((mut answer, is_stopped): (Value, bool)) -> Json<Value> {
    answer["stopped"] = is_stopped.into();
    if let Some(messages) = answer["messages"].as_array_mut().filter(|_| is_stopped) {
        messages.retain(|message| message["code"] != Code::TimeLimit.name());
    }
    Json(answer)
}

pub(super) async fn run(State(playground): Shared, Json(request): Json<Run>) -> Answer {
    let (own, start, id) = (playground.clone(), request.start()?, request.id.clone());
    let answer = playground.scheduler.run(&id, 1, move |options| {
        request.attempt(&own, |compiled| {
            let polyc::Run { output, outcome, .. } = compiled.run(&start, options);
            let answer = json!({
                "compiles": true,
                "output": output,
                "messages": run_messages(compiled, &outcome),
                "walk": request.world.as_ref().map(|_| super::grid::walk(&outcome.world)),
            });
            Attempt { answer, ran_out_of_time: is_out_of_time(&outcome) }
        })
    });
    answer.await.map(finish)
}

#[derive(Deserialize)]
pub(super) struct Stop {
    id: String,
}

pub(super) async fn stop(State(playground): Shared, Json(request): Json<Stop>) -> Json<Value> {
    Json(json!({ "found": playground.scheduler.stop(&request.id) }))
}

#[derive(Deserialize)]
pub(super) struct Compare {
    programs: Vec<Program>,
    #[serde(default)]
    input: String,
    #[serde(default)]
    id: String,
}

pub(super) async fn compare(State(playground): Shared, Json(request): Json<Compare>) -> Answer {
    let (own, count, id) = (playground.clone(), request.programs.len() as u32, request.id.clone());
    if !(2..=4).contains(&count) {
        return Err((StatusCode::UNPROCESSABLE_ENTITY, "Compare two to four programs.".into()));
    }
    let start = start(&request.input, None)?;
    let answer = playground.scheduler.run(&id, count, move |options| {
        let entry = |program: &Program| {
            Entry::new(program.source(&own), program.compile(&own), &start, options)
        };
        let comparison = Comparison::new(request.programs.iter().map(entry).collect());
        let mut answer = json!(comparison);
        for (index, (entry, column)) in
            comparison.entries.iter().zip(comparison.columns()).enumerate()
        {
            let lines = column.iter().take(MOST_LINES_SHOWN).map(|line| json!(line));
            answer["programs"][index]["listing"] = lines.collect();
            answer["programs"][index]["messages"] = messages(&entry.reports);
        }
        let ran_out_of_time = comparison
            .entries
            .iter()
            .flat_map(|entry| &entry.reports)
            .any(|report| report.diagnostic().code == Code::TimeLimit);
        Attempt { answer, ran_out_of_time }
    });
    answer.await.map(|(mut answer, is_stopped)| {
        answer["stopped"] = is_stopped.into();
        Json(answer)
    })
}

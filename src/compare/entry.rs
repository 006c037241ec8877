//! Runs programs and works out how they compare. These types are also the JSON format.

use std::ops::ControlFlow;
use std::path::Path;

use polyc::ir::{Operator, Verified, text};
use polyc::vm::{ErrorKind, Observer, Options, View, World};
use polyc::{Compiled, Failure, Report, Source};
use serde::Serialize;
use serde_json::{Map, Value};

use crate::commands::diff::{Difference, Line, Listing, against};
use polyc::{Run, Start};

pub(super) const KINDS: [&str; 11] = [
    "assignment",
    "arithmetic",
    "conversion",
    "comparison",
    "logic",
    "check",
    "array",
    "jump",
    "call",
    "input-output",
    "action",
];

fn kind(operator: Operator) -> &'static str {
    use Operator::*;
    match operator {
        Copy | Zero => "assignment",
        Add | Subtract | Multiply | Divide | Quotient | Remainder | Negate | Join => "arithmetic",
        IntToFloat | FloatToInt | BoolToInt | ToText => "conversion",
        Check | Verify => "check",
        Goto | GotoIfFalse => "jump",
        Era | Parameter | Gosub | Return | EndFunction => "call",
        Print | PrintLine | Read => "input-output",
        _ if operator.is_comparison() => "comparison",
        _ if operator.is_matrix() || matches!(operator, Load | Store) => "array",
        _ if operator.is_action() => "action",
        _ => "logic",
    }
}

#[derive(Default, Serialize)]
pub(super) struct Counts {
    pub(super) executed: u64,
    pub(super) deepest_call_stack: u32,
    /// Counting makes a program slower. If that cut it short, the two counts are lower bounds.
    pub(super) counted_to_the_end: bool,
}

impl Observer for Counts {
    fn before(&mut self, view: &View<'_, '_>) -> ControlFlow<()> {
        self.executed += 1;
        self.deepest_call_stack = self.deepest_call_stack.max(view.depth());
        ControlFlow::Continue(())
    }
}

#[derive(Serialize)]
pub(super) struct Doggy {
    /// The world at the end, as a `.world` file draws it.
    pub(super) world: String,
    pub(super) moves: u64,
    pub(super) bones: u64,
}

/// One program's results.
#[derive(Serialize)]
pub(crate) struct Entry {
    pub(super) file: String,
    pub(super) language: String,
    pub(super) output: String,
    /// The code of the error that stopped it, at compile time or at run time.
    pub(super) error: Option<&'static str>,
    /// Lines that are not blank.
    pub(super) source_lines: usize,
    pub(super) source_characters: usize,
    pub(super) quadruples: usize,
    pub(super) quadruples_by_kind: Map<String, Value>,
    #[serde(flatten)]
    pub(super) counts: Counts,
    /// What Doggy did, if the program has any of his actions.
    pub(super) doggy: Option<Doggy>,
    /// The world at the end, with or without actions.
    #[serde(skip)]
    pub(super) world: World,
    #[serde(skip)]
    pub(super) source: Source,
    #[serde(skip)]
    program: Option<Verified>,
    #[serde(skip)]
    pub(crate) reports: Vec<Report>,
}

impl Entry {
    /// A fault in polyc while it runs this program becomes this program's error.
    pub(crate) fn new(
        source: Source,
        compiled: Result<Compiled, Failure>,
        start: &Start,
        options: &Options,
    ) -> Self {
        polyc::contain(source.name(), || Self::measure(source.clone(), compiled, start, options))
            .unwrap_or_else(|report| Self::measure(source, Err(report.into()), start, options))
    }

    fn measure(
        source: Source,
        compiled: Result<Compiled, Failure>,
        start: &Start,
        options: &Options,
    ) -> Self {
        let code = || {
            compiled
                .iter()
                .flat_map(|compiled| &compiled.program().functions)
                .flat_map(|function| &function.code)
        };
        let count = |wanted: &str| {
            (
                wanted.to_owned(),
                code().filter(|quadruple| kind(quadruple.operator) == wanted).count().into(),
            )
        };
        let mut entry = Self {
            file: source.name().to_owned(),
            language: compiled.as_ref().map_or("", Compiled::language).to_owned(),
            output: String::new(),
            error: compiled.as_ref().err().map(|failure| failure.code().name()),
            source_lines: source.text().lines().filter(|line| !line.trim().is_empty()).count(),
            source_characters: source.text().chars().count(),
            quadruples: code().count(),
            quadruples_by_kind: KINDS.into_iter().map(count).collect(),
            counts: Counts::default(),
            doggy: None,
            world: start.world.clone(),
            program: compiled.as_ref().ok().map(|compiled| compiled.program().clone()),
            reports: compiled.as_ref().map_or_else(Failure::reports, Compiled::warnings).to_vec(),
            source,
        };
        if let Ok(compiled) = &compiled {
            entry.run(compiled, start, options);
        }
        if code().any(|quadruple| quadruple.operator.is_action()) {
            let walk = entry.world.walk();
            let world = entry.world.to_string();
            entry.doggy = Some(Doggy { world, moves: walk.moves, bones: walk.bones });
        }
        entry
    }

    /// Runs once at full speed, for the output, and once under an observer, for the counts.
    fn run(&mut self, compiled: &Compiled, start: &Start, options: &Options) {
        let Run { output, outcome, .. } = compiled.run(start, options);
        let report = outcome.error.as_ref().map(|error| compiled.report(error));
        (self.output, self.error) =
            (output, report.as_ref().map(|report| report.diagnostic().code.name()));
        self.reports.extend(report);
        self.world = outcome.world;
        let is_cut_short =
            |kind| matches!(kind, ErrorKind::Program("time-limit") | ErrorKind::Cancelled);
        if !outcome.error.as_ref().is_some_and(|error| is_cut_short(error.kind)) {
            let counted = compiled.run_observed(start, options, &mut self.counts).outcome;
            self.counts.counted_to_the_end = counted.error == outcome.error;
        }
    }
}

/// Where outputs first differ.
#[derive(Serialize)]
pub(super) struct FirstDifference {
    pub(super) line: usize,
    /// That line of each output with its line end; `None` if the output has ended.
    pub(super) lines: Vec<Option<String>>,
}

/// What a comparison comes to. Where several hold, it is the first.
#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Verdict {
    /// A program stopped with an error, so nobody knows what it would have printed.
    Unfinished,
    OutputsDiffer,
    WorldsDiffer,
    /// The outputs and the final worlds are the same, but not the cells that Doggy walked through.
    AgreeByOtherRoutes,
    Agree,
}

#[derive(Serialize)]
pub(crate) struct Comparison {
    pub(super) verdict: Verdict,
    /// Every program finished, printed the same and left the same world.
    pub(super) outputs_agree: bool,
    pub(super) worlds_agree: bool,
    pub(super) first_difference: Option<FirstDifference>,
    /// The programs that compile, grouped by canonical IR.
    pub(super) same_canonical_ir: Vec<Vec<String>>,
    #[serde(rename = "programs")]
    pub(crate) entries: Vec<Entry>,
}

impl Comparison {
    pub(crate) fn new(entries: Vec<Entry>) -> Self {
        let mut groups: Vec<(String, Vec<String>)> = Vec::new();
        for (entry, program) in
            entries.iter().filter_map(|entry| Some((entry, entry.program.as_ref()?)))
        {
            let canonical = text::print(&program.canonical());
            match groups.iter_mut().find(|group| group.0 == canonical) {
                Some(group) => group.1.push(entry.file.clone()),
                None => groups.push((canonical, vec![entry.file.clone()])),
            }
        }
        let first_difference = first_difference(&entries);
        let same_canonical_ir = groups.into_iter().map(|group| group.1).collect();
        let worlds_agree = all_equal(&entries, |entry| entry.world.to_string());
        let route = |entry: &Entry| (entry.world.walk().moves, entry.world.draw('.'));
        let verdict = if entries.iter().any(|entry| entry.error.is_some()) {
            Verdict::Unfinished
        } else if first_difference.is_some() {
            Verdict::OutputsDiffer
        } else if !worlds_agree {
            Verdict::WorldsDiffer
        } else if !all_equal(&entries, route) {
            Verdict::AgreeByOtherRoutes
        } else {
            Verdict::Agree
        };
        Self {
            verdict,
            outputs_agree: matches!(verdict, Verdict::Agree | Verdict::AgreeByOtherRoutes),
            worlds_agree,
            first_difference,
            same_canonical_ir,
            entries,
        }
    }

    pub(super) fn has_doggy(&self) -> bool {
        self.entries.iter().any(|entry| entry.doggy.is_some())
    }

    /// A file's name, with only as many of its folders as tell it from the other programs.
    pub(super) fn short_name<'a>(&self, file: &'a str) -> &'a str {
        let others = || self.entries.iter().filter(|entry| entry.file != file);
        for (separator, _) in file.rmatch_indices(std::path::is_separator) {
            let name = &file[separator + 1..];
            if !others().any(|other| Path::new(&other.file).ends_with(name)) {
                return name;
            }
        }
        file
    }

    /// Each program's canonical IR, and for each line whether it is a difference. The first program
    /// that compiles is compared with all the others, and they with it.
    pub(crate) fn quadruple_columns(&self) -> Vec<Vec<(Line, bool)>> {
        let listings: Vec<Option<Listing>> =
            self.entries.iter().map(|entry| Listing::new(entry.program.as_ref()?, None)).collect();
        let mut columns = vec![Vec::new(); listings.len()];
        let mut present = listings
            .iter()
            .enumerate()
            .filter_map(|(index, listing)| Some((index, listing.as_ref()?)));
        let Some((first_index, first)) = present.next() else { return columns };
        columns[first_index] = first.lines().into_iter().map(|line| (line, false)).collect();
        for (index, listing) in present {
            let difference = Difference::new(first.lines(), against(first, listing));
            let side = |side: usize| {
                difference
                    .pairs()
                    .filter_map(move |(pair, is_same)| Some((pair[side]?.clone(), !is_same)))
            };
            columns[first_index]
                .iter_mut()
                .zip(side(0))
                .for_each(|(line, (_, differs))| line.1 |= differs);
            columns[index] = side(1).collect();
        }
        columns
    }
}

fn all_equal<T: PartialEq>(entries: &[Entry], key: impl Fn(&Entry) -> T) -> bool {
    entries.windows(2).all(|pair| key(&pair[0]) == key(&pair[1]))
}

fn first_difference(entries: &[Entry]) -> Option<FirstDifference> {
    let mut outputs: Vec<_> =
        entries.iter().map(|entry| entry.output.split_inclusive('\n')).collect();
    let rows =
        std::iter::from_fn(|| Some(outputs.iter_mut().map(Iterator::next).collect::<Vec<_>>()));
    let mut rows = (1..).zip(rows).take_while(|(_, lines)| lines.iter().any(Option::is_some));
    let (line, lines) = rows.find(|(_, lines)| lines.iter().any(|line| *line != lines[0]))?;
    Some(FirstDifference {
        line,
        lines: lines.into_iter().map(|line| line.map(str::to_owned)).collect(),
    })
}

//! A warning that claims to be certain must never be contradicted by a run.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::ops::ControlFlow;

use polyc::ir::{Operator, Span};
use polyc::vm::{self, Host, Observer, Options, View};
use polyc::{Code, Compiled, Compiler, Report, Source};
use polyc_dialects::Positions;
use proptest::prelude::*;

use crate::generator::LANGUAGES;
use crate::support::seeded;

/// The generator's loops all end, and its programs seldom have a slip. Each of these puts one in.
const SLIPS: [(&str, &str); 18] = [
    (" + 1", " + 0"),
    (" + 1", " - 1"),
    (" - 2", " + 2"),
    ("n0 = n0", "n1 = n0"),
    ("i = i", "e = i"),
    (" < ", " > "),
    (" < 4", " < 6"),
    (" < 5", " < 6"),
    (" > ", " != "),
    ("= 0", "= 9"),
    ("(C + 1)", "(C + 0)"),
    ("/ 4", "/ (e - 1)"),
    ("% 4", "% (a - 3)"),
    ("% 3", "% i"),
    ("e = 1", "e = 0"),
    ("a = 3", "a = a"),
    ("{ continue }", "{ continue  a = 1 }"),
    ("{ break }", "{ break  outputln(a) }"),
];

/// Makes a slip at one of the places where it fits.
fn with_slip(text: &str, slip: usize, choice: usize) -> String {
    let (old, new) = SLIPS[slip];
    let places: Vec<usize> = text.match_indices(old).map(|(offset, _)| offset).collect();
    let mut changed = text.to_owned();
    if !places.is_empty() {
        let start = places[choice % places.len()];
        changed.replace_range(start..start + old.len(), new);
    }
    changed
}

/// The operator and the position of each quadruple that has run.
#[derive(Default)]
struct Executed(HashSet<(Operator, u32, u32)>);

impl Observer for Executed {
    fn before(&mut self, view: &View<'_, '_>) -> ControlFlow<()> {
        let quadruple = &view.scope().function.code[view.location().quadruple];
        let Span { line, column, .. } = quadruple.span;
        self.0.insert((quadruple.operator, line, column));
        ControlFlow::Continue(())
    }
}

struct Run<'a> {
    text: &'a str,
    /// Each operator that ran, by its offset in the text.
    executed: BTreeSet<(usize, &'static str)>,
    error: Option<Report>,
}

impl<'a> Run<'a> {
    fn of(compiled: &'a Compiled) -> Self {
        let mut input = "".as_bytes();
        let mut output = Vec::new();
        let mut executed = Executed::default();
        let mut host = Host::new(&mut input, &mut output);
        host.observer = Some(&mut executed);
        let mut options = Options::default();
        options.limits.steps = Some(400);
        options.limits.memory = 200_000;
        let outcome = vm::run(compiled.program(), host, &options);
        let positions = Positions::new(compiled.source().text());
        let by_offset = executed.0.into_iter().filter_map(|(operator, line, column)| {
            Some((positions.bytes(Span { line, column, length: 1 })?.start(), operator.name()))
        });
        Self {
            text: compiled.source().text(),
            executed: by_offset.collect(),
            error: outcome.error.map(|error| compiled.report(&error)),
        }
    }

    fn ran(&self, operator: Operator, offset: usize) -> bool {
        self.executed.contains(&(offset, operator.name()))
    }

    fn ran_any(&self, start: usize, end: usize) -> bool {
        self.executed.range((start, "")..(end, "")).next().is_some()
    }

    fn failed_with(&self, code: Code) -> bool {
        self.error.as_ref().is_some_and(|error| error.diagnostic().code == code)
    }

    /// Whether the run bears a warning out, or `None` if the run says nothing about it.
    fn agrees_with(&self, warning: &polyc::Diagnostic) -> Option<bool> {
        let span = warning.span()?;
        let start = span.start();
        // What fails only on the last pass of a loop may never get that far.
        let fails_with = |code| match warning.labels[0].wording().id() {
            Some("warn-last-pass-label") => self.error.is_some(),
            _ => self.failed_with(code),
        };
        match warning.code {
            Code::UnsetVariable => {
                self.ran(Operator::Check, start).then(|| fails_with(Code::Unassigned))
            }
            Code::BadIndex => {
                self.ran(Operator::Verify, start).then(|| fails_with(Code::IndexOutOfBounds))
            }
            Code::ZeroDivisor => {
                let operator = self.text[..start].rfind(['/', '%'])?;
                self.ran_any(operator, operator + 1).then(|| fails_with(Code::DivisionByZero))
            }
            // The jump back to the top of a loop has the position of its keyword.
            Code::EndlessLoop => {
                let keyword =
                    self.text[..start].rfind("while").max(self.text[..start].rfind("for"))?;
                self.ran(Operator::Goto, keyword).then(|| self.error.is_some())
            }
            Code::UnreachableCode if warning.wording().id() == Some("warn-unreachable") => {
                Some(!self.ran_any(start, span.end()))
            }
            Code::UnreachableCode if warning.wording().id() == Some("warn-one-pass") => {
                Some(!self.ran(Operator::Goto, start))
            }
            // The first statement of a body is on the line of its bracket.
            Code::UnreachableCode => {
                let body = span.end() + self.text[span.end()..].find(['{', ':'])?;
                Some(!self.ran_any(body, body + self.text[body..].find(['\n', '}', ';'])?))
            }
            _ => None,
        }
    }
}

#[test]
fn no_run_contradicts_a_warning() {
    let compiler = Compiler::new();
    let confirmed = RefCell::new(BTreeMap::<&str, usize>::new());
    let cases = std::env::var("POLYC_RANDOM_PROGRAMS").map_or(400, |count| count.parse().unwrap());
    let tapes = prop::collection::vec(any::<u8>(), 200..600);
    let slips = prop::collection::vec((0..SLIPS.len(), 0..1000_usize), 0..4);
    seeded(cases, (tapes, 0..LANGUAGES.len(), slips), |(tape, language, slips)| {
        let language = LANGUAGES[language];
        let mut text = language.generate(&tape, 3);
        for (slip, choice) in slips {
            text = with_slip(&text, slip, choice);
        }
        let source = Source::new(format!("a.{}", language.extension), &text);
        let Ok(compiled) = compiler.compile(&source, None) else { return };
        let run = Run::of(&compiled);
        for warning in compiled.warnings() {
            if let Some(agrees) = run.agrees_with(warning.diagnostic()) {
                assert!(agrees, "{warning}\n{text}");
                *confirmed.borrow_mut().entry(warning.diagnostic().code.name()).or_default() += 1;
            }
        }
    });
    let confirmed = confirmed.into_inner();
    println!("{confirmed:?}");
    for code in ["endless-loop", "unset-variable", "bad-index", "zero-divisor", "unreachable-code"]
    {
        assert!(confirmed.contains_key(code), "no run put {code} to the test: {confirmed:?}");
    }
}

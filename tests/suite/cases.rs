//! The language rules, as data in `tests/cases`.

use polyc::vm::Options;
use polyc::{Compiler, Source};
use serde::Deserialize;

use crate::engines::configurations;
use crate::support::{Ran, files, run_compiled, run_with};

/// A program, and what it must print. With `error`, its first error must have that code and `line`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Case {
    pub(crate) name: String,
    extension: String,
    pub(crate) source: String,
    #[serde(default)]
    pub(crate) stdin: String,
    #[serde(default)]
    stdout: String,
    pub(crate) error: Option<String>,
    line: Option<u32>,
    column: Option<u32>,
    warnings: Option<Vec<String>>,
    /// Numbers need only agree to nine digits.
    #[serde(default)]
    approximate: bool,
    /// The language's original compiler printed the same.
    #[serde(default, rename = "original_agrees")]
    _original_agrees: bool,
}

pub(crate) fn all() -> Vec<Case> {
    #[derive(Deserialize)]
    struct File {
        case: Vec<Case>,
    }
    let read = |path| toml::from_str::<File>(&std::fs::read_to_string(path).unwrap()).unwrap().case;
    files("tests/cases", &["toml"]).into_iter().flat_map(read).collect()
}

fn is_close(got: &str, wanted: &str) -> bool {
    match (got.parse::<f64>(), wanted.parse::<f64>()) {
        (Ok(got), Ok(wanted)) => (got - wanted).abs() <= (1e-9 * wanted.abs()).max(1e-12),
        _ => got == wanted,
    }
}

impl Case {
    pub(crate) fn file_name(&self) -> String {
        format!("{}.{}", self.name, self.extension)
    }

    #[track_caller]
    pub(crate) fn check(&self, ran: &Ran) {
        let context = format!("{}\n{}", self.file_name(), ran.messages());
        assert_eq!(ran.code(), self.error.as_deref(), "{context}");
        let position = ran.error().map(|error| error.position());
        assert_eq!(position.map(|at| at.line), self.line, "{context}");
        assert_eq!(
            position.map(|at| at.column).filter(|_| self.column.is_some()),
            self.column,
            "{context}"
        );
        let (got, wanted) = (ran.output.lines(), self.stdout.lines());
        if !(self.approximate
            && got.clone().count() == wanted.clone().count()
            && got.zip(wanted).all(|(got, wanted)| is_close(got, wanted)))
        {
            assert_eq!(ran.output, self.stdout, "{context}");
        }
        if let Some(wanted) = &self.warnings {
            let warnings = ran
                .reports
                .iter()
                .map(|report| report.diagnostic())
                .filter(|diagnostic| !diagnostic.is_error());
            assert_eq!(
                &warnings.map(|warning| warning.code.name()).collect::<Vec<_>>(),
                wanted,
                "{context}"
            );
        }
    }
}

#[test]
fn every_case_passes_on_every_engine() {
    for case in all() {
        let Ok(compiled) =
            Compiler::new().compile(&Source::new(case.file_name(), &case.source), None)
        else {
            case.check(&run_with(
                &case.file_name(),
                &case.source,
                &case.stdin,
                &Options::default(),
            ));
            continue;
        };
        for (compiled, options) in configurations(&compiled, &Options::default()) {
            case.check(&run_compiled(&compiled, &case.stdin, &options));
        }
    }
}

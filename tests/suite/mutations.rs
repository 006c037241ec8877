//! Damaged examples either compile or get a diagnostic. They never make polyc panic.

use polyc::vm::Options;
use polyc::{Code, Source};
use proptest::prelude::*;
use proptest::sample::Index;

use crate::examples;
use crate::support::{run_with, seeded};

const STRANGERS: [&str; 14] = [
    "\"",
    "'",
    "“",
    "\\",
    "</",
    "\n",
    "é",
    "\0",
    "–",
    "0",
    "-",
    "1.5",
    "99999999999999999999",
    "[]",
];

/// What to do, to which token, and which other token to use.
pub(crate) type Mutation = (u8, Index, Index);

pub(crate) fn mutate(text: &str, mutations: &[Mutation]) -> String {
    let is_word = |character: char| character.is_alphanumeric() || character == '_';
    let characters: Vec<char> = text.chars().collect();
    let runs = characters.chunk_by(|&one, &other| {
        is_word(one) && is_word(other) || one.is_whitespace() && other.is_whitespace()
    });
    let mut tokens: Vec<String> = runs.map(String::from_iter).collect();
    for (kind, first, second) in mutations {
        let solid: Vec<usize> =
            (0..tokens.len()).filter(|&index| !tokens[index].trim().is_empty()).collect();
        if solid.is_empty() {
            break;
        }
        let (one, other) = (*first.get(&solid), *second.get(&solid));
        match kind % 6 {
            0 => tokens[one].clear(),
            1 => tokens.swap(one, other),
            2 => tokens[one] = format!("{0} {0}", tokens[one]),
            3 => tokens[one] = tokens[other].clone(),
            4 => tokens[one] = (*second.get(&STRANGERS)).to_owned(),
            _ => tokens.truncate(one),
        }
    }
    tokens.concat()
}

pub(crate) fn tight_limits() -> Options {
    let mut options = Options::default();
    options.limits.steps = Some(5_000);
    options.limits.memory = 1 << 20;
    options
}

#[test]
fn damaged_examples() {
    let examples = examples::all();
    seeded(
        1000,
        (any::<Index>(), prop::collection::vec(any::<Mutation>(), 1..3)),
        |(example, mutations)| {
            let (name, text) = example.get(&examples);
            let source = Source::new(name, mutate(text, &mutations));
            let ran = run_with(name, source.text(), "3 1 2 3 4 5 6 7 8 9 1 2 3\n", &tight_limits());
            for report in &ran.reports {
                let diagnostic = report.diagnostic();
                assert!(
                    !matches!(diagnostic.code, Code::BadIr | Code::BadConfig),
                    "{}",
                    report.render(false)
                );
                assert!(
                    !diagnostic.labels.is_empty() && report.render(false).contains(name),
                    "{diagnostic:?}"
                );
                assert!(
                    diagnostic
                        .labels
                        .iter()
                        .all(|label| source.text().get(label.span.range()).is_some()),
                    "{diagnostic:?}"
                );
            }
        },
    );
}

//! What every fuzz target does with its input.

use std::sync::LazyLock;
use std::time::Duration;

use polyc::ir::text;
use polyc::vm::{self, Engine, Host, Options, Trap};
use polyc::{Code, Compiled, Compiler, Report, Source};

static COMPILER: LazyLock<Compiler> = LazyLock::new(Compiler::new);

/// Compiles the bytes as a dialect and runs them. It panics only if polyc is at fault.
pub fn exercise(dialect: &str, bytes: &[u8]) {
    let Ok(source) = Source::decode("input", bytes.to_vec()) else { return };
    match COMPILER.compile(&source, Some(dialect)) {
        Ok(compiled) => run(&compiled),
        Err(failure) => {
            assert_ne!(
                failure.code(),
                Code::BadIr,
                "the lowering made quadruples that do not verify"
            );
            failure.reports().iter().for_each(|report| check(report, &source));
        }
    }
}

/// The same for a `.qir` file, which must also survive printing and reading again.
pub fn exercise_quadruples(bytes: &[u8]) {
    let Ok(source) = Source::decode("input.qir", bytes.to_vec()) else { return };
    match Compiled::from_quadruples(&source) {
        Ok(compiled) => {
            let printed = text::print(compiled.program());
            assert_eq!(
                text::print(&text::parse(&printed).expect("printed quadruples parse").program),
                printed
            );
            compiled.program().canonical();
            run(&compiled);
        }
        Err(failure) => check(&failure.reports()[0], &source),
    }
}

/// The plainest way to run a program and the cleverest must agree.
fn run(compiled: &Compiled) {
    let plain = run_on(compiled, Engine::Interpreter);
    let clever = run_on(&compiled.clone().optimised(), Engine::Native);
    if let (Some(plain), Some(clever)) = (plain, clever) {
        assert_eq!(plain, clever, "the engines disagree");
    }
}

/// The output and the error, unless the time ran out, which may happen anywhere.
fn run_on(compiled: &Compiled, engine: Engine) -> Option<(Vec<u8>, Option<String>)> {
    let mut options = Options::default();
    options.engine = engine;
    options.limits.steps = Some(5_000);
    options.limits.memory = 1 << 20;
    options.limits.output = Some(1 << 20);
    options.limits.time = Some(Duration::from_secs(1));
    let mut input = &b"3 1.5 true x\nline\n"[..];
    let mut output = Vec::new();
    let outcome = vm::run(compiled.program(), Host::new(&mut input, &mut output), &options);
    match outcome.error {
        Some(error) if error.trap() == Some(Trap::TimeLimit) => None,
        Some(error) => {
            check(&compiled.report(&error), compiled.source());
            Some((output, Some(error.message)))
        }
        None => Some((output, None)),
    }
}

fn check(report: &Report, source: &Source) {
    for label in &report.diagnostic().labels {
        assert!(source.text().get(label.span.range()).is_some(), "a label is outside the text");
    }
    assert!(
        !report
            .render(false)
            .contains(|next: char| next.is_control() && next != '\n' && next != '\t')
    );
}

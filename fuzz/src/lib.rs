//! What every fuzz target does with its input.

use std::sync::LazyLock;
use std::time::Duration;

use polyc::ir::text;
use polyc::vm::{self, Host, Options};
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

fn run(compiled: &Compiled) {
    let mut options = Options::default();
    options.limits.steps = Some(5_000);
    options.limits.memory = 1 << 20;
    options.limits.time = Some(Duration::from_secs(1));
    let (mut input, mut output) = (&b"3 1.5 true x\nline\n"[..], std::io::sink());
    if let Some(error) =
        vm::run(compiled.program(), Host::new(&mut input, &mut output), &options).error
    {
        check(&compiled.report(&error), compiled.source());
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

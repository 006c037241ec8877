use std::time::Duration;
use std::{fs, io};

use polyc::ir::FunctionId;
use polyc::vm::{self, Host, Location, Options};
use polyc::{
    ByteSpan, Card, Code, Compiled, Compiler, CubeEntry, DecodedInput, Diagnostic, Dialect,
    Failure, Lexicon, Registry, Report, Severity, Source, nearest_configuration, printable,
};

use crate::is_shareable;

#[test]
fn compiling_and_running() {
    is_shareable::<(Compiler, Compiled, Source, Report, Failure)>();
    is_shareable::<(Card, CubeEntry, Lexicon, Registry, Severity, ByteSpan)>();
    let source = Source::new("a.CRAFT", "craft { output(1)\r\n output(1 / 0) }");
    assert_eq!((source.name(), source.extension().as_deref()), ("a.CRAFT", Some("craft")));
    let compiler = Compiler::default();
    let warnings: Vec<Report> = compiler.check(&source, None).unwrap();
    let compiled = compiler.compile(&source, Some("codecraft")).unwrap().optimised();
    let _: &[(&'static str, Duration)] = compiled.timings();
    assert_eq!((compiled.language(), compiled.warnings().len()), ("Codecraft", warnings.len()));
    assert!(!compiled.is_from_quadruples() && !compiled.source().text().contains('\r'));

    let mut input = DecodedInput::new(io::empty());
    let mut output = Vec::new();
    let outcome =
        vm::run(compiled.program(), Host::new(&mut input, &mut output), &Options::default());
    let report = compiled.report(&outcome.error.unwrap());
    assert_eq!((output, report.position().line), (b"1".to_vec(), 2));
    let json: serde_json::Value = report.to_json();
    let keys: Vec<&String> = json.as_object().unwrap().keys().collect();
    for key in ["severity", "code", "message", "file", "line", "column", "labels", "help", "stack"]
    {
        assert!(keys.contains(&&key.to_owned()), "{key}");
    }
    assert!(report.render(false).starts_with("error[division-by-zero]"));
    let first = Location { function: FunctionId(0), quadruple: 0 };
    assert_eq!(compiled.report_at(first, Diagnostic::error(Code::BadIr, "no")).position().line, 1);
}

#[test]
fn failures() {
    let source = Source::new("a.qir", "qir 1\nglobal @x:int = 0\nmain\nENDFUNC");
    let mut compiled = Compiled::from_quadruples(&source).unwrap();
    assert!(compiled.set_initial("x", 1).is_ok());
    let failure = Failure::from(compiled.set_initial("y", 1).unwrap_err());
    assert!(failure.code() == Code::BadUsage && !failure.is_compile_error());
    assert_eq!(failure.render(false), failure.reports()[0].render(false));
    let error = Diagnostic::error(Code::BadFile, "no");
    assert_eq!(
        Report::about("", error.clone()).diagnostic(),
        Report::new(&source, error).diagnostic()
    );
    assert!(!printable("\x1b").contains('\x1b'));
}

#[test]
fn files() {
    let folder = tempfile::tempdir().unwrap();
    let program = folder.path().join("a.mine");
    fs::write(&program, b"a\xf1o").unwrap();
    fs::write(folder.path().join("dialects.toml"), "[dialect.codecraft]\nextensions = [\"mine\"]")
        .unwrap();
    assert_eq!(Source::read(&program).unwrap().text(), "año");
    assert_eq!(Source::decode("a", b"a\xf1o".to_vec()).unwrap().text(), "año");
    assert_eq!(Source::read_up_to(&program, 2).unwrap_err().diagnostic().code, Code::TooLarge);
    let compiler = Compiler::new().configured(&nearest_configuration(&program).unwrap()).unwrap();
    let dialect: &Dialect = compiler.dialect_named("codecraft").unwrap();
    assert_eq!(compiler.registry().for_extension("mine").unwrap().name(), dialect.name());
}

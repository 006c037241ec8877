use std::borrow::Cow;
use std::time::Duration;

use polyc_dialects::{
    ByteSpan, Card, Code, Compilation, ConfigError, CubeEntry, Diagnostic, Dialect, Label, Lexicon,
    MAX_SOURCE_BYTES, Positions, Registry, Severity, closest, plural, quote,
};

use crate::is_shareable;

/// A user's helper that is generic in the way the released methods were.
fn complaint(message: impl Into<String>, help: impl Into<String>) -> Diagnostic {
    Diagnostic::error(Code::Syntax, message).help(help)
}

#[test]
fn diagnostics() {
    is_shareable::<Diagnostic>();
    let span = ByteSpan::new(1, 2).to((3..4).into());
    assert_eq!((span.start(), span.end(), span.range()), (1, 4, 1..4));
    let mut error = complaint(Cow::Borrowed("wrong"), String::from("first"))
        .label(span, "here")
        .at(5..6)
        .maybe_help(None)
        .maybe_help(Some("second".to_owned()))
        .suggest(closest("whlie", ["while"]));
    error.help.push("last".to_owned());
    assert!(error.is_error() && error.span() == Some(span) && error == error.clone());
    let Diagnostic { severity, code, message, labels, help, .. } = error;
    assert_eq!((severity, code, message), (Severity::Error, Code::Syntax, "wrong".to_owned()));
    assert_eq!(help, ["first", "second", "did you mean `while`?", "last"]);
    let Label { span: first, message, .. } = labels[0].clone();
    assert_eq!((first, message), (span, "here".to_owned()));
    match Diagnostic::warning(Code::PostfixScope, "careful").severity {
        Severity::Warning => {}
        Severity::Error => panic!(),
    }
    assert_eq!((plural(2, "index"), quote("x")), ("2 indices".to_owned(), "`x`".to_owned()));
    let positions = Positions::new("a\nbcd");
    assert_eq!(positions.bytes(positions.span(span)), Some(span));
    assert_eq!(MAX_SOURCE_BYTES, 16 << 20);
}

#[test]
fn codes() {
    use Code::*;
    let released = [
        Syntax,
        UndefinedVariable,
        UndefinedFunction,
        Redefinition,
        TypeMismatch,
        ConditionType,
        IndexType,
        ArgumentType,
        ArgumentCount,
        IndexCount,
        ArrayMisuse,
        ArraySize,
        ShapeMismatch,
        MissingReturn,
        MisplacedReturn,
        MisplacedJump,
        VoidValue,
        UnusedResult,
        NumberTooLarge,
        RecursiveCircuit,
        TooLarge,
        PostfixScope,
        DivisionByZero,
        Overflow,
        IndexOutOfBounds,
        SingularMatrix,
        Unassigned,
        NoReturnValue,
        BadInput,
        EndOfInput,
        HitWall,
        StackOverflow,
        StepLimit,
        TimeLimit,
        MemoryLimit,
        OutputLimit,
        BadIr,
        BadWorld,
        BadTable,
        BadConfig,
        BadFile,
        BadUsage,
    ];
    for code in released {
        assert_eq!(code.name().replace('-', ""), format!("{code:?}").to_lowercase());
        assert!(Code::ALL.contains(&code) && Code::from_name(code.name()) == Some(code));
    }
}

const GRAMMAR: &str = r#"
    program = { SOI ~ print_line_statement* ~ EOI }
    print_line_statement = { "say" ~ expression }
    expression = { integer ~ (infix_operator ~ integer)* }
    infix_operator = @{ "+" }
    integer = @{ ASCII_DIGIT+ }
    WHITESPACE = _{ " " }"#;

const TABLE: &str = r#"
    [dialect.say]
    title = "Say"
    extensions = ["say"]
    grammar = "say.pest"
    types = { number = "int" }
    precedence = [["+"]]
    infix = { "+" = ["int, int: add"] }
    habits = [{ expects = "a value", help = "say something" }]"#;

#[test]
fn a_plug_in() {
    is_shareable::<(Registry, ConfigError)>();
    let registry = Registry::default().overlaid(TABLE, &mut |_| Ok(GRAMMAR.to_owned())).unwrap();
    let dialect: &Dialect = &registry.dialects()[0];
    assert_eq!([dialect.name(), dialect.title(), dialect.designers()], ["say", "Say", ""]);
    assert_eq!(registry.named("SAY").unwrap().extensions(), ["say"]);
    assert!(registry.for_extension("say").unwrap().parses("say 1"));
    assert_eq!(dialect.check("say")[0].help, ["say something"]);
    let Compilation { program, diagnostics, timings, .. } = dialect.compile("a.say", "say 1 + 2");
    let _: Vec<(&'static str, Duration)> = timings;
    assert_eq!((program.unwrap().source_name.as_str(), diagnostics), ("a.say", Vec::new()));

    let Card { facts, precedence, cube, lexicon, .. } = dialect.card();
    assert!(facts.contains(&("files", ".say".to_owned())));
    assert_eq!(precedence, [["+"]]);
    let CubeEntry { operator, left, right, result, meaning, .. } = &cube[0];
    assert_eq!(
        [operator, left, right, result, *meaning],
        ["+", "number", "number", "number", "add"]
    );
    let Lexicon { keywords, types, actions, comments, quotes, has_escapes, .. } = lexicon;
    let _: Vec<(String, Option<String>)> = comments;
    assert_eq!([keywords, types, actions, quotes].concat(), ["say", "number"]);
    assert!(!has_escapes);

    let ConfigError { diagnostic, grammar, .. } =
        Registry::default().overlaid(TABLE, &mut |_| Ok("program = {".to_owned())).unwrap_err();
    assert_eq!((diagnostic.code, grammar.as_deref()), (Code::BadConfig, Some("say.pest")));
    assert_eq!(ConfigError::from(diagnostic).grammar, None);
}

//! The text form of the IR: `polyc ir`, `polyc build`, and `.qir` files as students edit them.

use std::fs;

use polyc::ir::{Constant, Operand, Verified, text};
use polyc::vm::Options;
use polyc::{Code, Compiled, Compiler, Source};
use proptest::prelude::*;
use proptest::sample::Index;
use serde_json::Value;

use crate::engines::assert_engines_agree;
use crate::mutations::{Mutation, mutate, tight_limits};
use crate::support::{Folder, compile, files, run_compiled, run_with, seeded};
use crate::{cases, examples};

#[track_caller]
fn reread(program: &Verified) -> Compiled {
    let printed = text::print(program);
    let reread = Compiled::from_quadruples(&Source::new("a.qir", &printed))
        .unwrap_or_else(|failure| panic!("{}", failure.render(false)));
    assert_eq!(text::print(reread.program()), printed);
    reread
}

#[test]
fn every_case_survives_the_text_form_and_the_canonical_form() {
    for case in cases::all() {
        let Ok(compiled) =
            Compiler::new().compile(&Source::new(case.file_name(), &case.source), None)
        else {
            continue;
        };
        let behaviour = |compiled: &Compiled| {
            let ran = run_compiled(compiled, &case.stdin, &Options::default());
            (ran.code(), ran.error().map(|error| error.position()), ran.output)
        };
        let wanted = behaviour(&compiled);
        assert_eq!(behaviour(&reread(compiled.program())), wanted, "{}", case.name);
        let canonical = reread(&compiled.program().canonical());
        assert_eq!(
            (behaviour(&canonical).0, behaviour(&canonical).2),
            (wanted.0, wanted.2),
            "{}",
            case.name
        );
        assert_eq!(
            text::print(&canonical.program().canonical()),
            text::print(canonical.program()),
            "{}",
            case.name
        );
    }
}

#[test]
fn any_string_float_char_or_name_survives() {
    let template = compile(
        "a.craft",
        "craft { var char c  function void f(int p) { output(\"ab\", 0.5)  c = 'x' } }",
    )
    .program()
    .clone();
    let name = prop_oneof![
        ".{0,4}",
        Just("inf".to_owned()),
        Just("at".to_owned()),
        Just("x.2".to_owned())
    ];
    seeded(
        500,
        (any::<String>(), any::<u64>(), any::<char>(), name),
        |(string, bits, character, name)| {
            let mut program = template.clone().into_program();
            let constants = [
                program.texts.constant(&(string + "\0\r\n\"';\\\u{301}")),
                Constant::float(f64::from_bits(bits)),
                Constant::Char(character),
            ];
            let function = &mut program.functions[0];
            function
                .code
                .iter_mut()
                .zip(constants)
                .for_each(|(quadruple, constant)| quadruple.left = constant.into());
            (function.name, function.locals[0].name, program.globals[0].name) =
                (name.clone(), name.clone(), name.clone());
            let reread = reread(&Verified::new(program).unwrap());
            assert!(
                reread.program().functions[0].code[1].left == Operand::Constant(constants[1])
                    || f64::from_bits(bits).is_nan()
            );
            assert_eq!(reread.program().globals[0].name, name);
        },
    );
}

#[test]
fn damaged_files_run_or_are_refused_with_a_position() {
    let texts: Vec<String> = examples::all()
        .iter()
        .map(|(name, source)| text::print(compile(name, source).program()))
        .collect();
    let edits = (
        prop::collection::vec(any::<Mutation>(), 0..2),
        prop::collection::vec(any::<(Index, Index, bool)>(), 0..3),
    );
    seeded(1500, (any::<Index>(), edits), |(example, (mutations, line_edits))| {
        let mut lines: Vec<&str> = example.get(&texts).lines().collect();
        for (one, other, is_swap) in line_edits {
            let (one, other) = (one.index(lines.len()), other.index(lines.len()));
            if is_swap { lines.swap(one, other) } else { lines[one] = "" }
        }
        let source = Source::new("a.qir", mutate(&lines.join("\n"), &mutations));
        match Compiled::from_quadruples(&source) {
            Ok(compiled) => {
                _ = assert_engines_agree(&compiled, "3 1 2 3 4 5 6 7 8 9 1 2 3", &tight_limits())
            }
            Err(failure) => {
                assert!(failure.reports()[0].position().is_known(), "{}", failure.render(false))
            }
        }
    });
}

#[test]
fn deleting_a_check_cannot_reach_outside_an_array() {
    for access in [
        "STORE 1, 3 -> @v",
        "STORE 1, -1 -> @v",
        "LOAD @v, 9999999999 -> %1:int",
        "LOAD @s, 2 -> %1:string",
    ] {
        let text = format!("qir 1\nglobal @v:int[3]\nglobal @s:string[2]\nmain\n{access}\nENDFUNC");
        assert_eq!(
            run_with("a.qir", &text, "", &Options::default()).code(),
            Some("index-out-of-bounds")
        );
    }
}

#[test]
fn a_hand_written_file_may_use_what_no_language_makes() {
    let text = "; counts down\nqir 1\nmain\n local n:int\n COPY 3 -> n\ntop: GOSUB_\n SUB n, 1 -> n ; in place\n EQ n, 0 -> %done:bool\n GOTOF %done -> top\n ENDFUNC\n\
        function show(at:int)\n local unset:float\n print at\n PRINTLN unset, #shortest\n ENDFUNC";
    let ran = run_with(
        "a.qir",
        &text.replace("GOSUB_", "ERA show\nPARAM n\nGOSUB show"),
        "",
        &Options::default(),
    );
    assert_eq!((ran.messages().as_str(), ran.output.as_str()), ("", "30.0\n20.0\n10.0\n"));
}

#[test]
fn faults_are_named_where_they_are() {
    for (body, line, words) in [
        ("main\nPRNT 1\nENDFUNC", 3, "did you mean `PRINT`"),
        ("main\nGOTO -> nowhere\nENDFUNC", 3, "no such label"),
        ("main\nGOTO -> L1\nENDFUNC\nL1:", 3, "GOTO -> label"),
        ("main\nPRINT %1\nENDFUNC", 3, "needs its type"),
        ("main\nPRINT 1", 2, "must end with ENDFUNC"),
        ("global @v:int[0]\nmain\nENDFUNC", 2, "from 1 to"),
        (
            "function f(n:int)\nENDFUNC\nmain\nERA f\nGOSUB f\nENDFUNC",
            6,
            "needs a PARAM of type int",
        ),
        ("main\nCOPY \"a\" -> 1\nENDFUNC", 3, "do not fit"),
    ] {
        let failure =
            Compiled::from_quadruples(&Source::new("a.qir", format!("qir 1\n{body}"))).unwrap_err();
        assert_eq!(
            (failure.code(), failure.reports()[0].position().line),
            (Code::BadIr, line),
            "{body}"
        );
        assert!(failure.render(false).contains(words), "{}", failure.render(false));
    }
    Folder::with(&[("a.qir", "qir 3 {new}\n")])
        .polyc("run a.qir")
        .says(1, &["format version 3", "newer polyc"]);
}

/// Users have stored such files, so these must run in every release. Never regenerate them.
#[test]
fn version_1_files_still_run() {
    let fixtures = files("tests/fixtures/qir-1", &["qir"]);
    assert_eq!(fixtures.len(), 5);
    for path in fixtures {
        let beside = |extension| fs::read_to_string(path.with_added_extension(extension));
        let compiled = Compiled::from_quadruples(&Source::read(&path).unwrap()).unwrap();
        let ran = run_compiled(&compiled, &beside("in").unwrap_or_default(), &Options::default());
        assert_eq!((ran.code(), ran.output), (None, beside("out").unwrap()), "{path:?}");
    }
}

#[test]
fn a_built_file_runs_alone_and_reports_source_positions() {
    let folder = Folder::with(&[
        ("a.ap", "int v[2];\nmain:\nprint(1); v[2] = 0;"),
        ("other.m", "kept"),
        ("bad.ap", "main"),
    ]);
    folder.polyc("build a.ap").ok();
    folder.polyc("build bad.ap -o a.qir").says(1, &["syntax"]);
    folder.polyc("build a.ap -o ./a.ap").says(2, &["will not write over"]);
    folder.polyc("build a.ap -o other.m").says(2, &["will not write over"]);
    folder.polyc("build a.qir").says(2, &["will not write over"]);
    folder.polyc("build a.ap -o no/a.qir").says(2, &["folder does not exist"]);
    assert_eq!(
        (folder.polyc("ir a.ap").ok(), folder.read("other.m")),
        (folder.read("a.qir"), "kept".into())
    );
    fs::remove_file(folder.path("a.ap")).unwrap();
    folder
        .polyc("run a.qir --message-format json")
        .says(3, &["1\n", r#""file":"a.ap","line":3,"column":13"#, "`v` has 2"]);
}

#[test]
fn other_formats() {
    let source = "craft {\n  var int v[1500], n = 2\n  if (n > 1) { v[n] = 7 }\n  outputln(\"<b> & \\\\l \\\"\")\n}";
    let folder = Folder::with(&[("a.craft", source)]);
    for (name, flags) in
        [("classic", "--format classic --source"), ("dot", "--format dot"), ("source", "--source")]
    {
        insta::assert_snapshot!(name, folder.polyc(&format!("ir a.craft {flags}")).ok(), source);
    }
    let json: Value = serde_json::from_str(&folder.polyc("ir a.craft --format json").ok()).unwrap();
    let wanted = r#"{"label":null,"operator":"GT","left":"@n","right":"1","result":"%1","type":"bool","line":3,"column":9}"#;
    assert_eq!(json["functions"][0]["quadruples"][1].to_string(), wanted);
}

//! `polyc test`

use crate::support::Folder;

const DOUBLE: &str = "int n; main: read(n); print(n * 2);";

#[test]
fn each_kind_of_expectation() {
    let folder = Folder::with(&[
        ("t/ok.ap", DOUBLE),
        ("t/ok.ap.in", "\u{feff}4\r\n"),
        ("t/ok.ap.out", "\u{feff}8\r\n"),
        ("t/fails.craft", "craft { outputln(1)  outputln(1 / 0) }"),
        ("t/fails.craft.err", "division-by-zero\n"),
        ("t/fails.craft.out", "1"),
        ("t/refused.m", "program"),
        ("t/refused.m.err", "syntax"),
        ("t/snapshot.ap", DOUBLE),
        ("t/alone.sc", "{ }"),
        ("t/.hidden/x.ap", ""),
    ]);
    folder.polyc("build t/snapshot.ap -o t/snapshot.ap.qir").ok();
    folder.write("t/snapshot.ap", format!("# Positions do not count.\n{DOUBLE}"));
    folder
        .polyc("test t t/ok.ap")
        .says(0, &["4 passed, 0 failed, 1 skipped", "skipped t/alone.sc"]);
    folder.write("t/snapshot.ap", DOUBLE.replace('*', "+"));
    folder.write("t/ok.ap.out", "9\n");
    folder.write("t/fails.craft.err", "overflow");
    folder.polyc("test t").says(
        1,
        &[
            "-9\n+8\n",
            "+    ADD",
            "expected the error `overflow`, but got `division-by-zero`",
            "1 passed, 3 failed",
        ],
    );
    folder.write("t/fails.craft.err", "overflw");
    folder.polyc("test t").says(2, &["did you mean `overflow`"]);
    folder.polyc("test t/alone.sc").says(2, &["found no test"]);
    folder.polyc("test absent").says(2, &["cannot read"]);
}

#[test]
fn update_records_but_never_wipes() {
    let folder = Folder::with(&[
        ("a.ap", DOUBLE),
        ("a.ap.in", "x"),
        ("a.ap.qir", "stale"),
        ("typo.ap", "main"),
        ("typo.ap.out", "kept"),
    ]);
    folder.polyc("test . --update").says(1, &["updated ./a.ap", "FAILED  ./typo.ap"]);
    assert_eq!([folder.read("a.ap.err"), folder.read("typo.ap.out")], ["bad-input\n", "kept"]);
    folder.write("a.ap.in", "21");
    folder.polyc("test a.ap --update").ok();
    assert!(folder.read("a.ap.out") == "42\n" && !folder.path("a.ap.err").exists());
    folder.polyc("test a.ap").says(0, &["1 passed"]);
}

#[test]
fn a_bad_submission_fails_alone() {
    let folder = Folder::with(&[
        ("cases/small.in", "1"),
        ("cases/small.out", "2\n"),
        ("cases/large.in", "50"),
        ("cases/large.out", "100\n"),
        ("class/ana.ap", DOUBLE),
        ("class/ben.ap", "main: print(2);"),
        ("class/ben.ap.out", "2\n"),
        ("class/cho.craft", "craft { while (true) { } }"),
        ("class/dev.craft", "craft { while (true) { outputln(\"]]></failure>&\x1b\") } }"),
        ("class/eve.m", "program"),
        ("class/fay.craft", "craft { var int v[100000000] }"),
        ("class/gil.ap.txt", DOUBLE),
        ("class/hal.sc", "{\\rtf1 }"),
    ]);
    let exited = folder
        .polyc("test class --expect cases --timeout 1 --max-output 1K --jobs 4 --junit out.xml");
    let exited = exited.says(
        1,
        &[
            "2/2 class/ana.ap",
            "1/2 class/ben.ap",
            "time-limit",
            "output-limit",
            "256 MiB",
            "extra `.txt`",
            "1 passed, 7 failed",
        ],
    );
    assert!(!exited.stdout.contains('\x1b'));
    let xml = folder.read("out.xml");
    assert!(
        xml.contains(r#"tests="16" failures="13""#)
            && xml.contains("]]&gt;&lt;/failure&gt;&amp;␛")
            && !xml.contains('\x1b'),
        "{xml}"
    );
    folder.polyc("test class/dev.craft --expect cases").says(1, &["16 MiB"]);
    folder.write("cases/orphan.in", "3");
    folder.polyc("test class --expect cases").says(2, &["orphan.out"]);
}

#[test]
fn cases_are_found_however_they_are_saved() {
    let folder = Folder::with(&[
        ("cases/1.in", "1"),
        ("cases/1.out", "2"),
        ("cases/3.IN", "3"),
        ("cases/3.OUT", "6"),
        ("cases/hard/1.in.txt", "50"),
        ("cases/hard/1.Out", "100"),
        ("cases/4.ans", "8"),
        ("cases/1.out.txt", "old"),
        ("cases/class/ana.ap", DOUBLE),
        ("cases/class/ben.ap", "main: print(2);"),
        ("cases/class/ben.ap.out", "2"),
    ]);
    folder.polyc("test cases/class --expect cases").says(
        1,
        &[
            "3/3 cases/class/ana.ap",
            "1/3 cases/class/ben.ap",
            "[hard/1]",
            "skipped cases/4.ans",
            "skipped cases/1.out.txt (`1.out` is used instead)",
            "ignored cases/class/ben.ap.out",
            "1 passed, 1 failed, 2 skipped",
        ],
    );
    folder.polyc("test cases/class --expect cases --junit cases/3.OUT").says(2, &["write over"]);
    assert_eq!(folder.read("cases/3.OUT"), "6");
}

#[test]
fn whatever_is_passed_over_among_submissions_is_named() {
    let passed_over =
        ["marks.zip", "marks.txt", "marks.carft", ".eva.ap", "fay/answer", "gil.ap.out"];
    let folder = Folder::with(&[("class/cases/1.out", "2"), ("class/ana.ap", "main: print(2);")]);
    for name in passed_over {
        folder.write(&format!("class/{name}"), "");
    }
    std::fs::create_dir(folder.path("class/empty")).unwrap();
    // The second run finds the first one's report among the submissions.
    for _ in 0..2 {
        let exited = folder
            .polyc("test class ./class --expect class/cases --junit class/out.xml")
            .says(0, &["1 passed, 0 failed, 7 skipped", "did you mean `.craft`"]);
        let xml = folder.read("class/out.xml");
        for name in passed_over.into_iter().chain(["empty"]) {
            assert!(exited.stdout.contains(&format!("skipped class/{name} (")), "{exited:?}");
            assert!(xml.contains(&format!(r#" name="class/{name}" "#)), "{xml}");
        }
        let tag = |name: &str| xml.lines().find(|line| line.trim().starts_with(name)).unwrap();
        assert!(!tag("<testsuites ").contains("skipped"));
        assert!(tag("<testsuite ").contains(r#"skipped="7""#));
    }
}

#[test]
fn plain_tests_lose_no_file_either() {
    let folder = Folder::with(&[
        ("t/a.ap", DOUBLE),
        ("t/a.ap.IN", "4"),
        ("t/a.ap.OUT", "9"),
        ("t/b.carft", ""),
        ("t/gone.ap.out", ""),
        ("t/README.md", ""),
    ]);
    folder.polyc("test t").says(
        1,
        &["-9\n+8\n", "skipped t/b.carft", "skipped t/gone.ap.out", "ignored t/README.md"],
    );
    folder.polyc("test t/a.ap --update").ok();
    assert_eq!(folder.read("t/a.ap.OUT"), "8\n");
    folder.polyc("test t").says(0, &["1 passed, 0 failed, 2 skipped"]);
}

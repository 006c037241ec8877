//! Neither obeying a message about a file, nor a slip in naming an output, loses any work.

use std::fs;

use crate::support::{Exited, Folder};

const PROGRAM: &str = "main: print(1);";
const WORLD: &str = "+---+\n| > |\n+---+\n";

#[track_caller]
fn assert_harmless(exited: &Exited) {
    for harmful in ["rename", "save it", "delete"] {
        assert!(!exited.stderr.contains(harmful), "{}", exited.stderr);
    }
}

#[test]
fn a_companion_file_points_to_its_program() {
    for extension in ["in", "out", "err", "world", "goal", "IN"] {
        let name = format!("a.ap.{extension}");
        let folder = Folder::with(&[(&name, "5\n")]);
        let alone = folder.polyc(&format!("run {name}")).says(2, &["is not a program"]);
        assert_harmless(&alone);
        assert!(!alone.stderr.contains("did you mean"));
        folder.write("a.ap", PROGRAM);
        assert_harmless(&folder.polyc(&format!("check {name}")).says(2, &["did you mean `a.ap`?"]));
    }
}

#[test]
fn only_an_added_txt_is_to_be_renamed_and_only_to_a_free_name() {
    let folder = Folder::with(&[
        ("class/a.ap", PROGRAM),
        ("class/a.ap.txt", PROGRAM),
        ("class/a.ap.bak", PROGRAM),
        ("class/b.ap.txt", PROGRAM),
        ("class/c.ap.bak", PROGRAM),
        ("class/d.ap.txt", PROGRAM),
        ("class/d.ap/notes", ""),
        ("notes.txt", ""),
    ]);
    folder.polyc("run class/b.ap.txt").says(2, &["rename the file to `b.ap`"]);
    for name in ["a.ap.txt", "a.ap.bak", "c.ap.bak", "d.ap.txt"] {
        assert_harmless(&folder.polyc(&format!("run class/{name}")).says(2, &["--dialect aplus"]));
        assert_eq!(folder.polyc(&format!("run class/{name} --dialect aplus")).ok(), "1\n");
    }
    assert_harmless(&folder.polyc("run notes").says(2, &["did you mean `notes.txt`?"]));
}

#[test]
fn other_formats_are_named_and_left_as_they_are() {
    let tar = [b"a.ap".as_slice(), &[0; 253], b"ustar", &[0; 250]].concat();
    let samples: [(&[u8], &str, &str); 11] = [
        (b"PK\x03\x04\x14\0\0\0a.ap", "zip archive", "into a new folder"),
        (b"PK\x03\x04\x14\0\0\0word/document.xml", "Word", "into a new file"),
        (b"PK\x03\x04\x14\0\0\0xl/workbook.xml", "spreadsheet", "under a new name"),
        (b"\x1f\x8b\x08\0", "compressed", "in a new folder"),
        (&tar, "archive", "in a new folder"),
        (b"{\\rtf1 }", "Rich Text", "into a new plain-text file"),
        (b"%PDF-1.7", "PDF", "into a new file"),
        (b"\x89PNG\r\n\x1a\n", "picture", "was typed"),
        (b"MZ\x90\0\x03\0\0\0\x04\0\0\0\xff\xff\0\0", "executable", "source file"),
        (b"\xff\xfe\0\0a\0\0\0", "UTF-32", "under a new name"),
        (b"\xff\xfea\0\0\xd8a\0", "damaged", "into a new file"),
    ];
    let folder = Folder::with(&[]);
    for (bytes, kind, advice) in samples {
        folder.write("a.ap", bytes);
        assert_harmless(&folder.polyc("run a.ap").says(2, &[kind, advice]));
    }
}

#[test]
fn no_output_replaces_work_of_another_kind() {
    let work = [
        ("a.ap.in", "5\n"),
        ("a.ap.OUT", "1\n"),
        ("a.ap.err", "overflow\n"),
        ("a.ap.bak", "main: print("),
        ("homework.txt", PROGRAM),
        ("faulty.txt", "main: print("),
        ("misspelt.pa", "main: print("),
        ("essay", "My summer\n"),
        ("x.py", "print(1)\n"),
        ("table.csv", "a,b\n"),
        ("marks.zip", "PK\x03\x04"),
        ("report.pdf", "%PDF-1.7"),
        ("own/dialects.toml", "version = 1\n[dialect.aplus]\nextensions = [\"plus\"]\n"),
        ("own/b.plus", "main: print("),
    ];
    let folder = Folder::with(&work);
    folder.write("a.ap", PROGRAM);
    for command in ["build a.ap -o", "run a.ap --world-out", "run a.ap --world-svg"] {
        for (name, text) in work {
            folder.polyc(&format!("{command} {name}")).says(2, &["will not write over"]);
            assert_eq!(folder.read(name), text);
        }
    }
    folder.write("a.ap.goal", WORLD);
    folder.polyc("build a.ap -o a.ap.goal").says(2, &["will not write over"]);
    folder.polyc("run a.ap --world-out end --world-svg ./end").says(2, &["cannot both"]);
}

#[test]
fn an_output_replaces_an_earlier_one_whatever_its_name() {
    for command in ["build a.ap -o", "run a.ap --world-out", "run a.ap --world-svg"] {
        let folder = Folder::with(&[("a.ap", PROGRAM), ("scratch.txt", "")]);
        for name in ["a.out", "a.out", "a.ap.txt", "a.ap.txt", "scratch.txt"] {
            folder.polyc(&format!("{command} {name}")).ok();
        }
        assert_eq!(folder.read("scratch.txt"), folder.read("a.out"));
    }
}

#[test]
fn a_test_report_replaces_only_an_earlier_report() {
    let kept = [
        ("homework.txt", "main: print("),
        ("drawing.svg", "<svg/>"),
        ("letter.fodt", "<?xml version=\"1.0\"?>\n<document/>\n"),
    ];
    let folder = Folder::with(&kept);
    folder.write("a.ap", PROGRAM);
    folder.write("a.ap.out", "1\n");
    for (name, text) in kept {
        folder.polyc(&format!("test a.ap --junit {name}")).says(2, &["will not write over"]);
        assert_eq!(folder.read(name), text);
    }
    for name in ["marks.txt", "marks.txt"] {
        folder.polyc(&format!("test a.ap --junit {name}")).ok();
    }
}

#[test]
fn build_keeps_a_read_only_file_and_the_snapshot_of_another_program() {
    let folder = Folder::with(&[
        ("a.ap", PROGRAM),
        ("a.ap.bak", PROGRAM),
        ("a.ap.qir", "kept"),
        ("a.qir", "kept"),
    ]);
    let mut permissions = fs::metadata(folder.path("a.qir")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(folder.path("a.qir"), permissions).unwrap();
    folder.polyc("build a.ap").says(2, &["read-only"]);
    folder.polyc("build a.ap.bak --dialect aplus").says(2, &["snapshot of another program"]);
    assert_eq!(folder.read("a.qir") + &folder.read("a.ap.qir"), "keptkept");
}

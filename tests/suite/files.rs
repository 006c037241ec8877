//! Files as pupils save them.

use crate::support::{Folder, finish};

/// One text in every encoding and with every line end.
pub(crate) fn encodings(text: &str) -> Vec<Vec<u8>> {
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(order).collect::<Vec<u8>>()
    };
    let variants = ["\n", "\r\n", "\r"].into_iter().flat_map(|line_end| {
        let plain = text.replace('\n', line_end);
        let unicode = [format!("\u{feff}{plain}"), plain.clone()].map(|text| {
            [utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes), text.into_bytes()]
        });
        unicode
            .concat()
            .into_iter()
            .chain([encoding_rs::WINDOWS_1252.encode(&plain).0.into_owned()])
    });
    variants.collect()
}

#[test]
fn every_encoding_gives_the_same_output_and_position() {
    let folder = Folder::with(&[]);
    for bytes in encodings("craft {\n  var int año = 0\n  outputln(“¿sí?”, 1 / año)\n}\n") {
        folder.write("a.craft", bytes);
        assert_eq!(folder.polyc("run a.craft").says(3, &["a.craft:3:22"]).stdout, "¿sí?");
    }
}

#[test]
fn standard_input_is_decoded_too() {
    let folder = Folder::with(&[(
        "a.ap",
        "int n; string s; main: read(n); read(s); print(s); read(s); print(s); print(n);",
    )]);
    for bytes in encodings("12\nbuenos días\nadiós\n") {
        assert_eq!(folder.polyc_reading("run a.ap", bytes).ok(), "buenos días\nadiós\n12\n");
    }
}

#[test]
fn names_of_any_kind() {
    let program = "program p; main() { print(7); }";
    let folder = Folder::with(&[
        ("mis tareas/año 1.PATITO", program),
        ("b.Ppp", program),
        ("c.txt", program),
    ]);
    assert_eq!(finish(folder.command(&["run", "mis tareas/año 1.PATITO"]), b"").ok(), "7\n");
    assert_eq!(folder.polyc("run b.Ppp").ok(), "7\n");
    assert_eq!(folder.polyc("run c.txt --dialect patito").ok(), "7\n");
    assert_eq!(folder.polyc_reading("run - --dialect patito", program).ok(), "7\n");
    folder.polyc("run c.txt").says(2, &["it reads as Patito++", ".craft (Codecraft)"]);
    folder.polyc_reading("run -", program).says(2, &["--dialect patito"]);
}

#[test]
fn files_that_are_no_program_say_what_they_are() {
    let folder = Folder::with(&[
        ("empty.craft", ""),
        ("x.craft.txt", "craft { }"),
        ("folder.craft/a", ""),
        ("rich.sc", "{\\rtf1\\ansi }"),
    ]);
    folder.write("word.ap", b"PK\x03\x04\x14\0\x06\0");
    folder.write("binary.m", b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0>\0\x01\0\0\0");
    folder
        .write("mixed.craft", ["craft { outputln(\"¿sí?\")\n# a".as_bytes(), b"\xf1o\n}"].concat());
    folder.polyc("run mixed.craft").says(2, &["line 2 has a character in another encoding"]);
    folder.polyc("run empty.craft").says(1, &["the file is empty", "starts with `craft`"]);
    folder.polyc("run folder.craft").says(2, &["a folder"]);
    folder.polyc("run rich.sc").says(2, &["Rich Text"]);
    folder.polyc("run word.ap").says(2, &["Word"]);
    folder.polyc("run binary.m").says(2, &["binary"]);
    folder.polyc("run x.craft.txt").says(2, &["extra `.txt`", "`x.craft`"]);
    folder.polyc("run x.craft").says(2, &["there is `x.craft.txt`"]);
}

#[test]
fn a_program_in_two_encodings_is_refused() {
    let folder = Folder::with(&[]);
    for words in [b"a\xc3\xb1o ni\xf1o", b"ni\xf1o a\xc3\xb1o"] {
        folder.write("a.craft", [b"craft { outputln(\"", &words[..], b"\") }"].concat());
        folder.polyc("run a.craft").says(2, &["bad-file", "another encoding"]);
    }
    folder.write("a.craft", b"craft { outputln(\"\xabCAF\xc9\xbb\") }");
    assert_eq!(folder.polyc("run a.craft").ok(), "«CAFÉ»\n");
}

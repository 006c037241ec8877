//! A program's input is the same text however its bytes arrive.

use std::io::{self, Read};

use polyc::{DecodedInput, Source};
use proptest::prelude::*;
use proptest::sample::select;

use crate::files::encodings;
use crate::support::{Folder, seeded};

const ECHO: &str = "craft { var string s input(s) outputln(s) input(s) outputln(s) }";
const MIXED: [&[u8]; 2] = [b"a\xc3\xb1o\nni\xf1o\n", b"a\xf1o\nni\xc3\xb1o\n"];

/// Hands out bytes in reads of the given sizes, over and over.
struct Chunked<'a> {
    bytes: &'a [u8],
    sizes: std::iter::Cycle<std::slice::Iter<'a, usize>>,
}

impl Read for Chunked<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = buffer.len().min(*self.sizes.next().unwrap());
        self.bytes.read(&mut buffer[..size])
    }
}

fn decoded(bytes: &[u8], sizes: &[usize]) -> String {
    io::read_to_string(DecodedInput::new(Chunked { bytes, sizes: sizes.iter().cycle() })).unwrap()
}

fn chunkings() -> impl Strategy<Value = Vec<usize>> {
    prop::collection::vec(1..9_usize, 1..6)
}

#[test]
fn any_bytes_give_one_text_in_any_chunks() {
    let awkward: Vec<&[u8]> = vec![
        b"\n",
        b"\r",
        b"\0",
        b"a",
        b"12 ",
        b"a\0",
        b"\0a",
        b"\x1a",
        b"\xf1",
        b"\xc3",
        b"\xc3\xb1",
        b"\xc9\xbb",
        b"\xe2\x82\xac",
        b"\xf0\x9f\x98\x80",
        b"\xef\xbb\xbf",
        b"\xff\xfe",
        b"\xfe\xff",
        b"\x3d\xd8",
    ];
    let fragment = prop_oneof![9 => select(awkward).prop_map(Vec::from), 1 => any::<[u8; 1]>().prop_map(Vec::from)];
    let folder = Folder::with(&[]);
    seeded(3000, (prop::collection::vec(fragment, 0..14), chunkings()), |(fragments, sizes)| {
        let bytes = fragments.concat();
        let whole = decoded(&bytes, &[usize::MAX]);
        assert_eq!(decoded(&bytes, &sizes), whole);
        assert_eq!(decoded(&bytes, &[1]), whole);
        folder.write("a.in", &bytes);
        if let Ok(from_file) = Source::read_input(&folder.path("a.in")) {
            assert_eq!(from_file.text(), whole);
        }
    });
}

#[test]
fn every_encoding_gives_the_text_in_any_chunks() {
    let line = select(vec!["", "5", "año", "niño 12", "¿qué?", "“SÍ”", "€ 3", "ñ"]);
    seeded(200, (prop::collection::vec(line, 1..5), chunkings()), |(lines, sizes)| {
        let text = lines.join("\n") + "\n";
        for bytes in encodings(&text) {
            assert_eq!(decoded(&bytes, &sizes), text, "{bytes:x?}");
        }
    });
}

#[test]
fn utf8_and_windows_1252_may_be_mixed() {
    let word =
        (select(vec!["año", "niño", "¿sí?", "“€”", "7"]), any::<bool>(), select(vec![" ", "\n"]));
    seeded(500, (prop::collection::vec(word, 1..8), chunkings()), |(words, sizes)| {
        let mut text = String::new();
        let mut bytes = Vec::new();
        for (word, is_utf8, separator) in words {
            let encoding = if is_utf8 { encoding_rs::UTF_8 } else { encoding_rs::WINDOWS_1252 };
            let word = format!("{word}{separator}");
            bytes.extend_from_slice(&encoding.encode(&word).0);
            text += &word;
        }
        assert_eq!(decoded(&bytes, &sizes), text);
    });
}

#[test]
fn a_very_long_line_is_not_cut_inside_a_character() {
    for shift in 0..9 {
        let text = format!("ñ{}{}", "a".repeat(shift), "ñ€😀".repeat(10_000));
        for size in [7, 4096, usize::MAX] {
            assert_eq!(decoded(text.as_bytes(), &[size]), text);
        }
    }
}

#[test]
fn a_whole_line_is_never_held_back() {
    struct NothingYet;
    impl Read for NothingYet {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::WouldBlock.into())
        }
    }
    for line in ["\n", "5\n", "ñ\n", "café\n"] {
        for bytes in encodings(line) {
            let mut text = Vec::new();
            let waiting = DecodedInput::new(bytes.chain(NothingYet)).read_to_end(&mut text);
            assert_eq!(waiting.unwrap_err().kind(), io::ErrorKind::WouldBlock);
            assert_eq!(text, line.as_bytes(), "{bytes:x?}");
        }
    }
}

#[test]
fn run_reads_mixed_input() {
    let folder = Folder::with(&[("echo.craft", ECHO)]);
    for bytes in MIXED {
        assert_eq!(folder.polyc_reading("run echo.craft", bytes).ok(), "año\nniño\n");
    }
}

#[test]
fn test_and_compare_read_mixed_input_as_run_does() {
    for bytes in MIXED {
        let folder = Folder::with(&[("echo.craft", ECHO), ("echo.craft.out", "año\nniño\n")]);
        folder.write("echo.craft.in", bytes);
        folder.polyc("test echo.craft").says(0, &["1 passed"]);
        folder
            .polyc("compare echo.craft echo.craft --input echo.craft.in --format json")
            .says(0, &[r#""output": "año\nniño\n""#]);
    }
}

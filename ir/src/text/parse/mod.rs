//! Reads the text form, in two passes. The first, in `outline`, reads every declaration and label,
//! so that a quadruple may mention one that stands further down. The second, in `quadruple`, reads
//! the quadruples. Then the verifier checks the result.

mod error;
mod lexer;
mod outline;
mod quadruple;
mod suffixes;
mod symbols;
mod tokens;

use std::mem;
use std::ops::Range;

use polyc_messages::message;

use crate::text::{FORMAT_VERSION, NEWEST_VERSION};
use crate::{Verified, VerifyError};
pub use error::ParseError;
use error::Parsed;
use outline::{Outline, Section};
use tokens::Tokens;

/// A program that was read from text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ParsedProgram {
    /// The program.
    pub program: Verified,
    /// For each function, the bytes of each of its quadruples.
    pub ranges: Vec<Vec<Range<usize>>>,
}

/// Reads and verifies a program. Lines must end in `\n`.
pub fn parse(text: &str) -> Result<ParsedProgram, ParseError> {
    let mut outline = read_outline(text)?;
    let Some(main) = outline.main.take() else {
        let end = text.trim_end().len();
        return Err(ParseError::new(message!("verify-no-main"), end..end));
    };
    let mut sections = mem::take(&mut outline.functions);
    sections.push(main);

    for section in &mut sections {
        quadruple::read_code(text, &mut outline, section)?;
        outline.program.functions.push(mem::take(&mut section.function));
    }

    let program = Verified::new(outline.program).map_err(|error| locate(&error, &sections))?;
    let ranges = sections.into_iter().map(|section| section.quadruples).collect();
    Ok(ParsedProgram { program, ranges })
}

fn read_outline(text: &str) -> Parsed<Outline<'_>> {
    let mut outline = Outline::default();
    let mut has_version = false;
    let mut line_start = 0;
    for line in text.split('\n') {
        if has_version {
            outline.read_line(&mut Tokens::new(line, line_start)?)?;
        } else if !is_blank_or_comment(line) {
            check_version(line, line_start)?;
            has_version = true;
        }
        line_start += line.len() + 1;
    }
    if !has_version {
        return Err(no_version(0..0));
    }
    Ok(outline)
}

fn is_blank_or_comment(line: &str) -> bool {
    let content = line.trim_start();
    content.is_empty() || content.starts_with(';')
}

/// This looks only at words, because a later format may have tokens that this one lacks.
fn check_version(line: &str, line_start: usize) -> Parsed<()> {
    let range = line_start..line_start + line.len();
    let mut words = line.split([' ', '\t', ';']).filter(|word| !word.is_empty());
    if words.next() != Some("qir") {
        return Err(no_version(range));
    }
    match words.next().and_then(|word| word.parse::<u64>().ok()) {
        None | Some(0) => Err(no_version(range)),
        Some(version) if version > NEWEST_VERSION.into() => {
            let wording = message!("qir-newer-version", version = version, newest = NEWEST_VERSION);
            Err(ParseError::new(wording, range))
        }
        Some(_) => Ok(()),
    }
}

fn no_version(range: Range<usize>) -> ParseError {
    ParseError::new(message!("qir-no-version", newest = FORMAT_VERSION), range)
}

/// Finds the text that the verifier objects to.
fn locate(error: &VerifyError, sections: &[Section<'_>]) -> ParseError {
    let range = match (error.function, error.quadruple) {
        (Some(function), Some(index)) => sections[function.index()].quadruples[index].clone(),
        (Some(function), None) => sections[function.index()].header.clone(),
        (None, _) => 0..0,
    };
    ParseError::new(error.wording().clone(), range)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Checks the text that an error points to, and what the error says.
    #[track_caller]
    fn assert_refused(text: &str, culprit: &str, sentence: &str) {
        let error = parse(text).unwrap_err();
        assert_eq!(&text[error.range.clone()], culprit);
        assert_eq!(error.message, sentence);
        assert_eq!(error.wording().to_string(), sentence);
    }

    #[track_caller]
    fn assert_line_refused(line: &str, culprit: &str, sentence: &str) {
        let text = format!("qir 1\nfunction f(n:int)\nENDFUNC\nmain\n{line}\nENDFUNC");
        assert_refused(&text, culprit, sentence);
    }

    #[test]
    fn faults_of_the_whole_file() {
        let no_version = "a file of quadruples starts with its format version: `qir 1`";
        assert_refused("; only a comment", "", no_version);
        assert_refused("qir 0", "qir 0", no_version);
        assert_refused("qir 1", "", "the program has no `main`");
        assert_refused("qir 1\nPRINT 1", "PRINT 1", "expected `global`, `function` or `main`");
    }

    #[test]
    fn faults_of_tokens() {
        assert_line_refused("PRINT ¿", "¿", "this character means nothing here");
        assert_line_refused("PRINT 'a", "'", "this text has no closing quote");
        assert_line_refused("PRINT 'ab'", "'ab'", "single quotes hold one character at most");
        assert_line_refused("PRINT 1x", "1x", "this is not a number that fits an `int`");
        assert_line_refused("PRINT 1.x", "1.x", "this is not a number");
        assert_line_refused(
            r"PRINT '\q'",
            "'",
            r#"this has an unknown escape; the known ones are \n \t \r \0 \\ \" \' and \u{e9}"#,
        );
    }

    #[test]
    fn faults_of_declarations() {
        assert_line_refused("main", "main", "there is a `main` already");
        assert_line_refused("function f()", "f", "this name is defined twice");
        assert_line_refused("function g(a:int b:int)", "b", "expected `,` or `)`");
        assert_line_refused("global n:int", "n", "expected a global, such as `@n`");
        assert_line_refused("local n:int[2", "", "expected `]`");
        assert_line_refused(
            "local n:real",
            "real",
            "expected `int`, `float`, `bool`, `char` or `string`",
        );
        assert_line_refused(
            "local inf:int",
            "inf",
            "`inf` is a constant; a variable of that name is written `$inf`",
        );
        assert_line_refused(
            "local n:int = 1",
            "n",
            "`n` has a starting value, which only an `int` global may have",
        );
        let empty = "local v:int[0]";
        assert_line_refused(empty, empty, "an array has from 1 to 2147483647 elements");
    }

    #[test]
    fn faults_of_operands() {
        assert_line_refused("PRINT 1 2", "2", "expected the end of the line");
        assert_line_refused(
            "COPY %1:int -> %1:bool",
            "%1",
            "this temporary already has the type int",
        );
        assert_line_refused(
            "PRINT 1.0, #long",
            "#long",
            "the styles are #shortest, #twelve-digits, #lowercase, #capitalised, #trimmed, \
             #ten-decimals and #scientific",
        );
        assert_line_refused(
            "NEG",
            "NEG",
            "these operands do not fit `NEG number -> number`: found none",
        );
        assert_line_refused(
            "MOVE 1, #shortest -> %1:int[2]",
            "MOVE 1, #shortest -> %1:int[2]",
            "these operands do not fit `MOVE`: found int constant, float style, int[2]",
        );
    }

    #[test]
    fn faults_of_calls() {
        assert_line_refused("PARAM 1", "PARAM 1", "PARAM needs an ERA above it");
        assert_line_refused("ERA f", "ENDFUNC", "`f` needs a PARAM of type int here, for `n`");
        assert_line_refused(
            "ERA f\nPARAM 1\nPARAM 2",
            "PARAM 2",
            "`GOSUB f` must come here, as it has all its arguments",
        );
        assert_line_refused(
            "ERA f\nback: PARAM 1\nGOSUB f\nGOTO -> back",
            "PARAM 1",
            "a jump cannot land between ERA and its GOSUB",
        );
    }

    #[test]
    fn an_unknown_name_comes_with_the_known_ones() {
        let error = parse("qir 1\nmain\ntop: GOTO -> tpo\nENDFUNC").unwrap_err();
        assert_eq!(error.wording().id(), Some("qir-unknown-label"));
        assert_eq!(error.known, ["top"]);
    }
}

//! Reads the text form. A first pass reads every declaration and label, so that a quadruple may
//! mention one that stands further down; a second reads the quadruples.

use std::fmt;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::FORMAT_VERSION;
use super::tokens::{Kind, Parsed, Tokens};
use crate::verify::check_variable;
use crate::{Function, FunctionId, Operand, Program, Scalar, Slot, Type, Variable, Verified};

mod quadruple;

/// Why a text is not a valid program.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseError {
    /// What is wrong.
    pub message: String,
    /// The bytes at fault.
    pub range: Range<usize>,
    /// If those are an unknown name, the names that are known there.
    pub known: Vec<String>,
}

impl ParseError {
    pub(super) fn new(message: impl Into<String>, range: Range<usize>) -> Self {
        Self { message: message.into(), range, known: Vec::new() }
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for ParseError {}

/// A program that was read from text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ParsedProgram {
    /// The program.
    pub program: Verified,
    /// For each function, the bytes of each of its quadruples.
    pub ranges: Vec<Vec<Range<usize>>>,
}

/// What each spelling stands for.
type Meanings<'a> = FxHashMap<&'a str, Operand>;

/// A function after the first pass.
#[derive(Default)]
struct Section<'a> {
    function: Function,
    header: Range<usize>,
    variables: Meanings<'a>,
    labels: Meanings<'a>,
    /// The line of each quadruple.
    lines: Vec<Range<usize>>,
}

#[derive(Default)]
struct Parser<'a> {
    program: Program,
    globals: Meanings<'a>,
    callees: Meanings<'a>,
    sections: Vec<Section<'a>>,
    main: Option<Section<'a>>,
    is_in_main: bool,
}

/// Reads and verifies a program. Lines must end in `\n`.
pub fn parse(text: &str) -> Result<ParsedProgram, ParseError> {
    let (mut parser, mut has_version, mut start) = (Parser::default(), false, 0);
    for line in text.split('\n') {
        let tokens = Tokens::new(line, start);
        if has_version {
            parser.line(tokens?)?;
        } else if tokens.as_ref().map_or(true, |tokens| tokens.peek(0).is_some()) {
            check_version(line, start)?;
            has_version = true;
        }
        start += line.len() + 1;
    }
    if !has_version {
        check_version("", 0)?;
    }
    let end = text.trim_end().len();
    let main =
        parser.main.take().ok_or_else(|| ParseError::new("the program has no `main`", end..end))?;
    let mut sections = std::mem::take(&mut parser.sections);
    sections.push(main);
    for section in &mut sections {
        parser.read_code(section, text)?;
        parser.program.functions.push(std::mem::take(&mut section.function));
    }
    match Verified::new(parser.program) {
        Ok(program) => Ok(ParsedProgram {
            program,
            ranges: sections.into_iter().map(|section| section.lines).collect(),
        }),
        Err(error) => {
            let section = error.function.map(|id| &sections[id.index()]);
            let range = section.map(|section| {
                error.quadruple.map_or(&section.header, |index| &section.lines[index])
            });
            Err(ParseError::new(error.message, range.cloned().unwrap_or_default()))
        }
    }
}

/// This looks only at words, because a later format may have tokens that this one lacks.
fn check_version(line: &str, start: usize) -> Parsed<()> {
    let fail = |message: String| Err(ParseError::new(message, start..start + line.len()));
    let mut words = line.split([' ', '\t', ';']).filter(|word| !word.is_empty());
    match (words.next(), words.next().and_then(|version| version.parse::<u64>().ok())) {
        (Some("qir"), Some(version)) if (1..=FORMAT_VERSION.into()).contains(&version) => Ok(()),
        (Some("qir"), Some(version @ 1..)) => fail(format!(
            "this file has format version {version}, and this polyc reads up to version {FORMAT_VERSION}; it needs a newer polyc"
        )),
        _ => fail(format!(
            "a file of quadruples starts with its format version: `qir {FORMAT_VERSION}`"
        )),
    }
}

fn define<'a>(
    meanings: &mut Meanings<'a>,
    spelling: &'a str,
    range: Range<usize>,
    meaning: Operand,
) -> Parsed<()> {
    match meanings.insert(spelling, meaning) {
        Some(_) => Err(ParseError::new("this name is defined twice", range)),
        None => Ok(()),
    }
}

/// Takes a name that has one of these sigils, and gives it with its spelling.
fn name<'a>(
    tokens: &mut Tokens<'a>,
    what: &str,
    sigils: &[Option<char>],
) -> Parsed<((String, &'a str), Range<usize>)> {
    tokens.take(what, |token| match &token.kind {
        Kind::Name(sigil, name) if sigils.contains(sigil) => Some((name.clone(), token.text)),
        _ => None,
    })
}

fn scalar(tokens: &mut Tokens<'_>) -> Parsed<Scalar> {
    tokens
        .take("`int`, `float`, `bool`, `char` or `string`", |token| Scalar::from_name(token.text))
        .map(|found| found.0)
}

fn value_type(tokens: &mut Tokens<'_>) -> Parsed<Type> {
    let (scalar, mut dimensions) = (scalar(tokens)?, Vec::new());
    while tokens.skip("[") {
        dimensions.push(tokens.number("a size")?);
        tokens.expect("]")?;
    }
    Ok(Type { scalar, dimensions: dimensions.into() })
}

/// Reads `name:type`, and adds it to a list of variables.
fn declare<'a>(
    tokens: &mut Tokens<'a>,
    is_global: bool,
    variables: &mut Vec<Variable>,
    meanings: &mut Meanings<'a>,
) -> Parsed<()> {
    let ((name, spelling), range) = if is_global {
        name(tokens, "a global, such as `@n`", &[Some('@')])?
    } else {
        name(tokens, "a name", &[None, Some('$')])?
    };
    if super::names::CONSTANT_WORDS.contains(&spelling) {
        return Err(ParseError::new(
            format!("`{spelling}` is a constant; a variable of that name is written `${spelling}`"),
            range,
        ));
    }
    tokens.expect(":")?;
    let mut variable = Variable::new(name, value_type(tokens)?);
    variable.initial = tokens.skip("=").then(|| tokens.number("a whole number")).transpose()?;
    if is_global {
        variable.span = quadruple::position(tokens)?;
    }
    check_variable(&variable, is_global)
        .map_err(|message| ParseError::new(message, range.clone()))?;
    let slot = if is_global { Slot::Global } else { Slot::Local }(variables.len() as u32);
    variables.push(variable);
    define(meanings, spelling, range, slot.into())
}

impl<'a> Parser<'a> {
    fn line(&mut self, mut tokens: Tokens<'a>) -> Parsed<()> {
        if tokens.peek(0).is_none() {
            return Ok(());
        } else if tokens.is(1, ":") {
            let ((_, label), range) = name(&mut tokens, "a label", &[None])?;
            let section = self.current(&tokens)?;
            define(&mut section.labels, label, range, Operand::Target(section.lines.len() as u32))?;
            tokens.skip(":");
            if let Some(first) = tokens.peek(0) {
                section.lines.push(first.range.start..tokens.range.end);
                return Ok(());
            }
        } else if tokens.skip("source") {
            let quoted = tokens.take("a file name in quotes", |token| {
                if let Kind::Quoted(_, name) = &token.kind { Some(name.clone()) } else { None }
            });
            self.program.source_name = quoted?.0;
        } else if tokens.skip("global") {
            declare(&mut tokens, true, &mut self.program.globals, &mut self.globals)?;
        } else if tokens.skip("function") {
            self.function(&mut tokens)?;
        } else if tokens.skip("main") {
            let main = Section {
                function: Function::new("main", None),
                header: tokens.range.clone(),
                ..Section::default()
            };
            self.main.replace(main).map_or(Ok(()), |_| {
                Err(ParseError::new("there is a `main` already", tokens.range.clone()))
            })?;
            self.is_in_main = true;
        } else if tokens.skip("local") {
            let section = self.current(&tokens)?;
            declare(&mut tokens, false, &mut section.function.locals, &mut section.variables)?;
        } else {
            self.current(&tokens)?.lines.push(tokens.range.clone());
            return Ok(());
        }
        tokens.finish()
    }

    fn current(&mut self, tokens: &Tokens<'a>) -> Parsed<&mut Section<'a>> {
        let section = if self.is_in_main { self.main.as_mut() } else { self.sections.last_mut() };
        section.ok_or_else(|| {
            ParseError::new("expected `global`, `function` or `main`", tokens.range.clone())
        })
    }

    fn function(&mut self, tokens: &mut Tokens<'a>) -> Parsed<()> {
        let ((name, spelling), range) = name(tokens, "a name", &[None, Some('$')])?;
        define(
            &mut self.callees,
            spelling,
            range,
            Operand::Function(FunctionId(self.sections.len() as u32)),
        )?;
        let mut section = Section {
            function: Function::new(name, None),
            header: tokens.range.clone(),
            ..Section::default()
        };
        tokens.expect("(")?;
        while !tokens.skip(")") {
            if !section.function.locals.is_empty() && !tokens.skip(",") {
                return Err(tokens.expected("`,` or `)`"));
            }
            declare(tokens, false, &mut section.function.locals, &mut section.variables)?;
        }
        section.function.parameter_count = section.function.locals.len();
        section.function.result = tokens.skip("->").then(|| scalar(tokens)).transpose()?;
        self.sections.push(section);
        self.is_in_main = false;
        Ok(())
    }
}

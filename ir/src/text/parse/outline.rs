//! The parser's first pass: it reads each declaration and label, and notes where the quadruples are.

use std::ops::Range;

use polyc_messages::{Argument, message};

use super::error::{ParseError, Parsed};
use super::lexer::{Kind, Token};
use super::suffixes::{read_position, read_scalar, read_variable_type};
use super::symbols::{Symbols, unknown_name};
use super::tokens::{Expected, Tokens};
use crate::text::names::CONSTANT_WORDS;
use crate::verify::declarations::{check_global, check_local};
use crate::{Builtin, Function, FunctionId, Operand, Program, Slot, Variable};

/// The name of a local or a function is bare, or has a `$` to tell it from something else.
const OWN_SIGILS: &[Option<char>] = &[None, Some('$')];

/// The part of the text that belongs to one function, or to the main block.
#[derive(Default)]
pub(super) struct Section<'a> {
    /// The function, without its code.
    pub(super) function: Function,
    /// The bytes of the line that starts the section.
    pub(super) header: Range<usize>,
    /// The locals. The second pass adds the temporaries.
    pub(super) variables: Symbols<'a>,
    pub(super) labels: Symbols<'a>,
    /// The bytes of each quadruple.
    pub(super) quadruples: Vec<Range<usize>>,
}

/// All that a text declares.
#[derive(Default)]
pub(super) struct Outline<'a> {
    /// The program, without its functions.
    pub(super) program: Program,
    pub(super) globals: Symbols<'a>,
    pub(super) callees: Symbols<'a>,
    pub(super) functions: Vec<Section<'a>>,
    /// This is kept apart, because it may stand anywhere in the text but comes last in the program.
    pub(super) main: Option<Section<'a>>,
    is_in_main: bool,
}

impl<'a> Outline<'a> {
    pub(super) fn read_line(&mut self, tokens: &mut Tokens<'a>) -> Parsed<()> {
        if tokens.is_empty() {
            Ok(())
        } else if tokens.is(1, ":") {
            self.read_label(tokens)
        } else if tokens.skip("source") {
            self.read_source_name(tokens)
        } else if tokens.skip("global") {
            self.read_global(tokens)
        } else if tokens.skip("function") {
            self.read_function_header(tokens)
        } else if tokens.skip("builtin") {
            self.read_builtin(tokens)
        } else if tokens.skip("main") {
            self.read_main_header(tokens)
        } else if tokens.skip("local") {
            self.current_section(tokens)?.read_local(tokens)?;
            tokens.expect_end()
        } else {
            self.current_section(tokens)?.quadruples.push(tokens.range.clone());
            Ok(())
        }
    }

    /// The section that the line belongs to.
    fn current_section(&mut self, line: &Tokens<'a>) -> Parsed<&mut Section<'a>> {
        let section = if self.is_in_main { self.main.as_mut() } else { self.functions.last_mut() };
        let section = section.filter(|section| section.function.builtin.is_none());
        section.ok_or_else(|| {
            let expected = Expected::Words(&["global", "function", "main"]);
            ParseError::new(expected.wording(), line.range.clone())
        })
    }

    /// Reads `L1:`. Its quadruple may follow on the same line.
    fn read_label(&mut self, tokens: &mut Tokens<'a>) -> Parsed<()> {
        let (_, label) = tokens.take_name(Expected::Label, &[None])?;
        tokens.expect(":")?;
        let section = self.current_section(tokens)?;
        let next_quadruple = Operand::Target(section.quadruples.len() as u32);
        section.labels.define(&label, next_quadruple)?;
        if let Some(operator) = tokens.peek(0) {
            section.quadruples.push(operator.range.start..tokens.range.end);
        }
        Ok(())
    }

    fn read_source_name(&mut self, tokens: &mut Tokens<'a>) -> Parsed<()> {
        let token = tokens.take(Expected::FileName)?;
        let Kind::Quoted { content, .. } = token.kind else {
            return Err(token.error(Expected::FileName.wording()));
        };
        self.program.source_name = content;
        tokens.expect_end()
    }

    fn read_global(&mut self, tokens: &mut Tokens<'a>) -> Parsed<()> {
        let (name, token) = tokens.take_name(Expected::Global, &[Some('@')])?;
        let mut global = read_variable(name, tokens)?;
        global.span = read_position(tokens)?;
        check_global(&global).map_err(|wording| token.error(wording))?;
        self.globals.define(&token, Slot::Global(self.program.globals.len() as u32).into())?;
        self.program.globals.push(global);
        tokens.expect_end()
    }

    /// Reads the rest of a line such as `function max(a:int, b:int) -> int`.
    fn read_function_header(&mut self, tokens: &mut Tokens<'a>) -> Parsed<()> {
        let (name, token) = tokens.take_name(Expected::Name, OWN_SIGILS)?;
        let id = FunctionId(self.functions.len() as u32);
        self.callees.define(&token, Operand::Function(id))?;

        let mut section = Section::new(name, tokens);
        tokens.expect("(")?;
        while !tokens.skip(")") {
            let is_first = section.function.parameter_count == 0;
            if !is_first && !tokens.skip(",") {
                return Err(tokens.error(Expected::Words(&[",", ")"])));
            }
            section.read_local(tokens)?;
            section.function.parameter_count += 1;
        }
        if tokens.skip("->") {
            section.function.result = Some(read_scalar(tokens)?);
        }
        self.functions.push(section);
        self.is_in_main = false;
        tokens.expect_end()
    }

    /// Reads the rest of a line such as `builtin #sqrt`.
    fn read_builtin(&mut self, tokens: &mut Tokens<'a>) -> Parsed<()> {
        let (name, token) = tokens.take_name(Expected::Builtin, &[Some('#')])?;
        let Some(builtin) = Builtin::from_name(&name) else {
            let known = Builtin::ALL.iter().map(|builtin| builtin.name());
            return Err(unknown_name(&token, message!("qir-unknown-builtin"), known));
        };
        let id = FunctionId(self.functions.len() as u32);
        self.callees.define(&token, Operand::Function(id))?;
        let mut section = Section::new(name, tokens);
        section.function = builtin.declaration();
        self.functions.push(section);
        self.is_in_main = false;
        tokens.expect_end()
    }

    fn read_main_header(&mut self, tokens: &Tokens<'a>) -> Parsed<()> {
        if self.main.is_some() {
            return Err(ParseError::new(message!("qir-second-main"), tokens.range.clone()));
        }
        self.main = Some(Section::new("main".to_owned(), tokens));
        self.is_in_main = true;
        tokens.expect_end()
    }
}

impl<'a> Section<'a> {
    fn new(name: String, header: &Tokens<'a>) -> Self {
        let function = Function::new(name, None);
        Self { function, header: header.range.clone(), ..Self::default() }
    }

    /// Reads a parameter or another local, such as `n:int`.
    fn read_local(&mut self, tokens: &mut Tokens<'a>) -> Parsed<()> {
        let (name, token) = tokens.take_name(Expected::Name, OWN_SIGILS)?;
        refuse_constant_word(&token)?;
        let local = read_variable(name, tokens)?;
        check_local(&local).map_err(|wording| token.error(wording))?;
        self.variables.define(&token, Slot::Local(self.function.locals.len() as u32).into())?;
        self.function.locals.push(local);
        Ok(())
    }
}

fn refuse_constant_word(name: &Token<'_>) -> Parsed<()> {
    if CONSTANT_WORDS.contains(&name.text) {
        let word = Argument::code(name.text);
        let escaped = Argument::code(format!("${}", name.text));
        return Err(name.error(message!("qir-constant-as-name", word = word, escaped = escaped)));
    }
    Ok(())
}

/// Reads what follows a variable's name: its type, and perhaps a starting value, as in `:int = 1`.
fn read_variable(name: String, tokens: &mut Tokens<'_>) -> Parsed<Variable> {
    tokens.expect(":")?;
    let mut variable = read_variable_type(name, tokens)?;
    if tokens.skip("=") {
        variable.initial = Some(tokens.take_number(Expected::WholeNumber)?);
    }
    Ok(variable)
}

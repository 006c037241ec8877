//! Resolves names and checks types, as the dialect's table says. It walks the syntax tree once, from
//! top to bottom, and makes the [typed] tree that lowering reads.
//!
//! A method that returns `None` has reported why. Its callers pass the `None` on without a word,
//! which is how one mistake gives one message. They still check their other operands first, for the
//! sake of the errors and names in those.
//!
//! The typed tree has few forms. Each further construct of a language is [sugar] for those.

mod array;
mod call;
mod capture;
mod constant;
mod conversion;
mod declaration;
mod expression;
mod function;
mod input;
mod library;
mod matrix;
mod names;
mod operator;
pub(crate) mod origins;
mod place;
mod print;
mod record;
mod returns;
mod statement;
mod sugar;
pub(crate) mod typed;
mod types;
mod undefined;
mod wording;

use std::borrow::Cow;

use polyc_ir::{Function, FunctionId, Program, Slot};
use rustc_hash::FxHashMap;

pub(crate) use constant::compute as compute_builtin;
pub(crate) use typed::Checked;

use crate::analysis::Facts;
use crate::diagnostic::Diagnostics;
use crate::inference::{self, Inferred};
use crate::language::Language;
use crate::rules::Rules;
use crate::syntax::{self, Item};
use crate::{ByteSpan, Diagnostic};
use capture::Captures;
use function::{CurrentFunction, Signature};
use names::Names;
use origins::Origins;
use record::Recorder;
use statement::OpenLoop;
use typed::{Block, Body, Statement};
use types::LastArrayType;

/// What the caller wants besides the diagnostics. Keeping less is quicker.
pub(crate) enum Keep<'a> {
    Nothing,
    /// The typed tree of every function, for the warnings and for lowering.
    Code,
    /// The same with the symbols, references and types, for an analysis.
    Facts(&'a mut Facts),
}

struct Checker<'a> {
    tree: &'a syntax::Program,
    source: &'a str,
    language: &'a Language,
    rules: &'a Rules,
    diagnostics: &'a mut Diagnostics,
    /// The declarations so far.
    program: Program,
    /// The main block's temporaries. It joins the program last.
    main: Function,
    /// The signature and the body of each of the program's functions.
    signatures: Vec<Signature<'a>>,
    bodies: Vec<Body>,
    keeps_code: bool,
    names: Names<'a>,
    captures: Captures,
    origins: Origins,
    inferred: Inferred,
    /// For a variable of a function or of main, the use from which its type was inferred.
    evidence: FxHashMap<(Option<FunctionId>, Slot), ByteSpan>,
    last_array_type: LastArrayType,
    current_function: Option<CurrentFunction>,
    /// Whether the main block is written as a function, and that is being checked.
    in_main_function: bool,
    /// The loops around the point being checked, the innermost last.
    loops: Vec<OpenLoop>,
    /// How many places in the program read input.
    input_count: usize,
    /// It is there only if the facts are wanted.
    recorder: Option<Recorder<'a>>,
}

/// The result's bodies are not complete with `Keep::Nothing`, nor if there was an error.
pub(crate) fn check(
    tree: &syntax::Program,
    source: &str,
    language: &Language,
    keep: Keep<'_>,
    diagnostics: &mut Diagnostics,
) -> Checked {
    let keeps_code = !matches!(keep, Keep::Nothing);
    let recorder = match keep {
        Keep::Facts(facts) => Some(Recorder::new(facts)),
        Keep::Nothing | Keep::Code => None,
    };
    let checker = Checker {
        tree,
        source,
        language,
        rules: &language.rules,
        diagnostics,
        program: Program::default(),
        main: Function::new("main", None),
        signatures: Vec::new(),
        bodies: Vec::new(),
        keeps_code,
        names: Names::default(),
        captures: Captures::default(),
        origins: Origins::default(),
        inferred: inference::infer(tree, source, &language.rules),
        evidence: FxHashMap::default(),
        last_array_type: LastArrayType::default(),
        current_function: None,
        in_main_function: false,
        loops: Vec::new(),
        input_count: 0,
        recorder,
    };
    checker.whole_program()
}

impl<'a> Checker<'a> {
    /// The statements outside all functions and those of the main block become one function, `main`.
    fn whole_program(mut self) -> Checked {
        let mut main = Vec::new();
        let mut main_function = Vec::new();
        self.note_definitions(self.tree.items.iter().filter_map(|item| match item {
            Item::Function(function) => Some(function),
            Item::Main(_) | Item::Statement(_) => None,
        }));
        self.declare_implicit_variables(None);
        for item in &self.tree.items {
            match item {
                Item::Function(function) if self.is_main_block(function) => {
                    main_function = self.main_function(function);
                }
                Item::Function(function) => self.function(function),
                Item::Statement(statement) => self.statement(statement, &mut main),
                Item::Main(block) => main.extend(self.main_block(block, block.span)),
            }
            if !self.keeps_code {
                // The next item can then use the same memory.
                main.clear();
            }
        }
        main.append(&mut main_function);
        self.call_main_function(&mut main);
        self.drop_last_line_skip(&mut main);
        let captures = self.complete_captures();

        let end = self.source.trim_end().len();
        self.bodies.push(Body { block: Block::new(main), end: ByteSpan::new(end, end) });
        self.program.functions.push(self.main);
        let declarations = self.names.global_declarations;
        let mut origins = self.origins;
        origins.functions = self.signatures.iter().map(|it| it.definition.name).collect();
        Checked { program: self.program, bodies: self.bodies, declarations, captures, origins }
    }

    /// `owner` is the span by which inference knows the block.
    fn main_block(&mut self, block: &'a syntax::Block, owner: ByteSpan) -> Vec<Statement> {
        self.names.enter_scope(None);
        self.declare_implicit_variables(Some(owner));
        let checked = self.statements(block);
        self.names.leave_function_scope();
        checked.statements
    }

    /// A name as the symbol table has it.
    fn key(&self, name: ByteSpan) -> Cow<'a, str> {
        self.rules.key(self.text_of(name))
    }

    fn text_of(&self, span: ByteSpan) -> &'a str {
        &self.source[span.range()]
    }

    /// Reports an error, and gives the `None` that says so.
    fn fail<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.diagnostics.push(error);
        None
    }
}

//! Resolves names and checks types, as the dialect's table says. It walks the syntax tree once, from
//! top to bottom, and makes the [typed] tree that lowering reads.
//!
//! A method that returns `None` has reported why. Its callers pass the `None` on without a word,
//! which is how one mistake gives one message. They still check their other operands first, for the
//! sake of the errors and names in those.

mod call;
mod conversion;
mod expression;
mod function;
mod matrix;
mod names;
mod operator;
mod record;
mod statement;
pub(crate) mod typed;
mod undefined;
mod wording;

use polyc_ir::{Function, Program};
use rustc_hash::FxHashMap;

pub(crate) use typed::Checked;

use crate::analysis::Facts;
use crate::diagnostic::Diagnostics;
use crate::language::Language;
use crate::rules::Rules;
use crate::syntax::{self, Item};
use crate::{ByteSpan, Diagnostic};
use function::{CurrentFunction, Signature};
use names::Names;
use record::Recorder;
use statement::OpenLoop;
use typed::{Block, Body};

/// What the caller wants besides the diagnostics. Keeping less is quicker.
pub(crate) enum Keep<'a> {
    Nothing,
    /// The typed tree of every function, for lowering.
    Code,
    /// The symbols, references and types, for an analysis.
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
    names: Names<'a>,
    /// The functions that are defined above the point being checked.
    functions: FxHashMap<&'a str, Signature<'a>>,
    current_function: Option<CurrentFunction<'a>>,
    /// The loops around the point being checked, the innermost last.
    loops: Vec<OpenLoop>,
    /// It is there only if the facts are wanted.
    recorder: Option<Recorder<'a>>,
}

/// The result's bodies are complete only with `Keep::Code`, and only if there was no error.
pub(crate) fn check(
    tree: &syntax::Program,
    source: &str,
    language: &Language,
    keep: Keep<'_>,
    diagnostics: &mut Diagnostics,
) -> Checked {
    let keeps_code = matches!(keep, Keep::Code);
    let recorder = match keep {
        Keep::Facts(facts) => Some(Recorder::new(facts, tree, source)),
        Keep::Nothing | Keep::Code => None,
    };
    let checker = Checker {
        tree,
        source,
        language,
        rules: &language.rules,
        diagnostics,
        program: Program::default(),
        names: Names::default(),
        functions: FxHashMap::default(),
        current_function: None,
        loops: Vec::new(),
        recorder,
    };
    checker.whole_program(keeps_code)
}

impl<'a> Checker<'a> {
    /// The statements outside all functions and those of the main block become one function, `main`.
    fn whole_program(mut self, keeps_code: bool) -> Checked {
        let mut bodies = Vec::new();
        let mut main = Vec::new();
        for item in &self.tree.items {
            match item {
                Item::Function(function) => bodies.push(self.function(function)),
                Item::Statement(statement) => self.statement(statement, &mut main),
                Item::Main(block) => {
                    self.names.enter_scope();
                    main.extend(self.block(block).statements);
                    self.names.leave_scope();
                }
            }
            if !keeps_code {
                // The next item can then use the same memory.
                bodies.clear();
                main.clear();
            }
        }
        let end = self.source.trim_end().len();
        bodies.push(Body { block: Block::new(main), end: ByteSpan::new(end, end) });
        self.program.functions.push(Function::new("main", None));
        Checked { program: self.program, bodies, declarations: self.names.global_declarations }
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

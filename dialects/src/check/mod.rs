//! Resolves names and checks types, as the dialect's table says.
//!
//! A method that returns `None` has reported why. Its callers pass the `None` on without a word,
//! which is how one mistake gives one message.

mod call;
mod conversion;
mod expression;
mod function;
mod matrix;
mod names;
mod operator;
mod statement;
pub(crate) mod typed;
mod undefined;
mod wording;

use std::mem;

use polyc_ir::{Function, Program};
use rustc_hash::FxHashMap;

pub(crate) use typed::Checked;

use crate::diagnostic::Diagnostics;
use crate::language::Language;
use crate::rules::Rules;
use crate::syntax::{self, Item};
use crate::{ByteSpan, Diagnostic};
use function::{Signature, Within};
use names::Names;
use typed::{Block, Body};

struct Checker<'a> {
    tree: &'a syntax::Program<'a>,
    source: &'a str,
    language: &'a Language,
    rules: &'a Rules,
    diagnostics: &'a mut Diagnostics,
    program: Program,
    names: Names<'a>,
    functions: FxHashMap<&'a str, Signature<'a>>,
    /// The function being checked, if any.
    within: Option<Within<'a>>,
    /// For each enclosing loop, whether it has a `break`.
    loops: Vec<bool>,
}

/// Without `keeps_code`, the result has only declarations, and the memory for code is reused.
pub(crate) fn check<'a>(
    tree: &'a syntax::Program<'a>,
    source: &'a str,
    language: &'a Language,
    keeps_code: bool,
    diagnostics: &'a mut Diagnostics,
) -> Checked {
    let mut checker = Checker {
        tree,
        source,
        language,
        rules: &language.rules,
        diagnostics,
        program: Program::default(),
        names: Names::default(),
        functions: FxHashMap::default(),
        within: None,
        loops: Vec::new(),
    };
    let (mut bodies, mut main) = (Vec::new(), Vec::new());
    for item in &tree.items {
        match item {
            Item::Function(function) => bodies.push(checker.function(function)),
            Item::Statement(statement) => checker.statement(statement, &mut main),
            Item::Main(statements) => {
                main.extend(checker.in_own_scope(|checker| checker.block(statements)).statements)
            }
        }
        if !keeps_code {
            bodies.clear();
            main.clear();
        }
    }
    let end = source.trim_end().len();
    bodies.push(Body { block: Block::new(main), end: ByteSpan::new(end, end) });
    checker.program.functions.push(Function::new("main", None));
    Checked {
        program: mem::take(&mut checker.program),
        bodies,
        declarations: checker.names.global_declarations,
    }
}

impl Checker<'_> {
    /// Reports an error, and gives the `None` that says so.
    fn fail<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.diagnostics.push(error);
        None
    }
}

//! The phases from text to verified quadruples, in order.
//!
//! There is one front end. `check`, `compile` and `analyse` all run it, and differ only in what they
//! ask it to keep.

use std::mem;
use std::time::{Duration, Instant};

use polyc_ir::Verified;
use polyc_messages::message;

use crate::analysis::{Analysis, Facts};
use crate::check::{self, Checked, Keep};
use crate::diagnostic::Diagnostics;
use crate::frontend::Frontend;
use crate::syntax::{self, Program};
use crate::{ByteSpan, Code, Diagnostic, Dialect, Positions, explain, lower, warnings};

/// The largest source text, in bytes. It bounds the compiler's time and memory.
pub const MAX_SOURCE_BYTES: usize = 16 << 20;

/// Room for the deepest nesting allowed, in an unoptimised build too. Pages that are never
/// reached cost nothing.
const STACK_BYTES: usize = 64 << 20;

/// What became of a source text.
#[derive(Debug)]
#[non_exhaustive]
pub struct Compilation {
    /// The quadruples, unless there are errors.
    pub program: Option<Verified>,
    /// The errors and warnings, in the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    /// How long each phase took.
    pub timings: Vec<(&'static str, Duration)>,
}

impl Dialect {
    /// Compiles a text whose lines end in `\n`. `source_name` is recorded in the IR.
    pub fn compile(&self, source_name: &str, source: &str) -> Compilation {
        stacker::grow(STACK_BYTES, || {
            let mut pipeline = Pipeline::new(self, source);
            let program = pipeline.compile(source_name);
            let timings = mem::take(&mut pipeline.timings);
            Compilation { program, diagnostics: pipeline.finish(), timings }
        })
    }

    /// The diagnostics that [`compile`](Self::compile) would give, without making quadruples.
    pub fn check(&self, source: &str) -> Vec<Diagnostic> {
        stacker::grow(STACK_BYTES, || {
            let mut pipeline = Pipeline::new(self, source);
            if let Some(tree) = pipeline.parse() {
                let keep = if warnings::are_all_allowed(&self.language) {
                    Keep::Nothing
                } else {
                    Keep::Code
                };
                let checked = pipeline.check(&tree, keep);
                pipeline.warn(&tree, &checked);
            }
            pipeline.finish()
        })
    }

    /// The diagnostics that [`check`](Self::check) would give, with all else that can be learnt about
    /// a text whose lines end in `\n`, whether or not it has errors.
    pub fn analyse(&self, source: &str) -> Analysis {
        stacker::grow(STACK_BYTES, || {
            let mut pipeline = Pipeline::new(self, source);
            let mut facts = Facts::default();
            let tree = pipeline.parse().unwrap_or_default();
            let checked = pipeline.check(&tree, Keep::Facts(&mut facts));
            pipeline.warn(&tree, &checked);
            let comments = mem::take(&mut pipeline.comments);
            Analysis::new(source, &self.language, tree, comments, facts, pipeline.finish())
        })
    }

    /// Whether the text follows this dialect's grammar.
    pub fn parses(&self, source: &str) -> bool {
        stacker::grow(STACK_BYTES, || self.frontend.parse(source).is_some())
    }
}

/// One text on its way through the phases. A phase that gives `None` has reported why.
struct Pipeline<'a> {
    dialect: &'a Dialect,
    source: &'a str,
    comments: Vec<ByteSpan>,
    diagnostics: Diagnostics,
    timings: Vec<(&'static str, Duration)>,
    phase_start: Instant,
}

impl<'a> Pipeline<'a> {
    fn new(dialect: &'a Dialect, source: &'a str) -> Self {
        Self {
            dialect,
            source,
            comments: Vec::new(),
            diagnostics: Diagnostics::allowing(&dialect.language.rules.allow),
            timings: Vec::new(),
            phase_start: Instant::now(),
        }
    }

    fn compile(&mut self, source_name: &str) -> Option<Verified> {
        // The tree is freed at the end of this block, so that lowering can use its memory.
        let checked = {
            let tree = self.parse()?;
            let checked = self.check(&tree, Keep::Code);
            self.warn(&tree, &checked);
            checked
        };
        if self.diagnostics.has_errors() {
            return None;
        }
        let rules = &self.dialect.language.rules;
        let mut program = lower::lower(checked, rules, &Positions::new(self.source));
        program.source_name = source_name.to_owned();
        self.end_phase("lower");
        let verified = Verified::new(program);
        self.end_phase("verify");
        match verified {
            Ok(program) => Some(program),
            Err(fault) => {
                let fault = fault.wording().clone();
                let message = message!("program-faulty-quadruples", fault = fault);
                self.diagnostics.push(Diagnostic::error(Code::BadIr, message));
                None
            }
        }
    }

    /// The program as it is written.
    fn parse(&mut self) -> Option<Program> {
        match self.build_tree() {
            Ok(tree) => {
                self.end_phase("parse");
                Some(tree)
            }
            Err(error) => {
                self.diagnostics.push(error);
                None
            }
        }
    }

    fn build_tree(&mut self) -> Result<Program, Diagnostic> {
        let dialect = self.dialect;
        if self.source.len() > MAX_SOURCE_BYTES {
            let message = message!("program-too-long", mebibytes = MAX_SOURCE_BYTES >> 20);
            return Err(Diagnostic::error(Code::TooLarge, message));
        }
        let Some(nodes) = dialect.frontend.parse(self.source) else {
            return Err(explain::syntax_error(&dialect.language, dialect.habits(), self.source));
        };
        self.comments = nodes.blanks.comments(self.source);
        dialect.frontend.check_losses(self.source, &dialect.language)?;
        syntax::build(&nodes, self.source, &dialect.language, &mut self.diagnostics)
    }

    fn check(&mut self, written: &Program, keep: Keep<'_>) -> Checked {
        let dialect = self.dialect;
        let rewritten = dialect.frontend.rewrite(written, self.source, &mut self.diagnostics);
        let tree = rewritten.as_ref().unwrap_or(written);
        let checked =
            check::check(tree, self.source, &dialect.language, keep, &mut self.diagnostics);
        self.end_phase("check");
        checked
    }

    /// `checked` must have been made with more than `Keep::Nothing`.
    fn warn(&mut self, written: &Program, checked: &Checked) {
        let language = &self.dialect.language;
        warnings::warn(written, checked, self.source, language, &mut self.diagnostics);
        self.end_phase("warn");
    }

    fn end_phase(&mut self, name: &'static str) {
        let now = Instant::now();
        self.timings.push((name, now - self.phase_start));
        self.phase_start = now;
    }

    /// The diagnostics in the order of the text, with the help that the language's habits give.
    fn finish(self) -> Vec<Diagnostic> {
        let dialect = self.dialect;
        explain::add_help(&dialect.language, dialect.habits(), self.source, self.diagnostics)
    }
}

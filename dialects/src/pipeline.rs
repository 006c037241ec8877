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
use crate::grammar::Nodes;
use crate::repair::{self, Mended};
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
            let diagnostics = pipeline.finish();
            let comments = mem::take(&mut pipeline.comments);
            let text = text_of(source, &pipeline.mended);
            let mut analysis =
                Analysis::new(text, &self.language, tree, comments, facts, diagnostics);
            if let Some(mended) = &pipeline.mended {
                analysis.move_to(source, &mended.patch);
            }
            analysis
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
    /// If the text does not follow the grammar, its errors, and the text that the later phases get
    /// in its place. The comments and the other diagnostics then point into that.
    syntax_errors: Vec<Diagnostic>,
    mended: Option<Mended>,
    comments: Vec<ByteSpan>,
    diagnostics: Diagnostics,
    timings: Vec<(&'static str, Duration)>,
    phase_start: Instant,
}

fn text_of<'t>(source: &'t str, mended: &'t Option<Mended>) -> &'t str {
    mended.as_ref().map_or(source, |mended| &mended.text)
}

impl<'a> Pipeline<'a> {
    fn new(dialect: &'a Dialect, source: &'a str) -> Self {
        Self {
            dialect,
            source,
            syntax_errors: Vec::new(),
            mended: None,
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
        if self.diagnostics.has_errors() || self.mended.is_some() {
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

    /// The program as it is written, or else as it was most likely meant.
    fn parse(&mut self) -> Option<Program> {
        if self.source.len() > MAX_SOURCE_BYTES {
            let message = message!("program-too-long", mebibytes = MAX_SOURCE_BYTES >> 20);
            self.diagnostics.push(Diagnostic::error(Code::TooLarge, message));
            return None;
        }
        let frontend = &self.dialect.frontend;
        let mut nodes = frontend.parse(self.source);
        if nodes.is_none() {
            (self.syntax_errors, self.mended) = repair::repair(self.dialect, self.source);
            nodes = frontend.parse(&self.mended.as_ref()?.text);
        }
        match self.build_tree(&nodes?) {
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

    fn build_tree(&mut self, nodes: &Nodes) -> Result<Program, Diagnostic> {
        let dialect = self.dialect;
        let text = text_of(self.source, &self.mended);
        self.comments = nodes.blanks.comments(text);
        dialect.frontend.check_losses(text, &dialect.language)?;
        syntax::build(nodes, text, &dialect.language, &mut self.diagnostics)
    }

    fn check(&mut self, written: &Program, keep: Keep<'_>) -> Checked {
        let dialect = self.dialect;
        let text = text_of(self.source, &self.mended);
        let rewritten = dialect.frontend.rewrite(written, text, &mut self.diagnostics);
        let tree = rewritten.as_ref().unwrap_or(written);
        let checked = check::check(tree, text, &dialect.language, keep, &mut self.diagnostics);
        self.end_phase("check");
        checked
    }

    /// `checked` must have been made with more than `Keep::Nothing`.
    fn warn(&mut self, written: &Program, checked: &Checked) {
        if !self.syntax_errors.is_empty() {
            return;
        }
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
    fn finish(&mut self) -> Vec<Diagnostic> {
        let dialect = self.dialect;
        let text = text_of(self.source, &self.mended);
        let found = mem::take(&mut self.diagnostics);
        if found.has_errors()
            && self.mended.is_none()
            && let Some(cause) = repair::runaway_comment(dialect, text, &self.comments)
        {
            return vec![cause];
        }
        let mut diagnostics = explain::add_help(&dialect.language, dialect.habits(), text, found);
        repair::keep_fixes_that_work(dialect, text, &mut diagnostics);
        if self.syntax_errors.is_empty() {
            return diagnostics;
        }
        let mut errors = mem::take(&mut self.syntax_errors);
        if let Some(mended) = &self.mended {
            errors.extend(mended.errors_of_their_own(diagnostics));
        }
        errors.sort_by_key(|error| error.span().map(ByteSpan::start));
        errors.truncate(Diagnostics::CAP);
        errors
    }
}

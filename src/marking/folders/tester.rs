//! Compiles programs from their files, and hands them to the judge.

use std::path::Path;
use std::sync::Arc;

use polyc_vm::Options;

use super::test_files::TestFiles;
use crate::marking::expectation::Case;
use crate::marking::judge::{judge, mark};
use crate::marking::part::Part;
use crate::marking::reason::Reason;
use crate::marking::verdict::{Trial, Verdict};
use crate::{Compiled, Compiler, Failure, Source, contain};

type CompilerFor<'a> = dyn Fn(&Path) -> Result<Arc<Compiler>, Failure> + Sync + 'a;

/// Tests programs that are files. Several threads can share one.
pub struct Tester<'a> {
    pub(super) compiler_for: Box<CompilerFor<'a>>,
    pub(super) dialect: Option<&'a str>,
    pub(super) options: Options,
}

impl<'a> Tester<'a> {
    /// `compiler_for` gives the compiler for a program's path. If `dialect` is given, it is every
    /// program's language. `options` has the limits of each run.
    pub fn new(
        compiler_for: impl Fn(&Path) -> Result<Arc<Compiler>, Failure> + Sync + 'a,
        dialect: Option<&'a str>,
        options: Options,
    ) -> Self {
        Self { compiler_for: Box::new(compiler_for), dialect, options }
    }

    /// Holds a program to the files beside it.
    pub fn test(&self, test: &TestFiles) -> Trial {
        Trial::run(None, || self.verdict_on(test).unwrap_or_else(Verdict::Broken))
    }

    /// Holds a program to each of the cases. Whatever is wrong with its file fails them all.
    pub fn mark(&self, path: &Path, cases: &[Case]) -> Vec<Trial> {
        let compile = || self.compile(&*self.compiler_of(path)?, path);
        let program = match contain(&path.to_string_lossy(), compile) {
            Ok(program) => program,
            Err(internal_error) => Err(internal_error.into()),
        };
        mark(&program, cases, &self.options)
    }

    fn verdict_on(&self, test: &TestFiles) -> Result<Verdict, Failure> {
        let expectation = test.expectation(&Part::ALL)?;
        if !expectation.needs_a_run() && expectation.quadruples.is_none() {
            let reason = if test.has(Part::World) { Reason::NoGoal } else { Reason::NoExpectation };
            return Ok(Verdict::Skipped(reason));
        }
        let compiler = self.compiler_of(&test.stem)?;
        Ok(judge(&self.compile(&compiler, &test.stem), &expectation, &self.options))
    }

    /// A failure here is the fault of the configuration or of the request, not of the program.
    pub(super) fn compiler_of(&self, path: &Path) -> Result<Arc<Compiler>, Failure> {
        let compiler = (self.compiler_for)(path)?;
        if let Some(name) = self.dialect {
            compiler.dialect_named(name)?;
        }
        Ok(compiler)
    }

    pub(super) fn compile(&self, compiler: &Compiler, path: &Path) -> Result<Compiled, Failure> {
        compiler.compile(&Source::read(path)?, self.dialect)
    }
}

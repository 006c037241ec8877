//! What every route shares: the compiler and the scheduler.

use std::sync::Arc;

use polyc::{Code, Compiled, Compiler, Diagnostic, Failure, Report, Source};
use polyc_messages::message;

use super::scheduler::Scheduler;
use super::wire::Program;

/// This is some thousands of lines. It bounds the time of a compilation, which cannot be stopped.
const MAX_SOURCE_KIBIBYTES: usize = 100;

/// A clone is the same playground, so each piece of work can take one to its thread.
#[derive(Clone)]
pub(super) struct Playground {
    pub(super) compiler: Arc<Compiler>,
    pub(super) scheduler: Arc<Scheduler>,
}

impl Playground {
    pub(super) fn new(compiler: Arc<Compiler>) -> Self {
        Self { compiler, scheduler: Arc::new(Scheduler::new()) }
    }

    /// The program as a file, under the name that its messages will show: `program.craft`.
    pub(super) fn source(&self, program: &Program) -> Source {
        let dialect = self.compiler.registry().named(&program.language);
        let name = match dialect.and_then(|dialect| dialect.extensions().first()) {
            // The compiler reads a `.qir` file as quadruples, whichever language is asked for.
            Some(extension) if extension != "qir" => format!("program.{extension}"),
            _ => "program".to_owned(),
        };
        Source::new(name, &program.source)
    }

    pub(super) fn compile(&self, program: &Program) -> Result<Compiled, Failure> {
        if program.source.len() > MAX_SOURCE_KIBIBYTES * 1024 {
            let complaint = message!("serve-program-too-large", kibibytes = MAX_SOURCE_KIBIBYTES);
            let error = Diagnostic::error(Code::TooLarge, complaint);
            return Err(Report::about("", error.help(message!("serve-use-polyc-run"))).into());
        }
        let source = self.source(program);
        polyc::contain(source.name(), || {
            let compiled = self.compiler.compile(&source, Some(&program.language))?;
            Ok(if program.optimise { compiled.optimised() } else { compiled })
        })?
    }
}

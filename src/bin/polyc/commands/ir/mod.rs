//! `polyc ir`

mod classic;
mod dot;
mod json;

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use polyc::ir::{Span, Verified, text};

use crate::shell::files::{self, usage_error};
use crate::shell::optimiser::OptimiserFlag;
use crate::shell::paint::show;
use crate::shell::{Context, Done, Status};
use polyc::user_text::clipped;

#[derive(Args)]
pub(super) struct Arguments {
    /// The program, or a .qir file; `-` is standard input
    file: PathBuf,
    /// How to write the quadruples
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// Leave out positions, variable names and all else that cannot matter to behaviour
    #[arg(long)]
    canonical: bool,
    /// Show each line of the source above the quadruples that it became
    #[arg(long, conflicts_with = "canonical")]
    source: bool,
    #[command(flatten)]
    optimiser: OptimiserFlag,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// The format of .qir files
    Text,
    /// A numbered table with virtual addresses
    Classic,
    /// For scripts
    Json,
    /// The control-flow graph, for Graphviz
    Dot,
}

/// Gives each line of the source when the quadruples come to it.
struct SourceLines<'a> {
    lines: Vec<&'a str>,
    current: u32,
}

impl SourceLines<'_> {
    fn arriving_at(&mut self, span: Span) -> Option<String> {
        let line = self.lines.get(span.line.checked_sub(1)? as usize)?;
        let is_new = std::mem::replace(&mut self.current, span.line) != span.line;
        is_new.then(|| format!("{}: {}", span.line, clipped(line.trim(), 120)))
    }
}

pub(super) fn execute(arguments: &Arguments, context: &Context) -> Done {
    let compiled = arguments.optimiser.apply(context.compile(&arguments.file)?, false);
    if arguments.source && compiled.is_from_quadruples() {
        return Err(usage_error(
            compiled.source().name(),
            "`--source` needs a source file, and this holds only quadruples",
        )
        .into());
    }
    let canonical = arguments.canonical.then(|| compiled.program().canonical());
    let program = canonical.as_ref().unwrap_or(compiled.program());
    let lines =
        if arguments.source { compiled.source().text().lines().collect() } else { Vec::new() };
    let mut source = SourceLines { lines, current: 0 };
    let standard_output = "-".as_ref();
    match arguments.format {
        Format::Text => files::write(standard_output, &with_source(program, &mut source))?,
        Format::Classic => show(&classic::print(program, &mut source))?,
        Format::Json => {
            files::write(standard_output, &format!("{:#}\n", json::describe(program, &mut source)))?
        }
        Format::Dot => files::write(standard_output, &dot::draw(program, &mut source))?,
    }
    Ok(Status::Success)
}

fn with_source(program: &Verified, source: &mut SourceLines<'_>) -> String {
    let lines = text::lines(program).into_iter().map(|line| {
        match line.quadruple.and_then(|_| source.arriving_at(line.span)) {
            Some(comment) => format!("  ; {comment}\n{line}\n"),
            None => format!("{line}\n"),
        }
    });
    lines.collect()
}

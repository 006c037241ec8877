//! `polyc compare`

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use polyc::compare::{self, Comparison, Entry, Finding, Summary};
use polyc::ir::Operator;
use polyc::user_text::clipped;
use polyc::vm::World;
use polyc::{Compiled, Failure, Report, Source, Start, world};
use polyc_messages::message;

use crate::shell::limits::LimitFlags;
use crate::shell::paint::{BAD, GOOD, paint, show};
use crate::shell::table::strict_table;
use crate::shell::{Context, Done, Status, files};

/// A line of a program's output is clipped to this many characters.
const LONGEST_OUTPUT_LINE: usize = 100;

#[derive(Args)]
pub(super) struct Arguments {
    /// The programs, in any languages
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Set each program beside its translations into these languages
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    to: Vec<String>,
    /// What every program reads [default: standard input, unless it is a terminal]
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    /// The world that Doggy starts in, for every program [default: an open field]
    #[arg(long, value_name = "FILE")]
    world: Option<PathBuf>,
    /// How to write the comparison
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// The seed of every program's random numbers
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    limits: LimitFlags,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// A table
    Text,
    /// For scripts
    Json,
    /// One page for a projector or a handout
    Html,
}

/// One of the programs. It takes part even if it does not compile.
struct Program {
    source: Source,
    compiled: Result<Compiled, Failure>,
}

pub(super) fn execute(arguments: &Arguments, context: &Context) -> Done {
    let mut programs = Vec::new();
    for path in &arguments.files {
        let original = load(path, context)?;
        let translations = translations(&original.source, path, &arguments.to, context)?;
        programs.push(original);
        programs.extend(translations);
    }
    let world = match &arguments.world {
        Some(path) => world::read(path)?,
        None => World::default(),
    };
    let start = Start::new(&read_input(arguments, &programs)?, world);
    let mut options = arguments.limits.for_unattended_runs();
    options.seed = arguments.seed;

    let mut entries = Vec::new();
    for program in programs {
        let entry = Entry::new(program.source, program.compiled, &start, &options);
        context.report_all(&entry.reports);
        entries.push(entry);
    }
    let comparison = Comparison::new(entries);

    let standard_output = Path::new("-");
    match arguments.format {
        Format::Text => show(&draw(&comparison))?,
        Format::Json => {
            files::write(standard_output, &format!("{:#}\n", serde_json::json!(comparison)))?;
        }
        Format::Html => files::write(standard_output, &compare::page(&comparison, &start.input))?,
    }
    Ok(if comparison.outputs_agree { Status::Success } else { Status::Failed })
}

/// A compile error is the program's result. Any other failure stops the command.
fn load(path: &Path, context: &Context) -> Result<Program, Failure> {
    let source = Source::read(path)?;
    let compiler = context.compiler_for(path)?;
    let compile = || compiler.compile(&source, context.dialect.as_deref());
    match polyc::contain(source.name(), compile) {
        Ok(Err(failure)) if !failure.is_compile_error() => Err(failure),
        Ok(compiled) => Ok(Program { source, compiled }),
        Err(fault) => Ok(Program { source, compiled: Err(fault.into()) }),
    }
}

fn translations(
    original: &Source,
    path: &Path,
    targets: &[String],
    context: &Context,
) -> Result<Vec<Program>, Failure> {
    let mut programs = Vec::new();
    for target in targets {
        let compiler = context.compiler_for(path)?;
        let translated = compiler.translate(original, context.dialect.as_deref(), target)?;
        context.report_all(&translated.warnings);
        let compiled = compiler.compile(&translated.source, Some(target));
        programs.push(Program { source: translated.source, compiled });
    }
    Ok(programs)
}

/// Standard input is read only if a program wants it, since it may be a pipe that never ends.
fn read_input(arguments: &Arguments, programs: &[Program]) -> Result<String, Report> {
    let reads = |program: &Program| match &program.compiled {
        Ok(compiled) => compiled.has_operator(|operator| operator == Operator::Read),
        Err(_) => false,
    };
    let path = match &arguments.input {
        Some(path) => path,
        None if programs.iter().any(reads) && !io::stdin().is_terminal() => Path::new("-"),
        None => return Ok(String::new()),
    };
    Ok(Source::read_input(path)?.text().to_owned())
}

fn draw(comparison: &Comparison) -> String {
    let summary = Summary::new(comparison);
    let mut text = strict_table(&summary.table()) + "\n";
    if !comparison.worlds_agree {
        for (name, entry) in summary.names.iter().zip(&comparison.entries) {
            let heading = message!("compare-final-world", file = name);
            text += &format!("{heading}\n{}\n", entry.world.draw('.'));
        }
    }
    text += &draw_finding(&summary.behaviour);
    if let Some(difference) = &comparison.first_difference {
        for (name, line) in summary.names.iter().zip(&difference.lines) {
            text += &format!("  {name}: {}\n", draw_output_line(line.as_deref()));
        }
    }
    text + &draw_finding(&summary.quadruples)
}

fn draw_finding(finding: &Finding) -> String {
    paint(if finding.agrees { GOOD } else { BAD }, finding) + "\n"
}

fn draw_output_line(line: Option<&str>) -> String {
    let Some(line) = line else { return message!("compare-output-ended").to_string() };
    if let Some(whole_line) = line.strip_suffix('\n') {
        return clipped(whole_line, LONGEST_OUTPUT_LINE);
    }
    message!("compare-line-without-end", line = clipped(line, LONGEST_OUTPUT_LINE)).to_string()
}

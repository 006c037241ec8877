//! `polyc ir`

use std::borrow::Cow;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use polyc::ir::Pass;
use polyc::ir_views::{self, Table};
use polyc::printable;
use polyc_messages::message;

use crate::shell::files::{self, usage_error};
use crate::shell::optimiser::OptimiserFlag;
use crate::shell::paint::{FAINT, paint, show};
use crate::shell::table::table;
use crate::shell::{Context, Done, Status};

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
    /// Run one pass of the optimiser; repeat it to run several, in the order given
    #[arg(long = "pass", value_name = "NAME", value_parser = pass_parser())]
    passes: Vec<Pass>,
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

fn pass_parser() -> impl TypedValueParser<Value = Pass> {
    let names = PossibleValuesParser::new(Pass::ALL.iter().map(|pass| pass.name()));
    names.map(|name| Pass::from_name(&name).expect("clap accepts only the names of passes"))
}

pub(super) fn execute(arguments: &Arguments, context: &Context) -> Done {
    let compiled = arguments.optimiser.apply(context.compile(&arguments.file)?, false);
    if arguments.source && compiled.is_from_quadruples() {
        return Err(usage_error(compiled.source().name(), message!("ir-no-source")).into());
    }
    let source = arguments.source.then(|| compiled.source().text());

    let mut program = Cow::Borrowed(compiled.program());
    if !arguments.passes.is_empty() {
        program = Cow::Owned(program.into_owned().after_passes(&arguments.passes));
    }
    if arguments.canonical {
        program = Cow::Owned(program.canonical());
    }

    let standard_output = "-".as_ref();
    match arguments.format {
        Format::Text => files::write(standard_output, &ir_views::text(&program, source))?,
        Format::Json => files::write(standard_output, &ir_views::json(&program, source))?,
        Format::Dot => files::write(standard_output, &ir_views::dot(&program, source))?,
        Format::Classic => {
            let tables: Vec<String> =
                ir_views::classic(&program, source).iter().map(draw).collect();
            show(&tables.join("\n"))?;
        }
    }
    Ok(Status::Success)
}

/// Lines a table up in columns. The lines of the source go between its rows, and take no column.
fn draw(view: &Table) -> String {
    let mut cells = vec![view.headings.iter().map(ToString::to_string).collect()];
    let mut source_lines = vec![None];
    for row in &view.rows {
        cells.push(row.cells.iter().map(|cell| printable(&cell.to_string())).collect());
        source_lines.push(row.source_line.as_ref());
    }

    let mut output = format!("{}\n", view.title);
    for (line, source_line) in table(&cells).lines().zip(source_lines) {
        if let Some(source_line) = source_line {
            output += &paint(FAINT, format!("; {source_line}"));
            output += "\n";
        }
        output += line;
        output += "\n";
    }
    output
}

//! `polyc dialects`

use std::path::Path;

use clap::Args;
use polyc::{Dialect, printable};

use crate::shell::paint::{STRONG, paint, show};
use crate::shell::table::{table, wrap};
use crate::shell::{Context, Done, Status};

#[derive(Args)]
pub(super) struct Arguments {
    /// Show this language's reference card, not the table of differences
    name: Option<String>,
}

pub(super) fn execute(arguments: &Arguments, context: &Context) -> Done {
    let compiler = context.compiler_for(Path::new("-"))?;
    show(&match arguments.name.as_ref().or(context.dialect.as_ref()) {
        Some(name) => card(compiler.dialect_named(name)?),
        None => differences(compiler.registry().dialects()),
    })?;
    Ok(Status::Success)
}

fn differences(dialects: &[Dialect]) -> String {
    const CELL_WIDTH: usize = 16;
    let mut rows = vec![vec![String::new()], vec!["name".to_owned()]];
    for dialect in dialects {
        rows[0].push(printable(dialect.title()));
        rows[1].push(printable(dialect.name()));
        for (index, (topic, answer)) in dialect.card().facts.into_iter().enumerate() {
            if rows.len() == index + 2 {
                rows.push(vec![topic.to_owned()]);
            }
            rows[index + 2].push(printable(&answer));
        }
    }
    let wrapped =
        rows[1..].iter().flat_map(|row| wrap(row, CELL_WIDTH).into_iter().chain([Vec::new()]));
    table(&[rows[0].clone()].into_iter().chain(wrapped).collect::<Vec<_>>())
        + "For one language's reference card, give its name: polyc dialects patito\n"
}

fn card(dialect: &Dialect) -> String {
    let card = dialect.card();
    let cells = |cells: &[&str]| cells.iter().map(|cell| printable(cell)).collect::<Vec<_>>();
    let mut facts = vec![cells(&[dialect.title()])];
    facts.extend(
        Some(dialect.designers())
            .filter(|names| !names.is_empty())
            .map(|names| cells(&["designed by", names])),
    );
    facts.extend(card.facts.iter().map(|(topic, answer)| cells(&[topic, answer])));
    let levels: String = card
        .precedence
        .iter()
        .map(|level| format!("  {}\n", printable(&level.join(" "))))
        .collect();
    let entries = card.cube.iter().map(|entry| {
        cells(&[&entry.left, &entry.operator, &entry.right, &entry.result, entry.meaning])
    });
    let cube: Vec<Vec<String>> = [cells(&["left", "operator", "right", "result", "meaning"])]
        .into_iter()
        .chain(entries)
        .collect();
    format!(
        "{}\n{}\n{levels}\n{}\n{}",
        table(&facts),
        paint(STRONG, "Precedence, tightest first"),
        paint(STRONG, "Semantic cube (anything else is an error)"),
        table(&cube)
    )
}

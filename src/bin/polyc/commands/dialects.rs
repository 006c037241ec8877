//! `polyc dialects`

use std::fmt::Display;
use std::path::Path;

use clap::Args;
use polyc::{Card, Dialect, Registry, printable};
use polyc_messages::message;

use crate::shell::paint::{STRONG, paint, show};
use crate::shell::table::{table, wrap};
use crate::shell::{Context, Done, Status};

/// With cells this wide, the five built-in languages fit side by side.
const CELL_WIDTH: usize = 16;
/// A card's list of types or of functions can have hundreds of characters.
const ANSWER_WIDTH: usize = 76;

#[derive(Args)]
pub(super) struct Arguments {
    /// Show this language's reference card, not the table of differences
    name: Option<String>,
}

pub(super) fn execute(arguments: &Arguments, context: &Context) -> Done {
    let compiler = context.compiler_for(Path::new("-"))?;
    let text = match arguments.name.as_ref().or(context.dialect.as_ref()) {
        Some(name) => reference_card(compiler.dialect_named(name)?),
        None => overview(compiler.registry()),
    };
    show(&text)?;
    Ok(Status::Success)
}

/// A `dialects.toml` can put any character into a cell, so each is made safe for a terminal.
fn cell(content: impl Display) -> String {
    printable(&content.to_string())
}

/// A column for every language would fit no terminal, so the bundled ones are only listed.
fn overview(registry: &Registry) -> String {
    let compared = registry.dialects();
    let bundled: Vec<&Dialect> = registry.all().skip(compared.len()).collect();
    let mut text = differences(compared);
    if !bundled.is_empty() {
        text += &format!("{}\n{}\n", message!("dialects-bundled"), list(&bundled));
    }
    format!("{text}{}\n", message!("dialects-hint"))
}

/// A table with a column for each dialect, and a row for each topic that any of them has.
fn differences(dialects: &[Dialect]) -> String {
    let mut titles = vec![String::new()];
    let mut names = vec![cell(message!("dialects-name"))];
    // Each topic's key, and its row.
    let mut topics: Vec<(&str, Vec<String>)> = Vec::new();
    for (index, dialect) in dialects.iter().enumerate() {
        titles.push(cell(dialect.title()));
        names.push(cell(dialect.name()));
        let card = dialect.card();
        for (&(key, _), (topic, answer)) in card.facts.iter().zip(card.fact_wording()) {
            let position = topics.iter().position(|&(known, _)| known == key);
            let position = position.unwrap_or(topics.len());
            if position == topics.len() {
                // A card leaves a topic out if its language has nothing of the kind.
                let mut row = vec![cell(topic)];
                row.resize(1 + dialects.len(), cell(message!("dialects-none")));
                topics.push((key, row));
            }
            let (_, row) = &mut topics[position];
            row[1 + index] = cell(answer);
        }
    }
    let mut lines = vec![titles];
    for row in [&names].into_iter().chain(topics.iter().map(|(_, row)| row)) {
        let blank_line = Vec::new();
        lines.extend(wrap(row, CELL_WIDTH));
        lines.push(blank_line);
    }
    table(&lines)
}

/// A table with a row for each dialect.
fn list(dialects: &[&Dialect]) -> String {
    let mut rows = vec![vec![
        String::new(),
        cell(message!("dialects-name")),
        cell(message!("dialects-files")),
        cell(message!("dialects-designed-by")),
    ]];
    for dialect in dialects {
        let extensions: Vec<String> =
            dialect.extensions().iter().map(|extension| format!(".{extension}")).collect();
        rows.push(vec![
            cell(dialect.title()),
            cell(dialect.name()),
            cell(extensions.join(" ")),
            cell(dialect.designers()),
        ]);
    }
    table(&rows)
}

fn reference_card(dialect: &Dialect) -> String {
    let card = dialect.card();
    [facts(dialect, &card), precedence(&card), cube(&card)].join("\n")
}

fn facts(dialect: &Dialect, card: &Card) -> String {
    let mut rows = vec![vec![cell(dialect.title())]];
    if !dialect.designers().is_empty() {
        rows.push(vec![cell(message!("dialects-designed-by")), cell(dialect.designers())]);
    }
    for (topic, answer) in card.fact_wording() {
        rows.extend(wrap(&[cell(topic), cell(answer)], ANSWER_WIDTH));
    }
    table(&rows)
}

fn precedence(card: &Card) -> String {
    let mut text = paint(STRONG, message!("dialects-precedence")) + "\n";
    for level in &card.precedence {
        text += &format!("  {}\n", cell(level.join(" ")));
    }
    text
}

fn cube(card: &Card) -> String {
    let mut rows = vec![vec![
        cell(message!("dialects-left")),
        cell(message!("dialects-operator")),
        cell(message!("dialects-right")),
        cell(message!("dialects-result")),
        cell(message!("dialects-meaning")),
    ]];
    for entry in &card.cube {
        let [left, right, result] = entry.wording().each_ref().map(cell);
        rows.push(vec![left, cell(&entry.operator), right, result, cell(entry.meaning)]);
    }
    format!("{}\n{}", paint(STRONG, message!("dialects-cube")), table(&rows))
}

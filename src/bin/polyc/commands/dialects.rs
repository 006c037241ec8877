//! `polyc dialects`

use std::fmt::Display;
use std::path::Path;

use clap::Args;
use polyc::{Card, Dialect, printable};
use polyc_messages::message;

use crate::shell::paint::{STRONG, paint, show};
use crate::shell::table::{table, wrap};
use crate::shell::{Context, Done, Status};

/// With cells this wide, the five built-in languages fit side by side.
const CELL_WIDTH: usize = 16;

#[derive(Args)]
pub(super) struct Arguments {
    /// Show this language's reference card, not the table of differences
    name: Option<String>,
}

pub(super) fn execute(arguments: &Arguments, context: &Context) -> Done {
    let compiler = context.compiler_for(Path::new("-"))?;
    let text = match arguments.name.as_ref().or(context.dialect.as_ref()) {
        Some(name) => reference_card(compiler.dialect_named(name)?),
        None => differences(compiler.registry().dialects()),
    };
    show(&text)?;
    Ok(Status::Success)
}

/// A `dialects.toml` can put any character into a cell, so each is made safe for a terminal.
fn cell(content: impl Display) -> String {
    printable(&content.to_string())
}

/// A table with a column for each dialect, and a row for each topic.
fn differences(dialects: &[Dialect]) -> String {
    let mut titles = vec![String::new()];
    let mut names = vec![cell(message!("dialects-name"))];
    let mut topics: Vec<Vec<String>> = Vec::new();
    for dialect in dialects {
        titles.push(cell(dialect.title()));
        names.push(cell(dialect.name()));
        for (index, (topic, answer)) in dialect.card().fact_wording().iter().enumerate() {
            // Every card has the same topics, so the first one starts the rows.
            if index == topics.len() {
                topics.push(vec![cell(topic)]);
            }
            topics[index].push(cell(answer));
        }
    }
    let mut lines = vec![titles];
    for row in [names].iter().chain(&topics) {
        let blank_line = Vec::new();
        lines.extend(wrap(row, CELL_WIDTH));
        lines.push(blank_line);
    }
    format!("{}{}\n", table(&lines), message!("dialects-hint"))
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
        rows.push(vec![cell(topic), cell(answer)]);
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

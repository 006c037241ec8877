//! A comparison as one page that needs nothing else, not even scripts.

use polyc_messages::{Message, message};
use polyc_vm::World;

use super::comparison::Comparison;
use super::entry::Entry;
use super::summary::{Finding, Summary};
use crate::user_text::{clipped, escape};

/// No projector or handout has room for more.
const MOST_LINES: usize = 2_000;
/// Room for a row of the widest world, which has four characters for each cell.
const LONGEST_LINE: usize = 4 * World::MAX_SIDE + 1;

/// An HTML page that sets the programs side by side. `input` is what they all read.
pub fn page(comparison: &Comparison, input: &str) -> String {
    let summary = Summary::new(comparison);
    let title = words(message!("compare-page-title"));
    let findings = badge(&summary.behaviour) + &badge(&summary.quadruples);

    let mut body = format!("<header><h1>{title}</h1>{findings}</header>\n");
    body += &sources(comparison);
    body += &quadruples(comparison);
    if !input.is_empty() {
        let heading = words(message!("compare-page-input"));
        body += &format!("<section><h2>{heading}</h2>{}</section>\n", plain_box("output", input));
    }
    body += &outputs(comparison);
    if comparison.has_doggy() {
        body += &worlds(comparison);
    }
    body += &figures(&summary);

    let language = words(message!("compare-page-language"));
    let style = include_str!("page.css");
    format!(
        "<!DOCTYPE html>\n<html lang=\"{language}\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width\">\n\
         <title>{title}</title>\n<style>\n{style}</style>\n</head>\n\
         <body>\n{body}</body>\n</html>\n"
    )
}

fn words(message: Message) -> String {
    escape(&message.to_string())
}

fn badge(finding: &Finding) -> String {
    let class = if finding.agrees { "agree" } else { "differ" };
    format!("<p class=\"{class}\">{}</p>", escape(&finding.to_string()))
}

fn sources(comparison: &Comparison) -> String {
    let cells = comparison.entries.iter().map(|entry| plain_box("source", entry.source.text()));
    section(message!("compare-page-source"), comparison, cells.collect())
}

fn quadruples(comparison: &Comparison) -> String {
    let mut cells = Vec::new();
    for column in comparison.columns() {
        let lines = column.iter().map(|line| line.text.as_str());
        cells.push(text_box("quadruples", lines, |index| column[index].differs));
    }
    section(message!("compare-page-quadruples"), comparison, cells)
}

fn outputs(comparison: &Comparison) -> String {
    let differing_line = comparison.first_difference.as_ref().map(|difference| difference.line);
    let mut cells = Vec::new();
    for entry in &comparison.entries {
        let differs = |index: usize| Some(index + 1) == differing_line;
        cells.push(text_box("output", entry.output.lines(), differs) + &errors(entry));
    }
    section(message!("compare-page-output"), comparison, cells)
}

fn errors(entry: &Entry) -> String {
    let mut html = String::new();
    for report in &entry.reports {
        if report.diagnostic().is_error() {
            html += &format!("<pre class=\"error\">{}</pre>", escape(&report.to_string()));
        }
    }
    html
}

/// The final worlds, with the lines marked that are not the same in all of them.
fn worlds(comparison: &Comparison) -> String {
    let texts: Vec<String> = comparison.entries.iter().map(|entry| entry.world.draw('.')).collect();
    let drawings: Vec<Vec<&str>> = texts.iter().map(|text| text.lines().collect()).collect();
    let differs =
        |index: usize| drawings.iter().any(|drawing| drawing.get(index) != drawings[0].get(index));
    let cells = texts.iter().map(|text| text_box("world", text.lines(), differs));
    section(message!("compare-page-worlds"), comparison, cells.collect())
}

fn figures(summary: &Summary) -> String {
    let mut rows = String::new();
    for (row, cells) in summary.table().iter().enumerate() {
        rows += "<tr>";
        for (column, cell) in cells.iter().enumerate() {
            let tag = if row == 0 || column == 0 { "th" } else { "td" };
            rows += &format!("<{tag}>{}</{tag}>", escape(cell));
        }
        rows += "</tr>\n";
    }
    let heading = words(message!("compare-page-figures"));
    format!("<section><h2>{heading}</h2>\n<table>\n{rows}</table></section>\n")
}

/// A section with a column for each program. The cells are HTML already.
fn section(heading: Message, comparison: &Comparison, cells: Vec<String>) -> String {
    let mut columns = String::new();
    for (entry, cell) in comparison.entries.iter().zip(cells) {
        let language = escape(&entry.language);
        let file = escape(comparison.short_name(&entry.file));
        columns += &format!("<div><h3>{language} <small>{file}</small></h3>{cell}</div>\n");
    }
    let heading = words(heading);
    format!("<section><h2>{heading}</h2>\n<div class=\"columns\">\n{columns}</div></section>\n")
}

fn plain_box(class: &str, text: &str) -> String {
    text_box(class, text.lines(), |_| false)
}

/// A box of lines. It highlights those for whose index `differs` holds.
fn text_box<'a>(
    class: &str,
    lines: impl Iterator<Item = &'a str>,
    differs: impl Fn(usize) -> bool,
) -> String {
    let mut html = format!("<pre class=\"{class}\">");
    for (index, line) in lines.enumerate() {
        if index == MOST_LINES {
            html += "…";
            break;
        }
        let attribute = if differs(index) { " class=\"differs\"" } else { "" };
        html += &format!("<span{attribute}>{}\n</span>", escape(&clipped(line, LONGEST_LINE)));
    }
    html + "</pre>"
}

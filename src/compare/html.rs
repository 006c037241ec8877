//! A comparison as one page that needs nothing else, not even scripts.

use polyc::vm::World;

use super::measure::{Comparison, Entry};
use super::text::{figures, verdicts};
use polyc::user_text::clipped;
use polyc::user_text::escape;

/// No projector or handout has room for more.
const MOST_LINES: usize = 2_000;
/// Room for a row of the widest world, which has four characters for each cell.
const LONGEST_LINE: usize = 4 * World::MAX_SIDE + 1;

/// A box of lines, each with whether to highlight it.
fn listing<'a>(class: &str, lines: impl Iterator<Item = (&'a str, bool)>) -> String {
    let mut lines = lines.map(|(line, differs)| {
        format!(
            "<span{}>{}\n</span>",
            if differs { " class=\"differs\"" } else { "" },
            escape(&clipped(line, LONGEST_LINE))
        )
    });
    let shown: String = lines.by_ref().take(MOST_LINES).collect();
    format!("<pre class=\"{class}\">{shown}{}</pre>", if lines.next().is_some() { "…" } else { "" })
}

fn output(entry: &Entry, differing_line: Option<usize>) -> String {
    let errors = entry.reports.iter().filter(|report| report.diagnostic().is_error());
    let errors: String = errors
        .map(|report| {
            format!("<pre class=\"error\">{}</pre>", escape(report.render(false).trim_end()))
        })
        .collect();
    listing(
        "output",
        (1..)
            .zip(entry.output.lines())
            .map(|(number, line)| (line, Some(number) == differing_line)),
    ) + &errors
}

fn section(title: &str, comparison: &Comparison, cells: impl Iterator<Item = String>) -> String {
    let columns = comparison.entries.iter().zip(cells).map(|(entry, cell)| {
        let file = comparison.short_name(&entry.file);
        format!(
            "<div><h3>{} <small>{}</small></h3>{cell}</div>\n",
            escape(&entry.language),
            escape(file)
        )
    });
    format!(
        "<section><h2>{title}</h2>\n<div class=\"columns\">\n{}</div></section>\n",
        columns.collect::<String>()
    )
}

/// The final worlds, with the lines marked that are not the same in all of them.
fn worlds(comparison: &Comparison) -> String {
    if !comparison.has_doggy() {
        return String::new();
    }
    let drawings: Vec<String> =
        comparison.entries.iter().map(|entry| entry.world.draw('.')).collect();
    let drawings: Vec<Vec<&str>> =
        drawings.iter().map(|drawing| drawing.lines().collect()).collect();
    let differs =
        |index: usize| drawings.iter().any(|own| own.get(index) != drawings[0].get(index));
    let cells = drawings.iter().map(|lines| {
        listing("world", lines.iter().enumerate().map(|(index, &line)| (line, differs(index))))
    });
    section("Doggy’s world at the end", comparison, cells)
}

fn figures_table(comparison: &Comparison) -> String {
    let rows = figures(comparison).into_iter().enumerate().map(|(row, cells)| {
        let cell = |(column, text): (usize, &String)| {
            format!(
                "<{0}>{1}</{0}>",
                if row == 0 || column == 0 { "th" } else { "td" },
                escape(text)
            )
        };
        format!("<tr>{}</tr>\n", cells.iter().enumerate().map(cell).collect::<String>())
    });
    format!("<section><h2>Figures</h2>\n<table>\n{}</table></section>\n", rows.collect::<String>())
}

pub(super) fn page(comparison: &Comparison, input: &str) -> String {
    let entries = &comparison.entries;
    let differing_line = comparison.first_difference.as_ref().map(|difference| difference.line);
    let verdicts = verdicts(comparison).map(|(text, agrees)| {
        format!("<p class=\"{}\">{}</p>", if agrees { "agree" } else { "differ" }, escape(&text))
    });
    let sources = entries
        .iter()
        .map(|entry| listing("source", entry.source.text().lines().map(|line| (line, false))));
    let columns = comparison.quadruple_columns();
    let quadruples = columns.iter().map(|column| {
        listing("quadruples", column.iter().map(|(line, differs)| (line.text.as_str(), *differs)))
    });
    let input = Some(input).filter(|input| !input.is_empty());
    let body = [
        format!("<header><h1>Programs side by side</h1>{}</header>\n", verdicts.concat()),
        section("Source", comparison, sources),
        section("Canonical quadruples", comparison, quadruples),
        input
            .map(|input| {
                format!(
                    "<section><h2>Input</h2>{}</section>\n",
                    listing("output", input.lines().map(|line| (line, false)))
                )
            })
            .unwrap_or_default(),
        section("Output", comparison, entries.iter().map(|entry| output(entry, differing_line))),
        worlds(comparison),
        figures_table(comparison),
    ];
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width\">\n\
         <title>Programs side by side</title>\n<style>\n{}</style>\n</head>\n<body>\n{}</body>\n</html>\n",
        include_str!("page.css"),
        body.concat()
    )
}

//! Fills in a template. A gap that has a line to itself takes whole lines, and indents them as it is.

use crate::rules::next_gap;

pub(super) fn fill(template: &str, gaps: &[(&str, &str)]) -> String {
    let text_of =
        |name: &str| gaps.iter().find(|(gap, _)| *gap == name).map_or("", |(_, text)| text);
    let mut lines = Vec::new();
    for line in template.split('\n') {
        if let Some((margin, name, "")) = next_gap(line)
            && margin.trim().is_empty()
            && template.contains('\n')
        {
            // Without any text, its line goes too.
            for inner in text_of(name).split('\n').filter(|_| !text_of(name).is_empty()) {
                lines.push(if inner.is_empty() {
                    String::new()
                } else {
                    format!("{margin}{inner}")
                });
            }
            continue;
        }
        let mut filled = String::new();
        let mut rest = line;
        while let Some((before, name, after)) = next_gap(rest) {
            filled += before;
            filled += text_of(name);
            rest = after;
        }
        lines.push(filled + rest);
    }
    lines.join("\n")
}

/// Removes the empty lines that empty gaps leave: those in a row, and those that start or end a block.
pub(super) fn tidy(text: &str) -> String {
    let indentation = |line: &str| line.len() - line.trim_start().len();
    let mut tidy = String::new();
    let mut last_indentation = None;
    let mut has_gap = false;
    for line in text.split('\n').map(str::trim_end) {
        if line.is_empty() {
            has_gap = true;
            continue;
        }
        if has_gap && last_indentation.is_some_and(|last| last >= indentation(line)) {
            tidy.push('\n');
        }
        tidy += line;
        tidy.push('\n');
        last_indentation = Some(indentation(line));
        has_gap = false;
    }
    tidy
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_gap_on_its_own_line_indents_all_of_its_lines() {
        let template = "while ({condition}) {\n  {body}\n}";
        assert_eq!(
            fill(template, &[("condition", "{body}"), ("body", "a\nb")]),
            "while ({body}) {\n  a\n  b\n}"
        );
        assert_eq!(fill(template, &[("condition", "c"), ("body", "")]), "while (c) {\n}");
    }

    #[test]
    fn empty_lines_do_not_pile_up_or_start_a_block() {
        assert_eq!(tidy("\na {\n\n  b\n\n\n  c \n}"), "a {\n  b\n\n  c\n}\n");
    }
}

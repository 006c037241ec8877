//! Draws a difference for a terminal.

use anstyle::Style;
use polyc::diff::{Difference, Hunk, Line};
use polyc::user_text::clipped;
use polyc_messages::message;
use unicode_width::UnicodeWidthStr;

use super::paint::{BAD, FAINT, GOOD, PLACE, STRONG, paint};
use super::table::pad;

/// A unified diff clips its lines to this many characters.
const LONGEST_LINE: usize = 200;
/// A changed quadruple is padded to this width, so that the remarks after them line up.
const QUADRUPLE_WIDTH: usize = 40;
/// A view in two columns clips each side to this many characters.
const WIDEST_COLUMN: usize = 60;

/// The changes with a little context, in the format of `diff -u`. It shows at most `limit` lines
/// of each change, and starts no new hunk after three times as many lines in all.
pub(crate) fn unified(difference: &Difference, names: &[String; 2], limit: usize) -> String {
    let [first_name, second_name] = names;
    let mut output = vec![
        paint(STRONG, format!("--- {first_name}")),
        paint(STRONG, format!("+++ {second_name}")),
    ];
    for hunk in difference.hunks() {
        if output.len() > limit.saturating_mul(3) {
            output.push(paint(FAINT, message!("diff-more-differences")));
            break;
        }
        output.push(paint(PLACE, hunk_header(&hunk)));
        for stretch in hunk.stretches.iter().take(limit) {
            if stretch.is_same {
                for line in stretch.first {
                    output.push(format!(" {}", clipped(&line.text, LONGEST_LINE)));
                }
            } else {
                output.extend(changed_lines(stretch.first, '-', BAD, limit));
                output.extend(changed_lines(stretch.second, '+', GOOD, limit));
            }
        }
    }
    output.join("\n") + "\n"
}

/// `@@ -4,7 +4,8 @@` gives each side's first line and its number of lines.
fn hunk_header(hunk: &Hunk<'_>) -> String {
    let first = format!("{},{}", hunk.first.start + 1, hunk.first.len());
    let second = format!("{},{}", hunk.second.start + 1, hunk.second.len());
    format!("@@ -{first} +{second} @@")
}

fn changed_lines(lines: &[Line], sign: char, style: Style, limit: usize) -> Vec<String> {
    let mut output = Vec::new();
    for line in lines.iter().take(limit) {
        let text = clipped(&line.text, LONGEST_LINE);
        if let Some(source_line) = line.source_line {
            let quadruple = format!("{sign}{}", pad(&text, QUADRUPLE_WIDTH));
            let remark = format!(" ; {}", message!("diff-source-line", line = source_line));
            output.push(paint(style, quadruple) + &paint(FAINT, remark));
        } else {
            output.push(paint(style, format!("{sign}{text}")));
        }
    }
    if lines.len() > limit {
        output.push(paint(FAINT, message!("diff-more-lines", count = lines.len() - limit)));
    }
    output
}

/// Both sides in full, in the format of `diff --side-by-side`.
pub(crate) fn side_by_side(difference: &Difference, names: &[String; 2]) -> String {
    let [first_name, second_name] = names;
    let pairs = difference.pairs();
    let mut width = first_name.width();
    for line in pairs.iter().filter_map(|pair| pair.first) {
        width = width.max(line.text.width());
    }
    // A clipped line has one more character, the ellipsis.
    let width = width.min(WIDEST_COLUMN + 1);

    let cell = |line: Option<&Line>| match line {
        Some(line) => clipped(&line.text, WIDEST_COLUMN),
        None => String::new(),
    };
    let mut output = paint(STRONG, format!("{}   {second_name}", pad(first_name, width))) + "\n";
    for pair in pairs {
        let left = pad(&cell(pair.first), width);
        let right = cell(pair.second);
        output += &if pair.is_same {
            format!("{left}   {right}\n")
        } else if pair.second.is_none() {
            format!("{} <\n", paint(BAD, left))
        } else if pair.first.is_none() {
            format!("{left} > {}\n", paint(GOOD, right))
        } else {
            format!("{} | {}\n", paint(BAD, left), paint(GOOD, right))
        };
    }
    output
}

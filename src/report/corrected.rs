//! Shows a fix as the lines that it changes.
//!
//! ```text
//! = fix: write it like this
//!   5 │   area = w * h;
//! ```

use polyc_messages::message;

use crate::user_text::printable;
use crate::{Edit, Source};

/// Of a long line, so many characters are shown on each side of what changes.
const CONTEXT: usize = 70;

/// The note for a fix, unless there is none. Its edits are in the order of the text.
pub(super) fn note(source: &Source, fix: &[Edit]) -> Option<String> {
    let first_line = source.positions().span(fix.first()?.span).line;
    let mut rows = Vec::new();
    let mut added_lines = 0;
    let mut only_adds_lines = true;
    let is_on_one_line =
        |one: &Edit, next: &Edit| !source.text()[one.span.end()..next.span.start()].contains('\n');
    for edits in fix.chunk_by(is_on_one_line) {
        let (old, new) = before_and_after(source.text(), edits);
        only_adds_lines &=
            old.split('\n').all(|old_line| new.split('\n').any(|line| line == old_line));
        let start = source.positions().span(edits[0].span).line as usize;
        for (index, line) in new.split('\n').enumerate() {
            let is_unchanged = old.split('\n').any(|old_line| old_line == line);
            if !is_unchanged && !line.trim().is_empty() {
                rows.push((start + added_lines + index, printable(&line.replace('\t', "    "))));
            }
        }
        added_lines += new.matches('\n').count().saturating_sub(old.matches('\n').count());
    }
    let Some((last_number, _)) = rows.last() else {
        let starts_with_line_end = source.text()[fix[0].span.range()].starts_with('\n');
        let line = first_line + u32::from(starts_with_line_end);
        return Some(message!("report-fix-remove-line", line = line).to_string());
    };
    let width = last_number.to_string().len();
    let heading = if only_adds_lines { message!("report-fix-add") } else { message!("report-fix") };
    let mut note = heading.to_string();
    for (number, line) in &rows {
        note += &format!("\n{number:>width$} │ {line}");
    }
    Some(note)
}

/// The lines that these edits touch, as they are and as they will be.
fn before_and_after(text: &str, edits: &[Edit]) -> (String, String) {
    let start = edits[0].span.start();
    let end = edits[edits.len() - 1].span.end();
    let line_so_far = text[..start].rsplit('\n').next().unwrap_or_default();
    let rest_of_line = text[end..].split('\n').next().unwrap_or_default();
    let head = match line_so_far.char_indices().nth_back(CONTEXT) {
        Some((cut, _)) => format!("…{}", &line_so_far[cut..]),
        None => line_so_far.to_owned(),
    };
    let tail = match rest_of_line.char_indices().nth(CONTEXT) {
        Some((cut, _)) => format!("{}…", &rest_of_line[..cut]),
        None => rest_of_line.to_owned(),
    };
    let mut changed = String::new();
    let mut copied = start;
    for edit in edits {
        changed += &text[copied..edit.span.start()];
        changed += &edit.text;
        copied = edit.span.end();
    }
    (format!("{head}{}{tail}", &text[start..end]), format!("{head}{changed}{tail}"))
}

//! The few lines that a diagnostic shows, clipped and made safe for a terminal. Codespan would
//! print a huge line whole, and control characters as they are, so it sees only this.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use codespan_reporting::files::{Error, Files, Location, SimpleFile};
use polyc_ir::Span;

use crate::user_text::{printable, visible};
use crate::{ByteSpan, Source};

/// A line up to this many bytes is shown whole.
const LONGEST_LINE: usize = 160;
/// Of a longer one, this many bytes each way from the ends of each label.
const CONTEXT: usize = 36;

pub(super) struct Excerpt {
    file: SimpleFile<String, String>,
    /// The number that each line has in the real file.
    line_numbers: Vec<u32>,
    /// The position in the real file, for the heading.
    position: Span,
    ranges: Vec<Range<usize>>,
}

impl Excerpt {
    /// The lines of `source` in which these spans start.
    pub(super) fn new(source: &Source, spans: &[ByteSpan], position: Span) -> Self {
        let span_lines: Vec<u32> =
            spans.iter().map(|&span| source.positions().span(span).line).collect();
        let line_numbers = lines_to_copy(&span_lines);
        let mut text = String::new();
        let mut ranges = vec![0..0; spans.len()];
        for &line_number in &line_numbers {
            let (line_start, line) = line_of(source, line_number);
            // A span that runs over several lines is cut off at the end of its first.
            let offset_in_line = |offset: usize| (offset - line_start).min(line.len());
            let spans_here: Vec<usize> =
                (0..spans.len()).filter(|&index| span_lines[index] == line_number).collect();

            let mut marks = Vec::new();
            for &index in &spans_here {
                marks.push(offset_in_line(spans[index].start()));
                marks.push(offset_in_line(spans[index].end()));
            }
            let moved = append_line(&mut text, line, &marks);
            let new_offset = |offset| moved.get(&offset_in_line(offset)).copied().unwrap_or(0);
            for &index in &spans_here {
                ranges[index] = new_offset(spans[index].start())..new_offset(spans[index].end());
            }
        }
        let file = SimpleFile::new(printable(source.name()), text);
        Self { file, line_numbers, position, ranges }
    }

    /// Where each of the spans is in the excerpt.
    pub(super) fn ranges(&self) -> &[Range<usize>] {
        &self.ranges
    }
}

/// The lines that have a label, and up to two lines of each gap between them. Codespan shows a gap
/// of one line as it is, and draws a dot for any wider one, so it needs no more than two.
fn lines_to_copy(labelled: &[u32]) -> Vec<u32> {
    let last = labelled.iter().copied().max().unwrap_or(0);
    let mut lines = BTreeSet::new();
    for &line in labelled {
        lines.extend(line..=last.min(line + 2));
    }
    lines.into_iter().collect()
}

/// The offset at which a line starts, and its text without the line end.
fn line_of(source: &Source, line: u32) -> (usize, &str) {
    let first_column = Span { line, column: 1, length: 0 };
    let start = source.positions().bytes(first_column).unwrap_or_default().start();
    (start, source.text()[start..].split('\n').next().unwrap_or_default())
}

/// Appends a line and a line end to `text`. Of a long line it keeps what is near the marks, which
/// are offsets in the line, and puts `…` for the rest. Gives each mark's new offset in `text`.
fn append_line(text: &mut String, line: &str, marks: &[usize]) -> HashMap<usize, usize> {
    let is_kept = |offset: usize| {
        if line.len() <= LONGEST_LINE {
            true
        } else if marks.is_empty() {
            offset < 2 * CONTEXT
        } else {
            marks.iter().any(|mark| mark.abs_diff(offset) < CONTEXT)
        }
    };
    let mut moved = HashMap::new();
    let mut is_in_gap = false;
    for (offset, character) in line.char_indices() {
        if marks.contains(&offset) {
            moved.insert(offset, text.len());
        }
        if is_kept(offset) {
            text.push(visible(character));
            is_in_gap = false;
        } else if !is_in_gap {
            text.push('…');
            is_in_gap = true;
        }
    }
    moved.insert(line.len(), text.len());
    text.push('\n');
    moved
}

impl<'a> Files<'a> for Excerpt {
    type FileId = ();
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(self.file.name())
    }

    fn source(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(self.file.source())
    }

    fn line_index(&'a self, (): (), offset: usize) -> Result<usize, Error> {
        self.file.line_index((), offset)
    }

    fn line_number(&'a self, (): (), index: usize) -> Result<usize, Error> {
        Ok(self.line_numbers.get(index).copied().unwrap_or_default() as usize)
    }

    fn line_range(&'a self, (): (), index: usize) -> Result<Range<usize>, Error> {
        self.file.line_range((), index)
    }

    fn location(&'a self, (): (), _offset: usize) -> Result<Location, Error> {
        Ok(Location {
            line_number: self.position.line as usize,
            column_number: self.position.column as usize,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn at_most_two_lines_of_a_gap_are_copied() {
        assert_eq!(lines_to_copy(&[9, 1, 3, 3]), [1, 2, 3, 4, 5, 9]);
    }

    #[test]
    fn a_span_in_a_long_line_still_covers_its_text() {
        let padding = "ñ".repeat(200);
        let source = Source::new("a", format!("first\n{padding}here{padding}\n"));
        let start = source.text().find("here").unwrap();
        let excerpt = Excerpt::new(&source, &[ByteSpan::new(start, start + 4)], Span::default());
        let text = excerpt.file.source();
        assert_eq!(&text[excerpt.ranges()[0].clone()], "here");
        assert_eq!(*text, format!("…{}here{}…\n", "ñ".repeat(17), "ñ".repeat(18)));
    }
}

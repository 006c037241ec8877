//! The few lines that a diagnostic shows, clipped and made safe for a terminal. Codespan would
//! print a huge line whole, and control characters as they are, so it sees only this.

use std::ops::Range;

use codespan_reporting::files::{Error, Files, Location, SimpleFile};
use polyc_ir::Span;

use super::render::visible;
use crate::{ByteSpan, Source, printable};

/// A line up to this many bytes is shown whole.
const LONGEST_LINE: usize = 160;
/// Of a longer one, this many bytes each way from the ends of each label.
const CONTEXT: usize = 36;

pub(super) struct Excerpt {
    file: SimpleFile<String, String>,
    /// The number that each line has in the real file.
    line_numbers: Vec<usize>,
    position: Span,
    /// Where each label ended up.
    pub(super) ranges: Vec<Range<usize>>,
}

impl Excerpt {
    pub(super) fn new(source: &Source, spans: &[ByteSpan], position: Span) -> Self {
        let line_of = |span: &ByteSpan| source.positions().span(*span).line;
        let mut lines: Vec<u32> = spans.iter().map(line_of).collect();
        lines.sort_unstable();
        lines.dedup();
        // Codespan shows a gap of one line as it is, and marks any wider one with a dot.
        let gaps = lines.windows(2).flat_map(|pair| (pair[0] + 1..pair[1]).take(2));
        let mut lines: Vec<u32> = gaps.chain(lines.iter().copied()).collect();
        lines.sort_unstable();
        let (mut text, mut ranges) = (String::new(), vec![0..0; spans.len()]);
        for &line in &lines {
            let start = source
                .positions()
                .bytes(Span { line, column: 1, length: 0 })
                .unwrap_or_default()
                .start();
            let content = source.text()[start..].split('\n').next().unwrap_or_default();
            // A label that runs over several lines is shown on its first.
            let within = |offset: usize| (offset - start).min(content.len());
            let labels = spans.iter().zip(&mut ranges).filter(|(span, _)| line_of(span) == line);
            let marks = labels.flat_map(|(span, range)| {
                [(within(span.start()), &mut range.start), (within(span.end()), &mut range.end)]
            });
            push_line(&mut text, content, marks.collect());
        }
        let (file, line_numbers) = (
            SimpleFile::new(printable(source.name()), text),
            lines.iter().map(|&line| line as usize).collect(),
        );
        Self { file, line_numbers, position, ranges }
    }
}

/// Appends a line, and tells each mark where its offset in the line has gone.
fn push_line(text: &mut String, line: &str, mut marks: Vec<(usize, &mut usize)>) {
    let offsets: Vec<usize> = marks.iter().map(|mark| mark.0).collect();
    let is_near = |offset: usize| {
        offsets.iter().any(|mark| mark.abs_diff(offset) < CONTEXT)
            || offsets.is_empty() && offset < 2 * CONTEXT
    };
    let mut was_shown = true;
    for (offset, character) in line.char_indices().chain([(line.len(), '\n')]) {
        marks.iter_mut().filter(|mark| mark.0 == offset).for_each(|mark| *mark.1 = text.len());
        let is_shown = line.len() <= LONGEST_LINE || is_near(offset);
        match character {
            '\n' | '\t' if is_shown || character == '\n' => text.push(character),
            _ if is_shown => text.push(visible(character)),
            _ if was_shown => text.push('…'),
            _ => {}
        }
        was_shown = is_shown;
    }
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
        Ok(self.line_numbers.get(index).copied().unwrap_or_default())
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

//! Converts between byte offsets and lines and columns.

use polyc_ir::Span;

use crate::ByteSpan;

/// An index of a text whose lines end in `\n`. A lookup never walks along a line, so one huge
/// line costs no more than many short ones.
#[derive(Clone, Debug)]
pub struct Positions {
    /// The character offset of each line's start.
    line_starts: Vec<u32>,
    /// The byte and character offsets after each character that takes several bytes.
    landmarks: Vec<(u32, u32)>,
    character_count: u32,
}

impl Positions {
    /// Indexes a text.
    pub fn new(text: &str) -> Self {
        let mut index = Self { line_starts: vec![0], landmarks: vec![(0, 0)], character_count: 0 };
        for (offset, character) in text.char_indices() {
            index.character_count += 1;
            if character == '\n' {
                index.line_starts.push(index.character_count);
            } else if !character.is_ascii() {
                index
                    .landmarks
                    .push(((offset + character.len_utf8()) as u32, index.character_count));
            }
        }
        index
    }

    /// The line, column and length of a stretch of bytes.
    pub fn span(&self, bytes: ByteSpan) -> Span {
        let start = self.character_at(bytes.start() as u32);
        let line = self.line_starts.partition_point(|&line_start| line_start <= start);
        Span {
            line: line as u32,
            column: start - self.line_starts[line - 1] + 1,
            length: self.character_at(bytes.end() as u32).saturating_sub(start),
        }
    }

    /// The bytes that a span covers, if the text has such a line.
    pub fn bytes(&self, span: Span) -> Option<ByteSpan> {
        let line_start = self.line_starts.get(span.line.checked_sub(1)? as usize)?;
        let start = line_start.saturating_add(span.column.saturating_sub(1));
        Some(ByteSpan::new(self.byte_at(start), self.byte_at(start.saturating_add(span.length))))
    }

    fn character_at(&self, byte: u32) -> u32 {
        let landmark = self.landmarks[self.landmarks.partition_point(|mark| mark.0 <= byte) - 1];
        landmark.1 + (byte - landmark.0)
    }

    fn byte_at(&self, character: u32) -> usize {
        let character = character.min(self.character_count);
        let landmark =
            self.landmarks[self.landmarks.partition_point(|mark| mark.1 <= character) - 1];
        (landmark.0 + (character - landmark.1)) as usize
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_characters() {
        let text = "año\n“é” = número";
        let positions = Positions::new(text);
        let bytes = ByteSpan::new(text.find("número").unwrap(), text.len());
        let span = Span { line: 2, column: 7, length: 6 };
        assert_eq!(positions.span(bytes), span);
        assert_eq!(positions.bytes(span), Some(bytes));
        assert_eq!(positions.bytes(Span { line: 3, column: 1, length: 0 }), None);
    }
}

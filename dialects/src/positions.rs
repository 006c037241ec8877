//! Converts between byte offsets and lines and columns.
//!
//! A column counts characters, and a character may take several bytes. So the index keeps a
//! *landmark* after each such character, with the offset there in both units. Between landmarks,
//! the two units advance together. In `año = 1` there is a landmark after `ñ`, at byte 3 and
//! character 2, so byte 5 is character 2 + (5 - 3) = 4.

use polyc_ir::Span;

use crate::ByteSpan;

/// An index of a text whose lines end in `\n`. A lookup never walks along a line, so one huge
/// line costs no more than many short ones.
#[derive(Clone, Debug)]
pub struct Positions {
    /// The character offset of each line's start.
    line_starts: Vec<u32>,
    /// The first is the start of the text.
    landmarks: Vec<Landmark>,
    character_count: u32,
}

#[derive(Clone, Copy, Debug)]
struct Landmark {
    byte: u32,
    character: u32,
}

impl Positions {
    /// Indexes a text.
    pub fn new(text: &str) -> Self {
        let mut line_starts = vec![0];
        let mut landmarks = vec![Landmark { byte: 0, character: 0 }];
        let mut character_count = 0;
        for (offset, character) in text.char_indices() {
            character_count += 1;
            if character == '\n' {
                line_starts.push(character_count);
            } else if !character.is_ascii() {
                let byte = (offset + character.len_utf8()) as u32;
                landmarks.push(Landmark { byte, character: character_count });
            }
        }
        Self { line_starts, landmarks, character_count }
    }

    /// The line, column and length of a stretch of bytes.
    pub fn span(&self, bytes: ByteSpan) -> Span {
        let start = self.character_at(bytes.start() as u32);
        let end = self.character_at(bytes.end() as u32);
        // Lines count from 1, so a line's number is the number of lines that have started.
        let line = self.line_starts.partition_point(|&line_start| line_start <= start);
        let column = start - self.line_starts[line - 1] + 1;
        Span { line: line as u32, column, length: end.saturating_sub(start) }
    }

    /// The bytes that a span covers, if the text has such a line.
    pub fn bytes(&self, span: Span) -> Option<ByteSpan> {
        let line_index = span.line.checked_sub(1)?;
        let line_start = self.line_starts.get(line_index as usize)?;
        let start = line_start.saturating_add(span.column.saturating_sub(1));
        let end = start.saturating_add(span.length);
        Some(ByteSpan::new(self.byte_at(start), self.byte_at(end)))
    }

    fn character_at(&self, byte: u32) -> u32 {
        let passed = self.landmarks.partition_point(|landmark| landmark.byte <= byte);
        let nearest = self.landmarks[passed - 1];
        nearest.character + (byte - nearest.byte)
    }

    fn byte_at(&self, character: u32) -> usize {
        let character = character.min(self.character_count);
        let passed = self.landmarks.partition_point(|landmark| landmark.character <= character);
        let nearest = self.landmarks[passed - 1];
        (nearest.byte + (character - nearest.character)) as usize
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

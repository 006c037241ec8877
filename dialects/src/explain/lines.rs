//! Questions about the line that an offset is in.

use crate::ByteSpan;

const TAB_WIDTH: usize = 4;

pub(crate) fn line_start(source: &str, offset: usize) -> usize {
    source[..offset].rfind('\n').map_or(0, |line_break| line_break + 1)
}

/// The offset of the line's `\n`, or the end of the text.
pub(crate) fn line_end(source: &str, offset: usize) -> usize {
    source[offset..].find('\n').map_or(source.len(), |length| offset + length)
}

/// The whole lines that a span touches, without the last line end.
pub(crate) fn lines_of(source: &str, span: ByteSpan) -> ByteSpan {
    ByteSpan::new(line_start(source, span.start()), line_end(source, span.end()))
}

pub(crate) fn starts_its_line(source: &str, offset: usize) -> bool {
    let before = source[..offset].trim_end_matches([' ', '\t']);
    before.is_empty() || before.ends_with('\n')
}

/// The spaces and tabs with which the line starts.
pub(crate) fn margin(source: &str, offset: usize) -> &str {
    let line = &source[line_start(source, offset)..];
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

/// The width of the line's margin, in columns.
pub(crate) fn indentation(source: &str, offset: usize) -> usize {
    let mut width = 0;
    for character in margin(source, offset).chars() {
        width += if character == '\t' { TAB_WIDTH - width % TAB_WIDTH } else { 1 };
    }
    width
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tab_goes_to_the_next_stop() {
        let source = "a\n  \t b c\nd";
        let offset = source.find('c').unwrap();
        assert_eq!(indentation(source, offset), 5);
        assert!(!starts_its_line(source, offset) && starts_its_line(source, offset - 2));
        assert_eq!(&source[lines_of(source, ByteSpan::new(offset, offset)).range()], "  \t b c");
    }
}

//! What a parse passed over between tokens: the comments, and whatever else is not part of the program.

use crate::ByteSpan;

/// One match of `COMMENT`, or one of `WHITESPACE` that is not plain white space, such as a `\` that
/// continues a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Blank {
    pub(crate) span: ByteSpan,
    pub(crate) is_comment: bool,
}

/// The blanks of a text, in order. They come from the parser itself, because only it can tell a
/// comment from a comment mark inside a string.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Blanks(Vec<Blank>);

impl Blanks {
    /// Adds a blank. It takes the place of those within it, as a nested comment does.
    pub(crate) fn push(&mut self, blank: Blank) {
        self.forget_from(blank.span.start());
        self.0.push(blank);
    }

    /// Forgets the blanks that start at this offset or later, when the parser backtracks to it.
    #[inline]
    pub(super) fn forget_from(&mut self, offset: usize) {
        while let [.., last] = self.0[..]
            && last.span.start() >= offset
        {
            self.0.pop();
        }
    }

    /// The blanks that start at this offset or later.
    pub(super) fn since(&self, offset: usize) -> &[Blank] {
        let later = self.0.iter().rev().take_while(|blank| blank.span.start() >= offset).count();
        &self.0[self.0.len() - later..]
    }

    /// Each comment, without the spaces or the line end that close it.
    pub(crate) fn comments(&self, source: &str) -> Vec<ByteSpan> {
        let mut comments = Vec::new();
        for blank in self.0.iter().filter(|blank| blank.is_comment) {
            let start = blank.span.start();
            let length = source[blank.span.range()].trim_end().len();
            comments.push(ByteSpan::new(start, start + length));
        }
        comments
    }

    /// The span without white space and blanks at either end. If nothing is left, this is the empty
    /// span right after the token before it.
    pub(crate) fn trim(&self, span: ByteSpan, source: &str) -> ByteSpan {
        let end = self.end_of_token_before(span.end(), source);
        if end <= span.start() {
            return ByteSpan::new(end, end);
        }
        let mut start = span.start();
        loop {
            start = end - source[start..end].trim_start().len();
            match self.covering(start) {
                Some(blank) if blank.end() < end => start = blank.end(),
                _ => return ByteSpan::new(start, end),
            }
        }
    }

    /// Goes back from an offset over white space and blanks.
    pub(crate) fn end_of_token_before(&self, mut offset: usize, source: &str) -> usize {
        loop {
            offset = source[..offset].trim_end().len();
            match offset.checked_sub(1).and_then(|last_byte| self.covering(last_byte)) {
                Some(blank) => offset = blank.start(),
                None => return offset,
            }
        }
    }

    /// The blank that the byte at this offset is in.
    fn covering(&self, offset: usize) -> Option<ByteSpan> {
        let started = self.0.partition_point(|blank| blank.span.start() <= offset);
        let last = self.0[..started].last()?;
        (offset < last.span.end()).then_some(last.span)
    }
}

#[cfg(test)]
mod tests {
    use crate::ByteSpan;
    use crate::grammar::Grammar;

    const BLANKS: &str = r##"WHITESPACE = _{ " " | "\n" | "\\" }
        COMMENT = _{ "#" ~ (!"\n" ~ ANY)* | "(*" ~ (COMMENT | !"*)" ~ ANY)* ~ "*)" }"##;

    fn comments<'a>(rules: &str, source: &'a str) -> Vec<&'a str> {
        let grammar = Grammar::load(&format!("{rules} {BLANKS}")).unwrap();
        let nodes = grammar.parse(source).unwrap().unwrap();
        nodes.blanks.comments(source).into_iter().map(|span| &source[span.range()]).collect()
    }

    #[test]
    fn a_comment_is_found_once_however_often_it_is_skipped() {
        let rules = r#"program = { SOI ~ ("a" ~ "b" | "a" ~ "c" | &("a" ~ "d") ~ "a" ~ "d")* }"#;
        assert_eq!(comments(rules, "#1\na #2 \nc a (*3*) d #4"), ["#1", "#2", "(*3*)", "#4"]);
    }

    #[test]
    fn a_nested_comment_is_one_comment() {
        assert_eq!(comments(r#"program = { "a" }"#, "a (* x (* y *) *)"), ["(* x (* y *) *)"]);
    }

    #[test]
    fn a_comment_that_a_rule_asks_for_is_found() {
        assert_eq!(comments(r#"program = ${ "a" ~ COMMENT? ~ "\n" }"#, "a# x\n"), ["# x"]);
    }

    #[test]
    fn a_mark_inside_a_token_is_no_comment() {
        // The first choice takes the mark for a comment, and then fails.
        let rules = r#"program = { "<" ~ "!" | raw } raw = @{ "<" ~ ANY* }"#;
        assert!(comments(rules, "<# x>").is_empty());
        let repeated = r#"program = ${ list ~ raw } list = !{ "a"* } raw = @{ ANY* }"#;
        assert!(comments(repeated, "aa# x").is_empty());
        let not_atomic = r#"program = { text } text = { "'" ~ (!"'" ~ ANY)* ~ "'" }"#;
        assert!(comments(not_atomic, "'a (* b *) c'").is_empty());
    }

    #[test]
    fn trimming_leaves_only_tokens_at_the_ends() {
        let source = "# x\n \\ a (* y *) a # z \n \\ ";
        let grammar = Grammar::load(&format!(r#"program = {{ SOI ~ "a"* }} {BLANKS}"#)).unwrap();
        let blanks = grammar.parse(source).unwrap().unwrap().blanks;
        let whole = blanks.trim(ByteSpan::new(0, source.len()), source);
        assert_eq!(&source[whole.range()], "a (* y *) a");
        let nothing = blanks.trim(ByteSpan::new(source.len() - 1, source.len()), source);
        assert_eq!(nothing, ByteSpan::new(whole.end(), whole.end()));
    }
}

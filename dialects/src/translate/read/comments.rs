//! Hands out a program's comments in order, without their marks.

use crate::grammar::{COMMENT, Grammar};
use crate::{Analysis, ByteSpan};

pub(super) struct Comments<'a> {
    source: &'a str,
    grammar: &'a Grammar,
    /// Those that have not been handed out.
    rest: &'a [ByteSpan],
}

impl<'a> Comments<'a> {
    pub(super) fn new(analysis: &'a Analysis, grammar: &'a Grammar) -> Self {
        Self { source: analysis.source(), grammar, rest: analysis.comments() }
    }

    /// The lines of the comments that start before an offset.
    pub(super) fn before(&mut self, offset: usize) -> Vec<String> {
        let mut lines = Vec::new();
        while let [first, rest @ ..] = self.rest
            && first.start() < offset
        {
            lines.extend(self.lines_of(*first));
            self.rest = rest;
        }
        lines
    }

    /// The comment that follows an offset on its line, with no more than a `;` between them.
    pub(super) fn on_line_after(&mut self, offset: usize) -> Option<String> {
        let (next, rest) = self.rest.split_first()?;
        let between = self.source.get(offset..next.start())?;
        if !between.chars().all(|mark| matches!(mark, ' ' | '\t' | ';')) {
            return None;
        }
        self.rest = rest;
        Some(self.lines_of(*next).join(" "))
    }

    /// Whether an empty line stands above what starts here, or above its comments.
    pub(super) fn has_empty_line_above(&self, offset: usize) -> bool {
        let start = self.rest.first().map_or(offset, |comment| comment.start().min(offset));
        let before = &self.source[..start];
        before[before.trim_end().len()..].matches('\n').count() > 1
    }

    fn lines_of(&self, comment: ByteSpan) -> Vec<String> {
        let mut text = &self.source[comment.range()];
        if let Some(opening) =
            self.grammar.openings(COMMENT).into_iter().find(|it| text.starts_with(it))
        {
            text = &text[opening.len()..];
            text = text
                .strip_suffix(self.grammar.comment_closing(opening).unwrap_or_default())
                .unwrap_or(text);
        }
        text.trim().split('\n').map(|line| line.trim().to_owned()).collect()
    }
}

//! Edits that are applied together, and the way back from the new text to the old.
//!
//! ```text
//! old   whlie (x {          `x` is at 7 in both texts, and `{` moves from 9 to 10.
//! new   while (x) {         The `)` was nowhere, so it maps to the empty span at 8.
//! ```

use super::edit::Edit;
use super::span::ByteSpan;

#[derive(Clone, Debug, Default)]
pub(crate) struct Patch {
    /// Each edit, in the order of the text, with the place of its text in the new one.
    edits: Vec<(Edit, ByteSpan)>,
}

impl Patch {
    /// Insertions at one offset keep their order. An edit within an earlier one's span is left out.
    pub(crate) fn new<'e>(edits: impl IntoIterator<Item = &'e Edit>) -> Self {
        let mut sorted: Vec<&Edit> = edits.into_iter().collect();
        sorted.sort_by_key(|edit| (edit.span.start(), edit.span.end()));
        let mut patch = Self::default();
        let mut old_end = 0;
        let mut new_end = 0;
        for edit in sorted {
            if edit.span.start() < old_end {
                continue;
            }
            let new_start = new_end + (edit.span.start() - old_end);
            new_end = new_start + edit.text.len();
            old_end = edit.span.end();
            patch.edits.push((edit.clone(), ByteSpan::new(new_start, new_end)));
        }
        patch
    }

    pub(crate) fn apply(&self, old: &str) -> String {
        let mut new = String::with_capacity(old.len());
        let mut copied = 0;
        for (edit, _) in &self.edits {
            new += &old[copied..edit.span.start()];
            new += &edit.text;
            copied = edit.span.end();
        }
        new + &old[copied..]
    }

    /// Up to here, the two texts are the same.
    pub(crate) fn first_change(&self) -> usize {
        self.edits.first().map_or(0, |(edit, _)| edit.span.start())
    }

    /// Whether an offset of the new text is in what an edit wrote.
    pub(crate) fn wrote(&self, offset: usize) -> bool {
        self.edits.iter().any(|(_, written)| written.range().contains(&offset))
    }

    /// Where something that starts at this offset of the new text started in the old.
    pub(crate) fn old_start(&self, offset: usize) -> usize {
        let begun = self.edits.partition_point(|(_, written)| written.start() <= offset);
        match self.edits[..begun].last() {
            None => offset,
            Some((edit, written)) if offset < written.end() => edit.span.start(),
            Some((edit, written)) => edit.span.end() + (offset - written.end()),
        }
    }

    fn old_end(&self, offset: usize) -> usize {
        let begun = self.edits.partition_point(|(_, written)| written.start() < offset);
        match self.edits[..begun].last() {
            None => offset,
            Some((edit, written)) => edit.span.end() + offset.saturating_sub(written.end()),
        }
    }

    pub(crate) fn old_span(&self, span: ByteSpan) -> ByteSpan {
        let end = self.old_end(span.end());
        ByteSpan::new(self.old_start(span.start()).min(end), end)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spans_find_their_way_back() {
        let old = "whlie (x $$ {";
        let edits = [
            Edit::insert(8, ")"),
            Edit::replace(ByteSpan::new(0, 5), "until"),
            Edit::delete(ByteSpan::new(9, 12)),
        ];
        let patch = Patch::new(&edits);
        let new = patch.apply(old);
        assert_eq!(new, "until (x) {");
        let before = |text: &str| {
            let start = new.find(text).unwrap();
            &old[patch.old_span(ByteSpan::new(start, start + text.len())).range()]
        };
        assert_eq!(before("until"), "whlie");
        assert_eq!(before("(x)"), "(x");
        assert_eq!(before(")"), "");
        assert_eq!(before("{"), "{");
    }

    #[test]
    fn a_deletion_swallows_the_edits_within_it() {
        let edits = [Edit::insert(2, "!"), Edit::delete(ByteSpan::new(1, 3))];
        assert_eq!(Patch::new(&edits).apply("abcd"), "ad");
    }
}

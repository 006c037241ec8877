//! A parse tree reduced to the vocabulary. Each grammar has its own `Rule` type; this is where
//! they become one, so that the tree builder need not be generic.

use pest::iterators::Pairs;
use pest::{RuleType, Token};

use super::blanks::{Blank, Blanks};
use super::vocabulary::Kind;
use crate::ByteSpan;

#[derive(Debug, PartialEq, Eq)]
struct Entry {
    kind: Kind,
    span: ByteSpan,
    /// The index after the last descendant.
    next: u32,
}

/// The nodes of a parse, each before its descendants.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Nodes {
    entries: Vec<Entry>,
    /// What the parse passed over.
    pub(crate) blanks: Blanks,
}

impl Nodes {
    /// `comment` is the grammar's rule for comments. Pest reports it only if it is not silent.
    pub(crate) fn new<R: RuleType>(
        pairs: Pairs<'_, R>,
        comment: Option<R>,
        kind_of: impl Fn(R) -> Option<Kind>,
    ) -> Self {
        let mut nodes = Self::default();
        let mut open = Vec::new();
        let mut comment_starts = Vec::new();
        for token in pairs.tokens() {
            match token {
                Token::Start { rule, pos } if Some(rule) == comment => {
                    comment_starts.push(pos.pos());
                }
                Token::End { rule, pos } if Some(rule) == comment => {
                    if let Some(start) = comment_starts.pop() {
                        let span = ByteSpan::new(start, pos.pos());
                        nodes.blanks.push(Blank { span, is_comment: true });
                    }
                }
                Token::Start { rule, pos } => {
                    if let Some(kind) = kind_of(rule) {
                        open.push(nodes.open(kind, pos.pos()));
                    }
                }
                Token::End { rule, pos } => {
                    if kind_of(rule).is_some()
                        && let Some(index) = open.pop()
                    {
                        nodes.close(index, pos.pos());
                    }
                }
            }
        }
        nodes
    }

    /// Starts a node and gives its index. The nodes added before it is closed are its descendants.
    pub(crate) fn open(&mut self, kind: Kind, start: usize) -> usize {
        self.entries.push(Entry { kind, span: ByteSpan::new(start, start), next: 0 });
        self.entries.len() - 1
    }

    pub(crate) fn close(&mut self, index: usize, end: usize) {
        let next = self.entries.len() as u32;
        let entry = &mut self.entries[index];
        entry.span = ByteSpan::new(entry.span.start(), end);
        entry.next = next;
    }

    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }

    /// Forgets the nodes from this index on.
    pub(crate) fn truncate(&mut self, index: usize) {
        self.entries.truncate(index);
    }

    /// The outermost nodes.
    pub(crate) fn roots(&self) -> Children<'_> {
        Children { entries: &self.entries, index: 0, end: self.entries.len() as u32 }
    }
}

/// One match of a vocabulary rule.
#[derive(Clone, Copy)]
pub(crate) struct Node<'n> {
    pub(crate) kind: Kind,
    /// Pest lets a span run on over blanks and comments when the rule ends in an optional part.
    pub(crate) span: ByteSpan,
    pub(crate) children: Children<'n>,
}

/// The children of a node that have not been taken yet. Markers are passed over, and never taken.
#[derive(Clone, Copy)]
pub(crate) struct Children<'n> {
    entries: &'n [Entry],
    index: u32,
    end: u32,
}

impl<'n> Children<'n> {
    pub(crate) fn peek(mut self) -> Option<Node<'n>> {
        loop {
            let node = self.peek_even_at_marker()?;
            if !node.kind.is_marker() {
                return Some(node);
            }
            self.index = node.children.end;
        }
    }

    /// Where this marker is among them, if it is.
    pub(crate) fn marker(mut self, kind: Kind) -> Option<ByteSpan> {
        loop {
            let node = self.peek_even_at_marker()?;
            if node.kind == kind {
                return Some(node.span);
            }
            self.index = node.children.end;
        }
    }

    #[inline]
    fn peek_even_at_marker(self) -> Option<Node<'n>> {
        let entry = self.entries[..self.end as usize].get(self.index as usize)?;
        let children = Children { entries: self.entries, index: self.index + 1, end: entry.next };
        Some(Node { kind: entry.kind, span: entry.span, children })
    }

    pub(crate) fn count(mut self) -> usize {
        let mut count = 0;
        while self.take_any().is_some() {
            count += 1;
        }
        count
    }

    /// From the start of the first child to the end of the last, if there are any.
    pub(crate) fn span(mut self) -> Option<ByteSpan> {
        let mut span = self.take_any()?.span;
        while let Some(next) = self.take_any() {
            span = span.to(next.span);
        }
        Some(span)
    }

    /// Takes the next child, whatever it is.
    pub(crate) fn take_any(&mut self) -> Option<Node<'n>> {
        self.take_if(|_| true)
    }

    /// Takes the next child if it is of this kind.
    pub(crate) fn take(&mut self, kind: Kind) -> Option<Node<'n>> {
        self.take_if(|found| found == kind)
    }

    pub(crate) fn take_if(&mut self, wanted: impl FnOnce(Kind) -> bool) -> Option<Node<'n>> {
        let node = self.peek()?;
        if !wanted(node.kind) {
            return None;
        }
        self.index = node.children.end;
        Some(node)
    }
}

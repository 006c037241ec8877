//! A parse tree reduced to the vocabulary. Each grammar has its own `Rule` type; this is where
//! they become one, so that the tree builder need not be generic.

use pest::iterators::Pairs;
use pest::{RuleType, Token};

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
pub(crate) struct Nodes(Vec<Entry>);

impl Nodes {
    pub(crate) fn new<R: RuleType>(
        pairs: Pairs<'_, R>,
        kind_of: impl Fn(R) -> Option<Kind>,
    ) -> Self {
        let mut nodes = Self::default();
        let mut open = Vec::new();
        for token in pairs.tokens() {
            match token {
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
        self.0.push(Entry { kind, span: ByteSpan::new(start, start), next: 0 });
        self.0.len() - 1
    }

    pub(crate) fn close(&mut self, index: usize, end: usize) {
        let next = self.0.len() as u32;
        let entry = &mut self.0[index];
        entry.span = ByteSpan::new(entry.span.start(), end);
        entry.next = next;
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    /// Forgets the nodes from this index on.
    pub(crate) fn truncate(&mut self, index: usize) {
        self.0.truncate(index);
    }

    /// The outermost nodes.
    pub(crate) fn roots(&self) -> Children<'_> {
        Children { entries: &self.0, index: 0, end: self.0.len() as u32 }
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

/// The children of a node that have not been taken yet.
#[derive(Clone, Copy)]
pub(crate) struct Children<'n> {
    entries: &'n [Entry],
    index: u32,
    end: u32,
}

impl<'n> Children<'n> {
    pub(crate) fn peek(self) -> Option<Node<'n>> {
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

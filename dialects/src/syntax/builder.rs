//! What every part of the tree builder uses: spans, the nesting limit, and faults of the grammar.
//!
//! The builder walks the nodes of a parse by recursive descent. Each method takes from its node the
//! parts that the vocabulary promises, in order, and refuses a node that has any left over.

use std::borrow::Cow;

use polyc_messages::{Argument, Message, message};
use rustc_hash::FxHashSet;

use super::tree::ExpressionId;
use crate::diagnostic::Diagnostics;
use crate::grammar::{Blanks, Kind, MAX_NESTING, Node};
use crate::language::Language;
use crate::{ByteSpan, Code, Diagnostic};

/// An `Err` ends the build. Lesser faults go to `Builder::diagnostics`, and the build goes on.
pub(super) type Built<T> = Result<T, Diagnostic>;

pub(crate) fn too_deep(span: ByteSpan) -> Diagnostic {
    Diagnostic::error(Code::TooLarge, message!("tree-too-deep", limit = MAX_NESTING))
        .at(span)
        .help(message!("tree-too-deep-help"))
}

pub(super) struct Builder<'a> {
    pub(super) source: &'a str,
    pub(super) language: &'a Language,
    pub(super) diagnostics: &'a mut Diagnostics,
    /// The names of the program's functions, in a language where calls look like elements.
    pub(super) functions: FxHashSet<Cow<'a, str>>,
    pub(super) calls_main_function: bool,
    blanks: &'a Blanks,
    depth: usize,
    expression_count: u32,
}

impl<'a> Builder<'a> {
    pub(super) fn new(
        source: &'a str,
        blanks: &'a Blanks,
        language: &'a Language,
        diagnostics: &'a mut Diagnostics,
    ) -> Self {
        Self {
            source,
            language,
            diagnostics,
            functions: FxHashSet::default(),
            calls_main_function: false,
            blanks,
            depth: 0,
            expression_count: 0,
        }
    }

    pub(super) fn next_id(&mut self) -> ExpressionId {
        let id = ExpressionId(self.expression_count);
        self.expression_count += 1;
        id
    }

    /// Builds something one level deeper.
    pub(super) fn nested<T>(
        &mut self,
        node: Node<'_>,
        build: impl FnOnce(&mut Self) -> Built<T>,
    ) -> Built<T> {
        if self.is_at_deepest_level() {
            return Err(too_deep(self.first_word(node.span)));
        }
        self.depth += 1;
        let built = build(self);
        self.depth -= 1;
        built
    }

    pub(super) fn is_at_deepest_level(&self) -> bool {
        self.depth == MAX_NESTING
    }

    pub(super) fn text_of(&self, span: ByteSpan) -> &'a str {
        &self.source[span.range()]
    }

    /// A span without blanks and comments at its ends. Pest lets a rule's span run on over those
    /// when the rule ends in an optional part.
    pub(super) fn trim(&self, span: ByteSpan) -> ByteSpan {
        self.blanks.trim(span, self.source)
    }

    /// The span of a token. Only its end is trimmed, because a `word` may start with a space.
    pub(super) fn token(&self, node: Node<'_>) -> ByteSpan {
        let end = self.blanks.end_of_token_before(node.span.end(), self.source);
        ByteSpan::new(node.span.start(), end.max(node.span.start()))
    }

    /// The name or keyword that a span starts with, or else its first character.
    pub(super) fn first_word(&self, span: ByteSpan) -> ByteSpan {
        let text = self.text_of(span);
        let ends_word = |character: char| !character.is_alphanumeric() && character != '_';
        let length = match text.find(ends_word) {
            Some(0) => text.ceil_char_boundary(1),
            Some(length) => length,
            None => text.len(),
        };
        ByteSpan::new(span.start(), span.start() + length)
    }

    /// Takes the part that `parent` must have next.
    pub(super) fn part<'n>(&self, parent: &mut Node<'n>, kind: Kind) -> Built<Node<'n>> {
        parent.children.take(kind).ok_or_else(|| self.lacks(*parent, kind))
    }

    /// Takes the name that `parent` must have next.
    pub(super) fn name(&self, parent: &mut Node<'_>) -> Built<ByteSpan> {
        let name = self.part(parent, Kind::Name)?;
        Ok(self.token(name))
    }

    /// Fails if `parent` has a part left, which would otherwise be silently ignored.
    pub(super) fn finish(&self, parent: Node<'_>) -> Built<()> {
        match parent.children.peek() {
            Some(extra) => Err(self.misplaced(extra)),
            None => Ok(()),
        }
    }

    pub(super) fn lacks(&self, parent: Node<'_>, part: Kind) -> Diagnostic {
        let fault = message!(
            "tree-grammar-lacks-part",
            language = self.language.title(),
            rule = Argument::code(parent.kind.name()),
            part = Argument::code(part.name()),
        );
        self.grammar_fault(parent, fault)
    }

    pub(super) fn misplaced(&self, node: Node<'_>) -> Diagnostic {
        let fault = message!(
            "tree-grammar-misplaced-part",
            language = self.language.title(),
            rule = Argument::code(node.kind.name()),
        );
        self.grammar_fault(node, fault)
    }

    /// Only a grammar loaded at run time can be at fault, so this speaks to its author.
    pub(super) fn grammar_fault(&self, node: Node<'_>, fault: Message) -> Diagnostic {
        Diagnostic::error(Code::BadConfig, fault).at(self.token(node))
    }
}

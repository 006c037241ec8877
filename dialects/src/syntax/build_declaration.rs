//! Builds declarations and parameters. Languages write a type before a name, after it, or once for
//! several names. Where there is none at all, the type is `int`.

use polyc_ir::Scalar;
use polyc_messages::{Argument, message};

use super::builder::{Builder, Built};
use super::tree::{Declarator, Size};
use crate::ByteSpan;
use crate::grammar::{Kind, Node};

/// A type, and the word that names it.
#[derive(Clone, Copy)]
pub(super) struct WrittenType {
    pub(super) scalar: Scalar,
    pub(super) span: ByteSpan,
}

impl Builder<'_> {
    /// Takes a type if `parent` has one next.
    pub(super) fn optional_type(&self, parent: &mut Node<'_>) -> Built<Option<WrittenType>> {
        let Some(node) = parent.children.take(Kind::TypeName) else { return Ok(None) };
        let span = self.token(node);
        let name = self.text_of(span);
        let Some(scalar) = self.language.rules.type_named(name) else {
            let fault = message!(
                "tree-grammar-unknown-type",
                language = self.language.title(),
                name = Argument::code(name),
            );
            return Err(self.grammar_fault(node, fault));
        };
        Ok(Some(WrittenType { scalar, span }))
    }

    /// Takes a name, and the type before or after it.
    pub(super) fn typed_name(&self, node: &mut Node<'_>) -> Built<(ByteSpan, Option<WrittenType>)> {
        let mut written = self.optional_type(node)?;
        let name = self.name(node)?;
        if written.is_none() {
            written = self.optional_type(node)?;
        }
        Ok((name, written))
    }

    pub(super) fn parameter(&self, mut node: Node<'_>) -> Built<Declarator> {
        let parameter = self.plain_declarator(&mut node, None)?;
        self.finish(node)?;
        Ok(parameter)
    }

    pub(super) fn declaration(&mut self, node: &mut Node<'_>) -> Built<Vec<Declarator>> {
        let mut shared_type = self.optional_type(node)?;
        let mut parts = Vec::new();
        while let Some(part) = node.children.take(Kind::Declarator) {
            parts.push(part);
        }
        if shared_type.is_none() {
            shared_type = self.optional_type(node)?;
        }
        let mut declarators = Vec::with_capacity(parts.len());
        for part in parts {
            declarators.push(self.declarator(part, shared_type)?);
        }
        Ok(declarators)
    }

    fn declarator(
        &mut self,
        mut node: Node<'_>,
        shared_type: Option<WrittenType>,
    ) -> Built<Declarator> {
        let mut declarator = self.plain_declarator(&mut node, shared_type)?;
        while let Some(size) = node.children.take(Kind::Size) {
            let span = self.token(size);
            declarator.sizes.push(Size { value: self.integer(span), span });
        }
        declarator.value = self.optional_value(&mut node)?.map(Box::new);
        self.finish(node)?;
        Ok(declarator)
    }

    /// Takes a name and its type, and leaves any sizes and value.
    fn plain_declarator(
        &self,
        node: &mut Node<'_>,
        shared_type: Option<WrittenType>,
    ) -> Built<Declarator> {
        let (name, own_type) = self.typed_name(node)?;
        let mut declarator = Declarator::implicit(name);
        declarator.span = self.trim(node.span);
        if let Some(written) = own_type.or(shared_type) {
            declarator.scalar = written.scalar;
            declarator.type_name = Some(written.span);
        }
        Ok(declarator)
    }
}

//! Builds declarations, parameters and types. Languages write a type before a name, after it, or once
//! for several names.

use polyc_messages::{Argument, message};

use super::builder::{Builder, Built};
use super::tree::{Declarator, Dimension, Expression, WrittenType};
use crate::ByteSpan;
use crate::grammar::{Kind, Node};
use crate::rules::Declarations;

impl Builder<'_> {
    /// Takes the name of a type if `parent` has one next.
    pub(super) fn optional_type_name(&self, parent: &mut Node<'_>) -> Built<Option<ByteSpan>> {
        let Some(node) = parent.children.take(Kind::TypeName) else { return Ok(None) };
        let span = self.token(node);
        let name = self.text_of(span);
        // Where programs can name types of their own, an unknown one is the program's fault.
        let is_known = self.language.rules.type_named(name).is_some();
        if is_known || self.language.grammar().has(Kind::TypeDefinition) {
            return Ok(Some(span));
        }
        let fault = message!(
            "tree-grammar-unknown-type",
            language = self.language.title(),
            name = Argument::code(name),
        );
        Err(self.grammar_fault(node, fault))
    }

    /// Takes a type if `parent` has one next. An array of arrays is one array with more dimensions.
    fn optional_type(&mut self, parent: &mut Node<'_>) -> Built<Option<WrittenType>> {
        let Some(mut array) = parent.children.take(Kind::ArrayType) else {
            let name = self.optional_type_name(parent)?;
            return Ok(name.map(|name| WrittenType { name, dimensions: None }));
        };
        let mut dimensions = Vec::new();
        loop {
            let type_first = self.optional_type_name(&mut array)?;
            dimensions.append(&mut self.dimensions(&mut array)?);
            if let Some(name) = type_first.or(self.optional_type_name(&mut array)?) {
                self.finish(array)?;
                return Ok(Some(WrittenType { name, dimensions: Some(dimensions.into()) }));
            }
            let inner = self.part(&mut array, Kind::ArrayType)?;
            self.finish(array)?;
            array = inner;
        }
    }

    fn dimensions(&mut self, parent: &mut Node<'_>) -> Built<Vec<Dimension>> {
        let mut dimensions = Vec::new();
        let is_dimension = |kind| matches!(kind, Kind::Size | Kind::Dimension | Kind::Range);
        while let Some(mut node) = parent.children.take_if(is_dimension) {
            let span = self.token(node);
            dimensions.push(match node.kind {
                Kind::Size => Dimension::Number { value: self.integer(span), span },
                Kind::Range => Dimension::Bounds(Box::new(self.range(node)?)),
                _ => {
                    let values = (self.optional_value(&mut node)?, self.optional_value(&mut node)?);
                    self.finish(node)?;
                    match values {
                        (Some(first), Some(last)) => Dimension::UpTo(Box::new([first, last])),
                        (Some(size), None) => Dimension::Size(Box::new(size)),
                        (None, _) => Dimension::Open(span),
                    }
                }
            });
        }
        Ok(dimensions)
    }

    pub(super) fn range(&mut self, mut node: Node<'_>) -> Built<[Expression; 2]> {
        let ends = [self.value(&mut node)?, self.value(&mut node)?];
        self.finish(node)?;
        Ok(ends)
    }

    /// Takes all the parameters that `function` has next.
    pub(super) fn parameters(&mut self, function: &mut Node<'_>) -> Built<Vec<Declarator>> {
        let mut parameters = Vec::new();
        while let Some(node) = function.children.take(Kind::Parameter) {
            self.parameter_group(node, &mut parameters)?;
        }
        self.share_types(&mut parameters);
        Ok(parameters)
    }

    /// One `parameter` can have several names, as in `var a, b: real`.
    fn parameter_group(&mut self, mut node: Node<'_>, output: &mut Vec<Declarator>) -> Built<()> {
        let is_reference = node.children.marker(Kind::ByReference).is_some();
        let mut written_type = self.optional_type(&mut node)?;
        let first = output.len();
        loop {
            let mut parameter = Declarator::implicit(self.name(&mut node)?);
            parameter.dimensions = self.dimensions(&mut node)?;
            output.push(parameter);
            if node.children.peek().is_none_or(|next| next.kind != Kind::Name) {
                break;
            }
        }
        if written_type.is_none() {
            written_type = self.optional_type(&mut node)?;
        }
        for parameter in &mut output[first..] {
            parameter.written_type = written_type.clone();
            parameter.is_reference = is_reference;
        }
        if let [only] = &mut output[first..] {
            only.dimensions.append(&mut self.dimensions(&mut node)?);
            only.span = self.trim(node.span);
        }
        self.finish(node)
    }

    pub(super) fn declaration(&mut self, node: &mut Node<'_>) -> Built<Vec<Declarator>> {
        let mut shared_type = self.optional_type(node)?;
        let mut declarators = Vec::with_capacity(node.children.count());
        while let Some(part) = node.children.take(Kind::Declarator) {
            declarators.push(self.declarator(part)?);
        }
        if shared_type.is_none() {
            shared_type = self.optional_type(node)?;
        }
        if shared_type.is_none() {
            self.share_types(&mut declarators);
        }
        for declarator in declarators.iter_mut().filter(|it| it.written_type.is_none()) {
            declarator.written_type = shared_type.clone();
        }
        Ok(declarators)
    }

    /// Builds a `declarator`, or a `type_definition`, which has the same parts.
    pub(super) fn declarator(&mut self, mut node: Node<'_>) -> Built<Declarator> {
        let type_first = self.optional_type(&mut node)?;
        let mut declarator = Declarator::implicit(self.name(&mut node)?);
        declarator.span = self.trim(node.span);
        declarator.written_type = match type_first {
            Some(written) => Some(written),
            None => self.optional_type(&mut node)?,
        };
        declarator.dimensions = self.dimensions(&mut node)?;
        declarator.value = self.optional_value(&mut node)?.map(Box::new);
        self.finish(node)?;
        Ok(declarator)
    }

    /// In `a, b: real` and in `real a, b`, the type is for both names, even if the grammar takes it
    /// for a part of one of them. That does not hold where a name without a type gets one by inference.
    fn share_types(&self, names: &mut [Declarator]) {
        if self.language.rules.declarations != Declarations::Typed {
            return;
        }
        let spread =
            |name: &mut Declarator, nearest: &mut Option<WrittenType>, is_after: bool| match &name
                .written_type
            {
                Some(own) => {
                    let stands_after = own.name.start() > name.name.start();
                    *nearest = (stands_after == is_after).then(|| own.clone());
                }
                None if name.value.is_none() => name.written_type = nearest.clone(),
                None => *nearest = None,
            };
        let mut nearest = None;
        for name in names.iter_mut() {
            spread(name, &mut nearest, false);
        }
        nearest = None;
        for name in names.iter_mut().rev() {
            spread(name, &mut nearest, true);
        }
    }
}

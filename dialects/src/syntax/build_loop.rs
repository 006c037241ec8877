//! Builds the loops that are more than a `while`, and `switch`.

use super::builder::{Builder, Built};
use super::tree::{
    Block, Branch, Case, CountedLoop, Expression, GeneralLoop, Place, StatementKind, Switch,
};
use crate::grammar::{Kind, Node};

impl Builder<'_> {
    pub(super) fn counted_loop(&mut self, node: &mut Node<'_>) -> Built<StatementKind> {
        let is_downward = node.children.marker(Kind::Downward).is_some();
        let is_exclusive = node.children.marker(Kind::Exclusive).is_some();
        let closing_name = node.children.marker(Kind::ClosingName);
        let declarator = match node.children.take(Kind::Declarator) {
            Some(part) => Some(self.declarator(part)?),
            None => None,
        };
        let name = match &declarator {
            Some(declarator) => declarator.name,
            None => self.name(node)?,
        };
        self.check_closing_name(closing_name, name);
        let counter = Place::variable(name, self.next_id());
        let start = self.value(node)?;
        // The step may be written on either side of the limit.
        let mut step = self.wrapped_value(node, Kind::Step)?;
        let limit = self.value(node)?;
        if step.is_none() {
            step = self.wrapped_value(node, Kind::Step)?;
        }
        let body = self.body(node)?;
        Ok(StatementKind::Counted(Box::new(CountedLoop {
            counter,
            declarator,
            start,
            limit,
            step,
            is_downward,
            is_exclusive,
            body,
        })))
    }

    pub(super) fn general_loop(&mut self, node: &mut Node<'_>) -> Built<StatementKind> {
        let setup = self.optional_block(node, Kind::LoopSetup)?;
        let condition = self.optional_value(node)?;
        let advance = self.optional_block(node, Kind::LoopAdvance)?;
        let body = self.body(node)?;
        Ok(StatementKind::General(Box::new(GeneralLoop { setup, condition, advance, body })))
    }

    pub(super) fn post_test_loop(&mut self, node: &mut Node<'_>) -> Built<StatementKind> {
        let is_until = node.children.marker(Kind::Until).is_some();
        let body = self.body(node)?;
        let branch = Box::new(Branch { body, condition: self.value(node)? });
        Ok(StatementKind::PostTest { branch, is_until })
    }

    pub(super) fn switch(&mut self, node: &mut Node<'_>) -> Built<StatementKind> {
        let subject = self.value(node)?;
        let mut cases = Vec::new();
        while let Some(case) = node.children.take(Kind::Case) {
            cases.push(self.case(case)?);
        }
        let otherwise = self.optional_block(node, Kind::Block)?;
        Ok(StatementKind::Switch(Box::new(Switch { subject, cases, otherwise })))
    }

    fn case(&mut self, mut node: Node<'_>) -> Built<Case> {
        let mut labels = vec![self.label(&mut node)?];
        while node.children.peek().is_some_and(|next| next.kind != Kind::Block) {
            labels.push(self.label(&mut node)?);
        }
        let body = self.body(&mut node)?;
        self.finish(node)?;
        Ok(Case { labels, body, span: self.trim(node.span) })
    }

    fn label(&mut self, case: &mut Node<'_>) -> Built<(Expression, Option<Expression>)> {
        match case.children.take(Kind::Range) {
            Some(range) => self.range(range).map(|[first, last]| (first, Some(last))),
            None => Ok((self.value(case)?, None)),
        }
    }

    /// Takes the `block` that `parent` must have next.
    pub(super) fn body(&mut self, parent: &mut Node<'_>) -> Built<Block> {
        let node = self.part(parent, Kind::Block)?;
        self.nested_block(node)
    }

    /// Takes a rule of this kind that holds statements, if `parent` has one next.
    pub(super) fn optional_block(
        &mut self,
        parent: &mut Node<'_>,
        kind: Kind,
    ) -> Built<Option<Block>> {
        match parent.children.take(kind) {
            Some(node) => Ok(Some(self.nested_block(node)?)),
            None => Ok(None),
        }
    }

    pub(super) fn nested_block(&mut self, node: Node<'_>) -> Built<Block> {
        self.nested(node, |builder| builder.block(node.children, node.span))
    }
}

//! Builds blocks and statements.

use super::builder::{Builder, Built};
use super::tree::{Block, Branch, LineEnds, Place, Statement, StatementKind, Update};
use crate::ByteSpan;
use crate::grammar::{Children, Kind, Node};
use crate::rules::operator_within;

impl Builder<'_> {
    /// Builds a block from the nodes of its statements.
    pub(super) fn block(&mut self, mut nodes: Children<'_>, span: ByteSpan) -> Built<Block> {
        // A block that is nothing but another one, such as a function's body, is not a second scope.
        if let Some(only) = nodes.peek().filter(|first| first.kind == Kind::Block)
            && nodes.count() == 1
        {
            nodes = only.children;
        }
        let has_scopes = self.language.rules.block_scope;
        let mut statements = Vec::with_capacity(nodes.count());
        // Without block scope, an inner block that no statement owns only groups, so its statements
        // join these. Such blocks do not count as nesting, and so they are kept on a stack of our own.
        let mut open_blocks = vec![nodes];
        while let Some(innermost) = open_blocks.last_mut() {
            match innermost.take_any() {
                Some(node) if node.kind == Kind::Block && !has_scopes => {
                    open_blocks.push(node.children)
                }
                Some(node) => statements.push(self.statement(node)?),
                None => {
                    open_blocks.pop();
                }
            }
        }
        Ok(Block { statements, span: self.trim(span) })
    }

    pub(super) fn statement(&mut self, node: Node<'_>) -> Built<Statement> {
        // An assignment or a call is a level of nesting only when it is an operand.
        let kind = match node.kind {
            Kind::Assignment => StatementKind::Evaluate(self.assignment(node)?),
            Kind::Call => StatementKind::Evaluate(self.call(node)?),
            Kind::Block => StatementKind::Block(self.nested_block(node)?),
            Kind::TypeDefinition => StatementKind::Type(Box::new(self.declarator(node)?)),
            Kind::Function => {
                let function = self.nested(node, |builder| builder.function(node))?;
                StatementKind::Function(Box::new(function))
            }
            kind if kind.is_value() => StatementKind::Evaluate(self.expression(node)?),
            _ => self.keyword_statement(node)?,
        };
        let span = self.trim(node.span);
        Ok(Statement { kind, keyword: self.first_word(span), span })
    }

    /// A statement that is not also an expression.
    fn keyword_statement(&mut self, mut node: Node<'_>) -> Built<StatementKind> {
        let kind = match node.kind {
            Kind::Declaration => StatementKind::Declare(self.declaration(&mut node)?),
            Kind::If => self.if_statement(&mut node)?,
            Kind::While => StatementKind::While(Box::new(self.branch(&mut node)?)),
            Kind::For => self.for_statement(&mut node)?,
            Kind::Break => StatementKind::Break,
            Kind::Continue => StatementKind::Continue,
            Kind::Return => StatementKind::Return(self.optional_value(&mut node)?),
            Kind::Print => self.print_statement(&mut node, LineEnds::Never)?,
            Kind::PrintLine if node.children.marker(Kind::NoLineEnd).is_some() => {
                self.print_statement(&mut node, LineEnds::Never)?
            }
            Kind::PrintLine => self.print_statement(&mut node, LineEnds::AfterLast)?,
            Kind::PrintLines => self.print_statement(&mut node, LineEnds::AfterEach)?,
            Kind::Read => self.read_statement(&mut node)?,
            Kind::Constants => StatementKind::Constants(self.declaration(&mut node)?),
            Kind::CompoundAssignment => self.compound_assignment(&mut node)?,
            Kind::CountedLoop => self.counted_loop(&mut node)?,
            Kind::TimesLoop => StatementKind::Times(Box::new(self.branch(&mut node)?)),
            Kind::GeneralLoop => self.general_loop(&mut node)?,
            Kind::PostTestLoop => self.post_test_loop(&mut node)?,
            Kind::Switch => self.switch(&mut node)?,
            _ => return Err(self.misplaced(node)),
        };
        self.finish(node)?;
        Ok(kind)
    }

    fn if_statement(&mut self, node: &mut Node<'_>) -> Built<StatementKind> {
        let mut branches = Vec::with_capacity(1);
        loop {
            branches.push(self.branch(node)?);
            // An `if_statement` in the place of `else` carries on the chain, so it is not nesting.
            if let Some(inner) = node.children.take(Kind::If) {
                self.finish(*node)?;
                *node = inner;
                continue;
            }
            let has_another_condition =
                node.children.peek().is_some_and(|next| next.kind.is_value());
            if !has_another_condition {
                break;
            }
        }
        let otherwise = self.optional_block(node, Kind::Block)?;
        Ok(StatementKind::If { branches, otherwise })
    }

    fn for_statement(&mut self, node: &mut Node<'_>) -> Built<StatementKind> {
        let counter = Box::new(Place::variable(self.name(node)?, self.next_id()));
        let start = Box::new(self.value(node)?);
        let branch = Box::new(self.branch(node)?);
        Ok(StatementKind::For { counter, start, branch })
    }

    fn branch(&mut self, node: &mut Node<'_>) -> Built<Branch> {
        let condition = self.value(node)?;
        Ok(Branch { condition, body: self.body(node)? })
    }

    fn compound_assignment(&mut self, node: &mut Node<'_>) -> Built<StatementKind> {
        let sign_first = node.children.take(Kind::CompoundOperator);
        let target = self.part(node, Kind::Place)?;
        let place = self.place(target)?;
        let sign = match sign_first {
            Some(sign) => sign,
            None => self.part(node, Kind::CompoundOperator)?,
        };
        let span = self.token(sign);
        let length = operator_within(self.text_of(span)).len();
        let operator = ByteSpan::new(span.start(), span.start() + length);
        self.infix_rule(sign, operator)?;
        let value = self.optional_value(node)?;
        Ok(StatementKind::Update(Box::new(Update { place, operator, value })))
    }

    fn print_statement(
        &mut self,
        node: &mut Node<'_>,
        line_ends: LineEnds,
    ) -> Built<StatementKind> {
        Ok(StatementKind::Print { values: self.formatted_values(node)?, line_ends })
    }

    fn read_statement(&mut self, node: &mut Node<'_>) -> Built<StatementKind> {
        let mut places = Vec::new();
        while let Some(place) = node.children.take(Kind::Place) {
            places.push(self.place(place)?);
        }
        Ok(StatementKind::Read(places))
    }
}

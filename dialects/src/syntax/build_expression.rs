//! Builds expressions. A grammar gives operands and operators as one flat list, and the
//! dialect's precedence table gives them their structure.

use super::build::{Builder, Built};
use super::*;
use crate::grammar::{Kind, Node};
use crate::rules::Meaning;
use crate::{Code, Diagnostic, quote};

impl<'a> Builder<'a, '_> {
    /// Takes the value that `parent` must have next.
    pub(super) fn value(&mut self, parent: &mut Node<'_>) -> Built<Expression<'a>> {
        self.optional_value(parent)?.ok_or_else(|| self.lacks(*parent, Kind::Expression))
    }

    pub(super) fn optional_value(
        &mut self,
        parent: &mut Node<'_>,
    ) -> Built<Option<Expression<'a>>> {
        parent.children.take_if(Kind::is_value).map(|node| self.expression(node)).transpose()
    }

    pub(super) fn values(&mut self, parent: &mut Node<'_>) -> Built<Vec<Expression<'a>>> {
        let mut values = Vec::with_capacity(parent.children.count());
        while let Some(value) = self.optional_value(parent)? {
            values.push(value);
        }
        Ok(values)
    }

    pub(super) fn expression(&mut self, mut node: Node<'_>) -> Built<Expression<'a>> {
        let span = node.span;
        let kind = match node.kind {
            Kind::Expression => return self.operators(node),
            Kind::Assignment => return self.nested(node, |builder| builder.assignment(node)),
            Kind::Call => return self.nested(node, |builder| builder.call(node)),
            Kind::Place => {
                let place = self.place(node)?;
                return Ok(Expression { span: place.span, kind: ExpressionKind::Place(place) });
            }
            Kind::Group => ExpressionKind::Group(self.inner_value(&mut node)?),
            Kind::PrintExpression => ExpressionKind::Print(self.inner_value(&mut node)?),
            Kind::DeclareExpression => {
                ExpressionKind::Define { name: self.name(&mut node)?, value: None }
            }
            _ => {
                let word = self.word(node);
                let kind =
                    self.literal(node).map_or(ExpressionKind::Invalid, ExpressionKind::Literal);
                return Ok(Expression { kind, span: word.span });
            }
        };
        self.finish(node).map(|()| Expression { kind, span })
    }

    fn inner_value(&mut self, node: &mut Node<'_>) -> Built<Box<Expression<'a>>> {
        self.nested(*node, |builder| builder.value(node)).map(Box::new)
    }

    pub(super) fn assignment(&mut self, mut node: Node<'_>) -> Built<Expression<'a>> {
        let place = self.part(&mut node, Kind::Place)?;
        let place = Box::new(self.place(place)?);
        let value = Box::new(self.value(&mut node)?);
        self.finish(node)?;
        Ok(Expression {
            span: place.span.to(value.span),
            kind: ExpressionKind::Assign { place, value },
        })
    }

    pub(super) fn call(&mut self, mut node: Node<'_>) -> Built<Expression<'a>> {
        let name = match node.children.take(Kind::Action) {
            Some(action) => self.word(action),
            None => self.name(&mut node)?,
        };
        let arguments = self.values(&mut node)?;
        self.finish(node)?;
        Ok(Expression { kind: ExpressionKind::Call { name, arguments }, span: node.span })
    }

    pub(super) fn place(&mut self, mut node: Node<'_>) -> Built<Place<'a>> {
        let mut place = Place::from(self.name(&mut node)?);
        while let Some(mut index) = node.children.take(Kind::Index) {
            let values = self.nested(index, |builder| builder.values(&mut index))?;
            if place.indices.is_empty() {
                place.indices = values
            } else {
                place.indices.extend(values)
            }
            place.span = place.span.to(index.span);
            self.finish(index)?;
        }
        self.finish(node).map(|()| place)
    }

    fn operators(&mut self, mut node: Node<'_>) -> Built<Expression<'a>> {
        let operand = self.chain(&mut node, 0)?;
        let postfix = std::iter::from_fn(|| node.children.take(Kind::PostfixOperator));
        let operators: Vec<Word<'a>> = postfix.map(|operator| self.word(operator)).collect();
        self.finish(node)?;
        let Some(last) = operators.last() else { return Ok(operand) };
        let span = operand.span.to(last.span);
        Ok(Expression {
            kind: ExpressionKind::Postfix { operand: Box::new(operand), operators },
            span,
        })
    }

    /// Precedence climbing: takes operands for as long as the operators between them bind at least
    /// as tightly as `loosest`.
    fn chain(&mut self, node: &mut Node<'_>, loosest: usize) -> Built<Expression<'a>> {
        let first = self.operand(node)?;
        let mut rest = Vec::new();
        let mut earlier_comparison = None;
        while let Some(next) = node.children.peek().filter(|next| next.kind == Kind::InfixOperator)
        {
            let operator = self.word(next);
            let unknown = || format!("has an operator {} that `infix` lacks", quote(operator.text));
            let rule = self
                .language
                .rules
                .infix(operator.text)
                .ok_or_else(|| self.grammar_fault(next, unknown()))?;
            if rule.tightness < loosest {
                break;
            }
            let comparison = (rule.is_comparison() && !self.language.rules.chained_comparisons)
                .then_some(operator);
            if let (Some(earlier), Some(_)) = (earlier_comparison, comparison) {
                return Err(self.chained_comparison(earlier, operator));
            }
            earlier_comparison = comparison;
            node.children.take_any();
            // Most chains have one operator, and a first push would make room for four.
            rest.reserve_exact(usize::from(rest.is_empty()));
            rest.push((operator, self.chain(node, rule.tightness + 1)?));
        }
        let Some((_, last)) = rest.last() else { return Ok(first) };
        Ok(Expression {
            span: first.span.to(last.span),
            kind: ExpressionKind::Infix { first: Box::new(first), rest },
        })
    }

    fn operand(&mut self, node: &mut Node<'_>) -> Built<Expression<'a>> {
        let Some(prefix) = node.children.take(Kind::PrefixOperator) else {
            return match node.children.take(Kind::Expression) {
                // Without a closing bracket after it, the inner expression is the rest of a chain.
                Some(inner)
                    if self.is_at_deepest_level() && inner.span.end() == node.span.end() =>
                {
                    Err(self.chain_too_long(inner))
                }
                Some(inner) => self.nested(inner, |builder| builder.operators(inner)),
                None => self.value(node),
            };
        };
        let operand = Box::new(self.nested(prefix, |builder| builder.operand(node))?);
        let span = prefix.span.to(operand.span);
        Ok(Expression {
            kind: ExpressionKind::Prefix { operator: self.word(prefix), operand },
            span,
        })
    }

    fn chain_too_long(&self, rest: Node<'_>) -> Diagnostic {
        let message = format!(
            "this chain of operators is too long for the grammar of {}",
            self.language.title()
        );
        Diagnostic::error(Code::TooLarge, message).at(self.word(rest).span).help(
            "its `expression` calls itself for each operator; \
             `operand ~ (infix_operator ~ operand)*` can have any length",
        )
    }

    fn chained_comparison(&self, earlier: Word<'_>, later: Word<'_>) -> Diagnostic {
        let help = self.language.operator_for(Meaning::And).map(|and| {
            format!(
                "compare twice and join the two: `a {} b {and} b {} c`",
                earlier.text, later.text
            )
        });
        Diagnostic::error(
            Code::Syntax,
            format!("{} cannot chain comparisons", self.language.title()),
        )
        .label(later.span, "a second comparison")
        .label(earlier.span, "the first")
        .maybe_help(help)
    }
}

//! Builds expressions.
//!
//! A grammar gives operands and operators as one flat list, and *precedence climbing* gives them
//! their structure from the dialect's table. The idea: after an operator, its right operand is
//! everything that follows for as long as the operators bind more tightly than that one.
//!
//! ```text
//! a - b * c + d      take `a`, then `-`. Its operand may only have operators tighter than `-`:
//!     b * c              take `b`, then `*` and `c`, and stop at `+`
//!           + d      back in the outer chain, take `+` and `d`
//! ```
//!
//! The result is the chain `a`, `- (b * c)`, `+ d`, which is applied from left to right. An operator
//! that groups to the right also lets its own level into its operand: `a ^ b ^ c` is `a`, `^ (b ^ c)`.

use polyc_messages::{Argument, message};

use super::builder::{Builder, Built};
use super::tree::{Expression, ExpressionKind, Formatted, InfixOperation, Place, PostfixOperation};
use crate::grammar::{Kind, Node};
use crate::rules::{Meaning, OperatorRule, TIGHTEST};
use crate::{ByteSpan, Code, Diagnostic};

impl<'a> Builder<'a> {
    fn new_expression(&mut self, kind: ExpressionKind, span: ByteSpan) -> Expression {
        Expression { kind, span, id: self.next_id() }
    }

    /// Takes the value that `parent` must have next.
    pub(super) fn value(&mut self, parent: &mut Node<'_>) -> Built<Expression> {
        match parent.children.take_if(Kind::is_value) {
            Some(node) => self.expression(node),
            None => Err(self.lacks(*parent, Kind::Expression)),
        }
    }

    /// Takes a value if `parent` has one next.
    pub(super) fn optional_value(&mut self, parent: &mut Node<'_>) -> Built<Option<Expression>> {
        match parent.children.take_if(Kind::is_value) {
            Some(node) => Ok(Some(self.expression(node)?)),
            None => Ok(None),
        }
    }

    /// Takes all the values that `parent` has next.
    pub(super) fn values(&mut self, parent: &mut Node<'_>) -> Built<Vec<Expression>> {
        let mut values = Vec::with_capacity(parent.children.count());
        while let Some(value) = self.optional_value(parent)? {
            values.push(value);
        }
        Ok(values)
    }

    /// Takes a rule of this kind that holds one value, if `parent` has one next.
    pub(super) fn wrapped_value(
        &mut self,
        parent: &mut Node<'_>,
        kind: Kind,
    ) -> Built<Option<Expression>> {
        let Some(mut node) = parent.children.take(kind) else { return Ok(None) };
        let value = self.value(&mut node)?;
        self.finish(node)?;
        Ok(Some(value))
    }

    /// Takes all the values that `parent` has next, each with any `width` and `decimals` after it.
    pub(super) fn formatted_values(&mut self, parent: &mut Node<'_>) -> Built<Vec<Expression>> {
        let mut values = Vec::with_capacity(parent.children.count());
        while let Some(value) = self.optional_value(parent)? {
            let width = self.wrapped_value(parent, Kind::Width)?;
            let decimals = self.wrapped_value(parent, Kind::Decimals)?;
            let Some(last) = decimals.as_ref().or(width.as_ref()) else {
                values.push(value);
                continue;
            };
            let span = value.span.to(last.span);
            let kind = ExpressionKind::Formatted(Box::new(Formatted { value, width, decimals }));
            values.push(self.new_expression(kind, span));
        }
        Ok(values)
    }

    /// Builds a node of any kind that has a value.
    pub(super) fn expression(&mut self, mut node: Node<'_>) -> Built<Expression> {
        let kind = match node.kind {
            Kind::Expression => return self.operators(node),
            Kind::Assignment => return self.nested(node, |builder| builder.assignment(node)),
            Kind::Call => {
                let call = self.nested(node, |builder| builder.call(node))?;
                return Ok(self.element_if_no_function(call));
            }
            Kind::Place => {
                let place = self.place(node)?;
                let span = place.span;
                let id = place.id;
                return Ok(Expression { kind: ExpressionKind::Place(place), span, id });
            }
            Kind::Group => ExpressionKind::Group(self.inner_value(&mut node)?),
            Kind::PrintExpression => ExpressionKind::Print(self.inner_value(&mut node)?),
            Kind::DeclareExpression => ExpressionKind::Declare(self.name(&mut node)?),
            _ => {
                let span = self.token(node);
                let kind = self.literal(node, span)?;
                return Ok(self.new_expression(kind, span));
            }
        };
        self.finish(node)?;
        Ok(self.new_expression(kind, self.trim(node.span)))
    }

    fn inner_value(&mut self, node: &mut Node<'_>) -> Built<Box<Expression>> {
        let value = self.nested(*node, |builder| builder.value(node))?;
        Ok(Box::new(value))
    }

    pub(super) fn assignment(&mut self, mut node: Node<'_>) -> Built<Expression> {
        let target = self.part(&mut node, Kind::Place)?;
        let place = Box::new(self.place(target)?);
        let value = Box::new(self.value(&mut node)?);
        self.finish(node)?;
        let span = place.span.to(value.span);
        Ok(self.new_expression(ExpressionKind::Assign { place, value }, span))
    }

    pub(super) fn call(&mut self, mut node: Node<'_>) -> Built<Expression> {
        let name = match node.children.take(Kind::Action) {
            Some(action) => self.token(action),
            None => self.name(&mut node)?,
        };
        let arguments = self.formatted_values(&mut node)?;
        self.finish(node)?;
        self.calls_main_function |= self.language.rules.is_main_function(self.text_of(name));
        Ok(self.new_expression(ExpressionKind::Call { name, arguments }, self.trim(node.span)))
    }

    /// In some languages, `v(i)` is an element unless there is a function called `v`.
    fn element_if_no_function(&self, call: Expression) -> Expression {
        let rules = &self.language.rules;
        let Expression { span, id, .. } = call;
        match call.kind {
            ExpressionKind::Call { name, arguments: indices }
                if rules.calls_can_index
                    && !indices.is_empty()
                    && !self.functions.contains(&rules.key(self.text_of(name)))
                    && rules.function_named(self.text_of(name)).is_none() =>
            {
                let kind = ExpressionKind::Place(Place { name, indices, span, id });
                Expression { kind, span, id }
            }
            kind => Expression { kind, span, id },
        }
    }

    pub(super) fn place(&mut self, mut node: Node<'_>) -> Built<Place> {
        let mut place = Place::variable(self.name(&mut node)?, self.next_id());
        // One language writes `m[i][j]` and another `m[i, j]`.
        while let Some(mut index) = node.children.take(Kind::Index) {
            let values = self.nested(index, |builder| builder.values(&mut index))?;
            if place.indices.is_empty() {
                place.indices = values;
            } else {
                place.indices.extend(values);
            }
            place.span = place.name.to(self.trim(index.span));
            self.finish(index)?;
        }
        self.finish(node)?;
        Ok(place)
    }

    /// Builds an `expression` node: a chain of infix operators, and then any postfix ones.
    fn operators(&mut self, mut node: Node<'_>) -> Built<Expression> {
        let operand = self.chain(&mut node, 0)?;
        let mut operations = Vec::new();
        while let Some(operator) = node.children.take(Kind::PostfixOperator) {
            operations
                .push(PostfixOperation { operator: self.token(operator), id: self.next_id() });
        }
        self.finish(node)?;
        let Some(last) = operations.last() else { return Ok(operand) };
        let span = operand.span.to(last.operator);
        let id = last.id;
        let kind = ExpressionKind::Postfix { operand: Box::new(operand), operations };
        Ok(Expression { kind, span, id })
    }

    /// Takes operands for as long as the operators between them bind at least as tightly as `loosest`.
    fn chain(&mut self, node: &mut Node<'_>, loosest: usize) -> Built<Expression> {
        let first = self.operand(node, loosest)?;
        let mut rest = Vec::new();
        let mut earlier_comparison = None;
        while let Some(next) = node.children.peek()
            && next.kind == Kind::InfixOperator
        {
            let operator = self.token(next);
            let rule = self.infix_rule(next, operator)?;
            if rule.tightness < loosest {
                break;
            }
            if self.language.rules.chained_comparisons || !rule.is_comparison() {
                earlier_comparison = None;
            } else if let Some(earlier) = earlier_comparison {
                return Err(self.chained_comparison(earlier, operator));
            } else {
                earlier_comparison = Some(operator);
            }
            node.children.take_any();
            let operand = if rule.groups_right {
                self.nested(next, |builder| builder.chain(node, rule.tightness))?
            } else {
                self.chain(node, rule.tightness + 1)?
            };
            if rest.is_empty() {
                // Most chains have one operator, and a first push would make room for four.
                rest.reserve_exact(1);
            }
            rest.push(InfixOperation { operator, operand, id: self.next_id() });
        }
        let Some(last) = rest.last() else { return Ok(first) };
        let span = first.span.to(last.operand.span);
        let id = last.id;
        Ok(Expression { kind: ExpressionKind::Infix { first: Box::new(first), rest }, span, id })
    }

    pub(super) fn infix_rule(&self, node: Node<'_>, operator: ByteSpan) -> Built<&'a OperatorRule> {
        let spelling = self.text_of(operator);
        self.language.rules.infix(spelling).ok_or_else(|| {
            let fault = message!(
                "tree-grammar-unknown-operator",
                language = self.language.title(),
                operator = Argument::code(spelling),
            );
            self.grammar_fault(node, fault)
        })
    }

    /// Takes one operand of a chain, with its prefix operators. One that has a precedence takes a
    /// chain of the operators that are tighter than both itself and its surroundings.
    fn operand(&mut self, node: &mut Node<'_>, loosest: usize) -> Built<Expression> {
        if let Some(prefix) = node.children.take(Kind::PrefixOperator) {
            let operator = self.token(prefix);
            let rule = OperatorRule::find(&self.language.rules.prefix, self.text_of(operator));
            let tighter =
                rule.map_or(TIGHTEST, |rule| rule.tightness).saturating_add(1).max(loosest);
            let operand = Box::new(self.nested(prefix, |builder| builder.chain(node, tighter))?);
            let span = operator.to(operand.span);
            return Ok(self.new_expression(ExpressionKind::Prefix { operator, operand }, span));
        }
        let Some(inner) = node.children.take(Kind::Expression) else { return self.value(node) };
        // Without a closing bracket after it, the inner expression is the rest of a chain.
        let is_rest_of_chain = inner.span.end() == node.span.end();
        if is_rest_of_chain && self.is_at_deepest_level() {
            return Err(self.chain_too_long(inner));
        }
        self.nested(inner, |builder| builder.operators(inner))
    }

    fn chain_too_long(&self, rest: Node<'_>) -> Diagnostic {
        let message = message!("tree-chain-too-long", language = self.language.title());
        Diagnostic::error(Code::TooLarge, message)
            .at(self.token(rest))
            .help(message!("tree-chain-too-long-help"))
    }

    fn chained_comparison(&self, earlier: ByteSpan, later: ByteSpan) -> Diagnostic {
        let message = message!("tree-chained-comparison", language = self.language.title());
        let error = Diagnostic::error(Code::Syntax, message)
            .label(later, message!("tree-chained-comparison-second"))
            .label(earlier, message!("tree-chained-comparison-first"));
        let Some(and) = self.language.operator_for(Meaning::And) else { return error };
        let example = format!("a {} b {and} b {} c", self.text_of(earlier), self.text_of(later));
        error.help(message!("tree-chained-comparison-help", example = Argument::code(example)))
    }
}

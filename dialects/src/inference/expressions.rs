//! What each kind of expression says about types. An operator or a built-in function says whatever
//! holds for all of its rules in the language's table.

use polyc_ir::Scalar;

use super::scopes::{Inference, Postponed};
use super::terms::{Term, sort_of};
use crate::ByteSpan;
use crate::rules::{Declarations, Does, OperatorRule, Overload, TypeSet};
use crate::syntax::{Expression, ExpressionKind, Literal, Place, Update};

/// One way to use an operator or a built-in function.
struct Usage {
    operands: Vec<Scalar>,
    result: Scalar,
}

impl<'a> Inference<'a> {
    pub(super) fn value(&mut self, expression: &'a Expression) -> Term {
        let span = expression.span;
        match &expression.kind {
            ExpressionKind::Literal(literal) => self.terms.known(type_of(literal), span),
            ExpressionKind::Place(place) => self.place(place),
            ExpressionKind::Call { name, arguments } => self.call(*name, arguments),
            ExpressionKind::Group(inner) | ExpressionKind::Print(inner) => self.value(inner),
            ExpressionKind::Prefix { operator, operand } => {
                let operand = self.value(operand);
                self.unary(&self.rules.prefix, *operator, operand)
            }
            ExpressionKind::Postfix { operand, operations } => {
                let mut so_far = self.value(operand);
                for operation in operations {
                    so_far = self.unary(&self.rules.postfix, operation.operator, so_far);
                }
                so_far
            }
            ExpressionKind::Infix { first, rest } => {
                let mut so_far = self.value(first);
                for operation in rest {
                    let right = self.value(&operation.operand);
                    so_far = self.infix(operation.operator, [so_far, right]);
                }
                so_far
            }
            ExpressionKind::Assign { place, value } => {
                let target = self.place(place);
                self.store(target, value);
                target
            }
            ExpressionKind::Formatted(formatted) => {
                for count in formatted.width.iter().chain(&formatted.decimals) {
                    self.number(count);
                }
                self.value(&formatted.value)
            }
            ExpressionKind::Declare(_) | ExpressionKind::Invalid | ExpressionKind::Internal(_) => {
                self.terms.known(Scalar::Int, span)
            }
        }
    }

    pub(super) fn store(&mut self, target: Term, value: &'a Expression) {
        let value = self.value(value);
        self.terms.assign(target, value);
    }

    pub(super) fn number(&mut self, expression: &'a Expression) {
        let term = self.value(expression);
        self.terms.require(term, TypeSet::NUMBER, expression.span);
    }

    pub(super) fn returned(&mut self, value: &'a Expression) {
        let result = self.innermost().result.unwrap_or_else(|| self.terms.unknown());
        self.store(result, value);
    }

    pub(super) fn update(&mut self, update: &'a Update) {
        let target = self.place(&update.place);
        let operand = match &update.value {
            Some(value) => self.value(value),
            None => self.terms.known(Scalar::Int, update.operator),
        };
        let changed = self.infix(update.operator, [target, operand]);
        self.terms.assign(target, changed);
    }

    pub(super) fn place(&mut self, place: &'a Place) -> Term {
        for index in &place.indices {
            self.number(index);
        }
        let name = place.name;
        let text = self.text_of(name);
        let is_callable =
            || self.function_named(name).is_some() || self.rules.function_named(text).is_some();
        let variable = match (self.variable_named(name), self.rules.constant_named(text)) {
            (Some(variable), _) => variable,
            _ if self.rules.bare_calls && place.indices.is_empty() && is_callable() => {
                return self.call(name, &[]);
            }
            (None, Some((_, constant))) => return self.terms.known(constant.scalar(), name),
            _ if self.rules.declarations == Declarations::Optional => {
                self.create_implicit(name, false)
            }
            _ => return self.terms.unknown(),
        };
        let whole = self.variables[variable].term;
        if place.indices.is_empty() {
            return whole;
        }
        // Where a text can be indexed too, an index does not show that this is an array.
        if !self.rules.text_indexing {
            self.terms.note_rank(whole, place.indices.len());
        }
        // An element has the type of its array, but not the shape.
        let element = self.terms.unknown();
        self.terms.assign(whole, element);
        self.terms.flow(element, whole);
        element
    }

    fn call(&mut self, name: ByteSpan, written: &'a [Expression]) -> Term {
        let text = self.text_of(name);
        let own = self.function_named(name).cloned();
        let built_in = self.rules.function_named(text).filter(|_| own.is_none());
        if let (Some((_, function)), [value]) = (built_in, written)
            && matches!(function.does, Does::Return)
        {
            self.returned(value);
            return self.terms.unknown();
        }
        let arguments: Vec<Term> = written.iter().map(|argument| self.value(argument)).collect();
        if let Some((_, function)) = built_in {
            return self.built_in(function.does, &arguments, name);
        }
        let Some(signature) = own else {
            return match self.rules.constant_named(text) {
                Some((_, constant)) => self.terms.known(constant.scalar(), name),
                None => self.terms.unknown(),
            };
        };
        for (&(parameter, is_reference), argument) in signature.parameters.iter().zip(arguments) {
            self.terms.assign(parameter, argument);
            self.terms.share_shape(argument, parameter);
            if is_reference || self.terms.rank_of(argument) > 0 {
                self.terms.flow(argument, parameter);
            }
        }
        let result = self.terms.unknown();
        if let Some(returned) = signature.result {
            self.terms.assign(result, returned);
        }
        result
    }

    fn built_in(&mut self, does: Does, arguments: &[Term], name: ByteSpan) -> Term {
        match does {
            Does::Compute(overloads) => {
                let fitting = overloads.iter().filter(|it| it.parameters.len() == arguments.len());
                let usage_of =
                    |it: &Overload| Usage { operands: it.parameters.to_vec(), result: it.result };
                self.apply(&fitting.map(usage_of).collect::<Vec<_>>(), arguments, name)
            }
            Does::Join => {
                let usage = Usage {
                    operands: vec![Scalar::String; arguments.len()],
                    result: Scalar::String,
                };
                self.apply(&[usage], arguments, name)
            }
            Does::Length | Does::FirstIndex | Does::LastIndex => {
                self.postponed.extend(arguments.iter().map(|&it| Postponed::TextOrArray(it, name)));
                self.terms.known(Scalar::Int, name)
            }
            Does::Increment | Does::Decrement => {
                for &argument in arguments {
                    self.terms.require(argument, TypeSet::NUMBER, name);
                }
                self.terms.unknown()
            }
            _ => self.terms.unknown(),
        }
    }

    fn unary(&mut self, rules: &[OperatorRule], operator: ByteSpan, operand: Term) -> Term {
        let mut usages = Vec::new();
        if let Some(rule) = OperatorRule::find(rules, self.text_of(operator)) {
            for scalar in self.named.iter() {
                let result =
                    rule.meaning(&[scalar]).and_then(|meaning| meaning.unary_result(scalar));
                usages.extend(result.map(|result| Usage { operands: vec![scalar], result }));
            }
        }
        self.apply(&usages, &[operand], operator)
    }

    fn infix(&mut self, operator: ByteSpan, operands: [Term; 2]) -> Term {
        let Some(rule) = self.rules.infix(self.text_of(operator)) else {
            return self.terms.unknown();
        };
        let mut usages = Vec::new();
        for left in self.named.iter() {
            for right in self.named.iter() {
                let result =
                    rule.meaning(&[left, right]).and_then(|it| it.binary_result(left, right));
                usages.extend(result.map(|result| Usage { operands: vec![left, right], result }));
            }
        }
        let result = self.apply(&usages, &operands, operator);
        if usages.iter().all(|usage| sort_of(usage.operands[0]) == sort_of(usage.operands[1])) {
            self.terms.unify(operands[0], operands[1]);
        } else {
            self.postponed.push(Postponed::Operator { rule, operands, result, span: operator });
        }
        result
    }

    /// Says of the operands what all the usages agree on, and gives the result.
    fn apply(&mut self, usages: &[Usage], operands: &[Term], span: ByteSpan) -> Term {
        let result = self.terms.unknown();
        let result_of = |usage: &Usage| self.rules.visible_type(usage.result);
        let results: Vec<Scalar> = usages.iter().map(result_of).collect();
        self.terms.require(result, TypeSet::of(&results), span);
        for (position, &operand) in operands.iter().enumerate() {
            let types: Vec<Scalar> = usages.iter().map(|usage| usage.operands[position]).collect();
            self.terms.require(operand, TypeSet::of(&types), span);
            let mut pairs = types.iter().zip(&results);
            if pairs.clone().all(|(&given, &made)| sort_of(given) == sort_of(made))
                && !usages.is_empty()
            {
                self.terms.unify(result, operand);
            }
            if pairs.any(|pair| pair == (&Scalar::Float, &Scalar::Float)) {
                self.terms.flow(result, operand);
            }
        }
        if results.contains(&Scalar::Float) && !results.contains(&Scalar::Int) {
            self.terms.make_float(result);
        }
        result
    }

    pub(super) fn apply_postponed(&mut self) {
        for postponed in std::mem::take(&mut self.postponed) {
            match postponed {
                Postponed::TextOrArray(term, span) if self.terms.rank_of(term) == 0 => {
                    self.terms.require(term, TypeSet::TEXT, span);
                }
                Postponed::TextOrArray(..) => {}
                Postponed::Operator { rule, operands, result, span } => {
                    let [left, right] = operands.map(|term| self.terms.solve(term).0);
                    let made =
                        rule.meaning(&[left, right]).and_then(|it| it.binary_result(left, right));
                    self.terms.require(result, TypeSet::of(made.as_slice()), span);
                }
            }
        }
    }
}

fn type_of(literal: &Literal) -> Scalar {
    match literal {
        Literal::Int(_) => Scalar::Int,
        Literal::Float(_) => Scalar::Float,
        Literal::Bool(_) => Scalar::Bool,
        Literal::Char(_) => Scalar::Char,
        Literal::Text(_) => Scalar::String,
    }
}

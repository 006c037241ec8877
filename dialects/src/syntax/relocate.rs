//! Moves every span of a tree, from the mended text that it was built from to the user's own.

use std::sync::Arc;

use super::tree::{
    Block, Branch, Declarator, Dimension, Expression, ExpressionKind, Function, Item, Place,
    Program, Statement, StatementKind,
};
use crate::ByteSpan;
use crate::diagnostic::Patch;

pub(crate) fn relocate(tree: &mut Program, patch: &Patch) {
    let mover = Mover(patch);
    mover.spans(tree.name.iter_mut().chain([&mut tree.span]));
    for item in &mut tree.items {
        match item {
            Item::Function(function) => mover.function(function),
            Item::Main(block) => mover.blocks([block]),
            Item::Statement(statement) => mover.statement(statement),
        }
    }
}

struct Mover<'p>(&'p Patch);

impl Mover<'_> {
    fn spans<'t>(&self, spans: impl IntoIterator<Item = &'t mut ByteSpan>) {
        for span in spans {
            *span = self.0.old_span(*span);
        }
    }

    fn function(&self, function: &mut Function) {
        self.spans([&mut function.name, &mut function.span]);
        self.spans(function.type_name.iter_mut().chain(&mut function.result_variable));
        self.declarators(&mut function.parameters);
        self.blocks([&mut function.body]);
    }

    fn declarators(&self, declarators: &mut [Declarator]) {
        // The names of one declaration share their type's dimensions, which can be changed only
        // while nothing else holds them.
        let mut shared = Vec::new();
        for (position, declarator) in declarators.iter_mut().enumerate() {
            self.spans([&mut declarator.name, &mut declarator.span]);
            self.dimensions(&mut declarator.dimensions);
            self.expressions(declarator.value.as_deref_mut());
            let Some(written) = &mut declarator.written_type else { continue };
            self.spans([&mut written.name]);
            let Some(dimensions) = written.dimensions.take() else { continue };
            match shared.last_mut() {
                Some((last, positions)) if Arc::ptr_eq(last, &dimensions) => {
                    Vec::push(positions, position)
                }
                _ => shared.push((dimensions, vec![position])),
            }
        }
        for (mut dimensions, positions) in shared {
            self.dimensions(Arc::get_mut(&mut dimensions).unwrap_or_default());
            for position in positions {
                if let Some(written) = &mut declarators[position].written_type {
                    written.dimensions = Some(dimensions.clone());
                }
            }
        }
    }

    fn dimensions(&self, dimensions: &mut [Dimension]) {
        for dimension in dimensions {
            match dimension {
                Dimension::Number { span, .. } | Dimension::Open(span) => self.spans([span]),
                Dimension::Size(size) => self.expression(size),
                Dimension::Bounds(bounds) | Dimension::UpTo(bounds) => {
                    self.expressions(&mut **bounds)
                }
            }
        }
    }

    fn blocks<'t>(&self, blocks: impl IntoIterator<Item = &'t mut Block>) {
        for block in blocks {
            self.spans([&mut block.span]);
            for statement in &mut block.statements {
                self.statement(statement);
            }
        }
    }

    fn branch(&self, branch: &mut Branch) {
        self.expression(&mut branch.condition);
        self.blocks([&mut branch.body]);
    }

    fn statement(&self, statement: &mut Statement) {
        use StatementKind::*;
        self.spans([&mut statement.keyword, &mut statement.span]);
        match &mut statement.kind {
            Declare(declarators) | Constants(declarators) => self.declarators(declarators),
            Type(declarator) => self.declarators(std::slice::from_mut(declarator)),
            Function(function) => self.function(function),
            Evaluate(value) => self.expression(value),
            Return(value) => self.expressions(value),
            Print { values, .. } => self.expressions(values),
            Read(places) => self.places(places),
            Block(block) => self.blocks([block]),
            While(branch) | Times(branch) | PostTest { branch, .. } => self.branch(branch),
            Break | Continue => {}
            If { branches, otherwise } => {
                for branch in branches {
                    self.branch(branch);
                }
                self.blocks(otherwise);
            }
            For { counter, start, branch } => {
                self.places([&mut **counter]);
                self.expression(start);
                self.branch(branch);
            }
            Counted(counted) => {
                self.places([&mut counted.counter]);
                self.declarators(counted.declarator.as_mut_slice());
                self.expressions([&mut counted.start, &mut counted.limit]);
                self.expressions(&mut counted.step);
                self.blocks([&mut counted.body]);
            }
            General(general) => {
                self.expressions(&mut general.condition);
                self.blocks(general.setup.iter_mut().chain(&mut general.advance));
                self.blocks([&mut general.body]);
            }
            Switch(switch) => {
                self.expression(&mut switch.subject);
                for case in &mut switch.cases {
                    for (first, last) in &mut case.labels {
                        self.expressions(last.iter_mut().chain([first]));
                    }
                    self.spans([&mut case.span]);
                    self.blocks([&mut case.body]);
                }
                self.blocks(&mut switch.otherwise);
            }
            Update(update) => {
                self.places([&mut update.place]);
                self.spans([&mut update.operator]);
                self.expressions(&mut update.value);
            }
        }
    }

    fn places<'t>(&self, places: impl IntoIterator<Item = &'t mut Place>) {
        for place in places {
            self.spans([&mut place.name, &mut place.span]);
            self.expressions(&mut place.indices);
        }
    }

    fn expressions<'t>(&self, expressions: impl IntoIterator<Item = &'t mut Expression>) {
        for expression in expressions {
            self.expression(expression);
        }
    }

    fn expression(&self, expression: &mut Expression) {
        use ExpressionKind::*;
        self.spans([&mut expression.span]);
        match &mut expression.kind {
            Literal(_) | Invalid | Internal(_) => {}
            Declare(name) => self.spans([name]),
            Place(place) => self.places([place]),
            Group(inner) | Print(inner) => self.expression(inner),
            Call { name, arguments } => {
                self.spans([name]);
                self.expressions(arguments);
            }
            Prefix { operator, operand } => {
                self.spans([operator]);
                self.expression(operand);
            }
            Infix { first, rest } => {
                self.expression(first);
                for operation in rest {
                    self.spans([&mut operation.operator]);
                    self.expression(&mut operation.operand);
                }
            }
            Postfix { operand, operations } => {
                self.expression(operand);
                self.spans(operations.iter_mut().map(|operation| &mut operation.operator));
            }
            Assign { place, value } => {
                self.places([&mut **place]);
                self.expression(value);
            }
            Formatted(formatted) => {
                self.expression(&mut formatted.value);
                self.expressions(formatted.width.iter_mut().chain(&mut formatted.decimals));
            }
        }
    }
}

//! What each kind of statement says about types.

use super::scopes::Inference;
use crate::rules::TypeSet;
use crate::syntax::{
    Block, CountedLoop, Declarator, Dimension, Expression, Function, Item, Program, Statement,
    StatementKind, Switch,
};

impl<'a> Inference<'a> {
    pub(super) fn program(&mut self, tree: &'a Program) {
        self.find_own_variables(tree.items.iter().filter_map(|item| match item {
            Item::Statement(statement) => Some(statement),
            Item::Function(_) | Item::Main(_) => None,
        }));
        for item in &tree.items {
            if let Item::Function(function) = item {
                self.announce(function);
            }
        }
        for item in &tree.items {
            match item {
                Item::Function(function) => self.function(function),
                Item::Statement(statement) => self.statement(statement),
                Item::Main(block) => {
                    self.enter(Some(block.span), None);
                    self.find_own_variables(&block.statements);
                    self.statements(block);
                    self.scopes.pop();
                }
            }
        }
    }

    fn function(&mut self, function: &'a Function) {
        if let Some(scope) = self.waiting.remove(&function.name) {
            self.scopes.push(scope);
            self.statements(&function.body);
            self.scopes.pop();
        }
    }

    fn statements(&mut self, block: &'a Block) {
        for function in block.functions() {
            self.announce(function);
        }
        for statement in &block.statements {
            self.statement(statement);
        }
    }

    fn block(&mut self, block: &'a Block) {
        if !self.rules.block_scope {
            return self.statements(block);
        }
        self.enter_block();
        self.statements(block);
        self.scopes.pop();
    }

    fn statement(&mut self, statement: &'a Statement) {
        match &statement.kind {
            StatementKind::Declare(declarators) => {
                for declarator in declarators {
                    let variable = self.variable_of(declarator);
                    self.declarator(variable, declarator);
                }
            }
            StatementKind::Constants(declarators) => {
                for declarator in declarators {
                    let constant = self.declare(declarator.name);
                    self.declarator(constant, declarator);
                }
            }
            StatementKind::Function(function) => self.function(function),
            StatementKind::Evaluate(expression) => {
                self.value(expression);
            }
            StatementKind::If { branches, .. } => {
                for branch in branches {
                    self.condition(&branch.condition);
                }
            }
            StatementKind::While(branch) => self.condition(&branch.condition),
            StatementKind::Times(branch) => self.number(&branch.condition),
            StatementKind::PostTest { branch, .. } => {
                self.block(&branch.body);
                return self.condition(&branch.condition);
            }
            StatementKind::For { counter, start, branch } => {
                let counter = self.place(counter);
                self.store(counter, start);
                self.condition(&branch.condition);
            }
            StatementKind::Counted(counted) => return self.counted_loop(counted),
            StatementKind::General(general) => {
                for setup in general.setup.iter().flat_map(|block| &block.statements) {
                    self.statement(setup);
                }
                if let Some(condition) = &general.condition {
                    self.condition(condition);
                }
                for block in general.advance.iter().chain([&general.body]) {
                    self.block(block);
                }
                return;
            }
            StatementKind::Switch(switch) => self.labels(switch),
            StatementKind::Update(update) => self.update(update),
            StatementKind::Return(Some(value)) => self.returned(value),
            StatementKind::Print { values, .. } => {
                for value in values {
                    self.value(value);
                }
            }
            StatementKind::Read(places) => {
                for place in places {
                    self.place(place);
                }
            }
            StatementKind::Return(None) | StatementKind::Break | StatementKind::Continue => {}
            StatementKind::Block(_) | StatementKind::Type(_) => {}
        }
        for block in statement.blocks() {
            self.block(block);
        }
    }

    fn declarator(&mut self, variable: usize, declarator: &'a Declarator) {
        for size in declarator.dimensions.iter().flat_map(Dimension::values) {
            self.number(size);
        }
        if let Some(value) = &declarator.value {
            self.store(self.variables[variable].term, value);
        }
    }

    fn condition(&mut self, condition: &'a Expression) {
        let term = self.value(condition);
        self.terms.require(term, self.rules.conditions, condition.span);
    }

    fn counted_loop(&mut self, counted: &'a CountedLoop) {
        self.enter_block();
        if let Some(declarator) = &counted.declarator {
            self.declare(declarator.name);
        }
        let counter = self.place(&counted.counter);
        self.terms.require(counter, TypeSet::NUMBER, counted.counter.span);
        for value in [&counted.start, &counted.limit].into_iter().chain(&counted.step) {
            self.store(counter, value);
        }
        if counted.declarator.is_none() {
            self.scopes.pop();
        }
        self.block(&counted.body);
        if counted.declarator.is_some() {
            self.scopes.pop();
        }
    }

    fn labels(&mut self, switch: &'a Switch) {
        let subject = self.value(&switch.subject);
        for (first, last) in switch.cases.iter().flat_map(|case| &case.labels) {
            for label in [first].into_iter().chain(last) {
                let term = self.value(label);
                self.terms.unify(subject, term);
            }
        }
    }
}

//! Works out why a name is unknown: declared too late or elsewhere, of the other kind, or misspelt.
//!
//! Each name is reported once. Finding the reason searches the whole program, so that is not done
//! for an error that will be left out of the list.

use polyc_messages::{Message, message};

use super::Checker;
use crate::analysis::Access;
use crate::suggest::Guess;
use crate::syntax::{
    Block, Expression, ExpressionKind, Function, Internal, Item, Statement, StatementKind,
};
use crate::{ByteSpan, Code, Diagnostic, closest};

impl Checker<'_> {
    pub(super) fn undefined_variable(&mut self, name: ByteSpan) {
        let text = self.text_of(name);
        let is_first_use = self.names.reported_variables.insert(self.key(name));
        if !is_first_use {
            return;
        }
        let message = message!("undefined-variable", name = self.code(name));
        let error = Diagnostic::error(Code::UndefinedVariable, message).at(name);
        if self.diagnostics.is_full() {
            self.diagnostics.push(error);
        } else if let Some((declaration, remark)) = self.declaration_elsewhere(name) {
            self.diagnostics.push(error.label(declaration, remark));
        } else if self.depth_of_function(name).is_some()
            || self.rules.function_named(text).is_some()
        {
            self.diagnostics.push_with_guess(error, Some(Guess::Call(text.to_owned())));
        } else {
            let guess = self.guess(text, self.names.visible().map(|known| self.text_of(known)));
            self.diagnostics.push_with_guess(error, guess);
        }
    }

    pub(super) fn undefined_function(&mut self, name: ByteSpan) {
        let text = self.text_of(name);
        let key = self.key(name);
        // A call above its function is an error, but it is plain which function is meant.
        let later = self.names.search(|scope| scope.definitions.get(&key)).map(|(it, _)| it.name);
        if let Some(definition) = later {
            self.record_use(name, definition, Access::Call);
        }
        let is_first_use = self.names.reported_functions.insert(key.clone());
        if !is_first_use {
            return;
        }
        let message = message!("undefined-function", name = self.code(name));
        let error = Diagnostic::error(Code::UndefinedFunction, message).at(name);
        if self.diagnostics.is_full() {
            self.diagnostics.push(error);
            return;
        }
        if let Some(later) = later {
            let error = error
                .label(later, message!("undefined-function-later"))
                .help(message!("undefined-function-later-help"));
            self.diagnostics.push(error);
        } else if let Some(variable) = self.names.find(&key) {
            let remark = message!("undefined-function-is-variable");
            self.diagnostics.push(error.label(variable.declared_at, remark));
        } else {
            let guess = self.guess(text, self.function_names().into_iter());
            self.diagnostics.push_with_guess(error, guess);
        }
    }

    /// The name of every function in the scopes around, wherever it is defined, and of the language's own.
    fn function_names(&self) -> Vec<&str> {
        let definitions = self.names.scopes.iter().flat_map(|scope| scope.definitions.values());
        let mut defined: Vec<ByteSpan> = definitions.map(|function| function.name).collect();
        defined.sort_by_key(|name| name.start());
        let built_in = self.rules.functions.iter().map(|(name, _)| name.as_str());
        defined.into_iter().map(|name| self.text_of(name)).chain(built_in).collect()
    }

    /// A similar name among those that the program declares, or a keyword that is more similar.
    fn guess<'n>(&self, name: &str, declared: impl Iterator<Item = &'n str>) -> Option<Guess> {
        let similar = closest(name, declared);
        let keyword = closest(name, self.language.grammar().keywords());
        let distance =
            |word: &str| strsim::osa_distance(&name.to_lowercase(), &word.to_lowercase());
        match (similar, keyword) {
            (Some(similar), Some(keyword)) if distance(keyword) < distance(similar) => {
                Some(Guess::Keyword(keyword.to_owned()))
            }
            (Some(similar), _) => Some(Guess::Name(similar.to_owned())),
            (None, keyword) => Some(Guess::Keyword(keyword?.to_owned())),
        }
    }

    /// A declaration of the name that the current use cannot see, and why not. One that only comes
    /// too late is more likely to be meant than one in another scope.
    fn declaration_elsewhere(&self, name: ByteSpan) -> Option<(ByteSpan, Message)> {
        let mut in_other_scope = None;
        for item in &self.tree.items {
            let Some(declaration) = self.declaration_in_item(item, name) else { continue };
            let Some(remark) = self.why_out_of_scope(item) else {
                if declaration.start() < name.start() && self.rules.block_scope {
                    return Some((declaration, message!("undefined-variable-in-block")));
                }
                return Some((declaration, message!("undefined-variable-later")));
            };
            if in_other_scope.is_none() {
                in_other_scope = Some((declaration, remark));
            }
        }
        in_other_scope
    }

    /// Why what an item declares is never visible from the point being checked, if it is not.
    fn why_out_of_scope(&self, item: &Item) -> Option<Message> {
        let current = self.current_id().map(|id| self.signatures[id.index()].definition.name);
        let is_around = |function: &Function| match current {
            Some(name) => function.span.range().contains(&name.start()),
            None => {
                self.in_main_function && self.rules.is_main_function(self.text_of(function.name))
            }
        };
        match item {
            Item::Main(_) if current.is_some() => Some(message!("undefined-variable-in-main")),
            Item::Function(function) if !is_around(function) => {
                let function = self.code(function.name);
                Some(message!("undefined-variable-in-function", function = function))
            }
            Item::Main(_) | Item::Function(_) | Item::Statement(_) => None,
        }
    }

    fn declaration_in_item(&self, item: &Item, name: ByteSpan) -> Option<ByteSpan> {
        let mut declared = Vec::new();
        match item {
            Item::Statement(statement) => add_declarations(statement, &mut declared),
            Item::Main(block) => add_declarations_of_block(block, &mut declared),
            Item::Function(function) => {
                declared.extend(function.parameters.iter().map(|parameter| parameter.name));
                add_declarations_of_block(&function.body, &mut declared);
            }
        }
        declared.into_iter().find(|&declaration| self.key(declaration) == self.key(name))
    }
}

fn add_declarations_of_block(block: &Block, declared: &mut Vec<ByteSpan>) {
    for statement in &block.statements {
        add_declarations(statement, declared);
    }
}

/// Appends the name of each variable that a statement declares, in the order of the text.
fn add_declarations(statement: &Statement, declared: &mut Vec<ByteSpan>) {
    match &statement.kind {
        StatementKind::Declare(declarators) | StatementKind::Constants(declarators) => {
            declared.extend(declarators.iter().map(|declarator| declarator.name));
        }
        StatementKind::Evaluate(expression) | StatementKind::Return(Some(expression)) => {
            declared.extend(name_declared_by(expression));
        }
        _ => {
            for block in statement.blocks() {
                add_declarations_of_block(block, declared);
            }
        }
    }
}

/// The variable that an expression declares as a whole, leaving aside its operands.
fn name_declared_by(expression: &Expression) -> Option<ByteSpan> {
    match &expression.kind {
        ExpressionKind::Declare(name) => Some(*name),
        ExpressionKind::Internal(form) if let Internal::DeclareAndAssign(place, _) = &**form => {
            Some(place.name)
        }
        _ => None,
    }
}

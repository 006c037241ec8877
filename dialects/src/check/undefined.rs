//! Works out why a name is unknown: declared too late or elsewhere, of the other kind, or misspelt.

use super::Checker;
use crate::suggest::Guess;
use crate::syntax::{Expression, ExpressionKind, Item, Statement, StatementKind, Word};
use crate::{ByteSpan, Code, Diagnostic, closest, quote};

impl<'a> Checker<'a> {
    pub(super) fn undefined_variable(&mut self, name: Word<'a>) {
        self.undefined(name, Code::UndefinedVariable, "variable", |checker, error| {
            if let Some((span, remark)) = checker.declaration_elsewhere(name) {
                return (error.label(span, remark), None);
            }
            let guess = if checker.functions.contains_key(name.text) {
                Some(Guess::Call(name.text.to_owned()))
            } else {
                checker.guess(name, checker.names.visible())
            };
            (error, guess)
        });
    }

    pub(super) fn undefined_function(&mut self, name: Word<'a>) {
        self.undefined(name, Code::UndefinedFunction, "function", |checker, error| {
            let defined = || {
                checker.tree.items.iter().filter_map(|item| match item {
                    Item::Function(function) => Some(function.name),
                    _ => None,
                })
            };
            if let Some(later) = defined().find(|function| function.text == name.text) {
                let help =
                    "a function must be defined above the first call; move the definition up";
                return (error.label(later.span, "it is defined further down").help(help), None);
            }
            if let Some(variable) = checker.names.find(name.text) {
                return (
                    error.label(variable.declared_at, "this is a variable, so it cannot be called"),
                    None,
                );
            }
            (error, checker.guess(name, defined().map(|function| function.text)))
        });
    }

    /// A similar name among those that the program declares, or else a similar keyword.
    fn guess<'n>(&self, name: Word<'a>, declared: impl Iterator<Item = &'n str>) -> Option<Guess> {
        if let Some(similar) = closest(name.text, declared) {
            return Some(Guess::Name(similar.to_owned()));
        }
        let keyword = closest(name.text, self.language.grammar().keywords())?;
        Some(Guess::Keyword(keyword.to_owned()))
    }

    /// Reports a name once. `explain` searches the whole program, so it does not run past the cap.
    fn undefined(
        &mut self,
        name: Word<'a>,
        code: Code,
        noun: &str,
        explain: impl FnOnce(&Self, Diagnostic) -> (Diagnostic, Option<Guess>),
    ) {
        if self.names.reported.insert((name.text, code)) {
            let error = Diagnostic::error(
                code,
                format!("there is no {noun} called {} here", quote(name.text)),
            )
            .at(name.span);
            let (error, guess) =
                if self.diagnostics.is_full() { (error, None) } else { explain(self, error) };
            self.diagnostics.push_with_guess(error, guess);
        }
    }

    /// A declaration of the name that this use cannot see, and why not.
    fn declaration_elsewhere(&self, name: Word<'a>) -> Option<(ByteSpan, String)> {
        let too_late =
            || "it is declared further down, and must be declared before it is used".to_owned();
        let current = self.within.as_ref().map(|within| within.function.name.span);
        let found = self.tree.items.iter().filter_map(|item| match item {
            Item::Statement(statement) => {
                declaration_in(statement, name.text).map(|span| (span, None))
            }
            Item::Main(body) => declaration_among(body, name.text)
                .map(|span| (span, current.and(Some("the main block".to_owned())))),
            Item::Function(function) => {
                let parameter =
                    function.parameters.iter().find(|parameter| parameter.name.text == name.text);
                let span = parameter
                    .map(|found| found.name.span)
                    .or_else(|| declaration_among(&function.body, name.text));
                Some((
                    span?,
                    (current != Some(function.name.span)).then(|| quote(function.name.text)),
                ))
            }
        });
        let (span, owner) = found.min_by_key(|(_, owner)| owner.is_some())?;
        Some((
            span,
            owner.map_or_else(too_late, |owner| format!("this one exists only inside {owner}")),
        ))
    }
}

fn declaration_among(statements: &[Statement<'_>], name: &str) -> Option<ByteSpan> {
    statements.iter().find_map(|statement| declaration_in(statement, name))
}

fn declaration_in(statement: &Statement<'_>, name: &str) -> Option<ByteSpan> {
    match &statement.kind {
        StatementKind::Declare(declarators) => declarators
            .iter()
            .map(|declarator| declarator.name)
            .find(|found| found.text == name)
            .map(|found| found.span),
        StatementKind::Evaluate(Expression {
            kind: ExpressionKind::Define { name: found, .. },
            ..
        })
        | StatementKind::Return(Some(Expression {
            kind: ExpressionKind::Define { name: found, .. },
            ..
        })) => (found.text == name).then_some(found.span),
        StatementKind::If { branches, otherwise } => {
            let mut blocks = branches.iter().map(|branch| &branch.body).chain([otherwise]);
            blocks.find_map(|block| declaration_among(block, name))
        }
        StatementKind::While(branch) | StatementKind::For { branch, .. } => {
            declaration_among(&branch.body, name)
        }
        _ => None,
    }
}

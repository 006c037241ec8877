//! Finds the way back from the typed tree to the program as it is written. There, a counted loop is
//! still a counted loop, and a statement that the compiler made does not exist.

use crate::ByteSpan;
use crate::syntax::{Block, Expression, Item, Program, Statement, StatementKind};

/// The innermost statement that has the first character of `span`. It is a binary search at each level.
pub(super) fn statement_at(tree: &Program, span: ByteSpan) -> Option<&Statement> {
    let offset = span.start();
    let mut found = match containing(&tree.items, offset, span_of_item)? {
        Item::Statement(statement) => statement,
        Item::Function(function) => statement_in(&function.body, offset)?,
        Item::Main(block) => statement_in(block, offset)?,
    };
    while let Some(inner) = statement_within(found, offset) {
        found = inner;
    }
    Some(found)
}

fn statement_within(statement: &Statement, offset: usize) -> Option<&Statement> {
    let block = match &statement.kind {
        StatementKind::Function(function) => &function.body,
        StatementKind::If { branches, otherwise } => {
            let branch = containing(branches, offset, |branch| branch.body.span);
            branch.map(|branch| &branch.body).or(otherwise.as_ref())?
        }
        StatementKind::Switch(switch) => {
            let case = containing(&switch.cases, offset, |case| case.span);
            case.map(|case| &case.body).or(switch.otherwise.as_ref())?
        }
        _ => statement.blocks().into_iter().find(|block| block.span.range().contains(&offset))?,
    };
    statement_in(block, offset)
}

fn statement_in(block: &Block, offset: usize) -> Option<&Statement> {
    containing(&block.statements, offset, |statement| statement.span)
}

fn span_of_item(item: &Item) -> ByteSpan {
    match item {
        Item::Function(function) => function.span,
        Item::Main(block) => block.span,
        Item::Statement(statement) => statement.span,
    }
}

/// `parts` are in the order of the text.
fn containing<T>(parts: &[T], offset: usize, span_of: impl Fn(&T) -> ByteSpan) -> Option<&T> {
    let started = parts.partition_point(|part| span_of(part).start() <= offset);
    parts[..started].last().filter(|part| offset < span_of(part).end())
}

/// The condition of a loop that has one written. A counted loop has not.
pub(super) fn loop_condition(statement: &Statement) -> Option<&Expression> {
    match &statement.kind {
        StatementKind::While(branch)
        | StatementKind::For { branch, .. }
        | StatementKind::PostTest { branch, .. } => Some(&branch.condition),
        StatementKind::General(general) => general.condition.as_ref(),
        _ => None,
    }
}

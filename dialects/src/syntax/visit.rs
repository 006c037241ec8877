//! Walks a whole tree, for code that cares about only a few kinds of node.

use super::tree::{
    Block, Declarator, Expression, ExpressionKind, Function, Item, Program, Statement,
    StatementKind,
};

#[derive(Clone, Copy)]
pub(crate) enum Part<'t> {
    Function(&'t Function),
    Block(&'t Block),
    Statement(&'t Statement),
    Expression(&'t Expression),
}

/// Visits each part before those within it. The sizes of arrays are left out.
pub(crate) fn each_part<'t>(tree: &'t Program, visit: &mut dyn FnMut(Part<'t>)) {
    let mut pending: Vec<Part<'t>> = Vec::new();
    for item in &tree.items {
        pending.push(match item {
            Item::Function(function) => Part::Function(function),
            Item::Main(block) => Part::Block(block),
            Item::Statement(statement) => Part::Statement(statement),
        });
    }
    while let Some(part) = pending.pop() {
        visit(part);
        match part {
            Part::Function(function) => pending.push(Part::Block(&function.body)),
            Part::Block(block) => pending.extend(block.statements.iter().map(Part::Statement)),
            Part::Statement(statement) => {
                if let StatementKind::Function(function) = &statement.kind {
                    pending.push(Part::Function(function));
                }
                pending.extend(statement.blocks().into_iter().map(Part::Block));
                pending.extend(values_of(statement).into_iter().map(Part::Expression));
            }
            Part::Expression(value) => {
                pending.extend(operands_of(value).into_iter().map(Part::Expression));
            }
        }
    }
}

fn values_of(statement: &Statement) -> Vec<&Expression> {
    use StatementKind::*;
    fn first_value(declarator: &Declarator) -> Option<&Expression> {
        declarator.value.as_deref()
    }
    match &statement.kind {
        Declare(declarators) | Constants(declarators) => {
            declarators.iter().filter_map(first_value).collect()
        }
        Evaluate(value) => vec![value],
        If { branches, .. } => branches.iter().map(|branch| &branch.condition).collect(),
        While(branch) | Times(branch) | PostTest { branch, .. } => vec![&branch.condition],
        For { start, branch, .. } => vec![start, &branch.condition],
        Return(value) => value.iter().collect(),
        Print { values, .. } => values.iter().collect(),
        Read(places) => places.iter().flat_map(|place| &place.indices).collect(),
        Counted(counted) => {
            [&counted.start, &counted.limit].into_iter().chain(&counted.step).collect()
        }
        General(general) => general.condition.iter().collect(),
        Switch(switch) => vec![&switch.subject],
        Update(update) => update.place.indices.iter().chain(&update.value).collect(),
        Break | Continue | Type(_) | Function(_) | Block(_) => Vec::new(),
    }
}

pub(crate) fn operands_of(expression: &Expression) -> Vec<&Expression> {
    use ExpressionKind::*;
    match &expression.kind {
        Place(place) => place.indices.iter().collect(),
        Call { arguments, .. } => arguments.iter().collect(),
        Group(operand) | Print(operand) | Prefix { operand, .. } | Postfix { operand, .. } => {
            vec![operand]
        }
        Infix { first, rest } => {
            [&**first].into_iter().chain(rest.iter().map(|it| &it.operand)).collect()
        }
        Assign { place, value } => place.indices.iter().chain([&**value]).collect(),
        Formatted(formatted) => vec![&formatted.value],
        Literal(_) | Declare(_) | Invalid | Internal(_) => Vec::new(),
    }
}

//! Which parts the tree builder needs in each rule of the vocabulary, and which it can use.
//!
//! In these lists, `Expression` stands for any rule that has a value.

use crate::grammar::Kind;

pub(super) fn required(kind: Kind) -> &'static [Kind] {
    use Kind::*;
    match kind {
        Function | Parameter | Declarator | Place | DeclareExpression | Call => &[Name],
        Declaration => &[Declarator],
        Assignment => &[Place, Expression],
        If | While => &[Expression, Block],
        For => &[Name, Expression, Block],
        Read => &[Place],
        Print | PrintLines | Expression | Group | Index | PrintExpression => &[Expression],
        _ => &[],
    }
}

fn optional(kind: Kind) -> &'static [Kind] {
    use Kind::*;
    match kind {
        Program => &[Name, Function, Main],
        Function => &[TypeName, Parameter],
        Parameter | Declaration => &[TypeName],
        Declarator => &[TypeName, Size, Expression],
        If => &[If],
        Return | PrintLine => &[Expression],
        Expression => &[PrefixOperator, InfixOperator, PostfixOperator],
        Place => &[Index],
        Call => &[Action, Expression],
        _ => &[],
    }
}

pub(super) fn holds_statements(kind: Kind) -> bool {
    matches!(kind, Kind::Program | Kind::Main | Kind::Function | Kind::Block)
}

/// The entry of `required` or `optional` that a part would fill.
pub(super) fn stands_for(part: Kind) -> Kind {
    if part.is_value() { Kind::Expression } else { part }
}

pub(super) fn counts_as(found: Kind, wanted: Kind) -> bool {
    found == wanted || stands_for(found) == wanted
}

/// Whether a rule of this kind has a use for the part, other than as a statement.
pub(super) fn is_part(kind: Kind, part: Kind) -> bool {
    required(kind).iter().chain(optional(kind)).any(|&wanted| counts_as(part, wanted))
}

/// Whether the part can stand in a list of statements.
pub(super) fn can_be_statement(part: Kind) -> bool {
    part.is_statement() || part.is_value() || matches!(part, Kind::Declaration | Kind::Block)
}

//! The shape of each rule of the vocabulary: which parts the tree builder takes, and in what order.
//!
//! In these lists, `Expression` stands for any rule that has a value.

use crate::grammar::{Kind, Vocabulary};

/// How often a part may occur at its place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Count {
    One,
    Optional,
    Any,
}

/// One place among a rule's parts, with the kinds that can stand there. An empty list means statements.
pub(super) type Position = (Count, &'static [Kind]);

const STATEMENTS: Position = (Count::Any, &[]);
const TYPE: &[Kind] = &[Kind::TypeName, Kind::ArrayType];
const DIMENSION: &[Kind] = &[Kind::Size, Kind::Dimension, Kind::Range];

/// `if_statement` and `expression` also go back to an earlier place, as `order` knows.
pub(super) fn shape(kind: Kind) -> &'static [Position] {
    use {Count::*, Kind::*};
    const NAME: Position = (One, &[Name]);
    const VALUE: Position = (One, &[Expression]);
    const BLOCK: Position = (One, &[Block]);
    const RESULT_TYPE: Position = (Optional, &[TypeName]);
    const RESULT: Position = (Optional, &[ResultVariable]);
    const PRINTED: Position = (Any, &[Expression, Width, Decimals]);
    const SIGN: Position = (Optional, &[CompoundOperator]);
    match kind {
        Program => &[(Any, &[Name, Function, Main]), STATEMENTS],
        Main | Block | LoopSetup | LoopAdvance => &[STATEMENTS],
        Function => &[
            RESULT_TYPE,
            RESULT,
            NAME,
            RESULT_TYPE,
            (Any, &[Parameter]),
            RESULT,
            RESULT_TYPE,
            STATEMENTS,
        ],
        Parameter => &[
            (Optional, TYPE),
            NAME,
            (Any, &[Name, Size, Dimension, Range]),
            (Optional, TYPE),
            (Any, DIMENSION),
        ],
        Declaration | Constants => {
            &[(Optional, TYPE), (One, &[Declarator]), (Any, &[Declarator]), (Optional, TYPE)]
        }
        Declarator => {
            &[(Optional, TYPE), NAME, (Optional, TYPE), (Any, DIMENSION), (Optional, &[Expression])]
        }
        TypeDefinition => &[(Optional, TYPE), NAME, (Optional, TYPE), (Any, DIMENSION)],
        ArrayType => &[RESULT_TYPE, (One, DIMENSION), (Any, DIMENSION), (Optional, TYPE)],
        Assignment => &[(One, &[Place]), VALUE],
        CompoundAssignment => &[SIGN, (One, &[Place]), SIGN, (Optional, &[Expression])],
        If => &[VALUE, BLOCK, (Optional, &[Block, If])],
        While | TimesLoop => &[VALUE, BLOCK],
        For => &[NAME, VALUE, VALUE, BLOCK],
        CountedLoop => &[
            (One, &[Name, Declarator]),
            VALUE,
            (Optional, &[Step]),
            VALUE,
            (Optional, &[Step]),
            BLOCK,
        ],
        GeneralLoop => &[
            (Optional, &[LoopSetup]),
            (Optional, &[Expression]),
            (Optional, &[LoopAdvance]),
            BLOCK,
        ],
        PostTestLoop => &[BLOCK, VALUE],
        Switch => &[VALUE, (Any, &[Case]), (Optional, &[Block])],
        Case => &[(One, &[Expression, Range]), (Any, &[Expression, Range]), BLOCK],
        Return => &[(Optional, &[Expression])],
        Dimension => &[(Optional, &[Expression]), (Optional, &[Expression])],
        Print | PrintLine | PrintLines => &[PRINTED],
        Read => &[(Any, &[Place])],
        Expression => &[
            (Any, &[PrefixOperator]),
            VALUE,
            (Optional, &[InfixOperator]),
            (Any, &[PostfixOperator]),
        ],
        Group | PrintExpression | Step | Width | Decimals => &[VALUE],
        Range => &[VALUE, VALUE],
        Place => &[NAME, (Any, &[Index])],
        Index => &[(Any, &[Expression])],
        Call => &[(One, &[Name, Action]), PRINTED],
        DeclareExpression | ResultVariable => &[NAME],
        ClosingName => &[(Optional, &[Name])],
        _ => &[],
    }
}

/// The parts without which a rule could never mean anything. Each is a choice of kinds.
pub(super) fn required(kind: Kind) -> Vec<&'static [Kind]> {
    let mut parts: Vec<&[Kind]> = match kind {
        Kind::Read => vec![&[Kind::Place]],
        Kind::Print | Kind::PrintLines | Kind::Index => vec![&[Kind::Expression]],
        Kind::CompoundAssignment => vec![&[Kind::CompoundOperator]],
        Kind::TypeDefinition | Kind::ArrayType => vec![TYPE],
        _ => Vec::new(),
    };
    parts.extend(
        shape(kind).iter().filter(|(count, _)| *count == Count::One).map(|(_, kinds)| kinds),
    );
    parts.dedup();
    parts
}

/// The markers that can stand anywhere among a rule's parts.
pub(super) fn markers(kind: Kind) -> &'static [Kind] {
    match kind {
        Kind::Function => &[Kind::Forward, Kind::ClosingName],
        Kind::Parameter => &[Kind::ByReference],
        Kind::CountedLoop => &[Kind::Downward, Kind::Exclusive, Kind::ClosingName],
        Kind::PostTestLoop => &[Kind::Until],
        Kind::PrintLine => &[Kind::NoLineEnd],
        _ => &[],
    }
}

pub(super) fn holds_statements(kind: Kind) -> bool {
    shape(kind).last() == Some(&STATEMENTS)
}

/// The entry of a shape that a part would fill.
pub(super) fn stands_for(part: Kind) -> Kind {
    if part.is_value() { Kind::Expression } else { part }
}

pub(super) fn counts_as(found: Kind, wanted: &[Kind]) -> bool {
    wanted.contains(&found) || wanted.contains(&stands_for(found))
}

/// Whether a rule of this kind has a use for the part, other than as a statement.
pub(super) fn is_part(kind: Kind, part: Kind) -> bool {
    markers(kind).contains(&part) || shape(kind).iter().any(|(_, kinds)| counts_as(part, kinds))
}

/// Whether the part can stand in a list of statements.
pub(super) fn can_be_statement(part: Kind, vocabulary: Vocabulary) -> bool {
    use Kind::*;
    part.is_statement()
        || part.is_value()
        || matches!(part, Declaration | Block | Constants | TypeDefinition | CompoundAssignment)
        || (part == Function && vocabulary == Vocabulary::Second)
}

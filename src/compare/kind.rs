//! Sorts quadruples into a few kinds, by which they are counted.

use polyc_ir::{Builtin, Operand, Operator, Quadruple, Scope};
use polyc_messages::{Message, message};
use serde::Serialize;

/// The built-ins that do for some languages what `READ` does for others.
const READERS: [Builtin; 9] = [
    Builtin::ReadCharacter,
    Builtin::ReadRestOfLine,
    Builtin::SkipLine,
    Builtin::ReadLine,
    Builtin::ReadLineInt,
    Builtin::ReadLineFloat,
    Builtin::ReadLineBool,
    Builtin::AtLineEnd,
    Builtin::AtInputEnd,
];

/// What a quadruple is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Kind {
    /// Sets a variable.
    Assignment,
    /// Computes with numbers, or joins strings.
    Arithmetic,
    /// Changes the type of a value.
    Conversion,
    /// Compares two values.
    Comparison,
    /// A logical operator or a gate.
    Logic,
    /// Checks an index, or that a variable has been set.
    Check,
    /// Reads or writes an element, or works on a whole matrix.
    Array,
    /// A jump, with or without a condition.
    Jump,
    /// A part of a call or of a return.
    Call,
    /// Reads or prints, or is a part of a call of a built-in that reads.
    InputOutput,
    /// One of Doggy's actions.
    Action,
    /// A part of a call of any other built-in, such as `#sqrt`.
    #[serde(rename = "built-in")]
    Builtin,
}

impl Kind {
    pub(super) const ALL: [Self; 12] = [
        Self::Assignment,
        Self::Arithmetic,
        Self::Conversion,
        Self::Comparison,
        Self::Logic,
        Self::Check,
        Self::Array,
        Self::Jump,
        Self::Call,
        Self::InputOutput,
        Self::Action,
        Self::Builtin,
    ];

    /// The kind of each of a function's quadruples.
    pub(super) fn of_each(scope: Scope<'_>) -> Vec<Self> {
        let mut kinds = Vec::new();
        // A `PARAM` does not name its function, so that is remembered from the `ERA`.
        let mut called_builtin = None;
        for quadruple in &scope.function.code {
            if quadruple.operator == Operator::Era {
                called_builtin = scope.builtin_of(quadruple);
            }
            kinds.push(match called_builtin {
                Some(builtin) if READERS.contains(&builtin) => Self::InputOutput,
                Some(_) => Self::Builtin,
                None if moves_a_single_value(quadruple) => Self::Assignment,
                None => Self::of_operator(quadruple.operator),
            });
            if quadruple.operator == Operator::Gosub {
                called_builtin = None;
            }
        }
        kinds
    }

    fn of_operator(operator: Operator) -> Self {
        use Operator::*;
        match operator {
            Copy | Zero => Self::Assignment,
            Add | Subtract | Multiply | Divide | Quotient | Remainder | Negate | Join => {
                Self::Arithmetic
            }
            IntToFloat | FloatToInt | BoolToInt | ToText => Self::Conversion,
            Less | LessOrEqual | Greater | GreaterOrEqual | Equal | NotEqual => Self::Comparison,
            And | Or | PickAnd | PickOr => Self::Logic,
            GateAnd | GateOr | GateNand | GateNor | GateNot => Self::Logic,
            Check | Verify => Self::Check,
            Load | Store | MatrixCopy | MatrixAdd | MatrixSubtract | MatrixMultiply => Self::Array,
            Transpose | Inverse | Determinant => Self::Array,
            Goto | GotoIfFalse => Self::Jump,
            Era | Parameter | Gosub | Return | EndFunction => Self::Call,
            Print | PrintLine | Read => Self::InputOutput,
            Move | TurnLeft | TurnRight | PutMark | PickUp | WallAhead => Self::Action,
        }
    }

    pub(super) fn heading(self) -> Message {
        match self {
            Self::Assignment => message!("compare-kind-assignment"),
            Self::Arithmetic => message!("compare-kind-arithmetic"),
            Self::Conversion => message!("compare-kind-conversion"),
            Self::Comparison => message!("compare-kind-comparison"),
            Self::Logic => message!("compare-kind-logic"),
            Self::Check => message!("compare-kind-check"),
            Self::Array => message!("compare-kind-array"),
            Self::Jump => message!("compare-kind-jump"),
            Self::Call => message!("compare-kind-call"),
            Self::InputOutput => message!("compare-kind-input-output"),
            Self::Action => message!("compare-kind-action"),
            Self::Builtin => message!("compare-kind-builtin"),
        }
    }
}

/// Without an offset, `LOAD` and `STORE` are the `COPY` of a shared variable or of a reference.
fn moves_a_single_value(quadruple: &Quadruple) -> bool {
    matches!(quadruple.operator, Operator::Load | Operator::Store)
        && quadruple.right == Operand::None
}

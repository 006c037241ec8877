//! Sorts the operators into a few kinds, by which quadruples are counted.

use polyc_ir::Operator;
use polyc_messages::{Message, message};
use serde::Serialize;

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
    /// Reads or prints.
    InputOutput,
    /// One of Doggy's actions.
    Action,
}

impl Kind {
    pub(super) const ALL: [Self; 11] = [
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
    ];

    pub(super) fn of(operator: Operator) -> Self {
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
        }
    }
}

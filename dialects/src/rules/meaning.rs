//! What an operator can mean. `dialects.toml` picks among these by operand type.

use polyc_ir::{Operator, Scalar};

/// Each line gives a variant, its name in `dialects.toml`, and its operator in the IR.
macro_rules! meanings {
    ($($variant:ident $name:literal $operator:expr,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Meaning { $($variant,)* }

        impl Meaning {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),*];

            pub(crate) fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            /// The quadruple that carries it out.
            pub(crate) fn operator(self) -> Operator {
                use Operator::*;
                match self { $(Self::$variant => $operator,)* }
            }
        }
    };
}

meanings! {
    Add "add" Add,
    Subtract "subtract" Subtract,
    Multiply "multiply" Multiply,
    Divide "divide" Divide,
    Quotient "quotient" Quotient,
    Remainder "remainder" Remainder,
    Join "join" Join,
    Less "less" Less,
    LessOrEqual "less-or-equal" LessOrEqual,
    Greater "greater" Greater,
    GreaterOrEqual "greater-or-equal" GreaterOrEqual,
    Equal "equal" Equal,
    NotEqual "not-equal" NotEqual,
    And "and" And,
    Or "or" Or,
    PickAnd "pick-and" PickAnd,
    PickOr "pick-or" PickOr,
    KeepLeft "keep-left" Copy,
    KeepRight "keep-right" Copy,
    AndGate "and-gate" GateAnd,
    OrGate "or-gate" GateOr,
    NandGate "nand-gate" GateNand,
    NorGate "nor-gate" GateNor,
    Negate "negate" Negate,
    Not "not" Equal,
    NotGate "not-gate" GateNot,
    Transpose "transpose" Transpose,
    Inverse "inverse" Inverse,
    Determinant "determinant" Determinant,
}

impl Meaning {
    pub(crate) fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|meaning| meaning.name() == name)
    }

    /// The type that both operands are converted to, or `None` if the IR cannot carry it out.
    pub(crate) fn common_type(self, left: Scalar, right: Scalar) -> Option<Scalar> {
        use {Meaning::*, Scalar::*};
        let is_truth = |scalar: Scalar| scalar.is_number() || scalar == Bool;
        let are_numbers = left.is_number() && right.is_number();
        let widest = match (left, right) {
            (Int, Float) | (Float, Int) => Some(Float),
            (Char, String) | (String, Char) => Some(String),
            _ if left == right => Some(left),
            _ => None,
        };
        match self {
            Add | Subtract | Multiply | Remainder | PickAnd | PickOr => {
                if are_numbers {
                    widest
                } else {
                    None
                }
            }
            Divide => are_numbers.then_some(Float),
            Quotient | AndGate | OrGate | NandGate | NorGate => {
                (left == Int && right == Int).then_some(Int)
            }
            Less | LessOrEqual | Greater | GreaterOrEqual | Equal | NotEqual => widest,
            And | Or => (is_truth(left) && is_truth(right)).then_some(Bool),
            Join => Some(String),
            KeepLeft => Some(left),
            KeepRight => Some(right),
            Negate | Not | NotGate | Transpose | Inverse | Determinant => None,
        }
    }

    /// The result of a prefix or postfix operator, or `None` if the IR cannot carry it out.
    pub(crate) fn unary_result(self, operand: Scalar) -> Option<Scalar> {
        use {Meaning::*, Scalar::*};
        match (self, operand) {
            (Negate, Int | Float) | (NotGate, Int) | (Transpose, Int | Float | Char) => {
                Some(operand)
            }
            (Not, Int | Float | Bool) => Some(Bool),
            (Inverse | Determinant, Int | Float) => Some(Float),
            _ => None,
        }
    }
}

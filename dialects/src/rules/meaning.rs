//! What an operator can mean. `dialects.toml` picks among these by operand type.

use polyc_ir::{Builtin, Operator, Scalar};

/// What carries a meaning out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Quadruple(Operator),
    /// A built-in that takes and gives whole numbers.
    OnInts(Builtin),
    /// The checker writes it out in other forms.
    Special,
}

/// Each line gives a variant, its name in `dialects.toml`, and its operation.
macro_rules! meanings {
    ($($variant:ident $name:literal $operation:expr,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Meaning { $($variant,)* }

        impl Meaning {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),*];

            pub(crate) fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            pub(crate) fn operation(self) -> Operation {
                use {Operation::*, Operator::*};
                match self { $(Self::$variant => $operation,)* }
            }
        }
    };
}

meanings! {
    Add "add" Quadruple(Add),
    Subtract "subtract" Quadruple(Subtract),
    Multiply "multiply" Quadruple(Multiply),
    Divide "divide" Quadruple(Divide),
    Quotient "quotient" Quadruple(Quotient),
    Remainder "remainder" Quadruple(Remainder),
    Join "join" Quadruple(Join),
    Less "less" Quadruple(Less),
    LessOrEqual "less-or-equal" Quadruple(LessOrEqual),
    Greater "greater" Quadruple(Greater),
    GreaterOrEqual "greater-or-equal" Quadruple(GreaterOrEqual),
    Equal "equal" Quadruple(Equal),
    NotEqual "not-equal" Quadruple(NotEqual),
    And "and" Quadruple(And),
    Or "or" Quadruple(Or),
    PickAnd "pick-and" Quadruple(PickAnd),
    PickOr "pick-or" Quadruple(PickOr),
    KeepLeft "keep-left" Special,
    KeepRight "keep-right" Special,
    AndGate "and-gate" Quadruple(GateAnd),
    OrGate "or-gate" Quadruple(GateOr),
    NandGate "nand-gate" Quadruple(GateNand),
    NorGate "nor-gate" Quadruple(GateNor),
    Negate "negate" Quadruple(Negate),
    Not "not" Special,
    NotGate "not-gate" Quadruple(GateNot),
    Transpose "transpose" Quadruple(Transpose),
    Inverse "inverse" Quadruple(Inverse),
    Determinant "determinant" Quadruple(Determinant),
    AndThen "and-then" Special,
    OrElse "or-else" Special,
    Power "power" Special,
    FloorQuotient "floor-quotient" OnInts(Builtin::FloorQuotient),
    TruncatedRemainder "truncated-remainder" OnInts(Builtin::TruncatedRemainder),
    BitAnd "bit-and" OnInts(Builtin::BitAnd),
    BitOr "bit-or" OnInts(Builtin::BitOr),
    BitXor "bit-xor" OnInts(Builtin::BitXor),
    ShiftLeft "shift-left" OnInts(Builtin::ShiftLeft),
    ShiftRight "shift-right" OnInts(Builtin::ShiftRight),
    BitNot "bit-not" Special,
    Identity "identity" Special,
    Odd "odd" Special,
}

impl Meaning {
    pub(crate) fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|meaning| meaning.name() == name)
    }

    /// The quadruple that carries it out, if one does.
    pub(crate) fn operator(self) -> Option<Operator> {
        match self.operation() {
            Operation::Quadruple(operator) => Some(operator),
            Operation::OnInts(_) | Operation::Special => None,
        }
    }

    pub(crate) fn is_comparison(self) -> bool {
        self.operator().is_some_and(Operator::is_comparison)
    }

    pub(crate) fn is_matrix(self) -> bool {
        self.operator().is_some_and(Operator::is_matrix)
    }

    /// The result of an infix operator, or `None` if the IR cannot carry it out.
    pub(crate) fn binary_result(self, left: Scalar, right: Scalar) -> Option<Scalar> {
        let common = self.common_type(left, right)?;
        Some(if self.is_comparison() { Scalar::Bool } else { common })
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
            Add | Subtract | Multiply | Remainder | PickAnd | PickOr | Power if are_numbers => {
                widest
            }
            // With floats, these two fail when the program runs unless both are whole.
            FloorQuotient | TruncatedRemainder if are_numbers => widest,
            Add | Subtract | Multiply | Remainder | PickAnd | PickOr | Power => None,
            FloorQuotient | TruncatedRemainder => None,
            Divide => are_numbers.then_some(Float),
            Quotient | AndGate | OrGate | NandGate | NorGate | BitAnd | BitOr | BitXor
            | ShiftLeft | ShiftRight => (left == Int && right == Int).then_some(Int),
            Less | LessOrEqual | Greater | GreaterOrEqual | Equal | NotEqual => widest,
            And | Or | AndThen | OrElse => (is_truth(left) && is_truth(right)).then_some(Bool),
            Join => Some(String),
            KeepLeft => Some(left),
            KeepRight => Some(right),
            Negate | Not | NotGate | Transpose | Inverse | Determinant => None,
            BitNot | Identity | Odd => None,
        }
    }

    /// The result of a prefix or postfix operator, or `None` if the IR cannot carry it out.
    pub(crate) fn unary_result(self, operand: Scalar) -> Option<Scalar> {
        use {Meaning::*, Scalar::*};
        match (self, operand) {
            (Negate | Identity, Int | Float)
            | (NotGate | BitNot, Int)
            | (Transpose, Int | Float | Char) => Some(operand),
            (Not, Int | Float | Bool) | (Odd, Int) => Some(Bool),
            (Inverse | Determinant, Int | Float) => Some(Float),
            _ => None,
        }
    }
}

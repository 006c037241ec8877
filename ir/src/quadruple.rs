//! One quadruple: an operator, two operands and a result.

use crate::{Constant, Operator, Style};

/// The stretch of source that a quadruple came from. It counts lines and characters rather than
/// bytes, because a `.qir` file must give positions without its source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    /// The line, from 1; 0 if the position is unknown.
    pub line: u32,
    /// The column in characters, from 1. A quadruple that was read from text without a position has
    /// its index there instead, so that it can still be found after the optimiser has moved it.
    pub column: u32,
    /// The length in characters.
    pub length: u32,
}

impl Span {
    /// Whether the span says where it is.
    pub fn is_known(self) -> bool {
        self.line != 0
    }
}

/// A function, by its position among the program's functions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FunctionId(pub u32);

impl FunctionId {
    /// The position as an index.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A variable, by its position in the list that declares it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Slot {
    /// One of the program's globals.
    Global(u32),
    /// One of the function's parameters or locals.
    Local(u32),
    /// One of the function's temporaries.
    Temporary(u32),
}

/// What stands in one of a quadruple's three places.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Operand {
    /// The place is empty.
    #[default]
    None,
    /// A variable.
    Slot(Slot),
    /// A constant.
    Constant(Constant),
    /// The index of the quadruple to jump to, within the function.
    Target(u32),
    /// The function to call.
    Function(FunctionId),
    /// How to print.
    Style(Style),
}

impl Operand {
    /// An `int` constant.
    pub fn int(value: i64) -> Self {
        Self::Constant(Constant::Int(value))
    }

    /// The variable, if it is one.
    pub fn slot(self) -> Option<Slot> {
        match self {
            Self::Slot(slot) => Some(slot),
            _ => None,
        }
    }

    /// The number, if it is an `int` constant.
    pub fn as_int(self) -> Option<i64> {
        match self {
            Self::Constant(Constant::Int(value)) => Some(value),
            _ => None,
        }
    }
}

impl From<Slot> for Operand {
    fn from(slot: Slot) -> Self {
        Self::Slot(slot)
    }
}

impl From<Constant> for Operand {
    fn from(constant: Constant) -> Self {
        Self::Constant(constant)
    }
}

/// One instruction of the IR.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Quadruple {
    /// What to do.
    pub operator: Operator,
    /// The first operand.
    pub left: Operand,
    /// The second operand.
    pub right: Operand,
    /// Where the result goes, or where to jump.
    pub result: Operand,
    /// Where to report an error.
    pub span: Span,
}

impl Quadruple {
    /// A quadruple from its left operand, right operand and result.
    pub fn new(operator: Operator, [left, right, result]: [Operand; 3], span: Span) -> Self {
        Self { operator, left, right, result, span }
    }

    /// The left operand, the right operand and the result.
    pub fn operands(&self) -> [Operand; 3] {
        [self.left, self.right, self.result]
    }

    /// The three places, for rewriting.
    pub fn operands_mut(&mut self) -> [&mut Operand; 3] {
        [&mut self.left, &mut self.right, &mut self.result]
    }

    /// The variables that it reads.
    pub fn reads(&self) -> impl Iterator<Item = Slot> + use<> {
        self.left.slot().into_iter().chain(self.right.slot())
    }

    /// The index that it may jump to.
    pub fn target(&self) -> Option<usize> {
        match self.result {
            Operand::Target(target) => Some(target as usize),
            _ => None,
        }
    }

    /// The function that it calls, if it is a `GOSUB`.
    pub fn callee(&self) -> Option<FunctionId> {
        match (self.operator, self.left) {
            (Operator::Gosub, Operand::Function(callee)) => Some(callee),
            _ => None,
        }
    }
}

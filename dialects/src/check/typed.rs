//! The checked program: names are slots, every conversion is written out, and each operator is
//! the IR's own. Lowering has nothing left to decide but order.

use polyc_ir::{Constant, FunctionId, Operand, Operator, Program, Scalar, Slot, Type};

use crate::ByteSpan;

pub(crate) struct Checked {
    /// Every declaration, and no code yet.
    pub(crate) program: Program,
    /// The body of each of the program's functions.
    pub(crate) bodies: Vec<Body>,
    /// Where each global is declared.
    pub(crate) declarations: Vec<ByteSpan>,
}

pub(crate) struct Body {
    pub(crate) block: Block,
    pub(crate) end: ByteSpan,
}

pub(crate) struct Block {
    pub(crate) statements: Vec<Statement>,
    /// Whether control can reach the end of the block.
    pub(crate) completes: bool,
}

impl Block {
    pub(crate) fn new(statements: Vec<Statement>) -> Self {
        Self { completes: statements.iter().all(Statement::completes), statements }
    }
}

pub(crate) enum Statement {
    Evaluate(Value),
    /// A call or an action whose result, if any, is dropped.
    Perform(Call),
    If {
        branches: Vec<(Value, Block)>,
        otherwise: Block,
    },
    Loop(Box<Loop>),
    Break(ByteSpan),
    Continue(ByteSpan),
    Return(Option<Value>, ByteSpan),
    Print {
        value: Option<Value>,
        ends_line: bool,
        span: ByteSpan,
    },
    Read(Place),
}

impl Statement {
    fn completes(&self) -> bool {
        match self {
            Self::Break(_) | Self::Continue(_) | Self::Return(..) => false,
            Self::If { branches, otherwise } => {
                otherwise.completes || branches.iter().any(|(_, body)| body.completes)
            }
            Self::Loop(repeated) => !repeated.is_endless,
            Self::Evaluate(_) | Self::Perform(_) | Self::Print { .. } | Self::Read(_) => true,
        }
    }
}

pub(crate) struct Loop {
    pub(crate) condition: Value,
    pub(crate) body: Block,
    /// What to evaluate after each pass.
    pub(crate) advance: Option<Value>,
    /// Its condition is always true and it has no `break`.
    pub(crate) is_endless: bool,
    pub(crate) keyword: ByteSpan,
}

/// Which variables an evaluation may change. An operand that was read before it needs a copy.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Changes {
    Nothing,
    Globals,
    Anything,
}

pub(crate) struct Value {
    pub(crate) kind: ValueKind,
    pub(crate) value_type: Type,
    pub(crate) changes: Changes,
    pub(crate) span: ByteSpan,
}

pub(crate) enum ValueKind {
    Constant(Constant),
    Read(Place),
    Call(Call),
    Assign(Box<(Place, Value)>),
    /// A first value, then steps that each make a new value from the one so far.
    Chain(Box<Value>, Vec<Step>),
}

pub(crate) enum Step {
    Unary {
        operator: Operator,
        style: Operand,
        result: Type,
        span: ByteSpan,
    },
    Binary {
        operator: Operator,
        right: Value,
        result: Type,
        span: ByteSpan,
    },
    /// Evaluates another value, and goes on with the one so far.
    Ignore(Value),
    /// Goes on with another value.
    Replace(Value),
    /// Prints the value so far on a line.
    Print(ByteSpan),
}

pub(crate) struct Place {
    pub(crate) slot: Slot,
    /// Empty for a single variable, and for a whole array.
    pub(crate) indices: Vec<Value>,
    pub(crate) value_type: Type,
    pub(crate) span: ByteSpan,
}

pub(crate) struct Call {
    pub(crate) callee: Callee,
    pub(crate) arguments: Vec<Value>,
    pub(crate) result: Option<Scalar>,
    pub(crate) span: ByteSpan,
}

#[derive(Clone, Copy)]
pub(crate) enum Callee {
    Function(FunctionId),
    Action(Operator),
}

/// The most that any of the values may change.
pub(crate) fn changes_of(values: &[Value]) -> Changes {
    values.iter().map(|value| value.changes).max().unwrap_or(Changes::Nothing)
}

impl Value {
    pub(crate) fn constant(constant: Constant, span: ByteSpan) -> Self {
        let kind = ValueKind::Constant(constant);
        Self { kind, value_type: constant.scalar().into(), changes: Changes::Nothing, span }
    }

    pub(crate) fn read(place: Place) -> Self {
        let value_type = place.value_type.clone();
        let changes = changes_of(&place.indices);
        Self { span: place.span, kind: ValueKind::Read(place), value_type, changes }
    }

    pub(crate) fn call(call: Call, result: Scalar) -> Self {
        let changes = changes_of(&call.arguments).max(Changes::Globals);
        Self { span: call.span, kind: ValueKind::Call(call), value_type: result.into(), changes }
    }

    pub(crate) fn assign(place: Place, value: Self) -> Self {
        let span = place.span.to(value.span);
        let value_type = place.value_type.clone();
        Self {
            kind: ValueKind::Assign(Box::new((place, value))),
            value_type,
            changes: Changes::Anything,
            span,
        }
    }

    pub(crate) fn scalar(&self) -> Scalar {
        self.value_type.scalar
    }

    pub(crate) fn unary(self, operator: Operator, result: impl Into<Type>, span: ByteSpan) -> Self {
        self.then(Step::Unary { operator, style: Operand::None, result: result.into(), span })
    }

    pub(crate) fn binary(
        self,
        operator: Operator,
        right: Self,
        result: impl Into<Type>,
        span: ByteSpan,
    ) -> Self {
        self.then(Step::Binary { operator, right, result: result.into(), span })
    }

    /// Appends a step. A chain grows in place, so no number of operators makes the tree deep.
    pub(crate) fn then(self, step: Step) -> Self {
        let value_type = match &step {
            Step::Unary { result, .. } | Step::Binary { result, .. } => result.clone(),
            Step::Replace(other) => other.value_type.clone(),
            Step::Ignore(_) | Step::Print(_) => self.value_type.clone(),
        };
        let changes = match &step {
            Step::Binary { right: other, .. } | Step::Ignore(other) | Step::Replace(other) => {
                self.changes.max(other.changes)
            }
            Step::Unary { .. } | Step::Print(_) => self.changes,
        };
        let span = self.span;
        let kind = match self.kind {
            ValueKind::Chain(first, mut steps) => {
                steps.push(step);
                ValueKind::Chain(first, steps)
            }
            _ => ValueKind::Chain(Box::new(self), vec![step]),
        };
        Self { kind, value_type, changes, span }
    }
}

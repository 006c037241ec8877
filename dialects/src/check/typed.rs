//! The checked program: names are slots, every conversion is written out, and each operator is
//! the IR's own. Lowering has nothing left to decide but order.

use polyc_ir::{Builtin, Constant, FunctionId, Operand, Operator, Program, Scalar, Slot, Type};

use super::origins::Origins;
use crate::ByteSpan;

pub(crate) struct Checked {
    /// Every declaration, and no code yet.
    pub(crate) program: Program,
    /// The body of each of the program's functions.
    pub(crate) bodies: Vec<Body>,
    /// Where each global is declared.
    pub(crate) declarations: Vec<ByteSpan>,
    /// For each function, the variables of the functions around it that it needs.
    pub(crate) captures: Vec<Vec<Capture>>,
    pub(crate) origins: Origins,
}

/// A local of one function.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Owned {
    pub(crate) owner: FunctionId,
    pub(crate) local: u32,
}

/// An outer function's variable, which an inner one gets as a further parameter, by reference.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Capture {
    pub(crate) variable: Owned,
    /// The inner function's local that stands for it.
    pub(crate) local: u32,
}

#[derive(Default)]
pub(crate) struct Body {
    pub(crate) block: Block,
    pub(crate) end: ByteSpan,
}

#[derive(Clone, Default)]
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

#[derive(Clone)]
pub(crate) enum Statement {
    Evaluate(Value),
    /// A call or an action whose result, if any, is dropped.
    Perform(Call),
    If {
        branches: Vec<(Value, Block)>,
        otherwise: Block,
    },
    Loop(Box<Loop>),
    /// Statements that run once, and that a `break` leaves.
    Breakable {
        body: Block,
        has_break: bool,
    },
    /// Sets a variable, or all of its elements, to zero.
    Zero(Slot, ByteSpan),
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
    /// `if (condition) { … }`
    pub(crate) fn only_if(condition: Value, statements: Vec<Self>) -> Self {
        let branches = vec![(condition, Block::new(statements))];
        Self::If { branches, otherwise: Block::new(Vec::new()) }
    }

    pub(crate) fn completes(&self) -> bool {
        match self {
            Self::Break(_) | Self::Continue(_) | Self::Return(..) => false,
            Self::If { branches, otherwise } => {
                otherwise.completes || branches.iter().any(|(_, body)| body.completes)
            }
            Self::Loop(repeated) => !repeated.is_endless,
            Self::Breakable { body, has_break } => body.completes || *has_break,
            Self::Evaluate(_) | Self::Perform(_) | Self::Print { .. } | Self::Read(_) => true,
            Self::Zero(..) => true,
        }
    }
}

/// Every loop is this one: test, run the body, test, advance, and start again.
#[derive(Clone)]
pub(crate) struct Loop {
    /// What must hold before each pass.
    pub(crate) condition: Option<Value>,
    pub(crate) body: Block,
    pub(crate) post_test: Option<PostTest>,
    /// What to evaluate between one pass and the next.
    pub(crate) advance: Vec<Statement>,
    /// It has a `break` or a `continue`.
    pub(crate) has_jumps: bool,
    /// No test can end it, and it has no `break`.
    pub(crate) is_endless: bool,
    pub(crate) keyword: ByteSpan,
}

impl From<Loop> for Statement {
    fn from(repeated: Loop) -> Self {
        Self::Loop(Box::new(repeated))
    }
}

/// A test after each pass.
#[derive(Clone)]
pub(crate) enum PostTest {
    While(Value),
    /// A loop with this test has nothing to advance.
    Until(Value),
}

/// Which variables an evaluation may change. An operand that was read before it needs a copy.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Changes {
    Nothing,
    Globals,
    Anything,
}

#[derive(Clone)]
pub(crate) struct Value {
    pub(crate) kind: ValueKind,
    pub(crate) value_type: Type,
    pub(crate) changes: Changes,
    pub(crate) span: ByteSpan,
}

#[derive(Clone)]
pub(crate) enum ValueKind {
    Constant(Constant),
    Read(Place),
    /// The place itself and not its value. Only an argument can be this.
    Reference(Place),
    /// The next word of the input.
    Input,
    Call(Box<Call>),
    /// C's `condition ? one : other`.
    Choose(Box<[Value; 3]>),
    Assign(Box<(Place, Value)>),
    /// A first value, then steps that each make a new value from the one so far.
    Chain(Box<Value>, Vec<Step>),
}

#[derive(Clone)]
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
    /// A built-in whose first argument is the value so far.
    Builtin {
        builtin: Builtin,
        others: Vec<Value>,
        span: ByteSpan,
    },
    /// Multiplies the value so far by itself.
    Square(ByteSpan),
    /// Evaluates the right operand only if the value so far is true.
    AndThen(Value),
    /// Evaluates the right operand only if the value so far is false.
    OrElse(Value),
    /// Evaluates another value, and goes on with the one so far.
    Ignore(Value),
    /// Goes on with another value.
    Replace(Value),
    /// Prints the value so far on a line.
    Print(ByteSpan),
}

#[derive(Clone)]
pub(crate) struct Place {
    pub(crate) slot: Slot,
    /// Empty for a single variable, and for a whole array. Each counts from 0. A row of an array
    /// has fewer than the array has dimensions.
    pub(crate) indices: Vec<Value>,
    pub(crate) value_type: Type,
    pub(crate) span: ByteSpan,
}

#[derive(Clone)]
pub(crate) struct Call {
    pub(crate) callee: Callee,
    pub(crate) arguments: Vec<Value>,
    pub(crate) result: Option<Scalar>,
    /// What to do before the arguments are evaluated, and after the call.
    pub(crate) before: Vec<Statement>,
    pub(crate) after: Vec<Value>,
    pub(crate) span: ByteSpan,
}

impl Call {
    pub(crate) fn new(
        callee: Callee,
        arguments: Vec<Value>,
        result: Option<Scalar>,
        span: ByteSpan,
    ) -> Self {
        Self { callee, arguments, result, before: Vec::new(), after: Vec::new(), span }
    }

    pub(crate) fn of_builtin(builtin: Builtin, arguments: Vec<Value>, span: ByteSpan) -> Self {
        Self::new(Callee::Builtin(builtin), arguments, builtin.result(), span)
    }
}

impl Place {
    /// A whole variable.
    pub(crate) fn variable(slot: Slot, value_type: Type, span: ByteSpan) -> Self {
        Self { slot, indices: Vec::new(), value_type, span }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Callee {
    Function(FunctionId),
    Action(Operator),
    Builtin(Builtin),
}

impl Step {
    /// The values that it evaluates besides the one so far.
    pub(crate) fn operands(&self) -> &[Value] {
        match self {
            Self::Binary { right: other, .. }
            | Self::AndThen(other)
            | Self::OrElse(other)
            | Self::Ignore(other)
            | Self::Replace(other) => std::slice::from_ref(other),
            Self::Builtin { others, .. } => others,
            Self::Unary { .. } | Self::Square(_) | Self::Print(_) => &[],
        }
    }
}

fn result_of(builtin: Builtin) -> Scalar {
    builtin.result().expect("a built-in without a result is only ever a statement")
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

    pub(crate) fn int(number: i64, span: ByteSpan) -> Self {
        Self::constant(Constant::Int(number), span)
    }

    pub(crate) fn reference(place: Place) -> Self {
        let value_type = place.value_type.clone();
        let changes = changes_of(&place.indices);
        Self { span: place.span, kind: ValueKind::Reference(place), value_type, changes }
    }

    pub(crate) fn input(scalar: Scalar, span: ByteSpan) -> Self {
        Self { kind: ValueKind::Input, value_type: scalar.into(), changes: Changes::Nothing, span }
    }

    pub(crate) fn call(call: Call, result: Scalar) -> Self {
        let own = match call.callee {
            _ if !call.before.is_empty() || !call.after.is_empty() => Changes::Anything,
            Callee::Builtin(_) => Changes::Nothing,
            Callee::Function(_) | Callee::Action(_) => Changes::Globals,
        };
        let changes = changes_of(&call.arguments).max(own);
        Self {
            span: call.span,
            kind: ValueKind::Call(Box::new(call)),
            value_type: result.into(),
            changes,
        }
    }

    /// The call of a built-in that has a result.
    pub(crate) fn of_builtin(builtin: Builtin, arguments: Vec<Self>, span: ByteSpan) -> Self {
        Self::call(Call::of_builtin(builtin, arguments, span), result_of(builtin))
    }

    pub(crate) fn choose(condition: Self, one: Self, other: Self) -> Self {
        let span = condition.span;
        let value_type = one.value_type.clone();
        let parts = [condition, one, other];
        Self {
            changes: changes_of(&parts),
            kind: ValueKind::Choose(Box::new(parts)),
            value_type,
            span,
        }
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

    pub(crate) fn referenced_place(&self) -> Option<&Place> {
        if let ValueKind::Reference(place) = &self.kind { Some(place) } else { None }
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

    /// The built-in with this value as its first argument.
    pub(crate) fn builtin(self, builtin: Builtin, others: Vec<Self>, span: ByteSpan) -> Self {
        self.then(Step::Builtin { builtin, others, span })
    }

    /// This value, after others that are evaluated only for what they do.
    pub(crate) fn after(self, effects: Vec<Self>) -> Self {
        let mut effects = effects.into_iter();
        let Some(mut so_far) = effects.next() else { return self };
        for next in effects.chain([self]) {
            so_far = so_far.then(Step::Replace(next));
        }
        so_far
    }

    /// Appends a step. A chain grows in place, so no number of operators makes the tree deep.
    pub(crate) fn then(self, step: Step) -> Self {
        let value_type = match &step {
            Step::Unary { result, .. } | Step::Binary { result, .. } => result.clone(),
            Step::Replace(other) => other.value_type.clone(),
            Step::Builtin { builtin, .. } => result_of(*builtin).into(),
            Step::Ignore(_) | Step::Print(_) | Step::Square(_) => self.value_type.clone(),
            Step::AndThen(_) | Step::OrElse(_) => Scalar::Bool.into(),
        };
        let changes = self.changes.max(changes_of(step.operands()));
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

//! The language that a program is in between being read and being written.

use polyc_ir::{Operator, Scalar};

use crate::ByteSpan;
use crate::rules::Meaning;
use crate::syntax::Literal;

/// A position in `Program::variables`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct VariableId(pub(super) usize);

/// A position in `Program::functions`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct FunctionId(pub(super) usize);

/// The main block is a function too, and its locals are the globals.
pub(super) const MAIN: FunctionId = FunctionId(0);

pub(super) struct Program {
    pub(super) name: String,
    /// The comments above the program.
    pub(super) comments: Vec<String>,
    pub(super) variables: Vec<Variable>,
    pub(super) functions: Vec<Function>,
}

#[derive(Clone)]
pub(super) struct Variable {
    pub(super) name: String,
    pub(super) scalar: Scalar,
    pub(super) dimensions: Vec<Dimension>,
    pub(super) owner: FunctionId,
    /// Whether it is a parameter that stands for its caller's variable.
    pub(super) is_reference: bool,
    pub(super) comments: Vec<String>,
    pub(super) span: ByteSpan,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Dimension {
    pub(super) first: i64,
    /// It is 0 for a parameter that takes an array of any size.
    pub(super) size: i64,
}

#[derive(Clone, Default)]
pub(super) struct Function {
    pub(super) name: String,
    pub(super) parameters: Vec<VariableId>,
    pub(super) result: Option<Scalar>,
    /// The variable that holds the result at the end, where the target names one in the heading.
    pub(super) result_variable: Option<VariableId>,
    pub(super) body: Block,
    pub(super) comments: Vec<String>,
    pub(super) span: ByteSpan,
}

pub(super) type Block = Vec<Statement>;

#[derive(Clone)]
pub(super) enum Statement {
    /// A line with only a comment, or an empty line if there is none.
    Comment(Option<String>),
    /// A comment at the end of the line of the statement before it.
    Remark(String),
    Assign(Place, Value),
    /// A value that is computed only for what that does.
    Evaluate(Value),
    If {
        condition: Value,
        then: Block,
        otherwise: Block,
    },
    Loop(Box<Loop>),
    Break,
    Continue,
    Return(Option<Value>),
    Print {
        values: Vec<Value>,
        ends_line: bool,
        span: ByteSpan,
    },
    /// Without a place, it only passes over the rest of the line.
    Read {
        place: Option<Place>,
        takes_line: bool,
        span: ByteSpan,
    },
}

#[derive(Clone)]
pub(super) struct Loop {
    pub(super) kind: LoopKind,
    pub(super) body: Block,
    /// What runs between two passes, even after a `continue`.
    pub(super) advance: Block,
}

#[derive(Clone)]
pub(super) enum LoopKind {
    While(Value),
    /// The test comes after each pass.
    Until(Value),
    /// The limit is computed once, and is the last value.
    Counted {
        counter: VariableId,
        start: Value,
        limit: Value,
        step: Value,
    },
    /// It adds 1 to the counter after each pass.
    CountedWhile {
        counter: VariableId,
        start: Value,
        condition: Value,
    },
}

#[derive(Clone)]
pub(super) struct Place {
    pub(super) variable: VariableId,
    pub(super) indices: Vec<Value>,
}

#[derive(Clone)]
pub(super) struct Value {
    pub(super) kind: ValueKind,
    pub(super) scalar: Scalar,
    pub(super) span: ByteSpan,
}

#[derive(Clone)]
pub(super) enum ValueKind {
    /// A number is never negative.
    Literal(Literal),
    Place(Place),
    Call(Callee, Vec<Value>),
    Unary(Meaning, Box<Value>),
    Binary(Meaning, Box<[Value; 2]>),
    /// To the value's own type.
    Convert(Box<Value>),
    /// Statements to run first, as for an assignment within an expression.
    After(Block, Box<Value>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Callee {
    Function(FunctionId),
    /// By its name in `dialects.toml`.
    Library(&'static str),
    Action(Operator),
}

impl Program {
    pub(super) fn variable(&self, id: VariableId) -> &Variable {
        &self.variables[id.0]
    }

    /// Adds a variable that the original does not have. Its name is made unique later.
    pub(super) fn add_variable(
        &mut self,
        name: &str,
        scalar: Scalar,
        owner: FunctionId,
    ) -> VariableId {
        self.variables.push(Variable {
            name: name.to_owned(),
            scalar,
            dimensions: Vec::new(),
            owner,
            is_reference: false,
            comments: Vec::new(),
            span: ByteSpan::default(),
        });
        VariableId(self.variables.len() - 1)
    }

    pub(super) fn value_of(&self, id: VariableId) -> Value {
        self.value_at(Place::whole(id))
    }

    pub(super) fn value_at(&self, place: Place) -> Value {
        let variable = self.variable(place.variable);
        Value { scalar: variable.scalar, span: variable.span, kind: ValueKind::Place(place) }
    }
}

impl Place {
    pub(super) fn whole(variable: VariableId) -> Self {
        Self { variable, indices: Vec::new() }
    }
}

impl Statement {
    pub(super) fn set(variable: VariableId, value: Value) -> Self {
        Self::Assign(Place::whole(variable), value)
    }

    pub(super) fn only_if(condition: Value, then: Block) -> Self {
        Self::If { condition, then, otherwise: Vec::new() }
    }

    pub(super) fn repeat(kind: LoopKind, body: Block, advance: Block) -> Self {
        Self::Loop(Box::new(Loop { kind, body, advance }))
    }

    pub(super) fn is_comment(&self) -> bool {
        matches!(self, Self::Comment(_) | Self::Remark(_))
    }
}

impl Value {
    pub(super) fn literal(literal: Literal) -> Self {
        let scalar = match literal {
            Literal::Int(_) => Scalar::Int,
            Literal::Float(_) => Scalar::Float,
            Literal::Bool(_) => Scalar::Bool,
            Literal::Char(_) => Scalar::Char,
            Literal::Text(_) => Scalar::String,
        };
        Self { kind: ValueKind::Literal(literal), scalar, span: ByteSpan::default() }
    }

    pub(super) fn int(number: i64) -> Self {
        if number >= 0 {
            return Self::literal(Literal::Int(number));
        }
        match number.checked_neg() {
            Some(positive) => Self::int(positive).unary(Meaning::Negate),
            None => Self::int(number + 1).with(Meaning::Subtract, Self::int(1)),
        }
    }

    pub(super) fn truth(truth: bool) -> Self {
        Self::literal(Literal::Bool(truth))
    }

    pub(super) fn zero(scalar: Scalar) -> Self {
        Self::literal(match scalar {
            Scalar::Int => Literal::Int(0),
            Scalar::Float => Literal::Float(0.0),
            Scalar::Bool => Literal::Bool(false),
            Scalar::Char => Literal::Char('\0'),
            Scalar::String => Literal::Text(String::new()),
        })
    }

    pub(super) fn as_int(&self) -> Option<i64> {
        match &self.kind {
            ValueKind::Literal(Literal::Int(number)) => Some(*number),
            ValueKind::Unary(Meaning::Negate, operand) => operand.as_int()?.checked_neg(),
            _ => None,
        }
    }

    pub(super) fn as_variable(&self) -> Option<VariableId> {
        match &self.kind {
            ValueKind::Place(place) if place.indices.is_empty() => Some(place.variable),
            _ => None,
        }
    }

    pub(super) fn at(self, span: ByteSpan) -> Self {
        Self { span, ..self }
    }

    pub(super) fn unary(self, meaning: Meaning) -> Self {
        Self {
            scalar: self.scalar,
            span: self.span,
            kind: ValueKind::Unary(meaning, Box::new(self)),
        }
    }

    /// This value as the left operand of an operator.
    pub(super) fn with(self, meaning: Meaning, right: Self) -> Self {
        let scalar = meaning.binary_result(self.scalar, right.scalar).unwrap_or(self.scalar);
        Self { scalar, span: self.span, kind: ValueKind::Binary(meaning, Box::new([self, right])) }
    }

    pub(super) fn converted(self, scalar: Scalar) -> Self {
        if self.scalar == scalar {
            return self;
        }
        Self { scalar, span: self.span, kind: ValueKind::Convert(Box::new(self)) }
    }

    /// Adds a number as a person would: `n + 1` less 1 is `n`.
    pub(super) fn plus(self, addend: i64) -> Self {
        if let Some(sum) = self.as_int().and_then(|number| number.checked_add(addend)) {
            return Self::int(sum).at(self.span);
        }
        if let ValueKind::Binary(meaning @ (Meaning::Add | Meaning::Subtract), operands) =
            &self.kind
            && self.scalar == Scalar::Int
            && let Some(own @ -1000..1000) = operands[1].as_int()
            && let Some(sum) = addend.checked_add(if *meaning == Meaning::Add { own } else { -own })
            && addend != 0
        {
            return operands[0].clone().plus(sum);
        }
        match addend {
            0 => self,
            1.. | i64::MIN => self.with(Meaning::Add, Self::int(addend)),
            _ => self.with(Meaning::Subtract, Self::int(-addend)),
        }
    }
}

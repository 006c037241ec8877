//! The syntax tree. Chains of operators and of `else if` are lists, so that the tree is only as
//! deep as the program's nesting, which has a limit.

use std::borrow::Cow;

use polyc_ir::Scalar;

use crate::ByteSpan;

/// A name or an operator, as written.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Word<'a> {
    pub(crate) text: &'a str,
    pub(crate) span: ByteSpan,
}

#[derive(Debug)]
pub(crate) struct Program<'a> {
    pub(crate) items: Vec<Item<'a>>,
}

#[derive(Debug)]
pub(crate) enum Item<'a> {
    Function(Function<'a>),
    /// The main block. No function sees what it declares.
    Main(Vec<Statement<'a>>),
    /// A statement outside every function. What it declares is global.
    Statement(Statement<'a>),
}

#[derive(Debug)]
pub(crate) struct Function<'a> {
    pub(crate) name: Word<'a>,
    pub(crate) result: Option<Scalar>,
    pub(crate) parameters: Vec<Declarator<'a>>,
    pub(crate) body: Vec<Statement<'a>>,
    /// The last character of the definition.
    pub(crate) end: ByteSpan,
}

#[derive(Debug)]
pub(crate) struct Declarator<'a> {
    pub(crate) name: Word<'a>,
    pub(crate) scalar: Scalar,
    pub(crate) sizes: Vec<(i64, ByteSpan)>,
    /// What to assign when the declaration is reached.
    pub(crate) value: Option<Expression<'a>>,
    /// What a global holds before the program starts, unless the user sets it.
    pub(crate) initial: Option<i64>,
}

impl<'a> Declarator<'a> {
    pub(crate) fn new(name: Word<'a>, scalar: Scalar) -> Self {
        Self { name, scalar, sizes: Vec::new(), value: None, initial: None }
    }
}

#[derive(Debug)]
pub(crate) struct Statement<'a> {
    pub(crate) kind: StatementKind<'a>,
    /// The statement's first word.
    pub(crate) keyword: Word<'a>,
}

#[derive(Debug)]
pub(crate) enum StatementKind<'a> {
    Declare(Vec<Declarator<'a>>),
    /// An assignment, a call, or any other expression whose value is dropped.
    Evaluate(Expression<'a>),
    If {
        branches: Vec<Branch<'a>>,
        otherwise: Vec<Statement<'a>>,
    },
    While(Branch<'a>),
    For {
        counter: Word<'a>,
        start: Box<Expression<'a>>,
        branch: Branch<'a>,
    },
    Break,
    Continue,
    Return(Option<Expression<'a>>),
    Print {
        values: Vec<Expression<'a>>,
        line_ends: LineEnds,
    },
    Read(Vec<Place<'a>>),
}

/// Statements that run if, or while, a condition holds.
#[derive(Debug)]
pub(crate) struct Branch<'a> {
    pub(crate) condition: Expression<'a>,
    pub(crate) body: Vec<Statement<'a>>,
}

/// Where a print statement ends a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LineEnds {
    Never,
    AfterLast,
    AfterEach,
}

#[derive(Debug)]
pub(crate) struct Expression<'a> {
    pub(crate) kind: ExpressionKind<'a>,
    pub(crate) span: ByteSpan,
}

#[derive(Debug)]
pub(crate) enum ExpressionKind<'a> {
    Literal(Literal<'a>),
    Place(Place<'a>),
    Call {
        name: Word<'a>,
        arguments: Vec<Expression<'a>>,
    },
    Group(Box<Expression<'a>>),
    Prefix {
        operator: Word<'a>,
        operand: Box<Expression<'a>>,
    },
    /// Operators to apply from left to right. Those that bind tighter are inside the operands.
    Infix {
        first: Box<Expression<'a>>,
        rest: Vec<(Word<'a>, Expression<'a>)>,
    },
    Postfix {
        operand: Box<Expression<'a>>,
        operators: Vec<Word<'a>>,
    },
    Assign {
        place: Box<Place<'a>>,
        value: Box<Expression<'a>>,
    },
    /// Prints a value on a line of its own, and has that value.
    Print(Box<Expression<'a>>),
    /// Computes a value, declares an `int` unless this scope has, and assigns it. Without one, 0.
    Define {
        name: Word<'a>,
        value: Option<Box<Expression<'a>>>,
    },
    /// Evaluates both, and has the value of the second.
    Then(Box<[Expression<'a>; 2]>),
    /// Stands for something that has been reported already.
    Invalid,
}

#[derive(Debug)]
pub(crate) enum Literal<'a> {
    Int(i64),
    Float(f64),
    Bool(bool),
    Char(char),
    Text(Cow<'a, str>),
}

/// A variable, or one element of an array.
#[derive(Debug)]
pub(crate) struct Place<'a> {
    pub(crate) name: Word<'a>,
    pub(crate) indices: Vec<Expression<'a>>,
    pub(crate) span: ByteSpan,
}

impl<'a> From<Word<'a>> for Place<'a> {
    fn from(name: Word<'a>) -> Self {
        Self { name, indices: Vec::new(), span: name.span }
    }
}

//! The types of the tree's nodes.

use std::fmt;
use std::sync::Arc;

use crate::ByteSpan;

/// A whole program.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Program {
    /// The name that it gives itself, which means nothing to the rest of it.
    pub name: Option<ByteSpan>,
    /// Its parts, in the order of the text.
    pub items: Vec<Item>,
    /// From its first token to its last.
    pub span: ByteSpan,
    /// Whether it calls the function at which its language starts, such as C's `main`.
    pub(crate) calls_main_function: bool,
}

/// One of the outermost parts of a program.
#[derive(Debug)]
#[non_exhaustive]
pub enum Item {
    /// The definition of a function.
    Function(Function),
    /// The main block, with the keyword that opens it.
    Main(Block),
    /// A statement outside every function. What it declares is global.
    Statement(Statement),
}

/// The definition of a function.
#[derive(Debug)]
#[non_exhaustive]
pub struct Function {
    /// Its name.
    pub name: ByteSpan,
    /// The name of its result's type, if one is written.
    pub type_name: Option<ByteSpan>,
    /// The variable whose last value is the result, if the heading names one.
    pub result_variable: Option<ByteSpan>,
    /// Its parameters.
    pub parameters: Vec<Declarator>,
    /// Its declarations and statements.
    pub body: Block,
    /// Whether this is only a heading, which announces a definition further down.
    pub is_forward: bool,
    /// The whole definition.
    pub span: ByteSpan,
    /// It gives an `int`, though no type is written.
    pub(crate) gives_int: bool,
}

/// One variable or constant of a declaration, one parameter, or the definition of a type.
#[derive(Debug)]
#[non_exhaustive]
pub struct Declarator {
    /// Its name.
    pub name: ByteSpan,
    /// Its type, which may be written once for several names.
    pub written_type: Option<WrittenType>,
    /// The dimensions that follow its name, as in `int m[3][4]`.
    pub dimensions: Vec<Dimension>,
    /// What it starts with.
    pub value: Option<Box<Expression>>,
    /// Whether it is a parameter that stands for its caller's variable.
    pub is_reference: bool,
    /// The name, with its sizes, its value and any type of its own.
    pub span: ByteSpan,
    /// As with C's `static`, the variable is set before the program starts: to `value`, which is
    /// then a whole number, or else to 0. The user may give it another starting value.
    pub(crate) is_static: bool,
}

impl Declarator {
    /// A variable that the program brings into being only by naming it.
    pub(crate) fn implicit(name: ByteSpan) -> Self {
        Self {
            name,
            written_type: None,
            dimensions: Vec::new(),
            value: None,
            is_reference: false,
            span: name,
            is_static: false,
        }
    }
}

/// A type as a program writes it, such as `real` or `array[1..10] of row`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct WrittenType {
    /// The name of the type, or of its elements' type.
    pub name: ByteSpan,
    /// The dimensions of an array type, which all the names that it is written for share.
    pub dimensions: Option<Arc<[Dimension]>>,
}

/// One dimension of an array.
#[derive(Debug)]
#[non_exhaustive]
pub enum Dimension {
    /// A size that is written as a number.
    #[non_exhaustive]
    Number {
        /// The number, or `None` if it is too large to read.
        value: Option<i64>,
        /// Where it is written.
        span: ByteSpan,
    },
    /// A size that is computed.
    Size(Box<Expression>),
    /// The first and the last index.
    Bounds(Box<[Expression; 2]>),
    /// The first index, and a last one that may be computed when the program runs.
    UpTo(Box<[Expression; 2]>),
    /// Any size, as in the parameter `int v[]`.
    Open(ByteSpan),
}

impl Dimension {
    /// The expressions in it.
    pub fn values(&self) -> &[Expression] {
        match self {
            Self::Size(size) => std::slice::from_ref(size),
            Self::Bounds(bounds) | Self::UpTo(bounds) => &bounds[..],
            Self::Number { .. } | Self::Open(_) => &[],
        }
    }
}

/// Statements in a row. Unless the language has block scope, a block within it that no statement
/// owns only groups, and its statements are simply among these.
#[non_exhaustive]
pub struct Block {
    /// The statements.
    pub statements: Vec<Statement>,
    /// The statements, with the brackets around them if the grammar's `block` takes those.
    pub span: ByteSpan,
}

impl Block {
    /// The functions that are defined or announced directly within it.
    pub fn functions(&self) -> impl Iterator<Item = &Function> {
        self.statements.iter().filter_map(|statement| match &statement.kind {
            StatementKind::Function(function) => Some(&**function),
            _ => None,
        })
    }
}

/// A statement or a declaration.
#[derive(Debug)]
#[non_exhaustive]
pub struct Statement {
    /// What it does.
    pub kind: StatementKind,
    /// Its first word.
    pub keyword: ByteSpan,
    /// The whole statement.
    pub span: ByteSpan,
}

/// What a statement does.
#[derive(Debug)]
#[non_exhaustive]
pub enum StatementKind {
    /// Declares variables.
    Declare(Vec<Declarator>),
    /// An assignment, a call, or any other expression whose value is dropped.
    Evaluate(Expression),
    /// Runs the first branch whose condition holds.
    #[non_exhaustive]
    If {
        /// The `if`, and each `else if`.
        branches: Vec<Branch>,
        /// The `else`.
        otherwise: Option<Block>,
    },
    /// Runs the body for as long as the condition holds.
    While(Box<Branch>),
    /// Sets a counter, and then is a `while` that adds 1 to the counter after each pass.
    #[non_exhaustive]
    For {
        /// The variable that counts.
        counter: Box<Place>,
        /// Its first value.
        start: Box<Expression>,
        /// The condition and the body.
        branch: Box<Branch>,
    },
    /// Leaves the innermost loop.
    Break,
    /// Starts the next pass of the innermost loop.
    Continue,
    /// Leaves the function, with a result or without one.
    Return(Option<Expression>),
    /// Prints values.
    #[non_exhaustive]
    Print {
        /// The values.
        values: Vec<Expression>,
        /// Where it ends a line.
        line_ends: LineEnds,
    },
    /// Reads a value from the input into each place.
    Read(Vec<Place>),
    /// Declares constants.
    Constants(Vec<Declarator>),
    /// Gives a type a name.
    Type(Box<Declarator>),
    /// Defines a function within another.
    Function(Box<Function>),
    /// A block that is a scope of its own.
    Block(Block),
    /// Runs its body once for each value of a counter.
    Counted(Box<CountedLoop>),
    /// Runs the body as many times as the "condition" says.
    Times(Box<Branch>),
    /// C's `for`.
    General(Box<GeneralLoop>),
    /// Runs the body, and tests only then whether to run it again.
    #[non_exhaustive]
    PostTest {
        /// The body and the condition.
        branch: Box<Branch>,
        /// Whether the condition ends the loop, rather than keeps it going.
        is_until: bool,
    },
    /// Picks a branch by a value.
    Switch(Box<Switch>),
    /// Changes a place by an operator, as `n += 2` and `n++` do.
    Update(Box<Update>),
}

impl Statement {
    /// The blocks that are directly within it, in order. A function's body is not among them.
    pub fn blocks(&self) -> Vec<&Block> {
        use StatementKind::*;
        match &self.kind {
            If { branches, otherwise } => {
                branches.iter().map(|branch| &branch.body).chain(otherwise).collect()
            }
            While(branch) | For { branch, .. } | Times(branch) | PostTest { branch, .. } => {
                vec![&branch.body]
            }
            Block(block) => vec![block],
            Counted(counted) => vec![&counted.body],
            General(general) => {
                general.setup.iter().chain(&general.advance).chain([&general.body]).collect()
            }
            Switch(switch) => {
                switch.cases.iter().map(|case| &case.body).chain(&switch.otherwise).collect()
            }
            Declare(_) | Constants(_) | Type(_) | Function(_) | Evaluate(_) | Update(_) => {
                Vec::new()
            }
            Break | Continue | Return(_) | Print { .. } | Read(_) => Vec::new(),
        }
    }
}

/// A loop such as `for i := 1 to n do`.
#[derive(Debug)]
#[non_exhaustive]
pub struct CountedLoop {
    /// The variable that counts.
    pub counter: Place,
    /// The declaration of the counter, if it belongs to this loop alone.
    pub declarator: Option<Declarator>,
    /// Its first value.
    pub start: Expression,
    /// The value at which the loop ends.
    pub limit: Expression,
    /// What is added to the counter after each pass, if that is written.
    pub step: Option<Expression>,
    /// Whether the step is subtracted instead.
    pub is_downward: bool,
    /// Whether the loop stops short of the limit.
    pub is_exclusive: bool,
    /// The statements.
    pub body: Block,
}

/// A loop such as `for (i = 0; i < n; i++)`.
#[derive(Debug)]
#[non_exhaustive]
pub struct GeneralLoop {
    /// What runs once, at the start.
    pub setup: Option<Block>,
    /// What must hold for another pass.
    pub condition: Option<Expression>,
    /// What runs after each pass.
    pub advance: Option<Block>,
    /// The statements.
    pub body: Block,
}

/// A `switch`, or Pascal's `case`.
#[derive(Debug)]
#[non_exhaustive]
pub struct Switch {
    /// The value that picks a case.
    pub subject: Expression,
    /// The cases.
    pub cases: Vec<Case>,
    /// What runs if none of them has the value.
    pub otherwise: Option<Block>,
}

/// One case of a [`Switch`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Case {
    /// The values that it is for: each is one value, or the first and the last of a range.
    pub labels: Vec<(Expression, Option<Expression>)>,
    /// The statements.
    pub body: Block,
    /// The whole case.
    pub span: ByteSpan,
}

/// A statement such as `n += 2` or `n++`.
#[derive(Debug)]
#[non_exhaustive]
pub struct Update {
    /// What is changed.
    pub place: Place,
    /// The infix operator within the sign: the `+` of `+=`.
    pub operator: ByteSpan,
    /// Its right operand, which is 1 if there is none.
    pub value: Option<Expression>,
}

/// A value to print, such as Pascal's `x:8:2`.
#[derive(Debug)]
#[non_exhaustive]
pub struct Formatted {
    /// The value.
    pub value: Expression,
    /// The fewest characters that it takes.
    pub width: Option<Expression>,
    /// How many decimals it has.
    pub decimals: Option<Expression>,
}

/// Statements that run if, or while, a condition holds.
#[derive(Debug)]
#[non_exhaustive]
pub struct Branch {
    /// The condition.
    pub condition: Expression,
    /// The statements.
    pub body: Block,
}

/// Where a print statement ends a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LineEnds {
    /// Nowhere.
    Never,
    /// After the last value.
    AfterLast,
    /// After each value.
    AfterEach,
}

/// Stands for a part of a program that has a type, which
/// [`Analysis::type_of`](crate::Analysis::type_of) gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ExpressionId(pub(crate) u32);

impl ExpressionId {
    /// For an expression that the compiler made up. Its type is not recorded.
    pub(crate) const UNWRITTEN: Self = Self(u32::MAX);
}

/// Something that has a value.
#[non_exhaustive]
pub struct Expression {
    /// What it computes.
    pub kind: ExpressionKind,
    /// The whole expression.
    pub span: ByteSpan,
    /// The key to its type.
    pub id: ExpressionId,
}

/// What an expression computes.
#[derive(Debug)]
#[non_exhaustive]
pub enum ExpressionKind {
    /// A value that is written out.
    Literal(Literal),
    /// The value of a variable or of an element.
    Place(Place),
    /// A call of a function or of an action.
    #[non_exhaustive]
    Call {
        /// What is called.
        name: ByteSpan,
        /// The arguments.
        arguments: Vec<Expression>,
    },
    /// An expression in brackets.
    Group(Box<Expression>),
    /// An operator before its operand, as in `-x`.
    #[non_exhaustive]
    Prefix {
        /// The operator.
        operator: ByteSpan,
        /// The operand.
        operand: Box<Expression>,
    },
    /// Operators to apply from left to right. In `a - b * c + d`, the first operand is `a`, and the
    /// rest are `- b * c` and `+ d`: an operator that binds tighter is inside the operand on the right.
    #[non_exhaustive]
    Infix {
        /// The first operand.
        first: Box<Expression>,
        /// What is done to it. There is at least one operation.
        rest: Vec<InfixOperation>,
    },
    /// Operators after their operand, as in `m!`.
    #[non_exhaustive]
    Postfix {
        /// The operand.
        operand: Box<Expression>,
        /// What is done to it. There is at least one operation.
        operations: Vec<PostfixOperation>,
    },
    /// Stores a value, and has that value.
    #[non_exhaustive]
    Assign {
        /// Where it is stored.
        place: Box<Place>,
        /// What is stored.
        value: Box<Expression>,
    },
    /// Prints a value on a line of its own, and has that value.
    Print(Box<Expression>),
    /// Declares an `int` with this name unless the scope already has the name. Its value is 0.
    Declare(ByteSpan),
    /// A value to print with a width, or with so many decimals.
    Formatted(Box<Formatted>),
    /// Stands for something whose fault has been reported.
    Invalid,
    /// Never part of the tree of an `Analysis`.
    #[doc(hidden)]
    Internal(Box<Internal>),
}

/// Forms that the checker knows and no grammar can write. A frontend's own pass says in these what
/// its language means.
#[derive(Debug)]
pub enum Internal {
    /// C's comma operator: evaluates both, and has the value of the second.
    Sequence(Expression, Expression),
    /// Python's assignment: declares an `int` unless the innermost scope already has the name.
    /// The value is computed first, so it can still read an outer variable of that name.
    DeclareAndAssign(Place, Expression),
    /// Names a variable that exists, and neither reads nor writes it. Its value is 0.
    Mention(ByteSpan),
}

/// One step of a chain of infix operators.
#[derive(Debug)]
#[non_exhaustive]
pub struct InfixOperation {
    /// The operator.
    pub operator: ByteSpan,
    /// Its right operand. The left one is all of the chain before it.
    pub operand: Expression,
    /// The key to the type of the chain up to here.
    pub id: ExpressionId,
}

/// One step of a chain of postfix operators.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct PostfixOperation {
    /// The operator.
    pub operator: ByteSpan,
    /// The key to the type of the chain up to here.
    pub id: ExpressionId,
}

/// A value that is written out.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Literal {
    /// A whole number.
    Int(i64),
    /// A number with a decimal point.
    Float(f64),
    /// True or false.
    Bool(bool),
    /// One character. An empty one is `'\0'`.
    Char(char),
    /// A text, without its quotes and with its escapes replaced.
    Text(String),
}

/// A variable, or one element of an array.
#[derive(Debug)]
#[non_exhaustive]
pub struct Place {
    /// The variable's name.
    pub name: ByteSpan,
    /// The indices, if it is an element.
    pub indices: Vec<Expression>,
    /// The name with its indices.
    pub span: ByteSpan,
    /// The key to its type.
    pub id: ExpressionId,
}

impl Place {
    /// A whole variable.
    pub(crate) fn variable(name: ByteSpan, id: ExpressionId) -> Self {
        Self { name, indices: Vec::new(), span: name, id }
    }
}

/// Showing a tree recurses once for each level, on the caller's stack, which may be small. Every
/// level passes through a block or an expression, so those two make sure of room.
fn with_room_to_show(show: impl FnOnce() -> fmt::Result) -> fmt::Result {
    const RESERVE_BYTES: usize = 1 << 20;
    const SEGMENT_BYTES: usize = 64 << 20;
    stacker::maybe_grow(RESERVE_BYTES, SEGMENT_BYTES, show)
}

impl fmt::Debug for Block {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        with_room_to_show(|| {
            let mut block = formatter.debug_struct("Block");
            block.field("statements", &self.statements).field("span", &self.span).finish()
        })
    }
}

impl fmt::Debug for Expression {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        with_room_to_show(|| {
            let mut expression = formatter.debug_struct("Expression");
            expression.field("kind", &self.kind).field("span", &self.span);
            expression.field("id", &self.id).finish()
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Checking a long program spends much of its time on the memory for these.
    #[test]
    fn nodes_are_small() {
        assert!(size_of::<Expression>() <= 64);
        assert!(size_of::<Statement>() <= 88);
    }
}

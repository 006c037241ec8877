//! The tree as one list of like nodes, for tools that show it or search it.
//!
//! The list is a *preorder traversal*. It is made with a stack of parts that are still to be
//! visited, so no depth of program can overflow the caller's stack. A chain of operators becomes
//! the binary tree of the textbooks: `a - b + c` gives `+`, `-`, `a`, `b`, `c`.

use polyc_ir::Type;

use super::facts::type_among;
use super::symbols::{SymbolId, SymbolTable};
use crate::ByteSpan;
use crate::syntax::{
    Block, Branch, Case, Declarator, Dimension, Expression, ExpressionId, ExpressionKind, Function,
    InfixOperation, Item, Place, PostfixOperation, Program, Statement, StatementKind,
};

/// One node of an [outline](crate::Analysis::outline).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Node {
    /// What it is.
    pub kind: NodeKind,
    /// All of its text.
    pub span: ByteSpan,
    /// The name, operator, keyword or literal that sets it apart from others of its kind.
    pub word: Option<ByteSpan>,
    /// The type of its value or of what it declares. For a function, that of the result.
    pub value_type: Option<Type>,
    /// What its name declares or means.
    pub symbol: Option<SymbolId>,
    /// The position of its parent in the outline. Only the first node, the program, has none.
    pub parent: Option<usize>,
}

macro_rules! node_kinds {
    ($($variant:ident $name:literal $children:literal,)*) => {
        /// What a node of an outline is.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum NodeKind {
            $(#[doc = $children] $variant,)*
        }

        impl NodeKind {
            /// The kind as scripts see it.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }
        }
    };
}

node_kinds! {
    Program "program" "The root. Its children are functions, the main block and statements.",
    Function "function" "A function's definition, with its parameters and then a block.",
    Parameter "parameter" "A parameter.",
    Main "main" "The main block, with its statements.",
    Block "block" "A block, with its statements.",
    Declaration "declaration" "A declaration, with a declarator for each variable.",
    Declarator "declarator" "One declared variable, with its starting value if it has one.",
    If "if" "An `if`, with a condition, a block, any `ElseIf` and perhaps an `Else`.",
    ElseIf "else-if" "A further branch, with a condition and a block.",
    Else "else" "The last branch, with its statements.",
    While "while" "A loop, with a condition and a block.",
    For "for" "A loop, with a counter, its first value, a condition and a block.",
    Break "break" "A jump out of a loop.",
    Continue "continue" "A jump to the next pass of a loop.",
    Return "return" "A `return`, with its value if it has one.",
    Print "print" "A statement or an expression that prints its children.",
    Read "read" "A statement that reads into its children.",
    Assignment "assignment" "An assignment, with a variable or an element, and then a value.",
    Call "call" "A call, with its arguments.",
    Variable "variable" "A use of a whole variable.",
    Element "element" "An element of an array, with its indices.",
    Literal "literal" "A value that is written out.",
    Group "group" "Brackets, with the value in them.",
    Prefix "prefix" "An operator before its operand.",
    Infix "infix" "An operator between its two operands.",
    Postfix "postfix" "An operator after its operand.",
    Declare "declare" "An expression that declares a variable.",
    Constants "constants" "A declaration of constants, with a declarator for each.",
    Type "type" "The definition of a type, with the values in its dimensions.",
    CountedLoop "counted-loop" "A loop, with a counter, its first value, its limit, perhaps a step, and a block.",
    TimesLoop "times-loop" "A loop, with a count and a block.",
    GeneralLoop "general-loop" "C's `for`, with those of its three parts that it has, and a block.",
    PostTestLoop "post-test-loop" "A loop, with a block and then a condition.",
    Switch "switch" "A choice, with its value, each `Case` and perhaps an `Else`.",
    Case "case" "One case, with its values and then a block.",
    Range "range" "The values from a first to a last.",
    Update "update" "A compound assignment, with a variable or an element, and perhaps a value.",
    Formatted "formatted" "A value to print, with its width or decimals.",
    Invalid "invalid" "Something whose fault has been reported.",
}

/// A part of the tree that becomes one node.
#[derive(Clone, Copy)]
enum Part<'t> {
    Program(&'t Program),
    Function(&'t Function),
    Block(NodeKind, &'t Block),
    Declarator(NodeKind, &'t Declarator),
    Statement(&'t Statement),
    ElseIf(&'t Branch),
    Case(&'t Case),
    Range(&'t Expression, &'t Expression),
    Expression(&'t Expression),
    Place(&'t Place),
    /// The start of a chain: its first operand, and some of its operations.
    Infix(&'t Expression, &'t [InfixOperation]),
    Postfix(&'t Expression, &'t [PostfixOperation]),
}

pub(super) fn of(tree: &Program, table: &SymbolTable, types: &[Option<Type>]) -> Vec<Node> {
    let mut visitor = Visitor { table, types, children: Vec::new() };
    let mut nodes = Vec::new();
    let mut pending = vec![(Part::Program(tree), None)];
    while let Some((part, parent)) = pending.pop() {
        let position = nodes.len();
        nodes.push(Node { parent, ..visitor.visit(part) });
        // The first child goes on the stack last, so that it comes off first.
        while let Some(child) = visitor.children.pop() {
            pending.push((child, Some(position)));
        }
    }
    nodes
}

/// Each of its methods gives the node for a part, and leaves that node's children in `children`.
struct Visitor<'t> {
    table: &'t SymbolTable,
    types: &'t [Option<Type>],
    children: Vec<Part<'t>>,
}

impl<'t> Visitor<'t> {
    fn visit(&mut self, part: Part<'t>) -> Node {
        match part {
            Part::Program(program) => self.program(program),
            Part::Function(function) => self.function(function),
            Part::Block(kind, block) => {
                self.children.extend(block.statements.iter().map(Part::Statement));
                plain(kind, block.span)
            }
            Part::Declarator(kind, declarator) => self.declarator(kind, declarator),
            Part::Case(case) => {
                for (first, last) in &case.labels {
                    self.children.push(match last {
                        Some(last) => Part::Range(first, last),
                        None => Part::Expression(first),
                    });
                }
                self.add_block(&case.body);
                plain(NodeKind::Case, case.span)
            }
            Part::Range(first, last) => {
                self.children.extend([Part::Expression(first), Part::Expression(last)]);
                plain(NodeKind::Range, first.span.to(last.span))
            }
            Part::Statement(statement) => self.statement(statement),
            Part::ElseIf(branch) => {
                self.add_branch(branch);
                plain(NodeKind::ElseIf, branch.condition.span.to(branch.body.span))
            }
            Part::Expression(expression) => self.expression(expression),
            Part::Place(place) => self.place(place),
            Part::Infix(first, operations) => self.infix(first, operations),
            Part::Postfix(operand, operations) => self.postfix(operand, operations),
        }
    }

    fn program(&mut self, program: &'t Program) -> Node {
        for item in &program.items {
            self.children.push(match item {
                Item::Function(function) => Part::Function(function),
                Item::Main(block) => Part::Block(NodeKind::Main, block),
                Item::Statement(statement) => Part::Statement(statement),
            });
        }
        Node { word: program.name, ..plain(NodeKind::Program, program.span) }
    }

    fn function(&mut self, function: &'t Function) -> Node {
        for parameter in &function.parameters {
            self.children.push(Part::Declarator(NodeKind::Parameter, parameter));
        }
        if !function.is_forward {
            self.add_block(&function.body);
        }
        self.declaring(NodeKind::Function, function.span, function.name)
    }

    fn declarator(&mut self, kind: NodeKind, declarator: &'t Declarator) -> Node {
        // An array type that several names share is shown only by the type of each.
        let own_type = declarator.written_type.as_ref().filter(|_| kind == NodeKind::Type);
        let of_type = own_type.and_then(|written| written.dimensions.as_deref());
        for dimension in of_type.into_iter().flatten().chain(&declarator.dimensions) {
            match dimension {
                Dimension::Size(size) => self.children.push(Part::Expression(size)),
                Dimension::Bounds(bounds) | Dimension::UpTo(bounds) => {
                    self.children.push(Part::Range(&bounds[0], &bounds[1]))
                }
                Dimension::Number { .. } | Dimension::Open(_) => {}
            }
        }
        self.children.extend(declarator.value.as_deref().map(Part::Expression));
        self.declaring(kind, declarator.span, declarator.name)
    }

    fn add_block(&mut self, block: &'t Block) {
        self.children.push(Part::Block(NodeKind::Block, block));
    }

    fn statement(&mut self, statement: &'t Statement) -> Node {
        let kind = match &statement.kind {
            StatementKind::Evaluate(expression) => {
                return Node { span: statement.span, ..self.expression(expression) };
            }
            StatementKind::Function(function) => return self.function(function),
            StatementKind::Type(definition) => return self.declarator(NodeKind::Type, definition),
            StatementKind::Block(block) => return self.visit(Part::Block(NodeKind::Block, block)),
            StatementKind::Update(update) => {
                self.children.push(Part::Place(&update.place));
                self.children.extend(update.value.as_ref().map(Part::Expression));
                return worded(NodeKind::Update, statement.span, update.operator);
            }
            StatementKind::Declare(declarators) | StatementKind::Constants(declarators) => {
                for declarator in declarators {
                    self.children.push(Part::Declarator(NodeKind::Declarator, declarator));
                }
                let has_variables = matches!(statement.kind, StatementKind::Declare(_));
                let kind = if has_variables { NodeKind::Declaration } else { NodeKind::Constants };
                return plain(kind, statement.span);
            }
            StatementKind::If { branches, otherwise } => {
                if let [first, others @ ..] = &branches[..] {
                    self.add_branch(first);
                    self.children.extend(others.iter().map(Part::ElseIf));
                }
                if let Some(block) = otherwise {
                    self.children.push(Part::Block(NodeKind::Else, block));
                }
                NodeKind::If
            }
            StatementKind::While(branch) => {
                self.add_branch(branch);
                NodeKind::While
            }
            StatementKind::For { counter, start, branch } => {
                self.children.extend([Part::Place(counter), Part::Expression(start)]);
                self.add_branch(branch);
                NodeKind::For
            }
            StatementKind::Counted(counted) => {
                self.children.push(Part::Place(&counted.counter));
                let values = [&counted.start, &counted.limit].into_iter().chain(&counted.step);
                self.children.extend(values.map(Part::Expression));
                self.add_block(&counted.body);
                NodeKind::CountedLoop
            }
            StatementKind::Times(branch) => {
                self.add_branch(branch);
                NodeKind::TimesLoop
            }
            StatementKind::General(general) => {
                let as_part = |block| Part::Block(NodeKind::Block, block);
                self.children.extend(general.setup.as_ref().map(as_part));
                self.children.extend(general.condition.as_ref().map(Part::Expression));
                self.children.extend(general.advance.as_ref().map(as_part));
                self.add_block(&general.body);
                NodeKind::GeneralLoop
            }
            StatementKind::PostTest { branch, .. } => {
                self.add_block(&branch.body);
                self.children.push(Part::Expression(&branch.condition));
                NodeKind::PostTestLoop
            }
            StatementKind::Switch(switch) => {
                self.children.push(Part::Expression(&switch.subject));
                self.children.extend(switch.cases.iter().map(Part::Case));
                self.children
                    .extend(switch.otherwise.as_ref().map(|it| Part::Block(NodeKind::Else, it)));
                NodeKind::Switch
            }
            StatementKind::Break => NodeKind::Break,
            StatementKind::Continue => NodeKind::Continue,
            StatementKind::Return(value) => {
                self.children.extend(value.as_ref().map(Part::Expression));
                NodeKind::Return
            }
            StatementKind::Print { values, .. } => {
                self.children.extend(values.iter().map(Part::Expression));
                NodeKind::Print
            }
            StatementKind::Read(places) => {
                self.children.extend(places.iter().map(Part::Place));
                NodeKind::Read
            }
        };
        Node { word: Some(statement.keyword), ..plain(kind, statement.span) }
    }

    fn add_branch(&mut self, branch: &'t Branch) {
        self.children.push(Part::Expression(&branch.condition));
        self.add_block(&branch.body);
    }

    fn expression(&mut self, expression: &'t Expression) -> Node {
        let span = expression.span;
        let node = match &expression.kind {
            ExpressionKind::Place(place) => return self.place(place),
            ExpressionKind::Infix { first, rest } => return self.infix(first, rest),
            ExpressionKind::Postfix { operand, operations } => {
                return self.postfix(operand, operations);
            }
            ExpressionKind::Literal(_) => worded(NodeKind::Literal, span, span),
            ExpressionKind::Call { name, arguments } => {
                self.children.extend(arguments.iter().map(Part::Expression));
                self.named(NodeKind::Call, span, *name)
            }
            ExpressionKind::Group(inner) => {
                self.children.push(Part::Expression(inner));
                plain(NodeKind::Group, span)
            }
            ExpressionKind::Prefix { operator, operand } => {
                self.children.push(Part::Expression(operand));
                worded(NodeKind::Prefix, span, *operator)
            }
            ExpressionKind::Assign { place, value } => {
                self.children.extend([Part::Place(place), Part::Expression(value)]);
                plain(NodeKind::Assignment, span)
            }
            ExpressionKind::Print(inner) => {
                self.children.push(Part::Expression(inner));
                plain(NodeKind::Print, span)
            }
            ExpressionKind::Formatted(formatted) => {
                let parts = [&formatted.value]
                    .into_iter()
                    .chain(&formatted.width)
                    .chain(&formatted.decimals);
                self.children.extend(parts.map(Part::Expression));
                plain(NodeKind::Formatted, span)
            }
            ExpressionKind::Declare(name) => self.named(NodeKind::Declare, span, *name),
            ExpressionKind::Invalid | ExpressionKind::Internal(_) => {
                worded(NodeKind::Invalid, span, span)
            }
        };
        self.typed(node, expression.id)
    }

    fn place(&mut self, place: &'t Place) -> Node {
        self.children.extend(place.indices.iter().map(Part::Expression));
        let kind = if place.indices.is_empty() { NodeKind::Variable } else { NodeKind::Element };
        let mut node = self.named(kind, place.span, place.name);
        if self.table.is_call_at(place.name.start()) {
            node.kind = NodeKind::Call;
        }
        self.typed(node, place.id)
    }

    /// The last operator is applied last, so it is the root, and all before it is its left operand.
    fn infix(&mut self, first: &'t Expression, operations: &'t [InfixOperation]) -> Node {
        let [earlier @ .., last] = operations else { return self.expression(first) };
        self.children.extend([Part::Infix(first, earlier), Part::Expression(&last.operand)]);
        let span = first.span.to(last.operand.span);
        self.typed(worded(NodeKind::Infix, span, last.operator), last.id)
    }

    fn postfix(&mut self, operand: &'t Expression, operations: &'t [PostfixOperation]) -> Node {
        let [earlier @ .., last] = operations else { return self.expression(operand) };
        self.children.push(Part::Postfix(operand, earlier));
        let span = operand.span.to(last.operator);
        self.typed(worded(NodeKind::Postfix, span, last.operator), last.id)
    }

    fn named(&self, kind: NodeKind, span: ByteSpan, name: ByteSpan) -> Node {
        Node { symbol: self.table.named_at(name.start()), ..worded(kind, span, name) }
    }

    /// A node that has the type of the symbol that it declares.
    fn declaring(&self, kind: NodeKind, span: ByteSpan, name: ByteSpan) -> Node {
        let mut node = self.named(kind, span, name);
        if let Some(symbol) = node.symbol {
            node.value_type = self.table.symbols[symbol.index()].value_type.clone();
        }
        node
    }

    fn typed(&self, node: Node, expression: ExpressionId) -> Node {
        Node { value_type: type_among(self.types, expression).cloned(), ..node }
    }
}

fn plain(kind: NodeKind, span: ByteSpan) -> Node {
    Node { kind, span, word: None, value_type: None, symbol: None, parent: None }
}

fn worded(kind: NodeKind, span: ByteSpan, word: ByteSpan) -> Node {
    Node { word: Some(word), ..plain(kind, span) }
}

//! Builds functions and statements from the nodes of a parse.

use polyc_ir::Scalar;

use super::*;
use crate::diagnostic::Diagnostics;
use crate::grammar::{Children, Kind, MAX_NESTING, Node, Nodes};
use crate::language::Language;
use crate::{ByteSpan, Code, Diagnostic, quote};

/// An `Err` ends the build. Lesser faults go to `Builder::diagnostics`, and the build goes on.
pub(super) type Built<T> = Result<T, Diagnostic>;

pub(crate) fn build<'a>(
    nodes: &Nodes,
    source: &'a str,
    language: &Language,
    diagnostics: &mut Diagnostics,
) -> Built<Program<'a>> {
    let mut builder = Builder { source, language, diagnostics, depth: 0 };
    let mut roots = nodes.roots();
    let mut parts = roots.take(Kind::Program).map_or(roots, |program| program.children);
    let mut items = Vec::new();
    let mut first_main = None;
    while let Some(node) = parts.take_any() {
        match node.kind {
            // The program's own name means nothing.
            Kind::Name => {}
            Kind::Function => items.push(Item::Function(builder.function(node)?)),
            Kind::Main => {
                builder.check_only_main(node, &mut first_main);
                items.push(Item::Main(builder.statements(node.children)?));
            }
            Kind::Block => items.push(Item::Main(builder.statements(node.children)?)),
            _ => items.push(Item::Statement(builder.statement(node)?)),
        }
    }
    Ok(Program { items })
}

pub(crate) fn too_deep(span: ByteSpan) -> Diagnostic {
    Diagnostic::error(Code::TooLarge, format!("this is nested more than {MAX_NESTING} levels deep"))
        .at(span)
        .help("give the inner part a variable or a function of its own")
}

pub(super) struct Builder<'a, 'b> {
    pub(super) source: &'a str,
    pub(super) language: &'b Language,
    pub(super) diagnostics: &'b mut Diagnostics,
    depth: usize,
}

impl<'a> Builder<'a, '_> {
    /// Builds something one level deeper.
    pub(super) fn nested<T>(
        &mut self,
        node: Node<'_>,
        build: impl FnOnce(&mut Self) -> Built<T>,
    ) -> Built<T> {
        if self.is_at_deepest_level() {
            return Err(too_deep(self.first_word(node.span).span));
        }
        self.depth += 1;
        let built = build(self);
        self.depth -= 1;
        built
    }

    pub(super) fn is_at_deepest_level(&self) -> bool {
        self.depth == MAX_NESTING
    }

    pub(super) fn word(&self, node: Node<'_>) -> Word<'a> {
        let text = self.source[node.span.range()].trim_end();
        Word { text, span: ByteSpan::new(node.span.start(), node.span.start() + text.len()) }
    }

    /// The name or keyword that a span starts with, or else its first character.
    fn first_word(&self, span: ByteSpan) -> Word<'a> {
        let text = &self.source[span.range()];
        let length =
            text.find(|next: char| !next.is_alphanumeric() && next != '_').unwrap_or(text.len());
        let text = &text[..text.ceil_char_boundary(length.max(1))];
        Word { text, span: ByteSpan::new(span.start(), span.start() + text.len()) }
    }

    /// Takes the part that `parent` must have next.
    pub(super) fn part<'n>(&self, parent: &mut Node<'n>, kind: Kind) -> Built<Node<'n>> {
        parent.children.take(kind).ok_or_else(|| self.lacks(*parent, kind))
    }

    pub(super) fn name(&self, parent: &mut Node<'_>) -> Built<Word<'a>> {
        self.part(parent, Kind::Name).map(|name| self.word(name))
    }

    /// Fails if `parent` has a part left, which would otherwise be silently ignored.
    pub(super) fn finish(&self, parent: Node<'_>) -> Built<()> {
        parent.children.peek().map_or(Ok(()), |extra| Err(self.misplaced(extra)))
    }

    pub(super) fn lacks(&self, parent: Node<'_>, kind: Kind) -> Diagnostic {
        self.grammar_fault(
            parent,
            format!("matched `{}` without its `{}`", parent.kind.name(), kind.name()),
        )
    }

    pub(super) fn misplaced(&self, node: Node<'_>) -> Diagnostic {
        self.grammar_fault(node, format!("matched `{}` where it means nothing", node.kind.name()))
    }

    /// Only a grammar loaded at run time can be at fault, so this speaks to its author.
    pub(super) fn grammar_fault(&self, node: Node<'_>, fault: String) -> Diagnostic {
        Diagnostic::error(
            Code::BadConfig,
            format!("the grammar of {} {fault}", self.language.title()),
        )
        .at(self.word(node).span)
    }

    /// Reports a main block unless it is the first, whose place is kept in `first_main`.
    fn check_only_main(&mut self, main: Node<'_>, first_main: &mut Option<ByteSpan>) {
        // A rule such as `main = { statement* }` also matches where nothing was written.
        if self.word(main).text.is_empty() {
            return;
        }
        let span = self.first_word(main.span).span;
        let Some(first) = *first_main else {
            *first_main = Some(span);
            return;
        };
        let error = Diagnostic::error(Code::Redefinition, "there are two main blocks")
            .label(span, "the second")
            .label(first, "the first")
            .help("a program starts in one place, so move these statements into the first");
        self.diagnostics.push(error);
    }

    fn scalar(&self, node: Node<'_>) -> Built<Scalar> {
        let name = self.word(node).text;
        let fault =
            || self.grammar_fault(node, format!("has a type {} that `types` lacks", quote(name)));
        self.language.rules.type_named(name).ok_or_else(fault)
    }

    /// Takes a name and its type, which languages write in either order.
    fn typed_name(&self, node: &mut Node<'_>) -> Built<(Word<'a>, Option<Scalar>)> {
        let before = node.children.take(Kind::TypeName);
        let name = self.name(node)?;
        let type_name = before.or_else(|| node.children.take(Kind::TypeName));
        Ok((name, type_name.map(|found| self.scalar(found)).transpose()?))
    }

    fn function(&mut self, mut node: Node<'_>) -> Built<Function<'a>> {
        let (name, mut result) = self.typed_name(&mut node)?;
        let mut parameters = Vec::new();
        while let Some(mut parameter) = node.children.take(Kind::Parameter) {
            let (name, scalar) = self.typed_name(&mut parameter)?;
            self.finish(parameter)?;
            parameters.push(Declarator::new(name, scalar.unwrap_or(Scalar::Int)));
        }
        if let Some(type_name) = node.children.take(Kind::TypeName) {
            let scalar = self.scalar(type_name)?;
            if result.is_some_and(|earlier| earlier != scalar) {
                let message = format!("{} has two different result types", quote(name.text));
                let error = Diagnostic::error(Code::TypeMismatch, message)
                    .label(self.word(type_name).span, "the second")
                    .help("give the result's type once");
                self.diagnostics.push(error);
            }
            result = Some(scalar);
        }
        let end = self.word(node).span.end();
        let end = ByteSpan::new(self.source.floor_char_boundary(end.saturating_sub(1)), end);
        Ok(Function { name, result, parameters, body: self.statements(node.children)?, end })
    }

    /// A block that no statement owns only groups: a variable belongs to its whole function.
    fn statements(&mut self, nodes: Children<'_>) -> Built<Vec<Statement<'a>>> {
        let mut statements = Vec::with_capacity(nodes.count());
        let mut open = vec![nodes];
        while let Some(nodes) = open.last_mut() {
            match nodes.take_any() {
                Some(node) if node.kind == Kind::Block => open.push(node.children),
                Some(node) => statements.push(self.statement(node)?),
                None => drop(open.pop()),
            }
        }
        Ok(statements)
    }

    fn statement(&mut self, mut node: Node<'_>) -> Built<Statement<'a>> {
        let keyword = self.first_word(node.span);
        if node.kind.is_value() {
            let value = match node.kind {
                Kind::Assignment => self.assignment(node)?,
                Kind::Call => self.call(node)?,
                _ => self.expression(node)?,
            };
            return Ok(Statement { kind: StatementKind::Evaluate(value), keyword });
        }
        let kind = match node.kind {
            Kind::Declaration => self.declaration(&mut node)?,
            Kind::If => self.if_statement(&mut node)?,
            Kind::While => StatementKind::While(self.branch(&mut node)?),
            Kind::For => self.for_statement(&mut node)?,
            Kind::Break => StatementKind::Break,
            Kind::Continue => StatementKind::Continue,
            Kind::Return => StatementKind::Return(self.optional_value(&mut node)?),
            Kind::Print => self.print(&mut node, LineEnds::Never)?,
            Kind::PrintLine => self.print(&mut node, LineEnds::AfterLast)?,
            Kind::PrintLines => self.print(&mut node, LineEnds::AfterEach)?,
            Kind::Read => self.read(&mut node)?,
            _ => return Err(self.misplaced(node)),
        };
        self.finish(node)?;
        Ok(Statement { kind, keyword })
    }

    fn declaration(&mut self, node: &mut Node<'_>) -> Built<StatementKind<'a>> {
        let before = node.children.take(Kind::TypeName);
        let parts: Vec<Node<'_>> =
            std::iter::from_fn(|| node.children.take(Kind::Declarator)).collect();
        let type_name = before.or_else(|| node.children.take(Kind::TypeName));
        let scalar = type_name.map_or(Ok(Scalar::Int), |found| self.scalar(found))?;
        let declarators = parts.into_iter().map(|part| self.declarator(part, scalar));
        declarators.collect::<Built<_>>().map(StatementKind::Declare)
    }

    fn declarator(&mut self, mut node: Node<'_>, scalar: Scalar) -> Built<Declarator<'a>> {
        let (name, own_type) = self.typed_name(&mut node)?;
        let mut declarator = Declarator::new(name, own_type.unwrap_or(scalar));
        while let Some(size) = node.children.take(Kind::Size) {
            let size = self.word(size);
            declarator.sizes.push((self.integer(size).unwrap_or(1), size.span));
        }
        declarator.value = self.optional_value(&mut node)?;
        self.finish(node).map(|()| declarator)
    }

    fn if_statement(&mut self, node: &mut Node<'_>) -> Built<StatementKind<'a>> {
        let mut branches = Vec::new();
        loop {
            branches.push(self.branch(node)?);
            // An `if_statement` in the place of `else` carries on the chain, so it is not nesting.
            if let Some(inner) = node.children.take(Kind::If) {
                self.finish(*node)?;
                *node = inner;
            } else if !node.children.peek().is_some_and(|next| next.kind.is_value()) {
                break;
            }
        }
        let otherwise = match node.children.take(Kind::Block) {
            Some(block) => self.block(block)?,
            None => Vec::new(),
        };
        Ok(StatementKind::If { branches, otherwise })
    }

    fn for_statement(&mut self, node: &mut Node<'_>) -> Built<StatementKind<'a>> {
        let counter = self.name(node)?;
        let start = Box::new(self.value(node)?);
        Ok(StatementKind::For { counter, start, branch: self.branch(node)? })
    }

    fn branch(&mut self, node: &mut Node<'_>) -> Built<Branch<'a>> {
        let condition = self.value(node)?;
        let block = self.part(node, Kind::Block)?;
        Ok(Branch { condition, body: self.block(block)? })
    }

    fn block(&mut self, block: Node<'_>) -> Built<Vec<Statement<'a>>> {
        self.nested(block, |builder| builder.statements(block.children))
    }

    fn print(&mut self, node: &mut Node<'_>, line_ends: LineEnds) -> Built<StatementKind<'a>> {
        Ok(StatementKind::Print { values: self.values(node)?, line_ends })
    }

    fn read(&mut self, node: &mut Node<'_>) -> Built<StatementKind<'a>> {
        let mut places = Vec::new();
        while let Some(place) = node.children.take(Kind::Place) {
            places.push(self.place(place)?);
        }
        Ok(StatementKind::Read(places))
    }
}

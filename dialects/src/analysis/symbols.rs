//! The symbol table: what a program declares, and where it uses each name.

use polyc_ir::Type;

use crate::ByteSpan;

/// Stands for a symbol of one analysis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SymbolId(pub(super) usize);

impl SymbolId {
    /// Its position in [`Analysis::symbols`](crate::Analysis::symbols).
    pub fn index(self) -> usize {
        self.0
    }
}

/// Something that a name can mean.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol {
    /// Its id.
    pub id: SymbolId,
    /// Its name.
    pub name: String,
    /// What it is.
    pub kind: SymbolKind,
    /// What it belongs to.
    pub scope: Scope,
    /// The name in its declaration. A variable that needs no declaration has the name in the
    /// assignment that creates it, and an action has none.
    pub declaration: Option<ByteSpan>,
    /// A variable's type, or that of a function's result. It is `None` if there is no result, and
    /// for an array whose size is faulty.
    pub value_type: Option<Type>,
    /// A function's parameters.
    pub parameters: Vec<SymbolId>,
}

/// What a symbol is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SymbolKind {
    /// A variable, which may be an array.
    Variable,
    /// A parameter of a function.
    Parameter,
    /// A function that the program defines, or one of its language's.
    Function,
    /// A function that the language has, such as A+'s `move`.
    Action,
    /// A name for a value that never changes.
    Constant,
    /// A name for a type.
    Type,
}

impl SymbolKind {
    /// The kind as scripts see it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Variable => "variable",
            Self::Parameter => "parameter",
            Self::Function => "function",
            Self::Action => "action",
            Self::Constant => "constant",
            Self::Type => "type",
        }
    }

    /// Whether a symbol of this kind is called, rather than read and written.
    pub fn is_callable(self) -> bool {
        match self {
            Self::Variable | Self::Parameter | Self::Constant | Self::Type => false,
            Self::Function | Self::Action => true,
        }
    }
}

/// The part of a program in which a symbol is declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Scope {
    /// The language itself.
    BuiltIn,
    /// Outside every function and the main block.
    Global,
    /// The main block.
    Main,
    /// This function.
    Function(SymbolId),
}

impl Scope {
    /// The kind of scope as scripts see it.
    pub fn name(self) -> &'static str {
        match self {
            Self::BuiltIn => "built-in",
            Self::Global => "global",
            Self::Main => "main",
            Self::Function(_) => "function",
        }
    }
}

/// One use of a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reference {
    /// The name.
    pub span: ByteSpan,
    /// What it means.
    pub symbol: SymbolId,
    /// What is done with it.
    pub access: Access,
}

/// What a use of a name does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Access {
    /// Takes the value of a variable or of one of its elements.
    Read,
    /// Sets a variable or one of its elements: by assignment, from the input, or as a loop's counter.
    Write,
    /// Calls a function or an action.
    Call,
    /// Only names a variable, as `declare x` does when `x` already exists.
    Mention,
}

impl Access {
    /// The access as scripts see it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Read => "read",
            Self::Write => "write",
            Self::Call => "call",
            Self::Mention => "mention",
        }
    }
}

pub(super) struct SymbolTable {
    /// In the order of their declarations. Those that have none come last.
    pub(super) symbols: Vec<Symbol>,
    /// In the order of the text.
    pub(super) references: Vec<Reference>,
    /// For each symbol, the positions of its uses in `references`.
    uses: Vec<Vec<usize>>,
}

impl SymbolTable {
    pub(super) fn new(symbols: Vec<Symbol>, mut references: Vec<Reference>) -> Self {
        references.sort_by_key(|reference| reference.span.start());
        // A type that is written once for several names is looked up for each.
        references.dedup();
        let mut uses = vec![Vec::new(); symbols.len()];
        for (position, reference) in references.iter().enumerate() {
            uses[reference.symbol.index()].push(position);
        }
        Self { symbols, references, uses }
    }

    pub(super) fn move_spans(&mut self, moved: impl Fn(ByteSpan) -> ByteSpan) {
        let mut symbols = std::mem::take(&mut self.symbols);
        let mut references = std::mem::take(&mut self.references);
        for symbol in &mut symbols {
            symbol.declaration = symbol.declaration.map(&moved);
        }
        for reference in &mut references {
            reference.span = moved(reference.span);
        }
        // A placeholder is no use of anything.
        references.retain(|reference| !reference.span.range().is_empty());
        *self = Self::new(symbols, references);
    }

    pub(super) fn references_to(&self, symbol: SymbolId) -> impl Iterator<Item = &Reference> {
        self.uses[symbol.index()].iter().map(|&position| &self.references[position])
    }

    /// The symbol that is declared or used by the name that has the byte at this offset.
    pub(super) fn named_at(&self, offset: usize) -> Option<SymbolId> {
        declared_at(&self.symbols, offset).or_else(|| Some(self.use_at(offset)?.symbol))
    }

    /// In some languages, a name alone can be a call.
    pub(super) fn is_call_at(&self, offset: usize) -> bool {
        self.use_at(offset).is_some_and(|used| used.access == Access::Call)
    }

    fn use_at(&self, offset: usize) -> Option<&Reference> {
        let started = self.references.partition_point(|used| used.span.start() <= offset);
        let last = self.references[..started].last()?;
        (offset < last.span.end()).then_some(last)
    }
}

/// A binary search for the symbol whose declaration has the byte at this offset.
pub(super) fn declared_at(symbols: &[Symbol], offset: usize) -> Option<SymbolId> {
    let started = symbols
        .partition_point(|symbol| symbol.declaration.is_some_and(|name| name.start() <= offset));
    let last = symbols[..started].last()?;
    (offset < last.declaration?.end()).then_some(last.id)
}

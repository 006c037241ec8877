//! All that the front end learns about a program: its tree, comments, symbols, references, types
//! and diagnostics. A tool that works on source reads an [`Analysis`], and never parses or resolves
//! names itself.
//!
//! ```
//! # use polyc_dialects::{Registry, analysis::Access};
//! # let table = "version = 1\n[dialect.plain]\nextensions = ['plain']\nfrontend = 'aplus'\ntypes = { int = 'int' }";
//! # let registry = Registry::default().overlaid(table, &mut |_| unreachable!()).unwrap();
//! # let dialect = registry.named("plain").unwrap();
//! let text = "int total;  main: read(total); print(total); # Echo it.";
//! let analysis = dialect.analyse(text);
//!
//! let total = analysis.symbol_at(text.rfind("total").unwrap()).unwrap();
//! assert_eq!(total.declaration.unwrap().start(), 4);
//! let uses: Vec<Access> = analysis.references_to(total.id).map(|used| used.access).collect();
//! assert_eq!(uses, [Access::Write, Access::Read]);
//! assert_eq!(analysis.text(analysis.comments()[0]), "# Echo it.");
//! ```

mod facts;
mod outline;
mod symbols;

use std::{fmt, mem};

use polyc_ir::Type;

pub(crate) use facts::{Facts, Target};
pub use outline::{Node, NodeKind};
pub use symbols::{Access, Reference, Scope, Symbol, SymbolId, SymbolKind};

use crate::diagnostic::Patch;
use crate::language::Language;
use crate::syntax::{self, ExpressionId, Program};
use crate::{ByteSpan, Diagnostic};
use symbols::SymbolTable;

/// Room to free the deepest tree, which recurses once for each level.
const DROP_STACK_BYTES: usize = 64 << 20;

/// What the front end has learnt about one text, which may have errors.
///
/// It owns a copy of the text, so it can be kept, and sent to another thread. Offsets count bytes;
/// [`Positions`](crate::Positions) turns them into lines and columns.
pub struct Analysis {
    source: String,
    language: String,
    tree: Program,
    comments: Vec<ByteSpan>,
    table: SymbolTable,
    /// The type of each expression, by its id.
    types: Vec<Option<Type>>,
    /// The word for each scalar type, in the order of `Scalar::ALL`.
    type_words: Vec<String>,
    diagnostics: Vec<Diagnostic>,
}

impl Analysis {
    pub(crate) fn new(
        source: &str,
        language: &Language,
        tree: Program,
        comments: Vec<ByteSpan>,
        facts: Facts,
        diagnostics: Vec<Diagnostic>,
    ) -> Self {
        Self {
            source: source.to_owned(),
            language: language.title().to_owned(),
            type_words: facts.type_words(source, &language.rules),
            table: facts.symbol_table(source, &tree, &language.rules),
            types: facts.into_types(),
            tree,
            comments,
            diagnostics,
        }
    }

    /// Turns the analysis of a mended text into one of the text that the user wrote.
    pub(crate) fn move_to(&mut self, source: &str, patch: &Patch) {
        source.clone_into(&mut self.source);
        syntax::relocate(&mut self.tree, patch);
        for comment in &mut self.comments {
            *comment = patch.old_span(*comment);
        }
        self.table.move_spans(|span| patch.old_span(span));
    }

    /// The whole text.
    pub fn source(&self) -> &str {
        &self.source
    }

    /// A part of the text.
    ///
    /// # Panics
    ///
    /// If the span is not one of this text.
    pub fn text(&self, span: ByteSpan) -> &str {
        &self.source[span.range()]
    }

    /// The title of the program's language.
    pub fn language(&self) -> &str {
        &self.language
    }

    /// The program as it is written. After a syntax error, it is the program as it was most likely meant:
    /// a token that is missing has an empty span, and what could not be read is left out.
    pub fn tree(&self) -> &Program {
        &self.tree
    }

    /// The tree as a list, in which each node comes before its children. It can be walked without
    /// recursion, and has a node for each operator of a chain. It is made anew on each call.
    pub fn outline(&self) -> Vec<Node> {
        outline::of(&self.tree, &self.table, &self.types)
    }

    /// Each comment with its marks, in the order of the text.
    pub fn comments(&self) -> &[ByteSpan] {
        &self.comments
    }

    /// The errors and warnings, in the order of the text.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether any diagnostic is an error.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// What the program declares, in the order of the text, and then what the language has built in.
    pub fn symbols(&self) -> &[Symbol] {
        &self.table.symbols
    }

    /// The symbol with this id.
    ///
    /// # Panics
    ///
    /// If the id is not one of this analysis.
    pub fn symbol(&self, id: SymbolId) -> &Symbol {
        &self.table.symbols[id.index()]
    }

    /// The symbol whose name is at this offset, in its declaration or in a use. The offset right
    /// after a name counts too, since an editor's cursor is there while the name is typed.
    pub fn symbol_at(&self, offset: usize) -> Option<&Symbol> {
        let id =
            self.table.named_at(offset).or_else(|| self.table.named_at(offset.checked_sub(1)?));
        Some(self.symbol(id?))
    }

    /// Each use of a name that was resolved, in the order of the text. A declaration is among them
    /// only if it also gives its variable a value.
    pub fn references(&self) -> &[Reference] {
        &self.table.references
    }

    /// The uses of one symbol, in the order of the text.
    pub fn references_to(&self, symbol: SymbolId) -> impl Iterator<Item = &Reference> {
        self.table.references_to(symbol)
    }

    /// The type of an expression, as its language sees it and before any conversion. It is `None`
    /// if the expression has an error, or is a call that gives no value.
    pub fn type_of(&self, expression: ExpressionId) -> Option<&Type> {
        facts::type_among(&self.types, expression)
    }

    /// A type in the program's own words, such as `entero[10]`. A type that the language cannot
    /// name has the word that the IR uses.
    pub fn type_name(&self, value_type: &Type) -> String {
        let mut name = self.type_words[value_type.scalar as usize].clone();
        for size in &value_type.dimensions {
            name += &if value_type.is_open() { "[?]".to_owned() } else { format!("[{size}]") };
        }
        name
    }
}

impl fmt::Debug for Analysis {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Analysis")
            .field("language", &self.language)
            .field("symbols", &self.table.symbols)
            .field("diagnostics", &self.diagnostics)
            .finish_non_exhaustive()
    }
}

impl Drop for Analysis {
    fn drop(&mut self) {
        let tree = mem::take(&mut self.tree);
        stacker::grow(DROP_STACK_BYTES, move || mem::drop(tree));
    }
}

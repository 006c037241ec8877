//! What the checker notes down for an analysis, and how that becomes a symbol table.
//!
//! The checker may work on a tree that a frontend has rewritten and put in another order. So each
//! note names its subject by a span or an id, which rewriting keeps, and the notes are put in the
//! order of the text only at the end.

use polyc_ir::{Scalar, Type};

use super::symbols::{
    Access, Reference, Scope, Symbol, SymbolId, SymbolKind, SymbolTable, declared_at,
};
use crate::ByteSpan;
use crate::rules::Rules;
use crate::syntax::{ExpressionId, Function, Item, Program, Statement, StatementKind};

/// What a name was found to mean.
#[derive(Clone, Copy)]
pub(crate) enum Target {
    /// Whatever has its name declared here.
    DeclaredAt(ByteSpan),
    /// The action, the function or the constant at this position in the language's table.
    Action(usize),
    Function(usize),
    Constant(usize),
}

struct Declaration {
    name: ByteSpan,
    kind: SymbolKind,
    value_type: Option<Type>,
}

struct Use {
    name: ByteSpan,
    target: Target,
    access: Access,
}

#[derive(Default)]
pub(crate) struct Facts {
    declarations: Vec<Declaration>,
    uses: Vec<Use>,
    types: Vec<Option<Type>>,
    /// The first word that the program has for each scalar type, in the order of `Scalar::ALL`.
    type_words: [Option<ByteSpan>; Scalar::ALL.len()],
}

impl Facts {
    pub(crate) fn add_declaration(
        &mut self,
        name: ByteSpan,
        kind: SymbolKind,
        value_type: Option<Type>,
    ) {
        self.declarations.push(Declaration { name, kind, value_type });
    }

    pub(crate) fn add_use(&mut self, name: ByteSpan, target: Target, access: Access) {
        self.uses.push(Use { name, target, access });
    }

    pub(crate) fn add_type_word(&mut self, scalar: Scalar, word: ByteSpan) {
        self.type_words[scalar as usize].get_or_insert(word);
    }

    pub(crate) fn set_type(&mut self, expression: ExpressionId, value_type: Type) {
        if expression == ExpressionId::UNWRITTEN {
            return;
        }
        let index = expression.0 as usize;
        if index >= self.types.len() {
            self.types.resize(index + 1, None);
        }
        self.types[index] = Some(value_type);
    }

    pub(super) fn into_types(self) -> Vec<Option<Type>> {
        self.types
    }

    /// A language may have several words for one type, so the program's own choice comes first.
    pub(super) fn type_words(&self, source: &str, rules: &Rules) -> Vec<String> {
        let mut words = Vec::new();
        for scalar in Scalar::ALL {
            let word = match self.type_words[scalar as usize] {
                Some(written) => &source[written.range()],
                None => rules.name_of(scalar).unwrap_or(scalar.name()),
            };
            words.push(word.to_owned());
        }
        words
    }

    /// `tree` is the program as it is written.
    pub(super) fn symbol_table(&self, source: &str, tree: &Program, rules: &Rules) -> SymbolTable {
        let mut symbols = self.declared_symbols(source);
        assign_scopes(&mut symbols, tree);
        let first_action = symbols.len();
        for action in &rules.actions {
            add_built_in(&mut symbols, &action.name, SymbolKind::Action, action.result());
        }
        let first_function = symbols.len();
        for (name, function) in &rules.functions {
            let is_float = rules.all_numbers_float && function.result() == Some(Scalar::Int);
            let result = if is_float { Some(Scalar::Float) } else { function.result() };
            add_built_in(&mut symbols, name, SymbolKind::Function, result);
        }
        let first_constant = symbols.len();
        for (name, constant) in &rules.constants {
            add_built_in(&mut symbols, name, SymbolKind::Constant, Some(constant.scalar()));
        }
        let mut references = Vec::with_capacity(self.uses.len());
        for used in &self.uses {
            let symbol = match used.target {
                Target::DeclaredAt(name) => declared_at(&symbols, name.start()),
                Target::Action(position) => Some(SymbolId(first_action + position)),
                Target::Function(position) => Some(SymbolId(first_function + position)),
                Target::Constant(position) => Some(SymbolId(first_constant + position)),
            };
            if let Some(symbol) = symbol {
                references.push(Reference { span: used.name, symbol, access: used.access });
            }
        }
        SymbolTable::new(symbols, references)
    }

    /// The program's own symbols in the order of the text, all of them global so far.
    fn declared_symbols(&self, source: &str) -> Vec<Symbol> {
        let mut declarations: Vec<&Declaration> = self.declarations.iter().collect();
        declarations.sort_by_key(|declaration| declaration.name.start());
        let mut symbols = Vec::with_capacity(declarations.len());
        for declaration in declarations {
            symbols.push(Symbol {
                id: SymbolId(symbols.len()),
                name: source[declaration.name.range()].to_owned(),
                kind: declaration.kind,
                scope: Scope::Global,
                declaration: Some(declaration.name),
                value_type: declaration.value_type.clone(),
                parameters: Vec::new(),
            });
        }
        symbols
    }
}

fn add_built_in(symbols: &mut Vec<Symbol>, name: &str, kind: SymbolKind, scalar: Option<Scalar>) {
    symbols.push(Symbol {
        id: SymbolId(symbols.len()),
        name: name.to_owned(),
        kind,
        scope: Scope::BuiltIn,
        declaration: None,
        value_type: scalar.map(Type::from),
        parameters: Vec::new(),
    });
}

/// A variable belongs to the innermost function or main block in whose text it is declared.
fn assign_scopes(symbols: &mut [Symbol], tree: &Program) {
    for item in &tree.items {
        match item {
            Item::Statement(statement) => assign_scopes_within(symbols, statement),
            Item::Function(function) => assign_scope_of(symbols, function),
            Item::Main(block) => {
                set_scope_within(symbols, block.span, Scope::Main);
                for statement in &block.statements {
                    assign_scopes_within(symbols, statement);
                }
            }
        }
    }
}

fn assign_scope_of(symbols: &mut [Symbol], function: &Function) {
    let Some(id) = declared_at(symbols, function.name.start()) else { return };
    let own_scope = symbols[id.index()].scope;
    set_scope_within(symbols, function.span, Scope::Function(id));
    symbols[id.index()].scope = own_scope;
    for parameter in &function.parameters {
        let declared = declared_at(symbols, parameter.name.start());
        symbols[id.index()].parameters.extend(declared);
    }
    for statement in &function.body.statements {
        assign_scopes_within(symbols, statement);
    }
}

fn assign_scopes_within(symbols: &mut [Symbol], statement: &Statement) {
    if let StatementKind::Function(function) = &statement.kind {
        assign_scope_of(symbols, function);
    }
    for inner in statement.blocks().into_iter().flat_map(|block| &block.statements) {
        assign_scopes_within(symbols, inner);
    }
}

fn set_scope_within(symbols: &mut [Symbol], span: ByteSpan, scope: Scope) {
    let starts_before = |symbol: &Symbol, offset: usize| {
        symbol.declaration.is_some_and(|name| name.start() < offset)
    };
    let first = symbols.partition_point(|symbol| starts_before(symbol, span.start()));
    for symbol in &mut symbols[first..] {
        if !starts_before(symbol, span.end()) {
            break;
        }
        symbol.scope = scope;
    }
}

/// The type of an expression, in a table that `Facts` has made.
pub(super) fn type_among(types: &[Option<Type>], expression: ExpressionId) -> Option<&Type> {
    types.get(expression.0 as usize)?.as_ref()
}

//! The syntax tree that all languages share.
//!
//! The tree holds no text of its own. A name or an operator is a [`ByteSpan`](crate::ByteSpan) of
//! the source, and no span starts or ends with a blank or a comment. A `;` after a statement is
//! within its span only if the grammar's rule for that statement takes it.
//!
//! Chains of operators and of `else if` are lists, so the tree is only as deep as the program's
//! nesting, which has a limit.
//!
//! ```
//! # use polyc_dialects::{Registry, syntax::Item};
//! # let table = "version = 1\n[dialect.plain]\nextensions = ['plain']\nfrontend = 'aplus'\ntypes = { int = 'int' }";
//! # let registry = Registry::default().overlaid(table, &mut |_| unreachable!()).unwrap();
//! # let dialect = registry.named("plain").unwrap();
//! let analysis = dialect.analyse("def int one(): return 1; end_def  main: print(one());");
//! let Item::Function(function) = &analysis.tree().items[0] else { panic!() };
//! assert_eq!(analysis.text(function.name), "one");
//! assert_eq!(analysis.text(function.body.statements[0].span), "return 1");
//! ```

mod build_declaration;
mod build_expression;
mod build_loop;
mod build_program;
mod build_statement;
mod builder;
mod literal;
mod relocate;
mod tree;
pub(crate) mod visit;

pub(crate) use build_program::build;
pub(crate) use builder::too_deep;
pub(crate) use relocate::relocate;
pub(crate) use tree::Internal;
pub use tree::{
    Block, Branch, Case, CountedLoop, Declarator, Dimension, Expression, ExpressionId,
    ExpressionKind, Formatted, Function, GeneralLoop, InfixOperation, Item, LineEnds, Literal,
    Place, PostfixOperation, Program, Statement, StatementKind, Switch, Update, WrittenType,
};

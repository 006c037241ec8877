//! Scirch declares variables by assigning them, and defines things in any order. Its own pass
//! rewrites a circuit as a program like any other language's, with every declaration above its uses.
//!
//! ```text
//! { x = 1; print(f()); }         static int on = 1;  int x;
//! f { y = x ^ on; }        ─▶    int f() { return int y = x ^ on; }
//! on = 1;                        main { x = 1; print(f()); }
//! ```

mod order;
mod wires;

use crate::diagnostic::Diagnostics;
use crate::syntax::{Declarator, Item, Program, Statement, StatementKind};
use wires::Wires;

compiled_frontend!(
    Scirch,
    "languages/scirch/grammar.pest",
    fn rewrite(
        &self,
        written: &Program,
        source: &str,
        diagnostics: &mut Diagnostics,
    ) -> Option<Program> {
        Some(rewrite_circuit(written, source, diagnostics))
    }
);

fn rewrite_circuit(written: &Program, source: &str, diagnostics: &mut Diagnostics) -> Program {
    let mut globals = Vec::new();
    let mut functions = Vec::new();
    let mut main = None;
    for item in &written.items {
        match item {
            Item::Function(function) => functions.push(function),
            Item::Main(block) => main = Some(block),
            Item::Statement(statement) => {
                // The grammar allows no other statement outside the blocks.
                if let StatementKind::Declare(declarators) = &statement.kind {
                    globals.extend(declarators);
                }
            }
        }
    }

    let mut wires = Wires::new(&globals, source, diagnostics);
    let mut variables = Vec::new();
    for global in globals {
        variables.push(wires.rewrite_global(global));
    }
    let main = main.map(|block| wires.rewrite_main(block));
    // Functions may read the variables of main, so those become globals too.
    variables.extend(wires.variables_of_main().map(Declarator::implicit));
    variables.sort_by_key(|variable| variable.name.start());
    let mut components = Vec::new();
    for function in functions {
        components.push(wires.rewrite_function(function));
    }

    let mut items = Vec::new();
    items.extend(variables.into_iter().map(declaration_of));
    for function in order::callees_first(components, source, diagnostics) {
        items.push(Item::Function(function));
    }
    items.extend(main.map(Item::Main));
    Program { items, ..*written }
}

fn declaration_of(variable: Declarator) -> Item {
    let keyword = variable.name;
    let span = variable.span;
    Item::Statement(Statement { kind: StatementKind::Declare(vec![variable]), keyword, span })
}

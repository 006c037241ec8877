//! Scirch declares variables by assigning them, and defines things in any order. Its own pass
//! turns a circuit into a program like any other language's: every declaration above its uses.

mod order;
mod wires;

use crate::diagnostic::Diagnostics;
use crate::syntax::{ExpressionKind, Item, Literal, Program, Statement, StatementKind};
use wires::Wires;

compiled_frontend!(
    Scirch,
    "languages/scirch/grammar.pest",
    fn prepare(&self, program: &mut Program<'_>, source: &str, diagnostics: &mut Diagnostics) {
        put_in_order(program, source, diagnostics);
    }
);

fn put_in_order(program: &mut Program<'_>, source: &str, diagnostics: &mut Diagnostics) {
    let (mut variables, mut functions, mut main) = (Vec::new(), Vec::new(), Vec::new());
    for item in program.items.drain(..) {
        match item {
            Item::Function(function) => functions.push(function),
            Item::Main(statements) => main = statements,
            Item::Statement(Statement { kind: StatementKind::Declare(globals), .. }) => {
                variables.extend(globals)
            }
            Item::Statement(_) => {}
        }
    }
    for global in &mut variables {
        global.initial = match global.value.take().map(|value| value.kind) {
            Some(ExpressionKind::Literal(Literal::Int(value))) => Some(value),
            _ => Some(0),
        };
    }
    let mut wires = Wires::new(&variables, source, diagnostics);
    // Functions may read the variables of main, so those become globals too.
    variables.extend(wires.resolve_main(&mut main));
    variables.sort_by_key(|variable| variable.name.span.start());
    let calls = functions.iter_mut().map(|function| wires.resolve_function(function)).collect();

    let declarations = variables.into_iter().map(|variable| {
        Item::Statement(Statement {
            keyword: variable.name,
            kind: StatementKind::Declare(vec![variable]),
        })
    });
    program.items.extend(declarations);
    program.items.extend(order::callees_first(functions, calls, diagnostics).map(Item::Function));
    program.items.push(Item::Main(main));
}

//! The quadruples as JSON.

use polyc::ir::text::{FORMAT_VERSION, Names};
use polyc::ir::{Operand, Scalar, Scope, Slot, Variable, Verified};
use serde_json::{Value, json};

use super::SourceLines;

pub(super) fn describe(program: &Verified, source: &mut SourceLines<'_>) -> Value {
    let names = Names::new(program);
    let globals = program
        .globals
        .iter()
        .zip(names.globals())
        .map(|(global, operand)| variable(global, operand));
    json!({
        "version": FORMAT_VERSION,
        "source": Some(&program.source_name).filter(|name| !name.is_empty()),
        "globals": globals.collect::<Value>(),
        "functions": program.scopes().map(|scope| function(scope, &names, source)).collect::<Value>(),
    })
}

fn variable(variable: &Variable, operand: &str) -> Value {
    json!({ "name": variable.name, "operand": operand, "type": variable.value_type.to_string(), "initial": variable.initial })
}

fn function(scope: Scope<'_>, names: &Names, source: &mut SourceLines<'_>) -> Value {
    let (function, names) = (scope.function, names.within(scope));
    let mut locals = (0..)
        .zip(&function.locals)
        .map(|(index, local)| variable(local, &names.operand(Slot::Local(index).into())));
    let spelling = |operand| (operand != Operand::None).then(|| names.operand(operand));
    let quadruples = function.code.iter().enumerate().map(|(index, quadruple)| {
        let span = Some(quadruple.span).filter(|span| span.is_known());
        let mut described = json!({
            "label": names.label(index),
            "operator": quadruple.operator.name(),
            "left": spelling(quadruple.left),
            "right": spelling(quadruple.right),
            "result": spelling(quadruple.result),
            "type": scope.type_of(quadruple.result).map(ToString::to_string),
            "line": span.map(|span| span.line),
            "column": span.map(|span| span.column),
        });
        if let Some(line) = source.arriving_at(quadruple.span) {
            described["source"] = line.into();
        }
        described
    });
    json!({
        "name": function.name,
        "result": function.result.map(Scalar::name),
        "parameters": locals.by_ref().take(function.parameter_count).collect::<Value>(),
        "locals": locals.collect::<Value>(),
        "quadruples": quadruples.collect::<Value>(),
    })
}

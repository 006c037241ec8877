//! The quadruples as JSON. The fields of the structs here are its keys.

use polyc_ir::text::{FORMAT_VERSION, FunctionNames, Names};
use polyc_ir::{Operand, Scalar, Scope, Slot, Variable, Verified};
use serde::Serialize;

use super::source_lines::SourceLines;

#[derive(Serialize)]
struct ProgramData<'a> {
    version: u32,
    source: Option<&'a str>,
    globals: Vec<VariableData<'a>>,
    functions: Vec<FunctionData<'a>>,
}

#[derive(Serialize)]
struct VariableData<'a> {
    name: &'a str,
    operand: String,
    #[serde(rename = "type")]
    value_type: String,
    initial: Option<i64>,
}

#[derive(Serialize)]
struct FunctionData<'a> {
    name: &'a str,
    result: Option<&'static str>,
    parameters: Vec<VariableData<'a>>,
    locals: Vec<VariableData<'a>>,
    quadruples: Vec<QuadrupleData>,
}

#[derive(Serialize)]
struct QuadrupleData {
    label: Option<String>,
    operator: &'static str,
    left: Option<String>,
    right: Option<String>,
    result: Option<String>,
    #[serde(rename = "type")]
    result_type: Option<String>,
    line: Option<u32>,
    column: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    source: Option<String>,
}

/// The program as a JSON document. Operands are spelled as in the text form.
pub fn json(program: &Verified, source: Option<&str>) -> String {
    let mut source_lines = SourceLines::new(source);
    let names = Names::new(program);
    let mut data = ProgramData {
        version: FORMAT_VERSION,
        source: if program.source_name.is_empty() { None } else { Some(&program.source_name) },
        globals: Vec::new(),
        functions: Vec::new(),
    };
    for (global, spelling) in program.globals.iter().zip(names.globals()) {
        data.globals.push(variable_data(global, spelling.clone()));
    }
    for scope in program.scopes() {
        data.functions.push(function_data(scope, &names.within(scope), &mut source_lines));
    }
    serde_json::to_string_pretty(&data).expect("strings, numbers and lists are always JSON") + "\n"
}

fn variable_data(variable: &Variable, operand: String) -> VariableData<'_> {
    VariableData {
        name: &variable.name,
        operand,
        value_type: variable.value_type.to_string(),
        initial: variable.initial,
    }
}

fn function_data<'a>(
    scope: Scope<'a>,
    names: &FunctionNames<'_>,
    source_lines: &mut SourceLines<'_>,
) -> FunctionData<'a> {
    let function = scope.function;
    let mut data = FunctionData {
        name: &function.name,
        result: function.result.map(Scalar::name),
        parameters: Vec::new(),
        locals: Vec::new(),
        quadruples: Vec::new(),
    };
    for (index, local) in function.locals.iter().enumerate() {
        let variable = variable_data(local, names.operand(Slot::Local(index as u32).into()));
        if index < function.parameter_count {
            data.parameters.push(variable);
        } else {
            data.locals.push(variable);
        }
    }

    let spelling = |operand| (operand != Operand::None).then(|| names.operand(operand));
    for (index, quadruple) in function.code.iter().enumerate() {
        let span = quadruple.span;
        data.quadruples.push(QuadrupleData {
            label: names.label(index),
            operator: quadruple.operator.name(),
            left: spelling(quadruple.left),
            right: spelling(quadruple.right),
            result: spelling(quadruple.result),
            result_type: scope.type_of(quadruple.result).map(ToString::to_string),
            line: span.is_known().then_some(span.line),
            column: span.is_known().then_some(span.column),
            source: source_lines.arriving_at(span).map(|line| line.to_string()),
        });
    }
    data
}

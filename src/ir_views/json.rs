//! The quadruples as JSON. The fields of the structs here are its keys.

use polyc_ir::text::{FunctionNames, Names, version_of};
use polyc_ir::{Operand, Scalar, Scope, Sharing, Slot, Variable, Verified};
use serde::Serialize;

use super::source_lines::SourceLines;

#[derive(Serialize)]
struct ProgramData<'a> {
    version: u32,
    source: Option<&'a str>,
    globals: Vec<VariableData<'a>>,
    builtins: Vec<BuiltinData<'a>>,
    functions: Vec<FunctionData<'a>>,
}

#[derive(Serialize)]
struct BuiltinData<'a> {
    name: &'a str,
    operand: String,
    result: Option<&'static str>,
    parameters: Vec<VariableData<'a>>,
}

#[derive(Serialize)]
struct VariableData<'a> {
    name: &'a str,
    operand: String,
    #[serde(rename = "type")]
    value_type: String,
    initial: Option<i64>,
    sharing: &'static str,
    /// There is one for each dimension.
    lower_bounds: Vec<i64>,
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
        version: version_of(program),
        source: if program.source_name.is_empty() { None } else { Some(&program.source_name) },
        globals: Vec::new(),
        builtins: Vec::new(),
        functions: Vec::new(),
    };
    for (global, spelling) in program.globals.iter().zip(names.globals()) {
        data.globals.push(variable_data(global, spelling.clone()));
    }
    for scope in program.scopes() {
        let names = names.within(scope);
        let function = function_data(scope, &names, &mut source_lines);
        if scope.function.builtin.is_some() {
            data.builtins.push(BuiltinData {
                name: function.name,
                operand: names.operand(Operand::Function(scope.id)),
                result: function.result,
                parameters: function.parameters,
            });
        } else {
            data.functions.push(function);
        }
    }
    serde_json::to_string_pretty(&data).expect("strings, numbers and lists are always JSON") + "\n"
}

fn variable_data(variable: &Variable, operand: String) -> VariableData<'_> {
    let dimensions = 0..variable.value_type.dimensions.len();
    VariableData {
        name: &variable.name,
        operand,
        value_type: variable.value_type.to_string(),
        initial: variable.initial,
        sharing: sharing_name(variable.sharing),
        lower_bounds: dimensions.map(|dimension| variable.lower_bound(dimension)).collect(),
    }
}

/// These are the words of the text form, which has none for a private variable.
fn sharing_name(sharing: Sharing) -> &'static str {
    if sharing == Sharing::Private {
        "private"
    } else if sharing == Sharing::Reference {
        "ref"
    } else {
        "shared"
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

//! Small functions that stand in for an operator which the target lacks. They are written in
//! `helpers.craft`, and are translated like any other function.

use std::sync::LazyLock;

use polyc_ir::Scalar;
use rustc_hash::FxHashMap;

use super::model::{Callee, FunctionId, Program, Value, ValueKind, VariableId};
use super::read;
use super::remarks::Remarks;
use super::walk::change_values;
use crate::Registry;

static HELPERS: LazyLock<Program> = LazyLock::new(|| {
    const FAULT: &str = "the tests translate every helper";
    let table = include_str!("helpers.toml");
    let registry = Registry::default().overlaid(table, &mut |_| unreachable!()).expect(FAULT);
    let dialect = &registry.dialects()[0];
    let analysis = dialect.analyse(include_str!("helpers.craft"));
    read::read(dialect, &analysis, &mut Remarks::new("")).expect(FAULT)
});

/// The helpers that a program has been given so far, by name and type of number.
#[derive(Default)]
pub(super) struct Helpers(FxHashMap<(String, Scalar), FunctionId>);

impl Helpers {
    /// A call of a helper. With `number` as `Float`, it is one in which each `int` is a `float`.
    pub(super) fn call(
        &mut self,
        program: &mut Program,
        name: &str,
        number: Scalar,
        arguments: Vec<Value>,
    ) -> Value {
        let id = self.add(program, name, number);
        let function = &program.functions[id.0];
        let span = arguments[0].span;
        let mut converted = Vec::new();
        for (argument, &parameter) in arguments.into_iter().zip(&function.parameters) {
            converted.push(argument.converted(program.variable(parameter).scalar));
        }
        let scalar = function.result.unwrap_or(number);
        Value { kind: ValueKind::Call(Callee::Function(id), converted), scalar, span }
    }

    fn add(&mut self, program: &mut Program, name: &str, number: Scalar) -> FunctionId {
        if let Some(&id) = self.0.get(&(name.to_owned(), number)) {
            return id;
        }
        let position = HELPERS.functions.iter().position(|function| function.name == name);
        let own_id = FunctionId(position.expect("only helpers that exist are asked for"));
        let id = FunctionId(program.functions.len());
        self.0.insert((name.to_owned(), number), id);
        let retyped = |scalar| if scalar == Scalar::Int { number } else { scalar };

        // A function's variables are next to each other, so they all move by the same distance.
        let first_own =
            HELPERS.variables.iter().position(|it| it.owner == own_id).unwrap_or_default();
        let first_new = program.variables.len();
        for variable in HELPERS.variables.iter().filter(|it| it.owner == own_id) {
            program.add_variable(&variable.name, retyped(variable.scalar), id);
        }
        let mut function = HELPERS.functions[own_id.0].clone();
        function.result = function.result.map(retyped);
        function.span = Default::default();
        function.renumber(&|variable| VariableId(variable.0 - first_own + first_new));
        let mut body = std::mem::take(&mut function.body);
        program.functions.push(function);
        change_values(&mut body, &mut |value| {
            value.span = Default::default();
            if !matches!(value.kind, ValueKind::Literal(_)) {
                value.scalar = retyped(value.scalar);
            }
            if let ValueKind::Call(Callee::Function(callee), _) = &mut value.kind {
                *callee = self.add(program, &HELPERS.functions[callee.0].name, number);
            }
        });
        program.functions[id.0].body = body;
        id
    }
}

//! In a language without globals, a function gets those that it needs as further parameters, by reference.

use std::collections::{BTreeMap, BTreeSet};

use polyc_messages::message;

use crate::rules::Form;
use crate::translate::model::{Callee, FunctionId, MAIN, Program, ValueKind, Variable, VariableId};
use crate::translate::remarks::{Outcome, Remarks};
use crate::translate::target::Target;
use crate::translate::walk::{Part, change_values, each_part};

pub(super) fn pass_as_parameters(
    program: &mut Program,
    target: &Target<'_>,
    remarks: &Remarks,
) -> Outcome<()> {
    if target.has_gap(Form::Program, "globals") {
        return Ok(());
    }
    let needs = globals_needed(program);
    for id in (0..program.functions.len()).map(FunctionId) {
        let mut function = std::mem::take(&mut program.functions[id.0]);
        change_values(&mut function.body, &mut |value| {
            if let ValueKind::Call(Callee::Function(callee), arguments) = &mut value.kind {
                arguments.extend(needs[callee.0].iter().map(|&global| program.value_of(global)));
            }
        });
        let mut stand_ins = BTreeMap::new();
        for &global in &needs[id.0] {
            let variable = program.variable(global).clone();
            let form = if variable.dimensions.is_empty() {
                Form::ReferenceParameter
            } else {
                Form::ArrayParameter
            };
            if !target.has(form) {
                return remarks.refuse(message!("construct-global"), variable.span);
            }
            stand_ins.insert(global, VariableId(program.variables.len()));
            program.variables.push(Variable {
                owner: id,
                is_reference: true,
                comments: Vec::new(),
                ..variable
            });
        }
        function.renumber(&|variable| stand_ins.get(&variable).copied().unwrap_or(variable));
        function.parameters.extend(stand_ins.into_values());
        program.functions[id.0] = function;
    }
    Ok(())
}

/// For each function but main, the globals that it uses, itself or through its calls.
fn globals_needed(program: &Program) -> Vec<BTreeSet<VariableId>> {
    let mut needs = vec![BTreeSet::new(); program.functions.len()];
    let mut callers = vec![BTreeSet::new(); program.functions.len()];
    let mut pending = Vec::new();
    for (id, function) in program.functions.iter().enumerate().skip(1) {
        each_part(&function.body, &mut |part| {
            pending.extend(
                part.variable().filter(|&it| program.variable(it).owner == MAIN).map(|it| (id, it)),
            );
            if let Part::Value(value) = part
                && let ValueKind::Call(Callee::Function(callee), _) = value.kind
            {
                callers[callee.0].insert(id);
            }
        });
    }
    while let Some((function, global)) = pending.pop() {
        if needs[function].insert(global) {
            pending.extend(callers[function].iter().map(|&caller| (caller, global)));
        }
    }
    needs
}

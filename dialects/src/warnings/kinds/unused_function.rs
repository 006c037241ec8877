//! `unused-function`: a function that no other calls. Those that only it calls get no warning of
//! their own.

use polyc_ir::FunctionId;
use polyc_messages::message;

use crate::warnings::context::Context;
use crate::warnings::findings::{Findings, Subject};
use crate::warnings::survey::Survey;
use crate::{Code, Diagnostic};

pub(in crate::warnings) fn check(
    context: &Context<'_>,
    survey: &Survey<'_>,
    findings: &mut Findings<'_>,
) {
    // A file with inputs and an empty main block is a set of parts, each to be tried from outside.
    let main = &context.checked.bodies[context.main.index()].block;
    if main.statements.is_empty() && context.variables.iter().any(|about| about.is_external()) {
        return;
    }
    for function in (0..context.main.0).map(FunctionId) {
        if !survey.callers[function.index()].is_empty() {
            continue;
        }
        // That the globals which it sets stay unset is the same slip.
        for global in survey.globals_in(survey.effects[function.index()]) {
            if survey.usage(global).sets <= 1 {
                findings.blame(Subject::Variable(global));
            }
        }
        let name = context.function_name(function);
        findings.add(Code::UnusedFunction, |code| {
            Diagnostic::warning(code, message!("warn-unused-function", name = context.code(name)))
                .at(name)
                .help(message!("warn-unused-function-help"))
        });
    }
}

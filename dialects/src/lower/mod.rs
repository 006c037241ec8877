//! Turns the checked program into quadruples. It lowers the same thing the same way in every
//! language, which is what makes their IRs comparable.
//!
//! `function` holds the state of one function's lowering. `statement`, `condition`, `value`, `place`
//! and `call` each lower one kind of node.

mod call;
mod condition;
mod function;
mod parameters;
mod place;
mod statement;
mod value;
mod zeros;

use std::mem;

use polyc_ir::{Builtin, FunctionId, Program};

use crate::check::Checked;
use crate::rules::Rules;
use crate::{Positions, definite_assignment};
use function::{Lowering, Needs, Surroundings};

pub(crate) fn lower(checked: Checked, rules: &Rules, positions: &Positions) -> Program {
    let Checked { mut program, bodies, declarations, captures, .. } = checked;
    // An array may be too big for the memory limit, and that error points to its declaration.
    for (global, declaration) in program.globals.iter_mut().zip(declarations) {
        if global.value_type.is_array() {
            global.span = positions.span(declaration);
        }
    }

    let unset_reads = definite_assignment::analyse(&program, &bodies);
    let surroundings = Surroundings {
        globals: &program.globals,
        rules,
        positions,
        unset_reads: &unset_reads,
        captures: &captures,
    };
    let mut needs = Needs::default();
    for ((index, function), body) in (0..).zip(&mut program.functions).zip(&bodies) {
        let mut lowering =
            Lowering::new(FunctionId(index), mem::take(function), surroundings, &mut needs);
        lowering.lower_body(body);
        *function = lowering.finish();
    }

    let main = program.main().index();
    needs.zeroed_globals.prepend_to(&mut program.functions[main]);
    program.functions.splice(main..main, needs.builtins.into_iter().map(Builtin::declaration));
    program
}

//! Settles which locals are a function's parameters in the IR.
//!
//! The IR passes a single value by copy, and anything else by reference. So a parameter that is an
//! array to be copied, or that is itself passed on by reference, arrives in a local of its own:
//!
//! ```text
//! procedure p(n: integer);       function p(n:int)
//! begin swap(n, g) end;              local n.2:shared int
//!                                    STORE n -> n.2
//! ```
//!
//! The variables that a nested function captures come after those that are written.

use polyc_ir::{Function, Operand, Sharing, Slot};

use crate::check::typed::Capture;

/// The locals that take the arguments, in order. It adds those in which an argument only arrives.
pub(super) fn choose(function: &mut Function, captures: Option<&Vec<Capture>>) -> Vec<u32> {
    let mut parameters = Vec::with_capacity(function.parameter_count);
    for index in 0..function.parameter_count {
        if function.locals[index].sharing != Sharing::Shared {
            parameters.push(index as u32);
            continue;
        }
        let mut arrival = function.locals[index].clone();
        let is_array = arrival.value_type.is_array();
        arrival.sharing = if is_array { Sharing::Reference } else { Sharing::Private };
        parameters.push(function.locals.len() as u32);
        function.locals.push(arrival);
    }
    parameters.extend(captures.into_iter().flatten().map(|capture| capture.local));
    parameters
}

/// Makes these locals the first, since the IR knows its parameters by that.
pub(super) fn move_to_front(function: &mut Function, parameters: &[u32]) {
    function.parameter_count = parameters.len();
    if parameters.iter().copied().eq(0..parameters.len() as u32) {
        return;
    }
    let mut new_positions = vec![None; function.locals.len()];
    let mut locals = Vec::with_capacity(function.locals.len());
    for old in parameters.iter().map(|&local| local as usize).chain(0..function.locals.len()) {
        if new_positions[old].is_none() {
            new_positions[old] = Some(locals.len() as u32);
            locals.push(function.locals[old].clone());
        }
    }
    function.locals = locals;
    for operand in function.code.iter_mut().flat_map(|quadruple| quadruple.operands_mut()) {
        if let Operand::Slot(Slot::Local(index)) = operand {
            *index = new_positions[*index as usize].expect("every local has been placed");
        }
    }
}

//! Loop inversion: an innermost loop's test is repeated at its end, which saves a jump on each pass.
//!
//! ```text
//! head:  if n <= i goto out         head:   if n <= i goto out
//!        body                       again:  body
//!        goto head                          if i < n goto again
//!                                           goto out
//! ```

use polyc_ir::Scalar;

use crate::bytecode::{Instruction, Width};
use crate::engine::native::plan::Planned;
use crate::engine::native::plan::{Loop, Operation, Plan, Role, negated};

/// In operations.
const LONGEST_TEST: usize = 14;

pub(super) fn run(plan: &mut Plan) {
    // Going backwards leaves the positions of the other loops as they are.
    for found in plan.innermost_loops().into_iter().rev() {
        invert(&found, plan);
    }
}

fn invert(found: &Loop, plan: &mut Plan) {
    let code = plan.code[found.range.clone()].to_vec();
    let Some(body) = end_of_test(&code) else { return };
    let back_edges = code.iter().filter(|planned| planned.operation.target() == Some(found.head));
    let last = &code[code.len() - 1];
    if back_edges.count() > 1 || last.instruction() != Some(Instruction::Jump(found.head)) {
        return;
    }
    let test = &code[1..body];
    // What the test computes is now written in two places.
    for planned in test {
        if let Some(written) = planned.operation.written()
            && plan.role(written) == Role::Transient
        {
            let is_float = planned.instruction().is_some_and(|it| gives_float(it, plan));
            let scalar = if is_float { Scalar::Float } else { Scalar::Int };
            plan.set_role(written, Role::Variable(scalar));
        }
    }
    let again = plan.new_label();
    let mut inverted = code[..body].to_vec();
    inverted.push(last.sibling(Operation::Label(again)));
    inverted.extend_from_slice(&code[body..code.len() - 1]);
    inverted.extend_from_slice(test);
    let mut onward = again;
    if let Some(exit) = inverted.last_mut()
        && let Some(mut opposite) = exit.instruction().and_then(negated)
        && let Some(target) = opposite.target_mut()
    {
        onward = std::mem::replace(target, again);
        exit.operation = opposite.into();
    }
    inverted.push(last.sibling(Instruction::Jump(onward)));
    plan.code.splice(found.range.clone(), inverted);
}

/// If the loop starts with a few computations and a jump out of it, the position after those.
fn end_of_test(code: &[Planned]) -> Option<usize> {
    for (position, planned) in code.iter().enumerate().skip(1).take(LONGEST_TEST) {
        let instruction = planned.instruction()?;
        if let Some(target) = instruction.target() {
            let leaves = code.iter().all(|other| other.operation != Operation::Label(target));
            return (leaves && instruction.falls_through()).then_some(position + 1);
        }
        if matches!(instruction, Instruction::Service { .. }) || !instruction.falls_through() {
            return None;
        }
    }
    None
}

/// A wrong answer only costs time, since a register of either type can hold any bits.
fn gives_float(instruction: Instruction, plan: &Plan) -> bool {
    use Instruction::*;
    match instruction {
        Copy(it) => plan.role(it.from) == Role::Variable(Scalar::Float),
        Load { is_float, .. } | LoadChecked { is_float, .. } => is_float,
        LoadIndirect { width, .. } => width == Width::Float,
        Compute(builtin, _) => builtin.result() == Some(Scalar::Float),
        AddFloat(_) | SubtractFloat(_) | MultiplyFloat(_) | DivideFloat(_) | RemainderFloat(_) => {
            true
        }
        NegateFloat(_) | IntToFloat(_) => true,
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::native::plan::sample::{Sample, names};

    #[test]
    fn the_example_of_this_module() {
        let body = "head:; LT i, n -> %1:bool; GOTOF %1 -> out; NEG i -> i; GOTO -> head; out:";
        let mut plan = Sample::of_function(body).plan();
        run(&mut plan);
        let found = plan.loops().remove(0);
        assert_eq!(names(&plan.code[found.range]), "Label NegateInt Step JumpIfLess");
    }
}

//! Removes the code that nothing reaches, and the jumps and labels that are not needed. The later
//! passes then find the shapes that they look for.
//!
//! ```text
//!        if a < b goto on
//!        goto out                  if b <= a goto out
//! on:    x = 1                     x = 1
//!        goto next
//! next:  …                         …
//! ```

use crate::bytecode::Instruction;
use crate::engine::native::plan::{Label, Operation, Plan, Planned, negated};

pub(super) fn run(plan: &mut Plan) {
    remove_unreachable(plan);
    remove_unused_labels(plan);
    shorten_jumps(plan);
    remove_unused_labels(plan);
}

fn remove_unreachable(plan: &mut Plan) {
    let positions = plan.positions();
    let mut is_reached = vec![false; plan.code.len()];
    let mut worklist = vec![0];
    while let Some(position) = worklist.pop() {
        if std::mem::replace(&mut is_reached[position], true) {
            continue;
        }
        let operation = &plan.code[position].operation;
        worklist.extend(operation.target().map(|label| positions[&label]));
        if operation.falls_through() {
            worklist.push(position + 1);
        }
    }
    let mut is_reached = is_reached.into_iter();
    plan.code.retain(|_| is_reached.next() == Some(true));
}

fn remove_unused_labels(plan: &mut Plan) {
    let counts = plan.jump_counts();
    plan.code.retain(|planned| match planned.operation {
        Operation::Label(label) => counts.contains_key(&label),
        _ => true,
    });
}

/// Whether the code starts with this label, perhaps among others.
pub(super) fn starts_at(code: &[Planned], label: Label) -> bool {
    let labels = code.iter().take_while(|planned| matches!(planned.operation, Operation::Label(_)));
    labels.into_iter().any(|planned| planned.operation == Operation::Label(label))
}

fn shorten_jumps(plan: &mut Plan) {
    let old = std::mem::take(&mut plan.code);
    for (position, planned) in old.iter().enumerate() {
        let rest = &old[position + 1..];
        let Some(Instruction::Jump(target)) = planned.instruction() else {
            plan.code.push(planned.clone());
            continue;
        };
        if starts_at(rest, target) {
            continue;
        }
        if let Some(previous) = plan.code.last_mut()
            && previous.operation.target().is_some_and(|over| starts_at(rest, over))
            && let Some(mut opposite) = previous.instruction().and_then(negated)
            && let Some(own_target) = opposite.target_mut()
        {
            *own_target = target;
            previous.operation = opposite.into();
        } else {
            plan.code.push(planned.clone());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::native::plan::sample::{Sample, names};

    #[test]
    fn the_example_of_this_module() {
        let mut plan = Sample::of_function(
            "LT k, n -> %1:bool; GOTOF %1 -> on; GOTO -> out; on:; NEG n -> n; GOTO -> next
             PRINT n; next:; RETURN n; out:; RETURN k",
        )
        .plan();
        run(&mut plan);
        let wanted = "Constant Constant JumpIfLess NegateInt Return Label Return";
        assert_eq!(names(&plan.code), wanted);
    }
}

//! Lets steps be only counted, with no test of whether the fuel has run out.
//!
//! A limit on steps must stop a program at the very step. But if only time is limited, the tests just
//! have to come often enough. A run that goes on for ever keeps jumping back or keeps calling. So a test
//! at the head of each loop and before each real call will do. In between, the fuel may fall a little
//! below zero, and Cranelift can make one subtraction of several.

use rustc_hash::FxHashMap;

use crate::engine::native::plan::{Operation, Plan};

pub(super) fn run(plan: &mut Plan) {
    // If time runs out in a loop, the error points at its jump back, as the interpreter's would.
    let mut polls = FxHashMap::default();
    for found in plan.loops() {
        let mut steps = plan.code[found.range].iter().filter(|it| it.operation == Operation::Step);
        polls.extend(steps.next_back().map(|step| (found.head, step.sibling(Operation::Poll))));
    }
    for mut planned in std::mem::take(&mut plan.code) {
        let mut poll_after = None;
        match planned.operation {
            Operation::Step => planned.facts.is_safe = true,
            Operation::CallOut { .. } => plan.code.push(planned.sibling(Operation::Poll)),
            Operation::Label(label) => poll_after = polls.remove(&label),
            _ => {}
        }
        plan.code.push(planned);
        plan.code.extend(poll_after);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::native::plan::sample::{Sample, names};

    #[test]
    fn a_loop_with_an_inlined_call_has_two_steps_and_one_test() {
        let mut plan = Sample::with_callee("top:; ERA g; PARAM 1; GOSUB g; GOTO -> top", "").plan();
        run(&mut plan);
        plan.code.retain(|planned| matches!(planned.operation, Operation::Step | Operation::Poll));
        assert_eq!(names(&plan.code), "Poll Step Step");
        assert!(plan.code[1..].iter().all(|step| step.facts.is_safe));
    }
}

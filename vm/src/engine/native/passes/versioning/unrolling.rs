//! Loop unrolling: the quick copy of a small loop makes several passes for each test and jump back.
//!
//! ```text
//! while (i <= last - 3) { body; body; body; body }      each body adds 1 to i
//! while (i <= last) { body }
//! ```

use super::Study;
use super::counter::Counter;
use super::vectors::{LANES, double_pass};
use crate::bytecode::{Instruction, Register};
use crate::engine::native::plan::{Form, Label, Operation, Plan, Planned, Role};

/// About how many machine instructions the unrolled passes may have together.
const LARGEST_UNROLLED: usize = 36;

/// The code that follows the guard: the quick copy, and an unrolled one before it if that pays.
pub(super) fn quick_loops(
    study: &Study<'_>,
    mut quick: Vec<Planned>,
    plan: &mut Plan,
) -> Vec<Planned> {
    let Some(counter) = &study.counter else { return plan.duplicate(&quick) };
    let mut code = Vec::new();
    let head = &study.code[0];
    // A limit such as `n + 1` need not be computed on every pass.
    if study.values.before(counter.test, counter.register)
        == Some(Form::of_register(counter.register))
        && let Some(exit) = quick[counter.test].operation.target()
    {
        let last = evaluated(counter.last.clone(), head, &mut code, plan);
        quick[counter.test].operation = counter.jump_if_beyond(last, exit).into();
    }
    let remainder = plan.duplicate(&quick);
    let copies =
        [4, 2].into_iter().find(|copies| copies * size_of_pass(&quick) <= LARGEST_UNROLLED);
    // How many passes must be left for the unrolled loop to go round once more.
    let (pass, copies, passes_needed) = match double_pass(study, counter, &quick, plan) {
        Some(pass) => {
            let copies = copies.map_or(1, |copies| copies.min(2));
            (pass, copies, copies * LANES + 1)
        }
        None => (quick, copies.unwrap_or(1), copies.unwrap_or(1)),
    };
    if passes_needed > 1
        && let Some(limit) = counter.last.plus_multiple(1 - passes_needed as i64, &counter.step)
    {
        let limit = evaluated(limit, head, &mut code, plan);
        code.extend(unrolled(counter, pass, copies, limit, remainder[0].label(), plan));
    }
    code.extend(remainder);
    code
}

fn evaluated(form: Form, head: &Planned, code: &mut Vec<Planned>, plan: &mut Plan) -> Register {
    let to = plan.new_register(Role::Transient);
    code.push(head.sibling(Operation::Evaluate { to, form }));
    to
}

/// Most of the arithmetic that cannot fail is on indices, and becomes part of an address.
fn size_of_pass(code: &[Planned]) -> usize {
    use Instruction::*;
    let size = |planned: &Planned| match planned.operation {
        Operation::Label(_) | Operation::Step | Operation::CheckMemory(_) => 0,
        Operation::CallOut { .. } | Operation::Do(Service { .. }) => LARGEST_UNROLLED,
        Operation::Do(Copy(_) | Constant { .. } | Jump(_)) => 0,
        Operation::Do(Row { .. } | Column { .. } | CheckIndex { .. } | CheckBound { .. })
        | Operation::Do(AddIntConstant(_) | SubtractIntConstant(_) | CheckSet(_))
            if planned.facts.is_safe =>
        {
            0
        }
        Operation::Do(Quotient(_) | RemainderInt(_) | DivideFloat(_) | Compute(..)) => 6,
        _ => 1,
    };
    code.iter().map(size).sum()
}

fn unrolled(
    counter: &Counter,
    mut pass: Vec<Planned>,
    passes: usize,
    limit: Register,
    when_few: Label,
    plan: &mut Plan,
) -> Vec<Planned> {
    let old_head = pass[0].label();
    pass.remove(counter.test);
    let first = pass.remove(0);
    let head = plan.new_label();
    let mut code = vec![first.sibling(Operation::Label(head))];
    code.push(first.sibling(counter.jump_if_beyond(limit, when_few)));
    for number in 1..=passes {
        let next = if number == passes { head } else { plan.new_label() };
        for mut planned in plan.duplicate(&pass) {
            if let Some(label) = planned.operation.label_mut().filter(|label| **label == old_head) {
                *label = next;
            }
            code.push(planned);
        }
        if number < passes {
            code.push(first.sibling(Operation::Label(next)));
        }
    }
    code
}

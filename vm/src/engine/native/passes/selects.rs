//! If-conversion: a small `if` that only picks between whole numbers becomes a choice without a jump.
//!
//! A processor guesses where each jump leads, and a wrong guess costs as much as dozens of
//! instructions. Which of two elements is the smaller cannot be guessed.
//!
//! ```text
//!        if b <= a goto other       t1 = a
//!        x = a                      t2 = b
//!        goto done                  x = Select(b <= a, t2, t1)
//! other: x = b
//! done:
//! ```

use polyc_ir::Scalar;
use rustc_hash::FxHashMap;

use super::tidy::starts_at;
use crate::bytecode::{Binary, Instruction, Register, Unary};
use crate::engine::native::plan::{Label, Operation, Plan, Planned, Role};

/// Both arms run every time, so they must be short.
const LONGEST_ARM: usize = 4;

/// A conditional jump with what it chooses between.
struct Choice<'a> {
    jump: &'a Planned,
    test: Instruction,
    if_not_taken: &'a [Planned],
    if_taken: &'a [Planned],
    /// How many operations it has in all.
    length: usize,
}

pub(super) fn run(plan: &mut Plan) {
    let jump_counts = plan.jump_counts();
    let old = std::mem::take(&mut plan.code);
    let mut position = 0;
    while position < old.len() {
        let rest = &old[position..];
        if let Some(choice) = choice_at(rest, plan, &jump_counts) {
            convert(&choice, plan);
            position += choice.length;
        } else if let Some(replacement) = conditional_addition(rest, plan) {
            plan.code.extend(replacement);
            position += 2;
        } else {
            plan.code.push(old[position].clone());
            position += 1;
        }
    }
}

/// The conditional jump that some code starts with, and its target.
fn test_at(code: &[Planned]) -> Option<(Instruction, Label)> {
    let test = code[0].instruction().filter(|instruction| instruction.falls_through())?;
    Some((test, test.target()?))
}

fn choice_at<'a>(
    code: &'a [Planned],
    plan: &Plan,
    jump_counts: &FxHashMap<Label, usize>,
) -> Option<Choice<'a>> {
    let (test, target) = test_at(code)?;
    let if_not_taken = arm_at(&code[1..], plan);
    let length = 1 + if_not_taken.len();
    let choice = Choice { jump: &code[0], test, if_not_taken, if_taken: &[], length };
    if starts_at(&code[length..], target) {
        return Some(choice);
    }
    let [jump, label, rest @ ..] = &code[length..] else { return None };
    let Some(Instruction::Jump(done)) = jump.instruction() else { return None };
    let if_taken = arm_at(rest, plan);
    let has_else = label.operation == Operation::Label(target) && jump_counts[&target] == 1;
    if has_else && starts_at(&rest[if_taken.len()..], done) {
        Some(Choice { if_taken, length: length + 2 + if_taken.len(), ..choice })
    } else {
        None
    }
}

/// The operations at the start of some code that do no harm if they run needlessly.
fn arm_at<'a>(code: &'a [Planned], plan: &Plan) -> &'a [Planned] {
    use Instruction::*;
    let is_harmless = |planned: &&Planned| {
        let cannot_fail = match planned.instruction() {
            Some(Copy(_)) => true,
            Some(AddInt(_) | AddIntConstant(_) | SubtractInt(_) | SubtractIntConstant(_)) => {
                planned.facts.is_safe
            }
            _ => false,
        };
        // Cranelift would choose between two floats with a jump after all.
        let role = planned.operation.written().map(|written| plan.role(written));
        cannot_fail && role != Some(Role::Variable(Scalar::Float))
    };
    &code[..code.iter().take(LONGEST_ARM).take_while(is_harmless).count()]
}

fn convert(choice: &Choice<'_>, plan: &mut Plan) {
    let if_not_taken = run_aside(choice.if_not_taken, plan);
    let if_taken = run_aside(choice.if_taken, plan);
    let mut variables: Vec<Register> =
        if_not_taken.keys().chain(if_taken.keys()).copied().collect();
    variables.sort();
    variables.dedup();
    // The test may read one of the variables, so none changes until all are chosen.
    let mut copies = Vec::new();
    for variable in variables {
        let value_in = |arm: &FxHashMap<_, _>| arm.get(&variable).copied().unwrap_or(variable);
        let to = plan.new_register(Role::Transient);
        plan.code.push(choice.jump.sibling(Operation::Select {
            test: choice.test,
            to,
            if_taken: value_in(&if_taken),
            otherwise: value_in(&if_not_taken),
        }));
        copies.push(choice.jump.sibling(Instruction::Copy(Unary { to: variable, from: to })));
    }
    plan.code.extend(copies);
}

/// Appends an arm so that it changes no variable, and gives the register for each new value.
fn run_aside(arm: &[Planned], plan: &mut Plan) -> FxHashMap<Register, Register> {
    let mut new_values = FxHashMap::default();
    for planned in arm {
        let mut planned = planned.clone();
        let written = planned.operation.written();
        planned.operation.rename(&new_values);
        if let Some(variable) = written.filter(|&written| plan.role(written) != Role::Transient)
            && let Operation::Do(instruction) = &mut planned.operation
            && let Some(to) = instruction.operands_mut().written
        {
            *to = plan.new_register(Role::Transient);
            new_values.insert(variable, *to);
        }
        plan.code.push(planned);
    }
    new_values
}

/// `if (c) n = n + k` may overflow, so it must not run needlessly. But adding 0 cannot overflow, so
/// it becomes `n = n + (c ? k : 0)`.
fn conditional_addition(code: &[Planned], plan: &mut Plan) -> Option<[Planned; 2]> {
    let (test, target) = test_at(code)?;
    let [jump, addition, rest @ ..] = code else { return None };
    if !starts_at(rest, target) {
        return None;
    }
    let sum = match addition.instruction()? {
        Instruction::AddInt(it) => it,
        Instruction::AddIntConstant(it) => {
            Binary { to: it.to, left: it.left, right: plan.constant(i64::from(it.right) as u64) }
        }
        _ => return None,
    };
    if sum.to != sum.left {
        return None;
    }
    let to = plan.new_register(Role::Transient);
    let select = Operation::Select { test, to, if_taken: plan.constant(0), otherwise: sum.right };
    let operation = Instruction::AddInt(Binary { right: to, ..sum }).into();
    Some([jump.sibling(select), Planned { operation, ..addition.clone() }])
}

#[cfg(test)]
mod tests {
    use crate::engine::native::plan::sample::{Sample, names};

    fn selects(body: &str) -> usize {
        let min = "LT x, 5 -> %1:bool; GOTOF %1 -> other; RETURN x; other:; RETURN 5";
        names(&Sample::with_callee(body, min).optimised().code).matches("Select").count()
    }

    #[test]
    fn an_inlined_minimum_needs_no_jump() {
        assert_eq!(selects("ERA g; PARAM n; GOSUB g -> i"), 1);
    }

    #[test]
    fn each_variable_of_an_exchange_is_chosen() {
        assert_eq!(selects("GOTOF b -> on; COPY n -> i; COPY k -> n; COPY i -> k; on:"), 3);
    }

    #[test]
    fn what_may_fail_is_not_run_needlessly() {
        assert_eq!(selects("GOTOF b -> on; ADD n, 1 -> n; on:"), 1);
        assert_eq!(selects("GOTOF b -> on; ADD k, 1 -> n; on:"), 0);
        assert_eq!(selects("GOTOF b -> on; LOAD @v, k -> n; on:"), 0);
    }
}

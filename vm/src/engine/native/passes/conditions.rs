//! Turns a test of several comparisons into one jump for each.
//!
//! In most of the languages, `and` evaluates both sides and gives a value. Once both are evaluated,
//! jumping on each is quicker than combining them, and shows the later passes what was compared.
//!
//! ```text
//! t1 = i < n
//! t2 = v[i] > 0
//! t3 = t1 and t2                 if n <= i goto out
//! if t3 == 0 goto out            if v[i] <= 0 goto out
//! ```

use crate::bytecode::{Binary, Branch, Instruction, Register};
use crate::engine::native::plan::{Label, Operation, Plan, Planned, Role};

/// How far back the operations that make up a condition are looked for.
const WINDOW: usize = 32;

pub(super) fn run(plan: &mut Plan) {
    for planned in std::mem::take(&mut plan.code) {
        if let Some(Instruction::JumpIfEqualConstant(Branch { left, right: 0, target })) =
            planned.instruction()
        {
            let mut jumps = Vec::new();
            jump_unless(plan, left, target, &mut jumps);
            plan.code.extend(jumps.into_iter().map(|jump| planned.sibling(jump)));
        } else {
            plan.code.push(planned);
        }
    }
}

/// Appends jumps of which one is taken if the condition is zero. The comparisons that they make
/// needless stay, for Cranelift to remove.
fn jump_unless(plan: &Plan, condition: Register, target: Label, jumps: &mut Vec<Instruction>) {
    use Instruction::*;
    let straight = |it: Binary| Branch { left: it.left, right: it.right, target };
    let swapped = |it: Binary| Branch { left: it.right, right: it.left, target };
    let jump = match definition(plan, condition) {
        Some(And(it) | Pick { is_and: true, is_float: false, operands: it })
            if jumps.len() < WINDOW =>
        {
            jump_unless(plan, it.left, target, jumps);
            return jump_unless(plan, it.right, target, jumps);
        }
        Some(Copy(it)) => return jump_unless(plan, it.from, target, jumps),
        // A number is made a truth value by comparing it with 0.
        Some(NotEqualInt(it)) if is_zero(plan, it.right) => {
            return jump_unless(plan, it.left, target, jumps);
        }
        Some(LessInt(it)) => JumpIfLessOrEqual(swapped(it)),
        Some(LessOrEqualInt(it)) => JumpIfLess(swapped(it)),
        Some(EqualInt(it)) => JumpIfNotEqual(straight(it)),
        Some(NotEqualInt(it)) => JumpIfEqual(straight(it)),
        Some(LessFloat(it)) => JumpUnlessLessFloat(straight(it)),
        Some(LessOrEqualFloat(it)) => JumpUnlessLessOrEqualFloat(straight(it)),
        _ => JumpIfEqualConstant(Branch { left: condition, right: 0, target }),
    };
    jumps.push(jump);
}

fn is_zero(plan: &Plan, register: Register) -> bool {
    plan.constant_in(register) == Some(0)
        || matches!(definition(plan, register), Some(Instruction::Constant { bits: 0, .. }))
}

/// The instruction near the end of the code so far that has computed a transient register, if its
/// operands still have the same values.
fn definition(plan: &Plan, register: Register) -> Option<Instruction> {
    if plan.role(register) != Role::Transient {
        return None;
    }
    let mut written_since = Vec::new();
    for Planned { operation, .. } in plan.code.iter().rev().take(WINDOW) {
        match operation {
            Operation::Label(_) => return None,
            Operation::Do(instruction) if instruction.written() == Some(register) => {
                let is_stale = instruction.read().any(|operand| written_since.contains(&operand));
                return if is_stale { None } else { Some(*instruction) };
            }
            _ => written_since.extend(operation.written()),
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::native::plan::sample::{Sample, names};

    fn jumps(between: &str) -> String {
        let mut plan = Sample::of_function(&format!(
            "LT i, n -> %1:bool; EQ k, n -> %2:bool; {between}; AND %1, %2 -> %3:bool
             GOTOF %3 -> out; PRINT 1; out:"
        ))
        .plan();
        run(&mut plan);
        plan.code.retain(|planned| planned.operation.target().is_some());
        names(&plan.code)
    }

    #[test]
    fn each_comparison_becomes_a_jump() {
        assert_eq!(jumps(""), "JumpIfLessOrEqual JumpIfNotEqual");
    }

    #[test]
    fn a_comparison_is_not_repeated_once_its_operand_has_changed() {
        assert_eq!(jumps("COPY 5 -> i"), "JumpIfEqualConstant JumpIfNotEqual");
    }
}

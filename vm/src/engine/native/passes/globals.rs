//! Register promotion: a global that a loop uses gets a register of the plan.
//!
//! ```text
//!                              r = GetGlobal g
//! loop:  t1 = GetGlobal g      loop:  t1 = r
//!        t2 = t1 + 1                  t2 = t1 + 1
//!        SetGlobal g, t2              r = t2; SetGlobal g, t2
//!        CallOut f                    CallOut f; r = GetGlobal g      if f may write g
//! ```
//!
//! Each write still goes to memory, so no way out of the code has anything to write back.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use crate::bytecode::{Address, Bytecode, Instruction, Register, Unary};
use crate::engine::native::plan::{Operation, Plan, Planned, Role, Surroundings};
use crate::engine::native::region::Region;

/// More would not fit in the processor's registers, and each may cost a load after every call.
const MOST_PROMOTED: usize = 32;
/// How many instructions are searched for the globals that one call may write.
const MOST_SEARCHED: usize = 2_000;

pub(super) fn run(plan: &mut Plan, surroundings: Surroundings<'_>) {
    let mut promoted = BTreeMap::new();
    for global in globals_in_loops(plan) {
        let scalar = surroundings.layouts.global_space.registers[global.0 as usize];
        promoted.insert(global, plan.new_register(Role::Variable(scalar)));
    }
    if promoted.is_empty() {
        return;
    }
    let load = |planned: &Planned, (&from, &to): (&Register, &Register)| {
        planned.sibling(Instruction::GetGlobal(Unary { to, from }))
    };
    let old = std::mem::take(&mut plan.code);
    plan.code.extend(promoted.iter().map(|pair| load(&old[0], pair)));
    for planned in old {
        match planned.operation {
            Operation::Do(Instruction::GetGlobal(it))
                if let Some(&from) = promoted.get(&it.from) =>
            {
                plan.code.push(planned.sibling(Instruction::Copy(Unary { from, ..it })));
            }
            Operation::Do(Instruction::SetGlobal(it)) if let Some(&to) = promoted.get(&it.to) => {
                plan.code.push(planned.sibling(Instruction::Copy(Unary { to, ..it })));
                plan.code.push(planned);
            }
            Operation::CallOut { call, .. } => {
                let written = written_by(call.entry, surroundings.bytecode);
                plan.code.push(planned.clone());
                for (global, register) in &promoted {
                    if written.as_ref().is_none_or(|written| written.contains(global)) {
                        plan.code.push(load(&planned, (global, register)));
                    }
                }
            }
            _ => plan.code.push(planned),
        }
    }
}

/// Those of the smallest loops come first, since these are the innermost.
fn globals_in_loops(plan: &Plan) -> Vec<Register> {
    let mut loops = plan.loops();
    loops.sort_by_key(|found| found.range.len());
    let mut globals = Vec::new();
    for planned in loops.into_iter().flat_map(|found| &plan.code[found.range]) {
        if let Some(
            Instruction::GetGlobal(Unary { from: global, .. })
            | Instruction::SetGlobal(Unary { to: global, .. }),
        ) = planned.instruction()
            && globals.len() < MOST_PROMOTED
            && !globals.contains(&global)
        {
            globals.push(global);
        }
    }
    globals
}

/// The globals that a function or its callees may write, unless there is too much code to search.
fn written_by(entry: Address, bytecode: &Bytecode) -> Option<FxHashSet<Register>> {
    let mut written = FxHashSet::default();
    let mut seen = FxHashSet::from_iter([entry]);
    let mut worklist = vec![entry];
    let mut searched = 0;
    while let Some(entry) = worklist.pop() {
        let function = Region::function(bytecode, entry);
        searched += function.len();
        if searched > MOST_SEARCHED {
            return None;
        }
        for (_, instruction) in function.instructions(bytecode) {
            match instruction {
                Instruction::SetGlobal(it) => _ = written.insert(it.to),
                Instruction::Call(call) if seen.insert(call.entry) => worklist.push(call.entry),
                _ => {}
            }
        }
    }
    Some(written)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::native::plan::sample::{Sample, names};

    /// How often a loop that reads `@g` and calls a large function with this start loads `@g`.
    fn loads(start_of_callee: &str) -> usize {
        let callee = format!("{start_of_callee}; {}", "PRINT x;".repeat(150));
        let sample =
            Sample::with_callee("top:; PRINT @g; ERA g; PARAM 1; GOSUB g; GOTO -> top", &callee);
        let mut plan = sample.plan();
        run(&mut plan, sample.surroundings());
        let found = plan.loops().remove(0);
        names(&plan.code[found.range]).matches("GetGlobal").count()
    }

    #[test]
    fn a_global_is_loaded_again_only_after_a_call_that_may_write_it() {
        assert_eq!(loads("PRINT @g"), 0);
        assert_eq!(loads("COPY 1 -> @g"), 1);
    }
}

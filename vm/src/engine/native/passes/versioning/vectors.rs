//! Vectorisation: a pass that only computes elements from other elements does two of them at once.
//!
//! ```text
//! next[i] = 0.5 * (v[i - 1] + v[i + 1])        next[i, i + 1] = 0.5 * (v[i - 1, i] + v[i + 1, i + 2])
//! i = i + 1                                    i = i + 2
//! ```
//!
//! Each element still comes from the same operations in the same order, so no float changes by a bit. A
//! sum over all passes would have to be reordered, and so is left alone.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Study;
use super::counter::Counter;
use crate::bytecode::{Instruction, Register, WithConstant};
use crate::engine::native::plan::{Form, Operation, Plan, Planned, Role};

pub(super) const LANES: usize = 2;

/// An element that a pass loads or stores.
struct Access {
    array: Register,
    offset: Form,
    is_store: bool,
}

/// A version of the quick copy that does the work of two passes, if there is one. Like that, it starts
/// with its head and has its test. It keeps no variable up to date but the counter, so an ordinary pass
/// must follow.
pub(super) fn double_pass(
    study: &Study<'_>,
    counter: &Counter,
    quick: &[Planned],
    plan: &mut Plan,
) -> Option<Vec<Planned>> {
    if counter.step.as_number() != Some(1)
        || !study.runs_to_its_limit()
        || study.flow.is_certain.contains(&false)
    {
        return None;
    }
    let mut vectors = FxHashSet::default();
    let mut accesses = Vec::new();
    let mut new_names = FxHashMap::default();
    let mut code = Vec::new();
    // The second pass counts the same steps as the first.
    let mut steps = Vec::new();
    for (position, planned) in quick.iter().enumerate() {
        let mut planned = planned.clone();
        match planned.operation {
            Operation::Label(_) => {}
            Operation::Step => steps.push(planned.clone()),
            Operation::Do(Instruction::Jump(_)) => {
                let left = counter.register;
                let mut skip = planned.sibling(Instruction::AddIntConstant(WithConstant {
                    to: left,
                    left,
                    right: 1,
                }));
                skip.facts.is_safe = true;
                code.push(skip);
                code.append(&mut steps);
            }
            Operation::Do(_) if position == counter.test => {}
            Operation::Do(instruction) => {
                let is_vector = is_vector(study, &planned, position, &vectors, &mut accesses)?;
                let is_carried = |read: Register| {
                    let is_variable =
                        plan.role(read) != Role::Transient && read != counter.register;
                    is_variable && study.values.varies(read) && !new_names.contains_key(&read)
                };
                if instruction.read().any(is_carried) {
                    return None;
                }
                let mut renamed = instruction;
                let operands = renamed.operands_mut();
                for read in operands.read.into_iter().flatten() {
                    *read = new_names.get(read).copied().unwrap_or(*read);
                }
                if let Some(written) =
                    operands.written.filter(|written| **written != counter.register)
                {
                    if is_vector {
                        vectors.insert(*written)
                    } else {
                        vectors.remove(written)
                    };
                    *written = *new_names
                        .entry(*written)
                        .insert_entry(plan.new_register(Role::Transient))
                        .get();
                }
                planned.operation =
                    if is_vector { Operation::Vector(renamed) } else { renamed.into() };
            }
            _ => return None,
        }
        code.push(planned);
    }
    (accesses.iter().any(|access| access.is_store) && are_independent(&accesses, plan))
        .then_some(code)
}

/// Whether an instruction works on both lanes, or only computes an index. Gives `None` if it can do neither.
fn is_vector(
    study: &Study<'_>,
    planned: &Planned,
    position: usize,
    vectors: &FxHashSet<Register>,
    accesses: &mut Vec<Access>,
) -> Option<bool> {
    use Instruction::*;
    let facts = &planned.facts;
    // An invariant goes into both lanes. Any other single number would differ between them.
    let suits_both_lanes = |register: Register| {
        vectors.contains(&register)
            || !study.values.varies(register)
            || study
                .values
                .before(position, register)
                .is_some_and(|it| study.values.is_invariant(&it))
    };
    let instruction = planned.instruction()?;
    let (element, is_store) = match instruction {
        Load { element, .. } => (element, false),
        LoadChecked { element, .. } if facts.is_set => (element, false),
        Store(element) if suits_both_lanes(element.value) => (element, true),
        StoreMarked(element) if facts.is_set && suits_both_lanes(element.value) => (element, true),
        AddFloat(_) | SubtractFloat(_) | MultiplyFloat(_) | NegateFloat(_) => {
            return instruction.read().all(suits_both_lanes).then_some(true);
        }
        Copy(it) => return Some(vectors.contains(&it.from)),
        Constant { .. } => return Some(false),
        AddInt(_)
        | SubtractInt(_)
        | MultiplyInt(_)
        | AddIntConstant(_)
        | SubtractIntConstant(_)
        | Row { .. }
        | Column { .. }
        | CheckIndex { .. }
        | CheckSet(_) => {
            let reads_vector = instruction.read().any(|read| vectors.contains(&read));
            return (facts.is_safe && !reads_vector).then_some(false);
        }
        _ => return None,
    };
    let offset = study.values.before(position, element.offset)?;
    if !facts.is_safe || study.extent(&offset, position)?.stride != Some(1) {
        return None;
    }
    accesses.push(Access { array: element.array, offset, is_store });
    Some(true)
}

/// Whether no pass uses an element that another pass stores. Only global arrays are known to be distinct.
fn are_independent(accesses: &[Access], plan: &Plan) -> bool {
    let is_global = |access: &Access| plan.constant_in(access.array).is_some();
    accesses.iter().filter(|access| access.is_store).all(|store| {
        accesses.iter().all(|other| {
            if other.array == store.array {
                other.offset == store.offset
            } else {
                is_global(store) && is_global(other)
            }
        })
    })
}

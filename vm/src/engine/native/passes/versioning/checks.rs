//! Moves a loop's checks of indices and of overflow into its guard.

use super::Study;
use super::guard::Guard;
use crate::bytecode::{Instruction, Register};
use crate::engine::native::plan::{Form, Planned};

/// Marks the operations of `quick` whose checks the guard now covers, and counts them.
pub(super) fn remove(study: &Study<'_>, guard: &mut Guard<'_>, quick: &mut [Planned]) -> usize {
    let mut open = Vec::new();
    for (position, planned) in study.code.iter().enumerate() {
        if let Some(instruction) = planned.instruction().filter(|_| !planned.facts.is_safe) {
            open.push((position, instruction, conditions(study, instruction, position)));
        }
    }
    for (position, _, conditions) in &open {
        let Some(conditions) = conditions else { continue };
        let must_fail = conditions.iter().any(|it| it.as_number().is_some_and(|number| number < 0));
        if !study.flow.is_shielded[*position] && !must_fail {
            conditions.iter().for_each(|condition| guard.require(condition.clone()));
        }
    }
    // Now that the guard is complete, it may cover checks that have added nothing to it.
    let mut removed = 0;
    for (position, instruction, conditions) in open {
        let is_covered = match conditions {
            Some(conditions) => conditions.iter().all(|condition| guard.implies(condition)),
            None => cannot_overflow(study, guard, instruction, position),
        };
        quick[position].facts.is_safe = is_covered;
        removed += usize::from(is_covered);
    }
    removed
}

/// If the instruction checks an index or a flag, the forms that must not be negative for it to pass
/// every time.
fn conditions(study: &Study<'_>, instruction: Instruction, position: usize) -> Option<Vec<Form>> {
    use Instruction::*;
    let fixed = |size: u32| Form::of_number(size.into());
    let (index, size): (Register, Form) = match instruction {
        CheckSet(flag) => {
            return Some(vec![study.extent_of(flag, position)?.least.plus_number(-1)?]);
        }
        CheckIndex { index, size } | Row { index, size, .. } | Column { index, size, .. } => {
            (index, fixed(size)?)
        }
        CheckBound { index, size } => (index, study.extent_of(size, position)?.least),
        Load { element, .. }
        | LoadChecked { element, .. }
        | LoadBool { element, .. }
        | Store(element)
        | StoreMarked(element)
        | StoreBool(element) => (element.offset, fixed(element.length)?),
        _ => return None,
    };
    let extent = study.extent_of(index, position)?;
    Some(vec![extent.least, size.minus(&extent.most)?.plus_number(-1)?])
}

fn cannot_overflow(
    study: &Study<'_>,
    guard: &Guard<'_>,
    instruction: Instruction,
    position: usize,
) -> bool {
    use Instruction::*;
    let to = match instruction {
        AddInt(it) | SubtractInt(it) | MultiplyInt(it) => it.to,
        AddIntConstant(it) | SubtractIntConstant(it) => it.to,
        _ => return false,
    };
    let result = study.values.before(position + 1, to);
    // A label that follows would mix in the values of other ways, and so leave no form or the same.
    match result.and_then(|form| study.extent(&form, position)) {
        Some(extent) => guard.bounds(&extent.least) && guard.bounds(&extent.most),
        None => false,
    }
}

//! Moves a loop's work on the flags that say which elements are set into its guard.
//!
//! Where a loop walks along an array, the guard can look at all those flags, or set them, sixteen at a
//! time. A table that is being filled needs more thought:
//!
//! ```text
//! v[i] = v[i - 1] + v[i - 2]
//! ```
//!
//! Here only the two elements before the first `v[i]` must be set beforehand. The loop sets the others.

use super::Study;
use super::counter::Extent;
use super::guard::Guard;
use crate::bytecode::{Bytecode, Element, Instruction, Service};
use crate::engine::native::plan::{Elements, Form, Operation, Planned};

/// Offsets that are at most this far apart count as neighbours.
const NEAR: i64 = 4;

/// A load that checks a flag, or a store that sets one.
struct Access {
    position: usize,
    is_store: bool,
    offset: Form,
    /// All that it may reach.
    elements: Elements,
    /// What each pass adds to the offset, if it is sure to reach every one of `elements`.
    stride: Option<i64>,
}

/// Marks the accesses of `quick` whose flags the guard now covers, and counts them.
pub(super) fn remove(
    study: &Study<'_>,
    guard: &mut Guard<'_>,
    quick: &mut [Planned],
    bytecode: &Bytecode,
) -> usize {
    if study.code.iter().any(|planned| may_touch_flags(&planned.operation, bytecode)) {
        return 0;
    }
    let accesses: Vec<Access> =
        (0..quick.len()).filter_map(|position| access_at(study, position)).collect();
    for load in accesses.iter().filter(|access| !access.is_store) {
        quick[load.position].facts.is_set = cover_load(load, &accesses, guard);
    }
    for access in &accesses {
        let is_covered = guard.set.iter().any(|set| contains(set, &access.elements));
        quick[access.position].facts.is_set |= is_covered;
    }
    for store in accesses.iter().filter(|access| access.is_store && access.stride.is_some()) {
        // A load that still checks would be fooled by a flag that is set too soon.
        let is_still_checked = quick.iter().any(|planned| {
            matches!(planned.instruction(), Some(Instruction::LoadChecked { element, .. })
                if element.array == store.elements.array && !planned.facts.is_set)
        });
        if !quick[store.position].facts.is_set
            && !is_still_checked
            && is_allowed(&store.elements, guard)
        {
            guard.marked.push(store.elements.clone());
            quick[store.position].facts.is_set = true;
        }
    }
    accesses.iter().filter(|access| quick[access.position].facts.is_set).count()
}

/// Whether it may look at flags, or clear them, in a way that this pass does not follow.
fn may_touch_flags(operation: &Operation, bytecode: &Bytecode) -> bool {
    match operation {
        Operation::CallOut { .. } | Operation::Do(Instruction::CheckFlag(_)) => true,
        Operation::Do(Instruction::Service { id, .. }) => matches!(
            bytecode.services[*id as usize],
            Service::ClearFrame { .. } | Service::CheckArray(_) | Service::Array(_)
        ),
        _ => false,
    }
}

fn access_at(study: &Study<'_>, position: usize) -> Option<Access> {
    let (Element { array, offset, length, .. }, is_store) =
        match study.code[position].instruction()? {
            Instruction::LoadChecked { element, .. } => (element, false),
            Instruction::StoreMarked(element) => (element, true),
            _ => return None,
        };
    if study.values.varies(array) {
        return None;
    }
    let offset = study.values.before(position, offset)?;
    let Extent { least, most, stride } = study.extent(&offset, position)?;
    let reaches_all = |stride: &i64| {
        study.flow.is_certain[position]
            && (*stride == 0 || (stride.abs() == 1 && study.runs_to_its_limit()))
    };
    let elements = Elements { array, length, first: least, last: most };
    // One element that is stored over and over gains nothing, and the loop may never come to it.
    let stride = stride.filter(reaches_all).filter(|&stride| !is_store || stride != 0);
    Some(Access { position, is_store, offset, elements, stride })
}

/// Says whether the guard can now vouch for a load.
fn cover_load(load: &Access, accesses: &[Access], guard: &mut Guard<'_>) -> bool {
    let Some(stride) = load.stride else { return false };
    let mut elements = load.elements.clone();
    // The stores that reach an element so many passes before this load does.
    let mut earlier_stores = Vec::new();
    for store in accesses.iter().filter(|it| it.is_store && it.elements.array == elements.array) {
        if let Some(lead) = difference(&store.offset, &load.offset).map(|ahead| ahead * stride)
            && (0..=NEAR).contains(&lead)
            && (lead > 0 || (store.position < load.position && store.offset == load.offset))
        {
            earlier_stores.push((lead, store.stride.is_some()));
        }
    }
    if !earlier_stores.is_empty() {
        let certain = earlier_stores.iter().filter(|(_, is_certain)| *is_certain);
        let narrowed = match certain.map(|&(lead, _)| lead).min() {
            None => return false,
            Some(0) => return true,
            Some(lead) if stride > 0 => {
                elements.first.plus_number(lead - 1).map(|last| elements.last = last)
            }
            Some(lead) => elements.last.plus_number(1 - lead).map(|first| elements.first = first),
        };
        if narrowed.is_none() {
            return false;
        }
    }
    require_set(elements, guard)
}

/// One search serves for `v[i - 1]` and `v[i + 1]`.
fn require_set(mut elements: Elements, guard: &mut Guard<'_>) -> bool {
    let is_near = |one, other| difference(one, other).is_some_and(|it| it.abs() <= NEAR);
    let neighbour = guard.set.iter().position(|other| {
        other.array == elements.array
            && is_near(&other.first, &elements.first)
            && is_near(&other.last, &elements.last)
    });
    if !is_allowed(&elements, guard) {
        return false;
    }
    if let Some(other) = neighbour.map(|position| guard.set.remove(position)) {
        elements.first = std::cmp::min_by_key(elements.first, other.first, Form::constant);
        elements.last = std::cmp::max_by_key(elements.last, other.last, Form::constant);
    }
    guard.set.push(elements);
    true
}

/// Makes the guard ensure that these elements exist, before it touches their flags.
fn is_allowed(elements: &Elements, guard: &mut Guard<'_>) -> bool {
    let last_of_all = Form::of_number(i64::from(elements.length) - 1);
    let Some(room) = last_of_all.and_then(|it| it.minus(&elements.last)) else { return false };
    guard.require(elements.first.clone());
    guard.require(room);
    true
}

fn difference(one: &Form, other: &Form) -> Option<i64> {
    one.minus(other)?.as_number()
}

fn contains(outer: &Elements, inner: &Elements) -> bool {
    outer.array == inner.array
        && difference(&inner.first, &outer.first) >= Some(0)
        && difference(&outer.last, &inner.last) >= Some(0)
}

//! Strength reduction of addresses: what an innermost loop leaves alone in each is computed before it.
//!
//! `m[i - 1][j + 1]` has the offset `10 * i + j - 9`. In a loop over `j`, the address of row `i` is the
//! *base*. The processor adds `j` and the constant as part of each access, for nothing, and all the
//! neighbours of an element share that one base.

use std::collections::BTreeMap;

use crate::bytecode::{Instruction, Register, Unary};
use crate::engine::native::plan::{
    Base, Form, Loop, Operation, Plan, Planned, Role, Route, Values,
};

/// In operations.
const LARGEST_LOOP: usize = 400;

pub(super) fn run(plan: &mut Plan) {
    // Going backwards leaves the positions of the other loops as they are.
    for found in plan.innermost_loops().into_iter().rev() {
        if found.range.len() <= LARGEST_LOOP {
            reduce(&found, plan);
        }
    }
}

fn reduce(found: &Loop, plan: &mut Plan) {
    let mut code = plan.code[found.range.clone()].to_vec();
    let values = Values::of(&code, plan);
    let mut router = Router {
        values: &values,
        bases: Vec::new(),
        copies: BTreeMap::new(),
        last_writes: BTreeMap::new(),
    };
    for (position, planned) in code.iter().enumerate() {
        router.last_writes.extend(planned.operation.written().map(|register| (register, position)));
    }
    for (position, planned) in code.iter_mut().enumerate() {
        planned.facts.route = router.route(planned, position, plan).map(Box::new);
    }

    // The bases come between the old head, for the jumps from outside, and a new one.
    let head = code[0].clone();
    let new_head = plan.new_label();
    let mut changed = vec![head.clone()];
    changed.extend(values.hoisted_code(&head, plan));
    for (to, base) in router.bases {
        changed.push(head.sibling(Operation::Locate { to, base }));
    }
    changed.push(head.sibling(Operation::Label(new_head)));
    for (from, to) in router.copies {
        changed.push(head.sibling(Instruction::Copy(Unary { to, from })));
    }
    for mut planned in code.into_iter().skip(1) {
        if let Some(label) = planned.operation.label_mut().filter(|label| **label == found.head) {
            *label = new_head;
        }
        changed.push(planned);
    }
    plan.code.splice(found.range.clone(), changed);
}

struct Router<'a> {
    values: &'a Values,
    /// Cranelift drops those that no access turns out to need.
    bases: Vec<(Register, Base)>,
    /// The registers that keep the value which a variable had at the loop's head.
    copies: BTreeMap<Register, Register>,
    last_writes: BTreeMap<Register, usize>,
}

impl Router<'_> {
    fn route(&mut self, planned: &Planned, position: usize, plan: &mut Plan) -> Option<Route> {
        use Instruction::*;
        let (Operation::Do(instruction) | Operation::Vector(instruction)) = planned.operation
        else {
            return None;
        };
        let (array, offset, is_checked) = match instruction {
            Load { element, .. }
            | LoadChecked { element, .. }
            | LoadBool { element, .. }
            | Store(element)
            | StoreMarked(element)
            | StoreBool(element) => (element.array, element.offset, !planned.facts.is_safe),
            LoadIndirect { place, .. }
            | StoreIndirect { place, .. }
            | CheckFlag(place)
            | SetFlag(place) => (place.base, place.offset, false),
            _ => return None,
        };
        if self.values.varies(array) {
            return None;
        }
        // A check needs the whole offset anyway.
        let parts = if is_checked { None } else { self.split(offset, position, plan) };
        let (skipped, rest) = parts.unwrap_or((Form::default(), Form::of_register(offset)));
        let array = Some(array).filter(|&array| plan.constant_in(array).is_none());
        let [words, bytes] = [8, 1].map(|width| {
            let width = if skipped == Form::default() { 1 } else { width };
            self.register_for(Base { array, skipped: skipped.clone(), width }, plan)
        });
        Some(Route { words, bytes, rest })
    }

    fn register_for(&mut self, base: Base, plan: &mut Plan) -> Register {
        if let Some(&(known, _)) = self.bases.iter().find(|(_, other)| *other == base) {
            return known;
        }
        let register = plan.new_register(Role::Transient);
        self.bases.push((register, base));
        register
    }

    /// An offset's invariant terms, and the rest of it.
    ///
    /// Its form speaks of the values at the loop's head. Once a variable has its value for the next pass,
    /// the old one is worked out from that, so that the two need not be kept side by side.
    fn split(
        &mut self,
        offset: Register,
        position: usize,
        plan: &mut Plan,
    ) -> Option<(Form, Form)> {
        let form = self.values.before(position, offset)?;
        let mut invariant = form.clone();
        let mut varying = Form::default();
        for &(register, factor) in form.terms().iter().filter(|term| self.values.varies(term.0)) {
            let source = if self.last_writes[&register] < position {
                invariant =
                    invariant.plus_multiple(-factor, &self.values.before(position, register)?)?;
                register
            } else {
                invariant = invariant.without(register);
                *self.copies.entry(register).or_insert_with(|| plan.new_register(Role::Transient))
            };
            varying = varying.plus_multiple(factor, &Form::of_register(source))?;
        }
        let constant = invariant.constant();
        let parts = (invariant.plus_number(-constant)?, varying.plus_number(constant)?);
        self.values.is_invariant(&invariant).then_some(parts)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::native::plan::sample::Sample;

    #[test]
    fn the_example_of_this_module() {
        let plan = Sample::of_function(
            "COPY k -> i; top:; LT j, n -> %t:bool; GOTOF %t -> out; SUB i, 1 -> %1:int; ADD j, 1 -> %2:int
             VER %1, @m, 1; MUL %1, 10 -> %3:int; VER %2, @m, 2; ADD %3, %2 -> %4:int
             STORE 0, %4 -> @m; ADD j, 1 -> j; GOTO -> top; out:",
        )
        .optimised();
        let route = plan.code.iter().find_map(|it| it.facts.route.as_deref()).unwrap();
        assert_eq!((route.rest.terms().len(), route.rest.constant()), (1, -9));
        let located =
            plan.code.iter().find(|it| it.operation.written() == Some(route.words)).unwrap();
        let Operation::Locate { base, .. } = &located.operation else { panic!("{located:?}") };
        assert_eq!((base.skipped.terms()[0].1, base.width), (10, 8));
    }
}

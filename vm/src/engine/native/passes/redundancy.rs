//! Removes what has been computed, loaded or checked already. It is the textbook's *available
//! expressions*, with copy propagation, in one sweep from top to bottom.
//!
//! ```text
//! t1 = v[i]                     t1 = v[i]         checks the index, and that the element is set
//! if t1 <= best goto on         if t1 <= best goto on
//! best = v[i]                   best = t1
//! ```
//!
//! Cranelift would find the second load too, but it would keep that load's checks.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::bytecode::{Element, Instruction, Register, Unary};
use crate::engine::native::plan::{Label, Operation, Plan, Planned};

/// What is known is copied at each jump, so this keeps the pass linear.
const MOST_KNOWN: usize = 48;
/// It stands in a key where the instruction has its result.
const NOWHERE: Register = Register(u32::MAX);

/// An instruction has run, and its operands have not changed since.
#[derive(Clone, Copy, PartialEq)]
struct Known {
    key: Instruction,
    /// The register that still has its result, or `NOWHERE` for a check.
    holder: Register,
}

#[derive(Clone, Default)]
struct Available(Vec<Known>);

pub(super) fn run(plan: &mut Plan) {
    let heads: FxHashSet<Label> = plan.loops().iter().map(|found| found.head).collect();
    let mut at_labels: FxHashMap<Label, Available> = FxHashMap::default();
    let mut available = Some(Available::default());
    for mut planned in std::mem::take(&mut plan.code) {
        if let Operation::Label(label) = planned.operation {
            let from_jumps = at_labels.remove(&label);
            let met = [available, from_jumps].into_iter().flatten().reduce(Available::meet);
            // The way back to a loop's head has not been seen yet, so nothing is assumed there.
            available = met.filter(|_| !heads.contains(&label));
        }
        let mut known = available.unwrap_or_default();
        let is_needed = known.step(&mut planned, plan);
        if let Some(target) = planned.operation.target() {
            let earlier = at_labels.remove(&target).unwrap_or_else(|| known.clone());
            at_labels.insert(target, earlier.meet(known.clone()));
        }
        available = planned.operation.falls_through().then_some(known);
        if is_needed {
            plan.code.push(planned);
        }
    }
}

fn key_of(mut instruction: Instruction) -> Instruction {
    if let Some(written) = instruction.operands_mut().written {
        *written = NOWHERE;
    }
    instruction
}

/// The keys for an element's value, for its being set, and for its offset's being within bounds.
fn keys_of(element: Element) -> [Instruction; 3] {
    let element = Element { value: NOWHERE, ..element };
    [
        Instruction::Load { is_float: false, element },
        Instruction::LoadChecked { is_float: false, element },
        Instruction::CheckIndex { index: element.offset, size: element.length },
    ]
}

impl Available {
    fn meet(mut self, other: Self) -> Self {
        self.0.retain(|known| other.0.contains(known));
        self
    }

    fn holder_of(&self, key: Instruction) -> Option<Register> {
        self.0.iter().find(|known| known.key == key).map(|known| known.holder)
    }

    fn has(&self, key: Instruction) -> bool {
        self.holder_of(key).is_some()
    }

    fn add(&mut self, key: Instruction, holder: Register) {
        if self.0.len() == MOST_KNOWN {
            self.0.remove(0);
        }
        if !self.0.contains(&Known { key, holder }) {
            self.0.push(Known { key, holder });
        }
    }

    /// The register of which this one is a copy, or else itself.
    fn original_of(&self, register: Register) -> Register {
        for known in &self.0 {
            if let Instruction::Copy(copy) = known.key
                && known.holder == register
            {
                return copy.from;
            }
        }
        register
    }

    /// Rewrites an operation by what is known, and learns from it. Says whether it is still needed.
    fn step(&mut self, planned: &mut Planned, plan: &mut Plan) -> bool {
        let mut is_needed = true;
        if let Operation::Do(instruction) = &mut planned.operation {
            if let Instruction::Constant { to, bits } = *instruction {
                *instruction = Instruction::Copy(Unary { to, from: plan.constant(bits) });
            }
            for register in instruction.operands_mut().read.into_iter().flatten() {
                *register = self.original_of(*register);
            }
            let instruction = *instruction;
            is_needed = self.instruction(instruction, planned, plan);
        } else if let Operation::CallOut { .. } | Operation::Vector(_) = planned.operation {
            self.forget_memory();
        }
        // What has just been learnt about the written register is added only now.
        if let Some(written) = planned.operation.written() {
            self.0.retain(|it| it.holder != written && it.key.read().all(|read| read != written));
            if let Some(key) = planned.instruction().and_then(key_of_result)
                && key.read().all(|read| read != written)
            {
                self.add(key, written);
            }
        }
        is_needed
    }

    fn instruction(
        &mut self,
        instruction: Instruction,
        planned: &mut Planned,
        plan: &Plan,
    ) -> bool {
        use Instruction::*;
        let mut may_be_reused = true;
        match instruction {
            CheckIndex { .. } | CheckBound { .. } | CheckSet(_) | CheckFlag(_) => {
                let is_new = !self.has(instruction);
                self.add(instruction, NOWHERE);
                return is_new;
            }
            Row { index, size, .. } | Column { index, size, .. } => {
                self.note_index(CheckIndex { index, size }, planned);
            }
            LoadBool { element, .. } | Load { element, .. } => {
                self.note_index(keys_of(element)[2], planned)
            }
            LoadChecked { element, .. } => {
                self.note_element(element, planned);
                may_be_reused = planned.facts.is_set;
            }
            Store(element) | StoreMarked(element) | StoreBool(element) => {
                self.store(instruction, element, planned, plan);
            }
            StoreIndirect { width, from, place } => {
                self.0.retain(|known| !matches!(known.key, Load { .. } | LoadIndirect { .. }));
                self.add(LoadIndirect { width, to: NOWHERE, place }, from);
            }
            SetFlag(place) => self.add(CheckFlag(place), NOWHERE),
            SetGlobal(it) => {
                let key = GetGlobal(Unary { to: NOWHERE, from: it.to });
                self.0.retain(|known| known.key != key);
                self.add(key, it.from);
            }
            Service { .. } => self.forget_memory(),
            Copy(_) => may_be_reused = false,
            _ => {}
        }
        if may_be_reused
            && let Some(to) = instruction.written()
            && let Some(from) = key_of_result(instruction).and_then(|key| self.holder_of(key))
        {
            *planned = planned.sibling(Copy(Unary { to, from }));
        }
        true
    }

    fn note_index(&mut self, check: Instruction, planned: &mut Planned) {
        planned.facts.is_safe |= self.has(check);
        self.add(check, NOWHERE);
    }

    /// After this access, the element is within bounds and is set.
    fn note_element(&mut self, element: Element, planned: &mut Planned) {
        let [_, is_set, is_within] = keys_of(element);
        self.note_index(is_within, planned);
        planned.facts.is_set |= self.has(is_set);
        self.add(is_set, NOWHERE);
    }

    fn store(&mut self, store: Instruction, element: Element, planned: &mut Planned, plan: &Plan) {
        // A reference may stand for any element, but two global arrays never overlap.
        let is_global = |array: Register| plan.constant_in(array).is_some();
        self.0.retain(|known| match known.key {
            Instruction::Load { element: other, .. } => {
                other.array != element.array && is_global(other.array) && is_global(element.array)
            }
            Instruction::LoadIndirect { .. } => false,
            _ => true,
        });
        let [value, _, is_within] = keys_of(element);
        if let Instruction::StoreMarked(_) = store {
            self.note_element(element, planned);
        } else {
            self.note_index(is_within, planned);
        }
        if !matches!(store, Instruction::StoreBool(_)) {
            self.add(value, element.value);
        }
    }

    fn forget_memory(&mut self) {
        use Instruction::*;
        self.0.retain(|known| {
            !matches!(known.key, Load { .. } | LoadChecked { .. } | LoadIndirect { .. })
                && !matches!(known.key, CheckFlag(_) | GetGlobal(_))
        });
    }
}

/// The key under which an instruction's result can be found again, unless it may differ next time.
fn key_of_result(instruction: Instruction) -> Option<Instruction> {
    use Instruction::*;
    match instruction {
        Service { .. } | LocalArray { .. } | LoadBool { .. } => None,
        Load { element, .. } | LoadChecked { element, .. } => Some(keys_of(element)[0]),
        _ => Some(key_of(instruction)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::native::plan::sample::{Sample, names};

    /// How many loads are left of two of `@v[n]`, with this between them.
    fn loads(between: &str) -> usize {
        let body = format!("LOAD @v, n -> i; {between}; LOAD @v, n -> j");
        let mut plan = Sample::with_callee(&body, "COPY 0 -> x").plan();
        run(&mut plan);
        names(&plan.code).matches("Load").count()
    }

    #[test]
    fn a_load_is_reused_until_something_may_have_changed_it() {
        assert_eq!(loads("STORE 1, k -> @w"), 1);
        assert_eq!(loads("GOTOF b -> on; NEG k -> k; on:"), 1);
        assert_eq!(loads("STORE 1, k -> @v"), 2);
        assert_eq!(loads("ZERO -> @v"), 2);
        assert_eq!(loads("GOTOF b -> on; NEG k -> n; on:"), 2);
        assert_eq!(loads("COPY 3 -> i"), 2);
    }

    #[test]
    fn nothing_is_known_at_the_head_of_a_loop() {
        let body = "LOAD @v, n -> i; top:; LOAD @v, n -> j; NEG n -> n; GOTO -> top";
        let mut plan = Sample::of_function(body).plan();
        run(&mut plan);
        assert_eq!(names(&plan.code).matches("Load").count(), 2);
    }

    #[test]
    fn an_element_that_has_been_read_needs_no_check_and_no_mark() {
        let mut plan = Sample::of_function("CHECK @v, n; LOAD @v, n -> i; STORE k, n -> @v").plan();
        run(&mut plan);
        let is_store =
            |it: &&Planned| matches!(it.instruction(), Some(Instruction::StoreMarked(_)));
        let store = plan.code.iter().find(is_store).unwrap();
        assert!(store.facts.is_safe && store.facts.is_set);
    }
}

//! Finds out how long each temporary lives. Nearly all are *transient*: they are written once, and
//! read only further down in the same basic block. Those can share a few registers.

use polyc_ir::{Function, Operand, Operator, Scope, Slot};
use rustc_hash::FxHashMap;

use super::descriptor::argument_registers;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Lifetime {
    /// Some quadruple mentions it. The optimiser leaves behind many that none does.
    pub(super) is_used: bool,
    /// The first and the last quadruple that mention it.
    pub(super) first: u32,
    pub(super) last: u32,
    reads: u32,
    pub(super) is_transient: bool,
}

impl Lifetime {
    /// Whether only the quadruple right after its definition reads it.
    pub(super) fn is_fleeting(self) -> bool {
        self.is_transient && self.reads == 1 && self.last == self.first + 1
    }
}

fn temporary_in(operand: Operand) -> Option<usize> {
    match operand {
        Operand::Slot(Slot::Temporary(index)) => Some(index as usize),
        _ => None,
    }
}

pub(super) fn lifetimes(function: &Function) -> Vec<Lifetime> {
    let mut lifetimes = vec![Lifetime::default(); function.temporaries.len()];
    for block in function.blocks() {
        for index in block.clone() {
            let quadruple = &function.code[index];
            for temporary in [quadruple.left, quadruple.right].into_iter().filter_map(temporary_in)
            {
                let lifetime = &mut lifetimes[temporary];
                note_mention(lifetime, index);
                lifetime.reads += 1;
                if (lifetime.first as usize) < block.start {
                    lifetime.is_transient = false;
                }
            }
            // A `CHECK` needs a flag, which only a place of its own has.
            if quadruple.operator == Operator::Check
                && let Some(temporary) = temporary_in(quadruple.left)
            {
                lifetimes[temporary].is_transient = false;
            }
            if let Some(temporary) = temporary_in(quadruple.result) {
                let lifetime = &mut lifetimes[temporary];
                lifetime.is_transient =
                    !lifetime.is_used && !function.temporaries[temporary].is_array();
                note_mention(lifetime, index);
            }
        }
    }
    lifetimes
}

fn note_mention(lifetime: &mut Lifetime, index: usize) {
    if !lifetime.is_used {
        lifetime.is_used = true;
        lifetime.first = index as u32;
    }
    lifetime.last = index as u32;
}

/// The temporaries that can be computed straight into the callee's frame, because no other call
/// comes before their `PARAM`. Each has its position among the arguments that go in registers.
pub(super) fn direct_arguments(
    scope: Scope<'_>,
    lifetimes: &[Lifetime],
    tracks_aliased: bool,
) -> FxHashMap<u32, u32> {
    let code = &scope.function.code;
    let mut arguments = FxHashMap::default();
    let mut last_call = 0;
    for (index, quadruple) in code.iter().enumerate() {
        let Some(callee) = quadruple.callee() else { continue };
        let callee = scope.program.scope(callee).function;
        // A built-in has no frame.
        if callee.builtin.is_some() {
            continue;
        }
        let passed = &code[index - callee.parameter_count..index];
        let mut position = 0;
        for (argument, parameter) in passed.iter().zip(callee.parameters()) {
            let registers = argument_registers(parameter, tracks_aliased);
            if let Some(temporary) = temporary_in(argument.left)
                && registers > 0
            {
                let lifetime = lifetimes[temporary];
                if lifetime.is_transient && lifetime.reads == 1 && lifetime.first >= last_call {
                    arguments.insert(temporary as u32, position);
                }
            }
            position += registers;
        }
        last_call = index as u32;
    }
    arguments
}

/// Lends numbered places to temporaries, and takes them back for reuse.
#[derive(Default)]
pub(super) struct Pool {
    lent: FxHashMap<u32, u32>,
    free: Vec<u32>,
    /// How many places there have ever been.
    pub(super) size: u32,
}

impl Pool {
    pub(super) fn take(&mut self, temporary: u32) -> u32 {
        let place = self.free.pop().unwrap_or(self.size);
        self.size = self.size.max(place + 1);
        self.lent.insert(temporary, place);
        place
    }

    /// Frees the temporary's place, if it has one.
    pub(super) fn give_back(&mut self, temporary: u32) {
        if let Some(place) = self.lent.remove(&temporary) {
            self.free.push(place);
        }
    }
}

#[cfg(test)]
mod tests {
    use polyc_ir::text;

    use super::*;

    fn first_temporary(main: &str) -> Lifetime {
        let program = text::parse(&format!("qir 1\nmain\n{main}\nENDFUNC")).unwrap().program;
        lifetimes(&program.functions[0])[0]
    }

    #[test]
    fn what_makes_a_temporary_last() {
        assert!(first_temporary("READ -> %1:int\nPRINT %1").is_fleeting());
        let read_twice = first_temporary("READ -> %1:int\nPRINT %1\nPRINT %1");
        assert!(read_twice.is_transient && !read_twice.is_fleeting());
        for lasting in [
            "READ -> %1:int\nREAD -> %1",
            "READ -> %1:int\nGOTO -> next\nnext:\nPRINT %1",
            "READ -> %1:int\nCHECK %1",
            "ADD %1:int, 1 -> %1",
            "ZERO -> %1:int[3]",
        ] {
            assert!(!first_temporary(lasting).is_transient, "{lasting}");
        }
    }
}

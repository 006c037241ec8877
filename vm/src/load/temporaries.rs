//! Finds the temporaries that live only within one basic block. Nearly all do, and those can share
//! a few registers, or need none at all.

use polyc_ir::{Function, Operator, Slot};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Lifetime {
    /// The quadruple that first mentions it.
    pub(super) first: u32,
    /// The last quadruple that mentions it.
    pub(super) last: u32,
    pub(super) reads: u32,
    is_seen: bool,
    /// It is written once, and then read only further down in the same block.
    pub(super) is_transient: bool,
}

pub(super) fn lifetimes(function: &Function) -> Vec<Lifetime> {
    let mut lifetimes = vec![Lifetime::default(); function.temporaries.len()];
    for block in function.blocks() {
        for index in block.clone() {
            let quadruple = &function.code[index];
            for (place, operand) in quadruple.operands().into_iter().enumerate() {
                let Some(Slot::Temporary(temporary)) = operand.slot() else { continue };
                let (lifetime, is_write) = (&mut lifetimes[temporary as usize], place == 2);
                if lifetime.is_seen {
                    let is_checked = quadruple.operator == Operator::Check && place == 0;
                    lifetime.is_transient &=
                        !is_write && !is_checked && lifetime.first as usize >= block.start;
                } else {
                    let is_transient =
                        is_write && !function.temporaries[temporary as usize].is_array();
                    *lifetime = Lifetime {
                        first: index as u32,
                        is_seen: true,
                        is_transient,
                        ..Lifetime::default()
                    };
                }
                lifetime.last = index as u32;
                lifetime.reads += u32::from(!is_write);
            }
        }
    }
    lifetimes
}

impl Lifetime {
    pub(super) fn is_used(self) -> bool {
        self.is_seen
    }

    /// Whether only the quadruple right after its definition reads it.
    pub(super) fn is_fleeting(self) -> bool {
        self.is_transient && self.reads == 1 && self.last == self.first + 1
    }
}

/// Hands out numbered places, and takes them back for reuse.
#[derive(Default)]
pub(super) struct Pool {
    free: Vec<u32>,
    pub(super) size: u32,
}

impl Pool {
    pub(super) fn take(&mut self) -> u32 {
        self.free.pop().unwrap_or_else(|| {
            self.size += 1;
            self.size - 1
        })
    }

    pub(super) fn give_back(&mut self, place: u32) {
        self.free.push(place);
    }
}

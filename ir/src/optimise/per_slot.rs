//! A table with an entry for each variable that one function can see.

use std::ops::{Index, IndexMut};

use crate::{Function, Program, Slot};

/// One table serves all the functions of a program in turn. Making a new one for each would take
/// time in proportion to functions times globals.
pub(super) struct PerSlot<T> {
    globals: Vec<T>,
    locals: Vec<T>,
    temporaries: Vec<T>,
}

impl<T: Clone + Default> PerSlot<T> {
    pub(super) fn new(program: &Program) -> Self {
        Self {
            globals: vec![T::default(); program.globals.len()],
            locals: Vec::new(),
            temporaries: Vec::new(),
        }
    }

    /// Starts afresh on a function's own variables, and keeps the entries of the globals.
    pub(super) fn enter(&mut self, function: &Function) {
        self.locals = vec![T::default(); function.locals.len()];
        self.temporaries = vec![T::default(); function.temporaries.len()];
    }
}

impl<T> Index<Slot> for PerSlot<T> {
    type Output = T;

    fn index(&self, slot: Slot) -> &T {
        match slot {
            Slot::Global(index) => &self.globals[index as usize],
            Slot::Local(index) => &self.locals[index as usize],
            Slot::Temporary(index) => &self.temporaries[index as usize],
        }
    }
}

impl<T> IndexMut<Slot> for PerSlot<T> {
    fn index_mut(&mut self, slot: Slot) -> &mut T {
        match slot {
            Slot::Global(index) => &mut self.globals[index as usize],
            Slot::Local(index) => &mut self.locals[index as usize],
            Slot::Temporary(index) => &mut self.temporaries[index as usize],
        }
    }
}

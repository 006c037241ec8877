//! What machine code needs to know in order to work on strings without a call.

use std::mem::offset_of;

use super::Strings;
use super::heap::Entry;
use super::value::StringValue;
pub(crate) use super::value::{LONG_TAG, LONGEST_SHORT};

pub(crate) const BYTES_PER_STRING: i64 = size_of::<StringValue>() as i64;
pub(crate) const ENTRY_BYTES: usize = size_of::<Entry>();
pub(crate) const ENTRY_REFERENCES: usize = offset_of!(Entry, references);
pub(crate) const ENTRY_LENGTH: usize = offset_of!(Entry, length);
pub(crate) const ENTRY_EXTRA_BYTES: usize = offset_of!(Entry, extra_bytes);
pub(crate) const ENTRY_START: usize = offset_of!(Entry, start);
pub(crate) const ENTRY_ROOM: usize = offset_of!(Entry, room);

/// None of these changes while a program runs.
#[derive(Clone, Copy)]
pub(crate) struct Addresses {
    /// That of the stack's first string, and the highest that its top may reach.
    pub(crate) bottom: usize,
    pub(crate) highest_top: usize,
    /// That of the word which says how many strings the stack has.
    pub(crate) top: usize,
    /// That of the word which says where the heap's entries are.
    pub(crate) entries: usize,
}

impl Strings {
    pub(crate) fn addresses(&mut self) -> Addresses {
        let bottom = self.stack.as_mut_ptr().expose_provenance();
        Addresses {
            bottom,
            highest_top: bottom + self.highest_top * size_of::<StringValue>(),
            top: (&raw mut self.top).expose_provenance(),
            entries: (&raw mut self.heap.first_entry).expose_provenance(),
        }
    }
}

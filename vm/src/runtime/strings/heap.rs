//! The string heap, which holds the long strings and frees them by reference counting.
//!
//! `t = s` only adds one to the count of `s`. A string cannot refer to another, so there are no
//! cycles, and counting frees every string as soon as nothing holds it.

use std::ops::Deref;

use super::value::StringValue;
use crate::fault::Fault;

/// The bytes of a string, which are always UTF-8.
pub(super) enum Bytes<'a> {
    Short([u8; 16], usize),
    Long(&'a [u8]),
}

impl Deref for Bytes<'_> {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        match self {
            Self::Short(bytes, length) => &bytes[..*length],
            Self::Long(bytes) => bytes,
        }
    }
}

/// A string that is being looked at.
#[derive(Clone, Copy)]
pub(in crate::runtime) struct Text<'a> {
    pub(in crate::runtime) bytes: &'a [u8],
    /// How many characters it has.
    pub(in crate::runtime) length: usize,
}

impl<'a> Text<'a> {
    pub(in crate::runtime) fn of(bytes: &'a [u8]) -> Self {
        // In UTF-8, each byte of a character but its first starts with the bits 10.
        let mut length = 0;
        // A count that fits in a byte lets the processor count many bytes at once.
        for chunk in bytes.chunks(128) {
            let starts: u8 = chunk.iter().map(|&byte| u8::from(byte >> 6 != 0b10)).sum();
            length += usize::from(starts);
        }
        Self { bytes, length }
    }
}

/// Machine code reads the fields, and appends a character while there is room.
pub(super) struct Entry {
    pub(super) references: usize,
    /// How many bytes of the buffer are the string's.
    pub(super) length: usize,
    /// How many more bytes it has than characters. Without this, a loop over the characters of a string
    /// would count them all on each pass.
    pub(super) extra_bytes: usize,
    buffer: Vec<u8>,
    /// The buffer's address and its length, since machine code cannot look into a `Vec`.
    pub(super) start: usize,
    pub(super) room: usize,
}

impl Entry {
    fn set_buffer(&mut self, mut buffer: Vec<u8>) {
        self.start = buffer.as_mut_ptr().expose_provenance();
        self.room = buffer.len();
        self.buffer = buffer;
    }
}

/// A string that grows gets up to so many bytes more than it needs, for machine code to fill.
const MOST_SPARE_BYTES: usize = 256;

#[derive(Default)]
pub(super) struct Heap {
    entries: Vec<Entry>,
    /// The address of the entries, for machine code.
    pub(super) first_entry: usize,
    /// The places whose strings have been freed.
    free: Vec<usize>,
}

impl Heap {
    /// A new long string with one reference.
    pub(super) fn add(&mut self, bytes: Vec<u8>) -> StringValue {
        let characters = Text::of(&bytes).length;
        self.add_counted(bytes, characters)
    }

    fn add_counted(&mut self, bytes: Vec<u8>, characters: usize) -> StringValue {
        let length = bytes.len();
        let extra_bytes = length - characters;
        let mut entry =
            Entry { references: 1, length, extra_bytes, buffer: Vec::new(), start: 0, room: 0 };
        entry.set_buffer(bytes);
        if let Some(place) = self.free.pop() {
            self.entries[place] = entry;
            return StringValue::long(place);
        }
        self.entries.push(entry);
        self.first_entry = self.entries.as_ptr().expose_provenance();
        StringValue::long(self.entries.len() - 1)
    }

    #[inline]
    pub(super) fn bytes(&self, string: StringValue) -> Bytes<'_> {
        match string.place() {
            Some(place) => Bytes::Long(&self.entries[place].buffer[..self.entries[place].length]),
            None => Bytes::Short(string.short_bytes(), string.short_length()),
        }
    }

    /// In bytes.
    #[inline]
    pub(super) fn length(&self, string: StringValue) -> usize {
        string.place().map_or(string.short_length(), |place| self.entries[place].length)
    }

    #[inline]
    fn characters(&self, string: StringValue) -> usize {
        match string.place() {
            Some(place) => self.entries[place].length - self.entries[place].extra_bytes,
            None => string.short_characters(),
        }
    }

    /// `bytes` are those of this string.
    pub(super) fn text<'a>(&self, string: StringValue, bytes: &'a [u8]) -> Text<'a> {
        Text { bytes, length: self.characters(string) }
    }

    /// Whether it is a long string with only one reference, which may then be changed in place.
    #[inline]
    pub(super) fn is_unshared(&self, string: StringValue) -> bool {
        string.place().is_some_and(|place| self.entries[place].references == 1)
    }

    /// Makes an unshared string longer.
    #[inline]
    pub(super) fn append(&mut self, head: StringValue, tail: StringValue) -> Result<(), Fault> {
        let Some(place) = head.place() else { return Ok(()) };
        let old_length = self.length(head);
        let length = old_length + self.length(tail);
        let extra_bytes = length - self.characters(head) - self.characters(tail);
        let buffer = &mut self.entries[place].buffer;
        if buffer.len() < length {
            let room = length + (2 * length).min(MOST_SPARE_BYTES);
            buffer.try_reserve(room - buffer.len()).map_err(|_| Fault::MemoryLimit)?;
            buffer.resize(room, 0);
        }
        // The tail may be on this heap too, so the buffer comes out while it is written.
        let mut buffer = std::mem::take(buffer);
        buffer[old_length..length].copy_from_slice(&self.bytes(tail));
        let entry = &mut self.entries[place];
        entry.set_buffer(buffer);
        entry.length = length;
        entry.extra_bytes = extra_bytes;
        Ok(())
    }

    /// A new long string of two others.
    #[inline(never)]
    pub(super) fn join(
        &mut self,
        head: StringValue,
        tail: StringValue,
    ) -> Result<StringValue, Fault> {
        let mut bytes = Vec::new();
        bytes.try_reserve(self.length(head) + self.length(tail)).map_err(|_| Fault::MemoryLimit)?;
        bytes.extend_from_slice(&self.bytes(head));
        bytes.extend_from_slice(&self.bytes(tail));
        Ok(self.add_counted(bytes, self.characters(head) + self.characters(tail)))
    }

    /// Another reference to the same string.
    #[inline]
    pub(super) fn share(&mut self, string: StringValue) -> StringValue {
        if let Some(place) = string.place() {
            self.entries[place].references += 1;
        }
        string
    }

    /// Gives up a reference. If it was the last, this gives the length that is freed.
    #[inline]
    pub(super) fn release(&mut self, string: StringValue) -> Option<usize> {
        self.release_long(string.place()?)
    }

    #[inline(never)]
    fn release_long(&mut self, place: usize) -> Option<usize> {
        let entry = &mut self.entries[place];
        entry.references -= 1;
        if entry.references > 0 {
            return None;
        }
        self.free.push(place);
        entry.buffer = Vec::new();
        Some(entry.length)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_reference_frees_a_string_and_its_place() {
        let mut heap = Heap::default();
        let first = heap.add(vec![b'a'; 20]);
        let second = heap.share(first);
        assert_eq!(heap.release(first), None);
        assert_eq!(*heap.bytes(second), [b'a'; 20]);
        assert_eq!(heap.release(second), Some(20));
        assert_eq!(heap.add(vec![b'b'; 30]), first);
        assert_eq!(heap.release(StringValue::EMPTY), None);
    }

    #[test]
    fn only_an_unshared_string_grows_in_place() {
        let mut heap = Heap::default();
        let string = heap.add(vec![b'a'; 20]);
        heap.share(string);
        assert!(!heap.is_unshared(string));
        heap.release(string);
        assert!(heap.is_unshared(string));
        heap.append(string, StringValue::short("ñ").unwrap()).unwrap();
        assert_eq!((heap.length(string), heap.characters(string)), (22, 21));
    }
}

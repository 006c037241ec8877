//! The string heap, which holds the long strings and frees them by reference counting.
//!
//! `t = s` only adds one to the count of `s`. A string cannot refer to another, so there are no
//! cycles, and counting frees every string as soon as nothing holds it.

use std::cell::OnceCell;
use std::ops::Deref;

use super::value::StringValue;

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
        Self { bytes, length: bytes.iter().filter(|&&byte| byte >> 6 != 0b10).count() }
    }
}

struct Entry {
    references: usize,
    bytes: Vec<u8>,
    /// The number of characters, once it has been asked for. Without it, a loop over the characters
    /// of a string would count them all on each pass.
    length: OnceCell<usize>,
}

#[derive(Default)]
pub(super) struct Heap {
    entries: Vec<Entry>,
    /// The places whose strings have been freed.
    free: Vec<usize>,
}

impl Heap {
    /// A new long string with one reference.
    pub(super) fn add(&mut self, bytes: Vec<u8>) -> StringValue {
        let entry = Entry { references: 1, bytes, length: OnceCell::new() };
        if let Some(place) = self.free.pop() {
            self.entries[place] = entry;
            return StringValue::long(place);
        }
        self.entries.push(entry);
        StringValue::long(self.entries.len() - 1)
    }

    #[inline]
    pub(super) fn bytes(&self, string: StringValue) -> Bytes<'_> {
        match string.place() {
            Some(place) => Bytes::Long(&self.entries[place].bytes),
            None => Bytes::Short(string.short_bytes(), string.short_length()),
        }
    }

    /// `bytes` are those of this string.
    pub(super) fn text<'a>(&self, string: StringValue, bytes: &'a [u8]) -> Text<'a> {
        let Some(place) = string.place() else { return Text::of(bytes) };
        Text { bytes, length: *self.entries[place].length.get_or_init(|| Text::of(bytes).length) }
    }

    /// Takes the bytes of a long string that has only one reference, so that they can be extended
    /// in place. The string reads as empty until `put_back`.
    pub(super) fn take_unshared(&mut self, string: StringValue) -> Option<Vec<u8>> {
        let entry = &mut self.entries[string.place()?];
        if entry.references == 1 { Some(std::mem::take(&mut entry.bytes)) } else { None }
    }

    pub(super) fn put_back(&mut self, string: StringValue, bytes: Vec<u8>) {
        if let Some(place) = string.place() {
            self.entries[place].bytes = bytes;
            self.entries[place].length.take();
        }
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
        Some(std::mem::take(&mut entry.bytes).len())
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
        assert_eq!(heap.take_unshared(string), None);
        heap.release(string);
        let mut bytes = heap.take_unshared(string).unwrap();
        bytes.push(b'a');
        heap.put_back(string, bytes);
        assert_eq!(heap.bytes(string).len(), 21);
    }
}

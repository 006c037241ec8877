//! The representation of strings.
//!
//! Most strings in a pupil's program are short, so up to 15 bytes are held in the value itself, and
//! joining two of those is a shift and an or. Longer ones are on a heap, with a count of references.

/// Its top byte is 0 if it is unset, `LONG` if the rest is a place on the heap, and otherwise one
/// more than its length.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Text(u128);

const TAG_SHIFT: u32 = 120;
const LONG: u8 = u8::MAX;

impl Text {
    /// Reads as empty.
    pub(super) const UNSET: Self = Self(0);
    pub(super) const EMPTY: Self = Self(1 << TAG_SHIFT);
    pub(super) const LONGEST_SHORT: usize = 15;

    #[inline]
    pub(super) fn short(text: &str) -> Option<Self> {
        let packed =
            || text.bytes().rev().fold(0, |packed: u128, byte| packed << 8 | u128::from(byte));
        (text.len() <= Self::LONGEST_SHORT)
            .then(|| Self(packed() | (text.len() as u128 + 1) << TAG_SHIFT))
    }

    /// The `char` in a register as a string, if it takes one byte.
    #[inline(always)]
    pub(super) fn of_ascii(bits: u64) -> Option<Self> {
        (1..0x80).contains(&bits).then_some(Self(u128::from(bits) | 2 << TAG_SHIFT))
    }

    /// The `char` in a register, as a string.
    pub(super) fn of_character(bits: u64) -> Self {
        let character = char::from_u32(bits as u32).filter(|&character| character != '\0');
        character
            .and_then(|character| Self::short(character.encode_utf8(&mut [0; 4])))
            .unwrap_or(Self::EMPTY)
    }

    #[inline(always)]
    pub(super) fn is_long(self) -> bool {
        self.tag() == LONG
    }

    #[inline]
    fn tag(self) -> u8 {
        (self.0 >> TAG_SHIFT) as u8
    }

    /// The length of a short string. For a long one, it is more than any short one has.
    #[inline]
    fn short_length(self) -> usize {
        self.tag().saturating_sub(1).into()
    }

    #[inline]
    fn place(self) -> Option<usize> {
        self.is_long().then_some(self.0 as usize)
    }

    /// For a short string, a number that sorts as it does: its bytes, and then its length.
    #[inline(always)]
    pub(super) fn short_order(self) -> Option<u128> {
        (!self.is_long()).then(|| self.0.max(Self::EMPTY.0).swap_bytes())
    }

    /// The two as one, if that is short.
    #[inline(always)]
    pub(super) fn join_short(self, tail: Self) -> Option<Self> {
        const BYTES: u128 = u128::MAX >> 8;
        let length = self.short_length() + tail.short_length();
        (length <= Self::LONGEST_SHORT).then(|| {
            Self(
                self.0 & BYTES
                    | (tail.0 & BYTES) << (8 * self.short_length())
                    | (length as u128 + 1) << TAG_SHIFT,
            )
        })
    }
}

/// The bytes of a string, which are always UTF-8.
pub(super) enum Bytes<'a> {
    Short([u8; 16], usize),
    Long(&'a [u8]),
}

impl std::ops::Deref for Bytes<'_> {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        match self {
            Self::Short(bytes, length) => &bytes[..*length],
            Self::Long(bytes) => bytes,
        }
    }
}

#[derive(Default)]
pub(super) struct Heap {
    strings: Vec<(usize, Vec<u8>)>,
    free: Vec<usize>,
}

impl Heap {
    /// A new long string with one reference.
    pub(super) fn add(&mut self, bytes: Vec<u8>) -> Text {
        let place = self.free.pop().unwrap_or(self.strings.len());
        self.strings.resize(self.strings.len().max(place + 1), (0, Vec::new()));
        self.strings[place] = (1, bytes);
        Text(u128::from(LONG) << TAG_SHIFT | place as u128)
    }

    #[inline]
    pub(super) fn bytes(&self, text: Text) -> Bytes<'_> {
        text.place().map_or_else(
            || Bytes::Short(text.0.to_le_bytes(), text.short_length()),
            |place| Bytes::Long(&self.strings[place].1),
        )
    }

    /// Takes the bytes of a long string that has only one reference, for `put_back`.
    pub(super) fn borrow_unshared(&mut self, text: Text) -> Option<Vec<u8>> {
        let (references, bytes) = &mut self.strings[text.place()?];
        (*references == 1).then(|| std::mem::take(bytes))
    }

    pub(super) fn put_back(&mut self, text: Text, bytes: Vec<u8>) {
        if let Some(place) = text.place() {
            self.strings[place].1 = bytes;
        }
    }

    #[inline]
    pub(super) fn share(&mut self, text: Text) -> Text {
        if let Some(place) = text.place() {
            self.strings[place].0 += 1;
        }
        text
    }

    /// Gives up a reference. If it was the last, this gives the length that is freed.
    #[inline]
    pub(super) fn release(&mut self, text: Text) -> Option<usize> {
        text.place().and_then(|place| self.release_long(place))
    }

    #[inline(never)]
    fn release_long(&mut self, place: usize) -> Option<usize> {
        let (references, bytes) = &mut self.strings[place];
        *references -= 1;
        (*references == 0).then(|| {
            self.free.push(place);
            std::mem::take(bytes).len()
        })
    }
}

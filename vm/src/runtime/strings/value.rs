//! A string in 128 bits.
//!
//! Most strings in a pupil's program are short, so up to 15 bytes are held in the value itself.
//! This is the small-string optimisation. The top byte is a tag:
//!
//! ```text
//!            tag          the other 15 bytes
//! unset      0            zeros
//! short      length + 1   the bytes, with the first one lowest, and then zeros
//! long       255          its place on the string heap
//! ```
//!
//! So joining two short strings is a shift and an or, with no allocation and no counting.

#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(transparent)]
pub(super) struct StringValue(u128);

// SAFETY: it is only a number, and 0 is the unset string.
unsafe impl bytemuck::Zeroable for StringValue {}

const TAG_SHIFT: u32 = 120;
pub(crate) const LONG_TAG: u8 = u8::MAX;
const WITHOUT_TAG: u128 = u128::MAX >> 8;
pub(crate) const LONGEST_SHORT: usize = 15;

impl StringValue {
    /// Reads as empty.
    pub(super) const UNSET: Self = Self(0);
    pub(super) const EMPTY: Self = Self::packed(0, 0);

    #[inline(always)]
    const fn packed(bytes: u128, length: usize) -> Self {
        Self(bytes | (length as u128 + 1) << TAG_SHIFT)
    }

    /// The text as a short string, if it is one.
    #[inline]
    pub(super) fn short(text: &str) -> Option<Self> {
        if text.len() > LONGEST_SHORT {
            return None;
        }
        let mut bytes = 0;
        for byte in text.bytes().rev() {
            bytes = bytes << 8 | u128::from(byte);
        }
        Some(Self::packed(bytes, text.len()))
    }

    pub(super) fn long(place: usize) -> Self {
        Self(u128::from(LONG_TAG) << TAG_SHIFT | place as u128)
    }

    /// The `char` in a register as a string, if it takes one byte.
    #[inline(always)]
    pub(super) fn of_ascii(bits: u64) -> Option<Self> {
        if (1..0x80).contains(&bits) { Some(Self::packed(bits.into(), 1)) } else { None }
    }

    /// The `char` in a register as a string. The empty `char` is 0.
    pub(super) fn of_character(bits: u64) -> Self {
        match char::from_u32(bits as u32) {
            Some('\0') | None => Self::EMPTY,
            Some(character) => {
                Self::short(character.encode_utf8(&mut [0; 4])).unwrap_or(Self::EMPTY)
            }
        }
    }

    #[inline(always)]
    fn tag(self) -> u8 {
        (self.0 >> TAG_SHIFT) as u8
    }

    #[inline(always)]
    pub(super) fn is_long(self) -> bool {
        self.tag() == LONG_TAG
    }

    /// Where a long string is on the heap.
    #[inline]
    pub(super) fn place(self) -> Option<usize> {
        if self.is_long() { Some(self.0 as usize) } else { None }
    }

    /// Something that is being stored counts as set, even if it was read from an unset variable.
    #[inline(always)]
    pub(super) fn as_set(self) -> Self {
        if self == Self::UNSET { Self::EMPTY } else { self }
    }

    /// The length of a short string. For a long one, it is more than any short one has.
    #[inline(always)]
    pub(super) fn short_length(self) -> usize {
        self.tag().saturating_sub(1).into()
    }

    /// The bytes of a short string, with padding after them.
    #[inline]
    pub(super) fn short_bytes(self) -> [u8; 16] {
        self.0.to_le_bytes()
    }

    /// How many characters a short string has.
    #[inline]
    pub(super) fn short_characters(self) -> usize {
        // In UTF-8, each byte of a character but its first starts with the bits 10.
        const TOP_BITS: u128 = u128::from_ne_bytes([0x80; 16]);
        if self.0 & TOP_BITS == 0 {
            return self.short_length();
        }
        self.short_length() - (self.0 & !(self.0 << 1) & TOP_BITS).count_ones() as usize
    }

    /// For a short string, a number that sorts as the string does. Reversing the bytes puts the
    /// first character highest, and the length last.
    #[inline(always)]
    pub(super) fn short_order(self) -> Option<u128> {
        if self.is_long() {
            return None;
        }
        // Only an unset string is less than the empty one, and the two must compare as equal.
        Some(self.0.max(Self::EMPTY.0).swap_bytes())
    }

    /// The two as one, if that is short.
    #[inline(always)]
    pub(super) fn join_short(self, tail: Self) -> Option<Self> {
        let length = self.short_length() + tail.short_length();
        if length > LONGEST_SHORT {
            return None;
        }
        let shifted_tail = (tail.0 & WITHOUT_TAG) << (8 * self.short_length());
        Some(Self::packed(self.0 & WITHOUT_TAG | shifted_tail, length))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn short(text: &str) -> StringValue {
        StringValue::short(text).unwrap()
    }

    #[test]
    fn short_means_up_to_fifteen_bytes() {
        assert_eq!(short("fifteen").join_short(short(" letters")), Some(short("fifteen letters")));
        assert_eq!(short("sixteen").join_short(short(" letters!")), None);
        assert_eq!(StringValue::short(&"ñ".repeat(8)), None);
        assert_eq!(short("").join_short(StringValue::long(0)), None);
        assert_eq!(StringValue::UNSET.join_short(short("a")), Some(short("a")));
    }

    #[test]
    fn characters_are_not_bytes() {
        assert_eq!(
            ["", "abc", "año", "€ñ😀"].map(|text| short(text).short_characters()),
            [0, 3, 3, 3]
        );
    }

    #[test]
    fn short_strings_sort_as_text_does() {
        let texts = ["", "\0", "a", "a\0", "ab", "b", "z", "ñ"];
        for pair in texts.windows(2) {
            assert!(short(pair[0]).short_order() < short(pair[1]).short_order(), "{pair:?}");
        }
        assert_eq!(StringValue::UNSET.short_order(), StringValue::EMPTY.short_order());
    }
}

//! How much the calls in progress are using.

use crate::limits::MAX_CALL_DEPTH;

/// Two counts in one integer, so that a call updates both with one addition, and a return with one
/// subtraction:
///
/// ```text
/// | words of memory that the frames count for | calls in progress |
///                  high 32 bits                     low 32 bits
/// ```
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
#[repr(transparent)]
pub(crate) struct Usage(pub(crate) u64);

impl Usage {
    pub(crate) const DEPTH_BITS: u32 = 32;
    /// What one byte adds to an allowance.
    pub(crate) const BYTE: u64 = 1 << (Self::DEPTH_BITS - 3);
    /// Larger counts are cut to this, which is over any limit. The sum of two still fits.
    const MOST_WORDS: u32 = u32::MAX / 2;

    /// A frame's count of words as an instruction holds it.
    pub(crate) fn capped(words: u64) -> u32 {
        words.min(Self::MOST_WORDS.into()) as u32
    }

    /// The usage of `words` of memory at depth 0.
    pub(crate) fn of_words(words: u64) -> Self {
        Self(u64::from(Self::capped(words)) << Self::DEPTH_BITS)
    }

    /// What one call adds, whose frame counts for a capped number of words.
    #[inline(always)]
    pub(crate) fn of_call(words: u32) -> Self {
        Self(u64::from(words) << Self::DEPTH_BITS | 1)
    }

    /// The highest usage that fits in `bytes`, at any depth. It keeps single bytes, just below the
    /// words, so that a string can take some with one subtraction.
    pub(crate) fn allowance(bytes: u64) -> Self {
        let bytes = bytes.min(u64::from(Self::MOST_WORDS - 1) * 8);
        let any_depth = Self::BYTE - 1;
        Self(bytes * Self::BYTE + any_depth)
    }

    pub(crate) fn depth(self) -> u32 {
        self.0 as u32
    }

    pub(crate) fn bytes(self) -> u64 {
        self.0 / Self::BYTE
    }

    /// Whether a call that brings the usage to this must fail.
    #[inline(always)]
    pub(crate) fn is_over(self, allowance: Self) -> bool {
        self.depth() > MAX_CALL_DEPTH || self > allowance
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_addition_counts_the_call_and_its_words() {
        let usage = Usage(Usage::of_words(10).0 + Usage::of_call(5).0);
        assert_eq!((usage.depth(), usage.bytes()), (1, 120));
        assert!(!usage.is_over(Usage::allowance(120)));
        assert!(usage.is_over(Usage::allowance(119)));
    }

    #[test]
    fn a_frame_too_large_to_count_is_over_every_limit() {
        assert!(Usage::of_call(Usage::capped(u64::MAX)).is_over(Usage::allowance(u64::MAX)));
    }
}

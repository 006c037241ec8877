//! A set of the IR's types.

use polyc_ir::Scalar;

/// It has one bit for each type.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct TypeSet(u8);

impl TypeSet {
    pub(crate) const NUMBER: Self = Self(bit(Scalar::Int) | bit(Scalar::Float));
    pub(crate) const TEXT: Self = Self(bit(Scalar::Char) | bit(Scalar::String));

    pub(crate) fn of(scalars: &[Scalar]) -> Self {
        let mut bits = 0;
        for &scalar in scalars {
            bits |= bit(scalar);
        }
        Self(bits)
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(crate) fn intersection(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub(crate) fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub(crate) fn contains(self, scalar: Scalar) -> bool {
        self.0 & bit(scalar) != 0
    }

    pub(crate) fn iter(self) -> impl Iterator<Item = Scalar> {
        Scalar::ALL.into_iter().filter(move |&scalar| self.contains(scalar))
    }
}

const fn bit(scalar: Scalar) -> u8 {
    1 << scalar as u8
}

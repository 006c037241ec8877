//! Linear forms, such as `202 * i + j - 1`.

use crate::bytecode::Register;

/// These keep a form below 2⁵⁴ while each of its registers is below 2³³, so then it cannot overflow.
const MOST_FACTORS: u64 = 1 << 20;
const LARGEST_CONSTANT: u64 = 1 << 40;

/// A constant plus multiples of registers. An operation gives `None` if a number gets too large.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Form {
    /// Each register with its factor, which is not zero. They are in the order of the registers.
    terms: Vec<(Register, i64)>,
    constant: i64,
}

impl Form {
    pub(crate) fn of_register(register: Register) -> Self {
        Self { terms: vec![(register, 1)], constant: 0 }
    }

    pub(crate) fn of_number(constant: i64) -> Option<Self> {
        Self { terms: Vec::new(), constant }.if_modest()
    }

    fn if_modest(self) -> Option<Self> {
        let mut factors = 0_u64;
        for (_, factor) in &self.terms {
            factors = factors.saturating_add(factor.unsigned_abs());
        }
        (factors <= MOST_FACTORS && self.constant.unsigned_abs() <= LARGEST_CONSTANT)
            .then_some(self)
    }

    pub(crate) fn terms(&self) -> &[(Register, i64)] {
        &self.terms
    }

    pub(crate) fn registers(&self) -> impl Iterator<Item = Register> {
        self.terms.iter().map(|&(register, _)| register)
    }

    pub(crate) fn constant(&self) -> i64 {
        self.constant
    }

    pub(crate) fn as_number(&self) -> Option<i64> {
        self.terms.is_empty().then_some(self.constant)
    }

    pub(crate) fn factor_of(&self, register: Register) -> i64 {
        self.terms.iter().find(|term| term.0 == register).map_or(0, |&(_, factor)| factor)
    }

    /// `self + factor * other`
    pub(crate) fn plus_multiple(&self, factor: i64, other: &Self) -> Option<Self> {
        let mut sum = self.clone();
        sum.constant = sum.constant.checked_add(other.constant.checked_mul(factor)?)?;
        for &(register, own) in &other.terms {
            let added = own.checked_mul(factor)?;
            match sum.terms.binary_search_by_key(&register, |term| term.0) {
                Ok(position) => sum.terms[position].1 = sum.terms[position].1.checked_add(added)?,
                Err(position) => sum.terms.insert(position, (register, added)),
            }
        }
        sum.terms.retain(|&(_, factor)| factor != 0);
        sum.if_modest()
    }

    pub(crate) fn plus(&self, other: &Self) -> Option<Self> {
        self.plus_multiple(1, other)
    }

    pub(crate) fn minus(&self, other: &Self) -> Option<Self> {
        self.plus_multiple(-1, other)
    }

    pub(crate) fn times(&self, factor: i64) -> Option<Self> {
        Self::default().plus_multiple(factor, self)
    }

    pub(crate) fn plus_number(&self, number: i64) -> Option<Self> {
        self.plus(&Self::of_number(number)?)
    }

    /// The form without one register's term.
    pub(crate) fn without(&self, register: Register) -> Self {
        let mut rest = self.clone();
        rest.terms.retain(|term| term.0 != register);
        rest
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn terms_combine_and_cancel() {
        let [i, j] = [Register(1), Register(2)];
        let row = Form::of_register(i).plus_number(-1).unwrap().times(202).unwrap();
        let offset = Form::of_register(j).plus(&row).unwrap();
        assert_eq!((offset.terms(), offset.constant()), (&[(i, 202), (j, 1)][..], -202));
        assert_eq!(offset.minus(&row), Some(Form::of_register(j)));
        assert_eq!(offset.without(i).without(j).as_number(), Some(-202));
    }

    #[test]
    fn a_form_that_could_overflow_is_refused() {
        let i = Form::of_register(Register(1));
        assert!(i.times(1 << 20).is_some());
        assert_eq!(i.times(1 << 21), None);
        assert_eq!(i.times(i64::MIN), None);
        assert_eq!(i.plus_number(i64::MAX), None);
    }
}

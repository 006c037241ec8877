//! Interval arithmetic: computing with "somewhere from 3 to 7" instead of with a number.
//!
//! An interval is never empty. Where no value is possible, an operation gives `None`, so that
//! nothing can go on to compute with bounds that are the wrong way round.

/// The `int`s from `least` to `most`. The bounds are kept in 128 bits, so that the sum or the
/// product of two of them is exact.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Interval {
    least: i128,
    most: i128,
}

const MIN: i128 = i64::MIN as i128;
const MAX: i128 = i64::MAX as i128;

/// What an operation that may overflow comes to.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Computed {
    /// The results that fit in an `int`, if any does.
    pub(super) values: Option<Interval>,
    pub(super) may_overflow: bool,
}

impl Interval {
    pub(super) const ANY: Self = Self { least: MIN, most: MAX };
    pub(super) const BOOL: Self = Self { least: 0, most: 1 };

    /// The `int`s between two bounds, if there are any. The bounds need not be `int`s themselves.
    pub(super) fn between(least: i128, most: i128) -> Option<Self> {
        let least = least.max(MIN);
        let most = most.min(MAX);
        if least <= most { Some(Self { least, most }) } else { None }
    }

    pub(super) fn exactly(value: i64) -> Self {
        Self { least: value.into(), most: value.into() }
    }

    pub(super) fn least(self) -> i128 {
        self.least
    }

    pub(super) fn most(self) -> i128 {
        self.most
    }

    /// The part of this interval that lies between two bounds.
    pub(super) fn within(self, least: i128, most: i128) -> Option<Self> {
        Self::between(self.least.max(least), self.most.min(most))
    }

    /// The smallest interval that holds both.
    pub(super) fn join(self, other: Self) -> Self {
        Self { least: self.least.min(other.least), most: self.most.max(other.most) }
    }

    /// Like `join`, but a bound that moves at all moves all the way. Otherwise the range of a
    /// counter would grow by one for each pass of its loop. A lower bound stops at zero first,
    /// because "not negative" is the most useful thing to know about an index.
    pub(super) fn widen(self, next: Self) -> Self {
        let least = if next.least >= self.least {
            self.least
        } else if next.least >= 0 {
            0
        } else {
            MIN
        };
        let most = if next.most <= self.most { self.most } else { MAX };
        Self { least, most }
    }

    pub(super) fn add(self, right: Self) -> Computed {
        self.at_corners(right, |left, right| left + right)
    }

    pub(super) fn subtract(self, right: Self) -> Computed {
        self.at_corners(right, |left, right| left - right)
    }

    pub(super) fn multiply(self, right: Self) -> Computed {
        self.at_corners(right, |left, right| left * right)
    }

    /// Division that truncates. Nothing is claimed unless the divisor is positive.
    pub(super) fn quotient(self, divisor: Self) -> Self {
        if divisor.least <= 0 {
            return Self::ANY;
        }
        self.at_corners(divisor, |left, right| left / right).values.unwrap_or(Self::ANY)
    }

    /// The remainder of any number by this divisor, which has the divisor's sign.
    pub(super) fn remainders(self) -> Self {
        if self.least > 0 { Self { least: 0, most: self.most - 1 } } else { Self::ANY }
    }

    /// The remainder that has the dividend's sign.
    pub(super) fn truncated_remainder(self, divisor: Self) -> Self {
        if divisor.least <= 0 {
            return Self::ANY;
        }
        let largest = divisor.most - 1;
        Self { least: self.least.clamp(-largest, 0), most: self.most.clamp(0, largest) }
    }

    /// An operation that is monotonic in each operand has its extremes where both are extreme.
    fn at_corners(self, right: Self, operation: fn(i128, i128) -> i128) -> Computed {
        let mut least = i128::MAX;
        let mut most = i128::MIN;
        for left_bound in [self.least, self.most] {
            for right_bound in [right.least, right.most] {
                let corner = operation(left_bound, right_bound);
                least = least.min(corner);
                most = most.max(corner);
            }
        }
        Computed { values: Self::between(least, most), may_overflow: least < MIN || most > MAX }
    }
}

#[cfg(test)]
mod tests {
    use polyc_ir::arithmetic::int_remainder;

    use super::*;

    fn interval(least: i128, most: i128) -> Interval {
        Interval::between(least, most).unwrap()
    }

    #[test]
    fn no_interval_is_empty() {
        assert_eq!(Interval::between(1, 0), None);
        assert_eq!(Interval::between(MAX + 1, MAX + 9), None);
        assert_eq!(interval(5, 9).within(MIN, 4), None);
        assert_eq!(interval(5, 9).within(MIN, 5), Some(Interval::exactly(5)));
    }

    #[test]
    fn widening_stops_at_zero_and_then_at_the_edge() {
        assert_eq!(interval(3, 5).widen(interval(4, 5)), interval(3, 5));
        assert_eq!(interval(3, 5).widen(interval(2, 6)), interval(0, MAX));
        assert_eq!(interval(0, 5).widen(interval(-1, 5)), interval(MIN, 5));
    }

    #[test]
    fn an_overflow_leaves_the_results_that_fit() {
        let one = Interval::exactly(1);
        let partly = Computed { values: Some(interval(1, MAX)), may_overflow: true };
        assert_eq!(interval(0, MAX).add(one), partly);
        assert!(!interval(0, MAX - 1).add(one).may_overflow);
        assert_eq!(interval(MAX, MAX).add(one).values, None);
    }

    #[test]
    fn every_result_of_small_intervals_is_inside_the_computed_one() {
        let all: Vec<Interval> =
            (-4..=4).flat_map(|least| (least..=4).map(move |most| interval(least, most))).collect();
        let holds = |found: Interval, value: i128| found.least <= value && value <= found.most;
        for (left, right) in all.iter().flat_map(|&left| all.iter().map(move |&it| (left, it))) {
            for a in left.least..=left.most {
                for b in right.least..=right.most {
                    assert!(holds(left.add(right).values.unwrap(), a + b));
                    assert!(holds(left.subtract(right).values.unwrap(), a - b));
                    assert!(holds(left.multiply(right).values.unwrap(), a * b));
                    if let Some(remainder) = int_remainder(a as i64, b as i64) {
                        assert!(holds(left.quotient(right), a / b));
                        assert!(holds(left.truncated_remainder(right), a % b));
                        assert!(holds(right.remainders(), remainder.into()));
                    }
                }
            }
        }
    }
}

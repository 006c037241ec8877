//! A loop's *induction variable*: one that its test compares with a limit, and that one assignment
//! moves by the same step each time.

use polyc_ir::arithmetic::compare;
use polyc_ir::{Constant, Operator};

use crate::ByteSpan;
use crate::check::typed::Place;
use crate::warnings::term::whole_number;

#[derive(Clone, Copy)]
pub(in crate::warnings) struct Counter<'a> {
    /// The variable in the test.
    pub(in crate::warnings) place: &'a Place,
    /// The loop goes on while `counter operator limit` holds.
    pub(in crate::warnings) operator: Operator,
    /// The limit never changes, but its value may not be known.
    pub(in crate::warnings) limit: Option<Constant>,
    pub(in crate::warnings) has_written_limit: bool,
    pub(in crate::warnings) start: Option<Constant>,
    pub(in crate::warnings) step: f64,
    pub(in crate::warnings) assignment: ByteSpan,
    /// How many steps are taken before the first test, if every pass takes exactly one.
    pub(super) steps_before_test: Option<i64>,
}

/// How often a test holds before it fails.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::warnings) enum Count {
    Times(i64),
    ForEver,
}

impl Counter<'_> {
    /// Whether each step takes it further from making the test fail.
    pub(in crate::warnings) fn moves_away(&self) -> bool {
        match self.operator {
            Operator::Less | Operator::LessOrEqual => self.step < 0.0,
            Operator::Greater | Operator::GreaterOrEqual => self.step > 0.0,
            _ => false,
        }
    }

    pub(in crate::warnings) fn never_fails_test(&self) -> bool {
        self.count() == Some(Count::ForEver)
    }

    pub(in crate::warnings) fn fails_first_test(&self) -> bool {
        self.count() == Some(Count::Times(0))
    }

    pub(super) fn whole_step(&self) -> Option<i64> {
        whole_number(Constant::float(self.step))
    }

    pub(super) fn count(&self) -> Option<Count> {
        let step = self.whole_step()?;
        let first = whole_number(self.start?)? + step * self.steps_before_test?;
        Some(count(first, step, self.operator, whole_number(self.limit?)?))
    }
}

/// For how many of `first`, `first + step`, … in a row the comparison with the limit holds.
fn count(first: i64, step: i64, operator: Operator, limit: i64) -> Count {
    if !compare(operator, first, limit) {
        return Count::Times(0);
    }
    let distance = (limit - first).abs();
    let size = step.abs();
    let approaches = match operator {
        Operator::Less | Operator::LessOrEqual => step > 0,
        Operator::Greater | Operator::GreaterOrEqual => step < 0,
        Operator::NotEqual => step.signum() == (limit - first).signum() && distance % size == 0,
        _ => step != 0,
    };
    if !approaches {
        return Count::ForEver;
    }
    Count::Times(match operator {
        Operator::Less | Operator::Greater | Operator::NotEqual => (distance + size - 1) / size,
        _ => distance / size + 1,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_count_is_that_of_a_real_loop() {
        for &operator in Operator::ALL.iter().filter(|operator| operator.is_comparison()) {
            for step in -3..=3 {
                for limit in -7..=7 {
                    let values = (0..100).map(|pass| 1 + pass * step);
                    let held = values.take_while(|&value| compare(operator, value, limit)).count();
                    let real = if held == 100 { Count::ForEver } else { Count::Times(held as i64) };
                    assert_eq!(
                        count(1, step, operator, limit),
                        real,
                        "{operator:?} {step} {limit}"
                    );
                }
            }
        }
    }
}

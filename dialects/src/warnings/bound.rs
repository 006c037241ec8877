//! A comparison of one variable with a constant, and what two of those can say together.
//!
//! Two constants cut the number line into five parts at most: the two points, and the stretches
//! before, between and after them. Neither comparison changes within a part, so trying one number
//! from each settles any question about the pair.

use polyc_ir::arithmetic::compare;
use polyc_ir::{Constant, Operator, Slot};

use super::term::{Term, number};

#[derive(Clone, Copy)]
pub(super) struct Bound {
    variable: Slot,
    operator: Operator,
    constant: f64,
    /// Whether the variable can only be a whole number.
    is_whole: bool,
}

impl Bound {
    pub(super) fn of(term: Term<'_>) -> Option<Self> {
        term.comparison()?.both_ways().into_iter().find_map(|comparison| {
            let variable = comparison.left.variable()?.slot;
            let operator = comparison.operator;
            let written = comparison.right.constant()?;
            let constant = match written {
                _ if matches!(variable, Slot::Temporary(_)) => return None,
                Constant::Char(character) => f64::from(u32::from(character)),
                // Equal texts have equal ids, but their order says nothing.
                Constant::Text(text)
                    if matches!(operator, Operator::Equal | Operator::NotEqual) =>
                {
                    text.index() as f64
                }
                other => number(other)?,
            };
            let is_whole = matches!(written, Constant::Int(_) | Constant::Char(_));
            Some(Self { variable, operator, constant, is_whole })
        })
    }

    /// Whether the two are about one variable, and none of its values gives them these two results.
    pub(super) fn never_with(self, other: Self, results: [bool; 2]) -> bool {
        let low = self.constant.min(other.constant);
        let high = self.constant.max(other.constant);
        let between = if self.is_whole && other.is_whole { low + 1.0 } else { low.midpoint(high) };
        let samples = [f64::NEG_INFINITY, low, between, high, f64::INFINITY];
        self.variable == other.variable
            && samples.into_iter().all(|it| [self.holds_for(it), other.holds_for(it)] != results)
    }

    fn holds_for(self, value: f64) -> bool {
        compare(self.operator, value, self.constant)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Operator::{Greater, Less, NotEqual};

    fn bound(operator: Operator, constant: f64, is_whole: bool) -> Bound {
        Bound { variable: Slot::Global(0), operator, constant, is_whole }
    }

    #[test]
    fn only_a_fraction_lies_between_neighbours() {
        let never_between =
            |whole| bound(Greater, 1.0, whole).never_with(bound(Less, 2.0, whole), [true, true]);
        assert!(never_between(true));
        assert!(!never_between(false));
    }

    #[test]
    fn every_number_differs_from_one_of_two() {
        let one = bound(NotEqual, 1.0, true);
        assert!(one.never_with(bound(NotEqual, 2.0, true), [false, false]));
        assert!(!one.never_with(one, [false, false]));
    }
}

//! What is certain about each variable at one point of a function.
//!
//! Copying all facts at each branch would be quadratic. So each change goes on a trail, and a branch
//! is undone by going back along it.

use polyc_ir::{Builtin, Constant, Operator};

use crate::ByteSpan;
use crate::check::typed::Step;
use crate::warnings::context::VariableId;
use crate::warnings::term::{fold, truth, whole_number};

/// What is certain about a value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::warnings) enum Known {
    Nothing,
    Constant(Constant),
    Passes(Passes),
}

/// A whole number that changes from one pass of a loop to the next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::warnings) struct Passes {
    /// Its value on the first pass, and on the last.
    pub(in crate::warnings) first: i64,
    pub(in crate::warnings) last: Option<i64>,
    pub(in crate::warnings) keyword: ByteSpan,
    /// How many guards are around the loop's body. Under a further one, a pass may be left out.
    pub(super) guards: u32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Fact {
    Holds(Known),
    /// No path to here has given it a value.
    Unset,
    /// The same on the first pass of the loop whose body is under so many guards.
    UnsetAtFirst {
        guards: u32,
    },
}

pub(super) const UNKNOWN: Fact = Fact::Holds(Known::Nothing);

pub(super) struct Facts {
    current: Vec<Fact>,
    /// Each variable that was changed, with its fact before that.
    trail: Vec<(VariableId, Fact)>,
}

#[derive(Clone, Copy)]
pub(super) struct Checkpoint(usize);

impl Facts {
    pub(super) fn new(variable_count: usize) -> Self {
        Self { current: vec![UNKNOWN; variable_count], trail: Vec::new() }
    }

    pub(super) fn get(&self, variable: VariableId) -> Fact {
        self.current[variable.0]
    }

    pub(super) fn constant(&self, variable: VariableId) -> Option<Constant> {
        match self.get(variable) {
            Fact::Holds(known) => known.constant(),
            Fact::Unset | Fact::UnsetAtFirst { .. } => None,
        }
    }

    pub(super) fn set(&mut self, variable: VariableId, fact: Fact) {
        let old = std::mem::replace(&mut self.current[variable.0], fact);
        if !matches!((old, fact), (Fact::Holds(Known::Nothing), Fact::Holds(Known::Nothing))) {
            self.trail.push((variable, old));
        }
    }

    pub(super) fn checkpoint(&self) -> Checkpoint {
        Checkpoint(self.trail.len())
    }

    /// Undoes the changes since the checkpoint, and adds their variables to `changed`.
    pub(super) fn rewind(&mut self, checkpoint: Checkpoint, changed: &mut Vec<VariableId>) {
        while self.trail.len() > checkpoint.0
            && let Some((variable, old)) = self.trail.pop()
        {
            self.current[variable.0] = old;
            changed.push(variable);
        }
    }

    /// Where paths meet, nothing is known of a variable that any of them has changed.
    pub(super) fn join(&mut self, checkpoint: Checkpoint, mut changed: Vec<VariableId>) {
        self.rewind(checkpoint, &mut changed);
        for variable in changed {
            self.set(variable, UNKNOWN);
        }
    }
}

impl Known {
    pub(in crate::warnings) fn constant(self) -> Option<Constant> {
        if let Self::Constant(constant) = self { Some(constant) } else { None }
    }

    pub(super) fn truth(self) -> Option<bool> {
        truth(self.constant()?)
    }

    /// What is known after a step with one operand, or with none.
    pub(super) fn after(self, step: &Step, operand: Option<Self>) -> Self {
        match (self, step, operand) {
            (Self::Nothing, _, None | Some(Self::Nothing)) => Self::Nothing,
            (Self::Constant(left), _, None | Some(Self::Constant(_))) => {
                fold(left, step, operand.and_then(Self::constant))
                    .map_or(Self::Nothing, Self::Constant)
            }
            (Self::Passes(_), Step::Unary { operator: Operator::IntToFloat, .. }, _) => self,
            (
                Self::Passes(_),
                Step::Builtin { builtin: Builtin::Whole | Builtin::CheckWhole, .. },
                _,
            ) => self,
            (_, Step::Binary { operator, .. }, Some(right)) => {
                self.partly_known(*operator, right).unwrap_or(Self::Nothing)
            }
            _ => Self::Nothing,
        }
    }

    /// A binary operator of whose operands one at most is a constant.
    fn partly_known(self, operator: Operator, right: Self) -> Option<Self> {
        let either_is = |wanted| self.truth() == Some(wanted) || right.truth() == Some(wanted);
        match (self, operator, right) {
            (_, Operator::And, _) if either_is(false) => {
                Some(Self::Constant(Constant::Bool(false)))
            }
            (_, Operator::Or, _) if either_is(true) => Some(Self::Constant(Constant::Bool(true))),
            (Self::Passes(passes), _, Self::Constant(constant)) => {
                let constant = whole_number(constant)?;
                passes.map(|number| arithmetic(number, operator, constant))
            }
            (Self::Constant(constant), _, Self::Passes(passes)) => {
                let constant = whole_number(constant)?;
                passes.map(|number| arithmetic(constant, operator, number))
            }
            _ => None,
        }
    }
}

impl Passes {
    fn map(self, change: impl Fn(i64) -> Option<i64>) -> Option<Known> {
        let first = change(self.first)?;
        Some(Known::Passes(Self { first, last: self.last.and_then(change), ..self }))
    }
}

/// The operators that give the same on whole numbers, whether those are `int`s or `float`s.
fn arithmetic(left: i64, operator: Operator, right: i64) -> Option<i64> {
    if !matches!(operator, Operator::Add | Operator::Subtract | Operator::Multiply) {
        return None;
    }
    whole_number(operator.fold(Constant::Int(left).into(), Constant::Int(right).into())?)
}

#[cfg(test)]
mod tests {
    use super::*;

    const X: VariableId = VariableId(0);
    const Y: VariableId = VariableId(1);

    fn int(number: i64) -> Known {
        Known::Constant(Constant::Int(number))
    }

    #[test]
    fn a_join_forgets_only_what_a_branch_changed() {
        let mut facts = Facts::new(2);
        facts.set(X, Fact::Unset);
        facts.set(Y, Fact::Holds(int(1)));
        let before = facts.checkpoint();
        facts.set(X, Fact::Holds(int(2)));
        let mut changed = Vec::new();
        facts.rewind(before, &mut changed);
        assert_eq!(facts.get(X), Fact::Unset);
        facts.join(before, changed);
        assert_eq!([facts.get(X), facts.get(Y)], [UNKNOWN, Fact::Holds(int(1))]);
    }

    #[test]
    fn arithmetic_moves_both_ends_of_a_counter() {
        let counts = |first, last| {
            Known::Passes(Passes { first, last, keyword: ByteSpan::default(), guards: 0 })
        };
        let counter = counts(0, Some(4));
        assert_eq!(counter.partly_known(Operator::Add, int(1)), Some(counts(1, Some(5))));
        assert_eq!(int(5).partly_known(Operator::Subtract, counter), Some(counts(5, Some(1))));
        assert_eq!(counter.partly_known(Operator::Subtract, counter), None);
        assert_eq!(counter.partly_known(Operator::Less, int(9)), None);
    }
}

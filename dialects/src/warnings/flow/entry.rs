//! A loop at the moment when it starts: its test, its counter, and what it leaves unchanged.

use polyc_ir::{Builtin, Constant, FunctionId, Operator, Scalar};

use super::counter::{Count, Counter};
use super::facts::{Fact, Facts};
use crate::check::typed::{Callee, Loop, Place, PostTest, Statement, Value, ValueKind};
use crate::warnings::context::{Context, VariableId};
use crate::warnings::survey::{LoopSummary, Survey};
use crate::warnings::term::{Comparison, Term, number, step_only_computes, truth, whole_number};

/// The condition that decides whether a loop goes on.
#[derive(Clone, Copy)]
pub(in crate::warnings) struct Test<'a> {
    pub(in crate::warnings) condition: &'a Value,
    /// The value of the condition with which the loop goes on.
    pub(in crate::warnings) goes_on_if: bool,
    pub(in crate::warnings) position: Position,
}

/// Where in a loop its test is.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::warnings) enum Position {
    Top,
    Bottom,
    /// It is that of the one `if` that leaves a `while (true)`.
    Middle,
}

impl<'a> Test<'a> {
    /// The comparison that holds while the loop goes on.
    pub(in crate::warnings) fn comparison(&self) -> Option<Comparison<'a>> {
        let comparison = Term::of(self.condition).comparison()?;
        Some(if self.goes_on_if { comparison } else { comparison.negated() })
    }
}

/// A loop that is about to start, for the warnings about loops to look at.
pub(in crate::warnings) struct Entry<'e, 'a> {
    context: &'e Context<'a>,
    survey: &'e Survey<'a>,
    facts: &'e Facts,
    function: FunctionId,
    pub(in crate::warnings) repeated: &'a Loop,
    pub(in crate::warnings) summary: &'e LoopSummary<'a>,
    pub(in crate::warnings) test: Option<Test<'a>>,
    pub(in crate::warnings) counter: Option<Counter<'a>>,
    /// Whether the body runs at all, if that is known.
    pub(in crate::warnings) is_entered: Option<bool>,
}

impl<'e, 'a> Entry<'e, 'a> {
    pub(super) fn new(
        context: &'e Context<'a>,
        survey: &'e Survey<'a>,
        facts: &'e Facts,
        function: FunctionId,
        repeated: &'a Loop,
        is_entered: Option<bool>,
    ) -> Self {
        let summary = survey.of_loop(repeated.keyword);
        let mut entry = Self {
            context,
            survey,
            facts,
            function,
            repeated,
            summary,
            test: None,
            counter: None,
            is_entered,
        };
        entry.test = entry.find_test();
        entry.counter = entry.find_counter();
        entry
    }

    pub(in crate::warnings) fn id(&self, place: &Place) -> VariableId {
        self.context.id(self.function, place.slot)
    }

    /// The value that a term has at the start of the loop.
    pub(in crate::warnings) fn value_of(&self, term: Term<'_>) -> Option<Constant> {
        term.evaluate(&|place| self.start_of(self.id(place)))
    }

    pub(in crate::warnings) fn start_of(&self, variable: VariableId) -> Option<Constant> {
        self.facts.constant(variable)
    }

    pub(in crate::warnings) fn is_unset(&self, variable: VariableId) -> bool {
        self.facts.get(variable) == Fact::Unset
    }

    /// Whether the loop can change a variable other than by naming it.
    pub(in crate::warnings) fn changes_unseen(&self, variable: VariableId) -> bool {
        let bit = self.survey.usage(variable).bit;
        bit.is_some_and(|bit| self.summary.effects.globals & (1 << bit) != 0)
            || (self.summary.may_change_aliases()
                && self.context.may_have_alias(self.function, variable))
    }

    /// Whether a term is *loop-invariant*: it has the same value on every pass.
    pub(in crate::warnings) fn is_invariant(&self, term: Term<'a>) -> bool {
        let effects = self.summary.effects;
        let mut may_vary = |part: &Value| match &part.kind {
            ValueKind::Constant(_) | ValueKind::Choose(_) => false,
            ValueKind::Input | ValueKind::Assign(_) => true,
            ValueKind::Read(place) | ValueKind::Reference(place) => {
                let variable = self.id(place);
                self.summary.write_of(variable).is_some() || self.changes_unseen(variable)
            }
            ValueKind::Call(call) => match call.callee {
                Callee::Action(_) => effects.acts,
                Callee::Builtin(Builtin::AtInputEnd | Builtin::AtLineEnd) => effects.reads_input,
                Callee::Builtin(_) | Callee::Function(_) => true,
            },
            ValueKind::Chain(_, steps) => !steps.iter().all(step_only_computes),
        };
        term.steps.iter().all(step_only_computes) && !term.any_part(&mut may_vary)
    }

    /// The assignment and its value, if that is all that changes a variable in the loop.
    pub(in crate::warnings) fn only_assignment(
        &self,
        variable: VariableId,
    ) -> Option<(&'a Value, Term<'a>)> {
        let whole = self.summary.write_of(variable)?.only?;
        let ValueKind::Assign(assignment) = &whole.kind else { return None };
        (!self.changes_unseen(variable)).then(|| (whole, Term::of(&assignment.1).unconverted()))
    }

    fn find_test(&self) -> Option<Test<'a>> {
        let (condition, goes_on_if, position) =
            match (&self.repeated.condition, &self.repeated.post_test) {
                (Some(condition), _) => (condition, true, Position::Top),
                (None, Some(PostTest::While(condition))) => (condition, true, Position::Bottom),
                (None, Some(PostTest::Until(condition))) => (condition, false, Position::Bottom),
                (None, None) => return self.test_within_body(),
            };
        let own = Test { condition: self.chosen(condition), goes_on_if, position };
        if Term::of(condition).constant().and_then(truth) == Some(goes_on_if) {
            return self.test_within_body().or(Some(own));
        }
        Some(own)
    }

    /// A counted loop chooses its test by the sign of its step.
    fn chosen(&self, condition: &'a Value) -> &'a Value {
        let ValueKind::Choose(parts) = &condition.kind else { return condition };
        let [chooser, one, other] = &**parts;
        let chooser = Term::of(chooser);
        match self.value_of(chooser).and_then(truth) {
            Some(holds) if self.is_invariant(chooser) => {
                if holds {
                    one
                } else {
                    other
                }
            }
            _ => condition,
        }
    }

    fn test_within_body(&self) -> Option<Test<'a>> {
        let summary = self.summary;
        if summary.breaks + summary.returns != 1 || summary.effects.halts || summary.has_continue {
            return None;
        }
        self.repeated.body.statements.iter().find_map(|statement| {
            let Statement::If { branches, .. } = statement else { return None };
            let (condition, body) = branches.first()?;
            let leaves =
                matches!(body.statements.last()?, Statement::Break(_) | Statement::Return(..));
            leaves.then_some(Test { condition, goes_on_if: false, position: Position::Middle })
        })
    }

    fn find_counter(&self) -> Option<Counter<'a>> {
        let test = self.test?;
        let mut readings = test.comparison()?.both_ways().into_iter();
        readings.find_map(|comparison| self.counter_on_left(comparison, test.position))
    }

    fn counter_on_left(&self, comparison: Comparison<'a>, at: Position) -> Option<Counter<'a>> {
        let place = comparison.left.variable()?;
        let (assignment, next) = self.only_assignment(self.id(place))?;
        let (left, operator, right) = next.split()?;
        let right = Term::of(right);
        let (amount, sign) = match operator {
            Operator::Add if left.is_variable(place.slot) => (right, 1.0),
            Operator::Add if right.is_variable(place.slot) => (left, 1.0),
            Operator::Subtract if left.is_variable(place.slot) => (right, -1.0),
            _ => return None,
        };
        if !self.is_invariant(amount) || !self.is_invariant(comparison.right) {
            return None;
        }
        let is_among = |statements: &[Statement]| {
            statements.iter().any(
                |it| matches!(it, Statement::Evaluate(value) if std::ptr::eq(value, assignment)),
            )
        };
        let is_in_body = !self.summary.has_continue && is_among(&self.repeated.body.statements);
        let steps_before_test = match at {
            Position::Middle => None,
            _ if is_among(&self.repeated.advance) => Some(0),
            Position::Top => is_in_body.then_some(0),
            Position::Bottom => is_in_body.then_some(1),
        };
        Some(Counter {
            place,
            operator: comparison.operator,
            limit: self.value_of(comparison.right),
            has_written_limit: comparison.right.constant().is_some(),
            start: self.start_of(self.id(place)),
            step: sign * number(self.value_of(amount)?)?,
            assignment: assignment.span,
            steps_before_test,
        })
    }

    /// Where the counter ends up, if the number of passes is known.
    pub(super) fn counter_ends(&self) -> Option<CounterEnds> {
        let counter = self.counter.filter(|_| !self.summary.has_exit())?;
        let Count::Times(held) = counter.count()? else { return None };
        let start = whole_number(counter.start?)?;
        let step = counter.whole_step()?;
        let passes = if self.test?.position == Position::Top { held } else { held + 1 };
        let after = start + step * (held + counter.steps_before_test?);
        let is_float = counter.place.value_type.scalar == Scalar::Float;
        Some(CounterEnds {
            variable: self.id(counter.place),
            on_last_pass: start + step * (passes - 1),
            afterwards: if is_float { Constant::float(after as f64) } else { Constant::Int(after) },
        })
    }
}

#[derive(Clone, Copy)]
pub(super) struct CounterEnds {
    pub(super) variable: VariableId,
    pub(super) on_last_pass: i64,
    pub(super) afterwards: Constant,
}

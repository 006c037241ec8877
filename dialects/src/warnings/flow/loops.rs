//! What is known within a loop, and after it.

use super::Flow;
use super::entry::{CounterEnds, Entry};
use super::facts::{Fact, Known, Passes, UNKNOWN};
use crate::check::typed::{Loop, PostTest, Value};
use crate::warnings::kinds::{endless_loop, float_equality, unreachable_code, zero_product};
use crate::warnings::term::{Term, truth, whole_number};

impl<'a> Flow<'_, 'a> {
    pub(super) fn visit_loop(&mut self, repeated: &'a Loop) {
        let is_entered = match &repeated.condition {
            Some(condition) => self.visit_loop_test(condition),
            None => Some(true),
        };
        let context = self.context;
        let entry =
            Entry::new(context, self.survey, &self.facts, self.function, repeated, is_entered);
        if is_entered == Some(false) {
            return unreachable_code::check_loop(context, self.findings, &entry);
        }
        let is_endless = endless_loop::check(context, self.findings, &entry);
        float_equality::check(context, self.findings, &entry);
        zero_product::check(context, self.findings, &entry);
        let ends = entry.counter_ends();

        self.visit_passes(repeated, is_entered, ends);
        self.is_live = !repeated.is_endless && !is_endless;
        if let Some(ends) = ends {
            self.learn(ends.variable, Fact::Holds(Known::Constant(ends.afterwards)));
        }
    }

    fn visit_loop_test(&mut self, condition: &'a Value) -> Option<bool> {
        self.is_in_loop_test = true;
        let holds = self.visit_value(condition).truth();
        self.is_in_loop_test = false;
        holds
    }

    /// One walk of the body stands for all of its passes.
    fn visit_passes(
        &mut self,
        repeated: &'a Loop,
        entered: Option<bool>,
        ends: Option<CounterEnds>,
    ) {
        let summary = self.survey.of_loop(repeated.keyword);
        let is_guard = entered.is_none() || !summary.has_whole_passes();
        self.guards += u32::from(is_guard);
        self.forget_globals(summary.effects);
        let mut in_body = Vec::new();
        for write in &summary.writes {
            let fact = self.facts.get(write.variable);
            // An update fails on a variable that has no value, so it cannot give it one.
            if fact == Fact::Unset && write.only_updates && self.context.unset_reads_fail() {
                continue;
            }
            if summary.has_whole_passes() {
                let ends = ends.filter(|ends| ends.variable == write.variable);
                in_body.push((write.variable, self.across_passes(fact, repeated, ends)));
            }
            self.facts.set(write.variable, UNKNOWN);
        }
        if let (None, Some(condition)) = (entered, &repeated.condition) {
            self.distrust(Term::of(condition));
        }

        let before = self.facts.checkpoint();
        for (variable, fact) in in_body {
            self.facts.set(variable, fact);
        }
        self.visit_statements(&repeated.body.statements);
        if summary.has_continue {
            self.facts.rewind(before, &mut Vec::new());
            self.is_live = true;
        }
        if self.is_live {
            if let Some(PostTest::While(test) | PostTest::Until(test)) = &repeated.post_test {
                self.visit_loop_test(test);
                self.test_after_pass(
                    repeated,
                    test,
                    matches!(repeated.post_test, Some(PostTest::While(_))),
                );
            }
            self.perhaps(|flow| {
                flow.visit_statements(&repeated.advance);
                if let Some(test) = &repeated.condition {
                    flow.test_after_pass(repeated, test, true);
                }
            });
        }
        self.facts.rewind(before, &mut Vec::new());
        self.guards -= u32::from(is_guard);
    }

    /// A constant that is known at the end of the body is there after every pass.
    fn test_after_pass(&mut self, repeated: &Loop, test: &Value, goes_on_if: bool) {
        let value = Term::of(test).evaluate(&|place| self.facts.constant(self.id(place.slot)));
        if value.and_then(truth) == Some(goes_on_if)
            && self.survey.of_loop(repeated.keyword).has_whole_passes()
        {
            endless_loop::check_reset(self.context, self.findings, repeated.keyword, test);
        }
    }

    /// What holds at the start of the body for a variable that the loop changes, given what held
    /// before the loop.
    fn across_passes(&self, before: Fact, repeated: &Loop, ends: Option<CounterEnds>) -> Fact {
        let guards = self.guards;
        match before {
            Fact::Unset if self.context.unset_reads_fail() => Fact::UnsetAtFirst { guards },
            Fact::Holds(Known::Constant(start)) if let Some(first) = whole_number(start) => {
                let last = ends.map(|ends| ends.on_last_pass);
                Fact::Holds(Known::Passes(Passes {
                    first,
                    last,
                    keyword: repeated.keyword,
                    guards,
                }))
            }
            _ => UNKNOWN,
        }
    }
}

//! Finds out, without any program, whether a rule has its parts in the order that the builder needs.
//!
//! A rule's [shape](super::parts::shape) is a *finite automaton*, whose state is the first place that a
//! part may still take. Running a pattern on a set of states gives all the states that it can end in:
//!
//! ```text
//! while_statement needs:   0 ──expression──▶ 1 ──block──▶ 2
//!
//! WHILE ~ expression ~ block?      ends in 1 or 2, and in 1 the block is missing
//! DO ~ block ~ expression          has no way on from 0
//! ```
//!
//! Rules outside the vocabulary may call each other, so what each does is worked out again and again
//! until nothing changes.

use pest_meta::ast::RuleType;
use rustc_hash::{FxHashMap, FxHashSet};

use super::parts::{Count, can_be_statement, counts_as, shape};
use crate::grammar::{Grammar, Kind, Pattern};

/// A set of states, with one bit for each.
type States = u32;
/// The state after a part that has no place.
const STUCK: usize = 31;

/// Whether a rule can match with its parts in order, and whether it can match otherwise.
#[derive(Debug, PartialEq)]
pub(super) struct Verdict {
    pub(super) can_be_right: bool,
    pub(super) can_be_wrong: bool,
}

pub(super) fn judge(grammar: &Grammar, rule: usize, kind: Kind) -> Verdict {
    let mut automaton = Automaton {
        grammar,
        kind,
        known: FxHashMap::default(),
        visited: FxHashSet::default(),
        has_changed: true,
    };
    let mut ends = 0;
    while automaton.has_changed {
        automaton.has_changed = false;
        automaton.visited.clear();
        ends = automaton.run(&grammar.rules[rule].pattern, 1);
    }
    Verdict {
        can_be_right: members(ends).any(|state| automaton.is_final(state)),
        can_be_wrong: members(ends).any(|state| !automaton.is_final(state)),
    }
}

fn members(states: States) -> impl Iterator<Item = usize> {
    (0..=STUCK).filter(move |state| states >> state & 1 == 1)
}

struct Automaton<'g> {
    grammar: &'g Grammar,
    kind: Kind,
    /// The states that each rule has been seen to lead to, from each state.
    known: FxHashMap<(usize, usize), States>,
    /// Those of them that this round has looked at.
    visited: FxHashSet<(usize, usize)>,
    has_changed: bool,
}

impl Automaton<'_> {
    fn step(&self, state: usize, part: Kind) -> usize {
        match (self.kind, state) {
            _ if state == STUCK || part.is_marker() => return state,
            (Kind::Program, _) => return state,
            // A further condition, and a further operand, start again.
            (Kind::If, 2) if part.is_value() => return 1,
            (Kind::Expression, 2) if part == Kind::InfixOperator => return 0,
            _ => {}
        }
        for (place, &(count, kinds)) in shape(self.kind).iter().enumerate().skip(state) {
            let fits = counts_as(part, kinds)
                || (kinds.is_empty() && can_be_statement(part, self.grammar.vocabulary));
            match (fits, count) {
                (true, Count::Any) => return place,
                (true, _) => return place + 1,
                (false, Count::One) => break,
                (false, _) => {}
            }
        }
        STUCK
    }

    fn is_final(&self, state: usize) -> bool {
        state != STUCK && shape(self.kind)[state..].iter().all(|(count, _)| *count != Count::One)
    }

    fn run(&mut self, pattern: &Pattern, states: States) -> States {
        match pattern {
            Pattern::Rule(number) => {
                members(states).fold(0, |ends, state| ends | self.call(*number, state))
            }
            Pattern::Sequence(parts) => {
                parts.iter().fold(states, |so_far, part| self.run(part, so_far))
            }
            Pattern::Choice(choices) => {
                choices.iter().fold(0, |ends, choice| ends | self.run(choice, states))
            }
            Pattern::Optional(inner) => states | self.run(inner, states),
            Pattern::Repeat(inner) => {
                let mut reached = states;
                let mut new = states;
                while new != 0 {
                    new = self.run(inner, new) & !reached;
                    reached |= new;
                }
                reached
            }
            _ => states,
        }
    }

    fn call(&mut self, number: usize, state: usize) -> States {
        let rule = &self.grammar.rules[number];
        if let Some(part) = rule.kind {
            return 1 << self.step(state, part);
        }
        if rule.is_blank || rule.rule_type == RuleType::Atomic {
            return 1 << state;
        }
        let key = (number, state);
        if self.visited.insert(key) {
            let ends = self.run(&rule.pattern, 1 << state);
            self.has_changed |= self.known.insert(key, ends) != Some(ends);
        }
        self.known.get(&key).copied().unwrap_or(0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Whether a rule with this right-hand side can be right, and whether it can be wrong.
    fn verdict(kind: Kind, pattern: &str) -> (bool, bool) {
        let text = format!(
            "{} = {{ {pattern} }}  block = {{ \"b\" }}  integer = {{ \"1\" }}  infix_operator = {{ \"+\" }}
             more = {{ infix_operator ~ integer ~ more? }}",
            kind.name()
        );
        let verdict = judge(&Grammar::load(&text).unwrap(), 0, kind);
        (verdict.can_be_right, verdict.can_be_wrong)
    }

    #[test]
    fn the_examples_of_this_module() {
        assert_eq!(verdict(Kind::While, "integer ~ block"), (true, false));
        assert_eq!(verdict(Kind::While, "integer ~ block?"), (true, true));
        assert_eq!(verdict(Kind::While, "block ~ integer"), (false, true));
    }

    #[test]
    fn repetition_and_rules_that_call_themselves() {
        assert_eq!(verdict(Kind::If, "(integer ~ block)+ ~ block?"), (true, false));
        assert_eq!(verdict(Kind::If, "(integer ~ block)* ~ block"), (true, true));
        assert_eq!(verdict(Kind::Expression, "integer ~ more?"), (true, false));
        assert_eq!(verdict(Kind::Expression, "more"), (false, true));
    }
}

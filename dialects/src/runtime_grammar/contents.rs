//! What a pattern can hold, looking through the rules that are not in the vocabulary.
//!
//! With `statement = _{ assignment | block }`, the pattern `statement*` holds an `assignment` and a
//! `block`. The search is depth-first, and visits each rule once.

use pest_meta::ast::RuleType;
use rustc_hash::FxHashSet;

use crate::grammar::{Grammar, Kind, Pattern};

#[derive(Default)]
pub(super) struct Contents<'g> {
    pub(super) kinds: Vec<Kind>,
    /// Every pattern on the way, with the number of the rule that it is in.
    pub(super) patterns: Vec<(usize, &'g Pattern)>,
}

impl Contents<'_> {
    /// The rules on the way that call this one.
    pub(super) fn callers_of(&self, rule: usize) -> impl Iterator<Item = usize> {
        self.patterns.iter().filter_map(move |&(owner, pattern)| match pattern {
            Pattern::Rule(called) if *called == rule => Some(owner),
            _ => None,
        })
    }
}

/// The contents of `pattern`, which is in the rule with the number `rule`.
pub(super) fn contents<'g>(
    grammar: &'g Grammar,
    rule: usize,
    pattern: &'g Pattern,
) -> Contents<'g> {
    let mut contents = Contents::default();
    let mut seen = FxHashSet::default();
    let mut pending = vec![(rule, pattern)];
    while let Some((owner, pattern)) = pending.pop() {
        // Pest records nothing that happens inside an atomic rule or a lookahead.
        if grammar.rules[owner].rule_type == RuleType::Atomic
            || matches!(pattern, Pattern::Lookahead { .. })
        {
            continue;
        }
        contents.patterns.push((owner, pattern));
        match pattern {
            Pattern::Rule(number) if seen.insert(*number) => match grammar.rules[*number].kind {
                Some(kind) => contents.kinds.push(kind),
                None => pending.push((*number, &grammar.rules[*number].outline)),
            },
            _ => pending.extend(pattern.parts().iter().map(|part| (owner, part))),
        }
    }
    contents
}

/// The parts of a vocabulary rule, sorted by whether they make nodes.
#[derive(Default)]
pub(super) struct Visibility {
    pub(super) visible: Vec<Kind>,
    /// Pest makes no nodes for these, because an atomic rule calls them.
    pub(super) hidden: Vec<Kind>,
}

pub(super) fn visibility(grammar: &Grammar, number: usize) -> Visibility {
    let mut parts = Visibility::default();
    let mut seen = FxHashSet::default();
    let start = &grammar.rules[number];
    let mut pending = vec![(&start.outline, start.rule_type == RuleType::Atomic)];
    while let Some((pattern, in_atomic)) = pending.pop() {
        match pattern {
            Pattern::Lookahead { .. } => {}
            Pattern::Rule(called) => {
                let rule = &grammar.rules[*called];
                if rule.is_blank || !seen.insert((*called, in_atomic)) {
                    continue;
                }
                let is_hidden = in_atomic && !rule.always_makes_nodes();
                match rule.kind {
                    Some(kind) if is_hidden => parts.hidden.push(kind),
                    Some(kind) => parts.visible.push(kind),
                    None => {
                        let hides_its_parts = is_hidden || rule.rule_type == RuleType::Atomic;
                        pending.push((&rule.outline, hides_its_parts));
                    }
                }
            }
            _ => pending.extend(pattern.parts().iter().map(|part| (part, in_atomic))),
        }
    }
    parts
}

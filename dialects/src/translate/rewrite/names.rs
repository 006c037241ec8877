//! Changes a name a little if the target reserves it, or would take it for another: `end` becomes `end2`.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::Kind;
use crate::translate::model::{MAIN, Program};
use crate::translate::target::Target;
use crate::translate::walk::each_part;

pub(super) fn run(program: &mut Program, target: &Target<'_>) {
    let rules = target.rules;
    let mut outer =
        Scope { target, taken: FxHashSet::default(), next_number: FxHashMap::default() };
    let mut owned = vec![Vec::new(); program.functions.len()];
    for (position, variable) in program.variables.iter().enumerate() {
        owned[variable.owner.0].push(position);
    }
    // The author's names come first, so that it is the translation's own that get a number.
    for is_authors in [true, false] {
        for function in
            program.functions[1..].iter_mut().filter(|it| it.span.range().is_empty() != is_authors)
        {
            outer.claim(&mut function.name, &|_| false);
        }
        for &position in &owned[MAIN.0] {
            let variable = &mut program.variables[position];
            if variable.span.range().is_empty() != is_authors {
                outer.claim(&mut variable.name, &|_| false);
            }
        }
    }
    let key = |name: &str| rules.key(name).into_owned();
    let functions: FxHashSet<String> = program.functions.iter().map(|it| key(&it.name)).collect();
    for (function, locals) in program.functions.iter().zip(&owned).skip(1) {
        let mut used_globals = FxHashSet::default();
        each_part(&function.body, &mut |part| {
            let variable = part.variable().map(|id| &program.variables[id.0]);
            used_globals.extend(variable.filter(|it| it.owner == MAIN).map(|it| key(&it.name)));
        });
        let is_needed_outside = |name: &str| {
            used_globals.contains(name)
                || functions.contains(name)
                || !rules.locals_hide_globals && outer.taken.contains(name)
        };
        let mut scope =
            Scope { target, taken: FxHashSet::default(), next_number: FxHashMap::default() };
        for &position in locals {
            scope.claim(&mut program.variables[position].name, &is_needed_outside);
        }
    }
    // A program's own name only has to be a name.
    outer.taken.clear();
    outer.claim(&mut program.name, &|_| false);
}

struct Scope<'a> {
    target: &'a Target<'a>,
    taken: FxHashSet<String>,
    /// The last number that was tried after each name.
    next_number: FxHashMap<String, usize>,
}

impl Scope<'_> {
    fn claim(&mut self, name: &mut String, is_needed_outside: &dyn Fn(&str) -> bool) {
        let mut base = name.clone();
        if !self.is_name(&format!("{base}2")) {
            base.retain(|letter| letter.is_ascii_alphanumeric());
            if !base.starts_with(|first: char| first.is_ascii_alphabetic()) {
                base.insert(0, 'x');
            }
        }
        let mut candidate = base.clone();
        // No language reserves this many names. If its grammar takes none of them, the final check says so.
        for _ in 0..self.taken.len() + 1_000 {
            let key = self.target.rules.key(&candidate).into_owned();
            if self.is_name(&candidate)
                && !self.is_built_in(&candidate)
                && !is_needed_outside(&key)
                && self.taken.insert(key)
            {
                break;
            }
            let number = self.next_number.entry(base.clone()).or_insert(1);
            *number += 1;
            candidate = format!("{base}{number}");
        }
        *name = candidate;
    }

    fn is_name(&self, text: &str) -> bool {
        self.target.language.grammar().match_rule(Kind::Name.name(), text, 0) == Some(text.len())
    }

    fn is_built_in(&self, name: &str) -> bool {
        let rules = self.target.rules;
        let is_same = |other: &str| rules.key(other) == rules.key(name);
        let is_type = rules.one_namespace && rules.type_named(name).is_some();
        rules.function_named(name).is_some()
            || rules.constant_named(name).is_some()
            || rules.result_name.as_deref().is_some_and(is_same)
            || rules.is_main_function(name)
            || is_type
    }
}

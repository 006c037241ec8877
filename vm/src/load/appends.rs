//! Finds the joins that may append in place, so that building a string in a loop takes linear time.
//!
//! ```text
//! JOIN s, "a" -> %1       Nothing reads the old `s` before it is overwritten,
//! JOIN %1, t -> %2        so the first join may take its string and extend it.
//! COPY %2 -> s
//! ```
//!
//! This is liveness analysis within each basic block. A join in place needs less memory than a
//! copy, so it runs on the program as it was written: the optimiser must not change the answer.

use polyc_ir::{Function, Operator, Quadruple, Slot};
use rustc_hash::{FxHashMap, FxHashSet};

/// For each join of a function, whether its left operand is dead afterwards. The optimiser never
/// rewrites a join, so the quadruple itself finds it again in the optimised code.
#[derive(Debug, Default)]
pub(crate) struct Appends(FxHashMap<Quadruple, bool>);

impl Appends {
    pub(super) fn contains(&self, join: &Quadruple) -> bool {
        self.0.get(join) == Some(&true)
    }
}

pub(super) fn appends(function: &Function) -> Appends {
    let mut joins = FxHashMap::default();
    if function.code.iter().all(|quadruple| quadruple.operator != Operator::Join) {
        return Appends(joins);
    }
    for block in function.blocks() {
        // Going backwards: the variables that are written further down before they are read.
        let mut dead = Dead::default();
        for quadruple in function.code[block].iter().rev() {
            if let Some(written) = quadruple.result.slot() {
                dead.like(written).insert(written);
            }
            if quadruple.operator == Operator::Join {
                let is_dead =
                    quadruple.left.slot().is_some_and(|left| dead.like(left).contains(&left));
                // Two joins that look the same cannot be told apart, so both must be safe.
                *joins.entry(*quadruple).or_insert(true) &= is_dead;
            }
            if quadruple.callee().is_some() {
                dead.globals = FxHashSet::default();
            }
            for read in quadruple.reads() {
                dead.like(read).remove(&read);
            }
        }
    }
    Appends(joins)
}

/// The globals are kept apart, because a call may read any of them.
#[derive(Default)]
struct Dead {
    globals: FxHashSet<Slot>,
    own: FxHashSet<Slot>,
}

impl Dead {
    fn like(&mut self, slot: Slot) -> &mut FxHashSet<Slot> {
        match slot {
            Slot::Global(_) => &mut self.globals,
            Slot::Local(_) | Slot::Temporary(_) => &mut self.own,
        }
    }
}

#[cfg(test)]
mod tests {
    use polyc_ir::text;

    use super::*;

    /// Whether `variable = variable + "a"` may append in place with this before its assignment.
    fn appends_past(variable: &str, between: &str) -> bool {
        let source = format!(
            "qir 1\nglobal @g:string\nfunction f()\nENDFUNC\nmain\nlocal s:string
             JOIN {variable}, \"a\" -> %1:string\n{between}\nCOPY %1 -> {variable}\nENDFUNC"
        );
        let program = text::parse(&source).unwrap().program;
        let main = program.scope(program.main()).function;
        appends(main).contains(&main.code[0])
    }

    #[test]
    fn the_distance_to_the_assignment_does_not_matter() {
        assert!(appends_past("s", ""));
        assert!(appends_past("s", &"PRINT 1\n".repeat(500)));
    }

    #[test]
    fn whatever_may_read_the_old_string_keeps_it() {
        assert!(!appends_past("s", "PRINT s"));
        assert!(!appends_past("s", "GOTOF true -> next\nnext:"));
        assert!(!appends_past("@g", "ERA f\nGOSUB f"));
        assert!(appends_past("s", "ERA f\nGOSUB f"));
    }
}

//! The optimiser: a few small passes, each linear in the size of the program.
//!
//! A pass may change how a program gets its results, and nothing else. So every pass keeps:
//! - each quadruple that may fail, with its span, unless it is proved not to fail;
//! - each call and each backward jump that can be taken, because those are the steps;
//! - all declarations and all work on strings, because those count against the memory limit.

mod checks;
mod constants;
mod copies;
mod dead_code;
mod jumps;
mod subexpressions;
mod versions;

use crate::{Program, Verified};

const PASSES: [fn(&mut Program); 7] = [
    copies::propagate,
    constants::fold_and_propagate,
    subexpressions::eliminate,
    checks::remove_needless,
    jumps::thread,
    dead_code::remove,
    copies::coalesce,
];

impl Verified {
    /// The program with fewer quadruples, and the same output, errors, steps and call depth.
    #[must_use]
    pub fn optimised(self) -> Self {
        self.transformed(|program| {
            for pass in PASSES {
                pass(program);
            }
        })
    }
}

//! The optimiser: a few small passes, each linear in the size of the program.
//!
//! A pass may change how a program gets its results, and nothing else. So every pass keeps:
//! - each quadruple that may fail, with its span, unless it is proved not to fail;
//! - each call and each backward jump that can be taken, because those are the steps;
//! - all declarations and all work on strings, because those count against the memory limit.
//!
//! The VM works out what a program counts for from [`Verified::before_optimising`]. So no pass
//! renumbers a variable or a temporary, and only `subexpressions` lengthens a temporary's life,
//! by a bounded amount.
//!
//! Each pass has a file of its own, which ends with its before-and-after tests. The passes that
//! carry facts down through straight-line code share `walk` and `versions`. Those that need the
//! whole control-flow graph use `crate::flow`.

mod checks;
mod coalesce;
mod constants;
mod copies;
mod dead_code;
mod fold;
mod jumps;
mod operands;
mod per_slot;
mod subexpressions;
mod unreachable;
mod versions;
mod walk;

use crate::{Program, Verified};

/// One pass of the optimiser. Any of them can run alone, and they can run in any order.
///
/// ```
/// use polyc_ir::{Pass, text};
///
/// let program = text::parse("qir 1\nmain\nMUL 6, 7 -> %1:int\nPRINT %1\nENDFUNC")?.program;
/// let folded = program.after_passes(&[Pass::Constants]);
/// assert!(text::print(&folded).contains("COPY    42 -> %1:int"));
/// let cleaned = folded.after_passes(&[Pass::DeadCode]);
/// assert!(!text::print(&cleaned).contains("COPY"));
/// # Ok::<(), text::ParseError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pass {
    /// Copy propagation: reads a variable in place of a copy of it.
    Copies,
    /// Constant folding and propagation.
    Constants,
    /// Common subexpression elimination, within each basic block.
    Subexpressions,
    /// Removes each `VER` and `CHECK` that is proved to pass.
    Checks,
    /// Jump threading: a jump to a `GOTO` goes straight to where that leads.
    Jumps,
    /// Removes the basic blocks that cannot be reached, and jumps to the very next quadruple.
    Unreachable,
    /// Dead code elimination: removes what cannot fail and has a result that nothing reads.
    DeadCode,
    /// Computes a value straight into its variable, instead of through a temporary.
    Coalesce,
}

impl Pass {
    /// Every pass, in the order in which [`Verified::optimised`] runs them.
    pub const ALL: &[Self] = &[
        Self::Copies,
        Self::Constants,
        Self::Subexpressions,
        Self::Checks,
        Self::Jumps,
        Self::Unreachable,
        Self::DeadCode,
        Self::Coalesce,
    ];

    /// The pass's name, as `polyc ir --pass` takes it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Copies => "copies",
            Self::Constants => "constants",
            Self::Subexpressions => "subexpressions",
            Self::Checks => "checks",
            Self::Jumps => "jumps",
            Self::Unreachable => "unreachable",
            Self::DeadCode => "dead-code",
            Self::Coalesce => "coalesce",
        }
    }

    /// The pass with this name.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|pass| pass.name() == name)
    }

    fn run(self, program: &mut Program) {
        match self {
            Self::Copies => copies::run(program),
            Self::Constants => constants::run(program),
            Self::Subexpressions => subexpressions::run(program),
            Self::Checks => checks::run(program),
            Self::Jumps => jumps::run(program),
            Self::Unreachable => unreachable::run(program),
            Self::DeadCode => dead_code::run(program),
            Self::Coalesce => coalesce::run(program),
        }
    }
}

impl Verified {
    /// The program with fewer quadruples, and the same output, errors, steps and call depth.
    #[must_use]
    pub fn optimised(self) -> Self {
        self.after_passes(Pass::ALL)
    }

    /// The program after just these passes of the optimiser, in this order.
    #[must_use]
    pub fn after_passes(self, passes: &[Pass]) -> Self {
        self.transformed(|program| {
            for pass in passes {
                pass.run(program);
            }
        })
    }
}

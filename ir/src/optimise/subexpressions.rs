//! Local common subexpressions: within a basic block, `a + b` is computed once. If the first did not
//! fail, the second cannot.

use rustc_hash::FxHashMap;

use super::versions::{Forward, Version, Versions, copy_of, is_plain, replace_reads};
use crate::{Operand, Operator, Program, Quadruple, Scope, Slot};

pub(super) fn eliminate(program: &mut Program) {
    Computed::run(program);
}

/// How many quadruples back a value may be reused from. Until it is, it takes a register in every
/// call of its function, and the memory limit does not count what the optimiser adds.
const LONGEST_REUSE: usize = 32;

type Expression = (Operator, Version, Version);

#[derive(Default)]
struct Computed {
    /// Where each expression's value is, and the position at which it was computed.
    holders: FxHashMap<Expression, (Version, usize)>,
    /// How many quadruples of this block have been seen.
    position: usize,
    /// The temporaries that have become copies, and what to read in their place.
    aliases: FxHashMap<Version, Version>,
    /// What the current quadruple computes, in the versions from before it.
    current: Option<Expression>,
}

impl Forward for Computed {
    const CROSSES_BRANCHES: bool = false;

    fn before(
        &mut self,
        mut quadruple: Quadruple,
        scope: Scope<'_>,
        versions: &mut Versions,
    ) -> Option<Quadruple> {
        if !self.aliases.is_empty() {
            replace_reads(&mut quadruple, |operand| {
                self.aliases
                    .get(&versions.of(operand))
                    .filter(|&&holder| versions.is_current(holder))
                    .map(|holder| holder.0)
            });
        }
        let is_repeatable = quadruple.operator == Operator::Load
            || is_plain(scope, quadruple.left)
                && !matches!(quadruple.operator, Operator::Copy | Operator::Verify);
        self.current = (is_repeatable && is_plain(scope, quadruple.result)).then(|| {
            (quadruple.operator, versions.of(quadruple.left), versions.of(quadruple.right))
        });
        let holder = self.current.and_then(|expression| self.holders.get(&expression)).filter(
            |&&(holder, position)| {
                versions.is_current(holder) && self.position - position <= LONGEST_REUSE
            },
        );
        Some(holder.map_or(quadruple, |(holder, _)| copy_of(holder.0, &quadruple)))
    }

    fn after(&mut self, quadruple: &Quadruple, _: Scope<'_>, versions: &mut Versions) {
        match (self.current, quadruple.operator, quadruple.result) {
            (Some(_), Operator::Copy, Operand::Slot(Slot::Temporary(_))) => {
                _ = self.aliases.insert(versions.of(quadruple.result), versions.of(quadruple.left))
            }
            (Some(expression), _, result) => {
                _ = self.holders.insert(expression, (versions.of(result), self.position))
            }
            (None, ..) => {}
        }
        self.position += 1;
    }
}

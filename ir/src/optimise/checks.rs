//! Removes each `VER` and `CHECK` that is proved to pass: by a constant, by an earlier check of the
//! same thing, or by an earlier write.

use rustc_hash::{FxHashMap, FxHashSet};

use super::versions::{Forward, Version, Versions};
use crate::{Operand, Operator, Program, Quadruple, Scope, Slot};

pub(super) fn remove_needless(program: &mut Program) {
    Proved::run(program);
}

#[derive(Default)]
struct Proved {
    /// The smallest size that each index is known to fit.
    fits: FxHashMap<Version, u32>,
    /// The variables, or the elements at an offset, that have a value. Nothing ever unsets one.
    set: FxHashSet<(Operand, Version)>,
}

impl Forward for Proved {
    fn before(
        &mut self,
        quadruple: Quadruple,
        scope: Scope<'_>,
        versions: &mut Versions,
    ) -> Option<Quadruple> {
        let is_needless = match quadruple.operator {
            Operator::Verify => {
                let size = scope.verified_size(&quadruple);
                let known = self.fits.entry(versions.of(quadruple.left)).or_insert(u32::MAX);
                let was_known = std::mem::replace(known, size.min(*known)) <= size;
                was_known
                    || quadruple
                        .left
                        .as_int()
                        .is_some_and(|index| (0..size.into()).contains(&index))
            }
            Operator::Check => !self.set.insert((quadruple.left, versions.of(quadruple.right))),
            _ => false,
        };
        (!is_needless).then_some(quadruple)
    }

    fn after(&mut self, quadruple: &Quadruple, _: Scope<'_>, versions: &mut Versions) {
        if let Operand::Slot(Slot::Global(_) | Slot::Local(_)) = quadruple.result {
            let offset =
                if quadruple.operator == Operator::Store { quadruple.right } else { Operand::None };
            self.set.insert((quadruple.result, versions.of(offset)));
        }
    }
}

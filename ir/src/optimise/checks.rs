//! Redundant check elimination: removes each `VER` and `CHECK` that is proved to pass, by a
//! constant, by an earlier check of the same thing, or by an earlier write.
//!
//! ```text
//! VER i, v, 1             VER i, v, 1
//! STORE 7, i -> v         STORE 7, i -> v
//! VER i, v, 1       =>
//! CHECK v, i
//! LOAD v, i -> x          LOAD v, i -> x
//! ```

use rustc_hash::{FxHashMap, FxHashSet};

use super::versions::{Version, Versions};
use super::walk::{Facts, rewrite_program};
use crate::{Operand, Operator, Program, Quadruple, Scope, Slot, Type};

pub(super) fn run(program: &mut Program) {
    rewrite_program::<Proved>(program);
}

/// A variable, or one element of an array.
#[derive(PartialEq, Eq, Hash)]
struct Place {
    /// This needs no version, because nothing ever unsets a private variable.
    variable: Operand,
    /// The element's offset. For a whole variable, it is the empty operand.
    offset: Version,
}

#[derive(Default)]
struct Proved {
    /// The smallest size that each index is known to fit.
    smallest_sizes: FxHashMap<Version, u32>,
    /// The places that are known to have a value.
    set_places: FxHashSet<Place>,
}

impl Proved {
    fn is_in_bounds(&self, index: Version, size: u32) -> bool {
        if let Some(constant) = index.operand.as_int()
            && (0..i64::from(size)).contains(&constant)
        {
            return true;
        }
        self.smallest_sizes.get(&index).is_some_and(|&smallest| smallest <= size)
    }
}

impl Facts for Proved {
    const OUTLIVE_BRANCHES: bool = true;

    // A check that stays proves its own fact, since the program only goes on if it passes.
    fn rewrite(
        &mut self,
        quadruple: Quadruple,
        scope: Scope<'_>,
        versions: &Versions,
    ) -> Option<Quadruple> {
        // The size of an open array is not known here.
        let is_open = |array| scope.type_of(array).is_some_and(Type::is_open);
        if quadruple.operator == Operator::Verify && !is_open(quadruple.right) {
            let index = versions.of(quadruple.left);
            let size = scope.verified_size(&quadruple);
            if self.is_in_bounds(index, size) {
                return None;
            }
            self.smallest_sizes.insert(index, size);
        } else if quadruple.operator == Operator::Check {
            let place = Place { variable: quadruple.left, offset: versions.of(quadruple.right) };
            // An aliased array can be made anew, or get an unset element by a copy.
            let may_be_unset_again = scope.is_aliased(quadruple.left);
            if self.set_places.contains(&place) && !may_be_unset_again {
                return None;
            }
            self.set_places.insert(place);
        }
        Some(quadruple)
    }

    fn learn(&mut self, quadruple: &Quadruple, _: Scope<'_>, versions: &Versions) {
        if let Some(Slot::Global(_) | Slot::Local(_)) = quadruple.result.slot() {
            let is_element = quadruple.operator == Operator::Store;
            let offset = if is_element { quadruple.right } else { Operand::None };
            self.set_places
                .insert(Place { variable: quadruple.result, offset: versions.of(offset) });
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::Pass;
    use crate::testing::{assert_keeps, assert_rewrites};

    #[test]
    fn a_constant_an_earlier_check_or_a_write_proves_a_check() {
        assert_rewrites(
            Pass::Checks,
            "main
                local i:int
                local v:int[3]
                local longer:int[9]
                VER 2, v, 1
                CHECK i
                CHECK i
                VER i, v, 1
                VER i, longer, 1
                STORE 7, i -> v
                CHECK v, i
                ENDFUNC",
            "main
                local i:int
                local v:int[3]
                local longer:int[9]
                CHECK i
                VER i, v, 1
                STORE 7, i -> v
                ENDFUNC",
        );
    }

    #[test]
    fn a_check_that_may_fail_stays() {
        assert_keeps(
            Pass::Checks,
            "main
                local i:int
                local v:int[3]
                local longer:int[9]
                VER 3, v, 1
                VER i, longer, 1
                VER i, v, 1
                STORE 7, i -> v
                READ -> i
                VER i, v, 1
                CHECK v, i
                CHECK v
                ENDFUNC",
        );
    }
}

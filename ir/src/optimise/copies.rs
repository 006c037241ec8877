//! Copy propagation: after `COPY a -> b`, a quadruple reads `a` in place of `b`, until either of
//! them changes. That saves nothing by itself, but it may leave the copy dead.
//!
//! ```text
//! COPY a -> b             COPY a -> b
//! ADD b, 1 -> c     =>    ADD a, 1 -> c
//! ```

use super::operands::is_plain;
use super::versions::{KnownCopies, Versions};
use super::walk::{Facts, rewrite_program};
use crate::{Operator, Program, Quadruple, Scope, Slot};

pub(super) fn run(program: &mut Program) {
    rewrite_program::<Copies>(program);
}

#[derive(Default)]
struct Copies {
    known: KnownCopies,
}

impl Facts for Copies {
    const OUTLIVE_BRANCHES: bool = true;

    fn rewrite(
        &mut self,
        mut quadruple: Quadruple,
        _: Scope<'_>,
        versions: &Versions,
    ) -> Option<Quadruple> {
        self.known.read_originals(&mut quadruple, versions);
        Some(quadruple)
    }

    fn learn(&mut self, quadruple: &Quadruple, scope: Scope<'_>, versions: &Versions) {
        if quadruple.operator != Operator::Copy || !is_plain(scope, quadruple.left) {
            return;
        }
        let is_original_better = match quadruple.left.slot() {
            Some(Slot::Local(_)) => true,
            // Any other function reaches its own variables faster than the globals.
            Some(Slot::Global(_)) => scope.is_main(),
            // A temporary is left for `coalesce`, and a constant for `constants`.
            Some(Slot::Temporary(_)) | None => false,
        };
        if is_original_better {
            self.known.note(quadruple, versions);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::Pass;
    use crate::testing::{assert_keeps, assert_rewrites};

    #[test]
    fn the_original_is_read_until_it_changes() {
        assert_rewrites(
            Pass::Copies,
            "main
                local a:int
                local b:int
                COPY a -> b
                CHECK b
                PRINT b
                READ -> a
                PRINT b
                ENDFUNC",
            "main
                local a:int
                local b:int
                COPY a -> b
                CHECK b
                PRINT a
                READ -> a
                PRINT b
                ENDFUNC",
        );
    }

    #[test]
    fn a_copy_of_a_string_is_still_read() {
        assert_keeps(
            Pass::Copies,
            "main
                local s:string
                local t:string
                COPY s -> t
                PRINT t
                ENDFUNC",
        );
    }
}

//! Local common subexpression elimination: within a basic block, `a + b` is computed once. If the
//! first computation did not fail, the second cannot.
//!
//! ```text
//! ADD a, b -> %1          ADD a, b -> %1
//! ADD a, b -> %2    =>    COPY %1 -> %2
//! MUL %1, %2 -> x         MUL %1, %1 -> x
//! ```
//!
//! The copy is then dead, and `dead_code` removes it.

use rustc_hash::FxHashMap;

use super::operands::{copy_of, is_plain};
use super::versions::{KnownCopies, Version, Versions};
use super::walk::{Facts, rewrite_program};
use crate::{Operand, Operator, Program, Quadruple, Scope, Slot};

/// How many quadruples back a value may be reused from. While it waits, it takes a register in
/// every call of its function, and the memory limit does not count what the optimiser adds.
const LONGEST_REUSE: usize = 32;

pub(super) fn run(program: &mut Program) {
    rewrite_program::<AvailableExpressions>(program);
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Expression {
    operator: Operator,
    left: Version,
    right: Version,
}

/// The variable that an expression was computed into.
struct Holder {
    variable: Version,
    /// Where in the block that happened.
    position: usize,
}

#[derive(Default)]
struct AvailableExpressions {
    holders: FxHashMap<Expression, Holder>,
    /// The temporaries that this pass has turned into copies.
    copies: KnownCopies,
    /// How many quadruples of this block have been seen.
    position: usize,
    /// What the quadruple in hand computes. `rewrite` notes it for `learn`, because in
    /// `ADD a, b -> a` the operand has another version by then.
    in_hand: Option<Expression>,
}

impl AvailableExpressions {
    /// The variable that still holds the expression's value, if there is one near enough.
    fn holder_of(&self, expression: Expression, versions: &Versions) -> Option<Operand> {
        let holder = self.holders.get(&expression)?;
        let is_near = self.position - holder.position <= LONGEST_REUSE;
        let is_usable = is_near && versions.is_current(holder.variable);
        is_usable.then_some(holder.variable.operand)
    }
}

impl Facts for AvailableExpressions {
    const OUTLIVE_BRANCHES: bool = false;

    fn rewrite(
        &mut self,
        mut quadruple: Quadruple,
        scope: Scope<'_>,
        versions: &Versions,
    ) -> Option<Quadruple> {
        self.copies.read_originals(&mut quadruple, versions);
        self.in_hand = expression_of(&quadruple, scope, versions);
        if let Some(expression) = self.in_hand
            && let Some(holder) = self.holder_of(expression, versions)
        {
            return Some(copy_of(holder, &quadruple));
        }
        Some(quadruple)
    }

    fn learn(&mut self, quadruple: &Quadruple, _: Scope<'_>, versions: &Versions) {
        if let Some(expression) = self.in_hand {
            let was_replaced = quadruple.operator == Operator::Copy;
            if was_replaced && matches!(quadruple.result.slot(), Some(Slot::Temporary(_))) {
                self.copies.note(quadruple, versions);
            } else {
                let variable = versions.of(quadruple.result);
                self.holders.insert(expression, Holder { variable, position: self.position });
            }
        }
        self.position += 1;
    }
}

/// What a quadruple computes, if the same operands always give it the same result.
fn expression_of(
    quadruple: &Quadruple,
    scope: Scope<'_>,
    versions: &Versions,
) -> Option<Expression> {
    let is_computation = match quadruple.operator {
        // What an aliased variable holds can change without its being named.
        Operator::Load => !scope.is_aliased(quadruple.left),
        Operator::Copy | Operator::Verify => false,
        // This leaves out calls and input, which have no value as their left operand.
        _ => is_plain(scope, quadruple.left),
    };
    if !is_computation || !is_plain(scope, quadruple.result) {
        return None;
    }
    Some(Expression {
        operator: quadruple.operator,
        left: versions.of(quadruple.left),
        right: versions.of(quadruple.right),
    })
}

#[cfg(test)]
mod tests {
    use super::LONGEST_REUSE;
    use crate::Pass;
    use crate::testing::{assert_keeps, assert_rewrites};

    #[test]
    fn a_sum_is_reused_until_an_operand_changes() {
        assert_rewrites(
            Pass::Subexpressions,
            "main
                local a:int
                ADD a, 1 -> %1:int
                ADD a, 1 -> %2:int
                MUL %1, %2 -> a
                ADD a, 1 -> %3:int
                ENDFUNC",
            "main
                local a:int
                ADD a, 1 -> %1:int
                COPY %1 -> %2:int
                MUL %1, %1 -> a
                ADD a, 1 -> %3:int
                ENDFUNC",
        );
    }

    #[test]
    fn an_element_is_loaded_again_after_a_store_or_a_call() {
        assert_keeps(
            Pass::Subexpressions,
            "global @v:int[2]
            function f()
                LOAD @v, 0 -> %1:int
                STORE 7, 0 -> @v
                LOAD @v, 0 -> %2:int
                ERA f
                GOSUB f
                LOAD @v, 0 -> %3:int
                ENDFUNC
            main
                ENDFUNC",
        );
    }

    #[test]
    fn a_value_is_reused_only_from_nearby() {
        let at_distance = |distance: usize, second: &str| {
            let between = "PRINT 0\n".repeat(distance - 1);
            format!("main\n local a:int\n NEG a -> %1:int\n {between} {second} -> %2:int\n ENDFUNC")
        };
        assert_rewrites(
            Pass::Subexpressions,
            &at_distance(LONGEST_REUSE, "NEG a"),
            &at_distance(LONGEST_REUSE, "COPY %1"),
        );
        assert_keeps(Pass::Subexpressions, &at_distance(LONGEST_REUSE + 1, "NEG a"));
    }
}

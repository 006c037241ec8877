//! Small questions and rewrites that several passes share.

use crate::{Operand, Operator, Quadruple, Scalar, Scope};

/// Whether the operand is a single value that is not a string. The optimiser leaves strings and
/// arrays alone, because they count against the memory limit.
pub(super) fn is_plain(scope: Scope<'_>, operand: Operand) -> bool {
    scope.scalar_of(operand).is_some_and(|scalar| scalar != Scalar::String)
}

/// Replaces each operand that a quadruple reads for its value, if `replacement` has another for it.
pub(super) fn replace_reads(
    quadruple: &mut Quadruple,
    replacement: impl Fn(Operand) -> Option<Operand>,
) {
    // `CHECK x` asks about the variable itself, so an equal value will not do in its place.
    if quadruple.operator != Operator::Check
        && let Some(left) = replacement(quadruple.left)
    {
        quadruple.left = left;
    }
    if let Some(right) = replacement(quadruple.right) {
        quadruple.right = right;
    }
}

/// `COPY value -> result`, to take the place of a quadruple that computes that value.
pub(super) fn copy_of(value: Operand, quadruple: &Quadruple) -> Quadruple {
    Quadruple::new(Operator::Copy, [value, Operand::None, quadruple.result], quadruple.span)
}

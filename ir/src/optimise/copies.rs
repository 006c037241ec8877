//! Copy propagation, in both directions.

use rustc_hash::FxHashMap;

use super::versions::{Forward, Version, Versions, is_plain, replace_reads};
use crate::{Operand, Operator, Program, Quadruple, Scope, Slot};

/// After `COPY a -> b`, reads `a` in place of `b`, so that the copy may become dead.
pub(super) fn propagate(program: &mut Program) {
    Copies::run(program);
}

#[derive(Default)]
struct Copies(FxHashMap<Version, Version>);

impl Forward for Copies {
    fn before(
        &mut self,
        mut quadruple: Quadruple,
        _: Scope<'_>,
        versions: &mut Versions,
    ) -> Option<Quadruple> {
        if !self.0.is_empty() {
            replace_reads(&mut quadruple, |operand| {
                self.0
                    .get(&versions.of(operand))
                    .filter(|&&original| versions.is_current(original))
                    .map(|original| original.0)
            });
        }
        Some(quadruple)
    }

    fn after(&mut self, quadruple: &Quadruple, scope: Scope<'_>, versions: &mut Versions) {
        // A temporary is better written straight to its variable, and a function reaches its own
        // variables faster than the globals.
        let is_worth_reading = matches!(quadruple.left, Operand::Slot(Slot::Local(_)))
            || scope.is_main() && matches!(quadruple.left, Operand::Slot(Slot::Global(_)));
        if quadruple.operator == Operator::Copy
            && is_worth_reading
            && is_plain(scope, quadruple.left)
        {
            self.0.insert(versions.of(quadruple.result), versions.of(quadruple.left));
        }
    }
}

/// `ADD a, b -> %1` and `COPY %1 -> x` become `ADD a, b -> x`.
pub(super) fn coalesce(program: &mut Program) {
    for function in &mut program.functions {
        let mut mentions = vec![0_u32; function.temporaries.len()];
        for operand in function.code.iter().flat_map(Quadruple::operands) {
            if let Operand::Slot(Slot::Temporary(index)) = operand {
                mentions[index as usize] += 1;
            }
        }
        let (targets, mut is_merged) = (function.jump_targets(), vec![false; function.code.len()]);
        for index in (1..function.code.len()).rev() {
            let copy = function.code[index];
            if let (Operator::Copy, Operand::Slot(Slot::Temporary(temporary))) =
                (copy.operator, copy.left)
                && function.code[index - 1].result == copy.left
                && mentions[temporary as usize] == 2
                && function.temporaries[temporary as usize].scalar != crate::Scalar::String
                && !targets[index]
            {
                (function.code[index - 1].result, is_merged[index]) = (copy.result, true);
            }
        }
        function.retain_code(|index, _| !is_merged[index]);
    }
}

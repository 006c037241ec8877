//! Removes the quadruples that cannot be reached, and those that cannot fail and whose result
//! nothing reads.

use super::jumps;
use super::versions::{PerSlot, is_plain};
use crate::{Function, FunctionId, Operator, Program, Quadruple, Scalar, Scope, Slot};

pub(super) fn remove(program: &mut Program) {
    program.functions.iter_mut().for_each(remove_unreachable);
    jumps::remove_empty(program);
    let mut reads: PerSlot<u32> = PerSlot::new(program);
    let all_reads =
        program.functions.iter().flat_map(|function| &function.code).flat_map(Quadruple::reads);
    all_reads
        .filter(|slot| matches!(slot, Slot::Global(_)))
        .for_each(|global| *reads.of(global) += 1);
    for id in (0..program.functions.len() as u32).map(FunctionId) {
        let is_dead = unused(program.scope(id), &mut reads);
        program.functions[id.index()].retain_code(|index, _| !is_dead[index]);
    }
}

fn remove_unreachable(function: &mut Function) {
    let (mut is_reached, mut pending) = (vec![false; function.code.len()], vec![0]);
    while let Some(index) = pending.pop() {
        if !std::mem::replace(&mut is_reached[index], true) {
            let quadruple = &function.code[index];
            pending.extend(
                quadruple
                    .target()
                    .into_iter()
                    .chain(quadruple.operator.falls_through().then_some(index + 1)),
            );
        }
    }
    let last = function.code.len() - 1;
    function.retain_code(|index, _| is_reached[index] || index == last);
}

/// Goes from the end, so that removing a quadruple also frees those that only it read.
fn unused(scope: Scope<'_>, reads: &mut PerSlot<u32>) -> Vec<bool> {
    let code = &scope.function.code;
    reads.enter(scope.function);
    code.iter()
        .flat_map(Quadruple::reads)
        .filter(|slot| !matches!(slot, Slot::Global(_)))
        .for_each(|own| *reads.of(own) += 1);
    let mut is_dead = vec![false; code.len()];
    for (quadruple, is_dead) in code.iter().zip(&mut is_dead).rev() {
        *is_dead = quadruple.result.slot().is_some_and(|result| *reads.of(result) == 0)
            && only_computes(scope, quadruple);
        quadruple.reads().filter(|_| *is_dead).for_each(|slot| *reads.of(slot) -= 1);
    }
    is_dead
}

fn only_computes(scope: Scope<'_>, quadruple: &Quadruple) -> bool {
    use Operator::*;
    match quadruple.operator {
        Zero => is_plain(scope, quadruple.result),
        _ if !is_plain(scope, quadruple.left) => false,
        Copy | IntToFloat | BoolToInt | And | Or | PickAnd | PickOr => true,
        Add | Subtract | Multiply | Negate => {
            scope.scalar_of(quadruple.left) == Some(Scalar::Float)
        }
        other => other.is_comparison() || other.is_gate(),
    }
}

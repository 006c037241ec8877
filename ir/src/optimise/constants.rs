//! Constant folding and propagation: `x = 2 * 3; print(x + 1)` becomes `x = 6; print(7)`.

use rustc_hash::FxHashMap;

use super::versions::{Forward, Version, Versions, copy_of, is_plain, replace_reads};
use crate::arithmetic::{compare, float_remainder, gate, int_remainder, truncate};
use crate::{Constant, Operand, Operator, Program, Quadruple, Scope, Slot};

pub(super) fn fold_and_propagate(program: &mut Program) {
    Known::run(program);
    if replace_fixed_globals(program) {
        Known::run(program);
    }
}

#[derive(Default)]
struct Known(FxHashMap<Version, Operand>);

impl Forward for Known {
    fn before(
        &mut self,
        mut quadruple: Quadruple,
        _: Scope<'_>,
        versions: &mut Versions,
    ) -> Option<Quadruple> {
        if !self.0.is_empty() {
            replace_reads(&mut quadruple, |operand| self.0.get(&versions.of(operand)).copied());
        }
        match (quadruple.operator, quadruple.left) {
            (Operator::GotoIfFalse, Operand::Constant(Constant::Bool(true))) => None,
            (Operator::GotoIfFalse, Operand::Constant(_)) => {
                Some(Quadruple { operator: Operator::Goto, left: Operand::None, ..quadruple })
            }
            _ => {
                Some(fold(&quadruple).map_or(quadruple, |value| copy_of(value.into(), &quadruple)))
            }
        }
    }

    fn after(&mut self, quadruple: &Quadruple, scope: Scope<'_>, versions: &mut Versions) {
        if quadruple.operator == Operator::Copy
            && quadruple.left.slot().is_none()
            && is_plain(scope, quadruple.left)
        {
            self.0.insert(versions.of(quadruple.result), quadruple.left);
        }
    }
}

/// The result of a quadruple on constants. One that would fail has none, and stays to fail when it
/// is reached.
fn fold(quadruple: &Quadruple) -> Option<Constant> {
    use {Constant::*, Operator::*};
    let Operand::Constant(left) = quadruple.left else { return None };
    let operator = quadruple.operator;
    let Operand::Constant(right) = quadruple.right else {
        return match (operator, left) {
            (Negate, Int(value)) => value.checked_neg().map(Int),
            (Negate, Float(value)) => Some(Constant::float(-value.get())),
            (IntToFloat, Int(value)) => Some(Constant::float(value as f64)),
            (FloatToInt, Float(value)) => truncate(value.get()).map(Int),
            (BoolToInt, Bool(value)) => Some(Int(value.into())),
            (GateNot, Int(value)) => Some(Int(gate(operator, value, value))),
            _ => None,
        };
    };
    match (left, right) {
        (Int(left), Int(right)) => fold_ints(operator, left, right),
        (Float(left), Float(right)) => fold_floats(operator, left.get(), right.get()),
        (Bool(left), Bool(right)) if operator == And => Some(Bool(left && right)),
        (Bool(left), Bool(right)) if operator == Or => Some(Bool(left || right)),
        (Bool(left), Bool(right)) if operator.is_comparison() => {
            Some(Bool(compare(operator, left, right)))
        }
        (Char(left), Char(right)) if operator.is_comparison() => {
            Some(Bool(compare(operator, left, right)))
        }
        _ => None,
    }
}

fn fold_ints(operator: Operator, left: i64, right: i64) -> Option<Constant> {
    use Operator::*;
    Some(Constant::Int(match operator {
        Add => left.checked_add(right)?,
        Subtract => left.checked_sub(right)?,
        Multiply => left.checked_mul(right)?,
        Quotient => left.checked_div(right)?,
        Remainder => int_remainder(left, right)?,
        PickAnd | PickOr => {
            if (left == 0) == (operator == PickAnd) {
                left
            } else {
                right
            }
        }
        _ if operator.is_gate() => gate(operator, left, right),
        _ => {
            return operator
                .is_comparison()
                .then(|| Constant::Bool(compare(operator, left, right)));
        }
    }))
}

fn fold_floats(operator: Operator, left: f64, right: f64) -> Option<Constant> {
    use Operator::*;
    Some(Constant::float(match operator {
        Add => left + right,
        Subtract => left - right,
        Multiply => left * right,
        Divide if right != 0.0 => left / right,
        Remainder if right != 0.0 => float_remainder(left, right),
        PickAnd | PickOr => {
            if (left == 0.0) == (operator == PickAnd) {
                left
            } else {
                right
            }
        }
        _ => {
            return operator
                .is_comparison()
                .then(|| Constant::Bool(compare(operator, left, right)));
        }
    }))
}

/// These languages have no named constants, so programs set a global once, at the start of main.
/// If that comes before any jump or call, every later read gets that constant.
fn replace_fixed_globals(program: &mut Program) -> bool {
    let mut writes = vec![0_u32; program.globals.len()];
    for quadruple in program.functions.iter().flat_map(|function| &function.code) {
        if let Some(Slot::Global(index)) = quadruple.result.slot() {
            writes[index as usize] += 1;
        }
    }
    let (main, mut fixed) = (program.scope(program.main()), FxHashMap::default());
    let prelude = main.function.blocks()[0]
        .clone()
        .take_while(|&index| main.function.code[index].callee().is_none())
        .count();
    for quadruple in &main.function.code[..prelude] {
        if let (Operator::Copy, Operand::Constant(_), Some(Slot::Global(index))) =
            (quadruple.operator, quadruple.left, quadruple.result.slot())
            && writes[index as usize] == 1
            && is_plain(main, quadruple.left)
        {
            fixed.insert(quadruple.result, quadruple.left);
        }
    }
    let main = program.main().index();
    for (index, function) in program.functions.iter_mut().enumerate().filter(|_| !fixed.is_empty())
    {
        for quadruple in &mut function.code[if index == main { prelude } else { 0 }..] {
            replace_reads(quadruple, |operand| fixed.get(&operand).copied());
        }
    }
    !fixed.is_empty()
}

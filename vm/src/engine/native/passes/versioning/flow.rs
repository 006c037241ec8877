//! Which operations of a loop run on every pass, and where the loop can be left.

use crate::bytecode::Instruction;
use crate::engine::native::plan::{Operation, Planned, Values};

pub(super) struct Flow {
    /// Each pass that comes round again has run this operation.
    pub(super) is_certain: Vec<bool>,
    /// It stands behind a test of an index, as in `if (i > 0) x = v[i - 1]`. A guard that covered it
    /// for all passes would then fail every time.
    pub(super) is_shielded: Vec<bool>,
    /// The positions at which the loop can be left, other than by a failure.
    pub(super) exits: Vec<usize>,
}

impl Flow {
    pub(super) fn of(code: &[Planned], values: &Values) -> Self {
        let mut flow = Self {
            is_certain: vec![true; code.len()],
            is_shielded: vec![false; code.len()],
            exits: Vec::new(),
        };
        for (position, planned) in code.iter().enumerate() {
            let Some(target) = planned.operation.target() else {
                if !planned.operation.falls_through() {
                    flow.exits.push(position);
                }
                continue;
            };
            let skipped = match code.iter().position(|it| it.operation == Operation::Label(target))
            {
                None => {
                    flow.exits.push(position);
                    continue;
                }
                Some(0) => position + 1..code.len(),
                Some(landing) => position + 1..landing,
            };
            flow.is_certain[skipped.clone()].fill(false);
            let shields = match planned.instruction() {
                // This is the jump over an `else`, or a `continue`.
                Some(Instruction::Jump(_)) => flow.is_shielded[position],
                Some(test) => test.read().all(|operand| values.before(position, operand).is_some()),
                None => false,
            };
            if shields {
                flow.is_shielded[skipped].fill(true);
            }
        }
        flow
    }
}

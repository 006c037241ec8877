//! Lowers calls. All the arguments are computed before `ERA`, so calls never nest in the IR:
//!
//! ```text
//! f(1, g())       ERA g
//!                 GOSUB g -> %1
//!                 ERA f
//!                 PARAM 1
//!                 PARAM %1
//!                 GOSUB f -> %2
//! ```

use polyc_ir::{FunctionId, Operand, Operator, Scalar};

use super::function::{Lowering, NONE};
use crate::check::typed::{Call, Callee, Changes, Value};

impl Lowering<'_> {
    /// `used_result` is the type of the call's result, or `None` if the caller drops it.
    pub(super) fn lower_call(&mut self, call: &Call, used_result: Option<Scalar>) -> Operand {
        match call.callee {
            Callee::Function(id) => self.lower_function_call(id, call, used_result),
            // An action is one quadruple, which must have its result even if nothing uses it.
            Callee::Action(operator) => {
                let result = self.place_for_result(call.result);
                self.emit(operator, [NONE, NONE, result], call.span);
                result
            }
        }
    }

    fn lower_function_call(
        &mut self,
        id: FunctionId,
        call: &Call,
        used_result: Option<Scalar>,
    ) -> Operand {
        let operands = self.lower_arguments(&call.arguments);
        self.emit(Operator::Era, [Operand::Function(id), NONE, NONE], call.span);
        for (operand, argument) in operands.into_iter().zip(&call.arguments) {
            self.emit(Operator::Parameter, [operand, NONE, NONE], argument.span);
        }
        let result = self.place_for_result(used_result);
        self.emit(Operator::Gosub, [Operand::Function(id), NONE, result], call.span);
        result
    }

    fn place_for_result(&mut self, result_type: Option<Scalar>) -> Operand {
        match result_type {
            Some(scalar) => self.builder.temporary(scalar.into()),
            None => NONE,
        }
    }

    fn lower_arguments(&mut self, arguments: &[Value]) -> Vec<Operand> {
        // Each argument must keep its value while all those after it are computed.
        let mut changes_after = vec![Changes::Nothing; arguments.len()];
        for index in (1..arguments.len()).rev() {
            changes_after[index - 1] = changes_after[index].max(arguments[index].changes);
        }
        let mut operands = Vec::new();
        for (argument, changes) in arguments.iter().zip(changes_after) {
            let operand = self.lower_value(argument);
            operands.push(self.preserve(operand, changes, argument.span));
        }
        operands
    }
}

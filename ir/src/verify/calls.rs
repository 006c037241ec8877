//! Checks that each call is `ERA`, a `PARAM` for each parameter, and `GOSUB`, with nothing in
//! between and no way to jump into it.

use polyc_messages::{Argument, Message, message};

use super::arguments;
use crate::{FunctionId, Operand, Operator, Quadruple, Scope};

/// A call whose `ERA` has been seen, but not yet its `GOSUB`.
#[derive(Clone, Copy)]
struct OpenCall {
    callee: FunctionId,
    arguments_given: usize,
}

/// Follows the quadruples of one function, in order.
pub(super) struct CallChecker<'a> {
    scope: Scope<'a>,
    open_call: Option<OpenCall>,
}

impl<'a> CallChecker<'a> {
    pub(super) fn new(scope: Scope<'a>) -> Self {
        Self { scope, open_call: None }
    }

    /// Checks the next quadruple, whose operands are known to fit its operator.
    pub(super) fn check(&mut self, index: usize, has_label: bool) -> Result<(), Message> {
        let quadruple = &self.scope.function.code[index];
        match self.open_call {
            None => self.check_outside_call(quadruple),
            Some(_) if has_label => Err(message!("verify-jump-into-call")),
            Some(call) => self.check_inside_call(call, index),
        }
    }

    fn check_outside_call(&mut self, quadruple: &Quadruple) -> Result<(), Message> {
        if matches!(quadruple.operator, Operator::Parameter | Operator::Gosub) {
            return Err(message!("verify-no-era", operator = quadruple.operator.name()));
        }
        if quadruple.operator == Operator::Era
            && let Operand::Function(callee) = quadruple.left
        {
            self.open_call = Some(OpenCall { callee, arguments_given: 0 });
        }
        Ok(())
    }

    fn check_inside_call(&mut self, call: OpenCall, index: usize) -> Result<(), Message> {
        let code = &self.scope.function.code;
        let quadruple = &code[index];
        let callee = self.scope.program.scope(call.callee).function;
        let Some(parameter) = callee.parameters().get(call.arguments_given) else {
            if quadruple.callee() != Some(call.callee) {
                let gosub = Argument::code(format!("GOSUB {}", callee.name));
                return Err(message!("verify-no-gosub", gosub = gosub));
            }
            let given = &code[index - call.arguments_given..index];
            if let Some(builtin) = callee.builtin
                && !arguments::fit_builtin(self.scope, builtin, given)
            {
                let function = Argument::code(format!("#{}", callee.name));
                return Err(message!("verify-builtin-arguments", function = function));
            }
            self.open_call = None;
            return Ok(());
        };

        let takes_any_array = callee.builtin.is_some() && parameter.value_type.is_array();
        let fits = if takes_any_array {
            self.scope.array_of(quadruple.left).is_some() && quadruple.right == Operand::None
        } else {
            arguments::fits(self.scope, quadruple, parameter)
        };
        if quadruple.operator != Operator::Parameter || !fits {
            return Err(message!(
                "verify-no-param",
                function = Argument::code(&callee.name),
                type = parameter.declared_type(),
                parameter = Argument::code(&parameter.name),
            ));
        }
        self.open_call = Some(OpenCall { arguments_given: call.arguments_given + 1, ..call });
        Ok(())
    }
}

//! Checks that each call is `ERA`, a `PARAM` for each parameter, and `GOSUB`, with nothing in
//! between and no way to jump into it.

use polyc_messages::{Argument, Message, message};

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
    pub(super) fn check(&mut self, quadruple: &Quadruple, has_label: bool) -> Result<(), Message> {
        match self.open_call {
            None => self.check_outside_call(quadruple),
            Some(_) if has_label => Err(message!("verify-jump-into-call")),
            Some(call) => self.check_inside_call(call, quadruple),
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

    fn check_inside_call(&mut self, call: OpenCall, quadruple: &Quadruple) -> Result<(), Message> {
        let callee = self.scope.program.scope(call.callee).function;
        let Some(parameter) = callee.parameters().get(call.arguments_given) else {
            if quadruple.callee() != Some(call.callee) {
                let gosub = Argument::code(format!("GOSUB {}", callee.name));
                return Err(message!("verify-no-gosub", gosub = gosub));
            }
            self.open_call = None;
            return Ok(());
        };

        let wanted = parameter.value_type.scalar;
        let is_argument = quadruple.operator == Operator::Parameter;
        if !is_argument || self.scope.scalar_of(quadruple.left) != Some(wanted) {
            return Err(message!(
                "verify-no-param",
                function = Argument::code(&callee.name),
                type = wanted.name(),
                parameter = Argument::code(&parameter.name),
            ));
        }
        self.open_call = Some(OpenCall { arguments_given: call.arguments_given + 1, ..call });
        Ok(())
    }
}

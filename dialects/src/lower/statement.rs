//! Lowers statements and control flow.

use polyc_ir::Operator;

use super::function::{LoopLabels, Lowering, NONE};
use crate::ByteSpan;
use crate::check::typed::{Block, Body, Loop, PostTest, Statement, Value, ValueKind};

impl Lowering<'_> {
    pub(super) fn lower_body(&mut self, body: &Body) {
        // A bare `return` at the very end does what ENDFUNC does. Some languages require one, and
        // leaving it out gives them the same IR as the others.
        let statements = match &body.block.statements[..] {
            [others @ .., Statement::Return(None, _)] => others,
            all => all,
        };
        self.receive_arguments(body.end);
        self.lower_statements(statements);
        self.emit(Operator::EndFunction, [NONE; 3], body.end);
    }

    pub(super) fn lower_statements(&mut self, statements: &[Statement]) {
        for statement in statements {
            self.lower_statement(statement);
        }
    }

    fn lower_statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Evaluate(value) => self.lower_expression_statement(value),
            Statement::Perform(call) => {
                self.lower_call(call, None);
            }
            Statement::If { branches, otherwise } => self.lower_if(branches, otherwise),
            Statement::Loop(repeated) => self.lower_loop(repeated),
            Statement::Break(span) => self.jump(self.innermost_loop().exit, *span),
            Statement::Continue(span) => {
                let next_pass = self.innermost_loop().next_pass;
                self.jump(next_pass.expect("the checker refuses `continue` outside a loop"), *span);
            }
            Statement::Breakable { body, .. } => self.lower_breakable(body),
            Statement::Zero(slot, span) => {
                self.emit(Operator::Zero, [NONE, NONE, (*slot).into()], *span)
            }
            Statement::Return(value, span) => self.lower_return(value.as_ref(), *span),
            Statement::Print { value, ends_line, span } => {
                self.lower_print(value.as_ref(), *ends_line, *span);
            }
            Statement::Read(place) => self.lower_input(place),
        }
    }

    /// Lowering never drops a read, even if nothing uses its value. Elsewhere a variable is read by
    /// the quadruple that has it as an operand. A statement that is only a variable has no such
    /// quadruple, so it gets a `COPY`.
    fn lower_expression_statement(&mut self, value: &Value) {
        let operand = self.lower_value(value);
        if matches!(value.kind, ValueKind::Read(_)) && !value.value_type.is_array() {
            self.compute(Operator::Copy, [operand, NONE], &value.value_type, value.span);
        }
    }

    /// ```text
    /// if (a) {              GOTOF a -> L1
    ///     first             first
    ///                       GOTO -> end
    /// } else if (b) {   L1: GOTOF b -> L2
    ///     second            second
    ///                       GOTO -> end
    /// } else {          L2:
    ///     third             third
    /// }                end:
    /// ```
    fn lower_if(&mut self, branches: &[(Value, Block)], otherwise: &Block) {
        let end = self.builder.label();
        for (index, (condition, body)) in branches.iter().enumerate() {
            let next_branch = self.builder.label();
            self.jump_unless(condition, next_branch);
            self.lower_statements(&body.statements);
            let end_comes_next = index + 1 == branches.len() && otherwise.statements.is_empty();
            if body.completes && !end_comes_next {
                self.jump(end, condition.span);
            }
            self.builder.place(next_branch);
        }
        self.lower_statements(&otherwise.statements);
        self.builder.place(end);
    }

    /// Each part but the body may be missing.
    ///
    /// ```text
    ///    test: GOTOF condition -> exit
    ///          body
    /// advance: GOTOF post_test -> exit
    ///          counter = counter + 1
    ///          GOTO -> test
    ///    exit:
    /// ```
    fn lower_loop(&mut self, repeated: &Loop) {
        let test = self.builder.label();
        let advance = self.builder.label();
        let exit = self.builder.label();

        self.builder.place(test);
        if let Some(condition) = &repeated.condition {
            self.jump_unless(condition, exit);
        }

        let only_repeats = repeated.advance.is_empty() && repeated.post_test.is_none();
        let next_pass = Some(if only_repeats { test } else { advance });
        self.loops.push(LoopLabels { next_pass, exit });
        self.lower_statements(&repeated.body.statements);
        self.loops.pop();

        self.builder.place(advance);
        if let Some(PostTest::Until(is_done)) = &repeated.post_test {
            self.jump_unless(is_done, test);
        } else {
            if let Some(PostTest::While(goes_on)) = &repeated.post_test {
                self.jump_unless(goes_on, exit);
            }
            self.lower_statements(&repeated.advance);
            self.jump(test, repeated.keyword);
        }
        self.builder.place(exit);
    }

    fn lower_breakable(&mut self, body: &Block) {
        let exit = self.builder.label();
        let next_pass = self.loops.last().and_then(|around| around.next_pass);
        self.loops.push(LoopLabels { next_pass, exit });
        self.lower_statements(&body.statements);
        self.loops.pop();
        self.builder.place(exit);
    }

    fn innermost_loop(&self) -> &LoopLabels {
        self.loops.last().expect("the checker refuses `break` and `continue` outside a loop")
    }

    fn lower_return(&mut self, value: Option<&Value>, span: ByteSpan) {
        let operand = match value {
            Some(value) => self.lower_value(value),
            None => NONE,
        };
        self.emit(Operator::Return, [operand, NONE, NONE], span);
    }

    fn lower_print(&mut self, value: Option<&Value>, ends_line: bool, span: ByteSpan) {
        let operator = if ends_line { Operator::PrintLine } else { Operator::Print };
        match value {
            Some(value) => {
                let operand = self.lower_value(value);
                let style = self.surroundings.rules.style(value.scalar());
                self.emit(operator, [operand, style, NONE], span);
            }
            None => self.emit(operator, [NONE; 3], span),
        }
    }
}

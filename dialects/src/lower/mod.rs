//! Turns the checked program into quadruples. It lowers the same thing the same way in every
//! language, which is what makes their IRs comparable.

mod assigned;
mod statement;
mod unset;
mod value;

use std::mem;

use polyc_ir::{CodeBuilder, Function, Label, Operand, Operator, Program, Slot, Type};

use crate::check::Checked;
use crate::check::typed::{Body, Statement};
use crate::rules::Rules;
use crate::{ByteSpan, Positions};
use assigned::Assigned;

const NONE: Operand = Operand::None;

pub(crate) fn lower(
    Checked { mut program, bodies, declarations }: Checked,
    rules: &Rules,
    positions: &Positions,
) -> Program {
    for (global, declaration) in program
        .globals
        .iter_mut()
        .zip(declarations)
        .filter(|(global, _)| global.value_type.is_array())
    {
        global.span = positions.span(declaration);
    }
    let mut assigned = Assigned::new(&program);
    for (index, body) in bodies.into_iter().enumerate() {
        let builder = CodeBuilder::new(mem::take(&mut program.functions[index]));
        assigned.begin_function();
        let (loops, spare_matrices) = (Vec::new(), Vec::new());
        let lowering = Lowering {
            program: &program,
            rules,
            positions,
            assigned: &mut assigned,
            builder,
            loops,
            spare_matrices,
        };
        program.functions[index] = lowering.function(&body);
    }
    unset::settle_checks(&mut program, &assigned.set_on_entry(), rules.unset_variables);
    program
}

/// Where `continue` and `break` lead.
struct LoopLabels {
    next_pass: Label,
    exit: Label,
}

struct Lowering<'a> {
    program: &'a Program,
    rules: &'a Rules,
    positions: &'a Positions,
    assigned: &'a mut Assigned,
    builder: CodeBuilder,
    loops: Vec<LoopLabels>,
    /// Matrix temporaries whose values have been used. They are too big to make one per operator.
    spare_matrices: Vec<Operand>,
}

impl Lowering<'_> {
    fn function(mut self, body: &Body) -> Function {
        for parameter in 0..self.builder.function().parameter_count {
            self.assigned.set(Slot::Local(parameter as u32));
        }
        // A bare `return` at the very end does what ENDFUNC does, and some languages require one.
        let statements = &body.block.statements[..];
        let without_return = if let [rest @ .., Statement::Return(None, _)] = statements {
            Some(rest)
        } else {
            None
        };
        without_return.unwrap_or(statements).iter().for_each(|statement| self.statement(statement));
        if body.block.completes || without_return.is_some() {
            self.assigned.exit();
        }
        self.emit(Operator::EndFunction, [NONE; 3], body.end);
        self.builder.finish()
    }

    fn emit(&mut self, operator: Operator, operands: [Operand; 3], span: ByteSpan) {
        self.builder.emit(operator, operands, self.positions.span(span));
    }

    /// Emits a quadruple whose result is a new temporary, and gives that temporary.
    fn compute(
        &mut self,
        operator: Operator,
        [left, right]: [Operand; 2],
        result: &Type,
        span: ByteSpan,
    ) -> Operand {
        let fits = |&spare: &Operand| result.is_array() && self.type_of(spare) == Some(result);
        let temporary = match self.spare_matrices.iter().rev().take(8).position(fits) {
            Some(from_end) => self.spare_matrices.remove(self.spare_matrices.len() - 1 - from_end),
            None => self.builder.temporary(result.clone()),
        };
        self.emit_consuming(operator, [left, right, temporary], span);
        temporary
    }

    /// Emits a quadruple that is the last to read its operands.
    fn emit_consuming(&mut self, operator: Operator, operands: [Operand; 3], span: ByteSpan) {
        self.emit(operator, operands, span);
        let is_temporary =
            |operand: &&Operand| matches!(operand, Operand::Slot(Slot::Temporary(_)));
        if operator.is_matrix() {
            self.spare_matrices.extend(operands[..2].iter().filter(is_temporary));
        }
    }

    fn type_of(&self, operand: Operand) -> Option<&Type> {
        let function = self.builder.function();
        Some(match operand.slot()? {
            Slot::Global(index) => &self.program.globals[index as usize].value_type,
            Slot::Local(index) => &function.locals[index as usize].value_type,
            Slot::Temporary(index) => &function.temporaries[index as usize],
        })
    }
}

//! The state of one function's lowering, and the ways to add a quadruple to it.

use polyc_ir::{
    Builtin, CodeBuilder, Function, FunctionId, Label, Operand, Operator, Sharing, Slot, Type,
    Variable,
};

use super::parameters;
use super::zeros::Zeros;
use crate::check::typed::{Capture, Changes};
use crate::definite_assignment::UnsetReads;
use crate::rules::Rules;
use crate::{ByteSpan, Positions};

/// An empty place in a quadruple.
pub(super) const NONE: Operand = Operand::None;

/// How many spare matrices are looked at for one of the right type. The bound keeps lowering linear.
const MOST_SPARES_SEARCHED: usize = 8;

/// What is the same for all the functions of a program.
#[derive(Clone, Copy)]
pub(super) struct Surroundings<'a> {
    pub(super) globals: &'a [Variable],
    pub(super) rules: &'a Rules,
    pub(super) positions: &'a Positions,
    pub(super) unset_reads: &'a UnsetReads<'a>,
    /// For each function but main, what it needs of the functions around it.
    pub(super) captures: &'a [Vec<Capture>],
}

/// What the functions turn out to need of the whole program.
#[derive(Default)]
pub(super) struct Needs {
    pub(super) zeroed_globals: Zeros,
    /// They go between the program's own functions and main.
    pub(super) builtins: Vec<Builtin>,
}

/// Where `continue` and `break` lead.
pub(super) struct LoopLabels {
    /// A `switch` that is in no loop has none.
    pub(super) next_pass: Option<Label>,
    pub(super) exit: Label,
}

pub(super) struct Lowering<'a> {
    pub(super) surroundings: Surroundings<'a>,
    pub(super) id: FunctionId,
    pub(super) builder: CodeBuilder,
    /// The locals that take the arguments, in order.
    pub(super) parameters: Vec<u32>,
    /// The loops around the statement in hand. The innermost is last.
    pub(super) loops: Vec<LoopLabels>,
    /// Matrix temporaries whose values have been used. They are too big to make one per operator.
    spare_matrices: Vec<Operand>,
    zeroed_locals: Zeros,
    needs: &'a mut Needs,
}

impl<'a> Lowering<'a> {
    /// Starts on a function that has its declarations, and no code yet.
    pub(super) fn new(
        id: FunctionId,
        mut function: Function,
        surroundings: Surroundings<'a>,
        needs: &'a mut Needs,
    ) -> Self {
        let parameters = parameters::choose(&mut function, surroundings.captures.get(id.index()));
        Self {
            surroundings,
            id,
            parameters,
            builder: CodeBuilder::new(function),
            loops: Vec::new(),
            spare_matrices: Vec::new(),
            zeroed_locals: Zeros::default(),
            needs,
        }
    }

    pub(super) fn finish(self) -> Function {
        let mut function = self.builder.finish();
        self.zeroed_locals.prepend_to(&mut function);
        parameters::move_to_front(&mut function, &self.parameters);
        function
    }

    /// The function that stands for a built-in.
    pub(super) fn builtin_id(&mut self, builtin: Builtin) -> FunctionId {
        let builtins = &mut self.needs.builtins;
        let position =
            builtins.iter().position(|&known| known == builtin).unwrap_or(builtins.len());
        if position == builtins.len() {
            builtins.push(builtin);
        }
        FunctionId((self.surroundings.captures.len() + position) as u32)
    }

    pub(super) fn sharing_of(&self, variable: Slot) -> Sharing {
        match variable {
            Slot::Global(index) => self.surroundings.globals[index as usize].sharing,
            Slot::Local(index) => self.builder.function().locals[index as usize].sharing,
            Slot::Temporary(_) => Sharing::Private,
        }
    }

    /// Asks for a `ZERO` at the start of this function, or at the start of main for a global.
    pub(super) fn start_as_zero(&mut self, variable: Slot) {
        // A parameter has its value from the caller, and an open array is wiped when it gets its size.
        let parameter_count = self.builder.function().parameter_count;
        if matches!(variable, Slot::Local(index) if (index as usize) < parameter_count)
            || self.sharing_of(variable) == Sharing::Reference
            || self.type_of(variable).is_open()
        {
            return;
        }
        match variable {
            Slot::Global(_) => self.needs.zeroed_globals.add(variable),
            Slot::Local(_) | Slot::Temporary(_) => self.zeroed_locals.add(variable),
        }
    }

    pub(super) fn type_of(&self, variable: Slot) -> &Type {
        let function = self.builder.function();
        match variable {
            Slot::Global(index) => &self.surroundings.globals[index as usize].value_type,
            Slot::Local(index) => &function.locals[index as usize].value_type,
            Slot::Temporary(index) => &function.temporaries[index as usize],
        }
    }

    /// Appends a quadruple.
    pub(super) fn emit(&mut self, operator: Operator, operands: [Operand; 3], span: ByteSpan) {
        self.builder.emit(operator, operands, self.surroundings.positions.span(span));
        // Only one quadruple reads a matrix temporary, which is then free to hold another value.
        if operator.is_matrix() {
            for &operand in &operands[..2] {
                if matches!(operand, Operand::Slot(Slot::Temporary(_))) {
                    self.spare_matrices.push(operand);
                }
            }
        }
    }

    /// Appends a quadruple whose result is a temporary, and gives that temporary.
    pub(super) fn compute(
        &mut self,
        operator: Operator,
        [left, right]: [Operand; 2],
        result_type: &Type,
        span: ByteSpan,
    ) -> Operand {
        let temporary = match self.take_spare_matrix(result_type) {
            Some(spare) => spare,
            None => self.builder.temporary(result_type.clone()),
        };
        self.emit(operator, [left, right, temporary], span);
        temporary
    }

    fn take_spare_matrix(&mut self, wanted: &Type) -> Option<Operand> {
        if !wanted.is_array() {
            return None;
        }
        for index in (0..self.spare_matrices.len()).rev().take(MOST_SPARES_SEARCHED) {
            if self.type_of(self.spare_matrices[index].slot()?) == wanted {
                return Some(self.spare_matrices.remove(index));
            }
        }
        None
    }

    /// Gives an operand that will still have this one's value after code that makes these changes.
    ///
    /// A variable that is an operand is read only when its quadruple runs. In `g + f()`, the call
    /// runs before the `ADD` and may change the global `g`. So `g` is copied first:
    ///
    /// ```text
    /// COPY @g -> %1
    /// ERA f
    /// GOSUB f -> %2
    /// ADD %1, %2 -> %3
    /// ```
    pub(super) fn preserve(
        &mut self,
        operand: Operand,
        changes: Changes,
        span: ByteSpan,
    ) -> Operand {
        let Some(variable) = operand.slot() else { return operand };
        let may_change = match variable {
            Slot::Global(_) => changes >= Changes::Globals,
            Slot::Local(_) => changes == Changes::Anything,
            Slot::Temporary(_) => false,
        };
        if !may_change {
            return operand;
        }
        let value_type = self.type_of(variable).clone();
        let copy = if value_type.is_array() { Operator::MatrixCopy } else { Operator::Copy };
        self.compute(copy, [operand, NONE], &value_type, span)
    }
}

//! Writes a function's code front to back, with jumps to places that are not written yet.
//!
//! This is backpatching, done all at once. A jump first holds the number of a label. When the
//! function is finished, every label has a place, and each jump gets the index of its quadruple.

use crate::{Function, Operand, Operator, Quadruple, Slot, Span, Type};

/// Where a label stands until it is placed. No function is this long.
const UNPLACED: u32 = u32::MAX;

/// A place in the code that jumps can lead to.
#[derive(Clone, Copy, Debug)]
pub struct Label(u32);

/// Adds temporaries and quadruples to a function.
#[derive(Debug)]
pub struct CodeBuilder {
    function: Function,
    /// Where each label stands. Until `finish`, a jump holds an index into this list.
    labels: Vec<u32>,
}

impl CodeBuilder {
    /// Starts on a function that has no code yet.
    pub fn new(function: Function) -> Self {
        Self { function, labels: Vec::new() }
    }

    /// The function so far.
    pub fn function(&self) -> &Function {
        &self.function
    }

    /// A new temporary.
    pub fn temporary(&mut self, value_type: Type) -> Operand {
        self.function.temporaries.push(value_type);
        Slot::Temporary(self.function.temporaries.len() as u32 - 1).into()
    }

    /// Appends a quadruple.
    pub fn emit(&mut self, operator: Operator, operands: [Operand; 3], span: Span) {
        self.function.code.push(Quadruple::new(operator, operands, span));
    }

    /// A new label. The verifier refuses a jump to one that is never placed.
    pub fn label(&mut self) -> Label {
        self.labels.push(UNPLACED);
        Label(self.labels.len() as u32 - 1)
    }

    /// Puts the label before the next quadruple.
    pub fn place(&mut self, label: Label) {
        self.labels[label.0 as usize] = self.function.code.len() as u32;
    }

    /// The function, with every jump resolved.
    pub fn finish(mut self) -> Function {
        self.function.retarget(|label| self.labels[label as usize]);
        self.function
    }
}

impl From<Label> for Operand {
    fn from(label: Label) -> Self {
        Self::Target(label.0)
    }
}

//! Turns quadruples into a netlist by symbolic execution.
//!
//! A circuit has no branches, so one run meets every gate. In this run a variable holds a wire
//! instead of a value, and a gate's quadruple adds a node instead of computing. For `out = -(x ^ y)`:
//!
//! ```text
//! t0 = x and y     adds node 0: input x, node 1: input y, and node 2: and(0, 1)
//! t1 = not t0      adds node 3: not(2)
//! out = t1         adds nothing; `out` now holds wire 3
//! ```
//!
//! A function that is called twice is run twice, so its gates are added twice.

use std::collections::{BTreeMap, HashMap};
use std::mem;

use polyc_dialects::closest;
use polyc_ir::{FunctionId, Operand, Operator, Program, Quadruple, Scalar, Slot};
use polyc_messages::message;
use polyc_vm::Location;

use super::netlist::{Circuit, Gate, Node, Port, Wire};
use crate::{Argument, Code, Compiled, Diagnostic, Message, Report};

/// Ten functions that each call the next four times already make a million.
const MAX_GATES: usize = 1_000_000;
/// Calls can multiply without adding a gate.
const MAX_QUADRUPLES: usize = 10 * MAX_GATES;
const MAX_PRINTED: usize = 10_000;

impl Circuit {
    /// The circuit of the function with this name, or else of the main block.
    ///
    /// The program should not be optimised, because the optimiser removes every gate whose result
    /// is not printed.
    pub fn new(compiled: &Compiled, function: Option<&str>) -> Result<Self, Report> {
        let entry = match function {
            Some(name) => find_function(compiled, name)?,
            None => compiled.program().main(),
        };
        let mut expander = Expander::new(compiled, entry);
        let result = expander.run()?;
        Ok(expander.finish(result))
    }
}

fn find_function(compiled: &Compiled, name: &str) -> Result<FunctionId, Report> {
    let program = compiled.program();
    program.function_named(name).ok_or_else(|| {
        let names = program.defined().map(|scope| scope.function.name.as_str());
        let message = message!("circuit-no-function", name = Argument::code(name));
        let error = Diagnostic::error(Code::BadUsage, message).suggest(closest(name, names));
        Report::about(compiled.source().name(), error)
    })
}

fn gate_of(operator: Operator) -> Option<Gate> {
    match operator {
        Operator::GateAnd => Some(Gate::And),
        Operator::GateOr => Some(Gate::Or),
        Operator::GateNand => Some(Gate::Nand),
        Operator::GateNor => Some(Gate::Nor),
        Operator::GateNot => Some(Gate::Not),
        _ => None,
    }
}

fn too_large(message: Message) -> Diagnostic {
    Diagnostic::error(Code::TooLarge, message).help(message!("circuit-check-parts"))
}

/// A call in progress.
struct Frame {
    at: Location,
    /// The wire that each local and temporary holds.
    wires: HashMap<Slot, Wire>,
}

impl Frame {
    fn entering(function: FunctionId) -> Self {
        Self { at: Location { function, quadruple: 0 }, wires: HashMap::new() }
    }
}

struct Expander<'a> {
    compiled: &'a Compiled,
    program: &'a Program,
    entry: FunctionId,
    circuit: Circuit,
    constants: HashMap<i64, Wire>,
    /// The globals that were read before being set, in order of declaration.
    read: BTreeMap<u32, Wire>,
    /// The globals that were set, each with its latest wire.
    set: BTreeMap<u32, Wire>,
    printed: Vec<Wire>,
    gate_count: usize,
}

impl<'a> Expander<'a> {
    fn new(compiled: &'a Compiled, entry: FunctionId) -> Self {
        Self {
            compiled,
            program: compiled.program(),
            entry,
            circuit: Circuit::empty(compiled.source().name()),
            constants: HashMap::new(),
            read: BTreeMap::new(),
            set: BTreeMap::new(),
            printed: Vec::new(),
            gate_count: 0,
        }
    }

    /// Runs the entry function, and gives the wire of its result.
    fn run(&mut self) -> Result<Option<Wire>, Report> {
        let mut frame = Frame::entering(self.entry);
        let mut callers: Vec<Frame> = Vec::new();
        for _ in 0..MAX_QUADRUPLES {
            let quadruple = frame.at.find(self.program);
            // More calls in progress than there are functions means recursion, which `step` refuses.
            let is_recursing = callers.len() >= self.program.functions.len();
            // A built-in has no quadruples that tell what it does, so `step` refuses its call too.
            let is_builtin = self.program.scope(frame.at.function).builtin_of(quadruple).is_some();
            if let Some(callee) = quadruple.callee()
                && !is_builtin
                && !is_recursing
            {
                callers.push(mem::replace(&mut frame, Frame::entering(callee)));
                continue;
            }
            let made = self.step(quadruple, &frame);
            let made = made.map_err(|error| self.compiled.report_at(frame.at, error))?;
            if !quadruple.operator.falls_through() {
                // The caller is still at its call, whose result receives what was returned.
                match callers.pop() {
                    Some(caller) => frame = caller,
                    None => return Ok(made),
                }
            }
            if let Some(wire) = made {
                self.assign(&mut frame, wire);
            }
            frame.at.quadruple += 1;
        }
        let outermost = callers.first().unwrap_or(&frame);
        let error = too_large(message!("circuit-too-many-quadruples", most = MAX_QUADRUPLES));
        Err(self.compiled.report_at(outermost.at, error))
    }

    /// Gives the wire that the quadruple makes or returns, if there is one.
    fn step(&mut self, quadruple: &Quadruple, frame: &Frame) -> Result<Option<Wire>, Diagnostic> {
        let Quadruple { operator, left, right, .. } = *quadruple;
        if let Some(gate) = gate_of(operator) {
            let first = self.wire(left, frame)?;
            let second = if gate == Gate::Not { first } else { self.wire(right, frame)? };
            return self.add_gate(gate, [first, second]).map(Some);
        }
        let is_int = self.program.scope(frame.at.function).scalar_of(left) == Some(Scalar::Int);
        match operator {
            Operator::Era | Operator::EndFunction => Ok(None),
            Operator::Copy | Operator::Return | Operator::Check if is_int => {
                self.wire(left, frame).map(Some)
            }
            Operator::Print | Operator::PrintLine => {
                // Printed text is the same in every row, so it is no output.
                if is_int {
                    let wire = self.wire(left, frame)?;
                    self.add_printed(wire)?;
                }
                Ok(None)
            }
            _ => Err(Diagnostic::error(Code::BadUsage, message!("circuit-not-a-gate"))
                .help(message!("circuit-takes-gates"))),
        }
    }

    fn add_gate(&mut self, gate: Gate, wires: [Wire; 2]) -> Result<Wire, Diagnostic> {
        if self.gate_count == MAX_GATES {
            return Err(too_large(message!("circuit-too-many-gates", most = MAX_GATES)));
        }
        self.gate_count += 1;
        Ok(self.circuit.add(Node::Gate(gate, wires)))
    }

    fn add_printed(&mut self, wire: Wire) -> Result<(), Diagnostic> {
        if self.printed.len() == MAX_PRINTED {
            return Err(too_large(message!("circuit-too-many-printed", most = MAX_PRINTED)));
        }
        self.printed.push(wire);
        Ok(())
    }

    /// Puts a wire in the result of the quadruple that the frame is at.
    fn assign(&mut self, frame: &mut Frame, wire: Wire) {
        let Some(slot) = frame.at.find(self.program).result.slot() else { return };
        if let Slot::Global(global) = slot {
            self.set.insert(global, wire);
        } else {
            frame.wires.insert(slot, wire);
        }
    }

    /// The wire that an operand holds.
    fn wire(&mut self, operand: Operand, frame: &Frame) -> Result<Wire, Diagnostic> {
        let Some(slot) = operand.slot() else {
            return Ok(self.constant(operand.as_int().unwrap_or(0)));
        };
        let held = match slot {
            Slot::Global(global) => self.global(global),
            own => frame.wires.get(&own).copied(),
        };
        held.ok_or_else(|| {
            let message = match self.program.scope(frame.at.function).variable(slot) {
                Some(variable) => {
                    message!("circuit-unassigned", name = Argument::code(&variable.name))
                }
                None => message!("circuit-unassigned-temporary"),
            };
            Diagnostic::error(Code::Unassigned, message)
        })
    }

    fn constant(&mut self, value: i64) -> Wire {
        *self.constants.entry(value).or_insert_with(|| self.circuit.add(Node::Constant(value)))
    }

    /// A global that has not been set yet is an input, if its value comes from outside.
    fn global(&mut self, global: u32) -> Option<Wire> {
        if let Some(&wire) = self.set.get(&global) {
            return Some(wire);
        }
        // To a function, the variables of main are outside too.
        if self.entry == self.program.main() && self.belongs_to_main(global) {
            return None;
        }
        Some(*self.read.entry(global).or_insert_with(|| self.circuit.add(Node::Input)))
    }

    /// The variables of main are globals in the IR, but only true globals have a starting value.
    fn belongs_to_main(&self, global: u32) -> bool {
        self.program.globals[global as usize].initial.is_none()
    }

    fn port(&self, global: u32, wire: Wire) -> Port {
        Port { name: self.program.globals[global as usize].name.clone(), wire }
    }

    /// Names the inputs and the outputs.
    fn finish(mut self, result: Option<Wire>) -> Circuit {
        for (&global, &wire) in &self.read {
            self.circuit.inputs.push(self.port(global, wire));
        }
        for (&global, &wire) in &self.set {
            if !self.belongs_to_main(global) {
                self.circuit.outputs.push(self.port(global, wire));
            }
        }
        for (index, &wire) in self.printed.iter().enumerate() {
            self.circuit.outputs.push(Port { name: format!("print{}", index + 1), wire });
        }
        if let Some(wire) = result {
            self.circuit.outputs.push(Port { name: "result".to_owned(), wire });
        }
        for global in &self.program.globals {
            if global.initial.is_some() {
                self.circuit.globals.push(global.name.clone());
            }
        }
        self.circuit
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::circuit::scirch;

    #[test]
    fn a_function_adds_its_gates_at_each_call() {
        let circuit = scirch("x = 0; flip { x = -x; } { flip(); flip(); flip(); }");
        let gates = circuit.nodes.iter().filter(|node| matches!(node, Node::Gate(Gate::Not, _)));
        assert_eq!(gates.count(), 3);
    }

    #[test]
    fn a_global_that_is_set_before_it_is_read_is_no_input() {
        let circuit = scirch("x = 0; y = 0; { y = 1; own = x ^ y; print(own); }");
        assert_eq!(circuit.input_names(), ["x"]);
        assert_eq!(circuit.output_names(), ["y", "print1"]);
    }

    #[test]
    fn a_value_that_is_no_bit_spoils_every_gate_after_it() {
        let circuit = scirch("x = 0; { print(7); print(-(x o 7)); print(-x); }");
        assert_eq!(circuit.outputs_for(&[false]), [7, -1, 1]);
    }
}

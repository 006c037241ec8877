//! Turns quadruples into a network of gates, by running them once on wires instead of values.
//!
//! An input is always 0 or 1, so any other value comes from a constant. A gate that such a value
//! reaches gives -1 in every row, which is known here; every other wire is a plain bit.

use std::collections::{BTreeMap, HashMap, HashSet};

use polyc::ir::{FunctionId, Operand, Operator, Program, Quadruple, Scalar, Slot};
use polyc::vm::Location;
use polyc::{Code, Compiled, Diagnostic, Report};
use polyc_dialects::{closest, quote};

use super::names::folded;

/// 67 million rows.
pub(super) const MAX_INPUTS: usize = 26;
/// Ten functions that each call the next four times already make a million.
const MAX_GATES: usize = 1_000_000;
/// Calls can multiply without adding a gate.
const MAX_QUADRUPLES: usize = 10 * MAX_GATES;
const MAX_OUTPUTS: usize = 10_000;

/// An index into `Circuit::nodes`.
pub(super) type Wire = usize;

#[derive(Clone, Copy)]
pub(super) enum Node {
    Input,
    Constant(i64),
    /// A not gate has the same wire twice.
    Gate(Operator, [Wire; 2]),
}

pub(crate) struct Port {
    pub(crate) name: String,
    pub(super) wire: Wire,
}

#[derive(Default)]
pub(crate) struct Circuit {
    pub(super) file: String,
    /// Each gate comes after its inputs.
    pub(super) nodes: Vec<Node>,
    /// For each wire that is not a bit, its value in every row.
    pub(super) stuck: Vec<Option<i64>>,
    pub(crate) inputs: Vec<Port>,
    pub(crate) outputs: Vec<Port>,
    /// Every global of the program, whether the circuit uses it or not.
    globals: Vec<String>,
}

impl Circuit {
    /// The circuit of one function, or of the main block.
    pub(crate) fn new(compiled: &Compiled, function: Option<&str>) -> Result<Self, Report> {
        let program: &Program = compiled.program();
        let entry = function.map_or(Ok(program.main()), |name| {
            program.function_named(name).ok_or_else(|| {
                let similar =
                    closest(name, program.functions.iter().map(|function| function.name.as_str()));
                Report::about(
                    compiled.source().name(),
                    Diagnostic::error(
                        Code::BadUsage,
                        format!("there is no function called {}", quote(name)),
                    )
                    .suggest(similar),
                )
            })
        })?;
        let circuit = Self { file: compiled.source().name().to_owned(), ..Self::default() };
        let mut tracer =
            Tracer { program, is_main: entry == program.main(), circuit, ..Tracer::empty(program) };
        let result =
            tracer.run(entry).map_err(|(error, location)| compiled.report_at(location, error))?;
        Ok(tracer.finish(result))
    }

    /// Refuses a table of more inputs than can be gone through.
    pub(super) fn check_input_count(&self) -> Result<(), Report> {
        if self.inputs.len() > MAX_INPUTS {
            return Err(self.too_many_inputs(self.inputs.len()));
        }
        Ok(())
    }

    pub(super) fn too_many_inputs(&self, count: usize) -> Report {
        let message =
            format!("there are {count} inputs, and a truth table takes up to {MAX_INPUTS}");
        let error = Diagnostic::error(Code::TooLarge, message);
        Report::about(&self.file, error.help("check its parts one by one, with `--function`"))
    }

    pub(super) fn input_names(&self) -> Vec<&str> {
        self.inputs.iter().map(|port| port.name.as_str()).collect()
    }

    pub(super) fn output_names(&self) -> Vec<&str> {
        self.outputs.iter().map(|port| port.name.as_str()).collect()
    }

    /// The folded names of its inputs and outputs, and of the globals that it only declares.
    pub(super) fn folded_names(&self) -> HashSet<String> {
        let declared = self.globals.iter().map(String::as_str);
        declared.chain(self.input_names()).chain(self.output_names()).map(folded).collect()
    }

    fn add(&mut self, node: Node) -> Wire {
        self.stuck.push(match node {
            Node::Constant(value) => Some(value).filter(|value| !(0..=1).contains(value)),
            Node::Gate(_, wires) => {
                wires.iter().any(|&wire| self.stuck[wire].is_some()).then_some(-1)
            }
            Node::Input => None,
        });
        self.nodes.push(node);
        self.nodes.len() - 1
    }
}

/// A call in progress.
struct Frame {
    at: Location,
    wires: HashMap<Slot, Wire>,
}

struct Tracer<'a> {
    program: &'a Program,
    is_main: bool,
    circuit: Circuit,
    constants: HashMap<i64, Wire>,
    /// The globals that were read before being set, and those that were set, by declaration.
    read: BTreeMap<u32, Wire>,
    set: BTreeMap<u32, Wire>,
    printed: Vec<Wire>,
    gates: usize,
}

fn too_large(what: String) -> Diagnostic {
    Diagnostic::error(
        Code::TooLarge,
        format!("with every call expanded, this circuit has more than {what}"),
    )
    .help("check its parts one by one, with `--function`")
}

impl<'a> Tracer<'a> {
    fn empty(program: &'a Program) -> Self {
        let (circuit, constants, read, set, printed) = Default::default();
        Self { program, is_main: false, circuit, constants, read, set, printed, gates: 0 }
    }

    /// Gives the wire of the entry function's result.
    fn run(&mut self, entry: FunctionId) -> Result<Option<Wire>, (Diagnostic, Location)> {
        let start =
            |function| Frame { at: Location { function, quadruple: 0 }, wires: HashMap::new() };
        let (mut frame, mut callers) = (start(entry), Vec::<Frame>::new());
        for _ in 0..MAX_QUADRUPLES {
            let (at, quadruple) = (frame.at, frame.at.find(self.program));
            if let Some(callee) =
                quadruple.callee().filter(|_| callers.len() < self.program.functions.len())
            {
                callers.push(std::mem::replace(&mut frame, start(callee)));
                continue;
            }
            let mut value = self.step(quadruple, &frame).map_err(|error| (error, at))?;
            if !quadruple.operator.falls_through() {
                let Some(caller) = callers.pop() else { return Ok(value) };
                frame = caller;
            }
            match (frame.at.find(self.program).result.slot(), value.take()) {
                (Some(Slot::Global(global)), Some(wire)) => drop(self.set.insert(global, wire)),
                (Some(own), Some(wire)) => drop(frame.wires.insert(own, wire)),
                _ => {}
            }
            frame.at.quadruple += 1;
        }
        Err((
            too_large(format!("{MAX_QUADRUPLES} quadruples")),
            callers.first().unwrap_or(&frame).at,
        ))
    }

    /// Gives the wire that the quadruple makes, or returns.
    fn step(&mut self, quadruple: &Quadruple, frame: &Frame) -> Result<Option<Wire>, Diagnostic> {
        let Quadruple { operator, left, right, .. } = *quadruple;
        let is_int = self.program.scope(frame.at.function).scalar_of(left) == Some(Scalar::Int);
        Ok(match operator {
            Operator::Era | Operator::EndFunction => None,
            Operator::Copy | Operator::Return | Operator::Check if is_int => {
                Some(self.wire(left, frame)?)
            }
            Operator::Print | Operator::PrintLine if is_int => {
                let wire = self.wire(left, frame)?;
                self.printed.push(wire);
                (self.printed.len() <= MAX_OUTPUTS)
                    .then_some(None)
                    .ok_or_else(|| too_large(format!("{MAX_OUTPUTS} printed values")))?
            }
            Operator::Print | Operator::PrintLine => None,
            _ if operator.is_gate() => {
                let wires = [
                    self.wire(left, frame)?,
                    self.wire(if operator == Operator::GateNot { left } else { right }, frame)?,
                ];
                self.gates += 1;
                (self.gates <= MAX_GATES)
                    .then(|| Some(self.circuit.add(Node::Gate(operator, wires))))
                    .ok_or_else(|| too_large(format!("{MAX_GATES} gates")))?
            }
            _ => {
                return Err(Diagnostic::error(Code::BadUsage, "this is not part of a circuit")
                    .help("`polyc truth` takes programs made of gates, as in Scirch"));
            }
        })
    }

    fn wire(&mut self, operand: Operand, frame: &Frame) -> Result<Wire, Diagnostic> {
        let known = match operand.slot() {
            None => {
                return Ok(*self
                    .constants
                    .entry(operand.as_int().unwrap_or(0))
                    .or_insert_with_key(|&value| self.circuit.add(Node::Constant(value))));
            }
            // To a function, the variables of main are outside too.
            Some(Slot::Global(global))
                if !self.set.contains_key(&global)
                    && (!self.is_main
                        || self.program.globals[global as usize].initial.is_some()) =>
            {
                return Ok(*self
                    .read
                    .entry(global)
                    .or_insert_with(|| self.circuit.add(Node::Input)));
            }
            Some(Slot::Global(global)) => self.set.get(&global),
            Some(own) => frame.wires.get(&own),
        };
        known.copied().ok_or_else(|| {
            let variable = operand
                .slot()
                .and_then(|slot| self.program.scope(frame.at.function).variable(slot));
            Diagnostic::error(
                Code::Unassigned,
                format!(
                    "{} is used before it has a value",
                    variable.map_or("this".into(), |variable| quote(&variable.name))
                ),
            )
        })
    }

    fn finish(self, result: Option<Wire>) -> Circuit {
        let globals = &self.program.globals;
        let port = |(&global, &wire): (&u32, &Wire)| Port {
            name: globals[global as usize].name.clone(),
            wire,
        };
        // The variables of main are globals in the IR, but only true globals have a starting value.
        let set = self
            .set
            .iter()
            .filter(|(global, _)| globals[**global as usize].initial.is_some())
            .map(port);
        let printed = (1..)
            .zip(&self.printed)
            .map(|(number, &wire)| Port { name: format!("print{number}"), wire });
        let outputs = set
            .chain(printed)
            .chain(result.map(|wire| Port { name: "result".into(), wire }))
            .collect();
        let inputs = self.read.iter().map(port).collect();
        let true_globals = globals.iter().filter(|global| global.initial.is_some());
        let globals = true_globals.map(|global| global.name.clone()).collect();
        Circuit { inputs, outputs, globals, ..self.circuit }
    }
}

//! A circuit as a netlist: a list of gates, each of which names the wires that feed it.
//!
//! An input is always 0 or 1, so any other value comes from a constant. A gate that such a value
//! reaches gives -1 in every row. We call these wires stuck. Every other wire is a plain bit.

use std::collections::HashSet;

use polyc_messages::message;

use super::names::folded;
use crate::{Code, Diagnostic, Report};

/// A table of this many inputs has 67 million rows.
pub(super) const MAX_INPUTS: usize = 26;

/// What a gate gives when one of its inputs is not a bit.
const FAULTY_SIGNAL: i64 = -1;

/// An index into `Circuit::nodes`. Each node drives one wire.
pub(super) type Wire = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gate {
    And,
    Or,
    Nand,
    Nor,
    Not,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Node {
    Input,
    Constant(i64),
    /// A not gate has the same wire twice.
    Gate(Gate, [Wire; 2]),
}

/// An input or an output.
#[derive(Clone, Debug)]
pub(super) struct Port {
    pub(super) name: String,
    pub(super) wire: Wire,
}

/// The gates of a program's main block, or of one function, with every call expanded.
#[derive(Clone, Debug)]
pub struct Circuit {
    pub(super) file: String,
    /// Each gate comes after the nodes that feed it.
    pub(super) nodes: Vec<Node>,
    /// For each wire that is stuck, its value in every row.
    pub(super) stuck: Vec<Option<i64>>,
    pub(super) inputs: Vec<Port>,
    pub(super) outputs: Vec<Port>,
    /// Every global of the program, whether the circuit uses it or not.
    pub(super) globals: Vec<String>,
}

impl Circuit {
    pub(super) fn empty(file: &str) -> Self {
        Self {
            file: file.to_owned(),
            nodes: Vec::new(),
            stuck: Vec::new(),
            inputs: Vec::new(),
            outputs: Vec::new(),
            globals: Vec::new(),
        }
    }

    /// The name of the file that it was made from.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The variables from outside that it reads before setting them, in order of declaration.
    pub fn input_names(&self) -> Vec<&str> {
        self.inputs.iter().map(|port| port.name.as_str()).collect()
    }

    /// The globals that it sets, then `print1`, `print2` and so on, then a function's `result`.
    pub fn output_names(&self) -> Vec<&str> {
        self.outputs.iter().map(|port| port.name.as_str()).collect()
    }

    /// The names of the inputs, and then those of the outputs.
    pub(super) fn port_names(&self) -> Vec<&str> {
        [self.input_names(), self.output_names()].concat()
    }

    /// The folded names of its ports, and of the globals that it only declares.
    pub(super) fn folded_names(&self) -> HashSet<String> {
        let globals = self.globals.iter().map(String::as_str);
        globals.chain(self.port_names()).map(folded).collect()
    }

    /// Adds a node, and gives the wire that it drives.
    pub(super) fn add(&mut self, node: Node) -> Wire {
        let stuck = match node {
            Node::Input | Node::Constant(0 | 1) => None,
            Node::Constant(value) => Some(value),
            Node::Gate(_, [left, right]) => {
                let is_faulty = self.stuck[left].is_some() || self.stuck[right].is_some();
                is_faulty.then_some(FAULTY_SIGNAL)
            }
        };
        self.stuck.push(stuck);
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// Refuses to go through every combination of this many inputs, if there are too many.
    pub(super) fn check_input_count(&self, count: usize) -> Result<(), Report> {
        if count <= MAX_INPUTS {
            return Ok(());
        }
        let message = message!("circuit-too-many-inputs", count = count, most = MAX_INPUTS);
        let error = Diagnostic::error(Code::TooLarge, message);
        Err(Report::about(&self.file, error.help(message!("circuit-check-parts"))))
    }
}

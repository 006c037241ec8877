//! Evaluates a circuit on many rows at once: each wire is a few machine words, with a bit per row.

use std::array;

use polyc::ir::arithmetic::gate_on_bits;

use super::circuit::{Circuit, Node, Wire};

const WORDS: usize = 8;
/// The rows in one batch.
pub(super) const BATCH: usize = WORDS * 64;

/// One wire's bits for a batch of rows.
pub(super) type Lanes = [u64; WORDS];

/// The bits that binary digit `digit` of the row number has, in the batch that starts at `first_row`.
pub(super) fn counting(digit: usize, first_row: usize) -> Lanes {
    const WITHIN_A_WORD: [u64; 6] = [
        0xaaaa_aaaa_aaaa_aaaa,
        0xcccc_cccc_cccc_cccc,
        0xf0f0_f0f0_f0f0_f0f0,
        0xff00_ff00_ff00_ff00,
        0xffff_0000_ffff_0000,
        0xffff_ffff_0000_0000,
    ];
    array::from_fn(|word| {
        WITHIN_A_WORD
            .get(digit)
            .copied()
            .unwrap_or_else(|| u64::MAX * ((first_row + word * 64) >> digit & 1) as u64)
    })
}

/// The first row and the number of rows of each batch of a table.
pub(super) fn batches(inputs: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..1 << inputs).step_by(BATCH).map(move |first| (first, BATCH.min(1 << inputs)))
}

pub(super) struct Evaluator<'a> {
    circuit: &'a Circuit,
    wires: Vec<Lanes>,
}

impl Circuit {
    /// Evaluates one row, which is then every row of the batch.
    pub(super) fn evaluated(&self, inputs: &[bool]) -> Evaluator<'_> {
        let mut evaluator = Evaluator::new(self);
        evaluator.run(|input| [u64::MAX * u64::from(inputs[input]); WORDS]);
        evaluator
    }

    pub(crate) fn outputs_for(&self, inputs: &[bool]) -> Vec<i64> {
        let evaluator = self.evaluated(inputs);
        self.outputs.iter().map(|port| evaluator.value(port.wire, 0)).collect()
    }

    /// The whole table, inputs and then outputs, for a circuit with few inputs.
    pub(crate) fn table(&self) -> Vec<Vec<i64>> {
        let (mut evaluator, mut rows) = (Evaluator::new(self), Vec::new());
        for (first_row, count) in batches(self.inputs.len()) {
            evaluator.run_rows(first_row);
            rows.extend((0..count).map(|row| {
                self.inputs
                    .iter()
                    .chain(&self.outputs)
                    .map(|port| evaluator.value(port.wire, row))
                    .collect()
            }));
        }
        rows
    }
}

impl<'a> Evaluator<'a> {
    pub(super) fn new(circuit: &'a Circuit) -> Self {
        let wires = circuit
            .nodes
            .iter()
            .map(|node| [if matches!(node, Node::Constant(1)) { u64::MAX } else { 0 }; WORDS]);
        Self { circuit, wires: wires.collect() }
    }

    /// Evaluates a batch. `input` gives the bits of the input with that index.
    pub(super) fn run(&mut self, input: impl Fn(usize) -> Lanes) {
        for (index, port) in self.circuit.inputs.iter().enumerate() {
            self.wires[port.wire] = input(index);
        }
        for (wire, node) in self.circuit.nodes.iter().enumerate() {
            if let Node::Gate(gate, [left, right]) = *node {
                let (left, right) = (self.wires[left], self.wires[right]);
                self.wires[wire] =
                    array::from_fn(|word| gate_on_bits(gate, left[word], right[word]));
            }
        }
    }

    /// Evaluates the batch of the circuit's own table that starts at `first_row`.
    pub(super) fn run_rows(&mut self, first_row: usize) {
        let count = self.circuit.inputs.len();
        self.run(|input| counting(count - 1 - input, first_row));
    }

    /// A wire's value in one row of the batch.
    pub(super) fn value(&self, wire: Wire, row: usize) -> i64 {
        self.circuit.stuck[wire].unwrap_or((self.wires[wire][row / 64] >> (row % 64) & 1) as i64)
    }

    /// The rows of the batch in which a wire differs from a wire of another circuit.
    pub(super) fn differences(&self, wire: Wire, other: &Self, other_wire: Wire) -> Lanes {
        match (self.circuit.stuck[wire], other.circuit.stuck[other_wire]) {
            (None, None) => {
                array::from_fn(|word| self.wires[wire][word] ^ other.wires[other_wire][word])
            }
            (own, others) => [if own == others { 0 } else { u64::MAX }; WORDS],
        }
    }
}

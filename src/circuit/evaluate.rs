//! Evaluates a circuit on many rows at once, by bit slicing.
//!
//! A wire is a few machine words, with one bit for each row. So one `&` does an and gate for 64
//! rows. With the four rows of two inputs, and the first row in the lowest bit:
//!
//! ```text
//! x     = 0b1100
//! y     = 0b1010
//! x & y = 0b1000     only the last row has both
//! ```

use std::ops::Range;

use super::netlist::{Circuit, Gate, Node, Wire};

/// Eight words fill a cache line, and let the compiler use vector instructions.
const WORDS: usize = 8;
/// The rows that are evaluated together.
pub(super) const BATCH: usize = WORDS * 64;

/// One wire's bits for a batch of rows. A row's place in its batch is called its lane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Lanes([u64; WORDS]);

impl Lanes {
    /// The same bit in every row.
    pub(super) fn all(bit: bool) -> Self {
        Self([word_of(bit); WORDS])
    }

    /// The bits that `bit_in` gives for each lane.
    pub(super) fn from_fn(bit_in: impl Fn(usize) -> bool) -> Self {
        let mut lanes = Self::all(false);
        for (index, word) in lanes.0.iter_mut().enumerate() {
            for place in 0..64 {
                *word |= u64::from(bit_in(index * 64 + place)) << place;
            }
        }
        lanes
    }

    /// One binary digit of each row's number, for the batch that starts at `first_row`.
    pub(super) fn counting(digit: usize, first_row: usize) -> Self {
        // The six lowest digits change within a word, and in the same way in every word.
        const LOW_DIGITS: [u64; 6] = [
            0xaaaa_aaaa_aaaa_aaaa,
            0xcccc_cccc_cccc_cccc,
            0xf0f0_f0f0_f0f0_f0f0,
            0xff00_ff00_ff00_ff00,
            0xffff_0000_ffff_0000,
            0xffff_ffff_0000_0000,
        ];
        if let Some(&pattern) = LOW_DIGITS.get(digit) {
            return Self([pattern; WORDS]);
        }
        Self(std::array::from_fn(|index| word_of(has_digit(first_row + index * 64, digit))))
    }

    pub(super) fn get(&self, lane: usize) -> bool {
        (self.0[lane / 64] >> (lane % 64)) & 1 == 1
    }

    /// Applies an operation on words to each pair of words.
    pub(super) fn combine(self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        Self(std::array::from_fn(|index| operation(self.0[index], other.0[index])))
    }
}

fn word_of(bit: bool) -> u64 {
    if bit { u64::MAX } else { 0 }
}

/// Whether a binary digit of a number is 1. Digit 0 is the lowest.
pub(super) fn has_digit(number: usize, digit: usize) -> bool {
    (number >> digit) & 1 == 1
}

/// The rows of each batch, for a table of this many rows.
pub(super) fn batches(rows: usize) -> impl Iterator<Item = Range<usize>> {
    (0..rows).step_by(BATCH).map(move |first| first..rows.min(first + BATCH))
}

fn apply(gate: Gate, left: Lanes, right: Lanes) -> Lanes {
    match gate {
        Gate::And => left.combine(right, |a, b| a & b),
        Gate::Or => left.combine(right, |a, b| a | b),
        Gate::Nand => left.combine(right, |a, b| !(a & b)),
        // A not gate is a nor gate with the same wire twice.
        Gate::Nor | Gate::Not => left.combine(right, |a, b| !(a | b)),
    }
}

/// The value of every wire, in the batch that was evaluated last.
pub(super) struct Evaluator<'a> {
    circuit: &'a Circuit,
    wires: Vec<Lanes>,
}

impl<'a> Evaluator<'a> {
    pub(super) fn new(circuit: &'a Circuit) -> Self {
        let at_start = |node: &Node| Lanes::all(matches!(node, Node::Constant(1)));
        Self { circuit, wires: circuit.nodes.iter().map(at_start).collect() }
    }

    /// Evaluates one row, which is then in every lane. An input that is not given is 0.
    pub(super) fn of_one_row(circuit: &'a Circuit, inputs: &[bool]) -> Self {
        let mut evaluator = Self::new(circuit);
        evaluator.run(|input| Lanes::all(inputs.get(input) == Some(&true)));
        evaluator
    }

    /// Evaluates a batch. `lanes_of` gives the bits of the input with that index.
    pub(super) fn run(&mut self, lanes_of: impl Fn(usize) -> Lanes) {
        for (index, port) in self.circuit.inputs.iter().enumerate() {
            self.wires[port.wire] = lanes_of(index);
        }
        for (wire, node) in self.circuit.nodes.iter().enumerate() {
            if let Node::Gate(gate, [left, right]) = *node {
                self.wires[wire] = apply(gate, self.wires[left], self.wires[right]);
            }
        }
    }

    /// Evaluates the batch of the circuit's own table that starts at `first_row`.
    pub(super) fn run_rows(&mut self, first_row: usize) {
        // The first input is the highest binary digit of a row's number.
        let count = self.circuit.inputs.len();
        self.run(|input| Lanes::counting(count - 1 - input, first_row));
    }

    /// The bit of a wire that is not stuck, in a row of the batch.
    pub(super) fn bit(&self, wire: Wire, row: usize) -> bool {
        self.wires[wire].get(row % BATCH)
    }

    /// The value of any wire, in a row of the batch.
    pub(super) fn value(&self, wire: Wire, row: usize) -> i64 {
        match self.circuit.stuck[wire] {
            Some(value) => value,
            None => self.bit(wire, row).into(),
        }
    }

    /// The rows of the batch in which a wire differs from a wire of another circuit.
    pub(super) fn differences(&self, wire: Wire, other: &Self, other_wire: Wire) -> Lanes {
        let own_stuck = self.circuit.stuck[wire];
        let other_stuck = other.circuit.stuck[other_wire];
        if own_stuck.is_some() || other_stuck.is_some() {
            return Lanes::all(own_stuck != other_stuck);
        }
        self.wires[wire].combine(other.wires[other_wire], |a, b| a ^ b)
    }
}

impl Circuit {
    /// The outputs for one row, in the order of their names. An input that is not given is 0.
    pub fn outputs_for(&self, inputs: &[bool]) -> Vec<i64> {
        let evaluator = Evaluator::of_one_row(self, inputs);
        self.outputs.iter().map(|port| evaluator.value(port.wire, 0)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::circuit::scirch;

    #[test]
    fn counting_spells_the_number_of_each_row() {
        for first_row in [0, BATCH, 5 * BATCH] {
            for digit in 0..13 {
                let slowly = Lanes::from_fn(|lane| has_digit(first_row + lane, digit));
                assert_eq!(Lanes::counting(digit, first_row), slowly);
            }
        }
    }

    #[test]
    fn the_last_batch_may_be_short() {
        assert_eq!(batches(BATCH + 3).collect::<Vec<_>>(), [0..BATCH, BATCH..BATCH + 3]);
    }

    #[test]
    fn the_five_gates() {
        let circuit = scirch(
            "x = 0; y = 0; { print(x ^ y); print(x o y); print(x a y); print(x n y); print(-x); }",
        );
        assert_eq!(circuit.outputs_for(&[]), [0, 0, 1, 1, 1]);
        assert_eq!(circuit.outputs_for(&[true, false]), [0, 1, 1, 0, 0]);
        assert_eq!(circuit.outputs_for(&[true, true]), [1, 1, 0, 0, 0]);
    }
}

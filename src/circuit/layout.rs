//! Places a circuit's parts on a grid, as in a layered drawing of a graph.
//!
//! A gate stands one layer to the right of its latest input. Each wire keeps a row to itself, from
//! its gate to its last reader, so that it runs straight and never behind a gate. In
//! `out = -x o y`, the wire of `y` keeps row 1 until layer 2 reads it:
//!
//! ```text
//!          layer 0    1      2     3
//! row 0       x ---- not --- or -- out
//! row 1       y -------------'
//! ```

use super::netlist::{Circuit, Gate, Node, Wire};

/// What is drawn for a part.
pub(super) enum Shape {
    /// An input or a constant, with its label.
    Source(String),
    Gate(Gate),
    Output(String),
    /// A constant that nothing reads.
    Hidden,
}

pub(super) struct Part {
    pub(super) shape: Shape,
    /// The wires that it reads.
    pub(super) sources: Vec<Wire>,
    pub(super) layer: usize,
    pub(super) row: usize,
    /// The layer of its last reader, or its own if it has none.
    pub(super) read_until: usize,
}

impl Part {
    fn new(shape: Shape, sources: Vec<Wire>, layer: usize) -> Self {
        Self { shape, sources, layer, row: 0, read_until: layer }
    }
}

/// A part for each of the circuit's nodes, so that a wire is an index, and then one for each output.
pub(super) fn lay_out(circuit: &Circuit) -> Vec<Part> {
    let mut parts = assign_layers(circuit);
    let mut first_layer: Vec<Wire> = circuit.inputs.iter().map(|port| port.wire).collect();
    for (wire, node) in circuit.nodes.iter().enumerate() {
        if let Node::Constant(value) = node
            && parts[wire].read_until > 0
        {
            parts[wire].shape = Shape::Source(value.to_string());
            first_layer.push(wire);
        }
    }
    assign_rows(&mut parts, first_layer);
    parts
}

pub(super) fn layer_count(parts: &[Part]) -> usize {
    parts.iter().map(|part| part.layer + 1).max().unwrap_or(1)
}

fn assign_layers(circuit: &Circuit) -> Vec<Part> {
    let mut parts: Vec<Part> = Vec::new();
    for node in &circuit.nodes {
        let part = match *node {
            Node::Input | Node::Constant(_) => Part::new(Shape::Hidden, Vec::new(), 0),
            Node::Gate(gate, [left, right]) => {
                let sources = if gate == Gate::Not { vec![left] } else { vec![left, right] };
                let layer = parts[left].layer.max(parts[right].layer) + 1;
                Part::new(Shape::Gate(gate), sources, layer)
            }
        };
        parts.push(part);
    }
    for port in &circuit.inputs {
        parts[port.wire].shape = Shape::Source(port.name.clone());
    }
    let last_layer = layer_count(&parts);
    for port in &circuit.outputs {
        parts.push(Part::new(Shape::Output(port.name.clone()), vec![port.wire], last_layer));
    }
    for reader in 0..parts.len() {
        for source in parts[reader].sources.clone() {
            parts[source].read_until = parts[source].read_until.max(parts[reader].layer);
        }
    }
    parts
}

/// Goes from left to right, and puts each part in the free row nearest to its sources.
fn assign_rows(parts: &mut [Part], first_layer: Vec<Wire>) {
    // For each row, the part that was put there last.
    let mut occupants = first_layer;
    for (row, &wire) in occupants.iter().enumerate() {
        parts[wire].row = row;
    }
    let mut order: Vec<usize> = (0..parts.len()).filter(|&part| parts[part].layer > 0).collect();
    order.sort_by_key(|&part| parts[part].layer);
    for index in order {
        let row = nearest_free_row(parts, &occupants, &parts[index]);
        parts[index].row = row;
        match occupants.get_mut(row) {
            Some(occupant) => *occupant = index,
            None => occupants.push(index),
        }
    }
}

fn nearest_free_row(parts: &[Part], occupants: &[usize], part: &Part) -> usize {
    // The ideal row may lie halfway between two, so we count in half rows.
    let sum_of_rows: usize = part.sources.iter().map(|&source| parts[source].row).sum();
    let ideal = 2 * sum_of_rows / part.sources.len();
    let new_row = occupants.len();
    let is_free = |row: usize| row == new_row || can_follow(parts, occupants[row], part);
    let free_rows = (0..=new_row).filter(|&row| is_free(row));
    free_rows.min_by_key(|row| (2 * row).abs_diff(ideal)).unwrap_or(new_row)
}

/// Whether a part can stand in the row where `occupant` stands, further to the right.
fn can_follow(parts: &[Part], occupant: usize, part: &Part) -> bool {
    let earlier = &parts[occupant];
    if earlier.layer == part.layer || earlier.read_until > part.layer {
        return false;
    }
    // A single pin is level with the row, so a wire that ends in this layer would run into it.
    let has_two_pins = part.sources.len() == 2;
    earlier.read_until < part.layer || has_two_pins || part.sources == [occupant]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::circuit::scirch;

    #[test]
    fn no_part_stands_on_another_or_on_a_wire() {
        let parts = lay_out(&scirch(include_str!("../../examples/circuits/nand-adder.sc")));
        for (index, part) in parts.iter().enumerate() {
            assert!(part.sources.iter().all(|&source| parts[source].layer < part.layer));
            for (other_index, other) in parts.iter().enumerate() {
                let is_drawn = !matches!(part.shape, Shape::Hidden);
                if is_drawn && other_index != index && other.row == part.row && other.layer > 0 {
                    assert_ne!(other.layer, part.layer);
                    assert!(other.layer < part.layer || other.layer >= part.read_until);
                }
            }
        }
    }
}

//! Draws a circuit from left to right.
//!
//! A gate stands one layer to the right of its latest input. Each wire keeps a row to itself, from
//! its gate to its last reader, so that it runs straight and never behind a gate. It reaches a
//! reader by a vertical track of its own in the channel before that reader's layer.

use std::collections::BTreeMap;

use polyc::ir::Operator;
use polyc::{Code, Diagnostic, Report};
use unicode_width::UnicodeWidthStr;

use super::circuit::{Circuit, Node, Wire};
use polyc::user_text::clipped;
use polyc::user_text::escape;

/// Beyond this, a picture shows nothing.
const MAX_PARTS: usize = 2_000;
const ROW: usize = 46;
const GATE_WIDTH: usize = 56;
const TRACK: usize = 10;
const PIN_SPREAD: usize = 9;
const CHARACTER: usize = 9;
const MARGIN: usize = 16;

/// An input, a constant, a gate or an output. The first parts are the circuit's nodes, in order.
struct Part {
    sources: Vec<Wire>,
    gate: Option<Operator>,
    label: String,
    layer: usize,
    row: usize,
    /// The layer of its last reader.
    read_until: usize,
}

fn parts(circuit: &Circuit) -> Vec<Part> {
    let mut parts: Vec<Part> = Vec::new();
    let part = |sources, gate, label: &str, layer| Part {
        sources,
        gate,
        label: clipped(label, 30),
        layer,
        row: 0,
        read_until: layer,
    };
    for node in &circuit.nodes {
        parts.push(match *node {
            Node::Input => part(Vec::new(), None, "", 0),
            Node::Constant(value) => part(Vec::new(), None, &value.to_string(), 0),
            Node::Gate(gate, wires) => {
                let sources = wires[..if gate == Operator::GateNot { 1 } else { 2 }].to_vec();
                part(sources, Some(gate), "", parts[wires[0]].layer.max(parts[wires[1]].layer) + 1)
            }
        });
    }
    circuit.inputs.iter().for_each(|port| parts[port.wire].label = clipped(&port.name, 30));
    let last_layer = parts.iter().map(|part| part.layer + 1).max().unwrap_or(1);
    parts.extend(
        circuit.outputs.iter().map(|port| part(vec![port.wire], None, &port.name, last_layer)),
    );
    for reader in 0..parts.len() {
        for source in parts[reader].sources.clone() {
            parts[source].read_until = parts[source].read_until.max(parts[reader].layer);
        }
    }
    parts
}

/// Puts each part in the free row nearest to its sources.
fn assign_rows(parts: &mut [Part], circuit: &Circuit) {
    let constants = (0..circuit.nodes.len()).filter(|&wire| {
        matches!(circuit.nodes[wire], Node::Constant(_)) && parts[wire].read_until > 0
    });
    let mut occupants: Vec<Option<usize>> =
        circuit.inputs.iter().map(|port| port.wire).chain(constants).map(Some).collect();
    occupants.iter().flatten().enumerate().for_each(|(row, &part)| parts[part].row = row);
    let mut order: Vec<usize> = (0..parts.len()).filter(|&part| parts[part].layer > 0).collect();
    order.sort_by_key(|&part| parts[part].layer);
    for index in order {
        let part = &parts[index];
        // A single pin is level with the row, so the wire that last used the row would run into it.
        let is_free = |&row: &usize| match occupants
            .get(row)
            .copied()
            .flatten()
            .map(|occupant| (occupant, &parts[occupant]))
        {
            Some((_, other)) if other.layer == part.layer || other.read_until > part.layer => false,
            Some((occupant, other)) => {
                other.read_until < part.layer
                    || part.sources.len() == 2
                    || part.sources == [occupant]
            }
            None => true,
        };
        let twice_ideal = part.sources.iter().map(|&source| parts[source].row * 2).sum::<usize>()
            / part.sources.len();
        let row = (0..=occupants.len())
            .filter(is_free)
            .min_by_key(|row| (row * 2).abs_diff(twice_ideal))
            .unwrap_or(0);
        occupants.resize(occupants.len().max(row + 1), None);
        (occupants[row], parts[index].row) = (Some(index), row);
    }
}

fn middle(part: &Part) -> usize {
    MARGIN + part.row * ROW + ROW / 2
}

/// For each layer, the wires that it reads, each with the heights of its pins.
fn channels(parts: &[Part]) -> Vec<BTreeMap<Wire, Vec<usize>>> {
    let mut channels = vec![
        BTreeMap::<Wire, Vec<usize>>::new();
        parts.iter().map(|part| part.layer + 1).max().unwrap_or(1)
    ];
    for part in parts {
        // Every gate treats its inputs alike, so the upper wire can always take the upper pin.
        let mut sources = part.sources.clone();
        sources.sort_by_key(|&source| parts[source].row);
        let pins = if sources.len() == 2 {
            [middle(part) - PIN_SPREAD, middle(part) + PIN_SPREAD]
        } else {
            [middle(part); 2]
        };
        sources
            .into_iter()
            .zip(pins)
            .for_each(|(source, pin)| channels[part.layer].entry(source).or_default().push(pin));
    }
    channels
}

fn symbol(gate: Operator) -> String {
    const AND: &str = "M0 -17H22A17 17 0 0 1 22 17H0Z";
    const OR: &str = "M-3 -17Q24 -19 39 0Q24 19 -3 17Q9 0 -3 -17Z";
    let (name, outline, bubble) = match gate {
        Operator::GateAnd => ("and", AND, false),
        Operator::GateNand => ("nand", AND, true),
        Operator::GateOr => ("or", OR, false),
        Operator::GateNor => ("nor", OR, true),
        _ => ("not", "M0 -14L39 0L0 14Z", true),
    };
    let bubble = if bubble { "<circle cx=\"43.5\" r=\"4\"/>" } else { "" };
    format!("<title>{name}</title><path d=\"{outline}\"/>{bubble}")
}

/// One wire within one channel. `x` holds where it starts, its track, and the pins.
fn wire_in_channel(
    [start, track, end]: [usize; 3],
    level: usize,
    pins: &[usize],
    goes_on: bool,
) -> String {
    let (top, bottom) =
        pins.iter().fold((level, level), |(top, bottom), &pin| (top.min(pin), bottom.max(pin)));
    let branches: String = pins.iter().map(|pin| format!("M{track} {pin}H{end}")).collect();
    let lines_at = |y: usize| {
        usize::from(y > top)
            + usize::from(y < bottom)
            + usize::from(y == level)
            + usize::from(pins.contains(&y) || y == level && goes_on)
    };
    let dots = pins
        .iter()
        .chain([&level])
        .filter(|&&y| lines_at(y) > 2)
        .map(|y| format!("<circle cx=\"{track}\" cy=\"{y}\" r=\"2.4\"/>"));
    format!(
        "<path d=\"M{start} {level}H{track}M{track} {top}V{bottom}{branches}\" fill=\"none\"/>{}\n",
        dots.collect::<String>()
    )
}

/// With the values of the inputs, each wire that is 1 is lit.
pub(crate) fn draw(circuit: &Circuit, inputs: Option<&[bool]>) -> Result<String, Report> {
    if circuit.nodes.len() + circuit.outputs.len() > MAX_PARTS {
        let error = Diagnostic::error(
            Code::TooLarge,
            format!("a drawing has up to {MAX_PARTS} gates, inputs and outputs"),
        );
        return Err(Report::about(
            &circuit.file,
            error.help("draw its parts one by one, with `--function`"),
        ));
    }
    let (mut parts, values) = (parts(circuit), inputs.map(|inputs| circuit.evaluated(inputs)));
    assign_rows(&mut parts, circuit);
    let label_width = |is_source: bool| {
        parts
            .iter()
            .filter(|part| part.sources.is_empty() == is_source)
            .map(|part| part.label.width() * CHARACTER + 8)
            .max()
            .unwrap_or(0)
    };
    let (mut wires, mut left_edges) = (String::new(), vec![MARGIN + label_width(true)]);
    for (layer, channel) in channels(&parts).iter().enumerate().skip(1) {
        let first_track =
            left_edges[layer - 1] + if layer == 1 { 2 * TRACK } else { GATE_WIDTH + TRACK };
        left_edges.push(first_track + (channel.len() + 1) * TRACK);
        for (track, (&wire, pins)) in channel.iter().enumerate() {
            let source = &parts[wire];
            // Wires start and end under the gates, whose outlines differ.
            let x = [
                left_edges[source.layer] + if source.layer == 0 { 0 } else { 30 },
                first_track + track * TRACK,
                left_edges[layer] + 6,
            ];
            let drawn = wire_in_channel(x, middle(source), pins, source.read_until > layer);
            let is_lit = values.as_ref().is_some_and(|values| values.value(wire, 0) == 1);
            wires += &if is_lit {
                format!("<g stroke=\"#e8590c\" fill=\"#e8590c\" stroke-width=\"3\">{drawn}</g>")
            } else {
                drawn
            };
        }
    }
    let shapes = parts.iter().filter(|part| part.read_until > 0 || circuit.inputs.iter().any(|port| std::ptr::eq(&parts[port.wire], *part))).map(|part| {
        let label = |x: i32, anchor| format!("<circle r=\"4\" cx=\"{}\"/><text x=\"{x}\" y=\"5\" text-anchor=\"{anchor}\" stroke=\"none\" fill=\"#1c2330\">{}</text>", x.max(0) / 3, escape(&part.label));
        let content = part.gate.map_or_else(|| if part.layer == 0 { label(-9, "end") } else { label(15, "start") }, symbol);
        format!("<g transform=\"translate({} {})\">{content}</g>\n", left_edges[part.layer], middle(part))
    });
    let width = left_edges[left_edges.len() - 1] + label_width(false).max(GATE_WIDTH) + 2 * MARGIN;
    let height = parts.iter().map(middle).max().unwrap_or(0) + ROW / 2 + MARGIN;
    Ok(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" role=\"img\" font-family=\"monospace\" font-size=\"15\">\n\
         <title>{}</title>\n<rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n\
         <g stroke=\"#48546b\" fill=\"#48546b\" stroke-width=\"1.6\" stroke-linecap=\"round\">\n{wires}</g>\n\
         <g stroke=\"#1f3f8f\" fill=\"#e4edff\" stroke-width=\"2\" stroke-linejoin=\"round\">\n{}</g>\n</svg>\n",
        escape(circuit.file.rsplit(['/', '\\']).next().unwrap_or_default()),
        shapes.collect::<String>()
    ))
}

//! Draws a circuit as SVG, from left to right.
//!
//! Before each layer of parts lies a channel. A wire runs along its own row to the channel of a
//! reader, and there reaches the reader's pin by a vertical track that no other wire uses.

use std::collections::BTreeMap;

use polyc_messages::message;
use unicode_width::UnicodeWidthStr;

use super::evaluate::Evaluator;
use super::layout::{Part, Shape, lay_out, layer_count};
use super::netlist::{Circuit, Gate, Wire};
use crate::user_text::{clipped, escape};
use crate::{Code, Diagnostic, Report};

/// Beyond this, a picture shows nothing.
const MAX_PARTS: usize = 2_000;
const LONGEST_LABEL: usize = 30;

// Sizes, in pixels.
const ROW_HEIGHT: usize = 46;
const GATE_WIDTH: usize = 56;
const TRACK_WIDTH: usize = 10;
const PIN_SPREAD: usize = 9;
const CHARACTER_WIDTH: usize = 9;
const LABEL_GAP: usize = 8;
const MARGIN: usize = 16;
// Wires start and end under the gates, because the outlines of gates differ.
const WIRE_START_IN_GATE: usize = 30;
const WIRE_END_IN_GATE: usize = 6;

const WIRE_STYLE: &str =
    r##"stroke="#48546b" fill="#48546b" stroke-width="1.6" stroke-linecap="round""##;
const LIT_WIRE_STYLE: &str = r##"stroke="#e8590c" fill="#e8590c" stroke-width="3""##;
const PART_STYLE: &str =
    r##"stroke="#1f3f8f" fill="#e4edff" stroke-width="2" stroke-linejoin="round""##;
const LABEL_STYLE: &str = r##"stroke="none" fill="#1c2330""##;

/// The wires that one layer reads, each with the heights of the pins that it feeds.
type Channel = BTreeMap<Wire, Vec<usize>>;

impl Circuit {
    /// Its diagram. If the values of the inputs are given, each wire that is 1 is lit.
    pub fn svg(&self, inputs: Option<&[bool]>) -> Result<String, Report> {
        if self.nodes.len() + self.outputs.len() > MAX_PARTS {
            let message = message!("circuit-too-large-to-draw", most = MAX_PARTS);
            let error = Diagnostic::error(Code::TooLarge, message);
            return Err(Report::about(&self.file, error.help(message!("circuit-draw-parts"))));
        }
        let values = inputs.map(|inputs| Evaluator::of_one_row(self, inputs));
        let file_name = self.file.rsplit(['/', '\\']).next().unwrap_or_default();
        Ok(Drawing::new(lay_out(self)).svg(file_name, values.as_ref()))
    }
}

struct Drawing {
    parts: Vec<Part>,
    /// The channel before each layer. The first is empty.
    channels: Vec<Channel>,
    /// Where each layer's parts start.
    left_edges: Vec<usize>,
}

impl Drawing {
    fn new(parts: Vec<Part>) -> Self {
        let channels = channels(&parts);
        let mut left_edges =
            vec![MARGIN + widest_label(parts.iter().filter(|part| part.layer == 0))];
        for layer in 1..channels.len() {
            let gap = if layer == 1 { 2 * TRACK_WIDTH } else { GATE_WIDTH + TRACK_WIDTH };
            left_edges.push(left_edges[layer - 1] + gap + width_of(&channels[layer]));
        }
        Self { parts, channels, left_edges }
    }

    fn svg(&self, title: &str, values: Option<&Evaluator<'_>>) -> String {
        let last_edge = self.left_edges[self.left_edges.len() - 1];
        let output_labels = widest_label(self.parts.iter().filter(|part| part.layer > 0));
        let width = last_edge + output_labels.max(GATE_WIDTH) + 2 * MARGIN;
        let height = self.parts.iter().map(middle).max().unwrap_or(0) + ROW_HEIGHT / 2 + MARGIN;
        let size = format!(r#"width="{width}" height="{height}""#);
        let title = escape(title);
        let wires = self.wires(values);
        let shapes = self.shapes();
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" {size} viewBox=\"0 0 {width} {height}\" \
             role=\"img\" font-family=\"monospace\" font-size=\"15\">\n\
             <title>{title}</title>\n\
             <rect {size} fill=\"#fff\"/>\n\
             <g {WIRE_STYLE}>\n{wires}</g>\n\
             <g {PART_STYLE}>\n{shapes}</g>\n\
             </svg>\n"
        )
    }

    fn wires(&self, values: Option<&Evaluator<'_>>) -> String {
        let mut svg = String::new();
        for (layer, channel) in self.channels.iter().enumerate().skip(1) {
            let first_track = self.left_edges[layer] - width_of(channel);
            for (track, (&wire, pins)) in channel.iter().enumerate() {
                let source = &self.parts[wire];
                let inset = if source.layer == 0 { 0 } else { WIRE_START_IN_GATE };
                let route = Route {
                    start: self.left_edges[source.layer] + inset,
                    track: first_track + track * TRACK_WIDTH,
                    end: self.left_edges[layer] + WIRE_END_IN_GATE,
                    level: middle(source),
                    pins,
                    goes_on: source.read_until > layer,
                };
                if values.is_some_and(|values| values.value(wire, 0) == 1) {
                    svg += &format!("<g {LIT_WIRE_STYLE}>{}</g>", route.svg());
                } else {
                    svg += &route.svg();
                }
            }
        }
        svg
    }

    fn shapes(&self) -> String {
        let mut svg = String::new();
        for part in &self.parts {
            let content = match &part.shape {
                Shape::Source(label) => terminal(label, 0, -9, "end"),
                Shape::Gate(gate) => symbol(*gate),
                Shape::Output(label) => terminal(label, 5, 15, "start"),
                Shape::Hidden => continue,
            };
            let x = self.left_edges[part.layer];
            let y = middle(part);
            svg += &format!("<g transform=\"translate({x} {y})\">{content}</g>\n");
        }
        svg
    }
}

/// The height of the middle of a part.
fn middle(part: &Part) -> usize {
    MARGIN + part.row * ROW_HEIGHT + ROW_HEIGHT / 2
}

fn width_of(channel: &Channel) -> usize {
    (channel.len() + 1) * TRACK_WIDTH
}

fn widest_label<'a>(parts: impl Iterator<Item = &'a Part>) -> usize {
    let width = |part: &Part| match &part.shape {
        Shape::Source(label) | Shape::Output(label) => {
            clipped(label, LONGEST_LABEL).width() * CHARACTER_WIDTH + LABEL_GAP
        }
        Shape::Gate(_) | Shape::Hidden => 0,
    };
    parts.map(width).max().unwrap_or(0)
}

fn channels(parts: &[Part]) -> Vec<Channel> {
    let mut channels = vec![Channel::new(); layer_count(parts)];
    for part in parts {
        // Every gate treats its inputs alike, so the upper wire can always take the upper pin.
        let mut sources = part.sources.clone();
        sources.sort_by_key(|&source| parts[source].row);
        let pins = if sources.len() == 2 {
            vec![middle(part) - PIN_SPREAD, middle(part) + PIN_SPREAD]
        } else {
            vec![middle(part)]
        };
        for (source, pin) in sources.into_iter().zip(pins) {
            channels[part.layer].entry(source).or_default().push(pin);
        }
    }
    channels
}

/// The dot and the label of an input, a constant or an output.
fn terminal(label: &str, dot_x: i32, label_x: i32, anchor: &str) -> String {
    let label = escape(&clipped(label, LONGEST_LABEL));
    let dot = format!(r#"<circle r="4" cx="{dot_x}"/>"#);
    format!(r#"{dot}<text x="{label_x}" y="5" text-anchor="{anchor}" {LABEL_STYLE}>{label}</text>"#)
}

fn symbol(gate: Gate) -> String {
    const AND: &str = "M0 -17H22A17 17 0 0 1 22 17H0Z";
    const OR: &str = "M-3 -17Q24 -19 39 0Q24 19 -3 17Q9 0 -3 -17Z";
    const TRIANGLE: &str = "M0 -14L39 0L0 14Z";
    const BUBBLE: &str = r#"<circle cx="43.5" r="4"/>"#;
    let (name, outline, bubble) = match gate {
        Gate::And => ("and", AND, ""),
        Gate::Nand => ("nand", AND, BUBBLE),
        Gate::Or => ("or", OR, ""),
        Gate::Nor => ("nor", OR, BUBBLE),
        Gate::Not => ("not", TRIANGLE, BUBBLE),
    };
    format!(r#"<title>{name}</title><path d="{outline}"/>{bubble}"#)
}

/// The way of one wire to the pins of one layer.
struct Route<'a> {
    /// From left to right: where the wire starts, where it turns, and where the pins are.
    start: usize,
    track: usize,
    end: usize,
    /// The height at which it comes in.
    level: usize,
    pins: &'a [usize],
    /// Whether a later layer reads it too.
    goes_on: bool,
}

impl Route<'_> {
    fn svg(&self) -> String {
        let Self { start, track, end, level, .. } = *self;
        let heights = [self.pins, &[level]].concat();
        let top = heights.iter().copied().min().unwrap_or(level);
        let bottom = heights.iter().copied().max().unwrap_or(level);
        let mut path = format!("M{start} {level}H{track}M{track} {top}V{bottom}");
        for pin in self.pins {
            path += &format!("M{track} {pin}H{end}");
        }
        let mut svg = format!(r#"<path d="{path}" fill="none"/>"#);
        // A dot marks a junction, where three lines or more meet.
        for y in heights {
            let up = y > top;
            let down = y < bottom;
            let left = y == level;
            let right = self.pins.contains(&y) || (left && self.goes_on);
            if [up, down, left, right].into_iter().filter(|&line| line).count() > 2 {
                svg += &format!(r#"<circle cx="{track}" cy="{y}" r="2.4"/>"#);
            }
        }
        svg + "\n"
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::circuit::scirch;

    #[test]
    fn only_the_wires_that_are_1_are_lit() {
        let circuit = scirch("x = 0; y = 0; { print(x ^ y); }");
        let lit = |inputs| circuit.svg(inputs).unwrap().matches(LIT_WIRE_STYLE).count();
        assert_eq!([lit(None), lit(Some(&[true, false])), lit(Some(&[true, true]))], [0, 1, 3]);
    }
}

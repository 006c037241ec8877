//! Checks whether two circuits are equivalent, by trying both on every input.

use polyc_messages::message;

use super::evaluate::{Evaluator, Lanes, batches, has_digit};
use super::names::{left_over, partners};
use super::netlist::{Circuit, Port};
use super::verdict::{Example, RemarkKind, Setting, Side, Verdict, WrongOutput};
use crate::{Code, Diagnostic, Report};

impl Circuit {
    /// Compares it with another circuit on every input. Inputs and outputs are matched by name.
    pub fn check_against_circuit(&self, other: &Self) -> Result<Verdict, Report> {
        self.check_input_count(self.inputs.len())?;
        other.check_input_count(other.inputs.len())?;
        // Without outputs, any two circuits would agree, whatever their gates do.
        if self.outputs.is_empty() && other.outputs.is_empty() && self.file != other.file {
            let error = Diagnostic::error(Code::BadUsage, message!("circuit-nothing-to-compare"))
                .help(message!("circuit-what-an-output-is"))
                .help(message!("circuit-compare-a-function"));
            return Err(Report::about(&self.file, error));
        }
        let inputs = JointInputs::of(self, other);
        self.check_input_count(inputs.names.len())?;
        Ok(compare(self, other, &inputs))
    }
}

/// The inputs of two circuits together. One that only one circuit reads is still tried both
/// ways, since it may make no difference.
struct JointInputs<'a> {
    /// The first circuit's inputs, and then those that only the second has.
    names: Vec<&'a str>,
    /// For each input of the second circuit, its place among the names.
    places_of_second: Vec<usize>,
}

impl<'a> JointInputs<'a> {
    fn of(first: &'a Circuit, second: &'a Circuit) -> Self {
        let mut names = first.input_names();
        let mut places_of_second = Vec::new();
        for (port, partner) in second.inputs.iter().zip(partners(&second.input_names(), &names)) {
            places_of_second.push(partner.unwrap_or(names.len()));
            if partner.is_none() {
                names.push(&port.name);
            }
        }
        Self { names, places_of_second }
    }

    /// The first input is the highest binary digit of a row's number.
    fn digit(&self, place: usize) -> usize {
        self.names.len() - 1 - place
    }

    fn settings(&self, row: usize) -> Vec<Setting> {
        let mut settings = Vec::new();
        for (place, &name) in self.names.iter().enumerate() {
            let is_on = has_digit(row, self.digit(place));
            settings.push(Setting { name: name.to_owned(), is_on });
        }
        settings
    }
}

/// Pairs outputs by name, and remarks on those that have no partner. Neither circuit is the
/// model, so a helper wire in one cannot be told from an output that the other lacks.
fn pair_outputs<'a>(
    first: &'a Circuit,
    second: &'a Circuit,
    verdict: &mut Verdict,
) -> Vec<[&'a Port; 2]> {
    let partners = partners(&first.output_names(), &second.output_names());
    let mut pairs = Vec::new();
    let mut only_in_first = Vec::new();
    for (port, partner) in first.outputs.iter().zip(&partners) {
        match *partner {
            Some(index) => pairs.push([port, &second.outputs[index]]),
            None => only_in_first.push(port.name.clone()),
        }
    }
    let only_in_second = left_over(&second.output_names(), &partners);
    verdict.remark(RemarkKind::OutputsOnlyIn(Side::Own), only_in_first);
    verdict.remark(RemarkKind::OutputsOnlyIn(Side::Other), only_in_second);
    pairs
}

fn compare(first: &Circuit, second: &Circuit, inputs: &JointInputs<'_>) -> Verdict {
    let mut verdict = Verdict::new(1 << inputs.names.len());
    let pairs = pair_outputs(first, second, &mut verdict);
    let mut own = Evaluator::new(first);
    let mut other = Evaluator::new(second);
    for batch in batches(verdict.rows) {
        let lanes_at = |place| Lanes::counting(inputs.digit(place), batch.start);
        own.run(lanes_at);
        other.run(|input| lanes_at(inputs.places_of_second[input]));
        let mut wrong = Lanes::all(false);
        for [port, partner] in &pairs {
            wrong = wrong.combine(own.differences(port.wire, &other, partner.wire), |a, b| a | b);
        }
        if wrong == Lanes::all(false) {
            continue;
        }
        for (lane, row) in batch.enumerate() {
            if wrong.get(lane) {
                verdict.add_difference(|| Example {
                    inputs: inputs.settings(row),
                    outputs: wrong_outputs(&pairs, &own, &other, row),
                });
            }
        }
    }
    verdict
}

fn wrong_outputs(
    pairs: &[[&Port; 2]],
    own: &Evaluator<'_>,
    other: &Evaluator<'_>,
    row: usize,
) -> Vec<WrongOutput> {
    let mut outputs = Vec::new();
    for [port, partner] in pairs {
        let actual = own.value(port.wire, row);
        let expected = other.value(partner.wire, row);
        if actual != expected {
            outputs.push(WrongOutput { name: port.name.clone(), actual: Some(actual), expected });
        }
    }
    outputs
}

#[cfg(test)]
mod tests {
    use crate::circuit::scirch;

    #[test]
    fn de_morgans_law_holds_whatever_the_order_of_the_inputs() {
        let first = scirch("x = 0; y = 0; { print(-(x ^ -y)); }");
        let second = scirch("y = 0; x = 0; { print(-x o y); }");
        assert!(first.check_against_circuit(&second).unwrap().agrees());
    }

    #[test]
    fn an_input_of_only_one_circuit_is_tried_both_ways() {
        let first = scirch("x = 0; { print(x); }");
        let second = scirch("x = 0; z = 0; { print(x o z); }");
        let verdict = first.check_against_circuit(&second).unwrap();
        assert_eq!((verdict.differing, verdict.rows), (1, 4));
        let inputs = &verdict.examples[0].inputs;
        assert_eq!(format!("{} {}", inputs[0], inputs[1]), "x=0 z=1");
    }
}

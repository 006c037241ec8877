//! `--same-as`: tries two circuits on every input.

use std::collections::{HashMap, VecDeque};

use polyc::Report;

use super::circuit::{Circuit, Port};
use super::evaluate::{Evaluator, Lanes, batches, counting};
use super::mismatch::Mismatches;

/// Pairs outputs by name, and notes those that have no partner.
fn pair_outputs<'a>(
    [first, second]: [&'a Circuit; 2],
    faults: &mut Vec<String>,
) -> Vec<[&'a Port; 2]> {
    let mut unpaired: HashMap<&str, VecDeque<&Port>> = HashMap::new();
    second.outputs.iter().for_each(|port| unpaired.entry(&port.name).or_default().push_back(port));
    let mut pairs = Vec::new();
    let mut alone = |circuit: &Circuit, port: &Port| {
        faults.push(format!("only {} has the output {}", circuit.file, port.name))
    };
    for port in &first.outputs {
        match unpaired.get_mut(port.name.as_str()).and_then(VecDeque::pop_front) {
            Some(partner) => pairs.push([port, partner]),
            None => alone(first, port),
        }
    }
    second
        .outputs
        .iter()
        .filter(|port| !unpaired[port.name.as_str()].is_empty())
        .for_each(|port| alone(second, port));
    pairs
}

pub(super) fn check(first: &Circuit, second: &Circuit) -> Result<Mismatches, Report> {
    [first, second]
        .iter()
        .try_for_each(|circuit| circuit.check_input_count(circuit.inputs.len()))?;
    // An input that only one of them reads is still tried both ways: it may make no difference.
    let mut names: Vec<&str> = Vec::new();
    let digits = [first, second].map(|circuit| {
        let position = |port: &'_ Port| names.iter().position(|name| *name == port.name);
        let new: Vec<&str> = circuit
            .inputs
            .iter()
            .filter(|port| position(port).is_none())
            .map(|port| port.name.as_str())
            .collect();
        names.extend(new);
        circuit
            .inputs
            .iter()
            .filter_map(|port| names.iter().position(|name| *name == port.name))
            .collect::<Vec<usize>>()
    });
    first.check_input_count(names.len())?;
    let mut mismatches = Mismatches::new([&first.file, &second.file]);
    let pairs = pair_outputs([first, second], &mut mismatches.other_faults);
    let mut evaluators = [first, second].map(Evaluator::new);
    for (first_row, count) in batches(names.len()) {
        for (evaluator, positions) in evaluators.iter_mut().zip(&digits) {
            evaluator.run(|input| counting(names.len() - 1 - positions[input], first_row));
        }
        let [own, other] = &evaluators;
        let wrong = pairs.iter().fold(Lanes::default(), |wrong, [one, partner]| {
            let more = own.differences(one.wire, other, partner.wire);
            std::array::from_fn(|word| wrong[word] | more[word])
        });
        mismatches.rows += count;
        for row in (0..if wrong == Lanes::default() { 0 } else { count })
            .filter(|row| wrong[row / 64] >> (row % 64) & 1 == 1)
        {
            mismatches.differing += 1;
            if mismatches.wants_examples() {
                let inputs = names.iter().enumerate().map(|(position, &name)| {
                    (name, ((first_row + row) >> (names.len() - 1 - position) & 1) as i64)
                });
                mismatches.add_example(
                    inputs,
                    pairs.iter().map(|[one, partner]| {
                        (
                            one.name.as_str(),
                            own.value(one.wire, row),
                            other.value(partner.wire, row),
                        )
                    }),
                );
            }
        }
    }
    Ok(mismatches)
}

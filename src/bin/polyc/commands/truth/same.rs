//! `--same-as`: tries two circuits on every input.

use super::circuit::{Circuit, MAX_INPUTS, Port};
use super::evaluate::{Evaluator, Lanes, batches, counting};
use super::expect::TooManyInputs;
use super::names::{left_over, partners};
use super::verdict::{Example, RemarkKind, Side, Verdict, WrongOutput};

/// Pairs outputs by name, and remarks on those that have no partner. Neither circuit is the
/// model, so a helper wire in one cannot be told from an output that the other lacks.
fn pair_outputs<'a>(
    first: &'a Circuit,
    second: &'a Circuit,
    verdict: &mut Verdict,
) -> Vec<[&'a Port; 2]> {
    let partners = partners(&first.output_names(), &second.output_names());
    let mut pairs = Vec::new();
    let mut alone = Vec::new();
    for (port, partner) in first.outputs.iter().zip(&partners) {
        match *partner {
            Some(index) => pairs.push([port, &second.outputs[index]]),
            None => alone.push(port.name.clone()),
        }
    }
    verdict.remark(RemarkKind::OutputsOnlyIn(Side::Own), alone);
    let alone = left_over(&second.output_names(), &partners);
    verdict.remark(RemarkKind::OutputsOnlyIn(Side::Other), alone);
    pairs
}

/// The inputs of both circuits, starting with the first's, and the place among them of each of the
/// second's. An input that only one of them reads is still tried both ways: it may make no difference.
fn join_inputs<'a>(first: &'a Circuit, second: &'a Circuit) -> (Vec<&'a str>, Vec<usize>) {
    let mut names = first.input_names();
    let mut places = Vec::new();
    for (port, partner) in second.inputs.iter().zip(partners(&second.input_names(), &names)) {
        places.push(partner.unwrap_or(names.len()));
        if partner.is_none() {
            names.push(&port.name);
        }
    }
    (names, places)
}

pub(super) fn check(first: &Circuit, second: &Circuit) -> Result<Verdict, TooManyInputs> {
    let (names, places) = join_inputs(first, second);
    if names.len() > MAX_INPUTS {
        return Err(TooManyInputs(names.len()));
    }
    // The first input is the highest binary digit of a row's number.
    let digit = |place: usize| names.len() - 1 - place;
    let mut verdict = Verdict { rows: 1 << names.len(), ..Verdict::default() };
    let pairs = pair_outputs(first, second, &mut verdict);
    let mut own = Evaluator::new(first);
    let mut other = Evaluator::new(second);
    for (first_row, count) in batches(names.len()) {
        own.run(|input| counting(digit(input), first_row));
        other.run(|input| counting(digit(places[input]), first_row));
        let mut wrong = Lanes::default();
        for [port, partner] in &pairs {
            let more = own.differences(port.wire, &other, partner.wire);
            wrong = std::array::from_fn(|word| wrong[word] | more[word]);
        }
        if wrong == Lanes::default() {
            continue;
        }
        let example = |row: usize| {
            let mut inputs = Vec::new();
            for (place, &name) in names.iter().enumerate() {
                inputs.push((name.to_owned(), ((first_row + row) >> digit(place) & 1) as i64));
            }
            let mut outputs = Vec::new();
            for [port, partner] in &pairs {
                let actual = Some(own.value(port.wire, row));
                let expected = other.value(partner.wire, row);
                if actual != Some(expected) {
                    outputs.push(WrongOutput { name: port.name.clone(), actual, expected });
                }
            }
            Example { inputs, outputs }
        };
        for row in (0..count).filter(|row| wrong[row / 64] >> (row % 64) & 1 == 1) {
            verdict.add_difference(|| example(row));
        }
    }
    Ok(verdict)
}

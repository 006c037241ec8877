//! Fits reading to the target's, and warns where the input may have to be laid out in another way.

use polyc_ir::Scalar;
use polyc_messages::message;

use crate::rules::{Form, InputStyle, Rules};
use crate::translate::model::{Block, MAIN, Program, Statement};
use crate::translate::remarks::{Outcome, Remarks};
use crate::translate::target::Target;
use crate::translate::walk::{Part, each_part};

pub(super) fn run(
    program: &mut Program,
    source: &Rules,
    target: &Target<'_>,
    remarks: &mut Remarks,
) -> Outcome<()> {
    let mut reads = Vec::new();
    for function in &program.functions {
        each_part(&function.body, &mut |part| {
            if let Part::Statement(Statement::Read { place, takes_line, span }) = part {
                let scalar = place.as_ref().map(|place| program.variable(place.variable).scalar);
                reads.push((scalar, *takes_line, *span));
            }
        });
    }
    let style = target.rules.input_style;
    let reads_text =
        reads.iter().any(|(scalar, ..)| matches!(scalar, Some(Scalar::String | Scalar::Char)));
    // Only whole lines keep a text from starting right after the number before it.
    let by_lines = style == InputStyle::Characters && source.input_style != style && reads_text;
    let is_plain_read = |statement: &Statement| matches!(statement, Statement::Read { .. });
    let reads_once = reads.len() == 1 && program.functions[MAIN.0].body.iter().any(is_plain_read);
    for &(scalar, takes_line, span) in &reads {
        let spells_truth_alike = target.held_as(Scalar::Bool) == Scalar::Bool
            && (source.input_style == InputStyle::Lines) == (style == InputStyle::Lines);
        if scalar == Some(Scalar::Bool) && !spells_truth_alike {
            return remarks.refuse(message!("construct-read-truth"), span);
        }
        let will_take_line =
            style == InputStyle::Lines || by_lines || takes_line && target.has(Form::ReadLine);
        // An input with one number on each line can also be read by words.
        let is_noticed =
            takes_line != will_take_line && !reads_once && source.input_style != InputStyle::Lines;
        let is_text = matches!(scalar, Some(Scalar::String | Scalar::Char));
        if is_noticed || is_text && source.input_style != style {
            remarks.warn_once(message!("differs-input", language = &remarks.language), span);
        }
    }
    for function in &mut program.functions {
        fit(&mut function.body, by_lines);
    }
    Ok(())
}

fn fit(block: &mut Block, by_lines: bool) {
    block.retain(|statement| !matches!(statement, Statement::Read { place: None, .. }));
    for statement in block {
        if let Statement::Read { takes_line, .. } = statement {
            *takes_line |= by_lines;
        }
        for inner in statement.blocks_mut() {
            fit(inner, by_lines);
        }
    }
}

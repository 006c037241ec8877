//! The semantic cube: for each operator and each pair of types, the type of the result.

use polyc_ir::Scalar;
use polyc_messages::{Message, message};

use crate::rules::{Meaning, OperatorRule, Rules};

/// One operator on operands of certain types.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CubeEntry {
    /// The operator as programs write it.
    pub operator: String,
    /// The type on its left; empty for a prefix operator.
    pub left: String,
    /// The type on its right; empty for a postfix operator.
    pub right: String,
    /// The type of the result.
    pub result: String,
    /// What it does, as `dialects.toml` names it.
    pub meaning: &'static str,
    wording: [Message; 3],
}

impl CubeEntry {
    fn new(rule: &OperatorRule, meaning: Meaning, wording: [Message; 3]) -> Self {
        let [left, right, result] = wording.each_ref().map(Message::to_string);
        Self {
            operator: rule.spelling.clone(),
            left,
            right,
            result,
            meaning: meaning.name(),
            wording,
        }
    }

    /// `left`, `right` and `result`, as identifiers and arguments.
    pub fn wording(&self) -> &[Message; 3] {
        &self.wording
    }
}

/// Where a unary operator stands.
#[derive(Clone, Copy)]
enum Side {
    Prefix,
    Postfix,
}

pub(super) fn of(rules: &Rules) -> Vec<CubeEntry> {
    let mut types: Vec<Scalar> = Vec::new();
    for &(_, scalar) in &rules.types {
        // A type with several names is still one type.
        if !types.contains(&scalar) {
            types.push(scalar);
        }
    }
    let mut cube = Vec::new();
    for rule in &rules.infix {
        for &left in &types {
            for &right in &types {
                cube.extend(binary_entry(rules, rule, left, right));
            }
        }
    }
    for (side, unary_rules) in [(Side::Prefix, &rules.prefix), (Side::Postfix, &rules.postfix)] {
        for rule in unary_rules {
            for &operand in &types {
                cube.extend(unary_entry(rules, rule, side, operand));
            }
        }
    }
    cube
}

fn binary_entry(
    rules: &Rules,
    rule: &OperatorRule,
    left: Scalar,
    right: Scalar,
) -> Option<CubeEntry> {
    let meaning = rule.meaning(&[left, right])?;
    let result =
        if meaning.is_comparison() { Scalar::Bool } else { meaning.common_type(left, right)? };
    let wording = [left, right, result].map(|scalar| type_name(rules, scalar, false));
    Some(CubeEntry::new(rule, meaning, wording))
}

fn unary_entry(
    rules: &Rules,
    rule: &OperatorRule,
    side: Side,
    operand: Scalar,
) -> Option<CubeEntry> {
    let meaning = rule.meaning(&[operand])?;
    let takes_matrix = meaning.is_matrix();
    let gives_matrix = takes_matrix && meaning != Meaning::Determinant;
    let result = type_name(rules, meaning.unary_result(operand)?, gives_matrix);
    let operand = type_name(rules, operand, takes_matrix);
    let nothing = Message::verbatim("");
    let wording = match side {
        Side::Prefix => [nothing, operand, result],
        Side::Postfix => [operand, nothing, result],
    };
    Some(CubeEntry::new(rule, meaning, wording))
}

fn type_name(rules: &Rules, scalar: Scalar, is_matrix: bool) -> Message {
    let name = rules.shown_name(scalar);
    if is_matrix { message!("card-matrix", element = name) } else { Message::verbatim(name) }
}

//! Reads an entry's operators and their precedence.

use polyc_ir::Scalar;
use polyc_messages::{Argument, message};

use super::error::{Unknown, fault};
use super::file::{Table, Text, in_file_order};
use super::types::read_type_set;
use crate::Diagnostic;
use crate::rules::{Case, Meaning, OperatorRule, Rules, TIGHTEST, TypeSet};

/// The syntax tree can grow this many times deeper than a program's nesting.
const MAX_LEVELS: usize = 20;

/// What sets a prefix operator apart in `precedence`, as in `"prefix -"`.
const PREFIX: &str = "prefix ";

/// Whether an operator has one operand or two.
#[derive(Clone, Copy)]
pub(super) enum Arity {
    Unary,
    Binary,
}

/// Adds the operators of a table. One that exists already gets the table's cases in place of its own.
pub(super) fn apply(
    rules: &mut Vec<OperatorRule>,
    table: Table<Vec<Text>>,
    arity: Arity,
) -> Result<(), Diagnostic> {
    for (spelling, written_cases) in in_file_order(table) {
        let spelling = spelling.into_inner();
        let mut cases = Vec::new();
        for text in &written_cases {
            cases.push(read_case(text, arity)?);
        }
        match rules.iter_mut().find(|rule| rule.spelling == spelling) {
            Some(rule) => rule.cases = cases,
            None => rules.push(OperatorRule {
                spelling,
                tightness: TIGHTEST,
                groups_right: false,
                cases,
            }),
        }
    }
    Ok(())
}

/// Reads a string such as `number, number: add`.
fn read_case(text: &Text, arity: Arity) -> Result<Case, Diagnostic> {
    let Some((written_operands, name)) = text.get_ref().split_once(':') else {
        return Err(malformed_case(text, arity));
    };
    let mut operands = Vec::new();
    for names in written_operands.split(',') {
        operands.push(read_type_set(names, text)?);
    }
    let Some(meaning) = Meaning::from_name(name.trim()) else {
        let known = Meaning::ALL.iter().map(|meaning| meaning.name());
        return Err(Unknown::Meaning.error(name.trim(), text.span(), known));
    };
    let impossible = match (arity, &operands[..]) {
        (Arity::Unary, &[only]) => impossible_operand(meaning, only),
        (Arity::Binary, &[left, right]) => impossible_pair(meaning, left, right),
        (Arity::Unary | Arity::Binary, _) => return Err(malformed_case(text, arity)),
    };
    if let Some(types) = impossible {
        let meaning = Argument::code(meaning.name());
        let problem = message!("config-operator-impossible", meaning = meaning, types = types);
        return Err(fault(text.span(), problem));
    }
    Ok(Case { operands, meaning })
}

fn malformed_case(text: &Text, arity: Arity) -> Diagnostic {
    let example = match arity {
        Arity::Unary => "number: negate",
        Arity::Binary => "number, number: add",
    };
    fault(text.span(), message!("config-operator-malformed", example = example))
}

/// The first of the types on which the IR cannot carry out the meaning.
fn impossible_operand(meaning: Meaning, operands: TypeSet) -> Option<Argument> {
    operands.iter().find(|&operand| meaning.unary_result(operand).is_none()).map(shown)
}

fn impossible_pair(meaning: Meaning, lefts: TypeSet, rights: TypeSet) -> Option<Argument> {
    for left in lefts.iter() {
        for right in rights.iter() {
            if meaning.common_type(left, right).is_none() {
                return Some(Argument::all_of([shown(left), shown(right)]));
            }
        }
    }
    None
}

fn shown(scalar: Scalar) -> Argument {
    Argument::code(scalar.name())
}

/// Gives every infix operator its tightness. `levels` is the entry's `precedence`, if it has one,
/// and `new_infix` are the operators that it defines.
pub(super) fn apply_precedence(
    rules: &mut Rules,
    levels: Option<Vec<Vec<Text>>>,
    new_infix: &[Text],
) -> Result<(), Diagnostic> {
    let mut list_span = 0..0;
    if let Some(levels) = levels {
        if let Some(first) = levels.iter().flatten().next() {
            list_span = first.span();
        }
        rules.precedence = read_levels(rules, &levels)?;
    }
    if rules.precedence.len() > MAX_LEVELS {
        return Err(fault(list_span, message!("config-too-many-levels", most = MAX_LEVELS)));
    }
    for rule in &mut rules.infix {
        let mut loosest_first = rules.precedence.iter().rev();
        let Some(tightness) = loosest_first.position(|level| level.contains(&rule.spelling)) else {
            let definition = new_infix.iter().find(|new| *new.get_ref() == rule.spelling);
            let span = definition.map_or(list_span, Text::span);
            let operator = Argument::code(&rule.spelling);
            return Err(fault(span, message!("config-operator-not-listed", operator = operator)));
        };
        rule.tightness = tightness;
    }
    for rule in &mut rules.prefix {
        let listed = format!("{PREFIX}{}", rule.spelling);
        let mut loosest_first = rules.precedence.iter().rev();
        rule.tightness =
            loosest_first.position(|level| level.contains(&listed)).unwrap_or(TIGHTEST);
    }
    Ok(())
}

/// `listed` is the entry's `right-grouping`, if it has one.
pub(super) fn apply_grouping(
    rules: &mut Rules,
    listed: Option<Vec<Text>>,
) -> Result<(), Diagnostic> {
    if let Some(listed) = listed {
        if let Some(unknown) = listed.iter().find(|it| rules.infix(it.get_ref()).is_none()) {
            return Err(without_rules(unknown));
        }
        rules.right_grouping = listed.into_iter().map(Text::into_inner).collect();
    }
    for rule in &mut rules.infix {
        rule.groups_right = rules.right_grouping.contains(&rule.spelling);
    }
    Ok(())
}

fn without_rules(spelling: &Text) -> Diagnostic {
    let operator = Argument::code(spelling.get_ref());
    fault(spelling.span(), message!("config-operator-without-rules", operator = operator))
}

fn read_levels(rules: &Rules, levels: &[Vec<Text>]) -> Result<Vec<Vec<String>>, Diagnostic> {
    let mut listed = Vec::new();
    let mut precedence = Vec::new();
    for level in levels {
        for spelling in level {
            let operator = Argument::code(spelling.get_ref());
            let as_prefix = spelling.get_ref().strip_prefix(PREFIX);
            let is_prefix = rules.prefix.iter().any(|rule| Some(&*rule.spelling) == as_prefix);
            if !is_prefix && rules.infix(spelling.get_ref()).is_none() {
                return Err(without_rules(spelling));
            }
            if listed.contains(&spelling) {
                let problem = message!("config-operator-listed-twice", operator = operator);
                return Err(fault(spelling.span(), problem));
            }
            listed.push(spelling);
        }
        precedence.push(level.iter().map(|spelling| spelling.get_ref().clone()).collect());
    }
    Ok(precedence)
}

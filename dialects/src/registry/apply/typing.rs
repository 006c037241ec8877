//! Reads an entry's typing rules, and refuses those that the IR cannot carry out.

use polyc_ir::{Operator, Scalar, Style};

use crate::registry::file::{ActionEntry, Entry, Table, Text, fault, in_file_order, unknown};
use crate::rules::{Action, Case, Meaning, OperatorRule, Rules, TypeSet};
use crate::{Diagnostic, quote};

type Read<T> = Result<T, Diagnostic>;

const ACTIONS: [(&str, Operator); 6] = [
    ("move", Operator::Move),
    ("turn-left", Operator::TurnLeft),
    ("turn-right", Operator::TurnRight),
    ("put-mark", Operator::PutMark),
    ("pick-up", Operator::PickUp),
    ("wall-ahead", Operator::WallAhead),
];

/// Changes the rules that the entry mentions, and leaves the others.
pub(super) fn apply(rules: &mut Rules, entry: Entry) -> Read<()> {
    fn replace<T>(rule: &mut T, value: Option<T>) {
        if let Some(value) = value {
            *rule = value;
        }
    }
    replace(&mut rules.chained_comparisons, entry.chained_comparisons);
    replace(&mut rules.unset_variables, entry.unset_variables);
    replace(&mut rules.locals_hide_globals, entry.locals_hide_globals);
    replace(&mut rules.returns, entry.returns);
    replace(&mut rules.void_functions_return, entry.void_functions_return);
    replace(&mut rules.results_must_be_used, entry.results_must_be_used);
    replace(&mut rules.escapes, entry.escapes);
    replace(&mut rules.char_literals, entry.char_literals);
    replace(&mut rules.matrices, entry.matrices);
    replace(&mut rules.conditions, entry.conditions.map(conditions).transpose()?);
    replace(
        &mut rules.assignment_conversions,
        entry.assignment_conversions.map(conversions).transpose()?,
    );
    replace(
        &mut rules.argument_conversions,
        entry.argument_conversions.map(conversions).transpose()?,
    );
    replace(
        &mut rules.float_style,
        entry.float_style.map(|name| style(&name, Scalar::Float)).transpose()?,
    );
    replace(
        &mut rules.bool_style,
        entry.bool_style.map(|name| style(&name, Scalar::Bool)).transpose()?,
    );
    for (name, meant) in in_file_order(entry.types) {
        rules.types.retain(|(existing, _)| existing != name.get_ref());
        rules.types.push((name.into_inner(), scalar(meant.get_ref(), &meant)?));
    }
    for (name, action) in in_file_order(entry.actions) {
        rules.actions.retain(|existing| existing.name != *name.get_ref());
        rules.actions.push(read_action(name, action)?);
    }
    let new_infix: Vec<Text> = entry.infix.keys().cloned().collect();
    operators(&mut rules.prefix, entry.prefix, 1)?;
    operators(&mut rules.postfix, entry.postfix, 1)?;
    operators(&mut rules.infix, entry.infix, 2)?;
    precedence(rules, entry.precedence, &new_infix)
}

fn scalar(name: &str, within: &Text) -> Read<Scalar> {
    let known = Scalar::ALL.map(Scalar::name);
    Scalar::from_name(name.trim()).ok_or_else(|| unknown("type", name.trim(), within.span(), known))
}

fn type_set(names: &str, within: &Text) -> Read<TypeSet> {
    names.split('|').try_fold(TypeSet::default(), |set, name| {
        Ok(set.union(match name.trim() {
            "number" => TypeSet::NUMBER,
            "text" => TypeSet::TEXT,
            _ => TypeSet::of(&[scalar(name, within)?]),
        }))
    })
}

fn conditions(names: Vec<Text>) -> Read<TypeSet> {
    names.iter().try_fold(TypeSet::default(), |all, name| {
        let set = type_set(name.get_ref(), name)?;
        if set.contains(Scalar::Char) || set.contains(Scalar::String) {
            return Err(fault(name.span(), "only a `bool` or a number can be a condition"));
        }
        Ok(all.union(set))
    })
}

fn conversions(written: Vec<Text>) -> Read<Vec<(Scalar, Scalar)>> {
    use Scalar::*;
    let read = |text: &Text| {
        let malformed = || fault(text.span(), "a conversion is written like \"int -> float\"");
        let (from, to) = text.get_ref().split_once("->").ok_or_else(malformed)?;
        match (scalar(from, text)?, scalar(to, text)?) {
            pair @ ((Int | Float | Bool, Int | Float | Bool) | (_, String)) => Ok(pair),
            (from, to) => {
                Err(fault(text.span(), format!("the IR cannot convert `{from}` to `{to}`")).help(
                    "`int`, `float` and `bool` convert to each other, and everything to `string`",
                ))
            }
        }
    };
    written.iter().map(read).collect()
}

fn style(name: &Text, scalar: Scalar) -> Read<Style> {
    let styles = || Style::ALL.into_iter().filter(|style| style.scalar() == scalar);
    let found = styles().find(|style| style.name() == name.get_ref());
    found.ok_or_else(|| unknown("style", name.get_ref(), name.span(), styles().map(Style::name)))
}

fn read_action(name: Text, ActionEntry { does, announces }: ActionEntry) -> Read<Action> {
    let found = ACTIONS.iter().find(|(action, _)| action == does.get_ref());
    let known = ACTIONS.map(|(action, _)| action);
    let &(_, operator) =
        found.ok_or_else(|| unknown("action", does.get_ref(), does.span(), known))?;
    if announces.is_some() && operator != Operator::WallAhead {
        return Err(fault(does.span(), "only `wall-ahead` has a result to announce"));
    }
    Ok(Action { name: name.into_inner(), operator, announces })
}

fn operators(
    rules: &mut Vec<OperatorRule>,
    table: Table<Vec<Text>>,
    operand_count: usize,
) -> Read<()> {
    for (spelling, cases) in in_file_order(table) {
        let cases = cases.iter().map(|text| case(text, operand_count)).collect::<Read<_>>()?;
        match rules.iter_mut().find(|rule| rule.spelling == *spelling.get_ref()) {
            Some(rule) => rule.cases = cases,
            None => {
                rules.push(OperatorRule { spelling: spelling.into_inner(), tightness: 0, cases })
            }
        }
    }
    Ok(())
}

fn case(text: &Text, operand_count: usize) -> Read<Case> {
    let example = if operand_count == 1 { "number: negate" } else { "number, number: add" };
    let malformed =
        || fault(text.span(), format!("a rule for this operator is written like \"{example}\""));
    let (operands, name) = text.get_ref().split_once(':').ok_or_else(malformed)?;
    let operands =
        operands.split(',').map(|names| type_set(names, text)).collect::<Read<Vec<_>>>()?;
    let known = Meaning::ALL.iter().map(|meaning| meaning.name());
    let meaning = Meaning::from_name(name.trim())
        .ok_or_else(|| unknown("meaning", name.trim(), text.span(), known))?;
    let impossible = match operands[..] {
        [only] if operand_count == 1 => only
            .iter()
            .find(|&operand| meaning.unary_result(operand).is_none())
            .map(|operand| format!("`{operand}`")),
        [left, right] if operand_count == 2 => (left.iter())
            .flat_map(|left| right.iter().map(move |right| (left, right)))
            .find(|&(left, right)| meaning.common_type(left, right).is_none())
            .map(|(left, right)| format!("`{left}` and `{right}`")),
        _ => return Err(malformed()),
    };
    match impossible {
        Some(types) => Err(fault(
            text.span(),
            format!("the IR cannot carry out `{}` on {types}", meaning.name()),
        )),
        None => Ok(Case { operands, meaning }),
    }
}

/// Gives every infix operator its tightness. `new_infix` are those that this entry defines.
fn precedence(rules: &mut Rules, levels: Option<Vec<Vec<Text>>>, new_infix: &[Text]) -> Read<()> {
    /// The syntax tree grows this many times deeper than a program's nesting.
    const MAX_LEVELS: usize = 20;
    let listed: Vec<&Text> = levels.iter().flatten().flatten().collect();
    for (position, spelling) in listed.iter().enumerate() {
        if rules.infix(spelling.get_ref()).is_none() {
            return Err(fault(
                spelling.span(),
                format!("{} has no rules in `infix`", quote(spelling.get_ref())),
            ));
        } else if listed[..position].contains(spelling) {
            return Err(fault(
                spelling.span(),
                format!("{} is listed twice", quote(spelling.get_ref())),
            ));
        }
    }
    let spellings =
        |level: &Vec<Text>| level.iter().map(|spelling| spelling.get_ref().clone()).collect();
    if let Some(levels) = &levels {
        rules.precedence = levels.iter().map(spellings).collect();
    }
    let list_span = listed.first().map(|first| first.span()).unwrap_or_default();
    if rules.precedence.len() > MAX_LEVELS {
        return Err(fault(list_span, format!("`precedence` has more than {MAX_LEVELS} levels")));
    }
    for rule in &mut rules.infix {
        let own_span = new_infix.iter().find(|new| *new.get_ref() == rule.spelling).map(Text::span);
        let missing = format!("`precedence` does not list {}", quote(&rule.spelling));
        let level = rules.precedence.iter().rev().position(|level| level.contains(&rule.spelling));
        rule.tightness =
            level.ok_or_else(|| fault(own_span.unwrap_or(list_span.clone()), missing))?;
    }
    Ok(())
}

//! Reads an entry's typing rules, and refuses those that the IR cannot carry out.

use std::mem;

use polyc_ir::{Operator, Scalar, Style};
use polyc_messages::{Argument, message};

use super::error::{Unknown, fault};
use super::file::{ActionEntry, Entry, Text, in_file_order};
use super::operators::{self, Arity};
use super::types::{read_type, read_type_set};
use crate::rules::{Action, LibraryFunction, Rules, TypeSet};
use crate::{Code, Diagnostic};

/// The type of a `float` variable that stops the program if it is given a fraction.
const WHOLE_FLOAT: &str = "whole-float";

const ACTIONS: [(&str, Operator); 6] = [
    ("move", Operator::Move),
    ("turn-left", Operator::TurnLeft),
    ("turn-right", Operator::TurnRight),
    ("put-mark", Operator::PutMark),
    ("pick-up", Operator::PickUp),
    ("wall-ahead", Operator::WallAhead),
];

/// Changes the rules that the entry mentions, and leaves the others.
pub(super) fn apply(rules: &mut Rules, mut entry: Entry) -> Result<(), Diagnostic> {
    apply_switches(rules, &mut entry);
    apply_library(rules, &mut entry)?;
    if let Some(names) = &entry.conditions {
        rules.conditions = read_conditions(names)?;
    }
    if let Some(written) = &entry.assignment_conversions {
        rules.assignment_conversions = read_conversions(written)?;
    }
    if let Some(written) = &entry.argument_conversions {
        rules.argument_conversions = read_conversions(written)?;
    }
    super::writing::apply(&mut rules.writing, std::mem::take(&mut entry.writing))?;
    if let Some(most) = entry.most_dimensions {
        rules.most_dimensions = most.get();
    }
    if let Some(names) = &entry.allow {
        rules.allow = names.iter().map(read_warning).collect::<Result<_, _>>()?;
    }
    if let Some(tolerance) = &entry.tolerance {
        if !(0.0..0.5).contains(tolerance.get_ref()) {
            return Err(fault(tolerance.span(), message!("config-tolerance")));
        }
        rules.tolerance = *tolerance.get_ref();
    }
    if let Some(name) = &entry.float_style {
        rules.float_style = read_style(name, Scalar::Float)?;
    }
    if let Some(name) = &entry.bool_style {
        rules.bool_style = read_style(name, Scalar::Bool)?;
    }
    for (name, meant) in in_file_order(entry.types) {
        rules.types.retain(|(existing, _)| existing != name.get_ref());
        rules.whole_types.retain(|existing| existing != name.get_ref());
        let scalar = if meant.get_ref() == WHOLE_FLOAT {
            rules.whole_types.push(name.get_ref().clone());
            Scalar::Float
        } else {
            read_type(meant.get_ref(), &meant)?
        };
        rules.types.push((name.into_inner(), scalar));
    }
    for (name, action) in in_file_order(entry.actions) {
        rules.actions.retain(|existing| existing.name != *name.get_ref());
        rules.actions.push(read_action(name, action)?);
    }
    let new_infix: Vec<Text> = entry.infix.keys().cloned().collect();
    operators::apply(&mut rules.prefix, entry.prefix, Arity::Unary)?;
    operators::apply(&mut rules.postfix, entry.postfix, Arity::Unary)?;
    operators::apply(&mut rules.infix, entry.infix, Arity::Binary)?;
    operators::apply_precedence(rules, entry.precedence, &new_infix)?;
    operators::apply_grouping(rules, entry.right_grouping)
}

/// The keys whose every value is possible.
fn apply_switches(rules: &mut Rules, entry: &mut Entry) {
    set_if_given(&mut rules.chained_comparisons, entry.chained_comparisons);
    set_if_given(&mut rules.unset_variables, entry.unset_variables);
    set_if_given(&mut rules.locals_hide_globals, entry.locals_hide_globals);
    set_if_given(&mut rules.returns, entry.returns);
    set_if_given(&mut rules.void_functions_return, entry.void_functions_return);
    set_if_given(&mut rules.results_must_be_used, entry.results_must_be_used);
    set_if_given(&mut rules.escapes, entry.escapes);
    set_if_given(&mut rules.char_literals, entry.char_literals);
    set_if_given(&mut rules.matrices, entry.matrices);
    set_if_given(&mut rules.ignore_case, entry.ignore_case);
    set_if_given(&mut rules.block_scope, entry.block_scope);
    set_if_given(&mut rules.one_namespace, entry.one_namespace);
    set_if_given(&mut rules.declarations, entry.declarations);
    set_if_given(&mut rules.functions_in_any_order, entry.functions_in_any_order);
    set_if_given(&mut rules.bare_calls, entry.bare_calls);
    set_if_given(&mut rules.calls_can_index, entry.calls_can_index);
    set_if_given(&mut rules.name_is_result, entry.name_is_result);
    set_if_given(&mut rules.array_arguments, entry.array_arguments);
    set_if_given(&mut rules.array_assignment, entry.array_assignment);
    set_if_given(&mut rules.text_indexing, entry.text_indexing);
    set_if_given(&mut rules.all_numbers_float, entry.all_numbers_float);
    set_if_given(&mut rules.loop_counter, entry.loop_counter);
    set_if_given(&mut rules.default_step, entry.default_step);
    set_if_given(&mut rules.cases_fall_through, entry.cases_fall_through);
    set_if_given(&mut rules.input_style, entry.input_style);
    set_if_given(&mut rules.first_index, entry.first_index.map(i64::from));
    set_if_given(&mut rules.print_separator, entry.print_separator.take());
    set_if_given(&mut rules.main_function, entry.main_function.take().map(unless_empty));
    set_if_given(&mut rules.result_name, entry.result_name.take().map(unless_empty));
    // A variant's own style takes the place of its base's words.
    if entry.bool_words.is_some() || entry.bool_style.is_some() {
        rules.bool_words = entry.bool_words.take();
    }
}

/// A variant turns a name off by making it empty.
fn unless_empty(name: String) -> Option<String> {
    if name.is_empty() { None } else { Some(name) }
}

fn apply_library(rules: &mut Rules, entry: &mut Entry) -> Result<(), Diagnostic> {
    for (name, meant) in in_file_order(mem::take(&mut entry.functions)) {
        let library = LibraryFunction::all();
        let Some(function) = library.iter().find(|it| it.name == meant.get_ref()) else {
            let known = library.iter().map(|function| function.name);
            return Err(Unknown::Function.error(meant.get_ref(), meant.span(), known));
        };
        rules.functions.retain(|(existing, _)| existing != name.get_ref());
        rules.functions.push((name.into_inner(), function));
    }
    for (name, value) in in_file_order(mem::take(&mut entry.constants)) {
        rules.constants.retain(|(existing, _)| existing != name.get_ref());
        rules.constants.push((name.into_inner(), value));
    }
    Ok(())
}

fn set_if_given<T>(rule: &mut T, given: Option<T>) {
    if let Some(value) = given {
        *rule = value;
    }
}

fn read_conditions(names: &[Text]) -> Result<TypeSet, Diagnostic> {
    let mut all = TypeSet::default();
    for name in names {
        let named = read_type_set(name.get_ref(), name)?;
        if named.contains(Scalar::Char) || named.contains(Scalar::String) {
            return Err(fault(name.span(), message!("config-condition-type")));
        }
        all = all.union(named);
    }
    Ok(all)
}

/// Reads strings such as `int -> float`.
fn read_warning(name: &Text) -> Result<Code, Diagnostic> {
    Code::of_warning(name.get_ref()).map_err(|mut error| {
        error.code = Code::BadConfig;
        error.at(name.span())
    })
}

fn read_conversions(written: &[Text]) -> Result<Vec<(Scalar, Scalar)>, Diagnostic> {
    let mut conversions = Vec::new();
    for text in written {
        let Some((from, to)) = text.get_ref().split_once("->") else {
            return Err(fault(text.span(), message!("config-conversion-malformed")));
        };
        let from = read_type(from, text)?;
        let to = read_type(to, text)?;
        if !can_convert(from, to) {
            let problem = message!(
                "config-conversion-impossible",
                from = Argument::code(from.name()),
                to = Argument::code(to.name()),
            );
            return Err(fault(text.span(), problem).help(message!("config-conversion-help")));
        }
        conversions.push((from, to));
    }
    Ok(conversions)
}

fn can_convert(from: Scalar, to: Scalar) -> bool {
    use Scalar::{Bool, Float, Int, String};
    matches!((from, to), (Int | Float | Bool, Int | Float | Bool) | (_, String))
}

/// Reads the name of a way to print values of the type `scalar`.
fn read_style(name: &Text, scalar: Scalar) -> Result<Style, Diagnostic> {
    let mut known = Vec::new();
    for style in Style::every().filter(|style| style.scalar() == scalar) {
        if style.name() == name.get_ref() {
            return Ok(style);
        }
        known.push(style.name());
    }
    Err(Unknown::Style.error(name.get_ref(), name.span(), known))
}

fn read_action(name: Text, entry: ActionEntry) -> Result<Action, Diagnostic> {
    let ActionEntry { does, announces } = entry;
    let Some(&(_, operator)) = ACTIONS.iter().find(|(action, _)| action == does.get_ref()) else {
        let known = ACTIONS.map(|(action, _)| action);
        return Err(Unknown::Action.error(does.get_ref(), does.span(), known));
    };
    if announces.is_some() && operator != Operator::WallAhead {
        return Err(fault(does.span(), message!("config-nothing-to-announce")));
    }
    Ok(Action { name: name.into_inner(), operator, announces })
}

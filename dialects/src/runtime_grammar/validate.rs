//! Refuses a grammar that cannot be right, whatever the program.

use pest_meta::ast::RuleType;
use polyc_messages::{Argument, message};

use super::contents::{Contents, contents, visibility};
use super::parts::{
    Count, can_be_statement, counts_as, holds_statements, is_part, markers, required, shape,
};
use super::piece::{DEEPEST, Piece};
use super::{misspelt, order};
use crate::grammar::{Grammar, Kind, Pattern, Rule, Vocabulary};
use crate::rules::{OperatorRule, Rules, operator_within};
use crate::{Diagnostic, closest};

/// An error that does not point anywhere yet.
pub(super) struct Fault {
    /// The number of the rule that it is about.
    pub(super) rule: Option<usize>,
    pub(super) error: Diagnostic,
}

fn name_of(kind: Kind) -> Argument {
    Argument::code(kind.name())
}

/// Checks that the rules hold the parts that the tree builder needs, and no others.
pub(super) fn rules(grammar: &Grammar) -> Result<(), Fault> {
    if grammar.number(Kind::Program.name()).is_none() {
        let names = grammar.rules.iter().map(|rule| rule.name.as_str());
        let similar = closest(Kind::Program.name(), names);
        let rule = similar.and_then(|name| grammar.number(name));
        return Err(Fault { rule, error: Diagnostic::bad_config(message!("load-no-start-rule")) });
    }
    for (number, rule) in grammar.rules.iter().enumerate() {
        let Some(kind) = rule.kind else { continue };
        if rule.rule_type == RuleType::Silent && kind != Kind::Program {
            let error = Diagnostic::bad_config(message!("load-silent", rule = name_of(kind)))
                .help(message!("load-silent-help"));
            return Err(Fault { rule: Some(number), error });
        }
        if kind.is_token() {
            continue;
        }
        let contents = contents(grammar, number, &rule.outline);
        let in_this_rule = |error| Fault {
            rule: Some(number),
            error: misspelt::with_guess(error, grammar, &contents),
        };
        check_parts(grammar, kind, &contents.kinds).map_err(in_this_rule)?;
        if holds_statements(kind) {
            check_statements(grammar, kind, &contents)?;
        }
        check_order(grammar, number, kind).map_err(in_this_rule)?;
        if grammar.vocabulary == Vocabulary::Second {
            misspelt::check_words(grammar, kind, &contents).map_err(in_this_rule)?;
        }
    }
    Ok(())
}

fn check_parts(grammar: &Grammar, kind: Kind, held: &[Kind]) -> Result<(), Diagnostic> {
    for wanted in required(kind) {
        if !held.iter().any(|&found| counts_as(found, wanted)) {
            let problem =
                message!("load-lacks-part", rule = name_of(kind), part = name_of(wanted[0]));
            let parts = Argument::list(required(kind).iter().map(|choices| name_of(choices[0])));
            let help = message!("load-lacks-part-help", parts = parts);
            return Err(Diagnostic::bad_config(problem).help(help));
        }
    }
    for &found in held {
        let is_statement = holds_statements(kind) && can_be_statement(found, grammar.vocabulary);
        if !is_statement && !is_part(kind, found) {
            let problem = message!("load-extra-part", part = name_of(found), rule = name_of(kind));
            let error = Diagnostic::bad_config(problem).help(message!("load-extra-part-help"));
            return Err(with_version_advice(error, grammar));
        }
    }
    Ok(())
}

/// With the first vocabulary, a rule that is wrong only for some programs still loads, and those
/// programs get the error. Such grammars have been in use.
fn check_order(grammar: &Grammar, number: usize, kind: Kind) -> Result<(), Diagnostic> {
    let verdict = order::judge(grammar, number, kind);
    let is_refused = match grammar.vocabulary {
        Vocabulary::First => !verdict.can_be_right && visibility(grammar, number).hidden.is_empty(),
        Vocabulary::Second => true,
    };
    if !verdict.can_be_wrong || !is_refused {
        return Ok(());
    }
    let rule = Argument::code(&grammar.rules[number].name);
    let problem = if verdict.can_be_right {
        message!("load-order-sometimes", rule = rule)
    } else {
        message!("load-order", rule = rule)
    };
    let help = message!(
        "load-order-help",
        rule = name_of(kind),
        parts = shape_as_pattern(kind, grammar.vocabulary)
    );
    let mut error = Diagnostic::bad_config(problem).help(help);
    if grammar.vocabulary == Vocabulary::Second && !markers(kind).is_empty() {
        let names = Argument::all_of(markers(kind).iter().map(|&marker| name_of(marker)));
        error = error.help(message!("load-order-markers", markers = names));
    }
    Err(error)
}

/// A rule's shape as a grammar would write it.
fn shape_as_pattern(kind: Kind, vocabulary: Vocabulary) -> String {
    match kind {
        Kind::If => return "(expression ~ block)+ ~ (block | if_statement)?".to_owned(),
        Kind::Expression => {
            return "prefix_operator* ~ value ~ (infix_operator ~ prefix_operator* ~ value)* ~ postfix_operator*".to_owned();
        }
        _ => {}
    }
    let mut places = Vec::new();
    for &(count, kinds) in shape(kind) {
        let names: Vec<&str> =
            kinds.iter().filter(|&&it| vocabulary.has(it)).map(|it| it.name()).collect();
        let choice = match names[..] {
            [] if kinds.is_empty() => "statement".to_owned(),
            [] => continue,
            [only] => only.to_owned(),
            _ => format!("({})", names.join(" | ")),
        };
        places.push(match count {
            Count::One => choice,
            Count::Optional => choice + "?",
            Count::Any => choice + "*",
        });
    }
    places.join(" ~ ")
}

/// Tells the author of a grammar with the first vocabulary if it has a name of the second.
fn with_version_advice(error: Diagnostic, grammar: &Grammar) -> Diagnostic {
    let is_newer =
        |rule: &&Rule| rule.kind.is_none() && Vocabulary::Second.kind_of(&rule.name).is_some();
    match grammar.rules.iter().find(is_newer) {
        Some(rule) => error.help(message!("load-needs-version", rule = Argument::code(&rule.name))),
        None => error,
    }
}

/// The builder looks through a rule that it does not know. For `unless = { UNLESS ~ expression ~
/// block }`, it would evaluate the condition and then always run the block.
fn check_statements(
    grammar: &Grammar,
    container: Kind,
    contents: &Contents<'_>,
) -> Result<(), Fault> {
    for &(owner, pattern) in &contents.patterns {
        if !matches!(pattern, Pattern::Sequence(_)) {
            continue;
        }
        let mut certain = Certain::default();
        certain.add(grammar, pattern, 0);
        let has_value = certain.kinds.iter().any(|&kind| Piece::Part(kind).is_mere_value());
        let has_block = certain.kinds.contains(&Kind::Block);
        let loses_value = has_value && (certain.has_keyword || has_block);
        // At the top of a program or a function, a keyword and a block are a body: `main { … }`.
        let loses_keyword = certain.has_keyword
            && has_block
            && container == Kind::Block
            && grammar.rules[owner].kind.is_none();
        if loses_value || loses_keyword {
            let name = &grammar.rules[owner].name;
            let problem = message!("load-unknown-statement", rule = Argument::code(name));
            let mut error = list_statements(Diagnostic::bad_config(problem), grammar, name);
            if !loses_value && grammar.vocabulary == Vocabulary::Second {
                error = error.help(message!("load-keyword-and-block"));
            }
            return Err(Fault { rule: Some(owner), error });
        }
    }
    Ok(())
}

/// Adds the names that the author of an unknown statement can choose from.
pub(super) fn list_statements(error: Diagnostic, grammar: &Grammar, rule: &str) -> Diagnostic {
    let error = with_version_advice(error, grammar);
    let is_listed = |kind: &&Kind| {
        let is_statement = kind.is_statement()
            || matches!(
                kind,
                Kind::Assignment | Kind::CompoundAssignment | Kind::Declaration | Kind::Call
            );
        is_statement && grammar.vocabulary.has(**kind)
    };
    let statements: Vec<&str> =
        Kind::ALL.iter().filter(is_listed).map(|kind| kind.name()).collect();
    // Most grammars have a rule called `statement`, and it is no slip for `if_statement`.
    let similar =
        if rule == "statement" { None } else { closest(rule, statements.iter().copied()) };
    error
        .suggest(similar)
        .help(message!("load-statements", statements = Argument::list(statements)))
}

/// The parts that a sequence has once, rather than in a list or as one of several choices.
#[derive(Default)]
struct Certain {
    kinds: Vec<Kind>,
    has_keyword: bool,
}

impl Certain {
    /// `depth` counts the rules that have been looked through.
    fn add(&mut self, grammar: &Grammar, pattern: &Pattern, depth: usize) {
        let is_word = |text: &str| text.starts_with(char::is_alphabetic);
        match pattern {
            Pattern::Literal { text, .. } => self.has_keyword |= is_word(text),
            Pattern::Rule(number) => {
                let rule = &grammar.rules[*number];
                if let Some(kind) = rule.kind {
                    self.kinds.push(kind);
                } else if rule.is_token() {
                    self.has_keyword |= grammar.openings_of(*number).into_iter().any(is_word);
                } else if depth < DEEPEST {
                    self.add(grammar, &rule.outline, depth + 1);
                }
            }
            Pattern::Sequence(_) | Pattern::Optional(_) => {
                for part in pattern.parts() {
                    self.add(grammar, part, depth);
                }
            }
            _ => {}
        }
    }
}

/// Checks that the table has an entry for each operator, type and action that the grammar reads.
pub(super) fn against_table(grammar: &Grammar, rules: &Rules) -> Result<(), Fault> {
    let is_prefix = |text: &str| OperatorRule::find(&rules.prefix, text).is_some();
    let is_infix = |text: &str| rules.infix(text).is_some();
    let is_postfix = |text: &str| OperatorRule::find(&rules.postfix, text).is_some();
    let is_compound = |text: &str| is_infix(operator_within(text));
    let is_type =
        |text: &str| rules.type_named(text).is_some() || grammar.has(Kind::TypeDefinition);
    let is_action = |text: &str| {
        rules.function_named(text).is_some()
            || rules.actions.iter().any(|action| rules.key(&action.name) == rules.key(text))
    };
    check_entries(grammar, Kind::CompoundOperator, "infix", is_compound)?;
    check_entries(grammar, Kind::PrefixOperator, "prefix", is_prefix)?;
    check_entries(grammar, Kind::InfixOperator, "infix", is_infix)?;
    check_entries(grammar, Kind::PostfixOperator, "postfix", is_postfix)?;
    check_entries(grammar, Kind::TypeName, "types", is_type)?;
    check_entries(grammar, Kind::Action, "actions", is_action)
}

fn check_entries(
    grammar: &Grammar,
    kind: Kind,
    table: &str,
    has_entry: impl Fn(&str) -> bool,
) -> Result<(), Fault> {
    for text in grammar.openings(kind.name()) {
        // An opening may be only the start of a token, as `"<"` is in `"<" ~ "="`.
        let is_whole_token = grammar.match_rule(kind.name(), text, 0) == Some(text.len());
        if is_whole_token && !has_entry(text) {
            let text = Argument::code(text);
            let problem = message!("load-not-in-table", text = text, table = Argument::code(table));
            let error = Diagnostic::bad_config(problem).help(message!("load-not-in-table-help"));
            return Err(Fault { rule: grammar.variants(kind.name()).next(), error });
        }
    }
    Ok(())
}

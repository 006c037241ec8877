//! Checks that a grammar's rules hold the parts that the tree builder needs, and no others.
//!
//! This looks only at which parts a rule can hold. Their order and number are checked when a
//! program is built.

use pest_meta::ast::RuleType;
use rustc_hash::FxHashSet;

use super::fault;
use crate::explain::{Grammar, Pattern};
use crate::syntax::Kind;
use crate::{Diagnostic, closest};

/// An error, and the number of the rule that it is about.
type Fault = (Option<usize>, Diagnostic);

/// In these lists, `Expression` stands for any rule that has a value.
fn required(kind: Kind) -> &'static [Kind] {
    use Kind::*;
    match kind {
        Function | Parameter | Declarator | Place | DeclareExpression | Call => &[Name],
        Declaration => &[Declarator],
        Assignment => &[Place, Expression],
        If | While => &[Expression, Block],
        For => &[Name, Expression, Block],
        Read => &[Place],
        Print | PrintLines | Expression | Group | Index | PrintExpression => &[Expression],
        _ => &[],
    }
}

fn optional(kind: Kind) -> &'static [Kind] {
    use Kind::*;
    match kind {
        Program => &[Name, Function, Main],
        Function => &[TypeName, Parameter],
        Parameter | Declaration => &[TypeName],
        Declarator => &[TypeName, Size, Expression],
        If => &[If],
        Return | PrintLine => &[Expression],
        Expression => &[PrefixOperator, InfixOperator, PostfixOperator],
        Place => &[Index],
        Call => &[Action, Expression],
        _ => &[],
    }
}

fn holds_statements(kind: Kind) -> bool {
    matches!(kind, Kind::Program | Kind::Main | Kind::Function | Kind::Block)
}

fn counts_as(found: Kind, wanted: Kind) -> bool {
    found == wanted || wanted == Kind::Expression && found.is_value()
}

/// What a rule can hold, looking through the rules that are not in the vocabulary.
#[derive(Default)]
struct Contents<'g> {
    kinds: Vec<Kind>,
    /// Every sequence on the way, with the rule that it is in.
    sequences: Vec<(usize, &'g [Pattern])>,
}

fn contents(grammar: &Grammar, rule: usize) -> Contents<'_> {
    let (mut contents, mut seen, mut pending) =
        (Contents::default(), FxHashSet::default(), vec![(rule, &grammar.rules[rule].pattern)]);
    // Pest records nothing that happens inside an atomic rule.
    while let Some((owner, pattern)) =
        pending.pop().filter(|_| grammar.rules[rule].rule_type != RuleType::Atomic)
    {
        match pattern {
            Pattern::Rule(number) if seen.insert(*number) => match &grammar.rules[*number] {
                inner if inner.kind.is_some() => contents.kinds.extend(inner.kind),
                inner if inner.rule_type != RuleType::Atomic => {
                    pending.push((*number, &inner.pattern))
                }
                _ => {}
            },
            Pattern::Sequence(parts) | Pattern::Choice(parts) => {
                contents
                    .sequences
                    .extend(matches!(pattern, Pattern::Sequence(_)).then_some((owner, &parts[..])));
                pending.extend(parts.iter().map(|part| (owner, part)));
            }
            Pattern::Repeat { pattern, .. } => pending.push((owner, pattern)),
            _ => {}
        }
    }
    contents
}

pub(super) fn check(grammar: &Grammar) -> Result<(), Fault> {
    if grammar.number(Kind::Program.name()).is_none() {
        let similar =
            closest(Kind::Program.name(), grammar.rules.iter().map(|rule| rule.name.as_str()));
        return Err((
            similar.and_then(|name| grammar.number(name)),
            fault("the grammar has no start rule, which must be called `program`"),
        ));
    }
    for (number, rule) in grammar.rules.iter().enumerate() {
        let Some(kind) = rule.kind else { continue };
        if rule.rule_type == RuleType::Silent && kind != Kind::Program {
            return Err((
                Some(number),
                fault(format!("`{}` cannot be silent", kind.name()))
                    .help("delete the `_`: the tree builder must see this rule"),
            ));
        } else if !kind.is_token() {
            let contents = contents(grammar, number);
            check_parts(kind, &contents.kinds).map_err(|error| (Some(number), error))?;
            check_statements(grammar, kind, &contents)?;
        }
    }
    Ok(())
}

fn check_parts(kind: Kind, held: &[Kind]) -> Result<(), Diagnostic> {
    let names = |kinds: &[Kind]| {
        kinds.iter().map(|kind| format!("`{}`", kind.name())).collect::<Vec<_>>().join(", ")
    };
    let is_action_call = kind == Kind::Call && held.contains(&Kind::Action);
    if let Some(missing) = required(kind)
        .iter()
        .find(|&&wanted| !is_action_call && !held.iter().any(|&found| counts_as(found, wanted)))
    {
        let error = fault(format!("the rule `{}` lacks its `{}`", kind.name(), missing.name()));
        return Err(error.help(format!(
            "it needs {}, directly or through rules of your own, and cannot be atomic (`@`)",
            names(required(kind))
        )));
    }
    let is_statement = |found: Kind| {
        found.is_statement() || found.is_value() || matches!(found, Kind::Declaration | Kind::Block)
    };
    let is_allowed = |found: Kind| {
        required(kind).iter().chain(optional(kind)).any(|&wanted| counts_as(found, wanted))
            || holds_statements(kind) && is_statement(found)
    };
    match held.iter().find(|&&found| !is_allowed(found)) {
        Some(extra) => {
            Err(fault(format!("`{}` means nothing inside `{}`", extra.name(), kind.name()))
                .help("is a rule in between misspelt?"))
        }
        None => Ok(()),
    }
}

/// The builder looks through a rule that it does not know. For `unless = { UNLESS ~ expression ~
/// block }`, it would evaluate the condition and then always run the block.
fn check_statements(
    grammar: &Grammar,
    container: Kind,
    contents: &Contents<'_>,
) -> Result<(), Fault> {
    for &(owner, parts) in contents.sequences.iter().filter(|_| holds_statements(container)) {
        let mut certain = Certain::default();
        parts.iter().for_each(|part| certain.add(grammar, part, 0));
        let Certain { kinds, has_keyword } = certain;
        let has_value = kinds
            .iter()
            .any(|&kind| kind.is_value() && !matches!(kind, Kind::Assignment | Kind::Call));
        let has_block = kinds.contains(&Kind::Block);
        if has_value && (has_keyword || has_block)
            || has_keyword
                && has_block
                && container == Kind::Block
                && grammar.rules[owner].kind.is_none()
        {
            let name = &grammar.rules[owner].name;
            let statements =
                || Kind::ALL.iter().filter(|kind| kind.is_statement()).map(|kind| kind.name());
            let error =
                fault(format!("`{name}` looks like a statement, but is none of the vocabulary"))
                    .suggest(closest(name, statements()));
            return Err((
                Some(owner),
                error.help(format!(
                    "the statements are: {}",
                    statements().collect::<Vec<_>>().join(", ")
                )),
            ));
        }
    }
    Ok(())
}

/// The parts that a sequence has once, rather than in a list or as one of several choices.
#[derive(Default)]
struct Certain {
    kinds: Vec<Kind>,
    has_keyword: bool,
}

impl Certain {
    /// Helper rules are looked through this far, which also ends any cycle among them.
    const DEEPEST: usize = 2;

    fn add(&mut self, grammar: &Grammar, pattern: &Pattern, depth: usize) {
        let is_word = |text: &str| text.starts_with(char::is_alphabetic);
        match pattern {
            Pattern::Literal { text, .. } => self.has_keyword |= is_word(text),
            Pattern::Rule(number) => match &grammar.rules[*number] {
                rule if rule.kind.is_some() => self.kinds.extend(rule.kind),
                rule if rule.is_token() => {
                    self.has_keyword |= grammar.openings_of(*number).into_iter().any(is_word)
                }
                rule if depth < Self::DEEPEST => self.add(grammar, &rule.pattern, depth + 1),
                _ => {}
            },
            Pattern::Sequence(parts) => {
                parts.iter().for_each(|part| self.add(grammar, part, depth))
            }
            Pattern::Repeat { pattern, most: 1, .. } => self.add(grammar, pattern, depth),
            _ => {}
        }
    }
}

//! Checks that a grammar's rules hold the parts that the tree builder needs, and no others.
//!
//! This looks only at which parts a rule can hold. Their order and number are checked when a
//! program is built.

use pest_meta::ast::RuleType;
use rustc_hash::FxHashSet;

use super::fault;
use super::suspects::{DEEPEST, Piece};
use crate::grammar::Kind;
use crate::grammar::{Grammar, Pattern};
use crate::{Diagnostic, closest};

/// An error, and the number of the rule that it is about.
pub(super) type Fault = (Option<usize>, Diagnostic);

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

pub(super) fn holds_statements(kind: Kind) -> bool {
    matches!(kind, Kind::Program | Kind::Main | Kind::Function | Kind::Block)
}

/// The entry of `required` or `optional` that a part would fill.
pub(super) fn stands_for(part: Kind) -> Kind {
    if part.is_value() { Kind::Expression } else { part }
}

fn counts_as(found: Kind, wanted: Kind) -> bool {
    found == wanted || stands_for(found) == wanted
}

/// Whether a rule of this kind has a use for the part, other than as a statement.
pub(super) fn is_part(kind: Kind, part: Kind) -> bool {
    required(kind).iter().chain(optional(kind)).any(|&wanted| counts_as(part, wanted))
}

/// What a pattern can hold, looking through the rules that are not in the vocabulary.
#[derive(Default)]
pub(super) struct Contents<'g> {
    pub(super) kinds: Vec<Kind>,
    /// Every pattern on the way, with the number of the rule that it is in.
    pub(super) patterns: Vec<(usize, &'g Pattern)>,
}

impl Contents<'_> {
    /// The rules on the way that call this one.
    pub(super) fn callers_of(&self, rule: usize) -> impl Iterator<Item = usize> {
        self.patterns.iter().filter_map(move |&(owner, pattern)| match pattern {
            Pattern::Rule(called) if *called == rule => Some(owner),
            _ => None,
        })
    }
}

/// The contents of `pattern`, which is in the rule with the number `rule`.
pub(super) fn contents<'g>(
    grammar: &'g Grammar,
    rule: usize,
    pattern: &'g Pattern,
) -> Contents<'g> {
    let mut contents = Contents::default();
    let mut seen = FxHashSet::default();
    let mut pending = vec![(rule, pattern)];
    while let Some((owner, pattern)) = pending.pop() {
        // Pest records nothing that happens inside an atomic rule or a lookahead.
        if grammar.rules[owner].rule_type == RuleType::Atomic
            || matches!(pattern, Pattern::Lookahead { .. })
        {
            continue;
        }
        contents.patterns.push((owner, pattern));
        match pattern {
            Pattern::Rule(number) if seen.insert(*number) => match grammar.rules[*number].kind {
                Some(kind) => contents.kinds.push(kind),
                None => pending.push((*number, &grammar.rules[*number].outline)),
            },
            _ => pending.extend(pattern.parts().iter().map(|part| (owner, part))),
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
            let contents = contents(grammar, number, &rule.outline);
            check_parts(kind, &contents.kinds).map_err(|error| (Some(number), error))?;
            if holds_statements(kind) {
                check_statements(grammar, kind, &contents)?;
            }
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
    let is_allowed =
        |found: Kind| is_part(kind, found) || holds_statements(kind) && is_statement(found);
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
            let error =
                fault(format!("`{name}` looks like a statement, but is none of the vocabulary"));
            return Err((Some(owner), list_statements(error, name)));
        }
    }
    Ok(())
}

/// Adds the names that the author of an unknown statement can choose from.
pub(super) fn list_statements(error: Diagnostic, rule: &str) -> Diagnostic {
    let statements: Vec<&str> =
        Kind::ALL.iter().filter(|kind| kind.is_statement()).map(|kind| kind.name()).collect();
    // Most grammars have a rule called `statement`, and it is no slip for `if_statement`.
    let similar =
        if rule == "statement" { None } else { closest(rule, statements.iter().copied()) };
    error.suggest(similar).help(format!("the statements are: {}", statements.join(", ")))
}

/// The parts that a sequence has once, rather than in a list or as one of several choices.
#[derive(Default)]
struct Certain {
    kinds: Vec<Kind>,
    has_keyword: bool,
}

impl Certain {
    fn add(&mut self, grammar: &Grammar, pattern: &Pattern, depth: usize) {
        let is_word = |text: &str| text.starts_with(char::is_alphabetic);
        match pattern {
            Pattern::Literal { text, .. } => self.has_keyword |= is_word(text),
            Pattern::Rule(number) => match &grammar.rules[*number] {
                rule if rule.kind.is_some() => self.kinds.extend(rule.kind),
                rule if rule.is_token() => {
                    self.has_keyword |= grammar.openings_of(*number).into_iter().any(is_word)
                }
                rule if depth < DEEPEST => self.add(grammar, &rule.outline, depth + 1),
                _ => {}
            },
            Pattern::Sequence(parts) => {
                parts.iter().for_each(|part| self.add(grammar, part, depth))
            }
            Pattern::Optional(pattern) => self.add(grammar, pattern, depth),
            _ => {}
        }
    }
}

//! Finds the places where a grammar reads something that the tree builder would ignore.
//!
//! The builder sees only the rules of the vocabulary. It never learns of a keyword, of a symbol, or
//! of anything inside an atomic rule. Where such text plainly carries meaning, a program would run
//! as if it were not there, so the grammar is refused when it loads.

use pest_meta::ast::RuleType;
use rustc_hash::FxHashSet;

use super::fault;
use super::parts::{Contents, Fault, contents, holds_statements, is_part, stands_for};
use crate::grammar::{Grammar, Pattern};
use crate::registry::{OperatorRule, Rules};
use crate::syntax::Kind;
use crate::{closest, quote};

/// Checks the vocabulary rule with this number, and the grammar's own rules within it.
pub(super) fn check(
    grammar: &Grammar,
    number: usize,
    kind: Kind,
    contents: &Contents<'_>,
) -> Result<(), Fault> {
    if holds_statements(kind) {
        check_statements(grammar, kind, contents)?;
    }
    if kind == Kind::Program {
        check_names(grammar, contents)?;
    }
    check_atomic_rules(grammar, number, kind)
}

fn unknown_statement(grammar: &Grammar, rule: usize) -> Fault {
    let name = &grammar.rules[rule].name;
    let statements: Vec<&str> =
        Kind::ALL.iter().filter(|kind| kind.is_statement()).map(|kind| kind.name()).collect();
    // Most grammars have a rule called `statement`, and it is no slip for `if_statement`.
    let similar =
        if name == "statement" { None } else { closest(name, statements.iter().copied()) };
    let error = fault(format!("`{name}` looks like a statement, but is none of the vocabulary"))
        .suggest(similar)
        .help(format!("the statements are: {}", statements.join(", ")));
    (Some(rule), error)
}

/// For `unless = { UNLESS ~ expression ~ block }`, the builder would evaluate the condition and
/// then always run the block. For `place ~ "+=" ~ expression`, it would evaluate both and store
/// nothing.
fn check_statements(
    grammar: &Grammar,
    container: Kind,
    contents: &Contents<'_>,
) -> Result<(), Fault> {
    for &(owner, pattern) in &contents.patterns {
        if !matches!(pattern, Pattern::Sequence(_)) {
            continue;
        }
        let pieces = pieces(grammar, pattern, 0);
        let has = |piece: Piece| pieces.contains(&piece);
        let has_block = has(Piece::Part(Kind::Block));
        let last_value = pieces.iter().rposition(|piece| piece.is_mere_value());
        let loses_value = last_value.is_some_and(|last| {
            // A symbol after an expression may only end the statement, but `x++` means something.
            let has_operator = pieces[..last].contains(&Piece::Symbol)
                || has(Piece::Symbol) && has(Piece::Part(Kind::Place));
            has(Piece::Keyword) || has_block || has_operator
        });
        // At the top of a program or a function, a keyword and a block are a body: `main { … }`.
        let loses_keyword = has(Piece::Keyword)
            && has_block
            && container == Kind::Block
            && grammar.rules[owner].kind.is_none();
        if loses_value || loses_keyword {
            return Err(unknown_statement(grammar, owner));
        }
    }
    Ok(())
}

/// Something that a sequence has once, rather than in a list or as one of several unlike choices.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Piece {
    Part(Kind),
    Keyword,
    /// Any other text but a bracket or a separator, or a choice of texts such as `"say" | "print"`.
    Symbol,
}

impl Piece {
    fn of_text(text: &str) -> Option<Self> {
        let is_punctuation = |next: char| next.is_whitespace() || ";,.:()[]{}".contains(next);
        if text.starts_with(char::is_alphabetic) {
            Some(Self::Keyword)
        } else if text.chars().all(is_punctuation) {
            None
        } else {
            Some(Self::Symbol)
        }
    }

    /// Whether it is a value that is not also a statement.
    fn is_mere_value(self) -> bool {
        let Self::Part(kind) = self else { return false };
        kind.is_value() && !matches!(kind, Kind::Assignment | Kind::Call)
    }
}

/// The pieces of a pattern, in order. `depth` counts the rules that have been looked through.
fn pieces(grammar: &Grammar, pattern: &Pattern, depth: usize) -> Vec<Piece> {
    // The limit also ends any cycle among the grammar's own rules.
    const DEEPEST: usize = 2;
    match pattern {
        Pattern::Literal { text, .. } => Piece::of_text(text).into_iter().collect(),
        Pattern::Rule(number) => {
            let rule = &grammar.rules[*number];
            if let Some(kind) = rule.kind {
                vec![Piece::Part(kind)]
            } else if rule.is_blank {
                Vec::new()
            } else if rule.is_token() {
                grammar.openings_of(*number).into_iter().filter_map(Piece::of_text).collect()
            } else if depth < DEEPEST {
                pieces(grammar, &rule.outline, depth + 1)
            } else {
                Vec::new()
            }
        }
        Pattern::Sequence(_) | Pattern::Optional(_) => {
            pattern.parts().iter().flat_map(|part| pieces(grammar, part, depth)).collect()
        }
        Pattern::Choice(choices) => {
            let is_text = |choice: &Pattern| {
                let inner = pieces(grammar, choice, depth);
                !inner.is_empty() && !inner.iter().any(|piece| matches!(piece, Piece::Part(_)))
            };
            if choices.iter().all(is_text) { vec![Piece::Symbol] } else { Vec::new() }
        }
        _ => Vec::new(),
    }
}

/// A `name` directly in `program` is taken for the program's own, which means nothing. In a list of
/// statements, it is the remains of one that polyc does not know, such as `"goto" ~ name`.
fn check_names(grammar: &Grammar, program: &Contents<'_>) -> Result<(), Fault> {
    if !program.kinds.contains(&Kind::Name) {
        return Ok(());
    }
    for &(owner, pattern) in &program.patterns {
        let is_whole_rule = std::ptr::eq(pattern, &grammar.rules[owner].outline);
        if !is_whole_rule && !matches!(pattern, Pattern::Repeat(_)) {
            continue;
        }
        let list = contents(grammar, owner, pattern);
        let calls_itself = list.callers_of(owner).next().is_some();
        let is_list = calls_itself || matches!(pattern, Pattern::Repeat(_));
        let runs = |&kind: &Kind| kind.is_statement() || kind.is_value() || kind == Kind::Block;
        if is_list
            && list.kinds.iter().any(runs)
            && let Some(name) = grammar.number(Kind::Name.name())
            && let Some(culprit) = list.callers_of(name).next()
        {
            return Err(unknown_statement(grammar, culprit));
        }
    }
    Ok(())
}

/// Pest makes no nodes inside an atomic rule, so `block = @{ statement* }` would always be empty.
fn check_atomic_rules(grammar: &Grammar, number: usize, container: Kind) -> Result<(), Fault> {
    let (visible, hidden) = visible_and_hidden(grammar, number);
    for (kind, atomic_rule) in hidden {
        // A token may be hidden on purpose, as in `line_number = @{ integer }`. It is missed only
        // if the container has a use for it, and gets no other.
        let is_missed = container != Kind::Program
            && is_part(container, kind)
            && !visible.iter().any(|&other| stands_for(other) == stands_for(kind));
        if is_missed || !kind.is_token() {
            let name = &grammar.rules[atomic_rule].name;
            let error = fault(format!("`{name}` is atomic, which hides its `{}`", kind.name()))
                .help("write `$` in place of `@`: it allows no blanks either, but keeps the parts");
            return Err((Some(atomic_rule), error));
        }
    }
    Ok(())
}

/// The parts of a rule that make nodes, and those that do not, each with the rule that hides it.
fn visible_and_hidden(grammar: &Grammar, number: usize) -> (Vec<Kind>, Vec<(Kind, usize)>) {
    let mut visible = Vec::new();
    let mut hidden = Vec::new();
    let mut seen = FxHashSet::default();
    let is_atomic = |number: usize| grammar.rules[number].rule_type == RuleType::Atomic;
    let mut pending = vec![(&grammar.rules[number].outline, is_atomic(number).then_some(number))];
    while let Some((pattern, hider)) = pending.pop() {
        match pattern {
            Pattern::Lookahead { .. } => {}
            Pattern::Rule(called) => {
                let rule = &grammar.rules[*called];
                if rule.is_blank || !seen.insert((*called, hider.is_some())) {
                    continue;
                }
                let hider = match rule.rule_type {
                    RuleType::CompoundAtomic | RuleType::NonAtomic => None,
                    RuleType::Normal | RuleType::Silent | RuleType::Atomic => hider,
                };
                match (rule.kind, hider) {
                    (Some(kind), Some(hider)) => hidden.push((kind, hider)),
                    (Some(kind), None) => visible.push(kind),
                    (None, None) if is_atomic(*called) => {
                        pending.push((&rule.outline, Some(*called)))
                    }
                    (None, _) => pending.push((&rule.outline, hider)),
                }
            }
            _ => pending.extend(pattern.parts().iter().map(|part| (part, hider))),
        }
    }
    (visible, hidden)
}

/// With `operand = { "-"? ~ integer }`, the builder would read `-1` as `1`.
pub(super) fn check_signs(grammar: &Grammar, rules: &Rules) -> Result<(), Fault> {
    let Some(expression) = grammar.number(Kind::Expression.name()) else { return Ok(()) };
    for (owner, pattern) in
        contents(grammar, expression, &grammar.rules[expression].outline).patterns
    {
        let Pattern::Sequence(parts) = pattern else { continue };
        for text in bare_openings(grammar, &parts[0]) {
            // Ignoring a plus sign changes nothing.
            let is_sign =
                text == "-" || text != "+" && OperatorRule::find(&rules.prefix, text).is_some();
            if is_sign && !contents(grammar, owner, pattern).kinds.is_empty() {
                let name = &grammar.rules[owner].name;
                let error = fault(format!("the {} in `{name}` would be ignored", quote(text)))
                    .help("only a `prefix_operator` or an `infix_operator` has a meaning here");
                return Err((Some(owner), error));
            }
        }
    }
    Ok(())
}

/// The texts that a pattern can be, where they are not part of a rule of the vocabulary.
fn bare_openings<'g>(grammar: &'g Grammar, pattern: &'g Pattern) -> Vec<&'g str> {
    match pattern {
        Pattern::Literal { text, .. } => vec![text],
        Pattern::Rule(number) => {
            let rule = &grammar.rules[*number];
            let is_bare =
                rule.kind.is_none() && contents(grammar, *number, &rule.outline).kinds.is_empty();
            if is_bare { grammar.openings_of(*number) } else { Vec::new() }
        }
        Pattern::Choice(_) | Pattern::Optional(_) | Pattern::Repeat(_) => {
            pattern.parts().iter().flat_map(|part| bare_openings(grammar, part)).collect()
        }
        _ => Vec::new(),
    }
}

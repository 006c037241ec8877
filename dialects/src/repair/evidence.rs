//! What speaks against a repair, once the text parses with it.
//!
//! ```text
//! while (i < 3) {         A `}` could go above or below the last line, and both would parse.
//!   i = i + 1             But below, `outputln` would be indented unlike the statement
//! outputln(i)             before it in its block.
//!
//! mean = (a + b / 2       A `)` could follow `a`, `b` or `2`. Only after `b` do the brackets
//!                         change anything, so that is why they were opened.
//! ```

use std::hash::{Hash, Hasher};

use polyc_ir::{Operator, Span};
use rustc_hash::FxHasher;

use super::trial;
use crate::check::Keep;
use crate::explain::lines::{indentation, line_start, starts_its_line};
use crate::rules::Rules;
use crate::syntax::visit::{self, Part};
use crate::syntax::{Block, Expression, ExpressionKind, Item, Program, StatementKind};
use crate::{ByteSpan, Dialect, Positions, lower};

pub(super) struct Evidence {
    /// The errors of names and types, and where the first of them are.
    pub(super) error_count: usize,
    pub(super) errors: Vec<ByteSpan>,
    /// The lines whose indentation does not fit the tree.
    pub(super) misplaced_lines: usize,
    /// The pairs of brackets that have no reason to be where they are.
    pub(super) odd_brackets: usize,
    /// A hash that is the same for two texts that are the same program.
    pub(super) meaning: u64,
}

impl Evidence {
    /// Gives `None` if the text does not parse.
    pub(super) fn gather(dialect: &Dialect, text: &str) -> Option<Self> {
        let rules = &dialect.language.rules;
        let (tree, checked, diagnostics) = trial::check(dialect, text, Keep::Code)?;
        let mut meaning = FxHasher::default();
        if diagnostics.has_errors() {
            for character in text.chars().filter(|character| !character.is_whitespace()) {
                character.hash(&mut meaning);
            }
        } else {
            for function in lower::lower(checked, rules, &Positions::new(text)).functions {
                for mut quadruple in function.code {
                    quadruple.span = Span::default();
                    quadruple.hash(&mut meaning);
                }
            }
        }
        Some(Self {
            error_count: diagnostics.error_count(),
            errors: diagnostics.errors().filter_map(|error| error.span()).collect(),
            misplaced_lines: misplaced_lines(&tree, text),
            odd_brackets: odd_brackets(&tree, text, rules),
            meaning: meaning.finish(),
        })
    }
}

fn misplaced_lines(tree: &Program, text: &str) -> usize {
    let outermost = tree.items.iter().filter_map(|item| match item {
        Item::Statement(statement) => Some(statement.span),
        Item::Function(function) => Some(function.span),
        Item::Main(_) => None,
    });
    let mut count = changes_of_indentation(outermost, text);
    visit::each_part(tree, &mut |part| match part {
        Part::Block(block) => {
            count += changes_of_indentation(block.statements.iter().map(|it| it.span), text);
        }
        Part::Statement(statement) => {
            let last_block = statement.blocks().pop();
            let is_simple =
                last_block.is_none() && !matches!(statement.kind, StatementKind::Function(_));
            if is_simple && runs_on_unindented(statement.span, text) {
                count += 3;
            }
            count += usize::from(ends_out_of_line(statement.span, last_block, text));
        }
        Part::Function(function) => {
            count += usize::from(ends_out_of_line(function.span, Some(&function.body), text));
        }
        Part::Expression(_) => {}
    });
    count
}

/// The statements of one block should all start in one column, or else follow a `;` on their line.
fn changes_of_indentation(statements: impl Iterator<Item = ByteSpan>, text: &str) -> usize {
    let mut count = 0;
    let mut column = None;
    for (position, statement) in statements.enumerate() {
        let start = statement.start();
        if starts_its_line(text, start) {
            let own = indentation(text, start);
            count += usize::from(column.replace(own).is_some_and(|last| last != own));
        } else if position > 0 && text[..start].trim_end().ends_with([')', ']']) {
            count += 1;
        }
    }
    count
}

/// A statement that goes on in the next line is nearly always indented there.
fn runs_on_unindented(statement: ByteSpan, text: &str) -> bool {
    let Some((_, last_line)) = text[statement.range()].rsplit_once('\n') else { return false };
    let only_closes = !last_line.contains(char::is_alphanumeric);
    !only_closes && indentation(text, statement.end()) <= indentation(text, statement.start())
}

/// A line that only closes a construct should be indented like the line that opens it.
fn ends_out_of_line(construct: ByteSpan, last_block: Option<&Block>, text: &str) -> bool {
    let Some(block) = last_block else { return false };
    let body_end = block.statements.last().map_or(construct.start(), |last| last.span.end());
    let has_line_of_its_own =
        body_end < construct.end() && text[body_end..construct.end()].contains('\n');
    has_line_of_its_own
        && indentation(text, line_start(text, construct.end()))
            != indentation(text, construct.start())
}

/// Brackets around a whole expression count once, and those that nobody would write count twice.
fn odd_brackets(tree: &Program, text: &str, rules: &Rules) -> usize {
    let mut count = 0;
    let mut as_operands = 0;
    let holds_operators = |operand: &&Expression| matches!(&operand.kind, ExpressionKind::Group(inner) if has_operators(inner));
    visit::each_part(tree, &mut |part| {
        let Part::Expression(expression) = part else { return };
        let operands = visit::operands_of(expression);
        match &expression.kind {
            ExpressionKind::Group(inner) => count += if has_operators(inner) { 1 } else { 2 },
            ExpressionKind::Place(place) => {
                count +=
                    2 * place.indices.iter().filter(|it| is_odd_index(it, text, rules)).count();
            }
            _ if has_operators(expression) => {
                as_operands += operands.into_iter().filter(holds_operators).count();
            }
            _ => {}
        }
    });
    count - as_operands
}

fn has_operators(expression: &Expression) -> bool {
    use ExpressionKind::*;
    matches!(expression.kind, Infix { .. } | Prefix { .. } | Postfix { .. })
}

/// Some languages allow `v[i > 0]` and `v[i = 0]`, but a pupil has rather closed the bracket too late.
fn is_odd_index(index: &Expression, text: &str, rules: &Rules) -> bool {
    let compares = |operator: ByteSpan| {
        let cases = rules.infix(&text[operator.range()]).map_or(&[][..], |rule| &rule.cases);
        cases.iter().any(|case| case.meaning.operator().is_some_and(Operator::is_comparison))
    };
    match &index.kind {
        ExpressionKind::Infix { rest, .. } => rest.iter().any(|it| compares(it.operator)),
        ExpressionKind::Assign { .. } => true,
        _ => false,
    }
}

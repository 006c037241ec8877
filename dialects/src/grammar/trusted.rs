//! Reads a grammar that comes with polyc, without looking for mistakes in it.
//!
//! Pest's own way from the parse of a grammar to its rules also validates them, which takes twenty times
//! as long as all else that a short run does. The tests validate these grammars, so a run need not.
//! This knows only the notation that they use.

use pest::iterators::{Pair, Pairs};
use pest_meta::ast::{self, Expr, RuleType};
use pest_meta::parser::Rule as Syntax;

/// Gives `None` if the grammar has any other notation.
pub(super) fn rules(pairs: Pairs<'_, Syntax>) -> Option<Vec<ast::Rule>> {
    let mut rules = Vec::new();
    for definition in pairs.filter(|pair| pair.as_rule() == Syntax::grammar_rule) {
        let mut name = "";
        let mut ty = RuleType::Normal;
        for part in definition.into_inner() {
            match part.as_rule() {
                Syntax::identifier => name = part.as_str(),
                Syntax::silent_modifier => ty = RuleType::Silent,
                Syntax::atomic_modifier => ty = RuleType::Atomic,
                Syntax::compound_atomic_modifier => ty = RuleType::CompoundAtomic,
                Syntax::non_atomic_modifier => ty = RuleType::NonAtomic,
                Syntax::expression => {
                    rules.push(ast::Rule { name: name.to_owned(), ty, expr: expression(part)? })
                }
                _ => {}
            }
        }
    }
    Some(rules)
}

/// `~` binds tighter than `|`, and both group to the left.
fn expression(pair: Pair<'_, Syntax>) -> Option<Expr> {
    let mut choices = vec![Vec::new()];
    for part in pair.into_inner() {
        match part.as_rule() {
            Syntax::choice_operator => choices.push(Vec::new()),
            Syntax::term => choices.last_mut()?.push(term(part)?),
            _ => {}
        }
    }
    let sequences = choices.into_iter().filter_map(|terms| {
        terms.into_iter().reduce(|left, right| Expr::Seq(left.into(), right.into()))
    });
    sequences.reduce(|left, right| Expr::Choice(left.into(), right.into()))
}

/// A postfix operator binds tighter than a prefix one.
fn term(pair: Pair<'_, Syntax>) -> Option<Expr> {
    let mut prefixes: Vec<fn(Box<Expr>) -> Expr> = Vec::new();
    let mut so_far: Option<Expr> = None;
    for part in pair.into_inner() {
        match part.as_rule() {
            Syntax::positive_predicate_operator => prefixes.push(Expr::PosPred),
            Syntax::negative_predicate_operator => prefixes.push(Expr::NegPred),
            Syntax::opening_paren | Syntax::closing_paren => {}
            Syntax::optional_operator => so_far = Some(Expr::Opt(so_far?.into())),
            Syntax::repeat_operator => so_far = Some(Expr::Rep(so_far?.into())),
            Syntax::repeat_once_operator => so_far = Some(Expr::RepOnce(so_far?.into())),
            Syntax::repeat_min_max => {
                let mut numbers = part.into_inner().filter_map(|pair| pair.as_str().parse().ok());
                so_far = Some(Expr::RepMinMax(so_far?.into(), numbers.next()?, numbers.next()?));
            }
            _ => so_far = Some(operand(part)?),
        }
    }
    Some(prefixes.into_iter().rev().fold(so_far?, |inner, prefix| prefix(inner.into())))
}

fn operand(pair: Pair<'_, Syntax>) -> Option<Expr> {
    match pair.as_rule() {
        Syntax::expression => expression(pair),
        Syntax::identifier => Some(Expr::Ident(pair.as_str().to_owned())),
        Syntax::string => Some(Expr::Str(unquoted(pair.as_str())?)),
        Syntax::insensitive_string => Some(Expr::Insens(unquoted(pair.into_inner().as_str())?)),
        Syntax::range => {
            let mut parts = pair.into_inner();
            Some(Expr::Range(unquoted(parts.next()?.as_str())?, unquoted(parts.last()?.as_str())?))
        }
        _ => None,
    }
}

fn unquoted(literal: &str) -> Option<String> {
    let mut characters = literal[1..literal.len() - 1].chars();
    let mut text = String::new();
    while let Some(character) = characters.next() {
        if character != '\\' {
            text.push(character);
            continue;
        }
        text.push(match characters.next()? {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'u' => {
                let digits: String =
                    characters.by_ref().skip(1).take_while(|&next| next != '}').collect();
                char::from_u32(u32::from_str_radix(&digits, 16).ok()?)?
            }
            itself @ ('\\' | '"' | '\'') => itself,
            _ => return None,
        });
    }
    Some(text)
}

#[cfg(test)]
mod tests {
    use pest_meta::parser;

    use super::*;

    #[test]
    fn the_rules_are_those_that_pest_reads() {
        let every_form = r#"
            /// A comment.
            a = _{ | "x\t\"" ~ ^"y" ~ b* | !&b+? ~ ('\u{0041}'..'\'' | b) | b }
            b = @{ "é" }  c = ${ b }  d = !{ b }"#;
        let built_in = [
            include_str!("../languages/patito/grammar.pest"),
            include_str!("../languages/aplus/grammar.pest"),
        ];
        for text in built_in.into_iter().chain([every_form]) {
            let pairs = parser::parse(Syntax::grammar_rules, text).unwrap();
            assert_eq!(rules(pairs.clone()), Some(parser::consume_rules(pairs).unwrap()));
        }
    }

    #[test]
    fn other_notation_is_left_to_pest() {
        assert_eq!(rules(parser::parse(Syntax::grammar_rules, r#"a = { "x"{2} }"#).unwrap()), None);
    }
}

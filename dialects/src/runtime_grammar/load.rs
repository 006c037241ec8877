//! Reads the text of a grammar with `pest_meta`, and keeps that within limits.

use std::collections::HashMap;
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::Duration;

use pest::error::InputLocation;
use pest::iterators::{Pair, Pairs};
use pest_meta::ast::{self, Expr};
use pest_meta::parser::{self, Rule as Syntax};
use pest_meta::validator;
use polyc_messages::{Locale, Message, message};

use super::suspects::Suspects;
use super::validate::{self, Fault};
use crate::complaints::PestComplaint;
use crate::grammar::{Grammar, PestErrors, Vocabulary};
use crate::{ByteSpan, Diagnostic, closest};

/// Ten times the largest built-in grammar. Pest takes quadratic time to load one.
const MAX_BYTES: usize = 48 << 10;
/// Pest writes out `a+` and `a{100}` in full, so nested repetitions multiply.
const MAX_EXPANDED_SIZE: usize = 100_000;
/// Pest recurses over a rule's expression, in which each `~` and `|` is a level.
const MAX_DEPTH: usize = 500;
/// Pest's own checks take exponential time on some grammars, and cannot be interrupted.
const MAX_LOADING_TIME: Duration = Duration::from_secs(3);
const LOADING_STACK_BYTES: usize = 512 << 20;

/// Where each rule's name is defined.
type Definitions = HashMap<String, ByteSpan>;

#[derive(Debug)]
pub(super) struct Loaded {
    /// It is kept so that the language can be copied.
    pub(super) text: String,
    pub(super) grammar: Arc<Grammar>,
    pub(super) suspects: Suspects,
    definitions: Definitions,
}

/// Loads a grammar on a thread of its own, which is left behind if it takes too long.
pub(super) fn within_limits(text: String, vocabulary: Vocabulary) -> Result<Loaded, Diagnostic> {
    if text.len() > MAX_BYTES {
        let problem = message!("load-too-long", kibibytes = MAX_BYTES >> 10);
        return Err(Diagnostic::bad_config(problem).at(0..0));
    }
    let (sender, receiver) = mpsc::channel();
    let locale = Locale::current();
    let worker = thread::Builder::new().stack_size(LOADING_STACK_BYTES).spawn(move || {
        // Sending fails only if nobody is waiting any more.
        let _ = sender.send(locale.scope(|| Loaded::new(&text, vocabulary)));
    });
    if let Err(error) = worker {
        let problem = message!("load-cannot-start", reason = &error);
        return Err(Diagnostic::bad_config(problem));
    }
    match receiver.recv_timeout(MAX_LOADING_TIME) {
        Ok(outcome) => outcome,
        Err(_) => {
            let error = Diagnostic::bad_config(message!("load-too-slow")).at(0..0);
            Err(error.help(message!("load-too-slow-help")))
        }
    }
}

impl Loaded {
    fn new(text: &str, vocabulary: Vocabulary) -> Result<Self, Diagnostic> {
        let pairs = parser::parse(Syntax::grammar_rules, text)
            .map_err(|error| explain(text, vec![error], &Definitions::new()))?;
        let definitions = find_definitions(pairs.clone());
        refuse_unsupported(pairs.clone())?;
        let explain_errors = |errors| explain(text, errors, &definitions);
        validator::validate_pairs(pairs.clone()).map_err(explain_errors)?;
        let rules = parser::consume_rules(pairs).map_err(explain_errors)?;
        check_sizes_and_names(&rules, &definitions)?;

        let grammar = Grammar::new(&rules, vocabulary);
        let suspects = Suspects::find(&grammar);
        let loaded =
            Self { text: text.to_owned(), grammar: Arc::new(grammar), suspects, definitions };
        validate::rules(&loaded.grammar).map_err(|fault| loaded.locate(fault))?;
        Ok(loaded)
    }

    /// Makes a fault point at the definition of its rule.
    pub(super) fn locate(&self, fault: Fault) -> Diagnostic {
        let span = match fault.rule {
            Some(rule) => self.definitions[&self.grammar.rules[rule].name],
            None => ByteSpan::default(),
        };
        fault.error.at(span)
    }
}

fn span_of(pair: &Pair<'_, Syntax>) -> ByteSpan {
    ByteSpan::new(pair.as_span().start(), pair.as_span().end())
}

fn find_definitions(rules: Pairs<'_, Syntax>) -> Definitions {
    let mut definitions = Definitions::new();
    for rule in rules {
        if let Some(name) = rule.into_inner().next()
            && name.as_rule() == Syntax::identifier
        {
            definitions.insert(name.as_str().to_owned(), span_of(&name));
        }
    }
    definitions
}

fn refuse_unsupported(rules: Pairs<'_, Syntax>) -> Result<(), Diagnostic> {
    if let Some(pair) = rules.clone().flatten().find(uses_stack) {
        return Err(Diagnostic::bad_config(message!("load-uses-stack")).at(span_of(&pair)));
    }
    if let Some(pair) = rules.flatten().find(has_bad_escape) {
        return Err(Diagnostic::bad_config(message!("load-bad-escape")).at(span_of(&pair)));
    }
    Ok(())
}

/// polyc's parser does not have pest's stack.
fn uses_stack(pair: &Pair<'_, Syntax>) -> bool {
    match pair.as_rule() {
        Syntax::_push | Syntax::_push_literal | Syntax::peek_slice => true,
        Syntax::identifier => {
            matches!(pair.as_str(), "POP" | "POP_ALL" | "PEEK" | "PEEK_ALL" | "DROP")
        }
        _ => false,
    }
}

/// Whether a literal has an escape such as `\u{D800}`, which is no character. Pest panics on one.
fn has_bad_escape(pair: &Pair<'_, Syntax>) -> bool {
    if !matches!(pair.as_rule(), Syntax::string | Syntax::character) {
        return false;
    }
    // Without the escaped backslashes, every `\u{` that is left starts an escape.
    let text = pair.as_str().replace("\\\\", "");
    text.split("\\u{").skip(1).any(|rest| {
        let digits = rest.split('}').next().unwrap_or_default();
        u32::from_str_radix(digits, 16).ok().and_then(char::from_u32).is_none()
    })
}

fn check_sizes_and_names(rules: &[ast::Rule], definitions: &Definitions) -> Result<(), Diagnostic> {
    let mut size = 0_usize;
    for rule in rules {
        let span = definitions[&rule.name];
        size = size.saturating_add(expanded_size(&rule.expr, 0));
        if size > MAX_EXPANDED_SIZE {
            return Err(Diagnostic::bad_config(message!("load-rule-too-large")).at(span));
        }
        if rule.name.starts_with("ASCII") || rule.name == "NEWLINE" {
            return Err(Diagnostic::bad_config(message!("load-name-taken")).at(span));
        }
    }
    Ok(())
}

/// The number of nodes in an expression once pest has written out its repetitions: `a{3}` becomes
/// `a ~ a ~ a`, which is also three levels deep. Whatever is too deep counts as infinitely large.
fn expanded_size(expression: &Expr, depth: usize) -> usize {
    if depth > MAX_DEPTH {
        return usize::MAX;
    }
    let copies = |inner, count: u32| {
        let count = count as usize;
        let each = expanded_size(inner, depth.saturating_add(count));
        each.saturating_mul(count).saturating_add(1)
    };
    match expression {
        Expr::Seq(first, second) | Expr::Choice(first, second) => {
            copies(first, 1).saturating_add(copies(second, 1))
        }
        Expr::PosPred(inner) | Expr::NegPred(inner) | Expr::Opt(inner) | Expr::Rep(inner) => {
            copies(inner, 1)
        }
        Expr::RepOnce(inner) => copies(inner, 2),
        Expr::RepExact(inner, most)
        | Expr::RepMax(inner, most)
        | Expr::RepMinMax(inner, _, most) => copies(inner, *most),
        Expr::RepMin(inner, least) => copies(inner, least.saturating_add(1)),
        _ => 1,
    }
}

/// The first of pest's own complaints about a grammar.
fn explain(text: &str, errors: PestErrors, definitions: &Definitions) -> Diagnostic {
    let Some(error) = errors.into_iter().next() else {
        return Diagnostic::bad_config(message!("load-not-valid"));
    };
    let span = match error.location {
        InputLocation::Pos(offset) => ByteSpan::new(offset, offset),
        InputLocation::Span((start, end)) => ByteSpan::new(start, end),
    };
    let fault = |problem: Message| Diagnostic::bad_config(problem).at(span);
    match PestComplaint::of(error) {
        PestComplaint::UndefinedRule => {
            let rule = &text[span.range()];
            let similar = closest(rule, definitions.keys().map(String::as_str));
            fault(message!("load-undefined-rule", rule = rule)).suggest(similar)
        }
        PestComplaint::LeftRecursion(sentence) => {
            fault(message!("load-left-recursion", reason = sentence))
                .help(message!("load-left-recursion-help"))
        }
        PestComplaint::Other(sentence) => fault(message!("load-pest-complains", reason = sentence)),
    }
}

//! A frontend whose grammar is loaded at run time.
//!
//! Such a grammar is untrusted. Loading it has limits on size and time, and `pest_vm`, which cannot
//! be stopped, sees only texts that the tracer has already got through within its budget.

mod parts;

use std::collections::HashMap;
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::Duration;

use pest::error::{ErrorVariant, InputLocation};
use pest_meta::ast::{self, Expr};
use pest_meta::optimizer::{self, OptimizedRule};
use pest_meta::{parser, validator};

use crate::explain::{Grammar, PestErrors, Trace};
use crate::frontend::Frontend;
use crate::registry::{OperatorRule, Rules};
use crate::syntax::{Kind, Nodes};
use crate::{ByteSpan, Code, Diagnostic, closest, quote};

/// Ten times the largest built-in grammar. Pest takes quadratic time to load one.
const MAX_BYTES: usize = 48 << 10;
/// Pest writes out `a+` and `a{100}` in full, so nested repetitions multiply.
const MAX_EXPANDED_SIZE: usize = 100_000;
/// Pest recurses over a rule's expression, in which each `~` and `|` is a level.
const MAX_DEPTH: usize = 500;
/// Pest's own checks take exponential time on some grammars, and cannot be interrupted.
const MAX_LOADING_TIME: Duration = Duration::from_secs(3);
const LOADING_STACK_BYTES: usize = 512 << 20;

#[derive(Clone, Debug)]
pub(crate) struct RuntimeGrammar(Arc<Loaded>);

#[derive(Debug)]
struct Loaded {
    text: String,
    grammar: Grammar,
    optimised: Vec<OptimizedRule>,
    /// Where each rule's name is defined.
    definitions: HashMap<String, ByteSpan>,
}

impl Frontend for RuntimeGrammar {
    fn grammar(&self) -> &str {
        &self.0.text
    }

    fn parse(&self, source: &str) -> Option<Nodes> {
        let Trace::Matches = self.0.grammar.trace(source) else { return None };
        let machine = pest_vm::Vm::new(self.0.optimised.clone());
        Some(Nodes::new(machine.parse(Kind::Program.name(), source).ok()?, Kind::from_name))
    }

    fn habits(&self) -> &'static str {
        ""
    }
}

fn fault(message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(Code::BadConfig, message)
}

impl RuntimeGrammar {
    /// The error points into `text`.
    pub(crate) fn load(text: String) -> Result<Self, Diagnostic> {
        if text.len() > MAX_BYTES {
            return Err(fault(format!("a grammar may have up to {} KiB", MAX_BYTES >> 10)).at(0..0));
        }
        let (sender, receiver) = mpsc::channel();
        let worker = thread::Builder::new()
            .stack_size(LOADING_STACK_BYTES)
            .spawn(move || sender.send(Loaded::new(text)).is_ok());
        worker.map_err(|error| fault(format!("cannot start loading this grammar: {error}")))?;
        let loaded = receiver.recv_timeout(MAX_LOADING_TIME).map_err(|_| {
            fault("this grammar is too involved to load")
                .at(0..0)
                .help("look for long chains of rules that each use the next one twice")
        });
        loaded.flatten().map(|loaded| Self(Arc::new(loaded)))
    }

    pub(crate) fn model(&self) -> &Grammar {
        &self.0.grammar
    }

    /// Refuses a grammar that reads an operator or a type for which the table has no entry.
    pub(crate) fn check_against(&self, rules: &Rules) -> Result<(), Diagnostic> {
        let has = |table: &str, text: &str| match table {
            "prefix" => OperatorRule::find(&rules.prefix, text).is_some(),
            "infix" => rules.infix(text).is_some(),
            "postfix" => OperatorRule::find(&rules.postfix, text).is_some(),
            "types" => rules.type_named(text).is_some(),
            _ => rules.actions.iter().any(|action| action.name == text),
        };
        let kinds = [
            Kind::PrefixOperator,
            Kind::InfixOperator,
            Kind::PostfixOperator,
            Kind::TypeName,
            Kind::Action,
        ];
        let grammar = self.model();
        for (kind, table) in
            kinds.into_iter().zip(["prefix", "infix", "postfix", "types", "actions"])
        {
            let is_whole =
                |text: &&str| grammar.match_rule(kind.name(), text, 0) == Some(text.len());
            if let Some(text) = grammar
                .openings(kind.name())
                .into_iter()
                .filter(is_whole)
                .find(|text| !has(table, text))
            {
                let error = fault(format!(
                    "the grammar reads {}, but the table `{table}` has no entry for it",
                    quote(text)
                ));
                return Err(error
                    .at(self.0.definitions[kind.name()])
                    .help("add it to this language in dialects.toml"));
            }
        }
        Ok(())
    }
}

impl Loaded {
    fn new(text: String) -> Result<Self, Diagnostic> {
        let pairs = parser::parse(parser::Rule::grammar_rules, &text)
            .map_err(|error| explain(&text, vec![error], &HashMap::new()))?;
        let span = |pair: &pest::iterators::Pair<'_, parser::Rule>| {
            ByteSpan::new(pair.as_span().start(), pair.as_span().end())
        };
        let names = pairs
            .clone()
            .filter_map(|rule| rule.into_inner().next())
            .filter(|name| name.as_rule() == parser::Rule::identifier);
        let definitions: HashMap<String, ByteSpan> =
            names.map(|name| (name.as_str().to_owned(), span(&name))).collect();
        if let Some(pair) = pairs.clone().flatten().find(uses_stack) {
            return Err(fault("polyc's grammars cannot use pest's stack").at(span(&pair)));
        }
        let rules =
            validator::validate_pairs(pairs.clone()).and_then(|_| parser::consume_rules(pairs));
        let rules = rules.map_err(|errors| explain(&text, errors, &definitions))?;
        let mut size = 0_usize;
        for rule in &rules {
            size = size.saturating_add(expanded_size(&rule.expr, 0));
            if size > MAX_EXPANDED_SIZE {
                return Err(fault("this rule is too large, once its repetitions are written out")
                    .at(definitions[&rule.name]));
            } else if rule.name.starts_with("ASCII") || rule.name == "NEWLINE" {
                return Err(
                    fault("pest has a rule of this name already").at(definitions[&rule.name])
                );
            }
        }
        let grammar = Grammar::new(&rules);
        parts::check(&grammar).map_err(|(rule, error)| {
            error.at(rule.map_or(ByteSpan::default(), |rule| definitions[&rules[rule].name]))
        })?;
        Ok(Self {
            grammar,
            optimised: optimizer::optimize(with_quick_letters(rules)),
            definitions,
            text,
        })
    }
}

/// `pest_vm` searches for a Unicode class by name at every character, unless a rule has that name.
/// These rules mean the same as the two classes that names use, and settle ASCII without a search.
fn with_quick_letters(mut rules: Vec<ast::Rule>) -> Vec<ast::Rule> {
    const CLASSES: &str = "
        LETTER = @{ ASCII_ALPHA | !ASCII ~ (CASED_LETTER | MODIFIER_LETTER | OTHER_LETTER) }
        MARK   = @{ !ASCII ~ (NONSPACING_MARK | SPACING_MARK | ENCLOSING_MARK) }";
    let classes = parser::parse(parser::Rule::grammar_rules, CLASSES)
        .ok()
        .and_then(|pairs| parser::consume_rules(pairs).ok());
    let is_free =
        !rules.iter().any(|rule| rule.name.ends_with("LETTER") || rule.name.ends_with("MARK"));
    rules.extend(classes.filter(|_| is_free).unwrap_or_default());
    rules
}

/// The tracer cannot follow these, and `pest_vm` panics on an empty stack.
fn uses_stack(pair: &pest::iterators::Pair<'_, parser::Rule>) -> bool {
    use parser::Rule::*;
    matches!(pair.as_rule(), _push | _push_literal | peek_slice)
        || pair.as_rule() == identifier
            && ["POP", "POP_ALL", "PEEK", "PEEK_ALL", "DROP"].contains(&pair.as_str())
}

fn expanded_size(expression: &Expr, depth: usize) -> usize {
    let copies = |inner, count: u32| {
        expanded_size(inner, depth.saturating_add(count as usize))
            .saturating_mul(count as usize)
            .saturating_add(1)
    };
    match expression {
        _ if depth > MAX_DEPTH => usize::MAX,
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
fn explain(text: &str, errors: PestErrors, definitions: &HashMap<String, ByteSpan>) -> Diagnostic {
    let Some(error) = errors.into_iter().next() else { return fault("this grammar is not valid") };
    let range = match error.location {
        InputLocation::Pos(offset) => offset..offset,
        InputLocation::Span((start, end)) => start..end,
    };
    let message = match error.clone().renamed_rules(parser::rename_meta_rule).variant {
        ErrorVariant::CustomError { message } => message,
        other => other.message().into_owned(),
    };
    let similar = closest(&text[range.clone()], definitions.keys().map(String::as_str))
        .filter(|_| message.contains("undefined"));
    match message.split_once("; pest") {
        Some((cause, _)) if cause.contains("left-recursive") => {
            fault(cause).at(range).help("write a chain as a list, `operand ~ (infix_operator ~ operand)*`; `precedence` gives it its shape")
        }
        _ => fault(message).at(range).suggest(similar),
    }
}

//! A frontend whose grammar is loaded at run time.
//!
//! Such a grammar is untrusted. Loading it has limits on size and time, and polyc's own parser, which
//! reads programs with it, has limits on steps and depth.

mod losses;
mod parts;
mod suspects;
mod trail;

use std::collections::HashMap;
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::Duration;

use pest::error::{ErrorVariant, InputLocation};
use pest_meta::ast::Expr;
use pest_meta::{parser, validator};

use crate::frontend::Frontend;
use crate::grammar::{Grammar, PestErrors};
use crate::grammar::{Kind, Nodes};
use crate::language::{GrammarSource, Language};
use crate::rules::{OperatorRule, Rules};
use crate::{ByteSpan, Code, Diagnostic, closest, quote};
use suspects::Suspects;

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
    grammar: Arc<Grammar>,
    suspects: Suspects,
    /// Where each rule's name is defined.
    definitions: HashMap<String, ByteSpan>,
}

impl Frontend for RuntimeGrammar {
    fn grammar(&self) -> GrammarSource {
        GrammarSource::Loaded(self.0.grammar.clone())
    }

    fn parse(&self, source: &str) -> Option<Nodes> {
        self.0.grammar.parse(source).ok().flatten()
    }

    fn habits(&self) -> &'static str {
        ""
    }

    fn check_losses(&self, source: &str, language: &Language) -> Result<(), Diagnostic> {
        losses::check(&self.0.grammar, &self.0.suspects, source, language)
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
    /// Makes a fault point at the definition of its rule.
    fn locate(&self, (rule, error): parts::Fault) -> Diagnostic {
        match rule {
            Some(rule) => error.at(self.definitions[&self.grammar.rules[rule].name]),
            None => error.at(ByteSpan::default()),
        }
    }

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
        if let Some(pair) = pairs.clone().flatten().find(has_bad_escape) {
            return Err(fault("a `\\u{…}` here is not the code of a character").at(span(&pair)));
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
        let suspects = Suspects::find(&grammar);
        let loaded = Self { grammar: Arc::new(grammar), suspects, definitions };
        parts::check(&loaded.grammar).map_err(|fault| loaded.locate(fault))?;
        Ok(loaded)
    }
}

/// Whether a literal has an escape such as `\u{D800}`, which is no character. Pest panics on one.
fn has_bad_escape(pair: &pest::iterators::Pair<'_, parser::Rule>) -> bool {
    if !matches!(pair.as_rule(), parser::Rule::string | parser::Rule::character) {
        return false;
    }
    // Without the escaped backslashes, every `\u{` that is left starts an escape.
    let text = pair.as_str().replace("\\\\", "");
    text.split("\\u{").skip(1).any(|rest| {
        let digits = rest.split('}').next().unwrap_or_default();
        u32::from_str_radix(digits, 16).ok().and_then(char::from_u32).is_none()
    })
}

/// polyc's parser does not have these.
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

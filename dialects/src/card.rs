//! Describes a dialect for people. It is all derived from the table that steers the checker, so
//! it cannot drift from what the compiler does.

use std::collections::BTreeSet;

use polyc_ir::{Scalar, Style};

use crate::dialect::Dialect;
use crate::rules::{Escapes, Meaning, OperatorRule, Returns, UnsetVariables};

/// What there is to know about a dialect.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Card {
    /// Topics with this dialect's answer to each. Every card has the same topics.
    pub facts: Vec<(&'static str, String)>,
    /// The infix operators, tightest level first.
    pub precedence: Vec<Vec<String>>,
    /// The semantic cube: every way in which an operator can be used.
    pub cube: Vec<CubeEntry>,
    /// Its words and marks.
    pub lexicon: Lexicon,
}

/// What an editor needs to colour a program.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Lexicon {
    /// Every word of the grammar.
    pub keywords: Vec<String>,
    /// The names of the types.
    pub types: Vec<String>,
    /// The names of the built-in actions.
    pub actions: Vec<String>,
    /// What starts each kind of comment, and what ends it if the line end does not.
    pub comments: Vec<(String, Option<String>)>,
    /// What starts a quoted text.
    pub quotes: Vec<String>,
    /// Whether a backslash can hide a quote.
    pub has_escapes: bool,
}

/// One operator on operands of certain types.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CubeEntry {
    /// The operator as programs write it.
    pub operator: String,
    /// The type on its left; empty for a prefix operator.
    pub left: String,
    /// The type on its right; empty for a postfix operator.
    pub right: String,
    /// The type of the result.
    pub result: String,
    /// What it does, as `dialects.toml` names it.
    pub meaning: &'static str,
}

fn list(items: impl IntoIterator<Item = String>, separator: &str) -> String {
    let items: Vec<String> = items.into_iter().collect();
    if items.is_empty() { "none".into() } else { items.join(separator) }
}

impl Dialect {
    /// The dialect's reference card.
    pub fn card(&self) -> Card {
        Card {
            facts: self.facts(),
            precedence: self.language.rules.precedence.clone(),
            cube: self.cube(),
            lexicon: self.lexicon(),
        }
    }

    fn lexicon(&self) -> Lexicon {
        let grammar = self.language.grammar();
        let closing = grammar.closing("COMMENT").filter(|closing| !closing.trim().is_empty());
        let keywords: BTreeSet<&str> = grammar.keywords().collect();
        Lexicon {
            keywords: keywords.into_iter().map(str::to_owned).collect(),
            types: self.language.rules.types.iter().map(|(name, _)| name.clone()).collect(),
            actions: self.language.rules.actions.iter().map(|action| action.name.clone()).collect(),
            comments: grammar
                .openings("COMMENT")
                .into_iter()
                .map(|opening| (opening.to_owned(), closing.map(str::to_owned)))
                .collect(),
            quotes: ["text", "character"]
                .into_iter()
                .flat_map(|rule| grammar.openings(rule))
                .map(str::to_owned)
                .collect(),
            has_escapes: self.language.rules.escapes != Escapes::None,
        }
    }

    fn type_name(&self, scalar: Scalar) -> String {
        self.language
            .rules
            .name_of(self.language.rules.visible_type(scalar))
            .unwrap_or(scalar.name())
            .to_owned()
    }

    fn facts(&self) -> Vec<(&'static str, String)> {
        let rules = &self.language.rules;
        let spellings =
            |rules: &[OperatorRule]| list(rules.iter().map(|rule| rule.spelling.clone()), " ");
        let conversions = |pairs: &[(Scalar, Scalar)]| {
            list(
                pairs
                    .iter()
                    .map(|&(from, to)| format!("{}→{}", self.type_name(from), self.type_name(to))),
                ", ",
            )
        };
        let either = |holds: bool, yes: &str, no: &str| if holds { yes } else { no }.to_owned();
        let has_comparisons = rules.infix.iter().any(OperatorRule::is_comparison);
        let printed =
            |scalar, text: &str| either(rules.name_of(scalar).is_some(), text, "no such type");
        vec![
            ("files", list(self.extensions.iter().map(|extension| format!(".{extension}")), " ")),
            ("types", list(rules.types.iter().map(|(name, _)| name.clone()), " ")),
            ("infix operators", spellings(&rules.infix)),
            ("prefix operators", spellings(&rules.prefix)),
            ("postfix operators", spellings(&rules.postfix)),
            ("7 divided by 2", self.seven_halves().into()),
            (
                "a comparison gives",
                either(has_comparisons, &self.type_name(Scalar::Bool), "no comparisons"),
            ),
            (
                "a condition is",
                list(
                    rules
                        .conditions
                        .iter()
                        .filter_map(|scalar| rules.name_of(scalar).map(str::to_owned)),
                    " or ",
                ),
            ),
            ("assignment converts", conversions(&rules.assignment_conversions)),
            ("an argument converts", conversions(&rules.argument_conversions)),
            (
                "unset variables",
                either(rules.unset_variables == UnsetVariables::Zero, "are zero", "are an error"),
            ),
            (
                "scoping",
                either(
                    rules.locals_hide_globals,
                    "a local may hide a global",
                    "no local may hide a global",
                ),
            ),
            ("returns", self.returns().into()),
            ("an unused result", either(rules.results_must_be_used, "is an error", "is dropped")),
            (
                "one third prints as",
                printed(Scalar::Float, &rules.float_style.float_text(1.0 / 3.0)),
            ),
            ("truth prints as", printed(Scalar::Bool, Style::bool_text(rules.bool_style, true))),
            ("whole matrices", either(rules.matrices, "yes", "no")),
            ("built-in actions", list(rules.actions.iter().map(|action| action.name.clone()), " ")),
        ]
    }

    fn seven_halves(&self) -> &'static str {
        let mut meanings =
            self.language.rules.infix.iter().filter_map(|rule| rule.meaning(&[Scalar::Int; 2]));
        match meanings.find(|meaning| matches!(meaning, Meaning::Quotient | Meaning::Divide)) {
            Some(Meaning::Quotient) => "3 (truncating)",
            Some(_) => "3.5 (true division)",
            None => "no division",
        }
    }

    fn returns(&self) -> &'static str {
        match self.language.rules.returns {
            _ if self.language.grammar().number("return_statement").is_none() => {
                "no such statement"
            }
            Returns::Optional => "anywhere, or not at all",
            Returns::Somewhere => "anywhere; a result needs one",
            Returns::Last => "exactly one, at the end",
        }
    }

    fn cube(&self) -> Vec<CubeEntry> {
        let types = || self.language.rules.types.iter().map(|&(_, scalar)| scalar);
        let mut cube = Vec::new();
        let mut add = |rule: &OperatorRule, left, right, result, meaning: Meaning| {
            cube.push(CubeEntry {
                operator: rule.spelling.clone(),
                left,
                right,
                result,
                meaning: meaning.name(),
            });
        };
        for (rule, (left, right)) in self.language.rules.infix.iter().flat_map(|rule| {
            types().flat_map(move |left| types().map(move |right| (rule, (left, right))))
        }) {
            let Some(meaning) = rule.meaning(&[left, right]) else { continue };
            let result = if meaning.operator().is_comparison() {
                Some(Scalar::Bool)
            } else {
                meaning.common_type(left, right)
            };
            add(
                rule,
                self.type_name(left),
                self.type_name(right),
                self.type_name(result.unwrap_or(left)),
                meaning,
            );
        }
        let unary = self
            .language
            .rules
            .prefix
            .iter()
            .map(|rule| (rule, true))
            .chain(self.language.rules.postfix.iter().map(|rule| (rule, false)));
        for ((rule, is_prefix), operand) in
            unary.flat_map(|entry| types().map(move |operand| (entry, operand)))
        {
            let Some(meaning) = rule.meaning(&[operand]) else { continue };
            let name =
                |scalar, is_matrix| self.type_name(scalar) + if is_matrix { " matrix" } else { "" };
            let is_matrix = meaning.operator().is_matrix();
            let result = name(
                meaning.unary_result(operand).unwrap_or(operand),
                is_matrix && meaning != Meaning::Determinant,
            );
            let (left, right) = if is_prefix {
                (String::new(), name(operand, is_matrix))
            } else {
                (name(operand, is_matrix), String::new())
            };
            add(rule, left, right, result, meaning);
        }
        cube
    }
}

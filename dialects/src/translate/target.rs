//! What a language can express, as its table tells.

use polyc_ir::Scalar;

use crate::language::Language;
use crate::rules::{Form, Meaning, OperatorRule, Rules};

pub(super) struct Target<'a> {
    pub(super) language: &'a Language,
    pub(super) rules: &'a Rules,
}

impl<'a> Target<'a> {
    pub(super) fn new(language: &'a Language) -> Self {
        Self { language, rules: &language.rules }
    }

    pub(super) fn has(&self, form: Form) -> bool {
        self.rules.writing.has(form)
    }

    /// Whether the template of a form has this gap.
    pub(super) fn has_gap(&self, form: Form, gap: &str) -> bool {
        self.rules
            .writing
            .template(form)
            .is_some_and(|template| template.contains(&format!("{{{gap}}}")))
    }

    /// The type that holds such values here.
    pub(super) fn held_as(&self, scalar: Scalar) -> Scalar {
        match scalar {
            Scalar::Int if self.rules.all_numbers_float => Scalar::Float,
            Scalar::Bool if self.rules.name_of(scalar).is_none() => self.held_as(Scalar::Int),
            Scalar::Char if self.rules.name_of(scalar).is_none() => Scalar::String,
            _ => scalar,
        }
    }

    pub(super) fn type_name(&self, scalar: Scalar) -> Option<&'a str> {
        if scalar == Scalar::Int
            && let Some(whole) = self.rules.whole_types.first()
        {
            return Some(whole);
        }
        let held = self.held_as(scalar);
        // Where nothing is declared, a variable is an `int`.
        if self.rules.types.is_empty() {
            return (held == Scalar::Int).then_some("");
        }
        let mut types = self.rules.types.iter().filter(|(name, _)| !self.rules.is_whole_type(name));
        types.find(|(_, named)| *named == held).map(|(name, _)| name.as_str())
    }

    /// The operator that means this for such operands. One that means nothing else comes first.
    pub(super) fn operator(
        &self,
        meaning: Meaning,
        operands: &[Scalar],
    ) -> Option<&'a OperatorRule> {
        let operands: Vec<Scalar> = operands.iter().map(|&scalar| self.held_as(scalar)).collect();
        let rules = if operands.len() == 1 { &self.rules.prefix } else { &self.rules.infix };
        let fitting = || rules.iter().filter(|rule| rule.meaning(&operands) == Some(meaning));
        let is_plain = |rule: &&OperatorRule| rule.cases.iter().all(|case| case.meaning == meaning);
        fitting().find(is_plain).or_else(|| fitting().next())
    }

    pub(super) fn function(&self, library_name: &str) -> Option<&'a str> {
        self.rules.function_for(library_name)
    }
}

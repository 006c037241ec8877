//! Speaks of types in the words of the program's own language.

use polyc_ir::{Scalar, Type};

use super::Checker;
use super::typed::Value;
use crate::diagnostic::either;
use crate::grammar::Kind;
use crate::rules::{OperatorRule, TypeSet};
use crate::{ByteSpan, quote};

impl Checker<'_> {
    /// "an `int`"
    pub(super) fn a(&self, scalar: Scalar) -> String {
        match self.rules.name_of(self.rules.visible_type(scalar)) {
            Some(name) if name.starts_with(['a', 'e', 'i', 'o', 'u']) => format!("an `{name}`"),
            Some(name) => format!("a `{name}`"),
            None if scalar == Scalar::String => "a text".into(),
            None if scalar == Scalar::Char => "a character".into(),
            None => "a number".into(),
        }
    }

    /// "an `int`", or "a 2×3 array of `int`"
    pub(super) fn a_type(&self, value_type: &Type) -> String {
        let element = self.rules.name_of(value_type.scalar).unwrap_or(value_type.scalar.name());
        match value_type.shape().filter(|_| self.rules.matrices) {
            Some(shape) => format!("a matrix of {shape} `{element}`"),
            None if value_type.is_array() => format!("a whole array of `{element}`"),
            None => self.a(value_type.scalar),
        }
    }

    /// A label for a value.
    pub(super) fn this_is(&self, value: &Value) -> String {
        format!("this is {}", self.a_type(&value.value_type))
    }

    /// "a number or a `char`"
    pub(super) fn any_of(&self, set: TypeSet) -> String {
        let has_numbers = set.union(TypeSet::NUMBER) == set;
        let others = set
            .iter()
            .filter(|scalar| !(has_numbers && scalar.is_number()))
            .map(|scalar| self.a(scalar));
        either(
            &has_numbers
                .then(|| "a number".to_owned())
                .into_iter()
                .chain(others)
                .collect::<Vec<_>>(),
        )
    }

    /// What an operator does take.
    pub(super) fn operands_of(&self, rule: &OperatorRule) -> String {
        let is_covered = |index: usize| {
            let within = |(own, other): (&TypeSet, &TypeSet)| own.union(*other) == *other;
            let covers = |other: usize| {
                rule.cases[index].operands.iter().zip(&rule.cases[other].operands).all(within)
            };
            (0..rule.cases.len()).any(|other| other != index && covers(other))
        };
        let cases =
            (0..rule.cases.len()).filter(|&index| !is_covered(index)).map(|index| {
                match rule.cases[index].operands[..] {
                    [left, right] if left == right => format!("{} on each side", self.any_of(left)),
                    [left, right] => format!(
                        "{} on the left with {} on the right",
                        self.any_of(left),
                        self.any_of(right)
                    ),
                    ref only => self.any_of(only[0]),
                }
            });
        format!("{} takes {}", quote(&rule.spelling), cases.collect::<Vec<_>>().join(", or "))
    }

    pub(super) fn text_of(&self, span: ByteSpan) -> &str {
        &self.source[span.range()]
    }

    /// The language's own keyword for a rule of the vocabulary.
    pub(super) fn keyword(&self, kind: Kind) -> String {
        self.language.first_word_of(kind).map_or_else(|| kind.name().replace('_', " "), quote)
    }
}

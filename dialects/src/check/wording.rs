//! The arguments of the checker's messages: types and keywords in the words of the program's own
//! language. A type is a noun phrase, such as "an `int`", that a whole sentence takes as an argument.

use polyc_ir::{Scalar, Type};
use polyc_messages::{Argument, Message, message};

use super::Checker;
use crate::ByteSpan;
use crate::grammar::Kind;
use crate::rules::{Case, OperatorRule, TypeSet};

/// "an `int`"
pub(super) fn named_type_phrase(name: &str) -> Message {
    let initial: String = name.chars().take(1).flat_map(char::to_lowercase).collect();
    message!("phrase-type", name = Argument::code(name), initial = initial)
}

impl Checker<'_> {
    /// A piece of the program, as a message quotes it.
    pub(super) fn code(&self, span: ByteSpan) -> Argument {
        Argument::code(self.text_of(span))
    }

    /// "an `int`", or "a text" in a language that has no word for the type.
    pub(super) fn scalar_phrase(&self, scalar: Scalar) -> Message {
        if let Some(name) = self.rules.name_of(self.rules.visible_type(scalar)) {
            return named_type_phrase(name);
        }
        match scalar {
            Scalar::String => message!("phrase-text"),
            Scalar::Char => message!("phrase-character"),
            Scalar::Int | Scalar::Float | Scalar::Bool => message!("phrase-number"),
        }
    }

    /// "an `int`", "a whole array of `int`", or "a matrix of 2×3 `int`".
    pub(super) fn type_phrase(&self, value_type: &Type) -> Message {
        let scalar = value_type.scalar;
        if !value_type.is_array() {
            return self.scalar_phrase(scalar);
        }
        let element = Argument::code(self.rules.name_of(scalar).unwrap_or(scalar.name()));
        if self.rules.matrices
            && let Some(shape) = value_type.shape()
        {
            return message!("phrase-matrix", shape = shape.to_string(), element = element);
        }
        message!("phrase-array", element = element)
    }

    /// "a number or a `char`"
    pub(super) fn choice_phrase(&self, types: TypeSet) -> Argument {
        let has_all_numbers = is_subset(TypeSet::NUMBER, types);
        let mut phrases = Vec::new();
        if has_all_numbers {
            phrases.push(message!("phrase-number"));
        }
        for scalar in types.iter() {
            if !(has_all_numbers && scalar.is_number()) {
                phrases.push(self.scalar_phrase(scalar));
            }
        }
        Argument::any_of(phrases)
    }

    /// The label for a value of this type.
    pub(super) fn this_is(&self, value_type: &Type) -> Message {
        message!("type-this-is", found = self.type_phrase(value_type))
    }

    /// The same with an array's sizes, for where those are what matters.
    pub(super) fn this_is_exactly(&self, value_type: &Type) -> Message {
        message!("type-this-is", found = self.exact_phrase(value_type))
    }

    /// "an array of 2×3 `int`"
    pub(super) fn exact_phrase(&self, value_type: &Type) -> Message {
        let element = Argument::code(self.rules.shown_name(value_type.scalar));
        if value_type.is_open() {
            return message!(
                "phrase-open-array",
                rank = value_type.dimensions.len(),
                element = element
            );
        }
        if !value_type.is_array() {
            return self.scalar_phrase(value_type.scalar);
        }
        let sizes: Vec<String> = value_type.dimensions.iter().map(u32::to_string).collect();
        message!("phrase-sized-array", shape = sizes.join("×"), element = element)
    }

    /// "`+` takes a number on each side, or …"
    pub(super) fn what_it_takes(&self, rule: &OperatorRule) -> Message {
        let mut operands = None;
        for case in widest_cases(&rule.cases) {
            let phrase = self.operands_phrase(case);
            operands = Some(match operands {
                Some(earlier) => {
                    message!("phrase-operands-or", earlier = earlier, last = phrase).into()
                }
                None => phrase,
            });
        }
        let operator = Argument::code(&rule.spelling);
        match operands {
            Some(operands) => message!("operator-takes", operator = operator, operands = operands),
            None => message!("operator-takes-nothing", operator = operator),
        }
    }

    fn operands_phrase(&self, case: &Case) -> Argument {
        let [left, right] = case.operands[..] else { return self.choice_phrase(case.operands[0]) };
        if left == right {
            return message!("phrase-operands-alike", each = self.choice_phrase(left)).into();
        }
        let left = self.choice_phrase(left);
        let right = self.choice_phrase(right);
        message!("phrase-operands-unlike", left = left, right = right).into()
    }

    /// The language's own word for `return`.
    pub(super) fn return_word(&self) -> Argument {
        match self.language.first_word_of(Kind::Return) {
            Some(word) => Argument::code(word),
            None => message!("phrase-return-statement").into(),
        }
    }

    /// The language's own word for `print`.
    pub(super) fn print_word(&self) -> Argument {
        match self.language.print_word() {
            Some(word) => Argument::code(word),
            None => message!("phrase-print-statement").into(),
        }
    }
}

/// The cases whose operands no other case takes as well. Next to "number, number", it would tell a
/// reader nothing that "int, int" is allowed too.
fn widest_cases(cases: &[Case]) -> Vec<&Case> {
    let mut widest: Vec<&Case> = Vec::new();
    for case in cases {
        if !widest.iter().any(|kept| covers(kept, case)) {
            widest.retain(|kept| !covers(case, kept));
            widest.push(case);
        }
    }
    widest
}

fn covers(wider: &Case, narrower: &Case) -> bool {
    narrower.operands.iter().zip(&wider.operands).all(|(&part, &whole)| is_subset(part, whole))
}

fn is_subset(part: TypeSet, whole: TypeSet) -> bool {
    part.union(whole) == whole
}

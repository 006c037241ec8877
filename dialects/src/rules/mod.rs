//! A dialect's typing rules: all that the checker and the lowering know of it.

mod meaning;
mod operator;
#[cfg(test)]
mod tests;
mod type_set;

use polyc_ir::{Operand, Operator, Scalar, Style};
use serde::Deserialize;

pub(crate) use meaning::Meaning;
pub(crate) use operator::{Case, OperatorRule};
pub(crate) use type_set::TypeSet;

use operator::find_spelling;

/// Each field is the key of that name in `dialects.toml`, which `docs/configuration.md` explains.
#[derive(Clone, Debug)]
pub(crate) struct Rules {
    /// The types that a program can name.
    pub(crate) types: Vec<(String, Scalar)>,
    pub(crate) prefix: Vec<OperatorRule>,
    pub(crate) infix: Vec<OperatorRule>,
    pub(crate) postfix: Vec<OperatorRule>,
    /// The infix operators, tightest level first.
    pub(crate) precedence: Vec<Vec<String>>,
    pub(crate) chained_comparisons: bool,
    pub(crate) conditions: TypeSet,
    /// These hold for a `return` too.
    pub(crate) assignment_conversions: Vec<(Scalar, Scalar)>,
    pub(crate) argument_conversions: Vec<(Scalar, Scalar)>,
    pub(crate) unset_variables: UnsetVariables,
    pub(crate) locals_hide_globals: bool,
    pub(crate) returns: Returns,
    pub(crate) void_functions_return: bool,
    pub(crate) results_must_be_used: bool,
    pub(crate) escapes: Escapes,
    pub(crate) char_literals: CharLiterals,
    pub(crate) float_style: Style,
    pub(crate) bool_style: Style,
    pub(crate) matrices: bool,
    pub(crate) actions: Vec<Action>,
}

impl Default for Rules {
    fn default() -> Self {
        Self {
            types: Vec::new(),
            prefix: Vec::new(),
            infix: Vec::new(),
            postfix: Vec::new(),
            precedence: Vec::new(),
            chained_comparisons: false,
            conditions: TypeSet::of(&[Scalar::Bool]),
            assignment_conversions: Vec::new(),
            argument_conversions: Vec::new(),
            unset_variables: UnsetVariables::Checked,
            locals_hide_globals: true,
            returns: Returns::Optional,
            void_functions_return: true,
            results_must_be_used: false,
            escapes: Escapes::None,
            char_literals: CharLiterals::None,
            float_style: Style::Shortest,
            bool_style: Style::Lowercase,
            matrices: false,
            actions: Vec::new(),
        }
    }
}

impl Rules {
    pub(crate) fn type_named(&self, name: &str) -> Option<Scalar> {
        let (_, scalar) = find_spelling(&self.types, name, |(spelling, _)| spelling)?;
        Some(*scalar)
    }

    /// What the language calls a type, if its programs can name it.
    pub(crate) fn name_of(&self, scalar: Scalar) -> Option<&str> {
        let (spelling, _) = self.types.iter().find(|(_, named)| *named == scalar)?;
        Some(spelling)
    }

    /// The type that a value has in the language. With no `bool`, a comparison counts as an `int`.
    pub(crate) fn visible_type(&self, scalar: Scalar) -> Scalar {
        if scalar == Scalar::Bool && self.name_of(Scalar::Bool).is_none() {
            Scalar::Int
        } else {
            scalar
        }
    }

    /// What to call a value's type: the language's name for it, or else the IR's.
    pub(crate) fn shown_name(&self, scalar: Scalar) -> &str {
        self.name_of(self.visible_type(scalar)).unwrap_or(scalar.name())
    }

    pub(crate) fn infix(&self, spelling: &str) -> Option<&OperatorRule> {
        OperatorRule::find(&self.infix, spelling)
    }

    pub(crate) fn operators(&self) -> impl Iterator<Item = &OperatorRule> {
        self.prefix.iter().chain(&self.infix).chain(&self.postfix)
    }

    /// The first operator that has one of these meanings.
    pub(crate) fn spelling(&self, meanings: &[Meaning]) -> Option<&str> {
        for rule in self.operators() {
            if rule.cases.iter().any(|case| meanings.contains(&case.meaning)) {
                return Some(&rule.spelling);
            }
        }
        None
    }

    /// The style operand with which a value of this type prints.
    pub(crate) fn style(&self, scalar: Scalar) -> Operand {
        match scalar {
            Scalar::Float => Operand::Style(self.float_style),
            Scalar::Bool => Operand::Style(self.bool_style),
            Scalar::Int | Scalar::Char | Scalar::String => Operand::None,
        }
    }
}

/// A built-in function that moves Doggy or looks around him.
#[derive(Clone, Debug)]
pub(crate) struct Action {
    pub(crate) name: String,
    pub(crate) operator: Operator,
    /// What to print when the result is true and the program drops it.
    pub(crate) announces: Option<String>,
}

impl Action {
    /// Only looking for a wall has a result.
    pub(crate) fn result(&self) -> Option<Scalar> {
        (self.operator == Operator::WallAhead).then_some(Scalar::Bool)
    }
}

/// What a variable holds before it is first assigned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum UnsetVariables {
    /// Reading one is the error `unassigned`.
    Checked,
    Zero,
}

/// Where a function must have a `return`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Returns {
    Optional,
    /// At least one, if the function has a result.
    Somewhere,
    /// Exactly one, as the last statement of every function.
    Last,
}

/// What a backslash does in a quoted text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Escapes {
    None,
    /// A backslash before the enclosing quote, and nothing else.
    Quote,
    /// `\n`, `\t` and the like, as in C.
    Backslash,
}

/// Which quoted texts are a `char` rather than a `string`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum CharLiterals {
    None,
    OneCharacter,
    UpToOneCharacter,
}

//! A dialect's typing rules: all that the checker and the lowering know of it.

mod meaning;

use polyc_ir::{Operand, Operator, Scalar, Style};
use serde::Deserialize;

pub(crate) use meaning::Meaning;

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
        spelled(&self.types, name, |(spelling, _)| spelling).map(|&(_, scalar)| scalar)
    }

    /// What the language calls a type, if its programs can name it.
    pub(crate) fn name_of(&self, scalar: Scalar) -> Option<&str> {
        self.types.iter().find(|(_, named)| *named == scalar).map(|(spelling, _)| spelling.as_str())
    }

    /// The type that a value has in the language. With no `bool`, a comparison counts as an `int`.
    pub(crate) fn visible_type(&self, scalar: Scalar) -> Scalar {
        if scalar == Scalar::Bool && self.name_of(Scalar::Bool).is_none() {
            Scalar::Int
        } else {
            scalar
        }
    }

    pub(crate) fn infix(&self, spelling: &str) -> Option<&OperatorRule> {
        OperatorRule::find(&self.infix, spelling)
    }

    pub(crate) fn operators(&self) -> impl Iterator<Item = &OperatorRule> {
        self.prefix.iter().chain(&self.infix).chain(&self.postfix)
    }

    /// The first operator that has one of these meanings.
    pub(crate) fn spelling(&self, meanings: &[Meaning]) -> Option<&str> {
        let means =
            |rule: &&OperatorRule| rule.cases.iter().any(|case| meanings.contains(&case.meaning));
        self.operators().find(means).map(|rule| rule.spelling.as_str())
    }

    /// The style operand with which a value of this type prints.
    pub(crate) fn style(&self, scalar: Scalar) -> Operand {
        match scalar {
            Scalar::Float => Operand::Style(self.float_style),
            Scalar::Bool => Operand::Style(self.bool_style),
            _ => Operand::None,
        }
    }
}

/// The entry with this spelling. A grammar may let a word be written in any letter case.
fn spelled<'a, T>(entries: &'a [T], text: &str, spelling: impl Fn(&T) -> &String) -> Option<&'a T> {
    let find = |is_same: fn(&str, &str) -> bool| {
        entries.iter().find(|entry| is_same(spelling(entry), text))
    };
    find(|one, other| one == other).or_else(|| find(str::eq_ignore_ascii_case))
}

/// One operator's slice of the semantic cube.
#[derive(Clone, Debug)]
pub(crate) struct OperatorRule {
    pub(crate) spelling: String,
    /// Higher binds tighter. Only infix operators have one.
    pub(crate) tightness: usize,
    pub(crate) cases: Vec<Case>,
}

#[derive(Clone, Debug)]
pub(crate) struct Case {
    /// One set for each operand.
    pub(crate) operands: Vec<TypeSet>,
    pub(crate) meaning: Meaning,
}

impl OperatorRule {
    pub(crate) fn find<'a>(rules: &'a [Self], spelling: &str) -> Option<&'a Self> {
        spelled(rules, spelling, |rule| &rule.spelling)
    }

    pub(crate) fn meaning(&self, operands: &[Scalar]) -> Option<Meaning> {
        let fits = |case: &&Case| {
            case.operands.iter().zip(operands).all(|(set, &operand)| set.contains(operand))
        };
        self.cases.iter().find(fits).map(|case| case.meaning)
    }

    pub(crate) fn is_comparison(&self) -> bool {
        self.cases.iter().any(|case| case.meaning.operator().is_comparison())
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct TypeSet(u8);

impl TypeSet {
    pub(crate) const NUMBER: Self = Self(1 << Scalar::Int as u8 | 1 << Scalar::Float as u8);
    pub(crate) const TEXT: Self = Self(1 << Scalar::Char as u8 | 1 << Scalar::String as u8);

    pub(crate) fn of(scalars: &[Scalar]) -> Self {
        Self(scalars.iter().fold(0, |bits, &scalar| bits | 1 << scalar as u8))
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(crate) fn contains(self, scalar: Scalar) -> bool {
        self.0 & 1 << scalar as u8 != 0
    }

    pub(crate) fn iter(self) -> impl Iterator<Item = Scalar> {
        Scalar::ALL.into_iter().filter(move |&scalar| self.contains(scalar))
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Escapes {
    None,
    /// A backslash before the enclosing quote, and nothing else.
    Quote,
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

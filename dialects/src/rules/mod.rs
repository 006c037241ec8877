//! A dialect's typing rules: all that the checker and the lowering know of it.

mod choices;
mod library;
mod meaning;
mod operator;
#[cfg(test)]
mod tests;
mod type_set;
mod writing;

use std::borrow::Cow;

use polyc_ir::{Operand, Operator, Scalar, Style};

pub(crate) use choices::*;
pub(crate) use library::{Does, LibraryFunction, Overload, Recipe};
pub(crate) use meaning::{Meaning, Operation};
pub(crate) use operator::{Case, OperatorRule, TIGHTEST, operator_within};
pub(crate) use type_set::TypeSet;
pub(crate) use writing::{Form, Writing, next_gap};

use crate::Code;
use operator::{find_spelling, is_same_but_for_case};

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

    /// Those of `types` that are a `float` which must be whole.
    pub(crate) whole_types: Vec<String>,
    pub(crate) ignore_case: bool,
    pub(crate) block_scope: bool,
    pub(crate) one_namespace: bool,
    pub(crate) declarations: Declarations,
    pub(crate) functions_in_any_order: bool,
    pub(crate) bare_calls: bool,
    pub(crate) calls_can_index: bool,
    pub(crate) main_function: Option<String>,
    pub(crate) name_is_result: bool,
    pub(crate) result_name: Option<String>,
    pub(crate) first_index: i64,
    pub(crate) array_arguments: ArrayArguments,
    pub(crate) array_assignment: bool,
    pub(crate) text_indexing: bool,
    pub(crate) all_numbers_float: bool,
    pub(crate) tolerance: f64,
    pub(crate) right_grouping: Vec<String>,
    pub(crate) loop_counter: LoopCounter,
    pub(crate) default_step: DefaultStep,
    pub(crate) cases_fall_through: bool,
    pub(crate) print_separator: String,
    /// The word for true, and that for false.
    pub(crate) bool_words: Option<[String; 2]>,
    pub(crate) input_style: InputStyle,
    pub(crate) functions: Vec<(String, &'static LibraryFunction)>,
    pub(crate) constants: Vec<(String, NamedConstant)>,
    /// The warnings that are not wanted.
    pub(crate) allow: Vec<Code>,
    /// These two are only for translating into the language.
    pub(crate) writing: Writing,
    pub(crate) most_dimensions: usize,
}

/// The value of one of a language's `constants`.
#[derive(Clone, Debug, serde::Deserialize)]
#[serde(untagged, expecting = "a number, a text, true or false")]
pub(crate) enum NamedConstant {
    Int(i64),
    Float(f64),
    Bool(bool),
    Text(String),
}

impl NamedConstant {
    pub(crate) fn scalar(&self) -> Scalar {
        match self {
            Self::Int(_) => Scalar::Int,
            Self::Float(_) => Scalar::Float,
            Self::Bool(_) => Scalar::Bool,
            Self::Text(_) => Scalar::String,
        }
    }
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
            whole_types: Vec::new(),
            ignore_case: false,
            block_scope: false,
            one_namespace: false,
            declarations: Declarations::Typed,
            functions_in_any_order: false,
            bare_calls: false,
            calls_can_index: false,
            main_function: None,
            name_is_result: false,
            result_name: None,
            first_index: 0,
            array_arguments: ArrayArguments::Shared,
            array_assignment: false,
            text_indexing: false,
            all_numbers_float: false,
            tolerance: 0.0,
            right_grouping: Vec::new(),
            loop_counter: LoopCounter::PastLimit,
            default_step: DefaultStep::One,
            cases_fall_through: false,
            print_separator: String::new(),
            bool_words: None,
            input_style: InputStyle::Words,
            functions: Vec::new(),
            constants: Vec::new(),
            allow: Vec::new(),
            writing: Writing::default(),
            most_dimensions: usize::MAX,
        }
    }
}

impl Rules {
    /// A name as tables look it up. Two spellings of one name have the same key.
    #[inline]
    pub(crate) fn key<'a>(&self, name: &'a str) -> Cow<'a, str> {
        if self.ignore_case && name.contains(char::is_uppercase) {
            Cow::Owned(name.to_lowercase())
        } else {
            Cow::Borrowed(name)
        }
    }

    /// The position of the entry with this name.
    fn position<T>(&self, entries: &[(String, T)], name: &str) -> Option<usize> {
        entries.iter().position(|(own, _)| {
            own == name || (self.ignore_case && is_same_but_for_case(own, name))
        })
    }

    /// A built-in function, with its position in `functions`.
    pub(crate) fn function_named(&self, name: &str) -> Option<(usize, &'static LibraryFunction)> {
        let position = self.position(&self.functions, name)?;
        Some((position, self.functions[position].1))
    }

    /// What the language calls one of the library's functions.
    pub(crate) fn function_for(&self, library_name: &str) -> Option<&str> {
        let (name, _) = self.functions.iter().find(|(_, it)| it.name == library_name)?;
        Some(name)
    }

    /// A built-in constant, with its position in `constants`.
    pub(crate) fn constant_named(&self, name: &str) -> Option<(usize, &NamedConstant)> {
        let position = self.position(&self.constants, name)?;
        Some((position, &self.constants[position].1))
    }

    pub(crate) fn is_main_function(&self, name: &str) -> bool {
        self.main_function.as_ref().is_some_and(|main| self.key(main) == self.key(name))
    }

    pub(crate) fn is_whole_type(&self, name: &str) -> bool {
        find_spelling(&self.whole_types, name, |spelling| spelling).is_some()
    }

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

    /// The first operator that has one of these meanings. One that means nothing else comes first:
    /// Pascal's "is not equal" is `<>`, although `xor` means that for two booleans.
    pub(crate) fn spelling(&self, meanings: &[Meaning]) -> Option<&str> {
        let fits = |case: &Case| meanings.contains(&case.meaning);
        let mut fitting = self.operators().filter(|rule| rule.cases.iter().any(fits)).peekable();
        let first = *fitting.peek()?;
        let plainest = fitting.find(|rule| rule.cases.iter().all(fits)).unwrap_or(first);
        Some(&plainest.spelling)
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

//! Sorts the errors of `toml` and `pest_meta` into kinds.
//!
//! Both libraries say what kind of error it is only in an English sentence. This is the one place
//! that reads those sentences, and its tests fail if a new version rewords them.

use pest::error::{Error, ErrorVariant};
use pest_meta::parser::{Rule, rename_meta_rule};

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum TomlComplaint<'e> {
    UnknownKey {
        word: &'e str,
        known: Vec<&'e str>,
    },
    UnknownValue {
        word: &'e str,
        known: Vec<&'e str>,
    },
    /// Any other, in the library's words.
    Other(String),
}

impl<'e> TomlComplaint<'e> {
    pub(crate) fn of(error: &'e toml::de::Error) -> Self {
        // Serde writes "unknown field `a`, expected one of `b`, `c`".
        let sentence = error.message();
        let mut in_backticks = sentence.split('`').skip(1).step_by(2);
        match in_backticks.next() {
            Some(word) if sentence.starts_with("unknown field") => {
                Self::UnknownKey { word, known: in_backticks.collect() }
            }
            Some(word) if sentence.starts_with("unknown variant") => {
                Self::UnknownValue { word, known: in_backticks.collect() }
            }
            _ => Self::Other(sentence.trim_end().replace('\n', ": ")),
        }
    }
}

/// The texts are the library's own words.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum PestComplaint {
    UndefinedRule,
    LeftRecursion(String),
    Other(String),
}

impl PestComplaint {
    pub(crate) fn of(error: Error<Rule>) -> Self {
        let sentence = match error.renamed_rules(rename_meta_rule).variant {
            ErrorVariant::CustomError { message } => message,
            parsing @ ErrorVariant::ParsingError { .. } => parsing.message().into_owned(),
        };
        // Pest goes on to recommend its Pratt parser, which a grammar for polyc cannot use.
        if let Some((cause, _advice)) = sentence.split_once("; pest")
            && cause.contains("left-recursive")
        {
            return Self::LeftRecursion(cause.to_owned());
        }
        if sentence.ends_with("is undefined") {
            return Self::UndefinedRule;
        }
        Self::Other(sentence)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(Debug, serde::Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Sample {
        #[serde(rename = "returns")]
        _returns: crate::rules::Returns,
    }

    #[test]
    fn toml_names_the_choices() {
        let error = |text| toml::from_str::<Sample>(text).unwrap_err();
        assert_eq!(
            TomlComplaint::of(&error("return = 'last'")),
            TomlComplaint::UnknownKey { word: "return", known: vec!["returns"] }
        );
        assert_eq!(
            TomlComplaint::of(&error("returns = 'x'")),
            TomlComplaint::UnknownValue { word: "x", known: vec!["optional", "somewhere", "last"] }
        );
        assert!(matches!(TomlComplaint::of(&error("returns =")), TomlComplaint::Other(_)));
    }

    #[test]
    fn pest_names_undefined_and_left_recursive_rules() {
        let complaint =
            |rules| PestComplaint::of(pest_meta::parse_and_optimize(rules).unwrap_err().remove(0));
        assert!(matches!(complaint("a = { b }"), PestComplaint::UndefinedRule));
        assert!(matches!(complaint("a = { a ~ ANY }"), PestComplaint::LeftRecursion(_)));
        assert!(matches!(complaint("a = { "), PestComplaint::Other(_)));
    }
}

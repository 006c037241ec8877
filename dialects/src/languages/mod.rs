//! A folder for each built-in language: its grammar, its users' habits, and any code of its own.

/// Defines a frontend from the `grammar.pest` and `habits.toml` beside the calling file. The
/// grammar's `COMMENT` must not be silent, or pest does not say where the comments are.
macro_rules! compiled_frontend {
    ($name:ident, $grammar:tt $(, $method:item)*) => {
        #[derive(Clone, Debug, pest_derive::Parser)]
        #[grammar = $grammar]
        pub(crate) struct $name;

        impl $crate::frontend::Frontend for $name {
            fn grammar(&self) -> $crate::language::GrammarSource {
                $crate::language::GrammarSource::Text(include_str!("grammar.pest"), Default::default())
            }

            fn parse(&self, source: &str) -> Option<$crate::grammar::Nodes> {
                let pairs = <Self as pest::Parser<Rule>>::parse(Rule::program, source).ok()?;
                let kinds = $crate::grammar::Kind::table(Rule::all_rules(), |rule| rule as usize);
                let is_comment = |rule: &Rule| format!("{rule:?}") == $crate::grammar::COMMENT;
                let comment = Rule::all_rules().iter().copied().find(is_comment);
                Some($crate::grammar::Nodes::new(pairs, comment, |rule| *kinds.get(rule as usize)?))
            }

            fn habits(&self) -> &'static str {
                include_str!("habits.toml")
            }

            $($method)*
        }
    };
}

mod any_frontend;
mod aplus;
mod bundled;
mod codecraft;
mod maurco;
mod patito;
mod scirch;

pub(crate) use any_frontend::{AnyFrontend, Recipe};
pub(crate) use bundled::BundledGrammar;

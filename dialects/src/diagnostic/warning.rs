//! Which codes are those of warnings, and which of those matter to somebody who runs the program.

use polyc_messages::{Argument, message};

use super::code::Code;
use super::single::Diagnostic;
use crate::suggest::{closest, did_you_mean};

impl Code {
    /// Every code that a warning can have. `missing-return` is also that of an error.
    pub const WARNINGS: &[Self] = &[
        Self::MissingReturn,
        Self::PostfixScope,
        Self::EndlessLoop,
        Self::EndlessRecursion,
        Self::FloatEquality,
        Self::UnsetVariable,
        Self::BadIndex,
        Self::ZeroDivisor,
        Self::UnreachableCode,
        Self::ConstantCondition,
        Self::EmptyBody,
        Self::HiddenGlobal,
        Self::IgnoredResult,
        Self::ImplicitZero,
        Self::SelfAssignment,
        Self::TruncatedDivision,
        Self::ZeroProduct,
        Self::UnusedFunction,
        Self::UnusedValue,
        Self::UnusedVariable,
    ];

    /// Whether a warning with this code is worth showing before a run. Most of these predict that
    /// the run fails or never ends.
    pub fn is_urgent_warning(self) -> bool {
        matches!(
            self,
            Self::MissingReturn
                | Self::PostfixScope
                | Self::EndlessLoop
                | Self::EndlessRecursion
                | Self::FloatEquality
                | Self::UnsetVariable
                | Self::BadIndex
                | Self::ZeroDivisor
        )
    }

    /// The code of the warning with this name, or else a `bad-usage` error.
    pub fn of_warning(name: &str) -> Result<Self, Diagnostic> {
        let names = || Self::WARNINGS.iter().map(|code| code.name());
        let choices =
            || message!("allow-choices", names = Argument::all_of(names().map(Argument::code)));
        let (problem, help) = match Self::from_name(name) {
            Some(code) if Self::WARNINGS.contains(&code) => return Ok(code),
            Some(error) => {
                let help = error.predicted_by().map(|warning| {
                    message!("allow-predicted-help", name = Argument::code(warning.name()))
                });
                (message!("allow-error", name = Argument::code(name)), help)
            }
            None => {
                let help = closest(name, names()).map(did_you_mean);
                (message!("allow-unknown", name = Argument::code(name)), help)
            }
        };
        Err(Diagnostic::error(Self::BadUsage, problem).help(help.unwrap_or_else(choices)))
    }

    fn predicted_by(self) -> Option<Self> {
        match self {
            Self::DivisionByZero => Some(Self::ZeroDivisor),
            Self::IndexOutOfBounds => Some(Self::BadIndex),
            Self::Unassigned => Some(Self::UnsetVariable),
            Self::StackOverflow => Some(Self::EndlessRecursion),
            Self::NoReturnValue => Some(Self::MissingReturn),
            _ => None,
        }
    }
}

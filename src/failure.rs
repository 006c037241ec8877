//! The reports that together say why something could not be done.

use std::fmt;

use crate::{Code, Report};

/// Why something could not be done: at least one error, and any warnings that came with it.
#[derive(Clone, Debug)]
pub struct Failure(Vec<Report>);

impl Failure {
    pub(crate) fn new(reports: Vec<Report>) -> Self {
        Self(reports)
    }

    /// The errors and warnings, in the order of the text.
    pub fn reports(&self) -> &[Report] {
        &self.0
    }

    /// The code of the first error.
    pub fn code(&self) -> Code {
        match self.0.iter().find(|report| report.diagnostic().is_error()) {
            Some(error) => error.diagnostic().code,
            // Only a caller who makes a failure of a warning gets here.
            None => Code::BadUsage,
        }
    }

    /// Whether a program is at fault, rather than the way it was asked for or stored.
    pub fn is_compile_error(&self) -> bool {
        !matches!(
            self.code(),
            Code::BadUsage | Code::BadFile | Code::BadConfig | Code::BadWorld | Code::BadTable
        )
    }

    /// Every report, drawn for a terminal.
    pub fn render(&self, colour: bool) -> String {
        self.0.iter().map(|report| report.render(colour)).collect()
    }
}

impl From<Report> for Failure {
    fn from(report: Report) -> Self {
        Self(vec![report])
    }
}

/// Every report, as a terminal without colour shows them.
impl fmt::Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.render(false).trim_end())
    }
}

impl std::error::Error for Failure {}

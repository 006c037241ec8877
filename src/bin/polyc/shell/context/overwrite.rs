//! Decides whether writing an output would destroy somebody's work.
//!
//! A slip as small as `-o x.ap.in`, which the Tab key can make, must not cost a file. Work cannot
//! be recognised, since a pupil's program may have any name and any mistake in it. So the rule goes
//! the other way: only what is recognised as an earlier output may be replaced.

use std::path::Path;

use polyc::vm::World;
use polyc::{Code, Diagnostic, Registry, Report, Source};
use polyc_messages::message;

use crate::shell::files::extension;

/// What a command writes.
#[derive(Clone, Copy)]
pub(crate) enum Product {
    Quadruples,
    World,
    /// An SVG picture of a walk or of a circuit.
    Picture,
    /// The results of tests, as JUnit XML.
    TestReport,
    /// A translation. Nothing tells an earlier one from a program that somebody has worked on.
    Program,
}

impl Product {
    fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Quadruples => &["qir"],
            Self::World => &["world", "goal"],
            Self::Picture => &["svg"],
            Self::TestReport => &["xml"],
            Self::Program => &[],
        }
    }

    fn looks_like(self, text: &str) -> bool {
        match self {
            Self::Quadruples => {
                let version = text.strip_prefix("qir ").unwrap_or_default();
                version.starts_with(|first: char| first.is_ascii_digit())
            }
            Self::Program => false,
            Self::World => text.parse::<World>().is_ok(),
            Self::Picture => text.starts_with("<svg xmlns=\"http://www.w3.org/2000/svg\""),
            Self::TestReport => {
                let second_line = text.lines().nth(1).unwrap_or_default();
                text.starts_with("<?xml") && second_line.starts_with("<testsuites")
            }
        }
    }
}

/// What would be lost.
pub(super) enum Loss {
    Program,
    ReadOnly,
    /// Anything else that is not an earlier output.
    OtherWork,
}

/// What would be lost by writing `product` to `output`, if anything.
pub(super) fn loss(product: Product, output: &Path, registry: &Registry) -> Option<Loss> {
    // Writing follows a link, so what counts is the file at its end. There may be none yet.
    let target = output.canonicalize().ok()?;
    let metadata = target.metadata().ok()?;
    // A device or a pipe holds nothing to lose.
    if !metadata.is_file() {
        return None;
    }
    let is_program = |path: &Path| registry.for_extension(&extension(path)).is_some();
    if is_program(&target) || is_program(output) {
        return Some(Loss::Program);
    }
    if metadata.permissions().readonly() {
        return Some(Loss::ReadOnly);
    }
    if metadata.len() == 0 || product.extensions().contains(&extension(&target).as_str()) {
        return None;
    }
    match Source::read(&target) {
        Ok(existing) if product.looks_like(existing.text()) => None,
        Ok(_) | Err(_) => Some(Loss::OtherWork),
    }
}

impl Loss {
    pub(super) fn report(&self, output: &Path) -> Report {
        let error = |message| Diagnostic::error(Code::BadUsage, message);
        let new_name = message!("overwrite-new-name-help");
        let diagnostic = match self {
            Self::Program => error(message!("overwrite-program")).help(new_name),
            Self::ReadOnly => error(message!("overwrite-read-only")).help(new_name),
            Self::OtherWork => {
                error(message!("overwrite-other-work")).help(message!("overwrite-other-work-help"))
            }
        };
        Report::about(&output.to_string_lossy(), diagnostic)
    }
}

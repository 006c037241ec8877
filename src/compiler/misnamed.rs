//! Works out what a file is when its extension belongs to no language.
//!
//! The advice must be safe to obey. Only a `.txt` that an editor added is ever to be renamed, and only
//! to a name that is free.

use std::path::Path;

use polyc_dialects::quote;

use crate::{Code, Diagnostic, Dialect, Registry, Source};

/// A file that polyc reads, but not as a program.
#[derive(Clone, Copy)]
pub(super) enum Role {
    Input,
    Output,
    Error,
    World,
    Goal,
    Table,
    Configuration,
    Grammar,
}

impl Role {
    fn of(extension: &str) -> Option<Self> {
        match extension {
            "in" => Some(Self::Input),
            "out" => Some(Self::Output),
            "err" => Some(Self::Error),
            "world" => Some(Self::World),
            "goal" => Some(Self::Goal),
            "csv" => Some(Self::Table),
            "toml" => Some(Self::Configuration),
            "pest" => Some(Self::Grammar),
            _ => None,
        }
    }

    fn message(self) -> &'static str {
        match self {
            Self::Input => "a `.in` file holds a program's input, and is not a program",
            Self::Output => "a `.out` file holds a program's expected output, and is not a program",
            Self::Error => "a `.err` file holds a program's expected error, and is not a program",
            Self::World => "a `.world` file is where Doggy starts, and is not a program",
            Self::Goal => "a `.goal` file is where Doggy should end, and is not a program",
            Self::Table => "a `.csv` file holds a table, and is not a program",
            Self::Configuration => "a `.toml` file holds a configuration, and is not a program",
            Self::Grammar => "a `.pest` file holds a grammar, and is not a program",
        }
    }

    fn help(self) -> &'static str {
        match self {
            Self::Input | Self::Output | Self::Error | Self::Goal => {
                "`polyc test` reads it when it tests the program"
            }
            Self::World => "`polyc run` takes it after `--world`",
            Self::Table => "`polyc truth` takes it after `--expect`",
            Self::Configuration => "every command takes it after `--config`",
            Self::Grammar => "a `dialects.toml` can name it as the grammar of a language",
        }
    }
}

pub(super) enum Misnamed<'a> {
    /// `x.ap.in`, with the program that it belongs to if that exists.
    Companion {
        role: Role,
        program: Option<String>,
    },
    /// `x.ap.txt`, where there is no `x.ap`.
    SavedAsText {
        free_name: String,
        dialect: &'a Dialect,
    },
    /// `x.ap.bak`, or `x.ap.txt` beside `x.ap`.
    ExtraExtension {
        extra: String,
        original: Option<String>,
        dialect: &'a Dialect,
    },
    Unknown {
        extension: Option<String>,
        reads_as: Option<&'a Dialect>,
    },
}

impl<'a> Misnamed<'a> {
    pub(super) fn of(source: &Source, registry: &'a Registry) -> Self {
        let reads_as = || registry.dialects().iter().find(|dialect| dialect.parses(source.text()));
        let Some(extension) = source.extension() else {
            return Self::Unknown { extension: None, reads_as: reads_as() };
        };
        let shorter = Path::new(source.name()).with_extension("");
        let shorter_name = shorter.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let inner_extension = shorter.extension().unwrap_or_default().to_string_lossy();
        let dialect = registry.for_extension(&inner_extension);
        let program = (dialect.is_some() && shorter.is_file()).then(|| shorter_name.clone());
        if let Some(role) = Role::of(&extension) {
            return Self::Companion { role, program };
        }
        let Some(dialect) = dialect else {
            return Self::Unknown { extension: Some(extension), reads_as: reads_as() };
        };
        let is_taken = shorter.exists() || shorter.is_symlink();
        if extension == "txt" && !is_taken {
            Self::SavedAsText { free_name: shorter_name, dialect }
        } else {
            Self::ExtraExtension { extra: extension, original: program, dialect }
        }
    }

    pub(super) fn diagnostic(&self, registry: &Registry) -> Diagnostic {
        let error = |message: &str| Diagnostic::error(Code::BadUsage, message);
        let diagnostic = match self {
            Self::Companion { role, program } => {
                return error(role.message()).suggest(program.as_deref()).help(role.help());
            }
            Self::SavedAsText { free_name, dialect } => {
                error("this file's name has an extra `.txt` at its end").help(format!(
                    "some editors add it, and then hide it; rename the file to `{free_name}`, or pass `--dialect {}`",
                    dialect.name()
                ))
            }
            Self::ExtraExtension { extra, original, dialect } => {
                let extra = quote(&format!(".{extra}"));
                error(&format!("this file's name has an extra {extra} at its end"))
                    .suggest(original.as_deref())
                    .help(format!("to use this file as it is, pass `--dialect {}`", dialect.name()))
            }
            Self::Unknown { extension, reads_as } => {
                let message = match extension {
                    Some(extension) => {
                        format!("no language has the extension {}", quote(&format!(".{extension}")))
                    }
                    None => "there is no extension to tell which language this is".into(),
                };
                let help = match reads_as {
                    Some(dialect) => {
                        format!("it reads as {}: pass `--dialect {}`", dialect.title(), dialect.name())
                    }
                    None => "name the language with `--dialect`".into(),
                };
                error(&message).help(help)
            }
        };
        let known = known_extensions(registry);
        diagnostic.help(format!("the extensions are {known}, and .qir for quadruples"))
    }
}

/// `.craft (Codecraft), .patito .ppp (Patito++)`
fn known_extensions(registry: &Registry) -> String {
    let mut known = Vec::new();
    for dialect in registry.dialects() {
        if !dialect.extensions().is_empty() {
            known.push(format!(".{} ({})", dialect.extensions().join(" ."), dialect.title()));
        }
    }
    known.join(", ")
}

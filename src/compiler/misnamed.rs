//! Works out what a file is when its extension belongs to no language.
//!
//! The advice must be safe to obey. Only a `.txt` that an editor added is ever to be renamed, and only
//! to a name that is free.

use std::path::Path;

use polyc_messages::{Argument, Message, message};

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

    fn message(self) -> Message {
        match self {
            Self::Input => message!("misnamed-input"),
            Self::Output => message!("misnamed-output"),
            Self::Error => message!("misnamed-error"),
            Self::World => message!("misnamed-world"),
            Self::Goal => message!("misnamed-goal"),
            Self::Table => message!("misnamed-table"),
            Self::Configuration => message!("misnamed-configuration"),
            Self::Grammar => message!("misnamed-grammar"),
        }
    }

    fn help(self) -> Message {
        match self {
            Self::Input | Self::Output | Self::Error | Self::Goal => message!("misnamed-test-help"),
            Self::World => message!("misnamed-world-help"),
            Self::Table => message!("misnamed-table-help"),
            Self::Configuration => message!("misnamed-configuration-help"),
            Self::Grammar => message!("misnamed-grammar-help"),
        }
    }
}

/// What a file with no language's extension seems to be.
pub(super) enum Misnamed<'a> {
    /// `x.ap.in`, with the program that it belongs to if that exists.
    Companion { role: Role, program: Option<String> },
    /// `x.ap.txt`, where there is no `x.ap`.
    SavedAsText { free_name: String, dialect: &'a Dialect },
    /// `x.ap.bak`, or `x.ap.txt` beside `x.ap`.
    ExtraExtension { extra: String, original: Option<String>, dialect: &'a Dialect },
    /// Any other name, with the first language whose grammar accepts the text.
    Unknown { extension: Option<String>, reads_as: Option<&'a Dialect> },
}

impl<'a> Misnamed<'a> {
    pub(super) fn of(source: &Source, registry: &'a Registry) -> Self {
        let reads_as = || language_of(source.text(), registry);
        let Some(extension) = source.extension() else {
            return Self::Unknown { extension: None, reads_as: reads_as() };
        };
        // For `x.ap.bak`, the shorter name is `x.ap`, and the inner extension is `ap`.
        let shorter = Path::new(source.name()).with_extension("");
        let shorter_name = shorter.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let inner_extension = shorter.extension().unwrap_or_default().to_string_lossy();
        let dialect = registry.for_extension(&inner_extension);
        let program =
            if dialect.is_some() && shorter.is_file() { Some(shorter_name.clone()) } else { None };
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
        let error = |message: Message| Diagnostic::error(Code::BadUsage, message);
        let diagnostic = match self {
            Self::Companion { role, program } => {
                return error(role.message()).suggest(program.as_deref()).help(role.help());
            }
            Self::SavedAsText { free_name, dialect } => {
                // The user is to type this name, so it is never clipped.
                let name = Argument::Code(free_name.clone());
                let help = message!("misnamed-rename-help", name = name, flag = flag_for(dialect));
                error(message!("misnamed-extra", extension = dotted("txt"))).help(help)
            }
            Self::ExtraExtension { extra, original, dialect } => {
                error(message!("misnamed-extra", extension = dotted(extra)))
                    .suggest(original.as_deref())
                    .help(message!("misnamed-extra-help", flag = flag_for(dialect)))
            }
            Self::Unknown { extension, reads_as } => {
                let message = match extension {
                    Some(extension) => message!("misnamed-unknown", extension = dotted(extension)),
                    None => message!("misnamed-no-extension"),
                };
                let help = match reads_as {
                    Some(dialect) => message!(
                        "misnamed-reads-as-help",
                        language = dialect.title(),
                        flag = flag_for(dialect),
                    ),
                    None => message!("misnamed-unknown-help"),
                };
                error(message).help(help)
            }
        };
        diagnostic.help(message!("misnamed-extensions", known = known_extensions(registry)))
    }
}

/// The first language whose grammar accepts a text.
fn language_of<'a>(text: &str, registry: &'a Registry) -> Option<&'a Dialect> {
    // C-Minus accepts an empty text, but that does not make every empty file C-Minus.
    if text.trim().is_empty() {
        return registry.dialects().iter().find(|dialect| dialect.parses(text));
    }
    registry.all().find(|dialect| dialect.parses(text))
}

fn dotted(extension: &str) -> Argument {
    Argument::code(format!(".{extension}"))
}

fn flag_for(dialect: &Dialect) -> Argument {
    Argument::Code(format!("--dialect {}", dialect.name()))
}

/// `.craft (Codecraft), .patito .ppp (Patito++)`
fn known_extensions(registry: &Registry) -> Argument {
    let mut known = Vec::new();
    for dialect in registry.all() {
        if !dialect.extensions().is_empty() {
            known.push(format!(".{} ({})", dialect.extensions().join(" ."), dialect.title()));
        }
    }
    Argument::list(known)
}

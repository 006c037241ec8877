//! `polyc new`

mod folder;

use std::path::Path;

use clap::Args;
use polyc::new_language::NewLanguage;
use polyc::{Failure, Source, printable};
use polyc_messages::message;

use crate::shell::examples::EXAMPLES;
use crate::shell::files::usage_error;
use crate::shell::paint::{NOTICE, STRONG, paint, show};
use crate::shell::{Context, Done, Status};

#[derive(Args)]
pub(super) struct Arguments {
    /// The name of the language, of its folder and of its extension
    name: String,
    /// The language to copy: a built-in one, or one from dialects.toml [default: a small template]
    #[arg(long, value_name = "LANGUAGE")]
    from: Option<String>,
}

pub(super) fn execute(arguments: &Arguments, context: &Context) -> Done {
    let name = &arguments.name;
    let language = match &arguments.from {
        Some(original) => copy(name, original, context)?,
        // Whoever passes `--dialect` means `--from`, and would be surprised to get the template.
        None if context.dialect.is_some() => {
            return Err(usage_error("", message!("new-dialect-flag")).into());
        }
        None => NewLanguage::from_template(name)?,
    };
    folder::write(Path::new(name), &language.files())?;
    show(&(list_files(name, &language) + &advise(name, &language)))?;
    Ok(Status::Success)
}

fn copy(name: &str, original: &str, context: &Context) -> Result<NewLanguage, Failure> {
    // The languages are those that a program in the current folder would have.
    let here = Path::new("program");
    let compiler = context.compiler_for(here)?;
    let original = compiler.dialect_named(original)?;
    // A path such as `dialects.toml` has an empty parent, which is no folder to search.
    let folder = context.configuration_for(here).map(|path| path.with_file_name("."));
    Ok(NewLanguage::copied(name, original, EXAMPLES, folder.as_deref())?)
}

/// A `/` works in a command on every system.
fn path_of(folder: &str, file: &Source) -> String {
    format!("{folder}/{}", file.name())
}

fn list_files(folder: &str, language: &NewLanguage) -> String {
    let mut text = paint(STRONG, message!("new-wrote")) + "\n";
    for file in language.files() {
        text += &format!("  {}\n", printable(&path_of(folder, file)));
    }
    if language.grammar.is_none() {
        text += &(paint(NOTICE, message!("new-no-grammar")) + "\n");
    }
    text
}

/// What to do next.
fn advise(folder: &str, language: &NewLanguage) -> String {
    let Some(example) = &language.example else {
        let program = format!("{folder}/example.{}", language.extension);
        let notice = paint(NOTICE, message!("new-no-example", program = &program));
        return format!("{notice}\n  polyc run {program}\n  polyc test --update {folder}\n");
    };
    let mut run = format!("polyc run {}", path_of(folder, &example.program));
    if let Some(input) = &example.input {
        run += &format!(" < {}", path_of(folder, input));
    }
    let heading = paint(STRONG, message!("new-try"));
    let first_to_change = language.grammar.as_ref().unwrap_or(&language.configuration);
    let then = message!("new-then", file = path_of(folder, first_to_change));
    format!("{heading}\n  {run}\n  polyc test {folder}\n{then}\n")
}

//! Makes the files that a new language starts from: a grammar, a `dialects.toml`, and an example with
//! its expected output. Writing them is left to the caller.
//!
//! ```
//! use polyc::new_language::NewLanguage;
//!
//! let language = NewLanguage::from_template("Robo")?;
//! assert_eq!(language.grammar.unwrap().name(), "robo.pest");
//! assert_eq!(language.example.unwrap().program.name(), "example.robo");
//! # Ok::<(), polyc::Report>(())
//! ```

mod candidates;
mod example;

use std::path::Path;

use polyc_dialects::Definition;
use polyc_messages::{Message, message};

use crate::{Compiler, Dialect, Report, Source};
use candidates::Candidate;
pub use example::Example;

const TEMPLATE_TABLE: &str = include_str!("template/dialects.toml");
const TEMPLATE_GRAMMAR: &str = include_str!("template/template.pest");
const TEMPLATE_EXAMPLE: &str = include_str!("template/example.template");

/// The files of a new language. Each is named as it should be within the language's folder.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NewLanguage {
    /// Its `dialects.toml`.
    pub configuration: Source,
    /// Its grammar, unless it has to share the frontend of a language with code of its own.
    pub grammar: Option<Source>,
    /// A program, unless none was found that runs.
    pub example: Option<Example>,
    /// The extension of its programs, without the dot.
    pub extension: String,
}

impl NewLanguage {
    /// A small language with a comment on each of its parts. Its name and its extension are `title`
    /// in lower case.
    pub fn from_template(title: &str) -> Result<Self, Report> {
        let registry = Compiler::new()
            .registry()
            .overlaid(TEMPLATE_TABLE, &mut |_| Ok(TEMPLATE_GRAMMAR.to_owned()))
            .map_err(|error| Report::about("", error.diagnostic))?;
        let template = registry.named("template").expect("the template's table has this entry");
        let heading = message!("new-heading-template", title = title);
        let candidates = [Candidate::without_input(TEMPLATE_EXAMPLE)];
        Self::assemble(define(template, title)?, &heading, &candidates)
    }

    /// A copy of `original`. Its example is one of the original's programs, from among `built_in`,
    /// which has the paths and the contents of some files, or from under `folder`.
    pub fn copied(
        title: &str,
        original: &Dialect,
        built_in: &[(&str, &[u8])],
        folder: Option<&Path>,
    ) -> Result<Self, Report> {
        let definition = define(original, title)?;
        let heading = match original.designers() {
            "" => message!("new-heading-copy", title = title, original = original.title()),
            designers => message!(
                "new-heading-credited-copy",
                title = title,
                original = original.title(),
                designers = designers,
            ),
        };
        let candidates = candidates::find(&definition.related_extensions, built_in, folder);
        Self::assemble(definition, &heading, &candidates)
    }

    /// All of its files.
    pub fn files(&self) -> Vec<&Source> {
        let mut files = vec![&self.configuration];
        files.extend(&self.grammar);
        if let Some(example) = &self.example {
            files.push(&example.program);
            files.extend(&example.input);
            files.push(&example.output);
        }
        files
    }

    fn assemble(
        definition: Definition,
        heading: &Message,
        candidates: &[Candidate],
    ) -> Result<Self, Report> {
        let text = as_comment(heading) + &definition.configuration;
        let configuration = Source::new("dialects.toml", text);
        let grammar = definition.grammar.map(|(name, text)| Source::new(name, text));
        // The example runs in the copy and not in the original, so its output is what the user will get.
        let compiler = load(&configuration, grammar.as_ref())?;
        let example = example::choose(&compiler, &definition.name, candidates);
        Ok(Self { configuration, grammar, example, extension: definition.name })
    }
}

/// The new `dialects.toml` will be laid over the built-in one alone, so only that can clash with it.
fn define(original: &Dialect, title: &str) -> Result<Definition, Report> {
    let defined = Compiler::new().registry().define_copy(original, title);
    defined.map_err(|error| Report::about("", error))
}

fn as_comment(heading: &Message) -> String {
    let mut comment = String::new();
    for line in heading.to_string().lines() {
        // A title from a user's file may hold control characters, which TOML allows in no comment.
        comment += &format!("# {}\n", line.replace(char::is_control, " "));
    }
    comment
}

/// Loads the files as polyc will once they are written.
fn load(configuration: &Source, grammar: Option<&Source>) -> Result<Compiler, Report> {
    let grammar_text = grammar.map_or("", Source::text);
    let mut read_grammar = |_: &str| Ok(grammar_text.to_owned());
    match Compiler::new().registry().overlaid(configuration.text(), &mut read_grammar) {
        Ok(registry) => Ok(Compiler::with_registry(registry)),
        Err(error) => {
            let faulty = match grammar {
                Some(grammar) if error.grammar.is_some() => grammar,
                Some(_) | None => configuration,
            };
            Err(Report::new(faulty, error.diagnostic.help(message!("new-copy-faulty-help"))))
        }
    }
}

//! Finds each language's examples among the files that are built into the binary.

use polyc::Dialect;
use polyc::vm::World;
use serde::Serialize;

use super::assets;
use super::wire::Grid;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(super) struct Example {
    title: String,
    /// An exercise is one task, solved in several languages.
    is_exercise: bool,
    source: &'static str,
    input: &'static str,
    world: Option<Grid>,
}

pub(super) fn written_in(dialect: &Dialect) -> Vec<Example> {
    let mut examples = Vec::new();
    for path in assets::example_paths() {
        let Some((_, extension)) = path.rsplit_once('.') else { continue };
        if dialect.extensions().iter().any(|own| own == extension)
            && let Some(source) = assets::example_text(path)
        {
            examples.push(describe(path, source));
        }
    }
    examples
}

fn describe(path: &str, source: &'static str) -> Example {
    let mut name = exercise_folder(path).unwrap_or(stem_of(path));
    // Every bundled language has a plain `factorial`, which is the one with a loop.
    if path.starts_with("languages/") && name == "factorial" {
        name = "factorial-iterative";
    }
    // A bundled language keeps its solutions with its grammar, each under the name of the exercise:
    // `languages/pascal/factorial-recursive.pas`.
    let is_exercise = assets::example_paths().any(|other| exercise_folder(other) == Some(name));
    Example {
        title: name.replace('-', " "),
        is_exercise,
        source,
        input: assets::example_text(&format!("{path}.in")).unwrap_or_default(),
        world: world_beside(path),
    }
}

/// An exercise has a folder to itself, with the fuller name: `factorial-recursive/factorial.ap`.
fn exercise_folder(path: &str) -> Option<&str> {
    let (folder, file) = path.split_once('/')?;
    if !file.contains('/') && folder.contains(stem_of(file)) { Some(folder) } else { None }
}

/// The name of a file, without its folders and its extensions.
fn stem_of(path: &str) -> &str {
    let (_folders, file) = path.rsplit_once('/').unwrap_or(("", path));
    let (stem, _extensions) = file.split_once('.').unwrap_or((file, ""));
    stem
}

fn world_beside(path: &str) -> Option<Grid> {
    let drawing = assets::example_text(&format!("{path}.world"))?;
    let world: World = drawing.parse().ok()?;
    Some(Grid::of(&world))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_exercise_is_named_after_its_folder_and_any_other_example_after_its_file() {
        let exercise = describe("factorial-recursive/factorial.ap", "");
        assert_eq!(exercise.title, "factorial recursive");
        assert!(exercise.is_exercise && !exercise.input.is_empty() && exercise.world.is_none());

        let walk = describe("doggy/first-walk.ap", "");
        assert_eq!(walk.title, "first walk");
        assert!(!walk.is_exercise && walk.world.is_some());
    }

    #[test]
    fn a_bundled_languages_example_is_an_exercise_if_it_is_named_after_one() {
        for (path, title, is_exercise) in [
            ("languages/pascal/factorial-recursive.pas", "factorial recursive", true),
            ("languages/pseint/sort.psc", "sort", true),
            ("languages/cminus/matrix-product.cm", "matrix product", true),
            ("languages/tiny/factorial.tny", "factorial iterative", true),
            ("languages/tiny/collatz.tny", "collatz", false),
            ("new-dialect/factorial.chispa", "factorial", false),
        ] {
            let example = describe(path, "");
            assert_eq!((example.title.as_str(), example.is_exercise), (title, is_exercise));
        }
    }
}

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
    let (folder, file) = path.split_once('/').unwrap_or(("", path));
    let (stem, _extension) = file.split_once('.').unwrap_or((file, ""));
    // An exercise has a folder to itself, with the fuller name: `factorial-recursive/factorial.ap`.
    let is_exercise = folder.contains(stem);
    let name = if is_exercise { folder } else { stem };
    Example {
        title: name.replace('-', " "),
        is_exercise,
        source,
        input: assets::example_text(&format!("{path}.in")).unwrap_or_default(),
        world: world_beside(path),
    }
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
}

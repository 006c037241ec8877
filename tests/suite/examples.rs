//! The programs in `examples`.

use std::fs;
use std::path::PathBuf;

use polyc::ir::text;

use crate::support::{EXTENSIONS, Folder, compile, files, root};

/// Each example's path within `examples`, and its text.
pub(crate) fn all() -> Vec<(String, String)> {
    let read = |path: PathBuf| {
        let name = path
            .strip_prefix(root().join("examples"))
            .unwrap()
            .to_str()
            .unwrap()
            .replace('\\', "/");
        (name, fs::read_to_string(&path).unwrap())
    };
    files("examples", &EXTENSIONS).into_iter().map(read).collect()
}

/// The exercises in the languages that are no more than a grammar and a table.
fn bundled() -> Vec<PathBuf> {
    files("examples", &["pl0", "tny", "cm", "duck", "pas", "psc"])
}

#[test]
fn each_passes_its_own_test_with_no_warning() {
    Folder::with_examples().polyc("test examples").says(
        0,
        &[&format!(
            "{} passed, 0 failed, 0 skipped",
            all().len() + files("examples", &["chispa"]).len() + bundled().len()
        )],
    );
    for (name, text) in all() {
        assert!(compile(&name, &text).warnings().is_empty(), "{name}");
    }
}

#[test]
fn quadruples() {
    for (name, source) in all() {
        insta::assert_snapshot!(
            name.replace('/', "-"),
            text::print(compile(&name, &source).program()),
            &name
        );
    }
}

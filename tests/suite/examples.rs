//! The programs in `examples`.

use std::fs;
use std::path::PathBuf;

use polyc::ir::text;
use polyc::vm::Options;

use crate::support::{EXTENSIONS, compile, files, root, run_compiled};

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

#[test]
fn each_prints_what_it_should_with_no_warning() {
    for (name, text) in all() {
        let beside =
            |extension| fs::read_to_string(root().join(format!("examples/{name}.{extension}")));
        let ran = run_compiled(
            &compile(&name, &text),
            &beside("in").unwrap_or_default(),
            &Options::default(),
        );
        assert_eq!((ran.messages(), ran.output), (String::new(), beside("out").unwrap()), "{name}");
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

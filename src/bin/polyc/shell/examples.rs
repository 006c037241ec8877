//! The files under `examples`, which `build.rs` has put into the binary.

/// Each file's path within that folder, such as `sort/sort.craft`, and its bytes.
pub(crate) static EXAMPLES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/examples.rs"));

pub(crate) fn example_paths() -> impl Iterator<Item = &'static str> {
    EXAMPLES.iter().map(|&(path, _)| path)
}

pub(crate) fn example_text(wanted_path: &str) -> Option<&'static str> {
    let (_, bytes) = EXAMPLES.iter().find(|(path, _)| *path == wanted_path)?;
    str::from_utf8(bytes).ok()
}

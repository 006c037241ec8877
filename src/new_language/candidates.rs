//! Finds the programs that might serve as a new language's example, the likeliest first.

use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use crate::Source;

/// A `dialects.toml` may lie in a home folder, and all of that must not be searched.
const DEEPEST_FOLDER: usize = 3;
const MOST_FILES_SEEN: usize = 10_000;
/// Each candidate may have to be run.
const MOST_FROM_A_FOLDER: usize = 20;
/// A longer file is no example to learn from.
const MAX_BYTES: usize = 64 << 10;

/// For a language that has no program at all: the least of one, in the styles that teaching
/// languages usually have.
const LAST_RESORTS: [&str; 7] = [
    "program example;\nbegin\n  writeln(6 * 7)\nend.\n",
    "Algoritmo Ejemplo\n    Escribir 6 * 7\nFinAlgoritmo\n",
    "program example;\nmain {\n    print(6 * 7);\n}\nend\n",
    "void main(void) {\n    output(6 * 7);\n}\n",
    "write 6 * 7.\n",
    "write 6 * 7\n",
    "print 6 * 7\n",
];

pub(super) struct Candidate {
    pub(super) text: String,
    pub(super) input: String,
}

impl Candidate {
    pub(super) fn without_input(text: &str) -> Self {
        Self { text: text.to_owned(), input: String::new() }
    }
}

/// The programs with each of the extensions in turn, and then the last resorts.
pub(super) fn find(
    extensions: &[String],
    built_in: &[(&str, &[u8])],
    folder: Option<&Path>,
) -> Vec<Candidate> {
    let own_files = folder.map(files_under).unwrap_or_default();
    let mut candidates = Vec::new();
    for (index, extension) in extensions.iter().enumerate() {
        if extensions[..index].contains(extension) {
            continue;
        }
        // The built-in ones were written to be examples, and a user's may be anybody's homework.
        candidates.extend(among_built_in(built_in, extension));
        candidates.extend(among_files(&own_files, extension));
    }
    candidates.extend(LAST_RESORTS.map(Candidate::without_input));
    candidates
}

fn among_built_in(files: &[(&str, &[u8])], extension: &str) -> Vec<Candidate> {
    let text_of = |wanted: &str| match files.iter().find(|(path, _)| *path == wanted) {
        Some((_, bytes)) => String::from_utf8_lossy(bytes).into_owned(),
        None => String::new(),
    };
    let mut paths: Vec<&str> = files.iter().map(|&(path, _)| path).collect();
    paths.retain(|path| has_extension(Path::new(path), extension));
    // Nearly every language has a factorial, which is short and needs no world.
    paths.sort_by_key(|path| !path.contains("factorial"));

    let mut candidates = Vec::new();
    for path in paths {
        candidates.push(Candidate { text: text_of(path), input: text_of(&format!("{path}.in")) });
    }
    candidates
}

fn among_files(files: &[PathBuf], extension: &str) -> Vec<Candidate> {
    let mut paths: Vec<&PathBuf> = files.iter().collect();
    paths.retain(|path| has_extension(path, extension));
    // A program with an expected output is likely to be finished.
    paths.sort_by_cached_key(|path| !path.with_added_extension("out").is_file());
    paths.truncate(MOST_FROM_A_FOLDER);

    let mut candidates = Vec::new();
    for path in paths {
        let Some(text) = read(path) else { continue };
        let input = read(&path.with_added_extension("in")).unwrap_or_default();
        candidates.push(Candidate { text, input });
    }
    candidates
}

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.to_string_lossy().to_lowercase() == extension)
}

fn read(path: &Path) -> Option<String> {
    // A pipe could keep us waiting.
    if !path.is_file() {
        return None;
    }
    Some(Source::read_data(path, MAX_BYTES).ok()?.text().to_owned())
}

/// The files in a folder and in its subfolders, the nearest first.
fn files_under(folder: &Path) -> Vec<PathBuf> {
    let is_visible = |entry: &DirEntry| !entry.file_name().to_string_lossy().starts_with('.');
    let mut files = Vec::new();
    // One depth at a time, so that a huge subfolder cannot hide the files that lie beside it.
    for depth in 1..=DEEPEST_FOLDER {
        let walk = WalkDir::new(folder).max_depth(depth).sort_by_file_name().into_iter();
        let visible = walk.filter_entry(|entry| entry.depth() == 0 || is_visible(entry));
        for entry in visible.take(MOST_FILES_SEEN).flatten() {
            if entry.depth() == depth && entry.file_type().is_file() {
                files.push(entry.into_path());
            }
        }
    }
    files
}

//! Runs polyc as a library or as a command, in a folder of the test's own.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use polyc::vm::{self, Host, Options};
use polyc::{Compiled, Compiler, Report, Source};
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use tempfile::TempDir;

pub(crate) fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The files under a folder of the project that have one of these extensions, in order.
pub(crate) fn files(folder: &str, extensions: &[&str]) -> Vec<PathBuf> {
    let entries = walkdir::WalkDir::new(root().join(folder)).sort_by_file_name().into_iter();
    let paths = entries.map(|entry| entry.unwrap().into_path());
    let found: Vec<_> = paths
        .filter(|path| {
            path.extension().is_some_and(|own| extensions.iter().any(|wanted| own == *wanted))
        })
        .collect();
    assert!(!found.is_empty(), "no {extensions:?} in {folder}");
    found
}

pub(crate) const EXTENSIONS: [&str; 5] = ["craft", "ap", "patito", "m", "sc"];

pub(crate) fn compile(name: &str, text: &str) -> Compiled {
    Compiler::new()
        .compile(&Source::new(name, text), None)
        .unwrap_or_else(|failure| panic!("{}", failure.render(false)))
}

/// What a program printed, and the warnings and errors that `polyc run` would show.
pub(crate) struct Ran {
    pub(crate) output: String,
    pub(crate) reports: Vec<Report>,
}

impl Ran {
    pub(crate) fn error(&self) -> Option<&Report> {
        self.reports.iter().find(|report| report.diagnostic().is_error())
    }

    pub(crate) fn code(&self) -> Option<&'static str> {
        self.error().map(|report| report.diagnostic().code.name())
    }

    pub(crate) fn messages(&self) -> String {
        self.reports.iter().map(|report| report.render(false)).collect()
    }
}

pub(crate) fn run_compiled(compiled: &Compiled, input: &str, options: &Options) -> Ran {
    let (mut input, mut output) = (input.as_bytes(), Vec::new());
    let outcome = vm::run(compiled.program(), Host::new(&mut input, &mut output), options);
    let reports = compiled
        .urgent_warnings()
        .cloned()
        .chain(outcome.error.map(|error| compiled.report(&error)));
    Ran { output: String::from_utf8(output).unwrap(), reports: reports.collect() }
}

pub(crate) fn run_with(name: &str, text: &str, input: &str, options: &Options) -> Ran {
    match Compiler::new().compile(&Source::new(name, text), None) {
        Ok(compiled) => run_compiled(&compiled, input, options),
        Err(failure) => Ran { output: String::new(), reports: failure.reports().to_vec() },
    }
}

pub(crate) fn run(name: &str, text: &str) -> Ran {
    run_with(name, text, "", &Options::default())
}

/// A temporary folder in which to run the command.
pub(crate) struct Folder(TempDir);

#[derive(Debug)]
pub(crate) struct Exited {
    pub(crate) status: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Folder {
    pub(crate) fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    /// A folder with a copy of `examples` in it.
    pub(crate) fn with_examples() -> Self {
        let folder = Self::with(&[]);
        for entry in walkdir::WalkDir::new(root().join("examples"))
            .into_iter()
            .flatten()
            .filter(|entry| entry.path().is_file())
        {
            folder.write(
                entry.path().strip_prefix(root()).unwrap().to_str().unwrap(),
                fs::read(entry.path()).unwrap(),
            );
        }
        folder
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    pub(crate) fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_polyc"));
        command
            .args(arguments)
            .current_dir(self.0.path())
            .env("POLYC_LOCALE", "en")
            .env_remove("NO_COLOR")
            .env_remove("CLICOLOR_FORCE");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// Runs polyc with the words of `line` as its arguments.
    pub(crate) fn polyc(&self, line: &str) -> Exited {
        self.polyc_reading(line, "")
    }

    pub(crate) fn polyc_reading(&self, line: &str, input: impl AsRef<[u8]>) -> Exited {
        finish(self.command(&line.split_whitespace().collect::<Vec<_>>()), input.as_ref())
    }
}

pub(crate) fn finish(mut command: Command, input: &[u8]) -> Exited {
    let mut child = command.spawn().unwrap();
    // A program that fails early does not read its input.
    let _ = child.stdin.take().unwrap().write_all(input);
    let done = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Exited {
        status: done.status.code().expect("polyc was killed"),
        stdout: text(done.stdout),
        stderr: text(done.stderr),
    }
}

impl Exited {
    /// Asserts success, and gives the standard output.
    #[track_caller]
    pub(crate) fn ok(self) -> String {
        assert_eq!(self.status, 0, "{self:#?}");
        self.stdout
    }

    /// Asserts the status, and that one of the two streams has each of the texts.
    #[track_caller]
    pub(crate) fn says(self, status: i32, texts: &[&str]) -> Self {
        assert_eq!(self.status, status, "{self:#?}");
        for text in texts {
            assert!(
                self.stdout.contains(text) || self.stderr.contains(text),
                "no {text:?} in\n{}{}",
                self.stdout,
                self.stderr
            );
        }
        self
    }
}

/// Checks a property on the same pseudo-random cases every time.
pub(crate) fn seeded<S: Strategy>(cases: u32, strategy: S, check: impl Fn(S::Value)) {
    let config =
        Config { cases, failure_persistence: None, max_shrink_iters: 300, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let result = runner.run(&strategy, |value| {
        check(value);
        Ok(())
    });
    result.unwrap_or_else(|error| panic!("{error}"));
}

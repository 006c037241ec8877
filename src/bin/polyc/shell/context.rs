//! The flags that every command takes, and the ways in which every command reads and reports.

mod overwrite;

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use anstream::{AutoStream, ColorChoice};
use clap::{Args, ValueEnum};
use polyc::{Code, Compiled, Compiler, Failure, Locale, Report, Source, nearest_configuration};

use super::status::{Status, Stop};
use super::{files, locale};
pub(crate) use overwrite::Product;

#[derive(Args, Clone)]
#[command(next_help_heading = "Options for every command")]
pub(crate) struct Context {
    /// The language, whatever the extension: codecraft, aplus, patito, maurco, scirch, or one from dialects.toml
    #[arg(long, global = true, value_name = "NAME")]
    pub(crate) dialect: Option<String>,
    /// Languages to add or change [default: the nearest dialects.toml in or above the program's folder]
    #[arg(long, global = true, value_name = "FILE")]
    config: Option<PathBuf>,
    /// Do not give the warning with this code; may be repeated
    #[arg(long, global = true, value_name = "CODE", value_delimiter = ',')]
    allow: Vec<String>,
    /// When to use colour
    #[arg(long, global = true, value_enum, value_name = "WHEN", default_value = "auto")]
    color: clap::ColorChoice,
    /// How to write errors and warnings
    #[arg(long, global = true, value_enum, value_name = "FORMAT", default_value = "human")]
    message_format: MessageFormat,
    /// The language of messages [default: POLYC_LOCALE, then the system's locale, then English]
    #[arg(long, global = true, value_name = "LOCALE", value_parser = locale::parser())]
    locale: Option<Locale>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum MessageFormat {
    Human,
    Json,
}

/// The compiler for a configuration, or the built-in one. Each configuration is loaded once, however
/// many programs it governs, and so is a faulty one.
fn configured(path: Option<PathBuf>) -> Result<Arc<Compiler>, Failure> {
    static BUILT_IN: LazyLock<Arc<Compiler>> = LazyLock::new(Arc::default);
    static LOADED: Mutex<BTreeMap<PathBuf, Result<Arc<Compiler>, Report>>> =
        Mutex::new(BTreeMap::new());

    let Some(path) = path else { return Ok(BUILT_IN.clone()) };
    // A panic while one configuration was loading leaves the others as good as they were.
    let mut loaded = LOADED.lock().unwrap_or_else(PoisonError::into_inner);
    let load = |path: &PathBuf| BUILT_IN.configured(path).map(Arc::new);
    match loaded.entry(path).or_insert_with_key(load) {
        Ok(compiler) => Ok(compiler.clone()),
        Err(report) => Err(report.clone().into()),
    }
}

impl Context {
    pub(crate) fn locale(&self) -> Locale {
        self.locale.unwrap_or_else(locale::from_environment)
    }

    pub(crate) fn choose_colour(&self) {
        match self.color {
            clap::ColorChoice::Auto => {}
            clap::ColorChoice::Always => ColorChoice::Always.write_global(),
            clap::ColorChoice::Never => ColorChoice::Never.write_global(),
        }
    }

    /// Writes a report to standard error. If that fails, there is nowhere left to say so.
    pub(crate) fn report(&self, report: &Report) {
        let _ = match self.message_format {
            MessageFormat::Json => {
                io::stderr().write_all(format!("{}\n", report.to_json()).as_bytes())
            }
            MessageFormat::Human => {
                let colour = AutoStream::choice(&io::stderr()) != ColorChoice::Never;
                anstream::stderr().write_all(report.render(colour).as_bytes())
            }
        };
    }

    pub(crate) fn report_all(&self, reports: &[Report]) {
        for report in reports {
            self.report(report);
        }
    }

    /// Reports why a command has stopped, and gives its status.
    pub(crate) fn stop(&self, stop: Stop) -> Status {
        let (failure, status) = match stop {
            Stop::Failure(failure) if failure.is_compile_error() => (failure, Status::Failed),
            Stop::Failure(failure) | Stop::Unusable(failure) => (failure, Status::Unusable),
            Stop::ClosedPipe => return Status::Success,
        };
        self.report_all(failure.reports());
        status
    }

    /// The compiler for a file.
    pub(crate) fn compiler_for(&self, path: &Path) -> Result<Arc<Compiler>, Failure> {
        self.compiler_from(self.configuration_for(path))
    }

    fn compiler_from(&self, configuration: Option<PathBuf>) -> Result<Arc<Compiler>, Failure> {
        let compiler = configured(configuration)?;
        if self.allow.is_empty() {
            return Ok(compiler);
        }
        Ok(Arc::new(compiler.allowing(&self.allowed_warnings()?)))
    }

    /// The codes that `--allow` names.
    pub(crate) fn allowed_warnings(&self) -> Result<Vec<Code>, Report> {
        let code_of = |name: &String| Code::of_warning(name).map_err(|it| Report::about("", it));
        self.allow.iter().map(code_of).collect()
    }

    /// The `dialects.toml` that governs a file, if any does.
    pub(crate) fn configuration_for(&self, path: &Path) -> Option<PathBuf> {
        match &self.config {
            Some(config) => Some(config.clone()),
            None => nearest_configuration(path),
        }
    }

    /// The compiler that the command line alone asks for.
    pub(crate) fn compiler_without_search(&self) -> Result<Arc<Compiler>, Failure> {
        self.compiler_from(self.config.clone())
    }

    /// Refuses to write over a file that is being read, or over work of another kind.
    pub(crate) fn check_output<'a>(
        &self,
        product: Product,
        output: &Path,
        inputs: impl IntoIterator<Item = &'a Path>,
    ) -> Result<(), Failure> {
        if output == Path::new("-") {
            return Ok(());
        }
        files::keep_apart(output, inputs)?;
        files::keep_apart(output, self.config.as_deref())?;
        // A fault in a configuration that only governs the output's folder should not stop the command.
        let compiler = self.compiler_for(output).or_else(|_| self.compiler_without_search())?;
        match overwrite::loss(product, output, compiler.registry()) {
            Some(loss) => Err(loss.report(output).into()),
            None => Ok(()),
        }
    }

    /// Reads and compiles a program, and reports its urgent warnings. The others are for `check`.
    pub(crate) fn compile(&self, path: &Path) -> Result<Compiled, Failure> {
        let compiler = self.compiler_for(path)?;
        let source = Source::read(path)?;
        let compiled = compiler.compile(&source, self.dialect.as_deref())?;
        for warning in compiled.urgent_warnings() {
            self.report(warning);
        }
        Ok(compiled)
    }
}

//! Puts the playground's page and the examples into the binary, by writing Rust files that
//! `server/assets.rs` and `shell/examples.rs` include. It writes only under `OUT_DIR`.
//!
//! The page needs npm. Without it, everything else still builds, and `polyc serve` says why it
//! cannot start.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fmt, fs, io};

/// On Windows npm is a script, which must be called by its whole name.
const NPM: &str = if cfg!(windows) { "npm.cmd" } else { "npm" };
/// How much is kept of what npm or node says when it fails.
const MOST_COMPLAINT_LINES: usize = 8;

/// Why the page could not be bundled. `server/assets.rs` has an enum of the same shape.
enum Problem {
    NotFound { program: String },
    Failed { program: String, complaint: String },
    BadFile { reason: String },
}

impl Problem {
    /// The Rust expression that makes this problem in the binary.
    fn to_rust(&self) -> String {
        match self {
            Self::NotFound { program } => format!("Problem::NotFound {{ program: {program:?} }}"),
            Self::Failed { program, complaint } => {
                format!("Problem::Failed {{ program: {program:?}, complaint: {complaint:?} }}")
            }
            Self::BadFile { reason } => format!("Problem::BadFile {{ reason: {reason:?} }}"),
        }
    }
}

/// This is for cargo's warning. The binary has words of its own.
impl fmt::Display for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotFound { program } => write!(formatter, "{program} was not found"),
            Self::Failed { program, complaint } => {
                write!(formatter, "{program} failed: {complaint}")
            }
            Self::BadFile { reason } => formatter.write_str(reason),
        }
    }
}

impl From<io::Error> for Problem {
    fn from(error: io::Error) -> Self {
        Self::BadFile { reason: error.to_string() }
    }
}

fn main() -> io::Result<()> {
    let output = folder_named_by("OUT_DIR")?;
    let root = folder_named_by("CARGO_MANIFEST_DIR")?;
    for watched in ["examples", "web/src", "web/bundle.js", "web/package-lock.json"] {
        println!("cargo::rerun-if-changed={watched}");
    }
    // Cargo notices when an embedded catalogue changes, but not when a new one appears beside it.
    for catalogues in ["src/locales", "src/bin/polyc/locales"] {
        println!("cargo::rerun-if-changed={catalogues}");
    }

    let page = match bundle_page(&root.join("web"), &output) {
        Ok(folder) => format!("Ok({})", file_table(&folder)?),
        Err(problem) => {
            // Installing npm changes nothing that cargo can watch. Watching a file that does not
            // exist makes cargo run this script again at every build.
            println!("cargo::rerun-if-changed={}", output.join("missing").display());
            println!("cargo::warning=building without the playground: {problem}");
            format!("Err({})", problem.to_rust())
        }
    };
    fs::write(output.join("page.rs"), format!("const PAGE: Result<Files, Problem> = {page};\n"))?;
    fs::write(output.join("examples.rs"), file_table(&root.join("examples"))?)
}

fn folder_named_by(variable: &str) -> io::Result<PathBuf> {
    let folder = env::var_os(variable).ok_or(io::ErrorKind::NotFound)?;
    Ok(PathBuf::from(folder))
}

/// Bundles the page, and gives the folder that holds it. npm writes beside the sources, which may
/// be read-only, so all the work is done on a copy.
fn bundle_page(web: &Path, output: &Path) -> Result<PathBuf, Problem> {
    let copy = output.join("web");
    copy_sources(web, &copy)?;
    install_packages(&copy, &output.join("npm-cache"))?;
    run(Command::new("node").arg("bundle.js").current_dir(&copy))?;
    Ok(copy.join("page"))
}

fn copy_sources(web: &Path, copy: &Path) -> io::Result<()> {
    // A file that has been deleted since the last build must not linger.
    for name in ["src", "page"] {
        let stale = copy.join(name);
        if stale.exists() {
            fs::remove_dir_all(stale)?;
        }
    }
    let mut sources = files_under(&web.join("src"))?;
    for name in ["package.json", "package-lock.json", "bundle.js"] {
        sources.push(web.join(name));
    }
    for source in sources {
        let target = copy.join(path_within(web, &source)?);
        if let Some(folder) = target.parent() {
            fs::create_dir_all(folder)?;
        }
        // `fs::copy` would keep a file read-only, and the next build could not replace it.
        fs::write(target, fs::read(source)?)?;
    }
    Ok(())
}

/// Installing is slow and needs the network, so it is done only when the lock file has changed.
fn install_packages(web: &Path, cache: &Path) -> Result<(), Problem> {
    let lock = fs::read(web.join("package-lock.json"))?;
    let installed_lock = web.join("installed-lock.json");
    if fs::read(&installed_lock).is_ok_and(|installed| installed == lock) {
        return Ok(());
    }
    let mut install = Command::new(NPM);
    install.current_dir(web);
    install.args(["ci", "--omit=dev", "--ignore-scripts"]);
    install.args(["--no-audit", "--no-fund", "--no-update-notifier"]);
    install.arg("--cache").arg(cache);
    run(&mut install)?;
    fs::write(installed_lock, lock)?;
    Ok(())
}

fn run(command: &mut Command) -> Result<(), Problem> {
    let program = command.get_program().to_string_lossy().into_owned();
    let Ok(output) = command.output() else { return Err(Problem::NotFound { program }) };
    if output.status.success() {
        return Ok(());
    }
    // A warning to cargo must be on one line.
    let stderr = String::from_utf8_lossy(&output.stderr);
    let first_lines: Vec<&str> = stderr.lines().take(MOST_COMPLAINT_LINES).collect();
    Err(Problem::Failed { program, complaint: first_lines.join(" ") })
}

/// Every file in a folder and its subfolders. They are sorted, so that every build is the same.
fn files_under(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in folder.read_dir()? {
        let path = entry?.path();
        if path.is_dir() {
            files.extend(files_under(&path)?);
        } else {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}

fn path_within<'a>(folder: &Path, file: &'a Path) -> io::Result<&'a Path> {
    file.strip_prefix(folder).map_err(io::Error::other)
}

/// A Rust expression for a folder's files: `&[("main.js", include_bytes!("/…/main.js")), …]`.
fn file_table(folder: &Path) -> io::Result<String> {
    let mut entries = String::new();
    for file in files_under(folder)? {
        let name = path_within(folder, &file)?.to_string_lossy().replace('\\', "/");
        let whole_path = file.display().to_string();
        entries += &format!("({name:?}, include_bytes!({whole_path:?})),\n");
    }
    Ok(format!("&[{entries}]"))
}

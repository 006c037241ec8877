//! Puts the playground's page and the examples into the binary. It writes only under `OUT_DIR`.
//!
//! The page needs npm. Without it, everything else still builds, and `polyc serve` says why it cannot start.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let output = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    let root = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").ok_or(io::ErrorKind::NotFound)?);
    for watched in ["examples", "web/src", "web/bundle.js", "web/package-lock.json"] {
        println!("cargo::rerun-if-changed={watched}");
    }
    let page = output.join("web/page");
    let problem = bundle(&root.join("web"), &output).err().map(|error| error.to_string());
    if let Some(problem) = &problem {
        // Installing npm need not change anything that cargo can watch, so this looks every time.
        println!("cargo::rerun-if-changed={}", page.join("missing").display());
        println!("cargo::warning=building without the playground: {problem}");
    }
    let page = if problem.is_none() { table(&page)? } else { String::new() };
    let (examples, problem) = (table(&root.join("examples"))?, problem.unwrap_or_default());
    fs::write(
        output.join("embedded.rs"),
        format!(
            "const PAGE: Files = &[{page}];\nconst EXAMPLES: Files = &[{examples}];\nconst WHY_NO_PAGE: &str = {problem:?};\n"
        ),
    )
}

fn bundle(web: &Path, output: &Path) -> io::Result<()> {
    let copy = output.join("web");
    let lock = fs::read(web.join("package-lock.json"))?;
    for stale in
        ["src", "page"].map(|folder| copy.join(folder)).iter().filter(|folder| folder.exists())
    {
        fs::remove_dir_all(stale)?;
    }
    let top_level = ["package.json", "package-lock.json", "bundle.js"].map(|name| web.join(name));
    for file in files(&web.join("src"))?.into_iter().chain(top_level) {
        let target = copy.join(file.strip_prefix(web).map_err(io::Error::other)?);
        target.parent().map(fs::create_dir_all).transpose()?;
        fs::write(target, fs::read(file)?)?;
    }
    let installed = copy.join("installed-lock.json");
    if fs::read(&installed).ok().as_ref() != Some(&lock) {
        let mut install = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
        install.args([
            "ci",
            "--omit=dev",
            "--ignore-scripts",
            "--no-audit",
            "--no-fund",
            "--no-update-notifier",
            "--cache",
        ]);
        run(install.arg(output.join("npm-cache")).current_dir(&copy))?;
        fs::write(installed, lock)?;
    }
    run(Command::new("node").arg("bundle.js").current_dir(&copy))
}

fn run(command: &mut Command) -> io::Result<()> {
    let name = command.get_program().to_string_lossy().into_owned();
    let done = command.output().map_err(|_| io::Error::other(format!("{name} was not found")))?;
    let complaint =
        String::from_utf8_lossy(&done.stderr).lines().take(8).collect::<Vec<_>>().join(" ");
    if done.status.success() {
        Ok(())
    } else {
        Err(io::Error::other(format!("{name} failed: {complaint}")))
    }
}

fn files(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in folder.read_dir()? {
        let path = entry?.path();
        if path.is_dir() { found.extend(files(&path)?) } else { found.push(path) }
    }
    found.sort();
    Ok(found)
}

/// Rust source for each file's name within the folder, and its bytes.
fn table(folder: &Path) -> io::Result<String> {
    let entry = |path: PathBuf| {
        let name = path.strip_prefix(folder).unwrap_or(&path).to_string_lossy().replace('\\', "/");
        format!("({name:?}, include_bytes!({:?})),\n", path.display().to_string())
    };
    Ok(files(folder)?.into_iter().map(entry).collect())
}

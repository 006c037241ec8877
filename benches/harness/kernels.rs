//! The programs in `benches/kernels`, each beside its twins in other languages.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use crate::measure::{Fallible, Job, POLYC, race};

/// Free Pascal comes last because only the Pascal kernels have it: the other rows end sooner.
const CONTENDERS: [&str; 7] =
    ["polyc", "polyc --timeout", "interpreter", "Lua 5.4", "LuaJIT", "gcc -O2", "Free Pascal"];

// The positions in `CONTENDERS`.
const PLAIN_POLYC: usize = 0;
const WITH_TIMEOUT: usize = 1;
const INTERPRETER: usize = 2;
const LUA: usize = 3;
const LUAJIT: usize = 4;
const GCC: usize = 5;
const FREE_PASCAL: usize = 6;

/// The pairs of contenders that are compared.
const PAIRS: [(usize, usize); 5] = [
    (INTERPRETER, LUA),
    (PLAIN_POLYC, LUAJIT),
    (PLAIN_POLYC, GCC),
    (WITH_TIMEOUT, PLAIN_POLYC),
    (PLAIN_POLYC, FREE_PASCAL),
];
/// The extensions of the files that go with a kernel: its twins and its input.
const COMPANIONS: [&str; 4] = ["lua", "luajit", "c", "in"];

/// A kernel's times in seconds, in the order of [`CONTENDERS`].
struct Row {
    name: String,
    times: Vec<f64>,
}

/// How many times as long one contender took as another, on one kernel.
struct Ratio<'a> {
    kernel: &'a str,
    value: f64,
}

/// Prints a row of times for each kernel that is wanted, and then the mean ratios.
pub(crate) fn compare(is_wanted: &dyn Fn(&str) -> bool) -> Fallible<()> {
    let scratch = tempfile::tempdir()?;
    let mut rows = Vec::new();
    for program in programs()? {
        let name = program.file_name().unwrap_or_default().to_string_lossy();
        if !is_wanted(&name) && !is_wanted("kernels") {
            continue;
        }
        if rows.is_empty() {
            print_heading();
        }
        let times = race(&jobs(&program, scratch.path())?, 3)?;
        let row = Row { name: name.into_owned(), times };
        print_row(&row);
        rows.push(row);
    }
    for (ours, theirs) in PAIRS {
        print_comparison(&rows, ours, theirs);
    }
    Ok(())
}

fn programs() -> Fallible<Vec<PathBuf>> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/kernels");
    let mut programs = Vec::new();
    for entry in folder.read_dir()? {
        let path = entry?.path();
        let Some(extension) = path.extension().and_then(|extension| extension.to_str()) else {
            continue;
        };
        if !COMPANIONS.contains(&extension) {
            programs.push(path);
        }
    }
    programs.sort();
    Ok(programs)
}

/// One job for each of the [`CONTENDERS`] that can run this kernel.
fn jobs(program: &Path, scratch: &Path) -> Fallible<Vec<Job>> {
    let lua = program.with_extension("lua");
    // LuaJIT has no integer division, so a kernel that needs it has a version of its own.
    let mut luajit = program.with_extension("luajit");
    if !luajit.exists() {
        luajit.clone_from(&lua);
    }
    let c = program.with_extension("c");
    let executable = scratch.join("kernel");
    Job::new(&[&"gcc", &"-O2", &c, &"-o", &executable, &"-lm"]).output()?;

    let mut jobs = vec![
        Job::new(&[&POLYC, &"run", &program]),
        Job::new(&[&POLYC, &"run", &program, &"--timeout", &"600"]),
        Job::new(&[&POLYC, &"run", &program, &"--engine", &"interpreter"]),
        Job::new(&[&"lua5.4", &lua]),
        Job::new(&[&"luajit", &luajit]),
        Job::new(&[&executable]),
    ];
    if program.extension().is_some_and(|extension| extension == "pas") {
        let compiled = compile_with_free_pascal(program, scratch)?;
        jobs.push(Job::new(&[&compiled]));
    }
    let input = program.with_extension("in");
    Ok(jobs.into_iter().map(|job| job.reading(&input)).collect())
}

/// Returns the path of the executable. `-Cr` and `-Co` turn on the checks of ranges and of
/// overflow, which polyc always makes.
fn compile_with_free_pascal(program: &Path, scratch: &Path) -> Fallible<PathBuf> {
    // Without `-FE`, the object file and the executable would land beside the source.
    let mut output_folder = OsString::from("-FE");
    output_folder.push(scratch);
    let name = "pascal-kernel";
    let output_name = format!("-o{name}");
    Job::new(&[
        &"fpc",
        &"-Mobjfpc",
        &"-O2",
        &"-Cr",
        &"-Co",
        &output_folder,
        &output_name,
        &program,
    ])
    .output()?;
    Ok(scratch.join(name))
}

fn print_heading() {
    print!("{:<20}", "milliseconds");
    for contender in CONTENDERS {
        print!("{contender:>16}");
    }
    println!();
}

fn print_row(row: &Row) {
    print!("{:<20}", row.name);
    for seconds in &row.times {
        print!("{:>16.0}", seconds * 1000.0);
    }
    println!();
}

/// Prints the mean ratio over the kernels that both contenders ran, if there are any.
fn print_comparison(rows: &[Row], ours: usize, theirs: usize) {
    let mut ratios = Vec::new();
    for row in rows {
        if let (Some(our_time), Some(their_time)) = (row.times.get(ours), row.times.get(theirs)) {
            ratios.push(Ratio { kernel: &row.name, value: our_time / their_time });
        }
    }
    let Some(worst) = ratios.iter().max_by(|a, b| a.value.total_cmp(&b.value)) else {
        return;
    };
    let mean = geometric_mean(&ratios);
    print!("{} / {}, geometric mean: {mean:.2}", CONTENDERS[ours], CONTENDERS[theirs]);
    if theirs == GCC {
        print!(" (worst: {}, {:.2})", worst.kernel, worst.value);
    }
    println!();
}

/// The geometric mean is the fair one for ratios: twice as fast and twice as slow cancel out.
fn geometric_mean(ratios: &[Ratio<'_>]) -> f64 {
    let mut sum_of_logarithms = 0.0;
    for ratio in ratios {
        sum_of_logarithms += ratio.value.ln();
    }
    (sum_of_logarithms / ratios.len() as f64).exp()
}

//! The programs in `benches/kernels`, each beside its twins in other languages.

use std::path::{Path, PathBuf};

use crate::measure::{Fallible, Job, POLYC, race};

const CONTENDERS: [&str; 5] = ["polyc", "interpreter", "Lua 5.4", "LuaJIT", "gcc -O2"];
/// The pairs of contenders that are compared, by their positions in [`CONTENDERS`].
const PAIRS: [(usize, usize); 3] = [(1, 2), (0, 3), (0, 4)];
/// The extensions of the files that go with a kernel: its twins and its input.
const COMPANIONS: [&str; 4] = ["lua", "luajit", "c", "in"];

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
        print_row(&name, &times);
        rows.push(times);
    }
    if !rows.is_empty() {
        for (ours, theirs) in PAIRS {
            let ratio = geometric_mean_ratio(&rows, ours, theirs);
            println!("{} / {}, geometric mean: {ratio:.2}", CONTENDERS[ours], CONTENDERS[theirs]);
        }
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

/// One job for each of the [`CONTENDERS`].
fn jobs(program: &Path, scratch: &Path) -> Fallible<[Job; CONTENDERS.len()]> {
    let lua = program.with_extension("lua");
    // LuaJIT has no integer division, so a kernel that needs it has a version of its own.
    let mut luajit = program.with_extension("luajit");
    if !luajit.exists() {
        luajit.clone_from(&lua);
    }
    let c = program.with_extension("c");
    let executable = scratch.join("kernel");
    Job::new(&[&"gcc", &"-O2", &c, &"-o", &executable, &"-lm"]).output()?;

    let jobs = [
        Job::new(&[&POLYC, &"run", &program]),
        Job::new(&[&POLYC, &"run", &program, &"--engine", &"interpreter"]),
        Job::new(&[&"lua5.4", &lua]),
        Job::new(&[&"luajit", &luajit]),
        Job::new(&[&executable]),
    ];
    let input = program.with_extension("in");
    Ok(jobs.map(|job| job.reading(&input)))
}

fn print_heading() {
    print!("{:<20}", "milliseconds");
    for contender in CONTENDERS {
        print!("{contender:>13}");
    }
    println!();
}

fn print_row(name: &str, times: &[f64]) {
    print!("{name:<20}");
    for seconds in times {
        print!("{:>13.0}", seconds * 1000.0);
    }
    println!();
}

/// The geometric mean is the fair one for ratios: twice as fast and twice as slow cancel out.
fn geometric_mean_ratio(rows: &[Vec<f64>], ours: usize, theirs: usize) -> f64 {
    let mut sum_of_logarithms = 0.0;
    for times in rows {
        sum_of_logarithms += (times[ours] / times[theirs]).ln();
    }
    (sum_of_logarithms / rows.len() as f64).exp()
}

//! The programs in `benches/kernels`, each beside its twins in other languages.

use std::path::{Path, PathBuf};

use crate::measure::{Fallible, Job, POLYC, race};

const CONTENDERS: [&str; 5] = ["polyc", "interpreter", "Lua 5.4", "LuaJIT", "gcc -O2"];
/// Pairs of contenders whose ratio has a target.
const RATIOS: [(usize, usize); 3] = [(1, 2), (0, 3), (0, 4)];

fn programs() -> Fallible<Vec<PathBuf>> {
    let entries = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/kernels").read_dir()?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<Fallible<Vec<PathBuf>>>()?;
    paths.retain(|path| {
        path.extension().is_some_and(|extension| {
            !["lua", "luajit", "c", "in"].map(AsRef::as_ref).contains(&extension)
        })
    });
    paths.sort();
    Ok(paths)
}

fn jobs(program: &Path, scratch: &Path) -> Fallible<[Job; CONTENDERS.len()]> {
    let (lua, executable) = (program.with_extension("lua"), scratch.join("kernel"));
    // LuaJIT has no integer division, so a kernel that needs it has a version of its own.
    let luajit =
        Some(program.with_extension("luajit")).filter(|own| own.exists()).unwrap_or(lua.clone());
    Job::new(&[&"gcc", &"-O2", &program.with_extension("c"), &"-o", &executable, &"-lm"])
        .output()?;
    let jobs = [
        Job::new(&[&POLYC, &"run", &program]),
        Job::new(&[&POLYC, &"run", &program, &"--engine", &"interpreter"]),
        Job::new(&[&"lua5.4", &lua]),
        Job::new(&[&"luajit", &luajit]),
        Job::new(&[&executable]),
    ];
    Ok(jobs.map(|job| job.reading(&program.with_extension("in"))))
}

pub(crate) fn compare(is_wanted: &dyn Fn(&str) -> bool) -> Fallible<()> {
    let (mut rows, scratch) = (Vec::new(), tempfile::tempdir()?);
    for program in programs()? {
        let name = program.file_name().unwrap_or_default().to_string_lossy();
        if is_wanted(&name) || is_wanted("kernels") {
            if rows.is_empty() {
                println!(
                    "{:<20}{}",
                    "milliseconds",
                    CONTENDERS.map(|name| format!("{name:>13}")).concat()
                );
            }
            let times = race(&jobs(&program, scratch.path())?, 3)?;
            println!(
                "{name:<20}{}",
                times.iter().map(|time| format!("{:>13.0}", time * 1000.0)).collect::<String>()
            );
            rows.push(times);
        }
    }
    for (ours, theirs) in RATIOS.into_iter().filter(|_| !rows.is_empty()) {
        let mean = rows.iter().map(|times| (times[ours] / times[theirs]).ln()).sum::<f64>()
            / rows.len() as f64;
        println!(
            "{} / {}, geometric mean: {:.2}",
            CONTENDERS[ours],
            CONTENDERS[theirs],
            mean.exp()
        );
    }
    Ok(())
}

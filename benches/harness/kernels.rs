//! The programs in `benches/kernels`, each beside its twins in other languages.

use std::path::{Path, PathBuf};

use crate::measure::{Fallible, Job, POLYC, race};

const CONTENDERS: [&str; 2] = ["polyc", "Lua 5.4"];
/// Pairs of contenders whose ratio is a target.
const RATIOS: [(usize, usize); 1] = [(0, 1)];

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

fn jobs(program: &Path) -> Fallible<[Job; CONTENDERS.len()]> {
    let lua = program.with_extension("lua");
    let jobs = [Job::new(&[&POLYC, &"run", &program]), Job::new(&[&"lua5.4", &lua])];
    Ok(jobs.map(|job| job.reading(&program.with_extension("in"))))
}

pub(crate) fn compare(is_wanted: &dyn Fn(&str) -> bool) -> Fallible<()> {
    let mut rows = Vec::new();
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
            let times = race(&jobs(&program)?, 3)?;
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

//! The commands other than `run`, on inputs that are made here.

use std::fs;
use std::path::Path;

use crate::measure::{Fallible, Job, POLYC, race};

/// Makes its input in an empty folder, and gives the line to print.
type Row = fn(&Path) -> Fallible<String>;

const ROWS: &[(&str, Row)] = &[("marking", marking), ("truth", truth)];

pub(crate) fn measure(is_wanted: &dyn Fn(&str) -> bool) -> Fallible<()> {
    for (name, row) in ROWS.iter().filter(|(name, _)| is_wanted(name)) {
        println!("{name:<20}{}", row(tempfile::tempdir()?.path())?);
    }
    Ok(())
}

fn marking(folder: &Path) -> Fallible<String> {
    let (class, cases) = (folder.join("class"), folder.join("cases"));
    fs::create_dir(&class).and(fs::create_dir(&cases))?;
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/factorial-iterative");
    for (pupil, extension) in ["craft", "ap", "patito", "m"].iter().cycle().take(1000).enumerate() {
        fs::copy(
            examples.join(format!("factorial.{extension}")),
            class.join(format!("pupil{pupil}.{extension}")),
        )?;
    }
    for (input, output) in [("0", "1"), ("5", "120"), ("10", "3628800")] {
        fs::write(cases.join(format!("{input}.in")), input)
            .and(fs::write(cases.join(format!("{input}.out")), output))?;
    }
    // The job fails unless every submission passes.
    let times = race(&[Job::new(&[&POLYC, &"test", &class, &"--expect", &cases])], 3)?;
    Ok(format!("{:.0} ms for 1,000 submissions on 3 cases", times[0] * 1000.0))
}

fn truth(folder: &Path) -> Fallible<String> {
    let wire = |number: usize| format!("w{number}");
    let inputs: String = (0..20).map(|number| format!("declare {};\n", wire(number))).collect();
    let gate = |number: usize| {
        format!(
            "{} = {} {} {};\n",
            wire(number),
            wire(number - 20),
            ["a", "o", "a", "n"][number % 4],
            wire(number - 1 - number % 7)
        )
    };
    let (circuit, table) = (folder.join("circuit.sc"), folder.join("table.csv"));
    fs::write(
        &circuit,
        format!(
            "{inputs}{{\n{}print(w217); print(w218); print(w219); }}",
            (20..220).map(gate).collect::<String>()
        ),
    )?;
    let rows = Job::new(&[&POLYC, &"truth", &circuit, &"--format", &"csv"]);
    fs::write(&table, rows.output()?)?;
    let check = |flag: &str, other: &Path| Job::new(&[&POLYC, &"truth", &circuit, &flag, &other]);
    let [same, expect, rows] = [check("--same-as", &circuit), check("--expect", &table), rows]
        .map(|job| race(&[job], 3).map(|times| times[0] * 1000.0));
    Ok(format!(
        "20 inputs, 200 gates: {:.0} ms for --same-as, {:.0} ms for --expect, {:.0} ms to print",
        same?, expect?, rows?
    ))
}

//! The commands other than `run`, on inputs that are made here.

use std::fs;
use std::path::Path;

use crate::measure::{Fallible, Job, POLYC, race};

/// Makes its input in an empty folder, and gives the line to print.
type Row = fn(&Path) -> Fallible<String>;

const ROWS: &[(&str, Row)] = &[
    ("start-up", start_up),
    ("check", check),
    ("product", product),
    ("inverse", inverse),
    ("marking", marking),
    ("truth", truth),
];

pub(crate) fn measure(is_wanted: &dyn Fn(&str) -> bool) -> Fallible<()> {
    for (name, row) in ROWS.iter().filter(|(name, _)| is_wanted(name)) {
        println!("{name:<20}{}", row(tempfile::tempdir()?.path())?);
    }
    Ok(())
}

fn beside(times: &[f64], peer: &str) -> String {
    format!(
        "{:.2} ms, and {:.2} ms for {peer}: {:.2}",
        times[0] * 1000.0,
        times[1] * 1000.0,
        times[0] / times[1]
    )
}

fn start_up(folder: &Path) -> Fallible<String> {
    let program = folder.join("one.craft");
    fs::write(&program, "craft { outputln(1) }")?;
    Ok(beside(
        &race(
            &[Job::new(&[&POLYC, &"run", &program]), Job::new(&[&"lua5.4", &"-e", &"print(1)"])],
            300,
        )?,
        "Lua 5.4",
    ))
}

/// 10,000 functions of ten lines each.
fn check(folder: &Path) -> Fallible<String> {
    const FUNCTION: &str = "FUNCTION fNUMBER(INT first, INT second) {
    VAR total = first * 3 + second, i = 0;
    while (i < second) {
        if (total > 100) { total = total - i; } else { total = total + 2; }
        table[i % 10] = total;
        i = i + 1;
    }
    total = total + fEARLIER(first - 1, table[3]);
    return total;
}
";
    let functions = (0..10_000_usize).map(|number| {
        FUNCTION
            .replace("NUMBER", &number.to_string())
            .replace("EARLIER", &number.saturating_sub(1).to_string())
    });
    let functions: String = functions.collect();
    let spell = |function, variable, int, end| {
        functions
            .replace("FUNCTION", function)
            .replace("VAR", variable)
            .replace("INT", int)
            .replace(';', end)
    };
    let (craft, c) = (folder.join("large.craft"), folder.join("large.c"));
    fs::write(
        &craft,
        format!("craft {{ var int table[10]\n{}}}", spell("function int", "var int", "int", "")),
    )?;
    fs::write(&c, format!("long table[10];\n{}", spell("long", "long", "long", ";")))?;
    let times = race(
        &[Job::new(&[&POLYC, &"check", &craft]), Job::new(&[&"gcc", &"-fsyntax-only", &c])],
        7,
    )?;
    let report = folder.join("memory");
    Job::new(&[&"time", &"-f", &"%M", &"-o", &report, &POLYC, &"check", &craft]).output()?;
    Ok(format!(
        "{}; {} MB",
        beside(&times, "gcc -fsyntax-only"),
        fs::read_to_string(report)?.trim().parse::<u64>()? * 1024 / 1_000_000
    ))
}

fn product(folder: &Path) -> Fallible<String> {
    matrix(folder, "a * b", "a @ b")
}

fn inverse(folder: &Path) -> Fallible<String> {
    matrix(folder, "a?", "numpy.linalg.inv(a)")
}

/// Starting Python takes longer than the work does, so this times one operation: the difference
/// between many and one, divided by their number.
fn matrix(folder: &Path, ours: &str, theirs: &str) -> Fallible<String> {
    const REPEATS: usize = 60;
    let (program, script) = (folder.join("matrix.patito"), folder.join("matrix.py"));
    let run = |count: usize| {
        let patito = format!(
            "program p; var float a[512][512], b[512][512], c[512][512]; int i, j; main() {{
            for i = 0 to i < 512 {{ for j = 0 to j < 512 {{ a[i][j] = 1 / (1 + i + 2 * j) + (i == j); b[i][j] = i - j; }} }}
            for i = 0 to i < {count} {{ c = {ours}; }}
            print(c[1][2] > 0, c[300][7] > 0); }}"
        );
        let python = format!(
            "import os\nos.environ['OPENBLAS_NUM_THREADS'] = '1'\nfor name in ['OPENBLAS_CORETYPE', 'OPENBLAS_L2_SIZE']: os.environ.pop(name, None)\n\
            import numpy\ni, j = numpy.indices((512, 512))\na = 1 / (1 + i + 2 * j) + (i == j)\nb = 1.0 * (i - j)\n\
            for _ in range({count}): c = {theirs}\nprint(int(c[1][2] > 0), int(c[300][7] > 0), sep='\\n')"
        );
        fs::write(&program, patito).and(fs::write(&script, python))?;
        race(&[Job::new(&[&POLYC, &"run", &program]), Job::new(&[&"python3", &script])], 3)
    };
    let (one, many) = (run(1)?, run(1 + REPEATS)?);
    Ok(beside(&[0, 1].map(|job| (many[job] - one[job]) / REPEATS as f64), "NumPy on one thread"))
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

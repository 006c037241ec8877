//! The commands other than `run`, on inputs that are made here.

use std::fs;
use std::path::Path;

use crate::measure::{Fallible, Job, POLYC, milliseconds, race};

/// Makes its input in an empty folder, and gives the line to print.
type Row = fn(&Path) -> Fallible<String>;

const ROWS: &[(&str, Row)] = &[
    ("start-up", start_up),
    ("check", check),
    ("grammar", grammar),
    ("product", product),
    ("inverse", inverse),
    ("marking", marking),
    ("truth", truth),
];

pub(crate) fn measure(is_wanted: &dyn Fn(&str) -> bool) -> Fallible<()> {
    for (name, row) in ROWS {
        if is_wanted(name) {
            let folder = tempfile::tempdir()?;
            println!("{name:<20}{}", row(folder.path())?);
        }
    }
    Ok(())
}

/// Our time, the peer's time and their ratio. `times` holds the two, in seconds.
fn beside(times: &[f64], peer: &str) -> String {
    let ours = times[0] * 1000.0;
    let theirs = times[1] * 1000.0;
    format!("{ours:.2} ms, and {theirs:.2} ms for {peer}: {:.2}", ours / theirs)
}

fn start_up(folder: &Path) -> Fallible<String> {
    let program = folder.join("one.craft");
    fs::write(&program, "craft { outputln(1) }")?;
    let ours = Job::new(&[&POLYC, &"run", &program]);
    let theirs = Job::new(&[&"lua5.4", &"-e", &"print(1)"]);
    Ok(beside(&race(&[ours, theirs], 300)?, "Lua 5.4"))
}

/// Ten lines that become Codecraft or C when the words in capitals are replaced.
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

/// The first of those functions calls only itself, and nothing calls the last. polyc still looks for
/// these two warnings, but does not print them among the results.
const QUIETLY: &str = "--allow=endless-recursion,unused-function";

/// So many functions, each of which calls the one before it.
fn functions(count: usize) -> String {
    let mut functions = String::new();
    for number in 0..count {
        let earlier = number.saturating_sub(1);
        let function = FUNCTION.replace("NUMBER", &number.to_string());
        functions += &function.replace("EARLIER", &earlier.to_string());
    }
    functions
}

fn in_codecraft(functions: &str) -> String {
    let functions = functions
        .replace("FUNCTION", "function int")
        .replace("VAR", "var int")
        .replace("INT", "int")
        .replace(';', "");
    format!("craft {{ var int table[10]\n{functions}}}")
}

/// 10,000 lines of Codecraft, with its grammar loaded from a file and with the same one compiled in.
fn grammar(folder: &Path) -> Fallible<String> {
    let program = folder.join("large.craft");
    let table = folder.join("loaded.toml");
    fs::write(&program, in_codecraft(&functions(1_000)))?;
    fs::write(
        folder.join("codecraft.pest"),
        include_str!("../../dialects/src/languages/codecraft/grammar.pest"),
    )?;
    fs::write(&table, "version = 2\n[dialect.codecraft]\ngrammar = 'codecraft.pest'")?;
    let loaded = Job::new(&[&POLYC, &"check", &QUIETLY, &program, &"--config", &table]);
    let compiled = Job::new(&[&POLYC, &"check", &QUIETLY, &program]);
    Ok(beside(&race(&[loaded, compiled], 15)?, "a compiled grammar"))
}

fn check(folder: &Path) -> Fallible<String> {
    let functions = functions(10_000);
    let in_c = functions.replace("FUNCTION", "long").replace("VAR", "long").replace("INT", "long");
    let craft = folder.join("large.craft");
    let c = folder.join("large.c");
    fs::write(&craft, in_codecraft(&functions))?;
    fs::write(&c, format!("long table[10];\n{in_c}"))?;

    let ours = Job::new(&[&POLYC, &"check", &QUIETLY, &craft]);
    let theirs = Job::new(&[&"gcc", &"-fsyntax-only", &c]);
    let times = race(&[ours, theirs], 7)?;

    // GNU time's `%M` is the peak of resident memory, in KiB.
    let report = folder.join("memory");
    Job::new(&[&"time", &"-f", &"%M", &"-o", &report, &POLYC, &"check", &QUIETLY, &craft])
        .output()?;
    let kibibytes: u64 = fs::read_to_string(report)?.trim().parse()?;
    let megabytes = kibibytes * 1024 / 1_000_000;
    Ok(format!("{}; {megabytes} MB", beside(&times, "gcc -fsyntax-only")))
}

fn product(folder: &Path) -> Fallible<String> {
    matrix(folder, "a * b", "a @ b")
}

fn inverse(folder: &Path) -> Fallible<String> {
    matrix(folder, "a?", "numpy.linalg.inv(a)")
}

/// Starting Python takes longer than the work does, so this times one operation: the difference
/// between many and one, divided by their number.
fn matrix(folder: &Path, in_patito: &str, in_python: &str) -> Fallible<String> {
    const REPEATS: usize = 60;
    let program = folder.join("matrix.patito");
    let script = folder.join("matrix.py");
    let time = |count: usize| {
        fs::write(&program, patito_matrix_program(in_patito, count))?;
        fs::write(&script, python_matrix_program(in_python, count))?;
        race(&[Job::new(&[&POLYC, &"run", &program]), Job::new(&[&"python3", &script])], 3)
    };
    let one = time(1)?;
    let many = time(1 + REPEATS)?;
    let ours = (many[0] - one[0]) / REPEATS as f64;
    let theirs = (many[1] - one[1]) / REPEATS as f64;
    Ok(beside(&[ours, theirs], "NumPy on one thread"))
}

fn patito_matrix_program(operation: &str, count: usize) -> String {
    format!(
        "program p;
var float a[512][512], b[512][512], c[512][512]; int i, j;
main() {{
    for i = 0 to i < 512 {{
        for j = 0 to j < 512 {{
            a[i][j] = 1 / (1 + i + 2 * j) + (i == j);
            b[i][j] = i - j;
        }}
    }}
    for i = 0 to i < {count} {{ c = {operation}; }}
    print(c[1][2] > 0, c[300][7] > 0);
}}"
    )
}

/// OpenBLAS reads its settings when NumPy is imported. It is left to pick its best code by itself.
fn python_matrix_program(operation: &str, count: usize) -> String {
    format!(
        "import os
os.environ['OPENBLAS_NUM_THREADS'] = '1'
os.environ.pop('OPENBLAS_CORETYPE', None)
os.environ.pop('OPENBLAS_L2_SIZE', None)
import numpy
i, j = numpy.indices((512, 512))
a = 1 / (1 + i + 2 * j) + (i == j)
b = 1.0 * (i - j)
for _ in range({count}):
    c = {operation}
print(int(c[1][2] > 0))
print(int(c[300][7] > 0))"
    )
}

fn marking(folder: &Path) -> Fallible<String> {
    const EXTENSIONS: [&str; 4] = ["craft", "ap", "patito", "m"];
    let class = folder.join("class");
    fs::create_dir(&class)?;
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/factorial-iterative");
    for pupil in 0..1000 {
        let extension = EXTENSIONS[pupil % EXTENSIONS.len()];
        let example = examples.join(format!("factorial.{extension}"));
        fs::copy(example, class.join(format!("pupil{pupil}.{extension}")))?;
    }
    let cases = folder.join("cases");
    fs::create_dir(&cases)?;
    for (input, output) in [("0", "1"), ("5", "120"), ("10", "3628800")] {
        fs::write(cases.join(format!("{input}.in")), input)?;
        fs::write(cases.join(format!("{input}.out")), output)?;
    }
    // The job fails unless every submission passes.
    let time = milliseconds(Job::new(&[&POLYC, &"test", &class, &"--expect", &cases]))?;
    Ok(format!("{time:.0} ms for 1,000 submissions on 3 cases"))
}

fn truth(folder: &Path) -> Fallible<String> {
    let circuit = folder.join("circuit.sc");
    fs::write(&circuit, large_circuit())?;
    let print = Job::new(&[&POLYC, &"truth", &circuit, &"--format", &"csv"]);
    let table = folder.join("table.csv");
    fs::write(&table, print.output()?)?;

    let same = milliseconds(Job::new(&[&POLYC, &"truth", &circuit, &"--same-as", &circuit]))?;
    let expect = milliseconds(Job::new(&[&POLYC, &"truth", &circuit, &"--expect", &table]))?;
    let print = milliseconds(print)?;
    Ok(format!(
        "20 inputs, 200 gates: {same:.0} ms for --same-as, {expect:.0} ms for --expect, {print:.0} ms to print"
    ))
}

/// 20 inputs, and 200 gates that each read two earlier wires.
fn large_circuit() -> String {
    const GATES: [&str; 4] = ["a", "o", "a", "n"];
    let mut lines = Vec::new();
    for wire in 0..20 {
        lines.push(format!("declare w{wire};"));
    }
    lines.push("{".to_owned());
    for wire in 20..220 {
        let far = wire - 20;
        let near = wire - 1 - wire % 7;
        let gate = GATES[wire % GATES.len()];
        lines.push(format!("w{wire} = w{far} {gate} w{near};"));
    }
    lines.push("print(w217); print(w218); print(w219); }".to_owned());
    lines.join("\n")
}

//! `polyc truth` and `--set`.

use polyc::vm::Options;
use proptest::prelude::*;

use crate::files::encodings;
use crate::support::{Folder, compile, run_compiled, seeded};

const XOR: &str = "declare x; declare y; declare out; { out = (x o y) ^ (x a y); }";

/// `calls` names the functions that it may call.
fn expression(calls: &'static [&'static str]) -> impl Strategy<Value = String> {
    let leaves =
        [&["g0", "g1", "g2", "g3", "own"].repeat(5)[..], &["0", "1", "1", "2"], calls].concat();
    prop::sample::select(leaves).prop_map(str::to_owned).prop_recursive(3, 12, 2, |inner| {
        prop_oneof![
            5 => (inner.clone(), "[\\^oan]", inner.clone()).prop_map(|(left, gate, right)| format!("({left} {gate} {right})")),
            1 => inner.clone().prop_map(|operand| format!("-{operand}")),
            1 => ("g[0-3]|own", inner.clone()).prop_map(|(name, value)| format!("({name} = {value})")),
            1 => inner.prop_map(|value| format!("print({value})")),
        ]
    })
}

#[test]
fn each_row_is_what_run_gives_for_those_inputs() {
    let block = |calls| {
        prop::collection::vec(expression(calls), 1..4)
            .prop_map(|statements| statements.join("; ") + ";")
    };
    seeded(60, (block(&[]), block(&["f()"]), block(&["f()", "h()"])), |(f, h, main)| {
        let program = |end: &str| {
            format!(
                "declare g0; g1 = 1; declare g2; g3 = 7; f {{ {f} }} h {{ {h} }} {{ own = 1; {main} {end} }}"
            )
        };
        let folder = Folder::with(&[("a.sc", &program(""))]);
        let table = folder.polyc("truth a.sc --format csv").ok();
        let mut rows = table
            .lines()
            .map(|line| line.split(',').filter(|cell| !cell.is_empty()).collect::<Vec<_>>());
        let (header, input_count) =
            (rows.next().unwrap(), (table.lines().count() - 1).ilog2() as usize);
        let globals: Vec<&str> =
            header[input_count..].iter().copied().filter(|name| name.starts_with('g')).collect();
        let showing_globals =
            program(&globals.iter().map(|name| format!("print({name});")).collect::<String>());
        folder.write("shown.sc", &showing_globals);
        for (number, row) in rows.enumerate() {
            let (inputs, outputs) = row.split_at(input_count);
            assert_eq!(
                inputs.iter().fold(0, |number, bit| number * 2 + usize::from(*bit == "1")),
                number
            );
            let wanted: String = outputs[globals.len()..]
                .iter()
                .chain(&outputs[..globals.len()])
                .map(|value| format!("{value}\n"))
                .collect();
            let flags: String = header
                .iter()
                .zip(inputs)
                .map(|(name, bit)| format!(" --set {name}={bit}"))
                .collect();
            assert_eq!(
                folder.polyc(&format!("run shown.sc{flags}")).ok(),
                wanted,
                "{showing_globals}{flags}"
            );
        }
    });
}

#[test]
fn rows_beyond_the_first_batch() {
    let declarations: String = (0..11).map(|bit| format!("declare b{bit}; ")).collect();
    let source = format!(
        "{declarations} {{ print(b0 ^ b1 o b2 a b3 n b4 o b5 ^ b6 o b7 a b8 o b9 ^ b10); }}"
    );
    let table = Folder::with(&[("a.sc", &source)]).polyc("truth a.sc --format csv").ok();
    let mut compiled = compile("a.sc", &source);
    assert_eq!(table.lines().count(), 1 + 2048);
    for (number, row) in table.lines().skip(1).enumerate() {
        (0..11).for_each(|bit| {
            compiled.set_initial(&format!("b{bit}"), (number >> (10 - bit) & 1) as i64).unwrap()
        });
        assert_eq!(
            row.replace(',', "") + "\n",
            format!("{number:011b}{}", run_compiled(&compiled, "", &Options::default()).output)
        );
    }
}

#[test]
fn inputs_and_outputs_of_a_function() {
    let source = "declare late; f { prints(hi); q = q o wire; print(2); late; -2; } { wire = 1; } declare q; declare unused;";
    let table =
        Folder::with(&[("a.sc", source)]).polyc("truth a.sc --function f --format csv").ok();
    assert_eq!(
        table.lines().take(4).collect::<Vec<_>>(),
        ["late,wire,q,q,print1,result", "0,0,0,0,2,-1", "0,0,1,1,2,-1", "0,1,0,1,2,-1"]
    );
}

#[test]
fn set_takes_only_globals() {
    let folder = Folder::with(&[("a.sc", "carry = 0; { own = carry; print(own); }")]);
    assert_eq!(folder.polyc("run a.sc --set carry=1 --set carry=-5").ok(), "-5\n");
    folder.polyc("run a.sc --set cary=1").says(2, &["did you mean `carry`"]);
    folder.polyc("run a.sc --set own=1").says(2, &["no global called `own`"]);
    folder.polyc("run a.sc --set carry").says(2, &["carry=1"]);
}

#[test]
fn tables_as_spreadsheets_save_them() {
    let folder = Folder::with(&[("a.sc", XOR)]);
    let untidy = "sep=;\nCompuerta ó exclusiva;;\n\n Out ;y;x;\nFALSE;TRUE;true;\n;;;\n\"1\";0;1;\nVERDADERO;1,00;0;\nx;0;0;\n";
    for bytes in encodings(untidy)
        .into_iter()
        .chain([b"x\ty\tout\n0\t0\t0\n0\t1\t1\n1\t0\t1\n1\t1\t0".to_vec()])
    {
        folder.write("t.csv", bytes);
        folder.polyc("truth a.sc --expect t.csv").says(0, &["agree in all of 4 rows"]);
    }
    for (table, status, words) in [
        ("x,y,out\n0,0,0\n0,1,1\n1,0,1\n1,1,1", 1, "x=1 y=1 -> out is 0, but 1 in t.csv"),
        ("x,y,out\n0,0,0\n0,1,1\n1,1,0", 2, "lacks 1 row, starting with x=1 y=0"),
        ("x,y,out,note\n0,0,0,\n0,1,1,odd\n1,0,1.0E+00,\n1,1,0,", 0, "agree"),
        ("x,y,out,carry\n0,0,0,0\n0,1,1,0\n1,0,1,0\n1,1,0,1", 1, "carry is not set, but 1"),
        ("x,y,outt\n", 2, "did you mean `out`"),
        ("x,y\n0,0", 2, "no column for `out`"),
        ("x,y,out\n0,0,0\n\n2,1,1", 2, "t.csv:4:1"),
        ("x,y,out\n0,0", 2, "`out` is empty"),
        ("x,y,out\n0,0,0,1", 2, "more cells"),
        ("", 2, "no column for `x`"),
    ] {
        folder.write("t.csv", table);
        folder.polyc("truth a.sc --expect t.csv").says(status, &[words]);
    }
}

const HALF_ADDER: &str = "x,y,carry,sum\n0,0,0,0\n0,1,0,1\n1,0,0,1\n1,1,1,0\n";
const WIRES: &str = "x = 1; y = 1; declare carry; declare sum;";
const ADDS: &str = "carry = x ^ y; sum = (x o y) ^ (x a y);";

#[track_caller]
fn held_to(circuit: &str, table: &str, status: i32, words: &[&str]) {
    let folder = Folder::with(&[("a.sc", circuit), ("t.csv", table)]);
    folder.polyc("truth a.sc --expect t.csv").says(status, words);
}

/// The table with its columns in another order.
fn reordered(table: &str, order: &[usize]) -> String {
    let row = |line: &str| {
        let cells: Vec<&str> = line.split(',').collect();
        order.iter().map(|&column| cells[column]).collect::<Vec<_>>().join(",") + "\n"
    };
    table.lines().map(row).collect()
}

#[test]
fn a_wrong_circuit_fails_with_rows() {
    for (globals, body, words) in [
        (WIRES, "carry = x; sum = x;", "x=0 y=1 -> sum is 0, but 1"),
        (WIRES, "carry = x ^ y;", "x=0 y=1 -> sum is not set, but 1"),
        (WIRES, "", "4 of 4 rows"),
        (WIRES, "print(x ^ y); print((x o y) ^ (x a y));", "`print1`, `print2`"),
        (WIRES, &format!("y = 1; {ADDS}"), "never reads the starting value of `y`"),
        (WIRES, "sum = (x o y) ^ -carry; carry = x ^ y;", "x=0 y=1 carry=1 -> sum is 0"),
        (WIRES, "sum = (x o y) ^ -carry;", "no output for `carry`"),
        (WIRES, "carry = x ^ y ^ 2; sum = (x o y) ^ (x a y);", "carry is -1"),
        ("x = 1; declare carry; declare sum;", "carry = x; sum = x;", "3 of 4 rows"),
        ("x = 1; y = 1; declare carry;", ADDS, "no output for `sum`"),
        (&format!("{WIRES} z = 1;"), &format!("{ADDS} carry = carry ^ z;"), "x=1 y=1 z=0 ->"),
        ("p = 1; q = 1; declare c;", "c = p ^ q;", "4 of 4 rows"),
    ] {
        held_to(&format!("{globals} {{ {body} }}"), HALF_ADDER, 1, &[words]);
    }
}

#[test]
fn the_order_of_the_columns_does_not_change_a_verdict() {
    for number in 0..4 * 4 * 4 * 4 {
        let order = [number & 3, number >> 2 & 3, number >> 4 & 3, number >> 6];
        if (0..4).all(|column| order.contains(&column)) {
            let table = reordered(HALF_ADDER, &order);
            held_to(&format!("{WIRES} {{ {ADDS} }}"), &table, 0, &[]);
            for body in ["carry = x; sum = x;", "sum = x;", "", &format!("y = 1; {ADDS}")] {
                held_to(&format!("{WIRES} {{ {body} }}"), &table, 1, &[]);
            }
        }
    }
}

#[test]
fn a_right_circuit_passes_however_it_is_wired() {
    let with_helper = "either = x o y; carry = x ^ y; sum = either ^ -carry; print(sum);";
    let circuit = format!("{WIRES} declare either; {{ {with_helper} }}");
    held_to(&circuit, HALF_ADDER, 0, &["not checked", "`either`, `print1`"]);
    let circuit = format!("{WIRES} z = 0; {{ {ADDS} sum = sum o (z ^ -z); }}");
    held_to(&circuit, HALF_ADDER, 0, &["all of 4 rows", "`z`"]);
    held_to(&format!("{WIRES} {{ {ADDS} x = 0; }}"), HALF_ADDER, 0, &["`x`"]);
    held_to(&format!("{WIRES} {{ {ADDS} }}").replace('x', "X"), HALF_ADDER, 0, &[]);
    let copy = "x,y,out\n0,0,0\n0,1,0\n1,0,1\n1,1,1";
    held_to("x = 0; declare out; { out = x; }", copy, 0, &["never reads"]);
    let both_cases = "s = 0; declare S; { S = -s; }";
    held_to(both_cases, "S,s\n1,0\n0,1", 0, &[]);
    held_to(both_cases, "S,s\n0,0\n1,1", 1, &[]);
}

#[test]
fn an_output_is_never_taken_for_notes() {
    for globals in [WIRES, "x = 1; y = 1; declare carry;"] {
        let no_sum = format!("{globals} {{ carry = x ^ y; }}");
        held_to(&no_sum, &HALF_ADDER.replace("0,0,0,0", "0,0,0,x"), 1, &["3 of 4 rows"]);
        held_to(&no_sum, &HALF_ADDER.replace("0,0,0,0", "0,0,0,O"), 2, &["`sum` is `O`"]);
        held_to(&no_sum, &HALF_ADDER.replace("0,0,0,0", "0,0,0,"), 2, &["`sum` is empty"]);
        held_to(&no_sum, &HALF_ADDER.replace("sum", ""), 2, &["column 4 holds bits"]);
        held_to(&no_sum, &HALF_ADDER.replace("sum", "x+y"), 2, &["`x+y`"]);
        held_to(&no_sum, "x,y,carry,sum\n0,0,0,x\n0,1,0,x\n1,0,0,x\n1,1,1,x", 0, &["`sum`"]);
    }
    let words = "x,y,carry,sum\n0,0,0,no\n0,1,0,yes\n1,0,0,yes\n1,1,1,no";
    held_to(&format!("{WIRES} {{ carry = x ^ y; }}"), words, 2, &["`sum` is `no`"]);
}

#[test]
fn a_faulty_output_is_the_tables_fault_whatever_the_circuit() {
    for circuit in [&format!("{WIRES} {{ {ADDS} }}"), "x = 0; y = 0; carry = 0; { carry = x ^ y; }"]
    {
        for (table, words) in [
            (&*HALF_ADDER.replace("1,0,0,1", "1,0,0,11"), "`sum` is `11`"),
            (&HALF_ADDER.replace("1,0,0,1", "1,0,0,-1"), "`sum` is `-1`"),
            ("x,y,carry,sum\n0,0,0,no\n0,1,0,yes\n1,0,0,yes\n1,1,1,no", "`sum` is `no`"),
            ("x,y,carry,sum,sum\n0,0,0,0,0\n0,1,0,1,1\n1,0,0,1,1\n1,1,1,0,1", "t.csv:5:1"),
        ] {
            held_to(circuit, table, 2, &[words]);
        }
    }
    let stuck = "x,print1,print2\n0,7,-1\n1,7,x";
    held_to("x = 0; { print(7); print(x ^ 7); }", stuck, 0, &["agree"]);
    held_to("x = 0; { x; }", stuck, 1, &["print1 is not set"]);
}

#[test]
fn a_circuit_that_is_wired_backwards_fails() {
    held_to("x = 0; q = 0; { x = -q; }", "x,q\n0,1\n1,0", 1, &["the inputs of t.csv are `x`"]);
    held_to("x = 0; q = 0; { x = -q; }", "x,q\n1,0\n0,1", 0, &["more than one way"]);
    let xor = "x,y,q\n0,0,0\n0,1,1\n1,0,1\n1,1,0";
    held_to("x = 0; y = 0; q = 0; { y = (x o q) ^ (x a q); }", xor, 1, &["q is not set"]);
    for body in ["x = carry; y = sum;", "x = carry o sum; y = carry;"] {
        held_to(&format!("{WIRES} {{ {body} }}"), HALF_ADDER, 1, &["4 of 4 rows"]);
    }
}

#[test]
fn a_latch_has_its_name_twice() {
    let table =
        "set,reset,q,q\n0,0,0,0\n0,0,1,1\n0,1,0,0\n0,1,1,0\n1,0,0,1\n1,0,1,1\n1,1,0,x\n1,1,1,x";
    let latch = |next: &str| format!("declare set; declare reset; declare q; {{ q = {next}; }}");
    held_to(&latch("reset n (set n q)"), table, 0, &["8 rows"]);
    held_to(&latch("set ^ -reset"), table, 1, &["1 of 8", "set=0 reset=0 q=1 -> q is 0"]);
    let without_hold = "set,reset,q\n0,0,x\n0,1,0\n1,0,1\n1,1,x";
    held_to(&latch("reset n (set n q)"), without_hold, 0, &["4 rows"]);
}

#[test]
fn headers_and_notes_of_every_kind() {
    for table in [
        "#,x,y,carry,sum\n1,0,0,0,0\n2,0,1,0,1\n3,1,0,0,1\n4,1,1,1,0",
        "case,x,y,carry,sum\n#1,0,0,0,0\n#2,0,1,0,1\n#3,1,0,0,1\n#4,1,1,1,0",
        ",x,y,carry,sum,total\n0,0,0,0,0,0\n1,0,1,0,1,1\n2,1,0,0,1,1\n3,1,1,1,0,2",
        "x,y,Car ry,SUM,points\n0,0,0,0,1\n0,1,0,1,1\n1,0,0,1,1\n1,1,1,0,1",
        "|x|y|carry|sum|\n|-|-|-|-|\n|0|0|0|0|\n|0|1|0|1|\n|1|0|0|1|\n|1|1|1|0|",
        &format!("# {HALF_ADDER}"),
        &format!("# x, y, carry, sum\nsum\ninputs,,outputs,\n{HALF_ADDER}#1,1,1,1\nThe end"),
        &format!("{HALF_ADDER}1,1,1,x\n0,0,0,0"),
    ] {
        held_to(&format!("{WIRES} {{ {ADDS} }}"), table, 0, &["agree"]);
        held_to(&format!("{WIRES} {{ carry = x ^ y; }}"), table, 1, &["is not set"]);
        held_to("declare other; { other = 1; }", table, 1, &["is not set"]);
    }
}

#[test]
fn a_damaged_table_is_not_the_circuits_fault() {
    for (table, words) in [
        ("x,y,carry,sum\n0,0,0,0\n0,1,0,1", "lacks 2 rows, starting with x=1 y=0"),
        ("x,y,carry,sum\n0,0,0,0\n1,1,1,0", "lacks 2 rows, starting with x=0 y=1"),
        ("x,y,carry,sum\n1,1,1,0", "lacks 3 rows"),
        (&HALF_ADDER.replace("1,0,0,1", "#REF!,0,0,1"), "`x` is `#REF!`"),
        (&HALF_ADDER.replace("1,0,0,1", "1,1,0,1"), "lacks 1 row, starting with x=1 y=0"),
        (&format!("{HALF_ADDER}1,1,1,1"), "the same inputs, but differ in `sum`"),
        (&reordered(HALF_ADDER, &[0, 3, 2]), "no column for `y`"),
        (&reordered(HALF_ADDER, &[0, 1]), "no column for `carry`, `sum`"),
        ("x,y,sum\n0,0,x\n0,1,x\n1,0,x\n1,1,x", "does not say what any output must be"),
    ] {
        held_to(&format!("{WIRES} {{ {ADDS} }}"), table, 2, &[words]);
    }
}

#[test]
fn same_as_passes_no_wrong_circuit_in_either_order() {
    let folder = Folder::with(&[
        ("model.sc", &format!("{WIRES} {{ carry = x ^ y; sum = (x o y) ^ -carry; }}")),
        ("upper.sc", &format!("{WIRES} {{ {ADDS} }}").replace('x', "X").replace("sum", "Sum")),
        ("no-carry.sc", "x = 1; y = 1; declare sum; { sum = (x o y) ^ (x a y); }"),
        ("no-y.sc", &format!("{WIRES} {{ carry = x; sum = x; }}")),
        ("and.sc", "x = 1; y = 1; { out = x ^ y; }"),
        ("or.sc", "x = 1; y = 1; { out = x o y; }"),
    ]);
    for (other, status) in [("upper.sc", 0), ("no-carry.sc", 1), ("no-y.sc", 1), ("or.sc", 1)] {
        folder.polyc(&format!("truth model.sc --same-as {other}")).says(status, &[]);
        folder.polyc(&format!("truth {other} --same-as model.sc")).says(status, &[]);
    }
    folder.polyc("truth and.sc --same-as or.sc").says(2, &["neither circuit has an output"]);
}

#[test]
fn circuits_are_matched_by_name() {
    let folder = Folder::with(&[
        ("a.sc", XOR),
        (
            "same.sc",
            "declare out; declare z; declare y; declare x; { out = (x ^ -y) o (-x ^ y) o (z ^ -z); }",
        ),
        ("or.sc", "declare x; declare y; declare out; { out = x o y; }"),
        ("loose.sc", "declare x; declare y; declare out; { declare wire; out = x o y o wire; }"),
        ("renamed.sc", &XOR.replace("out", "sum")),
    ]);
    folder.polyc("truth a.sc --same-as same.sc").says(0, &["8 rows"]);
    folder
        .polyc("truth a.sc --same-as or.sc")
        .says(1, &["1 of 4 rows", "x=1 y=1 -> out is 0, but 1 in or.sc"]);
    folder.polyc("truth a.sc --same-as loose.sc").says(1, &["4 of 4 rows", "but -1"]);
    folder
        .polyc("truth a.sc --same-as renamed.sc")
        .says(1, &["only a.sc has the output out", "only renamed.sc has the output sum"]);
}

#[test]
fn what_is_too_much_is_refused() {
    let wide = |inputs: usize| {
        (0..inputs)
            .map(|bit| format!("declare b{bit}; "))
            .chain(["{ ".into()])
            .chain((0..inputs).map(|bit| format!("b{bit}; ")))
            .collect::<String>()
            + "}"
    };
    let tree = |leaf: &str, levels: usize| {
        (0..levels)
            .map(|level| format!("f{level} {{ f{0}(); f{0}(); }} ", level + 1))
            .collect::<String>()
            + &format!("f{levels} {{ {leaf} }} {{ f0(); }}")
    };
    let folder = Folder::with(&[
        ("26.sc", &wide(26)),
        ("27.sc", &wide(27)),
        ("calls.sc", &tree("", 80)),
        ("gates.sc", &tree("-1;", 80)),
        ("a.ap", "main: print(1 + 1);"),
    ]);
    folder.polyc("truth 26.sc --same-as 26.sc").says(0, &["67108864 rows"]);
    folder.polyc("truth 27.sc").says(2, &["27 inputs"]);
    folder.polyc("truth calls.sc").says(2, &["too-large"]);
    folder.polyc("truth gates.sc").says(2, &["too-large"]);
    folder.polyc("truth a.ap").says(2, &["not part of a circuit"]);
}

#[test]
#[ignore = "slow"]
fn a_circuit_may_have_a_million_gates() {
    let folder = Folder::with(&[]);
    for (count, status) in [(1_000_000, 0), (1_000_001, 2)] {
        folder.write("chain.sc", format!("{{ 1{}; }}", "^1".repeat(count)));
        folder.polyc("truth chain.sc").says(status, &[]);
    }
}

#[test]
fn the_pictures_in_the_manual_are_current() {
    let folder = Folder::with_examples();
    folder.polyc("truth examples/circuits/full-adder.sc --svg full-adder.svg").ok();
    folder.polyc("run examples/doggy/wall-follower.ap --world examples/doggy/wall-follower.ap.world --world-svg walk.svg").ok();
    for name in ["full-adder.svg", "walk.svg"] {
        assert!(
            folder.read(name)
                == std::fs::read_to_string(crate::support::root().join("docs/pictures").join(name))
                    .unwrap(),
            "{name}"
        );
    }
    // Two half adders, each with or, nand and and, then two ands and an or for the carry.
    assert_eq!(
        ["or", "nand", "and"]
            .map(|gate| folder.read("full-adder.svg").matches(&format!("<title>{gate}<")).count()),
        [3, 2, 4]
    );
}

#[test]
fn a_table_as_truth_prints_it_and_one_without_a_header() {
    let circuit = "declare x; declare y; declare out; { out = x ^ y; }";
    let folder = Folder::with(&[("and.sc", circuit), ("bare.csv", "0,0,0\n0,1,0\n1,0,0\n1,1,1\n")]);
    folder.write("own.txt", folder.polyc("truth and.sc").ok());
    folder.polyc("truth and.sc --expect own.txt").ok();
    folder.polyc("truth and.sc --expect bare.csv").says(2, &["has no header"]);
}

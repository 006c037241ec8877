//! Programs for the fast paths, with operands on both sides of where each gives way to the runtime.

use fastrand::Rng;

fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}

fn string_statement(random: &mut Rng, number: usize, may_call: bool) -> String {
    let constants = [
        "\"\"",
        "\"a\"",
        "\"seven 7\"",
        "\"eight 88\"",
        "\"año\"",
        "\"fifteen letters\"",
        "\"sixteen letters!\"",
    ];
    let variables = ["s", "t", "@u"];
    let to = pick(random, &variables);
    let [left, right] =
        [(); 2].map(|()| pick(random, &[&variables[..], &variables, &constants].concat()));
    let character = pick(random, &["'x'", "'y'", "'~'", "'ñ'"]);
    let offset = random.u8(..3);
    let spare = format!("%{number}");
    match random.u8(..13) {
        0 => format!("COPY {left} -> {to}"),
        1 | 2 => format!("JOIN {left}, {right} -> {spare}:string\nCOPY {spare} -> {to}"),
        3..=5 => format!(
            "TEXT {character} -> {spare}:string\nJOIN {to}, {spare} -> {spare}b:string\nCOPY {spare}b -> {to}"
        ),
        6 => format!("TEXT {character} -> {spare}:string\nJOIN {spare}, {left} -> {to}"),
        7 => {
            let comparison = pick(random, &["LT", "LE", "GT", "GE", "EQ", "NE"]);
            format!("{comparison} {left}, {right} -> {spare}:bool\nPRINT {spare}, #lowercase")
        }
        8 => format!(
            "STORE {left}, {offset} -> @all\nCHECK @all, {offset}\nLOAD @all, {} -> {to}",
            random.u8(..3)
        ),
        9 => format!("ERA #length\nPARAM {left}\nGOSUB #length -> {spare}:int\nPRINT {spare}"),
        10 => format!(
            "JOIN {left}, \"ab\" -> {to}\nERA #character-at\nPARAM {to}\nPARAM {}\nPARAM 1
             GOSUB #character-at -> {spare}:char\nPRINT {spare}",
            pick(random, &["1", "1", "2", "2", "2", "2", "9"])
        ),
        _ if may_call => {
            let result = if random.bool() { format!("-> {to}") } else { String::new() };
            format!("ERA f\nPARAM {left}\nPARAM {right}\nGOSUB f {result}")
        }
        _ => format!("PRINTLN {left}"),
    }
}

pub(super) fn strings(seed: u64) -> String {
    let mut random = Rng::with_seed(seed);
    let mut statements = |count, may_call| {
        let all: Vec<String> =
            (0..count).map(|number| string_statement(&mut random, number, may_call)).collect();
        all.join("\n")
    };
    format!(
        "qir 2\nglobal @u:string\nglobal @all:string[3]\nbuiltin #length\nbuiltin #character-at
         function f(s:string, t:string) -> string\n{}\nRETURN s\nENDFUNC
         main\nlocal s:string\nlocal t:string\nlocal n:int\ntop:\n{}\nPRINTLN s\nPRINTLN t\nPRINTLN @u
         ADD n, 1 -> n\nGT n, 30 -> %done:bool\nGOTOF %done -> top\nENDFUNC",
        statements(3, false),
        statements(7, true),
    )
}

pub(super) fn matrices(seed: u64) -> String {
    let mut random = Rng::with_seed(seed);
    let [rows, columns] = [(); 2].map(|()| random.usize(1..6));
    let (scalar, numbers, style): (_, &[&str], _) = if random.bool() {
        ("float", &["0.0", "-0.0", "0.1", "-3.7", "1e17", "2.5"], ", #shortest")
    } else {
        ("int", &["0", "1", "-7", "12", "536870911", "-536870912", "4611686018427387904"], "")
    };
    let numbers = &numbers[..random.usize(3..=numbers.len())];
    let mut lines = Vec::new();
    for offset in 0..rows * columns {
        // Now and then an element stays unset.
        if random.u8(..40) > 0 {
            lines.push(format!("STORE {}, {offset} -> @a", pick(&mut random, numbers)));
        }
    }
    lines.push("CHECK @a\nMTRANS @a -> turned\nCHECK turned\nMMUL @a, turned -> square".to_owned());
    for _ in 0..3 {
        let choices = [
            "MMUL square, square -> square",
            "MADD square, other -> other",
            "MSUB other, square -> square",
        ];
        lines.push(
            pick(
                &mut random,
                &[&choices[..], &["MCOPY square -> other", "ZERO -> other"]].concat(),
            )
            .to_owned(),
        );
    }
    for offset in 0..rows * rows {
        lines.push(format!("CHECK square, {offset}\nLOAD square, {offset} -> x\nPRINTLN x{style}"));
    }
    format!(
        "qir 1\nglobal @a:{scalar}[{rows}][{columns}]\nfunction f()\nlocal x:{scalar}
         local turned:{scalar}[{columns}][{rows}]\nlocal square:{scalar}[{rows}][{rows}]
         local other:{scalar}[{rows}][{rows}]\n{}\nCHECK other\nENDFUNC
         main\nERA f\nGOSUB f\nERA f\nGOSUB f\nENDFUNC",
        lines.join("\n")
    )
}

/// A program for each built-in that machine code writes out, and each of some numbers.
pub(super) fn awkward_calls() -> Vec<String> {
    let floats = [
        "0.49999999999999994",
        "-2.5",
        "-0.3",
        "4503599627370497.0",
        "434.99999999999994",
        "1e300",
    ];
    let ints = ["-9223372036854775808", "-7", "55295", "55296", "57344", "1114112"];
    let mut programs = Vec::new();
    let mut add = |name: &str, scalar: &str, numbers: [&str; 6], rest: &str, result: &str| {
        let style = if result == "float" { ", #shortest" } else { "" };
        for number in numbers {
            programs.push(format!(
                "qir 2\nbuiltin #{name}\nmain\nlocal x:{scalar}\nCOPY {number} -> x
                 ERA #{name}\nPARAM x\n{rest}\nGOSUB #{name} -> %1:{result}\nPRINT %1{style}\nENDFUNC"
            ));
        }
    };
    for places in ["-1", "0", "3", "63", "64"] {
        let numbers = ["-9223372036854775808", "-7", "-1", "0", "1", "1152921504606846976"];
        add("shift-left", "int", numbers, &format!("PARAM {places}"), "int");
        add("shift-right", "int", numbers, &format!("PARAM {places}"), "int");
    }
    for name in ["floor", "ceiling", "truncate", "round", "round-even", "check-whole"] {
        add(name, "float", floats, "", "float");
    }
    add("truncate-near", "float", floats, "PARAM 1e-11", "float");
    add("abs-int", "int", ints, "", "int");
    add("character", "int", ints, "", "char");
    for divisor in ["PARAM -1", "PARAM 0", "PARAM 4"] {
        add("truncated-remainder", "int", ints, divisor, "int");
    }
    programs
}

//! Random loops that compute floats from neighbouring elements, of which some can be vectorised.

use fastrand::Rng;

const LENGTH: usize = 20;

/// Appends the code for an element's offset, and gives its array and that.
fn element(random: &mut Rng, lines: &mut Vec<String>) -> (&'static str, String) {
    let offset = format!("%{}", lines.len());
    let distance = [0, 0, 0, -1, 1][random.usize(..5)];
    lines.push(format!("ADD i, {distance} -> {offset}:int"));
    (["@a", "@b", "@c", "own"][random.usize(..4)], offset)
}

fn value(random: &mut Rng, lines: &mut Vec<String>, depth: usize) -> String {
    let line = match random.u8(..if depth == 0 { 6 } else { 10 }) {
        0 => return ["0.1", "-0.0", "x", "@factor"][random.usize(..4)].to_owned(),
        1..=5 => {
            let (array, offset) = element(random, lines);
            format!("LOAD {array}, {offset}")
        }
        6 => format!("NEG {}", value(random, lines, depth - 1)),
        _ => {
            let [left, right] = [(); 2].map(|()| value(random, lines, depth - 1));
            format!("{} {left}, {right}", ["ADD", "SUB", "MUL"][random.usize(..3)])
        }
    };
    let result = format!("%{}", lines.len());
    lines.push(format!("{line} -> {result}:float"));
    result
}

pub(super) fn program(seed: u64) -> String {
    let mut random = Rng::with_seed(seed);
    let mut body = Vec::new();
    for _ in 0..random.usize(1..3) {
        let mut result = value(&mut random, &mut body, 2);
        if random.u8(..3) == 0 {
            body.push(format!("COPY {result} -> x"));
            result = "x".to_owned();
        }
        let (array, offset) = element(&mut random, &mut body);
        body.push(format!("STORE {result}, {offset} -> {array}"));
    }
    let mut before = String::new();
    let mut after = String::new();
    for (number, array) in ["@a", "@b", "@c", "own"].iter().enumerate() {
        before += &format!("ADD x, 0.{number}7 -> x\nSTORE x, i -> {array}\n");
        after += &format!("LOAD {array}, i -> x\nPRINTLN x, #shortest\n");
    }
    let over = |name: &str, first: &str, end: &str, body: &str| {
        format!(
            "COPY {first} -> i\n{name}:\nLT i, {end} -> %{name}:bool\nGOTOF %{name} -> {name}_end
             {body}\nADD i, 1 -> i\nGOTO -> {name}\n{name}_end:\nPRINTLN x, #shortest"
        )
    };
    format!(
        "qir 1\nglobal @end:int = {}\nglobal @factor:float
         global @a:float[{LENGTH}]\nglobal @b:float[{LENGTH}]\nglobal @c:float[{LENGTH}]
         function f()\nlocal i:int\nlocal x:float\nlocal own:float[{LENGTH}]\n{}\n{}\n{}\nENDFUNC
         main\nCOPY 1.5 -> @factor\nERA f\nGOSUB f\nENDFUNC",
        random.usize(..=LENGTH),
        over("fill", "0", &LENGTH.to_string(), &before),
        over("work", "1", "@end", &body.join("\n")),
        over("show", "0", &LENGTH.to_string(), &after),
    )
}

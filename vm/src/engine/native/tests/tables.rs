//! Random loops that fill one table from itself. They are tiny, so that few fail for another reason than
//! the one in question: an element that is not set, another name for the same one, or a huge number.

use fastrand::Rng;

const LENGTH: i64 = 30;

/// One access near `@v[i]`, which may be skipped, or may end the loop.
fn statement(random: &mut Rng, number: usize) -> String {
    let index = format!("%{number}");
    let offset = match random.u8(..8) {
        0 => format!("COPY @same -> {index}:int"),
        1 | 2 => format!("ADD i, @far -> {index}a:int\nADD {index}a, @other -> {index}:int"),
        _ => format!("ADD i, {} -> {index}:int", random.i64(-2..=2)),
    };
    let load = |index: &str, name: &str| {
        format!("CHECK @v, {index}\nLOAD @v, {index} -> {name}:int\nADD sum, {name} -> sum")
    };
    let access = match random.u8(..7) {
        0..=2 => load(&index, &format!("{index}x")),
        3 => {
            let [before, after] = ["x", "y"].map(|name| load("@same", &format!("{index}{name}")));
            format!("{before}\nSTORE sum, {index} -> @v\n{after}")
        }
        _ => format!("STORE i, {index} -> @v"),
    };
    // A remainder has no linear form, so the passes cannot tell when this holds.
    let test = format!("MOD i, 7 -> {index}r:int\nNE {index}r, 5 -> {index}t:bool\nGOTOF {index}t");
    match random.u8(..8) {
        0 | 1 => format!("{test} -> on{number}\n{offset}\n{access}\non{number}:"),
        2 => format!("{test} -> out\n{offset}\n{access}"),
        _ => format!("{offset}\n{access}"),
    }
}

pub(super) fn program(seed: u64) -> String {
    let mut random = Rng::with_seed(seed);
    // Counting from the other end mirrors everything.
    let is_upward = random.bool();
    let mirrored = |offset: i64| if is_upward { offset } else { LENGTH - 1 - offset };
    let (comparison, step) = if is_upward { ("LE", 1) } else { ("GE", -1) };
    let first = random.i64(2..5);
    let last = first + random.i64(0..22);
    let set_count = if random.u8(..4) == 0 { LENGTH } else { first + random.i64(-1..3) };
    let stores: Vec<String> =
        (0..set_count).map(|it| format!("STORE 1, {} -> @v", mirrored(it))).collect();
    let body: Vec<String> =
        (0..random.usize(1..4)).map(|number| statement(&mut random, number)).collect();
    // Their sum is 0 or wraps around to it, but `i + @far` may overflow.
    let (far, other) = [(3, -3), (i64::MAX, -i64::MAX), (i64::MIN, i64::MIN)][random.usize(..3)];
    format!(
        "qir 1\nglobal @v:int[{LENGTH}]\nglobal @first:int = {}\nglobal @last:int = {}\nglobal @same:int = {}
         global @far:int = {far}\nglobal @other:int = {other}
         main\nlocal i:int\nlocal sum:int\n{}\nCOPY @first -> i
         top:\n{comparison} i, @last -> %t:bool\nGOTOF %t -> out\n{}\nADD i, {step} -> i\nGOTO -> top
         out:\nPRINTLN sum\nCOPY {} -> i
         show:\nCHECK @v, i\nLOAD @v, i -> sum\nPRINTLN sum\nADD i, {step} -> i\nGOTO -> show\nENDFUNC",
        mirrored(first),
        mirrored(last),
        mirrored(random.i64(0..first + 2)),
        stores.join("\n"),
        body.join("\n"),
        mirrored(0),
    )
}

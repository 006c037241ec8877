//! Random counted loops over arrays. Their bounds lie on both sides of where an index would fail, and
//! come from globals, so that only a guard can know them.

use fastrand::Rng;

/// The length of `@v` and `@w`. It is above that of a vector of flags.
const LENGTH: i64 = 40;

struct Generator {
    random: Rng,
    lines: Vec<String>,
    names: usize,
    globals: Vec<i64>,
    /// The label after the loop in hand.
    exit: String,
}

impl Generator {
    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.random.usize(..choices.len())]
    }

    fn name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    /// A global that starts with this value, or now and then with one at the edge of some range.
    fn hidden(&mut self, value: i64) -> String {
        let edges = [i64::MIN, -(1 << 31) - 1, 1 << 31, 1 << 32, 1 << 62, i64::MAX];
        let is_odd = self.random.u8(..60) == 0;
        self.globals.push(if is_odd { edges[self.random.usize(..edges.len())] } else { value });
        format!("@h{}", self.globals.len() - 1)
    }

    fn compute(&mut self, operator: &str, left: &str, right: &str) -> String {
        let result = self.name("%");
        let is_test = ["LT", "LE", "GT", "GE", "EQ", "NE", "AND"].contains(&operator);
        let scalar = if is_test { "bool" } else { "int" };
        self.lines.push(format!("{operator} {left}, {right} -> {result}:{scalar}"));
        result
    }

    fn index(&mut self) -> String {
        let small = self.random.i64(0..3);
        match self.random.u8(..16) {
            0..=4 => "i".to_owned(),
            5..=8 => {
                let operator = self.pick(&["ADD", "SUB"]);
                self.compute(operator, "i", &small.to_string())
            }
            9 => {
                let distance = self.hidden(small);
                self.compute("SUB", "i", &distance)
            }
            10 => self.compute("SUB", &(LENGTH - 1).to_string(), "i"),
            11 => {
                let factors = [self.hidden(small), self.hidden(1)];
                let product = self.compute("MUL", &factors[0], &factors[1]);
                self.compute("ADD", &product, "i")
            }
            12 => self.compute("QUOT", "i", "2"),
            13 => self.hidden(small),
            _ => "j".to_owned(),
        }
    }

    /// An array and the offset of one of its elements.
    fn element(&mut self) -> (&'static str, String) {
        let index = self.index();
        let array = self.pick(&["@v", "@v", "@w", "@m"]);
        if array != "@m" {
            self.lines.push(format!("VER {index}, {array}, 1"));
            return (array, index);
        }
        let row = self.random.i64(0..3);
        let row = self.hidden(row);
        self.lines.push(format!("VER {row}, @m, 1"));
        let start = self.compute("MUL", &row, &LENGTH.to_string());
        self.lines.push(format!("VER {index}, @m, 2"));
        (array, self.compute("ADD", &start, &index))
    }

    fn value(&mut self) -> String {
        match self.random.u8(..8) {
            0..=3 => {
                let (array, offset) = self.element();
                let value = self.name("%");
                self.lines.push(format!(
                    "CHECK {array}, {offset}\nLOAD {array}, {offset} -> {value}:int"
                ));
                value
            }
            4 => self.random.i64(-2..30).to_string(),
            _ => self.pick(&["i", "j", "sum", "@g"]).to_owned(),
        }
    }

    fn jump_unless_random(&mut self, label: &str) {
        let mut tests = Vec::new();
        for _ in 0..self.random.usize(1..3) {
            let [left, right] = [self.value(), self.value()];
            let comparison = self.pick(&["LT", "LE", "NE", "NE"]);
            tests.push(self.compute(comparison, &left, &right));
        }
        let test = if let [one, other] = &tests[..] {
            self.compute("AND", one, other)
        } else {
            tests.remove(0)
        };
        self.lines.push(format!("GOTOF {test} -> {label}"));
    }

    fn statement(&mut self, depth: usize) {
        let value = self.value();
        let variable = self.pick(&["sum", "sum", "sum", "@g", "j"]);
        let line = match self.random.u8(..if depth == 0 { 9 } else { 13 }) {
            0..=3 => {
                let (array, offset) = self.element();
                format!("STORE {value}, {offset} -> {array}")
            }
            4 | 5 => format!("ADD sum, {value} -> sum"),
            6 => format!("COPY {value} -> {variable}"),
            7 => format!("ERA least\nPARAM {value}\nPARAM sum\nGOSUB least -> sum"),
            8 => format!("ADD j, {} -> j", self.random.i64(-1..2)),
            9 => return self.jump_unless_random(&self.exit.clone()),
            _ => return self.choice(depth),
        };
        self.lines.push(line);
    }

    fn choice(&mut self, depth: usize) {
        let [other, done] = [self.name("L"), self.name("L")];
        self.jump_unless_random(&other);
        self.statement(depth - 1);
        self.lines.push(format!("GOTO -> {done}\n{other}:"));
        if self.random.bool() {
            self.statement(depth - 1);
        }
        self.lines.push(format!("{done}:"));
    }

    fn counted_loop(&mut self) {
        let low = self.random.i64(0..5);
        let high = if self.random.bool() {
            LENGTH - self.random.i64(0..5)
        } else {
            low + self.random.i64(-1..20)
        };
        let is_upward = self.random.u8(..3) > 0;
        let (first, limit) = if is_upward { (low, high) } else { (high - 1, low) };
        let [first, limit] = [self.hidden(first), self.hidden(limit)];
        let comparison =
            self.pick(if is_upward { &["LT", "LT", "LE", "NE"] } else { &["GT", "GE", "NE"] });
        let step = match self.random.u8(..8) {
            0 => self.random.i64(2..4).to_string(),
            1 => {
                let step = self.random.i64(-1..4);
                self.hidden(step)
            }
            _ => "1".to_owned(),
        };
        let head = self.name("L");
        self.exit = self.name("L");
        self.lines.push(format!("COPY {first} -> i\nCOPY 3 -> j\n{head}:"));
        let count = self.random.usize(1..4);
        // The test may stand anywhere in the loop, as may the change of the counter.
        let [test_at, step_at] = [0, count]
            .map(|usual| if self.random.u8(..4) > 0 { usual } else { self.random.usize(..=count) });
        for position in 0..=count {
            if position == test_at {
                let test = self.compute(comparison, "i", &limit);
                self.lines.push(format!("GOTOF {test} -> {}", self.exit));
            }
            if position == step_at {
                self.lines
                    .push(format!("{} i, {step} -> i", if is_upward { "ADD" } else { "SUB" }));
            }
            if position < count {
                self.statement(1);
            }
        }
        self.lines
            .push(format!("GOTO -> {head}\n{}:\nPRINTLN i\nPRINTLN j\nPRINTLN sum", self.exit));
    }

    /// Sets most of an array's elements.
    fn prepare(&mut self, array: &str, length: i64) {
        if self.random.u8(..3) > 0 {
            return self.lines.push(format!("ZERO -> {array}"));
        }
        let gap = self.random.i64(0..length);
        let end = if self.random.bool() { length } else { self.random.i64(0..7) };
        for offset in (0..end).filter(|&offset| offset != gap) {
            self.lines.push(format!("STORE {}, {offset} -> {array}", offset * 7 % 11));
        }
    }

    /// Prints some elements. The last of them must have been set.
    fn inspect(&mut self, array: &str) {
        let mut offset = 0;
        for _ in 0..5 {
            offset = self.random.i64(0..LENGTH);
            self.lines.push(format!("LOAD {array}, {offset} -> sum\nPRINTLN sum"));
        }
        self.lines.push(format!("CHECK {array}, {offset}"));
    }
}

pub(super) fn program(seed: u64) -> String {
    let random = Rng::with_seed(seed);
    let mut generator =
        Generator { random, lines: Vec::new(), names: 0, globals: Vec::new(), exit: String::new() };
    let arrays = [("@v", LENGTH), ("@w", LENGTH), ("@m", 3 * LENGTH)];
    for (array, length) in arrays {
        generator.prepare(array, length);
    }
    let preparation = std::mem::take(&mut generator.lines).join("\n");
    generator.counted_loop();
    for (array, _) in arrays {
        generator.inspect(array);
    }
    let mut globals = String::new();
    for (number, value) in generator.globals.iter().enumerate() {
        globals += &format!("global @h{number}:int = {value}\n");
    }
    let body = generator.lines.join("\n");
    format!(
        "qir 1\n{globals}global @g:int\nglobal @v:int[{LENGTH}]\nglobal @w:int[{LENGTH}]\nglobal @m:int[3][{LENGTH}]
         function least(a:int, b:int) -> int\nADD @g, 1 -> @g\nLT a, b -> %1:bool\nGOTOF %1 -> other
         RETURN a\nother:\nRETURN b\nENDFUNC
         function work()\nlocal i:int\nlocal j:int\nlocal sum:int\n{body}\nENDFUNC
         main\n{preparation}\nERA work\nGOSUB work\nCHECK @v\nENDFUNC"
    )
}

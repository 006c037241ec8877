//! Random quadruples with tests and jumps that no language would write.

use fastrand::Rng;

/// Writes random functions that count, test and index with a few `int` variables.
struct Generator {
    random: Rng,
    lines: Vec<String>,
    names: usize,
    /// The labels of this function so far, for jumps into the middle of things.
    labels: Vec<String>,
    may_call: bool,
}

impl Generator {
    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.random.usize(..choices.len())]
    }

    fn variable(&mut self) -> &'static str {
        self.pick(&["i", "i", "j", "k", "@g", "@h"])
    }

    fn constant(&mut self) -> String {
        let edges =
            [i64::MIN, i64::MIN + 3, -(1 << 31), (1 << 31) - 1, 1 << 62, i64::MAX - 3, i64::MAX];
        match self.random.u8(..25) {
            0 => edges[self.random.usize(..edges.len())].to_string(),
            _ => self.random.i64(-3..12).to_string(),
        }
    }

    fn operand(&mut self) -> String {
        if self.random.u8(..3) == 0 { self.variable().to_owned() } else { self.constant() }
    }

    fn name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    fn place(&mut self, label: &str) {
        self.lines.push(format!("{label}:"));
        self.labels.push(label.to_owned());
    }

    fn jump_unless(&mut self, left: &str, comparison: &str, label: &str) {
        let test = self.name("%");
        let right = self.operand();
        self.lines
            .push(format!("{comparison} {left}, {right} -> {test}:bool\nGOTOF {test} -> {label}"));
    }

    fn block(&mut self, depth: usize) {
        for _ in 0..self.random.usize(1..5) {
            self.statement(depth);
        }
    }

    fn statement(&mut self, depth: usize) {
        let to = self.variable();
        let left = self.variable();
        let right = self.operand();
        let comparison = self.pick(&["LT", "LE", "GT", "GE", "LT", "GT", "EQ", "NE"]);
        let line = match self.random.u8(..if depth == 0 { 12 } else { 21 }) {
            0 | 1 => format!("COPY {right} -> {to}"),
            2..=5 => format!("{} {left}, {right} -> {to}", self.pick(&["ADD", "SUB"])),
            6 | 7 => format!("{} {left}, {right} -> {to}", self.pick(&["MUL", "QUOT", "MOD"])),
            8 => format!("{} {right}, {left} -> {to}", self.pick(&["SUB", "QUOT", "MOD"])),
            9 => format!("VER {left}, @v, 1\nSTORE {right}, {left} -> @v"),
            10 if self.may_call => format!("ERA f\nPARAM {right}\nGOSUB f -> {to}"),
            10 | 11 => return self.index_a_matrix(left, &right, to),
            12..=16 => return self.guard(left, comparison, depth),
            17..=19 => return self.count(to, depth),
            _ if self.labels.is_empty() => return,
            _ => {
                let label = self.labels[self.random.usize(..self.labels.len())].clone();
                return self.jump_unless(left, comparison, &label);
            }
        };
        self.lines.push(line);
    }

    fn index_a_matrix(&mut self, row: &str, column: &str, to: &str) {
        let start = self.name("%");
        let offset = self.name("%");
        self.lines.push(format!(
            "VER {row}, @m, 1\nMUL {row}, 12 -> {start}:int\nVER {column}, @m, 2
             ADD {start}, {column} -> {offset}:int\nLOAD @m, {offset} -> {to}"
        ));
    }

    fn guard(&mut self, variable: &str, comparison: &str, depth: usize) {
        let end = self.name("L");
        self.jump_unless(variable, comparison, &end);
        self.block(depth - 1);
        self.place(&end);
    }

    fn count(&mut self, counter: &str, depth: usize) {
        let head = self.name("L");
        let end = self.name("L");
        let (comparison, step) = if self.random.bool() { ("LT", "ADD") } else { ("GE", "SUB") };
        let first = self.constant();
        self.lines.push(format!("COPY {first} -> {counter}"));
        self.place(&head);
        self.jump_unless(counter, comparison, &end);
        self.block(depth - 1);
        let stride = self.random.u8(1..4);
        self.lines.push(format!("{step} {counter}, {stride} -> {counter}\nGOTO -> {head}"));
        self.place(&end);
    }
}

pub(crate) fn program(seed: u64) -> String {
    let random = Rng::with_seed(seed);
    let mut generator =
        Generator { random, lines: Vec::new(), names: 0, labels: Vec::new(), may_call: false };
    generator.block(2);
    let function = std::mem::take(&mut generator.lines).join("\n");
    generator.labels.clear();
    generator.may_call = true;
    generator.count("i", 4);
    generator.block(3);
    let main = generator.lines.join("\n");
    format!(
        "qir 1\nglobal @g:int = 3\nglobal @h:int = 7\nglobal @v:int[12]\nglobal @m:int[12][12]
         function f(i:int) -> int\nlocal j:int\nlocal k:int\nCOPY 2 -> j\nCOPY 1 -> k\n{function}\nRETURN k\nENDFUNC
         main\nlocal i:int\nlocal j:int\nlocal k:int\nCOPY 4 -> j\nCOPY 1 -> k\n{main}
         PRINTLN i\nPRINTLN j\nPRINTLN k\nPRINTLN @g\nPRINTLN @h\nENDFUNC"
    )
}

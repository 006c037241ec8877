//! Makes well-typed programs from a tape of random bytes. Every loop and recursion in them ends.

/// Templates in which `I`, `F`, `B` and `S` stand for a value of that type, `X` for an index,
/// `K` for a block and `N` for a loop counter that nothing else touches. The first `leaves` of each
/// list hold no further value.
pub(crate) struct Language {
    pub(crate) extension: &'static str,
    /// Holds `K` for each body, and `G` for that of `g`. `f` calls itself while `d` is positive; `g` calls nothing.
    program: &'static str,
    ints: (usize, &'static [&'static str]),
    floats: (usize, &'static [&'static str]),
    bools: (usize, &'static [&'static str]),
    strings: (usize, &'static [&'static str]),
    statements: (usize, &'static [&'static str]),
    index: &'static [&'static str],
}

pub(crate) const CODECRAFT: Language = Language {
    extension: "craft",
    program: "craft {
        var int a = 3, b = -5, d = 2, fixed = 4, late, v[5], m[3][4], n0, n1, n2, i = 0
        var float x = 1.5, y = -0.25, w[5]  var bool p = true, q[5]  var string s = \"\", t = \"quite a long text é\", u[5]  var char c = 'ñ'
        while (i < 5) { v[i] = i  w[i] = i  q[i] = i > 2  u[i] = \"u\" + i  m[i % 3][i % 4] = 0  i = i + 1 }
        i = 0  while (i < 11) { m[i / 4][i % 4] = i  i = i + 1 }
        function int g(int a, float y, string t, int p1, int p2, int p3) { var int n0, n1, n2, own[5]  own[1] = p1 + p3  b = b + own[1] % 3  G  if (a != 7) { return a - p2 } }
        function string f(int d, float x) { var int n0, n1, n2, b = d  if (d < 1) { return \"end\" }  K  return f(d - 1, x * 2) + b }
        K  i = 0  while (i < ROUNDS) { K  i = i + 1 }
        outputln(a, \" \", b, \" \", x, \" \", y, \" \", p, \" \", s, \" \", t, \" \", v[1], w[2], q[3], u[4], m[1][2])
    }",
    ints: (10, &["a", "b", "fixed", "0", "1", "2", "7", "-3", "1000", "3037000500", "v[X]", "m[X % 3][X]", "(I + I)", "(I - I)", "(I + 1)", "(I - 2)", "(I * I)", "(I * 3)",
        "(I / 4)", "(I % 8)", "(I % 7)", "(I / (I % 5 * 2 - 5))", "(I % (I % 5 * 2 - 5))", "(-I)", "g(I, F, S, a, 2, b)"]),
    floats: (5, &["x", "y", "0.5", "2.0", "1.0e300", "w[X]", "(F + F)", "(F - I)", "(F * F)", "(F / 3)", "(F % 2.5)", "(I / 2.0)", "(-F)"]),
    bools: (3, &["p", "true", "(a < b)", "q[X]", "(I < I)", "(I <= 2)", "(3 > I)", "(I >= I)", "(I == I)", "(I != 0)", "(F < F)", "(F >= I)", "(F == F)", "(S == S)", "(B and B)", "(B or B)", "(B != B)"]),
    strings: (4, &["s", "t", "\"\"", "\"twelve bytes\"", "u[X]", "(S + c)", "('x' + S)", "(\"#\" + I)", "(\"~\" + F)", "(S + u[X])", "f(d - 1, F)"]),
    statements: (23, &["a = I", "b = I % 100", "a = a + 1", "x = F", "y = I", "p = B", "s = S", "t = S", "s = s + c", "c = 'k'", "v[X] = I", "v[X] = v[X]", "m[X % 3][X] = I", "w[X] = F",
        "q[X] = B", "u[X] = S", "outputln(I, \" \", F)", "output(S, B)", "g(I, F, S, 1, 1, 1)", "late = I", "a = F % 1000", "if (a == 7) { outputln(late) }", "if (b == 0) { b = a / b + F }",
        "if (B) { K }", "if (B) { K } else if (B) { K } else { K }", "N = 0  while (N < 4) { a = v[N] + m[2][N % 3]  N = N + 1  K }",
        "N = I % 5  while (N > 0) { N = N - 1  if (B) { continue }  K  if (B) { break } }", "N = 1  while (N <= fixed) { v[N - 1] = v[N] + v[(N + 1) % 6]  N = N + 1 }"]),
    index: &["0", "3", "(I % 4)", "(I % 4)", "(a % 4)", "(b % 4)", "(I % 4)", "(b % 6)"],
};

pub(crate) const PATITO: Language = Language {
    extension: "patito",
    program: "program p; var int a, b, d, i, v[5], m[3][3], k[3][3], n0, n1, n2; float x, y, w[5], r[3][3];
        function int g(int a, float y) { var int n0, n1, n2, own[3][3]; own[1][1] = a; k = own + k; G if (a <> 7) then { return(a + own[0][0]); } }
        function float f(int d, float x) { var int n0, n1, n2, b; if (d < 1) then { return(x); } K return(f(d - 1, x / 2) + b); }
        main() { d = 2; K for i = 0 to i < ROUNDS { K } print(a, b, x, y, v[1], w[2], m[1][2], k[1][1], r[2][0]); }",
    ints: (7, &["a", "b", "0", "1", "2", "7", "3037000500", "v[X]", "m[X][X]", "(I + I)", "(I - I)", "(I * 2)", "(I * I)", "(I & I)", "(I | I)", "(F < F)", "(I == I)", "g(I, F)"]),
    floats: (4, &["x", "y", "0.5", "0.0", "w[X]", "r[X][X]", "(F + I)", "(F * F)", "(I / 4)", "(F & F)", "(I | F)", "(m$)", "f(d - 1, F)"]),
    bools: (1, &["a", "I", "I < I", "I > 2", "F > F", "I <> I", "I < I & F < F"]),
    strings: (1, &[""]),
    statements: (14, &["a = I;", "b = I;", "x = F;", "y = I;", "v[X] = I;", "w[X] = F;", "m[X][X] = I;", "r[X][X] = F;", "m = m * k + m;", "k = m!;", "r = r - m;", "print(I, F);", "g(I, F);",
        "if (a == 2) then { r = r?; x = x / y; }", "if (B) then { K }", "if (B) then { K } else { K }", "for N = 0 to N < 3 { m[N][2 - N] = v[N + 2] + N; K }"]),
    index: &["0", "2", "(I < I)", "(I > 1) + 1", "(a > b)", "(a > b) * 3 - (a > 0)"],
};

struct Generator<'a> {
    language: &'a Language,
    tape: std::iter::Cycle<std::slice::Iter<'a, u8>>,
    /// Within `g`, which must not call anything.
    is_in_leaf: bool,
    loops: usize,
}

impl Language {
    /// `rounds` is how often the main loop repeats.
    pub(crate) fn generate(&self, tape: &[u8], rounds: usize) -> String {
        let mut generator =
            Generator { language: self, tape: tape.iter().cycle(), is_in_leaf: false, loops: 0 };
        generator.fill(&self.program.replace("ROUNDS", &rounds.to_string()), 3, 2)
    }
}

impl Generator<'_> {
    fn pick(&mut self, (leaves, all): (usize, &[&'static str]), may_nest: bool) -> &'static str {
        let is_call = |template: &str| template.starts_with("f(") || template.starts_with("g(");
        let choices = &all[..if may_nest { all.len() } else { leaves }];
        let chosen = choices[usize::from(*self.tape.next().unwrap()) % choices.len()];
        if self.is_in_leaf && is_call(chosen) { all[0] } else { chosen }
    }

    fn block(&mut self, blocks: usize) -> String {
        let statements = (0..1 + self.tape.next().unwrap() % 4).map(|_| {
            let template = self.pick(self.language.statements, blocks > 0);
            let is_loop = usize::from(template.contains('N'));
            let template = template.replace('N', &format!("n{}", self.loops));
            self.loops += is_loop;
            let statement = self.fill(&template, 2, blocks.saturating_sub(1));
            self.loops -= is_loop;
            statement + "\n"
        });
        statements.collect()
    }

    /// `values` and `blocks` say how much deeper those may nest.
    fn fill(&mut self, template: &str, values: usize, blocks: usize) -> String {
        let language = self.language;
        let parts = template.chars().map(|character| {
            let list = match character {
                'I' => language.ints,
                'F' => language.floats,
                'B' => language.bools,
                'S' => language.strings,
                'X' => (2, language.index),
                'K' => return self.block(blocks),
                'G' => {
                    self.is_in_leaf = true;
                    let block = self.block(1);
                    self.is_in_leaf = false;
                    return block;
                }
                other => return other.to_string(),
            };
            let chosen = self.pick(list, values > 0);
            self.fill(chosen, values.saturating_sub(1), blocks)
        });
        parts.collect()
    }
}

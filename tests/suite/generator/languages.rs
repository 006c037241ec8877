//! The templates of the four procedural languages.
//!
//! Each has loops that count up and down, tests of a counter within other tests of it, and
//! divisions and indices that are derived from a counter. Those are what range analysis works on.

use super::{Choices, Language};

/// Codecraft comes twice, because only it can divide whole numbers and join strings.
pub(crate) const LANGUAGES: [&Language; 5] = [&CODECRAFT, &APLUS, &PATITO, &MAURCO, &CODECRAFT];

const CODECRAFT_PROGRAM: &str = r#"
craft {
  var int a = 3, b = -5, e = 1, fixed = 4, late, v[5], m[3][4], n0, n1, n2, i = 0
  var float x = 1.5, y = -0.25, w[5]
  var bool p = true, q[5]
  var string s = "", t = "quite a long text é", u[5]
  var char c = 'ñ'
  while (i < 5) { v[i] = i  w[i] = i  q[i] = i > 2  u[i] = "u" + i  i = i + 1 }
  i = 0
  while (i < 11) { m[i / 4][i % 4] = i  i = i + 1 }
  function int g(int a, float y, string t, int p1, int p2, int p3) {
    var int ng0, ng1, e = 2, own[5]
    own[1] = p1 + p3
    b = b + own[1] % 3
    G
    if (a != 7) { return a - p2 }
  }
  function string f(int d, float x) {
    var int nf0, nf1, b = d
    if (d < 1) { return "end" }
    H
    return f(d - 1, x * 2) + b
  }
  K
  i = 0
  while (i < R) { K  i = i + 1 }
  outputln(a, " ", b, " ", e, " ", x, " ", y, " ", p, " ", s, " ", t)
  outputln(v[1], w[2], q[3], u[4], m[1][2])
}
"#;

const CODECRAFT: Language = Language {
    extension: "craft",
    program: CODECRAFT_PROGRAM,
    ints: Choices {
        simple: &["a", "b", "e", "C", "fixed", "0", "1", "D", "7", "-3", "1000", "3037000500"],
        nested: &[
            "v[X]",
            "m[X % 3][X]",
            "(I + I)",
            "(I - I)",
            "(I + 1)",
            "(C - D)",
            "(I * I)",
            "(I * 3)",
            "(I / 4)",
            "(I % 8)",
            "(I % 7)",
            "(I / (I % 5 * 2 - 5))",
            "(I % (I % 5 * 2 - 5))",
            "(I / (C + 1))",
            "(I % (C * 2 - 5))",
            "(-I)",
            "g(I, F, S, a, 2, b)",
        ],
    },
    floats: Choices {
        simple: &["x", "y", "0.5", "2.0", "1.0e300"],
        nested: &[
            "w[X]",
            "(F + F)",
            "(F - I)",
            "(F * F)",
            "(F / 3)",
            "(F % 2.5)",
            "(I / 2.0)",
            "(-F)",
        ],
    },
    bools: Choices {
        simple: &["p", "true", "(a < b)", "(C < D)", "(C >= D)"],
        nested: &[
            "q[X]",
            "(I < I)",
            "(I <= 2)",
            "(3 > I)",
            "(I >= I)",
            "(I == I)",
            "(I != 0)",
            "(F < F)",
            "(F >= I)",
            "(F == F)",
            "(S == S)",
            "(B and B)",
            "(B or B)",
            "(B != B)",
        ],
    },
    strings: Choices {
        simple: &["s", "t", "\"\"", "\"twelve bytes\""],
        nested: &[
            "u[X]",
            "(S + c)",
            "('x' + S)",
            "(\"#\" + I)",
            "(\"~\" + F)",
            "(S + u[X])",
            "f(P, F)",
        ],
    },
    indices: Choices {
        simple: &["0", "3"],
        nested: &["(I % 4)", "(I % 4)", "(a % 4)", "(C % 4)", "(I % 4)", "(b % 6)"],
    },
    statements: Choices {
        simple: &[
            "a = I",
            "b = I % 100",
            "a = a + 1",
            "x = F",
            "y = I",
            "p = B",
            "s = S",
            "t = S",
            "s = s + c",
            "t = t + S + I",
            "c = 'k'",
            "v[X] = I",
            "v[X] = v[X]",
            "m[X % 3][X] = I",
            "w[X] = F",
            "q[X] = B",
            "u[X] = S",
            "outputln(I, \" \", F)",
            "output(S, B)",
            "g(I, F, S, 1, 1, 1)",
            "late = I",
            "a = F % 1000",
            "if (a == 7) { outputln(late) }",
            "if (b == 0) { b = a / b + F }",
            "e = C - D  if (C < D) { if (C < D) { a = a + 100 / e } }",
            "e = C - D  if (C > D) { if (C <= D) { b = I % e } }",
            "e = C + D  if (C >= D) { if (D > C) { b = v[e % 5] / e } }",
            "if (C > D) { if (C < 9) { v[C - 4] = C } }",
        ],
        nested: &[
            "if (B) { K }",
            "if (B) { K } else if (B) { K } else { K }",
            "e = C - D  if (C < D) { if (C > D) { K } else { K } }",
            "N = 0  while (N < 4) { a = v[N] + m[2][N % 3]  N = N + 1  K }",
            "N = I % 5  while (N > 0) { N = N - 1  if (B) { continue }  K  if (B) { break } }",
            "N = 1  while (N <= fixed) { v[N - 1] = v[N] + v[(N + 1) % 6]  N = N + 1 }",
            "N = 10  while (N > D) { K  N = N - 2 }",
            "N = D  while (N >= 0) { K  N = N - 3 }",
            "N = 0  while (N < D) { K  N = N + 3 }",
            "N = 9  while (N > 0) { e = N - D  if (N < D) { if (N < D) { a = 100 / e } }  N = N - 2 }",
        ],
    },
};

const APLUS_PROGRAM: &str = r#"
int a, b, e, i, late, n0, n1, n2;
int v[5];
float x, y;
float w[5];
bool p;
bool q[5];
string s;
string u[5];
def int g(int whole, float part):
  int ng0, ng1;
  int own[3];
  own[1] = whole;
  G
  if (a <> 7): return own[1] - b; end_if
end_def
def float f(int d, float part):
  int nf0, nf1;
  if (d < 1): return part; end_if
  H
  return f(d - 1, part / 2) + b;
end_def
main:
  a = 3; b = 0 - 5; e = 1; x = 1.5; y = 0.25; p = true; s = "";
  i = 0;
  while (i < 5): v[i] = i; w[i] = i / 2; q[i] = i > 2; u[i] = "u"; i = i + 1; end_while
  K
  i = 0;
  while (i < R): K i = i + 1; end_while
  print(a); print(b); print(e); print(x); print(y); print(p); print(s); print(v[1]); print(w[2]);
"#;

const APLUS: Language = Language {
    extension: "ap",
    program: APLUS_PROGRAM,
    ints: Choices {
        simple: &["a", "b", "e", "C", "0", "1", "D", "3037000500"],
        nested: &["v[X]", "(I + I)", "(I - I)", "(C - D)", "(I * 2)", "(I * I)", "g(I, F)"],
    },
    floats: Choices {
        simple: &["x", "y", "0.5", "2.0"],
        nested: &[
            "w[X]",
            "(F + I)",
            "(F * F)",
            "(F - F)",
            "(I / 4)",
            "(I / (C * 2 - 5))",
            "f(P, F)",
        ],
    },
    bools: Choices {
        simple: &["p", "true", "(C < D)", "(C >= D)"],
        nested: &[
            "q[X]", "(I < I)", "(I <> I)", "(F <= I)", "(S == S)", "(B & B)", "(B or B)", "(B < B)",
        ],
    },
    strings: Choices { simple: &["s", "\"a text that is on the heap\""], nested: &["u[X]"] },
    indices: Choices { simple: &["0", "3"], nested: &["1", "4", "2", "v[0] - v[0]", "C"] },
    statements: Choices {
        simple: &[
            "a = I;",
            "b = I;",
            "x = F;",
            "y = F;",
            "p = B;",
            "s = S;",
            "v[X] = I;",
            "w[X] = F;",
            "q[X] = B;",
            "u[X] = S;",
            "print(I);",
            "print(F);",
            "g(I, F);",
            "late = I;",
            "move();",
            "if (a == 7): print(late); end_if",
            "e = C - D; if (C < D): if (C < D): x = 9 / e; end_if end_if",
            "e = C - D; if (C > D): if (C <= D): a = v[e]; end_if end_if",
        ],
        nested: &[
            "if (B): K end_if",
            "if (B): K end_if elif (B): K end_elif else: K end_else",
            "e = C - D; if (C < D): if (C > D): K end_if else: K end_else end_if",
            "N = 0; while (N < 4): a = v[N + 1] - v[N]; K N = N + 1; end_while",
            "N = 10; while (N > D): K N = N - 2; end_while",
            "N = 4; while (N >= 0): v[N] = I; K N = N - 1; end_while",
        ],
    },
};

const PATITO_PROGRAM: &str = r#"
program p;
var int a, b, e, i, v[5], m[3][3], k[3][3], n0, n1, n2;
    float x, y, w[5], r[3][3];
function int g(int a, float y) {
  var int ng0, ng1, own[3][3];
  own[1][1] = a;
  k = own + k;
  G
  if (a <> 7) then { return(a + own[0][0]); }
}
function float f(int d, float x) {
  var int nf0, nf1, b;
  if (d < 1) then { return(x); }
  H
  return(f(d - 1, x / 2) + b);
}
main() {
  K
  for i = 0 to i < R { K }
  print(a, b, e, x, y, v[1], w[2], m[1][2], k[1][1], r[2][0]);
}
"#;

const PATITO: Language = Language {
    extension: "patito",
    program: PATITO_PROGRAM,
    ints: Choices {
        simple: &["a", "b", "e", "C", "0", "1", "D", "7", "3037000500"],
        nested: &[
            "v[X]", "m[X][X]", "(I + I)", "(I - I)", "(C - D)", "(I * 2)", "(I * I)", "(I & I)",
            "(I | I)", "(F < F)", "(I == I)", "g(I, F)",
        ],
    },
    floats: Choices {
        simple: &["x", "y", "0.5", "0.0"],
        nested: &[
            "w[X]",
            "r[X][X]",
            "(F + I)",
            "(F * F)",
            "(I / 4)",
            "(I / (C * 2 - 5))",
            "(F & F)",
            "(I | F)",
            "(m$)",
            "f(P, F)",
        ],
    },
    bools: Choices {
        simple: &["a", "C < D", "C > D"],
        nested: &["I", "I < I", "I > 2", "F > F", "I <> I", "I < I & F < F"],
    },
    strings: Choices { simple: &[], nested: &[] },
    indices: Choices {
        simple: &["0", "2"],
        nested: &["(I < I)", "(I > 1) + 1", "(a > b)", "(a > b) * 3 - (a > 0)"],
    },
    statements: Choices {
        simple: &[
            "a = I;",
            "b = I;",
            "x = F;",
            "y = I;",
            "v[X] = I;",
            "w[X] = F;",
            "m[X][X] = I;",
            "r[X][X] = F;",
            "m = m * k + m;",
            "k = m!;",
            "r = r - m;",
            "print(I, F);",
            "g(I, F);",
            "if (a == 2) then { r = r?; x = x / y; }",
            "e = C - D; if (C < D) then { if (C < D) then { x = 9 / e; } }",
            "e = C - D; if (C > D) then { if (C < D) then { a = v[e]; } }",
        ],
        nested: &[
            "if (B) then { K }",
            "if (B) then { K } else { K }",
            "e = C - D; if (C < D) then { if (C > D) then { K } else { K } }",
            "for N = 0 to N < 3 { m[N][2 - N] = v[N + 2] + N; K }",
            "N = 10; while (N > D) { K N = N - 2; }",
            "N = 2; while (N + 1 > 0) { m[N][N] = I; K N = N - 1; }",
        ],
    },
};

const MAURCO_PROGRAM: &str = r#"
program p;
vars {
  int a, b, e, i, v[5], m[3][3], n0, n1, n2;
  float x, y, w[5];
  char s, u[5];
}
int func g(int a, float y) vars int ng0, ng1, e, own[3]; {
  own[1] = a;
  G
  return(own[1] - own[0] + e);
}
float func f(int d, float x) vars int nf0, nf1, b; {
  if (d > 0) then { H x = f(d - 1, x / 2) + b; }
  return(x);
}
main() {
  K
  i = 0;
  while (i < R) do { K i = i + 1; }
  print(a, b, e, x, y, s, v[1], w[2], m[1][2], u[3]);
}
end
"#;

const MAURCO: Language = Language {
    extension: "m",
    program: MAURCO_PROGRAM,
    ints: Choices {
        simple: &["a", "b", "e", "C", "0", "1", "D", "3037000500"],
        nested: &[
            "v[X]", "m[X][X]", "(I + I)", "(I - I)", "(C - D)", "(I * 3)", "(I * I)", "(I & F)",
            "(I | I)", "(F < F)", "(S == S)", "g(I, F)",
        ],
    },
    floats: Choices {
        simple: &["x", "y", ".5", "0.0"],
        nested: &["w[X]", "(F + I)", "(F * F)", "(I / 4)", "(I / (C * 2 - 5))", "f(P, F)"],
    },
    bools: Choices {
        simple: &["a", "x", "C < D", "C > D"],
        nested: &["I", "I < I", "F > I", "I != I", "I < I & F < F | I == I"],
    },
    strings: Choices { simple: &["s", "\"a text that is on the heap\""], nested: &["u[X]"] },
    indices: Choices {
        simple: &["0", "2"],
        nested: &["(I < I)", "(I > 1) + 1", "(C > D)", "(a > b) * 3 - (a > 0)"],
    },
    statements: Choices {
        simple: &[
            "a = I;",
            "b = I;",
            "x = F;",
            "y = I;",
            "s = S;",
            "v[X] = I;",
            "w[X] = F;",
            "m[X][X] = I;",
            "u[X] = S;",
            "print(I, F, S);",
            "e = C - D; if (C < D) then { if (C < D) then { x = 9 / e; } }",
            "e = C - D; if (C > D) then { if (C < D) then { a = v[e]; } }",
        ],
        nested: &[
            "if (B) then { K }",
            "if (B) then { K } else { K }",
            "e = C - D; if (C < D) then { if (C > D) then { K } else { K } }",
            "N = 0; while (N < 3) do { m[N][2 - N] = v[N + 2] + N; K N = N + 1; }",
            "N = 10; while (N > D) do { K N = N - 2; }",
            "N = 4; while (0 < N) do { v[N - 1] = v[N] + I; K N = N - 1; }",
        ],
    },
};

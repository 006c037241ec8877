//! Random programs with side effects in operands, early exits and negative division. They print only
//! whole numbers, each on a line, so a translation must print the very same.
//!
//! In a template, `#I` is a number, `#B` a condition, `#V` a variable or an element, `#K` a block, `#L` the
//! block of a loop, `#C` the counter of a new loop, `#J` a jump and `#F` the body of a function.

use fastrand::Rng;

pub(super) struct Language {
    pub(super) extension: &'static str,
    program: &'static str,
    numbers: &'static [&'static str],
    conditions: &'static [&'static str],
    places: &'static [&'static str],
    statements: &'static [&'static str],
    /// `return`, and then those for loops.
    jumps: [&'static str; 3],
}

pub(super) const CODECRAFT: Language = Language {
    extension: "craft",
    program: "craft { var int a = 3, b = -5, m[2][3], c1, c2, c3
        m[0][1] = 4  m[1][2] = -7  m[1][0] = 0
        function int next(int n) { a = (a + n + 1) % 13  outputln(a)  return a - 6 }
        function int f(int n) { var int c1, c2, c3  #F return n }
        #K #K outputln(f(#I)) outputln(a) outputln(b) }",
    numbers: &[
        "a",
        "b",
        "2",
        "7",
        "-3",
        "#V",
        "next(#I)",
        "(#I + #I)",
        "(#I - #I)",
        "(#I * 3)",
        "(-#I)",
        "(#I / 3)",
        "(#I / -4)",
        "(#I % 5)",
        "(#I % -3)",
        "(#I / (#I % 3 * 2 - 3))",
    ],
    conditions: &[
        "a < b",
        "true",
        "#I <= #I",
        "#I >= #I",
        "#I >= 0",
        "#I % 3 == 0",
        "#I != #I",
        "(#B) and (#B)",
        "(#B) or (#B)",
        "(#B) == (#B)",
        "#I * 0.5 <= #I",
    ],
    places: &["a", "b", "m[0][1]", "m[1][#I % 2 * 2]"],
    statements: &[
        "#V = #I % 50",
        "outputln(#I)",
        "next(#I)",
        "b = #I % 50 * 0.75",
        "if (#B) { #J }",
        "if (#B) { #K }",
        "if (#B) { #K #J } else if (#B) { #K } else { #K }",
        "#C = 0  while (#C < 3 and (#B or #C < 2)) { #C = #C + 1  #L }",
    ],
    jumps: ["return #I % 50", "break", "continue"],
};

pub(super) const PASCAL: Language = Language {
    extension: "pas",
    program: "var a, b, c1, c2, c3: integer; m: array[1..2, -1..1] of integer;
        function next(n: integer): integer; begin a := (a + n + 1) mod 13; writeln(a); next := a - 6 end;
        function f(n: integer): integer; var c1, c2, c3: integer; begin result := n; #F writeln(c1) end;
        begin b := -5; #K #K writeln(f(#I)); writeln(a); writeln(b); writeln(c1) end.",
    numbers: &[
        "a", "b", "2", "7", "(-3)", "#V", "next(#I)", "(#I + #I)", "(#I - #I)", "(#I div 3)", "(#I div -4)",
        "(#I mod 5)", "(#I mod -3)", "abs(#I)", "min(#I, #I)", "ord(#B)", "trunc(#I / 2)",
    ],
    conditions: &[
        "a < b", "odd(a)", "#I <= #I", "#I = #I", "not (#B)", "(#B) and (#B)", "(#B) or (#B)",
        "(b <> 0) and (a div b > 0)",
    ],
    places: &["a", "b", "m[1, 0]", "m[2, #I mod 2]"],
    statements: &[
        "#V := #I mod 50;", "writeln(#I);", "inc(#V);", "next(#I);", "if #B then #J;",
        "if #B then begin #K end else begin #K #J end;",
        "case #I of 0, 1: begin #K end; 2..5: #J; else #K end;",
        "for #C := #I mod 2 to #I mod 4 do begin #L end;",
        "for #C := 2 downto #I mod 2 do begin #L end;",
        "#C := 0; repeat inc(#C); #L until (#C > 2) or (#B);",
        "#C := 0; while (#C < 3) and (#B) do begin inc(#C); #L end;",
    ],
    jumps: ["exit(#I mod 50)", "break", "continue"],
};

pub(super) const PSEINT: Language = Language {
    extension: "psc",
    program: "Funcion r <- next(n)\nEscribir n\nr <- n MOD 7 - 3\nFinFuncion
        Algoritmo p\nDimension m[2, 3]\nm[1, 1] <- a + c1\nb <- -5\n#K #K Escribir a\nEscribir b\nEscribir c1\nFinAlgoritmo",
    numbers: &["a", "b", "2", "7", "(-3)", "#V", "next(#I)", "(#I + #I)", "(#I MOD -3)", "trunc(#I / 4)"],
    conditions: &["a < b", "Verdadero", "#I >= #I", "NO (#B)", "(#B) Y (#B)", "(#B) O (#B)"],
    places: &["a", "b", "m[1, 3]", "m[2, #I MOD 2 + 2]"],
    statements: &[
        "#V <- #I MOD 50\n", "Escribir #I\n", "Si #B Entonces\n#K SiNo\n#K FinSi\n",
        "Para #C <- #I MOD 2 Hasta #I MOD 3 Hacer\n#L FinPara\n",
        "Para #C <- 1 Hasta #I MOD 5 Con Paso 2 Hacer\n#L FinPara\n",
        "#C <- 0\nRepetir\n#C <- #C + 1\n#L Mientras Que #C < 3 Y (#B)\n",
    ],
    jumps: [""; 3],
};

/// Where a template is filled in.
#[derive(Clone, Copy)]
struct Around {
    values_left: usize,
    blocks_left: usize,
    loops: usize,
    is_in_function: bool,
}

impl Language {
    pub(super) fn generate(&self, seed: u64) -> String {
        let top = Around { values_left: 2, blocks_left: 3, loops: 0, is_in_function: false };
        self.fill(self.program, top, &mut Rng::with_seed(seed))
    }

    fn fill(&self, template: &str, around: Around, random: &mut Rng) -> String {
        let mut pieces = template.split('#');
        let mut text = pieces.next().unwrap().to_owned();
        for piece in pieces {
            let (letter, rest) = piece.split_at(1);
            text += &match letter {
                "I" => self.value(self.numbers, around, random),
                "B" => self.value(self.conditions, around, random),
                "V" => self.value(self.places, around, random),
                "K" => self.block(around, random),
                "L" => self.block(Around { loops: around.loops + 1, ..around }, random),
                "F" => self.block(Around { is_in_function: true, ..around }, random),
                "C" => format!("c{}", around.loops + 1),
                _ => self.jump(around, random),
            };
            text += rest;
        }
        text
    }

    fn value(&self, choices: &[&str], around: Around, random: &mut Rng) -> String {
        let allowed =
            choices.iter().filter(|choice| around.values_left > 0 || !choice.contains('#'));
        let template = *random.choice(allowed.collect::<Vec<_>>()).unwrap();
        self.fill(
            template,
            Around { values_left: around.values_left.saturating_sub(1), ..around },
            random,
        )
    }

    fn block(&self, around: Around, random: &mut Rng) -> String {
        let is_allowed = |template: &&&str| {
            around.blocks_left > 1 || !template.contains("#K") && !template.contains("#L")
        };
        let allowed: Vec<_> = self.statements.iter().filter(is_allowed).collect();
        let inner = Around { blocks_left: around.blocks_left.saturating_sub(1), ..around };
        (0..random.usize(1..4))
            .map(|_| self.fill(random.choice(&allowed).unwrap(), inner, random) + "\n")
            .collect()
    }

    fn jump(&self, around: Around, random: &mut Rng) -> String {
        let first = usize::from(!around.is_in_function);
        let end = if around.loops > 0 { 3 } else { 1 };
        let template = random.choice(&self.jumps[first..end]).copied().unwrap_or_default();
        self.fill(template, around, random)
    }
}

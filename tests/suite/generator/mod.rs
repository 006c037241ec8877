//! Makes well-typed programs from a tape of random bytes. Every loop and recursion in them ends.
//!
//! A language is a set of templates, in which a capital letter is filled in:
//!
//! | letter | stands for |
//! | --- | --- |
//! | `I`, `F`, `B`, `S` | a value of that type |
//! | `X` | an index, which is usually in bounds |
//! | `D` | a digit |
//! | `N` | a new loop counter, which nothing else writes |
//! | `C` | the counter of the innermost loop |
//! | `P` | how much deeper `f` may still call itself |
//! | `K` | a block; `H` is that of the recursive `f`, and `G` that of `g`, which calls nothing |
//! | `R` | how often the main loop repeats |

mod languages;

pub(crate) use languages::LANGUAGES;

/// The ways to write one kind of thing.
struct Choices {
    /// Those that are used when nothing may nest any deeper.
    simple: &'static [&'static str],
    nested: &'static [&'static str],
}

pub(crate) struct Language {
    pub(crate) extension: &'static str,
    program: &'static str,
    ints: Choices,
    floats: Choices,
    bools: Choices,
    strings: Choices,
    indices: Choices,
    statements: Choices,
}

/// The body that is being written.
#[derive(Clone, Copy, PartialEq)]
enum Body {
    Main,
    Recursive,
    Leaf,
}

struct Generator<'a> {
    language: &'a Language,
    tape: std::iter::Cycle<std::slice::Iter<'a, u8>>,
    rounds: usize,
    body: Body,
    /// How many loops of this body are open.
    loops: usize,
}

impl Language {
    pub(crate) fn generate(&self, tape: &[u8], rounds: usize) -> String {
        let tape = tape.iter().cycle();
        let mut generator = Generator { language: self, tape, rounds, body: Body::Main, loops: 0 };
        generator.fill(self.program, 3, 3)
    }
}

impl Generator<'_> {
    fn random(&mut self, bound: usize) -> usize {
        usize::from(*self.tape.next().unwrap()) % bound
    }

    fn pick(&mut self, choices: &Choices, may_nest: bool) -> &'static str {
        let nested = if may_nest { choices.nested } else { &[] };
        let index = self.random(choices.simple.len() + nested.len());
        let chosen = choices.simple.iter().chain(nested).nth(index).unwrap();
        let is_call = chosen.starts_with("f(") || chosen.starts_with("g(");
        if is_call && self.body == Body::Leaf { choices.simple[0] } else { chosen }
    }

    /// Each body has counters of its own, because A+ lets no local hide a global.
    fn counter(&self, depth: usize) -> String {
        let prefix = match self.body {
            Body::Main => "n",
            Body::Recursive => "nf",
            Body::Leaf => "ng",
        };
        format!("{prefix}{depth}")
    }

    fn block(&mut self, blocks: usize) -> String {
        let mut block = String::new();
        for _ in 0..1 + self.random(3) {
            let template = self.pick(&self.language.statements, blocks > 0);
            let opened = usize::from(template.contains('N'));
            self.loops += opened;
            block += &self.fill(template, 2, blocks.saturating_sub(1));
            block += "\n";
            self.loops -= opened;
        }
        block
    }

    fn function_body(&mut self, body: Body, blocks: usize) -> String {
        self.body = body;
        let block = self.block(blocks);
        self.body = Body::Main;
        block
    }

    fn value(&mut self, choices: &Choices, values: usize) -> String {
        let template = self.pick(choices, values > 0);
        self.fill(template, values.saturating_sub(1), 0)
    }

    /// `values` and `blocks` say how much deeper those may nest.
    fn fill(&mut self, template: &str, values: usize, blocks: usize) -> String {
        let language = self.language;
        let mut text = String::new();
        for character in template.chars() {
            text += &match character {
                'I' => self.value(&language.ints, values),
                'F' => self.value(&language.floats, values),
                'B' => self.value(&language.bools, values),
                'S' => self.value(&language.strings, values),
                'X' => self.value(&language.indices, values),
                'D' => self.random(10).to_string(),
                'C' if self.loops == 0 => "i".to_owned(),
                'C' | 'N' => self.counter(self.loops - 1),
                'P' if self.body == Body::Recursive => "d - 1".to_owned(),
                'P' => "1".to_owned(),
                'K' => self.block(blocks),
                'H' => self.function_body(Body::Recursive, 2),
                'G' => self.function_body(Body::Leaf, 2),
                'R' => self.rounds.to_string(),
                other => other.to_string(),
            };
        }
        text
    }
}

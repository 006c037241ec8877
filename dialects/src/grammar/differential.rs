//! Holds the parser to pest: on random grammars to `pest_vm`, and on the built-in ones to the code
//! that `pest_derive` generates. `POLYC_RANDOM_GRAMMARS` sets how many grammars are tried.

use fastrand::Rng;
use pest_meta::ast::RuleType;

use super::{Cause, Grammar, Nodes, Observer, Pattern, Vocabulary};
use crate::frontend::Frontend;
use crate::language::GrammarSource;
use crate::languages::AnyFrontend;

/// The rules of a random grammar. Those of the vocabulary make nodes.
const RULES: [&str; 7] = ["program", "block", "helper", "group", "name", "inner", "leaf"];
/// Blanks call only the rules from here on, which make no nodes. In pest, others would.
const FIRST_PLAIN_RULE: usize = 5;

const MARKS: [&str; 8] = ["", "", "", "_", "_", "@", "$", "!"];
const TERMINALS: &str = r##""a" "a" "b" "b" "ab" "," "," "\x20" "#" "ñ" "" ^"a" ^"Añ" 'a'..'c' 'é'..'ú'
    ANY SOI EOI NEWLINE ASCII ASCII_DIGIT ASCII_NONZERO_DIGIT ASCII_BIN_DIGIT ASCII_OCT_DIGIT
    ASCII_HEX_DIGIT ASCII_ALPHA ASCII_ALPHA_LOWER ASCII_ALPHA_UPPER ASCII_ALPHANUMERIC
    LETTER UPPERCASE_LETTER MARK"##;
const CHARACTERS: &str = "aaabbb,,   ##\n\rABFGfgz012789ñÑé\u{301}€();{}\"";

fn grammar_count() -> u64 {
    std::env::var("POLYC_RANDOM_GRAMMARS").map_or(200, |count| count.parse().unwrap())
}

fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}

fn random_character(random: &mut Rng) -> char {
    pick(random, &CHARACTERS.chars().collect::<Vec<_>>())
}

/// An expression that may call the rules in `callable`.
fn random_expression(random: &mut Rng, callable: &[&str], depth: usize) -> String {
    if depth == 0 {
        let terminals: Vec<&str> = TERMINALS.split_whitespace().collect();
        let is_call = !callable.is_empty() && random.bool();
        return pick(random, if is_call { callable } else { &terminals }).to_owned();
    }
    let [a, b, c] = [(); 3].map(|()| {
        let inner_depth = random.usize(..depth);
        random_expression(random, callable, inner_depth)
    });
    match random.usize(..20) {
        0..=2 => format!("({a} ~ {b})"),
        3 => format!("({a} ~ {b} ~ {c})"),
        4..=6 => format!("({a} | {b})"),
        7 => format!("({a})?"),
        8 => format!("({a})*"),
        9 | 10 => format!("({a})+"),
        11 => format!("({a}){}", pick(random, &["{1}", "{2}", "{1,}", "{,2}", "{0,2}", "{2,3}"])),
        12 => format!("(&{a} ~ {b})"),
        13 => format!("(!{a} ~ {b})"),
        // The rest are the shapes that pest's optimiser rewrites.
        14 => format!("(({a} ~ {b})* ~ {a})"),
        15 => format!("({a} ~ {b} | {a} ~ {c})"),
        16 => format!("({a} ~ {b} | {a})"),
        17 => format!("({a} | {a} ~ {b})"),
        18 => format!("(!{a} ~ ANY)*"),
        _ => format!("(!(\"ab\" | {a}) ~ ANY)*"),
    }
}

fn random_grammar(random: &mut Rng) -> String {
    let mut text = String::new();
    for (number, name) in RULES.into_iter().enumerate() {
        let depth = random.usize(usize::from(number < 2)..=3);
        let mut body = random_expression(random, &RULES[number + 1..], depth);
        if number < FIRST_PLAIN_RULE && random.usize(..4) == 0 {
            body = format!("\"(\" ~ {} ~ \")\" | {body}", pick(random, &RULES[..=number]));
        }
        text += &format!("{name} = {}{{ {body} }}\n", pick(random, &MARKS));
    }
    for (name, opening) in [("WHITESPACE", "\" \""), ("COMMENT", "\"#\"")] {
        let extra = random_expression(random, &RULES[FIRST_PLAIN_RULE..], 1);
        let body = match random.usize(..8) {
            0 | 1 => continue,
            2 | 3 => format!("{opening} ~ {extra}"),
            4 => format!("{opening} | {extra}"),
            _ => opening.to_owned(),
        };
        text += &format!("{name} = {}{{ {body} }}\n", pick(random, &MARKS));
    }
    text
}

/// Writes texts that nearly follow a grammar, by taking random paths through it.
struct Writer<'a> {
    grammar: &'a Grammar,
    random: &'a mut Rng,
    /// The chance in 100 of a blank between two parts.
    blank_chance: usize,
    /// A comment often swallows the rest of a text, so most texts have none.
    has_comments: bool,
    text: String,
}

impl Writer<'_> {
    const DEEPEST: usize = 60;

    fn write(&mut self, pattern: &Pattern, depth: usize, is_atomic: bool) {
        if depth > Self::DEEPEST {
            return;
        }
        match pattern {
            Pattern::Literal { text, ignore_case: true } if self.random.bool() => {
                self.text += &text.to_ascii_uppercase();
            }
            Pattern::Literal { text, .. } => self.text += text,
            Pattern::Ranges(ranges) => {
                let (first, last) = pick(self.random, ranges);
                let other = random_character(self.random).clamp(first, last);
                self.text.push(other);
            }
            Pattern::Property { .. } => self.text.push(pick(self.random, &['a', 'B', 'ñ', 'Ñ'])),
            Pattern::SkipUntil(_) => self.text.push(random_character(self.random)),
            Pattern::Rule(number) => {
                let rule = &self.grammar.rules[*number];
                let is_atomic = match rule.rule_type {
                    RuleType::Atomic | RuleType::CompoundAtomic => true,
                    RuleType::NonAtomic => rule.is_blank,
                    RuleType::Normal | RuleType::Silent => is_atomic || rule.is_blank,
                };
                self.write(&rule.pattern, depth + 1, is_atomic);
            }
            Pattern::Sequence(parts) => self.write_all(parts.iter().collect(), depth, is_atomic),
            Pattern::Choice(choices) => {
                let choice = &choices[self.random.usize(..choices.len())];
                self.write(choice, depth + 1, is_atomic);
            }
            Pattern::Optional(inner) | Pattern::Repeat(inner) => {
                // Repeating less further down lets most texts end before `DEEPEST` cuts them off.
                let most = match (pattern, depth) {
                    (_, 30..) => 0,
                    (Pattern::Repeat(_), ..=8) => 3,
                    _ => 1,
                };
                let count = self.random.usize(..=most);
                self.write_all(vec![inner; count], depth, is_atomic);
            }
            Pattern::Lookahead { .. } | Pattern::Start | Pattern::End => {}
        }
    }

    fn write_all(&mut self, parts: Vec<&Pattern>, depth: usize, is_atomic: bool) {
        for (index, part) in parts.into_iter().enumerate() {
            let wants_blank = self.random.usize(..100) < self.blank_chance;
            if index > 0 && !is_atomic && wants_blank {
                match self.grammar.blanks.last() {
                    Some(blank) if self.has_comments && self.random.usize(..8) == 0 => {
                        self.write(blank, depth + 1, true)
                    }
                    _ => self.text.push(' '),
                }
            }
            self.write(part, depth + 1, is_atomic);
        }
    }
}

/// A text for the grammar. Half of them have one character added, removed or changed.
fn random_text(random: &mut Rng, grammar: &Grammar) -> String {
    let blank_chance = pick(random, &[0, 40, 100, 100]);
    let has_comments = random.usize(..4) == 0;
    let mut writer = Writer { grammar, random, blank_chance, has_comments, text: String::new() };
    writer.write(grammar.start.as_ref().unwrap(), 0, false);
    let mut characters: Vec<char> = writer.text.chars().take(2_000).collect();
    let place = random.usize(..=characters.len());
    match random.usize(..6) {
        0 => characters.insert(place, random_character(random)),
        1 if place < characters.len() => characters[place] = random_character(random),
        2 if place < characters.len() => {
            characters.remove(place);
        }
        _ => {}
    }
    characters.into_iter().collect()
}

/// An observer that asks about everything, and checks that each pattern entered is also left.
struct Depth(usize);

impl Observer<'_> for Depth {
    fn enter(&mut self, _: &Pattern, _: usize) -> bool {
        self.0 += 1;
        true
    }

    fn leave(&mut self, _: Option<usize>) {
        self.0 -= 1;
    }
}

/// Syntax errors are explained by watching a parse, which must not change its outcome.
fn assert_observing_agrees(grammar: &Grammar, text: &str) {
    let mut depth = Depth(0);
    let observed = grammar.observe(text, &mut depth).ok();
    assert_eq!(observed, grammar.parse(text).ok().map(|nodes| nodes.is_some()), "{text:?}");
    assert_eq!(depth.0, 0);
}

/// Where pest's match ends, and its nodes.
fn ask_pest(machine: &pest_vm::Vm, text: &str) -> Option<(usize, Nodes)> {
    let pairs = machine.parse("start", text).ok()?;
    let end = pairs.peek()?.as_span().end();
    Some((end, Nodes::new(pairs, None, |rule| Vocabulary::Second.kind_of(rule))))
}

#[test]
fn random_grammars_parse_as_in_pest() {
    let mut accepted = 0_u64;
    let mut refused = 0;
    let mut stopped = 0;
    for seed in 0..grammar_count() {
        let mut random = Rng::with_seed(seed);
        let (rules, optimised) = loop {
            // A silent `program` has no span, so `start` shows where it ends.
            let rules = random_grammar(&mut random) + "start = { program }";
            if let Ok((_, optimised)) = pest_meta::parse_and_optimize(&rules) {
                break (rules, optimised);
            }
        };
        let grammar = Grammar::load(&rules).unwrap();
        let machine = pest_vm::Vm::new(optimised);
        for _ in 0..30 {
            let text = random_text(&mut random, &grammar);
            match grammar.parse_prefix(&text) {
                Ok(ours) => {
                    let context = format!("seed {seed}, text {text:?}, grammar\n{rules}");
                    assert_eq!(ours, ask_pest(&machine, &text), "{context}");
                    assert_observing_agrees(&grammar, &text);
                    if ours.is_some() { accepted += 1 } else { refused += 1 }
                }
                // Pest has no limit on steps, and would never come back from some of these.
                Err(stop) => {
                    assert!(matches!(stop.cause, Cause::EndlessRecursion(_) | Cause::Backtracking));
                    stopped += 1;
                    break;
                }
            }
        }
    }
    println!("{accepted} texts accepted, {refused} refused, {stopped} stopped at a limit");
    assert!(accepted > refused / 3 && refused > accepted / 5 && stopped < accepted / 100);
}

#[test]
fn built_in_grammars_parse_as_their_compiled_forms() {
    for (name, frontend) in AnyFrontend::BUILT_IN {
        let GrammarSource::Text(text, _) = frontend.grammar() else { panic!("not compiled in") };
        let grammar = Grammar::load(text).unwrap();
        let mut accepted = 0;
        for seed in 0..grammar_count() {
            let text = random_text(&mut Rng::with_seed(seed), &grammar);
            let ours = grammar.parse(&text).unwrap();
            assert_eq!(ours, frontend.parse(&text), "{name}, seed {seed}, text {text:?}");
            assert_observing_agrees(&grammar, &text);
            accepted += u64::from(ours.is_some());
        }
        println!("{name}: {accepted} of {} texts accepted", grammar_count());
        assert!(accepted > grammar_count() / 50, "{name}");
    }
}

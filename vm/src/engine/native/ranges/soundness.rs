//! The property that makes range analysis safe to use: every value that a register takes in the
//! interpreter lies inside its computed range, and no run comes to code that is called unreachable.
//!
//! The programs are random quadruples, so they have jumps that no language would write.

use std::ops::ControlFlow;

use fastrand::Rng;
use polyc_ir::{Verified, text};

use super::super::plan::plan;
use super::super::region::Region;
use super::*;
use crate::bytecode::Bytecode;
use crate::engine::Machine;
use crate::load::{Layouts, load};
use crate::{Engine, Host, Limits, Observer, Options, View};

const STEPS: u64 = 300;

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

fn random_program(seed: u64) -> String {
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

/// The same bytecode with an `Observe` before each instruction, so that address `a` becomes `2a`.
/// The loader's own observed form will not do, because it fuses no test with its jump.
fn observed(bytecode: &Bytecode) -> Bytecode {
    let mut result = Bytecode { services: bytecode.services.clone(), ..Bytecode::default() };
    for (index, &original) in bytecode.instructions.iter().enumerate() {
        let mut instruction = original;
        if let Some(target) = instruction.target_mut() {
            target.0 *= 2;
        }
        if let Instruction::Call(call) = &mut instruction {
            call.entry.0 *= 2;
        }
        // The pretended outermost call and its `Halt` must stay at the very start.
        let pair = if index < 2 {
            [instruction, Instruction::Halt]
        } else {
            [Instruction::Observe, instruction]
        };
        result.instructions.extend(pair);
        result.origins.extend([bytecode.origins[index]; 2]);
    }
    result.entries = bytecode.entries.iter().map(|entry| Address(entry.0 * 2)).collect();
    result
}

/// Follows the interpreter through the plan of one region.
struct Follower<'a> {
    region: Region,
    plan: Vec<Planned>,
    states: Vec<Option<State<'a>>>,
    layout: &'a Layout,
    /// The instruction of the plan that ran last, while the interpreter is within the region.
    position: Option<usize>,
}

impl<'a> Follower<'a> {
    fn new(region: Region, program: &Verified, layouts: &'a Layouts, bytecode: &Bytecode) -> Self {
        let layout = &layouts.functions[region.function.index()];
        let is_main = region.function == program.main();
        let globals = if is_main { layouts.global_space.registers.len() as u32 } else { 0 };
        let plan = plan(&region, bytecode);
        let mut states = vec![None; plan.len()];
        solve(&plan, layout, globals, |index, state| states[index] = state.cloned());
        Self { region, plan, states, layout, position: None }
    }

    /// The instruction of the plan that comes after `position` and stands for `address`.
    fn successor(&self, position: usize, address: Address) -> Option<usize> {
        let instruction = self.plan[position].instruction;
        let below = instruction.falls_through().then_some(position + 1);
        for next in [below, instruction.target().map(Address::index)].into_iter().flatten() {
            if self.plan[next].origin == address {
                return Some(next);
            }
            // The plan ends a loop's repeated test with a jump of its own.
            if let Instruction::Jump(target) = self.plan[next].instruction
                && self.plan[target.index()].origin == address
            {
                return Some(target.index());
            }
        }
        None
    }

    /// Checks the registers before the instruction at `address`, and counts the ranges checked.
    fn check(&mut self, address: Address, frame: &[u64]) -> usize {
        self.position = self.position.and_then(|position| self.successor(position, address));
        if self.position.is_none() && address.index() == self.region.range.start {
            self.position = Some(0);
        }
        let Some(position) = self.position else { return 0 };
        let state = self.states[position].as_ref().expect("this was called unreachable");
        let mut checked = 0;
        let operands = self.plan[position].instruction.read();
        for register in (1..self.layout.frame_size).map(Register) {
            // A constant's register holds it only once the function's prologue has run.
            if self.layout.constant_in(register).is_some() && !operands.contains(&Some(register)) {
                continue;
            }
            let range = state.get(register);
            let value = i128::from(frame[register.0 as usize] as i64);
            let is_inside = range.within(value, value).is_some();
            assert!(is_inside, "{register:?} is {value} at {address:?}, outside {range:?}");
            checked += usize::from(range != Interval::ANY);
        }
        checked
    }
}

struct Checker<'a> {
    followers: Vec<Follower<'a>>,
    checked: usize,
}

impl Observer for Checker<'_> {
    fn before(&mut self, view: &View<'_, '_>) -> ControlFlow<()> {
        let frame = &view.runtime.memory.registers[view.base..];
        for follower in &mut self.followers {
            if follower.region.function == view.location().function {
                self.checked += follower.check(Address(view.at.0 / 2), frame);
            }
        }
        ControlFlow::Continue(())
    }
}

/// Runs a program against the ranges of each function and each loop. Counts the ranges checked.
fn check_ranges(program: &Verified) -> usize {
    let layouts = Layouts::new(program, false);
    let bytecode = load(program, &layouts);
    let mut regions =
        vec![Region::function(&bytecode, bytecode.entries[0]), Region::all_of_main(&bytecode)];
    regions.extend(bytecode.loop_ends.keys().map(|&head| Region::of_loop(&bytecode, head)));
    let followers =
        regions.into_iter().map(|region| Follower::new(region, program, &layouts, &bytecode));
    let mut checker = Checker { followers: followers.collect(), checked: 0 };
    let limits = Limits { steps: Some(STEPS), ..Limits::default() };
    let mut input = std::io::empty();
    let mut output = std::io::sink();
    let (runtime, _) = Host::new(&mut input, &mut output).into_runtime(&limits);
    let observed = observed(&bytecode);
    let mut machine = Machine::new(program, &layouts, &observed, runtime, Some(&mut checker));
    // Many of the programs overflow or divide by zero, and the ranges must hold up to there.
    let _ = machine.run_main(Engine::Interpreter);
    drop(machine);
    checker.checked
}

/// Calls `check` on `usual` random programs, or as many as `POLYC_RANDOM_PROGRAMS` asks for.
fn for_random_programs(usual: u64, mut check: impl FnMut(&Verified)) {
    let count =
        std::env::var("POLYC_RANDOM_PROGRAMS").map_or(usual, |count| count.parse().unwrap());
    for seed in 0..count {
        let source = random_program(seed);
        let program = text::parse(&source).unwrap().program;
        let checked = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            check(&program);
            check(&program.clone().optimised());
        }));
        assert!(checked.is_ok(), "seed {seed}:\n{}", text::print(&program));
    }
}

#[test]
fn random_programs_stay_inside_their_ranges() {
    let mut checked = 0;
    for_random_programs(3_000, |program| checked += check_ranges(program));
    assert!(checked > 100_000, "only {checked} ranges said anything");
}

#[test]
fn random_programs_do_the_same_without_the_checks_that_ranges_remove() {
    for_random_programs(100, |program| {
        let run = |engine| {
            let limits = Limits { steps: Some(STEPS), ..Limits::default() };
            let mut input = std::io::empty();
            let mut output = Vec::new();
            let outcome = crate::run(
                program,
                Host::new(&mut input, &mut output),
                &Options { limits, engine, seed: 0 },
            );
            (output, outcome.error, outcome.steps)
        };
        assert_eq!(run(Engine::Native), run(Engine::Interpreter));
    });
}

//! Random programs with references, aliasing, bounds and nesting.
//!
//! Both engines share the loader, so their agreeing would prove little here. Each program also runs in
//! a small model, in which a variable is some cells of a store, and a reference is the same cells.

use std::cell::RefCell;
use std::collections::BTreeMap;

use polyc::vm::Options;
use polyc::{Compiler, Source};
use proptest::prelude::*;

use crate::engines::assert_engines_agree;
use crate::support::{Folder, seeded};

/// How many calls a program makes at most.
const FUEL: usize = 40;
/// The first index and the size of each dimension of a grid. A row has only the second.
const PASCAL_BOUNDS: [(i64, usize); 2] = [(4, 2), (-1, 3)];
const PSEINT_BOUNDS: [(i64, usize); 2] = [(1, 2), (1, 3)];
/// How many cells a variable of each rank has.
const CELLS: [usize; 3] = [1, 3, 6];

#[derive(Clone, Copy)]
struct Variable {
    /// The routine that declares it. Routine 0 is the program.
    owner: usize,
    rank: usize,
    is_reference: bool,
}

/// A variable, with indices that count from 0.
#[derive(Clone)]
struct Place(usize, Vec<i64>);

enum Statement {
    Set(Place, usize),
    Copy(Place, Place),
    Print(Place),
    Call(usize, Vec<Place>),
}

#[derive(Default)]
struct Routine {
    parent: usize,
    parameters: Vec<usize>,
    locals: Vec<usize>,
    inner: Vec<usize>,
    body: Vec<Statement>,
}

struct Program {
    /// PSeInt has no nesting and no rows, but its arrays are sized when it runs.
    is_pseint: bool,
    /// 0 for numbers, 1 for texts, 2 for truth values.
    element: usize,
    variables: Vec<Variable>,
    routines: Vec<Routine>,
}

type Random<'a> = &'a mut dyn FnMut(usize) -> usize;

impl Program {
    fn new(is_pseint: bool, random: Random<'_>) -> Self {
        let mut program =
            Self { is_pseint, element: random(3), variables: Vec::new(), routines: Vec::new() };
        program.add_routine(0, 0, (Vec::new(), Vec::new()), random);
        program
    }

    fn add_variable(&mut self, owner: usize, rank: usize, is_reference: bool) -> usize {
        self.variables.push(Variable { owner, rank, is_reference });
        self.variables.len() - 1
    }

    /// `visible` has the variables and the routines that are in scope around it.
    fn add_routine(
        &mut self,
        parent: usize,
        depth: usize,
        mut visible: (Vec<usize>, Vec<usize>),
        random: Random<'_>,
    ) -> usize {
        let id = self.routines.len();
        self.routines.push(Routine { parent, ..Routine::default() });
        if self.is_pseint {
            visible.0.clear();
        }
        if id > 0 {
            visible.1.push(id);
            for _ in 0..random(6) {
                let rank = [0, 0, 0, 1, 1, 2][random(6)];
                let parameter =
                    self.add_variable(id, rank, random(3) > 0 || (self.is_pseint && rank > 0));
                self.routines[id].parameters.push(parameter);
                visible.0.push(parameter);
            }
        }
        for rank in (0..3)
            .filter(|&rank| {
                visible.0.is_empty() || id == 0 || (self.is_pseint && rank > 0) || random(2) == 0
            })
            .collect::<Vec<_>>()
        {
            let local = self.add_variable(id, rank, false);
            self.routines[id].locals.push(local);
        }
        visible.0.extend(self.routines[id].locals.clone());
        let may_nest = depth < if self.is_pseint { 1 } else { 3 };
        for _ in 0..if may_nest { usize::from(id == 0) + random(3) } else { 0 } {
            let inner = self.add_routine(id, depth + 1, visible.clone(), random);
            self.routines[id].inner.push(inner);
            visible.1.push(inner);
        }
        for _ in 0..4 + random(10) {
            let statement = self.statement(&visible, random);
            self.routines[id].body.push(statement);
        }
        id
    }

    fn statement(
        &self,
        (variables, routines): &(Vec<usize>, Vec<usize>),
        random: Random<'_>,
    ) -> Statement {
        match random(10) {
            0..3 => Statement::Set(self.place(variables, 0, random), 1 + random(99)),
            3..5 => {
                let rank = if self.is_pseint { 0 } else { [0, 0, 1, 2][random(4)] };
                Statement::Copy(
                    self.place(variables, rank, random),
                    self.place(variables, rank, random),
                )
            }
            5..7 if !routines.is_empty() => {
                let callee = routines[random(routines.len())];
                let ranks =
                    self.routines[callee].parameters.iter().map(|&it| self.variables[it].rank);
                Statement::Call(
                    callee,
                    ranks.map(|rank| self.place(variables, rank, random)).collect(),
                )
            }
            _ => Statement::Print(self.place(variables, 0, random)),
        }
    }

    fn place(&self, variables: &[usize], rank: usize, random: Random<'_>) -> Place {
        let suits = |own: usize| own == rank || (own > rank && (rank == 0 || !self.is_pseint));
        let fitting: Vec<usize> =
            variables.iter().copied().filter(|&it| suits(self.variables[it].rank)).collect();
        // The nearest are the likeliest, so that parameters get used.
        let variable = fitting[random(fitting.len()).max(random(fitting.len()))];
        let dimensions = &PASCAL_BOUNDS[2 - self.variables[variable].rank..2 - rank];
        let mut index = |size: usize| {
            if random(250) == 249 { [-1, size as i64][random(2)] } else { random(size) as i64 }
        };
        Place(variable, dimensions.iter().map(|&(_, size)| index(size)).collect())
    }

    fn literal(&self, value: usize) -> String {
        match (self.element, self.is_pseint) {
            (0, _) => value.to_string(),
            (1, _) => format!("'{}'", self.printed(value)),
            (_, true) => format!("({value} MOD 2 = 1)"),
            (_, false) => format!("odd({value})"),
        }
    }

    fn printed(&self, value: usize) -> String {
        match (self.element, self.is_pseint) {
            (0, _) => value.to_string(),
            (1, _) => value.to_string().repeat(value % 13 + usize::from(value > 0)),
            (_, true) => ["FALSO", "VERDADERO"][value % 2].to_owned(),
            (_, false) => ["FALSE", "TRUE"][value % 2].to_owned(),
        }
    }

    fn written(&self, Place(variable, indices): &Place) -> String {
        let bounds = if self.is_pseint { PSEINT_BOUNDS } else { PASCAL_BOUNDS };
        let dimensions = &bounds[2 - self.variables[*variable].rank..];
        // With `fuel` in it, an index is not known until the program runs.
        let shown: Vec<String> = indices
            .iter()
            .zip(dimensions)
            .map(|(index, (first, _))| {
                format!("{}{}", index + first, if index % 2 == 0 { "" } else { " + 0 * fuel" })
            })
            .collect();
        if indices.is_empty() {
            format!("v{variable}")
        } else {
            format!("v{variable}[{}]", shown.join(", "))
        }
    }

    fn body(&self, id: usize) -> String {
        let mut text = String::new();
        for statement in &self.routines[id].body {
            text += &match statement {
                Statement::Set(place, value) => {
                    format!("{} := {}", self.written(place), self.literal(*value))
                }
                Statement::Copy(to, from) => {
                    format!("{} := {}", self.written(to), self.written(from))
                }
                Statement::Print(place) if self.is_pseint => {
                    format!("Escribir {}", self.written(place))
                }
                Statement::Print(place) => format!("writeln({})", self.written(place)),
                Statement::Call(callee, places) => {
                    let mut arguments: Vec<String> =
                        places.iter().map(|it| self.written(it)).collect();
                    if self.is_pseint {
                        arguments.push("fuel".to_owned());
                        format!(
                            "Si fuel > 0 Entonces fuel := fuel - 1; p{callee}({}); FinSi",
                            arguments.join(", ")
                        )
                    } else {
                        format!(
                            "if fuel > 0 then begin dec(fuel); p{callee}({}) end",
                            arguments.join(", ")
                        )
                    }
                }
            };
            text += ";\n";
        }
        text
    }

    fn pascal(&self, id: usize) -> String {
        let routine = &self.routines[id];
        let declared = |&variable: &usize| {
            let Variable { rank, is_reference, .. } = self.variables[variable];
            format!(
                "{}v{variable}: {}",
                if is_reference { "var " } else { "" },
                ["cell", "row", "grid"][rank]
            )
        };
        let mut text = if id == 0 {
            let cell = ["integer", "string", "boolean"][self.element];
            format!(
                "type cell = {cell}; row = array[-1..1] of cell; grid = array[4..5] of row;\nvar fuel: integer = {FUEL};\n"
            )
        } else {
            format!(
                "procedure p{id}({});\n",
                routine.parameters.iter().map(declared).collect::<Vec<_>>().join("; ")
            )
        };
        text.extend(routine.locals.iter().map(|local| format!("var {};\n", declared(local))));
        text.extend(routine.inner.iter().map(|&inner| self.pascal(inner)));
        text + &format!("begin\n{}end{}\n", self.body(id), if id == 0 { "." } else { ";" })
    }

    fn pseint(&self, id: usize) -> String {
        let routine = &self.routines[id];
        let mut text = format!("Algoritmo a\nfuel <- {FUEL}\n");
        if id > 0 {
            let mode = |variable: usize| {
                if self.variables[variable].is_reference { "Referencia" } else { "Valor" }
            };
            let parameters: String =
                routine.parameters.iter().map(|&it| format!("v{it} Por {}, ", mode(it))).collect();
            text = format!("SubProceso p{id}({parameters}fuel Por Referencia)\n");
        }
        for &variable in routine.parameters.iter().chain(&routine.locals) {
            text += &format!(
                "Definir v{variable} Como {}\n",
                ["Real", "Cadena", "Logico"][self.element]
            );
        }
        for &local in routine.locals.iter().filter(|&&it| self.variables[it].rank > 0) {
            text +=
                &format!("Dimension v{local}[{}]\n", ["3", "2, 3"][self.variables[local].rank - 1]);
        }
        text += &format!(
            "{}{}\n",
            self.body(id),
            if id == 0 { "FinAlgoritmo" } else { "FinSubProceso" }
        );
        text + &routine.inner.iter().map(|&inner| self.pseint(inner)).collect::<String>()
    }
}

/// Where each variable that a call can see starts in the store.
type Environment = BTreeMap<usize, usize>;

struct Model<'a> {
    program: &'a Program,
    checks_unset: bool,
    store: Vec<Option<usize>>,
    fuel: usize,
    output: String,
}

impl Model<'_> {
    /// The first cell of a place, and how many it has.
    fn cells(
        &self,
        Place(variable, indices): &Place,
        environment: &Environment,
    ) -> Result<(usize, usize), &'static str> {
        let mut rank = self.program.variables[*variable].rank;
        let mut first = environment[variable];
        for &index in indices {
            if !(0..PASCAL_BOUNDS[2 - rank].1 as i64).contains(&index) {
                return Err("index-out-of-bounds");
            }
            rank -= 1;
            first += index as usize * CELLS[rank];
        }
        Ok((first, CELLS[rank]))
    }

    fn values(
        &self,
        place: &Place,
        environment: &Environment,
    ) -> Result<Vec<Option<usize>>, &'static str> {
        let (first, count) = self.cells(place, environment)?;
        if count == 1 && self.checks_unset && self.store[first].is_none() {
            return Err("unassigned");
        }
        Ok(self.store[first..first + count].to_vec())
    }

    fn add(&mut self, values: Vec<Option<usize>>) -> usize {
        self.store.extend(&values);
        self.store.len() - values.len()
    }

    fn run(&mut self, id: usize, mut environment: Environment) -> Result<(), &'static str> {
        let program = self.program;
        for &local in &program.routines[id].locals {
            environment.insert(local, self.add(vec![None; CELLS[program.variables[local].rank]]));
        }
        for statement in &program.routines[id].body {
            match statement {
                Statement::Set(place, value) => {
                    let (cell, _) = self.cells(place, &environment)?;
                    self.store[cell] = Some(*value);
                }
                Statement::Copy(to, from) => {
                    let (first, count) = self.cells(to, &environment)?;
                    let values = self.values(from, &environment)?;
                    self.store[first..first + count].copy_from_slice(&values);
                }
                Statement::Print(place) => {
                    let value = self.values(place, &environment)?[0].unwrap_or(0);
                    self.output += &(program.printed(value) + "\n");
                }
                Statement::Call(..) if self.fuel == 0 => {}
                Statement::Call(callee, arguments) => {
                    self.fuel -= 1;
                    // A callee sees the current call of each routine around it, as its caller does.
                    let mut inner = environment.clone();
                    inner.retain(|&variable, _| {
                        program.variables[variable].owner <= program.routines[*callee].parent
                    });
                    for (&parameter, argument) in
                        program.routines[*callee].parameters.iter().zip(arguments)
                    {
                        let first = if program.variables[parameter].is_reference {
                            self.cells(argument, &environment)?.0
                        } else {
                            self.add(self.values(argument, &environment)?)
                        };
                        inner.insert(parameter, first);
                    }
                    self.run(*callee, inner)?;
                }
            }
        }
        Ok(())
    }
}

#[test]
fn random_programs_with_references() {
    let table = ["pascal", "pseint"].map(|it| {
        format!("[dialect.strict{it}]\nbased-on = '{it}'\nunset-variables = 'checked'\n")
    });
    let folder = Folder::with(&[("dialects.toml", &table.concat())]);
    let compiler = Compiler::new().configured(&folder.path("dialects.toml")).unwrap();
    let endings = RefCell::new(BTreeMap::<&str, usize>::new());
    let cases = std::env::var("POLYC_RANDOM_PROGRAMS").map_or(100, |count| count.parse().unwrap());
    seeded(cases, (prop::collection::vec(any::<u8>(), 1999), 0..12_usize), |(tape, variety)| {
        let mut tape = tape.iter().cycle();
        let program =
            Program::new(variety % 3 == 0, &mut |bound| usize::from(*tape.next().unwrap()) % bound);
        let checks_unset = variety >= 9;
        let mut model = Model {
            program: &program,
            checks_unset,
            store: Vec::new(),
            fuel: FUEL,
            output: String::new(),
        };
        let ending = model.run(0, Environment::new()).err().unwrap_or("");

        let (language, text) = if program.is_pseint {
            ("pseint", program.pseint(0))
        } else {
            ("pascal", program.pascal(0))
        };
        let dialect = format!("{}{language}", if checks_unset { "strict" } else { "" });
        let compiled = compiler
            .compile(&Source::new("a", &text), Some(&dialect))
            .unwrap_or_else(|failure| panic!("{failure}\n{text}"));
        let (output, message, _) = assert_engines_agree(&compiled, "", &Options::default());
        assert_eq!(
            (&*output, message.split(['[', ']']).nth(1).unwrap_or("")),
            (&*model.output, ending),
            "{text}"
        );
        *endings.borrow_mut().entry(ending).or_default() += 1;
    });
    println!("{endings:?}");
    assert_eq!(endings.borrow().len(), 3);
}

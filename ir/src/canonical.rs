//! The canonical form: a program without what cannot matter to its behaviour.

use crate::{Function, FunctionId, Operand, Program, Slot, Span, Variable, Verified};

/// New positions for a list of variables, handed out in order of first use.
struct Renumbering {
    new_index: Vec<Option<u32>>,
    order: Vec<usize>,
}

impl Renumbering {
    fn new(count: usize) -> Self {
        Self { new_index: vec![None; count], order: Vec::new() }
    }

    fn number(&mut self, old: u32) -> u32 {
        *self.new_index[old as usize].get_or_insert_with(|| {
            self.order.push(old as usize);
            self.order.len() as u32 - 1
        })
    }

    fn apply(&self, variables: &mut Vec<Variable>) {
        *variables = self.order.iter().map(|&old| variables[old].clone()).collect();
    }
}

impl Verified {
    /// The program with its functions in order of name, its variables in order of first use, and
    /// no unused variables. Parameters keep their places.
    pub fn reordered(&self) -> Self {
        self.reordered_from(None)
    }

    /// Like [`reordered`](Self::reordered), but the globals that the named function uses come
    /// first. Their numbers then do not depend on the rest of the program.
    pub fn reordered_from(&self, first_function: Option<&str>) -> Self {
        let mut program = Program::clone(self);
        sort_functions(&mut program);
        let mut globals = Renumbering::new(program.globals.len());
        let first = first_function.and_then(|name| program.function_named(name));
        let first = first.map_or(0, FunctionId::index);
        let (earlier, rest) = program.functions.split_at_mut(first);
        for function in rest.iter_mut().chain(earlier) {
            renumber(function, &mut globals);
        }
        globals.apply(&mut program.globals);
        Self::trusted(program)
    }

    /// The [reordered](Self::reordered) program without positions, and with numbers for the names
    /// of its variables. Programs with the same canonical form behave the same.
    pub fn canonical(&self) -> Self {
        self.reordered().anonymised()
    }

    /// The program without positions, and with its variables named after their places: `g1` is the
    /// first global, `p1` the first parameter and `v1` the first of the other locals.
    pub fn anonymised(self) -> Self {
        fn rename(variables: &mut [Variable], prefix: &str) {
            (1..).zip(variables).for_each(|(number, variable)| {
                (variable.name, variable.span) = (format!("{prefix}{number}"), Span::default())
            });
        }
        let mut program = self.into_program();
        program.source_name.clear();
        rename(&mut program.globals, "g");
        for function in &mut program.functions {
            let (parameters, others) = function.locals.split_at_mut(function.parameter_count);
            rename(parameters, "p");
            rename(others, "v");
            function.code.iter_mut().for_each(|quadruple| quadruple.span = Span::default());
        }
        Self::trusted(program)
    }
}

fn sort_functions(program: &mut Program) {
    let main = program.main().index();
    let mut numbered: Vec<(usize, Function)> =
        std::mem::take(&mut program.functions).into_iter().enumerate().collect();
    numbered[..main].sort_by(|one, other| one.1.name.cmp(&other.1.name));
    let mut new_ids = vec![FunctionId(0); numbered.len()];
    (0..).zip(&numbered).for_each(|(new, (old, _))| new_ids[*old] = FunctionId(new));
    program.functions = numbered.into_iter().map(|(_, function)| function).collect();
    for quadruple in program.functions.iter_mut().flat_map(|function| &mut function.code) {
        if let Operand::Function(id) = &mut quadruple.left {
            *id = new_ids[id.index()];
        }
    }
}

fn renumber(function: &mut Function, globals: &mut Renumbering) {
    let mut locals = Renumbering::new(function.locals.len());
    for parameter in 0..function.parameter_count {
        locals.number(parameter as u32);
    }
    // The order of the ZEROs at the start cannot matter, so they are no first use, and are sorted.
    let zero_count = function.leading_zeros();
    let (zeros, rest) = function.code.split_at_mut(zero_count);
    for operand in rest.iter_mut().chain(&mut *zeros).flat_map(|quadruple| quadruple.operands_mut())
    {
        match operand {
            Operand::Slot(Slot::Global(index)) => *index = globals.number(*index),
            Operand::Slot(Slot::Local(index)) => *index = locals.number(*index),
            _ => {}
        }
    }
    zeros.sort_by_key(|zero| zero.result.slot());
    locals.apply(&mut function.locals);
}

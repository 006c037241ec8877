//! The canonical form: a program without what cannot matter to its behaviour. Two programs that
//! differ only in their variables' names, or in the order of their declarations, get the same one.
//!
//! ```text
//! global @unused:int
//! global @total:int                   global @g1:int
//! global @n:int                       global @g2:int
//! main                          =>    main
//!     READ -> @n  at 3:9+1                READ -> @g1
//!     COPY @n -> @total                   COPY @g1 -> @g2
//! ```

use std::mem;

use crate::{Function, FunctionId, Operand, Program, Slot, Span, Variable, Verified};

/// New positions for a list of variables, handed out in order of first use.
struct Renumbering {
    /// For each old position, the new one, once the variable has been used.
    new_positions: Vec<Option<u32>>,
    /// For each new position, the old one.
    old_positions: Vec<usize>,
}

impl Renumbering {
    fn new(count: usize) -> Self {
        Self { new_positions: vec![None; count], old_positions: Vec::new() }
    }

    /// The variable's new position. One that has none yet gets the next.
    fn number(&mut self, old: u32) -> u32 {
        if let Some(new) = self.new_positions[old as usize] {
            return new;
        }
        let new = self.old_positions.len() as u32;
        self.new_positions[old as usize] = Some(new);
        self.old_positions.push(old as usize);
        new
    }

    /// Puts the variables in their new order, and drops those that were never used.
    fn apply(&self, variables: &mut Vec<Variable>) {
        *variables = self.old_positions.iter().map(|&old| variables[old].clone()).collect();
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
        let mut program = self.into_program();
        program.source_name.clear();
        rename(&mut program.globals, "g");
        for function in program.functions.iter_mut().filter(|it| it.builtin.is_none()) {
            let (parameters, others) = function.locals.split_at_mut(function.parameter_count);
            rename(parameters, "p");
            rename(others, "v");
            for quadruple in &mut function.code {
                quadruple.span = Span::default();
            }
        }
        Self::trusted(program)
    }
}

fn rename(variables: &mut [Variable], prefix: &str) {
    for (index, variable) in variables.iter_mut().enumerate() {
        variable.name = format!("{prefix}{}", index + 1);
        variable.span = Span::default();
    }
}

/// Sorts the functions by name, with the built-ins first, and corrects the calls. Main stays last.
fn sort_functions(program: &mut Program) {
    let mut unsorted = mem::take(&mut program.functions);
    let mut old_positions: Vec<usize> = (0..unsorted.len()).collect();
    old_positions[..unsorted.len() - 1]
        .sort_by_key(|&old| (unsorted[old].builtin.is_none(), &unsorted[old].name));

    let mut new_ids = vec![FunctionId(0); unsorted.len()];
    for (new, old) in old_positions.into_iter().enumerate() {
        new_ids[old] = FunctionId(new as u32);
        program.functions.push(mem::take(&mut unsorted[old]));
    }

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
    // The order of the ZEROs at the start cannot matter. So they are numbered last, which keeps
    // them from counting as first uses, and then sorted.
    let zero_count = function.leading_zeros();
    let (zeros, rest) = function.code.split_at_mut(zero_count);
    for quadruple in rest.iter_mut().chain(zeros.iter_mut()) {
        for operand in quadruple.operands_mut() {
            if let Operand::Slot(Slot::Global(index)) = operand {
                *index = globals.number(*index);
            } else if let Operand::Slot(Slot::Local(index)) = operand {
                *index = locals.number(*index);
            }
        }
    }
    zeros.sort_by_key(|zero| zero.result.slot());
    locals.apply(&mut function.locals);
}

#[cfg(test)]
mod tests {
    use crate::testing::program;
    use crate::text::print;

    #[test]
    fn names_order_positions_and_unused_variables_go() {
        let written = program(
            "global @unused:int
            global @total:int
            global @n:int
            function second()
                ENDFUNC
            function first(ignored:int)
                local spare:int
                ERA second
                GOSUB second
                ENDFUNC
            main
                ZERO -> @total
                ZERO -> @n
                COPY @n -> @total at 3:9+1
                ENDFUNC",
        );
        let wanted = program(
            "global @g1:int
            global @g2:int
            function first(p1:int)
                ERA second
                GOSUB second
                ENDFUNC
            function second()
                ENDFUNC
            main
                ZERO -> @g1
                ZERO -> @g2
                COPY @g1 -> @g2
                ENDFUNC",
        );
        assert_eq!(print(&written.canonical()), print(&wanted));
    }
}

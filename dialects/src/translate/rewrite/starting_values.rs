//! Sets to zero the variables that may be read before they are set, if the source does that by itself
//! and the target does not.

use std::collections::BTreeSet;

use polyc_ir::Scalar;

use crate::rules::{Rules, UnsetVariables};
use crate::translate::model::{
    Block, Callee, FunctionId, LoopKind, MAIN, Place, Program, Statement, Value, ValueKind,
    VariableId,
};
use crate::translate::target::Target;
use crate::translate::walk::{Part, each_part_of};

type Variables = BTreeSet<VariableId>;

pub(super) fn run(program: &mut Program, source: &Rules, target: &Target<'_>) {
    if source.unset_variables != UnsetVariables::Zero
        || target.rules.unset_variables == UnsetVariables::Zero
    {
        return;
    }
    // A function comes before its callers, but for recursion, which reads nothing new. Main comes last.
    let count = program.functions.len();
    let mut needs = vec![None; count];
    for id in (1..count).chain([MAIN.0]) {
        let mut search = Search {
            program,
            needs: &needs,
            own: FunctionId(id),
            set: Vec::new(),
            is_set: Variables::new(),
            unset: Variables::new(),
        };
        search.block(&program.functions[id].body);
        let mut unset = search.unset;
        let mut start = Vec::new();
        let mut counters = Vec::new();
        for &variable in &unset {
            if program.variable(variable).owner == FunctionId(id)
                && !program.functions[id].parameters.contains(&variable)
            {
                start.push(zeroed(program, variable, &mut counters));
            }
        }
        program.functions[id].body.splice(0..0, start);
        unset.retain(|&variable| program.variable(variable).owner == MAIN);
        needs[id] = Some(unset);
    }
}

/// Definite assignment, as a walk over structured statements.
struct Search<'a> {
    program: &'a Program,
    /// The globals that each function may read unset, once that is known.
    needs: &'a [Option<Variables>],
    own: FunctionId,
    /// The variables that are certainly set, both in order and as a set.
    set: Vec<VariableId>,
    is_set: Variables,
    unset: Variables,
}

impl Search<'_> {
    fn block(&mut self, block: &Block) {
        for statement in block {
            let counter = statement.assigned().filter(|_| matches!(statement, Statement::Loop(_)));
            for (position, value) in statement.values().into_iter().enumerate() {
                if position == 1
                    && matches!(statement, Statement::Loop(it) if matches!(it.kind, LoopKind::CountedWhile { .. }))
                {
                    self.note_set(counter);
                }
                self.value(value);
            }
            match statement {
                Statement::Assign(place, _) | Statement::Read { place: Some(place), .. }
                    if place.indices.is_empty() =>
                {
                    self.note_set(Some(place.variable));
                }
                Statement::If { then, otherwise, .. } => {
                    let in_then = self.branch(then, None);
                    let in_otherwise = self.branch(otherwise, None);
                    self.note_set(in_then.intersection(&in_otherwise).copied());
                }
                Statement::Loop(repeated) => {
                    self.branch(&repeated.body, counter);
                    self.branch(&repeated.advance, counter);
                }
                _ => {}
            }
        }
    }

    /// Walks a block that may not run, and gives what it sets.
    fn branch(&mut self, block: &Block, counter: Option<VariableId>) -> Variables {
        let before = self.set.len();
        self.note_set(counter);
        self.block(block);
        let added: Variables = self.set.drain(before..).collect();
        for variable in &added {
            self.is_set.remove(variable);
        }
        added
    }

    fn note_set(&mut self, variables: impl IntoIterator<Item = VariableId>) {
        for variable in variables {
            if self.is_set.insert(variable) {
                self.set.push(variable);
            }
        }
    }

    fn value(&mut self, value: &Value) {
        let mut read = Vec::new();
        each_part_of(value, &mut |part| match part {
            Part::Value(Value { kind: ValueKind::Place(place), .. }) => read.push(place.variable),
            Part::Value(Value { kind: ValueKind::Call(Callee::Function(callee), _), .. })
                if *callee != self.own =>
            {
                match &self.needs[callee.0] {
                    Some(globals) => read.extend(globals),
                    None => read.extend(
                        (0..self.program.variables.len())
                            .map(VariableId)
                            .filter(|&it| self.program.variable(it).owner == MAIN),
                    ),
                }
            }
            _ => {}
        });
        // The translation's own variables are always set first.
        let is_made_up =
            |variable: VariableId| self.program.variable(variable).span.range().is_empty();
        self.unset
            .extend(read.into_iter().filter(|it| !self.is_set.contains(it) && !is_made_up(*it)));
    }
}

fn zeroed(
    program: &mut Program,
    variable: VariableId,
    counters: &mut Vec<VariableId>,
) -> Statement {
    let declared = program.variable(variable).clone();
    while counters.len() < declared.dimensions.len() {
        counters.push(program.add_variable(
            if counters.is_empty() { "i" } else { "j" },
            Scalar::Int,
            declared.owner,
        ));
    }
    let indices =
        counters[..declared.dimensions.len()].iter().map(|&it| program.value_of(it)).collect();
    let mut statement = Statement::Assign(
        Place { variable, indices },
        Value::zero(declared.scalar).at(declared.span),
    );
    for (&counter, dimension) in counters.iter().zip(&declared.dimensions).rev() {
        let limit = Value::int(dimension.first + (dimension.size - 1));
        let kind = LoopKind::Counted {
            counter,
            start: Value::int(dimension.first),
            limit,
            step: Value::int(1),
        };
        statement = Statement::repeat(kind, vec![statement], Vec::new());
    }
    statement
}

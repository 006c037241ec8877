//! Which variables a piece of a program may change, and which counters matter after their loops.

use rustc_hash::FxHashSet;

use crate::translate::model::{
    Block, Callee, LoopKind, MAIN, Program, Statement, Value, ValueKind, VariableId,
};
use crate::translate::walk::{Part, each_part, each_part_of};

#[derive(Default)]
pub(super) struct Usage {
    /// The globals that some function other than main stores into.
    changed_by_calls: FxHashSet<VariableId>,
    /// The variables that are read anywhere but within a loop which counts with them.
    read_outside_loops: FxHashSet<VariableId>,
}

/// What a block may store into.
pub(super) struct Changes<'a> {
    program: &'a Program,
    usage: &'a Usage,
    assigned: FxHashSet<VariableId>,
    has_calls: bool,
}

impl Usage {
    pub(super) fn of(program: &Program) -> Self {
        let mut usage = Self::default();
        let mut changed = FxHashSet::default();
        for function in &program.functions[1..] {
            changed.extend(usage.changes(program, &function.body).assigned);
        }
        changed.retain(|&variable| program.variable(variable).owner == MAIN);
        usage.changed_by_calls = changed;
        for function in &program.functions {
            usage.note_reads(&function.body, &mut Vec::new());
        }
        usage
    }

    fn note_reads(&mut self, block: &Block, counters: &mut Vec<VariableId>) {
        for statement in block {
            let counter = statement.assigned().filter(|_| matches!(statement, Statement::Loop(_)));
            let tests_counter = matches!(statement, Statement::Loop(it) if matches!(it.kind, LoopKind::CountedWhile { .. }));
            for (position, value) in statement.values().into_iter().enumerate() {
                let own = counter.filter(|_| tests_counter && position > 0);
                each_part_of(value, &mut |part| {
                    let read =
                        part.variable().filter(|it| !counters.contains(it) && Some(*it) != own);
                    self.read_outside_loops.extend(read);
                });
            }
            let depth = counters.len();
            counters.extend(counter);
            for inner in statement.blocks() {
                self.note_reads(inner, counters);
            }
            counters.truncate(depth);
        }
    }

    pub(super) fn matters_after_loop(&self, program: &Program, counter: VariableId) -> bool {
        let variable = program.variable(counter);
        self.read_outside_loops.contains(&counter)
            || self.changed_by_calls.contains(&counter)
            || variable.is_reference
    }

    pub(super) fn changes<'a>(&'a self, program: &'a Program, block: &[Statement]) -> Changes<'a> {
        let mut changes =
            Changes { program, usage: self, assigned: FxHashSet::default(), has_calls: false };
        each_part(block, &mut |part| match part {
            Part::Statement(statement) => changes.assigned.extend(statement.assigned()),
            Part::Value(Value {
                kind: ValueKind::Call(Callee::Function(callee), arguments),
                ..
            }) => {
                changes.has_calls = true;
                for (argument, &parameter) in
                    arguments.iter().zip(&program.functions[callee.0].parameters)
                {
                    if program.variable(parameter).is_reference {
                        changes.assigned.extend(Part::Value(argument).variable());
                    }
                }
            }
            Part::Value(_) => {}
        });
        changes
    }
}

impl Changes<'_> {
    pub(super) fn may_change(&self, id: VariableId) -> bool {
        let variable = self.program.variable(id);
        // A reference may be another name for a global, or for another reference.
        let is_shared = |other: &VariableId| {
            let other = self.program.variable(*other);
            variable.is_reference && other.owner == MAIN
                || other.is_reference && (variable.is_reference || variable.owner == MAIN)
        };
        self.assigned.contains(&id)
            || self.has_calls
                && (variable.is_reference || self.usage.changed_by_calls.contains(&id))
            || self.assigned.iter().any(is_shared)
    }

    /// Whether a value is the same each time that it is computed.
    pub(super) fn leaves_alone(&self, value: &Value) -> bool {
        let is_changed =
            |part: &Value| Part::Value(part).variable().is_some_and(|it| self.may_change(it));
        !value.has_effects() && !value.any(&is_changed)
    }
}

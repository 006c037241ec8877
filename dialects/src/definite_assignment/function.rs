//! Walks the body of one function in the order in which it runs, and keeps the set of definitely
//! assigned variables up to date.

use polyc_ir::{FunctionId, Scope, Sharing, Slot};

use super::assigned::{Assigned, Checkpoint, intersection};
use super::entry::Timeline;
use crate::check::typed::{
    Block, Body, Call, Callee, Loop, Place, PostTest, Statement, Step, Value, ValueKind,
};

/// Each call goes through its callee's list of globals, so a bound on the list keeps calls cheap.
const MOST_SET_BY_CALL: usize = 32;

/// What the rest of the program needs to know of a function.
#[derive(Default)]
pub(super) struct Summary<'tree> {
    /// The reads of single variables that the function may not have set itself.
    pub(super) doubtful_reads: Vec<&'tree Place>,
    /// The other functions that it calls.
    pub(super) callees: Vec<FunctionId>,
    /// The globals that are set at each of its exits. This is `None` until an exit has been seen.
    set_on_exit: Option<Vec<Slot>>,
}

/// `earlier` has the summaries of the functions before this one. Only main has a `timeline`.
pub(super) fn summarise<'tree>(
    scope: Scope<'_>,
    body: &'tree Body,
    earlier: &[Summary<'tree>],
    timeline: Option<&mut Timeline>,
) -> Summary<'tree> {
    let mut walk = Walk {
        scope,
        earlier,
        timeline,
        assigned: Assigned::default(),
        summary: Summary::default(),
    };
    for (index, parameter) in (0..).zip(scope.function.parameters()) {
        // A reference may stand for a variable that has no value yet.
        if parameter.sharing != Sharing::Reference {
            walk.set(Slot::Local(index));
        }
    }
    walk.visit_block(&body.block);
    if body.block.completes {
        walk.note_exit();
    }
    walk.summary
}

/// Whether the place is neither an array nor an element of one.
pub(super) fn is_single_variable(place: &Place) -> bool {
    place.indices.is_empty() && !place.value_type.is_array()
}

struct Walk<'a, 'tree> {
    scope: Scope<'a>,
    earlier: &'a [Summary<'tree>],
    timeline: Option<&'a mut Timeline>,
    assigned: Assigned,
    summary: Summary<'tree>,
}

impl<'tree> Walk<'_, 'tree> {
    fn visit_block(&mut self, block: &'tree Block) {
        self.visit_statements(&block.statements);
    }

    fn visit_statements(&mut self, statements: &'tree [Statement]) {
        for statement in statements {
            self.visit_statement(statement);
        }
    }

    fn visit_statement(&mut self, statement: &'tree Statement) {
        match statement {
            Statement::Evaluate(value) | Statement::Print { value: Some(value), .. } => {
                self.visit_value(value);
            }
            Statement::Perform(call) => self.visit_call(call),
            Statement::If { branches, otherwise } => self.visit_if(branches, otherwise),
            Statement::Loop(repeated) => self.visit_loop(repeated),
            Statement::Breakable { body, .. } => {
                let before = self.assigned.checkpoint();
                self.visit_block(body);
                self.rewind(before);
            }
            Statement::Zero(variable, _) => self.set(*variable),
            Statement::Return(value, _) => {
                if let Some(value) = value {
                    self.visit_value(value);
                }
                self.note_exit();
            }
            Statement::Read(place) => {
                self.visit_values(&place.indices);
                self.note_write(place);
            }
            // A jump within a loop needs no care, as nothing that the body sets counts after it.
            Statement::Break(_) | Statement::Continue(_) => {}
            Statement::Print { value: None, .. } => {}
        }
    }

    /// After an `if`, a variable is assigned if the first condition set it, as that always runs,
    /// or if every branch set it. A branch that ends in a jump or a return has no say.
    fn visit_if(&mut self, branches: &'tree [(Value, Block)], otherwise: &'tree Block) {
        let mut after_first_condition = self.assigned.checkpoint();
        let mut set_by_branches = Vec::new();
        for (index, (condition, body)) in branches.iter().enumerate() {
            self.visit_value(condition);
            if index == 0 {
                after_first_condition = self.assigned.checkpoint();
            }
            self.visit_branch(body, &mut set_by_branches);
        }
        self.visit_branch(otherwise, &mut set_by_branches);

        self.rewind(after_first_condition);
        for variable in intersection(&set_by_branches) {
            self.set(variable);
        }
    }

    fn visit_branch(&mut self, body: &'tree Block, set_by_branches: &mut Vec<Vec<Slot>>) {
        let before = self.assigned.checkpoint();
        self.visit_block(body);
        let set_by_this = self.rewind(before);
        if body.completes {
            set_by_branches.push(set_by_this);
        }
    }

    /// One walk is enough. Nothing unsets a variable, so later passes know all that the first does.
    fn visit_loop(&mut self, repeated: &'tree Loop) {
        self.visit_values(repeated.condition.as_slice());
        // The body may run no times, and a jump may skip any part of it.
        let mut certain = self.assigned.checkpoint();
        self.visit_block(&repeated.body);
        if repeated.condition.is_some() || repeated.has_jumps {
            self.rewind(certain);
        } else {
            certain = self.assigned.checkpoint();
        }
        if let Some(PostTest::While(test) | PostTest::Until(test)) = &repeated.post_test {
            self.visit_value(test);
        }
        self.visit_statements(&repeated.advance);
        self.rewind(certain);
    }

    /// Visits a value that is not always evaluated.
    fn visit_perhaps(&mut self, value: &'tree Value) {
        let before = self.assigned.checkpoint();
        self.visit_value(value);
        self.rewind(before);
    }

    fn visit_values(&mut self, values: &'tree [Value]) {
        for value in values {
            self.visit_value(value);
        }
    }

    /// This goes strictly from left to right, as lowering does.
    fn visit_value(&mut self, value: &'tree Value) {
        match &value.kind {
            ValueKind::Constant(_) | ValueKind::Input => {}
            // The callee may read the variable, or set it, or do neither.
            ValueKind::Reference(place) => {
                self.visit_values(&place.indices);
                if is_single_variable(place) && !self.assigned.contains(place.slot) {
                    self.summary.doubtful_reads.push(place);
                }
            }
            ValueKind::Choose(parts) => {
                let [condition, one, other] = &**parts;
                self.visit_value(condition);
                self.visit_perhaps(one);
                self.visit_perhaps(other);
            }
            ValueKind::Read(place) => {
                self.visit_values(&place.indices);
                self.note_read(place);
            }
            ValueKind::Call(call) => self.visit_call(call),
            ValueKind::Assign(assignment) => {
                let (place, assigned_value) = &**assignment;
                self.visit_values(&place.indices);
                self.visit_value(assigned_value);
                self.note_write(place);
            }
            ValueKind::Chain(first, steps) => {
                self.visit_value(first);
                for step in steps {
                    self.visit_step(step);
                }
            }
        }
    }

    fn visit_step(&mut self, step: &'tree Step) {
        match step {
            Step::AndThen(right) | Step::OrElse(right) => self.visit_perhaps(right),
            _ => self.visit_values(step.operands()),
        }
    }

    fn visit_call(&mut self, call: &'tree Call) {
        self.visit_statements(&call.before);
        self.visit_values(&call.arguments);
        if let Callee::Function(callee) = call.callee {
            self.note_call(callee);
        }
        self.visit_values(&call.after);
    }

    fn note_call(&mut self, callee: FunctionId) {
        if callee == self.scope.id {
            return;
        }
        self.summary.callees.push(callee);
        if let Some(timeline) = &mut self.timeline {
            timeline.note_call(callee);
        }
        // What this function and the later ones set is not known yet, so they are taken to set nothing.
        let Some(callee_summary) = self.earlier.get(callee.index()) else { return };
        for &global in callee_summary.set_on_exit.iter().flatten() {
            self.set(global);
        }
    }

    fn note_read(&mut self, place: &'tree Place) {
        if !is_single_variable(place) || self.assigned.contains(place.slot) {
            return;
        }
        let declaration = self.scope.variable(place.slot);
        if declaration.is_some_and(|variable| variable.initial.is_some()) {
            return;
        }
        self.summary.doubtful_reads.push(place);
        // The program only gets past this read if the variable has a value.
        self.set(place.slot);
    }

    fn note_write(&mut self, place: &Place) {
        if is_single_variable(place) {
            self.set(place.slot);
        }
    }

    /// Notes that the function can end here.
    fn note_exit(&mut self) {
        match &mut self.summary.set_on_exit {
            Some(globals) => globals.retain(|&global| self.assigned.contains(global)),
            None => {
                let variables = self.assigned.in_order_of_arrival();
                let globals = variables.filter(|variable| matches!(variable, Slot::Global(_)));
                self.summary.set_on_exit = Some(globals.take(MOST_SET_BY_CALL).collect());
            }
        }
    }

    fn set(&mut self, variable: Slot) {
        let is_new = self.assigned.insert(variable);
        if is_new
            && let Slot::Global(global) = variable
            && let Some(timeline) = &mut self.timeline
        {
            timeline.note_set(global);
        }
    }

    /// Forgets the variables that were set since the checkpoint, and gives them.
    fn rewind(&mut self, checkpoint: Checkpoint) -> Vec<Slot> {
        let forgotten = self.assigned.rewind(checkpoint);
        if let Some(timeline) = &mut self.timeline {
            for &variable in &forgotten {
                if let Slot::Global(global) = variable {
                    timeline.note_unset(global);
                }
            }
        }
        forgotten
    }
}

//! The walk that fills in a survey.

use polyc_ir::{Builtin, FunctionId, Scalar, Sharing, Slot};

use super::effects::{self, Effects, SHARED_BIT};
use super::{LoopSummary, Store, Survey, Usage, Write};
use crate::check::typed::{
    Call, Callee, Changes, Loop, Place, PostTest, Statement, Step, Value, ValueKind,
};
use crate::warnings::context::{Context, VariableId};
use crate::warnings::term::{Term, whole_number};

pub(in crate::warnings) fn survey<'a>(context: &Context<'a>) -> Survey<'a> {
    let function_count = context.checked.bodies.len();
    let mut survey = Survey {
        usages: vec![Usage::default(); context.variables.len()],
        effects: vec![Effects::default(); function_count],
        callers: vec![Vec::new(); function_count],
        result_counts: vec![0; function_count],
        ..Survey::default()
    };
    for &array in &context.checked.origins.measured {
        survey.usages[context.id_of_owned(array).0].reads += 1;
    }
    for (function, body) in context.bodies() {
        let mut walk = Walk {
            context,
            survey: &mut survey,
            function,
            loops: Vec::new(),
            is_in_switch: false,
            block: 0,
            read_count: 0,
        };
        walk.visit_block(&body.block.statements);
    }
    effects::propagate(&mut survey.effects, &survey.callers);
    for summary in survey.loops.values_mut() {
        for callee in &summary.callees {
            summary.effects.add(survey.effects[callee.index()]);
        }
    }
    survey
}

struct Walk<'w, 'a> {
    context: &'w Context<'a>,
    survey: &'w mut Survey<'a>,
    function: FunctionId,
    /// The loops around the point in hand, the innermost last.
    loops: Vec<LoopSummary<'a>>,
    /// A `break` here leaves a `switch`, and not the loop.
    is_in_switch: bool,
    /// The number of the basic block. A call ends one too, since the callee may read a global.
    block: u32,
    /// How many reads of variables there have been.
    read_count: usize,
}

impl<'a> Walk<'_, 'a> {
    fn visit_block(&mut self, statements: &'a [Statement]) {
        self.block += 1;
        for statement in statements {
            self.visit_statement(statement);
        }
        self.block += 1;
    }

    fn visit_statement(&mut self, statement: &'a Statement) {
        match statement {
            Statement::Evaluate(value) => self.visit_dropped(value),
            Statement::Perform(call) => self.visit_call(call),
            Statement::If { branches, otherwise } => {
                for (condition, body) in branches {
                    self.visit_value(condition);
                    self.visit_block(&body.statements);
                }
                self.visit_block(&otherwise.statements);
            }
            Statement::Loop(repeated) => self.visit_loop(repeated),
            Statement::Breakable { body, .. } => {
                let was_in_switch = std::mem::replace(&mut self.is_in_switch, true);
                self.visit_block(&body.statements);
                self.is_in_switch = was_in_switch;
            }
            Statement::Zero(slot, _) => self.note_change(self.id(*slot), None, false),
            Statement::Break(_) | Statement::Continue(_) => self.note_jump(statement),
            Statement::Return(value, _) => {
                self.visit_values(value.as_slice());
                self.survey.result_counts[self.function.index()] += u32::from(value.is_some());
                self.note_jump(statement);
            }
            Statement::Print { value, .. } => {
                self.visit_values(value.as_slice());
                self.note_effects(Effects { prints: true, ..Effects::default() });
            }
            Statement::Read(place) => {
                self.visit_values(&place.indices);
                self.note_effects(Effects { reads_input: true, ..Effects::default() });
                self.note_write(place, None, false).is_sink |= is_text(place);
            }
        }
    }

    /// Visits a value that nothing uses.
    fn visit_dropped(&mut self, value: &'a Value) {
        match &value.kind {
            ValueKind::Assign(parts) => self.visit_assignment(value, parts, true),
            // `v[f()] += 1` is a row of assignments, of which the first keeps the index.
            ValueKind::Chain(first, steps)
                if steps.iter().all(|it| matches!(it, Step::Replace(_))) =>
            {
                self.visit_dropped(first);
                for next in steps.iter().flat_map(Step::operands) {
                    self.visit_dropped(next);
                }
            }
            _ => self.visit_value(value),
        }
    }

    fn note_jump(&mut self, jump: &Statement) {
        self.block += 1;
        let Some(innermost) = self.loops.last_mut() else { return };
        match jump {
            Statement::Break(_) if self.is_in_switch => {}
            Statement::Break(_) => innermost.breaks += 1,
            Statement::Continue(_) => innermost.has_continue = true,
            _ => innermost.returns += 1,
        }
    }

    fn visit_loop(&mut self, repeated: &'a Loop) {
        self.loops.push(LoopSummary::default());
        let was_in_switch = std::mem::replace(&mut self.is_in_switch, false);
        self.visit_values(repeated.condition.as_slice());
        self.visit_block(&repeated.body.statements);
        if let Some(PostTest::While(test) | PostTest::Until(test)) = &repeated.post_test {
            self.visit_value(test);
        }
        self.visit_block(&repeated.advance);
        self.is_in_switch = was_in_switch;

        let mut summary = self.loops.pop().expect("it was pushed above");
        summary.callees.sort_unstable_by_key(|callee| callee.index());
        summary.callees.dedup();
        summary.writes.sort_unstable_by_key(|write| write.variable);
        summary.writes.dedup_by(|later, kept| {
            let is_same = later.variable == kept.variable;
            if is_same {
                kept.only = None;
                kept.only_updates &= later.only_updates;
            }
            is_same
        });
        if let Some(outer) = self.loops.last_mut() {
            self.survey.inherited += summary.writes.len() + summary.callees.len();
            if self.survey.has_complete_loops() {
                outer.writes.extend(&summary.writes);
                outer.callees.extend(&summary.callees);
            }
            outer.effects.add(summary.effects);
            outer.writes_shared |= summary.writes_shared;
            outer.returns += summary.returns;
        }
        self.survey.loops.insert(repeated.keyword, summary);
    }

    fn visit_values(&mut self, values: &'a [Value]) {
        for value in values {
            self.visit_value(value);
        }
    }

    fn visit_value(&mut self, value: &'a Value) {
        match &value.kind {
            ValueKind::Constant(_) => {}
            ValueKind::Input => {
                self.note_effects(Effects { reads_input: true, ..Effects::default() });
            }
            ValueKind::Read(place) => self.visit_read(place),
            ValueKind::Reference(place) => {
                self.visit_read(place);
                self.note_write(place, None, false);
            }
            ValueKind::Call(call) => self.visit_call(call),
            ValueKind::Choose(parts) => self.visit_values(&parts[..]),
            ValueKind::Assign(parts) => self.visit_assignment(value, parts, false),
            ValueKind::Chain(first, steps) => {
                self.visit_value(first);
                for step in steps {
                    self.visit_step(step);
                }
            }
        }
    }

    fn visit_step(&mut self, step: &'a Step) {
        match step {
            Step::Binary { right, .. } => return self.visit_value(right),
            Step::Print(_) => self.note_effects(Effects { prints: true, ..Effects::default() }),
            Step::Builtin { builtin, .. } => self.note_effects(Effects::of_builtin(*builtin)),
            _ => {}
        }
        self.visit_values(step.operands());
    }

    fn visit_read(&mut self, place: &'a Place) {
        self.visit_values(&place.indices);
        let variable = self.id(place.slot);
        let usage = &mut self.survey.usages[variable.0];
        usage.reads += 1;
        usage.unread_store = None;
        usage.is_read_by_function |= self.function.0 != self.context.main.0;
        self.read_count += 1;
    }

    fn visit_assignment(&mut self, whole: &'a Value, parts: &'a (Place, Value), is_alone: bool) {
        let (place, value) = parts;
        let variable = self.id(place.slot);
        self.visit_values(&place.indices);
        let reads_before = self.read_count;
        let own_reads_before = self.survey.usages[variable.0].reads;
        self.visit_value(value);

        let reads_itself = self.survey.usages[variable.0].reads > own_reads_before;
        let own_reads = if is_alone && reads_itself { operand_reads(value, place.slot) } else { 0 };
        let is_computed = self.read_count > reads_before;
        let must_be_stored = match Term::of(value).first.kind {
            ValueKind::Call(_) if self.context.rules.results_must_be_used => true,
            ValueKind::Call(_) | ValueKind::Input => !is_computed && is_text(place),
            _ => false,
        };
        let is_plain_store = is_alone
            && value.changes == Changes::Nothing
            && place.indices.is_empty()
            && !must_be_stored;
        let store = Store {
            span: whole.span,
            function: self.function,
            is_computed,
            is_in_loop: !self.loops.is_empty(),
            block: self.block,
        };
        if let Some(earlier) = self.survey.usages[variable.0].unread_store
            && is_alone
            && place.indices.is_empty()
            && (earlier.function, earlier.block) == (store.function, store.block)
        {
            self.survey.overwritten.push((variable, earlier, place.span));
        }
        let usage = self.note_write(place, Some(whole), own_reads > 0);
        usage.reads -= own_reads;
        usage.is_sink |= must_be_stored;
        if is_plain_store {
            usage.unread_store = Some(store);
        }
    }

    fn visit_call(&mut self, call: &'a Call) {
        for statement in &call.before {
            self.visit_statement(statement);
        }
        match (call.callee, &call.arguments[..]) {
            (Callee::Builtin(Builtin::SetSize), [array, dimension, size]) => {
                self.visit_value(size);
                self.note_size(array, dimension, size);
            }
            (Callee::Builtin(builtin), arguments) => {
                self.visit_values(arguments);
                self.note_effects(Effects::of_builtin(builtin));
            }
            (Callee::Action(action), _) => self.note_effects(Effects::of_action(action)),
            (Callee::Function(callee), arguments) => {
                self.visit_values(arguments);
                self.note_call(callee, call);
            }
        }
        self.visit_values(&call.after);
    }

    fn note_call(&mut self, callee: FunctionId, call: &'a Call) {
        self.block += 1;
        let callers = &mut self.survey.callers[callee.index()];
        if callee == self.function {
            self.survey.recursive_calls.push((callee, call));
        } else if callers.last() != Some(&self.function) {
            callers.push(self.function);
        }
        if let Some(innermost) = self.loops.last_mut() {
            innermost.callees.push(callee);
        }
    }

    /// Giving an array its size is part of its declaration, and so is no use of it.
    fn note_size(&mut self, array: &Value, dimension: &Value, size: &Value) {
        let known = |value| Term::of(value).constant().and_then(whole_number);
        let (Some(array), Some(dimension)) = (array.referenced_place(), known(dimension)) else {
            return;
        };
        let variable = self.id(array.slot);
        let size = known(size);
        let noted = self.survey.sizes.entry((variable, dimension as usize - 1)).or_insert(size);
        if *noted != size {
            *noted = None;
        }
        self.note_change(variable, None, false);
    }

    /// Notes a write that the program has asked for.
    fn note_write(&mut self, place: &Place, whole: Option<&'a Value>, updates: bool) -> &mut Usage {
        let variable = self.id(place.slot);
        self.note_change(variable, whole, updates);
        let usage = &mut self.survey.usages[variable.0];
        if updates {
            usage.updates += 1;
        } else {
            usage.sets += 1;
        }
        usage.first_write.get_or_insert(place.span);
        usage.unread_store = None;
        usage
    }

    /// Notes a change among the effects of the function and of the loop.
    fn note_change(&mut self, variable: VariableId, only: Option<&'a Value>, only_updates: bool) {
        let about = self.context.about(variable);
        if let Some(innermost) = self.loops.last_mut() {
            innermost.writes.push(Write { variable, only, only_updates });
            innermost.writes_shared |= about.sharing != Sharing::Private;
        }
        let effects = &mut self.survey.effects[self.function.index()];
        effects.writes_references |= about.sharing == Sharing::Reference;
        if about.is_global && self.function != self.context.main {
            let by_bit = &mut self.survey.globals_by_bit;
            let bit = *self.survey.usages[variable.0].bit.get_or_insert_with(|| {
                by_bit.push(variable);
                (by_bit.len() - 1).min(SHARED_BIT)
            });
            effects.globals |= 1 << bit;
        }
    }

    fn note_effects(&mut self, effects: Effects) {
        self.survey.effects[self.function.index()].add(effects);
        if let Some(innermost) = self.loops.last_mut() {
            innermost.effects.add(effects);
        }
    }

    fn id(&self, slot: Slot) -> VariableId {
        self.context.id(self.function, slot)
    }
}

/// Programs read a text or a key that they do not want, only to wait for the user.
fn is_text(place: &Place) -> bool {
    matches!(place.value_type.scalar, Scalar::Char | Scalar::String)
}

/// How often a variable is an operand in a plain calculation. Such a read always happens, and its
/// value goes nowhere but into the result.
fn operand_reads(value: &Value, slot: Slot) -> u32 {
    match &value.kind {
        ValueKind::Read(place) => u32::from(place.slot == slot),
        ValueKind::Chain(first, steps) => {
            let mut count = operand_reads(first, slot);
            for step in steps {
                match step {
                    Step::Binary { right, .. } => count += operand_reads(right, slot),
                    Step::Unary { .. } | Step::Builtin { .. } | Step::Square(_) => {}
                    _ => return 0,
                }
            }
            count
        }
        _ => 0,
    }
}

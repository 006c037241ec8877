//! Lowers statements and control flow.

use polyc_ir::{Label, Operator};

use super::assigned::Branches;
use super::{LoopLabels, Lowering, NONE};
use crate::ByteSpan;
use crate::check::typed::{Block, Loop, Place, Statement, Value, ValueKind};

impl Lowering<'_> {
    pub(super) fn block(&mut self, block: &Block) {
        for statement in &block.statements {
            self.statement(statement);
        }
    }

    pub(super) fn statement(&mut self, statement: &Statement) {
        match statement {
            // A statement that only reads a variable still reads it: that makes it a circuit's input.
            Statement::Evaluate(value @ Value { kind: ValueKind::Read(_), .. })
                if !value.value_type.is_array() =>
            {
                let read = self.value(value);
                self.compute(Operator::Copy, [read, NONE], &value.value_type, value.span);
            }
            Statement::Evaluate(value) => drop(self.value(value)),
            Statement::Perform(call) => drop(self.call(call, None)),
            Statement::If { branches, otherwise } => self.choose(branches, otherwise),
            Statement::Loop(repeated) => self.repeat(repeated),
            Statement::Break(span) => self.leave_pass(|labels| labels.exit, *span),
            Statement::Continue(span) => self.leave_pass(|labels| labels.next_pass, *span),
            Statement::Return(value, span) => {
                let value = value.as_ref().map_or(NONE, |value| self.value(value));
                self.emit(Operator::Return, [value, NONE, NONE], *span);
                self.assigned.exit();
            }
            Statement::Print { value, ends_line, span } => {
                let style = value.as_ref().map_or(NONE, |value| self.rules.style(value.scalar()));
                let value = value.as_ref().map_or(NONE, |value| self.value(value));
                self.emit(
                    if *ends_line { Operator::PrintLine } else { Operator::Print },
                    [value, style, NONE],
                    *span,
                );
            }
            Statement::Read(place) => self.read(place),
        }
    }

    fn jump(&mut self, label: Label, span: ByteSpan) {
        self.emit(Operator::Goto, [NONE, NONE, label.into()], span);
    }

    fn jump_unless(&mut self, condition: &Value, label: Label) {
        let holds = self.value(condition);
        self.emit(Operator::GotoIfFalse, [holds, NONE, label.into()], condition.span);
    }

    fn leave_pass(&mut self, pick: fn(&LoopLabels) -> Label, span: ByteSpan) {
        if let Some(label) = self.loops.last().map(pick) {
            self.jump(label, span);
        }
    }

    fn choose(&mut self, branches: &[(Value, Block)], otherwise: &Block) {
        let end = self.builder.label();
        let mut outcomes = Branches::default();
        let mut after_first_condition = None;
        for (index, (condition, body)) in branches.iter().enumerate() {
            let next = self.builder.label();
            self.jump_unless(condition, next);
            after_first_condition.get_or_insert(self.assigned.checkpoint());
            self.branch(body, &mut outcomes);
            let is_last = index + 1 == branches.len() && otherwise.statements.is_empty();
            if body.completes && !is_last {
                self.jump(end, condition.span);
            }
            self.builder.place(next);
        }
        self.branch(otherwise, &mut outcomes);
        self.builder.place(end);
        if let Some(checkpoint) = after_first_condition {
            self.assigned.join(checkpoint, outcomes);
        }
    }

    fn branch(&mut self, body: &Block, outcomes: &mut Branches) {
        let checkpoint = self.assigned.checkpoint();
        self.block(body);
        let gained = self.assigned.rewind(checkpoint);
        if body.completes {
            outcomes.add(gained);
        }
    }

    fn repeat(&mut self, repeated: &Loop) {
        let (top, exit) = (self.builder.label(), self.builder.label());
        let advance = self.builder.label();
        self.builder.place(top);
        self.jump_unless(&repeated.condition, exit);
        let before_body = self.assigned.checkpoint();
        self.loops.push(LoopLabels {
            next_pass: if repeated.advance.is_some() { advance } else { top },
            exit,
        });
        self.block(&repeated.body);
        self.loops.pop();
        // The body may run no times, and a `continue` may skip any part of it.
        self.assigned.rewind(before_body);
        self.builder.place(advance);
        if let Some(value) = &repeated.advance {
            self.value(value);
        }
        self.jump(top, repeated.keyword);
        self.builder.place(exit);
    }

    fn read(&mut self, place: &Place) {
        if let Some(offset) = self.offset(place) {
            let value = self.compute(Operator::Read, [NONE; 2], &place.value_type, place.span);
            self.emit(Operator::Store, [value, offset, place.slot.into()], place.span);
        } else {
            self.emit(Operator::Read, [NONE, NONE, place.slot.into()], place.span);
            self.assigned.set(place.slot);
        }
    }
}

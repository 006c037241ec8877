//! Replaces `break`, `continue` and an early `return` by flags. A jump clears its flag, and all that it
//! would have skipped runs only while the flag is set.
//!
//! ```text
//! while (i < n) {                    looping = true
//!     if (found) { break }           while (looping and i < n) {
//!     i = i + 1                          if (found) { looping = false }
//! }                                      if (looping) { i = i + 1 }
//!                                    }
//! ```

use polyc_ir::Scalar;

use super::Rewriter;
use crate::rules::{Form, Meaning};
use crate::syntax::Literal;
use crate::translate::model::{Block, Loop, LoopKind, Statement, Value, ValueKind, VariableId};

/// The jumps by which a block may be left.
#[derive(Clone, Copy, Default)]
pub(super) struct Jumps {
    pub(super) breaks: bool,
    continues: bool,
    pub(super) returns: bool,
}

impl Jumps {
    pub(super) fn of(block: &Block) -> Self {
        let mut jumps = Self::default();
        for statement in block {
            jumps.breaks |= matches!(statement, Statement::Break);
            jumps.continues |= matches!(statement, Statement::Continue);
            jumps.returns |= matches!(statement, Statement::Return(_));
            let is_loop = matches!(statement, Statement::Loop(_));
            for inner in statement.blocks().into_iter().map(Self::of) {
                jumps.breaks |= inner.breaks && !is_loop;
                jumps.continues |= inner.continues && !is_loop;
                jumps.returns |= inner.returns;
            }
        }
        jumps
    }
}

/// The flag that each kind of jump clears. There is none for a jump that stays.
#[derive(Clone, Copy, Default)]
struct Flags {
    on_break: Option<VariableId>,
    on_continue: Option<VariableId>,
    on_return: Option<VariableId>,
}

impl Rewriter<'_> {
    pub(super) fn rewrite_jumps(&mut self, body: &mut Block, keeps_returns: bool) {
        let mut flags = Flags::default();
        if !keeps_returns && Jumps::of(body).returns {
            flags.on_return = Some(self.new_variable("running", Scalar::Bool));
        }
        self.clear_flags(body, flags);
        if let Some(running) = flags.on_return {
            body.insert(0, Statement::set(running, Value::truth(true)));
        }
        if let Some(result) = self.program.functions[self.current.0].result_variable
            && !self.target.has_gap(Form::Function, "result")
        {
            body.push(Statement::Return(Some(self.program.value_of(result))));
        }
    }

    /// Gives the flags that the block may clear.
    fn clear_flags(&mut self, block: &mut Block, flags: Flags) -> Vec<VariableId> {
        let mut cleared = Vec::new();
        // The statements since the last one that may clear a flag.
        let mut run = Vec::new();
        for mut statement in std::mem::take(block) {
            let own_flag = match statement {
                Statement::Break => flags.on_break,
                Statement::Continue => flags.on_continue,
                Statement::Return(_) => flags.on_return,
                _ => None,
            };
            let mut now_cleared = Vec::from_iter(own_flag);
            if let Some(flag) = own_flag {
                statement = Statement::set(flag, Value::truth(false));
            } else if let Statement::Loop(repeated) = &mut statement {
                now_cleared.extend(self.flag_loop(repeated, flags.on_return, &mut run));
            } else {
                for branch in statement.blocks_mut() {
                    now_cleared.extend(self.clear_flags(branch, flags));
                }
            }
            run.push(statement);
            if !now_cleared.is_empty() {
                self.append_guarded(std::mem::take(&mut run), &cleared, block);
                cleared.append(&mut now_cleared);
                cleared.sort_unstable();
                cleared.dedup();
            }
        }
        self.append_guarded(run, &cleared, block);
        cleared
    }

    /// Gives the flag of `return`, if the loop may clear it.
    fn flag_loop(
        &mut self,
        repeated: &mut Loop,
        on_return: Option<VariableId>,
        before: &mut Block,
    ) -> Option<VariableId> {
        let jumps = Jumps::of(&repeated.body);
        let mut flags = Flags { on_return, ..Flags::default() };
        if jumps.breaks && !self.target.has(Form::Break) {
            let looping = self.new_variable("looping", Scalar::Bool);
            before.push(Statement::set(looping, Value::truth(true)));
            flags.on_break = Some(looping);
        }
        // The target's own `continue` would skip what has to come at the end of the body.
        let has_tail = !repeated.advance.is_empty()
            || matches!(&repeated.kind, LoopKind::While(test) if self.needs_statements(test));
        if jumps.continues && (has_tail || !self.target.has(Form::Continue)) {
            flags.on_continue = Some(self.new_variable("wanted", Scalar::Bool));
        }
        let mut ending = self.clear_flags(&mut repeated.body, flags);
        if let Some(wanted) = flags.on_continue {
            repeated.body.insert(0, Statement::set(wanted, Value::truth(true)));
            ending.retain(|&flag| flag != wanted);
        }
        self.append_guarded(std::mem::take(&mut repeated.advance), &ending, &mut repeated.body);
        if let Some(all_set) = self.all_set(&ending)
            && let LoopKind::While(condition) = &mut repeated.kind
        {
            let is_always = matches!(condition.kind, ValueKind::Literal(Literal::Bool(true)));
            *condition =
                if is_always { all_set } else { all_set.with(Meaning::AndThen, condition.clone()) };
        }
        on_return.filter(|flag| ending.contains(flag))
    }

    fn all_set(&self, flags: &[VariableId]) -> Option<Value> {
        let values = flags.iter().map(|&flag| self.program.value_of(flag));
        values.reduce(|so_far, flag| so_far.with(Meaning::AndThen, flag))
    }

    fn append_guarded(&self, mut statements: Block, flags: &[VariableId], output: &mut Block) {
        match self.all_set(flags) {
            Some(all_set) if !statements.iter().all(Statement::is_comment) => {
                output.push(Statement::only_if(all_set, statements))
            }
            _ => output.append(&mut statements),
        }
    }
}

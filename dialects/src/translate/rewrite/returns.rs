//! Fits a function's `return`s to the target.
//!
//! Where the target cannot leave early, what follows a `return` moves into an `else`. Most functions
//! then need no flag:
//!
//! ```text
//! if (n < 2) { return 1 }            if (n < 2) { result = 1 } else { result = n * f(n - 1) }
//! return n * f(n - 1)                return result
//! ```

use super::Rewriter;
use crate::rules::{Form, Returns};
use crate::translate::model::{Block, MAIN, Statement, Value};
use crate::translate::walk::{Part, each_part};

/// Moving statements into an `else` nests them, and a flag keeps them flat.
const DEEPEST_ELSE: usize = 8;

impl Rewriter<'_> {
    /// Tells whether the target can take the `return`s as they now are. If not, each has stored its value,
    /// and those that are left must clear a flag.
    pub(super) fn arrange_returns(&mut self, body: &mut Block) -> bool {
        let result = self.program.functions[self.current.0].result;
        let form = if result.is_some() { Form::Return } else { Form::Leave };
        let rules = self.target.rules;
        let leaves_early =
            self.target.has(form) && rules.returns != Returns::Last && self.current != MAIN;
        let Some(scalar) = result else {
            if !leaves_early {
                move_into_else(body, 0);
                drop_last_returns(body);
            }
            return leaves_early;
        };

        let mut count = 0;
        each_part(body, &mut |part| {
            count += usize::from(matches!(part, Part::Statement(Statement::Return(_))))
        });
        if count == 0 {
            body.push(Statement::Return(Some(Value::zero(scalar))));
        }
        if self.target.has(Form::LastReturn) {
            move_into_else(body, 0);
        }
        let names_result = self.target.has_gap(Form::Function, "result");
        let is_only_last = count <= 1
            && matches!(body.iter().rfind(|it| !it.is_comment()), Some(Statement::Return(_)));
        if !names_result && (leaves_early || is_only_last) {
            return true;
        }

        // A variable that every `return` gives is the result already.
        let mut returned = Vec::new();
        each_part(body, &mut |part| {
            if let Part::Statement(Statement::Return(Some(value))) = part {
                returned.push(value.as_variable());
            }
        });
        let function = &self.program.functions[self.current.0];
        let own = returned[0].filter(|&first| {
            returned.iter().all(|&it| it == Some(first))
                && self.program.variable(first).owner == self.current
                && !function.parameters.contains(&first)
        });
        let variable = own.unwrap_or_else(|| self.new_variable("result", scalar));
        self.program.functions[self.current.0].result_variable = Some(variable);
        move_into_else(body, 0);
        store_results(body, &|value| (own.is_none()).then(|| Statement::set(variable, value)));
        drop_last_returns(body);
        false
    }
}

fn always_returns(block: &Block) -> bool {
    match block.iter().rfind(|statement| !statement.is_comment()) {
        Some(Statement::Return(_)) => true,
        Some(Statement::If { then, otherwise, .. }) => {
            always_returns(then) && always_returns(otherwise)
        }
        _ => false,
    }
}

/// The one branch of an `if`, or of a chain of them, that does not return.
fn only_way_on(statement: &mut Statement) -> Option<&mut Block> {
    let Statement::If { then, otherwise, .. } = statement else { return None };
    if !always_returns(then) || always_returns(otherwise) {
        return None;
    }
    Some(otherwise)
}

fn move_into_else(block: &mut Block, depth: usize) {
    if depth == DEEPEST_ELSE {
        return;
    }
    if let Some(position) = block.iter_mut().position(|statement| only_way_on(statement).is_some())
    {
        let mut rest = block.split_off(position + 1);
        rest.retain(|statement| !matches!(statement, Statement::Comment(None)));
        if let Some(otherwise) = only_way_on(&mut block[position]) {
            otherwise.append(&mut rest);
        }
    }
    if let Some(last @ Statement::If { .. }) = block.iter_mut().rfind(|it| !it.is_comment()) {
        for branch in last.blocks_mut() {
            move_into_else(branch, depth + 1);
        }
    }
}

fn store_results(block: &mut Block, store: &dyn Fn(Value) -> Option<Statement>) {
    for mut statement in std::mem::take(block) {
        if let Statement::Return(value) = &mut statement {
            block.extend(value.take().and_then(store));
        }
        for inner in statement.blocks_mut() {
            store_results(inner, store);
        }
        block.push(statement);
    }
}

/// A `return` without a value does nothing where the function would end anyway.
fn drop_last_returns(block: &mut Block) {
    let Some(last) = block.iter().rposition(|statement| !statement.is_comment()) else { return };
    match &mut block[last] {
        Statement::Return(_) => _ = block.remove(last),
        Statement::If { then, otherwise, .. } => {
            drop_last_returns(then);
            drop_last_returns(otherwise);
        }
        _ => {}
    }
}

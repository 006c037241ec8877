//! Takes statements out of expressions, and keeps the order in which things happen.
//!
//! ```text
//! if (i < n and then v[i] > 0)       holds = i < n;  if (holds) { holds = v[i] > 0 };  if (holds)
//! print(x + (x = 2))                 earlier = x;  x = 2;  print(earlier + x)
//! ```

use polyc_ir::Scalar;

use super::Rewriter;
use crate::rules::{Meaning, UnsetVariables};
use crate::translate::model::{Block, Callee, LoopKind, Place, Statement, Value, ValueKind};
use crate::translate::walk::take;

impl Rewriter<'_> {
    pub(super) fn rewrite_order(&mut self, block: &mut Block) {
        for mut statement in std::mem::take(block) {
            for inner in statement.blocks_mut() {
                self.rewrite_order(inner);
            }
            match &mut statement {
                Statement::Loop(repeated) if matches!(repeated.kind, LoopKind::While(_)) => {
                    // They are needed again before each further test.
                    let mut before = Vec::new();
                    if let LoopKind::While(condition) = &mut repeated.kind {
                        self.take_out(condition, &mut before);
                    }
                    repeated.body.extend(before.iter().cloned());
                    block.append(&mut before);
                }
                // Each value is printed before the next is computed.
                Statement::Print { values, span, .. } => {
                    for mut value in std::mem::take(values) {
                        if self.needs_statements(&value) && !values.is_empty() {
                            block.push(Statement::Print {
                                values: std::mem::take(values),
                                ends_line: false,
                                span: *span,
                            });
                        }
                        self.take_out(&mut value, block);
                        values.push(value);
                    }
                }
                _ => self.take_out_of_all(statement.values_mut(), block),
            }
            self.append(statement, block);
        }
    }

    fn append(&mut self, statement: Statement, output: &mut Block) {
        match statement {
            Statement::Evaluate(value) if !self.can_stand_alone(&value) => {
                if value.has_effects() {
                    output.push(Statement::set(self.new_variable("ignored", value.scalar), value));
                }
            }
            // `typed = input();  n = typed` is what is left of `n = input()`.
            Statement::Assign(place, value)
                if let Some(Statement::Read { place: Some(read), .. }) = output.last_mut()
                    && value.as_variable() == Some(read.variable)
                    && self.program.variable(read.variable).span.range().is_empty() =>
            {
                *read = place;
            }
            _ => output.push(statement),
        }
    }

    fn can_stand_alone(&self, value: &Value) -> bool {
        match value.kind {
            ValueKind::Call(Callee::Function(callee), _) => {
                self.program.functions[callee.0].result.is_none()
                    || !self.target.rules.results_must_be_used
            }
            ValueKind::Call(Callee::Action(_), _) => true,
            _ => false,
        }
    }

    pub(super) fn needs_statements(&self, value: &Value) -> bool {
        value.any(&|part| matches!(part.kind, ValueKind::After(..)) || self.needs_branch(part))
    }

    /// Whether it skips its right operand where the target would not, and that can be noticed.
    fn needs_branch(&self, value: &Value) -> bool {
        let ValueKind::Binary(meaning @ (Meaning::AndThen | Meaning::OrElse), operands) =
            &value.kind
        else {
            return false;
        };
        if self.target.operator(*meaning, &[Scalar::Bool; 2]).is_some() {
            return operands[1].any(&|part| matches!(part.kind, ValueKind::After(..)));
        }
        let may_be_unset = |place: &Place| {
            let is_own = self.program.variable(place.variable).span.range().is_empty();
            !is_own
                && [self.source, self.target.rules]
                    .iter()
                    .all(|it| it.unset_variables == UnsetVariables::Checked)
                && self.source.spelling(&[*meaning]).is_some()
        };
        operands[1].any(&|part| match &part.kind {
            ValueKind::Literal(_) => false,
            ValueKind::Place(place) => !place.indices.is_empty() || may_be_unset(place),
            ValueKind::Binary(meaning, _) => {
                part.scalar != Scalar::Bool && *meaning != Meaning::Join
            }
            ValueKind::Unary(_, operand) => {
                operand.scalar == Scalar::Int && operand.as_int().is_none()
            }
            ValueKind::Convert(operand) => {
                operand.scalar == Scalar::Float && part.scalar == Scalar::Int
            }
            ValueKind::Call(..) | ValueKind::After(..) => true,
        })
    }

    /// A value that is computed before the statements of a later one must be stored before them.
    fn take_out_of_all(&mut self, mut values: Vec<&mut Value>, output: &mut Block) {
        for position in 0..values.len() {
            let mut before = Vec::new();
            self.take_out(values[position], &mut before);
            if before.is_empty() {
                continue;
            }
            for earlier in &mut values[..position] {
                let is_array = earlier
                    .as_variable()
                    .is_some_and(|it| !self.program.variable(it).dimensions.is_empty());
                if !is_array && !self.usage.changes(self.program, &before).leaves_alone(earlier) {
                    let kept = self.new_variable("earlier", earlier.scalar);
                    output.push(Statement::set(
                        kept,
                        std::mem::replace(earlier, self.program.value_of(kept)),
                    ));
                }
            }
            output.append(&mut before);
        }
    }

    fn take_out(&mut self, value: &mut Value, output: &mut Block) {
        let needs_branch = self.needs_branch(value);
        match &mut value.kind {
            ValueKind::After(statements, rest) => {
                self.rewrite_order(statements);
                output.append(statements);
                *value = take(rest);
                self.take_out(value, output);
            }
            ValueKind::Binary(meaning, operands) if needs_branch => {
                let holds = self.new_variable("holds", Scalar::Bool);
                let so_far = self.program.value_of(holds);
                let is_open = if *meaning == Meaning::AndThen {
                    so_far.clone()
                } else {
                    so_far.clone().unary(Meaning::Not)
                };
                let second = vec![Statement::set(holds, take(&mut operands[1]))];
                let mut both = vec![
                    Statement::set(holds, take(&mut operands[0])),
                    Statement::only_if(is_open, second),
                ];
                self.rewrite_order(&mut both);
                output.append(&mut both);
                *value = so_far;
            }
            _ => self.take_out_of_all(value.operands_mut().iter_mut().collect(), output),
        }
    }
}

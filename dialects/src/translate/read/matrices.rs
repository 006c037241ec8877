//! Reads the assignment of a whole array, as loops over its elements.
//!
//! ```text
//! c = a * b       for row …  for column …
//!                     c[row][column] = 0
//!                     for k …  c[row][column] = c[row][column] + a[row][k] * b[k][column]
//! ```

use polyc_ir::Scalar;

use super::Reader;
use crate::ByteSpan;
use crate::rules::{Meaning, OperatorRule};
use crate::syntax::{self, Expression, ExpressionId, ExpressionKind};
use crate::translate::model::{Block, Dimension, LoopKind, Place, Statement, Value, VariableId};
use crate::translate::remarks::Outcome;

/// One operation on arrays that are in variables.
enum Operation {
    Copy(VariableId),
    Transpose(VariableId),
    Binary(Meaning, VariableId, VariableId),
}

impl<'a> Reader<'a> {
    pub(super) fn is_whole_array(&self, place: &syntax::Place) -> Outcome<bool> {
        let variable = self.program.variable(self.variable(place.name)?);
        Ok(place.indices.is_empty() && !variable.dimensions.is_empty())
    }

    pub(super) fn assign_array(
        &mut self,
        place: &'a syntax::Place,
        value: &'a Expression,
        output: &mut Block,
    ) -> Outcome<()> {
        let target = self.place(place)?.variable;
        let mut operation = self.operation(value, output)?;
        let scalar = self.program.variable(target).scalar;
        // These two read other elements than the one that they write. And a product of whole numbers
        // must not be summed in floats.
        let needs_copy = match operation {
            Operation::Transpose(operand) => operand == target,
            Operation::Binary(Meaning::Multiply, left, right) => {
                left == target
                    || right == target
                    || self.analysis.type_of(value.id).is_some_and(|it| it.scalar != scalar)
            }
            Operation::Copy(_) | Operation::Binary(..) => false,
        };
        if needs_copy {
            operation = Operation::Copy(self.computed(operation, value.id, value.span, output)?);
        }
        self.fill(target, operation, output);
        Ok(())
    }

    /// The last operation of an expression. Those before it are carried out.
    fn operation(&mut self, expression: &'a Expression, output: &mut Block) -> Outcome<Operation> {
        match &expression.kind {
            ExpressionKind::Group(inner) => self.operation(inner, output),
            ExpressionKind::Place(place) if place.indices.is_empty() => {
                Ok(Operation::Copy(self.place(place)?.variable))
            }
            ExpressionKind::Infix { first, rest } => {
                let mut so_far = self.operation(first, output)?;
                let mut id = first.id;
                for step in rest {
                    let left = self.computed(so_far, id, step.operator, output)?;
                    let right = self.operation(&step.operand, output)?;
                    let right = self.computed(right, step.operand.id, step.operator, output)?;
                    let rule = self.rules.infix(self.analysis.text(step.operator));
                    let Some(meaning) = rule.and_then(|rule| rule.meaning(&[Scalar::Float; 2]))
                    else {
                        return self.refuse_code(step.operator);
                    };
                    so_far = Operation::Binary(meaning, left, right);
                    id = step.id;
                }
                Ok(so_far)
            }
            ExpressionKind::Postfix { operand, operations } => {
                let mut so_far = self.operation(operand, output)?;
                let mut id = operand.id;
                for step in operations {
                    let rule =
                        OperatorRule::find(&self.rules.postfix, self.analysis.text(step.operator));
                    if rule.and_then(|rule| rule.meaning(&[Scalar::Float]))
                        != Some(Meaning::Transpose)
                    {
                        return self.refuse_code(step.operator);
                    }
                    so_far =
                        Operation::Transpose(self.computed(so_far, id, step.operator, output)?);
                    id = step.id;
                }
                Ok(so_far)
            }
            _ => self.refuse_code(expression.span),
        }
    }

    /// A variable that holds the operation's result, which has the type of the expression `id`.
    fn computed(
        &mut self,
        operation: Operation,
        id: ExpressionId,
        span: ByteSpan,
        output: &mut Block,
    ) -> Outcome<VariableId> {
        if let Operation::Copy(variable) = operation {
            return Ok(variable);
        }
        let Some(result) = self.analysis.type_of(id) else { return self.refuse_code(span) };
        let variable = self.program.add_variable("matrix", result.scalar, self.current);
        let dimension = |&size| Dimension { first: self.rules.first_index, size: size as i64 };
        self.program.variables[variable.0].dimensions =
            result.dimensions.iter().map(dimension).collect();
        self.fill(variable, operation, output);
        Ok(variable)
    }

    fn fill(&mut self, target: VariableId, operation: Operation, output: &mut Block) {
        let dimensions = self.program.variable(target).dimensions.clone();
        let names = ["row", "column"].into_iter().chain(std::iter::repeat("layer"));
        let counters: Vec<VariableId> = names
            .take(dimensions.len())
            .enumerate()
            .map(|(depth, name)| self.counter(name, depth))
            .collect();
        let mut position: Vec<Value> =
            counters.iter().map(|&it| self.program.value_of(it)).collect();
        // A list counts as a matrix of one column.
        position.resize(position.len().max(2), Value::int(0));
        let place = self.element(target, &position);
        let scalar = self.program.variable(target).scalar;
        let at = |reader: &Self, array, position: &[Value]| {
            reader.program.value_at(reader.element(array, position))
        };
        let store = |value: Value| Statement::Assign(place.clone(), value.converted(scalar));

        let mut body = match operation {
            Operation::Copy(from) => vec![store(at(self, from, &position))],
            Operation::Transpose(from) => {
                vec![store(at(self, from, &[position[1].clone(), position[0].clone()]))]
            }
            Operation::Binary(Meaning::Multiply, left, right) => {
                let counter = self.counter("k", usize::MAX);
                let k = self.program.value_of(counter);
                let term = at(self, left, &[position[0].clone(), k.clone()])
                    .with(Meaning::Multiply, at(self, right, &[k, position[1].clone()]));
                let add = store(at(self, target, &position).with(Meaning::Add, term));
                vec![
                    store(Value::zero(scalar)),
                    over(counter, self.program.variable(right).dimensions[0].size, vec![add]),
                ]
            }
            Operation::Binary(meaning, left, right) => {
                vec![store(at(self, left, &position).with(meaning, at(self, right, &position)))]
            }
        };
        for (counter, dimension) in counters.into_iter().zip(dimensions).rev() {
            body = vec![over(counter, dimension.size, body)];
        }
        output.append(&mut body);
    }

    /// The loops of one function share their counters.
    fn counter(&mut self, name: &str, depth: usize) -> VariableId {
        let current = self.current;
        *self
            .counters
            .entry((current, depth))
            .or_insert_with(|| self.program.add_variable(name, Scalar::Int, current))
    }

    /// `position` counts from 0.
    fn element(&self, variable: VariableId, position: &[Value]) -> Place {
        let dimensions = &self.program.variable(variable).dimensions;
        let indices = dimensions
            .iter()
            .zip(position)
            .map(|(dimension, index)| index.clone().plus(dimension.first));
        Place { variable, indices: indices.collect() }
    }
}

fn over(counter: VariableId, size: i64, body: Block) -> Statement {
    let kind = LoopKind::Counted {
        counter,
        start: Value::int(0),
        limit: Value::int(size - 1),
        step: Value::int(1),
    };
    Statement::repeat(kind, body, Vec::new())
}

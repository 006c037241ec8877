//! Gives arrays the first index that the target has, and no more dimensions than it allows.
//!
//! ```text
//! m: array[1..3, 1..4]     m[i, j]          int m[12]     m[(i - 1) * 4 + (j - 1)]
//! ```

use polyc_ir::Scalar;
use polyc_messages::message;

use crate::rules::{Form, Meaning};
use crate::translate::model::{
    Block, Dimension, Place, Program, Statement, Value, ValueKind, Variable,
};
use crate::translate::remarks::{Outcome, Remarks};
use crate::translate::target::Target;
use crate::translate::walk::change_values;

/// Refuses the variables and parameters that the target has nothing for.
pub(super) fn check_declarations(
    program: &Program,
    target: &Target<'_>,
    remarks: &Remarks,
) -> Outcome<()> {
    for function in &program.functions {
        for parameter in function.parameters.iter().map(|&id| program.variable(id)) {
            if !parameter.dimensions.is_empty() {
                if !(parameter.is_reference && target.has(Form::ArrayParameter)) {
                    return remarks.refuse(message!("construct-array-parameter"), parameter.span);
                }
            } else if parameter.is_reference && !target.has(Form::ReferenceParameter) {
                return remarks.refuse(message!("construct-reference"), parameter.span);
            }
        }
        if function.result.is_some_and(|scalar| target.type_name(scalar).is_none()) {
            return remarks.refuse(message!("construct-text"), function.span);
        }
    }
    for variable in &program.variables {
        if target.type_name(variable.scalar).is_none() {
            let what = if variable.scalar == Scalar::Float {
                message!("construct-float")
            } else {
                message!("construct-text")
            };
            return remarks.refuse(what, variable.span);
        }
        if !variable.dimensions.is_empty() && !target.has(Form::Array) {
            return remarks.refuse(message!("construct-array"), variable.span);
        }
    }
    Ok(())
}

pub(super) fn reshape(program: &mut Program, target: &Target<'_>) {
    let shape = Shape {
        first: (!target.has_gap(Form::Size, "first")).then_some(target.rules.first_index),
        most_dimensions: target.rules.most_dimensions,
    };
    for function in &mut program.functions {
        shape.reindex_statements(&mut function.body, &program.variables);
        change_values(&mut function.body, &mut |value| {
            if let ValueKind::Place(place) = &mut value.kind {
                shape.reindex(place, &program.variables);
            }
        });
    }
    for variable in &mut program.variables {
        if variable.dimensions.len() > shape.most_dimensions {
            let size = variable.dimensions.iter().map(|dimension| dimension.size).product();
            variable.dimensions = vec![Dimension { first: shape.first.unwrap_or(0), size }];
        }
    }
}

struct Shape {
    /// The first index, unless the target lets each array choose.
    first: Option<i64>,
    most_dimensions: usize,
}

impl Shape {
    fn reindex_statements(&self, block: &mut Block, variables: &[Variable]) {
        for statement in block {
            if let Statement::Assign(place, _) | Statement::Read { place: Some(place), .. } =
                statement
            {
                self.reindex(place, variables);
            }
            for inner in statement.blocks_mut() {
                self.reindex_statements(inner, variables);
            }
        }
    }

    fn reindex(&self, place: &mut Place, variables: &[Variable]) {
        let dimensions = &variables[place.variable.0].dimensions;
        let indices = std::mem::take(&mut place.indices).into_iter().zip(dimensions);
        if dimensions.len() <= self.most_dimensions {
            let moved = |(index, dimension): (Value, &Dimension)| {
                index.plus(self.first.map_or(0, |first| first - dimension.first))
            };
            place.indices = indices.map(moved).collect();
            return;
        }
        let mut offset: Option<Value> = None;
        for (index, dimension) in indices {
            let index = index.plus(-dimension.first);
            offset = Some(match offset {
                Some(so_far) => so_far
                    .with(Meaning::Multiply, Value::int(dimension.size))
                    .with(Meaning::Add, index),
                None => index,
            });
        }
        place.indices.extend(offset.map(|offset| offset.plus(self.first.unwrap_or(0))));
    }
}

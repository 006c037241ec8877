//! Visits the parts of the model, for code that cares about only a few kinds of them.

use std::slice;

use super::model::{Block, Callee, Function, LoopKind, Statement, Value, ValueKind, VariableId};

impl Statement {
    /// Its own values, in the order in which they are first computed.
    pub(super) fn values(&self) -> Vec<&Value> {
        match self {
            Self::Assign(place, value) => place.indices.iter().chain([value]).collect(),
            Self::Evaluate(value) | Self::If { condition: value, .. } => vec![value],
            Self::Return(value) => value.iter().collect(),
            Self::Print { values, .. } => values.iter().collect(),
            Self::Read { place, .. } => place.iter().flat_map(|it| &it.indices).collect(),
            Self::Loop(repeated) => match &repeated.kind {
                LoopKind::While(condition) | LoopKind::Until(condition) => vec![condition],
                LoopKind::Counted { start, limit, step, .. } => vec![start, limit, step],
                LoopKind::CountedWhile { start, condition, .. } => vec![start, condition],
            },
            Self::Comment(_) | Self::Remark(_) | Self::Break | Self::Continue => Vec::new(),
        }
    }

    pub(super) fn values_mut(&mut self) -> Vec<&mut Value> {
        match self {
            Self::Assign(place, value) => place.indices.iter_mut().chain([value]).collect(),
            Self::Evaluate(value) | Self::If { condition: value, .. } => vec![value],
            Self::Return(value) => value.iter_mut().collect(),
            Self::Print { values, .. } => values.iter_mut().collect(),
            Self::Read { place, .. } => place.iter_mut().flat_map(|it| &mut it.indices).collect(),
            Self::Loop(repeated) => match &mut repeated.kind {
                LoopKind::While(condition) | LoopKind::Until(condition) => vec![condition],
                LoopKind::Counted { start, limit, step, .. } => vec![start, limit, step],
                LoopKind::CountedWhile { start, condition, .. } => vec![start, condition],
            },
            Self::Comment(_) | Self::Remark(_) | Self::Break | Self::Continue => Vec::new(),
        }
    }

    pub(super) fn blocks(&self) -> Vec<&Block> {
        match self {
            Self::If { then, otherwise, .. } => vec![then, otherwise],
            Self::Loop(repeated) => vec![&repeated.body, &repeated.advance],
            _ => Vec::new(),
        }
    }

    pub(super) fn blocks_mut(&mut self) -> Vec<&mut Block> {
        match self {
            Self::If { then, otherwise, .. } => vec![then, otherwise],
            Self::Loop(repeated) => vec![&mut repeated.body, &mut repeated.advance],
            _ => Vec::new(),
        }
    }

    /// The variable that it stores into itself, as a whole or in one element.
    pub(super) fn assigned(&self) -> Option<VariableId> {
        match self {
            Self::Assign(place, _) | Self::Read { place: Some(place), .. } => Some(place.variable),
            Self::Loop(repeated) => match repeated.kind {
                LoopKind::Counted { counter, .. } | LoopKind::CountedWhile { counter, .. } => {
                    Some(counter)
                }
                LoopKind::While(_) | LoopKind::Until(_) => None,
            },
            _ => None,
        }
    }
}

impl Value {
    pub(super) fn operands(&self) -> &[Value] {
        match &self.kind {
            ValueKind::Literal(_) => &[],
            ValueKind::Place(place) => &place.indices,
            ValueKind::Call(_, arguments) => arguments,
            ValueKind::Binary(_, operands) => &operands[..],
            ValueKind::Unary(_, only) | ValueKind::Convert(only) | ValueKind::After(_, only) => {
                slice::from_ref(only)
            }
        }
    }

    pub(super) fn operands_mut(&mut self) -> &mut [Value] {
        match &mut self.kind {
            ValueKind::Literal(_) => &mut [],
            ValueKind::Place(place) => &mut place.indices,
            ValueKind::Call(_, arguments) => arguments,
            ValueKind::Binary(_, operands) => &mut operands[..],
            ValueKind::Unary(_, only) | ValueKind::Convert(only) | ValueKind::After(_, only) => {
                slice::from_mut(only)
            }
        }
    }

    /// Whether this holds of the value or of any within it.
    pub(super) fn any(&self, test: &impl Fn(&Value) -> bool) -> bool {
        test(self) || self.operands().iter().any(|operand| operand.any(test))
    }

    /// Whether computing it may change anything.
    pub(super) fn has_effects(&self) -> bool {
        self.any(&|part| match part.kind {
            ValueKind::Call(Callee::Library(name), _) => {
                name.starts_with("random") || name.starts_with("read")
            }
            ValueKind::Call(..) | ValueKind::After(..) => true,
            _ => false,
        })
    }

    pub(super) fn mentions(&self, variable: VariableId) -> bool {
        self.any(
            &|part| matches!(&part.kind, ValueKind::Place(place) if place.variable == variable),
        )
    }
}

#[derive(Clone, Copy)]
pub(super) enum Part<'m> {
    Statement(&'m Statement),
    Value(&'m Value),
}

impl Part<'_> {
    /// The variable that it names itself.
    pub(super) fn variable(self) -> Option<VariableId> {
        match self {
            Self::Statement(statement) => statement.assigned(),
            Self::Value(Value { kind: ValueKind::Place(place), .. }) => Some(place.variable),
            Self::Value(_) => None,
        }
    }
}

/// Visits every statement and value of a block, each before those within it.
pub(super) fn each_part<'m>(block: &'m [Statement], visit: &mut dyn FnMut(Part<'m>)) {
    for statement in block {
        visit(Part::Statement(statement));
        for value in statement.values() {
            each_part_of(value, visit);
        }
        for inner in statement.blocks() {
            each_part(inner, visit);
        }
    }
}

pub(super) fn each_part_of<'m>(value: &'m Value, visit: &mut dyn FnMut(Part<'m>)) {
    visit(Part::Value(value));
    if let ValueKind::After(statements, _) = &value.kind {
        each_part(statements, visit);
    }
    for operand in value.operands() {
        each_part_of(operand, visit);
    }
}

/// Lets `change` work on every value of a block, each after those within it.
pub(super) fn change_values(block: &mut Block, change: &mut dyn FnMut(&mut Value)) {
    fn within(value: &mut Value, change: &mut dyn FnMut(&mut Value)) {
        if let ValueKind::After(statements, _) = &mut value.kind {
            change_values(statements, change);
        }
        for operand in value.operands_mut() {
            within(operand, change);
        }
        change(value);
    }
    for statement in block {
        for value in statement.values_mut() {
            within(value, change);
        }
        for inner in statement.blocks_mut() {
            change_values(inner, change);
        }
    }
}

/// Takes a value out of its place, to build another around it.
pub(super) fn take(value: &mut Value) -> Value {
    std::mem::replace(value, Value::int(0))
}

impl Function {
    /// Makes it name other variables. Its values must have no statements in them.
    pub(super) fn renumber(&mut self, renumbered: &dyn Fn(VariableId) -> VariableId) {
        fn in_statements(block: &mut Block, renumbered: &dyn Fn(VariableId) -> VariableId) {
            for statement in block {
                match statement {
                    Statement::Assign(place, _) | Statement::Read { place: Some(place), .. } => {
                        place.variable = renumbered(place.variable);
                    }
                    Statement::Loop(repeated) => {
                        if let LoopKind::Counted { counter, .. }
                        | LoopKind::CountedWhile { counter, .. } = &mut repeated.kind
                        {
                            *counter = renumbered(*counter);
                        }
                    }
                    _ => {}
                }
                for inner in statement.blocks_mut() {
                    in_statements(inner, renumbered);
                }
            }
        }
        for parameter in &mut self.parameters {
            *parameter = renumbered(*parameter);
        }
        in_statements(&mut self.body, renumbered);
        change_values(&mut self.body, &mut |value| {
            if let ValueKind::Place(place) = &mut value.kind {
                place.variable = renumbered(place.variable);
            }
        });
    }
}

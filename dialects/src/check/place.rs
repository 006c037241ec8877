//! Checks what can be read and assigned: a variable, an element, or one character of a string.

use polyc_ir::{Builtin, Constant, Operator, Scalar, Slot, Type};
use polyc_messages::message;

use super::Checker;
use super::names::{Binding, Meaning};
use super::typed::{Owned, Place, Statement, Step, Value, ValueKind};
use super::types::Traits;
use super::wording::named_type_phrase;
use crate::analysis::Access;
use crate::syntax::{self, Expression};
use crate::{ByteSpan, Code, Diagnostic};

/// A variable as the function that is being checked sees it.
#[derive(Clone, Copy)]
pub(super) struct Found {
    pub(super) slot: Slot,
    pub(super) traits: Traits,
    pub(super) declared_at: ByteSpan,
}

#[derive(Clone)]
pub(super) struct Target {
    /// The name of its variable.
    pub(super) name: ByteSpan,
    pub(super) place: Place,
    /// If the place is a string of which one character is meant, that one's index as written.
    pub(super) character: Option<Value>,
    /// It is a `float` that must be whole.
    pub(super) is_whole: bool,
}

impl Target {
    pub(super) fn value_type(&self) -> Type {
        if self.character.is_some() { Scalar::Char.into() } else { self.place.value_type.clone() }
    }
}

/// Whether an array may have fewer indices than dimensions, and so stand for one of its rows.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Rows {
    Allowed,
    Refused,
}

impl Checker<'_> {
    /// Resolves a use of a variable.
    pub(super) fn look_up(&mut self, name: ByteSpan, access: Access) -> Option<Found> {
        let binding = self.names.find(&self.key(name));
        self.use_binding(binding, name, access)
    }

    /// `binding` is what the symbol table says of the name.
    pub(super) fn use_binding(
        &mut self,
        binding: Option<Binding>,
        name: ByteSpan,
        access: Access,
    ) -> Option<Found> {
        let Some(Binding { meaning, declared_at }) = binding else {
            if self.rules.constant_named(self.text_of(name)).is_some() {
                return self.fail(self.constant_is_read_only(name));
            }
            self.undefined_variable(name);
            return None;
        };
        self.record_use(name, declared_at, access);
        let is_write = access == Access::Write;
        let (slot, owner, traits) = match meaning {
            Meaning::Faulty => return None,
            Meaning::Variable { slot, owner, traits } if !(is_write && traits.is_read_only) => {
                (slot, owner, traits)
            }
            Meaning::Variable { .. } | Meaning::Constant(_) => {
                let error = self.constant_is_read_only(name);
                return self.fail(error.label(declared_at, message!("name-declared-here")));
            }
        };
        let slot = match (slot, owner, self.current_id()) {
            (Slot::Local(local), Some(owner), Some(current)) if owner != current => {
                self.capture(current, Owned { owner, local })?
            }
            _ => slot,
        };
        if is_write
            && let Some(counting) = self.loops.iter().find(|open| open.counter == Some(slot))
        {
            let error = Diagnostic::error(
                Code::ReadOnly,
                message!("loop-counter-assigned", name = self.code(name)),
            )
            .at(name)
            .label(counting.keyword, message!("loop-counter-assigned-label"))
            .help(message!("loop-counter-assigned-help"));
            return self.fail(error);
        }
        Some(Found { slot, traits, declared_at })
    }

    fn constant_is_read_only(&self, name: ByteSpan) -> Diagnostic {
        Diagnostic::error(Code::ReadOnly, message!("constant-assigned", name = self.code(name)))
            .at(name)
    }

    pub(super) fn target(
        &mut self,
        written: &syntax::Place,
        access: Access,
        rows: Rows,
    ) -> Option<Target> {
        let found = self.look_up(written.name, access);
        self.target_in(found, written, rows)
    }

    /// Checks the indices that follow a variable's name.
    pub(super) fn target_in(
        &mut self,
        found: Option<Found>,
        written: &syntax::Place,
        rows: Rows,
    ) -> Option<Target> {
        let declared = found.map(|found| self.variable(found.slot).value_type.clone());
        let rank = declared.as_ref().map_or(0, |declared| declared.dimensions.len());
        let mut indices = Vec::with_capacity(written.indices.len());
        for (dimension, index) in written.indices.iter().enumerate() {
            indices.extend(self.index(index, found.filter(|_| dimension < rank), dimension));
        }
        let found = found?;
        let declared = declared?;
        let count = written.indices.len();
        let is_row = count < rank && rows == Rows::Allowed && !declared.is_open();
        let is_character =
            count == rank + 1 && declared.scalar == Scalar::String && self.rules.text_indexing;
        let value_type = if count == 0 {
            declared
        } else if count == rank || is_character {
            declared.scalar.into()
        } else if is_row {
            Type { scalar: declared.scalar, dimensions: declared.dimensions[count..].into() }
        } else {
            return self.fail(self.wrong_index_count(written, found.declared_at, rank));
        };
        let shown_type = if is_character { &Scalar::Char.into() } else { &value_type };
        self.record_type(written.id, shown_type);
        let has_faulty_index = indices.len() < count;
        if has_faulty_index {
            return None;
        }
        let character = if is_character { indices.pop() } else { None };
        let place = Place { slot: found.slot, indices, value_type, span: written.span };
        Some(Target { name: written.name, place, character, is_whole: found.traits.is_whole })
    }

    pub(super) fn wrong_index_count(
        &self,
        place: &syntax::Place,
        declared_at: ByteSpan,
        wanted: usize,
    ) -> Diagnostic {
        let name = self.code(place.name);
        let message = if wanted > 0 {
            message!("index-count", name = name, count = wanted)
        } else if self.rules.calls_can_index {
            message!("index-on-unknown", name = name)
        } else {
            message!("index-on-single-value", name = name)
        };
        let error = Diagnostic::error(Code::IndexCount, message)
            .label(place.span, message!("index-count-label", count = place.indices.len()));
        if declared_at == place.name {
            error
        } else {
            error.label(declared_at, message!("name-declared-here"))
        }
    }

    /// An index into a dimension of `array`, counted from 0. Without an array, it stays as written.
    pub(super) fn index(
        &mut self,
        expression: &Expression,
        array: Option<Found>,
        dimension: usize,
    ) -> Option<Value> {
        let span = expression.span;
        let mut index = self.single_value(expression)?;
        let takes_characters =
            array.is_some_and(|it| it.traits.is_indexed_by_characters(dimension));
        if takes_characters && index.scalar() == Scalar::Char {
            index = index.builtin(Builtin::Code, Vec::new(), span);
        }
        let index = self.as_whole_number(index, Code::IndexType)?;
        let first = array.map_or(0, |array| self.variable(array.slot).lower_bound(dimension));
        Some(self.minus(index, first))
    }

    /// A whole number less a constant, which costs nothing if that is 0 or the number is known.
    pub(super) fn minus(&mut self, number: Value, amount: i64) -> Value {
        if amount == 0 {
            return number;
        }
        let span = number.span;
        let difference =
            number.binary(Operator::Subtract, Value::int(amount, span), Scalar::Int, span);
        match self.constant_of(&difference) {
            Some(constant) => Value::constant(constant, span),
            None => difference,
        }
    }

    pub(super) fn read(&self, target: Target) -> Value {
        let whole = Value::read(target.place);
        match target.character {
            Some(index) => self.character_of(whole, index),
            None => whole,
        }
    }

    pub(super) fn character_of(&self, text: Value, index: Value) -> Value {
        let span = index.span;
        text.builtin(
            Builtin::CharacterAt,
            vec![index, Value::int(self.rules.first_index, span)],
            span,
        )
    }

    /// Evaluates the target's indices among the `effects`, so that it can be both read and written.
    pub(super) fn fix_indices(&mut self, target: &mut Target, effects: &mut Vec<Value>) {
        for index in target.place.indices.iter_mut().chain(&mut target.character) {
            let written = std::mem::replace(index, Value::int(0, index.span));
            *index = self.keep_among(written, effects);
        }
    }

    /// Stores a value that has the target's type. The result has that value.
    pub(super) fn store(&mut self, mut target: Target, mut value: Value) -> Value {
        if target.is_whole {
            value = self.checked_to_be_whole(value);
        }
        if target.character.is_none() {
            return Value::assign(target.place, value);
        }
        // `s[i] := c` is `s := with_character(s, i, c)`.
        let mut effects = Vec::new();
        self.fix_indices(&mut target, &mut effects);
        let character = self.keep_among(value, &mut effects);
        let Target { place, character: Some(index), .. } = target else {
            unreachable!("tested above")
        };
        let span = index.span;
        let others = vec![index, Value::int(self.rules.first_index, span), character.clone()];
        let changed = Value::read(place.clone()).builtin(Builtin::WithCharacter, others, span);
        effects.push(Value::assign(place, changed));
        character.after(effects)
    }

    pub(super) fn checked_to_be_whole(&self, value: Value) -> Value {
        let is_plainly_whole = match &value.kind {
            ValueKind::Constant(Constant::Float(number)) => number.get().fract() == 0.0,
            ValueKind::Chain(_, steps) => {
                matches!(steps.last(), Some(Step::Unary { operator: Operator::IntToFloat, .. }))
            }
            _ => false,
        };
        let span = value.span;
        if is_plainly_whole { value } else { value.builtin(Builtin::CheckWhole, Vec::new(), span) }
    }

    pub(super) fn assignment(
        &mut self,
        written: &syntax::Place,
        expression: &Expression,
    ) -> Option<Value> {
        let target = self.target(written, Access::Write, Rows::Refused);
        let value = self.value(expression);
        self.assign(target?, value?)
    }

    /// Only an assignment that is a statement can copy a whole array.
    pub(super) fn assignment_statement(
        &mut self,
        written: &syntax::Place,
        expression: &Expression,
    ) -> Option<Statement> {
        if !self.rules.array_assignment || self.rules.matrices {
            return self.assignment(written, expression).map(Statement::Evaluate);
        }
        match self.target(written, Access::Write, Rows::Allowed) {
            Some(target) if target.place.value_type.is_array() => {
                self.assign_array(target, expression)
            }
            target => {
                let value = self.value(expression);
                self.assign(target?, value?).map(Statement::Evaluate)
            }
        }
    }

    /// Stores a checked value in a checked place.
    pub(super) fn assign(&mut self, target: Target, value: Value) -> Option<Value> {
        let span = target.place.span;
        if target.place.value_type.is_array() && self.rules.matrices {
            self.require_own_matrix(&target.place)?;
            return self.assign_matrix(target.name, target.place, value);
        }
        let wanted = target.value_type();
        self.require_single(&wanted, span)?;
        self.require_single(&value.value_type, value.span)?;
        let value = self.stored_form(value, &wanted, target.name, span)?;
        Some(self.store(target, value))
    }

    /// Converts a value for a place that is written at `span`, and whose variable is called `name`.
    pub(super) fn stored_form(
        &mut self,
        value: Value,
        wanted: &Type,
        name: ByteSpan,
        span: ByteSpan,
    ) -> Option<Value> {
        if !self.fits(&value, wanted.scalar, &self.rules.assignment_conversions) {
            return self.fail(self.cannot_store(name, span, wanted, &value));
        }
        Some(self.convert(value, wanted.scalar))
    }

    pub(super) fn cannot_store(
        &self,
        name: ByteSpan,
        span: ByteSpan,
        wanted: &Type,
        value: &Value,
    ) -> Diagnostic {
        let variable = self.names.find(&self.key(name));
        let is_whole = variable.is_some_and(
            |found| matches!(found.meaning, Meaning::Variable { traits, .. } if traits.is_whole),
        );
        // Where all numbers are floats, a whole one still has a type name of its own.
        let wanted_phrase = match self.rules.whole_types.first() {
            Some(whole) if is_whole && !wanted.is_array() => named_type_phrase(whole),
            _ => self.type_phrase(wanted),
        };
        let message = message!(
            "type-cannot-store",
            place = self.code(span),
            wanted = wanted_phrase,
            found = self.type_phrase(&value.value_type),
        );
        let error = self.wrong_type(Code::TypeMismatch, message, value, wanted.scalar);
        match variable {
            Some(variable) => self.with_reason_for_type(error, variable.declared_at),
            None => error,
        }
    }

    /// A place that is about to get one value.
    pub(super) fn single_target(&mut self, written: &syntax::Place) -> Option<Target> {
        let target = self.target(written, Access::Write, Rows::Refused)?;
        self.require_single(&target.place.value_type, written.span)?;
        Some(target)
    }
}

//! Checks what is done with a variable itself, rather than with its value: passing it by reference,
//! copying a whole array, and asking for an array's size.

use polyc_ir::{Builtin, Operator, Scalar, Sharing, Slot, Type};
use polyc_messages::message;

use super::Checker;
use super::names::Meaning;
use super::place::{Rows, Target};
use super::typed::{Call, Place, Statement, Value};
use crate::analysis::Access;
use crate::syntax::{Expression, ExpressionKind};
use crate::{Code, Diagnostic};

impl Checker<'_> {
    /// Notes that a variable can be reached by another name.
    pub(super) fn share(&mut self, slot: Slot) {
        let variable = self.variable_mut(slot);
        if variable.sharing == Sharing::Private {
            variable.sharing = Sharing::Shared;
        }
    }

    /// The matrix operators need to know where an array is, and how large.
    pub(super) fn require_own_matrix(&mut self, place: &Place) -> Option<()> {
        if self.variable(place.slot).sharing != Sharing::Reference {
            return Some(());
        }
        let message = message!("matrix-not-own", name = self.code(place.span));
        self.fail(Diagnostic::error(Code::ArrayMisuse, message).at(place.span))
    }

    /// Whether an expression is the name of an array, or of a row of one.
    pub(super) fn names_an_array(&self, expression: &Expression) -> bool {
        let ExpressionKind::Place(place) = &expression.kind else { return false };
        let Some(binding) = self.names.find(&self.key(place.name)) else { return false };
        let variable = match binding.meaning {
            Meaning::Variable { slot: Slot::Global(index), .. } => {
                &self.program.globals[index as usize]
            }
            Meaning::Variable { slot: Slot::Local(index), owner: Some(owner), .. } => {
                &self.program.functions[owner.index()].locals[index as usize]
            }
            _ => return false,
        };
        place.indices.len() < variable.value_type.dimensions.len()
    }

    /// The array or the row that an expression [names](Self::names_an_array).
    pub(super) fn array_named(&mut self, expression: &Expression, access: Access) -> Option<Place> {
        let ExpressionKind::Place(written) = &expression.kind else { return None };
        Some(self.target(written, access, Rows::Allowed)?.place)
    }

    pub(super) fn assign_array(
        &mut self,
        target: Target,
        expression: &Expression,
    ) -> Option<Statement> {
        let Target { name, place: to, .. } = target;
        let mut before = Vec::new();
        let from = if self.is_call_for_array(expression) {
            self.array_from_call(expression, &mut before)?
        } else if self.names_an_array(expression) {
            self.array_named(expression, Access::Read)?
        } else {
            let value = self.value(expression)?;
            return self.fail(self.cannot_store(name, to.span, &to.value_type, &value));
        };
        if from.value_type != to.value_type || to.value_type.is_open() {
            let error = Diagnostic::error(Code::TypeMismatch, message!("array-copy-differs"))
                .label(from.span, self.this_is_exactly(&from.value_type))
                .label(to.span, self.this_is_exactly(&to.value_type));
            return self.fail(error);
        }
        let span = to.span.to(from.span);
        let count = to.value_type.element_count() as i64;
        let mut arguments = Vec::new();
        // A built-in takes any array. With indices, a row is that array and the row's offset.
        for place in [to, from] {
            self.share(place.slot);
            arguments.push(Value::reference(place));
        }
        arguments.push(Value::int(count, span));
        let copy = Call::of_builtin(Builtin::CopyElements, arguments, span);
        Some(Statement::Perform(Call { before, ..copy }))
    }

    /// The size of an array's or a row's first dimension.
    pub(super) fn size_of(&self, array: Place) -> Value {
        let span = array.span;
        if !array.value_type.is_open() {
            return Value::int(array.value_type.dimensions[0].into(), span);
        }
        Value::of_builtin(Builtin::Size, vec![Value::reference(array), Value::int(1, span)], span)
    }

    pub(super) fn first_index_of(&self, array: &Place) -> i64 {
        self.variable(array.slot).lower_bound(array.indices.len())
    }

    /// The argument for a parameter that stands for its caller's variable.
    ///
    /// A character of a string is no variable. So it is copied into one before the call, and back
    /// afterwards. That is *call by copy-restore*.
    pub(super) fn reference_to(&mut self, mut target: Target, call: &mut Call) -> Value {
        if target.character.is_none() {
            self.share(target.place.slot);
            return Value::reference(target.place);
        }
        let span = target.place.span;
        let slot = self.allocate("character", Scalar::Char.into(), span);
        self.share(slot);
        let copy = Place::variable(slot, Type::from(Scalar::Char), span);
        let mut effects = Vec::new();
        self.fix_indices(&mut target, &mut effects);
        effects.push(Value::assign(copy.clone(), self.read(target.clone())));
        call.before.extend(effects.into_iter().map(Statement::Evaluate));
        call.after.push(self.store(target, Value::read(copy.clone())));
        Value::reference(copy)
    }

    pub(super) fn plus(&mut self, number: Value, amount: i64) -> Value {
        if amount <= 0 {
            return self.minus(number, amount.saturating_neg());
        }
        let span = number.span;
        number.binary(Operator::Add, Value::int(amount, span), Scalar::Int, span)
    }
}

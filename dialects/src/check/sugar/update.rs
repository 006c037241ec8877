//! `v[i] += 2`, `n++` and Pascal's `inc(n)` are assignments whose indices are computed only once.

use polyc_ir::{Operator, Scalar};

use crate::check::Checker;
use crate::check::library::moved;
use crate::check::typed::{Statement, Value};
use crate::rules::TypeSet;
use crate::syntax::{Expression, Update};
use crate::{ByteSpan, Code};

impl Checker<'_> {
    pub(in crate::check) fn update(&mut self, written: &Update) -> Option<Statement> {
        let target = self.single_target(&written.place);
        let operand = match &written.value {
            Some(value) => self.single_value(value),
            None => Some(self.as_own_number(Value::int(1, written.operator))),
        };
        let mut target = target?;
        let mut effects = Vec::new();
        self.fix_indices(&mut target, &mut effects);
        let mut changed = self.infix(written.operator, self.read(target.clone()), operand?)?;
        changed.span =
            written.place.span.to(written.value.as_ref().map_or(written.operator, |it| it.span));
        Some(Statement::Evaluate(self.assign(target, changed)?.after(effects)))
    }

    /// `arguments` are the place, and perhaps an amount.
    pub(in crate::check) fn increment(
        &mut self,
        name: ByteSpan,
        arguments: &[Expression],
        is_up: bool,
    ) -> Option<Statement> {
        let target = self.place_argument(name, &arguments[0]).and_then(|it| self.single_target(it));
        let amount = match arguments.get(1) {
            Some(amount) => self.whole_number(amount, Code::ArgumentType),
            None => Some(Value::int(1, name)),
        };
        let mut target = target?;
        let mut effects = Vec::new();
        self.fix_indices(&mut target, &mut effects);
        let old = self.read(target.clone());
        let amount = match old.scalar() {
            Scalar::Int | Scalar::Char => amount?,
            Scalar::Float if self.rules.all_numbers_float => self.convert(amount?, Scalar::Float),
            _ => return self.fail(self.wrong_argument(name, &old, TypeSet::of(&[Scalar::Int]))),
        };
        let operator = if is_up { Operator::Add } else { Operator::Subtract };
        Some(Statement::Evaluate(
            self.store(target, moved(old, operator, amount, name)).after(effects),
        ))
    }
}

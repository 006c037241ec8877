//! A function in the IR gives one value at most. So one that gives an array gets a further parameter
//! by reference, and its caller lends it an array to fill in:
//!
//! ```text
//! function Row(n: integer): List;        procedure Row(n: integer; var result: List);
//! a := Row(3)                            Row(3, hidden); a := hidden
//! ```
//!
//! Passing `a` itself would save the copy, but the function may read `a` while it makes its result.

use polyc_ir::Sharing;

use crate::ByteSpan;
use crate::analysis::SymbolKind;
use crate::check::Checker;
use crate::check::place::Target;
use crate::check::typed::{Call, Place, Statement, Value};
use crate::check::types::Declared;
use crate::syntax::{self, Expression, ExpressionKind};

impl Checker<'_> {
    /// Declares the parameter for the result. It must follow those that are written.
    pub(in crate::check) fn declare_array_result(
        &mut self,
        function: &syntax::Function,
        declared: Declared,
    ) {
        let value_type = declared.value_type.clone();
        let traits = declared.traits;
        let slot = match function.result_variable {
            Some(name) => self.declare(name, Some(declared), SymbolKind::Variable),
            None => self.allocate("result", declared, function.name),
        };
        self.variable_mut(slot).sharing = Sharing::Reference;
        self.bind_names_of_result(function, slot, traits);
        if let Some(current) = &mut self.current_function {
            current.array_result = Some(Place::variable(slot, value_type, function.name));
        }
    }

    /// Gives a call its last argument, which is the array to fill in.
    pub(in crate::check) fn lend_array(&mut self, call: &mut Call, declared: Declared) {
        let value_type = declared.value_type.clone();
        let slot = self.allocate("result", declared, call.span);
        self.share(slot);
        self.start_as_zero(slot, call.span, &mut call.before);
        call.arguments.push(Value::reference(Place::variable(slot, value_type, call.span)));
    }

    /// The name and the arguments, if the expression calls a function that gives an array.
    fn call_for_array<'e>(
        &mut self,
        expression: &'e Expression,
    ) -> Option<(ByteSpan, &'e [Expression])> {
        let (name, arguments) = match &expression.kind {
            ExpressionKind::Call { name, arguments } => (*name, &arguments[..]),
            ExpressionKind::Place(place)
                if place.indices.is_empty() && !self.names_a_variable(place.name) =>
            {
                (place.name, &[][..])
            }
            _ => return None,
        };
        let id = self.visible_function(name)?;
        self.signatures[id.index()].array_result.is_some().then_some((name, arguments))
    }

    pub(in crate::check) fn is_call_for_array(&mut self, expression: &Expression) -> bool {
        self.call_for_array(expression).is_some()
    }

    /// Appends such a call, and gives the array that then holds its result.
    pub(in crate::check) fn array_from_call(
        &mut self,
        expression: &Expression,
        output: &mut Vec<Statement>,
    ) -> Option<Place> {
        let (name, arguments) = self.call_for_array(expression)?;
        let call = self.call(name, arguments, expression.span)?;
        let array = call.arguments.last()?.referenced_place()?.clone();
        self.record_type(expression.id, &array.value_type);
        output.push(Statement::Perform(call));
        Some(array)
    }

    /// `return a` is `result := a; return`.
    pub(in crate::check) fn return_array(
        &mut self,
        keyword: ByteSpan,
        result: Place,
        expression: Option<&Expression>,
        output: &mut Vec<Statement>,
    ) {
        if let Some(expression) = expression {
            let target =
                Target { name: result.span, place: result, character: None, is_whole: false };
            output.extend(self.assign_array(target, expression));
        }
        output.push(Statement::Return(None, keyword));
    }
}

//! In Pascal and PSeInt, a function gives its result by assigning to a variable. That becomes an
//! ordinary local, which the function returns at its end.
//!
//! An assignment to it that is the last thing the function does becomes a `return` itself. So these two
//! have the same IR:
//!
//! ```text
//! if n < 2 then f := 1 else f := n * f(n - 1)
//! if (n < 2) return 1; else return n * f(n - 1);
//! ```

use polyc_ir::Slot;

use crate::analysis::SymbolKind;
use crate::check::Checker;
use crate::check::names::{Binding, Meaning};
use crate::check::origins::{Origin, Role};
use crate::check::typed::{Block, Place, Statement, Value, ValueKind};
use crate::check::types::{Declared, Traits};
use crate::{ByteSpan, syntax};

impl Checker<'_> {
    /// This comes after the parameters. The scope around theirs is for the language's own names of
    /// the result.
    pub(in crate::check) fn declare_result_variable(&mut self, function: &syntax::Function) {
        let Some(id) = self.current_id() else { return };
        if let Some(array) = self.signatures[id.index()].array_result.clone() {
            return self.declare_array_result(function, array);
        }
        let Some(scalar) = self.signatures[id.index()].result else { return };
        let mut declared = Declared::from(scalar);
        declared.traits.is_whole = match (function.type_name, function.result_variable) {
            (Some(type_name), _) => self.rules.is_whole_type(self.text_of(type_name)),
            (None, Some(variable)) => self.inferred_type(variable).traits.is_whole,
            (None, None) => false,
        };
        let traits = declared.traits;

        let has_names = self.rules.name_is_result || self.rules.result_name.is_some();
        let slot = match function.result_variable {
            Some(name) => self.declare(name, Some(declared), SymbolKind::Variable),
            None if has_names => self.allocate("result", declared, function.name),
            None => return,
        };
        self.bind_names_of_result(function, slot, traits);
        if let Some(current) = &mut self.current_function {
            current.result_variable = Some(Place::variable(slot, scalar.into(), function.name));
        }
    }

    pub(super) fn bind_names_of_result(
        &mut self,
        function: &syntax::Function,
        slot: Slot,
        traits: Traits,
    ) {
        // A result that the heading names has just been declared as an ordinary variable.
        let variable = (self.current_id(), slot);
        self.origins.variables.pop_if(|last| last.variable == variable);
        let name = function.result_variable.unwrap_or(function.name);
        self.origins.variables.push(Origin { variable, name, role: Role::Result, hides: None });

        let mut names = Vec::new();
        if self.rules.name_is_result {
            names.push(self.key(function.name));
        }
        names.extend(self.rules.result_name.as_deref().map(|name| self.rules.key(name)));
        let meaning = Meaning::Variable { slot, owner: self.current_id(), traits };
        let around_parameters = self.names.scopes.len() - 2;
        for name in names {
            let binding = Binding { meaning, declared_at: function.name };
            self.names.scopes[around_parameters].variables.insert(name, binding);
        }
    }

    /// The body of the current function, with a `return` wherever it can end.
    pub(in crate::check) fn with_named_result(&self, body: Block, end: ByteSpan) -> Block {
        let Some(result) = self.current_function.as_ref().and_then(|it| it.result_variable.clone())
        else {
            return body;
        };
        let mut body = self.with_last_assignments_returned(body);
        if body.completes {
            let value = Value::read(Place { span: end, ..result });
            body.statements.push(Statement::Return(Some(value), end));
            body.completes = false;
        }
        body
    }

    fn with_last_assignments_returned(&self, mut block: Block) -> Block {
        let Some(last) = block.statements.pop() else { return block };
        block.statements.push(match last {
            Statement::Evaluate(Value { kind: ValueKind::Assign(assignment), span, .. })
                if self.is_result_variable(assignment.0.slot) =>
            {
                Statement::Return(Some(assignment.1), span)
            }
            Statement::If { branches, otherwise } => {
                let rewrite =
                    |(condition, body)| (condition, self.with_last_assignments_returned(body));
                let branches = branches.into_iter().map(rewrite).collect();
                Statement::If {
                    branches,
                    otherwise: self.with_last_assignments_returned(otherwise),
                }
            }
            other => other,
        });
        Block::new(block.statements)
    }
}

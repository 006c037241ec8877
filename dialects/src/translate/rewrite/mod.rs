//! Rewrites what the target lacks in terms of what it has. Each rule asks only the target's table.

mod arrays;
mod conversions;
mod globals;
mod input;
mod jumps;
mod loops;
mod names;
mod operators;
mod order;
mod printing;
mod returns;
mod starting_values;
mod usage;

use polyc_ir::Scalar;

use super::helpers::Helpers;
use super::model::{FunctionId, Program, Value, VariableId};
use super::remarks::{Outcome, Remarks};
use super::target::Target;
use crate::rules::Rules;
use usage::Usage;

/// The state of the rules that work on one function at a time.
struct Rewriter<'a> {
    program: &'a mut Program,
    source: &'a Rules,
    target: &'a Target<'a>,
    remarks: &'a mut Remarks,
    helpers: Helpers,
    usage: Usage,
    current: FunctionId,
}

pub(super) fn rewrite(
    program: &mut Program,
    source: &Rules,
    target: &Target<'_>,
    remarks: &mut Remarks,
) -> Outcome<()> {
    arrays::check_declarations(program, target, remarks)?;
    input::run(program, source, target, remarks)?;
    starting_values::run(program, source, target);
    let usage = Usage::of(program);
    let mut rewriter = Rewriter {
        program,
        source,
        target,
        remarks,
        helpers: Helpers::default(),
        usage,
        current: FunctionId(0),
    };
    // The list grows as helpers are needed, and those may need rewriting too.
    while rewriter.current.0 < rewriter.program.functions.len() {
        rewriter.function()?;
        rewriter.current.0 += 1;
    }
    arrays::reshape(program, target);
    globals::pass_as_parameters(program, target, remarks)?;
    names::run(program, target);
    Ok(())
}

impl Rewriter<'_> {
    /// Each rule may use the forms that a later one removes, and none that an earlier one has.
    fn function(&mut self) -> Outcome<()> {
        let mut body = std::mem::take(&mut self.program.functions[self.current.0].body);
        self.rewrite_printing(&mut body);
        let keeps_returns = self.arrange_returns(&mut body);
        self.rewrite_loops(&mut body, keeps_returns);
        self.rewrite_jumps(&mut body, keeps_returns);
        self.rewrite_order(&mut body);
        self.rewrite_operators(&mut body)?;
        self.rewrite_conversions(&mut body)?;
        self.program.functions[self.current.0].body = body;
        Ok(())
    }

    fn new_variable(&mut self, name: &str, scalar: Scalar) -> VariableId {
        self.program.add_variable(name, scalar, self.current)
    }

    fn helper(&mut self, name: &str, arguments: Vec<Value>) -> Value {
        self.helpers.call(self.program, name, Scalar::Int, arguments)
    }
}

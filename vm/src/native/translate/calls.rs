//! Translates calls and returns. A small callee is translated in place: it still counts as a call
//! for every limit, and still shows in the call stack of an error.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{InstBuilder, Value};

use super::bridge::{FAILED, NO_VALUE, REGISTER_ARGUMENTS};
use super::registers::type_of;
use super::{Activation, Entered, Region, Translator, Trap};
use crate::MAX_CALL_DEPTH;
use crate::bytecode::{Bytecode, Call, Instruction, Register};

/// In instructions: how much one unit may grow, and the largest callee.
pub(super) const INLINING_BUDGET: usize = 240;
const LARGEST_INLINED: usize = 60;
const DEEPEST_INLINED: usize = 3;

fn callees<'a>(region: &Region, bytecode: &'a Bytecode) -> impl Iterator<Item = Region> + use<'a> {
    region.instructions(bytecode).filter_map(|(_, instruction)| match instruction {
        Instruction::Call(call) => Some(Region::function(bytecode, call.entry)),
        _ => None,
    })
}

/// Whether the region loops, and will be left with no calls once its callees are inlined.
pub(super) fn can_cache_globals(region: &Region, bytecode: &Bytecode) -> bool {
    let is_small_leaf = |callee: Region| {
        callee.len() <= LARGEST_INLINED && callees(&callee, bytecode).next().is_none()
    };
    region
        .instructions(bytecode)
        .any(|(_, instruction)| matches!(instruction, Instruction::Loop(_)))
        && callees(region, bytecode).map(|callee| callee.len()).sum::<usize>() <= INLINING_BUDGET
        && callees(region, bytecode).all(is_small_leaf)
}

impl Translator<'_, '_> {
    fn argument_address(&self, position: usize) -> usize {
        self.environment.shared.arguments[position].as_ptr().expose_provenance()
    }

    pub(super) fn receive_arguments(&mut self, in_registers: &[Value]) {
        for position in 0..self.current.layout.argument_count {
            let value = in_registers
                .get(position)
                .copied()
                .unwrap_or_else(|| self.load_from(self.argument_address(position)));
            self.write(Register(1 + position as u32), value);
        }
    }

    pub(super) fn make_call(&mut self, call: Call) {
        self.step();
        let usage = self.builder.ins().iadd_imm_s(self.current.usage, call.usage().0 as i64);
        self.check_limits(usage);
        let callee = Region::function(self.environment.bytecode, call.entry);
        let count = self.environment.layouts.functions[callee.function.index()].argument_count;
        let arguments: Vec<Value> = (0..count as u32)
            .map(|position| self.read_as_it_is(self.current.layout.argument(position), I64))
            .collect();
        // Near the top, any small callee pays. Further in, the budget is kept for the calls after it.
        let fits =
            callee.len() <= (LARGEST_INLINED >> self.callers.len()).min(self.inlining_budget);
        let value = if fits && self.callers.len() < DEEPEST_INLINED {
            self.inline(call, callee, usage, &arguments)
        } else {
            self.call_out(call, &callee, usage, &arguments)
        };
        self.write(call.to, value);
    }

    fn check_limits(&mut self, usage: Value) {
        let depth = self.builder.ins().ireduce(I32, usage);
        let is_too_deep =
            self.compare_with(IntCC::UnsignedGreaterThan, depth, MAX_CALL_DEPTH.into());
        self.fail_if(is_too_deep, Trap::CallLimit, |_| [usage; 2]);
        if let Some(address) = self.environment.allowance {
            let allowance = self.load_from(address);
            let is_too_large =
                self.builder.ins().icmp(IntCC::UnsignedGreaterThan, usage, allowance);
            self.fail_if(is_too_large, Trap::CallLimit, |_| [usage; 2]);
        }
    }

    fn inline(&mut self, call: Call, callee: Region, usage: Value, arguments: &[Value]) -> Value {
        self.inlining_budget -= callee.len();
        let (after, result) = (
            self.builder.create_block(),
            self.environment.program.functions[callee.function.index()].result,
        );
        let value = self.builder.append_block_param(after, result.map_or(I64, type_of));
        let inner = Activation::new(
            &self.environment,
            callee,
            Entered::Inlined { at: self.current.at, call, after },
            usage,
        );
        self.callers.push(std::mem::replace(&mut self.current, inner));
        self.receive_arguments(arguments);
        self.activation();
        self.current = self.callers.pop().expect("pushed above");
        self.builder.seal_block(after);
        self.builder.switch_to_block(after);
        value
    }

    fn call_out(
        &mut self,
        call: Call,
        callee: &Region,
        usage: Value,
        arguments: &[Value],
    ) -> Value {
        let mut words = vec![usage, self.constant(callee.function.0.into())];
        for position in 0..arguments.len().max(REGISTER_ARGUMENTS) {
            let word = match arguments.get(position) {
                Some(&argument) => self.cast(argument, I64),
                None => self.constant(0),
            };
            if position < REGISTER_ARGUMENTS {
                words.push(word)
            } else {
                self.store_to(self.argument_address(position), word)
            }
        }
        let entry = self.load_from(
            self.environment.shared.entries[callee.function.index()].as_ptr().expose_provenance(),
        );
        let value = self.call(entry, &words);
        if call.needs_value
            || self.environment.program.functions[callee.function.index()].result.is_none()
        {
            self.check_status(Trap::Callee);
        } else {
            let status = self.load_from(self.status_address());
            let has_failed = self.compare_with(IntCC::Equal, status, FAILED as i64);
            self.fail_if(has_failed, Trap::Callee, Self::nothing);
            self.set_status(0);
        }
        value
    }

    fn set_status(&mut self, status: u64) {
        let status = self.constant(status);
        self.store_to(self.status_address(), status);
    }

    pub(super) fn leave(&mut self, value: Option<Register>) {
        let result =
            self.environment.program.functions[self.current.region.function.index()].result;
        let word = |this: &mut Self, wanted| {
            this.read(value.unwrap_or(Register(this.current.layout.first_scratch)), wanted)
        };
        match self.current.entered {
            // The interpreter owns the frame, so it makes the return.
            Entered::OnFrame { frame, .. } => {
                value.inspect(|&register| self.spill(frame, register));
                self.hand_back(self.current.at);
            }
            Entered::Inlined { at, call, .. } if value.is_none() && call.needs_value => {
                let words = self.nothing();
                self.fail(Trap::NoValue, at, 1, words);
            }
            Entered::Inlined { after, .. } => {
                let word = word(self, result.map_or(I64, type_of));
                self.builder.ins().jump(after, &[word.into()]);
            }
            Entered::Called => {
                if value.is_none() && result.is_some() {
                    self.set_status(NO_VALUE);
                }
                let word = word(self, I64);
                self.builder.ins().return_(&[word]);
            }
        }
    }
}

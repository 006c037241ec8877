//! Translates calls and returns. A small callee is translated in place: it still counts as a call
//! for every limit, and still shows in the call stack of an error.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{InstBuilder, Value};

use super::plan::{self, Planned};
use super::registers::type_of;
use super::{Activation, Check, Entered, Region, Translator, helpers};
use crate::bytecode::{Bytecode, Call, Instruction, Register};
use crate::engine::native::bridge::{FAILED, NO_VALUE, REGISTER_ARGUMENTS};
use crate::limits::MAX_CALL_DEPTH;

/// In instructions: how much one unit may grow, and the largest callee.
pub(super) const INLINING_BUDGET: usize = 320;
const LARGEST_INLINED: usize = 80;
const DEEPEST_INLINED: usize = 4;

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
    let has_loop = region.instructions(bytecode).any(|(_, it)| matches!(it, Instruction::Loop(_)));
    let size_of_callees: usize = callees(region, bytecode).map(|callee| callee.len()).sum();
    has_loop && size_of_callees <= INLINING_BUDGET && callees(region, bytecode).all(is_small_leaf)
}

impl Translator<'_, '_> {
    fn argument_address(&self, position: usize) -> usize {
        self.environment.shared.arguments[position].as_ptr().expose_provenance()
    }

    /// Hands this call to the interpreter if the machine's stack is used up.
    pub(super) fn check_stack(&mut self, parameters: &[Value]) {
        let pointer = self.builder.ins().get_stack_pointer(I64);
        let floor = self.environment.stack_floor as i64;
        let is_used_up = self.compare_with(IntCC::UnsignedLessThan, pointer, floor);
        self.unlikely(is_used_up, |this, _| {
            // Only the parameters that the function has are kept alive for this.
            let callee = this.constant(this.current.region.function.0.into());
            let mut arguments = vec![parameters[0], callee];
            arguments.extend(parameters[2..].iter().take(this.current.layout.argument_count));
            arguments.resize(parameters.len(), callee);
            let value = this.call_helper(helpers::call_slowly as *const (), &arguments);
            this.builder.ins().return_(&[value]);
        });
    }

    pub(super) fn receive_arguments(&mut self, in_registers: &[Value]) {
        for position in 0..self.current.layout.argument_count {
            let value = match in_registers.get(position) {
                Some(&value) => value,
                None => self.load_from(self.argument_address(position)),
            };
            self.write(Register(1 + position as u32), value);
        }
    }

    pub(super) fn make_call(&mut self, call: Call) {
        self.step();
        let added = if self.environment.counts_words { call.usage().0 } else { 1 };
        let usage = self.builder.ins().iadd_imm_s(self.current.usage, added as i64);
        self.check_limits(usage);
        let callee = Region::function(self.environment.bytecode, call.entry);
        let count = self.environment.layouts.functions[callee.function.index()].argument_count;
        let arguments: Vec<Value> = (0..count as u32)
            .map(|position| self.read_as_it_is(self.current.layout.argument(position), I64))
            .collect();
        let value = match self.plan_for_inlining(&callee) {
            Some(plan) => self.inline(call, callee, plan, usage, &arguments),
            None => self.call_out(call, &callee, usage, &arguments),
        };
        self.write(call.to, value);
    }

    fn check_limits(&mut self, usage: Value) {
        if !self.current.may_go_deeper {
            self.current.may_go_deeper = true;
            // The inlined calls are counted now, so the test is of the real call's depth alone.
            let outermost = self.callers.first().unwrap_or(&self.current).usage;
            let depth = self.builder.ins().ireduce(I32, outermost);
            let room = i64::from(MAX_CALL_DEPTH) - self.callers.len() as i64;
            let is_too_deep = self.compare_with(IntCC::SignedGreaterThanOrEqual, depth, room);
            self.fail_if(is_too_deep, Check::CallLimit, |_| [usage; 2]);
        }
        if let Some(address) = self.environment.allowance {
            let allowance = self.load_from(address);
            let is_too_large =
                self.builder.ins().icmp(IntCC::UnsignedGreaterThan, usage, allowance);
            self.fail_if(is_too_large, Check::CallLimit, |_| [usage; 2]);
        }
    }

    /// Near the top, any small callee pays. Further in, only its quick exits do.
    fn plan_for_inlining(&mut self, callee: &Region) -> Option<Vec<Planned>> {
        let largest = (LARGEST_INLINED >> self.callers.len()).min(self.inlining_budget);
        if callee.len() > largest || self.callers.len() >= DEEPEST_INLINED {
            return plan::quick_exits(callee, self.environment.bytecode);
        }
        self.inlining_budget -= callee.len();
        Some(plan::plan(callee, self.environment.bytecode))
    }

    fn inline(
        &mut self,
        call: Call,
        callee: Region,
        plan: Vec<Planned>,
        usage: Value,
        arguments: &[Value],
    ) -> Value {
        let result =
            self.environment.program.functions[callee.function.index()].result.map_or(I64, type_of);
        let after = self.builder.create_block();
        let otherwise = self.builder.create_block();
        let value = self.builder.append_block_param(after, result);
        let is_partial =
            plan.iter().any(|planned| matches!(planned.instruction, Instruction::Halt));
        let entered = Entered::Inlined { at: self.current.at, call, after, otherwise };
        let inner = Activation::new(&self.environment, callee.clone(), plan, entered, usage);
        self.callers.push(std::mem::replace(&mut self.current, inner));
        self.receive_arguments(arguments);
        self.translate_activation();
        self.current = self.callers.pop().expect("pushed above");
        if is_partial {
            self.builder.seal_block(otherwise);
            self.builder.switch_to_block(otherwise);
            let word = self.call_out(call, &callee, usage, arguments);
            let word = self.cast(word, result);
            self.builder.ins().jump(after, &[word.into()]);
        }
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
        debug_assert!(self.cached_globals.is_none(), "the callee may change a cached global");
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
        let entry_cell = &self.environment.shared.entries[callee.function.index()];
        let entry = self.load_from(entry_cell.as_ptr().expose_provenance());
        let value = self.call(entry, &words);
        let has_result =
            self.environment.program.functions[callee.function.index()].result.is_some();
        if call.needs_value || !has_result {
            self.check_status(Check::Callee);
        } else {
            // The result is dropped, so ending without one is no failure here.
            let status = self.load_from(self.status_address());
            let has_failed = self.compare_with(IntCC::Equal, status, FAILED as i64);
            self.fail_if(has_failed, Check::Callee, Self::nothing);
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
        // Without a value, any word will do.
        let word = |this: &mut Self, wanted| {
            this.read(value.unwrap_or(Register(this.current.layout.first_scratch)), wanted)
        };
        match self.current.entered {
            // The interpreter owns the frame, so it makes the return.
            Entered::OnFrame { frame, .. } => {
                if let Some(register) = value {
                    self.spill(frame, register);
                }
                self.hand_back();
            }
            Entered::Inlined { at, call, .. } if value.is_none() && call.needs_value => {
                let words = self.nothing();
                self.fail(Check::NoValue, at, 1, words);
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

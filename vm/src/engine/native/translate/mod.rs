//! Translates a plan into Cranelift's IR.
//!
//! A plan starts from the bytecode, not the quadruples, so that both engines share one layout of
//! memory and one set of checks, and a loop can take over from the interpreter in mid-flight.
//! Nothing here may trap: every check branches to a cold block that reports the fault and returns.

mod arithmetic;
mod arrays;
mod builtins;
mod calls;
mod characters;
mod control;
mod environment;
mod guards;
mod indirect;
mod matrices;
mod registers;
mod services;
mod steps;
mod string_frames;
mod strings;
mod vectors;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{
    AbiParam, AliasRegionData, Block, InstBuilder, MemFlagsData, Signature, Value,
};
use cranelift_frontend::{FunctionBuilder, Variable};
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) use environment::Environment;
pub(super) use steps::build_refueller;

use super::bridge::{Check, Site};
use super::helpers;
use super::plan::{Facts, Label, Operation, Plan, Planned};
use super::region::Region;
use crate::bytecode::{Instruction, Register};

struct Translator<'a, 'f> {
    builder: FunctionBuilder<'f>,
    environment: Environment<'a>,
    region: &'a Region,
    plan: &'a Plan,
    /// The operation that is being translated.
    current: &'a Planned,
    blocks: FxHashMap<Label, Block>,
    variables: FxHashMap<Register, Variable>,
    transients: FxHashMap<Register, Value>,
    /// The unit's own usage, without that of any inlined call.
    usage: Value,
    /// The address of the interpreter's frame, if the unit is a loop.
    frame: Value,
    /// The address of the arena.
    arena: Value,
    /// The steps that may still be taken, if any limit depends on them.
    fuel: Option<Variable>,
    /// The address of the top of the stack of strings, once any code has asked for it.
    top_of_strings: Option<Variable>,
    /// The arguments for the next service, each with its position on the runtime's stage.
    staged: Vec<(usize, Value)>,
    /// Takes a site and two words, raises the fault and returns.
    failure: Block,
    /// Telling these apart lets Cranelift keep a value from one of them across a store to another.
    global_flags: MemFlagsData,
    array_flags: MemFlagsData,
    /// For a vector of an array's elements or flags, which need not be aligned as a vector is.
    unaligned_flags: MemFlagsData,
}

/// Builds a function of these blocks. Checks and jumps split the body into many more.
///
/// ```text
/// entry → set_up (loads variables) → body → returns, or hands back to the interpreter
///                                      └──→ failure (reports a fault)
/// ```
pub(super) fn translate<'f>(
    mut builder: FunctionBuilder<'f>,
    environment: Environment<'_>,
    region: &Region,
    plan: &Plan,
) -> FunctionBuilder<'f> {
    let entry = builder.create_block();
    let set_up = builder.create_block();
    let body = builder.create_block();
    builder.append_block_params_for_function_params(entry);
    builder.switch_to_block(entry);
    let parameters = builder.block_params(entry).to_vec();
    // Cranelift would build a constant address anew at every use, so this one is loaded.
    let place =
        builder.ins().iconst(I64, environment.shared.arena.as_ptr().expose_provenance() as i64);
    let arena =
        builder.ins().load(I64, MemFlagsData::trusted().with_readonly().with_can_move(), place, 0);
    let array_flags = flags_of_alias_region(&mut builder, 1);
    let mut translator = Translator {
        region,
        plan,
        current: &plan.code[0],
        blocks: FxHashMap::default(),
        variables: FxHashMap::default(),
        transients: FxHashMap::default(),
        usage: parameters[0],
        frame: parameters[2],
        arena,
        fuel: environment.fuel.map(|_| builder.declare_var(I64)),
        top_of_strings: None,
        staged: Vec::new(),
        failure: block_taking_words(&mut builder, 3),
        global_flags: flags_of_alias_region(&mut builder, 0),
        array_flags,
        unaligned_flags: MemFlagsData::new()
            .with_notrap()
            .with_alias_region(array_flags.alias_region()),
        environment,
        builder,
    };
    if region.is_function {
        translator.check_room(&parameters);
    }
    translator.builder.ins().jump(set_up, &[]);
    translator.builder.switch_to_block(body);
    translator.translate_code();
    // These come last, when it is known which variables the code uses.
    translator.builder.switch_to_block(set_up);
    translator.fill_set_up(&parameters[2..]);
    translator.builder.ins().jump(body, &[]);
    translator.fill_failure();
    translator.builder.seal_all_blocks();
    translator.builder
}

fn block_taking_words(builder: &mut FunctionBuilder<'_>, count: usize) -> Block {
    let block = builder.create_block();
    for _ in 0..count {
        builder.append_block_param(block, I64);
    }
    block
}

/// Flags for loads and stores that never touch the memory of another alias region.
fn flags_of_alias_region(builder: &mut FunctionBuilder<'_>, user_id: u32) -> MemFlagsData {
    let data = AliasRegionData { user_id, description: "".into() };
    let region = builder.func.dfg.alias_regions.insert(data);
    MemFlagsData::trusted().with_alias_region(Some(region))
}

impl Translator<'_, '_> {
    /// Leaves no block open.
    fn translate_code(&mut self) {
        let heads: FxHashSet<Label> = self.plan.loops().iter().map(|found| found.head).collect();
        let mut code = &self.plan.code[..];
        let mut is_reached = true;
        while let [planned, rest @ ..] = code {
            self.current = planned;
            code = rest;
            match (&planned.operation, rest.first().and_then(Planned::instruction)) {
                (&Operation::Label(label), _) => {
                    self.start_block(label, is_reached, heads.contains(&label));
                    is_reached = true;
                }
                (&Operation::Do(test), Some(Instruction::Jump(otherwise)))
                    if let Some(target) = test.target() =>
                {
                    self.branch_both_ways(test, target, otherwise);
                    code = &rest[1..];
                    is_reached = false;
                }
                (operation, _) => {
                    self.operation(operation);
                    is_reached = operation.falls_through();
                }
            }
        }
    }

    fn start_block(&mut self, label: Label, is_reached_from_above: bool, is_head: bool) {
        let block = self.block_of(label);
        if is_reached_from_above {
            self.builder.ins().jump(block, &[]);
        }
        self.builder.switch_to_block(block);
        // In a sealed block, Cranelift can tell at once that a variable is a constant.
        if !is_head {
            self.builder.seal_block(block);
        }
    }

    fn block_of(&mut self, label: Label) -> Block {
        *self.blocks.entry(label).or_insert_with(|| self.builder.create_block())
    }

    fn operation(&mut self, operation: &Operation) {
        match *operation {
            Operation::Label(_) => {}
            Operation::Do(instruction) => self.instruction(instruction),
            Operation::Vector(instruction) => self.vector(instruction),
            Operation::Step => self.step(),
            Operation::Poll => self.poll(),
            Operation::CheckMemory(call) => self.check_memory(call),
            Operation::CallOut { call, ref arguments } => self.call_out(call, arguments),
            Operation::MissingValue => {
                let words = self.nothing();
                self.fail(Check::NoValue, words);
            }
            Operation::HandBack(ref registers) => self.hand_back(registers),
            Operation::Select { test, to, if_taken, otherwise } => {
                self.select(test, to, [if_taken, otherwise]);
            }
            Operation::Evaluate { to, ref form } => {
                let mut value = self.evaluate(form);
                if form.constant() != 0 && form.as_number().is_none() {
                    value = self.anchored(value);
                }
                self.write(to, value);
            }
            Operation::Locate { to, ref base } => {
                let address = self.locate(base);
                self.write(to, address);
            }
            Operation::Require { ref small, ref not_negative, otherwise } => {
                self.require(small, not_negative, otherwise);
            }
            Operation::RequireSet { ref elements, otherwise } => {
                self.require_set(elements, otherwise)
            }
            Operation::MarkSet(ref elements) => self.mark_set(elements),
        }
    }

    fn instruction(&mut self, instruction: Instruction) {
        let is_done = self.data_movement(instruction)
            || self.arithmetic(instruction)
            || self.array(instruction)
            || self.indirect(instruction)
            || self.control(instruction);
        debug_assert!(is_done, "{instruction:?} has no translation");
    }

    fn facts(&self) -> &Facts {
        &self.current.facts
    }

    /// The usage of the current function, which may be an inlined one.
    fn current_usage(&mut self) -> Value {
        let context = &self.plan.contexts[self.current.context];
        let added =
            if self.environment.counts_words { context.usage } else { context.calls.len() as u64 };
        self.builder.ins().iadd_imm_s(self.usage, added as i64)
    }

    fn constant(&mut self, bits: u64) -> Value {
        self.builder.ins().iconst(I64, bits as i64)
    }

    fn compare_with(&mut self, condition: IntCC, value: Value, constant: i64) -> Value {
        self.builder.ins().icmp_imm_s(condition, value, constant)
    }

    fn load_from(&mut self, address: usize) -> Value {
        let address = self.constant(address as u64);
        self.builder.ins().load(I64, MemFlagsData::trusted(), address, 0)
    }

    fn store_to(&mut self, address: usize, value: Value) {
        let address = self.constant(address as u64);
        self.builder.ins().store(MemFlagsData::trusted(), value, address, 0);
    }

    /// Calls a function that takes and gives words.
    fn call(&mut self, function: Value, arguments: &[Value]) -> Value {
        let mut signature = Signature::new(self.builder.func.signature.call_conv);
        signature.params.extend(arguments.iter().map(|_| AbiParam::new(I64)));
        signature.returns.push(AbiParam::new(I64));
        let signature = self.builder.import_signature(signature);
        let call = self.builder.ins().call_indirect(signature, function, arguments);
        self.builder.inst_results(call)[0]
    }

    fn call_helper(&mut self, helper: *const (), arguments: &[Value]) -> Value {
        let helper = self.constant(helper.expose_provenance() as u64);
        self.call(helper, arguments)
    }

    /// Runs `rarely`, which must end its block, if the condition holds.
    fn unlikely(&mut self, condition: Value, rarely: impl FnOnce(&mut Self, Block)) {
        let cold = self.builder.create_block();
        let next = self.builder.create_block();
        self.builder.ins().brif(condition, cold, &[], next, &[]);
        self.builder.set_cold_block(cold);
        self.builder.seal_block(cold);
        self.builder.switch_to_block(cold);
        rarely(self, next);
        self.builder.seal_block(next);
        self.builder.switch_to_block(next);
    }

    /// Fails if the condition holds. `words` gives what the message needs, and runs only then.
    fn fail_if(
        &mut self,
        condition: Value,
        check: Check,
        words: impl FnOnce(&mut Self) -> [Value; 2],
    ) {
        self.unlikely(condition, |translator, _| {
            let words = words(translator);
            translator.fail(check, words);
        });
    }

    /// Ends the block with a fault at the current operation.
    fn fail(&mut self, check: Check, words: [Value; 2]) {
        let inlined = self.plan.contexts[self.current.context].calls.clone();
        self.environment.shared.sites.push(Site { check, at: self.current.origin, inlined });
        let site = self.constant(self.environment.shared.sites.len() as u64 - 1);
        let [first, second] = words.map(|word| self.cast(word, I64));
        self.builder.ins().jump(self.failure, &[site.into(), first.into(), second.into()]);
    }

    /// The two words for a check whose message needs none.
    fn nothing(&mut self) -> [Value; 2] {
        [self.constant(0); 2]
    }

    fn fill_failure(&mut self) {
        self.builder.set_cold_block(self.failure);
        self.builder.switch_to_block(self.failure);
        let arguments = self.builder.block_params(self.failure).to_vec();
        self.store_fuel();
        let zero = self.call_helper(helpers::raise as *const (), &arguments);
        self.builder.ins().return_(&[zero]);
    }
}

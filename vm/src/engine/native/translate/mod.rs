//! Translates a region of bytecode into Cranelift's IR.
//!
//! It starts from the bytecode, not the quadruples, so that both engines share one layout of
//! memory and one set of checks, and a loop can take over from the interpreter in mid-flight.
//! Nothing here may trap: every check branches to a cold block that reports the fault and returns.

mod arithmetic;
mod arrays;
mod builtins;
mod calls;
mod control;
mod environment;
mod indirect;
mod registers;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{
    AbiParam, AliasRegionData, Block, InstBuilder, MemFlagsData, Signature, Value,
};
use cranelift_frontend::{FunctionBuilder, Variable};
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) use environment::Environment;

use super::bridge::{Check, Site};
use super::helpers;
use super::plan::{self, Planned};
use super::ranges::{self, Facts};
use super::region::Region;
use crate::bytecode::{Address, Call, Instruction, Register};
use crate::load::Layout;

/// How a stretch of translated code was entered, and so how it is left.
#[derive(Clone, Copy)]
enum Entered {
    Called,
    /// On the interpreter's frame. `exit` writes the variables back, and takes where to resume.
    OnFrame {
        frame: Value,
        exit: Block,
    },
    /// In place of the call at `at`. `after` takes the result.
    Inlined {
        at: Address,
        call: Call,
        after: Block,
        /// Makes the real call, if only some ways through the callee are inlined.
        otherwise: Block,
    },
}

/// The unit being compiled, or a call that is being inlined into it.
struct Activation<'a> {
    region: Region,
    entered: Entered,
    layout: &'a Layout,
    usage: Value,
    plan: Vec<Planned>,
    /// The block for each jump target in the plan.
    blocks: FxHashMap<Address, Block>,
    variables: FxHashMap<Register, Variable>,
    written: FxHashSet<Register>,
    /// Scratch registers, transient temporaries and arguments, none of which outlives its block.
    transients: FxHashMap<Register, Value>,
    /// An earlier call of this block has shown that there is room for one more.
    may_go_deeper: bool,
    /// The instruction being translated, and what is proved about it.
    at: Address,
    facts: Facts,
}

struct Translator<'a, 'f> {
    builder: FunctionBuilder<'f>,
    environment: Environment<'a>,
    current: Activation<'a>,
    callers: Vec<Activation<'a>>,
    /// The address of the arena.
    arena: Value,
    /// Takes a site and two words, raises the fault and returns.
    failure: Block,
    /// The shared globals that are kept in machine registers, if no call can change them meanwhile.
    cached_globals: Option<FxHashMap<Register, Variable>>,
    /// Telling these two apart lets Cranelift keep a global's value across a store to an array.
    global_flags: MemFlagsData,
    array_flags: MemFlagsData,
    /// How many more instructions may be inlined.
    inlining_budget: usize,
}

impl<'a> Activation<'a> {
    fn new(
        environment: &Environment<'a>,
        region: Region,
        plan: Vec<Planned>,
        entered: Entered,
        usage: Value,
    ) -> Self {
        let layout = &environment.layouts.functions[region.function.index()];
        Self {
            at: plan[0].origin,
            region,
            entered,
            layout,
            usage,
            plan,
            blocks: FxHashMap::default(),
            variables: FxHashMap::default(),
            written: FxHashSet::default(),
            transients: FxHashMap::default(),
            may_go_deeper: false,
            facts: Facts::default(),
        }
    }
}

/// Builds a function of these blocks. Checks and jumps split the body into many more.
///
/// ```text
/// entry → set_up (loads variables) → body → exit (stores them back, for a loop)
///                                      └──→ failure (reports a fault)
/// ```
pub(super) fn translate<'f>(
    mut builder: FunctionBuilder<'f>,
    environment: Environment<'_>,
    region: &Region,
) -> FunctionBuilder<'f> {
    let entry = builder.create_block();
    let set_up = builder.create_block();
    let body = builder.create_block();
    let exit = block_taking_words(&mut builder, 1);
    let failure = block_taking_words(&mut builder, 3);
    builder.append_block_params_for_function_params(entry);
    builder.switch_to_block(entry);
    // Cranelift would build a constant address anew at every use, so this one is loaded.
    let place =
        builder.ins().iconst(I64, environment.shared.arena.as_ptr().expose_provenance() as i64);
    let arena =
        builder.ins().load(I64, MemFlagsData::trusted().with_readonly().with_can_move(), place, 0);
    builder.ins().jump(set_up, &[]);
    let parameters = builder.block_params(entry).to_vec();
    let entered = if region.is_function {
        Entered::Called
    } else {
        Entered::OnFrame { frame: parameters[2], exit }
    };
    let global_flags = flags_of_alias_region(&mut builder, 0);
    let array_flags = flags_of_alias_region(&mut builder, 1);
    let cached_globals =
        calls::can_cache_globals(region, environment.bytecode).then(FxHashMap::default);
    let current = Activation::new(
        &environment,
        region.clone(),
        plan::plan(region, environment.bytecode),
        entered,
        parameters[0],
    );
    // A cached global would miss what a real call writes, so then every call is inlined, even those
    // that the plan repeats.
    let inlining_budget =
        if cached_globals.is_some() { usize::MAX } else { calls::INLINING_BUDGET };
    let mut translator = Translator {
        builder,
        environment,
        arena,
        current,
        callers: Vec::new(),
        failure,
        cached_globals,
        global_flags,
        array_flags,
        inlining_budget,
    };

    translator.builder.switch_to_block(body);
    if region.is_function {
        translator.check_stack(&parameters);
        translator.receive_arguments(&parameters[2..]);
    }
    translator.translate_activation();
    // These come last, when it is known which variables the code uses.
    translator.fill_exit();
    translator.fill_set_up(set_up, body);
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
    /// Translates the current activation's instructions, and leaves no block open.
    fn translate_activation(&mut self) {
        let plan = std::mem::take(&mut self.current.plan);
        let is_main = self.current.region.function == self.environment.program.main();
        let globals =
            if is_main { self.environment.layouts.global_space.registers.len() } else { 0 };
        let facts = ranges::analyse(&plan, self.current.layout, globals as u32);
        for target in plan.iter().filter_map(|planned| planned.instruction.target()) {
            self.current.blocks.entry(target).or_insert_with(|| self.builder.create_block());
        }
        let mut is_reached = true;
        for (index, Planned { origin, instruction }) in plan.into_iter().enumerate() {
            if let Some(&block) = self.current.blocks.get(&Address(index as u32)) {
                if is_reached {
                    self.builder.ins().jump(block, &[]);
                }
                self.builder.switch_to_block(block);
                self.current.transients.clear();
                self.current.may_go_deeper = false;
                is_reached = true;
            }
            if is_reached {
                self.current.at = origin;
                self.current.facts = facts[index];
                self.instruction(instruction);
                is_reached = instruction.falls_through();
            }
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

    fn facts(&self) -> Facts {
        self.current.facts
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
            translator.fail(check, translator.current.at, 0, words);
        });
    }

    /// Ends the block with a fault at `at`, as seen from `levels_out` inlined calls further out.
    fn fail(&mut self, check: Check, at: Address, levels_out: usize, words: [Value; 2]) {
        let inlined = self.callers.iter().rev().skip(levels_out).map(|caller| caller.at).collect();
        self.environment.shared.sites.push(Site { check, at, inlined });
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
        let zero = self.call_helper(helpers::raise as *const (), &arguments);
        self.builder.ins().return_(&[zero]);
    }
}

//! Translates a region of bytecode into Cranelift's IR.
//!
//! It starts from the bytecode, not the quadruples, so that both engines share one layout of
//! memory and one set of checks, and a loop can take over from the interpreter in mid-flight.
//! Nothing here may trap: every check branches to a cold block that reports the fault and returns.

mod arithmetic;
mod arrays;
mod calls;
mod control;
mod registers;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{
    AbiParam, AliasRegionData, Block, InstBuilder, MemFlagsData, Signature, Value,
};
use cranelift_frontend::{FunctionBuilder, Variable};
use polyc_ir::Program;
use rustc_hash::{FxHashMap, FxHashSet};

use super::bridge::{self, Shared, Site, Trap};
use super::plan::{self, Planned};
use super::ranges::{self, Facts};
use super::region::Region;
use crate::bytecode::{Address, Bytecode, Call, Instruction, Register};
use crate::engine::Machine;
use crate::limits::MAX_CALL_DEPTH;
use crate::load::{Layout, Layouts};

/// What machine code needs to know of the machine. Each run compiles its own code, so addresses
/// and limits are constants in it.
pub(super) struct Environment<'a> {
    program: &'a Program,
    bytecode: &'a Bytecode,
    layouts: &'a Layouts,
    shared: &'a mut Shared,
    shared_globals: &'a FxHashSet<Register>,
    globals: usize,
    /// The address of the meter's fuel, if any limit depends on steps.
    fuel: Option<usize>,
    /// The address of the memory allowance, if calls can exceed it before they get too deep.
    allowance: Option<usize>,
    /// Whether anything depends on how many words the frames count for.
    counts_words: bool,
    /// The lowest address of the machine's stack at which a function may still start.
    stack_floor: usize,
}

impl<'a> Environment<'a> {
    pub(super) fn of(
        machine: &'a mut Machine<'_, '_>,
        shared_globals: &'a FxHashSet<Register>,
        makes_strings: bool,
    ) -> Self {
        let (layouts, runtime) = (machine.layouts, &mut machine.runtime);
        let words = layouts.functions.iter().map(|layout| layout.space.words);
        let most_words = words
            .clone()
            .rev()
            .skip(1)
            .max()
            .unwrap_or(0)
            .saturating_mul(u64::from(MAX_CALL_DEPTH) + 1);
        let most_words = most_words
            .saturating_add(layouts.global_space.words + words.clone().next_back().unwrap_or(0));
        let may_run_out = makes_strings || most_words > runtime.memory.allowance.bytes() / 8;
        let native = machine.native.as_mut().expect("only a tiered run compiles");
        Self {
            program: machine.program,
            bytecode: machine.bytecode,
            layouts,
            shared_globals,
            globals: runtime.memory.registers.as_mut_ptr().expose_provenance(),
            fuel: runtime
                .meter
                .is_limiting()
                .then(|| (&raw mut runtime.meter.fuel).expose_provenance()),
            allowance: may_run_out.then(|| (&raw mut runtime.memory.allowance).expose_provenance()),
            counts_words: may_run_out
                || layouts
                    .functions
                    .iter()
                    .rev()
                    .skip(1)
                    .any(|layout| layout.space.array_bytes > 0),
            stack_floor: native.stack.floor(),
            shared: &mut native.shared,
        }
    }
}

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
        let (blocks, variables, written, transients, facts) = Default::default();
        Self {
            at: plan[0].origin,
            region,
            entered,
            layout,
            usage,
            plan,
            blocks,
            variables,
            written,
            transients,
            may_go_deeper: false,
            facts,
        }
    }
}

pub(super) fn translate<'f>(
    mut builder: FunctionBuilder<'f>,
    environment: Environment<'_>,
    region: &Region,
) -> FunctionBuilder<'f> {
    let [entry, set_up, body, exit, failure] = [(); 5].map(|()| builder.create_block());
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
    let [global_flags, array_flags] = [0, 1].map(|user_id| {
        let region = builder
            .func
            .dfg
            .alias_regions
            .insert(AliasRegionData { user_id, description: "".into() });
        MemFlagsData::trusted().with_alias_region(Some(region))
    });
    for (block, count) in [(exit, 1), (failure, 3)] {
        (0..count).for_each(|_| _ = builder.append_block_param(block, I64));
    }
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
    translator.activation();
    // These come last, when it is known which variables the code uses.
    translator.fill_exit();
    translator.fill_set_up(set_up, body);
    translator.fill_failure();
    translator.builder.seal_all_blocks();
    translator.builder
}

impl Translator<'_, '_> {
    /// Translates the current activation's instructions, and leaves no block open.
    fn activation(&mut self) {
        let plan = std::mem::take(&mut self.current.plan);
        let is_main = self.current.region.function == self.environment.program.main();
        let globals =
            if is_main { self.environment.layouts.global_space.registers.len() } else { 0 };
        let facts = ranges::analyse(&plan, self.current.layout, globals as u32);
        for target in plan.iter().filter_map(|planned| planned.instruction.target()) {
            self.current.blocks.entry(target).or_insert_with(|| self.builder.create_block());
        }
        let mut is_reached = true;
        for ((index, Planned { origin, instruction }), facts) in
            (0..).map(Address).zip(plan).zip(facts)
        {
            if let Some(&block) = self.current.blocks.get(&index) {
                if is_reached {
                    self.builder.ins().jump(block, &[]);
                }
                self.builder.switch_to_block(block);
                self.current.transients.clear();
                (is_reached, self.current.may_go_deeper) = (true, false);
            }
            if is_reached {
                (self.current.at, self.current.facts) = (origin, facts);
                self.instruction(instruction);
                is_reached = instruction.falls_through();
            }
        }
    }

    fn instruction(&mut self, instruction: Instruction) {
        let is_done = self.data_movement(instruction)
            || self.arithmetic(instruction)
            || self.array(instruction)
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
        let (cold, next) = (self.builder.create_block(), self.builder.create_block());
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
        trap: Trap,
        words: impl FnOnce(&mut Self) -> [Value; 2],
    ) {
        self.unlikely(condition, |translator, _| {
            let words = words(translator);
            translator.fail(trap, translator.current.at, 0, words);
        });
    }

    /// Ends the block with a fault at `at`, as seen from `levels_out` inlined calls further out.
    fn fail(&mut self, trap: Trap, at: Address, levels_out: usize, words: [Value; 2]) {
        let inlined = self.callers.iter().rev().skip(levels_out).map(|caller| caller.at).collect();
        self.environment.shared.sites.push(Site { trap, at, inlined });
        let site = self.constant(self.environment.shared.sites.len() as u64 - 1);
        let [first, second] = words.map(|word| self.cast(word, I64));
        self.builder.ins().jump(self.failure, &[site.into(), first.into(), second.into()]);
    }

    fn nothing(&mut self) -> [Value; 2] {
        [self.constant(0); 2]
    }

    fn fill_failure(&mut self) {
        self.builder.set_cold_block(self.failure);
        self.builder.switch_to_block(self.failure);
        let arguments = self.builder.block_params(self.failure).to_vec();
        let zero = self.call_helper(bridge::raise as *const (), &arguments);
        self.builder.ins().return_(&[zero]);
    }
}
